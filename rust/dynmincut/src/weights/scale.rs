//! Decimal fixed point: how floats are written in the core's integers.
//!
//! A float's units come from one multiplication while they have fewer than 15 digits, and from its
//! decimal beyond. Weights are rounded down, so a minimum cut in units is a lower bound, and the
//! true weight of that same cut an upper one.

use dynmincut_core::{MAX_TOTAL_WEIGHT, Weight};

use super::decimal::{Decimal, FLOAT_POWERS};
use super::exact::Exact;

/// A scale is chosen to fill the 63 bits this far. The rest takes the rounding, and keeps a total
/// that hovers at the limit from changing the scale back and forth.
pub(super) const FILL: f64 = 63.0 / 64.0;

/// Below this, a product that is off by its last three bits is off by less than a unit.
const QUICK_UNITS: f64 = (1u64 << 49) as f64;

/// A weight of so many units is well within the tolerance when it is off by one.
pub(super) const PRECISE_UNITS: Weight = 10_000_000_000;

/// The most units of a finite capacity in a directed network of floats, and of all together.
const FLOW_UNITS: Weight = 1 << 62;

/// Up to so many edges, the time that their decimals take does not count.
pub(super) const FEW_EDGES: usize = 256;

#[derive(Clone, Copy, Debug)]
pub(super) struct Scale {
    /// A unit is `10^-places`.
    pub(super) places: i32,
    /// Heavier edges are held as this many units, which changes no cut that is lighter.
    pub(super) cap: Weight,
    /// `10^places`, raised by twice what the float, this factor and their product can lose to
    /// rounding. So no product is below the truth. NaN where floats run short of digits.
    factor: f64,
    /// `10^|places|` if that is a float, or else 0.
    power: f64,
    /// A product above this is above the cap.
    beyond_cap: f64,
    /// Half a unit above the cap. Or else a whole number, which no product is clearly above.
    quick_limit: f64,
}

impl PartialEq for Scale {
    fn eq(&self, other: &Self) -> bool {
        (self.places, self.cap) == (other.places, other.cap)
    }
}

/// What a scale is chosen by.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub(super) total: f64,
    pub(super) lightest: f64,
    pub(super) edge_count: usize,
}

impl Extent {
    pub(super) const NONE: Self = Self { total: 0.0, lightest: f64::INFINITY, edge_count: 0 };

    /// Counts in a positive weight.
    #[inline]
    pub(super) fn add(&mut self, weight: f64) {
        self.total += weight;
        self.lightest = if weight < self.lightest { weight } else { self.lightest };
        self.edge_count += 1;
    }

    /// The most places at which the total fits.
    pub(super) fn places_fitting(&self) -> i32 {
        places_at(self.total, MAX_TOTAL_WEIGHT as f64 * FILL)
    }

    /// The fewest places at which every edge is precise by itself.
    pub(super) fn places_for_lightest(&self) -> i32 {
        places_at(self.lightest, PRECISE_UNITS as f64) + 1
    }
}

/// The most places at which a weight has no more than so many units.
fn places_at(weight: f64, units: f64) -> i32 {
    if weight == 0.0 { 0 } else { (units.log10() - weight.min(f64::MAX).log10()).floor() as i32 }
}

impl Scale {
    pub(super) fn new(places: i32, cap: Weight) -> Self {
        let factor = match places {
            ..=290 => Decimal::new(1, places).to_f64() * (1.0 + 4.0 * f64::EPSILON),
            _ => f64::NAN,
        };
        let power = FLOAT_POWERS.get(places.unsigned_abs() as usize).copied().unwrap_or(0.0);
        let beyond_cap = cap as f64 * (1.0 + 16.0 * f64::EPSILON);
        let quick_limit = (cap as f64 + 0.5).min(QUICK_UNITS);
        Self { places, cap, factor, power, beyond_cap, quick_limit }
    }

    pub(super) fn uncapped(places: i32) -> Self {
        Self::new(places, Weight::MAX)
    }

    /// The uncapped scale for these weights, and whether it holds them all exactly. It has no more
    /// places than they have, since small integers suit the core best.
    pub(super) fn suiting(extent: Extent, weights: impl Iterator<Item = Exact>) -> (Self, bool) {
        let fitting = extent.places_fitting();
        let mut scale = Self::uncapped(fitting.min(0));
        for weight in weights {
            if weight.known_float().and_then(|it| scale.quick(it)).is_some_and(|it| it.1.is_eq()) {
                continue;
            }
            match weight.decimal().places() {
                places if places > fitting => return (Self::rounding(extent), false),
                places if places > scale.places => scale = Self::uncapped(places),
                _ => {}
            }
        }
        (scale, true)
    }

