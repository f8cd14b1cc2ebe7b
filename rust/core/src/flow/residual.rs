//! The state of a local flow: the flow on the edges, and the marks of a search on the vertices.
//!
//! A mark counts only if it has the current *stamp*, so changing the stamp clears all in O(1) time.
//! The flow is in a hash table, at O(1) expected time an edge.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::{Sinks, Stamp};
use crate::Result;
use crate::control::Meter;
use crate::graph::{Graph, Vertex, Weight, ordered, prefetch};

#[derive(Clone, Copy, Default)]
struct Mark {
    /// The last flow problem that sent something through this vertex.
    problem: Stamp,
    /// The last search that visited it, and its entry there.
    visit: Stamp,
    entry: u32,
}

pub(super) enum Visit {
    New,
    Seen(usize),
    Barred,
}

#[derive(Clone, Default)]
pub(super) struct Residual {
    marks: Vec<Mark>,
    problem: Stamp,
    visit: Stamp,
    /// The flow from the lower end to the higher. Flows are sparse, and a small table stays in
    /// the cache where an array over all edges would not.
    flow: FxHashMap<(Vertex, Vertex), i64>,
    used_arcs: Vec<usize>,
    /// How much has reached the sink.
    pub(super) arrived: Weight,
}

impl Residual {
    /// Starts a new problem with no flow, at the cost of the last one's size.
    pub(super) fn reset(&mut self, graph: &Graph, meter: &Meter<'_>) -> Result<()> {
        if self.marks.len() < graph.id_bound() {
            if self.marks.capacity() < graph.id_bound() {
                // Spare room for an eighth more keeps a growing graph at constant time a vertex.
                let room = graph.id_bound() - self.marks.len() + self.marks.len() / 8;
                meter.claim(room * size_of::<Mark>())?;
                self.marks.reserve_exact(room);
            }
            self.marks.resize(graph.id_bound(), Mark::default());
        }
        self.used_arcs.clear();
        self.reset_flow();
        Ok(())
    }

    /// Takes the flow away, but remembers the arcs that it used.
    pub(super) fn reset_flow(&mut self) {
        self.problem.advance(self.marks.iter_mut().map(|mark| &mut mark.problem));
        if self.flow.capacity() > 16 * self.flow.len() + 1024 {
            self.flow = FxHashMap::default();
        }
        self.flow.clear();
        self.arrived = 0;
    }

    /// Makes room for using so many more edges, and for their flow if that `is_kept`.
    #[inline]
    pub(super) fn make_room(
        &mut self,
        edges: usize,
        is_kept: bool,
        meter: &Meter<'_>,
    ) -> Result<()> {
        let wanted = self.flow.len() + edges;
        if is_kept && wanted > self.flow.capacity() {
            // A table has a power of two of places, each with a control byte, and an eighth are
            // free.
            let places = (wanted * 8 / 7).next_power_of_two();
            meter.claim(places * (size_of::<((Vertex, Vertex), i64)>() + 1))?;
            self.flow.reserve(edges);
        }
        meter.make_room(&mut self.used_arcs, edges)
    }

    /// Starts a new search, in which no vertex has been seen.
    pub(super) fn forget_visits(&mut self) {
        self.visit.advance(self.marks.iter_mut().map(|mark| &mut mark.visit));
    }

    #[inline]
    pub(super) fn prefetch(&self, v: Vertex) {
        prefetch(&self.marks, v.index());
    }

    #[inline]
    pub(super) fn visit_of(&self, v: Vertex) -> Visit {
        match self.marks[v] {
            Mark { visit, entry, .. } if visit == self.visit => Visit::Seen(entry as usize),
            Mark { visit: Stamp::BARRED, .. } => Visit::Barred,
            _ => Visit::New,
        }
    }

    #[inline]
    pub(super) fn visit(&mut self, v: Vertex, entry: usize) {
        let mark = &mut self.marks[v];
        (mark.visit, mark.entry) = (self.visit, entry as u32);
    }

    pub(super) fn is_barred(&self, v: Vertex) -> bool {
        self.marks[v].visit == Stamp::BARRED
    }

    pub(super) fn set_barred(&mut self, v: Vertex, is_barred: bool) {
        self.marks[v].visit = if is_barred { Stamp::BARRED } else { Stamp::UNSEEN };
    }

    /// How much more can go from `from` to `to` over an edge of that weight.
    #[inline]
    pub(super) fn capacity(&self, from: Vertex, to: Vertex, weight: Weight) -> Weight {
        weight.wrapping_add_signed(-self.flow(from, to))
    }

    /// Whether more can go from `from` to `to`, whose edge `arc` belongs to. Weights are positive,
    /// so one is fetched only where there is flow.
    #[inline]
    pub(super) fn has_residual(
        &self,
        graph: &Graph,
        (from, to): (Vertex, Vertex),
        arc: usize,
    ) -> bool {
        let flow = self.flow(from, to);
        flow <= 0 || (flow as Weight) < graph.weight(arc)
    }

    #[inline]
    fn flow(&self, from: Vertex, to: Vertex) -> i64 {
        if self.marks[to].problem != self.problem || self.marks[from].problem != self.problem {
            return 0;
        }
        let flow = self.flow.get(&ordered(from, to)).copied().unwrap_or(0);
        if from < to { flow } else { -flow }
    }

    /// Sends `amount` from `from` to `to`, whose edge `arc` belongs to. Returns the capacity left.
    #[inline]
    pub(super) fn send(
        &mut self,
        graph: &Graph,
        (from, to): (Vertex, Vertex),
        arc: usize,
        amount: Weight,
    ) -> Weight {
        let flow = match self.flow.entry(ordered(from, to)) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                self.marks[from].problem = self.problem;
                self.marks[to].problem = self.problem;
                self.used_arcs.push(arc);
                entry.insert(0)
            }
        };
        let direction = if from < to { 1 } else { -1 };
        *flow = flow.wrapping_add((amount as i64).wrapping_mul(direction));
        graph.weight(arc).wrapping_add_signed(-direction * *flow)
    }

    /// Saturates the source's own arcs into the sinks until `amount` has arrived, and returns the work.
    /// No path leaves a sink, so this flow is never taken back and needs no entries. The search
    /// that follows must pass over these arcs.
    #[inline]
    pub(super) fn fill_direct_arcs(
        &mut self,
        graph: &Graph,
        source: Vertex,
        amount: Weight,
        sinks: Sinks<'_>,
    ) -> usize {
        let row = graph.arcs(source);
        for (arc, head) in graph.heads(row.clone()) {
            if self.arrived >= amount {
                return arc - row.start;
            }
            if sinks.contains(head) {
                self.arrived += graph.weight(arc);
                self.used_arcs.push(arc);
            }
        }
        row.len()
    }

    /// Notes the arcs of the path that meets the demand. Nothing reads the flow after that.
    pub(super) fn finish_over(&mut self, arcs: impl Iterator<Item = usize>) {
        self.used_arcs.extend(arcs);
    }

    pub(super) fn used_arcs(&self) -> &[usize] {
        &self.used_arcs
    }
}
