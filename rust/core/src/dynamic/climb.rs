//! Solving from scratch, and setting the floor above a value that keeps climbing.
//!
//! A floor at the value is passed by the next rise, and that costs a solve. A higher floor lasts,
//! but the cuts below it have to be answered for. Suspects that are *planted* with the floor do
//! that, so that a step of the value costs a flow or two near the cut. Where those cuts have large
//! sides, the flows are not small, and the graph is contracted to a kernel.
//!
//! A raised floor costs one scan, in O(m log n). A kernel costs a few scans and contractions, and
//! flows up to the limit of the query.

use std::cmp::Reverse;

use super::policy::{AnchorPolicy, Origin, absorbing_work, is_kernel_small, keeps_components};
use super::settle::unless_refused;
use super::suspects::Suspect;
use super::{Anchors, DynamicMinCut, Kernel, LightVertices};
use crate::Result;
use crate::control::Control;
use crate::graph::{Bits, Graph, Partition, Vertex, Weight, ordered};
use crate::solve::{
    Doubt, Proof, Reduction, Scan, Solution, Survey, components_layout, low_degree, one_cut,
};

impl DynamicMinCut {
    /// Proves a floor above the value, and tells whether the degrees left room for one.
    pub(super) fn raise(&mut self, control: Control<'_>) -> Result<bool> {
        let highest = low_degree(&self.graph, self.policy.degrees_per_light_one().max(1));
        let mut floor = self.policy.raised_floor(self.lower_bound(), highest).min(highest);
        if floor <= self.lower_bound() {
            return Ok(false);
        }
        self.stats.full_recomputations += 1;
        let has_kernel = self.policy.raises_with_kernel(self.outlook());
        if has_kernel {
            floor = floor.min(self.kernel_floor(self.suspects.floor()));
        }
        self.policy.note_raise(floor);
        if has_kernel && unless_refused(self.contract_above(floor, false, control))? == Some(true) {
            return Ok(true);
        }
        self.raise_floor(floor, control)?;
        Ok(true)
    }

    /// Makes the bounds meet, as the first query of a new graph does.
    pub(super) fn solve(&mut self, control: Control<'_>) -> Result<()> {
        let start = control.spent();
        self.survey_and_contract(control)?;
        self.policy.note_solve(control.spent() - start, self.graph.size());
        self.stats.full_recomputations += 1;
        Ok(())
    }

    fn survey_and_contract(&mut self, control: Control<'_>) -> Result<()> {
        let survey = Survey::plain(&self.graph, control)?;
        if !survey.is_connected() {
            return self.take_components(survey, control);
        }
        let survey = if survey.stalls.are_too_many() {
            Some(survey)
        } else {
            self.plant_suspects(survey, control)?;
            if self.settle_doubts(control)? {
                return Ok(());
            }
            None
        };
        let Solution { value, cuts, proof } =
            one_cut(&self.graph, self.known.upper_bound(), survey, control)?;
        if let Some(cuts) = &cuts {
            self.known.learn_layout(value, cuts, &self.graph, &mut control.meter())?;
        }
        self.set_floor(value, proof, None)
    }

    /// Components are a kernel below a floor of 1, so joining them will take no solve.
    fn take_components(&mut self, survey: Survey, control: Control<'_>) -> Result<()> {
        let Scan { classes, proof } = survey.into_components(&self.graph, control)?;
        let cuts = components_layout(classes);
        self.known.learn_layout(0, &cuts, &self.graph, &mut control.meter())?;
        if !keeps_components(cuts.node_count, self.graph.vertex_count()) {
            return self.set_floor(0, proof, None);
        }
        control.claim(Kernel::BYTES_PER_CLASS * cuts.node_count)?;
        let class_of = cuts.node_of.into_iter().map(|node| Vertex::new(node as usize)).collect();
        let contracted = Graph::without_edges(cuts.node_count);
        let kernel = Kernel::new(&self.graph, contracted, class_of, self.options);
        self.set_floor(1, proof, Some(kernel))
    }

    /// Measures a new floor's suspects until the bounds meet, and tells whether that cost less than
    /// contraction would. These flows count as part of the solve.
    fn settle_doubts(&mut self, control: Control<'_>) -> Result<bool> {
        let (stats, mut budget) = (self.stats, self.policy.doubt_budget(self.graph.size()));
        debug_assert!(self.upper_bound() <= self.suspects.floor(), "suspects fill any gap");
        while budget > 0 && self.lower_bound() < self.upper_bound() {
            let upper = self.upper_bound();
            self.measure_suspects(upper, &mut budget, control)?;
        }
        self.stats = stats;
        Ok(self.lower_bound() >= self.upper_bound())
    }

