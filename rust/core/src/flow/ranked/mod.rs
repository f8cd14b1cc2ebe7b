//! A maximum flow into the vertices of a lower rank, which can be added to and taken back.
//!
//! Every cut separates some vertex from all those that rank lower, so these flows meet all cuts. The
//! listing of cuts and the erosions stand on them.
//!
//! A vertex is *pinned* if the current problem fixes its side, by its rank or otherwise. The flow
//! runs between pinned vertices, and saturates a cut. To move a vertex across that cut, more is sent
//! between it and the vertices that are pinned on its side. No such path crosses the cut, so the
//! cut's edges are made *walls*, with no residual capacity either way, and a search costs only the
//! part that changes sides. Taking a flow back costs the arcs that it used.

mod relay;

use super::Stamp;
use crate::Result;
use crate::control::{Meter, threshold};
use crate::flow::multigraph::{ArcId, Multigraph, edge_of, reverse};
use crate::graph::{MAX_TOTAL_WEIGHT, Weight};

/// Up to so many paths are found sooner by a search each than by one that goes on.
const FEW_PATHS: Weight = 3;
/// A shorter log is replayed sooner than it is added up.
const SHORT_LOG: usize = threshold(64, 2);

/// An amount that was sent over an arc, modulo 2**64.
pub(crate) type Sent = (ArcId, Weight);

#[derive(Clone, Copy)]
pub(crate) struct Mark {
    /// It is 0 while the vertex is pinned for every move.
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
    /// The pinned end of a path that has been found and not yet sent over.
    last_path: Option<Reached>,
    /// The search puts off arcs with less residual capacity than this, and these are their steps.
    width: Weight,
    narrow: Vec<Reached>,
    /// After [`Self::send`] has fallen short, a side of a cut of that weight.
    pub(crate) side: Vec<u32>,
    /// The inner vertices of the longest path that a long search of it found, from the last one back.
    pub(crate) way: Vec<u32>,
}

enum Found {
    /// One path has this much residual capacity, which is all that was asked for.
    Path(Weight),
    Exits,
    Nothing,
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
            last_path: None,
            width: 1,
            narrow: Vec::new(),
            side: Vec::new(),
            way: Vec::new(),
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

    /// What has been sent and is neither kept nor taken back yet.
    pub(crate) fn unkept(&self) -> &[Sent] {
        &self.log
    }

    #[inline]
    pub(crate) fn residual(&self, arc: ArcId) -> Weight {
        self.residual[arc as usize]
    }

    /// Returns the weight of the edge, which must carry no flow.
    #[inline]
    pub(crate) fn remove_edge(&mut self, arc: ArcId) -> Weight {
        self.residual[reverse(arc) as usize] = 0;
        std::mem::take(&mut self.residual[arc as usize])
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
        let mut sent = 0;
        (self.fills, self.width) = (0, Weight::MAX);
        while sent < enough {
            match self.search(network, step, enough - sent, meter)? {
                Found::Path(residual) => return Ok(sent + residual),
                Found::Exits => sent += self.fill_tree(Weight::MAX),
                Found::Nothing => break,
            }
        }
        Ok(sent)
    }

    /// Grows a tree to the nearest pinned vertices. It takes wide arcs first (capacity scaling),
    /// since a long path over any arcs would carry next to nothing.
    fn search(
        &mut self,
        network: &Multigraph,
        step: Move,
        missing: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<Found> {
        self.visit.advance(self.marks.iter_mut().map(|mark| &mut mark.visit));
        self.marks[step.vertex as usize].visit = self.visit;
        self.steps.clear();
        self.steps.push(Reached { vertex: step.vertex, parent: 0, arc: 0, amount: Weight::MAX });
        self.exits.clear();
        self.last_path = None;
        self.narrow.clear();
        self.width = self.width.min(missing);
        let (mut next, mut work, mut patience, mut found) = (0, 0, usize::MAX, 0_u64);
        while work <= patience && found < missing {
            if next == self.steps.len() && !(self.exits.is_empty() && self.take_narrower(meter)?) {
                break;
            }
            let Reached { vertex, amount, .. } = self.steps[next];
            let (row, mut unspent) = (network.row(vertex), amount);
            meter.make_room(&mut self.narrow, row.len())?;
            let mut scanned = 0;
            for &(head, arc) in row {
                scanned += 1;
                let arc = step.along(arc);
                let mark = &mut self.marks[head as usize];
                if mark.visit >= self.visit {
                    continue;
                }
                let residual = self.residual[arc as usize];
                if residual == 0 {
                    continue;
                }
                let reached = Reached {
                    vertex: head,
                    parent: next as u32,
                    arc,
                    amount: amount.min(residual),
                };
                if mark.rank > step.root_rank {
                    if residual < self.width {
                        self.narrow.push(reached);
                    } else {
                        mark.visit = self.visit;
                        self.steps.push(reached);
                    }
                    continue;
                }
                if reached.amount >= missing {
                    self.last_path = Some(reached);
                    return meter.add(scanned).map(|()| Found::Path(reached.amount));
                }
                self.exits.push((next as u32, arc));
                found = found.saturating_add(unspent.min(residual));
                if found >= self.width {
                    let is_thin = found < missing / FEW_PATHS;
                    patience = patience.min(if is_thin { 2 * (work + row.len()) } else { work });
                }
                unspent = unspent.saturating_sub(residual);
                if unspent == 0 {
                    break;
                }
            }
            (next, work) = (next + 1, work + scanned);
            meter.add(scanned)?;
        }
        Ok(if self.exits.is_empty() { Found::Nothing } else { Found::Exits })
    }

    /// Lets a search that is stuck go on over narrower arcs, and tells whether there are any.
    fn take_narrower(&mut self, meter: &mut Meter<'_>) -> Result<bool> {
        meter.add(self.narrow.len())?;
        self.narrow.retain(|step| self.marks[step.vertex as usize].visit < self.visit);
        let Some(widest) = self.narrow.iter().map(|step| step.amount).max() else {
            return Ok(false);
        };
        self.width = widest.div_ceil(2);
        for step in self.narrow.iter().filter(|step| step.amount >= self.width) {
            let mark = &mut self.marks[step.vertex as usize];
            if mark.visit < self.visit {
                mark.visit = self.visit;
                self.steps.push(*step);
            }
        }
        Ok(true)
    }

    /// Sends all that the tree can take to its exits, in one pass up and one down, however many
    /// paths that is. Returns the amount.
    fn fill_tree(&mut self, most: Weight) -> Weight {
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
        steps[0].amount = steps[0].amount.min(most);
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
        for (arc, amount) in &mut self.log {
            if *amount > MAX_TOTAL_WEIGHT {
                (*arc, *amount) = (reverse(*arc), amount.wrapping_neg());
            }
        }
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
