//! The true weight of one edge in a graph of floats.

use super::amount::Amount;
use super::decimal::Decimal;

/// Two weights that agree to this many digits differ by the rounding of float arithmetic alone.
const NOISE_DIGITS: f64 = 14.0;

/// A float of single precision agrees with the decimal that it prints as to this many digits.
const SINGLE_DIGITS: f64 = 7.0;

/// Floats add whole numbers below this without rounding.
const WHOLE_FLOATS: f64 = (1u64 << 53) as f64;

/// A weight this many digits below another on the same edge could be taken for noise.
pub(super) const DUST_DIGITS: u32 = 13;

/// The exact sum of what was put on an edge, less what was taken off.
#[derive(Clone, Debug, Default)]
pub struct Exact {
    pub(super) sum: Decimal,
    /// The logarithm of the least part of the sum that the rest dwarfs, if there is one. Without
    /// it, `1e17 + 6.0` less `1e17` could not be told from `5/6 + 1/6` less `1.0`.
    dust: Option<f32>,
}

impl Exact {
    pub(super) fn new(sum: Decimal) -> Self {
        Self { sum, dust: None }
    }

    fn with_dust(sum: Decimal, dust: Option<f32>) -> Self {
        // No part is smaller than the sum's last digit, so dust that was taken off is forgotten.
        let dust = dust.map(|dust| dust.max(-sum.places() as f32));
        let dust = dust.filter(|&dust| sum.log10() - f64::from(dust) >= f64::from(DUST_DIGITS));
        Self { sum, dust }
    }

    pub(super) fn has_dust(&self) -> bool {
        self.dust.is_some()
    }

    pub fn of(amount: Amount) -> Self {
        Self::new(match amount {
            Amount::Int(weight) => Decimal::new(weight, 0),
            Amount::Float(weight) => Decimal::from_f64(weight),
        })
    }

    pub fn add(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self }.clone();
        }
        let least = |x: &Self| x.dust.unwrap_or_else(|| x.sum.log10() as f32);
        let dust = least(self).min(least(other));
        Self::with_dust(self.sum.plus(&other.sum), Some(dust))
    }

    /// What is left after taking `other` off, or None if that is more than there is.
    pub(super) fn checked_sub(&self, other: &Self) -> Option<Self> {
        let (order, gap) = self.sum.difference(&other.sum);
        let is_unrounded = |x: &Self| x.sum.places() <= 0 && x.to_f64() < WHOLE_FLOATS;
        let is_noise = gap.is_zero()
            || (self.sum.log10() - gap.log10() >= NOISE_DIGITS
                && !(is_unrounded(self) && is_unrounded(other)))
            || (self.sum.log10() - gap.log10() >= SINGLE_DIGITS && self.is_same_single(other));
        if order.is_gt() && (self.has_dust() || !is_noise) {
            return Some(Self::with_dust(gap, self.dust));
        }
        is_noise.then(Self::default)
    }

    /// Whether one is a fraction of single precision, and the other the decimal that it prints as.
    #[cold]
    fn is_same_single(&self, other: &Self) -> bool {
        let prints_as = |single: f64, decimal: f64| {
            let narrow = single as f32;
            f64::from(narrow) == single
                && single.fract() != 0.0
                && narrow.to_string().parse() == Ok(decimal)
        };
        let (a, b) = (self.to_f64(), other.to_f64());
        prints_as(a, b) || prints_as(b, a)
    }

    pub fn saturating_sub(&self, other: &Self) -> Self {
        self.checked_sub(other).unwrap_or_default()
    }

    pub fn is_zero(&self) -> bool {
        self.sum.is_zero()
    }

    pub fn to_f64(&self) -> f64 {
        self.sum.to_f64()
    }

    /// The sum in full and its dust, if the nearest float does not tell all.
    pub fn details(&self) -> Option<(String, Option<f32>)> {
        let is_plain = !self.has_dust() && Decimal::from_f64(self.to_f64()) == self.sum;
        (!is_plain).then(|| (self.sum.to_string(), self.dust))
    }

    pub fn from_details(sum: &str, dust: Option<f32>) -> Option<Self> {
        Some(Self::with_dust(Decimal::parse(sum)?, dust))
    }
}
