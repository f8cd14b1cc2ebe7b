//! From a cut of the skeleton to cuts of the graph, by choosing a link on each chain that it crosses.
//!
//! The choices that take links of the same weights form a *family*, and have the same value. Each
//! cut of k chains costs O(k) time, and a binary search passes over those with too small a side.

use super::chains::SkeletonChains;
use super::sides::{Measure, SideRule};
use crate::Result;
use crate::control::Meter;
use crate::flow::multigraph::{ArcId, edge_of, is_forward, reverse};
use crate::graph::Weight;

/// A chain, in the direction in which it leaves a side, and the first spot of one of its tiers.
pub(super) type Crossing = (ArcId, u32);

/// All ways to take one spot from each crossing's tier.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Family {
    pub(super) value: Weight,
    crossings: Vec<Crossing>,
    /// Heavier families come of this one by moving this crossing or a later one to its next tier.
    /// So each is reached in exactly one way.
    first_movable: usize,
}

impl Family {
    /// Becomes the lightest family of these chains.
    pub(super) fn reset(&mut self, chains: &SkeletonChains, arcs: &[ArcId]) {
        let lightest = |&arc: &ArcId| (arc, chains.chains[edge_of(arc)].spots.start);
        self.crossings.clear();
        self.crossings.extend(arcs.iter().map(lightest));
        let weights = self.crossings.iter().map(|&(_, tier)| chains.spots[tier as usize].weight);
        (self.value, self.first_movable) = (weights.sum(), 0);
    }

    pub(super) fn len(&self) -> usize {
        self.crossings.len()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.crossings[..])
    }

    pub(super) fn heavier<'a>(
        &'a self,
        chains: &'a SkeletonChains,
        max_value: Weight,
    ) -> impl Iterator<Item = Self> + 'a {
        (self.first_movable..self.crossings.len()).filter_map(move |moved| {
            let (arc, tier) = self.crossings[moved];
            let spot = chains.spots[tier as usize];
            if spot.tier_end == chains.chains[edge_of(arc)].spots.end {
                return None;
            }
            let value = self.value + (chains.spots[spot.tier_end as usize].weight - spot.weight);
            (value <= max_value).then(|| {
                let mut crossings = self.crossings.clone();
                crossings[moved].1 = spot.tier_end;
                Self { value, crossings, first_movable: moved }
            })
        })
    }
}

/// One crossing of an [`Odometer`].
#[derive(Clone, Copy)]
struct Wheel {
    /// A spot further along a chain that leaves the side makes the side larger.
    is_forward: bool,
    tier: [u32; 2],
    /// The least and the most that the later wheels add to the side.
    later: [Measure; 2],
    /// The size of the side by the earlier wheels.
    size_before: Measure,
    /// The spots that are left to try. The current one is just before.
    left: [u32; 2],
}

/// Runs through the cuts of a family whose side is large enough, as an odometer does.
///
/// The size of a side is a sum with one term for each wheel, so a wheel skips by binary search the
/// spots that the later ones cannot make up for. A chain that is cut twice is crossed once each
/// way. Its two spots are then in the right order just when the size is positive.
#[derive(Default)]
pub(super) struct Odometer {
    wheels: Vec<Wheel>,
    /// How many wheels have been started; 0 when all cuts are given.
    depth: usize,
    /// The least and the most measure that the part may have which the crossings leave.
    sizes: [Measure; 2],
    /// Of the whole component.
    total: Measure,
    /// With sources: whether that part is the one without them.
    is_far: Option<bool>,
}

impl Odometer {
    /// Tells whether these chains could give a cut at all, in this or a heavier family.
    pub(super) fn start(
        &mut self,
        chains: &SkeletonChains,
        family: &Family,
        rule: SideRule,
    ) -> bool {
        self.wheels.clear();
        let (mut flux, mut later, mut reach) = (0, [0, 0], [0, 0]);
        for &(arc, tier) in family.crossings.iter().rev() {
            let span = chains.span(edge_of(arc));
            let tier = [tier, chains.spots[tier as usize].tier_end];
            let is_forward = is_forward(arc);
            self.wheels.push(Wheel { is_forward, tier, later, size_before: 0, left: tier });
            let [near, far] = [tier[0], tier[1] - 1].map(|spot| chains.offset(spot));
            if is_forward {
                later = [later[0] + near, later[1] + far];
                (flux, reach[1]) = (flux + span.flux, reach[1] + span.length);
            } else {
                later = [later[0] - far, later[1] - near];
                (flux, reach[0]) = (flux - span.flux, reach[0] - span.length);
            }
            self.total = span.total;
        }
        self.wheels.reverse();
        self.is_far = rule.has_sources.then_some(flux >= 0);
        let least =
            [false, true].map(|is_far| if self.is_far == Some(is_far) { 1 } else { rule.least });
        self.sizes = [least[0], self.total - least[1]];
        let size = if flux < 0 { flux + self.total } else { flux };
        self.depth = 0;
        self.start_wheel(chains, size);
        size + reach[1] >= self.sizes[0] && size + reach[0] <= self.sizes[1]
    }

    fn start_wheel(&mut self, chains: &SkeletonChains, size_before: Measure) {
        let wheel = &mut self.wheels[self.depth];
        self.depth += 1;
        let least = self.sizes[0] - size_before - wheel.later[1];
        let most = self.sizes[1] - size_before - wheel.later[0];
        let [near, far] = if wheel.is_forward { [least, most] } else { [-most, -least] };
        wheel.size_before = size_before;
        wheel.left = [near, far + 1].map(|offset| chains.first_from(wheel.tier, offset));
    }

    pub(super) fn stop(&mut self) {
        self.depth = 0;
    }

    pub(super) fn is_half(&self, side: Measure) -> bool {
        2 * side == self.total
    }

    /// The next cut, as the arcs of the links that leave its side, and the measure of that.
    pub(super) fn next(
        &mut self,
        chains: &SkeletonChains,
        meter: &mut Meter<'_>,
    ) -> Result<Option<(Vec<ArcId>, Measure)>> {
        while self.depth > 0 {
            meter.add(1)?;
            let wheel = &mut self.wheels[self.depth - 1];
            if wheel.left[0] >= wheel.left[1] {
                self.depth -= 1;
                continue;
            }
            let offset = chains.offset(wheel.left[0]);
            wheel.left[0] += 1;
            let size = wheel.size_before + if wheel.is_forward { offset } else { -offset };
            if self.depth < self.wheels.len() {
                self.start_wheel(chains, size);
                continue;
            }
            let is_side = self.is_far.unwrap_or(2 * size <= self.total);
            let arcs = self.wheels.iter().map(|wheel| {
                let arc = chains.spots[wheel.left[0] as usize - 1].arc;
                if wheel.is_forward == is_side { arc } else { reverse(arc) }
            });
            return Ok(Some((arcs.collect(), if is_side { size } else { self.total - size })));
        }
        Ok(None)
    }
}
