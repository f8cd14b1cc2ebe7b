//! Decimal fixed point: how floats are written in the core's integers.

use dynmincut_core::{MAX_TOTAL_WEIGHT, Weight};

use super::decimal::Decimal;

/// A scale is chosen to fill the 63 bits this far. The rest takes the rounding, and keeps a total
/// that hovers at the limit from changing the scale back and forth.
pub(super) const FILL: f64 = 63.0 / 64.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Scale {
    /// A unit is `10^-places`.
    pub(super) places: i32,
    /// Heavier edges are held as this many units, which changes no cut that is lighter.
    pub(super) cap: Weight,
}

impl Scale {
    pub(super) const WHOLE: Self = Self::uncapped(0);

    pub(super) const fn uncapped(places: i32) -> Self {
        let cap = Weight::MAX;
        Self { places, cap }
    }

    /// The most places at which this total fits.
    pub(super) fn places_fitting(total: &Decimal) -> i32 {
        if total.is_zero() {
            return 0;
        }
        ((MAX_TOTAL_WEIGHT as f64 * FILL).log10() - total.log10()).floor() as i32
    }

    /// A scale for a cut of at most `units` of this one, whatever the heavy edges weigh. Every edge
    /// could be at the cap and the graph still double, and the cut stays well below the cap.
    pub(super) fn zoomed(self, units: Weight, edge_count: usize) -> Self {
        let cap = MAX_TOTAL_WEIGHT / (2 * edge_count.max(1) as Weight);
        let gain = (cap as f64 / 2.0 / units as f64).log10().floor() as i32;
        let places = self.places + gain;
        Self { places, cap }
    }

    pub(super) fn is_capped(self) -> bool {
        self.cap != Weight::MAX
    }

    /// The nearest units, but at least 1 for a positive weight, and whether they are exactly it.
    pub(super) fn round(self, weight: &Decimal) -> (Weight, bool) {
        if weight.is_zero() {
            return (0, true);
        }
        let Some(nearest) = weight.shifted(self.places) else {
            return (self.cap, false);
        };
        let units = self.tidy(nearest).clamp(1, self.cap);
        (units, units == nearest && weight.places() <= self.places)
    }

    /// Takes 0.30000000000000004 for the 0.3 that was meant: moves to a number of nine digits if
    /// one is within the last two bits of a float. Whole units are left alone, as integers are.
    fn tidy(self, units: Weight) -> Weight {
        let slack = units >> 51;
        if slack == 0 || self.places <= 0 || units > MAX_TOTAL_WEIGHT {
            return units;
        }
        let step = 10u64.pow(units.ilog10() - 8);
        let round = (units + step / 2) / step * step;
        if round.abs_diff(units) <= slack {
            return round;
        }
        units
    }

    pub(super) fn to_decimal(self, units: Weight) -> Decimal {
        Decimal::new(units, -self.places)
    }

    pub(super) fn to_f64(self, units: Weight) -> f64 {
        // Rounding up can carry a value past the largest float.
        self.to_decimal(units).to_f64().min(f64::MAX)
    }
}
