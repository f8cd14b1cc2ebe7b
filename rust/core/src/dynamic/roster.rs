//! Vertices on their way in or out, which the bounds and the cactus do not cover.
//!
//! Both ways are a contraction read in one direction or the other. A new vertex enters as a twin
//! of its first neighbour, split off from it. A removed one is contracted into an *heir*.
//!
//! Notes that name a removed vertex are resolved to its heir when they are read, with path
//! compression as in a union-find structure.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::graph::{Graph, Vertex, ordered};

#[derive(Clone, Default)]
pub(super) struct Roster {
    /// Vertices that have never had an edge. While there is one, the value is 0 and needs no work.
    pub(super) newcomers: BTreeSet<Vertex>,
    /// Removed vertices that notes may still name. Their ids are not free yet.
    heirs: FxHashMap<Vertex, Vertex>,
    free_ids: Vec<Vertex>,
    /// Where the last search for a covered vertex ended.
    last_found: usize,
}

impl Roster {
    pub(super) fn take_free_id(&mut self) -> Option<Vertex> {
        self.free_ids.pop()
    }

    /// Takes these sorted ids, which must be free. They were freed lately, so they are near the end.
    pub(super) fn take_ids(&mut self, ids: &[Vertex]) {
        let mut others = Vec::new();
        for _ in ids {
            let popped =
                std::iter::from_fn(|| Some(self.free_ids.pop().expect("the ids are free")));
            others.extend(popped.take_while(|free| ids.binary_search(free).is_err()));
        }
        self.free_ids.extend(others.into_iter().rev());
    }

    pub(super) fn is_bequeathed(&self, v: Vertex) -> bool {
        self.heirs.contains_key(&v)
    }

    pub(super) fn free(&mut self, v: Vertex) {
        self.free_ids.push(v);
    }

    pub(super) fn bequeath(&mut self, v: Vertex, heir: Vertex) {
        self.heirs.insert(v, heir);
    }

    pub(super) fn heir_count(&self) -> usize {
        self.heirs.len()
    }

    /// Gives a pair the present names of its vertices, the lower first. Tells whether they differ.
    #[inline]
    pub(super) fn rename(&mut self, pair: &mut (Vertex, Vertex)) -> bool {
        *pair = ordered(self.resolve(pair.0), self.resolve(pair.1));
        pair.0 != pair.1
    }

    /// The vertex itself, or the one that it has been contracted into.
    #[inline]
    fn resolve(&mut self, mut v: Vertex) -> Vertex {
        while let Some(&heir) = self.heirs.get(&v) {
            let next = self.heirs.get(&heir).copied().unwrap_or(heir);
            self.heirs.insert(v, next);
            v = next;
        }
        v
    }

    /// To be called once no note names a removed vertex.
    pub(super) fn free_removed(&mut self) {
        let mut removed: Vec<_> = self.heirs.drain().map(|(v, _)| v).collect();
        removed.sort_unstable_by(|a, b| b.cmp(a));
        self.free_ids.extend(removed);
    }

    /// The number of vertices that are not newcomers.
    pub(super) fn covered_count(&self, graph: &Graph) -> usize {
        graph.vertex_count() - self.newcomers.len()
    }

    /// Any vertex that is not a newcomer.
    pub(super) fn any_covered(&mut self, graph: &Graph) -> Option<Vertex> {
        if self.covered_count(graph) == 0 {
            return None;
        }
        let mut ids =
            (self.last_found..graph.id_bound()).chain(0..self.last_found).map(Vertex::new);
        let found = ids.find(|&v| graph.contains(v) && !self.newcomers.contains(&v))?;
        self.last_found = found.index();
        Some(found)
    }
}
