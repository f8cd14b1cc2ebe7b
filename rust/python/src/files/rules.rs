//! The gate's rules, for what Python holds in memory or opens by itself.

use dynmincut::bindings::{Column, require};
use dynmincut_io::bindings::{self as io, Cell, Foreign, FrameColumns, LabelCheck, Purpose};
use dynmincut_io::{Error, Numbers, Options};
use numpy::PyReadonlyArray1;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyString};

use super::input::{parse, wording_by};
use crate::edge_list::{Builder, Source, goal_named};
use crate::error::OrRaise;
use crate::interrupt;
use crate::labels::Key;
use crate::numbers::to_array;
use crate::tracking::NumberColumn;

/// The fields of `dynmincut._convert.tables.Places`.
#[derive(IntoPyObject)]
pub(super) struct Places {
    u: usize,
    v: usize,
    weight: Option<usize>,
    time: Option<usize>,
    clock: Option<usize>,
    op: Option<usize>,
    doubts: Vec<String>,
    is_ambiguous: bool,
    unless_shared: Option<String>,
}

/// The places of a table's columns, from their names and the first rows as text.
#[pyfunction]
pub(super) fn choose_columns(
    names: Vec<String>,
    levels: usize,
    rows: &Bound<'_, PyAny>,
    kind: &str,
    goal: &str,
    columns: Option<&str>,
    wording: Py<PyAny>,
) -> PyResult<Places> {
    require(io::SAMPLE_BYTES).or_raise()?;
    let rows: Vec<Vec<String>> = rows.extract()?;
    let purpose = match kind {
        "records" => Purpose::Records,
        "object" => Purpose::Object,
        "clustering" => Purpose::Clustering,
        "stream" => Purpose::Stream,
        _ => Purpose::Frame,
    };
    let wording = wording_by(wording);
    let options =
        Options { columns: parse(columns)?, wording: Some(&*wording), ..Options::default() };
    let chosen = io::choose_columns((&names, levels), &rows, purpose, goal_named(goal), &options);
    let chosen = chosen.map_err(|error| {
        PyValueError::new_err(match error {
            Error::Format { cause, .. } => cause,
            other => other.to_string(),
        })
    })?;
    let FrameColumns { ends: [u, v], weight, time, clock, op, report, is_ambiguous, unless_shared } =
        chosen;
    Ok(Places {
        u,
        v,
        weight,
        time,
        clock,
        op,
        doubts: report.warnings,
        is_ambiguous,
        unless_shared,
    })
}

/// The warnings about a table's labels. With `float_digits`, also those about floats of so many bits.
#[pyfunction]
#[pyo3(signature = (labels, float_digits=None))]
pub(super) fn doubt_labels(
    labels: &Bound<'_, PyAny>,
    float_digits: Option<u32>,
) -> PyResult<Vec<String>> {
    let mut check = LabelCheck::default();
    for (step, label) in labels.try_iter()?.enumerate() {
        interrupt::pause_at(labels.py(), step)?;
        let label = label?;
        if let (Ok(float), Some(digits)) = (label.cast::<PyFloat>(), float_digits) {
            check.see_float(float.value(), digits);
        }
        match (label.cast::<PyString>(), Key::new(&label)) {
            (Ok(text), _) => check.see(Cell::Text(text.to_string_lossy().as_bytes())),
            (_, Ok(Key::Integer(value) | Key::Alias(value, _))) => check.see(Cell::Integer(value)),
            _ if label.is_none() => check.see(Cell::Empty),
            _ => {}
        }
    }
    Ok(check.doubts())
}

/// The warning, if a small array is plainly something else than rows of edges.
#[pyfunction]
pub(super) fn doubt_array(rows: Vec<Vec<f64>>) -> Vec<String> {
    Vec::from_iter(io::doubt_array(&rows))
}

/// Whether all the rows confirm ends that the first rows could not.
#[pyfunction]
pub(super) fn share_enough(source: Source<'_>) -> PyResult<bool> {
    let Builder { labels, ends, .. } = Builder::read(&source, None, &interrupt::options())?;
    Ok(io::share_enough(ends.iter().map(|ends| ends.map(|end| end.index())), labels.len()))
}

/// Raises unless every number may be a weight. `place` says where they stand.
#[pyfunction]
pub(super) fn check_weights(
    weights: PyReadonlyArray1<'_, f64>,
    place: &str,
    goal: &str,
) -> PyResult<()> {
    let goal = goal_named(goal);
    match weights.as_array().iter().find(|&&entry| !goal.admits(entry)) {
        Some(&entry) => Err(PyValueError::new_err(format!("in {place}, {}", goal.refusal(entry)))),
        None => Ok(()),
    }
}

/// Dates from text, as an array of `datetime64`, and whether they were moved to UTC.
#[pyfunction]
#[pyo3(signature = (texts, clocks=None))]
pub(super) fn read_dates(
    py: Python<'_>,
    texts: Vec<String>,
    clocks: Option<Vec<String>>,
) -> PyResult<(Bound<'_, PyAny>, bool)> {
    let clocks = clocks.iter().flatten().map(String::as_str).chain(std::iter::repeat(""));
    let rows = texts.iter().zip(clocks).map(|(date, clock)| [date.as_str(), clock]);
    let dates = py.detach(|| io::read_dates(rows));
    let (dates, is_utc) = dates.map_err(in_row)?;
    Ok((super::times_array(py, dates)?, is_utc))
}

/// The changes that rows of these weights make. Row i has the mark `marks[places[i]]`.
#[pyfunction]
pub(super) fn apply_marks<'py>(
    py: Python<'py>,
    weights: NumberColumn<'py>,
    marks: Vec<String>,
    places: PyReadonlyArray1<'py, u32>,
) -> PyResult<Bound<'py, PyAny>> {
    let places = places.as_slice()?;
    require(3 * places.len() * size_of::<f64>()).or_raise()?;
    let weights = match weights.column(Some(places.len()))? {
        Column::Integers(weights) => Numbers::Integers(weights.to_vec()),
        Column::Floats(weights) => Numbers::Floats(weights.to_vec()),
    };
    let marks = places.iter().map(|&place| marks[place as usize].as_str());
    Ok(to_array(py, py.detach(|| io::apply_marks(&weights, marks)).map_err(in_row)?))
}

/// Python counts a table's rows from 0.
fn in_row(error: Error) -> PyErr {
    PyValueError::new_err(match error {
        Error::Format { line, cause } => format!("row {}: {cause}", line - 1),
        other => other.to_string(),
    })
}

/// The short name of a format that is no plain text, from the first bytes of a file.
#[pyfunction]
pub(super) fn foreign_kind(start: &[u8]) -> Option<&'static str> {
    Foreign::of(start).map(|foreign| foreign.name)
}

/// Raise `MemoryError` unless this many more bytes can be had.
#[pyfunction]
pub(super) fn require_memory(bytes: usize) -> PyResult<()> {
    require(bytes).or_raise()
}
