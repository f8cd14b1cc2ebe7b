//! Where a graph is weak: its cuts up to a value, and the cut between two vertices or sets.

use std::sync::Mutex;

use dynmincut::Failure;
use dynmincut::bindings::{Amount, ListedCut, MaxValue, Sides, WeightedGraph, require};
use dynmincut_core::Vertex;
use dynmincut_io::Number;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};
use pyo3::{PyTraverseError, PyVisit};

use crate::class::DynamicMinCut;
use crate::error::{OrRaise, describe};
use crate::labels::LabelSnapshot;
use crate::mask::{Integers, Mask, mask};
use crate::numbers::{PyAmount, read_bound};
use crate::package;
use crate::snapshots::{CutData, Handover, labels_but, list_of};
use crate::vertex_list::VertexList;
use crate::vertex_numbers::{Quantity, VertexNumbers};

type Object<'py> = Bound<'py, PyAny>;

/// An id, its position, an integer and a slot in the list.
const BYTES_PER_LISTED_VERTEX: usize = 48;

/// Cuts that follow one another share most of their edges, so a few tuples are worth keeping.
const KEPT_EDGES: usize = 1024;

type KeptEdge = Option<([Vertex; 2], Py<PyTuple>)>;

/// Without sizes it is a number of vertices, and so an integer.
fn read_min_side(object: &Object<'_>, has_sizes: bool) -> PyResult<Number> {
    let refusal = |what| format!("min_side must be {what}, not {}", describe(object));
    match read_bound("min_side", object)? {
        _ if !has_sizes && !object.hasattr("__index__")? => {
            Err(PyTypeError::new_err(refusal("an integer")))
        }
        least @ (Number::Integer(0..) | Number::Float(0.0..)) => Ok(least),
        _ => Err(PyValueError::new_err(refusal("0 or more"))),
    }
}

#[pymethods]
impl DynamicMinCut {
    #[doc = docstring!("DynamicMinCut.cut_between")]
    fn cut_between<'py>(&self, u: &Object<'py>, v: &Object<'py>) -> PyResult<Object<'py>> {
        let py = u.py();
        let mut graph = self.lock(py)?;
        let (source, sink) = graph.distinct_vertices(u, v)?;
        let cut = graph.ask(py, |weighted| weighted.cut_between(source, sink))?;
        let labels = &graph.labels;
        let cut = CutData::new(&cut, labels.positions(), labels.snapshot(py))?;
        drop(graph);
        cut.into_cut(py)
    }

    #[doc = docstring!("DynamicMinCut.cut_between_sets")]
    fn cut_between_sets<'py>(
        &self,
        sources: &Object<'py>,
        sinks: &Object<'py>,
    ) -> PyResult<Object<'py>> {
        let py = sources.py();
        let lists = [VertexList::read("sources", sources)?, VertexList::read("sinks", sinks)?];
        let mut graph = self.lock(py)?;
        let (sources, sinks) =
            (lists[0].find(py, &graph.labels)?, lists[1].find(py, &graph.labels)?);
        let cut = graph.ask(py, |weighted| weighted.cut_between_sets(&sources, &sinks))?;
        let cut = CutData::new(&cut, graph.labels.positions(), graph.labels.snapshot(py))?;
        drop(graph);
        cut.into_cut(py)
    }

    #[doc = docstring!("DynamicMinCut.cuts_up_to")]
    #[pyo3(signature = (max_value, *, min_side=None, sources=None, sizes=None))]
    fn cuts_up_to<'py>(
        &self,
        max_value: &Object<'py>,
        min_side: Option<&Object<'py>>,
        sources: Option<&Object<'py>>,
        sizes: Option<&Object<'py>>,
    ) -> PyResult<CutListing> {
        let (bound, sides) = (read_max_value(max_value)?, GivenSides { min_side, sources, sizes });
        self.list("cuts", max_value, sides, |weighted, sides| {
            weighted.cuts_up_to_with(bound, sides)
        })
    }
}

pub(crate) fn read_max_value(max_value: &Object<'_>) -> PyResult<MaxValue> {
    MaxValue::new(read_bound("max_value", max_value)?)
        .map_err(|why| PyValueError::new_err(format!("{why}, not {}", describe(max_value))))
}

/// The arguments that say which sides a listing is to give.
pub(crate) struct GivenSides<'a, 'py> {
    pub(crate) min_side: Option<&'a Object<'py>>,
    pub(crate) sources: Option<&'a Object<'py>>,
    pub(crate) sizes: Option<&'a Object<'py>>,
}