    /// For weights that do not all fit. Digits that no weight needs are left out where they would
    /// keep the units from being quick to find.
    fn rounding(extent: Extent) -> Self {
        let quick = places_at(extent.total / extent.edge_count as f64, QUICK_UNITS / 4.0);
        let enough = quick.max(extent.places_for_lightest()).max(0);
        let most = if extent.edge_count > FEW_EDGES { enough } else { i32::MAX };
        Self::uncapped(extent.places_fitting().min(most))
    }

    /// A finer scale for a cut of this value and number of edges, if there is one, whatever the
    /// heavy edges weigh. Every edge could be at the cap and the graph still double. The cut is put
    /// midway between the cap and the least that is precise, so that it may rise as well as fall.
    pub(super) fn zoomed(self, value: f64, cut_edges: usize, edge_count: usize) -> Option<Self> {
        let cap = MAX_TOTAL_WEIGHT / (2 * edge_count.max(1) as Weight);
        let highest = cap as f64 / 2.0;
        let midway = (highest * cut_edges as f64 * PRECISE_UNITS as f64).sqrt();
        let wanted = if edge_count > FEW_EDGES { midway.min(highest) } else { highest };
        let choices = [wanted, highest].map(|units| places_at(value, units));
        choices.into_iter().find(|&places| places > self.places).map(|it| Self::new(it, cap))
    }

    pub(super) fn is_capped(self) -> bool {
        self.cap != Weight::MAX
    }

    /// The units of a float if a multiplication tells them, and how they compare with its decimal.
    /// They are its floor, unless it is within its last bits below the next unit.
    #[inline(always)]
    fn quick(&self, weight: f64) -> Option<(Weight, std::cmp::Ordering)> {
        use std::cmp::Ordering::Less;
        let product = weight * self.factor;
        if product > self.beyond_cap {
            return Some((self.cap, Less));
        }
        let units = (product < QUICK_UNITS).then_some(product as i64)?;
        if units as Weight > self.cap {
            return Some((self.cap, Less));
        }
        if product - units as f64 > product * (1.0 / QUICK_UNITS) {
            return Some((units as Weight, Less));
        }
        // Rounding keeps the order. And a decimal of up to 15 digits that rounds to the weight is
        // what that prints as.
        Some((units as Weight, self.short_to_f64(units)?.to_bits().cmp(&weight.to_bits())))
    }

    /// An estimate that the units of a float are not above.
    #[inline]
    pub(super) fn most_units(&self, weight: f64) -> Weight {
        // NaN gives the cap.
        (weight * self.factor).min(self.beyond_cap) as Weight
    }

    /// The units of a float that is clearly above them, as nearly all that use their digits are.
    /// It has no branch that depends on the cap.
    #[inline(always)]
    pub(super) fn clearly_rounded(&self, weight: f64) -> Option<Weight> {
        let product = weight * self.factor;
        let capped = if self.quick_limit < product { self.quick_limit } else { product };
        let units = capped as i64;
        (capped - units as f64 > capped * (1.0 / QUICK_UNITS)).then_some(units as Weight)
    }

    /// The units rounded down, up to the cap, and whether they are exactly the weight.
    #[inline(always)]
    pub(super) fn floor(&self, weight: &Exact) -> (Weight, bool) {
        match weight.known_float().and_then(|weight| self.quick(weight)) {
            Some((units, order)) => (units - Weight::from(order.is_gt()), order.is_eq()),
            None => self.floor_of(&weight.decimal()),
        }
    }

    fn floor_of(&self, weight: &Decimal) -> (Weight, bool) {
        let units = weight.floor(self.places);
        let is_whole = weight.is_zero() || weight.places() <= self.places;
        (units.min(self.cap), is_whole && units <= self.cap.min(Weight::MAX - 1))
    }

    /// The same for the graph's own core, which has to hold every edge and to see the ties that
    /// were meant. A positive weight has at least one unit, and the last bits of a float may be
    /// [tidied](Decimal::tidied) either way, by less than a relative 2^-49.
    #[inline(always)]
    pub(super) fn round(&self, weight: &Exact) -> (Weight, bool) {
        let (units, is_exact) = match weight.known_float().and_then(|weight| self.quick(weight)) {
            Some((units, order)) => (units, order.is_eq()),
            None => self.round_decimal(weight),
        };
        (units.max(Weight::from(!is_exact)), is_exact)
    }

