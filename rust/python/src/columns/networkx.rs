//! The edges of a NetworkX graph, read from its adjacency dicts without a tuple for each.

use dynmincut::bindings::push;
use dynmincut_core::Vertex;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

use crate::error::{OrRaise, describe, in_row};
use crate::interrupt;
use crate::labels::{Key, Labels};
use crate::weight_list::WeightList;

/// `dynmincut._convert.source.Adjacency`.
#[derive(FromPyObject)]
pub(crate) struct Adjacency<'py> {
    /// For each node, a dict from its neighbours to the attributes of the edge.
    neighbors: Bound<'py, PyDict>,
    /// The attribute that holds the weight.
    attribute: Bound<'py, PyString>,
    /// The weight of an edge without it.
    default: Bound<'py, PyAny>,
    /// Called if there are edges, and none has that attribute.
    if_unweighted: Bound<'py, PyAny>,
}

impl Adjacency<'_> {
    /// Lists the edges in the order of `G.edges`.
    pub(crate) fn read(
        &self,
        labels: &Labels,
        is_directed: bool,
        ends: &mut Vec<[Vertex; 2]>,
        mut list: Option<&mut WeightList>,
    ) -> PyResult<()> {
        let py = self.neighbors.py();
        let vertex = |node: &Bound<'_, PyAny>| {
            let lacking =
                || PyValueError::new_err(format!("the graph has no node {}", describe(node)));
            labels.find(&Key::new(node)?)?.ok_or_else(lacking)
        };
        let (mut is_done, mut has_weights, mut step) = (vec![false; labels.len()], false, 0);
        let (mut later, default) = (Vec::new(), self.default.ne(1)?.then_some(&self.default));
        // Python's own iterator raises an exception if another thread changes the dict.
        for item in self.neighbors.call_method0("items")?.try_iter()? {
            let (node, neighbors): (Bound<'_, PyAny>, Bound<'_, PyDict>) = item?.extract()?;
            let u = vertex(&node)?;
            for (neighbor, attributes) in neighbors.iter() {
                let v = vertex(&neighbor)?;
                if !is_done[v] {
                    push(&mut later, (v, attributes)).or_raise()?;
                }
            }
            is_done[u] = !is_directed;
            for (v, attributes) in later.drain(..) {
                if let Some(list) = &mut list {
                    let weight = attributes.cast::<PyDict>()?.get_item(&self.attribute)?;
                    has_weights |= weight.is_some();
                    let pushed = list.push(weight.as_ref().or(default));
                    pushed.map_err(|error| in_row(py, ends.len(), error))?;
                }
                push(ends, [u, v]).or_raise()?;
                step += 1;
                interrupt::pause_at(py, step)?;
            }
            step += 1;
            interrupt::pause_at(py, step)?;
        }
        if list.is_some() && !has_weights && !ends.is_empty() {
            self.if_unweighted.call0()?;
        }
        Ok(())
    }
}
