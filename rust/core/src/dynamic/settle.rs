//! Bringing the two bounds together, by the cheapest means that can.
//!
//! A query tries *shortcuts*: flows between suspects, a higher floor, a kernel. All of them, and all
//! that they do in turn, draw on one limit on work. Once that is spent, the query solves from
//! scratch, which makes the bounds meet. So whatever the policy chooses to try, a query costs at most
//! its limit and one solve.

use super::DynamicMinCut;
use super::measure::Fall;
use super::policy::{Outlook, Query, Remedy};
use crate::control::{Control, unless_spent};
use crate::graph::Weight;
use crate::{Error, Result};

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
            && !self.policy.is_cactus_due(lower, self.graph.size()))
        .then_some(lower)
    }

    /// The weight of a minimum cut; 0 for a disconnected graph.
    #[inline]
    pub fn min_cut_value(&mut self) -> Result<Weight> {
        self.known_value()
            .map_or_else(|| self.control().counted(|control| self.settle(control)), Ok)
    }

    #[inline]
    pub(crate) fn lower_bound(&self) -> Weight {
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

    #[inline]
    pub(super) fn outlook(&self) -> Outlook {
        let (size, floor) = (self.graph.size(), self.suspects.floor());
        Outlook { size, floor, has_kernel: self.kernel.is_some() }
    }

    /// [`Self::min_cut_value`], as a part of a counted call.
    pub(crate) fn value_under(&mut self, control: Control<'_>) -> Result<Weight> {
        self.known_value().map_or_else(|| self.settle(control), Ok)
    }

    fn settle(&mut self, control: Control<'_>) -> Result<Weight> {
        if self.graph.vertex_count() < 2 {
            return Err(Error::NoCut);
        }
        let limited = control.limited_to(self.policy.query_limit(self.graph.size()));
        self.settle_below(Weight::MAX, limited, control)?;
        let value = self.lower_bound();
        if self.policy.is_cactus_due(value, self.graph.size()) {
            let built =
                self.shortcut(limited, |graph| unless_refused(graph.complete_at(value, limited)))?;
            self.policy.note_cactus_tried(built.flatten().is_some());
        }
        Ok(value)
    }

    /// Works until the bounds meet, or the lower one has reached `enough`. Shortcuts run under
    /// `limited`, and a solve from scratch under `control`.
    fn settle_below(
        &mut self,
        enough: Weight,
        limited: Control<'_>,
        control: Control<'_>,
    ) -> Result<()> {
        let mut query = self.policy.start_query(self.graph.size());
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
            let is_tried = self.shortcut(limited, |graph| {
                graph.try_step([lower, upper], &mut query, &mut fall, limited)
            })?;
            if is_tried != Some(true) {
                let outlook = self.outlook();
                self.solve(control)?;
                debug_assert!(self.lower_bound() >= self.upper_bound(), "the bounds have not met");
                let is_met = lower < outlook.floor && lower == self.upper_bound();
                self.policy.note_recomputed(&mut query, is_met.then_some(lower), outlook.size);
            }
        };
        if let Some(fall) = fall.filter(|fall| fall.value == value && value > 0) {
            self.shortcut(limited, |graph| graph.rebuild_between(fall, limited))?;
        }
        Ok(())
    }

    /// Takes the step that the policy asks for, and tells whether there was one short of a solve.
    fn try_step(
        &mut self,
        [lower, upper]: [Weight; 2],
        query: &mut Query,
        fall: &mut Option<Fall>,
        limited: Control<'_>,
    ) -> Result<bool> {
        let outlook = self.outlook();
        if lower < self.suspects.lower_bound() {
            self.stats.kernel_solves += 1;
            // Even a solve of the kernel is a shortcut for the whole graph.
            let enough = upper.min(outlook.floor);
            self.in_kernel(|classes| classes.settle_below(enough, limited, limited))?;
            return Ok(true);
        }
        match self.policy.next_step(query, lower, outlook) {
            Remedy::Flows(mut budget) => {
                *fall = self.measure_suspects(upper, &mut budget, limited)?.or(*fall);
                self.policy.note_flows(query, budget, upper, outlook);
            }
            Remedy::Kernel => self.build_kernel(limited)?,
            Remedy::Raise if self.raise(limited)? => {
                self.policy.note_recomputed(query, None, outlook.size);
            }
            Remedy::Raise | Remedy::Solve => return Ok(false),
        }
        Ok(true)
    }

    /// Runs a step that the query can do without, and counts all of its work. `None` if the limit
    /// was reached first. Every step is charged something, so a query takes finitely many.
    #[inline]
    pub(super) fn shortcut<T>(
        &mut self,
        limited: Control<'_>,
        step: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let (before, start) = (self.stats.flow_work, limited.spent());
        let result = limited.charge(1).and_then(|()| step(self));
        self.stats.flow_work = before + (limited.spent() - start - 1) as u64;
        unless_spent(result)
    }

    /// Runs a query on the kernel, and counts its flows.
    pub(super) fn in_kernel<T>(&mut self, query: impl FnOnce(&mut Self) -> T) -> T {
        let classes = &mut self.kernel.as_mut().expect("the caller has seen a kernel").classes;
        let before = classes.stats.flows;
        let answer = query(classes);
        self.stats.flows += classes.stats.flows - before;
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
