//! The cuts that cross the same chains, at spots of the same weights.

use super::chains::Chains;
use super::network::{ArcId, edge_of, is_forward, reverse};
use crate::Result;
use crate::control::Meter;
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
    pub(super) fn reset(&mut self, chains: &Chains, arcs: &[ArcId]) {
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
        chains: &'a Chains,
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
    later: [i64; 2],
    /// The size of the side by the earlier wheels.
    size_before: i64,
    /// The spots that are left to try. The current one is just before.
    left: [u32; 2],
}

/// Runs through the cuts of a family whose sides are both large enough.
///
/// The size of a side is a sum with one term for each wheel, so a wheel skips by binary search the
/// spots that the later ones cannot make up for. A chain that is cut twice is crossed once each
/// way. Its two spots are then in the right order just when the size is positive.
#[derive(Default)]
pub(super) struct Odometer {
    wheels: Vec<Wheel>,
    /// How many wheels have been started; 0 when all cuts are given.
    depth: usize,
    /// The least and the most vertices that the side may have.
    sizes: [i64; 2],
    component_size: i64,
}

impl Odometer {
    /// Tells whether these chains could give a cut at all, in this or a heavier family.
    pub(super) fn start(&mut self, chains: &Chains, family: &Family, min_side: usize) -> bool {
        self.wheels.clear();
        let (mut flux, mut later, mut reach) = (0, [0, 0], [0, 0]);
        for &(arc, tier) in family.crossings.iter().rev() {
            let chain = &chains.chains[edge_of(arc)];
            let tier = [tier, chains.spots[tier as usize].tier_end];
            let is_forward = is_forward(arc);
            self.wheels.push(Wheel { is_forward, tier, later, size_before: 0, left: tier });
            let [near, far] =
                [tier[0], tier[1] - 1].map(|spot| i64::from(chains.spots[spot as usize].offset));
            if is_forward {
                later = [later[0] + near, later[1] + far];
                (flux, reach[1]) = (flux + chain.flux as i64, reach[1] + chain.length as i64);
            } else {
                later = [later[0] - far, later[1] - near];
                (flux, reach[0]) = (flux - chain.flux as i64, reach[0] - chain.length as i64);
            }
            self.component_size = chain.component_size.into();
        }
        self.wheels.reverse();
        self.sizes = [min_side as i64, self.component_size - min_side as i64];
        let size = if flux < 0 { flux + self.component_size } else { flux };
        self.depth = 0;
        self.start_wheel(chains, size);
        size + reach[1] >= self.sizes[0] && size + reach[0] <= self.sizes[1]
    }

    fn start_wheel(&mut self, chains: &Chains, size_before: i64) {
        let wheel = &mut self.wheels[self.depth];
        self.depth += 1;
        let least = self.sizes[0] - size_before - wheel.later[1];
        let most = self.sizes[1] - size_before - wheel.later[0];
        let [near, far] = if wheel.is_forward { [least, most] } else { [-most, -least] };
        let tier = &chains.spots[wheel.tier[0] as usize..wheel.tier[1] as usize];
        wheel.size_before = size_before;
        wheel.left = [near, far + 1].map(|offset| {
            wheel.tier[0] + tier.partition_point(|spot| i64::from(spot.offset) < offset) as u32
        });
    }

    pub(super) fn stop(&mut self) {
        self.depth = 0;
    }

    pub(super) fn is_half(&self, side_len: usize) -> bool {
        2 * side_len as i64 == self.component_size
    }

    /// The next cut, as the arcs of the links that leave its smaller side, and the size of that.
    pub(super) fn next(
        &mut self,
        chains: &Chains,
        meter: &mut Meter<'_>,
    ) -> Result<Option<(Vec<ArcId>, usize)>> {
        while self.depth > 0 {
            meter.add(1)?;
            let wheel = &mut self.wheels[self.depth - 1];
            if wheel.left[0] >= wheel.left[1] {
                self.depth -= 1;
                continue;
            }
            let offset = i64::from(chains.spots[wheel.left[0] as usize].offset);
            wheel.left[0] += 1;
            let size = wheel.size_before + if wheel.is_forward { offset } else { -offset };
            if self.depth < self.wheels.len() {
                self.start_wheel(chains, size);
                continue;
            }
            let is_smaller = 2 * size <= self.component_size;
            let arcs = self.wheels.iter().map(|wheel| {
                let arc = chains.spots[wheel.left[0] as usize - 1].arc;
                if wheel.is_forward == is_smaller { arc } else { reverse(arc) }
            });
            return Ok(Some((arcs.collect(), size.min(self.component_size - size) as usize)));
        }
        Ok(None)
    }
}
