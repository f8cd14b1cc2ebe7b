//! Graph files: telling the format, reading it, and merging repeated pairs.

mod adjacency;
mod dimacs;
mod duplicates;
mod edges;
mod entries;
mod matrix_market;
mod metis;

use std::io::Read;

pub use duplicates::{is_mirrored, keep_one};
use edges::Edges;

use crate::columns::Role;
use crate::guess;
use crate::labels::Numbering;
use crate::marks::Foreign;
use crate::naming::Purpose;
use crate::table::Table;
use crate::text::Lines;
use crate::{Advice, Columns, Duplicates, Error, Format, Labels, Numbers, Options, Report, Result};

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
    Foreign::refuse_binary(lines.unread())?;
    let (format, is_counted) = match options.format {
        Some(format) => (format, false),
        None if options.has_header => (Format::EdgeList, false),
        None => guess::format(lines.head(), options)?,
    };
    let use_weights = match &options.columns {
        Some(columns) if format != Format::EdgeList || is_counted => {
            Some(asks_for_weights(columns, format, options)?)
        }
        _ => None,
    };
    let mut graph = Edges::new(format, options);
    let mut rule = options.duplicates;
    match format {
        Format::Metis => {
            // Without repeats there is nothing to merge, and a sum is left to the graph.
            let repeats = metis::read(lines, use_weights, options, &mut graph)?;
            rule = if repeats { rule } else { Some(Duplicates::Sum) };
        }
        Format::MatrixMarket => matrix_market::read(lines, use_weights, false, &mut graph)?,
        Format::Dimacs => dimacs::read(lines, use_weights, &mut graph)?,
        Format::AdjacencyList => adjacency::read_lists(lines, options, &mut graph)?,
        Format::Matrix => adjacency::read_matrix(lines, use_weights, options, &mut graph)?,
        Format::EdgeList if is_counted => {
            graph.report.notes.push("the first row counts vertices and edges".into());
            matrix_market::read(lines, use_weights, true, &mut graph)?;
        }
        Format::EdgeList => rule = rule.or(read_edge_list(lines, options, &mut graph)?),
    }
    graph.note_zeros();
    duplicates::merge(&mut graph, rule)?;
    let Edges { labels, mut ends, weights, rows, report, .. } = graph;
    ends.shrink_to_fit();
    Ok(GraphFile { labels, ends, weights, rows, report })
}

/// In a format with fixed columns, all that is left to say is whether to use the weights.
fn asks_for_weights(columns: &Columns, format: Format, options: &Options<'_>) -> Result<bool> {
    match columns.roles() {
        [Role::U, Role::V] => Ok(false),
        [Role::U, Role::V, Role::Weight] => Ok(true),
        _ => {
            let given = options.word(&[Advice::Columns(columns.clone())]);
            let advice = options.word(&[Advice::Format(Format::EdgeList)]);
            let cause =
                format!("{given} does not fit this {format} file; if it is none, try {advice}");
            Err(Error::BadOption(cause))
        }
    }
}

/// Returns the rule for repeated pairs, if the file has its own.
fn read_edge_list<'a>(
    lines: Lines<'a>,
    options: &Options<'a>,
    graph: &mut Edges<'_>,
) -> Result<Option<Duplicates>> {
    let mut table = Table::open(lines, Purpose::Graph, options)?;
    let mut numbering = Numbering::default();
    graph.unweighted = table.without_weights();
    table.for_each_row(
        #[inline(always)]
        |row| {
            let [u, v] = row.ends;
            let ends = [numbering.vertex(u, row.line)?, numbering.vertex(v, row.line)?];
            graph.push(ends, row.weight, row.line)
        },
    )?;
    graph.labels = numbering.finish();
    let rule = table.repeats_count().then_some(Duplicates::Sum);
    graph.report = table.finish(&graph.labels, &graph.ends, graph.weights.as_ref(), None)?;
    let is_used = rule.is_some() && options.duplicates.is_none();
    graph.report.notes.extend(is_used.then(|| "repeats add up".into()));
    Ok(rule)
}
