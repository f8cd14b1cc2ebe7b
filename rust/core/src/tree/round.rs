//! The minimum cuts between a root and the other terminals, by one flow from each.
//!
//! A cut below k cannot separate the root from a vertex that is k-connected to it. So a flow of up
//! to k may end at any such vertex. The terminals are drained from the highest degree down, and each
//! joins the sink as soon as the degrees have fallen to its own connectivity with the root. The i-th
//! flow then stays within about an i-th of the graph.
//!
//! A terminal that sends its whole degree is a *leaf*. One that falls short is the *leader* of the
//! smallest side of a minimum cut, and the terminals in that side are left to a later round. Smallest
//! sides are unique and do not cross. They do not depend on the sinks or on the flow either, so each
//! thread keeps a flow of its own, and the cuts are the same for any number of threads.

use std::collections::{BTreeMap, BinaryHeap};
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::descent::{Capacity, Descent};
use super::most_lanes;
use super::part::Part;
use crate::Result;
use crate::control::{Control, Meter, threshold};
use crate::graph::{Vertex, Weight};

/// The position of the side that stands for the whole part.
pub(super) const ROOT_SIDE: usize = 0;
/// In `RootRound::values`: nothing is known yet.
const PENDING: Weight = Weight::MAX;
/// What a round is taken to cost, in passes over its graph.
const PASSES: usize = 32;
/// A thread takes at most so many terminals at a time.
const BATCH: usize = threshold(128, 2);
/// It also ends when the leaders that wait to be sinks outnumber the sinks so many times, and by so
/// many more. Flows are long while the sinks are few.
const WAITING_PER_SINK: usize = threshold(4, 1);
const WAITING_AT_FIRST: usize = threshold(8, 0);

pub(super) struct Side {
    pub(super) leader: Vertex,
    pub(super) value: Weight,
    /// Not listed for `ROOT_SIDE`.
    pub(super) members: Vec<Vertex>,
    /// The next larger side.
    pub(super) parent: u32,
}

/// What a round has found. Terminals that it did not decide stay with the root.
pub(super) struct Cuts {
    pub(super) sides: Vec<Side>,
    /// The smallest side that holds each vertex.
    pub(super) home: Vec<u32>,
    /// For each terminal.
    pub(super) is_leaf: Vec<bool>,
    /// The cap for the root's next round.
    pub(super) cap: Weight,
}

/// Accepts the threads' results in the order of the terminals, as if one thread had found them.
struct Acceptor {
    cuts: Cuts,
    next: usize,
    /// The sides that were found ahead of `next`.
    early: BTreeMap<Vertex, Vec<Vertex>>,
    /// The values of the leaders that are not sinks yet, and how many terminals have become sinks.
    waiting: BinaryHeap<Weight>,
    sinks: usize,
    /// The size of all sides together, in the units of `Graph::size`.
    volume: usize,
}

struct RootRound<'a> {
    part: &'a Part,
    /// For each terminal, the level from which on it may be a sink.
    values: Vec<AtomicU64>,
    /// The first terminal that no thread has taken.
    next: AtomicUsize,
    is_over: AtomicBool,
    acceptor: Mutex<Acceptor>,
    report: &'a (dyn Fn(usize) + Sync),
}

/// Without a cap, it decides at least one terminal.
pub(super) fn run(
    part: &Part,
    report: &(dyn Fn(usize) + Sync),
    control: Control<'_>,
) -> Result<Cuts> {
    let graph = &part.graph;
    // A residual capacity is up to twice a weight.
    let most = 2 * (0..graph.arc_bound()).map(|arc| graph.weight(arc)).max().unwrap_or(0);
    if most <= u8::MAX.into() {
        run_with::<u8>(part, report, control)
    } else if most <= u32::MAX.into() {
        run_with::<u32>(part, report, control)
    } else {
        run_with::<u64>(part, report, control)
    }
}

fn run_with<C: Capacity>(
    part: &Part,
    report: &(dyn Fn(usize) + Sync),
    control: Control<'_>,
) -> Result<Cuts> {
    let Part { graph, terminals, .. } = part;
    let affordable = most_lanes(graph, Descent::<C>::bytes(graph));
    let lanes = control.lanes(PASSES * graph.size()).min(terminals - 1).min(affordable);
    control.claim(lanes * Descent::<C>::bytes(graph) + 4 * graph.vertex_count() + 9 * terminals)?;
    let whole = Side { leader: Vertex::new(0), value: 0, members: Vec::new(), parent: 0 };
    let (home, is_leaf) = (vec![0; graph.vertex_count()], vec![false; *terminals]);
    let cuts = Cuts { sides: vec![whole], home, is_leaf, cap: Weight::MAX };
    let (early, waiting) = Default::default();
    let round = RootRound {
        part,
        values: (0..*terminals).map(|_| AtomicU64::new(PENDING)).collect(),
        next: AtomicUsize::new(1),
        is_over: AtomicBool::new(false),
        acceptor: Mutex::new(Acceptor { cuts, next: 1, early, waiting, sinks: 0, volume: 0 }),
        report,
    };
    control.map(vec![(); lanes], |(), meter| {
        round.work::<C>(meter).inspect_err(|_| round.is_over.store(true, Relaxed))
    })?;
    Ok(round.acceptor.into_inner().unwrap_or_else(PoisonError::into_inner).cuts)
}

