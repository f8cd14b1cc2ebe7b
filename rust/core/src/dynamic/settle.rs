//! Bringing the two bounds together, by the cheapest means that can.

use super::{Anchors, DynamicMinCut, Kernel};
use crate::control::threshold;
use crate::graph::{Graph, Vertex, Weight};
use crate::solve::{Proof, Reduction, Solution, one_cut};
use crate::{Error, Result};

/// A smaller graph is solved about as fast as its kernel is kept.
const FEWEST_VERTICES_FOR_KERNEL: usize = threshold(24, 4);
/// What a solve costs before it has looked at an arc.
const SOLVE_OVERHEAD: usize = threshold(2048, 512);

/// What the last solves from scratch say about the next.
#[derive(Clone, Default)]
pub(super) struct SolveHistory {
    /// The work of the last one.
    work: usize,
    /// The number of updates before it.
    updates: u64,
    /// How many in a row were needed soon after the one before, with no suspect to blame.
    climbs: usize,
    /// How many kernels in a row did not pay. Each doubles the climbs before the next try.
    failed_kernels: u32,
}

impl DynamicMinCut {
    /// The value, if it takes no flow and no solve to know it. Amortized logarithmic time.
    #[inline]
    pub fn known_value(&mut self) -> Option<Weight> {
        if self.graph.vertex_count() < 2 {
            return None;
        }
        if !self.roster.newcomers.is_empty() {
            return Some(0);
        }
        let lower = self.lower_bound();
        (lower >= self.upper_bound() && !self.known.is_cache_due(lower)).then_some(lower)
    }

    /// The weight of a minimum cut; 0 for a disconnected graph.
    #[inline]
    pub fn min_cut_value(&mut self) -> Result<Weight> {
        self.known_value().map_or_else(|| self.settle(), Ok)
    }

    #[inline]
    pub(super) fn lower_bound(&self) -> Weight {
        let in_kernel =
            self.kernel.as_ref().map_or(Weight::MAX, |kernel| kernel.classes.lower_bound());
        self.suspects.lower_bound().min(in_kernel)
    }

    #[inline]
    pub(super) fn upper_bound(&mut self) -> Weight {
        let degree = self.light.lightest(&self.graph).map_or(Weight::MAX, |(degree, _)| degree);
        let in_kernel =
            self.kernel.as_mut().map_or(Weight::MAX, |kernel| kernel.classes.upper_bound());
        self.known.upper_bound().min(degree).min(in_kernel)
    }

    /// The work that flows may take before solving from scratch is the better deal. An arc costs
    /// them about twice as much.
    pub(super) fn flow_budget(&self) -> usize {
        self.history.work.max(self.graph.size()) / 2 + SOLVE_OVERHEAD
    }

    fn settle(&mut self) -> Result<Weight> {
        if self.graph.vertex_count() < 2 {
            return Err(Error::NoCut);
        }
        // Flows wear the anchors' levels down. A solve restores them, at a fraction of that waste.
        let are_anchors_worn =
            self.anchors.exist() && self.anchors.missed_work > 8 * self.flow_budget();
        let mut budget = if are_anchors_worn { 0 } else { self.flow_budget() };
        let (mut fall, mut has_recomputed) = (None, false);
        let value = loop {
            let lower = self.lower_bound();
            if self.known.is_cache_due(lower) {
                self.stats.cache_hits += u64::from(self.known.restore(lower, &mut self.roster));
            }
            let upper = self.upper_bound();
            if lower >= upper {
                break lower;
            }
            if lower < self.suspects.lower_bound() {
                let kernel = self.kernel.as_mut().expect("nothing else is below the suspects");
                kernel.classes.settle()?;
                self.stats.kernel_solves += 1;
            } else if lower < self.suspects.floor() && budget > 0 {
                fall = self.measure_suspects(upper, &mut budget)?.or(fall);
            } else {
                // If a new kernel turns out to be above its floor, the next solve is a plain one.
                self.recompute(lower == self.suspects.floor() && !has_recomputed)?;
                has_recomputed = true;
            }
        };
        if let Some(fall) = fall.filter(|fall| fall.value == value && value > 0) {
            self.rebuild_between(fall)?;
        }
        Ok(value)
    }

