//! Dates as people and programs write them. Each is brought to ISO form, which jiff then checks.

use std::{fmt, str::FromStr};

use jiff::fmt::temporal::Pieces;

use super::time::{EPOCH, Time};
use crate::error::{Error, quote};

/// Which comes first in a date such as `01/02/2024`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    /// `dmy`
    DayFirst,
    /// `mdy`
    MonthFirst,
}

impl FromStr for DateOrder {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        match name.to_ascii_lowercase().as_str() {
            "dmy" => Ok(Self::DayFirst),
            "mdy" => Ok(Self::MonthFirst),
            _ => {
                Err(Error::BadOption(format!("unknown date order {}: use dmy or mdy", quote(name))))
            }
        }
    }
}

impl fmt::Display for DateOrder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::DayFirst { "dmy" } else { "mdy" })
    }
}

#[rustfmt::skip]
const MONTHS: [&str; 12] = [
    "january", "february", "march", "april", "may", "june", "july", "august", "september",
    "october", "november", "december",
];
const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];
/// The zones of e-mail (RFC 5322) and of Europe. Those without an offset have several meanings.
#[rustfmt::skip]
const ZONES: [(&str, &str); 21] = [
    ("Z", "Z"), ("UT", "Z"), ("UTC", "Z"), ("GMT", "Z"), ("WET", "Z"), ("WEST", "+01"), ("CET", "+01"),
    ("CEST", "+02"), ("EET", "+02"), ("EEST", "+03"), ("EDT", "-04"), ("EST", "-05"),
    ("CDT", "-05"), ("CST", "-06"), ("MDT", "-06"), ("MST", "-07"), ("PDT", "-07"), ("PST", "-08"),
    ("JST", "+09"), ("BST", ""), ("IST", ""),
];
/// Two-digit years from this one on are of the 1900s, as in POSIX.
const PIVOT_YEAR: u16 = 69;

/// The place, from 1, of the name of which `word` is the first three letters or more.
#[inline]
fn find_name(names: &[&str], word: &[u8]) -> Option<u16> {
    let key = word.first_chunk::<3>().filter(|key| key[0].is_ascii_alphabetic())?;
    let key = [key[0] | 0x20, key[1] | 0x20, key[2] | 0x20];
    let index = names.iter().position(|name| name.as_bytes().first_chunk() == Some(&key))?;
    let start = names[index].as_bytes().get(..word.len())?;
    start.eq_ignore_ascii_case(word).then_some(index as u16 + 1)
}

/// Whether the text starts as the name of a month or a weekday does.
#[inline]
fn starts_like_name(text: &[u8]) -> bool {
    text.get(..3).is_some_and(|key| {
        key[0].is_ascii_alphabetic()
            && find_name(&MONTHS, key).or(find_name(&WEEKDAYS, key)).is_some()
    })
}

/// Takes a run of digits or of letters, and the punctuation before it.
fn take_field<'a>(text: &mut &'a str) -> Option<(&'a str, &'a str)> {
    let (gap, rest) = text.split_at(text.bytes().position(|c| !matches!(c, b' ' | b','..=b'/'))?);
    let is_digit = rest.as_bytes()[0].is_ascii_digit();
    let belongs = |c: &u8| if is_digit { c.is_ascii_digit() } else { c.is_ascii_alphabetic() };
    let (field, rest) = rest.split_at(rest.bytes().take_while(belongs).count());
    let has_suffix = matches!(rest.as_bytes().first_chunk(), Some(b"st" | b"nd" | b"rd" | b"th"));
    *text = if has_suffix { &rest[2..] } else { rest };
    (!field.is_empty()).then_some((gap, field))
}

/// A date taken apart.
struct Written<'a> {
    year: u16,
    /// The day and the month, or if `is_open` perhaps the other way round.
    day_month: [u16; 2],
    is_open: bool,
    /// `31.01.2024` has the day first wherever dots are in use.
    has_dots: bool,
    /// `24/01/31` may even have the year first.
    has_short_year: bool,
    /// Whether `date` wrote it, which takes its zone's name from the machine.
    is_local: bool,
    clock: &'a str,
}

