//! Exact sums of floats, each read as the decimal that it prints as.

use std::cmp::Ordering;
use std::f64::consts::LOG10_2;
use std::fmt;

use dashu_int::UBig;
use dashu_int::ops::BitTest;

/// `digits * 10^exponent`, with no trailing zero in `digits`. Up to 38 digits need no allocation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Decimal {
    digits: UBig,
    exponent: i32,
}

const POWERS_OF_TEN: [u64; 20] = {
    let (mut powers, mut i) = ([1; 20], 1);
    while i < powers.len() {
        powers[i] = 10 * powers[i - 1];
        i += 1;
    }
    powers
};

fn power_of_ten(exponent: u32) -> UBig {
    match POWERS_OF_TEN.get(exponent as usize) {
        Some(&power) => power.into(),
        None => UBig::from(10u8).pow(exponent as usize),
    }
}

impl Decimal {
    pub(crate) fn new(mut digits: u64, mut exponent: i32) -> Self {
        if digits == 0 {
            return Self::default();
        }
        while digits.is_multiple_of(10) {
            digits /= 10;
            exponent += 1;
        }
        let digits = digits.into();
        Self { digits, exponent }
    }

    fn from_big(mut digits: UBig, mut exponent: i32) -> Self {
        if let Ok(small) = u64::try_from(&digits) {
            return Self::new(small, exponent);
        }
        while !digits.bit(0) && &digits % 5u8 == 0 {
            digits /= 10u8;
            exponent += 1;
        }
        Self { digits, exponent }
    }

    /// The shortest decimal that rounds to the size of this finite float.
    pub(crate) fn from_f64(value: f64) -> Self {
        // No two decimals of up to 15 digits round to one float, so this one would be the shortest.
        let value = value.abs();
        let millionths = (value * 1e6 + 0.5) as u64;
        if value < 1e9 && millionths as f64 / 1e6 == value {
            return Self::new(millionths, -6);
        }
        let mut buffer = ryu::Buffer::new();
        let text = buffer.format_finite(value);
        let (mut digits, mut exponent, mut step) = (0, 0, 0);
        for (at, byte) in text.bytes().enumerate() {
            match byte {
                b'.' => step = 1,
                b'e' => {
                    exponent += text[at + 1..].parse::<i32>().unwrap_or_default();
                    break;
                }
                // At most 17 significant digits and a ".0", which fit.
                _ => (digits, exponent) = (digits * 10 + u64::from(byte - b'0'), exponent - step),
            }
        }
        Self::new(digits, exponent)
    }

    /// Reads what `Display` wrote, if a sum of floats could be that number.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (digits, exponent) = text.split_once('e')?;
        let exponent: i32 = exponent.parse().ok()?;
        if digits.len() > 700 || !(-350..=310).contains(&exponent) {
            return None;
        }
        let number = Self::from_big(digits.parse().ok()?, exponent);
        number.to_f64().is_finite().then_some(number)
    }

    /// The nearest float.
    pub(crate) fn to_f64(&self) -> f64 {
        // Both operands are exact as floats, so their product or quotient is rounded just once.
        if let Ok(digits @ ..0x20_0000_0000_0000) = u64::try_from(&self.digits)
            && let Some(&power) = POWERS_OF_TEN.get(self.exponent.unsigned_abs() as usize)
        {
            return match self.exponent {
                ..0 => digits as f64 / power as f64,
                _ => digits as f64 * power as f64,
            };
        }
        self.to_string().parse().unwrap_or(f64::INFINITY)
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.digits.is_zero()
    }

    /// The digits after the point; negative for a multiple of ten.
    pub(crate) fn places(&self) -> i32 {
        -self.exponent
    }

    pub(crate) fn log10(&self) -> f64 {
        let dropped_bits = self.digits.bit_len().saturating_sub(64);
        let leading = u64::try_from(&self.digits >> dropped_bits).unwrap_or(u64::MAX);
        (leading as f64).log10() + dropped_bits as f64 * LOG10_2 + f64::from(self.exponent)
    }

    /// The integer nearest to `self * 10^places`, if it fits.
    pub(crate) fn shifted(&self, places: i32) -> Option<u64> {
        let shift = self.exponent + places;
        let small = u64::try_from(&self.digits).ok();
        let power = POWERS_OF_TEN.get(shift.unsigned_abs() as usize).copied();
        if shift >= 0 {
            return small?.checked_mul(power?);
        }
        if let (Some(digits), Some(power)) = (small, power) {
            return Some(digits / power + u64::from(digits % power >= power / 2));
        }
        // Three bits are less than a digit, so this is below a tenth.
        if shift.unsigned_abs() as usize > self.digits.bit_len() / 3 + 1 {
            return Some(0);
        }
        let power = power_of_ten(shift.unsigned_abs());
        u64::try_from((&self.digits + (&power >> 1)) / power).ok()
    }

    /// The greatest integer that is not above `self * 10^places`, or else the greatest that fits.
    pub(crate) fn floor(&self, places: i32) -> u64 {
        let dropped = self.places() - places;
        if dropped <= 0 {
            return if self.is_zero() { 0 } else { self.shifted(places).unwrap_or(u64::MAX) };
        }
        // Three bits are less than a digit.
        if dropped as usize > self.digits.bit_len() / 3 + 1 {
            return 0;
        }
        u64::try_from(&self.digits / power_of_ten(dropped as u32)).unwrap_or(u64::MAX)
    }

    /// Likewise the least integer that is not below it.
    pub(crate) fn ceil(&self, places: i32) -> u64 {
        self.floor(places).saturating_add((!self.is_zero() && self.places() > places).into())
    }

    /// The greatest float that prints as no more than this.
    pub(crate) fn to_f64_below(&self) -> f64 {
        let nearest = self.to_f64().min(f64::MAX);
        if Self::from_f64(nearest) > *self { nearest.next_down() } else { nearest }
    }

    fn aligned(&self, other: &Self) -> (UBig, UBig, i32) {
        let exponent = self.exponent.min(other.exponent);
        let widen = |x: &Self| match x.exponent.abs_diff(exponent) {
            0 => x.digits.clone(),
            shift => &x.digits * power_of_ten(shift),
        };
        (widen(self), widen(other), exponent)
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let (a, b, exponent) = self.aligned(other);
        Self::from_big(a + b, exponent)
    }

    /// How `self` compares with `other`, and by how much they differ.
    pub(crate) fn difference(&self, other: &Self) -> (Ordering, Self) {
        let (a, b, exponent) = self.aligned(other);
        let order = a.cmp(&b);
        let gap = if order.is_lt() { b - a } else { a - b };
        (order, Self::from_big(gap, exponent))
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        let (a, b, _) = self.aligned(other);
        Some(a.cmp(&b))
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}e{}", self.digits, self.exponent)
    }
}
