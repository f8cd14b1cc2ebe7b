//! The true weight of one edge in a graph of floats.

use super::amount::Amount;
use super::decimal::{Decimal, millionths};

/// Two weights that agree to this many digits differ by the rounding of float arithmetic alone.
const NOISE_DIGITS: f64 = 14.0;

/// A float of single precision agrees with the decimal that it prints as to this many digits.
const SINGLE_DIGITS: f64 = 7.0;

/// Floats add whole numbers below this without rounding.
pub(super) const WHOLE_FLOATS: f64 = (1u64 << 53) as f64;

/// A weight this many digits below another on the same edge could be taken for noise.
pub(super) const DUST_DIGITS: u32 = 13;

/// The exact sum of what was put on an edge, less what was taken off.
#[derive(Clone, Debug)]
pub struct Exact(Form);

#[derive(Clone, Debug)]
enum Form {
    /// The decimal that this prints as.
    Float(f64),
    Sum(Box<Sum>),
}

#[derive(Clone, Debug)]
struct Sum {
    sum: Decimal,
    /// The logarithm of the least part of the sum that the rest dwarfs, if there is one. Without
    /// it, `1e17 + 6.0` less `1e17` could not be told from `5/6 + 1/6` less `1.0`.
    dust: Option<f32>,
}

impl Default for Exact {
    fn default() -> Self {
        Self::float(0.0)
    }
}

/// Two floats as millionths, if both have so few digits that neither is dust beside the other.
#[inline]
fn both_short(a: f64, b: f64) -> Option<(i64, i64)> {
    Some((millionths(a)?, millionths(b)?)).filter(|_| a + b < 1e6)
}

impl Exact {
    #[inline]
    pub(super) fn float(weight: f64) -> Self {
        Self(Form::Float(weight))
    }

    pub(super) fn new(sum: Decimal) -> Self {
        Self::with_dust(sum, None)
    }

    fn with_dust(sum: Decimal, dust: Option<f32>) -> Self {
        if sum.is_zero() {
            return Self::default();
        }
        // No part is smaller than the sum's last digit, so dust that was taken off is forgotten.
        let dust = dust.map(|dust| dust.max(-sum.places() as f32));
        let dust = dust.filter(|&dust| sum.log10() - f64::from(dust) >= f64::from(DUST_DIGITS));
        Self(Form::Sum(Box::new(Sum { sum, dust })))
    }

    /// The decimal that an amount stands for.
    #[inline]
    pub fn of(amount: Amount) -> Self {
        match amount {
            Amount::Int(weight) if weight as f64 >= WHOLE_FLOATS => {
                Self::new(Decimal::new(weight, 0))
            }
            _ => Self::float(amount.to_f64()),
        }
    }

    pub(super) fn decimal(&self) -> Decimal {
        match &self.0 {
            Form::Float(weight) => Decimal::from_f64(*weight),
            Form::Sum(long) => long.sum.clone(),
        }
    }

    #[inline]
    fn dust(&self) -> Option<f32> {
        match &self.0 {
            Form::Float(_) => None,
            Form::Sum(long) => long.dust,
        }
    }

    #[inline]
    pub(super) fn has_dust(&self) -> bool {
        self.dust().is_some()
    }

    /// The float that it is held as, if it is.
    #[inline]
    pub(super) fn known_float(&self) -> Option<f64> {
        if let Form::Float(weight) = self.0 { Some(weight) } else { None }
    }

    /// The float that tells all about it, if there is one.
    #[inline]
    pub(super) fn as_float(&self) -> Option<f64> {
        match &self.0 {
            Form::Float(weight) => Some(*weight),
            Form::Sum(long) => long.dust.map_or_else(|| long.sum.as_float(), |_| None),
        }
    }

