//! When to raise the floor above a value that keeps climbing, how high, and when with a kernel.

use rustc_hash::FxHashSet;

use super::{
    AnchorPolicy, FLOW_ARC_COST, Outlook, Pair, Policy, SOLVE_OVERHEAD, after_try, chosen,
};
use crate::Result;
use crate::control::{Meter, threshold};
use crate::graph::Weight;

/// A raised floor is above one in so many degrees. The value has to pass them all to reach it.
const DEGREES_PER_LIGHT_ONE: usize = threshold(8, 2);
/// A raised floor costs about this many plain solves, so it waits for as many climbs.
const CLIMBS_PER_RAISE: usize = 3;
/// It does not wait if the value has climbed within so few updates, which is seldom by chance.
const QUICK_CLIMB: usize = threshold(16, 2);
/// An update costs about this many arcs. A floor has paid if its updates cost more than its solve.
const UPDATE_WORK: usize = 4;
/// A raised floor comes with so many budgets for flows, to be spent over many queries.
const ALLOWANCE: usize = threshold(4, 1);
/// After a floor has proved too high, the next goes one part in so many of the way there.
const RETREAT: Weight = 3;
/// That floor is forgotten once the value is within one part in so many of it.
const CLOSE_RISE: Weight = 64;
/// A flow that runs out of budget counts as this many budgets towards a kernel.
const OVERRUN: usize = threshold(16, 1);
/// A kernel's floor is at most this many times the value. A lower floor contracts better, and the
/// floors still rise geometrically.
const KERNEL_HEADROOM: Weight = 4;
/// A kernel's floor leaves its cuts room to rise by at least one part in so many.
const LEAST_RISE: Weight = 8;
/// What a kernel costs to build, in budgets for flows.
const KERNEL_COST: usize = threshold(4, 0);
/// A kernel must be this many times smaller than its graph.
const KERNEL_SHRINKAGE: usize = 2;
/// Flows that shrink a kernel leave one part in so many of the query's work for setting it up.
const SETUP_SHARE: usize = 4;
/// A solve of more passes costs more than a flow by the sweep does.
const COSTLY_PASSES: usize = threshold(6, 2);
/// So many solves tell how cheap the next one may be.
const REMEMBERED_SOLVES: usize = 4;

/// What the last solves from scratch say about the next.
#[derive(Clone, Default)]
pub(super) struct History {
    /// The work of the last plain one.
    pub(super) solve_work: usize,
    /// The passes that the last few plain ones took, rounded up and newest first. 0 for none.
    solve_passes: [usize; REMEMBERED_SOLVES],
    /// The work of the last one for all cuts.
    pub(super) cactus_work: usize,
    /// How many cacti in a row were too costly for a query that wanted only the value. Each doubles
    /// the wait for the next try.
    pub(super) failed_cacti: u32,
    /// The number of updates before the last one.
    updates: u64,
    /// How many in a row were needed soon after the one before, because the value passed the floor.
    climbs: usize,
    /// How many raised floors in a row did not pay. Each doubles the climbs before the next try.
    failed_raises: u32,
    /// Whether the last one raised the floor.
    was_raise: bool,
    /// How many kernels in a row were not small enough. Each doubles the wait for the next try.
    failed_kernels: u32,
    /// The floor that the last raise tried, until the next solve.
    raised_to: Option<Weight>,
    /// The last floor that proved too high: flows or a kernel under it cost more than a query may.
    too_high: Weight,
    /// The work that flows may take beyond a query's budget, for the suspects of a raised floor.
    pub(super) allowance: usize,
    /// How many suspects came with the present floor.
    planted: usize,
    /// Whether they were planted for a value that keeps climbing.
    is_floor_raised: bool,
}

impl Policy {
    /// Hears that a new floor is needed, and tells whether to raise it. `is_climb` tells that the
    /// value has passed the old floor, or that a raised one is worn out.
    pub(super) fn count_climb(&mut self, is_climb: bool, outlook: Outlook) -> bool {
        let history = &mut self.history;
        let lasted = (self.updates - history.updates) as usize;
        if std::mem::take(&mut history.was_raise) {
            // A raised floor that did not outlast its own query saved nothing.
            history.failed_raises = after_try(history.failed_raises, lasted > 0);
        }
        let is_soon = lasted > 0 && lasted < history.solve_work / UPDATE_WORK;
        // A plain solve would rest on the recent edges again.
        let is_urgent = lasted <= QUICK_CLIMB || self.recent.are_avoided;
        history.climbs = match is_climb && is_soon && outlook.floor > 0 {
            true if is_urgent => history.climbs + CLIMBS_PER_RAISE,
            true => history.climbs + 1,
            false => 0,
        };
        history.climbs >= CLIMBS_PER_RAISE << history.failed_raises
    }

    /// A raised floor is the degree that one in so many vertices do not exceed.
    pub(in crate::dynamic) fn degrees_per_light_one(&self) -> usize {
        chosen(DEGREES_PER_LIGHT_ONE)
    }

    /// The floor to raise a value to, where the degrees allow `highest`. Near the k at which the graph
    /// falls apart, a proof takes long flows. So after one that failed, it goes only part of the way,
    /// until the value has come close.
    pub(in crate::dynamic) fn raised_floor(&self, value: Weight, highest: Weight) -> Weight {
        let room = self.history.too_high.saturating_sub(value);
        let is_near = room <= (value / CLOSE_RISE).max(1);
        chosen(if is_near { highest } else { highest.min(value + room / RETREAT) })
    }

    /// What needed a kernel below the old floor is likely to need one below the new.
    pub(in crate::dynamic) fn raises_with_kernel(&self, outlook: Outlook) -> bool {
        chosen(outlook.has_raised_kernel())
    }

