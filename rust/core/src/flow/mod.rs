//! Maximum flows. Most are *local*: they stop once enough has arrived, and cost only what they touch.
//!
//! A local flow starts with `path_search`, and goes over to `push_relabel` if its paths prove long or
//! many. Both keep their state in `residual`, and have a limit on their work. `separation` finds all
//! minimum cuts of such a flow. A flow that has to cross the graph is left to `large`.
//! `ranked` has the flows into all vertices of a lower rank, on a fixed `multigraph`.

mod large;
pub(crate) mod multigraph;
mod path_search;
mod push_relabel;
pub(crate) mod ranked;
mod residual;
mod separation;
mod stamp;
#[cfg(test)]
mod tests;

pub(crate) use large::{Edges, LargeFlow, Terminals, directed, repair_limit};
use path_search::PathSearch;
use residual::Residual;
pub(crate) use stamp::Stamp;

use crate::Result;
use crate::control::{Meter, threshold};
use crate::graph::{Graph, Vertex, Weight};

/// Path search starts over at most this often before push-relabel takes over.
const PATH_SEARCH_PHASES: usize = threshold(20, 2);

/// More long paths than this are found sooner by a large flow.
const MANY_PATHS: Weight = threshold(16, 2) as Weight;

/// A flow to be found.
#[derive(Clone, Copy)]
pub(crate) struct Demand {
    pub(crate) source: Vertex,
    pub(crate) sink: Vertex,
    /// The flow stops when this much has arrived.
    pub(crate) amount: Weight,
    /// The flow gives up when the meter passes this.
    pub(crate) work_limit: usize,
}

/// Further sinks: the vertices whose place is before some other.
#[derive(Clone, Copy)]
pub(crate) struct Sinks<'a> {
    pub(crate) places: &'a [u32],
    pub(crate) before: u32,
}

impl Sinks<'_> {
    #[inline]
    pub(crate) fn contains(self, v: Vertex) -> bool {
        self.places[v] < self.before
    }
}

#[derive(Debug)]
pub(crate) enum Outcome {
    /// The whole amount arrived.
    Met,
    /// Less arrived, and this is one side of a cut of that weight between source and sink.
    Cut { value: Weight, side: Vec<Vertex> },
    /// The search was given up.
    Unfinished,
}

/// What the two ends of a demand can send to the sinks.
pub(crate) struct Reach {
    /// The lesser of the two flows, up to the amount. It has no limit if both ends are sinks.
    pub(crate) value: Weight,
    /// One side of a cut of that weight, unless the amount or a degree is what limits it.
    pub(crate) side: Option<Vec<Vertex>>,
}

/// The memory of one thread's flows. The graph is only read.
#[derive(Clone, Default)]
pub(crate) struct Flows {
    residual: Residual,
    search: PathSearch,
    used_push_relabel: bool,
    /// For [`Self::source_side`]: 0 for each of its sinks, and between calls 1 for all vertices.
    sink_places: Vec<u32>,
}

impl Flows {
    /// Makes room for the graph's vertices, which otherwise the first flow does.
    pub(crate) fn prepare(&mut self, graph: &Graph, meter: &Meter<'_>) -> Result<()> {
        self.residual.reset(graph, meter)
    }

