//! The k-edge-connected subgraphs for one k, kept under updates.
//!
//! Two things are kept true. Each subgraph has no cut below k: `sever` sees to that when an edge
//! inside one loses weight. And no subgraphs can be merged: `piece` keeps cuts below k that take
//! them all apart, and `merge` acts when one of those reaches k. Together they are the definition.

mod merge;
mod moved;
mod piece;
mod reorder;
mod sequence;
mod sever;

use moved::Moved;
use piece::{Link, PIECE_BYTES, PieceId, Pieces, WHOLE};
use reorder::Reordering;
use rustc_hash::FxHashSet;
use sequence::END;
use sever::Inquiry;

use super::peel::core_numbers;
use super::split::Splitter;
use super::{largest_first, lists_by_key};
use crate::control::{Control, Meter, threshold};
use crate::dynamic::{AnchorPolicy, Anchors, Change, Subscription};
use crate::flow::Flows;
use crate::graph::{Bits, Graph, Vertex, Weight, ordered};
use crate::solve::{Order, scan};
use crate::{DynamicMinCut, Result};

/// What starting over costs: so many passes over the graph, and a fixed amount.
const REBUILD_PASSES: usize = threshold(8, 2);
const REBUILD_OVERHEAD: usize = threshold(4096, 256);
/// Flows wear the anchors down, and new edges use up the room in the order. Starting over restores
/// both. It is done once reordering has wasted as much as that costs, or flows without anchors this
/// many times as much.
const WEAR_PER_REBUILD: usize = 8;

/// A view of a graph's k-edge-connected subgraphs that follows its updates by local repair.
///
/// It answers for the graph as it was at the last [`refresh`](Self::refresh), and knows no
/// subgraph before the first or after one that failed. The graph notes its updates for as long as
/// the watch exists. A refresh costs a few solves from scratch at the very most.
///
/// ```
/// use dynmincut_core::{DynamicMinCut, Options, SubgraphWatch, Vertex};
///
/// let [a, b, c] = [0, 1, 2].map(Vertex::new);
/// let mut graph = DynamicMinCut::from_edges(3, &[[a, b], [b, c]], None, Options::default())?;
/// let mut watch = SubgraphWatch::new(2);
/// watch.refresh(&mut graph)?;
/// assert!(watch.is_empty());
/// graph.insert_edge(a, c, 1)?;
/// watch.refresh(&mut graph)?;
/// assert_eq!((watch.len(), watch.largest_size()), (1, 3));
/// # Ok::<(), dynmincut_core::Error>(())
/// ```
pub struct SubgraphWatch {
    k: Weight,
    upkeep: Option<Box<Upkeep>>,
    rebuilds: u64,
    work: u64,
}

struct Upkeep {
    k: Weight,
    subscription: Subscription,
    /// The edges inside the subgraphs, with a certificate for k.
    inner: Graph,
    pieces: Pieces,
    anchors: Anchors,
    anchor_policy: AnchorPolicy,
    /// The part that the anchors are in.
    anchored: PieceId,
    moved: Moved,
    /// The rest is blank between calls, and kept for its memory.
    is_suspect: Bits,
    flows: Flows,
    reordering: Reordering,
    spare_inquiry: Inquiry,
}

impl SubgraphWatch {
    /// A watch that has seen no graph yet. A `k` of 0 counts as 1.
    pub fn new(k: Weight) -> Self {
        Self { k: k.max(1), upkeep: None, rebuilds: 0, work: 0 }
    }

    /// The least minimum cut of a subgraph.
    pub fn k(&self) -> Weight {
        self.k
    }

    /// Whether a refresh would have nothing to do.
    #[inline]
    pub fn is_current(&self, graph: &mut DynamicMinCut) -> bool {
        self.backlog(graph) == Some(0)
    }

    /// The number of updates that a refresh has to take in; `None` if it will start over.
    #[inline]
    pub fn backlog(&self, graph: &mut DynamicMinCut) -> Option<usize> {
        Some(graph.journal.unread(&self.upkeep.as_ref()?.subscription)?.len())
    }

    /// Takes in the updates since the last refresh. It starts over for another graph than the last
    /// one, after [`DynamicMinCut::reweigh`], and where that is cheaper than a repair.
    pub fn refresh(&mut self, graph: &mut DynamicMinCut) -> Result<()> {
        let mut meter = graph.control().meter();
        if let Some(mut upkeep) = self.upkeep.take() {
            let is_repaired = upkeep.catch_up(graph, &mut meter)?;
            self.work += meter.work() as u64;
            if is_repaired {
                upkeep.moved.limit_to(upkeep.inner.id_bound());
                self.upkeep = Some(upkeep);
                return Ok(());
            }
        }
        self.upkeep = Some(Box::new(Upkeep::new(graph, self.k)?));
        self.rebuilds += 1;
        Ok(())
    }

    /// The number of subgraphs.
    pub fn len(&self) -> usize {
        self.upkeep.as_ref().map_or(0, |upkeep| upkeep.pieces.subgraph_count)
    }

