//! Solving from scratch, and setting the floor above a value that keeps climbing.
//!
//! A floor at the value is passed by the next rise, and that costs a solve. A higher floor lasts,
//! but the cuts below it have to be answered for. Suspects that are *planted* with the floor do
//! that, so that a step of the value costs a flow or two near the cut. Where those cuts have large
//! sides, the flows are not small, and the graph is contracted to a kernel.

use std::cmp::Reverse;

use super::known::Pair;
use super::measure::Waste;
use super::settle::{SOLVE_OVERHEAD, unless_refused};
use super::suspects::{Origin, Suspect};
use super::{Anchors, DynamicMinCut, Kernel, LightVertices};
use crate::Result;
use crate::control::{Control, threshold};
use crate::graph::{Bits, Graph, Partition, Vertex, Weight, ordered};
use crate::solve::{
    Doubt, Proof, Reduction, Scan, Solution, Survey, components_layout, low_degree, one_cut,
};

/// A raised floor is above one in so many degrees. The value has to pass them all to reach it.
const DEGREES_PER_LIGHT_ONE: usize = threshold(8, 2);
/// A raised floor costs about this many plain solves, so it waits for as many climbs.
const CLIMBS_PER_RAISE: usize = 3;
/// It does not wait if the value has climbed within so few updates, which is seldom by chance.
const QUICK_CLIMB: usize = threshold(16, 2);
/// The budgets for flows that planted suspects come with, to be spent over many queries.
pub(super) const ALLOWANCE: usize = threshold(16, 1);
/// A kernel's floor is at most this many times the value. A lower floor contracts better, and the
/// floors still rise geometrically.
const KERNEL_HEADROOM: Weight = 4;
/// What a kernel costs to build, in budgets for flows.
const KERNEL_COST: usize = threshold(4, 0);

/// What a survey that failed has cost beyond its scan, in passes over the graph.
const SURVEY_PASSES: usize = 2;
/// A solve of more passes costs more than a flow by the sweep does.
const COSTLY_PASSES: usize = threshold(6, SURVEY_PASSES);

/// What the last solves from scratch say about the next.
#[derive(Clone, Default)]
pub(super) struct SolveHistory {
    /// The work of the last one.
    pub(super) work: usize,
    /// The number of updates before it.
    updates: u64,
    /// How many in a row were needed soon after the one before, with no suspect to blame.
    climbs: usize,
    /// How many raised floors in a row did not pay. Each doubles the climbs before the next try.
    failed_raises: u32,
    /// Whether the last one raised the floor.
    is_raised: bool,
    /// How many kernels in a row were not small enough. Each doubles the wait for the next try.
    failed_kernels: u32,
}

impl DynamicMinCut {
    /// Proves a new floor. `is_climb` tells that the value has passed the old one, or that a raised
    /// one is worn out.
    pub(super) fn recompute(&mut self, is_climb: bool) -> Result<()> {
        let mut history = self.history.clone();
        let lasted = (self.update_count() - history.updates) as usize;
        if history.is_raised {
            // A raised floor that did not outlast its own query saved nothing.
            history.failed_raises = if lasted == 0 { history.failed_raises + 1 } else { 0 };
        }
        let is_soon = lasted > 0 && lasted < history.work / 4;
        // A plain solve would rest on the recent edges again.
        let is_urgent = lasted <= QUICK_CLIMB || self.recent.are_avoided;
        history.climbs = match is_climb && is_soon && self.suspects.floor() > 0 {
            true if is_urgent => history.climbs + CLIMBS_PER_RAISE,
            true => history.climbs + 1,
            false => 0,
        };
        let floor = if history.climbs >= CLIMBS_PER_RAISE << history.failed_raises {
            Some(low_degree(&self.graph, DEGREES_PER_LIGHT_ONE))
                .filter(|&floor| floor > self.lower_bound())
        } else {
            None
        };
        match floor {
            // What needed a kernel below the old floor is likely to need one below the new.
            Some(floor) if self.has_raised_kernel() => {
                let floor = floor.min(self.kernel_floor(self.suspects.floor()));
                if unless_refused(self.contract_above(floor, false))? != Some(true) {
                    self.raise_floor(floor)?;
                }
            }
            Some(floor) => self.raise_floor(floor)?,
            None => history.work = self.solve()?,
        }
        self.history =
            SolveHistory { updates: self.update_count(), is_raised: floor.is_some(), ..history };
        self.stats.full_recomputations += 1;
        Ok(())
    }

