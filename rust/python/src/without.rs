//! `without`: a block in which a graph lacks some edges and vertices.
//!
//! Entering and leaving run no Python code of ours, so Ctrl-C cannot come between an update and its
//! record.

use std::sync::{Mutex, MutexGuard, PoisonError};

use dynmincut::bindings::push;
use dynmincut_core::Vertex;
use pyo3::prelude::*;
use pyo3::types::PyTuple;
use pyo3::{PyTraverseError, PyVisit};

use crate::class::DynamicMinCut;
use crate::edge_list::EdgeList;
use crate::error::{OrRaise, exception, no_such_edge};
use crate::graph::{Graph, detach_unless_brief};
use crate::interrupt;
use crate::vertex_list::VertexList;

#[pymethods]
impl DynamicMinCut {
    #[doc = docstring!("DynamicMinCut.without")]
    #[pyo3(signature = (edges=None, vertices=None), text_signature = "($self, edges=(), vertices=())")]
    fn without(this: Py<Self>, edges: Option<Py<PyAny>>, vertices: Option<Py<PyAny>>) -> Without {
        Without { graph: this, edges, vertices, tickets: Mutex::default() }
    }
}

#[pyclass(frozen, module = "dynmincut._core")]
struct Without {
    graph: Py<DynamicMinCut>,
    edges: Option<Py<PyAny>>,
    vertices: Option<Py<PyAny>>,
    /// One for each time that it has been entered and not yet left.
    tickets: Mutex<Vec<u64>>,
}

#[pymethods]
impl Without {
    fn __enter__(&self, py: Python<'_>) -> PyResult<Py<DynamicMinCut>> {
        let options = interrupt::options();
        let edges =
            self.edges.as_ref().map(|it| EdgeList::read_ends(py, it.bind(py), None, &options));
        let vertices = self.vertices.as_ref().map(|it| VertexList::read("vertices", it.bind(py)));
        let (edges, vertices) = (edges.transpose()?, vertices.transpose()?);
        let mut graph = self.graph.get().lock(py)?;
        let vertices = vertices.map_or(Ok(Vec::new()), |it| it.find(py, &graph.labels))?;
        let ticket = graph.begin_absence(py, edges.as_ref(), vertices)?;
        self.tickets().push(ticket);
        Ok(self.graph.clone_ref(py))
    }

    #[pyo3(signature = (*_exception))]
    fn __exit__(&self, py: Python<'_>, _exception: &Bound<'_, PyTuple>) -> PyResult<()> {
        self.leave(py)
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.graph)?;
        visit.call(&self.edges)?;
        visit.call(&self.vertices)
    }
}

impl Without {
    fn tickets(&self) -> MutexGuard<'_, Vec<u64>> {
        self.tickets.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn leave(&self, py: Python<'_>) -> PyResult<()> {
        let Graph { labels, weighted } = &mut *self.graph.get().lock_despite_signals(py)?;
        let Some(ticket) = self.tickets().pop() else { return Ok(()) };
        let size = weighted.core().edge_count();
        let outcome = detach_unless_brief(py, size, || weighted.end_absence(ticket));
        labels.hide(weighted.absent_vertices());
        outcome.or_raise()
    }
}

/// The interpreter can take a Ctrl-C after `__enter__` has returned and before the block is guarded.
impl Drop for Without {
    fn drop(&mut self) {
        if !self.tickets().is_empty() {
            Python::attach(|py| {
                let pending = PyErr::take(py);
                self.leave(py).unwrap_or_else(|error| error.write_unraisable(py, None));
                pending.into_iter().for_each(|error| error.restore(py));
            });
        }
    }
}

impl Graph {
    fn begin_absence(
        &mut self,
        py: Python<'_>,
        edges: Option<&EdgeList>,
        vertices: Vec<Vertex>,
    ) -> PyResult<u64> {
        let mut ends = Vec::new();
        if let Some(edges) = edges {
            let ids = edges.labels.ids_in(py, &self.labels)?;
            for &[u, v] in &edges.ends {
                push(&mut ends, [ids[u], ids[v]]).or_raise()?;
            }
        }
        let weighted = &mut self.weighted;
        let size = weighted.core().edge_count();
        let outcome = detach_unless_brief(py, size, || weighted.begin_absence(ends, vertices));
        self.labels.hide(weighted.absent_vertices());
        outcome.map_err(|(row, failure)| match row.zip(edges) {
            Some((row, edges)) => {
                let labels = edges.labels.snapshot(py);
                let [u, v] = edges.ends[row].map(|end| labels.label(py, end.index() as u32));
                no_such_edge(&u, &v)
            }
            None => exception(failure),
        })
    }
}
