//! From files to graphs and streams.

use std::io::Read;

use dynmincut_core::support::Control;
use dynmincut_core::{DynamicMinCut, Options, Vertex};
use dynmincut_io::bindings::Pairs;
use dynmincut_io::{self as io, Format, Numbers, Report, Times};

use crate::error::{Error, Failure, Result};
use crate::graph::Graph;
use crate::numbering::Numbering;
use crate::stream::Stream;
use crate::weights::{Amounts, WeightedGraph};

/// What a file calls a vertex.
pub type Label = io::Label<Box<str>>;

impl Graph<Label> {
    /// Reads a graph in any [`io::Format`]. The report says how, and has the reader's warnings.
    ///
    /// ```
    /// use dynmincut::{Graph, Label, io};
    ///
    /// let file = "source,target,weight\nOslo,Bergen,2.5\nBergen,Bodø,0.5\n";
    /// let (mut graph, _) = Graph::read(file.as_bytes(), &io::Options::default())?;
    /// assert_eq!(graph.min_cut()?.side, [Label::Text("Bodø".into())]);
    /// # Ok::<(), dynmincut::Error>(())
    /// ```
    pub fn read<'a>(input: impl Read + 'a, options: &io::Options<'a>) -> Result<(Self, Report)> {
        let file = io::read_graph(input, options).map_err(Error::File)?;
        let labels = number(file.labels)?;
        let weighted = build_graph(labels.len(), file.ends, file.weights, Options::default())?;
        Ok((Self { labels, weighted }, file.report))
    }
}

impl Stream<Label> {
    /// Reads an edge list with times. The report says how, and has the reader's warnings.
    pub fn read<'a>(input: impl Read + 'a, options: &io::Options<'a>) -> Result<(Self, Report)> {
        let file = io::read_stream(input, options).map_err(Error::File)?;
        let weights = file.weights.unwrap_or_else(|| Numbers::Integers(vec![1; file.ends.len()]));
        let tick = file.times.tick();
        let times = match file.times {
            Times::Numbers(times) => times,
            Times::Dates { ticks, .. } => Numbers::Integers(ticks),
        };
        let (labels, ends) = (number(file.labels)?, to_vertices(file.ends));
        Ok((Self::in_time_order(labels, &ends, &weights, &times, tick)?, file.report))
    }
}

/// The graph of the `ends` and `weights` of an [`io::GraphFile`].
pub fn build_graph(
    vertex_count: usize,
    ends: Vec<[u32; 2]>,
    weights: Option<Numbers>,
    options: Options,
) -> Result<WeightedGraph, Failure> {
    WeightedGraph::from_edges(vertex_count, &to_vertices(ends), to_amounts(weights), options)
}

/// The weights of a file. An infinite integer becomes the largest `Weight`.
pub fn to_amounts(weights: Option<Numbers>) -> Amounts {
    match weights {
        None => Amounts::Ones,
        Some(Numbers::Integers(weights)) => {
            Amounts::Ints(weights.into_iter().map(i64::cast_unsigned).collect())
        }
        Some(Numbers::Floats(weights)) => Amounts::Floats(weights),
    }
}

/// Has the gate judge the repeated pairs among rows in memory, and returns its warnings.
pub fn merge_rows(
    vertex_count: usize,
    ends: &mut Vec<[Vertex; 2]>,
    amounts: &mut Amounts,
    pairs: Pairs,
    control: Control<'_>,
) -> Result<Vec<String>, Failure> {
    /// Each row is sorted by its lower end, with its other end and its weight.
    const BYTES_PER_ROW: usize = 16;
    control.claim(ends.len() * BYTES_PER_ROW)?;
    let interrupt = || control.poll().is_err();
    let options = &io::Options { interrupt: Some(&interrupt), ..io::Options::default() };
    let rows = std::mem::take(ends).into_iter();
    let mut rows: Vec<_> = rows.map(|ends| ends.map(|end| end.index() as u32)).collect();
    let (nothing, mut report) = (&mut vec![(); rows.len()], Report::new(Format::EdgeList));
    let outcome = match amounts {
        Amounts::Ones => pairs.judge((&mut rows, nothing), vertex_count, options, &mut report),
        Amounts::Ints(it) => pairs.judge((&mut rows, it), vertex_count, options, &mut report),
        Amounts::Floats(it) => pairs.judge((&mut rows, it), vertex_count, options, &mut report),
    };
    *ends = to_vertices(rows);
    // Nothing is read, so nothing else can fail.
    outcome.map(|()| report.warnings).map_err(|_| dynmincut_core::Error::Interrupted.into())
}

/// Whether some edge weighs 0.
pub fn has_zeros(amounts: &Amounts) -> bool {
    match amounts {
        Amounts::Ones => false,
        Amounts::Ints(weights) => weights.contains(&0),
        Amounts::Floats(weights) => weights.contains(&0.0),
    }
}

/// Whether a new graph is in pieces, though the `ends` that it was built from join all its vertices.
pub fn is_parted_by_zeros(graph: &WeightedGraph, ends: &[[Vertex; 2]]) -> Result<bool, Failure> {
    let core = graph.core();
    let unweighted = || DynamicMinCut::from_edges(core.vertex_count(), ends, None, core.options());
    Ok(core.components()?.len() > 1 && unweighted()?.components()?.len() == 1)
}

/// The ends of a file. The items keep their size, so the allocation is reused.
pub fn to_vertices(ends: Vec<[u32; 2]>) -> Vec<[Vertex; 2]> {
    ends.into_iter().map(|ends| ends.map(|end| Vertex::new(end as usize))).collect()
}

fn number(labels: io::Labels) -> Result<Numbering<Label>, Failure> {
    match labels {
        io::Labels::OneTo(count) => Numbering::of((1..=count as i64).map(Label::Integer)),
        io::Labels::Integers(labels) => Numbering::of(labels.into_iter().map(Label::Integer)),
        io::Labels::Mixed(labels) => Numbering::of(labels),
    }
}