    /// Whether the floor took so long to prove that a flow by the sweep is cheaper than the next.
    pub(super) fn is_solve_costly(&self) -> bool {
        self.history.work > COSTLY_PASSES * self.graph.size()
            && !self.suspects.are_planted()
            && !self.has_raised_kernel()
    }

    fn update_count(&self) -> u64 {
        self.stats.insertions + self.stats.deletions
    }

    /// Makes the bounds meet. Returns the work.
    fn solve(&mut self) -> Result<usize> {
        let survey = Survey::plain(&self.graph, self.control())?;
        if !survey.is_connected() {
            self.take_components(survey)?;
            return Ok(self.graph.size());
        }
        let survey = if survey.stalls.are_too_many() {
            Some(survey)
        } else {
            self.plant_suspects(survey)?;
            if self.settle_doubts()? {
                return Ok(self.graph.size());
            }
            None
        };
        let Solution { value, cuts, proof, work } =
            one_cut(&self.graph, self.known.upper_bound(), survey, self.control())?;
        if let Some(cuts) = &cuts {
            self.known.learn_layout(value, cuts, &self.graph, &mut self.control().meter())?;
        }
        self.set_floor(value, proof, None)?;
        Ok(work + SURVEY_PASSES * self.graph.size())
    }

    /// Components are a kernel below a floor of 1, so joining them will take no solve.
    fn take_components(&mut self, survey: Survey) -> Result<()> {
        let Scan { classes, proof } = survey.into_components(&self.graph, self.control())?;
        let cuts = components_layout(classes);
        self.known.learn_layout(0, &cuts, &self.graph, &mut self.control().meter())?;
        if 2 * cuts.node_count > self.graph.vertex_count() {
            return self.set_floor(0, proof, None);
        }
        self.control().claim(Kernel::BYTES_PER_CLASS * cuts.node_count)?;
        let class_of = cuts.node_of.into_iter().map(|node| Vertex::new(node as usize)).collect();
        let contracted = Graph::without_edges(cuts.node_count);
        let kernel = Kernel::new(&self.graph, contracted, class_of, self.options);
        self.set_floor(1, proof, Some(kernel))
    }

    /// Measures a new floor's suspects until the bounds meet, and tells whether that cost less than
    /// contraction would. These flows count as part of the solve.
    fn settle_doubts(&mut self) -> Result<bool> {
        let (stats, mut budget) = (self.stats, self.graph.size() / 2 + SOLVE_OVERHEAD);
        debug_assert!(self.upper_bound() <= self.suspects.floor(), "suspects fill any gap");
        while budget > 0 && self.lower_bound() < self.upper_bound() {
            let upper = self.upper_bound();
            self.measure_suspects(upper, &mut budget)?;
        }
        self.stats = stats;
        Ok(self.lower_bound() >= self.upper_bound())
    }

    /// Sets the survey's floor, with a suspect for each vertex that falls short of it.
    fn plant_suspects(&mut self, survey: Survey) -> Result<()> {
        let floor = survey.floor;
        let (proof, stalls) = survey.into_proof(self.control())?;
        self.control().claim(stalls.doubts.len() * size_of::<Suspect>())?;
        let planted = stalls.doubts.iter().map(|&Doubt { ends: [u, v], place, proved }| {
            Reverse(Suspect {
                bound: proved,
                pair: ordered(u, v),
                level: place,
                origin: Origin::Proof,
            })
        });
        let planted = planted.collect();
        self.set_floor(floor, proof, None)?;
        self.suspects.plant(planted);
        stalls.helpers.into_iter().for_each(|(v, level)| self.anchors.lower(v, level));
        Ok(())
    }

