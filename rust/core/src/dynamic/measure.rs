//! Raising the bounds of suspects by flows: one at a time, or a batch on all threads.

use super::climb::ALLOWANCE;
use super::known::Pair;
use super::settle::unless_refused;
use super::suspects::{Origin, Suspect};
use super::{Anchors, DynamicMinCut, Kernel, Stats};
use crate::Result;
use crate::control::{Meter, threshold};
use crate::flow::{Demand, Flows, Outcome, Reach};
use crate::graph::{Graph, Vertex, Weight, ordered};
use crate::solve::sweep_between;

/// This many suspects are measured one by one. They tell what the others would cost.
const SAMPLE: usize = threshold(32, 2);
/// The suspects that a thread takes at a time. No result may depend on the number of threads, so
/// neither does this.
const TASK: usize = threshold(256, 2);
/// A suspect that has outlived one query looks this many times as far for anchors. It is likely to
/// stand for a small cluster, which the search has to get through.
const PATIENCE: usize = 16;
/// Its flow goes on to this many times what the query needs, so that it seldom comes up again.
const HEADROOM: Weight = 4;
/// A flow in a kernel, with the upkeep of the kernel, costs about this much.
const SMALL_FLOW: usize = threshold(512, 0);
/// A flow that costs more has left the surroundings of its ends.
const LONG_FLOW: usize = threshold(4096, 40);
/// Where the sweep may take over a flow, it does so after one part in so many of a pass.
const LOCAL_SHARE: usize = threshold(2, 8);
/// What the sweep costs before it has looked at an arc.
const SWEEP_OVERHEAD: usize = threshold(2048, 0);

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

/// The work of flows that a better structure would have spared. Once it passes the cost of
/// building that structure, it is built.
#[derive(Clone, Copy, Default)]
pub(super) struct Waste {
    /// On cuts that were minimum before a deletion, and so would have been in a complete cactus.
    pub(super) without_cactus: usize,
    /// The weight that they last fell to. The cactus is built when the value is above it again.
    pub(super) fell_to: Weight,
    /// On finding a cut again that has risen. In a kernel its side would be one vertex. Or, if
    /// there is a kernel, on edges between its classes that the certificate need not have held.
    pub(super) without_kernel: usize,
    /// The heaviest of those cuts, which a kernel's floor would have to be above.
    pub(super) heaviest_cut: Weight,
}

impl Waste {
    pub(super) fn note_fall(&mut self, work: usize, weight: Weight) {
        (self.without_cactus, self.fell_to) = (self.without_cactus + work, weight);
    }

    pub(super) fn note_cut(&mut self, work: usize, weight: Weight) {
        self.without_kernel += work;
        self.heaviest_cut = self.heaviest_cut.max(weight);
    }
}

/// What some flows found. They only read the graph, so this is applied afterwards.
#[derive(Clone, Default)]
pub(super) struct Findings {
    /// The suspects that are still below the floor.
    suspects: Vec<Suspect>,
    certified_arcs: Vec<usize>,
    lowered_levels: Vec<(Vertex, u32)>,
    lightest: Option<FoundCut>,
    /// How many flows after deletions found no anchors, and their work.
    misses: (usize, usize),
    waste: Waste,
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
struct Round<'a> {
    graph: &'a Graph,
    anchors: &'a Anchors,
    kernel: Option<&'a Kernel>,
    upper: Weight,
    floor: Weight,
    is_raised: bool,
    /// Whether a flow that local searches cannot finish is worth passes over the whole graph.
    may_sweep: bool,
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
        // This query needs only `upper`. But one that comes up again is likely to go on doing so,
        // and so are all while the value climbs.
        let (factor, patience) = if suspect.origin == Origin::Deletion && !self.is_raised {
            (1, 1)
        } else {
            (HEADROOM, PATIENCE)
        };
        let wanted = self.upper.saturating_mul(factor).min(self.floor);
        let demand = Demand { source, sink, amount: wanted, work_limit };

