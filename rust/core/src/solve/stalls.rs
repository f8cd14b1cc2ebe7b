//! Proving a graph connected up to the scan's threshold, with no contraction.
//!
//! A lighter cut has a first vertex of the order on its far side, and separates that from all before
//! it. Such a vertex is attached by less than the threshold, so the scan *stalls* there and starts a
//! run. A stall is harmless if the vertex can send what it lacks through later vertices, over their
//! own attachments. Most can within a step or two, as in Padberg and Rinaldi's test on triangles.
//! The others are *doubts*, for an exact flow to settle.

use super::queue::State;
use crate::Result;
use crate::control::{Meter, threshold};
use crate::graph::{Graph, Vertex, Weight};

/// The search at a stall ends after this many arcs for each of the vertex's own.
const SEARCH_WORK: usize = threshold(48, 3);
/// In an expander, k placed vertices are about n/k arcs away. The search gets so many times that too.
const EARLY_WORK: usize = threshold(8, 1);
/// A longer way would be needed at stall after stall, and the sweep finds it only once.
const DEEPEST: u32 = threshold(24, 3) as u32;
/// What an exact flow costs at the least, in arcs.
const DOUBT_WORK: usize = threshold(64, 1);

pub(super) struct Doubt {
    /// The stalled vertex, and a neighbour that came before it.
    pub(super) ends: [Vertex; 2],
    /// The vertex can send this much to those before it.
    pub(super) proved: Weight,
}

pub(super) struct Stalls {
    /// Where the scan starts.
    pub(super) root: Vertex,
    threshold: Weight,
    /// In the scan's order. `None` once they are so many that contraction is the better deal.
    pub(super) doubts: Option<Vec<Doubt>>,
    /// The work that may still go into searches that fail.
    patience: usize,
    steps: Vec<Step>,
}

#[derive(Clone, Copy)]
struct Step {
    vertex: Vertex,
    parent: u32,
    /// Its ancestor next to the stalled vertex.
    branch: u32,
    depth: u32,
    /// What the edge to the parent can still carry.
    room: Weight,
}

impl Stalls {
    pub(super) fn new(root: Vertex, threshold: Weight, patience: usize) -> Self {
        Self { root, threshold, doubts: Some(Vec::new()), patience, steps: Vec::new() }
    }

    /// Looks at a vertex that has just been placed, but has not raised its neighbours. All open
    /// vertices are queued, so their states tell their whole attachments.
    #[inline]
    pub(super) fn examine<S: State>(
        &mut self,
        graph: &Graph,
        v: Vertex,
        place: usize,
        missing: Weight,
        states: &mut [S],
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        if self.doubts.is_none() {
            return Ok(());
        }
        let mut found = 0;
        for (head, weight) in graph.neighbors(v) {
            let attachment = self.threshold - states[head].missing();
            found += weight.min(attachment) * Weight::from(states[head].is_open());
            if found >= missing {
                return Ok(());
            }
        }
        let start = meter.work();
        let limit = SEARCH_WORK * graph.arcs(v).len() + EARLY_WORK * graph.id_bound() / place;
        let short = self.search(graph, v, missing, limit, states, meter)?;
        if short > 0 {
            match (self.patience.checked_sub(meter.work() - start + DOUBT_WORK), &mut self.doubts) {
                (Some(left), Some(doubts)) => {
                    self.patience = left;
                    let earlier = graph.neighbors(v).filter(|&(head, _)| !states[head].is_open());
                    let (neighbor, _) =
                        earlier.max_by_key(|&(_, weight)| weight).expect("it is attached");
                    meter.make_room(doubts, 1)?;
                    doubts.push(Doubt { ends: [v, neighbor], proved: self.threshold - short });
                }
                _ => self.doubts = None,
            }
        }
        Ok(())
    }

    /// Sends what it can along one breadth-first tree, and returns what is still missing. The
    /// vertices of the tree are marked by taking their flags away meanwhile.
    fn search<S: State>(
        &mut self,
        graph: &Graph,
        v: Vertex,
        missing: Weight,
        limit: usize,
        states: &mut [S],
        meter: &mut Meter<'_>,
    ) -> Result<Weight> {
        let steps = &mut self.steps;
        steps.clear();
        steps.push(Step { vertex: v, parent: 0, branch: 0, depth: 0, room: missing });
        let (mut next, mut work) = (0, 0);
        while next < steps.len() && steps[0].room > 0 && work < limit && steps[next].depth < DEEPEST
        {
            let Step { vertex, branch, depth, .. } = steps[next];
            graph.prefetch_heads(steps[(next + 2).min(steps.len() - 1)].vertex);
            if steps[branch as usize].room > 0 {
                let before = work;
                meter.make_room(steps, graph.arcs(vertex).len())?;
                for (head, weight) in graph.neighbors(vertex).take(limit - work) {
                    work += 1;
                    if !states[head].is_queued() {
                        continue;
                    }
                    let lacking = states[head].missing();
                    states[head] = S::new(lacking);
                    graph.prefetch_row(head);
                    let own_branch = if next == 0 { steps.len() as u32 } else { branch };
                    steps.push(Step {
                        vertex: head,
                        parent: next as u32,
                        branch: own_branch,
                        depth: depth + 1,
                        room: weight,
                    });
                    if lacking < self.threshold {
                        fill_way(steps, self.threshold - lacking);
                        if steps[0].room.min(steps[branch as usize].room) == 0 {
                            break;
                        }
                    }
                }
                meter.add(work - before)?;
            }
            next += 1;
        }
        for step in &steps[1..] {
            states[step.vertex] = S::new(states[step.vertex].missing() | S::QUEUED);
        }
        Ok(steps[0].room)
    }
}

/// Sends at most `amount` from the root to the last step.
#[inline]
fn fill_way(steps: &mut [Step], mut amount: Weight) {
    let mut at = steps.len() - 1;
    while at > 0 {
        (amount, at) = (amount.min(steps[at].room), steps[at].parent as usize);
    }
    amount = amount.min(steps[0].room);
    steps[0].room -= amount;
    at = steps.len() - 1;
    while at > 0 {
        steps[at].room -= amount;
        at = steps[at].parent as usize;
    }
}
