//! Graph files: telling the format, reading it, and merging repeated pairs.

mod adjacency;
mod dimacs;
mod documents;
mod edges;
mod entries;
mod matrix_market;
mod metis;

use std::io::Read;

pub use documents::Document;
use edges::Edges;

use crate::columns::Role;
use crate::gate::{Direction, Purpose};
use crate::guess;
use crate::marks::Foreign;
use crate::options::MoreOptions;
use crate::source::{Rows, Source};
use crate::table::Table;
use crate::{
    Advice, Columns, Duplicates, Error, Format, Labels, Number, Numbers, Options, Report, Result,
};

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

/// A file as read for [`MoreOptions::goal`].
pub struct NetworkFile {
    /// An infinite weight is [`Self::INFINITE`] among integers.
    pub graph: GraphFile,
    /// Whether each row is an arc, and not an edge that runs both ways.
    pub is_directed: bool,
    /// The sources and the sinks that a DIMACS file names.
    pub terminals: [Vec<u32>; 2],
}

impl NetworkFile {
    /// As an unsigned number, it is the largest.
    pub const INFINITE: i64 = -1;
}

/// Reads a graph in any [`Format`], plain or gzipped, in time linear in its size.
///
/// It also reads GraphML, GEXF, GML and Pajek. Their report has the format of an edge list, and its
/// first note names the true one.
pub fn read_graph<'a>(input: impl Read + 'a, options: &Options<'a>) -> Result<GraphFile> {
    read_graph_from(Source::Bytes(Box::new(input)), options, &MoreOptions::default())
}

/// As [`read_graph`], from any source and with all options.
pub fn read_graph_from<'a>(
    source: Source<'a>,
    options: &Options<'a>,
    more: &MoreOptions,
) -> Result<GraphFile> {
    Ok(read_network_from(source, options, more)?.graph)
}

/// As [`read_graph_from`], with what a flow network needs besides.
pub fn read_network_from<'a>(
    source: Source<'a>,
    options: &Options<'a>,
    more: &MoreOptions,
) -> Result<NetworkFile> {
    let rows = Rows::open(source, options)?;
    let mut graph = Edges::new(options, more.goal);
    let document = match &rows {
        Rows::Text(lines) => {
            Foreign::refuse_binary(lines.unread())?;
            more.document
                .or_else(|| Document::of(lines.unread()).filter(|_| options.format.is_none()))
        }
        Rows::Sheet(_) => None,
    };
    match (rows, document) {
        (Rows::Text(lines), Some(document)) => document.read(lines, more, &mut graph)?,
        _ if more.names.is_some() => {
            return Err(Error::BadOption(
                "only GraphML, GEXF and GML have attributes to name vertices by".into(),
            ));
        }
        (rows, _) => read_rows(rows, options, more, &mut graph)?,
    }
    graph.finish(more.default_weight)
}

/// A column with one number in every row.
pub(crate) fn repeated(number: Number, rows: usize) -> Numbers {
    match number {
        Number::Integer(value) => Numbers::Integers(vec![value; rows]),
        Number::Float(value) => Numbers::Floats(vec![value; rows]),
    }
}

/// Reads any [`Format`].
fn read_rows<'a>(
    rows: Rows<'a>,
    options: &Options<'a>,
    more: &MoreOptions,
    graph: &mut Edges<'_>,
) -> Result<()> {
    let (format, is_counted) = match (options.format, &rows) {
        (Some(format), _) => (format, false),
        (None, Rows::Text(lines)) if !options.has_header => guess::format(lines.head(), options)?,
        _ => (Format::EdgeList, false),
    };
    let use_weights = match &options.columns {
        Some(columns) if format != Format::EdgeList || is_counted => {
            Some(asks_for_weights(columns, format, options)?)
        }
        _ => None,
    };
    graph.report.format = format;
    match (format, rows) {
        (Format::EdgeList, Rows::Text(lines)) if is_counted => {
            graph.report.notes.push("the first row counts vertices and edges".into());
            matrix_market::read(lines, use_weights, true, graph)?;
        }
        (Format::EdgeList, rows) => read_edge_list(rows, options, more, graph)?,
        (Format::AdjacencyList, rows) => adjacency::read_lists(rows, options, graph)?,
        (Format::Matrix, rows) => adjacency::read_matrix(rows, use_weights, options, graph)?,
        (_, Rows::Sheet(_)) => {
            return Err(Error::BadOption(format!("{format} is a format of text, not of sheets")));
        }
        (Format::Metis, Rows::Text(lines)) => {
            // Without repeats there is nothing to merge, and a sum is left to the graph.
            if !metis::read(lines, use_weights, options, graph)? {
                graph.pairs.rule = Some(Duplicates::Sum);
            }
            graph.pairs.direction = Direction::Undirected;
        }
        (Format::MatrixMarket, Rows::Text(lines)) => {
            matrix_market::read(lines, use_weights, false, graph)?
        }
        (Format::Dimacs, Rows::Text(lines)) => dimacs::read(lines, use_weights, graph)?,
    }
    Ok(())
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

fn read_edge_list<'a>(
    mut rows: Rows<'a>,
    options: &Options<'a>,
    more: &MoreOptions,
    graph: &mut Edges<'_>,
) -> Result<()> {
    let counts = if let Rows::Text(lines) = &mut rows { lines.skipped_counts.take() } else { None };
    let mut table = Table::open(rows, Purpose::Graph, options, more)?;
    graph.unweighted = table.without_weights();
    graph.pairs.direction = table.direction();
    graph.labels = table.for_each_row(
        #[inline(always)]
        |row| graph.push(row.ends, row.weight, row.line),
    )?;
    let adds_up = table.repeats_count() && options.duplicates.is_none();
    graph.report = table.finish(&graph.labels, &graph.ends, graph.weights.as_ref(), None)?;
    if adds_up {
        graph.pairs.rule = Some(Duplicates::Sum);
        graph.report.notes.push("repeats add up".into());
    }
    graph.follow_counts(&counts.unwrap_or_default())
}
