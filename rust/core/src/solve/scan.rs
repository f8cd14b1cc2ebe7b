//! The maximum-adjacency scan of Nagamochi and Ibaraki, with priorities capped at a threshold.
//!
//! The next vertex is always one most heavily attached to those before it. If that attachment
//! reaches the threshold, no lighter cut separates the vertex from the one just before. So the
//! classes to contract are runs of the order. The arcs that attach each vertex, until it reaches
//! the threshold, are a sparse certificate: the same order is valid for them alone.
//!
//! Whether a neighbour is placed cannot be predicted, so the inner loops do without branches.

use std::num::NonZeroU64;
use std::ops::Range;

use super::forest::span;
use super::queue::{Buckets, Heap, Queue, State};
use super::stalls::Stalls;
use crate::Result;
use crate::control::{Control, Meter, even_ranges, threshold};
use crate::graph::{
    Bits, Graph, LOOKAHEAD, MAX_TOTAL_WEIGHT, Partition, VERTICES_IN_CACHE, Vertex, Weight,
};

/// A shorter frontier is not worth a pass over the vertices that are left.
pub(super) const SHORTEST_PULL: usize = threshold(256, 2);
/// Pulling reads memory in order. Beyond the cache, that pays for this many vertices left per
/// frontier vertex.
const PULL_RATIO: usize = 4;
/// A pass over the open vertices lists them for so many ids at a time.
pub(super) const IDS_PER_BATCH: usize = threshold(4096, 5);
/// Most pulls end within this many arcs.
const PULL_BLOCK: usize = threshold(16, 2);
/// So many arcs of a row are looked at together, with a bit of one word for each.
const BLOCK: usize = threshold(64, 3);

pub(crate) struct Scan {
    /// No cut lighter than the threshold splits a class. Each class but the first of a component
    /// is adjacent to an earlier one, and the first holds the scan's start: the lowest vertex, unless
    /// it was a survey.
    pub(crate) classes: Partition,
    pub(crate) proof: Proof,
}

/// What a scan proves about the graph, for later deletions to use.
pub(crate) struct Proof {
    /// Arcs whose edges weigh, across every cut, the threshold or all that the cut weighs.
    pub(crate) certificate: Bits,
    pub(crate) order: Order,
}

/// The vertices as they were scanned. Any prefix of the order is an order for those vertices alone.
pub(crate) struct Order {
    pub(crate) vertices: Vec<Vertex>,
    /// The places of the largest class, or all of them if suspects stand for the stalls.
    pub(crate) longest_run: Range<usize>,
}

/// The order, cut into its runs.
pub(super) struct Runs {
    pub(super) order: Order,
    /// The place after each run.
    ends: Vec<u32>,
    pub(super) is_connected: bool,
}

impl Runs {
    pub(super) fn new(vertices: Vec<Vertex>, ends: Vec<u32>, is_connected: bool) -> Self {
        let (mut start, mut longest_run) = (0, 0..0);
        for end in ends.iter().map(|&end| end as usize) {
            if end - start > longest_run.len() {
                longest_run = start..end;
            }
            start = end;
        }
        Self { order: Order { vertices, longest_run }, ends, is_connected }
    }

    /// The places at which the runs after the first start.
    pub(super) fn later_starts(&self) -> &[u32] {
        self.ends.split_last().map_or(&[], |(_, starts)| starts)
    }

    pub(super) fn classes(&self, graph: &Graph, meter: &mut Meter<'_>) -> Result<Partition> {
        let mut class_of: Vec<Vertex> = meter.zeroed(graph.id_bound())?;
        for (ends, class) in self.ends.windows(2).zip(1..) {
            let run = &self.order.vertices[ends[0] as usize..ends[1] as usize];
            meter.add(run.len())?;
            run.iter().for_each(|&v| class_of[v] = Vertex::new(class));
        }
        Ok(Partition { class_of, count: self.ends.len() })
    }
}

/// Takes the arcs of the certificate, in one of two ways.
pub(super) trait Keeper {
    /// An arc with its tail, and how much of its weight is needed. Tails come in the scan's order.
    #[inline]
    fn keep(&mut self, _tail: Vertex, _arc: usize, _needed: Weight) {}

    /// A set that may be given either arc of an edge instead, in any order.
    #[inline]
    fn as_set(&mut self) -> Option<&mut Bits> {
        None
    }
}

