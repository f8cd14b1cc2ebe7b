//! The least degree, if it is low enough to matter.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::graph::{Graph, Vertex, Weight};

/// Each vertex whose degree fell to the ceiling or below has an entry of at most that degree.
/// Entries are corrected when they come to the top, so a rising degree costs nothing.
#[derive(Clone, Default)]
pub(super) struct LightVertices {
    ceiling: Weight,
    heap: BinaryHeap<Reverse<(Weight, Vertex)>>,
}

impl LightVertices {
    pub(super) fn reset(&mut self, graph: &Graph, ceiling: Weight) {
        let degrees = graph.vertices().map(|v| (graph.degree(v), v));
        self.heap = degrees.filter(|&(degree, _)| degree <= ceiling).map(Reverse).collect();
        self.ceiling = ceiling;
    }

    /// To be called when a degree falls, and for a new vertex.
    #[inline]
    pub(super) fn note(&mut self, graph: &Graph, v: Vertex) {
        if graph.degree(v) <= self.ceiling {
            self.heap.push(Reverse((graph.degree(v), v)));
            if self.heap.len() > 2 * graph.id_bound() {
                self.reset(graph, self.ceiling);
            }
        }
    }

    #[inline]
    pub(super) fn lightest(&mut self, graph: &Graph) -> Option<(Weight, Vertex)> {
        loop {
            let Reverse((noted, v)) = *self.heap.peek()?;
            if graph.degree(v) == noted && graph.contains(v) {
                return Some((noted, v));
            }
            if graph.contains(v) && graph.degree(v) <= self.ceiling {
                *self.heap.peek_mut()? = Reverse((graph.degree(v), v));
            } else {
                self.heap.pop();
            }
        }
    }
}
