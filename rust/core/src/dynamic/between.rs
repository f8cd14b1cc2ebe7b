//! The lightest cut between two vertices, or between two sets.
//!
//! A local flow is tried first. If that gives up, a large flow takes over, and the graph keeps it
//! and has the journal note changes for it. A later question with much the same terminals repairs
//! that flow. A repair has a limit, so no question costs more than one and a half solves and a few
//! passes over the graph. The flow is freed once the journal has given it up. Until the first large question, updates pay nothing for any of this.

use super::policy::between as policy;
use super::{DynamicMinCut, Subscription};
use crate::control::{Meter, unless_spent};
use crate::flow::{Demand, Edges, LargeFlow, Outcome, Terminals, repair_limit};
use crate::graph::{Bits, Vertex, Weight};
use crate::{Cut, Error, Result};

/// The sources, and the sinks.
type Lists<'a> = [&'a [Vertex]; 2];

struct KeptFlow {
    flow: LargeFlow,
    subscription: Subscription,
    terminal_count: usize,
    /// What it took to solve from scratch.
    solve_work: usize,
}

/// A copy of a graph has no journal to repair a flow by.
#[derive(Default)]
pub(super) struct LastFlow(Option<Box<KeptFlow>>);

impl Clone for LastFlow {
    fn clone(&self) -> Self {
        Self(None)
    }
}

impl DynamicMinCut {
    /// Frees the kept flow if the journal no longer has all changes since it was made.
    #[cold]
    pub(super) fn free_outdated_flow(&mut self) {
        self.last_flow.0.take_if(|kept| self.journal.unread(&kept.subscription).is_none());
    }

    #[cfg(test)]
    pub(super) fn keeps_a_flow(&self) -> bool {
        self.last_flow.0.is_some()
    }

    /// The weight of a minimum cut between two vertices, by one maximum flow.
    pub fn connectivity(&mut self, u: Vertex, v: Vertex) -> Result<Weight> {
        match self.local_cut(u, v)? {
            Some((value, _)) => Ok(value),
            None => Ok(value_of(&self.large_pair_cut(u, v)?.1)),
        }
    }

    /// A lightest cut that separates two vertices, by one maximum flow.
    ///
    /// ```
    /// use dynmincut_core::{DynamicMinCut, Options, Vertex};
    ///
    /// let [a, b, c, d] = [0, 1, 2, 3].map(Vertex::new);
    /// let path = [[a, b], [b, c], [c, d]];
    /// let mut graph = DynamicMinCut::from_edges(4, &path, Some(&[1, 5, 3]), Options::default())?;
    /// assert_eq!(graph.cut_between(b, d)?.edges, [(d, c, 3)]);
    /// # Ok::<(), dynmincut_core::Error>(())
    /// ```
    pub fn cut_between(&mut self, u: Vertex, v: Vertex) -> Result<Cut> {
        if let Some((_, side)) = self.local_cut(u, v)? {
            return self.cut_around(side);
        }
        let (meter, count) = (self.control().meter(), self.vertex_count());
        let (side, mut edges) = self.large_pair_cut(u, v)?;
        let side = if 2 * side.count() <= count {
            side.to_vertices(&meter)?
        } else {
            let mut other = side.clone();
            other.invert(self.graph.id_bound());
            edges.iter_mut().for_each(|edge| *edge = (edge.1, edge.0, edge.2));
            edges.sort_unstable();
            let mut other = other.to_vertices(&meter)?;
            if count < self.graph.id_bound() {
                other.retain(|&v| self.graph.contains(v));
            }
            other
        };
        Ok(Cut { value: value_of(&edges), side, edges })
    }

    /// A lightest cut that has all sources in its `side`, and no sink. Of several, it is the one with
    /// the fewest vertices there. That side need not be the smaller one.
    ///
    /// A small flow costs only what it touches. The graph keeps the flow of its last large question,
    /// and repairs it when it is asked again after some edges, vertices or terminals have changed.
    ///
    /// # Errors
    ///
    /// [`Error::NoCut`] if a set is empty, and [`Error::SameVertex`] if the two overlap.
    ///
    /// ```
    /// use dynmincut_core::{DynamicMinCut, Options, Vertex};
    ///
    /// let [a, b, c, d] = [0, 1, 2, 3].map(Vertex::new);
    /// let path = [[a, b], [b, c], [c, d]];
    /// let mut graph = DynamicMinCut::from_edges(4, &path, Some(&[1, 5, 3]), Options::default())?;
    /// assert_eq!(graph.cut_between_sets(&[a, b], &[d])?.side, [a, b, c]);
    /// # Ok::<(), dynmincut_core::Error>(())
    /// ```
    pub fn cut_between_sets(&mut self, sources: &[Vertex], sinks: &[Vertex]) -> Result<Cut> {
        let (lists, mut meter) = ([sources, sinks], self.control().meter());
        let terminals = Terminals::new(&self.graph, lists, &meter)?;
        let repairs = self.can_repair(lists);
        if !repairs {
            let limit = policy::local_limit(self.graph.size());
            let side = self.flows[0].source_side(&self.graph, lists, limit, &mut meter)?;
            self.stats.count_flow(&self.flows[0], false, meter.work());
            if let Some(side) = side {
                return Ok(Cut::with_side(side, &self.graph));
            }
        }
        let (side, edges) = self.large_cut(lists, terminals, repairs)?;
        Ok(Cut { value: value_of(&edges), side: side.to_vertices(&meter)?, edges })
    }