    /// Sets the survey's floor, with a suspect for each vertex that falls short of it.
    fn plant_suspects(&mut self, survey: Survey, control: Control<'_>) -> Result<()> {
        let floor = survey.floor;
        let (proof, stalls) = survey.into_proof(control)?;
        control.claim(stalls.doubts.len() * size_of::<Suspect>())?;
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
        self.policy.note_planted(self.suspects.len());
        stalls.helpers.into_iter().for_each(|(v, level)| self.anchors.lower(v, level));
        Ok(())
    }

    /// Sets any floor at the cost of a scan.
    fn raise_floor(&mut self, floor: Weight, control: Control<'_>) -> Result<()> {
        self.plant_suspects(Survey::at(&self.graph, floor, control)?, control)?;
        self.policy.note_raised_floor(self.graph.size());
        Ok(())
    }

    /// Builds a kernel, or one that fits better. The bounds stand if the graph does not shrink
    /// enough.
    pub(super) fn build_kernel(&mut self, control: Control<'_>) -> Result<()> {
        let (mut floor, has_kernel) = (self.suspects.floor().max(1), self.kernel.is_some());
        if !has_kernel {
            floor = floor.min(self.kernel_floor(self.policy.heaviest_cut()));
        }
        let built = self.contract_above(floor, has_kernel, control);
        self.policy.note_kernel_tried(floor, built == Ok(true));
        self.stats.full_recomputations += 1;
        unless_refused(built).map(drop)
    }

    fn kernel_floor(&self, cut: Weight) -> Weight {
        let least_degree = self.graph.vertices().map(|v| self.graph.degree(v)).min().unwrap_or(0);
        self.policy.kernel_floor(cut, least_degree).max(1)
    }

    /// Sets the floor, with a kernel for the cuts below it. Tells whether that was small enough.
    ///
    /// It is proved without the recent edges if those are avoided, and on request without the edges
    /// that cross the present classes. Both come and go as light cuts are strengthened, and their
    /// ends are far apart. Outside the certificate they can go without a flow in the whole graph.
    fn contract_above(
        &mut self,
        floor: Weight,
        is_within_classes: bool,
        control: Control<'_>,
    ) -> Result<bool> {
        let (graph, mut meter) = (&self.graph, control.meter());
        let kernel = self.kernel.as_ref().filter(|_| is_within_classes);
        let avoided = self.policy.avoided_edges(&meter)?;
        if kernel.is_none() && avoided.is_empty() {
            let (contracted, class_of, proof) = reduce(graph, floor, control)?;
            return self.adopt_kernel(contracted, class_of, proof, floor, control);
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
        self.adopt_kernel(contracted, classes.class_of, proof, floor, control)
    }

    fn adopt_kernel(
        &mut self,
        contracted: Graph,
        class_of: Vec<Vertex>,
        proof: Proof,
        floor: Weight,
        control: Control<'_>,
    ) -> Result<bool> {
        if !is_kernel_small(contracted.size(), self.graph.size()) {
            return Ok(false);
        }
        let mut kernel = Kernel::new(&self.graph, contracted, class_of, self.options);
        let has_cuts = kernel.classes.vertex_count() > 1;
        if has_cuts {
            kernel.classes.raise_floor(floor, control)?;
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
        let anchor_policy = AnchorPolicy::new(&proof.order);
        let anchors = Anchors::new(&proof.order, self.graph.id_bound(), &anchor_policy);
        self.light = LightVertices::new(&self.graph, floor, &mut meter)?;
        self.graph.set_certificate(proof.certificate);
        self.anchors = anchors;
        self.kernel = kernel.map(Box::new);
        self.suspects.reset(floor);
        self.policy.note_new_floor(anchor_policy);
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
    if let Some(work) = absorbing_work(reduction.graph().size(), graph.size(), control.work_left())
    {
        reduction.absorb_by_flows(floor, work, control)?;
    }
    control.claim(2 * graph.id_bound() * size_of::<Vertex>())?;
    let (contracted, class_of) = reduction.finish();
    Ok((contracted, class_of, proof))
}
