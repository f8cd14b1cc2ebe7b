//! Streams of updates: whole files, and live ones that are answered as they come.

use std::io::Read;

use crate::gate::Purpose;
use crate::graph::repeated;
use crate::limits::push_ends;
use crate::options::MoreOptions;
use crate::source::{Rows, Source};
use crate::table::{Table, signed};
use crate::text::{DateReader, Lines};
use crate::{Error, Label, Labels, Number, Numbers, Options, Report, Result, Time};

/// A stream as read, in the order of the file.
#[derive(Clone, Debug)]
pub struct StreamFile {
    /// The label of each vertex.
    pub labels: Labels,
    /// The two vertices of each row.
    pub ends: Vec<[u32; 2]>,
    /// The weight that each row adds, or if negative takes off. `None` stands for 1.
    pub weights: Option<Numbers>,
    /// The time of each row. Without a column for it, the rows are numbered from 0.
    pub times: Times,
    /// How the file was read.
    pub report: Report,
}

/// A column of times.
#[derive(Clone, Debug, PartialEq)]
pub enum Times {
    /// In whatever unit the file uses.
    Numbers(Numbers),
    /// Dates, in the coarsest unit that holds them all.
    Dates {
        /// Units since 1970 began.
        ticks: Vec<i64>,
        /// NumPy's name for the unit: `D`, `s`, `ms`, `us` or `ns`.
        unit: &'static str,
    },
}

/// The units of dates above a nanosecond, each with its length in those.
const UNITS: [(&str, i128); 4] =
    [("D", 86_400_000_000_000), ("s", 1_000_000_000), ("ms", 1_000_000), ("us", 1_000)];

impl Times {
    /// For dates, the nanoseconds in a tick.
    pub fn tick(&self) -> Option<i128> {
        let Self::Dates { unit, .. } = self else { return None };
        Some(UNITS.iter().find(|(name, _)| name == unit).map_or(1, |&(_, length)| length))
    }
}

/// Reads a whole stream, plain or gzipped, in time linear in its size.
pub fn read_stream<'a>(input: impl Read + 'a, options: &Options<'a>) -> Result<StreamFile> {
    Ok(read_stream_from(Source::Bytes(Box::new(input)), options, &MoreOptions::default())?.0)
}

/// As [`read_stream`], from any source and with all options. Also tells whether dates were moved to
/// UTC.
pub fn read_stream_from<'a>(
    source: Source<'a>,
    options: &Options<'a>,
    more: &MoreOptions,
) -> Result<(StreamFile, bool)> {
    let mut table = Table::open(Rows::open(source, options)?, Purpose::Stream, options, more)?;
    let mut clock = Clock::default();
    let (mut ends, mut weights) = (Vec::new(), None::<Numbers>);
    let (mut numbers, mut dates, mut line) = (None::<Numbers>, Vec::new(), 0);
    let labels = table.for_each_row(
        #[inline(always)]
        |row| {
            line = row.line;
            push_ends(&mut ends, row.ends, line)?;
            if let Some(weight) = row.weight {
                weights.get_or_insert_default().push(weight);
            }
            if let Some(time) = row.time {
                clock.check(time, line)?;
                match time {
                    Time::Number(number) => numbers.get_or_insert_default().push(number),
                    Time::Date { nanoseconds, .. } => dates.push(nanoseconds),
                }
            }
            Ok(())
        },
    )?;
    table.settle_dates(&mut dates)?;
    let mut report = table.finish(&labels, &ends, weights.as_ref(), numbers.as_ref())?;
    let is_utc = clock.kind == Some(Some(true));
    report.notes.extend(is_utc.then(|| "times in UTC".into()));
    let times = match numbers {
        Some(numbers) => Times::Numbers(numbers),
        None if dates.is_empty() => {
            Times::Numbers(Numbers::Integers((0..ends.len() as i64).collect()))
        }
        None => in_coarsest_unit(&dates, clock.has_time_of_day, line)?,
    };
    let weights =
        weights.or_else(|| more.default_weight.map(|weight| repeated(weight, ends.len())));
    Ok((StreamFile { labels, ends, weights, times, report }, is_utc))
}

/// Reads dates from text as they are read in a file, each with its time of day if that stands apart.
/// Also tells whether any was moved to UTC. An error's line is the row, from 1.
pub fn read_dates<'a>(rows: impl IntoIterator<Item = [&'a str; 2]>) -> Result<(Times, bool)> {
    let mut is_utc = false;
    let (mut reader, mut dates, mut has_time_of_day) = (DateReader::new(None), Vec::new(), false);
    for (line, [date, clock]) in (1..).zip(rows) {
        if let Time::Date { nanoseconds, has_clock, zoned } =
            reader.read_apart(date.trim().as_bytes(), clock.as_bytes(), line)?
        {
            dates.push(nanoseconds);
            has_time_of_day |= has_clock;
            is_utc |= zoned;
        }
    }
    reader.settle(&mut dates).map_err(|(error, _)| error)?;
    Ok((in_coarsest_unit(&dates, has_time_of_day, dates.len() as u64)?, is_utc))
}