impl<F: FnMut(Vertex, usize, Weight)> Keeper for F {
    #[inline]
    fn keep(&mut self, tail: Vertex, arc: usize, needed: Weight) {
        self(tail, arc, needed);
    }
}

impl Keeper for Bits {
    #[inline]
    fn as_set(&mut self) -> Option<&mut Bits> {
        Some(self)
    }
}

/// Linear time for a small threshold. With a threshold of 1 the classes are the components.
pub(crate) fn scan(graph: &Graph, threshold: Weight, control: Control<'_>) -> Result<Scan> {
    control.claim(graph.arc_bound() / 8)?;
    let mut certificate = Bits::new(graph.arc_bound());
    let runs = scan_keeping(graph, threshold, None, control, &mut certificate)?;
    let classes = runs.classes(graph, &mut control.meter())?;
    Ok(Scan { classes, proof: Proof { certificate, order: runs.order } })
}

/// With `stalls`, it starts where they say, and shows them the first vertex of each later run. With
/// a threshold of 1 there are none.
pub(super) fn scan_keeping(
    graph: &Graph,
    threshold: Weight,
    stalls: Option<&mut Stalls>,
    control: Control<'_>,
    keeper: &mut impl Keeper,
) -> Result<Runs> {
    let (n, mut meter) = (graph.id_bound(), control.meter());
    if threshold == 1 {
        return span(graph, keeper, &mut meter);
    }
    // The buckets may be walked down once for each vertex, a word of bits at a time.
    if threshold < u16::QUEUED
        && threshold as usize / 64 * n <= 4 * graph.size()
        && threshold as usize <= graph.size()
        && graph.edge_count() < Buckets::MOST_EDGES
    {
        let queue = Buckets::new(threshold as usize);
        return Scanner::new(graph, threshold, queue, &meter)?.run(stalls, keeper, control);
    }
    // This leaves the states their spare bit. No attachment is higher, so the order is the same.
    let cap = threshold.min(MAX_TOTAL_WEIGHT);
    let queue = Heap::new(n, &meter)?;
    let mut runs = Scanner::new(graph, cap, queue, &meter)?.run(stalls, keeper, control)?;
    if cap < threshold {
        let ends = (1..=graph.vertex_count() as u32).collect();
        runs = Runs::new(runs.order.vertices, ends, runs.is_connected);
    }
    Ok(runs)
}

struct Scanner<'a, Q: Queue> {
    graph: &'a Graph,
    threshold: Weight,
    is_unit: bool,
    queue: Q,
    states: Vec<Q::State>,
    /// The order so far. The run being grown is at the end.
    placed: Tape,
    /// Those that have risen since the queue was last asked. In a long run most never need it.
    raised: Tape,
}

/// A list with room for all vertices, so that adding one or not takes no branch.
struct Tape {
    vertices: Vec<Vertex>,
    len: usize,
}

impl Tape {
    fn new(most: usize, meter: &Meter<'_>) -> Result<Self> {
        Ok(Self { vertices: meter.zeroed(most + 2 * LOOKAHEAD + 1)?, len: 0 })
    }

    #[inline]
    fn push(&mut self, v: Vertex) {
        self.vertices[self.len] = v;
        self.len += 1;
    }
}

impl<'a, Q: Queue + Sync> Scanner<'a, Q> {
    fn new(graph: &'a Graph, threshold: Weight, queue: Q, meter: &Meter<'_>) -> Result<Self> {
        meter.claim(graph.id_bound() * size_of::<Q::State>())?;
        let states = vec![Q::State::new(threshold | Q::State::QUEUED); graph.id_bound()];
        let placed = Tape::new(graph.vertex_count(), meter)?;
        let raised = Tape::new(graph.vertex_count(), meter)?;
        let is_unit = graph.has_unit_weights();
        Ok(Self { graph, threshold, is_unit, queue, states, placed, raised })
    }

