//! The live view of a graph's k-edge-connected subgraphs.
//!
//! Each question takes a turn at the graph, repairs the watch if there were updates, and puts labels
//! on the answer. That adds the size of the answer to the cost of the repair.

use std::sync::{Mutex, PoisonError};

use dynmincut::bindings::{Naming, Roster, Watch, require};
use dynmincut_core::{SubgraphWatch as Subgraphs, Vertex};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyIterator};
use pyo3::{PyTraverseError, PyVisit};

use super::sets::VertexSets;
use crate::class::DynamicMinCut;
use crate::error::OrRaise;
use crate::graph::Graph;
use crate::interrupt;
use crate::labels::{Key, Labels};
use crate::numbers::read_level;
use crate::tracking::Stop;

type Object<'py> = Bound<'py, PyAny>;

/// What listing subgraphs takes: for a vertex with its mark in a search, and for a list.
const BYTES_PER_VERTEX: usize = 16;
const BYTES_PER_SET: usize = 96;

#[pymethods]
impl DynamicMinCut {
    #[doc = docstring!("DynamicMinCut.watch_subgraphs")]
    fn watch_subgraphs(this: Py<Self>, k: Object<'_>) -> PyResult<SubgraphWatch> {
        let watch = Mutex::new(Watch::new(read_level(&k)?));
        Ok(SubgraphWatch { graph: this, k: k.unbind(), watch, roster: Mutex::default() })
    }
}

#[doc = docstring!("SubgraphWatch")]
#[pyclass(frozen, weakref, module = "dynmincut")]
pub(crate) struct SubgraphWatch {
    graph: Py<DynamicMinCut>,
    #[doc = docstring!("SubgraphWatch.k")]
    #[pyo3(get)]
    k: Py<PyAny>,
    /// Locked only during a turn at the graph, so it is never waited for.
    watch: Mutex<Watch>,
    /// Likewise. It is empty until `changes` is called.
    roster: Mutex<Roster<Py<PyAny>>>,
}

impl SubgraphWatch {
    fn look<T>(
        &self,
        py: Python<'_>,
        read: impl FnOnce(&Graph, &Subgraphs) -> PyResult<T>,
    ) -> PyResult<T> {
        self.with_watch(py, |graph, watch| read(graph, watch.subgraphs()))
    }

    fn with_watch<T>(
        &self,
        py: Python<'_>,
        then: impl FnOnce(&Graph, &mut Watch) -> PyResult<T>,
    ) -> PyResult<T> {
        let mut graph = self.graph.get().lock(py)?;
        let watch = &mut *self.watch.lock().unwrap_or_else(PoisonError::into_inner);
        if !watch.is_current(&mut graph.weighted) {
            graph.ask(py, |weighted| watch.refresh(weighted).map(drop))?;
        }
        then(&graph, watch)
    }
}

/// A graph's labels, for a roster. Looking up many of them answers Ctrl-C.
struct Lookup<'a> {
    py: Python<'a>,
    labels: &'a Labels,
    steps: usize,
}

impl Lookup<'_> {
    fn step(&mut self) -> PyResult<()> {
        self.steps += 1;
        interrupt::pause_at(self.py, self.steps)
    }
}

impl Naming<Py<PyAny>> for Lookup<'_> {
    type Error = Stop;

    fn label(&mut self, v: Vertex) -> Result<Py<PyAny>, Stop> {
        self.step()?;
        Ok(self.labels.snapshot(self.py).label(self.py, self.labels.positions()[v]).unbind())
    }

    fn find(&mut self, label: &Py<PyAny>) -> Result<Option<Vertex>, Stop> {
        self.step()?;
        Ok(self.labels.find(&Key::new(label.bind(self.py))?)?)
    }
}

fn labelled(py: Python<'_>, graph: &Graph, sets: Vec<Vec<Vertex>>) -> VertexSets {
    VertexSets::new(sets, graph.labels.positions(), graph.labels.snapshot(py))
}

#[pymethods]
impl SubgraphWatch {
    fn __len__(&self, py: Python<'_>) -> PyResult<usize> {
        self.look(py, |_, subgraphs| Ok(subgraphs.len()))
    }

    #[doc = docstring!("SubgraphWatch.largest_size")]
    #[getter]
    fn largest_size(&self, py: Python<'_>) -> PyResult<usize> {
        self.look(py, |_, subgraphs| Ok(subgraphs.largest_size()))
    }

    #[doc = docstring!("SubgraphWatch.together")]
    fn together(&self, u: &Object<'_>, v: &Object<'_>) -> PyResult<bool> {
        self.look(u.py(), |graph, subgraphs| {
            Ok(subgraphs.together(graph.vertex(u)?, graph.vertex(v)?))
        })
    }

    #[doc = docstring!("SubgraphWatch.subgraph_of")]
    fn subgraph_of<'py>(&self, v: &Object<'py>) -> PyResult<Option<Object<'py>>> {
        let py = v.py();
        let found = self.look(py, |graph, subgraphs| {
            let v = graph.vertex(v)?;
            require(subgraphs.largest_size() * size_of::<Vertex>()).or_raise()?;
            Ok(labelled(py, graph, Vec::from_iter(subgraphs.subgraph_of(v))))
        })?;
        Ok(found.sets(py)?.iter().next())
    }

    #[doc = docstring!("SubgraphWatch.changes")]
    fn changes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        self.with_watch(py, |graph, watch| {
            let roster = &mut *self.roster.lock().unwrap_or_else(PoisonError::into_inner);
            let mut lookup = Lookup { py, labels: &graph.labels, steps: 0 };
            let plan = roster.plan(watch, &mut lookup).map_err(|stop| stop.raise(None))?;
            let changes = PyDict::new(py);
            for (label, number) in roster.changes(&plan) {
                lookup.step()?;
                changes.set_item(label, number)?;
            }
            // Up to here, an exception leaves all changes for the next call.
            py.check_signals()?;
            roster.commit(plan, watch);
            Ok(changes)
        })
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        let found = self.look(py, |graph, subgraphs| {
            require(graph.labels.len() * BYTES_PER_VERTEX + subgraphs.len() * BYTES_PER_SET)
                .or_raise()?;
            let control = graph.weighted.control();
            let sets = py.detach(|| subgraphs.subgraphs_under(control)).or_raise()?;
            Ok(labelled(py, graph, sets))
        })?;
        found.sets(py)?.try_iter()
    }

    /// Neither repairs nor waits, so a debugger can show it at any moment.
    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!("SubgraphWatch(k={})", self.k.bind(py).str()?))
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        if let Ok(roster) = self.roster.try_lock() {
            roster.labels().try_for_each(|label| visit.call(label))?;
        }
        visit.call(&self.graph)?;
        visit.call(&self.k)
    }
}
