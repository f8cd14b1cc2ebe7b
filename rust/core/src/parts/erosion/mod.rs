//! Taking a graph apart one light cut after another, at about the cost of what comes off.
//!
//! Near the k at which a weighted mesh falls apart, each side that comes off lets the next one go, so
//! a pass over the graph finds few of them. Here the vertices are ranked instead. Every cut has a
//! first vertex that it separates from all before it, so the minimum cut is the least of the flows
//! from a vertex to the lower ranks (as in Hao and Orlin's algorithm). `bounds` keeps a lower bound
//! on each. The *level* is the weight up to which cuts are removed. A vertex whose bound is not above
//! it is *due*: its flow either raises the bound, or finds a cut. When none is due, the level rises
//! to the least bound, which every cut that is left is then known to reach.
//!
//! The ranks start as the scan's order, which keeps most flows within two steps. Where flow after
//! flow takes the same long way, as round a ring, a vertex halfway along it is *promoted* to a low
//! rank, which halves the way for the others. No bound near linear is proved.

mod agenda;
mod bounds;
mod forest;

use agenda::{Agenda, Task};
pub(super) use bounds::Bounds;
pub(super) use forest::{Join, strongest_forest};

use crate::Result;
use crate::control::{Meter, threshold};
use crate::flow::multigraph::scrambled;
use crate::graph::{Graph, Partition, Vertex, Weight};
use crate::solve::scan;

/// A flow goes one part in so many beyond the level, so that its bound lasts for a while.
const HEADROOM: Weight = threshold(12, 2) as Weight;
/// A way of fewer vertices is not worth a promotion, and a smaller side not another root.
const LONG_WAY: usize = threshold(16, 2);
/// A promotion costs a long flow itself, so it waits until so many have passed the vertex.
const PASSAGES_PER_PROMOTION: u8 = threshold(6, 1) as u8;
/// It is then this many ranks below the flow's source, for each vertex of the way.
const LEAD: usize = threshold(4, 1);
/// The rank of a vertex that needs no flow. No component has two.
const ROOT: u32 = 0;

/// After an error it is of no further use.
struct Erosion {
    bounds: Bounds,
    agenda: Agenda,
    /// By vertex id, how many long ways and large sides have held it since they led to a promotion.
    passages: Vec<u8>,
}

/// The sides of cuts that leave only the subgraphs and single vertices. Side 0 is the whole graph.
/// Each of the others was cut from what the earlier ones had left of its parent.
pub(super) struct NestedSides {
    /// The smallest side that holds each vertex. Some sides have no vertex of their own.
    pub(super) innermost: Partition,
    pub(super) parents: Vec<Vertex>,
}

impl NestedSides {
    /// For cuts below `k`. The lowest vertex stays in side 0.
    pub(super) fn new(graph: &Graph, k: Weight, meter: &mut Meter<'_>) -> Result<Self> {
        let mut erosion = Erosion::new(graph, [k - 1; 2], meter)?;
        let mut class_of: Vec<Vertex> = meter.zeroed(graph.id_bound())?;
        let mut parents = vec![Vertex::new(0)];
        while erosion.next_cut(meter)? {
            let (side, new) = (erosion.bounds.side(), Vertex::new(parents.len()));
            meter.make_room(&mut parents, 1)?;
            parents.push(class_of[side[0] as usize]);
            side.iter().for_each(|&v| class_of[v as usize] = new);
        }
        Ok(Self { innermost: Partition { class_of, count: parents.len() }, parents })
    }
}

impl Erosion {
    /// It starts at the first level, and ends after the second.
    fn new(graph: &Graph, levels: [Weight; 2], meter: &mut Meter<'_>) -> Result<Self> {
        let threshold = levels[1].saturating_add(1);
        let order = meter.step(|control| scan(graph, threshold, control))?.proof.order.vertices;
        let mut ranks: Vec<u32> = meter.zeroed(graph.id_bound())?;
        order.iter().zip(ROOT..).for_each(|(&v, rank)| ranks[v] = rank);
        let bounds = Bounds::new(graph, ranks, meter)?;
        let mut agenda = Agenda::new(levels, graph.id_bound());
        for v in order {
            meter.add(2)?;
            agenda.note(&bounds, v.index() as u32, meter)?;
        }
        Ok(Self { bounds, agenda, passages: vec![0; graph.id_bound()] })
    }