/// The changes that rows of these weights make, by their marks. An error's line is the place, from 1.
pub fn apply_marks<'a>(
    weights: &Numbers,
    marks: impl IntoIterator<Item = &'a str>,
) -> Result<Numbers> {
    let mut changes = Numbers::default();
    for (row, mark) in marks.into_iter().enumerate() {
        changes.push(signed(Some(weights.get(row)), mark.trim().as_bytes(), row as u64 + 1)?);
    }
    Ok(changes)
}

fn in_coarsest_unit(dates: &[i128], has_time_of_day: bool, line: u64) -> Result<Times> {
    let holds_all = |&(_, length): &(&str, i128)| dates.iter().all(|date| date % length == 0);
    let (unit, length) =
        UNITS.into_iter().skip(has_time_of_day.into()).find(holds_all).unwrap_or(("ns", 1));
    let ticks: Option<_> = dates.iter().map(|date| i64::try_from(date / length).ok()).collect();
    let cause = "dates with nanoseconds must lie between the years 1678 and 2261";
    Ok(Times::Dates { ticks: ticks.ok_or_else(|| Error::at(line, cause))?, unit })
}

/// Sees to it that all the times of a stream can be compared exactly.
#[derive(Default)]
struct Clock {
    /// For dates, whether they have a zone.
    kind: Option<Option<bool>>,
    has_time_of_day: bool,
    has_fractions: bool,
    has_long_integers: bool,
}

impl Clock {
    #[inline(always)]
    fn check(&mut self, time: Time, line: u64) -> Result<()> {
        let mut kind = None;
        match time {
            Time::Number(Number::Integer(time)) => {
                self.has_long_integers |= time.unsigned_abs() > 1 << 53
            }
            Time::Number(Number::Float(_)) => self.has_fractions = true,
            Time::Date { zoned, has_clock, .. } => {
                kind = Some(zoned);
                self.has_time_of_day |= has_clock;
            }
        }
        let cause = match (*self.kind.get_or_insert(kind), kind) {
            (Some(_), None) | (None, Some(_)) => "the times mix dates and numbers",
            (Some(first), Some(zoned)) if first != zoned => {
                "some times have a time zone and some have none"
            }
            _ if self.has_fractions && self.has_long_integers => {
                "the times mix decimals with integers that are too long for floats"
            }
            _ => return Ok(()),
        };
        Err(Error::at(line, cause))
    }
}

/// One row of a [`LiveStream`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Update<'a> {
    /// The two vertices.
    pub ends: [Label<&'a str>; 2],
    /// The weight to add, or if negative to take off.
    pub weight: Number,
    /// Never before that of the row above. `None` if the stream has no times.
    pub time: Option<Time>,
}

/// A stream that is read row by row. It never waits for more input than the next row needs, and
/// keeps nothing of the rows that have passed.
pub struct LiveStream<'a> {
    table: Table<'a>,
    clock: Clock,
    latest: Option<Time>,
    /// What to try if the time goes back.
    advice: Option<String>,
    default_weight: Number,
}

impl<'a> LiveStream<'a> {
    /// Waits for the first row, which decides the columns.
    pub fn open(input: impl Read + 'a, options: &Options<'a>) -> Result<Self> {
        open_live(input, options, &MoreOptions::default())
    }

    /// How the rows so far were read.
    pub fn report(&self) -> Report {
        self.table.report()
    }

    /// The next row, or `None` at the end. Calls `before_waiting` whenever the input that has
    /// arrived is used up, which is the moment to flush answers.
    pub fn next_update<E: From<Error>>(
        &mut self,
        mut before_waiting: impl FnMut() -> std::result::Result<(), E>,
    ) -> std::result::Result<Option<Update<'_>>, E> {
        let row = loop {
            if self.table.is_drained() {
                before_waiting()?;
            }
            if !self.table.advance()? {
                return Ok(None);
            }
            if let Some(row) = self.table.live_row()? {
                break row;
            }
        };
        let time = row.time;
        time.map_or(Ok(()), |time| self.clock.check(time, row.line))?;
        if time.zip(self.latest).is_some_and(|(time, latest)| time.is_before(latest)) {
            let error =
                Error::at(row.line, "the time goes back; a live stream must be in time order");
            return Err(self.advice.iter().fold(error, |error, it| error.advise(it)).into());
        }
        self.latest = time;
        let weight = row.weight.unwrap_or(self.default_weight);
        Ok(Some(Update { ends: self.table.labels(row.ends), weight, time }))
    }
}

/// As [`LiveStream::open`], with all options.
pub fn open_live<'a>(
    input: impl Read + 'a,
    options: &Options<'a>,
    more: &MoreOptions,
) -> Result<LiveStream<'a>> {
    let table =
        Table::open(Rows::Text(Lines::open(input, options)?), Purpose::Live, options, more)?;
    let clocks = table.other_clocks();
    let advice =
        (!clocks.is_empty()).then(|| format!("if that is no time, try {}", options.word(&clocks)));
    let default_weight = more.default_weight.unwrap_or(Number::Integer(1));
    Ok(LiveStream { table, default_weight, clock: Clock::default(), latest: None, advice })
}