    /// Finds the flow by augmenting paths, and by push-relabel if they prove many.
    pub(crate) fn run(
        &mut self,
        graph: &Graph,
        demand: Demand,
        relabel_depth: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Outcome> {
        self.run_with_phases(graph, demand, PATH_SEARCH_PHASES, relabel_depth, meter)
    }

    /// The same, but push-relabel gets only `thin_limit` if many long paths are needed. That shows
    /// a mesh or the like, across which a large flow does better.
    pub(crate) fn run_briefly(
        &mut self,
        graph: &Graph,
        demand: Demand,
        thin_limit: usize,
        relabel_depth: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Outcome> {
        let outcome = self.augment(graph, demand, PATH_SEARCH_PHASES, meter)?;
        let work_limit = if self.search.thin_paths_missing > MANY_PATHS {
            thin_limit
        } else {
            demand.work_limit
        };
        self.finish(graph, outcome, Demand { work_limit, ..demand }, relabel_depth, meter)
    }

    pub(crate) fn run_with_phases(
        &mut self,
        graph: &Graph,
        demand: Demand,
        phases: usize,
        relabel_depth: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Outcome> {
        let outcome = self.augment(graph, demand, phases, meter)?;
        self.finish(graph, outcome, demand, relabel_depth, meter)
    }

    fn augment(
        &mut self,
        graph: &Graph,
        demand: Demand,
        phases: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Outcome> {
        self.residual.reset(graph, meter)?;
        self.search.augment(graph, &mut self.residual, demand, None, phases, meter)
    }

    /// Hands what path search has left unfinished to push-relabel, if there is work to spare.
    fn finish(
        &mut self,
        graph: &Graph,
        mut outcome: Outcome,
        demand: Demand,
        relabel_depth: u32,
        meter: &mut Meter<'_>,
    ) -> Result<Outcome> {
        self.used_push_relabel =
            matches!(outcome, Outcome::Unfinished) && meter.work() <= demand.work_limit;
        if self.used_push_relabel {
            outcome = push_relabel::run(graph, &mut self.residual, demand, relabel_depth, meter)?;
        }
        if let Outcome::Cut { value, side } = &outcome {
            debug_assert_eq!(*value, graph.weight_around(side.iter().copied()));
        }
        Ok(outcome)
    }

    /// How much each end can send to the sinks and the other end together. No lighter cut separates
    /// the two and keeps the sinks on one side. `None` if the search was given up.
    pub(crate) fn reach_sinks(
        &mut self,
        graph: &Graph,
        demand: Demand,
        sinks: Sinks<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Reach>> {
        self.residual.reset(graph, meter)?;
        self.used_push_relabel = false;
        let is_inside = sinks.contains(demand.source) && sinks.contains(demand.sink);
        let mut reach =
            Reach { value: if is_inside { Weight::MAX } else { demand.amount }, side: None };
        let ends = [(demand.source, demand.sink), (demand.sink, demand.source)];
        for (source, sink) in ends.into_iter().filter(|&(source, _)| !sinks.contains(source)) {
            if graph.degree(source) < reach.value {
                reach = Reach { value: graph.degree(source), side: None };
            }
            self.residual.reset_flow();
            meter.add(self.residual.fill_direct_arcs(graph, source, reach.value, sinks))?;
            if self.residual.arrived >= reach.value {
                continue;
            }
            let demand = Demand { source, sink, amount: reach.value, ..demand };
            let (residual, phases) = (&mut self.residual, PATH_SEARCH_PHASES);
            match self.search.augment(graph, residual, demand, Some(sinks), phases, meter)? {
                Outcome::Met => {}
                Outcome::Cut { value, side } => {
                    debug_assert_eq!(value, graph.weight_around(side.iter().copied()));
                    reach = Reach { value, side: Some(side) };
                }
                Outcome::Unfinished => return Ok(None),
            }
        }
        Ok(Some(reach))
    }

    /// The least source side of a minimum cut between two disjoint sets. `None` if the search was
    /// given up.
    ///
    /// Each source in turn sends all it can. What it then reaches has no residual arc out of it, so
    /// no later path is of use there, and the side is the union of those sets.
    pub(crate) fn source_side(
        &mut self,
        graph: &Graph,
        [sources, sinks]: [&[Vertex]; 2],
        work_limit: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<Vertex>>> {
        self.residual.reset(graph, meter)?;
        self.used_push_relabel = false;
        let Self { residual, search, sink_places, .. } = self;
        meter.make_room(sink_places, graph.id_bound() - sink_places.len())?;
        sink_places.resize(graph.id_bound(), 1);
        sinks.iter().for_each(|&v| sink_places[v] = 0);
        let (all_sinks, mut side) = (Some(Sinks { places: sink_places, before: 1 }), Vec::new());
        let mut drain_all = || {
            for &source in sources {
                if residual.is_barred(source) {
                    continue;
                }
                let demand = Demand { source, sink: sinks[0], amount: Weight::MAX, work_limit };
                let outcome = search.augment(
                    graph,
                    residual,
                    demand,
                    all_sinks,
                    PATH_SEARCH_PHASES,
                    meter,
                )?;
                let Outcome::Cut { side: reached, .. } = outcome else { return Ok(false) };
                meter.make_room(&mut side, reached.len())?;
                reached.iter().for_each(|&v| residual.set_barred(v, true));
                side.extend(reached);
            }
            Ok(true)
        };
        let finished = drain_all();
        side.iter().for_each(|&v| residual.set_barred(v, false));
        sinks.iter().for_each(|&v| sink_places[v] = 1);
        finished.map(|finished| finished.then_some(side))
    }

    #[inline]
    pub(crate) fn prefetch(&self, v: Vertex) {
        self.residual.prefetch(v);
    }

    pub(crate) fn used_push_relabel(&self) -> bool {
        self.used_push_relabel
    }

    /// One arc of every edge that the last flow has used. Their heads are all the vertices on its
    /// way, but for source and sink.
    pub(crate) fn used_arcs(&self) -> &[usize] {
        self.residual.used_arcs()
    }
}