    /// The sum, without rounding.
    #[inline]
    pub fn add(&self, other: &Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self }.clone();
        }
        let floats = self.known_float().zip(other.known_float());
        match floats.and_then(|(a, b)| both_short(a, b)) {
            Some((a, b)) => Self::float((a + b) as f64 / 1e6),
            None => self.add_decimals(other),
        }
    }

    fn add_decimals(&self, other: &Self) -> Self {
        let (a, b) = (self.decimal(), other.decimal());
        let least = |x: &Self, sum: &Decimal| x.dust().unwrap_or_else(|| sum.log10() as f32);
        Self::with_dust(a.plus(&b), Some(least(self, &a).min(least(other, &b))))
    }

    /// What is left after taking `other` off, or None if that is more than there is.
    #[inline]
    pub(super) fn checked_sub(&self, other: &Self) -> Option<Self> {
        if let Some((a, b)) = self.known_float().zip(other.known_float()) {
            if a == b {
                return Some(Self::default());
            }
            // A rest of more than a millionth of the whole is no noise of any kind.
            if let Some((a, b)) = both_short(a, b).filter(|(a, b)| a - b > a / 1_000_000) {
                return Some(Self::float((a - b) as f64 / 1e6));
            }
        }
        self.sub_decimals(other)
    }

    fn sub_decimals(&self, other: &Self) -> Option<Self> {
        let (a, b) = (self.decimal(), other.decimal());
        let (order, gap) = a.difference(&b);
        let is_unrounded = |x: &Decimal| x.places() <= 0 && x.to_f64() < WHOLE_FLOATS;
        let agreeing_digits = a.log10() - gap.log10();
        let is_noise = gap.is_zero()
            || (agreeing_digits >= NOISE_DIGITS && !(is_unrounded(&a) && is_unrounded(&b)))
            || (agreeing_digits >= SINGLE_DIGITS && self.is_same_single(other));
        if order.is_gt() && (self.has_dust() || !is_noise) {
            return Some(Self::with_dust(gap, self.dust()));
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

    /// The difference, or 0 if `other` is greater.
    pub fn saturating_sub(&self, other: &Self) -> Self {
        self.checked_sub(other).unwrap_or_default()
    }

    /// Whether nothing is left.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.known_float() == Some(0.0)
    }

    /// The nearest float.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Form::Float(weight) => *weight,
            Form::Sum(long) => long.sum.to_f64(),
        }
    }

    /// The sum in full and its dust, if the nearest float does not tell all.
    pub fn details(&self) -> Option<(String, Option<f32>)> {
        self.as_float().is_none().then(|| (self.decimal().to_string(), self.dust()))
    }

    /// The inverse of [`Self::details`]. `None` if `sum` is not a decimal number.
    pub fn from_details(sum: &str, dust: Option<f32>) -> Option<Self> {
        Some(Self::with_dust(Decimal::parse(sum)?, dust))
    }
}

/// The weight of a cut, summed exactly.
#[derive(Clone, Default)]
pub(super) struct CutSum {
    pub(super) edge_count: usize,
    truth: Decimal,
    /// The sum of the [tidied](Decimal::tidied) weights, once it differs.
    meant: Option<Decimal>,
}

impl CutSum {
    pub(super) fn add(&mut self, weight: &Exact) {
        self.edge_count += usize::from(!weight.is_zero());
        self.change(weight, Decimal::plus);
    }

    pub(super) fn remove(&mut self, weight: &Exact) {
        self.edge_count -= usize::from(!weight.is_zero());
        self.change(weight, |sum, weight| sum.difference(weight).1);
    }

    /// Adds the edges of another part of the cut.
    pub(super) fn include(&mut self, other: &Self) {
        if other.edge_count == 0 {
            return;
        }
        self.edge_count += other.edge_count;
        if self.meant.is_some() || other.meant.is_some() {
            let [own, others] = [&*self, other].map(|it| it.meant.as_ref().unwrap_or(&it.truth));
            self.meant = Some(own.plus(others));
        }
        self.truth = self.truth.plus(&other.truth);
    }

    fn change(&mut self, weight: &Exact, combine: impl Fn(&Decimal, &Decimal) -> Decimal) {
        let weight = weight.decimal();
        let tidied = weight.tidied();
        if tidied.is_some() || self.meant.is_some() {
            let sum = self.meant.as_ref().unwrap_or(&self.truth);
            self.meant = Some(combine(sum, tidied.as_ref().unwrap_or(&weight)));
        }
        self.truth = combine(&self.truth, &weight);
    }

    pub(super) fn truth(&self) -> f64 {
        self.truth.to_f64().min(f64::MAX)
    }

    /// What is reported: the weight of a single edge, or else the sum that was meant.
    pub(super) fn value(&self) -> f64 {
        let meant = self.meant.as_ref().filter(|_| self.edge_count > 1);
        meant.unwrap_or(&self.truth).to_f64().min(f64::MAX)
    }

    /// Whether this is one edge whose weight is a hair above what was meant.
    pub(super) fn is_one_untidy_edge(&self) -> bool {
        self.edge_count == 1 && self.meant.as_ref().is_some_and(|meant| *meant < self.truth)
    }
}
