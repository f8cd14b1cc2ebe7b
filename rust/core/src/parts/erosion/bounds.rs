//! A lower bound on the flow from each vertex to the lower ranks, kept while cuts are removed.
//!
//! A vertex first counts its own edges to lower ranks, and then sends what it lacks through higher
//! ones. Each arc lists the flows that use it. A removed edge takes off a bound just what that flow
//! sent over it, so most removals call for no new flow.

use crate::Error;
use crate::Result;
use crate::control::Meter;
use crate::flow::multigraph::{ArcId, Multigraph, NONE, reverse};
use crate::flow::ranked::{Move, RankedFlow};
use crate::graph::{Graph, Vertex, Weight};

/// What a vertex takes in the tables of a flow, of its bounds and of their queue.
const BYTES_PER_VERTEX: usize = 112;
/// The ends and the weight of an edge, and for each arc a residual capacity and a list.
const BYTES_PER_EDGE: usize = 40;

#[derive(Clone, Copy)]
struct State {
    degree: Weight,
    bound: Weight,
    /// The number of its last flow. One that came round again would only lower a bound for nothing.
    version: u32,
    is_in_side: bool,
}

/// A flow's use of an arc.
#[derive(Clone, Copy)]
struct Use {
    source: u32,
    version: u32,
    carried: Weight,
    /// The use of the same arc before this one.
    earlier: u32,
}

/// Vertices have their ids in the graph. After an error it is of no further use.
pub(in crate::parts) struct Bounds {
    network: Multigraph,
    flow: RankedFlow,
    states: Vec<State>,
    /// By arc, the end of its list in `uses`.
    last_uses: Vec<u32>,
    uses: Vec<Use>,
    /// The arcs that left the side that was cut off last.
    cut: Vec<ArcId>,
}

impl Bounds {
    /// Arcs are numbered in 32 bits.
    pub(in crate::parts) const MOST_EDGES: usize = u32::MAX as usize / 2;

    /// `ranks` is by vertex id. Each bound starts at the weight of the edges to lower ranks.
    pub(in crate::parts) fn new(
        graph: &Graph,
        ranks: Vec<u32>,
        meter: &mut Meter<'_>,
    ) -> Result<Self> {
        let (count, edge_count) = (graph.id_bound(), graph.edge_count());
        let bytes = count * BYTES_PER_VERTEX + edge_count * BYTES_PER_EDGE;
        if edge_count > Self::MOST_EDGES {
            return Err(Error::OutOfMemory { bytes });
        }
        meter.claim(bytes)?;
        let degrees = (0..count).map(|v| graph.degree(Vertex::new(v)));
        let mut states: Vec<_> = degrees
            .map(|degree| State { degree, bound: 0, version: 0, is_in_side: false })
            .collect();
        let mut ends = Vec::with_capacity(edge_count);
        let mut weights = Vec::with_capacity(edge_count);
        for u in graph.vertices() {
            meter.add(graph.arcs(u).len() + 1)?;
            for (v, weight) in graph.neighbors(u).filter(|&(v, _)| ranks[v] < ranks[u]) {
                ends.push([u.index() as u32, v.index() as u32]);
                weights.push(weight);
                states[u].bound += weight;
            }
        }
        Ok(Self {
            flow: RankedFlow::new(&weights, ranks),
            states,
            last_uses: vec![NONE; 2 * edge_count],
            uses: Vec::new(),
            cut: Vec::new(),
            network: Multigraph::new(count, ends, meter)?,
        })
    }

    #[inline]
    pub(in crate::parts) fn bound(&self, v: u32) -> Weight {
        self.states[v as usize].bound
    }

    #[inline]
    pub(super) fn degree(&self, v: u32) -> Weight {
        self.states[v as usize].degree
    }

    #[inline]
    pub(in crate::parts) fn rank(&self, v: u32) -> u32 {
        self.flow.marks[v as usize].rank
    }

    /// Gives a vertex a lower rank. That only adds a sink to the flows of others, so their bounds
    /// hold, but its own starts over.
    pub(super) fn promote(&mut self, v: u32, rank: u32) {
        self.flow.marks[v as usize].rank = rank;
        self.restart(v, 0);
    }

    fn restart(&mut self, v: u32, bound: Weight) {
        let state = &mut self.states[v as usize];
        state.bound = bound;
        state.version = state.version.wrapping_add(1);
    }

    /// The side that is to be cut off next, or was cut off last.
    pub(in crate::parts) fn side(&self) -> &[u32] {
        &self.flow.side
    }

    /// Makes one vertex the side.
    pub(in crate::parts) fn choose_alone(&mut self, v: u32) {
        self.flow.side.clear();
        self.flow.side.push(v);
    }

    /// If the last flow was long, the inner vertices of its longest path.
    pub(super) fn way(&self) -> &[u32] {
        &self.flow.way
    }

