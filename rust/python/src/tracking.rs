//! Tracking a stream that is held in arrays, or that arrives through a file object.
//!
//! The labels are numbered first, with a Python object for each at most. The rows then run without
//! the GIL, which is taken again only to report progress or to hand over a live stream's answers.

use dynmincut::bindings::{
    self, Amount, Column, LiveAnswer, LiveVertex, Members, Recorded, Tracker, WeightedGraph,
    follow_live, push, require,
};
use dynmincut::{Failure, Label, Time, Tracking, Window};
use dynmincut_core::Vertex;
use dynmincut_io as io;
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::class::DynamicMinCut;
use crate::edge_list::{Builder, Source};
use crate::error::{OrRaise, exception, warn_if_imprecise};
use crate::files::{Input, Remarks, to_object};
use crate::interrupt;
use crate::labels::{Key, LabelSnapshot, Labels};
use crate::numbers::{BYTES_PER_ITEM, PyAmount, read_bound, to_array};

type Object<'py> = Bound<'py, PyAny>;

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_function(wrap_pyfunction!(time_order, module)?)?;
    module.add_function(wrap_pyfunction!(with_expiries, module)?)?;
    module.add_function(wrap_pyfunction!(date_texts, module)?)?;
    module.add_function(wrap_pyfunction!(track, module)?)?;
    module.add_function(wrap_pyfunction!(track_live, module)?)
}

/// `dynmincut._streams.window.Settings`.
#[derive(FromPyObject)]
struct Settings<'py> {
    graph: Option<Bound<'py, DynamicMinCut>>,
    window: Option<Length>,
    active: bool,
    k: Option<Object<'py>>,
    members: bool,
    expiries: bool,
}

#[derive(FromPyObject)]
enum Length {
    Whole(i128),
    Decimal(f64),
    Duration { nanoseconds: i128 },
}

impl From<Length> for Window {
    fn from(length: Length) -> Self {
        match length {
            Length::Whole(length) => Self::Whole(length),
            Length::Decimal(length) => Self::Decimal(length),
            Length::Duration { nanoseconds } => Self::Duration { nanoseconds },
        }
    }
}

impl Settings<'_> {
    /// A tracker on a copy of the starting graph, and that graph's labels.
    fn start(self, py: Python<'_>) -> PyResult<(Tracker, Labels)> {
        let mut tracking = Tracking::default();
        (tracking.active, tracking.expiries) = (self.active, self.expiries);
        tracking.k = self.k.map(|k| read_bound("k", &k)).transpose()?;
        tracking.window = self.window.map(Window::from);
        let (weighted, labels) = match self.graph {
            Some(graph) => {
                graph.get().lock(py)?.copy(py).map(|copy| (copy.weighted, copy.labels))?
            }
            None => (WeightedGraph::new(interrupt::options()), Labels::new(py)?),
        };
        let mut tracker = py.detach(|| Tracker::new(weighted, tracking)).or_raise()?;
        if self.members {
            tracker.report_members();
        }
        Ok((tracker, labels))
    }
}

/// Why tracking ended early. It is made an exception once the GIL is held again.
pub(crate) enum Stop {
    Graph(Failure),
    File(io::Error),
    Python(PyErr),
}

impl From<Failure> for Stop {
    fn from(failure: Failure) -> Self {
        Self::Graph(failure)
    }
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::File(error)
    }
}

impl From<PyErr> for Stop {
    fn from(error: PyErr) -> Self {
        Self::Python(error)
    }
}

impl Stop {
    pub(crate) fn raise(self, input: Option<&Input>) -> PyErr {
        match self {
            Self::Graph(failure) => exception(failure),
            Self::File(error) => input.expect("only a file has such errors").exception(error),
            Self::Python(error) => error,
        }
    }
}

#[derive(FromPyObject)]
pub(crate) enum NumberColumn<'py> {
    Integers(PyReadonlyArray1<'py, i64>),
    Floats(PyReadonlyArray1<'py, f64>),
}

impl NumberColumn<'_> {
    pub(crate) fn column(&self, rows: Option<usize>) -> PyResult<Column<'_>> {
        let (column, count) = match self {
            Self::Integers(column) => (Column::Integers(column.as_slice()?), column.len()?),
            Self::Floats(column) => (Column::Floats(column.as_slice()?), column.len()?),
        };
        if rows.is_some_and(|rows| rows != count) {
            return Err(PyValueError::new_err("the columns differ in length"));
        }
        Ok(column)
    }
}