    /// Sets any floor at the cost of a scan.
    fn raise_floor(&mut self, floor: Weight) -> Result<()> {
        let (survey, value) = (Survey::at(&self.graph, floor, self.control())?, self.lower_bound());
        let due = survey.stalls.doubts.iter().filter(|doubt| doubt.proved <= value);
        let arcs_due: usize = due.map(|doubt| self.graph.arcs(doubt.ends[0]).len()).sum();
        self.plant_suspects(survey)?;
        self.suspects.is_raised = true;
        self.allowance = ALLOWANCE * self.flow_budget();
        if arcs_due > self.graph.edge_count() {
            // Most of the graph would need flows at once, and contraction does that for less.
            self.waste.note_cut(self.allowance, value);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn is_kernel_due(&self) -> bool {
        self.waste.without_kernel >> self.history.failed_kernels > KERNEL_COST * self.flow_budget()
    }

    /// Once the flows around recent edges have cost as much as a kernel, one without them is due.
    pub(super) fn note_long_flow(&mut self, pair: Pair, work: usize, upper: Weight) {
        self.recent.note_flow(pair, work);
        if self.recent.wasted >> self.history.failed_kernels > KERNEL_COST * self.flow_budget() {
            self.recent.are_avoided = true;
            self.waste.note_cut(std::mem::take(&mut self.recent.wasted), upper);
        }
    }

    /// Builds a kernel, or one that fits better. The bounds stand if the graph does not shrink
    /// enough.
    pub(super) fn build_kernel(&mut self) -> Result<()> {
        let floor = self.suspects.floor();
        let built = match self.kernel {
            Some(_) => self.contract_above(floor, true),
            None => {
                self.contract_above(floor.min(self.kernel_floor(self.waste.heaviest_cut)), false)
            }
        };
        let is_built = unless_refused(built)? == Some(true);
        self.waste.without_kernel = 0;
        self.history.failed_kernels = if is_built { 0 } else { self.history.failed_kernels + 1 };
        self.stats.full_recomputations += 1;
        Ok(())
    }

    /// Whether there is a kernel other than that of the components.
    pub(super) fn has_raised_kernel(&self) -> bool {
        self.kernel.is_some() && self.suspects.floor() > 1
    }

    /// The highest floor that is good for a kernel in which cuts of that weight are to climb.
    fn kernel_floor(&self, cut: Weight) -> Weight {
        let least_degree = self.graph.vertices().map(|v| self.graph.degree(v)).min().unwrap_or(0);
        // A floor at the least degree keeps all single vertices out of the kernel. It is taken if
        // that leaves the cuts room to rise by an eighth.
        let has_room = least_degree > cut && least_degree - cut >= cut / 8;
        cut.saturating_mul(KERNEL_HEADROOM).min(if has_room { least_degree } else { Weight::MAX })
    }

    /// Sets the floor, with a kernel for the cuts below it. Tells whether that was small enough.
    ///
    /// It is proved without the recent edges if those are avoided, and on request without the edges
    /// that cross the present classes. Both come and go as light cuts are strengthened, and their
    /// ends are far apart. Outside the certificate they can go without a flow in the whole graph.
    fn contract_above(&mut self, floor: Weight, is_within_classes: bool) -> Result<bool> {
        let (graph, control) = (&self.graph, self.control());
        let mut meter = control.meter();
        let kernel = self.kernel.as_ref().filter(|_| is_within_classes);
        let avoided = self.recent.avoided(&meter)?;
        if kernel.is_none() && avoided.is_empty() {
            let (contracted, class_of, proof) = reduce(graph, floor, control)?;
            return self.adopt_kernel(contracted, class_of, proof, floor);
        }
        let is_kept = |u, v| {
            kernel.is_none_or(|kernel| kernel.crossing(u, v).is_none())
                && !avoided.contains(&ordered(u, v))
        };
        let ids = (0..graph.id_bound()).map(Vertex::new);
        let inner = graph.filtered(ids, &mut meter, |u, v| (v, is_kept(u, v)))?;
        let (contracted, class_of, mut proof) = reduce(&inner, floor, control)?;

        // A removed vertex is a class of its own there, so the classes are numbered again.
        meter.claim(8 * contracted.id_bound() + graph.arc_bound() / 8)?;
        let mut numbers = vec![None; contracted.id_bound()];
        let mut classes = Partition { class_of: meter.zeroed(graph.id_bound())?, count: 0 };
        let mut certificate = Bits::new(graph.arc_bound());
        for u in graph.vertices() {
            meter.add(graph.arcs(u).len() + 1)?;
            classes.class_of[u] = *numbers[class_of[u]].get_or_insert_with(|| {
                classes.count += 1;
                Vertex::new(classes.count - 1)
            });
            let kept = graph.heads(graph.arcs(u)).filter(|&(_, v)| is_kept(u, v));
            for ((arc, _), inner_arc) in kept.zip(inner.arcs(u)) {
                certificate.set(arc, proof.certificate.get(inner_arc));
            }
        }
        proof.certificate = certificate;
        drop((inner, contracted));
        let contracted = graph.contract(&classes, control)?;
        self.adopt_kernel(contracted, classes.class_of, proof, floor)
    }

    fn adopt_kernel(
        &mut self,
        contracted: Graph,
        class_of: Vec<Vertex>,
        proof: Proof,
        floor: Weight,
    ) -> Result<bool> {
        if 2 * contracted.size() > self.graph.size() {
            return Ok(false);
        }
        let mut kernel = Kernel::new(&self.graph, contracted, class_of, self.options);
        let has_cuts = kernel.classes.vertex_count() > 1;
        if has_cuts {
            kernel.classes.raise_floor(floor)?;
        }
        self.set_floor(floor, proof, has_cuts.then_some(kernel))?;
        Ok(true)
    }

    /// Starts over from a floor without suspects.
    fn set_floor(&mut self, floor: Weight, proof: Proof, kernel: Option<Kernel>) -> Result<()> {
        // What can be refused comes first, so that the old bounds stand if it is.
        let mut meter = self.control().meter();
        self.flows[0].prepare(&self.graph, &meter)?;
        meter.claim(Anchors::BYTES_PER_VERTEX * self.graph.id_bound())?;
        let anchors = Anchors::new(&proof.order, self.graph.id_bound());
        self.light = LightVertices::new(&self.graph, floor, &mut meter)?;
        self.graph.set_certificate(proof.certificate);
        self.anchors = anchors;
        self.kernel = kernel.map(Box::new);
        self.suspects.reset(floor);
        self.waste = Waste { without_kernel: 0, heaviest_cut: 0, ..self.waste };
        self.allowance = 0;
        Ok(())
    }
}

/// Contracts what no cut below the floor separates. Returns the result, each vertex's class, and
/// the proof of the first scan.
fn reduce(
    graph: &Graph,
    floor: Weight,
    control: Control<'_>,
) -> Result<(Graph, Vec<Vertex>, Proof)> {
    let (mut reduction, proof) = Reduction::above(graph, floor, control)?;
    // A kernel of about the light vertices is as small as it gets.
    if DEGREES_PER_LIGHT_ONE * reduction.graph().size() > graph.size() {
        reduction.absorb_by_flows(floor, control)?;
    }
    control.claim(2 * graph.id_bound() * size_of::<Vertex>())?;
    let (contracted, class_of) = reduction.finish();
    Ok((contracted, class_of, proof))
}
