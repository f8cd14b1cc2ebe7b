//! Raising the bounds of suspects by flows: one at a time, or a batch on all threads.
//!
//! To *measure* a suspect is to send a flow between its ends, which stops once it reaches the upper
//! bound. If it arrives, the suspect's bound rises. If not, it has found a lighter cut. A flow
//! costs what it touches, and all flows of a query share a budget of about one solve from scratch.

use super::known::Pair;
use super::policy::{FlowLog, FlowReport, Origin, Policy, SAMPLE};
use super::settle::unless_refused;
use super::suspects::Suspect;
use super::{Anchors, DynamicMinCut, Stats};
use crate::Result;
use crate::control::{Control, Meter};
use crate::flow::{Demand, Flows, Outcome, Reach};
use crate::graph::{Graph, Vertex, Weight};
use crate::solve::sweep_between;

/// A flow that found a cut below all known ones.
#[derive(Clone, Copy)]
pub(super) struct Fall {
    pub(super) value: Weight,
    pub(super) pair: Pair,
    pub(super) work: usize,
    pub(super) origin: Origin,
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
    log: FlowLog,
    stats: Stats,
}

impl Stats {
    pub(super) fn count_flow(&mut self, flows: &Flows, is_met: bool, work: usize) {
        self.flows += 1;
        self.flow_work += work as u64;
        self.early_stops += u64::from(is_met);
        self.push_relabel_flows += u64::from(flows.used_push_relabel());
    }
}

/// What the flows of one round share.
#[derive(Clone, Copy)]
struct Measurement<'a> {
    graph: &'a Graph,
    anchors: &'a Anchors,
    upper: Weight,
    floor: Weight,
    policy: &'a Policy,
    /// The work after which a flow that local searches have not finished is left to the sweep.
    sweep_after: Option<usize>,
    relabel_depth: u32,
}

