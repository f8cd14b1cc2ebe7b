//! What `Cut` and `Cactus` are made from. Python objects are built only for the parts asked for.

use dynmincut_core::{Cactus, Cut, MinCuts};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyList, PyType};
use pyo3::{PyTraverseError, PyVisit};

use crate::graph::Graph;
use crate::interrupt;
use crate::labels::Roster;
use crate::turns::Turns;
use crate::weights::{Amount, Reading};

/// A list that can be long enough to need pauses.
fn list_of<'py, T: IntoPyObject<'py>>(
    py: Python<'py>,
    items: impl Iterator<Item = T>,
) -> PyResult<Bound<'py, PyList>> {
    let list = PyList::empty(py);
    for (step, item) in items.enumerate() {
        interrupt::pause_at(py, step)?;
        list.append(item)?;
    }
    Ok(list)
}

/// A cut, with its vertices as positions in a roster.
#[pyclass(frozen, module = "dynmincut._core")]
pub(crate) struct CutData {
    #[pyo3(get)]
    value: Amount,
    side: Vec<u32>,
    edges: Vec<(u32, u32, Amount)>,
    roster: Roster,
}

impl CutData {
    pub(crate) fn new(cut: &Cut, positions: &[u32], reading: &Reading, roster: Roster) -> Self {
        let edge = |&(u, v, units)| (positions[u], positions[v], reading.weight(u, v, units));
        Self {
            value: reading.value(cut.value),
            side: cut.side.iter().map(|&v| positions[v]).collect(),
            edges: cut.edges.iter().map(edge).collect(),
            roster,
        }
    }

    pub(crate) fn into_cut(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        static CUT: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        CUT.import(py, "dynmincut._cut", "Cut")?.call1((self,))
    }
}

#[pymethods]
impl CutData {
    fn side<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        list_of(py, self.side.iter().map(|&v| self.roster.label(py, v)))
    }

    fn other<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let mut side = self.side.clone();
        side.sort_unstable();
        let mut side = side.into_iter().peekable();
        let other = PyList::empty(py);
        self.roster.for_each(py, |v, _| match side.next_if_eq(&v) {
            Some(_) => Ok(()),
            None => other.append(self.roster.label(py, v)),
        })?;
        Ok(other)
    }

    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let label = |v| self.roster.label(py, v);
        let edges = self.edges.iter();
        list_of(py, edges.map(|&(u, v, w)| (label(u), label(v), w)))
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.roster.traverse(visit)
    }
}

/// An iterator over the minimum cuts that a graph had when it was made.
#[pyclass(frozen, module = "dynmincut._core")]
pub(crate) struct CutIterator {
    cuts: Turns<MinCuts>,
    positions: Vec<u32>,
    reading: Reading,
    roster: Roster,
}

impl CutIterator {
    pub(crate) fn new(py: Python<'_>, graph: &Graph, cuts: MinCuts) -> Self {
        Self {
            cuts: Turns::new(cuts),
            positions: graph.labels.positions().to_vec(),
            reading: graph.weighted.reading(),
            roster: graph.labels.roster(py),
        }
    }
}

#[pymethods]
impl CutIterator {
    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        // `list(cuts)` runs no bytecode of its own that would look for Ctrl-C.
        py.check_signals()?;
        let roster = self.roster.clone_ref(py);
        let cut = {
            let cuts = &mut *self.cuts.take(py)?;
            py.detach(|| cuts.next())
        };
        cut.map(|cut| CutData::new(&cut, &self.positions, &self.reading, roster).into_cut(py))
            .transpose()
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.roster.traverse(visit)
    }
}

/// A cactus, with the labels that its vertices had.
#[pyclass(frozen, module = "dynmincut._core")]
pub(crate) struct CactusData {
    #[pyo3(get)]
    value: Amount,
    cactus: Cactus,
    roster: Roster,
}

impl CactusData {
    pub(crate) fn new(py: Python<'_>, graph: &Graph, cactus: Cactus) -> Self {
        Self {
            value: graph.weighted.reading().value(cactus.value()),
            cactus,
            roster: graph.labels.roster(py),
        }
    }

    pub(crate) fn into_cactus(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        static CACTUS: PyOnceLock<Py<PyType>> = PyOnceLock::new();
        (CACTUS.import(py, "dynmincut._cactus", "Cactus")?).call1((self,))
    }
}

#[pymethods]
impl CactusData {
    #[getter]
    fn node_count(&self) -> usize {
        self.cactus.node_count()
    }

    fn labels<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        self.roster.to_list(py)
    }

    /// The node of each of `labels()`.
    fn homes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let homes = PyList::empty(py);
        (self.roster).for_each(py, |_, v| homes.append(self.cactus.node_of(v)))?;
        Ok(homes)
    }

    fn tree_edges<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        list_of(py, self.cactus.tree_edges())
    }

    fn cycles<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        list_of(py, self.cactus.cycles())
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.roster.traverse(visit)
    }
}
