//! Vertices that a flow may end at, in place of the suspect's other end.
//!
//! In a graph like an expander, paths between two vertices take about √m work to find. But the
//! longest run of the scan is connected up to the floor, and so is each start of it, using only
//! edges among the vertices before. So it is enough for both ends to reach a start of the run that
//! does not rely on their edge, and that is a step or two away.
//!
//! Each vertex has a *level*, at first its place in the order. An edge or a suspect has the higher
//! level of its ends. The anchors of level r are the vertices of the run before place r.
//!
//! Invariant: the one of the suspects also holds for the cuts that split the anchors of any level
//! r, counting only edges and suspects below r. A flow keeps it by taking the vertices that it uses
//! down to its suspect's level.

use std::ops::Range;

use super::known::Pair;
use crate::Result;
use crate::control::{Meter, threshold};
use crate::flow::{Demand, Flows, Sinks};
use crate::graph::{Graph, Vertex, prefetch};
use crate::solve::Order;

/// The place of a vertex outside the run, and the level of one that the scan did not see.
const NOWHERE: u32 = u32::MAX;
/// With fewer anchors than one in so many vertices, they are no nearer than the other end.
const SPARSEST: usize = threshold(128, 1000);
/// The search for anchors gives up after this many passes over the rows of the two ends.
const ANCHOR_PASSES: usize = 32;

#[derive(Clone, Default)]
pub(crate) struct Anchors {
    /// Both are empty if the run is too short to help.
    places: Vec<u32>,
    levels: Vec<u32>,
    run: Range<usize>,
    /// A level with no more anchors than this does without them.
    too_few: usize,
    /// The work of the flows that the anchors could not spare.
    pub(crate) missed_work: usize,
}

impl Anchors {
    pub(crate) fn new(order: &Order, id_bound: usize) -> Self {
        let run = order.longest_run.clone();
        if run.len() < order.vertices.len() / 4 {
            return Self::default();
        }
        let mut levels = vec![NOWHERE; id_bound];
        order.vertices.iter().zip(0..).for_each(|(&v, place)| levels[v] = place);
        let in_run = |&place: &u32| if run.contains(&(place as usize)) { place } else { NOWHERE };
        let too_few = order.vertices.len() / SPARSEST;
        Self { places: levels.iter().map(in_run).collect(), levels, run, too_few, missed_work: 0 }
    }

    pub(super) fn exist(&self) -> bool {
        !self.levels.is_empty()
    }

    #[inline]
    pub(super) fn prefetch(&self, v: Vertex) {
        prefetch(&self.levels, v.index());
        prefetch(&self.places, v.index());
    }

    #[inline]
    pub(crate) fn level(&self, v: Vertex) -> u32 {
        self.levels.get(v.index()).copied().unwrap_or(0)
    }

    pub(super) fn level_between(&self, (u, v): Pair) -> u32 {
        self.level(u).max(self.level(v))
    }

    /// The anchors of a level, if there are enough of them.
    pub(super) fn of_level(&self, level: u32) -> Option<Sinks<'_>> {
        let count = self.run.end.min(level as usize).saturating_sub(self.run.start);
        (count > self.too_few).then_some(Sinks { places: &self.places, before: level })
    }

    /// Whether both ends can send the amount to nearby anchors of their level.
    #[inline]
    pub(crate) fn hold(
        &self,
        graph: &Graph,
        demand: Demand,
        flows: &mut Flows,
        meter: &mut Meter<'_>,
    ) -> Result<bool> {
        let Some(sinks) = self.of_level(self.level_between((demand.source, demand.sink))) else {
            return Ok(false);
        };
        let rows = graph.arcs(demand.source).len().min(graph.arcs(demand.sink).len());
        let work_limit = demand.work_limit.min(meter.work() + ANCHOR_PASSES * (rows + 16));
        flows.reach_sinks(graph, Demand { work_limit, ..demand }, sinks, meter)
    }

    #[inline]
    pub(crate) fn lower(&mut self, v: Vertex, level: u32) {
        if let Some(own) = self.levels.get_mut(v.index()) {
            *own = level.min(*own);
        }
    }

    pub(crate) fn add_vertex(&mut self, v: Vertex) {
        if self.exist() {
            for table in [&mut self.places, &mut self.levels] {
                table.resize(table.len().max(v.index() + 1), NOWHERE);
                table[v] = NOWHERE;
            }
        }
    }
}