impl<'a> Written<'a> {
    fn new(mut text: &'a str) -> Option<Self> {
        let ("", mut first) = take_field(&mut text)? else { return None };
        if find_name(&WEEKDAYS, first.as_bytes()).is_some() {
            first = take_field(&mut text)?.1;
        }
        let (gap, second) = take_field(&mut text)?;
        let mut is_local = false;
        let (next_gap, mut third) = if text.starts_with(' ') && is_clock(&text.as_bytes()[1..]) {
            // `date` and C's `ctime` put the year last: `Wed Jan 31 09:30:00 2024`.
            let year;
            (text, year) = text.rsplit_once(' ')?;
            is_local = true;
            (" ", year)
        } else {
            take_field(&mut text)?
        };
        let month = |field: &str| find_name(&MONTHS, field.as_bytes());
        let is_open = month(first).or(month(second)).is_none() && first.len() != 4;
        if first.len() == 4 && month(first).is_none() {
            (first, third) = (third, first);
        }
        let small = |field: &str| field.parse::<u16>().ok().filter(|_| field.len() <= 2);
        let day_month = match (month(first), month(second)) {
            (Some(month), _) => [small(second)?, month],
            (_, Some(month)) => [small(first)?, month],
            _ if gap == next_gap && matches!(gap, "-" | "/" | ".") => {
                [small(first)?, small(second)?]
            }
            _ => return None,
        };
        let year = match (third.len(), third.parse::<u16>().ok()?) {
            (4, year) => year,
            (2, year) => year + if year < PIVOT_YEAR { 2000 } else { 1900 },
            _ => return None,
        };
        let clock = match text.as_bytes() {
            [] => text,
            [b' ' | b'T' | b't' | b':' | b',', ..] => text[1..].trim_start(),
            _ => return None,
        };
        let (has_dots, has_short_year) = (gap == ".", third.len() == 2);
        // A mail header may end in a comment, as in `-0800 (PST)`.
        let clock =
            clock.strip_suffix(')').and_then(|it| it.rsplit_once('(')).map_or(clock, |it| it.0);
        Some(Self { year, day_month, is_open, has_dots, has_short_year, is_local, clock })
    }

    fn only_order(&self) -> Option<DateOrder> {
        match self.day_month {
            _ if !self.is_open => None,
            [1..=12, 13..=31] => Some(DateOrder::MonthFirst),
            [13..=31, 1..=12] if !self.has_short_year || self.has_dots => Some(DateOrder::DayFirst),
            _ => None,
        }
    }

    fn read(&self, order: DateOrder) -> Option<Time> {
        // In mail CST is in America, but `date` also prints it in China and in Cuba.
        if self.is_local && self.clock.ends_with("CST") {
            return None;
        }
        let [mut day, mut month] = self.day_month;
        if self.is_open && order == DateOrder::MonthFirst {
            (day, month) = (month, day);
        }
        parse_iso(&format!("{:04}-{month:02}-{day:02}{}", self.year, iso_clock(self.clock)?))
    }
}

/// `9:30 PM CET` as `T21:30+01`.
fn iso_clock(clock: &str) -> Option<String> {
    if clock.is_empty() {
        return Some(String::new());
    }
    let length = clock.bytes().take_while(|c| c.is_ascii_digit() || b":.,".contains(c)).count();
    let (digits, rest) = clock.split_at(length);
    // Without colons, as in `0930`, the hour has two digits.
    let (hour, minutes) = digits.split_at(digits.find(':').unwrap_or(length.min(2)));
    if !minutes.starts_with(':') && minutes.len() == 1 {
        return None;
    }
    let mut hour: u8 = hour.parse().ok()?;
    // Newer systems put a narrow blank before AM and PM.
    let rest = rest.replace([' ', '.', '\u{a0}', '\u{202f}'], "").to_ascii_uppercase();
    let mut zone = rest.as_str();
    for (half, start) in [("AM", 0), ("PM", 12)] {
        if let Some(after) = zone.strip_prefix(half) {
            (hour, zone) = ((hour <= 12).then_some(hour % 12 + start)?, after);
        }
    }
    let (name, offset) = zone.split_at(zone.find(['+', '-']).unwrap_or(zone.len()));
    let zone = match name {
        "" => offset,
        "UTC" | "GMT" if !offset.is_empty() => offset,
        _ => ZONES.iter().find(|(known, iso)| *known == zone && !iso.is_empty())?.1,
    };
    Some(format!("T{hour:02}{minutes}{zone}"))
}

