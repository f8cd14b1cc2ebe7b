//! Numbers as programs and spreadsheets write them.

use std::str::FromStr;

use crate::error::quote;
use crate::{Error, Number, Result};

/// Floats hold every integer up to this size.
const EXACT_IN_FLOAT: f64 = (1u64 << 53) as f64;

/// Why a cell is not a [`Number`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BadNumber {
    Malformed,
    NotFinite,
    TooLarge,
    /// `1,234` may be a thousand or about one.
    Ambiguous,
    OtherMark,
}

/// A finite float, as an integer if it is a whole number that no rounding can have made.
#[inline(always)]
pub(crate) fn narrowed(value: f64) -> Number {
    let is_whole = value.abs() <= EXACT_IN_FLOAT && value == (value as i64) as f64;
    if is_whole { Number::Integer(value as i64) } else { Number::Float(value) }
}

/// The value of text that is just what that integer prints as.
#[inline(always)]
pub(crate) fn plain_integer(text: &[u8]) -> Option<i64> {
    match text {
        [b'0'] => Some(0),
        [b'1'..=b'9', ..] if text.len() < 19 => text
            .iter()
            .try_fold(0, |value, c| c.is_ascii_digit().then(|| 10 * value + i64::from(c - b'0'))),
        [b'1'..=b'9', ..] | [b'-', b'1'..=b'9', ..] => str::from_utf8(text).ok()?.parse().ok(),
        _ => None,
    }
}

/// Parses the notation of programming languages.
#[inline]
pub(crate) fn parse_number(text: &[u8]) -> std::result::Result<Number, BadNumber> {
    let value: f64 = fast_float2::parse(text).map_err(|_| BadNumber::Malformed)?;
    let number = narrowed(value);
    // Only these can have lost digits, or be out of range.
    if value != 0.0 && value.abs() < EXACT_IN_FLOAT {
        return Ok(number);
    }
    let text = str::from_utf8(text).map_err(|_| BadNumber::Malformed)?;
    let whole = text.trim_end_matches('0').strip_suffix('.').unwrap_or(text);
    if let Ok(value) = whole.parse() {
        return Ok(Number::Integer(value));
    }
    let is_zero = || !text.bytes().take_while(|c| !b"eE".contains(c)).any(|c| c > b'0');
    if value != 0.0 && text.bytes().all(|c| c.is_ascii_digit() || c == b'-' || c == b'+') {
        Err(BadNumber::TooLarge)
    } else if !value.is_finite() || (value == 0.0 && !is_zero()) {
        Err(BadNumber::NotFinite)
    } else {
        Ok(number)
    }
}

impl BadNumber {
    /// `what` names the cell, as in "weight".
    #[cold]
    pub(crate) fn explain(self, what: &str, cell: &[u8], line: u64) -> Error {
        let fault = match self {
            _ if cell.is_empty() => return Error::at(line, format!("the {what} is missing")),
            Self::TooLarge if what == "weight" && cell[0] != b'-' => {
                return Error::WeightTooLarge { line };
            }
            Self::TooLarge => "does not fit in 64 bits",
            Self::Malformed => "is not a number",
            Self::NotFinite => "is not a finite number within the range of floats",
            Self::Ambiguous => "may have a decimal mark or a thousands mark",
            Self::OtherMark => "does not use the file's decimal mark",
        };
        Error::at(line, format!("the {what} {} {fault}", quote(cell)))
    }
}

pub(crate) fn is_infinity(text: &[u8]) -> bool {
    let word = text.strip_prefix(b"+").unwrap_or(text);
    word.eq_ignore_ascii_case(b"inf") || word.eq_ignore_ascii_case(b"infinity")
}

pub(crate) fn parse_count(word: &[u8]) -> Option<u64> {
    match parse_number(word) {
        Ok(Number::Integer(value)) => value.try_into().ok(),
        Err(BadNumber::TooLarge) => str::from_utf8(word).ok()?.parse().ok(),
        _ => None,
    }
}

/// What stands before the fraction. The other mark may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

impl FromStr for DecimalMark {
    type Err = Error;

    fn from_str(mark: &str) -> Result<Self> {
        match mark {
            "." => Ok(Self::Point),
            "," => Ok(Self::Comma),
            _ => Err(Error::BadOption(format!(
                "the decimal mark is '.' or ',', not {}",
                quote(mark)
            ))),
        }
    }
}

