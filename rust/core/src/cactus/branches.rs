//! The largest branch at one node, kept under updates so that a balanced cut costs only its side.
//!
//! A *branch* is all that hangs on the *centre* by one ring. It is the side of a cut, and every cut
//! has a side within a branch. So the largest branch is a most balanced cut, unless it holds more
//! than half of the vertices.
//!
//! Invariant: each of the centre's seats has an entry of at least the size of its branch, not
//! counting the vertices in `joined`. Entries are corrected when they come to the top, so a branch
//! that shrinks or goes costs nothing.

use std::collections::BinaryHeap;

use super::structure::{LiveCactus, NodeId, SeatId};
use crate::Result;
use crate::control::Meter;
use crate::graph::Vertex;

/// The size entered for a branch that has not been walked yet.
const UNKNOWN: u32 = u32::MAX;

#[derive(Clone, Default)]
pub(super) struct Branches {
    /// `None` until a balanced cut is asked for, so that other users pay nothing.
    centre: Option<NodeId>,
    by_size: BinaryHeap<(u32, SeatId)>,
    /// New vertices that may have made a branch larger than its entry.
    joined: Vec<Vertex>,
}

impl Branches {
    /// To be called when a node gains a seat. `seat_bound` is the number of seat ids.
    #[inline]
    pub(super) fn note_seat(&mut self, node: NodeId, seat: SeatId, seat_bound: usize) {
        if self.centre == Some(node) {
            self.by_size.push((UNKNOWN, seat));
            self.limit_notes(seat_bound);
        }
    }

    pub(super) fn note_vertex(&mut self, v: Vertex, node: NodeId, seat_bound: usize) {
        if self.centre.is_some_and(|centre| centre != node) {
            self.joined.push(v);
            self.limit_notes(seat_bound);
        }
    }

    #[inline]
    pub(super) fn note_release(&mut self, node: NodeId) {
        if self.centre == Some(node) {
            self.clear();
        }
    }

    /// With more notes than seats, starting over is cheaper, and memory stays flat.
    fn limit_notes(&mut self, seat_bound: usize) {
        if self.by_size.len() + self.joined.len() > 2 * seat_bound {
            self.clear();
        }
    }

    pub(super) fn clear(&mut self) {
        self.centre = None;
        self.by_size.clear();
        self.joined.clear();
    }

    pub(super) fn has_centre(&self) -> bool {
        self.centre.is_some()
    }
}

/// What a walk over one branch found.
struct Branch {
    nodes: Vec<NodeId>,
    size: u32,
    /// The centre's seat in it.
    seat: SeatId,
}

impl LiveCactus {
    pub(super) fn set_centre(&mut self, centre: NodeId, meter: &Meter<'_>) -> Result<()> {
        meter.claim(self.nodes[centre].seat_count as usize * size_of::<(u32, SeatId)>())?;
        self.branches.clear();
        self.branches.centre = Some(centre);
        let seats = self.seats_of_node.iter(self.nodes[centre].first_seat);
        self.branches.by_size.extend(seats.map(|seat| (UNKNOWN, seat)));
        Ok(())
    }

    /// The nodes of the centre's largest branch, if it has at most half of the vertices. It costs a
    /// walk over that branch, and over those that have changed.
    pub(super) fn largest_branch(
        &mut self,
        vertex_count: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<NodeId>>> {
        let Some(centre) = self.branches.centre else { return Ok(None) };
        // Many notes may name one branch. Past this much work, a pass over the cactus is cheaper.
        let work_limit = meter.work() + 4 * self.seats.id_bound();
        while let Some(&v) = self.branches.joined.last() {
            let node = self.node_of(v);
            if let Some(seat) = self.nodes[node].first_seat.filter(|_| node != centre) {
                let Branch { size, seat, .. } = self.walk_branch(centre, seat, meter)?;
                self.branches.by_size.push((size, seat));
            }
            self.branches.joined.pop();
            if meter.work() > work_limit {
                return Ok(None);
            }
        }
        while let Some(&(noted, seat)) = self.branches.by_size.peek() {
            if self.seats[seat].node != centre {
                self.branches.by_size.pop();
                continue;
            }
            let Branch { nodes, size, .. } = self.walk_branch(centre, seat, meter)?;
            if 2 * size as usize > vertex_count || meter.work() > work_limit {
                break;
            } else if size == noted {
                return Ok(Some(nodes));
            }
            self.branches.by_size.pop();
            self.branches.by_size.push((size, seat));
        }
        Ok(None)
    }

    /// The branch that holds the ring of a seat.
    fn walk_branch(&self, centre: NodeId, start: SeatId, meter: &mut Meter<'_>) -> Result<Branch> {
        let mut branch = Branch { nodes: Vec::new(), size: 0, seat: start };
        // Each node is entered once, by its seat in the ring that leads back to the start.
        let mut entries: Vec<_> = self.seats_of_ring.iter(Some(start)).collect();
        while let Some(entry) = entries.pop() {
            meter.add(1)?;
            let node = self.seats[entry].node;
            if node == centre {
                branch.seat = entry;
                continue;
            }
            branch.nodes.push(node);
            branch.size += self.nodes[node].size;
            for seat in self.seats_of_node.iter(Some(entry)).skip(1) {
                entries.extend(self.seats_of_ring.iter(Some(seat)).skip(1));
            }
        }
        Ok(branch)
    }
}