    fn round_decimal(&self, weight: &Exact) -> (Weight, bool) {
        let weight = weight.decimal();
        weight.tidied().map_or_else(|| self.floor_of(&weight), |it| (self.floor_of(&it).0, false))
    }

    /// For units that are a float themselves: both operands are exact, so this is rounded once.
    #[inline(always)]
    fn short_to_f64(&self, units: i64) -> Option<f64> {
        let units = (self.power > 0.0).then_some(units as f64)?;
        Some(if self.places >= 0 { units / self.power } else { units * self.power })
    }

    #[inline]
    fn short_weight(&self, units: Weight) -> Option<f64> {
        self.short_to_f64((units < QUICK_UNITS as Weight).then_some(units as i64)?)
    }

    #[inline]
    pub(super) fn to_exact(self, units: Weight) -> Exact {
        let long = || Exact::new(Decimal::new(units, -self.places));
        self.short_weight(units).map_or_else(long, Exact::float)
    }

    #[inline]
    pub(super) fn to_f64(self, units: Weight) -> f64 {
        // Rounding up can carry a value past the largest float.
        let long = || Decimal::new(units, -self.places).to_f64().min(f64::MAX);
        self.short_weight(units).unwrap_or_else(long)
    }
}

/// The scales of a directed network. In these, what is above the cap counts as infinite.
impl Scale {
    /// For so many capacities of this total, which may then double. Those up to 64 times the mean have
    /// units that are quick to find.
    pub(super) fn for_flows(total: f64, count: usize) -> Self {
        let quick = if count > FEW_EDGES { QUICK_UNITS / 64.0 * count as f64 } else { f64::MAX };
        Self::new(places_at(total, quick.min(FLOW_UNITS as f64 / 2.0)), FLOW_UNITS)
    }

    /// A finer scale for a cut of this value, if there is one. All `count` capacities fit in it, unless it
    /// takes more places to make an `error` of so many units tolerable. Even then a flow mostly fits,
    /// since only the capacities at the terminals are added up.
    pub(super) fn zoomed_for_flows(self, value: f64, error: Weight, count: usize) -> Option<Self> {
        // The cut may grow so much before the cap is in its way.
        const HEADROOM: Weight = 4;
        let most = FLOW_UNITS / HEADROOM;
        let needed = error.saturating_mul(2 * PRECISE_UNITS);
        let units = needed.clamp(most / count as Weight, most);
        let places = places_at(value, units as f64);
        (places > self.places).then(|| Self::new(places, HEADROOM * units))
    }

    /// The units of a float, which are at least one if it is positive; `None` from the cap on. They are
    /// rounded down, except that they may be above it by a relative 2^-49, which makes them exact for a
    /// decimal that the scale holds.
    #[inline(always)]
    pub(super) fn flow_units(&self, weight: f64) -> Option<Weight> {
        let units = match weight * self.factor {
            product if product < QUICK_UNITS => product as i64 as Weight,
            product if product > self.beyond_cap => return None,
            _ => self.round_decimal(&Exact::float(weight)).0,
        };
        (units < self.cap).then_some(units.max(Weight::from(weight > 0.0)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_multiplication_gives_the_floor_of_the_decimal() {
        let (mut rng, mut quick) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..100_000 {
            let places = if rng.bool() { rng.i32(-25..26) } else { rng.i32(-285..330) };
            let cap = if rng.bool() { Weight::MAX } else { rng.u64(1..) >> rng.u32(1..30) };
            let scale = Scale::new(places, cap);
            let units =
                if rng.u8(..8) == 0 { cap >> rng.u32(..2) } else { rng.u64(..) >> rng.u32(8..64) };
            let whole = Decimal::new(units, -places).to_f64();
            let weight = match rng.bool() {
                true => f64::from_bits(whole.to_bits().saturating_add_signed(rng.i64(-9..10))),
                false => whole * rng.f64(),
            };
            quick += usize::from(scale.quick(weight).is_some());
            let (exact, truth) = (Exact::float(weight), scale.floor_of(&Decimal::from_f64(weight)));
            assert_eq!(scale.floor(&exact), truth, "{weight:e} at {scale:?}");
            assert!(scale.clearly_rounded(weight).is_none_or(|units| (units, false) == truth));
            let (held, is_exact) = scale.round(&exact);
            assert!(held.abs_diff(truth.0) <= 1 + (held >> 49) && (held > 0) == (weight > 0.0));
            assert!(!is_exact || scale.to_exact(held).decimal() == exact.decimal());
        }
        assert!(quick > 50_000);
    }
}
