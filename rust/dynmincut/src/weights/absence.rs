//! Edges and vertices that are out of the graph for a while.
//!
//! They are really removed, so every query sees the graph without them, and putting them back is an
//! ordinary update too. No other update is allowed meanwhile, so their ids and their room stay free.

use dynmincut_core::support::undoing;
use dynmincut_core::{Error, Vertex, Weight};

use super::exact::Exact;
use super::ledger::{BYTES_PER_SUM, Pair};
use super::{Amount, Result, WeightedGraph};
use crate::error::Failure;

/// An edge's weight in full, to be put back.
pub(super) enum Saved {
    Integer(Weight),
    Float(Exact),
}

pub(super) struct Absence {
    ticket: u64,
    edges: Vec<Pair>,
    vertices: Vec<Vertex>,
    /// What has in fact been removed, the edges of those vertices included.
    removed_edges: Vec<(Pair, Saved)>,
    removed_vertices: Vec<Vertex>,
}

impl WeightedGraph {
    pub(super) fn save(&mut self, [u, v]: Pair) -> Saved {
        self.exact_weight(u, v).map_or_else(|| Saved::Integer(self.core.weight(u, v)), Saved::Float)
    }

    pub(super) fn put_back(&mut self, [u, v]: Pair, weight: Saved) -> Result<()> {
        match weight {
            Saved::Integer(weight) => self.set(u, v, Amount::Int(weight)),
            Saved::Float(weight) => self.set_exact(u, v, weight),
        }
    }

    /// Fails while something is absent.
    #[inline(always)]
    pub fn check_updatable(&self) -> Result<()> {
        if self.absences.is_empty() { Ok(()) } else { Err(Failure::UpdateInsideWithout) }
    }

    /// The vertices that are out for now.
    pub fn absent_vertices(&self) -> impl Iterator<Item = Vertex> {
        self.absences.iter().flat_map(|absence| &absence.removed_vertices).copied()
    }

    /// Removes these until [`Self::end_absence`] gets the ticket that is returned. They may repeat. An
    /// error names the row of an edge that is not there.
    pub fn begin_absence(
        &mut self,
        edges: Vec<Pair>,
        vertices: Vec<Vertex>,
    ) -> std::result::Result<u64, (Option<usize>, Failure)> {
        if let Some(row) = edges.iter().position(|&[u, v]| !self.has_edge(u, v)) {
            return Err((Some(row), Error::NoSuchEdge.into()));
        }
        if !vertices.iter().all(|&v| self.core.contains(v)) {
            return Err((None, Error::NoSuchVertex.into()));
        }
        let ticket = self.absences.last().map_or(0, |last| last.ticket + 1);
        let (removed_edges, removed_vertices) = (Vec::new(), Vec::new());
        let mut absence = Absence { ticket, edges, vertices, removed_edges, removed_vertices };
        let earlier = std::mem::take(&mut self.absences);
        let outcome =
            self.take_out(&mut absence).or_else(|why| self.bring_back(&mut absence).and(Err(why)));
        self.absences = earlier;
        outcome.map_err(|failure| (None, failure))?;
        self.absences.push(absence);
        Ok(ticket)
    }

    /// Puts back what was removed under a ticket. Neither an interrupt nor a lack of memory stops it.
    pub fn end_absence(&mut self, ticket: u64) -> Result<()> {
        let Some(at) = self.absences.iter().position(|it| it.ticket == ticket) else {
            return Ok(());
        };
        // Threads and generators may end theirs out of order. A later absence can then hold an end of
        // an edge that is to come back, so it is lifted meanwhile.
        let mut all = std::mem::take(&mut self.absences);
        all[at..].iter_mut().rev().try_for_each(|absence| self.bring_back(absence))?;
        all.remove(at);
        undoing(|| all[at..].iter_mut().try_for_each(|absence| self.take_out(absence)))?;
        self.absences = all;
        Ok(())
    }

    fn take_out(&mut self, absence: &mut Absence) -> Result<()> {
        let control = self.control();
        control.claim(absence.edges.len() * BYTES_PER_SUM)?;
        for (step, &[u, v]) in absence.edges.iter().enumerate() {
            control.poll_at(step)?;
            if self.has_edge(u, v) {
                absence.removed_edges.push(([u, v], self.save([u, v])));
                self.delete(u, v, None)?;
            }
        }
        for (step, &v) in absence.vertices.iter().enumerate() {
            control.poll_at(step)?;
            if self.core.contains(v) {
                let edges = self.core.tagged_neighbors(v).map(|(u, held)| {
                    let exact = self.exact_weight_of(u, v, held);
                    ([v, u], exact.map_or(Saved::Integer(held.units), Saved::Float))
                });
                control.claim(edges.len() * BYTES_PER_SUM)?;
                absence.removed_edges.extend(edges);
                self.remove_vertex(v)?;
                absence.removed_vertices.push(v);
            }
        }
        Ok(())
    }

    fn bring_back(&mut self, absence: &mut Absence) -> Result<()> {
        undoing(|| {
            absence.removed_vertices.sort_unstable();
            self.core.restore_vertices(&absence.removed_vertices);
            for v in absence.removed_vertices.drain(..) {
                self.floats.iter_mut().for_each(|floats| floats.welcome(v));
            }
            let mut edges = absence.removed_edges.drain(..).rev();
            edges.try_for_each(|(ends, weight)| self.put_back(ends, weight))
        })
    }
}