/// The rows in the order of their times. NumPy's sort would not answer Ctrl-C.
#[pyfunction]
fn time_order<'py>(
    py: Python<'py>,
    times: NumberColumn<'py>,
) -> PyResult<Bound<'py, PyArray1<i64>>> {
    let times = times.column(None)?;
    let order = py.detach(|| bindings::time_order(times, interrupt::control()));
    Ok(order.or_raise()?.into_pyarray(py))
}

/// These times with those at which their rows leave the window, and the tick of those.
#[pyfunction]
fn with_expiries<'py>(
    py: Python<'py>,
    times: NumberColumn<'py>,
    tick: Option<i128>,
    window: Length,
) -> PyResult<(Object<'py>, Option<i128>)> {
    let times = times.column(None)?;
    let (all, tick) =
        py.detach(|| bindings::with_expiries(times, tick, window.into())).or_raise()?;
    Ok((to_array(py, all), tick))
}

/// Dates as a live stream prints them, from ticks of so many nanoseconds.
#[pyfunction]
fn date_texts(ticks: Vec<i64>, tick: i128, has_clock: bool) -> Vec<String> {
    let date =
        |ticks| Time::Date { nanoseconds: i128::from(ticks) * tick, zoned: false, has_clock };
    ticks.into_iter().map(|ticks| date(ticks).to_string()).collect()
}

/// Checked by Python to be finite and in time order. Dates come as ticks of a given length.
#[derive(FromPyObject)]
struct Columns<'py>(Source<'py>, NumberColumn<'py>, NumberColumn<'py>, Option<i128>);

/// `dynmincut._streams.tracking.Tracked`.
#[derive(IntoPyObject)]
struct Outcome<'py> {
    times: Object<'py>,
    tick: Option<i128>,
    values: Object<'py>,
    subgraphs: [Object<'py>; 2],
    members: [Object<'py>; 3],
    labels: Bound<'py, PyList>,
    overdrawn: u64,
    doubt: Option<&'static str>,
}

/// Follows a whole stream. `progress` is told now and then how many rows are done.
#[pyfunction]
fn track<'py>(
    py: Python<'py>,
    columns: Columns<'py>,
    settings: Settings<'py>,
    progress: Option<Py<PyAny>>,
) -> PyResult<Outcome<'py>> {
    let Columns(ends, weights, times, tick) = columns;
    let has_members = settings.members;
    let (mut tracker, start) = settings.start(py)?;
    let Builder { labels, ends, .. } = &Builder::read(&ends, None, &interrupt::options())?;
    let labels = labels.snapshot(py);
    let in_start = &find_all(py, &labels, &start)?;
    let (weights, times) = (weights.column(Some(ends.len()))?, times.column(Some(ends.len()))?);
    let rows = Recorded { ends, in_start, weights, times, tick };
    let report = |row| match &progress {
        Some(progress) => Python::attach(|py| progress.call1(py, (row,)).map(drop)),
        None => Ok(()),
    };
    let tracked = py.detach(|| rows.track(&mut tracker, |row| report(row).map_err(Stop::Python)));
    let tracked = tracked.map_err(|stop| stop.raise(None))?;
    warn_if_imprecise(py, &mut tracker.graph)?;

    let labels = match has_members {
        true => labels_by_slot(py, &start, &tracked.slots, &labels)?,
        false => PyList::empty(py),
    };
    let array = |items: Vec<i64>| items.into_pyarray(py).into_any();
    let Members { batches, slots, subgraphs } = tracked.members;
    Ok(Outcome {
        times: to_array(py, tracked.times),
        tick: tracked.tick,
        values: to_array(py, tracked.values),
        subgraphs: tracked.subgraphs.map(array),
        members: [array(batches), slots.into_pyarray(py).into_any(), array(subgraphs)],
        labels,
        overdrawn: tracker.overdrawn,
        doubt: tracker.doubt(),
    })
}

