//! Solving from scratch, and setting the floor above a value that keeps climbing.
//!
//! A floor at the value is passed by the next rise, and that costs a solve. A higher floor lasts,
//! but the cuts below it have to be answered for. Suspects that are *planted* with the floor do
//! that, so that a step of the value costs a flow or two near the cut. Where those cuts have large
//! sides, the flows are not small, and the graph is contracted to a kernel.

use std::cmp::Reverse;

use super::measure::Waste;
use super::settle::unless_refused;
use super::suspects::{Origin, Suspect};
use super::{Anchors, DynamicMinCut, Kernel, LightVertices};
use crate::Result;
use crate::control::{Control, threshold};
use crate::graph::{Bits, Graph, Partition, Vertex, Weight, ordered};
use crate::solve::{Proof, Reduction, Solution, one_cut, scan};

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
        history.climbs = match is_climb && is_soon && self.suspects.floor() > 0 {
            true if lasted <= QUICK_CLIMB => history.climbs + CLIMBS_PER_RAISE,
            true => history.climbs + 1,
            false => 0,
        };
        let floor = if history.climbs >= CLIMBS_PER_RAISE << history.failed_raises {
            self.higher_floor()?
        } else {
            None
        };
        match floor {
            // What needed a kernel below the old floor is likely to need one below the new.
            Some(floor) if self.has_raised_kernel() => {
                let floor = floor.min(self.kernel_floor(self.suspects.floor()));
                if unless_refused(self.contract_above(floor))? != Some(true) {
                    self.plant_suspects(floor)?;
                }
            }
            Some(floor) => self.plant_suspects(floor)?,
            None => history.work = self.solve()?,
        }
        self.history =
            SolveHistory { updates: self.update_count(), is_raised: floor.is_some(), ..history };
        self.stats.full_recomputations += 1;
        Ok(())
    }

    fn update_count(&self) -> u64 {
        self.stats.insertions + self.stats.deletions
    }

    fn solve(&mut self) -> Result<usize> {
        let Solution { value, cuts, proof, work } = one_cut(&self.graph, self.control())?;
        if let Some(cuts) = &cuts {
            self.known.learn_layout(value, cuts, &self.graph, &mut self.control().meter())?;
        }
        // Components are a kernel below a floor of 1, so joining them will take no solve.
        let components =
            cuts.filter(|cuts| value == 0 && 2 * cuts.node_count <= self.graph.vertex_count());
        if let Some(cuts) = &components {
            self.control().claim(Kernel::BYTES_PER_CLASS * cuts.node_count)?;
        }
        let kernel = components.map(|cuts| {
            let class_of = cuts.node_of.into_iter().map(|node| Vertex::new(node as usize));
            let contracted = Graph::without_edges(cuts.node_count);
            Kernel::new(&self.graph, contracted, class_of.collect(), self.options)
        });
        self.set_floor(if kernel.is_some() { 1 } else { value }, proof, kernel)?;
        Ok(work)
    }

    /// A floor that the value will not pass soon, if there is one that few degrees are below.
    fn higher_floor(&mut self) -> Result<Option<Weight>> {
        self.control().claim(self.graph.vertex_count() * size_of::<Weight>())?;
        let mut degrees = Vec::with_capacity(self.graph.vertex_count());
        degrees.extend(self.graph.vertices().map(|v| self.graph.degree(v)));
        let rank = (degrees.len() / DEGREES_PER_LIGHT_ONE).max(degrees.len().isqrt());
        let floor = *degrees.select_nth_unstable(rank).1;
        Ok((floor > self.lower_bound()).then_some(floor))
    }

    /// Sets any floor at the cost of a scan, with a suspect for each vertex that falls short of it.
    ///
    /// Each cut has a first vertex of the order that it separates from all before it, and weighs at
    /// least that vertex's edges to those. So that weight is a bound for the pair of the vertex and
    /// any earlier one. This uses no later edge, and so the whole order is one run of anchors.
    fn plant_suspects(&mut self, floor: Weight) -> Result<()> {
        let (graph, mut meter) = (&self.graph, self.control().meter());
        let scanned = scan(graph, floor, self.control())?;
        let (class_of, mut proof) = (&scanned.classes.class_of, scanned.proof);
        meter.claim(graph.id_bound() + scanned.classes.count * size_of::<Suspect>())?;
        let mut is_earlier = vec![false; graph.id_bound()];
        let mut planted = Vec::with_capacity(scanned.classes.count);
        let (order, value, mut arcs_due) = (&proof.order.vertices, self.lower_bound(), 0);
        for ((&previous, &v), level) in order.iter().zip(&order[1..]).zip(1..) {
            is_earlier[previous] = true;
            // A vertex that the floor attaches stays in the class of the one before.
            if class_of[v] != class_of[previous] {
                meter.add(graph.arcs(v).len() + 1)?;
                // The heaviest earlier neighbour is near, and seldom behind a light cut itself.
                let (mut bound, mut partner) = (0, (0, previous));
                for (u, weight) in graph.neighbors(v).filter(|&(u, _)| is_earlier[u]) {
                    bound += weight;
                    partner = partner.max((graph.degree(u), u));
                }
                arcs_due += if bound <= value { graph.arcs(v).len() } else { 0 };
                let pair = ordered(partner.1, v);
                planted.push(Reverse(Suspect { bound, pair, level, origin: Origin::Proof }));
            }
        }
        proof.order.longest_run = 0..order.len();
        self.set_floor(floor, proof, None)?;
        self.suspects.plant(planted);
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

    /// Builds a kernel, or one that fits better. The bounds stand if the graph does not shrink
    /// enough.
    pub(super) fn build_kernel(&mut self) -> Result<()> {
        let floor = self.suspects.floor();
        let built = match self.kernel {
            Some(_) => self.contract_within_classes(floor),
            None => self.contract_above(floor.min(self.kernel_floor(self.waste.heaviest_cut))),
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
    fn contract_above(&mut self, floor: Weight) -> Result<bool> {
        let (contracted, class_of, proof) = reduce(&self.graph, floor, self.control())?;
        self.adopt_kernel(contracted, class_of, proof, floor)
    }

    /// The same, but proved without the edges that cross the present classes. Those come and go as
    /// light cuts are strengthened, and their ends are far apart. Outside the certificate they can
    /// go without a flow in the whole graph.
    fn contract_within_classes(&mut self, floor: Weight) -> Result<bool> {
        let (graph, control) = (&self.graph, self.control());
        let kernel = self.kernel.as_ref().expect("the caller has seen a kernel");
        let mut meter = control.meter();
        let ids = (0..graph.id_bound()).map(Vertex::new);
        let inner = graph.filtered(ids, &mut meter, |u, v| (v, kernel.crossing(u, v).is_none()))?;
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
            let kept = graph.heads(graph.arcs(u)).filter(|&(_, v)| kernel.crossing(u, v).is_none());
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
            kernel.classes.plant_suspects(floor)?;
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
