//! Tracking a stream that is held in arrays.

use dynmincut_core::{Error, Vertex};
use dynmincut_io::{Number, Time};
use numpy::{IntoPyArray, PyReadonlyArray1};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;

use super::starting_graph;
use super::tracker::Tracker;
use super::window::Window;
use crate::class::DynamicMinCut;
use crate::error::Failure;
use crate::interrupt;
use crate::labels::{Key, Labels, number_integers};
use crate::weights::{Amount, Change};

const ROWS_PER_REPORT: usize = 256;

#[derive(FromPyObject)]
enum EndColumns<'py> {
    Integers(PyReadonlyArray1<'py, i64>, PyReadonlyArray1<'py, i64>),
    Objects(Bound<'py, PyList>, Bound<'py, PyList>),
}

#[derive(FromPyObject)]
enum NumberColumn<'py> {
    Integers(PyReadonlyArray1<'py, i64>),
    Floats(PyReadonlyArray1<'py, f64>),
}

#[derive(Clone, Copy)]
enum Numbers<'a> {
    Integers(&'a [i64]),
    Floats(&'a [f64]),
}

impl NumberColumn<'_> {
    fn numbers(&self, rows: usize) -> PyResult<Numbers<'_>> {
        let (numbers, count) = match self {
            Self::Integers(column) => (Numbers::Integers(column.as_slice()?), column.len()?),
            Self::Floats(column) => (Numbers::Floats(column.as_slice()?), column.len()?),
        };
        if count != rows {
            return Err(PyValueError::new_err("the columns differ in length"));
        }
        Ok(numbers)
    }
}

/// Checked by Python to be finite and in time order. Dates come as ticks of a given length.
#[derive(FromPyObject)]
pub(super) struct Columns<'py>(EndColumns<'py>, NumberColumn<'py>, NumberColumn<'py>, Option<i128>);

/// Returns the first row of each batch, the value after it, and how many rows took off more than
/// was there. `progress` is told now and then how many rows are done.
#[pyfunction]
pub(super) fn track<'py>(
    py: Python<'py>,
    columns: Columns<'py>,
    graph: Option<&DynamicMinCut>,
    window: Option<Window>,
    active: bool,
    progress: Option<Py<PyAny>>,
) -> PyResult<(Bound<'py, PyAny>, Bound<'py, PyAny>, u64)> {
    let Columns(ends, weights, times, tick) = columns;
    let (mut weighted, start) = starting_graph(py, graph)?;
    let (ends, in_start) = number_rows(py, &ends, &start)?;
    let (weights, times) = (weights.numbers(ends.len())?, times.numbers(ends.len())?);
    if matches!(weights, Numbers::Floats(_)) {
        py.detach(|| weighted.make_float());
    }
    let is_float = weighted.is_float();
    let time = |row: usize| match (times, tick) {
        (Numbers::Floats(times), _) => Time::Number(Number::Float(times[row])),
        (Numbers::Integers(times), None) => Time::Number(Number::Integer(times[row])),
        (Numbers::Integers(times), Some(tick)) => Time::Date {
            nanoseconds: i128::from(times[row]).saturating_mul(tick),
            zoned: false,
            has_clock: true,
        },
    };
    let is_batch_start = |row: usize| match times {
        Numbers::Integers(times) => times[row] != times[row - 1],
        Numbers::Floats(times) => times[row] != times[row - 1],
    };
    let change = |row: usize| match weights {
        Numbers::Integers(weights) => Change::from(weights[row]),
        Numbers::Floats(weights) => Change::from(weights[row]),
    };
    let window =
        window.filter(|_| !ends.is_empty()).map(|window| window.fit(time(0))).transpose()?;

    let (mut firsts, mut integers, mut floats) = (Vec::new(), Vec::new(), Vec::new());
    let mut tracker = py.detach(|| {
        let mut tracker = Tracker::new(weighted, active);
        tracker.set_window(window);
        let mut slots = Vec::with_capacity(in_start.len());
        for (step, known) in in_start.into_iter().enumerate() {
            interrupt::check_at(step)?;
            slots.push(
                known.map_or_else(|| tracker.add_slot(), |vertex| Ok(vertex.index() as u32))?,
            );
        }
        let (mut row, mut reported) = (0, 0);
        while row < ends.len() {
            firsts.push(row as i64);
            tracker.begin(time(row))?;
            loop {
                tracker.apply(ends[row].map(|end| slots[end]), change(row))?;
                row += 1;
                if row == ends.len() || is_batch_start(row) {
                    break;
                }
            }
            let no_edge = active.then_some(Amount::Int(0));
            match tracker.finish(|_| {})?.or(no_edge).ok_or(Failure::Core(Error::NoCut))? {
                Amount::Int(value) if !is_float => integers.push(value as i64),
                value => floats.push(value.to_f64()),
            }
            if let Some(progress) = &progress
                && row - reported >= ROWS_PER_REPORT
            {
                reported = row;
                Python::attach(|py| progress.call1(py, (row,)).map(drop))?;
            }
        }
        PyResult::Ok(tracker)
    })?;
    tracker.graph.warn_if_imprecise(py)?;
    let values = match is_float {
        true => floats.into_pyarray(py).into_any(),
        false => integers.into_pyarray(py).into_any(),
    };
    Ok((firsts.into_pyarray(py).into_any(), values, tracker.overdrawn))
}

/// The rows with the stream's labels numbered from 0, and each label's vertex in the start.
type Numbered = (Vec<[Vertex; 2]>, Vec<Option<Vertex>>);

fn number_rows(py: Python<'_>, columns: &EndColumns<'_>, start: &Labels) -> PyResult<Numbered> {
    match columns {
        EndColumns::Integers(u, v) if u.len()? == v.len()? => {
            let (u, v, known) = (u.as_array(), v.as_array(), start.integers());
            py.detach(|| {
                let (labels, ends) = number_integers(u, v, None)?;
                Ok((ends, labels.into_iter().map(|label| known.get(label)).collect()))
            })
        }
        EndColumns::Objects(u, v) if u.len() == v.len() => {
            let (mut labels, mut in_start) = (Labels::new(py)?, Vec::new());
            let mut number = |label: Bound<'_, PyAny>| -> PyResult<Vertex> {
                let key = Key::new(&label)?;
                let number = labels.number(&key)?;
                if number.index() == in_start.len() {
                    in_start.push(start.find(&key)?);
                }
                Ok(number)
            };
            let mut ends = Vec::with_capacity(u.len());
            for (step, (u, v)) in u.iter().zip(v).enumerate() {
                interrupt::pause_at(py, step)?;
                ends.push([number(u)?, number(v)?]);
            }
            Ok((ends, in_start))
        }
        _ => Err(PyValueError::new_err("the columns differ in length")),
    }
}
