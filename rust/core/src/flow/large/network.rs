//! The residual network of a large flow: a copy of the graph in which each arc knows its reverse.
//!
//! It holds a *pseudoflow*, which respects the weights but may leave any vertex with more than it
//! sends on (an *excess*) or with less (a *deficit*). So a weight can change under it: the flow on
//! that edge is cut back to fit, and its ends keep the difference (Kohli and Torr).

use std::ops::Range;

use bytemuck::Zeroable;

use crate::control::Meter;
use crate::graph::{Graph, Vertex, Weight, prefetch};
use crate::{Error, Result};

pub(super) type ArcId = u32;

/// The two kinds of terminals, and the directions of a search: with the flow, and against it.
pub(super) const SOURCE: usize = 0;
pub(super) const SINK: usize = 1;

/// Stands for the parent arc of a vertex that is the root of its tree.
pub(super) const ROOT: ArcId = ArcId::MAX;
/// The parent arc of an orphan or a free vertex.
pub(super) const NO_PARENT: ArcId = ROOT - 1;
/// The forest of a vertex that is in neither.
pub(super) const FREE: u8 = 2;
/// An arc keeps the index of its reverse in 31 bits.
const MOST_ARCS: usize = 1 << 31;
/// The head of a place that a row may grow into.
const SPARE: Vertex = Vertex::new(u32::MAX as usize);

#[derive(Clone, Copy, Zeroable)]
pub(super) struct Arc {
    pub(super) head: Vertex,
    /// Twice the reverse arc, plus 1 if that has residual capacity. The bit spares a search against
    /// the flow a second look into memory.
    reverse: u32,
    residual: Weight,
}

impl Arc {
    #[inline]
    pub(super) fn new(
        head: Vertex,
        reverse: ArcId,
        residual: Weight,
        reverse_residual: Weight,
    ) -> Self {
        Self { head, reverse: 2 * reverse + u32::from(reverse_residual > 0), residual }
    }

    #[inline]
    pub(super) fn reverse(self) -> ArcId {
        self.reverse >> 1
    }

    #[inline]
    pub(super) fn residual(self) -> Weight {
        self.residual
    }

    /// Whether a search in that direction may go from the tail to the head.
    #[inline]
    pub(super) fn is_open(self, direction: usize) -> bool {
        if direction == SOURCE { self.residual > 0 } else { self.reverse & 1 == 1 }
    }
}

/// A vertex. Both algorithms keep their state here, so that a visit touches one line of the cache.
#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) start: ArcId,
    pub(super) end: ArcId,
    /// Its supply and what comes in, less what goes out. Only infinite capacities can make that
    /// overflow, and every step that could is checked.
    pub(super) excess: i64,
    /// The arc to its parent in a tree, or [`ROOT`].
    pub(super) parent: ArcId,
    /// For `pseudoflow`, a lower bound on a distance. For `forests`, when it was last seen to have
    /// a root.
    pub(super) label: u32,
    /// For `pseudoflow`, where it goes on in the row. For `forests`, the parent, which spares a walk up
    /// the tree the wait for each arc.
    pub(super) cursor: u32,
    /// How far below that root it was, up to 255.
    pub(super) depth: u8,
    /// Which of the `forests` it is in.
    pub(super) forest: u8,
    pub(super) is_terminal: bool,
    pub(super) is_queued: bool,
}

impl Node {
    pub(super) const ISOLATED: Self = Self {
        start: 0,
        end: 0,
        excess: 0,
        parent: NO_PARENT,
        label: 0,
        cursor: 0,
        depth: 0,
        forest: FREE,
        is_terminal: false,
        is_queued: false,
    };

    #[inline]
    pub(super) fn arcs(&self) -> Range<ArcId> {
        self.start..self.end
    }

    /// Its parent in a forest.
    #[inline]
    pub(super) fn above(&self) -> Vertex {
        Vertex::new(self.cursor as usize)
    }

    /// Its excess, or against the flow its deficit.
    #[inline]
    pub(super) fn supply(&self, direction: usize) -> i64 {
        if direction == SOURCE { self.excess } else { -self.excess }
    }

    /// Its excess after a change. Fails unless that fits with either sign.
    #[inline]
    pub(super) fn excess_with(&self, change: i128) -> Result<i64> {
        let excess = i64::try_from(i128::from(self.excess) + change).ok();
        excess.filter(|&excess| excess > i64::MIN).ok_or(Error::TooMuchWeight)
    }
}

#[derive(Default)]
pub(super) struct Network {
    pub(super) nodes: Vec<Node>,
    pub(super) arcs: Vec<Arc>,
}

