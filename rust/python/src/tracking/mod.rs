//! The minimum cut's value along a stream: held in arrays ([`recorded`]) or arriving ([`live`]).

mod history;
mod live;
mod order;
mod recorded;
mod tracker;
mod window;

use pyo3::prelude::*;

use crate::class::DynamicMinCut;
use crate::interrupt;
use crate::labels::Labels;
use crate::weights::WeightedGraph;

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(order::time_order, module)?)?;
    module.add_function(wrap_pyfunction!(recorded::track, module)?)?;
    module.add_function(wrap_pyfunction!(live::track_live, module)?)
}

/// A copy of the starting graph, or an empty one.
fn starting_graph(
    py: Python<'_>,
    graph: Option<&DynamicMinCut>,
) -> PyResult<(WeightedGraph, Labels)> {
    let Some(graph) = graph else {
        return Ok((WeightedGraph::new(interrupt::options()), Labels::new(py)?));
    };
    let copy = graph.lock(py)?.copy(py)?;
    Ok((copy.weighted, copy.labels))
}