    /// Solves from scratch. If the value keeps climbing past the floor, the new floor is put
    /// well above it, with a kernel for what lies below.
    fn recompute(&mut self, is_climb: bool) -> Result<()> {
        let updates = self.stats.insertions + self.stats.deletions;
        let is_soon = updates - self.history.updates < self.history.work as u64 / 4;
        let is_climb = is_climb && is_soon && self.suspects.floor() > 0;
        let climbs = if is_climb { self.history.climbs + 1 } else { 0 };
        let wants_kernel = climbs >= 2 << self.history.failed_kernels
            && self.graph.vertex_count() >= FEWEST_VERTICES_FOR_KERNEL;
        let kernel_work = if wants_kernel { self.build_kernel()? } else { None };
        let is_kernel_built = kernel_work.is_some();
        let work = kernel_work.map_or_else(|| self.solve(), Ok)?;
        self.light.reset(&self.graph, self.suspects.floor());
        self.flows[0].prepare(&self.graph);
        let (climbs, failed_kernels) = match (wants_kernel, is_kernel_built) {
            (true, false) => (0, self.history.failed_kernels + 1),
            (true, true) => (climbs, 0),
            (false, _) => (climbs, self.history.failed_kernels),
        };
        self.history = SolveHistory { work, updates, climbs, failed_kernels };
        self.stats.full_recomputations += 1;
        Ok(())
    }

    fn solve(&mut self) -> Result<usize> {
        let Solution { value, cuts, proof, work } = one_cut(&self.graph, self.control())?;
        if let Some(cuts) = &cuts {
            self.known.learn_layout(value, cuts, &self.graph, &mut self.control().meter())?;
        }
        self.kernel = None;
        self.suspects.reset(value);
        self.adopt(proof);
        // Components are a kernel below a floor of 1, so joining them will take no solve.
        if let Some(cuts) =
            cuts.filter(|cuts| value == 0 && 2 * cuts.node_count <= self.graph.vertex_count())
        {
            let class_of =
                cuts.node_of.into_iter().map(|node| Vertex::new(node as usize)).collect();
            self.set_kernel(Graph::without_edges(cuts.node_count), class_of, 1);
        }
        Ok(work)
    }

    /// Returns the work, or `None` if the graph does not shrink enough or has no cut that low.
    fn build_kernel(&mut self) -> Result<Option<usize>> {
        // Above the least √n degrees: the value has to pass them all before the next full solve.
        let mut degrees: Vec<_> = self.graph.vertices().map(|v| self.graph.degree(v)).collect();
        let rank = degrees.len().isqrt();
        let above_degrees = *degrees.select_nth_unstable(rank).1 + 1;
        // Far below the degrees, a lower floor contracts better and still rises geometrically.
        let floor = above_degrees.min(self.suspects.floor().saturating_mul(3));
        let (mut reduction, proof) = Reduction::above(&self.graph, floor, self.control())?;
        if reduction.graph().vertex_count() > 2 * rank {
            reduction.absorb_by_flows(floor, self.control())?;
        }
        if reduction.graph().vertex_count() < 2 || 2 * reduction.graph().size() > self.graph.size()
        {
            return Ok(None);
        }
        let work = reduction.work();
        let (contracted, class_of) = reduction.finish();
        self.set_kernel(contracted, class_of, floor);
        self.adopt(proof);
        Ok(Some(work))
    }

    fn adopt(&mut self, proof: Proof) {
        self.anchors = Anchors::new(&proof.order, self.graph.id_bound());
        self.graph.set_certificate(proof.certificate);
    }

    fn set_kernel(&mut self, contracted: Graph, class_of: Vec<Vertex>, floor: Weight) {
        self.kernel = Some(Box::new(Kernel::new(contracted, class_of, self.options)));
        self.suspects.reset(floor);
    }
}