    fn level(&self) -> Weight {
        self.agenda.level
    }

    /// Removes the next cut up to the last level, and tells whether there was one. A component that has no
    /// root comes off too, by a cut without edges.
    fn next_cut(&mut self, meter: &mut Meter<'_>) -> Result<bool> {
        loop {
            match self.agenda.next(&self.bounds, meter)? {
                None => return Ok(false),
                Some(Task::Peel(v)) => self.bounds.choose_alone(v),
                Some(Task::Measure(v)) if self.finds_cut(v, meter)? => {}
                Some(Task::Measure(_)) => continue,
            }
            let agenda = &mut self.agenda;
            self.bounds.cut_off(meter, |bounds, v, meter| agenda.note(bounds, v, meter))?;
            return Ok(true);
        }
    }

    /// The ends of the edges that were removed last.
    fn cut_edges(&self) -> impl Iterator<Item = [Vertex; 2]> {
        self.bounds.cut_edges().map(|ends| ends.map(|v| Vertex::new(v as usize)))
    }

    fn edges_left(&self) -> impl Iterator<Item = [Vertex; 2]> {
        self.bounds.edges_left().map(|ends| ends.map(|v| Vertex::new(v as usize)))
    }

    fn finds_cut(&mut self, v: u32, meter: &mut Meter<'_>) -> Result<bool> {
        let Agenda { level, last_level, .. } = self.agenda;
        let amount = (level + level / HEADROOM).min(last_level) + 1;
        let value = self.bounds.measure(v, amount.min(self.bounds.degree(v)), false, meter)?;
        let promoted =
            if value <= level { Some((self.new_root(v), ROOT)) } else { self.halfway(v) };
        if let Some((promoted, rank)) = promoted {
            self.bounds.promote(promoted, rank);
            self.agenda.forget(promoted);
            self.agenda.note(&self.bounds, promoted, meter)?;
        }
        self.agenda.note(&self.bounds, v, meter)?;
        Ok(value <= level)
    }

    /// The root for the side that `source` has found. That is the source itself, which has the
    /// lowest rank there. But if root after root comes off, each costs a search of all the rest,
    /// and a random one ends that.
    fn new_root(&mut self, source: u32) -> u32 {
        let side = self.bounds.side();
        if !is_worn(&mut self.passages, side, source) {
            return source;
        }
        side[scrambled(source as usize) as usize % side.len()]
    }

    /// The middle of the last flow's way, if many have taken it. The longer the way, the further its
    /// rank is below the source's, so that it serves as many flows as its own will cost.
    fn halfway(&mut self, source: u32) -> Option<(u32, u32)> {
        let way = self.bounds.way();
        let middle = *way.get(way.len() / 2)?;
        let lead = (LEAD * way.len()).try_into().unwrap_or(u32::MAX);
        let rank = self.bounds.rank(source).saturating_sub(lead).max(ROOT + 1);
        let is_due = is_worn(&mut self.passages, way, middle) && rank < self.bounds.rank(middle);
        is_due.then_some((middle, rank))
    }
}

/// Counts a passage of some vertices, and tells whether one of them has had enough for a promotion.
fn is_worn(passages: &mut [u8], vertices: &[u32], one: u32) -> bool {
    if vertices.len() < LONG_WAY {
        return false;
    }
    let is_worn = passages[one as usize] + 1 >= PASSAGES_PER_PROMOTION;
    for &v in vertices {
        let count = &mut passages[v as usize];
        *count = if is_worn { 0 } else { (*count + 1).min(PASSAGES_PER_PROMOTION) };
    }
    is_worn
}
