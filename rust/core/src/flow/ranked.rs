//! A maximum flow in the skeleton that can be added to, and taken back.
//!
//! A vertex is *pinned* if the current problem fixes its side. The flow runs between pinned vertices,
//! and saturates a cut. To move a vertex across that cut, more is sent between it and the vertices
//! that are pinned on its side. No such path crosses the cut, so the cut's edges are made *walls*,
//! with no residual capacity either way, and a search costs only the part that changes sides.
//!
//! The searches are breadth first, and turn to capacity scaling if many are needed. Taking a flow
//! back costs the arcs that it used.

use super::Stamp;
use super::multigraph::{ArcId, Multigraph, edge_of, reverse};
use crate::Result;
use crate::control::{Meter, threshold};
use crate::graph::Weight;

/// So many searches for one move may use any arc. The later ones take wide paths first (capacity
/// scaling), since shortest paths would saturate many light edges beside a heavy path one by one.
const PLAIN_SEARCHES: usize = threshold(8, 1);
/// Up to so many paths are found sooner by a search each than by one that goes on.
const FEW_PATHS: Weight = 3;
/// A shorter log is replayed sooner than it is added up.
const SHORT_LOG: usize = threshold(64, 2);

/// An amount that was sent over an arc, modulo 2**64.
pub(crate) type Sent = (ArcId, Weight);

#[derive(Clone, Copy)]
pub(crate) struct Mark {
    /// Its place in the order of the roots, counted from 1; 0 while it is pinned.
    pub(crate) rank: u32,
    visit: Stamp,
}

#[derive(Clone, Copy)]
struct Reached {
    vertex: u32,
    parent: u32,
    /// The edge from the parent, in the direction of the flow.
    arc: ArcId,
    /// The least residual capacity on the path to here. Later, how much is to go through here.
    amount: Weight,
}

/// A vertex to be moved across the cut.
#[derive(Clone, Copy)]
pub(crate) struct Move {
    pub(crate) vertex: u32,
    /// Whether it joins the side that the flow comes from.
    pub(crate) is_to_source: bool,
    /// Vertices of this rank or less count as pinned.
    pub(crate) root_rank: u32,
}

impl Move {
    /// An arc of the search, in the direction of the flow.
    #[inline]
    fn along(self, arc: ArcId) -> ArcId {
        arc ^ u32::from(!self.is_to_source)
    }
}

pub(crate) struct RankedFlow {
    pub(crate) marks: Vec<Mark>,
    /// The residual capacity of each arc. Both arcs of a wall have none.
    residual: Vec<Weight>,
    /// The arcs against the cut, with the residual capacity that they had.
    walls: Vec<(ArcId, Weight)>,
    /// What has been sent and is neither kept nor taken back yet.
    log: Vec<Sent>,
    /// How many trees the last move has filled.
    fills: usize,
    visit: Stamp,
    /// The search tree, in breadth-first order.
    steps: Vec<Reached>,
    /// The arcs from steps to pinned vertices.
    exits: Vec<(u32, ArcId)>,
}

enum Found {
    /// One path has this much residual capacity, which is all that was asked for.
    Path(Weight),
    Exits,
    /// No exit. This is the most residual capacity of an arc that was passed over as too narrow.
    Nothing(Weight),
}

impl RankedFlow {
    pub(crate) fn new(weights: &[Weight], ranks: Vec<u32>) -> Self {
        Self {
            steps: Vec::with_capacity(ranks.len()),
            marks: ranks.into_iter().map(|rank| Mark { rank, visit: Stamp::UNSEEN }).collect(),
            residual: weights.iter().flat_map(|&weight| [weight; 2]).collect(),
            walls: Vec::new(),
            log: Vec::new(),
            fills: 0,
            visit: Stamp::UNSEEN,
            exits: Vec::new(),
        }
    }

    /// The cut's arcs must be saturated.
    pub(crate) fn raise_walls(&mut self, cut: &[ArcId]) {
        for against in cut.iter().map(|&arc| reverse(arc)) {
            self.walls.push((against, std::mem::take(&mut self.residual[against as usize])));
        }
    }

    pub(crate) fn lower_walls(&mut self) {
        for (against, residual) in self.walls.drain(..) {
            self.residual[against as usize] = residual;
        }
    }

    pub(crate) fn redo(&mut self, sent: &[Sent]) {
        sent.iter().for_each(|&(arc, amount)| shift(&mut self.residual, arc, amount));
    }

    pub(crate) fn undo(&mut self, sent: &[Sent]) {
        sent.iter().for_each(|&(arc, amount)| shift(&mut self.residual, reverse(arc), amount));
    }

    /// Keeps what the last move has sent, and writes it down for [`Self::undo`].
    pub(crate) fn keep(&mut self, sent: &mut Vec<Sent>) {
        if self.fills > 1 && self.log.len() > SHORT_LOG {
            self.add_up_log();
        }
        sent.clear();
        sent.append(&mut self.log);
    }

    /// How many entries [`Self::keep`] would write.
    pub(crate) fn unkept(&self) -> usize {
        self.log.len()
    }

    /// Takes back what the last move has sent, unless it was kept.
    pub(crate) fn take_back(&mut self) {
        for (arc, amount) in self.log.drain(..) {
            shift(&mut self.residual, reverse(arc), amount);
        }
    }

