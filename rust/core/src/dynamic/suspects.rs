//! The lower bound: a floor, and the pairs of vertices that may have fallen through it.
//!
//! Invariant: counting only the edges of the certificate, every cut weighs at least the floor, or
//! at least the bound of some suspect that it separates. The kernel's cuts are exempt.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::known::Pair;
use super::roster::Roster;
use crate::graph::{Vertex, Weight, ordered};

/// What gave a suspect its bound.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Origin {
    Deletion,
    /// A scan, or a flow that stopped early.
    Proof,
    /// A flow that a cut of that weight stopped, be it a degree.
    Cut,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Suspect {
    pub(super) bound: Weight,
    pub(super) pair: (Vertex, Vertex),
    /// The anchors up to this level do not rest on it. Neither end has a higher level.
    pub(super) level: u32,
    pub(super) origin: Origin,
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
    /// How many came with the floor.
    planted: usize,
}

impl Suspects {
    /// Starts over from a floor that has been proved.
    pub(super) fn reset(&mut self, floor: Weight) {
        self.floor = floor;
        self.heap.clear();
        self.planted = 0;
    }

    /// Takes the suspects that a new floor comes with.
    pub(super) fn plant(&mut self, suspects: Vec<Reverse<Suspect>>) {
        self.planted = suspects.len();
        self.heap = suspects.into();
    }

    pub(super) fn are_planted(&self) -> bool {
        self.planted > 0
    }

    /// How many more there are than came with the floor.
    #[inline]
    pub(super) fn surplus(&self) -> usize {
        self.heap.len().saturating_sub(self.planted)
    }

    /// An end of the lowest suspect, other than `v`.
    pub(super) fn lowest_end_besides(&mut self, v: Vertex, roster: &mut Roster) -> Option<Vertex> {
        loop {
            match self.heap.peek()?.0.renamed(roster) {
                Some(Suspect { pair: (a, b), .. }) => return Some(if a == v { b } else { a }),
                None => self.heap.pop(),
            };
        }
    }

    pub(super) fn floor(&self) -> Weight {
        self.floor
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(self.heap.as_slice())
    }

    pub(super) fn len(&self) -> usize {
        self.heap.len()
    }

    #[inline]
    pub(super) fn lower_bound(&self) -> Weight {
        self.heap.peek().map_or(self.floor, |lowest| lowest.0.bound)
    }

    /// Without memory for the suspect, the floor comes down to its bound instead.
    pub(super) fn accuse(&mut self, (u, v): Pair, bound: Weight, level: u32) {
        if self.heap.try_reserve(1).is_err() {
            self.lower_floor(bound);
        }
        self.push(Suspect { bound, pair: ordered(u, v), level, origin: Origin::Deletion });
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