impl Measurement<'_> {
    /// Tells whether the work allowed it. If not, the suspect keeps its bound.
    fn measure(
        self,
        suspect: Suspect,
        work_limit: usize,
        flows: &mut Flows,
        findings: &mut Findings,
        meter: &mut Meter<'_>,
    ) -> Result<bool> {
        let Self { graph, anchors, policy, .. } = self;
        let Suspect { pair: pair @ (source, sink), level, origin, bound } = suspect;
        let wanted = policy.flow_amount(origin, self.upper).max(self.upper).min(self.floor);
        let demand = Demand { source, sink, amount: wanted, work_limit };

        let (start, patience) = (meter.work(), policy.patience(origin));
        let search_work = |count, row| policy.anchors.search_work(count, row, patience);
        let mut reach = anchors.reach(graph, demand, level, search_work, flows, meter)?;
        let is_anchored = reach.is_some();
        let mut swept_arcs = Vec::new();
        if !is_anchored {
            let amount = wanted.min(graph.degree(source)).min(graph.degree(sink));
            let work_limit = self
                .sweep_after
                .map_or(work_limit, |work| work_limit.min(start.saturating_add(work)));
            let demand = Demand { amount, work_limit, ..demand };
            let mut outcome = flows.run(graph, demand, self.relabel_depth, meter)?;
            if self.sweep_after.is_some()
                && matches!(outcome, Outcome::Unfinished)
                && let Some(swept) = unless_refused(sweep_between(graph, demand, meter))?
            {
                (outcome, swept_arcs) = swept;
                meter.claim(2 * size_of_val(&swept_arcs[..]))?;
            }
            reach = match outcome {
                Outcome::Met => Some(Reach { value: amount, side: None }),
                Outcome::Cut { value, side } => Some(Reach { value, side: Some(side) }),
                Outcome::Unfinished => None,
            };
        }
        let work = meter.work() - start;
        let is_met = matches!(reach, Some(Reach { side: None, .. }));
        findings.stats.count_flow(flows, is_met, work);
        findings.stats.anchored_flows += u64::from(is_anchored);
        findings.log.note(FlowReport {
            work,
            origin,
            bounds: [bound, self.upper],
            value: reach.as_ref().map(|reach| reach.value),
            found_cut: !is_met,
            is_anchored,
        });

        let Some(Reach { value, side }) = reach else {
            findings.suspects.push(suspect);
            return Ok(false);
        };
        let lightest = findings.lightest.as_ref().map_or(self.upper, |(fall, _)| fall.value);
        if let Some(side) = side.filter(|_| value < lightest) {
            findings.lightest = Some((Fall { value, pair, work, origin }, side));
        }
        if value < self.floor {
            let origin = if value < wanted { Origin::Cut } else { Origin::Proof };
            findings.suspects.push(Suspect { bound: value, origin, ..suspect });
        }
        for &arc in flows.used_arcs().iter().chain(&swept_arcs) {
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
        control: Control<'_>,
    ) -> Result<Option<Fall>> {
        let mut meter = control.meter();
        let mut measured = [Default::default(); SAMPLE];
        for count in 0..SAMPLE {
            let Some(suspect) = self.next_suspect(upper, &measured[..count]) else {
                return Ok(None);
            };
            measured[count] = (suspect.pair, suspect.level);
            let start = meter.work();
            let is_done =
                self.measure_one(suspect, upper, start.saturating_add(*budget), &mut meter)?;
            let size = self.graph.size();
            self.policy.note_single_flow(suspect.pair, meter.work() - start, upper, size);
            let cut = self.apply_findings(budget);
            if !is_done {
                self.policy.note_given_up(suspect.origin, upper, size);
            }
            let fall = self.learn(cut)?;
            if fall.is_some() || !is_done || *budget == 0 {
                return Ok(fall);
            }
        }
        self.measure_batch(upper, meter.work(), budget, control)
    }

    /// Takes out the lowest suspect below `upper`. `measured` are the pairs that have just been shown
    /// to reach `upper`, each with its level, and a repeat of one is dropped. That takes a level no
    /// higher than the repeat's, or the proof might rest on the very suspect that it replaces.
    fn next_suspect(&mut self, upper: Weight, measured: &[(Pair, u32)]) -> Option<Suspect> {
        loop {
            if let Some(suspect) = self.suspects.pop_below(upper)?.renamed(&mut self.roster)
                && !measured
                    .iter()
                    .any(|&(pair, level)| pair == suspect.pair && level <= suspect.level)
            {
                return Some(suspect);
            }
        }
    }

    /// Measures a suspect that has been taken out into `self.findings`, and tells whether the work
    /// allowed it.
    fn measure_one(
        &mut self,
        suspect: Suspect,
        upper: Weight,
        work_limit: usize,
        meter: &mut Meter<'_>,
    ) -> Result<bool> {
        let (floor, relabel_depth) = (self.suspects.floor(), self.options.relabel_depth);
        let round = Measurement {
            graph: &self.graph,
            anchors: &self.anchors,
            policy: &self.policy,
            sweep_after: self.policy.sweep_after(self.outlook()),
            upper,
            floor,
            relabel_depth,
        };
        round
            .measure(suspect, work_limit, &mut self.flows[0], &mut self.findings, meter)
            .inspect_err(|_| self.suspects.push(suspect))
    }

    /// Pairs of which every cut of the least weight, `value`, separates one. The suspects give such
    /// a list if the floor is higher, and if measuring them stays within the work limit.
    pub(super) fn tight_pairs(
        &mut self,
        value: Weight,
        work_limit: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<Pair>>> {
        if self.suspects.floor() <= value {
            return Ok(None);
        }
        let mut pairs = Vec::new();
        if self.kernel.is_some() {
            let of_classes =
                self.in_kernel(|classes| classes.tight_pairs(value, work_limit, meter))?;
            let Some((of_classes, kernel)) = of_classes.zip(self.kernel.as_mut()) else {
                return Ok(None);
            };
            for classes in of_classes {
                pairs.push(kernel.ends_between(classes, &self.graph, meter)?);
            }
        }
        // Those that stay at the value wait in the findings, so that each comes up once.
        let mut is_done = Ok(true);
        while is_done == Ok(true)
            && let Some(suspect) = self.next_suspect(value + 1, &[])
        {
            is_done = self
                .measure_one(suspect, value + 1, work_limit, meter)
                .map(|is_done| is_done && meter.work() <= work_limit);
        }
        let tight = self.findings.suspects.iter().filter(|suspect| suspect.bound <= value);
        pairs.extend(tight.map(|suspect| suspect.pair));
        self.apply_findings(&mut 0);
        pairs.sort_unstable();
        pairs.dedup();
        Ok(is_done?.then_some(pairs))
    }

    fn measure_batch(
        &mut self,
        upper: Weight,
        sample_work: usize,
        budget: &mut usize,
        control: Control<'_>,
    ) -> Result<Option<Fall>> {
        control.charge(self.suspects.len())?;
        let count = self.suspects.count_below(upper);
        let Some(plan) = self.policy.batch(count, sample_work, *budget) else {
            *budget = 0;
            return Ok(None);
        };
        // The batch is listed twice on its way out of the heap, and once on its way back.
        control.claim(3 * count * size_of::<Suspect>())?;
        let taken = self.suspects.take_below(upper).into_iter();
        let mut batch: Vec<_> =
            taken.filter_map(|suspect| suspect.renamed(&mut self.roster)).collect();
        // Neighbouring pairs share memory, and of equal pairs the lowest stands for all.
        batch.sort_unstable_by_key(|suspect| (suspect.pair, suspect.bound, suspect.origin));
        batch.dedup_by(|later, first| {
            if later.pair == first.pair {
                first.level = first.level.min(later.level);
            }
            later.pair == first.pair
        });

        let lanes = control.lanes(plan.weight);
        self.flows.resize_with(lanes.max(self.flows.len()), Flows::default);
        let tasks: Vec<_> = batch.chunks(plan.task_len.max(1)).collect();
        // The limit does not end a task, so each is given its share of what is left.
        let share = control.work_left() / tasks.len().max(1);
        let task_budget = self.policy.task_budget(*budget, tasks.len()).min(share);
        let (floor, relabel_depth) = (self.suspects.floor(), self.options.relabel_depth);
        let round = Measurement {
            graph: &self.graph,
            anchors: &self.anchors,
            policy: &self.policy,
            sweep_after: None,
            upper,
            floor,
            relabel_depth,
        };
        let results = control.map_with(&mut self.flows[..lanes], tasks, |flows, task, meter| {
            let mut findings = Findings::default();
            let work_limit = meter.work().saturating_add(task_budget);
            for (position, &suspect) in task.iter().enumerate() {
                round.graph.prefetch_queue(|ahead| Some(task.get(position + ahead)?.pair.0), false);
                round.graph.prefetch_queue(|ahead| Some(task.get(position + ahead)?.pair.1), false);
                if !round.measure(suspect, work_limit, flows, &mut findings, meter)?
                    || meter.work() > work_limit
                {
                    findings.suspects.extend(&task[position + 1..]);
                    break;
                }
            }
            Ok(findings)
        });
        let results = results
            .inspect_err(|_| batch.iter().for_each(|&suspect| self.suspects.push(suspect)))?;
        let cuts = results.into_iter().filter_map(|findings| {
            self.findings = findings;
            self.apply_findings(budget)
        });
        let lightest = cuts.min_by_key(|(fall, _)| fall.value);
        self.learn(lightest)
    }

    fn learn(&mut self, cut: Option<FoundCut>) -> Result<Option<Fall>> {
        let Some((fall, side)) = cut else { return Ok(None) };
        self.known.learn_side(fall.value, &side, &self.control().meter())?;
        Ok(Some(fall))
    }

    /// Empties `self.findings` into the bounds. Returns their cut, if they have one.
    fn apply_findings(&mut self, budget: &mut usize) -> Option<FoundCut> {
        let findings = &mut self.findings;
        findings.suspects.drain(..).for_each(|suspect| self.suspects.push(suspect));
        findings.certified_arcs.drain(..).for_each(|arc| self.graph.certify_arc(arc));
        findings.lowered_levels.drain(..).for_each(|(v, level)| self.anchors.lower(v, level));
        self.policy.note_log(std::mem::take(&mut findings.log));
        // Even a flow that looked at no arc counts, so that every budget comes to an end.
        *budget = budget.saturating_sub((findings.stats.flow_work as usize).max(1));
        self.stats.add(&std::mem::take(&mut findings.stats));
        findings.lightest.take()
    }
}
