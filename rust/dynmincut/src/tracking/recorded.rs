//! Tracking a stream that is held in arrays, with the answers as arrays too.
//!
//! All labels get their slots before the first row. Memory is linear in the labels and the answers.

use dynmincut_core::{Error, Vertex};
use dynmincut_io::{Number, Numbers, Time};

use super::clock::Digits;
use super::tracker::{Answer, Listener, Tracker};
use super::window::Window;
use crate::error::Failure;
use crate::memory;
use crate::weights::{Amount, Change};

/// Even slow rows are reported several times a second, and fast ones do not pay for it.
const ROWS_PER_REPORT: usize = 256;

/// A borrowed column of numbers.
#[derive(Clone, Copy)]
pub enum Column<'a> {
    /// All are integers.
    Integers(&'a [i64]),
    /// Some may have fractions.
    Floats(&'a [f64]),
}

impl<'a> From<&'a Numbers> for Column<'a> {
    fn from(numbers: &'a Numbers) -> Self {
        match numbers {
            Numbers::Integers(numbers) => Self::Integers(numbers),
            Numbers::Floats(numbers) => Self::Floats(numbers),
        }
    }
}

impl Column<'_> {
    #[inline]
    fn get(self, row: usize) -> Number {
        match self {
            Self::Integers(numbers) => Number::Integer(numbers[row]),
            Self::Floats(numbers) => Number::Float(numbers[row]),
        }
    }
}

/// The rows of a stream in time order, in columns of equal length.
#[derive(Clone, Copy)]
pub struct Recorded<'a> {
    /// The stream's labels are numbered from 0.
    pub ends: &'a [[Vertex; 2]],
    /// For each of those labels, its vertex in the starting graph.
    pub in_start: &'a [Option<Vertex>],
    /// What each row adds, or if negative takes off.
    pub weights: Column<'a>,
    /// Finite and ascending.
    pub times: Column<'a>,
    /// For dates: the nanoseconds in a unit of `times`.
    pub tick: Option<i128>,
}

/// An entry for each answered time.
pub struct Tracked {
    pub times: Numbers,
    /// For dates: the nanoseconds in a unit of `times`. Expiries may need a finer one than the rows.
    pub tick: Option<i128>,
    pub values: Numbers,
    /// With a k: the number of subgraphs, and the size of the largest.
    pub subgraphs: [Vec<i64>; 2],
    pub members: Members,
    /// The slot of each of the stream's labels. A vertex of the starting graph has that of its id.
    pub slots: Vec<u32>,
    /// The value of a graph without two vertices, if it has one.
    without_cut: Option<Amount>,
}

/// The changes of subgraph, in columns of equal length.
#[derive(Default)]
pub struct Members {
    /// The index of the change's time among the answered ones.
    pub batches: Vec<i64>,
    /// The slot of the vertex.
    pub slots: Vec<u32>,
    /// The number of its subgraph from then on, or -1.
    pub subgraphs: Vec<i64>,
}

impl Listener for Tracked {
    type Error = Failure;

    fn member(&mut self, slot: u32, subgraph: Option<u64>) -> Result<(), Failure> {
        // With members there is a k, so each earlier answer has left a count.
        memory::push(&mut self.members.batches, self.subgraphs[0].len() as i64)?;
        memory::push(&mut self.members.slots, slot)?;
        memory::push(&mut self.members.subgraphs, subgraph.map_or(-1, |number| number as i64))
    }

    #[inline]
    fn answer(&mut self, answer: Answer) -> Result<(), Failure> {
        let value = answer.value.or(self.without_cut).ok_or(Error::NoCut)?;
        for (column, count) in self.subgraphs.iter_mut().zip(answer.subgraphs.into_iter().flatten())
        {
            memory::push(column, count as i64)?;
        }
        push_time(&mut self.times, self.tick, answer.time)?;
        match &mut self.values {
            Numbers::Integers(values) => memory::push(values, value.to_i64()),
            Numbers::Floats(values) => memory::push(values, value.to_f64()),
        }
    }
}

impl Tracked {
    /// The time of an answer.
    pub fn time(&self, batch: usize) -> Time {
        time_of(self.times.get(batch), self.tick)
    }
}

#[inline]
fn push_time(times: &mut Numbers, tick: Option<i128>, time: Time) -> Result<(), Failure> {
    let time = match time {
        Time::Number(time) => time,
        Time::Date { nanoseconds, .. } => {
            let ticks = i64::try_from(nanoseconds / tick.unwrap_or(1));
            let cause = "the dates cannot be held in as fine a unit as the window's";
            Number::Integer(ticks.map_err(|_| Failure::BadArgument(cause))?)
        }
    };
    match (times, time) {
        (Numbers::Integers(times), Number::Integer(time)) => memory::push(times, time)?,
        (Numbers::Floats(times), _) => memory::push(times, time.to_f64())?,
        (times, _) => times.push(time),
    }
    Ok(())
}

