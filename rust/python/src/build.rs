//! The constructor: its options, and the step from an [`EdgeList`] to a [`Graph`].

use std::num::NonZeroUsize;

use dynmincut::bindings::{WeightedGraph, has_zeros, is_parted_by_zeros, require_graph};
use dynmincut_core::Options;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;

use crate::class::DynamicMinCut;
use crate::edge_list::{EdgeList, Given, Goal, warn_all};
use crate::error::{OrRaise, describe};
use crate::graph::Graph;
use crate::labels::Labels;
use crate::{files, interrupt};

type Object<'py> = Bound<'py, PyAny>;

/// More threads than this are never started, whatever is asked for.
const MOST_THREADS: usize = 1024;

/// A count that must be at least `least`. One too large for a machine word is as good as infinite.
fn read_count(name: &str, value: &Bound<'_, PyAny>, least: usize) -> PyResult<usize> {
    let message = || {
        let found = describe(value);
        format!("{name} must be an integer of at least {least}, not {found}")
    };
    let index = value.py().import("operator")?.getattr("index")?;
    let integer = (index.call1((value,))).map_err(|_| PyTypeError::new_err(message()))?;
    if integer.lt(least)? {
        return Err(PyValueError::new_err(message()));
    }
    Ok(integer.extract().unwrap_or(usize::MAX))
}

/// The paper's γ, as Python gives it.
pub(crate) struct Depth(pub(crate) u32);

impl FromPyObject<'_, '_> for Depth {
    type Error = PyErr;

    fn extract(depth: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let depth = read_count("relabel_depth", &depth, 0)?;
        Ok(Self(depth.try_into().unwrap_or(u32::MAX)))
    }
}

pub(crate) fn read_threads(threads: Option<&Object<'_>>) -> PyResult<Option<NonZeroUsize>> {
    let count = threads.map(|threads| read_count("threads", threads, 1)).transpose()?;
    Ok(count.and_then(|count| NonZeroUsize::new(count.min(MOST_THREADS))))
}

pub(crate) fn read_options(
    threads: Option<&Bound<'_, PyAny>>,
    Depth(relabel_depth): Depth,
    cache_ratio: f64,
) -> PyResult<Options> {
    if cache_ratio.is_nan() || cache_ratio < 0.0 {
        let message = format!("cache_ratio must be at least 0, not {cache_ratio}");
        return Err(PyValueError::new_err(message));
    }
    let mut options = interrupt::options();
    options.threads = read_threads(threads)?;
    options.relabel_depth = relabel_depth;
    options.cache_ratio = cache_ratio;
    Ok(options)
}

#[pymethods]
impl DynamicMinCut {
    #[new]
    #[pyo3(
        signature = (
            graph=None, weights=None, *, vertices=None, columns=None, duplicates=None,
            threads=None, relabel_depth=Depth(1), cache_ratio=2.0
        ),
        text_signature = "(graph=None, weights=None, *, vertices=None, columns=None, \
            duplicates=None, \
            threads=None, relabel_depth=1, cache_ratio=2.0)"
    )]
    #[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
    fn new(
        py: Python<'_>,
        graph: Option<&Object<'_>>,
        weights: Option<&Object<'_>>,
        vertices: Option<&Object<'_>>,
        columns: Option<&Object<'_>>,
        duplicates: Option<&str>,
        threads: Option<&Object<'_>>,
        relabel_depth: Depth,
        cache_ratio: f64,
    ) -> PyResult<Self> {
        let options = read_options(threads, relabel_depth, cache_ratio)?;
        let duplicates = files::parse(duplicates)?;
        if graph.is_none() && weights.is_none() && vertices.is_none() {
            let (labels, weighted) = (Labels::new(py)?, WeightedGraph::new(options));
            return Ok(Graph { labels, weighted }.into());
        }
        let given = Given { graph, weights, vertices, columns, duplicates };
        let (edges, source) = EdgeList::read_with_source(py, given, Goal::Graph, &options)?;
        // Whoever names the weights has chosen them.
        let is_object = weights.is_none() && source.as_ref().is_some_and(|it| it.is_object);
        let has_zeros = is_object && has_zeros(&edges.amounts);
        let graph = Graph::build(py, edges.labels, &edges.ends, edges.amounts, options)?;
        let (weighted, ends) = (&graph.weighted, &edges.ends);
        if has_zeros && py.detach(|| is_parted_by_zeros(weighted, ends)).or_raise()? {
            let doubt = "the graph is in pieces only because edges of weight 0 join nothing; to count \
                every edge as 1, try weights=1; to keep the weights, weights=\"weight\"";
            warn_all(py, vec![doubt.into()])?;
        }
        let mut made = Self::from(graph);
        made.told = source.and_then(|source| source.told).map(Bound::unbind);
        Ok(made)
    }
}

/// Raise unless a graph with this many vertices is within the limits and fits in memory.
#[pyfunction]
pub(crate) fn require_vertices(count: usize) -> PyResult<()> {
    require_graph(count, 0).or_raise()
}