impl Network {
    /// A copy of an undirected graph, without any flow.
    pub(super) fn of_graph(graph: &Graph, meter: &mut Meter<'_>) -> Result<Self> {
        check_arc_count(2 * graph.edge_count())?;
        let mut nodes = Vec::new();
        meter.make_room(&mut nodes, graph.id_bound())?;
        let mut end = 0;
        nodes.extend((0..graph.id_bound()).map(|v| {
            let start = end;
            end += graph.arcs(Vertex::new(v)).len() as ArcId;
            Node { start, end: start, ..Node::ISOLATED }
        }));
        let mut this = Self { nodes, arcs: meter.zeroed(2 * graph.edge_count())? };
        for u in graph.vertices() {
            meter.add(graph.arcs(u).len() + 1)?;
            for (v, weight) in graph.neighbors(u).filter(|&(v, _)| u < v) {
                this.link([u, v], [weight; 2]);
            }
        }
        Ok(this)
    }

    /// Rows between these bounds, whose arcs the caller has yet to write.
    pub(super) fn with_rows(bounds: &[ArcId], meter: &Meter<'_>) -> Result<Self> {
        let mut nodes = Vec::new();
        meter.make_room(&mut nodes, bounds.len() - 1)?;
        nodes.extend(bounds.windows(2).map(|it| Node {
            start: it[0],
            end: it[1],
            ..Node::ISOLATED
        }));
        Ok(Self { nodes, arcs: meter.zeroed(bounds[bounds.len() - 1] as usize)? })
    }

    /// Adds an arc and its reverse with these residuals, and returns the two.
    #[inline]
    fn link(&mut self, [u, v]: [Vertex; 2], residuals: [Weight; 2]) -> [ArcId; 2] {
        let pair = [self.nodes[u].end, self.nodes[v].end];
        self.nodes[u].end += 1;
        self.nodes[v].end += 1;
        self.write_pair(pair, [u, v], residuals);
        pair
    }

    #[inline]
    fn write_pair(&mut self, pair: [ArcId; 2], [u, v]: [Vertex; 2], residuals: [Weight; 2]) {
        let [forth, back] = pair;
        self.arcs[forth as usize] = Arc::new(v, back, residuals[0], residuals[1]);
        self.arcs[back as usize] = Arc::new(u, forth, residuals[1], residuals[0]);
    }

    /// Sets the residuals of an arc and of its reverse. No excess changes.
    #[inline]
    pub(super) fn set_residuals(&mut self, arc: ArcId, residuals: [Weight; 2]) {
        self.write_pair([arc, self.arc(arc).reverse()], self.ends(arc), residuals);
    }

    /// The tail and the head.
    #[inline]
    pub(super) fn ends(&self, arc: ArcId) -> [Vertex; 2] {
        [self.arc(self.arc(arc).reverse()).head, self.arc(arc).head]
    }

    #[inline]
    pub(super) fn arc(&self, arc: ArcId) -> Arc {
        self.arcs[arc as usize]
    }

    /// An arc of a search in that direction, turned to point with the flow.
    #[inline]
    fn along(&self, arc: ArcId, direction: usize) -> ArcId {
        if direction == SOURCE { arc } else { self.arc(arc).reverse() }
    }

    /// How much can be sent over an arc of a search in that direction.
    #[inline]
    pub(super) fn residual(&self, arc: ArcId, direction: usize) -> Weight {
        self.arc(self.along(arc, direction)).residual
    }

    /// Takes a positive amount off the residual of an arc of a search in that direction, and gives it
    /// to the reverse. Returns the tail and the head with the flow, whose excesses it leaves alone.
    #[inline(always)]
    pub(super) fn shift(&mut self, arc: ArcId, direction: usize, amount: Weight) -> [Vertex; 2] {
        let arc = self.along(arc, direction);
        let forth = &mut self.arcs[arc as usize];
        forth.residual -= amount;
        forth.reverse |= 1;
        let forth = *forth;
        let back = &mut self.arcs[forth.reverse() as usize];
        back.residual += amount;
        back.reverse = 2 * arc + u32::from(forth.residual > 0);
        [back.head, forth.head]
    }

    /// Sends a positive amount over an arc of a search in that direction. The caller knows that the
    /// excesses fit.
    #[inline(always)]
    pub(super) fn send(&mut self, arc: ArcId, direction: usize, amount: Weight) {
        let [tail, head] = self.shift(arc, direction, amount);
        self.nodes[tail].excess -= amount as i64;
        self.nodes[head].excess += amount as i64;
    }

    /// Sends any amount that the arc has room for, or fails and sends nothing.
    pub(super) fn try_send(&mut self, arc: ArcId, direction: usize, amount: Weight) -> Result<()> {
        if amount > 0 {
            self.move_excess(self.ends(self.along(arc, direction)), amount.into())?;
            self.shift(arc, direction, amount);
        }
        Ok(())
    }

    /// Takes an amount off one vertex's excess and adds it to another's, or fails and does neither.
    #[inline]
    pub(super) fn move_excess(&mut self, [from, to]: [Vertex; 2], amount: i128) -> Result<()> {
        let (left, reached) =
            (self.nodes[from].excess_with(-amount)?, self.nodes[to].excess_with(amount)?);
        self.nodes[from].excess = left;
        self.nodes[to].excess = reached;
        Ok(())
    }

