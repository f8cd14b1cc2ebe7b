//! Raising the bounds of suspects by flows: one at a time, or a batch on all threads.

use super::known::Pair;
use super::suspects::Suspect;
use super::{DynamicMinCut, Stats};
use crate::Result;
use crate::control::{Meter, threshold};
use crate::flow::{Demand, Flows, Outcome};
use crate::graph::{Graph, Vertex, Weight};

/// This many suspects are measured one by one. They tell what the others would cost.
const SAMPLE: usize = threshold(32, 2);
/// The suspects that a thread takes at a time. No result may depend on the number of threads, so
/// neither does this.
const TASK: usize = threshold(64, 2);

/// A flow that found a cut below all known ones.
#[derive(Clone, Copy)]
pub(super) struct Fall {
    pub(super) value: Weight,
    pub(super) pair: Pair,
    pub(super) work: usize,
}

/// A fall, and one side of its cut.
type FoundCut = (Fall, Vec<Vertex>);

/// What the flows of one task found.
#[derive(Default)]
struct Findings {
    /// The new bounds of the task's first suspects.
    bounds: Vec<Weight>,
    arcs: Vec<usize>,
    lightest: Option<FoundCut>,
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
    upper: Weight,
    floor: Weight,
    relabel_depth: u32,
}

impl Round<'_> {
    /// Returns the suspect's new bound, unless the work ran out, and a cut if one is below `upper`.
    fn measure(
        self,
        suspect: Suspect,
        work_limit: usize,
        flows: &mut Flows,
        stats: &mut Stats,
        meter: &mut Meter<'_>,
    ) -> Result<Option<(Weight, Option<FoundCut>)>> {
        let (source, sink) = suspect.pair;
        // This query needs only `upper`. But one that comes up again is likely to go on doing so.
        let level = if suspect.was_measured { self.floor } else { self.upper.min(self.floor) };
        let amount = level.min(self.graph.degree(source)).min(self.graph.degree(sink));
        let start = meter.work();
        let outcome = flows.run(
            self.graph,
            Demand { source, sink, amount, work_limit },
            self.relabel_depth,
            meter,
        )?;
        let work = meter.work() - start;
        stats.count_flow(flows, &outcome, work);
        Ok(match outcome {
            Outcome::Met => Some((amount, None)),
            Outcome::Cut { value, side } => Some((
                value,
                (value < self.upper).then_some((Fall { value, pair: suspect.pair, work }, side)),
            )),
            Outcome::Unfinished => None,
        })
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
        let (floor, relabel_depth) = (self.suspects.floor(), self.options.relabel_depth);
        for _ in 0..SAMPLE {
            let Some(suspect) = self.pop_suspect(upper) else {
                *budget = budget.saturating_sub(meter.work());
                return Ok(None);
            };
            let round = Round { graph: &self.graph, upper, floor, relabel_depth };
            let measured =
                round.measure(suspect, *budget, &mut self.flows[0], &mut self.stats, &mut meter);
            let Ok(Some((bound, cut))) = measured else {
                self.suspects.push(suspect);
                *budget = 0;
                return measured.map(|_| None);
            };
            self.flows[0].used_arcs().iter().for_each(|&arc| self.graph.certify_arc(arc));
            self.suspects.push(Suspect { bound, was_measured: true, ..suspect });
            if let Some((fall, side)) = cut {
                self.known.learn_side(fall.value, &side);
                *budget = budget.saturating_sub(meter.work());
                return Ok(Some(fall));
            }
        }
        *budget = budget.saturating_sub(meter.work());
        self.measure_batch(upper, meter.work().div_ceil(SAMPLE), budget)
    }

    /// The lowest suspect below `upper`.
    fn pop_suspect(&mut self, upper: Weight) -> Option<Suspect> {
        std::iter::from_fn(|| self.suspects.pop_below(upper))
            .find_map(|suspect| suspect.renamed(&mut self.roster))
    }

    fn measure_batch(
        &mut self,
        upper: Weight,
        work_each: usize,
        budget: &mut usize,
    ) -> Result<Option<Fall>> {
        let mut batch: Vec<_> = self
            .suspects
            .take_below(upper)
            .into_iter()
            .filter_map(|suspect| suspect.renamed(&mut self.roster))
            .collect();
        let expected_work = work_each.saturating_mul(batch.len());
        if expected_work >= *budget {
            batch.into_iter().for_each(|suspect| self.suspects.push(suspect));
            *budget = 0;
            return Ok(None);
        }
        // Neighbouring pairs share memory, and of equal pairs the lowest stands for all.
        batch.sort_unstable_by_key(|suspect| (suspect.pair, suspect.bound, suspect.was_measured));
        batch.dedup_by_key(|suspect| suspect.pair);

        let control = self.control();
        let lanes = control.lanes(8 * expected_work);
        self.flows.resize_with(lanes.max(self.flows.len()), Flows::default);
        let task_budget = *budget / batch.len().div_ceil(TASK).max(1) * 2 + 1;
        let (floor, relabel_depth) = (self.suspects.floor(), self.options.relabel_depth);
        let round = Round { graph: &self.graph, upper, floor, relabel_depth };
        let results = control.map_with(
            &mut self.flows[..lanes],
            batch.chunks(TASK).collect(),
            |flows, task, meter| {
                let mut findings = Findings::default();
                let work_limit = meter.work() + task_budget;
                for &suspect in task {
                    let Some((bound, cut)) =
                        round.measure(suspect, work_limit, flows, &mut findings.stats, meter)?
                    else {
                        break;
                    };
                    findings.bounds.push(bound);
                    findings.arcs.extend(
                        flows.used_arcs().iter().filter(|&&arc| !round.graph.is_certified_arc(arc)),
                    );
                    findings.lightest = lighter(findings.lightest, cut);
                }
                Ok(findings)
            },
        );
        let results = results
            .inspect_err(|_| batch.iter().for_each(|&suspect| self.suspects.push(suspect)))?;

        let mut lightest = None;
        for (task, findings) in batch.chunks(TASK).zip(results) {
            for (position, &suspect) in task.iter().enumerate() {
                let measured = findings.bounds.get(position).map(|&bound| Suspect {
                    bound,
                    was_measured: true,
                    ..suspect
                });
                self.suspects.push(measured.unwrap_or(suspect));
            }
            findings.arcs.into_iter().for_each(|arc| self.graph.certify_arc(arc));
            *budget = budget.saturating_sub(findings.stats.flow_work as usize);
            self.stats.add(&findings.stats);
            lightest = lighter(lightest, findings.lightest);
        }
        Ok(lightest.map(|(fall, side)| {
            self.known.learn_side(fall.value, &side);
            fall
        }))
    }
}

fn lighter(first: Option<FoundCut>, second: Option<FoundCut>) -> Option<FoundCut> {
    first.into_iter().chain(second).min_by_key(|(fall, _)| fall.value)
}
