//! A smallest separator from scratch, after Even, "An Algorithm for Determining Whether the
//! Connectivity of a Graph is at Least k" (1975).
//!
//! Let k be the size of the best separator so far. A set of vertices is *linked* if no smaller one
//! parts two of them. The first k vertices are tested pair by pair. Any further vertex is linked to
//! the set if it has a *fan*: k paths to different members that share only their start. That is at
//! most n + k²/2 flows. For k up to 2, one depth-first search does it all.

use std::cmp::Reverse;

use super::depth_first::DepthFirst;
use super::paths::{DisjointPaths, Role};
use super::{Adjacency, VertexCut};
use crate::Result;
use crate::control::{Meter, threshold, unless_spent};
use crate::flow::Stamp;
use crate::flow::multigraph::scrambled;
use crate::graph::{Graph, Vertex};

/// A fan counts as local if it looks at no more than so many average rows for each path.
const LOCAL_ROWS: usize = threshold(16, 1);

/// The arcs for each path that a short try may look at.
const SHORT_TRY: usize = threshold(1 << 11, 4);

/// Shows by flows that no separator below a limit parts some vertices, or finds one.
#[derive(Default)]
pub(super) struct Prover {
    paths: DisjointPaths,
    /// The sinks have the current stamp.
    marks: Vec<Stamp>,
    stamp: Stamp,
    /// It falls to the size of each separator that is found.
    limit: usize,
    smallest: Option<VertexCut>,
    /// Where the last search for a vertex of low degree ended.
    last_weakest: usize,
    pub(super) flows: u64,
}

impl Prover {
    pub(super) fn start(&mut self, graph: &Graph, limit: usize, meter: &Meter<'_>) -> Result<()> {
        if self.marks.len() < graph.id_bound() {
            self.marks = meter.zeroed(graph.id_bound() + self.marks.len() / 4)?;
        }
        self.limit = limit;
        self.smallest = None;
        Ok(())
    }

    /// The smallest separator that was found since the start.
    pub(super) fn finish(&mut self) -> Option<VertexCut> {
        self.smallest.take()
    }

    fn set_sinks(&mut self, sinks: &[Vertex]) {
        self.stamp.advance(self.marks.iter_mut());
        sinks.iter().for_each(|&v| self.marks[v] = self.stamp);
    }

    fn is_sink(&self, v: Vertex) -> bool {
        self.marks[v] == self.stamp
    }

    /// Tests a fan to the vertices that `is_sink` accepts, which is told if a vertex is marked. If
    /// the fan falls short, its separator is kept. That must leave something on the far side.
    pub(super) fn test_fan(
        &mut self,
        graph: &Graph,
        source: Vertex,
        is_sink: impl Fn(Vertex, bool) -> bool,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let (marks, stamp) = (&self.marks[..], self.stamp);
        let role = |v| match v {
            _ if v == source => Role::Source,
            _ if is_sink(v, marks[v] == stamp) => Role::Sink,
            _ => Role::Plain,
        };
        self.flows += 1;
        self.paths.reset(graph.id_bound(), meter)?;
        let count = self.paths.augment(graph, graph.row(source), role, self.limit, meter)?;
        if count < self.limit {
            let separator = self.paths.separator(graph, graph.row(source), role);
            debug_assert_eq!(separator.len(), count);
            meter.claim(self.paths.reached().len() * size_of::<Vertex>())?;
            let side = self.paths.reached().chain([source]).collect();
            self.smallest = Some(VertexCut::new(separator, side));
            self.limit = count;
        }
        Ok(())
    }

    /// Tests whether distinct vertices are linked, and leaves them as the sinks.
    pub(super) fn test_set(
        &mut self,
        graph: &Graph,
        set: &mut [Vertex],
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        // Marking a row costs less than starting from it.
        set.sort_unstable_by_key(|&v| (Reverse(graph.row(v).len()), v));
        let (first, later) = set.split_at(self.limit.max(1).min(set.len()));
        for (at, &target) in first.iter().enumerate().take(first.len().saturating_sub(1)) {
            // Paths to a vertex are a fan to its neighbours.
            self.set_sinks(graph.row(target));
            meter.add(graph.row(target).len())?;
            for &source in &first[at + 1..] {
                if !self.is_sink(source) {
                    self.test_fan(graph, source, |_, is_marked| is_marked, meter)?;
                }
            }
        }
        self.set_sinks(first);
        for &v in later {
            self.test_fan(graph, v, |_, is_marked| is_marked, meter)?;
            self.marks[v] = self.stamp;
        }
        Ok(())
    }

    /// Tests two vertices. A flow that falls short searches all of its source's side, so each end first
    /// gets a short try, in case its side is small.
    pub(super) fn test_pair(
        &mut self,
        graph: &Graph,
        [u, v]: [Vertex; 2],
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let (light, heavy) = if graph.row(u).len() <= graph.row(v).len() { (u, v) } else { (v, u) };
        let short = SHORT_TRY * (self.limit + 1);
        for (source, target, budget) in
            [(light, heavy, short), (heavy, light, short), (light, heavy, usize::MAX)]
        {
            self.set_sinks(graph.row(target));
            meter.add(graph.row(target).len())?;
            if self.is_sink(source) {
                break;
            }
            let outcome = meter.step(|control| {
                let meter = &mut control.limited_to(budget).meter();
                unless_spent(self.test_fan(graph, source, |_, is_marked| is_marked, meter))
            });
            if outcome?.is_some() {
                break;
            }
        }
        Ok(())
    }