    fn run(
        mut self,
        mut stalls: Option<&mut Stalls>,
        keeper: &mut impl Keeper,
        control: Control<'_>,
    ) -> Result<Runs> {
        let (graph, n) = (self.graph, self.graph.vertex_count());
        let mut meter = control.meter();
        let mut starts =
            stalls.as_ref().map(|stalls| stalls.root).into_iter().chain(graph.vertices());
        let (mut ends, mut components, mut missing) = (Vec::new(), 0, 0);
        let shortest_pull = SHORTEST_PULL.max(graph.id_bound() / 256);
        let pull_ratio = if n > VERTICES_IN_CACHE { PULL_RATIO } else { 1 };
        while self.placed.len < n {
            let start = self.placed.len;
            meter.add(self.raised.len * Q::WORK[0] + Q::WORK[1])?;
            let first = self.pop(missing, &meter)?.unwrap_or_else(|| {
                components += 1;
                starts.find(|&v| self.states[v].is_open()).expect("not all are placed")
            });
            missing = std::mem::take(&mut self.states[first]).missing();
            self.placed.push(first);
            if let Some(stalls) = stalls.as_mut().filter(|_| start > 0) {
                let (stalled, attachment) = ((first, start as u32), self.threshold - missing);
                stalls.examine(graph, stalled, attachment, &mut self.states, &mut meter)?;
            }
            let mut next = start;
            // Once all are placed, the arcs that are left can change nothing.
            while next < self.placed.len && self.placed.len < n {
                let frontier = self.placed.len - next;
                if frontier >= shortest_pull
                    && pull_ratio * frontier >= n - self.placed.len
                    && let Some(certificate) = keeper.as_set()
                {
                    self.pull(next, certificate, control)?;
                    next += frontier;
                } else {
                    meter.add(self.push(next, keeper) + 1)?;
                    next += 1;
                }
            }
            meter.make_room(&mut ends, 1)?;
            ends.push(self.placed.len as u32);
        }
        let mut vertices = self.placed.vertices;
        vertices.truncate(n);
        Ok(Runs::new(vertices, ends, components <= 1))
    }

    /// One of the most heavily attached vertices that are left.
    #[inline]
    fn pop(&mut self, last_missing: Weight, meter: &Meter<'_>) -> Result<Option<Vertex>> {
        let raised = &self.raised.vertices[..std::mem::take(&mut self.raised.len)];
        self.queue.make_room(raised.len(), meter)?;
        for &v in raised {
            let missing = self.states[v].missing();
            let is_open = missing > 0;
            // Only a vertex that is as well attached as the last one is likely to come soon.
            self.graph.prefetch_row(Vertex::new(v.index() * usize::from(missing <= last_missing)));
            self.states[v] = Q::State::new(missing | (Q::State::QUEUED * Weight::from(is_open)));
            self.queue.raise(v, (self.threshold - missing) * Weight::from(is_open));
        }
        Ok(self.queue.pop(&self.states))
    }

    /// Attaches open vertices by so much more each, and tells how much of that they needed.
    #[inline]
    fn attach(
        &mut self,
        gains: impl Iterator<Item = (Vertex, Weight, usize)>,
        mut tell: impl FnMut(usize, Weight),
    ) {
        // As locals these stay in registers.
        let (placed, raised) = (&mut self.placed.vertices[..], &mut self.raised.vertices[..]);
        let (mut placed_len, mut raised_len) = (self.placed.len, self.raised.len);
        let states = &mut self.states[..];
        for (v, weight, arc) in gains {
            let state = states[v];
            let left = state.missing().saturating_sub(weight);
            states[v] = Q::State::new(left);
            (placed[placed_len], raised[raised_len]) = (v, v);
            placed_len += usize::from(left == 0);
            raised_len += usize::from(state.is_queued() & (left > 0));
            tell(arc, state.missing() - left);
        }
        (self.placed.len, self.raised.len) = (placed_len, raised_len);
    }

    /// Attaches the neighbours of one vertex of the run. Returns the length of its row.
    #[inline]
    fn push(&mut self, position: usize, keeper: &mut impl Keeper) -> usize {
        let graph = self.graph;
        // Beyond the end of the order the tape holds some vertex too, which does no harm.
        let upcoming = &self.placed.vertices[position..=position + 2 * LOOKAHEAD];
        graph.prefetch_queue(|ahead| Some(upcoming[ahead]), !self.is_unit);
        let tail = upcoming[0];
        let arcs = graph.arcs(tail);
        let (mut first_arc, is_unit) = (arcs.start, self.is_unit);
        let weight = |arc| if is_unit { 1 } else { graph.weight(arc) };
        for heads in graph.head_slice(arcs.clone()).chunks(BLOCK) {
            let states = &self.states[..];
            let mut open = mask(heads, |head| states[head].is_open());
            if let Some(certificate) = keeper.as_set() {
                certificate.include_word(first_arc, open);
            }
            let gains = std::iter::from_fn(|| {
                let offset = NonZeroU64::new(open)?.trailing_zeros() as usize;
                open &= open - 1;
                let arc = first_arc + offset;
                Some((heads[offset], weight(arc), arc))
            });
            self.attach(gains, |arc, needed| keeper.keep(tail, arc, needed));
            first_arc += BLOCK;
        }
        arcs.len()
    }

