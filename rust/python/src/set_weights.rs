//! `set_weights`: many new weights in one call, all or nothing.

use dynmincut::bindings::{renumber, reserve};
use dynmincut_core::Vertex;
use dynmincut_io::Duplicates;
use pyo3::prelude::*;

use crate::class::DynamicMinCut;
use crate::edge_list::{EdgeList, Given, Goal};
use crate::error::OrRaise;
use crate::graph::{Graph, detach_unless_brief};
use crate::interrupt;
use crate::labels::{Key, Labels};

type Object<'py> = Bound<'py, PyAny>;

#[pymethods]
impl DynamicMinCut {
    #[doc = docstring!("DynamicMinCut.set_weights")]
    fn set_weights(&self, edges: &Object<'_>, weights: Option<&Object<'_>>) -> PyResult<()> {
        let py = edges.py();
        let options = self.lock(py)?.weighted.core().options();
        // This rule leaves the rows as they are.
        let duplicates = Some(Duplicates::Sum);
        let given = Given { graph: Some(edges), weights, duplicates, ..Given::default() };
        let EdgeList { labels, mut ends, amounts, .. } =
            EdgeList::read(py, given, Goal::Graph, &options)?;
        let mut graph = self.lock(py)?;
        graph.weighted.check_updatable().or_raise()?;
        let mut added = Vec::new();
        let outcome = graph.find_or_add_ends(py, &labels, &ends, &mut added).and_then(|ids| {
            let weighted = &mut graph.weighted;
            let size = ends.len() + weighted.core().edge_count();
            let set = || {
                renumber(&mut ends, &ids, weighted.control())?;
                weighted.set_all(ends, amounts)
            };
            detach_unless_brief(py, size, set).or_raise()
        });
        if outcome.is_err() {
            for (key, vertex) in added.iter().rev() {
                graph.remove_vertex(py, key, *vertex)?;
            }
        }
        outcome
    }
}

impl Graph {
    /// The vertex of each of the labels. New ones are made in the order in which the rows name them.
    fn find_or_add_ends<'py>(
        &mut self,
        py: Python<'py>,
        labels: &Labels,
        ends: &[[Vertex; 2]],
        added: &mut Vec<(Key<'py>, Vertex)>,
    ) -> PyResult<Vec<Vertex>> {
        let mut ids = labels.ids_in(py, &self.labels)?;
        if !ids.contains(&Labels::MISSING) {
            return Ok(ids);
        }
        let snapshot = labels.snapshot(py);
        // A graph object can also bring vertices without edges.
        let named = ends.as_flattened().iter().map(|end| end.index()).chain(0..ids.len());
        for (step, id) in named.enumerate() {
            interrupt::pause_at(py, step)?;
            if ids[id] == Labels::MISSING {
                let key = Key::new(&snapshot.label(py, id as u32))?;
                if added.len() == added.capacity() {
                    reserve(added, added.len() + 1).or_raise()?;
                }
                ids[id] = self.find_or_add(&key)?.0;
                added.push((key, ids[id]));
            }
        }
        Ok(ids)
    }
}
