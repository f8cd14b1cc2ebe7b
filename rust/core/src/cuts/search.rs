//! The minimal cuts of the skeleton, lightest first, by Lawler's method for the k best solutions.
//!
//! The vertices are ranked, and a cut belongs to its *root*: the first vertex that it separates
//! from all earlier ones of the block. So there is one problem for each root, to be solved by a
//! flow. Any other minimal cut of a problem lacks an edge of the one found, and so has an end of
//! such an edge on the other side. That splits the problem into one for each end: it is moved
//! across, and the ends before it are pinned where they are.
//!
//! So a cut of k edges costs at most 2k flows, each of which adds to the flow of its parent problem.
//! The problems wait in a heap by their lower bounds.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::chains::Skeleton;
use super::growth::Growth;
use super::minimal::Minimality;
use crate::Result;
use crate::control::Meter;
use crate::flow::multigraph::{ArcId, Multigraph, NONE, edge_of, is_forward, scrambled};
use crate::flow::ranked::{Move, RankedFlow, Sent};
use crate::graph::Weight;

/// A problem, the marks, and a step of a search.
const BYTES_PER_VERTEX: usize = 57;

/// A problem that waits its turn. Its flow is not kept.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Problem {
    /// None of its cuts is lighter.
    bound: Reverse<Weight>,
    /// Of equal bounds the newest goes first, which keeps the queue short and its flow near the last one.
    birth: u64,
    /// What it was split from; [`NONE`] for the problem of a root.
    parent: u32,
    /// Which end of the parent's cut it moves; or the root.
    end: u32,
}

/// A problem with its lightest cut.
#[derive(Default)]
struct Solved {
    parent: u32,
    end: u32,
    depth: usize,
    root_rank: u32,
    value: Weight,
    /// From the root's side to the other.
    cut: Vec<ArcId>,
    /// What its flow adds to the parent's.
    sent: Vec<Sent>,
    /// How many problems, waiting or solved, and places of the path refer to it.
    holders: u32,
}

impl Solved {
    /// Ends are numbered two to an arc, the tail first.
    fn end(&self, network: &Multigraph, end: u32) -> Move {
        let vertex = network.tail(self.cut[end as usize / 2] ^ (end & 1));
        Move { vertex, is_to_source: !is_forward(end), root_rank: self.root_rank }
    }
}

pub(super) struct Search {
    skeleton: Skeleton,
    max_value: Weight,
    queue: BinaryHeap<Problem>,
    births: u64,
    solved: Vec<Solved>,
    /// Places in `solved` that nothing holds.
    vacant: Vec<u32>,
    /// The problem whose flow and pins are in place, after its ancestors. Each comes with the
    /// length of `pins` that it needs.
    path: Vec<(u32, usize)>,
    /// The pinned vertices, with their ranks.
    pins: Vec<(u32, u32)>,
    /// The ends of the last problem of the path that it is yet to be split by.
    unsplit: std::ops::Range<u32>,
    flow: RankedFlow,
    minimality: Minimality,
    growth: Growth,
}

/// Ranks the vertices as they turn up among the arcs in a random order. The earlier ones are then
/// spread over the graph, and a search from the i-th meets one after about an i-th of the arcs.
/// Hubs go before all, since a flow into a hub needs many paths, and a search finds only one.
fn ranks(network: &Multigraph) -> Vec<u32> {
    let hub_len = network.ends().len().isqrt();
    let key = |v: usize| match network.row(v as u32).len() {
        len if len > hub_len => 0,
        len => (scrambled(v) >> 32) / len as u64,
    };
    let mut order: Vec<_> = (0..network.vertex_count()).map(|v| key(v) << 32 | v as u64).collect();
    order.sort_unstable();
    let mut ranks = vec![0; order.len()];
    order.iter().zip(1..).for_each(|(&entry, rank)| ranks[entry as u32 as usize] = rank);
    ranks
}

