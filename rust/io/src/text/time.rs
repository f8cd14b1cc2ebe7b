//! Dates and times of day.

use std::fmt;

use jiff::{Timestamp, civil::DateTime, tz::Offset};

use super::Number;

/// When an update happens.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Time {
    /// In whatever unit the file uses.
    Number(Number),
    /// A calendar date, with or without a time of day.
    Date {
        /// Since 1970 began: in UTC if `zoned`, and otherwise on the file's own clock.
        nanoseconds: i128,
        /// Whether the file gives an offset from UTC.
        zoned: bool,
        /// Whether the file gives a time of day.
        has_clock: bool,
    },
}

impl Time {
    /// Compares two times of one stream. A date and a number are never before one another.
    pub fn is_before(self, other: Self) -> bool {
        match (self, other) {
            (Self::Number(Number::Integer(a)), Self::Number(Number::Integer(b))) => a < b,
            (Self::Number(a), Self::Number(b)) => a.to_f64() < b.to_f64(),
            (Self::Date { nanoseconds: a, .. }, Self::Date { nanoseconds: b, .. }) => a < b,
            _ => false,
        }
    }
}

/// Dates are written in ISO form, without a zone.
impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Number(Number::Integer(time)) => time.fmt(f),
            Self::Number(Number::Float(time)) => time.fmt(f),
            Self::Date { nanoseconds, has_clock, .. } => {
                let instant = Timestamp::from_nanosecond(nanoseconds).map_err(|_| fmt::Error)?;
                let moment = Offset::UTC.to_datetime(instant);
                if has_clock { moment.fmt(f) } else { moment.date().fmt(f) }
            }
        }
    }
}

/// Splits `2024-01-31T10:00` and its kin into three numbers, their separator and the rest.
fn date_parts(text: &str) -> Option<([&str; 3], char, &str)> {
    let (date, rest) = text.split_at(text.find([' ', 'T', 't']).unwrap_or(text.len()));
    let separator = date.chars().find(|c| ['-', '/', '.'].contains(c))?;
    let mut parts = date.splitn(3, separator);
    let parts = [parts.next()?, parts.next()?, parts.next()?];
    let all_digits = parts.iter().all(|part| part.bytes().all(|c| c.is_ascii_digit()));
    let fits = matches!(parts.map(str::len), [4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 2 | 4]);
    (all_digits && fits).then_some((parts, separator, rest))
}

/// Whether the cell is shaped like a date, even one that `parse_date` refuses.
pub(crate) fn is_date(cell: &[u8]) -> bool {
    cell.len() >= 6 && str::from_utf8(cell).is_ok_and(|text| date_parts(text).is_some())
}

pub(crate) fn is_clock(cell: &[u8]) -> bool {
    matches!(cell, [b'0'..=b'9', b':', ..] | [b'0'..=b'9', b'0'..=b'9', b':', ..])
}

/// Reads ISO 8601, and the two other orders that leave no doubt: `2024/01/31` and `31.01.2024`.
/// The error completes the sentence "the time ...".
pub(crate) fn parse_date(cell: &[u8]) -> Result<Time, &'static str> {
    const UNKNOWN: &str = "is neither a number nor an ISO date such as 2024-01-31T09:30:00";
    let text = str::from_utf8(cell).map_err(|_| UNKNOWN)?;
    if let Some(time) = parse_iso(text) {
        return Ok(time);
    }
    let (year, month, day, rest) = match date_parts(text).ok_or(UNKNOWN)? {
        ([year, month, day], _, rest) if year.len() == 4 => (year, month, day, rest),
        ([day, month, year], '.', rest) if year.len() == 4 => (year, month, day, rest),
        _ => return Err("may have the day or the month first; write ISO dates such as 2024-01-31"),
    };
    let clock = rest.get(1..).unwrap_or_default().trim_start();
    let clock = clock.replace(" UTC", "Z").replace(" +", "+").replace(" -", "-");
    let joint = match clock.find(':') {
        _ if clock.is_empty() => "",
        Some(1) => "T0",
        _ => "T",
    };
    parse_iso(&format!("{year}-{month:0>2}-{day:0>2}{joint}{clock}")).ok_or(UNKNOWN)
}

fn parse_iso(text: &str) -> Option<Time> {
    // Errors are slow to make, so only what may have an offset is tried as a timestamp.
    let may_be_zoned = text.get(10..).is_some_and(|clock| clock.contains(['Z', 'z', '+', '-']));
    let zoned = may_be_zoned.then(|| text.parse::<Timestamp>().ok()).flatten();
    let instant = match zoned {
        Some(instant) => instant,
        None => Offset::UTC.to_timestamp(text.parse::<DateTime>().ok()?).ok()?,
    };
    Some(Time::Date {
        nanoseconds: instant.as_nanosecond(),
        zoned: zoned.is_some(),
        has_clock: text.len() > "2024-01-31".len(),
    })
}