    /// The value and either side of a minimum cut between two vertices, if a local flow is due and
    /// finds it.
    fn local_cut(&mut self, u: Vertex, v: Vertex) -> Result<Option<(Weight, Vec<Vertex>)>> {
        self.require(u)?;
        self.require(v)?;
        if u == v {
            return Err(Error::SameVertex);
        }
        if self.can_repair([&[u], &[v]]) {
            return Ok(None);
        }
        let (amount, lighter) = (self.graph.degree(u), u).min((self.graph.degree(v), v));
        let (size, mut meter) = (self.graph.size(), self.control().meter());
        let demand =
            Demand { source: u, sink: v, amount, work_limit: policy::pair_search_limit(size) };
        let (depth, limit) = (self.options.relabel_depth, policy::local_limit(size));
        let outcome = self.flows[0].run_briefly(&self.graph, demand, limit, depth, &mut meter)?;
        self.stats.count_flow(&self.flows[0], matches!(outcome, Outcome::Met), meter.work());
        Ok(match outcome {
            Outcome::Cut { value, side } => Some((value, side)),
            Outcome::Met => Some((amount, vec![lighter])),
            Outcome::Unfinished => None,
        })
    }

    fn large_pair_cut(&mut self, u: Vertex, v: Vertex) -> Result<(&Bits, Edges)> {
        let lists: Lists<'_> = [&[u], &[v]];
        let terminals = Terminals::new(&self.graph, lists, &self.control().meter())?;
        let repairs = self.can_repair(lists);
        self.large_cut(lists, terminals, repairs)
    }

    /// Whether the kept flow suits these terminals. It is dropped if it is of no more use to any.
    fn can_repair(&mut self, lists: Lists<'_>) -> bool {
        self.last_flow
            .0
            .take_if(|kept| !policy::is_compact(kept.flow.arc_count(), self.graph.size()));
        self.last_flow.0.as_ref().is_some_and(|kept| {
            let shared = kept.flow.shared_terminals(lists);
            policy::is_similar(kept.terminal_count, lists[0].len() + lists[1].len(), shared)
        })
    }

    /// The least source side and its edges. An error leaves no flow, or a finished one.
    fn large_cut(
        &mut self,
        lists: Lists<'_>,
        terminals: Terminals,
        repairs: bool,
    ) -> Result<(&Bits, Edges)> {
        let mut meter = self.control().meter();
        let kept = match self.last_flow.0.take().filter(|_| repairs) {
            Some(kept) => self.repaired(*kept, terminals.clone())?,
            None => None,
        };
        let mut kept = match kept {
            Some(kept) => kept,
            None => self.solved(terminals, &mut meter)?,
        };
        kept.terminal_count = lists[0].len() + lists[1].len();
        self.last_flow.0.insert(Box::new(kept)).flow.cut(&self.graph, &mut meter)
    }

    fn solved(&mut self, terminals: Terminals, meter: &mut Meter<'_>) -> Result<KeptFlow> {
        let flow = LargeFlow::new(&self.graph, terminals, meter)?;
        self.stats.large_flows += 1;
        self.stats.flow_work += meter.work() as u64;
        let subscription = self.journal.subscribe();
        Ok(KeptFlow { flow, subscription, terminal_count: 0, solve_work: meter.work() })
    }

    /// `None` if that proves too much work.
    fn repaired(&mut self, kept: KeptFlow, terminals: Terminals) -> Result<Option<KeptFlow>> {
        self.control().counted(|control| {
            let mut meter = control.limited_to(repair_limit(kept.solve_work)).meter();
            let changes =
                self.journal.unread(&kept.subscription).expect("or it would have been freed");
            let weights = changes.drain(..).map(|change| (change.ends, change.after));
            let flow =
                unless_spent(kept.flow.repaired(&self.graph, weights, terminals, &mut meter))?;
            self.stats.flow_repairs += u64::from(flow.is_some());
            self.stats.flow_work += meter.work() as u64;
            Ok(flow.map(|flow| KeptFlow { flow, ..kept }))
        })
    }
}

fn value_of(edges: &Edges) -> Weight {
    edges.iter().map(|&(_, _, weight)| weight).sum()
}
