//! The Python class. Its methods are the Rust ones, with no Python call in between.

use dynmincut::bindings::{Amount, WeightedGraph, require};
use dynmincut_core::{CutCount, DynamicMinCut as Core};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyInt, PyList};
use pyo3::{PyTraverseError, PyVisit};

use crate::error::{OrRaise, no_such_edge, no_such_vertex, on_edge};
use crate::graph::Graph;
use crate::labels::Key;
use crate::numbers::PyAmount;
use crate::snapshots::{CactusData, CutData, CutIterator};
use crate::turns::{Turn, Turns};

type Object<'py> = Bound<'py, PyAny>;

/// A tuple, two integers and a slot in the list.
pub(crate) const BYTES_PER_LISTED_EDGE: usize = 136;

#[doc = docstring!("DynamicMinCut")]
#[pyclass(frozen, weakref, module = "dynmincut")]
pub(crate) struct DynamicMinCut {
    graph: Turns<Graph>,
    /// Where the constructor was told to find the weights, for `apply`. It holds only strings.
    pub(crate) told: Option<Py<PyAny>>,
}

impl From<Graph> for DynamicMinCut {
    fn from(graph: Graph) -> Self {
        let graph = Turns::new(graph);
        Self { graph, told: None }
    }
}

impl DynamicMinCut {
    /// Waits for this thread's turn at the graph.
    #[inline]
    pub(crate) fn lock(&self, py: Python<'_>) -> PyResult<Turn<'_, Graph>> {
        self.graph.take(py)
    }

    /// The same, for an undo: a signal waits until that is done.
    pub(crate) fn lock_despite_signals(&self, py: Python<'_>) -> PyResult<Turn<'_, Graph>> {
        self.graph.wait(py, false)
    }
}

#[pymethods]
impl DynamicMinCut {
    #[doc = docstring!("DynamicMinCut.insert_edge")]
    #[pyo3(signature = (u, v, weight=PyAmount(Amount::ONE)), text_signature = "($self, u, v, weight=1)")]
    fn insert_edge(&self, u: &Object<'_>, v: &Object<'_>, weight: PyAmount) -> PyResult<()> {
        let (py, keys) = (u.py(), [&Key::new(u)?, &Key::new(v)?]);
        (self.lock(py)?).put_weight(py, keys, weight.0, WeightedGraph::insert)
    }

    #[doc = docstring!("DynamicMinCut.delete_edge")]
    #[pyo3(signature = (u, v, weight=None))]
    fn delete_edge(
        &self,
        u: &Object<'_>,
        v: &Object<'_>,
        weight: Option<PyAmount>,
    ) -> PyResult<()> {
        let outcome = {
            let mut graph = self.lock(u.py())?;
            let ends = graph.ends(u, v)?;
            ends.map(|(u, v)| graph.weighted.delete(u, v, weight.map(|weight| weight.0)))
        };
        let outcome = outcome.ok_or_else(|| no_such_edge(u, v))?;
        outcome.map_err(|failure| on_edge(failure, u, v))
    }

    #[doc = docstring!("DynamicMinCut.set_weight")]
    fn set_weight(&self, u: &Object<'_>, v: &Object<'_>, weight: PyAmount) -> PyResult<()> {
        let (py, keys) = (u.py(), [&Key::new(u)?, &Key::new(v)?]);
        (self.lock(py)?).put_weight(py, keys, weight.0, WeightedGraph::set)
    }

    #[doc = docstring!("DynamicMinCut.add_vertex")]
    fn add_vertex(&self, v: &Object<'_>) -> PyResult<()> {
        let key = Key::new(v)?;
        self.lock(v.py())?.find_or_add(&key)?;
        Ok(())
    }

    #[doc = docstring!("DynamicMinCut.remove_vertex")]
    fn remove_vertex(&self, v: &Object<'_>) -> PyResult<()> {
        let (py, key) = (v.py(), Key::new(v)?);
        let mut graph = self.lock(py)?;
        let vertex = graph.labels.find(&key)?.ok_or_else(|| no_such_vertex(v))?;
        let released = graph.remove_vertex(py, &key, vertex)?;
        drop(graph);
        drop(released);
        Ok(())
    }

    #[doc = docstring!("DynamicMinCut.min_cut_value")]
    fn min_cut_value(&self, py: Python<'_>) -> PyResult<PyAmount> {
        let mut graph = self.lock(py)?;
        match graph.weighted.known_value() {
            Some(value) => Ok(PyAmount(value)),
            None => graph.ask(py, WeightedGraph::value).map(PyAmount),
        }
    }

    #[doc = docstring!("DynamicMinCut.min_cut")]
    #[pyo3(signature = (*, balanced=false))]
    fn min_cut<'py>(&self, py: Python<'py>, balanced: bool) -> PyResult<Object<'py>> {
        let query = match balanced {
            true => WeightedGraph::balanced_min_cut,
            false => WeightedGraph::min_cut,
        };
        let mut graph = self.lock(py)?;
        let cut = graph.ask(py, query)?;
        let labels = &graph.labels;
        let cut = CutData::new(&cut, labels.positions(), labels.snapshot(py))?;
        drop(graph);
        cut.into_cut(py)
    }