fn parse_iso(text: &str) -> Option<Time> {
    let pieces = Pieces::parse(text).ok()?;
    // A zone by its name alone, as in `[Asia/Tokyo]`, would take a database of zones.
    if pieces.time_zone_annotation().is_some() && pieces.offset().is_none() {
        return None;
    }
    let moment = pieces.date().to_datetime(pieces.time().unwrap_or_default());
    let offset = pieces.to_numeric_offset().map(|offset| i128::from(offset.seconds()));
    Some(Time::Date {
        nanoseconds: moment.duration_since(EPOCH).as_nanos() - offset.unwrap_or(0) * 1_000_000_000,
        zoned: offset.is_some(),
        has_clock: pieces.time().is_some(),
    })
}

fn written(cell: &[u8]) -> Option<Written<'_>> {
    // Most cells are ruled out at once: the shortest date is `1/2/24`.
    (cell.len() >= 6).then(|| Written::new(str::from_utf8(cell).ok()?))?
}

/// Whether the cell is shaped like a date, even one that does not exist.
pub(crate) fn is_date(cell: &[u8]) -> bool {
    match cell {
        // The usual form is told without taking it apart.
        [a, b, c, d, b'-', e, f, b'-', g, h]
        | [a, b, c, d, b'-', e, f, b'-', g, h, b' ' | b'T', ..] => {
            [a, b, c, d, e, f, g, h].into_iter().all(u8::is_ascii_digit)
        }
        _ => !cell.iter().all(u8::is_ascii_digit) && written(cell).is_some(),
    }
}

/// Whether the text starts with a time of day.
pub(super) fn is_clock(text: &[u8]) -> bool {
    matches!(text, [b'0'..=b'9', b':', ..] | [b'0'..=b'9', b'0'..=b'9', b':', ..])
}

/// In a row that is split by blanks: the length of the cell that starts with a word of `length`
/// bytes. A date takes its time of day along, and that its AM or PM and its zone.
#[inline]
pub(super) fn joined_length(text: &[u8], length: usize, may_be_in_words: bool) -> usize {
    let Some([b' ', next @ ..]) = text.get(length..) else { return length };
    let is_in_words = may_be_in_words && (starts_like_name(text) || starts_like_name(next));
    // Only a long cell can be a date that has its time of day already.
    let may_have_clock = length > "2024-01-31".len() && text[..length].contains(&b':');
    if !is_in_words && !is_clock(next) && !may_have_clock {
        return length;
    }
    let word_after = |end: usize| {
        let rest = text[end..].strip_prefix(b" ").unwrap_or_default();
        // `date` pads a day below 10 with a blank.
        let padding = usize::from(matches!(rest, [b' ', b'1'..=b'9', b' ', ..]));
        let length = rest[padding..].iter().take_while(|c| !c.is_ascii_whitespace()).count();
        &rest[..padding + length]
    };
    /// As in `Wed Jan 31 09:30:00 CET 2024`.
    const MOST_WORDS: usize = 6;
    let next_end =
        |&end: &usize| Some(word_after(end).len()).filter(|&n| n > 0).map(|n| end + 1 + n);
    let mut ends = std::iter::successors(Some(length), next_end);
    let mut ends = ends.by_ref().take(if is_in_words { MOST_WORDS } else { 1 });
    let Some(mut end) = ends.find(|&end| is_date(&text[..end])) else { return length };
    let is_half = |word: &[u8]| {
        [&b"am"[..], b"pm", b"a.m.", b"p.m."].iter().any(|half| word.eq_ignore_ascii_case(half))
    };
    let is_zone = |word: &[u8]| match word {
        [b'+' | b'-', b'0' | b'1', b'0'..=b'9', minutes @ ..] => {
            matches!(minutes.strip_prefix(b":").unwrap_or(minutes), b"00" | b"30" | b"45")
        }
        [b'U', b'T', b'C', b'+' | b'-', ..] | [b'G', b'M', b'T', b'+' | b'-', ..] => true,
        _ => ZONES.iter().any(|(name, _)| name.as_bytes() == word),
    };
    if is_clock(word_after(end)) {
        end += 1 + word_after(end).len();
    }
    let is_comment = |word: &[u8]| matches!(word, [b'(', name @ .., b')'] if is_zone(name));
    for test in [&is_half as &dyn Fn(&[u8]) -> bool, &is_zone, &is_comment] {
        if !word_after(end).is_empty() && text[..end].contains(&b':') && test(word_after(end)) {
            end += 1 + word_after(end).len();
        }
    }
    end
}

/// Reads the dates of one file. The first that can be read in only one order settles the others.
pub(crate) struct DateReader {
    order: Option<DateOrder>,
    /// The dates so far that were read with the day first for want of an order: the index of each
    /// among all dates, and its value with the month first.
    unsettled: Vec<(usize, i128)>,
    count: usize,
    /// The line and text of the first date that needs an order, and the orders that fit so far.
    doubt: Option<(u64, String, Vec<DateOrder>)>,
}