    /// Whether there is no subgraph.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of vertices of the largest subgraph; 0 if there is none.
    pub fn largest_size(&self) -> usize {
        self.upkeep.as_ref().map_or(0, |upkeep| upkeep.pieces.largest_size())
    }

    /// Whether some subgraph holds both vertices.
    pub fn together(&self, u: Vertex, v: Vertex) -> bool {
        self.subgraph_id(u).is_some_and(|id| self.subgraph_id(v) == Some(id))
    }

    /// The subgraph that holds a vertex, at the cost of its edges or of a pass over all vertices.
    pub fn subgraph_of(&self, v: Vertex) -> Option<Vec<Vertex>> {
        /// A search costs as much for each vertex found as a pass does for so many.
        const SEARCH_COST: usize = threshold(256, 3);
        let (id, Upkeep { pieces, inner, .. }) = (self.subgraph_id(v)?, self.upkeep.as_deref()?);
        let mut members = Vec::with_capacity(pieces.size(id));
        if SEARCH_COST * pieces.size(id) > inner.id_bound() {
            members.extend(inner.vertices().filter(|&u| pieces.part_of[u] == id));
            return Some(members);
        }
        let (mut seen, mut reached) = (FxHashSet::from_iter([v]), vec![v]);
        while let Some(u) = reached.pop() {
            members.push(u);
            reached.extend(inner.neighbors(u).map(|(next, _)| next).filter(|&it| seen.insert(it)));
        }
        Some(members)
    }

    /// All subgraphs, the largest first, at the cost of a pass over the vertices.
    pub fn subgraphs(&self) -> Vec<Vec<Vertex>> {
        self.subgraphs_under(Control::default()).expect("nothing refuses it")
    }

    /// The same, within the memory that `control` grants.
    #[doc(hidden)]
    pub fn subgraphs_under(&self, control: Control<'_>) -> Result<Vec<Vec<Vertex>>> {
        let Some(Upkeep { pieces, inner, .. }) = self.upkeep.as_deref() else {
            return Ok(Vec::new());
        };
        let keyed = inner.vertices().map(|v| (Vertex::new(pieces.part_of[v].index()), v));
        lists_by_key(pieces.id_bound(), keyed, 2, control).map(largest_first)
    }

    /// How often it has started over, and the arcs that its repairs have looked at. For tests.
    #[doc(hidden)]
    pub fn counters(&self) -> (u64, u64) {
        (self.rebuilds, self.work)
    }

    fn subgraph_id(&self, v: Vertex) -> Option<PieceId> {
        let pieces = &self.upkeep.as_ref()?.pieces;
        pieces.part_of.get(v.index()).copied().filter(|&id| pieces.size(id) > 1)
    }
}

impl Upkeep {
    fn new(owner: &mut DynamicMinCut, k: Weight) -> Result<Self> {
        let (graph, control) = (&owner.graph, owner.control());
        let mut meter = control.meter();
        let mut pieces = first_pieces(graph, k, control, &mut meter)?;
        let ids = (0..graph.id_bound()).map(Vertex::new);
        let is_inner = |u, v| pieces.part_of[u] == pieces.part_of[v];
        let mut inner = graph.filtered(ids, &mut meter, |u, v| (v, is_inner(u, v)))?;
        for u in graph.vertices().filter(|&u| graph.arcs(u).len() > inner.arcs(u).len()) {
            meter.add(graph.arcs(u).len())?;
            let part = pieces.part_of[u];
            for (v, weight) in graph.neighbors(u) {
                // The parts are numbered in their order, and there are no blocks yet.
                if part < pieces.part_of[v] {
                    // A subgraph keeps its links in an allocation of its own.
                    meter.claim(size_of::<Link>())?;
                    pieces.give(part, Link { ends: [u, v], weight });
                }
            }
        }

        inner.shrink_to_fit();
        let proof = scan(&inner, k, control)?.proof;
        inner.set_certificate(proof.certificate);
        // The anchors are the longest run of the scan, so they serve only the part that holds it.
        let Order { mut vertices, longest_run } = proof.order;
        let anchored = vertices.get(longest_run.start).map_or(WHOLE, |&v| pieces.part_of[v]);
        let start = vertices.iter().position(|&v| pieces.part_of[v] == anchored).unwrap_or(0);
        vertices.retain(|&v| pieces.part_of[v] == anchored);
        let longest_run = longest_run.start - start..longest_run.end - start;
        meter.claim(24 * graph.id_bound())?;
        let order = Order { vertices, longest_run };
        let anchor_policy = AnchorPolicy::new(&order);
        let mut upkeep = Self {
            k,
            anchors: Anchors::new(&order, graph.id_bound(), &anchor_policy),
            anchor_policy,
            is_suspect: Bits::new(graph.id_bound()),
            subscription: owner.journal.subscribe(),
            inner,
            pieces,
            anchored,
            moved: Moved::default(),
            flows: Flows::default(),
            reordering: Reordering::default(),
            spare_inquiry: Inquiry::default(),
        };
        upkeep.settle(graph, usize::MAX, control, &mut meter)?;
        upkeep.reordering = Reordering::default();
        Ok(upkeep)
    }

