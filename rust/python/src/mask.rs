//! Which of many integer labels are in a cut's side, with no Python object for each.

use dynmincut::bindings::{IntegerIndex, require};
use dynmincut_core::Vertex;
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;

use crate::error::OrRaise;
use crate::labels::LabelSnapshot;

pub(crate) type Mask<'py> = Bound<'py, PyArray1<bool>>;

/// The labels that are asked about.
#[derive(FromPyObject)]
pub(crate) enum Integers<'py> {
    /// From the first, and up to but without the second.
    Range(i64, i64),
    Array(PyReadonlyArray1<'py, i64>),
}

/// `None` unless the labels at the positions in `side` are all plain integers.
pub(crate) fn mask<'py>(
    py: Python<'py>,
    labels: &LabelSnapshot,
    side: &[u32],
    asked: Integers<'py>,
) -> PyResult<Option<Mask<'py>>> {
    let count = match &asked {
        Integers::Range(start, stop) => stop.saturating_sub(*start).max(0) as usize,
        Integers::Array(array) => array.as_slice()?.len(),
    };
    // Labels are mostly about as large as their number, and those get a table.
    let table_len = 2 * labels.len();
    require(count.saturating_add(table_len)).or_raise()?;
    let mut table = vec![false; table_len];
    let mut beyond_table = IntegerIndex::default();
    let mut outcome = Ok(());
    let are_integers = labels.for_each_integer(side, |label| match table.get_mut(label as usize) {
        Some(mark) => *mark = true,
        None => outcome = outcome.and_then(|()| beyond_table.insert(label, Vertex::default())),
    });
    outcome.or_raise()?;
    if !are_integers {
        return Ok(None);
    }
    let is_in_side = |label: i64| match table.get(label as usize) {
        Some(&mark) => mark,
        None => beyond_table.get(label).is_some(),
    };
    let mask: Vec<_> = match &asked {
        Integers::Range(start, stop) => (*start..*stop).map(is_in_side).collect(),
        Integers::Array(array) => array.as_slice()?.iter().copied().map(is_in_side).collect(),
    };
    Ok(Some(mask.into_pyarray(py)))
}
