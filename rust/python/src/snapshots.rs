//! What `Cut` and `Cactus` are made from. Python objects are built only for the parts asked for.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use dynmincut::Failure;
use dynmincut::bindings::{Amount, MinCuts, WeighedCut, require};
use dynmincut_core::{Cactus, Vertex};
use pyo3::prelude::*;
use pyo3::types::PyList;
use pyo3::{IntoPyObjectExt, PyTraverseError, PyVisit};

use crate::error::OrRaise;
use crate::graph::Graph;
use crate::labels::LabelSnapshot;
use crate::mask::{Integers, Mask, mask};
use crate::numbers::{BYTES_PER_ITEM, PyAmount};
use crate::turns::Turns;
use crate::{interrupt, package};

/// A list that can be long enough to need pauses.
pub(crate) fn list_of<'py, T: IntoPyObject<'py>>(
    py: Python<'py>,
    items: impl Iterator<Item = T>,
) -> PyResult<Bound<'py, PyList>> {
    require(items.size_hint().0 * BYTES_PER_ITEM).or_raise()?;
    let list = PyList::empty(py);
    for (step, item) in items.enumerate() {
        interrupt::pause_at(py, step)?;
        list.append(item)?;
    }
    Ok(list)
}

/// The labels at all positions but those of a side.
pub(crate) fn labels_but<'py>(
    py: Python<'py>,
    labels: &LabelSnapshot,
    mut side: Vec<u32>,
) -> PyResult<Bound<'py, PyList>> {
    labels.require(labels.len() - side.len(), BYTES_PER_ITEM)?;
    side.sort_unstable();
    let mut side = side.into_iter().peekable();
    let other = PyList::empty(py);
    labels.for_each(py, |v, _| match side.next_if_eq(&v) {
        Some(_) => Ok(()),
        None => other.append(labels.label(py, v)),
    })?;
    Ok(other)
}

/// The state of an iterator over cuts, which loses none to an exception.
pub(crate) struct Handover<Cuts, Cut> {
    state: Turns<(Cuts, Option<Cut>)>,
    /// These stand outside the lock, so that `repr` never waits.
    title: String,
    given: AtomicU64,
    has_ended: AtomicBool,
}

impl<Cuts: Send, Cut: Send> Handover<Cuts, Cut> {
    /// The title says which cuts these are.
    pub(crate) fn new(cuts: Cuts, title: String) -> Self {
        Self { state: Turns::new((cuts, None)), title, given: 0.into(), has_ended: false.into() }
    }

    pub(crate) fn repr(&self) -> String {
        let given = self.given.load(Relaxed);
        let progress = if self.has_ended.load(Relaxed) { "and no more" } else { "so far" };
        format!("<iterator over {}: {given} given {progress}>", self.title)
    }

    /// A cut is kept until its Python object is ready, since making that runs Python code and so any
    /// signal handler that is due.
    pub(crate) fn next<'py>(
        &self,
        py: Python<'py>,
        advance: impl FnOnce(&mut Cuts) -> Result<Option<Cut>, Failure> + Send,
        wrap: impl FnOnce(&Cut) -> PyResult<Bound<'py, PyAny>>,
    ) -> PyResult<Option<Bound<'py, PyAny>>> {
        let (cuts, undelivered) = &mut *self.state.take(py)?;
        if undelivered.is_none() {
            *undelivered = py.detach(|| advance(cuts)).or_raise()?;
        }
        let object = undelivered.as_ref().map(wrap).transpose()?;
        // A signal that has come meanwhile must not wait until the caller holds the only copy. And
        // `list(cuts)` runs no bytecode of its own that would look for one.
        let cut = undelivered.take();
        py.check_signals().inspect_err(|_| *undelivered = cut)?;
        self.given.fetch_add(object.is_some().into(), Relaxed);
        self.has_ended.store(object.is_none(), Relaxed);
        Ok(object)
    }
}

/// A cut, with its vertices as positions in a snapshot of the labels.
#[pyclass(frozen, module = "dynmincut._core")]
pub(crate) struct CutData {
    #[pyo3(get)]
    value: PyAmount,
    side: Vec<u32>,
    separator: Vec<u32>,
    edges: Vec<(u32, u32, PyAmount)>,
    labels: LabelSnapshot,
}

impl CutData {
    pub(crate) fn new(
        cut: &WeighedCut,
        positions: &[u32],
        labels: LabelSnapshot,
    ) -> PyResult<Self> {
        Self::from_parts(cut.value, &cut.side, &[], &cut.edges, positions, labels)
    }

