//! Raising the bounds of suspects by flows: one at a time, or a batch on all threads.

use super::known::Pair;
use super::suspects::Suspect;
use super::{Anchors, DynamicMinCut, Stats};
use crate::Result;
use crate::control::{Meter, threshold};
use crate::flow::{Demand, Flows, Outcome};
use crate::graph::{Graph, Vertex, Weight};

/// This many suspects are measured one by one. They tell what the others would cost.
const SAMPLE: usize = threshold(32, 2);
/// The suspects that a thread takes at a time. No result may depend on the number of threads, so
/// neither does this.
const TASK: usize = threshold(256, 2);

/// A flow that found a cut below all known ones.
#[derive(Clone, Copy)]
pub(super) struct Fall {
    pub(super) value: Weight,
    pub(super) pair: Pair,
    pub(super) work: usize,
}

/// A fall, and one side of its cut.
type FoundCut = (Fall, Vec<Vertex>);

/// What some flows found. They only read the graph, so this is applied afterwards.
#[derive(Clone, Default)]
pub(super) struct Findings {
    /// The suspects that are still below the floor.
    suspects: Vec<Suspect>,
    certified_arcs: Vec<usize>,
    lowered_levels: Vec<(Vertex, u32)>,
    lightest: Option<FoundCut>,
    unanchored_work: usize,
    stats: Stats,
}

impl Stats {
    pub(super) fn count_flow(&mut self, flows: &Flows, outcome: &Outcome, work: usize) {
        self.flows += 1;
        self.flow_work += work as u64;
        self.early_stops += u64::from(matches!(outcome, Outcome::Met));
        self.push_relabel_flows += u64::from(flows.used_push_relabel());
    }
}

/// What the flows of one round share.
#[derive(Clone, Copy)]
struct Round<'a> {
    graph: &'a Graph,
    anchors: &'a Anchors,
    upper: Weight,
    floor: Weight,
    relabel_depth: u32,
}

impl Round<'_> {
    /// Tells whether the work allowed it. If not, the suspect keeps its bound.
    fn measure(
        self,
        suspect: Suspect,
        work_limit: usize,
        flows: &mut Flows,
        findings: &mut Findings,
        meter: &mut Meter<'_>,
    ) -> Result<bool> {
        let Self { graph, anchors, .. } = self;
        let (source, sink) = suspect.pair;
        // This query needs only `upper`. But one that comes up again is likely to go on doing so.
        let wanted = if suspect.was_measured { self.floor } else { self.upper.min(self.floor) };
        let amount = wanted.min(graph.degree(source)).min(graph.degree(sink));
        let demand = Demand { source, sink, amount, work_limit };

        let (start, level) = (meter.work(), anchors.level_between(suspect.pair));
        let is_anchored = anchors.hold(graph, demand, flows, meter)?;
        let outcome = if is_anchored {
            Outcome::Met
        } else {
            flows.run(graph, demand, self.relabel_depth, meter)?
        };
        let work = meter.work() - start;
        findings.stats.count_flow(flows, &outcome, work);
        findings.stats.anchored_flows += u64::from(is_anchored);
        findings.unanchored_work += if is_anchored { 0 } else { work };

        let bound = match outcome {
            Outcome::Met => amount,
            Outcome::Cut { value, side } => {
                if value < findings.lightest.as_ref().map_or(self.upper, |(fall, _)| fall.value) {
                    findings.lightest = Some((Fall { value, pair: suspect.pair, work }, side));
                }
                value
            }
            Outcome::Unfinished => {
                findings.suspects.push(suspect);
                return Ok(false);
            }
        };
        if bound < self.floor {
            findings.suspects.push(Suspect { bound, was_measured: true, ..suspect });
        }
        for &arc in flows.used_arcs() {
            if !graph.is_certified_arc(arc) {
                findings.certified_arcs.push(arc);
            }
            if anchors.level(graph.head(arc)) > level {
                findings.lowered_levels.push((graph.head(arc), level));
            }
        }
        Ok(true)
    }
}