    /// Does what pushing all of the run from `start` would, from the other end of the arcs. Those
    /// vertices are all at the threshold, so their order does not matter, and threads can share
    /// out the vertices that are left.
    fn pull(&mut self, start: usize, certificate: &mut Bits, control: Control<'_>) -> Result<()> {
        let (graph, n) = (self.graph, self.graph.id_bound());
        let mut is_frontier = Bits::new(n);
        let frontier = &self.placed.vertices[start..self.placed.len];
        frontier.iter().for_each(|v| is_frontier.set(v.index(), true));
        let lanes = control.lanes(graph.size() / n * (graph.vertex_count() - self.placed.len));
        control.claim((lanes - 1) * graph.arc_bound() / 8)?;
        let mut kept = vec![std::mem::take(certificate)];
        kept.resize_with(lanes, || Bits::new(graph.arc_bound()));
        let shares = even_ranges(n, if lanes > 1 { 16 * lanes } else { 1 });
        let attached = control.map_with(&mut kept, shares, |kept, share, meter| {
            let (mut attached, mut open) = (Vec::new(), Vec::new());
            for first in share.clone().step_by(IDS_PER_BATCH) {
                let states = self.states[first..share.end].iter();
                list_open(first, states.map(|state| state.is_open()), &mut open);
                meter.make_room(&mut attached, open.len())?;
                for (at, &v) in open.iter().enumerate() {
                    graph.prefetch_start(|ahead| open.get(at + ahead).copied());
                    meter.add(graph.arcs(v).len() + 1)?;
                    let found = self.pull_one(v, &is_frontier, kept);
                    if found > 0 {
                        attached.push((v, Q::State::new(found.min(self.threshold))));
                    }
                }
            }
            Ok(attached)
        })?;
        *certificate = kept.swap_remove(0);
        kept.iter().for_each(|kept| certificate.include(kept));
        self.attach(
            attached.into_iter().flatten().map(|(v, found)| (v, found.into(), 0)),
            |_, _| (),
        );
        Ok(())
    }

    /// The weight of the arcs from `v` to the frontier, as far as they are needed.
    #[inline]
    fn pull_one(&self, v: Vertex, is_frontier: &Bits, kept: &mut Bits) -> Weight {
        let (missing, mut found) = (self.states[v].missing(), 0);
        let arcs = self.graph.arcs(v);
        let mut first_arc = arcs.start;
        for heads in self.graph.head_slice(arcs).chunks(PULL_BLOCK) {
            let offered = mask(heads, |head| is_frontier.get(head.index()));
            let mut left = offered;
            while left != 0 && found < missing {
                let arc = first_arc + left.trailing_zeros() as usize;
                found += if self.is_unit { 1 } else { self.graph.weight(arc) };
                left &= left - 1;
            }
            kept.include_word(first_arc, offered ^ left);
            if found >= missing {
                break;
            }
            first_arc += PULL_BLOCK;
        }
        found
    }
}

/// The open vertices of one batch of ids, from `first` on. A list can be prefetched from.
pub(super) fn list_open(
    first: usize,
    flags: impl ExactSizeIterator<Item = bool>,
    open: &mut Vec<Vertex>,
) {
    open.resize(flags.len().min(IDS_PER_BATCH), Vertex::default());
    let mut len = 0;
    for (is_open, id) in flags.take(IDS_PER_BATCH).zip(first..) {
        open[len] = Vertex::new(id);
        len += usize::from(is_open);
    }
    open.truncate(len);
}

/// A bit for each of at most 64 vertices, the lowest for the first.
#[inline]
fn mask(vertices: &[Vertex], test: impl Fn(Vertex) -> bool) -> u64 {
    vertices.iter().rfold(0, |mask, &v| 2 * mask + u64::from(test(v)))
}
