//! The maximum-adjacency scan of Nagamochi and Ibaraki, with priorities capped at a threshold.
//!
//! The next vertex is always one most heavily attached to those before it. If that attachment
//! reaches the threshold, no lighter cut separates the vertex from the one just before. So the
//! classes to contract are runs of the order. The arcs that attach each vertex, until it reaches
//! the threshold, are a sparse certificate: the same order is valid for them alone.

use std::ops::Range;

use super::queue::{Buckets, Heap, Queue};
use crate::Result;
use crate::control::{Control, even_ranges, threshold};
use crate::graph::{Bits, Graph, Partition, Vertex, Weight};

/// A shorter frontier is not worth a pass over the vertices that are left.
const SHORTEST_PULL: usize = threshold(256, 2);
/// Pulling reads memory in order, and so pays for this many vertices left per frontier vertex.
const PULL_RATIO: usize = 4;

pub(crate) struct Scan {
    /// No cut lighter than the threshold splits a class. Each class but the first of a component
    /// is adjacent to an earlier one, and the first holds the lowest vertex.
    pub(crate) classes: Partition,
    pub(crate) is_connected: bool,
    pub(crate) proof: Proof,
}

/// What a scan proves about the graph, for later deletions to use.
pub(crate) struct Proof {
    /// Arcs whose edges weigh, across every cut, the threshold or all that the cut weighs.
    pub(crate) certificate: Bits,
    pub(crate) order: Order,
}

/// The vertices as they were scanned. Any start of the order is an order for those vertices alone.
pub(crate) struct Order {
    pub(crate) vertices: Vec<Vertex>,
    /// The places of the largest class.
    pub(crate) longest_run: Range<usize>,
}

/// Takes the arcs of the certificate.
pub(super) trait Keeper {
    /// An arc with its tail, and how much of its weight is needed. Tails come in the scan's order.
    fn keep(&mut self, tail: Vertex, arc: usize, needed: Weight);

    /// A set that may be given either arc of an edge instead, in any order.
    fn as_set(&mut self) -> Option<&mut Bits> {
        None
    }
}

impl<F: FnMut(Vertex, usize, Weight)> Keeper for F {
    fn keep(&mut self, tail: Vertex, arc: usize, needed: Weight) {
        self(tail, arc, needed);
    }
}

impl Keeper for Bits {
    #[inline]
    fn keep(&mut self, _: Vertex, arc: usize, _: Weight) {
        self.set(arc, true);
    }

    fn as_set(&mut self) -> Option<&mut Bits> {
        Some(self)
    }
}

/// Linear time for a small threshold. With a threshold of 1 the classes are the components.
pub(crate) fn scan(graph: &Graph, threshold: Weight, control: Control<'_>) -> Result<Scan> {
    control.claim(graph.arc_bound() / 8)?;
    let mut certificate = Bits::new(graph.arc_bound());
    let (classes, is_connected, order) = scan_keeping(graph, threshold, control, &mut certificate)?;
    Ok(Scan { classes, is_connected, proof: Proof { certificate, order } })
}

/// Returns the classes, whether the graph is connected, and the order.
pub(super) fn scan_keeping(
    graph: &Graph,
    threshold: Weight,
    control: Control<'_>,
    keeper: &mut impl Keeper,
) -> Result<(Partition, bool, Order)> {
    let n = graph.id_bound();
    // A vertex has a class, a place in the order, and about two words in the queue.
    control.claim(n * if threshold == 1 { 10 } else { 16 })?;
    // Buckets may be walked down once for each vertex.
    if threshold < Buckets::RAISED.into() && threshold as usize * n <= 4 * graph.size() {
        Scanner::new(graph, threshold, Buckets::new(n, threshold as usize)).order(keeper, control)
    } else {
        Scanner::new(graph, threshold, Heap::new(n)).order(keeper, control)
    }
}

struct Scanner<'a, Q> {
    graph: &'a Graph,
    threshold: Weight,
    queue: Q,
    /// Vertices that have their class. One bit each, so that most arcs cost no cache miss.
    is_placed: Bits,
    /// Those vertices in order. The class being grown is at the end.
    placed: Vec<Vertex>,
    unplaced: usize,
}

impl<'a, Q: Queue + Sync> Scanner<'a, Q> {
    fn new(graph: &'a Graph, threshold: Weight, queue: Q) -> Self {
        let (is_placed, unplaced) = (Bits::new(graph.id_bound()), graph.vertex_count());
        Self { graph, threshold, queue, is_placed, placed: Vec::with_capacity(unplaced), unplaced }
    }

