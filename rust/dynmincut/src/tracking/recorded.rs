//! Tracking a stream that is held in arrays.

use dynmincut_core::{Error, Vertex};
use dynmincut_io::{Number, Numbers, Time};

use super::tracker::{Answer, Listener, Tracker};
use crate::error::Failure;
use crate::memory;
use crate::weights::{Amount, Change};

/// Even slow rows are reported several times a second, and fast ones do not pay for it.
const ROWS_PER_REPORT: usize = 256;

#[derive(Clone, Copy)]
pub enum Column<'a> {
    Integers(&'a [i64]),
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
    pub weights: Column<'a>,
    pub times: Column<'a>,
    /// For dates: the nanoseconds in a unit of `times`.
    pub tick: Option<i128>,
}

/// An entry for each batch.
pub struct Tracked {
    pub first_rows: Vec<i64>,
    pub values: Numbers,
    /// With a k: the number of subgraphs, and the size of the largest.
    pub subgraphs: [Vec<i64>; 2],
    /// The value of a graph without two vertices, if it has one.
    without_cut: Option<Amount>,
}

impl Listener for Tracked {
    type Error = Failure;

    #[inline]
    fn answer(&mut self, answer: Answer) -> Result<(), Failure> {
        let value = answer.value.or(self.without_cut).ok_or(Error::NoCut)?;
        for (column, count) in self.subgraphs.iter_mut().zip(answer.subgraphs.into_iter().flatten())
        {
            memory::push(column, count as i64)?;
        }
        match &mut self.values {
            Numbers::Integers(values) => memory::push(values, value.to_i64()),
            Numbers::Floats(values) => memory::push(values, value.to_f64()),
        }
    }
}

impl Recorded<'_> {
    #[inline]
    pub fn time(&self, row: usize) -> Time {
        match (self.times.get(row), self.tick) {
            (Number::Integer(ticks), Some(tick)) => {
                let nanoseconds = i128::from(ticks).saturating_mul(tick);
                Time::Date { nanoseconds, zoned: false, has_clock: true }
            }
            (time, _) => Time::Number(time),
        }
    }

    /// `progress` is told now and then how many rows are done.
    pub fn track<E: From<Failure>>(
        &self,
        tracker: &mut Tracker,
        mut progress: impl FnMut(usize) -> Result<(), E>,
    ) -> Result<Tracked, E> {
        if matches!(self.weights, Column::Floats(_)) {
            tracker.graph.make_float();
        }
        let mut slots = Vec::new();
        for (step, known) in self.in_start.iter().enumerate() {
            tracker.graph.control().poll_at(step).map_err(Failure::from)?;
            let slot = known.map_or_else(|| tracker.add_slot(), |v| Ok(v.index() as u32))?;
            memory::push(&mut slots, slot)?;
        }
        let mut tracked = Tracked {
            first_rows: Vec::new(),
            subgraphs: Default::default(),
            values: match tracker.graph.is_float() {
                true => Numbers::Floats(Vec::new()),
                false => Numbers::Integers(Vec::new()),
            },
            without_cut: tracker.is_active().then_some(Amount::Int(0)),
        };
        for (row, ends) in self.ends.iter().enumerate() {
            if tracker.advance(self.time(row), &mut tracked)? {
                memory::push(&mut tracked.first_rows, row as i64)?;
            }
            tracker.apply(ends.map(|end| slots[end]), Change::new(self.weights.get(row))?)?;
            if (row + 1).is_multiple_of(ROWS_PER_REPORT) {
                progress(row + 1)?;
            }
        }
        tracker.finish(&mut tracked)?;
        Ok(tracked)
    }
}