impl Search {
    /// Roots go by their numbers, which suits the cache. With `wants_large_sides` the earliest in
    /// rank go before them, since the large sides are theirs.
    pub(super) fn new(
        skeleton: Skeleton,
        max_value: Weight,
        wants_large_sides: bool,
        meter: &Meter<'_>,
    ) -> Result<Self> {
        let [vertices, edges] = [skeleton.network.vertex_count(), skeleton.weights.len()];
        meter.claim(BYTES_PER_VERTEX * vertices + 2 * size_of::<Weight>() * edges)?;
        // A block with a junction has no bridge.
        let bound = Reverse(2 * skeleton.weights.iter().min().unwrap_or(&0));
        let (ranks, births) = (ranks(&skeleton.network), 2 * vertices as u64);
        let preferred = if wants_large_sides { vertices.isqrt() as u32 } else { 0 };
        let root = |(end, &rank): (u32, &u32)| {
            let birth = if rank <= preferred { births - u64::from(rank) } else { end.into() };
            Problem { bound, birth, parent: NONE, end }
        };
        Ok(Self {
            queue: (0..).zip(&ranks).map(root).collect(),
            flow: RankedFlow::new(&skeleton.weights, ranks),
            minimality: Minimality::new(&skeleton, max_value),
            skeleton,
            max_value,
            births,
            solved: Vec::new(),
            vacant: Vec::new(),
            path: Vec::new(),
            pins: Vec::new(),
            unsplit: 0..0,
            growth: Growth::default(),
        })
    }

