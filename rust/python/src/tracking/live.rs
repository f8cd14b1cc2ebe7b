//! Tracking a stream as it arrives, in memory that depends on the graph and the window alone.

use std::time::{Duration, Instant};

use dynmincut_io::{self as io, Label, LiveStream, Number, Time};
use foldhash::HashMap;
use pyo3::prelude::*;

use super::starting_graph;
use super::tracker::Tracker;
use super::window::Window;
use crate::class::DynamicMinCut;
use crate::files::{Input, Remarks, to_object};
use crate::labels::{Key, Labels};
use crate::weights::{Amount, Change};

/// Answers wait for no more than this many others, nor for the input, nor for `MAX_DELAY`.
const MAX_PENDING: usize = 1024;
const MAX_DELAY: Duration = Duration::from_millis(100);

/// Calls `on_open(remarks)` once the columns are known, and `on_answers([(time, value), ...], n)`
/// with the complete batches, where n rows so far took off more than was there. Returns the remarks.
#[pyfunction]
pub(super) fn track_live(
    py: Python<'_>,
    input: &Input,
    graph: Option<&DynamicMinCut>,
    window: Option<Window>,
    active: bool,
    on_open: Py<PyAny>,
    on_answers: Py<PyAny>,
) -> PyResult<Remarks> {
    let (weighted, start) = starting_graph(py, graph)?;
    let (mut tracker, report) = py.detach(|| {
        let mut stream = input.read(LiveStream::open)?;
        Python::attach(|py| on_open.call1(py, (Remarks::from(stream.report()),)).map(drop))?;
        let mut live = Live {
            tracker: Tracker::new(weighted, active),
            window,
            slots: Slots {
                start: &start,
                by_label: HashMap::default(),
                labels: HashMap::default(),
                idle: Vec::new(),
            },
            pending: Vec::new(),
            last_flush: Instant::now(),
            on_answers: &on_answers,
        };
        let outcome = live.follow(&mut stream);
        // The batches before a bad row were complete, and are answered all the same.
        live.flush()?;
        match outcome {
            Ok(()) => Ok((live.tracker, stream.report())),
            Err(Stop::Input(error)) => Err(input.exception(error)),
            Err(Stop::Other(error)) => Err(error),
        }
    })?;
    tracker.graph.warn_if_imprecise(py)?;
    Ok(report.into())
}

enum Stop {
    Input(io::Error),
    Other(PyErr),
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Input(error)
    }
}

fn other(error: impl Into<PyErr>) -> Stop {
    Stop::Other(error.into())
}

struct Live<'a> {
    tracker: Tracker,
    window: Option<Window>,
    slots: Slots<'a>,
    pending: Vec<(String, Amount)>,
    last_flush: Instant,
    on_answers: &'a Py<PyAny>,
}

impl Live<'_> {
    fn follow(&mut self, stream: &mut LiveStream<'_>) -> Result<(), Stop> {
        let mut open_batch: Option<Time> = None;
        for row in 0.. {
            let Some(update) = stream.next_update(|| self.flush().map_err(other))? else {
                break;
            };
            let time = update.time.unwrap_or(Time::Number(Number::Integer(row)));
            if row == 0 {
                let window = self.window.map(|window| window.fit(time));
                self.tracker.set_window(window.transpose().map_err(other)?);
            }
            if let Some(earlier) = open_batch.take_if(|open| open.is_before(time)) {
                self.answer(earlier).map_err(other)?;
            }
            if open_batch.is_none() {
                open_batch = Some(time);
                self.tracker.begin(time).map_err(other)?;
            }
            self.apply(update.ends, update.weight).map_err(other)?;
            // Without times each row is a batch, complete as it stands.
            if let Some(time) = open_batch.take_if(|_| update.time.is_none()) {
                self.answer(time).map_err(other)?;
            }
        }
        open_batch.map_or(Ok(()), |time| self.answer(time).map_err(other))
    }

    fn apply(&mut self, [u, v]: [Label<&str>; 2], weight: Number) -> PyResult<()> {
        let ends = [self.slots.find(u, &mut self.tracker)?, self.slots.find(v, &mut self.tracker)?];
        let change = match weight {
            Number::Integer(weight) => Change::from(weight),
            Number::Float(weight) => Change::from(weight),
        };
        Ok(self.tracker.apply(ends, change)?)
    }

    fn answer(&mut self, time: Time) -> PyResult<()> {
        let value = self.tracker.finish(|slot| self.slots.release(slot))?;
        self.pending.push((time.to_string(), value.unwrap_or(Amount::Int(0))));
        if self.pending.len() == MAX_PENDING || self.last_flush.elapsed() > MAX_DELAY {
            self.flush()?;
        }
        Ok(())
    }

    fn flush(&mut self) -> PyResult<()> {
        if !self.pending.is_empty() {
            let news = (std::mem::take(&mut self.pending), self.tracker.overdrawn);
            Python::attach(|py| self.on_answers.call1(py, news).map(drop))?;
            self.last_flush = Instant::now();
        }
        Ok(())
    }
}

/// The slot of each label. With `active`, labels are forgotten once nothing refers to them.
struct Slots<'a> {
    start: &'a Labels,
    by_label: HashMap<Label<Box<str>>, u32>,
    /// For the slots that may be released: all but those of the starting graph.
    labels: HashMap<u32, Label<Box<str>>>,
    idle: Vec<u32>,
}

impl Slots<'_> {
    fn find(&mut self, label: Label<&str>, tracker: &mut Tracker) -> PyResult<u32> {
        let label = label.to_owned();
        if let Some(&slot) = self.by_label.get(&label) {
            return Ok(slot);
        }
        let in_start = match &label {
            _ if self.start.len() == 0 => None,
            Label::Integer(value) => self.start.find_integer(*value),
            text => Python::attach(|py| self.start.find(&Key::new(&to_object(py, text)?)?))?,
        };
        let slot = match in_start {
            Some(vertex) => vertex.index() as u32,
            None => {
                let slot = self.idle.pop().map_or_else(|| tracker.add_slot(), Ok)?;
                self.labels.insert(slot, label.clone());
                slot
            }
        };
        self.by_label.insert(label, slot);
        Ok(slot)
    }

    fn release(&mut self, slot: u32) {
        if let Some(label) = self.labels.remove(&slot) {
            self.by_label.remove(&label);
            self.idle.push(slot);
        }
    }
}
