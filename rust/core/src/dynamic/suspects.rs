//! The lower bound: a floor, and the pairs of vertices that may have fallen through it.
//!
//! Invariant: counting only the edges of the certificate, every cut weighs at least the floor, or
//! at least the bound of some suspect that it separates. The kernel's cuts are exempt.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::roster::Roster;
use crate::graph::{Vertex, Weight, ordered};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Suspect {
    pub(super) bound: Weight,
    pub(super) pair: (Vertex, Vertex),
    /// Whether a flow has been spent on it before.
    pub(super) was_measured: bool,
}

impl Suspect {
    /// Under the present names of its vertices, unless they have become one.
    pub(super) fn renamed(mut self, roster: &mut Roster) -> Option<Self> {
        roster.rename(&mut self.pair).then_some(self)
    }
}

#[derive(Clone, Default)]
pub(super) struct Suspects {
    floor: Weight,
    /// All are below the floor.
    heap: BinaryHeap<Reverse<Suspect>>,
}

impl Suspects {
    /// Starts over from a floor that has been proved.
    pub(super) fn reset(&mut self, floor: Weight) {
        self.floor = floor;
        self.heap.clear();
    }

    pub(super) fn floor(&self) -> Weight {
        self.floor
    }

    pub(super) fn len(&self) -> usize {
        self.heap.len()
    }

    #[inline]
    pub(super) fn lower_bound(&self) -> Weight {
        self.heap.peek().map_or(self.floor, |lowest| lowest.0.bound)
    }

    pub(super) fn accuse(&mut self, u: Vertex, v: Vertex, bound: Weight) {
        self.push(Suspect { bound, pair: ordered(u, v), was_measured: false });
    }

    /// A suspect that has reached the floor is dropped.
    pub(super) fn push(&mut self, suspect: Suspect) {
        if suspect.bound < self.floor {
            self.heap.push(Reverse(suspect));
        }
    }

    pub(super) fn pop_below(&mut self, level: Weight) -> Option<Suspect> {
        self.heap.peek().filter(|lowest| lowest.0.bound < level)?;
        self.heap.pop().map(|lowest| lowest.0)
    }

    pub(super) fn count_below(&self, level: Weight) -> usize {
        self.heap.iter().filter(|suspect| suspect.0.bound < level).count()
    }

    /// Takes out all below `level` at once, in no particular order.
    pub(super) fn take_below(&mut self, level: Weight) -> Vec<Suspect> {
        let mut kept = std::mem::take(&mut self.heap).into_vec();
        let taken = kept
            .extract_if(.., |suspect| suspect.0.bound < level)
            .map(|suspect| suspect.0)
            .collect();
        self.heap = kept.into();
        taken
    }

    /// Weight put between the lowest suspect's own ends is in every cut that separates them, so an
    /// edge that fails and comes back needs no flow. Tells whether that is so here, in which case
    /// the edge must join the certificate.
    #[inline]
    pub(super) fn credit(&mut self, u: Vertex, v: Vertex, weight: Weight) -> bool {
        let Some(&Reverse(lowest)) =
            self.heap.peek().filter(|lowest| lowest.0.pair == ordered(u, v))
        else {
            return false;
        };
        self.heap.pop();
        self.push(Suspect { bound: lowest.bound + weight, ..lowest });
        true
    }

    /// Lowering the floor is always sound.
    pub(super) fn lower_floor(&mut self, floor: Weight) {
        self.floor = self.floor.min(floor);
        self.heap.retain(|suspect| suspect.0.bound < self.floor);
    }

    pub(super) fn rename(&mut self, roster: &mut Roster) {
        let renamed = std::mem::take(&mut self.heap)
            .into_iter()
            .filter_map(|suspect| suspect.0.renamed(roster));
        self.heap = renamed.map(Reverse).collect();
    }
}