impl DateReader {
    /// Reads a date and its time of day from two cells, of which the second may be empty.
    pub(crate) fn read_apart(
        &mut self,
        date: &[u8],
        clock: &[u8],
        line: u64,
    ) -> Result<Time, Error> {
        if clock.is_empty() {
            self.read(date, line)
        } else {
            self.read(&[date, clock].join(&b' '), line)
        }
    }

    pub(crate) fn new(order: Option<DateOrder>) -> Self {
        Self { order, unsettled: Vec::new(), count: 0, doubt: None }
    }

    /// Settles the order if the cell can be read in only one.
    pub(crate) fn learn(&mut self, cell: &[u8]) {
        self.order = self.order.or_else(|| written(cell)?.only_order());
    }

    /// Counts a date that came with its type, so that `settle` finds the others.
    pub(crate) fn pass(&mut self) {
        self.count += 1;
    }

    pub(crate) fn read(&mut self, cell: &[u8], line: u64) -> Result<Time, Error> {
        const UNKNOWN: &str = "is neither a number nor an ISO date such as 2024-01-31T09:30:00";
        let refuse = |fault: &str| Error::at(line, format!("the time {} {fault}", quote(cell)));
        self.count += 1;
        let text = str::from_utf8(cell).map_err(|_| refuse(UNKNOWN))?;
        // Errors are slow to make, so only what starts with a year is tried as it stands.
        let is_iso = cell.get(..4).is_some_and(|year| year.iter().all(u8::is_ascii_digit));
        let is_month = is_iso && matches!(cell, [_, _, _, _, b'-', _, _]);
        let first_day = is_month.then(|| format!("{text}-01"));
        if is_iso && let Some(time) = parse_iso(first_day.as_deref().unwrap_or(text)) {
            return Ok(time);
        }
        let date = written(cell).ok_or_else(|| refuse(UNKNOWN))?;
        self.order = self.order.or(date.only_order());
        let Some(time) = date.read(self.order.unwrap_or(DateOrder::DayFirst)) else {
            let orders = [DateOrder::DayFirst, DateOrder::MonthFirst];
            let fits_other = orders.into_iter().any(|order| date.read(order).is_some());
            let other = "has its day and month in another order than the others";
            let is_vague = ["BST", "CST", "IST"].iter().any(|zone| date.clock.ends_with(zone));
            let fault = if is_vague {
                "has a zone that may mean several; give its offset"
            } else {
                UNKNOWN
            };
            return Err(refuse(if fits_other { other } else { fault }));
        };
        let [day, month] = date.day_month;
        if self.order.is_none() && date.is_open && day != month {
            let swapped = date.read(DateOrder::MonthFirst);
            if !date.has_dots {
                let both = vec![DateOrder::DayFirst, DateOrder::MonthFirst];
                self.doubt.get_or_insert_with(|| (line, quote(cell), both));
            }
            match (swapped, &mut self.doubt) {
                (Some(Time::Date { nanoseconds, .. }), _) => {
                    self.unsettled.push((self.count - 1, nanoseconds));
                }
                (_, Some((.., orders))) => {
                    orders.truncate(1);
                    // No later date can make the month come first in this one.
                    self.order = Some(DateOrder::DayFirst);
                }
                _ => {}
            }
        }
        Ok(time)
    }

    /// Corrects the `dates` read so far by the order that has shown since. If none has and one is
    /// needed, returns the error and the orders that fit.
    pub(crate) fn settle(&mut self, dates: &mut [i128]) -> Result<(), (Error, Vec<DateOrder>)> {
        if let Some((line, text, orders)) = self.doubt.take()
            && (self.order.is_none() || orders.len() == 1)
        {
            let rival = if orders.len() == 1 { "year" } else { "month" };
            let cause = format!("the time {text} may have the day or the {rival} first");
            return Err((Error::at(line, cause), orders));
        }
        // In a live stream, dates with dots have now been given out with the day first.
        if !self.unsettled.is_empty() {
            self.order.get_or_insert(DateOrder::DayFirst);
        }
        let is_swapped = self.order == Some(DateOrder::MonthFirst);
        for (index, swapped) in self.unsettled.drain(..).filter(|_| is_swapped) {
            if let Some(date) = dates.get_mut(index) {
                *date = swapped;
            }
        }
        Ok(())
    }
}
