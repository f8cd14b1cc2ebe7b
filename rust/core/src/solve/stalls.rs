//! What the scan can prove about a vertex that it does not attach up to its threshold.
//!
//! Every cut has a first vertex of the order on its far side, and separates that from all before it.
//! Below the threshold, such a vertex is attached by too little, so the scan *stalls* there and starts
//! a run. A stall is harmless if the vertex can send what it lacks through later vertices, over their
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
/// A longer path would be needed at stall after stall, and the sweep finds it only once.
const DEEPEST: u32 = threshold(24, 3) as u32;
/// What an exact flow costs at the least, in arcs.
const DOUBT_WORK: usize = threshold(64, 1);

pub(crate) struct Doubt {
    /// The stalled vertex, and one that came before it: a neighbour, if it has any there.
    pub(crate) ends: [Vertex; 2],
    pub(crate) place: u32,
    /// The vertex can send this much to those before it. It is less than the threshold.
    pub(crate) proved: Weight,
}

pub(crate) struct Stalls {
    /// Where the scan starts.
    pub(super) root: Vertex,
    threshold: Weight,
    /// No search tries to prove more than this.
    needed: Weight,
    /// In the scan's order.
    pub(crate) doubts: Vec<Doubt>,
    /// The later vertices that a proof leads through, each with the place of the stall.
    pub(crate) helpers: Vec<(Vertex, u32)>,
    /// The arcs between them, which the scan itself may leave out of the certificate.
    pub(super) detours: Vec<usize>,
    /// The work that may still go into searches that fail, and the flows after them. Without any,
    /// there are no more searches.
    patience: usize,
    steps: Vec<Relay>,
}

#[derive(Clone, Copy)]
struct Relay {
    vertex: Vertex,
    parent: u32,
    /// Its ancestor next to the stalled vertex.
    branch: u32,
    depth: u32,
    /// The arc from the parent, and what it can still carry.
    arc: usize,
    room: Weight,
}

impl Stalls {
    pub(super) fn new(root: Vertex, threshold: Weight, needed: Weight, patience: usize) -> Self {
        let (doubts, helpers, detours, steps) = Default::default();
        Self { root, threshold, needed, doubts, helpers, detours, patience, steps }
    }

    /// Whether so many fell short of what is needed that contraction is a better deal than flows.
    pub(crate) fn are_too_many(&self) -> bool {
        self.patience == 0
    }

    /// Looks at a vertex that has just been placed, but has not raised its neighbours. All open
    /// vertices are queued, so their states tell their whole attachments.
    #[inline]
    pub(super) fn examine<S: State>(
        &mut self,
        graph: &Graph,
        (v, place): (Vertex, u32),
        attachment: Weight,
        states: &mut [S],
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let mut proved = attachment;
        // Where a component starts, no later vertex is attached either.
        if (1..self.needed).contains(&proved) && self.patience > 0 {
            proved += self.send(graph, (v, place), self.needed - proved, states, meter)?;
        }
        if proved < self.threshold {
            let earlier = graph.neighbors(v).filter(|&(head, _)| !states[head].is_open());
            let partner = earlier.max_by_key(|&(_, weight)| weight).map_or(self.root, |(u, _)| u);
            meter.make_room(&mut self.doubts, 1)?;
            self.doubts.push(Doubt { ends: [v, partner], place, proved });
        }
        Ok(())
    }

    /// What the vertex can send through later ones, as far as it takes to reach `missing`.
    #[inline]
    fn send<S: State>(
        &mut self,
        graph: &Graph,
        (v, place): (Vertex, u32),
        missing: Weight,
        states: &mut [S],
        meter: &mut Meter<'_>,
    ) -> Result<Weight> {
        let (mut found, helpers_before) = (0, self.helpers.len());
        meter.make_room(&mut self.helpers, graph.arcs(v).len())?;
        for (head, weight) in graph.neighbors(v) {
            let attachment = self.threshold - states[head].missing();
            let gain = weight.min(attachment) * Weight::from(states[head].is_open());
            self.helpers.push((head, place));
            self.helpers.truncate(self.helpers.len() - usize::from(gain == 0));
            found += gain;
            if found >= missing {
                return Ok(found);
            }
        }
        self.helpers.truncate(helpers_before);
        let start = meter.work();
        let limit =
            SEARCH_WORK * graph.arcs(v).len() + EARLY_WORK * graph.id_bound() / place as usize;
        let short = self.search(graph, v, missing, limit, states, meter)?;
        meter.make_room(&mut self.helpers, self.steps.len())?;
        meter.make_room(&mut self.detours, self.steps.len())?;
        for step in &self.steps[1..] {
            states[step.vertex] = S::new(states[step.vertex].missing() | S::QUEUED);
            if step.room < graph.weight(step.arc) {
                self.helpers.push((step.vertex, place));
                self.detours.push(step.arc);
            }
        }
        if short > 0 {
            self.patience = self.patience.saturating_sub(meter.work() - start + DOUBT_WORK);
        }
        Ok(missing - short)
    }

    /// Sends what it can along one breadth-first tree, and returns what is still missing. The
    /// vertices of the tree are marked by taking their flags away.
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
        steps.push(Relay { vertex: v, parent: 0, branch: 0, depth: 0, arc: 0, room: missing });
        let (mut next, mut work) = (0, 0);
        while next < steps.len() && steps[0].room > 0 && work < limit && steps[next].depth < DEEPEST
        {
            let Relay { vertex, branch, depth, .. } = steps[next];
            graph.prefetch_heads(steps[(next + 2).min(steps.len() - 1)].vertex);
            if steps[branch as usize].room > 0 {
                let before = work;
                meter.make_room(steps, graph.arcs(vertex).len())?;
                for (arc, head) in graph.heads(graph.arcs(vertex)).take(limit - work) {
                    work += 1;
                    if !states[head].is_queued() {
                        continue;
                    }
                    let lacking = states[head].missing();
                    states[head] = S::new(lacking);
                    graph.prefetch_row(head);
                    let own_branch = if next == 0 { steps.len() as u32 } else { branch };
                    steps.push(Relay {
                        vertex: head,
                        parent: next as u32,
                        branch: own_branch,
                        depth: depth + 1,
                        arc,
                        room: graph.weight(arc),
                    });
                    if lacking < self.threshold {
                        fill_path(steps, self.threshold - lacking);
                        if steps[0].room.min(steps[branch as usize].room) == 0 {
                            break;
                        }
                    }
                }
                meter.add(work - before)?;
            }
            next += 1;
        }
        Ok(steps[0].room)
    }
}

/// Sends at most `amount` from the root to the last step.
#[inline]
fn fill_path(steps: &mut [Relay], mut amount: Weight) {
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