/// The distinct, ascending `times` of a stream, and those up to the last at which its rows leave the
/// window. For dates, `tick` is the nanoseconds in a unit. That of the result may be finer.
pub fn with_expiries(
    times: Column<'_>,
    tick: Option<i128>,
    window: Window,
) -> Result<(Numbers, Option<i128>), Failure> {
    let (count, mut all) = match times {
        Column::Integers(times) => (times.len(), Numbers::Integers(Vec::new())),
        Column::Floats(times) => (times.len(), Numbers::Floats(Vec::new())),
    };
    let (time, finer) =
        (|row| time_of(times.get(row), tick), tick.map(|it| common_tick(it, Some(window))));
    if count == 0 {
        return Ok((all, finer));
    }
    let are_all = |digits: Digits| (0..count).all(|row| digits.read(times.get(row)).is_some());
    let (mut window, mut positions, mut oldest) = (window.fit(time(0), are_all)?, Vec::new(), 0);
    for row in 0..count {
        let now = window.position(time(row))?;
        let mut latest = positions.last().copied().unwrap_or(now);
        while oldest < row && window.has_passed(positions[oldest], now) {
            let expiry = window.expiry(positions[oldest]);
            if latest.is_before(expiry) && expiry.is_before(now) {
                push_time(&mut all, finer, window.time(expiry))?;
                latest = expiry;
            }
            oldest += 1;
        }
        memory::push(&mut positions, now)?;
        push_time(&mut all, finer, time(row))?;
    }
    Ok((all, finer))
}

#[inline]
fn time_of(time: Number, tick: Option<i128>) -> Time {
    match (time, tick) {
        (Number::Integer(ticks), Some(tick)) => {
            let nanoseconds = i128::from(ticks).saturating_mul(tick);
            Time::Date { nanoseconds, zoned: false, has_clock: true }
        }
        _ => Time::Number(time),
    }
}

impl Recorded<'_> {
    /// Feeds all rows to a new tracker. `progress` is told now and then how many are done.
    pub fn track<E: From<Failure>>(
        &self,
        tracker: &mut Tracker,
        mut progress: impl FnMut(usize) -> Result<(), E>,
    ) -> Result<Tracked, E> {
        if matches!(self.weights, Column::Floats(_)) {
            tracker.graph.make_float();
        }
        let empty = |is_float| match is_float {
            true => Numbers::Floats(Vec::new()),
            false => Numbers::Integers(Vec::new()),
        };
        let mut tracked = Tracked {
            times: empty(matches!(self.times, Column::Floats(_))),
            tick: self.tick.map(|tick| common_tick(tick, tracker.expiring_window())),
            values: empty(tracker.graph.is_float()),
            subgraphs: Default::default(),
            members: Members::default(),
            slots: self.slots(tracker)?,
            without_cut: tracker.is_active().then_some(Amount::Int(0)),
        };
        let (rows, time) = (0..self.ends.len(), |row| time_of(self.times.get(row), self.tick));
        if !rows.is_empty() {
            tracker.fit(time(0), |digits| {
                rows.into_iter().all(|row| digits.read(self.times.get(row)).is_some())
            })?;
        }
        for (row, ends) in self.ends.iter().enumerate() {
            tracker.advance(time(row), &mut tracked)?;
            tracker
                .apply(ends.map(|end| tracked.slots[end]), Change::new(self.weights.get(row))?)?;
            if (row + 1).is_multiple_of(ROWS_PER_REPORT) {
                progress(row + 1)?;
            }
        }
        tracker.finish(&mut tracked)?;
        Ok(tracked)
    }

    /// Gives each label its slot.
    fn slots(&self, tracker: &mut Tracker) -> Result<Vec<u32>, Failure> {
        const NONE: u32 = u32::MAX;
        memory::require(self.in_start.len() * size_of::<u32>())?;
        let known = |vertex: &Option<Vertex>| vertex.map_or(NONE, |v| v.index() as u32);
        let mut slots = Vec::from_iter(self.in_start.iter().map(known));
        // Ids break ties between subgraphs. With members, they follow the order in which the labels
        // appear, so that the same rows give the same numbers in a live stream.
        let rows = if tracker.has_members() { self.ends.as_flattened() } else { &[] };
        let labels = rows.iter().map(|end| end.index()).chain(0..slots.len());
        let control = tracker.graph.control();
        for (step, label) in labels.enumerate() {
            control.poll_at(step)?;
            if slots[label] == NONE {
                slots[label] = tracker.add_slot()?;
            }
        }
        Ok(slots)
    }
}

/// The longest usual unit, in nanoseconds, that holds both dates in `tick` and their expiries.
fn common_tick(tick: i128, window: Option<Window>) -> i128 {
    let Some(Window::Duration { nanoseconds }) = window else { return tick };
    let holds_both = |unit: &i128| tick % unit == 0 && nanoseconds % unit == 0;
    [tick, 1_000_000_000, 1_000_000, 1_000].into_iter().find(holds_both).unwrap_or(1)
}
