//! A cactus laid out in a line, so that one side of every cut is a range of nodes.

use std::ops::Range;

use super::structure::{LiveCactus, NodeId};
use crate::Result;
use crate::control::Meter;
use crate::graph::Groups;

/// The nodes in depth-first order, from one that is not empty.
#[derive(Clone)]
pub(super) struct Outline {
    pub(super) nodes: Vec<NodeId>,
    /// The number of vertices before each node, and in all.
    pub(super) vertices_before: Vec<u32>,
    /// For each ring, its node nearest to the start.
    pub(super) ring_tops: Vec<u32>,
    /// For each ring, its other nodes in order, then the end of the last one's branch. Any two of
    /// these bound a cut.
    pub(super) ring_bounds: Groups<u32>,
    /// For each ring, whether its widest cut is shown by the ring above as well.
    pub(super) hangs_on_double: Vec<bool>,
}

impl Outline {
    /// Linear in the cactus, however many vertices it holds.
    pub(super) fn of(cactus: &LiveCactus, meter: &mut Meter<'_>) -> Result<Self> {
        // A node takes its two entries. A seat takes a bound, first listed with its ring and then
        // sorted, and a ring takes its top and the start of its bounds.
        meter.claim(8 * cactus.node_count() + 20 * cactus.seats.len() + 13 * cactus.rings.len())?;
        let mut nodes = Vec::with_capacity(cactus.node_count());
        let (mut ring_tops, mut hangs_on_double) = (Vec::new(), Vec::new());
        // The bounds of all rings, as (ring, position), in the order they are reached.
        let mut bounds = Vec::with_capacity(cactus.seats.len());
        if cactus.weight() == 0 {
            nodes.extend(cactus.live_nodes());
        } else {
            let start = cactus.live_nodes().find(|&node| cactus.nodes[node].size > 0);
            let mut visit = start.map(|node| (node, None));
            // A ring with one of its seats, or with none where its last branch ends.
            let mut stack = Vec::new();
            loop {
                if let Some((node, entered_by)) = visit {
                    let seats = cactus.seats_of_node.iter(cactus.nodes[node].first_seat);
                    for seat in seats.filter(|&seat| Some(seat) != entered_by) {
                        stack.push((ring_tops.len(), None));
                        let others = cactus.seats_of_ring.iter(Some(seat)).skip(1);
                        stack.extend(others.map(|other| (ring_tops.len(), Some(other))));
                        ring_tops.push(nodes.len() as u32);
                        hangs_on_double.push(cactus.nodes[node].is_double());
                    }
                    nodes.push(node);
                }
                let Some((ring, seat)) = stack.pop() else { break };
                meter.add(1)?;
                bounds.push((ring, nodes.len() as u32));
                visit = seat.map(|seat| (cactus.seats[seat].node, Some(seat)));
            }
        }
        let mut vertices_before = vec![0];
        for &node in &nodes {
            vertices_before
                .push(vertices_before[vertices_before.len() - 1] + cactus.nodes[node].size);
        }
        let ring_bounds = Groups::by_key(ring_tops.len(), bounds.iter().copied());
        Ok(Self { nodes, vertices_before, ring_tops, ring_bounds, hangs_on_double })
    }

    pub(super) fn size(&self, nodes: Range<usize>) -> usize {
        (self.vertices_before[nodes.end] - self.vertices_before[nodes.start]) as usize
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.size(0..self.nodes.len())
    }

    /// The nodes of the smaller side of the cut around sorted, disjoint ranges of nodes.
    pub(super) fn smaller_side(&self, ranges: Vec<Range<usize>>) -> Vec<Range<usize>> {
        let size: usize = ranges.iter().map(|range| self.size(range.clone())).sum();
        if 2 * size <= self.vertex_count() {
            return ranges;
        }
        let starts = std::iter::once(0).chain(ranges.iter().map(|range| range.end));
        let ends = ranges.iter().map(|range| range.start).chain([self.nodes.len()]);
        starts.zip(ends).map(|(start, end)| start..end).collect()
    }
}