    /// Tells whether that was done for less than starting over costs. If not, all is to be dropped.
    fn catch_up(&mut self, owner: &mut DynamicMinCut, meter: &mut Meter<'_>) -> Result<bool> {
        let (control, relabel_depth) = (owner.control(), owner.options().relabel_depth);
        let work_limit = REBUILD_PASSES * owner.graph.size() + REBUILD_OVERHEAD;
        let Some(changes) = owner.journal.unread(&self.subscription) else { return Ok(false) };
        if changes.is_empty() {
            return Ok(true);
        } else if self.anchor_policy.missed_work() / WEAR_PER_REBUILD + self.reordering.wasted
            > work_limit
        {
            return Ok(false);
        }
        self.grow(owner.graph.id_bound(), meter)?;
        // A vertex that was removed may have passed its id on to a new one with the same edges.
        // Netting out would hide that, so the ends of deleted edges are noted first.
        self.moved.note(changes.iter().filter(|it| it.after == 0).flat_map(|it| it.ends));
        net_out(changes);
        for Change { ends: [u, v], before, after } in changes.drain(..) {
            meter.add(1)?;
            if self.pieces.part_of[u] != self.pieces.part_of[v] {
                let link = |weight| Link { ends: [u, v], weight };
                if before > 0 {
                    meter.add(self.pieces.unlink(link(before)))?;
                }
                if after > 0 {
                    self.pieces.link(link(after));
                }
            } else if after > before {
                self.inner.add_weight(u, v, after - before);
            } else {
                let edge = self.inner.find(u, v).expect("every edge within a part is inner");
                // What is left of the edge is itself in every cut between its ends.
                let is_needed = self.inner.is_certified(edge) && after < self.k;
                self.inner.take_weight(edge, before - after);
                if is_needed && !self.sever([u, v], work_limit, relabel_depth, meter)? {
                    return Ok(false);
                }
            }
            if meter.work() > work_limit {
                return Ok(false);
            }
        }
        self.settle(&owner.graph, work_limit, control, meter)
    }

    /// New vertices go first, so that their edges count for themselves.
    fn grow(&mut self, id_bound: usize, meter: &Meter<'_>) -> Result<()> {
        if id_bound > self.pieces.part_of.capacity() {
            meter.claim(id_bound * 2 * PIECE_BYTES)?;
        }
        for v in (self.inner.id_bound()..id_bound).map(Vertex::new) {
            self.inner.add_vertex(v);
            self.anchors.add_vertex(v);
            self.is_suspect.resize(id_bound);
            self.pieces.part_of.push(WHOLE);
            self.pieces.add(&[v], WHOLE, self.pieces.sequence.next(END));
        }
        Ok(())
    }
}

/// The parts in an order that mostly keeps their cuts below k: the vertices of a lower core number,
/// any other single ones, and the subgraphs from the smallest up. Taking the lightest vertex first
/// leaves each cut the most room for new edges.
fn first_pieces(
    graph: &Graph,
    k: Weight,
    control: Control<'_>,
    meter: &mut Meter<'_>,
) -> Result<Pieces> {
    let subgraphs = Splitter::new(k, control).subgraphs(graph)?;
    let peeled = core_numbers(graph, [0, k - 1], meter)?;
    let peeled = peeled.iter().map(|&(v, _)| v);
    let mut is_placed = Bits::new(graph.id_bound());
    let placed = subgraphs.iter().flatten().copied().chain(peeled.clone());
    placed.for_each(|v| is_placed.set(v.index(), true));
    let others = (0..graph.id_bound()).filter(|&v| !is_placed.get(v)).map(Vertex::new);

    let count = graph.id_bound() - subgraphs.iter().map(|set| set.len() - 1).sum::<usize>();
    // The first few splits need not move all pieces.
    let capacity = count + count / 32;
    meter.claim(capacity * PIECE_BYTES + graph.id_bound() * size_of::<PieceId>())?;
    let mut pieces = Pieces::new(k, graph.id_bound(), capacity);
    for v in peeled.chain(others) {
        meter.add(1)?;
        pieces.add(&[v], WHOLE, END);
    }
    for set in largest_first(subgraphs).into_iter().rev() {
        pieces.add(&set, WHOLE, END);
    }
    Ok(pieces)
}

/// Leaves one change for each edge that differs. Gains come first, since they may spare a split.
fn net_out(changes: &mut Vec<Change>) {
    if changes.len() > 1 {
        let edge = |change: &Change| ordered(change.ends[0], change.ends[1]);
        changes.sort_by_key(edge);
        changes.dedup_by(|later, first| {
            let is_same = edge(later) == edge(first);
            first.after = if is_same { later.after } else { first.after };
            is_same
        });
        changes.retain(|change| change.after != change.before);
        changes.sort_by_key(|change| change.after < change.before);
    }
}
