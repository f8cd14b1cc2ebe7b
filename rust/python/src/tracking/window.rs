//! The length of a window, and which times have left it.

use dynmincut_io::{Number, Time};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

#[derive(Clone, Copy, FromPyObject)]
pub(super) enum Window {
    /// In the unit of the times.
    Whole(i128),
    Decimal(f64),
    Duration {
        nanoseconds: i128,
    },
}

impl Window {
    /// The window as it applies to a stream that starts at `first`.
    pub(super) fn fit(self, first: Time) -> PyResult<Self> {
        /// The seconds from 1970 to 1985 and to 2100.
        const UNIX_TIMES: std::ops::Range<f64> = 4.8e8..4.1e9;
        const SECOND: i128 = 1_000_000_000;
        match (self, first) {
            (Self::Duration { .. }, Time::Date { .. }) => Ok(self),
            (_, Time::Date { .. }) => Err(PyValueError::new_err(
                "the times are dates, so the window needs a unit, as in 90s, 15min, 2h or 7d",
            )),
            (Self::Duration { nanoseconds }, Time::Number(time)) => match nanoseconds % SECOND {
                _ if !UNIX_TIMES.contains(&time.to_f64()) => Err(PyValueError::new_err(
                    "the times are neither dates nor Unix seconds, so the window must be a plain \
                     number in their unit",
                )),
                0 => Ok(Self::Whole(nanoseconds / SECOND)),
                _ => Ok(Self::Decimal(nanoseconds as f64 / 1e9)),
            },
            _ => Ok(self),
        }
    }

    /// Whether `then` is outside `(now - window, now]`. The window has been fitted to the times.
    pub(super) fn has_passed(self, then: Time, now: Time) -> bool {
        let whole = |time| match time {
            Time::Number(Number::Integer(ticks)) => Ok(i128::from(ticks)),
            Time::Number(Number::Float(ticks)) => Err(ticks),
            Time::Date { nanoseconds, .. } => Ok(nanoseconds),
        };
        let length = match self {
            Self::Whole(length) | Self::Duration { nanoseconds: length } => Ok(length),
            Self::Decimal(length) => Err(length),
        };
        match [whole(then), whole(now), length] {
            [Ok(then), Ok(now), Ok(length)] => now.saturating_sub(then) >= length,
            [Ok(then), Ok(now), Err(length)] => now - then >= length.ceil() as i128,
            numbers => reaches(numbers.map(|number| number.map_or_else(|x| x, |n| n as f64))),
        }
    }
}

/// Whether `now - then >= length` holds for the decimals that the floats print as. In floats,
/// 0.3 - 0.2 falls short of 0.1.
fn reaches(numbers @ [then, now, length]: [f64; 3]) -> bool {
    let excess = now - then - length;
    if excess.abs() > 4.0 * f64::EPSILON * (now.abs() + then.abs() + length) {
        return excess > 0.0;
    }
    let exactly = || {
        let [then, now, length] = numbers.map(decimal);
        let (then, now, length) = (then?, now?, length?);
        let least = then.1.min(now.1).min(length.1);
        let scale = |(digits, exponent): (i128, i32)| {
            digits.checked_mul(10i128.checked_pow(exponent.abs_diff(least))?)
        };
        Some(scale(now)?.checked_sub(scale(then)?)? >= scale(length)?)
    };
    // Only numbers some twenty magnitudes apart overflow.
    exactly().unwrap_or(now - then >= length)
}

/// The digits and the power of ten.
fn decimal(value: f64) -> Option<(i128, i32)> {
    let text = format!("{value:e}");
    let (mantissa, exponent) = text.split_once('e')?;
    let places = mantissa.split_once('.').map_or(0, |(_, places)| places.len());
    let digits = mantissa.replace('.', "").parse().ok()?;
    Some((digits, exponent.parse::<i32>().ok()? - places as i32))
}
