//! Graph files: telling the format, reading it, and merging repeated pairs.

mod detect;
mod dimacs;
mod duplicates;
mod matrix_market;
mod metis;

use std::io::Read;

use crate::error::quote;
use crate::labels::Numbering;
use crate::limits::push_ends;
use crate::table::{Purpose, Table};
use crate::text::{Lines, parse_count, words};
use crate::{Error, Format, Labels, Number, Numbers, Options, Report, Result};

pub(crate) use detect::{refuse_foreign, refuse_marked};

/// A graph as read. Pairs that still repeat are meant to add up; loops and zero weights may occur
/// and mean nothing.
#[derive(Clone, Debug)]
pub struct GraphFile {
    /// The label of each vertex.
    pub labels: Labels,
    /// The two vertices of each edge.
    pub ends: Vec<[u32; 2]>,
    /// The weight of each edge, never negative. `None` stands for 1.
    pub weights: Option<Numbers>,
    /// How many rows joined two vertices by a positive weight, before any were merged.
    pub rows: usize,
    /// How the file was read.
    pub report: Report,
}

/// Reads a graph in any [`Format`], plain or gzipped, in time linear in its size.
pub fn read_graph<'a>(input: impl Read + 'a, options: &Options<'a>) -> Result<GraphFile> {
    let mut lines = Lines::open(input, options)?;
    lines.read_full_head()?;
    let format = match options.format {
        Some(format) => format,
        None => detect::format(lines.head(), options)?,
    };
    let mut graph = GraphFile {
        labels: Labels::OneTo(0),
        ends: Vec::new(),
        weights: None,
        rows: 0,
        report: Report::new(format),
    };
    let use_weights = match &options.columns {
        Some(columns) if format != Format::EdgeList => Some(columns.plain_with_weight(format)?),
        _ => None,
    };
    let mut may_repeat = true;
    match format {
        Format::Metis => may_repeat = metis::read(lines, use_weights, options, &mut graph)?,
        Format::MatrixMarket => matrix_market::read(lines, use_weights, &mut graph)?,
        Format::Dimacs => dimacs::read(lines, use_weights, options, &mut graph)?,
        Format::EdgeList => read_edge_list(lines, options, &mut graph)?,
    }
    if may_repeat {
        duplicates::merge(&mut graph, options)?;
    }
    graph.ends.shrink_to_fit();
    Ok(graph)
}

fn read_edge_list<'a>(
    lines: Lines<'a>,
    options: &Options<'a>,
    graph: &mut GraphFile,
) -> Result<()> {
    let mut table = Table::open(lines, Purpose::Graph, options)?;
    let mut numbering = Numbering::default();
    table.for_each_row(
        #[inline(always)]
        |row| {
            let [u, v] = row.ends;
            let ends = [numbering.vertex(u, row.line)?, numbering.vertex(v, row.line)?];
            graph.push(ends, row.weight, row.line)
        },
    )?;
    graph.labels = numbering.finish();
    let weights = graph.weights.as_ref();
    graph.report = table.finish(&graph.labels, &graph.ends, weights, None)?;
    Ok(())
}

impl GraphFile {
    /// Either every row of a file has a weight, or none has.
    #[inline(always)]
    fn push(&mut self, ends: [u32; 2], weight: Option<Number>, line: u64) -> Result<()> {
        let mut counts = ends[0] != ends[1];
        if let Some(weight) = weight {
            if weight.to_f64() < 0.0 {
                return Err(negative_weight(weight, line));
            }
            counts &= weight != Number::Integer(0);
            self.weights.get_or_insert_default().push(weight);
        }
        self.rows += usize::from(counts);
        push_ends(&mut self.ends, ends, line)
    }
}

#[cold]
fn negative_weight(weight: Number, line: u64) -> Error {
    let weight = weight.to_f64();
    let advice = r#"to ignore the weights, try columns="u,v""#;
    Error::at(line, format!("negative weight {weight}; {advice}"))
}

/// The vertex that the formats with a header call `number`.
#[inline]
fn numbered_vertex(number: Number, count: usize, line: u64) -> Result<u32> {
    match number {
        Number::Integer(number) if (1..=count as i64).contains(&number) => Ok(number as u32 - 1),
        _ => Err(no_such_vertex(number, count, line)),
    }
}

#[cold]
fn no_such_vertex(number: Number, count: usize, line: u64) -> Error {
    let number = number.to_f64();
    let cause = format!("vertex {number} is out of range: the header allows 1 to {count}");
    Error::at(line, cause)
}

/// The counts on a header line; `None` if there are more than `most` words, or others.
fn header_counts<'a>(words: impl Iterator<Item = &'a [u8]>, most: usize) -> Option<Vec<u64>> {
    let counts: Option<Vec<u64>> = words.take(most + 1).map(parse_count).collect();
    counts.filter(|counts| counts.len() <= most)
}

/// The numbers of one entry: two vertices and perhaps a weight, or one value of a dense matrix.
#[derive(Default)]
struct Entry {
    integers: Vec<i64>,
    numbers: Vec<Number>,
}

impl Entry {
    /// Parses the current line from byte `skip` on. It stops at a fourth number, which is one too
    /// many for every caller.
    #[inline]
    fn parse(&mut self, lines: &Lines<'_>, skip: usize) -> Result<&[Number]> {
        self.numbers.clear();
        if lines.integers(skip, b' ', &mut self.integers) {
            let integers = self.integers.iter().take(4);
            self.numbers.extend(integers.map(|&value| Number::Integer(value)));
            return Ok(&self.numbers);
        }
        for word in words(&lines.text()[skip..]).take(4) {
            let what = if self.numbers.len() < 2 { "entry" } else { "weight" };
            let number = Number::parse(word);
            self.numbers.push(number.map_err(|bad| bad.explain(what, word, lines.number()))?);
        }
        Ok(&self.numbers)
    }
}

fn unexpected(lines: &Lines<'_>, expected: &str) -> Error {
    let found = quote(lines.text().trim_ascii());
    lines.error(format!("expected {expected}, but found {found}"))
}

fn wrong_count(lines: &Lines<'_>, claimed: u64, found: u64, what: &str) -> Error {
    lines.error(format!("the header claims {claimed} {what}, but the file has {found}"))
}
