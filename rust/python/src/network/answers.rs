//! What the `Cut` and the `Flow` of a network are made from. A vertex's id is its position in the labels.

use dynmincut::bindings::{Amount, NetworkCut, NetworkFlow, Place, push, require, reserve};
use dynmincut_core::Vertex;
use dynmincut_io::Numbers;
use numpy::{IntoPyArray, PyArray1};
use pyo3::prelude::*;
use pyo3::types::PyList;
use pyo3::{PyTraverseError, PyVisit};

use crate::error::OrRaise;
use crate::graph::detach_unless_brief;
use crate::labels::LabelSnapshot;
use crate::mask::{Integers, Mask, mask};
use crate::numbers::{BYTES_PER_ITEM, PyAmount, to_array};
use crate::snapshots::list_of;
use crate::{interrupt, package};

type Object<'py> = Bound<'py, PyAny>;

fn label<'py>(py: Python<'py>, labels: &LabelSnapshot, v: Vertex) -> Object<'py> {
    labels.label(py, v.index() as u32)
}

fn label_all<'py>(
    py: Python<'py>,
    labels: &LabelSnapshot,
    vertices: &[Vertex],
) -> PyResult<Bound<'py, PyList>> {
    labels.require(vertices.len(), BYTES_PER_ITEM)?;
    list_of(py, vertices.iter().map(|&v| label(py, labels, v)))
}

/// The items keep their size, so the allocation is reused.
fn to_positions(vertices: Vec<Vertex>) -> Vec<u32> {
    vertices.into_iter().map(|v| v.index() as u32).collect()
}

/// It has the interface of `CutData`, but lists nothing until it is asked to.
#[pyclass(frozen, module = "dynmincut._core")]
pub(super) struct NetworkCutData {
    cut: NetworkCut,
    labels: LabelSnapshot,
    #[pyo3(get)]
    is_directed: bool,
}

impl NetworkCutData {
    pub(super) fn new(cut: NetworkCut, labels: LabelSnapshot, is_undirected: bool) -> Self {
        Self { cut, labels, is_directed: !is_undirected }
    }

    pub(super) fn into_cut(self, py: Python<'_>) -> PyResult<Object<'_>> {
        package::CUT.call(py, (self,))
    }

    fn labels_in<'py>(&self, py: Python<'py>, place: Place) -> PyResult<Bound<'py, PyList>> {
        label_all(py, &self.labels, &self.cut.vertices(place).or_raise()?)
    }
}

#[pymethods]
impl NetworkCutData {
    #[getter]
    fn value(&self, py: Python<'_>) -> PyAmount {
        let cut = &self.cut;
        PyAmount(detach_unless_brief(py, cut.vertex_count(), || cut.value()))
    }

    #[getter]
    fn size(&self) -> usize {
        self.cut.side_len()
    }

    fn side<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        self.labels_in(py, Place::Side)
    }

    fn other<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        self.labels_in(py, Place::Other)
    }

    fn separator<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        self.labels_in(py, Place::Separator)
    }

    fn mask<'py>(&self, py: Python<'py>, asked: Integers<'py>) -> PyResult<Option<Mask<'py>>> {
        mask(py, &self.labels, &to_positions(self.cut.vertices(Place::Side).or_raise()?), asked)
    }

    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let label = |v| label(py, &self.labels, v);
        list_of(
            py,
            self.cut.edges().map(|(u, v, capacity)| (label(u), label(v), PyAmount(capacity))),
        )
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.labels.traverse(visit)
    }
}

/// A flow, with the labels that its vertices had.
#[pyclass(frozen, module = "dynmincut._core")]
pub(super) struct FlowData {
    flow: NetworkFlow,
    labels: LabelSnapshot,
}

impl FlowData {
    pub(super) fn new(flow: NetworkFlow, labels: LabelSnapshot) -> Self {
        Self { flow, labels }
    }

    pub(super) fn into_flow<'py>(self, cut: Object<'py>) -> PyResult<Object<'py>> {
        package::FLOW.call(cut.py(), (self, cut))
    }

    /// An array of int64 if the labels are plain integers, and else of objects.
    fn label_array<'py>(&self, py: Python<'py>, positions: &[u32]) -> PyResult<Object<'py>> {
        let mut integers = Vec::new();
        reserve(&mut integers, positions.len()).or_raise()?;
        if !self.labels.has_objects()
            && self.labels.for_each_integer(positions, |label| integers.push(label))
        {
            return Ok(integers.into_pyarray(py).into_any());
        }
        self.labels.require(positions.len(), BYTES_PER_ITEM)?;
        let labels = positions.iter().map(|&position| self.labels.label(py, position).unbind());
        Ok(PyArray1::from_iter(py, labels).into_any())
    }
}

#[pymethods]
impl FlowData {
    /// The tails, the heads and the amounts.
    fn columns<'py>(&self, py: Python<'py>) -> PyResult<[Object<'py>; 3]> {
        let (flow, bound) = (&self.flow, self.flow.arc_bound());
        require(bound * (2 * size_of::<u32>() + size_of::<f64>())).or_raise()?;
        let (mut tails, mut heads) = (Vec::with_capacity(bound), Vec::with_capacity(bound));
        let mut amounts = match flow.is_float() {
            true => Numbers::Floats(Vec::with_capacity(bound)),
            false => Numbers::Integers(Vec::with_capacity(bound)),
        };
        detach_unless_brief(py, bound, || {
            flow.arcs().for_each(|(u, v, amount)| {
                tails.push(u.index() as u32);
                heads.push(v.index() as u32);
                amounts.push(amount.into());
            })
        });
        Ok([self.label_array(py, &tails)?, self.label_array(py, &heads)?, to_array(py, amounts)])
    }

    fn paths<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        // Each path's amount, and where it ends among the vertices of all.
        let (mut ends, mut vertices): (Vec<(Amount, usize)>, _) = (Vec::new(), Vec::new());
        let flow = &self.flow;
        let list = || {
            flow.for_each_path(|amount, path| {
                path.iter().try_for_each(|&v| push(&mut vertices, v))?;
                push(&mut ends, (amount, vertices.len()))
            })
        };
        detach_unless_brief(py, flow.arc_bound(), list).or_raise()?;
        self.labels.require(vertices.len(), BYTES_PER_ITEM)?;
        let (paths, mut start) = (PyList::empty(py), 0);
        for (step, (amount, end)) in ends.into_iter().enumerate() {
            interrupt::pause_at(py, step)?;
            paths
                .append((PyAmount(amount), label_all(py, &self.labels, &vertices[start..end])?))?;
            start = end;
        }
        Ok(paths)
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.labels.traverse(visit)
    }
}