impl DecimalMark {
    fn parse(self, cell: &[u8]) -> std::result::Result<Number, BadNumber> {
        let (mark, grouping) = match self {
            Self::Point => ('.', ','),
            Self::Comma => (',', '.'),
        };
        if self == Self::Point {
            match parse_number(cell) {
                Err(BadNumber::Malformed) => {}
                plain => return plain,
            }
        }
        let text = str::from_utf8(cell).map_err(|_| BadNumber::Malformed)?;
        let text = text.replace('\u{2212}', "-");
        let (whole, fraction) = text.split_at(text.find(mark).unwrap_or(text.len()));
        let groups: Vec<&str> = whole.split([grouping, ' ', '\'', '\u{a0}', '\u{202f}']).collect();
        let lead = groups[0].trim_start_matches(['+', '-']);
        let is_grouped = (1..=3).contains(&lead.len())
            && !lead.starts_with('0')
            && groups[1..].iter().all(|group| group.len() == 3)
            && groups[1..].iter().all(|group| group.bytes().all(|c| c.is_ascii_digit()));
        if groups.len() > 1 && !is_grouped {
            return Err(BadNumber::Malformed);
        }
        parse_number((groups.concat() + &fraction.replacen(mark, ".", 1)).as_bytes())
    }
}

/// The decimal mark of one file, which the first number that leaves no doubt settles.
#[derive(Clone, Copy)]
pub(crate) struct NumberStyle {
    pub(crate) known: Option<DecimalMark>,
    /// The mark that goes with the file's separator.
    pub(crate) usual: DecimalMark,
}

impl NumberStyle {
    /// Settles the mark if `cell` can be read in only one way.
    pub(crate) fn learn(&mut self, cell: &[u8]) {
        if self.known.is_none() && cell.iter().any(|c| b".,".contains(c)) {
            self.known = match (DecimalMark::Point.parse(cell), DecimalMark::Comma.parse(cell)) {
                (Ok(_), Err(_)) => Some(DecimalMark::Point),
                (Err(_), Ok(_)) => Some(DecimalMark::Comma),
                _ => None,
            };
        }
    }

    pub(crate) fn parse(&mut self, cell: &[u8]) -> std::result::Result<Number, BadNumber> {
        if !cell.iter().any(|c| b".,".contains(c)) {
            return DecimalMark::Point.parse(cell);
        }
        self.learn(cell);
        let Some(mark) = self.known else {
            DecimalMark::Point.parse(cell)?;
            return match (self.usual, cell.contains(&b'.')) {
                (DecimalMark::Point, true) | (DecimalMark::Comma, false) => {
                    self.known = Some(self.usual);
                    self.usual.parse(cell)
                }
                _ => Err(BadNumber::Ambiguous),
            };
        };
        mark.parse(cell).map_err(|fault| match fault {
            BadNumber::Malformed if Self::guess(cell).is_some() => BadNumber::OtherMark,
            _ => fault,
        })
    }

    /// The value of a cell that `parse` would read without learning from it, if that is plain.
    #[inline(always)]
    pub(crate) fn parse_plain(self, cell: &[u8]) -> Option<Number> {
        let is_settled = self.known == Some(DecimalMark::Point) || !cell.contains(&b'.');
        is_settled.then(|| parse_number(cell).ok())?
    }

    /// As `parse`, but an integer beyond 64 bits is rounded to a float, which `is_rounded` notes.
    pub(crate) fn parse_weight(
        &mut self,
        cell: &[u8],
        is_rounded: &mut bool,
    ) -> std::result::Result<Number, BadNumber> {
        self.parse(cell).or_else(|bad| {
            let rounded = fast_float2::parse(cell).ok().filter(|value: &f64| value.is_finite());
            let rounded = rounded.filter(|_| bad == BadNumber::TooLarge).ok_or(bad)?;
            *is_rounded = true;
            Ok(Number::Float(rounded))
        })
    }

    /// The value under either mark, for telling numbers from names.
    pub(crate) fn guess(cell: &[u8]) -> Option<Number> {
        let number = DecimalMark::Point.parse(cell);
        number.or_else(|_| DecimalMark::Comma.parse(cell)).ok()
    }
}