    #[doc = docstring!("DynamicMinCut.count_min_cuts")]
    fn count_min_cuts<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let count = (self.lock(py)?).ask(py, |weighted| weighted.query(Core::count_min_cuts))?;
        match count {
            CutCount::Connected(count) => Ok(PyInt::new(py, count).into_any()),
            CutCount::Disconnected { components } => {
                PyInt::new(py, 1).lshift(components - 1)?.sub(1)
            }
        }
    }

    #[doc = docstring!("DynamicMinCut.min_cuts")]
    fn min_cuts(&self, py: Python<'_>) -> PyResult<CutIterator> {
        let mut graph = self.lock(py)?;
        let cuts = graph.ask(py, |weighted| Ok((weighted.min_cuts()?, weighted.value()?)))?;
        CutIterator::new(py, &graph, cuts)
    }

    #[doc = docstring!("DynamicMinCut.cactus")]
    fn cactus<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let mut graph = self.lock(py)?;
        let cactus = graph.ask(py, WeightedGraph::cactus)?;
        let cactus = CactusData::new(py, &graph, cactus);
        drop(graph);
        cactus.into_cactus(py)
    }

    #[doc = docstring!("DynamicMinCut.connectivity")]
    fn connectivity(&self, u: &Object<'_>, v: &Object<'_>) -> PyResult<PyAmount> {
        let py = u.py();
        let mut graph = self.lock(py)?;
        let (source, sink) = graph.distinct_vertices(u, v)?;
        graph.ask(py, |weighted| weighted.connectivity(source, sink)).map(PyAmount)
    }

    #[doc = docstring!("DynamicMinCut.stats")]
    fn stats<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let stats = self.lock(py)?.weighted.stats();
        stats.into_py_dict(py)
    }

    #[doc = docstring!("DynamicMinCut.num_vertices")]
    #[getter]
    fn num_vertices(&self, py: Python<'_>) -> PyResult<usize> {
        Ok(self.lock(py)?.labels.len())
    }

    #[doc = docstring!("DynamicMinCut.num_edges")]
    #[getter]
    fn num_edges(&self, py: Python<'_>) -> PyResult<usize> {
        Ok(self.lock(py)?.weighted.core().edge_count())
    }

    #[doc = docstring!("DynamicMinCut.vertices")]
    fn vertices<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let labels = self.lock(py)?.labels.snapshot(py);
        labels.to_list(py)
    }

    #[doc = docstring!("DynamicMinCut.edges")]
    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let graph = self.lock(py)?;
        let labels = graph.labels.snapshot(py);
        require(graph.weighted.core().edge_count() * BYTES_PER_LISTED_EDGE).or_raise()?;
        let label = |v| labels.label(py, graph.labels.positions()[v]);
        let edges = PyList::empty(py);
        graph.for_each_edge(py, |u, v, held| {
            edges.append((label(u), label(v), PyAmount(graph.weighted.weight_of(u, v, held))))
        })?;
        Ok(edges)
    }

    #[doc = docstring!("DynamicMinCut.weight")]
    fn weight(&self, u: &Object<'_>, v: &Object<'_>) -> PyResult<PyAmount> {
        let weight = {
            let mut graph = self.lock(u.py())?;
            let ends = graph.ends(u, v)?;
            ends.map(|(u, v)| graph.weighted.weight(u, v))
        };
        weight.filter(|weight| !weight.is_zero()).map(PyAmount).ok_or_else(|| no_such_edge(u, v))
    }

    #[doc = docstring!("DynamicMinCut.has_edge")]
    fn has_edge(&self, u: &Object<'_>, v: &Object<'_>) -> PyResult<bool> {
        let mut graph = self.lock(u.py())?;
        let ends = graph.ends(u, v)?;
        Ok(ends.is_some_and(|(u, v)| graph.weighted.has_edge(u, v)))
    }

    #[doc = docstring!("DynamicMinCut.copy")]
    fn copy(&self, py: Python<'_>) -> PyResult<Self> {
        let told = self.told.as_ref().map(|told| told.clone_ref(py));
        Ok(Self { told, ..self.lock(py)?.copy(py)?.into() })
    }

    fn __copy__(&self, py: Python<'_>) -> PyResult<Self> {
        self.copy(py)
    }

    fn __contains__(&self, v: &Object<'_>) -> PyResult<bool> {
        Ok(self.lock(v.py())?.find(v)?.is_some())
    }

    /// Neither solves nor waits, so a debugger can show it at any moment.
    fn __repr__(&self) -> String {
        let Some(graph) = self.graph.peek() else {
            return "DynamicMinCut(in use)".to_owned();
        };
        let core = graph.weighted.core();
        let (vertices, edges) = (core.vertex_count(), core.edge_count());
        format!("DynamicMinCut(num_vertices={vertices}, num_edges={edges})")
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        // A graph in use is alive, and so are its labels. Clearing is left to the log and the dict.
        match self.graph.peek() {
            Some(graph) => graph.labels.traverse(visit),
            None => Ok(()),
        }
    }
}
