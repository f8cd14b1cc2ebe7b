//! Flows that cross the graph, between two sets of vertices, and their repair after changes.
//!
//! Local flows keep their state in a hash table, so that they cost only what they touch. One that
//! will touch everything is several times faster on a dense copy of the graph, the `network`.
//! `solve` has `forests` find the flow where its paths are short, and `pseudoflow` where they are long.
//! `forests` shows the cut, and keeps both up to date when weights or terminals change. All that takes 32
//! bytes an edge and 40 a vertex. `directed` is a network of its own on the same engine.

pub(crate) mod directed;
mod forests;
mod network;
mod pseudoflow;
mod solve;

use forests::Forests;
use network::{Network, SINK, SOURCE};

use crate::control::Meter;
use crate::graph::{Bits, Graph, Vertex, Weight};
use crate::{Error, Result};

pub(crate) type Edges = Vec<(Vertex, Vertex, Weight)>;

/// The work of a repair, given that of the solve from scratch which it may come to after all.
pub(crate) fn repair_limit(solve_work: usize) -> usize {
    solve_work / 2
}

/// The sources and the sinks of a flow.
#[derive(Clone, Default)]
pub(crate) struct Terminals([Bits; 2]);

impl Terminals {
    /// The lists may repeat a vertex, but not share one.
    pub(crate) fn new(graph: &Graph, lists: [&[Vertex]; 2], meter: &Meter<'_>) -> Result<Self> {
        meter.claim(graph.id_bound() / 4)?;
        if lists.iter().any(|list| list.is_empty()) {
            return Err(Error::NoCut);
        }
        let [Some(sources), Some(sinks)] = lists.map(|list| Bits::of(graph.id_bound(), list))
        else {
            return Err(Error::NoSuchVertex);
        };
        let has_holes = graph.vertex_count() < graph.id_bound();
        if has_holes && !lists.into_iter().flatten().all(|&v| graph.contains(v)) {
            return Err(Error::NoSuchVertex);
        }
        if sources.intersects(&sinks) { Err(Error::SameVertex) } else { Ok(Self([sources, sinks])) }
    }

    #[inline]
    fn contains(&self, kind: usize, v: Vertex) -> bool {
        self.0[kind].get(v.index())
    }

    #[inline]
    fn kind_of(&self, v: Vertex) -> Option<usize> {
        [SOURCE, SINK].into_iter().find(|&kind| self.contains(kind, v))
    }

    fn of_kind(&self, kind: usize) -> impl Iterator<Item = Vertex> {
        self.0[kind].vertices()
    }

    fn all(&self) -> impl Iterator<Item = Vertex> {
        self.of_kind(SOURCE).chain(self.of_kind(SINK))
    }

    fn resize(&mut self, id_bound: usize) {
        self.0.iter_mut().for_each(|set| set.resize(id_bound));
    }
}

/// A maximum flow, with its cut.
pub(crate) struct LargeFlow {
    forests: Forests,
}

impl LargeFlow {
    pub(crate) fn new(graph: &Graph, terminals: Terminals, meter: &mut Meter<'_>) -> Result<Self> {
        let mut forests = Forests::new(Network::of_graph(graph, meter)?, meter)?;
        forests.solve(terminals, meter)?;
        Ok(Self { forests })
    }

    /// How many of these sources and sinks are its own.
    pub(crate) fn shared_terminals(&self, lists: [&[Vertex]; 2]) -> usize {
        let id_bound = self.forests.network.nodes.len();
        let is_own =
            |kind, v: Vertex| v.index() < id_bound && self.forests.terminals.contains(kind, v);
        (0..2).map(|kind| lists[kind].iter().filter(|&&v| is_own(kind, v)).count()).sum()
    }

    /// The places for arcs that it holds, with those of edges that have gone.
    pub(crate) fn arc_count(&self) -> usize {
        self.forests.network.arcs.len()
    }

    /// Becomes the flow between other terminals, in a graph whose edges have got the given weights
    /// in turn. The meter should have a limit.
    pub(crate) fn repaired(
        self,
        graph: &Graph,
        weights: impl Iterator<Item = ([Vertex; 2], Weight)>,
        terminals: Terminals,
        meter: &mut Meter<'_>,
    ) -> Result<Self> {
        let Self { mut forests } = self;
        forests.widen(graph.id_bound(), meter)?;
        for (ends, weight) in weights {
            forests.network.set_weight(ends, weight, meter)?;
            ends.into_iter().for_each(|v| forests.review(v));
        }
        forests.set_terminals(terminals, meter)?;
        forests.grow(meter)?;
        Ok(Self { forests })
    }

    /// The least source side of a minimum cut. Its edges cost only the rows of their tails.
    pub(crate) fn cut(&mut self, graph: &Graph, meter: &mut Meter<'_>) -> Result<(&Bits, Edges)> {
        let Forests { side, rim, .. } = &mut self.forests;
        let mut edges = Vec::new();
        for u in rim.to_vertices(meter)? {
            let start = edges.len();
            if side.get(u.index()) {
                meter.add(graph.arcs(u).len())?;
                meter.make_room(&mut edges, graph.arcs(u).len())?;
                let leaving = graph.heads(graph.arcs(u)).filter(|(_, v)| !side.get(v.index()));
                edges.extend(leaving.map(|(arc, v)| (u, v, graph.weight(arc))));
                edges[start..].sort_unstable();
            }
            rim.set(u.index(), edges.len() > start);
        }
        Ok((side, edges))
    }
}