    /// The next cut, if it is lighter than `limit`. After an error it goes on where it was.
    pub(super) fn next_below(
        &mut self,
        limit: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<Option<&[ArcId]>> {
        loop {
            self.split(meter)?;
            let Some(&problem) = self.queue.peek().filter(|problem| problem.bound.0 < limit) else {
                return Ok(None);
            };
            if let Some(found) = self.solve(problem, meter)? {
                return Ok(Some(&self.solved[found as usize].cut));
            }
        }
    }

    /// How much to send on top of `value` when the cuts of weight `level` are due. A flow to the
    /// end could cost far more than the cuts that will ever be taken; this doubles its bound.
    fn enough(&self, value: Weight, level: Weight) -> Weight {
        (2 * level).min(self.max_value) + 1 - value
    }

    /// Queues the parts of the problem that was solved last.
    fn split(&mut self, meter: &mut Meter<'_>) -> Result<()> {
        while !self.unsplit.is_empty() {
            let (parent, end) = (self.path[self.path.len() - 1].0, self.unsplit.start);
            let Solved { value, .. } = self.solved[parent as usize];
            let step = self.solved[parent as usize].end(&self.skeleton.network, end);
            if self.flow.marks[step.vertex as usize].rank > step.root_rank {
                let enough = self.enough(value, value);
                let cost = self.flow.cost(&self.skeleton.network, step, enough, meter);
                self.flow.take_back();
                let bound = value + cost?;
                if bound <= self.max_value {
                    meter.make_heap_room(&mut self.queue, 1)?;
                    self.enqueue(Problem {
                        bound: Reverse(bound),
                        birth: self.births,
                        parent,
                        end,
                    });
                    self.births += 1;
                }
                self.pin(step.vertex);
            }
            self.unsplit.start += 1;
        }
        Ok(())
    }

    fn enqueue(&mut self, problem: Problem) {
        self.hold(problem.parent);
        self.queue.push(problem);
    }

    /// Takes the first problem of the queue. If its lightest cut is at its bound, it becomes the
    /// end of the path, and is returned if that cut is minimal. Otherwise it waits again.
    fn solve(&mut self, problem: Problem, meter: &mut Meter<'_>) -> Result<Option<u32>> {
        let Problem { bound: Reverse(bound), parent, end, .. } = problem;
        self.go_to(parent, meter)?;
        self.pin_ends(parent, end);
        if self.vacant.is_empty() {
            meter.make_room(&mut self.solved, 1)?;
            self.vacant.push(self.solved.len() as u32);
            self.solved.push(Solved::default());
        }
        let place = self.vacant[self.vacant.len() - 1];
        let (step, before, value) = match self.solved.get(parent as usize) {
            Some(parent) => {
                (parent.end(&self.skeleton.network, end), &parent.cut[..], parent.value)
            }
            None => {
                let root_rank = self.flow.marks[end as usize].rank;
                (Move { vertex: end, is_to_source: true, root_rank }, &[][..], 0)
            }
        };
        self.flow.raise_walls(before);
        let enough = self.enough(value, bound);
        let value = value + self.flow.cost(&self.skeleton.network, step, enough, meter)?;
        if value != bound {
            self.queue.pop();
            // Nothing flows from the first vertex of a block, which is no cut's root.
            if (1..=self.max_value).contains(&value) {
                self.enqueue(Problem { bound: Reverse(value), ..problem });
            }
            self.release(parent);
            return Ok(None);
        }

        let mut cut = std::mem::take(&mut self.solved[place as usize].cut);
        let before = self.solved.get(parent as usize).map_or(&[][..], |parent| &parent.cut);
        self.flow.cut_after(&self.skeleton.network, step, before, &mut cut);
        debug_assert_eq!(value, cut.iter().map(|&arc| self.skeleton.weights[edge_of(arc)]).sum());
        // A minimal cut holds no other cut, so splitting by any cut within this one misses none.
        let split_by = self.minimality.front_cut(&self.skeleton, &mut cut, meter)?;
        let is_minimal = split_by == cut.len();
        let mut sent = std::mem::take(&mut self.solved[place as usize].sent);
        let lacking = self.flow.unkept().len().saturating_sub(sent.capacity());
        let fresh = if sent.capacity() == 0 { size_of_val(&cut[..]) } else { 0 };
        self.growth.claim(2 * (fresh + lacking * size_of::<Sent>()), meter)?;
        if is_minimal {
            self.minimality.remember(&cut, value, meter)?;
        }

        // The waiting problem's hold on the parent passes to the solved one.
        self.queue.pop();
        self.vacant.pop();
        self.flow.keep(&mut sent);
        self.flow.lower_walls();
        self.flow.raise_walls(&cut);
        self.pin(step.vertex);
        let (depth, root_rank) = (self.path.len(), step.root_rank);
        self.solved[place as usize] =
            Solved { parent, end, depth, root_rank, value, cut, sent, holders: 1 };
        self.path.push((place, self.pins.len()));
        self.unsplit = 0..2 * split_by as u32;
        Ok(is_minimal.then_some(place))
    }

    /// Puts the flow and the pins of a solved problem in place, or none for [`NONE`]. Whatever an
    /// unfinished step has left is cleared first.
    fn go_to(&mut self, target: u32, meter: &mut Meter<'_>) -> Result<()> {
        self.flow.take_back();
        self.flow.lower_walls();
        let (mut way, mut shared) = (Vec::new(), target);
        let depth = loop {
            let Some(solved) = self.solved.get(shared as usize) else { break 0 };
            if self.path.get(solved.depth).is_some_and(|&(place, _)| place == shared) {
                break solved.depth + 1;
            }
            way.push(shared);
            shared = solved.parent;
        };
        let mut work = 1;
        while self.path.len() > depth {
            let (place, _) = self.path.pop().expect("the path is longer than that");
            work += self.solved[place as usize].sent.len() + 1;
            self.flow.undo(&self.solved[place as usize].sent);
            self.release(place);
        }
        let kept = self.path.last().map_or(0, |&(_, pins)| pins);
        for (v, rank) in self.pins.drain(kept..) {
            self.flow.marks[v as usize].rank = rank;
        }
        for place in way.into_iter().rev() {
            let Solved { parent, end, ref sent, .. } = self.solved[place as usize];
            work += sent.len() + 1;
            self.flow.redo(sent);
            self.pin_ends(parent, end + 1);
            self.hold(place);
            self.path.push((place, self.pins.len()));
        }
        meter.add(work)
    }

    /// Pins the first ends of a solved problem's cut. A root needs no pin, having its rank.
    fn pin_ends(&mut self, place: u32, count: u32) {
        for end in 0..if place == NONE { 0 } else { count } {
            self.pin(self.solved[place as usize].end(&self.skeleton.network, end).vertex);
        }
    }

    fn pin(&mut self, v: u32) {
        let rank = std::mem::take(&mut self.flow.marks[v as usize].rank);
        if rank > 0 {
            self.pins.push((v, rank));
        }
    }

    fn hold(&mut self, place: u32) {
        if let Some(solved) = self.solved.get_mut(place as usize) {
            solved.holders += 1;
        }
    }

    fn release(&mut self, mut place: u32) {
        while let Some(solved) = self.solved.get_mut(place as usize) {
            solved.holders -= 1;
            if solved.holders > 0 {
                break;
            }
            self.vacant.push(place);
            place = solved.parent;
        }
    }
}