    /// Any of the parts may be empty. `positions` has the place in `labels` of each id.
    pub(crate) fn from_parts(
        value: Amount,
        side: &[Vertex],
        separator: &[Vertex],
        edges: &[(Vertex, Vertex, Amount)],
        positions: &[u32],
        labels: LabelSnapshot,
    ) -> PyResult<Self> {
        let edge_bytes = edges.len() * size_of::<(u32, u32, PyAmount)>();
        require(size_of_val(side) + size_of_val(separator) + edge_bytes).or_raise()?;
        let edge = |&(u, v, weight)| (positions[u], positions[v], PyAmount(weight));
        Ok(Self {
            value: PyAmount(value),
            side: side.iter().map(|&v| positions[v]).collect(),
            separator: separator.iter().map(|&v| positions[v]).collect(),
            edges: edges.iter().map(edge).collect(),
            labels,
        })
    }

    pub(crate) fn into_cut(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        package::CUT.call(py, (self,))
    }
}

#[pymethods]
impl CutData {
    #[classattr]
    fn is_directed() -> bool {
        false
    }

    #[getter]
    fn size(&self) -> usize {
        self.side.len()
    }

    fn side<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        self.labels.require(self.side.len(), BYTES_PER_ITEM)?;
        list_of(py, self.side.iter().map(|&v| self.labels.label(py, v)))
    }

    fn other<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        require((self.side.len() + self.separator.len()) * size_of::<u32>()).or_raise()?;
        labels_but(py, &self.labels, [&self.side[..], &self.separator].concat())
    }

    fn separator<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        list_of(py, self.separator.iter().map(|&v| self.labels.label(py, v)))
    }

    fn mask<'py>(&self, py: Python<'py>, asked: Integers<'py>) -> PyResult<Option<Mask<'py>>> {
        mask(py, &self.labels, &self.side, asked)
    }

    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let label = |v| self.labels.label(py, v);
        let edges = self.edges.iter();
        list_of(py, edges.map(|&(u, v, w)| (label(u), label(v), w)))
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.labels.traverse(visit)
    }
}

/// An iterator over the minimum cuts that a graph had when it was made.
#[pyclass(frozen, module = "dynmincut._core")]
pub(crate) struct CutIterator {
    cuts: Handover<MinCuts, WeighedCut>,
    positions: Vec<u32>,
    labels: LabelSnapshot,
}

impl CutIterator {
    pub(crate) fn new(
        py: Python<'_>,
        graph: &Graph,
        (cuts, value): (MinCuts, Amount),
    ) -> PyResult<Self> {
        let value = PyAmount(value).into_bound_py_any(py)?;
        Ok(Self {
            cuts: Handover::new(cuts, format!("the minimum cuts, of value {value}")),
            positions: graph.labels.copy_positions()?,
            labels: graph.labels.snapshot(py),
        })
    }
}

#[pymethods]
impl CutIterator {
    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let wrap =
            |cut: &_| CutData::new(cut, &self.positions, self.labels.clone_ref(py))?.into_cut(py);
        self.cuts.next(py, |cuts| Ok(cuts.next()), wrap)
    }

    fn __repr__(&self) -> String {
        self.cuts.repr()
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.labels.traverse(visit)
    }
}

/// A cactus, with the labels that its vertices had.
#[pyclass(frozen, module = "dynmincut._core")]
pub(crate) struct CactusData {
    #[pyo3(get)]
    value: PyAmount,
    cactus: Cactus,
    labels: LabelSnapshot,
}

impl CactusData {
    pub(crate) fn new(py: Python<'_>, graph: &Graph, (cactus, value): (Cactus, Amount)) -> Self {
        Self { value: PyAmount(value), cactus, labels: graph.labels.snapshot(py) }
    }

    pub(crate) fn into_cactus(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        package::CACTUS.call(py, (self,))
    }
}

#[pymethods]
impl CactusData {
    #[getter]
    fn node_count(&self) -> usize {
        self.cactus.node_count()
    }

    fn labels<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        self.labels.to_list(py)
    }

    /// The node of each of `labels()`.
    fn homes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let homes = PyList::empty(py);
        (self.labels).for_each(py, |_, v| homes.append(self.cactus.node_of(v)))?;
        Ok(homes)
    }

    fn tree_edges<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        list_of(py, self.cactus.tree_edges())
    }

    fn cycles<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        list_of(py, self.cactus.cycles())
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.labels.traverse(visit)
    }
}