    /// The arc from one vertex to another. It reads the shorter of their rows.
    pub(super) fn find(&self, [u, v]: [Vertex; 2], meter: &mut Meter<'_>) -> Result<Option<ArcId>> {
        let (of_u, of_v) = (self.nodes[u].arcs(), self.nodes[v].arcs());
        meter.add(of_u.len().min(of_v.len()) + 1)?;
        let to = |head, mut row: Range<ArcId>| row.find(|&arc| self.arc(arc).head == head);
        Ok(match of_u.len() <= of_v.len() {
            true => to(v, of_u),
            false => to(u, of_v).map(|back| self.arc(back).reverse()),
        })
    }

    /// Adds an arc and its reverse, without capacity, to rows that may have to move for it.
    pub(super) fn append(&mut self, ends: [Vertex; 2], meter: &mut Meter<'_>) -> Result<ArcId> {
        ends.into_iter().try_for_each(|v| self.widen_row(v, meter))?;
        Ok(self.link(ends, [0; 2])[0])
    }

    /// Gives an edge of an undirected graph a new weight. One of weight 0 keeps its arcs, which it may
    /// need again.
    pub(super) fn set_weight(
        &mut self,
        ends: [Vertex; 2],
        weight: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let arc = match self.find(ends, meter)? {
            Some(arc) => arc,
            None => self.append(ends, meter)?,
        };
        let before = self.residual(arc, SOURCE).midpoint(self.residual(arc, SINK));
        self.set_capacities(arc, before, [weight; 2])
    }

    /// Gives new capacities to an arc, which had the capacity `before`, and to its reverse. The flow
    /// that no longer fits stays with their ends.
    pub(super) fn set_capacities(
        &mut self,
        arc: ArcId,
        before: Weight,
        capacities: [Weight; 2],
    ) -> Result<()> {
        let [forth, back] = capacities.map(i128::from);
        let flow = i128::from(before) - i128::from(self.residual(arc, SOURCE));
        let kept = flow.clamp(-back, forth);
        self.move_excess(self.ends(arc), kept - flow)?;
        self.set_residuals(arc, [(forth - kept) as Weight, (back + kept) as Weight]);
        Ok(())
    }

    /// Makes room for one more arc. A full row moves to the end, with as much again to spare.
    fn widen_row(&mut self, v: Vertex, meter: &mut Meter<'_>) -> Result<()> {
        let row = self.nodes[v].arcs();
        // An empty row has no place of its own, and may seem to end where another does.
        if row.is_empty() || self.arcs.get(row.end as usize).is_none_or(|arc| arc.head != SPARE) {
            let (start, places) = (self.arcs.len(), 2 * row.len() + 1);
            check_arc_count(start + places)?;
            meter.add(places)?;
            meter.make_room(&mut self.arcs, places)?;
            self.arcs.extend_from_within(row.start as usize..row.end as usize);
            self.arcs.resize(start + places, Arc { head: SPARE, reverse: 0, residual: 0 });
            let (node, shift) = (&mut self.nodes[v], start as ArcId - row.start);
            (node.start, node.end) = (row.start + shift, row.end + shift);
            if row.contains(&node.parent) {
                node.parent += shift;
            }
            for arc in row {
                let reverse = self.arc(arc).reverse();
                self.arcs[reverse as usize].reverse += 2 * shift;
            }
        }
        // The place is taken, or the row before an empty one would seem to have it to spare.
        self.arcs[self.nodes[v].end as usize].head = v;
        Ok(())
    }

    /// For a loop over all arcs in order: first a later arc, then its head and its reverse.
    #[inline(always)]
    pub(super) fn prefetch_after(&self, arc: ArcId) {
        prefetch(&self.arcs, arc as usize + 128);
        if let Some(later) = self.arcs.get(arc as usize + 32) {
            prefetch(&self.nodes, later.head.index());
            prefetch(&self.arcs, later.reverse() as usize);
        }
    }

    /// For a loop over a queue of vertices, given the one that is so many turns away: first its
    /// node, then its row, then its neighbours.
    #[inline(always)]
    pub(super) fn prefetch(&self, upcoming: impl Fn(usize) -> Option<Vertex>) {
        if let Some(v) = upcoming(12) {
            prefetch(&self.nodes, v.index());
        }
        if let Some(v) = upcoming(6) {
            prefetch(&self.arcs, self.nodes[v].start as usize);
            prefetch(&self.arcs, (self.nodes[v].end as usize).wrapping_sub(1));
        }
        if let Some(v) = upcoming(3) {
            for arc in self.nodes[v].arcs().take(8) {
                prefetch(&self.nodes, self.arc(arc).head.index());
            }
        }
    }
}

/// So many arcs would take over 32 GiB.
pub(super) fn check_arc_count(arcs: usize) -> Result<()> {
    let bytes = arcs.saturating_mul(size_of::<Arc>());
    if arcs < MOST_ARCS { Ok(()) } else { Err(Error::OutOfMemory { bytes }) }
}