impl RootRound<'_> {
    /// How well the sinks must be connected to the root when `v` is drained. It never rises.
    fn level(&self, v: Vertex) -> Weight {
        let is_probe = self.part.has_probe && v.index() == 1;
        if is_probe { Weight::MAX } else { self.part.graph.degree(v).min(self.part.cap) }
    }

    /// One thread's share of the terminals.
    fn work<C: Capacity>(&self, meter: &mut Meter<'_>) -> Result<()> {
        let mut flows = Descent::<C>::new(&self.part.graph);
        flows.sink(Vertex::new(0), meter)?;
        let (mut waiting, mut seen) = (BinaryHeap::new(), 1);
        loop {
            // The first flows are the longest, and each one shortens the next.
            let len = (self.next.load(Relaxed) / 16).clamp(1, BATCH);
            let start = self.next.fetch_add(len, Relaxed);
            for v in (start..self.part.terminals.min(start + len)).map(Vertex::new) {
                if self.is_over.load(Relaxed) {
                    return Ok(());
                } else if self.values[v].load(Relaxed) != PENDING {
                    continue;
                }
                let level = self.level(v);
                while seen < v.index() {
                    match self.values[seen].load(Relaxed) {
                        PENDING => break,
                        value if value >= level => flows.sink(Vertex::new(seen), meter)?,
                        value => waiting.push((value, Vertex::new(seen))),
                    }
                    seen += 1;
                    meter.add(4)?;
                }
                while let Some(&(_, sink)) = waiting.peek().filter(|&&(value, _)| value >= level) {
                    flows.sink(sink, meter)?;
                    waiting.pop();
                }
                self.drain(v, &mut flows, meter)?;
            }
            self.accept(&mut self.acceptor(), meter)?;
            if start + len >= self.part.terminals {
                return Ok(());
            }
        }
    }

    fn drain(
        &self,
        v: Vertex,
        flows: &mut Descent<'_, impl Capacity>,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let Part { ref graph, cap, .. } = *self.part;
        let amount = graph.degree(v).min(cap.saturating_add(1));
        let value = flows.drain(v, amount, amount >= self.level(v), meter)?;
        // A cut of just the cap is minimum too, but the sinks may hide it. It counts only if it holds
        // no earlier terminal, since then it is found whatever the sinks are.
        if value < amount && (value < cap || flows.side().iter().all(|&member| member >= v)) {
            let members = meter.copy(flows.side())?;
            let mut acceptor = self.acceptor();
            for &member in members.iter().filter(|&&member| member >= v) {
                self.values.get(member.index()).inspect(|known| known.store(value, Release));
            }
            acceptor.early.insert(v, members);
            return self.accept(&mut acceptor, meter);
        }
        if value >= self.level(v) {
            flows.sink(v, meter)?;
        }
        self.values[v].store(value.min(cap), Release);
        Ok(())
    }

    fn acceptor(&self) -> MutexGuard<'_, Acceptor> {
        self.acceptor.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Takes in the results up to the first that is missing, and ends the round if it goes badly.
    fn accept(&self, acceptor: &mut Acceptor, meter: &Meter<'_>) -> Result<()> {
        let Acceptor { cuts, next, early, waiting, sinks, volume } = acceptor;
        let Part { ref graph, terminals, cap, .. } = *self.part;
        let mut found = 0;
        while *next < terminals && !self.is_over.load(Relaxed) {
            let (v, value) = (Vertex::new(*next), self.values[*next].load(Acquire));
            if value == PENDING {
                break;
            }
            *next += 1;
            let members = early.remove(&v);
            if cuts.home[v] as usize != ROOT_SIDE {
                continue;
            }
            let Some(members) = members else {
                cuts.is_leaf[v] = graph.degree(v) <= cap;
                (found, *sinks) = (found + usize::from(cuts.is_leaf[v]), *sinks + 1);
                continue;
            };
            found += 1;
            *volume += members.iter().map(|&member| graph.arcs(member).len() + 4).sum::<usize>();
            meter.make_room(&mut cuts.sides, 1)?;
            cuts.add(Side { leader: v, value, members, parent: ROOT_SIDE as u32 });
            waiting.push(value);
            while waiting.peek().is_some_and(|&value| value >= self.level(v)) {
                waiting.pop();
                *sinks += 1;
            }
            let is_starved = waiting.len() > WAITING_AT_FIRST + WAITING_PER_SINK * *sinks
                && terminals - *next > 2 * waiting.len();
            if is_starved {
                // Under this cap, a third of such leaders would have been sinks at once.
                let values = std::mem::take(waiting).into_sorted_vec();
                cuts.cap = values[2 * values.len() / 3];
            }
            // Each of several nested sides costs a flow through all that it holds. Once they add up
            // to the graph, it is cheaper to contract them and go on in the parts.
            self.is_over.fetch_or(is_starved || *volume > graph.size(), Relaxed);
        }
        (self.report)(found);
        Ok(())
    }
}

impl Cuts {
    /// Adds a side that lies within no earlier one.
    fn add(&mut self, side: Side) {
        let new = self.sides.len() as u32;
        for &member in &side.members {
            match self.home[member] as usize {
                ROOT_SIDE => self.home[member] = new,
                home if self.sides[home].parent as usize == ROOT_SIDE => {
                    self.sides[home].parent = new;
                }
                _ => {}
            }
        }
        self.sides.push(side);
    }
}