    /// How much the move adds to the cut's weight, if that is less than `enough`. Otherwise it adds
    /// at least what is returned, and the flow is only fit to be taken back.
    pub(crate) fn cost(
        &mut self,
        network: &Multigraph,
        step: Move,
        enough: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<Weight> {
        let (mut sent, mut narrowest, mut searches) = (0, 1, 0);
        self.fills = 0;
        while sent < enough {
            if searches == PLAIN_SEARCHES {
                narrowest = (enough - sent).div_ceil(2);
            }
            searches += 1;
            match self.search(network, step, enough - sent, narrowest, meter)? {
                Found::Path(residual) => return Ok(sent + residual),
                Found::Exits => sent += self.fill_tree(),
                Found::Nothing(0) => break,
                Found::Nothing(widest) => narrowest = widest.div_ceil(2),
            }
        }
        Ok(sent)
    }

    /// Grows a tree to the nearest pinned vertex, and as far again if many paths are needed.
    fn search(
        &mut self,
        network: &Multigraph,
        step: Move,
        missing: Weight,
        narrowest: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<Found> {
        self.visit.advance(self.marks.iter_mut().map(|mark| &mut mark.visit));
        self.marks[step.vertex as usize].visit = self.visit;
        self.steps.clear();
        self.steps.push(Reached { vertex: step.vertex, parent: 0, arc: 0, amount: Weight::MAX });
        self.exits.clear();
        let (mut next, mut work, mut patience, mut widest_skipped) = (0, 0, usize::MAX, 0);
        while next < self.steps.len() && work <= patience {
            let Reached { vertex, amount, .. } = self.steps[next];
            let (row, mut unspent) = (network.row(vertex), amount);
            let mut scanned = 0;
            for &(head, arc) in row {
                scanned += 1;
                let arc = step.along(arc);
                let (mark, residual) =
                    (&mut self.marks[head as usize], self.residual[arc as usize]);
                if mark.visit >= self.visit {
                    continue;
                }
                if residual < narrowest {
                    widest_skipped = residual.max(widest_skipped);
                    continue;
                }
                let amount = amount.min(residual);
                if mark.rank > step.root_rank {
                    mark.visit = self.visit;
                    self.steps.push(Reached { vertex: head, parent: next as u32, arc, amount });
                    continue;
                }
                if amount >= missing {
                    return meter.add(scanned).map(|()| Found::Path(amount));
                }
                self.exits.push((next as u32, arc));
                let is_thin = amount < missing / FEW_PATHS;
                patience = patience.min(if is_thin { 2 * (work + row.len()) } else { work });
                unspent = unspent.saturating_sub(residual);
                if unspent == 0 {
                    break;
                }
            }
            (next, work) = (next + 1, work + scanned);
            meter.add(scanned)?;
        }
        Ok(if self.exits.is_empty() { Found::Nothing(widest_skipped) } else { Found::Exits })
    }

    /// Sends all that the tree can take to its exits, in one pass up and one down, however many
    /// paths that is. Returns the amount.
    fn fill_tree(&mut self) -> Weight {
        let last = self.exits.last().expect("the search found an exit").0 as usize;
        let steps = &mut self.steps[..=last];
        steps.iter_mut().for_each(|step| step.amount = 0);
        for &(step, arc) in &self.exits {
            steps[step as usize].amount += self.residual[arc as usize];
        }
        for at in (1..steps.len()).rev() {
            let Reached { parent, arc, amount, .. } = steps[at];
            if amount > 0 {
                steps[at].amount = amount.min(self.residual[arc as usize]);
                steps[parent as usize].amount += steps[at].amount;
            }
        }
        self.fills += 1;
        let total = steps[0].amount;
        let mut hand_on = |from: &mut Reached, arc: ArcId, wanted: Weight| {
            let amount = wanted.min(from.amount).min(self.residual[arc as usize]);
            if amount > 0 {
                from.amount -= amount;
                shift(&mut self.residual, arc, amount);
                self.log.push((arc, amount));
            }
            amount
        };
        for at in 1..steps.len() {
            let Reached { parent, arc, amount, .. } = steps[at];
            if amount > 0 {
                steps[at].amount = hand_on(&mut steps[parent as usize], arc, amount);
            }
        }
        for &(step, arc) in &self.exits {
            hand_on(&mut steps[step as usize], arc, Weight::MAX);
        }
        if self.log.len() > self.residual.len() {
            self.add_up_log();
        }
        total
    }

    /// Leaves one entry for each edge, however many searches have sent over it.
    fn add_up_log(&mut self) {
        self.log.sort_unstable();
        self.log.dedup_by(|(arc, amount), (first, sum)| {
            let is_same_edge = edge_of(*arc) == edge_of(*first);
            if is_same_edge {
                *sum = sum.wrapping_add(if arc == first { *amount } else { amount.wrapping_neg() });
            }
            is_same_edge
        });
    }

    /// The cut after a move whose whole cost was found. Its new arcs come first.
    pub(crate) fn cut_after(
        &self,
        network: &Multigraph,
        step: Move,
        before: &[ArcId],
        cut: &mut Vec<ArcId>,
    ) {
        let has_moved = |v: u32| self.marks[v as usize].visit == self.visit;
        cut.clear();
        for &(head, arc) in self.steps.iter().flat_map(|moved| network.row(moved.vertex)) {
            let arc = step.along(arc);
            if !has_moved(head) && self.residual[reverse(arc) as usize] > 0 {
                cut.push(arc);
            }
        }
        let stays = |&&arc: &&ArcId| !has_moved(network.tail(arc)) && !has_moved(network.head(arc));
        cut.extend(before.iter().filter(stays));
    }
}

#[inline]
fn shift(residual: &mut [Weight], arc: ArcId, amount: Weight) {
    residual[arc as usize] = residual[arc as usize].wrapping_sub(amount);
    residual[reverse(arc) as usize] = residual[reverse(arc) as usize].wrapping_add(amount);
}
