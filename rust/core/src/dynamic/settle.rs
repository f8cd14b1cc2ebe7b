//! Bringing the two bounds together, by the cheapest means that can.

use super::climb::ALLOWANCE;
use super::suspects::Origin;
use super::{DynamicMinCut, Stats};
use crate::control::threshold;
use crate::graph::Weight;
use crate::{Error, Result};

/// What a solve costs before it has looked at an arc.
pub(super) const SOLVE_OVERHEAD: usize = threshold(2048, 512);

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
        (lower >= self.upper_bound()
            && !self.known.is_cache_due(lower)
            && !self.is_cactus_due(lower))
        .then_some(lower)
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

    /// Whether flows have spent more on finding the cuts of a complete cactus than it would cost.
    #[inline]
    fn is_cactus_due(&self, value: Weight) -> bool {
        self.waste.without_cactus > 2 * self.flow_budget() && value > self.waste.fell_to
    }

    fn settle(&mut self) -> Result<Weight> {
        if self.graph.vertex_count() < 2 {
            return Err(Error::NoCut);
        }
        self.settle_below(Weight::MAX)?;
        let value = self.lower_bound();
        if self.is_cactus_due(value) {
            self.waste.without_cactus = 0;
            unless_refused(self.complete_cactus_at(value))?;
        }
        Ok(value)
    }

    /// Works until the bounds meet, or the lower one has reached `enough`.
    pub(super) fn settle_below(&mut self, enough: Weight) -> Result<()> {
        // Flows wear the anchors' levels down. A solve restores them, at a fraction of that waste.
        let are_anchors_worn =
            self.anchors.exist() && self.anchors.missed_work > 8 * self.flow_budget();
        let mut budget = if are_anchors_worn { 0 } else { self.flow_budget() + self.allowance };
        let mut fall = None;
        let value = loop {
            let lower = self.lower_bound();
            if self.known.is_cache_due(lower) {
                self.stats.cache_hits += u64::from(self.known.restore(lower, &mut self.roster));
            }
            let upper = self.upper_bound().min(enough);
            if lower >= upper {
                break lower;
            }
            if lower < self.suspects.lower_bound() {
                let enough = upper.min(self.suspects.floor());
                self.in_kernel(|classes| classes.settle_below(enough))?;
                self.stats.kernel_solves += 1;
            } else if lower < self.suspects.floor() && self.is_kernel_due() {
                self.build_kernel()?;
            } else if lower < self.suspects.floor() && budget > 0 {
                fall = self.measure_suspects(upper, &mut budget)?.or(fall);
                self.allowance = self.allowance.min(budget);
                if budget == 0 && (self.suspects.is_raised || self.has_raised_kernel()) {
                    // Contraction does in bulk what proved too much for flows.
                    self.waste.note_cut(ALLOWANCE * self.flow_budget(), upper);
                }
            } else {
                // This happens at most twice: a raised floor is followed by a plain solve.
                let floor = self.suspects.floor();
                self.recompute(lower == floor || (are_anchors_worn && self.suspects.is_raised))?;
                budget = self.flow_budget() + self.allowance;
                if lower < floor && lower == self.upper_bound() && !are_anchors_worn {
                    // The cut was too far round for a flow, but it lost just what was deleted.
                    self.waste.note_fall(budget, lower);
                }
            }
        };
        if let Some(fall) =
            fall.filter(|fall| fall.value == value && value > 0 && fall.origin == Origin::Deletion)
        {
            self.rebuild_between(fall)?;
        }
        Ok(())
    }

    /// Runs a query on the kernel, and counts its work as that of flows.
    pub(super) fn in_kernel<T>(&mut self, query: impl FnOnce(&mut Self) -> T) -> T {
        let classes = &mut self.kernel.as_mut().expect("the caller has seen a kernel").classes;
        let before = classes.stats;
        let answer = query(classes);
        let Stats { flows, flow_work, full_recomputations, .. } = classes.stats;
        let solves = full_recomputations - before.full_recomputations;
        self.stats.flows += flows - before.flows;
        self.stats.flow_work += flow_work - before.flow_work + solves * classes.history.work as u64;
        answer
    }
}

/// For a step that only saves time, so that a query does without it if memory is short.
pub(super) fn unless_refused<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error::OutOfMemory { .. }) => Ok(None),
        other => other.map(Some),
    }
}