        let (start, level) = (meter.work(), suspect.level);
        let mut reach = anchors.reach(graph, demand, level, patience, flows, meter)?;
        let is_anchored = reach.is_some();
        let mut swept_arcs = Vec::new();
        if !is_anchored {
            let amount = wanted.min(graph.degree(source)).min(graph.degree(sink));
            let local_work = if self.may_sweep {
                graph.size() / LOCAL_SHARE + SWEEP_OVERHEAD
            } else {
                usize::MAX
            };
            let work_limit = work_limit.min(start.saturating_add(local_work));
            let demand = Demand { amount, work_limit, ..demand };
            let mut outcome = flows.run(graph, demand, self.relabel_depth, meter)?;
            if self.may_sweep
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
        if !is_anchored && suspect.origin == Origin::Deletion {
            findings.misses = (findings.misses.0 + 1, findings.misses.1 + work);
        }

        let Some(Reach { value, side }) = reach else {
            findings.suspects.push(suspect);
            return Ok(false);
        };
        let Suspect { pair, origin, .. } = suspect;
        let is_crossing = self.kernel.is_some_and(|kernel| kernel.crossing(source, sink).is_some());
        if is_crossing || (origin == Origin::Cut && value > suspect.bound) {
            findings.waste.note_cut(work.saturating_sub(SMALL_FLOW), value.min(self.upper));
        } else if origin == Origin::Deletion && !is_met && value == suspect.bound {
            findings.waste.note_fall(work, value);
        }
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
    ) -> Result<Option<Fall>> {
        let mut meter = self.control().meter();
        let mut measured = [Default::default(); SAMPLE];
        for count in 0..SAMPLE {
            let Some(suspect) = self.next_suspect(upper, &measured[..count]) else {
                return Ok(None);
            };
            measured[count] = (suspect.pair, suspect.level);
            let start = meter.work();
            let is_done = self.measure_one(suspect, upper, start + *budget, &mut meter)?;
            if meter.work() - start > LONG_FLOW {
                self.note_long_flow(suspect.pair, meter.work() - start, upper);
            }
            let cut = self.apply_findings(budget);
            if !is_done && suspect.origin != Origin::Deletion {
                // The cut has large sides, and contraction does in bulk what is too much for flows.
                self.waste.note_cut(ALLOWANCE * self.flow_budget(), upper);
            }
            let fall = self.learn(cut)?;
            if fall.is_some() || !is_done || *budget == 0 {
                return Ok(fall);
            }
        }
        self.measure_batch(upper, meter.work().div_ceil(SAMPLE), budget)
    }

    /// Takes out the lowest suspect below `upper`, given the pairs that have just been measured at
    /// `upper` or above, each with its level.
    ///
    /// A cut between a and c separates a from b, or b from c. So once (a, b) has been measured, the
    /// suspect (a, c) can become (b, c), and goes if b is c. That is done where a's degree is below
    /// the floor, or all of its suspects would come up again each time that degree rises. The level
    /// of (a, b) must be no higher, or its proof might rest on the suspect that it replaces.
    fn next_suspect(&mut self, upper: Weight, measured: &[(Pair, u32)]) -> Option<Suspect> {
        loop {
            let Some(mut suspect) = self.suspects.pop_below(upper)?.renamed(&mut self.roster)
            else {
                continue;
            };
            let below = measured.iter().filter(|&&(_, level)| level <= suspect.level);
            let below = below.map(|&(pair, _)| pair);
            if below.clone().any(|pair| pair == suspect.pair) {
                continue;
            }
            let (graph, (u, v)) = (&self.graph, suspect.pair);
            let (a, c) = if graph.degree(u) <= graph.degree(v) { (u, v) } else { (v, u) };
            if graph.degree(a) < self.suspects.floor() {
                let at_a = below.filter(|&(u, v)| a == u || a == v);
                let mut partners = at_a.map(|(u, v)| if a == u { v } else { u });
                if let Some(b) = partners.find(|&b| graph.degree(b) > graph.degree(a)) {
                    suspect.pair = ordered(b, c);
                }
            }
            return Some(suspect);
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
        let round = Round {
            graph: &self.graph,
            anchors: &self.anchors,
            kernel: self.kernel.as_deref(),
            is_raised: self.suspects.is_raised,
            may_sweep: self.is_solve_costly(),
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
        work_each: usize,
        budget: &mut usize,
    ) -> Result<Option<Fall>> {
        let count = self.suspects.count_below(upper);
        let expected_work = work_each.saturating_mul(count);
        if expected_work >= *budget {
            *budget = 0;
            return Ok(None);
        }
        // The batch is listed twice on its way out of the heap, and once on its way back.
        self.control().claim(3 * count * size_of::<Suspect>())?;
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

        let control = self.control();
        let lanes = control.lanes(8 * expected_work);
        self.flows.resize_with(lanes.max(self.flows.len()), Flows::default);
        let tasks: Vec<_> = batch.chunks(TASK).collect();
        let task_budget = *budget / tasks.len().max(1) * 2;
        let (floor, relabel_depth) = (self.suspects.floor(), self.options.relabel_depth);
        let round = Round {
            graph: &self.graph,
            anchors: &self.anchors,
            kernel: self.kernel.as_deref(),
            is_raised: self.suspects.is_raised,
            may_sweep: false,
            upper,
            floor,
            relabel_depth,
        };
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
        let (misses, work) = std::mem::take(&mut findings.misses);
        self.anchors.note_misses(misses, work);
        let waste = std::mem::take(&mut findings.waste);
        if waste.without_cactus > 0 {
            self.waste.note_fall(waste.without_cactus, waste.fell_to);
        }
        self.waste.note_cut(waste.without_kernel, waste.heaviest_cut);
        *budget = budget.saturating_sub(findings.stats.flow_work as usize);
        self.stats.add(&std::mem::take(&mut findings.stats));
        findings.lightest.take()
    }
}