impl DynamicMinCut {
    /// Measures suspects below `upper`, and takes the work off the budget. Returns the lightest cut
    /// found, if that is below `upper`.
    pub(super) fn measure_suspects(
        &mut self,
        upper: Weight,
        budget: &mut usize,
    ) -> Result<Option<Fall>> {
        let mut meter = self.control().meter();
        let (floor, relabel_depth, work_limit) =
            (self.suspects.floor(), self.options.relabel_depth, *budget);
        for _ in 0..SAMPLE {
            let mut lowest = std::iter::from_fn(|| self.suspects.pop_below(upper));
            let Some(suspect) = lowest.find_map(|suspect| suspect.renamed(&mut self.roster)) else {
                return Ok(None);
            };
            let round =
                Round { graph: &self.graph, anchors: &self.anchors, upper, floor, relabel_depth };
            let measured = round.measure(
                suspect,
                work_limit,
                &mut self.flows[0],
                &mut self.findings,
                &mut meter,
            );
            let is_done = measured.inspect_err(|_| self.suspects.push(suspect))?;
            let fall = self.apply_findings(budget);
            if fall.is_some() || !is_done {
                return Ok(fall);
            }
        }
        self.measure_batch(upper, meter.work().div_ceil(SAMPLE), budget)
    }

    fn measure_batch(
        &mut self,
        upper: Weight,
        work_each: usize,
        budget: &mut usize,
    ) -> Result<Option<Fall>> {
        let expected_work = work_each.saturating_mul(self.suspects.count_below(upper));
        if expected_work >= *budget {
            *budget = 0;
            return Ok(None);
        }
        let taken = self.suspects.take_below(upper).into_iter();
        let mut batch: Vec<_> =
            taken.filter_map(|suspect| suspect.renamed(&mut self.roster)).collect();
        // Neighbouring pairs share memory, and of equal pairs the lowest stands for all.
        batch.sort_unstable_by_key(|suspect| (suspect.pair, suspect.bound, suspect.was_measured));
        batch.dedup_by_key(|suspect| suspect.pair);

        let control = self.control();
        let lanes = control.lanes(8 * expected_work);
        self.flows.resize_with(lanes.max(self.flows.len()), Flows::default);
        let tasks: Vec<_> = batch.chunks(TASK).collect();
        let task_budget = *budget / tasks.len().max(1) * 2;
        let (floor, relabel_depth) = (self.suspects.floor(), self.options.relabel_depth);
        let round =
            Round { graph: &self.graph, anchors: &self.anchors, upper, floor, relabel_depth };
        let results = control.map_with(&mut self.flows[..lanes], tasks, |flows, task, meter| {
            let mut findings = Findings::default();
            let work_limit = meter.work() + task_budget;
            for (position, &suspect) in task.iter().enumerate() {
                round.graph.prefetch_queue(|ahead| Some(task.get(position + ahead)?.pair.0), false);
                round.graph.prefetch_queue(|ahead| Some(task.get(position + ahead)?.pair.1), false);
                if !round.measure(suspect, work_limit, flows, &mut findings, meter)? {
                    findings.suspects.extend(&task[position + 1..]);
                    break;
                }
            }
            Ok(findings)
        });
        let results = results
            .inspect_err(|_| batch.iter().for_each(|&suspect| self.suspects.push(suspect)))?;
        let falls = results.into_iter().filter_map(|findings| {
            self.findings = findings;
            self.apply_findings(budget)
        });
        Ok(falls.last())
    }

    /// Empties `self.findings` into the bounds. Returns their cut, if no known one is as light.
    fn apply_findings(&mut self, budget: &mut usize) -> Option<Fall> {
        let findings = &mut self.findings;
        findings.suspects.drain(..).for_each(|suspect| self.suspects.push(suspect));
        findings.certified_arcs.drain(..).for_each(|arc| self.graph.certify_arc(arc));
        findings.lowered_levels.drain(..).for_each(|(v, level)| self.anchors.lower(v, level));
        self.anchors.missed_work += std::mem::take(&mut findings.unanchored_work);
        *budget = budget.saturating_sub(findings.stats.flow_work as usize);
        self.stats.add(&std::mem::take(&mut findings.stats));
        let (fall, side) =
            findings.lightest.take().filter(|(fall, _)| fall.value < self.known.upper_bound())?;
        self.known.learn_side(fall.value, &side);
        Some(fall)
    }
}