/// The label of each slot. Slots without one have 0, which leaves a list of integers as it is.
fn labels_by_slot<'py>(
    py: Python<'py>,
    start: &Labels,
    slots: &[u32],
    own: &LabelSnapshot,
) -> PyResult<Bound<'py, PyList>> {
    let last = slots.iter().max().map_or(0, |&slot| slot as usize + 1);
    let count = last.max(start.positions().len());
    require(count * BYTES_PER_ITEM).or_raise()?;
    let labels = PyList::new(py, std::iter::repeat_n(0, count))?;
    for (number, &slot) in slots.iter().enumerate() {
        interrupt::pause_at(py, number)?;
        labels.set_item(slot as usize, own.label(py, number as u32))?;
    }
    let start = start.snapshot(py);
    start.for_each(py, |position, v| labels.set_item(v.index(), start.label(py, position)))?;
    Ok(labels)
}

/// For each of the stream's labels, its vertex in the starting graph.
fn find_all(py: Python<'_>, own: &LabelSnapshot, start: &Labels) -> PyResult<Vec<Option<Vertex>>> {
    let mut found = Vec::new();
    own.for_each(py, |position, _| {
        let vertex = match start.len() {
            0 => None,
            _ => start.find(&Key::new(&own.label(py, position))?)?,
        };
        push(&mut found, vertex).or_raise()
    })?;
    Ok(found)
}

/// A time for the command line to print: numbers as they are, and dates as text.
#[derive(IntoPyObject)]
enum Shown {
    Integer(i64),
    Float(f64),
    Date(String),
}

/// Calls `on_open(remarks)` once the columns are known, and `on_answers(answers, status)` with the
/// complete batches. `dynmincut._cli.track` describes those two. Returns the remarks.
#[pyfunction]
fn track_live(
    py: Python<'_>,
    input: &Input,
    settings: Settings<'_>,
    on_open: Py<PyAny>,
    on_answers: Py<PyAny>,
) -> PyResult<Remarks> {
    let (mut tracker, start) = settings.start(py)?;
    let in_start = |label: &Label| match label {
        _ if start.len() == 0 => Ok(None),
        Label::Integer(value) => Ok(start.find_integer(*value)),
        text => {
            Python::attach(|py| start.find(&Key::new(&to_object(py, text)?)?)).map_err(Stop::Python)
        }
    };
    let start_labels = start.snapshot(py);
    let tell_python = |py: Python<'_>, answers: Vec<LiveAnswer>| {
        let status = answers.last().map(|(last, _)| {
            (last.overdrawn, last.doubt, matches!(last.time, Time::Date { zoned: true, .. }))
        });
        let member = |(vertex, subgraph): (LiveVertex, Option<u64>)| -> PyResult<_> {
            let label = match vertex {
                LiveVertex::Start(v) => start_labels.label(py, start.positions()[v]),
                LiveVertex::Named(label) => to_object(py, &label)?,
            };
            Ok((label, subgraph.map_or(-1, |number| number as i64)))
        };
        let mut rows = Vec::with_capacity(answers.len());
        for (answer, members) in answers {
            let time = match answer.time {
                Time::Number(io::Number::Integer(time)) => Shown::Integer(time),
                Time::Number(io::Number::Float(time)) => Shown::Float(time),
                date => Shown::Date(date.to_string()),
            };
            let value = PyAmount(answer.value.unwrap_or(Amount::Int(0)));
            let subgraphs = answer.subgraphs.map(|[count, size]| (count, size));
            let members = members.into_iter().map(member).collect::<PyResult<Vec<_>>>()?;
            rows.push(((time, value, subgraphs), members, answer.is_expiry));
        }
        on_answers.call1(py, (rows, status)).map(drop)
    };
    let mut tell = |answers| Python::attach(|py| tell_python(py, answers)).map_err(Stop::Python);
    let report = py.detach(|| {
        let mut stream = input.open_live()?;
        Python::attach(|py| on_open.call1(py, (Remarks::from(stream.report()),)).map(drop))?;
        let outcome = follow_live(&mut stream, &mut tracker, &in_start, &mut tell);
        outcome.map(|()| stream.report()).map_err(|stop| stop.raise(Some(input)))
    })?;
    warn_if_imprecise(py, &mut tracker.graph)?;
    Ok(report.into())
}
