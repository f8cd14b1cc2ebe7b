//! Rows `(u, v)` and `(u, v, w)` of a Python iterable.

use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyMapping, PyString, PyTuple};

use crate::error::{describe, in_row};
use crate::interrupt;

pub(crate) struct Row<'py> {
    pub(crate) u: Bound<'py, PyAny>,
    pub(crate) v: Bound<'py, PyAny>,
    pub(crate) third: Option<Bound<'py, PyAny>>,
}

/// Visits each row with its index. An error about a row names it. `shape` is what a row should be.
pub(crate) fn for_each_row<'py>(
    rows: &Bound<'py, PyAny>,
    shape: &str,
    mut visit: impl FnMut(usize, Row<'py>) -> PyResult<()>,
) -> PyResult<()> {
    let py = rows.py();
    for (index, row) in rows.try_iter()?.enumerate() {
        interrupt::pause_at(py, index)?;
        split(&row?, shape)
            .and_then(|row| visit(index, row))
            .map_err(|error| in_row(py, index, error))?;
    }
    Ok(())
}

fn split<'py>(row: &Bound<'py, PyAny>, shape: &str) -> PyResult<Row<'py>> {
    let message = || format!("expected {shape}, not {}", describe(row));
    let [u, v, third, fourth] = if let Ok(tuple) = row.cast_exact::<PyTuple>() {
        let mut items = tuple.iter();
        [(); 4].map(|()| items.next())
    } else {
        // "ab" is iterable, but is no edge from "a" to "b", nor is a dict one between its keys.
        let is_no_row = !row.is_instance_of::<PyList>()
            && (row.is_instance_of::<PyString>()
                || row.is_instance_of::<PyBytes>()
                || row.cast::<PyMapping>().is_ok());
        let mut items = match row.try_iter() {
            Ok(items) if !is_no_row => items,
            Err(error) if !error.is_instance_of::<PyTypeError>(row.py()) => return Err(error),
            _ => return Err(PyTypeError::new_err(message())),
        };
        let mut next = || items.next().transpose();
        [next()?, next()?, next()?, next()?]
    };
    match (u, v, fourth) {
        (Some(u), Some(v), None) => Ok(Row { u, v, third }),
        _ => Err(PyValueError::new_err(message())),
    }
}