    /// Replaces a bound by what a flow of `amount` or more shows. If less arrives, the bound is
    /// exact, and the side is that of such a cut: a connected one, and on request the largest.
    pub(in crate::parts) fn measure(
        &mut self,
        source: u32,
        amount: Weight,
        wants_largest: bool,
        meter: &mut Meter<'_>,
    ) -> Result<Weight> {
        let step = Move { vertex: source, is_to_source: true, root_rank: self.rank(source) - 1 };
        let value = self.flow.send(&self.network, step, amount, meter)?;
        if wants_largest && value < amount {
            self.flow.enlarge_side(&self.network, step, meter)?;
        }
        self.restart(source, value);
        let version = self.states[source as usize].version;
        let count = self.flow.unkept().len();
        if self.uses.len() + count > self.uses.capacity() {
            self.make_room(count, meter)?;
        }
        meter.add(self.network.row(source).len() + 2 * count)?;
        for &(arc, carried) in self.flow.unkept() {
            let earlier =
                std::mem::replace(&mut self.last_uses[arc as usize], self.uses.len() as u32);
            self.uses.push(Use { source, version, carried, earlier });
        }
        self.flow.lower_walls();
        self.flow.take_back();
        debug_assert!(value >= amount || value == self.weight_around_side());
        Ok(value)
    }

    fn weight_around_side(&self) -> Weight {
        let side = rustc_hash::FxHashSet::from_iter(self.side());
        let arcs = side.iter().flat_map(|&&v| self.network.row(v));
        arcs.filter(|(head, _)| !side.contains(head)).map(|&(_, arc)| self.flow.residual(arc)).sum()
    }

    /// Drops the uses by outdated flows, once there are enough to pay for a pass over the arcs.
    #[cold]
    fn make_room(&mut self, more: usize, meter: &mut Meter<'_>) -> Result<()> {
        if self.uses.len() > 2 * self.last_uses.len() {
            meter.add(self.uses.len())?;
            let mut kept = Vec::new();
            for last in &mut self.last_uses {
                let mut at = std::mem::replace(last, NONE);
                while let Some(&entry) = self.uses.get(at as usize) {
                    if entry.version == self.states[entry.source as usize].version {
                        meter.make_room(&mut kept, 1)?;
                        kept.push(Use { earlier: *last, ..entry });
                        *last = kept.len() as u32 - 1;
                    }
                    at = entry.earlier;
                }
            }
            self.uses = kept;
        }
        let room = more + self.uses.len();
        if self.uses.len() + room >= NONE as usize {
            return Err(Error::OutOfMemory { bytes: room * size_of::<Use>() });
        }
        meter.make_room(&mut self.uses, room)
    }

    /// Removes the edges that leave `side`. `tell` hears of each vertex
    /// that loses one, or whose flow used one.
    pub(in crate::parts) fn cut_off(
        &mut self,
        meter: &mut Meter<'_>,
        mut tell: impl FnMut(&Self, u32, &Meter<'_>) -> Result<()>,
    ) -> Result<()> {
        self.flow.side.iter().for_each(|&v| self.states[v as usize].is_in_side = true);
        self.cut.clear();
        for &v in &self.flow.side {
            let row = self.network.row(v);
            meter.add(row.len() + 1)?;
            meter.make_room(&mut self.cut, row.len())?;
            let leaves = |&&(head, arc): &&(u32, ArcId)| {
                self.flow.residual(arc) > 0 && !self.states[head as usize].is_in_side
            };
            self.cut.extend(row.iter().filter(leaves).map(|&(_, arc)| arc));
        }
        for at in 0..self.cut.len() {
            let arc = self.cut[at];
            let weight = self.flow.remove_edge(arc);
            self.lose_arc(arc, weight, meter, &mut tell)?;
            self.lose_arc(reverse(arc), weight, meter, &mut tell)?;
        }
        self.flow.side.iter().for_each(|&v| self.states[v as usize].is_in_side = false);
        meter.add(4 * self.cut.len())
    }

    /// A path that crosses the cut does so first from the side of its source, so only that counts.
    #[inline]
    fn lose_arc(
        &mut self,
        arc: ArcId,
        weight: Weight,
        meter: &Meter<'_>,
        tell: &mut impl FnMut(&Self, u32, &Meter<'_>) -> Result<()>,
    ) -> Result<()> {
        let tail = self.network.tail(arc);
        let is_direct = self.rank(self.network.head(arc)) < self.rank(tail);
        let state = &mut self.states[tail as usize];
        state.degree -= weight;
        state.bound = state.bound.saturating_sub(if is_direct { weight } else { 0 });
        let is_in_side = state.is_in_side;
        tell(self, tail, meter)?;
        let mut at = std::mem::replace(&mut self.last_uses[arc as usize], NONE);
        while let Some(&Use { source, version, carried, earlier }) = self.uses.get(at as usize) {
            let state = &mut self.states[source as usize];
            if state.version == version && state.is_in_side == is_in_side {
                state.bound = state.bound.saturating_sub(carried);
                tell(self, source, meter)?;
            }
            at = earlier;
        }
        Ok(())
    }

    pub(super) fn edges_left(&self) -> impl Iterator<Item = [u32; 2]> {
        let edges = self.network.ends().iter().zip((0..).step_by(2));
        edges.filter(|&(_, arc)| self.flow.residual(arc) > 0).map(|(&ends, _)| ends)
    }

    /// The ends of the edges that were removed last.
    pub(super) fn cut_edges(&self) -> impl Iterator<Item = [u32; 2]> {
        self.cut.iter().map(|&arc| [self.network.tail(arc), self.network.head(arc)])
    }
}
