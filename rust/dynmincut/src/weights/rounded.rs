//! How far rounding the edges can move a cut.

use dynmincut_core::Weight;

/// The promised relative error, less a margin for the last bits of a float.
pub(super) const TOLERANCE: f64 = 0.999e-9;

/// A tally of the edges whose weight was rounded.
#[derive(Clone)]
pub(super) struct Rounded {
    count: usize,
    /// How many have between `2^i` and `2^(i+1)` units.
    by_size: [usize; 64],
}

impl Rounded {
    pub(super) const NONE: Self = Self { count: 0, by_size: [0; 64] };

    pub(super) fn is_empty(&self) -> bool {
        self.count == 0
    }

    pub(super) fn add(&mut self, units: Weight) {
        self.count += 1;
        self.by_size[units.max(1).ilog2() as usize] += 1;
    }

    pub(super) fn remove(&mut self, units: Weight) {
        self.count -= 1;
        self.by_size[units.max(1).ilog2() as usize] -= 1;
    }

    /// Whether cuts of `value` units or more are within the tolerance, if the edges were all
    /// rounded up or all down. That moves each by up to twice as much as rounding to the nearest.
    pub(super) fn vouches_for(&self, value: Weight) -> bool {
        let allowed = value as f64 * TOLERANCE;
        self.count as f64 <= allowed || 2.0 * self.error_bound(value) <= allowed
    }

    /// By how many units the true minimum can differ from a minimum of `value` units, which is
    /// below the cap.
    ///
    /// An entry is off by half a unit at most, or by one if it was raised to 1. A cut of `h` units
    /// is off by at most `e(h)`, the error of as many of the smallest entries as fit into `h`. As
    /// `e` grows no faster than `h`, no cut is truly lighter than `value - e(value)`.
    pub(super) fn error_bound(&self, value: Weight) -> f64 {
        let mut room = value as f64;
        let mut error = 0.0;
        for (bits, &count) in self.by_size.iter().enumerate() {
            let size = (1u64 << bits) as f64;
            let taken = (count as f64).min(room / size);
            error += if bits == 0 { taken } else { taken / 2.0 };
            room -= taken * size;
            if room <= 0.0 {
                break;
            }
        }
        error
    }
}