impl DynamicMinCut {
    /// Starts a listing. `kind` and `bound` are for its `repr`.
    pub(crate) fn list<'py, Cuts: Iterator<Item = Result<ListedCut, Failure>> + Send + 'static>(
        &self,
        kind: &str,
        bound: &Object<'py>,
        GivenSides { min_side, sources, sizes }: GivenSides<'_, 'py>,
        start: impl FnOnce(&WeightedGraph, Sides) -> Result<Cuts, Failure> + Send,
    ) -> PyResult<CutListing> {
        let py = bound.py();
        let least = min_side.map(|it| format!(" with min_side={it}")).unwrap_or_default();
        let min_side =
            min_side.map_or(Ok(Number::Integer(0)), |it| read_min_side(it, sizes.is_some()))?;
        let sources = sources.map(|sources| VertexList::read("sources", sources)).transpose()?;
        let sizes = sizes.map(|sizes| VertexNumbers::read(Quantity::SIZES, sizes)).transpose()?;
        let mut graph = self.lock(py)?;
        let sides = Sides {
            sources: sources.as_ref().map(|it| it.find(py, &graph.labels)).transpose()?,
            sizes: sizes.as_ref().map(|it| it.amounts(py, &graph.labels)).transpose()?,
            min_side,
        };
        let cuts = graph.ask(py, |weighted| start(weighted, sides))?;
        let (positions, labels) = (graph.labels.copy_positions()?, graph.labels.snapshot(py));
        drop(graph);
        let edges = Mutex::default();
        let names = Py::new(py, Names { positions, labels, edges })?;
        let origin = if sources.is_some() { " from the sources" } else { "" };
        let title = format!("the {kind}{origin} up to {bound}{least}");
        Ok(CutListing { cuts: Handover::new(Box::new(cuts), title), names })
    }
}

/// The labels that the vertices had when a listing began.
#[pyclass(frozen, module = "dynmincut._core")]
struct Names {
    positions: Vec<u32>,
    labels: LabelSnapshot,
    /// Never waited for: making a tuple can start a collection, which runs any code.
    edges: Mutex<Vec<KeptEdge>>,
}

impl Names {
    /// The tuple of an edge. A slot is found by its ends, and holds the last edge that led to it.
    #[inline]
    fn edge<'py>(
        &self,
        py: Python<'py>,
        (u, v, weight): (Vertex, Vertex, Amount),
        kept: &mut [KeptEdge],
    ) -> PyResult<Bound<'py, PyTuple>> {
        // Neighbours often have close ids, which an odd factor keeps apart.
        let slot = kept.get_mut(u.index().wrapping_mul(37).wrapping_add(v.index()) % KEPT_EDGES);
        if let Some(Some((ends, tuple))) = &slot
            && *ends == [u, v]
        {
            return Ok(tuple.bind(py).clone());
        }
        let label = |v| self.labels.label(py, self.positions[v]);
        let tuple = (label(u), label(v), PyAmount(weight)).into_pyobject(py)?;
        if let Some(slot) = slot {
            *slot = Some(([u, v], tuple.clone().unbind()));
        }
        Ok(tuple)
    }
}

#[pymethods]
impl Names {
    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        for (_, tuple) in self.edges.try_lock().iter().flat_map(|kept| kept.iter().flatten()) {
            visit.call(tuple)?;
        }
        self.labels.traverse(visit)
    }
}

/// An iterator over cuts that a graph had when it was made.
#[pyclass(frozen, module = "dynmincut._core")]
pub(crate) struct CutListing {
    cuts: Handover<Box<dyn Iterator<Item = Result<ListedCut, Failure>> + Send>, ListedCut>,
    names: Py<Names>,
}

#[pymethods]
impl CutListing {
    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Object<'py>>> {
        let wrap = |cut: &ListedCut| {
            let data = ListedCutData { cut: cut.clone(), names: self.names.clone_ref(py) };
            package::CUT.call(py, (data,))
        };
        self.cuts.next(py, |cuts| cuts.next().transpose(), wrap)
    }

    fn __repr__(&self) -> String {
        self.cuts.repr()
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.names)
    }
}

/// Serves a `Cut` as [`CutData`] does, but builds even the ids of its side only on demand.
#[pyclass(frozen, module = "dynmincut._core")]
struct ListedCutData {
    cut: ListedCut,
    names: Py<Names>,
}

impl ListedCutData {
    fn side_positions(&self) -> PyResult<Vec<u32>> {
        require(self.cut.side_len() * BYTES_PER_LISTED_VERTEX).or_raise()?;
        let positions = &self.names.get().positions;
        Ok(self.cut.side().into_iter().map(|v| positions[v]).collect())
    }
}

#[pymethods]
impl ListedCutData {
    #[classattr]
    fn is_directed() -> bool {
        false
    }

    #[getter]
    fn value(&self) -> PyAmount {
        PyAmount(self.cut.value)
    }

    #[getter]
    fn size(&self) -> PyAmount {
        PyAmount(self.cut.size())
    }

    fn side<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let labels = &self.names.get().labels;
        list_of(py, self.side_positions()?.into_iter().map(|v| labels.label(py, v)))
    }

    fn other<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let (names, mut taken) = (self.names.get(), self.side_positions()?);
        taken.extend(self.cut.separator().iter().map(|&v| names.positions[v]));
        labels_but(py, &names.labels, taken)
    }

    fn separator<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let Names { positions, labels, .. } = self.names.get();
        list_of(py, self.cut.separator().iter().map(|&v| labels.label(py, positions[v])))
    }

    fn mask<'py>(&self, py: Python<'py>, asked: Integers<'py>) -> PyResult<Option<Mask<'py>>> {
        mask(py, &self.names.get().labels, &self.side_positions()?, asked)
    }

    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let (names, edges) = (self.names.get(), self.cut.edges());
        let mut lock = names.edges.try_lock();
        lock.iter_mut().for_each(|kept| kept.resize_with(KEPT_EDGES, || None));
        let kept = lock.as_mut().map_or(&mut [][..], |kept| kept);
        let mut tuples = Vec::with_capacity(edges.len());
        for edge in edges {
            tuples.push(names.edge(py, edge, kept)?);
        }
        PyList::new(py, tuples)
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.names)
    }
}