    fn order(
        mut self,
        keeper: &mut impl Keeper,
        control: Control<'_>,
    ) -> Result<(Partition, bool, Order)> {
        let graph = self.graph;
        let mut meter = control.meter();
        let mut classes = Partition { class_of: bytemuck::zeroed_vec(graph.id_bound()), count: 0 };
        let mut starts = graph.vertices();
        let (mut components, mut longest_run) = (0, 0..0);
        let shortest_pull = SHORTEST_PULL.max(graph.id_bound() / 256);
        while self.unplaced > 0 {
            let first = self.queue.pop(&self.is_placed).unwrap_or_else(|| {
                components += 1;
                starts.find(|v| !self.is_placed.get(v.index())).expect("not all are placed")
            });
            let start = self.placed.len();
            self.place(first);
            let mut next = start;
            // Once all are placed, the arcs that are left can change nothing.
            while next < self.placed.len() && self.unplaced > 0 {
                let frontier = self.placed.len() - next;
                if frontier >= shortest_pull
                    && PULL_RATIO * frontier >= self.unplaced
                    && let Some(certificate) = keeper.as_set()
                {
                    self.pull(next, certificate, control)?;
                    next += frontier;
                } else {
                    meter.add(graph.arcs(self.placed[next]).len() + 1)?;
                    self.push(next, keeper);
                    next += 1;
                }
            }
            self.placed[start..]
                .iter()
                .for_each(|&v| classes.class_of[v] = Vertex::new(classes.count));
            if self.placed.len() - start > longest_run.len() {
                longest_run = start..self.placed.len();
            }
            classes.count += 1;
        }
        Ok((classes, components <= 1, Order { vertices: self.placed, longest_run }))
    }

    #[inline]
    fn place(&mut self, v: Vertex) {
        self.is_placed.set(v.index(), true);
        self.placed.push(v);
        self.unplaced -= 1;
    }

    #[inline]
    fn missing(&self, v: Vertex) -> Weight {
        if self.threshold == 1 { 1 } else { self.threshold - self.queue.priority(v) }
    }

    /// What an arc gives towards what is missing. For 1, its weight need not be fetched.
    #[inline]
    fn share(&self, arc: usize, missing: Weight) -> Weight {
        if self.threshold == 1 { 1 } else { self.graph.weight(arc).min(missing) }
    }

    #[inline]
    fn set_missing(&mut self, v: Vertex, missing: Weight) {
        match missing {
            0 => self.place(v),
            _ => self.queue.raise(v, self.threshold - missing),
        }
    }

    /// Attaches the neighbours of one vertex of the run.
    #[inline]
    fn push(&mut self, position: usize, keeper: &mut impl Keeper) {
        let (graph, tail) = (self.graph, self.placed[position]);
        graph
            .prefetch_queue(|ahead| self.placed.get(position + ahead).copied(), self.threshold > 1);
        for (arc, head) in graph.heads(graph.arcs(tail)) {
            if !self.is_placed.get(head.index()) {
                let missing = self.missing(head);
                let needed = self.share(arc, missing);
                keeper.keep(tail, arc, needed);
                self.set_missing(head, missing - needed);
            }
        }
    }

    /// Does what pushing all of the run from `start` would, from the other end of the arcs. Those
    /// vertices are all at the threshold, so their order does not matter, and threads can share
    /// out the vertices that are left.
    fn pull(&mut self, start: usize, certificate: &mut Bits, control: Control<'_>) -> Result<()> {
        let graph = self.graph;
        let mut is_frontier = Bits::new(graph.id_bound());
        self.placed[start..].iter().for_each(|v| is_frontier.set(v.index(), true));
        let lanes = control.lanes(graph.size() / graph.id_bound() * self.unplaced);
        control.claim(lanes * graph.arc_bound() / 8)?;
        let mut kept = vec![Bits::new(graph.arc_bound()); lanes];
        let shares = even_ranges(graph.id_bound(), if lanes > 1 { 16 * lanes } else { 1 });
        let attached = control.map_with(&mut kept, shares, |kept, share, meter| {
            let mut attached = Vec::new();
            for v in share.filter(|&v| !self.is_placed.get(v)).map(Vertex::new) {
                meter.add(graph.arcs(v).len() + 1)?;
                let before = self.missing(v);
                let mut missing = before;
                for (arc, _) in
                    graph.heads(graph.arcs(v)).filter(|(_, head)| is_frontier.get(head.index()))
                {
                    kept.set(arc, true);
                    missing -= self.share(arc, missing);
                    if missing == 0 {
                        break;
                    }
                }
                if missing < before {
                    meter.make_room(&mut attached, 1)?;
                    attached.push((v, missing));
                }
            }
            Ok(attached)
        })?;
        kept.iter().for_each(|kept| certificate.include(kept));
        attached.into_iter().flatten().for_each(|(v, missing)| self.set_missing(v, missing));
        Ok(())
    }
}