    /// A smallest separator of a graph that is not complete, and has none below `floor`.
    pub(super) fn solve(
        &mut self,
        graph: &Graph,
        floor: usize,
        meter: &mut Meter<'_>,
    ) -> Result<VertexCut> {
        let degree = |&v: &Vertex| graph.row(v).len();
        // Many vertices may tie at the floor. Going on from the last finds each in amortized O(1).
        let ids = (self.last_weakest..graph.id_bound()).chain(0..self.last_weakest);
        let at_floor = ids.map(Vertex::new).find(|v| graph.contains(*v) && degree(v) <= floor);
        let weakest =
            at_floor.or_else(|| graph.vertices().min_by_key(degree)).expect("there are vertices");
        self.last_weakest = weakest.index();
        let mut best = VertexCut::new(graph.row(weakest).to_vec(), vec![weakest]);
        if best.size() > floor.max(2) {
            self.start(graph, best.size(), meter)?;
            let hub = graph.vertices().max_by_key(degree).expect("there are vertices");
            self.link_all(graph, hub, floor.max(2), meter)?;
            best = self.finish().unwrap_or(best);
        }
        if best.size() > floor && best.size() <= 2 {
            best = below_two(graph, meter)?.filter(|it| it.size() < best.size()).unwrap_or(best);
        }
        Ok(best)
    }

    /// Grows a linked set from the hub, until it is the whole graph or the limit is down to `enough`.
    ///
    /// A vertex next to the set mostly has a short fan, or needs no flow as it has k neighbours
    /// there. But on a ring its paths must go all the way round. So whatever such a fan costs beyond
    /// its share is also spent on vertices at random, which shorten the paths of all others.
    fn link_all(
        &mut self,
        graph: &Graph,
        hub: Vertex,
        enough: usize,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let mut first = meter.copy(graph.row(hub))?;
        first.select_nth_unstable_by_key(self.limit - 1, |&v| (Reverse(graph.row(v).len()), v));
        first.truncate(self.limit - 1);
        first.push(hub);
        self.test_set(graph, &mut first, meter)?;
        let mut front = Front::new(graph, first, meter)?;
        let share = LOCAL_ROWS * self.limit * (2 * graph.edge_count() / graph.vertex_count());
        let (mut excess_work, mut random_work, mut draws) = (0, 0, 0);
        while self.limit > enough {
            front.spread(graph, self, meter)?;
            if front.linked == graph.vertex_count() {
                break;
            }
            let before = meter.work();
            let is_random = random_work < excess_work;
            let v = if is_random {
                draws += 1;
                Vertex::new((scrambled(draws) % graph.id_bound() as u64) as usize)
            } else {
                // With no vertex next to the set, any other lies in another component.
                let outside = || graph.vertices().find(|&v| !self.is_sink(v));
                front.next(self).or_else(outside).expect("some vertex is left")
            };
            if graph.contains(v) && !self.is_sink(v) {
                self.test_fan(graph, v, |_, is_marked| is_marked, meter)?;
                self.marks[v] = self.stamp;
                front.fresh.push(v);
            }
            let work = meter.work() - before + 1;
            match is_random {
                true => random_work += work,
                false => excess_work += work.saturating_sub(share),
            }
        }
        Ok(())
    }
}

/// The vertices next to a linked set.
struct Front {
    /// By vertex: its neighbours in the set.
    counts: Vec<u32>,
    /// Members whose neighbours have yet to count them.
    fresh: Vec<Vertex>,
    /// The number of the other members.
    linked: usize,
    /// In the order in which they were first touched, and how many have been taken.
    touched: Vec<Vertex>,
    taken: usize,
}

impl Front {
    fn new(graph: &Graph, mut fresh: Vec<Vertex>, meter: &Meter<'_>) -> Result<Self> {
        let mut touched = Vec::new();
        meter.make_room(&mut touched, graph.vertex_count())?;
        meter.make_room(&mut fresh, graph.vertex_count())?;
        Ok(Self { counts: meter.zeroed(graph.id_bound())?, fresh, linked: 0, touched, taken: 0 })
    }

    /// Links every vertex whose edges alone are a fan.
    fn spread(&mut self, graph: &Graph, prover: &mut Prover, meter: &mut Meter<'_>) -> Result<()> {
        let limit = prover.limit as u32;
        while let Some(member) = self.fresh.pop() {
            self.linked += 1;
            meter.add(graph.row(member).len())?;
            for &v in graph.row(member) {
                self.counts[v] += 1;
                if self.counts[v] == 1 {
                    self.touched.push(v);
                } else if self.counts[v] == limit && !prover.is_sink(v) {
                    prover.marks[v] = prover.stamp;
                    self.fresh.push(v);
                }
            }
        }
        Ok(())
    }

    fn next(&mut self, prover: &Prover) -> Option<Vertex> {
        self.taken += self.touched[self.taken..].iter().position(|&v| !prover.is_sink(v))?;
        Some(self.touched[self.taken])
    }
}

/// A component if there are several, or else an articulation point if there is one.
fn below_two(graph: &Graph, meter: &mut Meter<'_>) -> Result<Option<VertexCut>> {
    let forest = DepthFirst::new(graph, &[], meter)?;
    let order = &forest.preorder;
    // The last is likely to be small, and so to last through many insertions.
    let last_root = order.iter().rposition(|&v| forest.parent(v).is_none()).filter(|&at| at > 0);
    // The root's first child hangs on it in any case.
    let last_block = || order.iter().rposition(|&v| forest.hangs_on_parent(v)).filter(|&at| at > 1);
    let Some(top) = last_root.or_else(last_block) else { return Ok(None) };
    let separator = forest.parent(order[top]).into_iter().collect();
    Ok(Some(VertexCut::new(separator, meter.copy(forest.subtree(top))?)))
}
