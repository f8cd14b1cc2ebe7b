//! When to do what: every choice that makes queries fast, and none that makes them right.
//!
//! The [`Policy`] hears of events, keeps accounts of the work that they took, and says what to try
//! next and with what budget. It is handed numbers only, so it cannot change a bound, and whatever
//! it chooses has to be proved by the code outside this module. Each decision takes constant time.
//!
//! Most choices follow the ski-rental rule: a structure is built once doing without it has cost as
//! much as building it would.
//!
//! Work is counted in arcs looked at. A *pass* is the work of reading the whole graph once.

mod anchors;
pub(super) mod between;
mod floors;
mod flows;
mod notes;
mod recent;

pub(crate) use anchors::AnchorPolicy;
pub(super) use floors::{absorbing_work, is_kernel_small, keeps_components};
pub(super) use flows::{FlowLog, FlowReport, Origin, REGION_OVERHEAD, SAMPLE};
pub(super) use notes::{NoteLimits, is_renaming_due};

use floors::History;
use flows::Waste;
use recent::RecentEdges;

#[cfg(test)]
use super::tests::erratic::chosen;
use crate::control::threshold;
use crate::graph::{Vertex, Weight};

/// All the shortcuts of one query may cost this many times the work of a recent solve from scratch.
const QUERY_LIMIT: usize = 9;
/// What a solve costs before it has looked at an arc.
const SOLVE_OVERHEAD: usize = threshold(2048, 512);
/// Looking at an arc costs a flow about this many times what it costs a solve.
const FLOW_ARC_COST: usize = 2;
/// What a complete cactus costs to build, in budgets for flows.
const CACTUS_COST: usize = 2;
/// A solve restores the anchors once the flows that missed them have cost so many budgets.
const ANCHOR_WEAR: usize = 8;

type Pair = (Vertex, Vertex);

/// Every decision leaves the policy through here. Tests put an arbitrary one in its place, to show
/// that no answer depends on it.
#[cfg(not(test))]
#[inline]
fn chosen<T>(decision: T) -> T {
    decision
}

/// What the policy may know of the graph and its bounds.
#[derive(Clone, Copy)]
pub(super) struct Outlook {
    /// The work of a pass.
    pub(super) size: usize,
    pub(super) floor: Weight,
    pub(super) has_kernel: bool,
}

impl Outlook {
    /// Whether there is a kernel other than that of the components.
    fn has_raised_kernel(self) -> bool {
        self.has_kernel && self.floor > 1
    }
}

/// A way to bring the bounds closer together.
#[derive(Clone, Copy)]
pub(super) enum Remedy {
    /// Measure suspects, with so much work.
    Flows(usize),
    /// Contract the graph to a kernel.
    Kernel,
    /// Prove a floor above the value, by a scan or with a kernel.
    Raise,
    /// Solve from scratch, which makes the bounds meet.
    Solve,
}

/// The accounts of one query.
pub(super) struct Query {
    /// The work that its flows may still take.
    budget: usize,
    are_anchors_worn: bool,
}

#[derive(Clone, Default)]
pub(super) struct Policy {
    /// The number of updates so far.
    updates: u64,
    history: History,
    waste: Waste,
    pub(super) anchors: AnchorPolicy,
    recent: RecentEdges,
}

impl Policy {
    pub(super) fn bytes(&self) -> usize {
        self.recent.bytes()
    }

    #[inline]
    pub(super) fn note_update(&mut self) {
        self.updates += 1;
    }

    /// The work that flows may take before solving from scratch is the better deal.
    #[inline]
    fn flow_budget(&self, size: usize) -> usize {
        self.history.solve_work.max(size) / FLOW_ARC_COST + SOLVE_OVERHEAD
    }

    /// The work after which a query gives up its shortcuts, and solves from scratch.
    #[inline]
    pub(super) fn query_limit(&self, size: usize) -> usize {
        chosen(QUERY_LIMIT * (self.cheapest_solve(size) + SOLVE_OVERHEAD))
    }

    pub(super) fn start_query(&self, size: usize) -> Query {
        // Flows wear the anchors' levels down. A solve restores them, at a fraction of that waste.
        let are_anchors_worn = self.anchors.exist()
            && self.anchors.missed_work() > ANCHOR_WEAR * self.flow_budget(size);
        let budget =
            if are_anchors_worn { 0 } else { self.flow_budget(size) + self.history.allowance };
        Query { budget, are_anchors_worn }
    }

    /// What to try while the lower bound, `lower`, is short of the upper one.
    pub(super) fn next_step(&mut self, query: &Query, lower: Weight, outlook: Outlook) -> Remedy {
        let has_suspects = lower < outlook.floor;
        chosen(if has_suspects && self.is_kernel_due(outlook.size) {
            Remedy::Kernel
        } else if has_suspects && query.budget > 0 {
            Remedy::Flows(query.budget)
        } else {
            let is_climb = !has_suspects || (query.are_anchors_worn && self.is_floor_raised());
            if self.count_climb(is_climb, outlook) { Remedy::Raise } else { Remedy::Solve }
        })
    }

    /// Hears what a [`Remedy::Flows`] below the upper bound `upper` has left of its budget.
    pub(super) fn note_flows(
        &mut self,
        query: &mut Query,
        left: usize,
        upper: Weight,
        outlook: Outlook,
    ) {
        query.budget = left;
        self.history.allowance = self.history.allowance.min(left);
        if left == 0 && (self.is_floor_raised() || outlook.has_raised_kernel()) {
            self.call_for_kernel(upper, outlook.size);
        }
    }

    /// Hears that a [`Remedy::Raise`] or a [`Remedy::Solve`] has set a new floor. `met_suspect` is the
    /// value, if it has turned out to be the bound of the lowest suspect under the old floor.
    pub(super) fn note_recomputed(
        &mut self,
        query: &mut Query,
        met_suspect: Option<Weight>,
        size: usize,
    ) {
        query.budget = self.flow_budget(size) + self.history.allowance;
        if let Some(value) = met_suspect.filter(|_| !query.are_anchors_worn) {
            // The flow ran out of budget, and the solve shows that the value fell by exactly the
            // deleted weight. A complete cactus would have known that, so count the work towards
            // building one.
            self.waste.note_fall(query.budget, value);
        }
    }

    /// Whether flows have spent more on finding the cuts of a complete cactus than it would cost.
    #[inline]
    pub(super) fn is_cactus_due(&self, value: Weight, size: usize) -> bool {
        let waste = self.waste.without_cactus >> self.history.failed_cacti;
        chosen(waste > CACTUS_COST * self.flow_budget(size) && value > self.waste.fell_to)
    }

    pub(super) fn note_cactus_tried(&mut self, is_built: bool) {
        self.waste.without_cactus = 0;
        self.history.failed_cacti = after_try(self.history.failed_cacti, is_built);
    }

    pub(super) fn note_cactus_built(&mut self, work: usize) {
        self.history.cactus_work = work;
    }
}

/// The number of failures in a row after one more try. It is used as a shift, so it stays small.
fn after_try(failures: u32, is_success: bool) -> u32 {
    if is_success { 0 } else { (failures + 1).min(u32::BITS / 2) }
}