    pub(in crate::dynamic) fn note_raise(&mut self, floor: Weight) {
        self.history.raised_to = Some(floor);
        (self.history.updates, self.history.was_raise) = (self.updates, true);
    }

    pub(in crate::dynamic) fn note_solve(&mut self, work: usize, size: usize) {
        if let Some(floor) =
            self.history.raised_to.take().filter(|_| self.history.updates == self.updates)
        {
            self.history.too_high = floor;
        }
        self.history.solve_work = work.max(size);
        self.history.solve_passes.rotate_right(1);
        self.history.solve_passes[0] = work.max(size).div_ceil(size.max(1));
        self.history.updates = self.updates;
    }

    /// The least that a solve is likely to cost now. Since the last one, the graph may have shrunk,
    /// or returned to a state that was easier to solve.
    #[inline]
    pub(super) fn cheapest_solve(&self, size: usize) -> usize {
        let passes = self.history.solve_passes.into_iter().filter(|&passes| passes > 0).min();
        (passes.unwrap_or(1) * size).min(self.history.solve_work.max(size))
    }

    /// What the flows at a survey's doubts may take before contraction is the better deal.
    pub(in crate::dynamic) fn doubt_budget(&self, size: usize) -> usize {
        chosen(size / FLOW_ARC_COST + SOLVE_OVERHEAD)
    }

    /// Hears that the floor has been replaced, by any means.
    pub(in crate::dynamic) fn note_new_floor(&mut self, anchors: AnchorPolicy) {
        self.anchors = anchors;
        self.note_floor_lost();
        (self.waste.without_kernel, self.waste.heaviest_cut) = (0, 0);
    }

    pub(in crate::dynamic) fn note_floor_lost(&mut self) {
        (self.history.planted, self.history.is_floor_raised) = (0, false);
        self.history.allowance = 0;
    }

    pub(in crate::dynamic) fn note_planted(&mut self, count: usize) {
        self.history.planted = count;
    }

    /// Hears that the planted suspects are those of a raised floor.
    pub(in crate::dynamic) fn note_raised_floor(&mut self, size: usize) {
        self.history.allowance = ALLOWANCE * self.flow_budget(size);
        self.history.is_floor_raised = true;
    }

    pub(in crate::dynamic) fn is_floor_raised(&self) -> bool {
        self.history.is_floor_raised
    }

    pub(in crate::dynamic) fn planted(&self) -> usize {
        self.history.planted
    }

    /// Whether the floor took so long to prove that a flow by the sweep is cheaper than the next.
    pub(in crate::dynamic) fn is_solve_costly(&self, outlook: Outlook) -> bool {
        self.history.solve_work > COSTLY_PASSES * outlook.size
            && self.history.planted == 0
            && !outlook.has_raised_kernel()
    }

    /// Contraction does in bulk what has proved too much for flows, at cuts of that weight.
    pub(super) fn call_for_kernel(&mut self, weight: Weight, size: usize) {
        self.waste.note_cut(OVERRUN * self.flow_budget(size), weight);
    }

    #[inline]
    pub(super) fn is_kernel_due(&self, size: usize) -> bool {
        self.is_worth_a_kernel(self.waste.without_kernel, size)
    }

    #[inline]
    pub(super) fn is_worth_a_kernel(&self, work: usize, size: usize) -> bool {
        work >> self.history.failed_kernels > KERNEL_COST * self.flow_budget(size)
    }

    /// The weight of the cuts that a first kernel is wanted for.
    pub(in crate::dynamic) fn heaviest_cut(&self) -> Weight {
        self.waste.heaviest_cut
    }

    /// The highest floor that is good for a kernel in which cuts of that weight are to climb.
    pub(in crate::dynamic) fn kernel_floor(&self, cut: Weight, least_degree: Weight) -> Weight {
        // A floor at the least degree keeps all single vertices out of the kernel.
        let has_room = least_degree > cut && least_degree - cut >= cut / LEAST_RISE;
        let ceiling = if has_room { least_degree } else { Weight::MAX };
        chosen(cut.saturating_mul(KERNEL_HEADROOM).min(ceiling))
    }

    /// The edges that a kernel is to be proved without.
    pub(in crate::dynamic) fn avoided_edges(&self, meter: &Meter<'_>) -> Result<FxHashSet<Pair>> {
        self.recent.avoided(meter)
    }

    #[cfg(test)]
    pub(in crate::dynamic) fn avoids_recent_edges(&self) -> bool {
        self.recent.are_avoided
    }

    /// Hears the end of a [`Remedy::Kernel`](super::Remedy::Kernel).
    pub(in crate::dynamic) fn note_kernel_tried(&mut self, floor: Weight, is_built: bool) {
        if !is_built {
            self.history.too_high = floor;
        }
        self.waste.without_kernel = 0;
        self.history.failed_kernels = after_try(self.history.failed_kernels, is_built);
    }
}

/// Whether a contracted graph of the first size is worth keeping beside one of the second.
pub(in crate::dynamic) fn is_kernel_small(contracted: usize, size: usize) -> bool {
    chosen(KERNEL_SHRINKAGE * contracted <= size)
}

/// Whether the components are few enough to be kept as a kernel.
pub(in crate::dynamic) fn keeps_components(components: usize, vertices: usize) -> bool {
    chosen(KERNEL_SHRINKAGE * components <= vertices)
}

/// The work for flows to go on contracting where the scan has stalled, if they should. A kernel of
/// about the light vertices is as small as it gets.
pub(in crate::dynamic) fn absorbing_work(
    contracted: usize,
    size: usize,
    left: usize,
) -> Option<usize> {
    chosen((DEGREES_PER_LIGHT_ONE * contracted > size).then_some(left - left / SETUP_SHARE))
}
