//! Workbooks and Parquet files, which Python opens, as typed cells for the readers.

use arrow_array::RecordBatch;
use dynmincut_io::bindings::{Cell, Sheet};
use dynmincut_io::{Error, Result};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyIterator};

use crate::columns::arrow;
use crate::interrupt;

/// So many rows' cells stay in the cache while they are read.
const ROWS_PER_VISIT: usize = 1 << 10;

/// `dynmincut._reading.sheets.Sheet`.
#[derive(FromPyObject)]
pub(super) struct PySheet {
    /// Of lists, which have `None` for an empty cell and `...` for a formula without a value.
    rows: Py<PyIterator>,
    /// Takes the places of some columns, and gives Arrow tables with all their rows.
    columns: Option<Py<PyAny>>,
    levels: usize,
}

/// Wrapped like this, an exception comes out again as it is.
fn attached<T>(work: impl FnOnce(Python<'_>) -> PyResult<T>) -> Result<T> {
    Python::attach(work).map_err(|error| Error::Io(std::io::Error::other(error)))
}

impl Sheet for PySheet {
    fn next_row(&mut self, visit: &mut dyn FnMut(Cell<'_>)) -> Result<bool> {
        attached(|py| {
            let Some(row) = self.rows.bind(py).clone().next() else { return Ok(false) };
            for value in row?.try_iter()? {
                let value = value?;
                let integer = value.cast_exact::<PyInt>().ok().and_then(|it| it.extract().ok());
                match (integer, value.cast::<PyFloat>()) {
                    _ if value.is_none() => visit(Cell::Empty),
                    _ if value.is(py.Ellipsis()) => visit(Cell::Unsaved),
                    (Some(integer), _) => visit(Cell::Integer(integer)),
                    (_, Ok(float)) => visit(Cell::Float(float.value())),
                    _ => visit(Cell::Text(value.str()?.to_string_lossy().as_bytes())),
                }
            }
            Ok(true)
        })
    }

    fn has_columns(&self) -> bool {
        self.columns.is_some()
    }

    fn index_levels(&self) -> usize {
        self.levels
    }

    fn read_columns(
        &mut self,
        places: &[usize],
        visit: &mut dyn FnMut(&[Cell<'_>]) -> Result<()>,
    ) -> Result<()> {
        let Some(columns) = &self.columns else { return Ok(()) };
        let tables = attached(|py| Ok(columns.bind(py).call1((places,))?.try_iter()?.unbind()))?;
        let next = |py: Python<'_>| {
            tables.bind(py).clone().next().map(|it| arrow::batches(&it?)).transpose()
        };
        while let Some(batches) = attached(next)? {
            batches.iter().try_for_each(|batch| visit_rows(batch, visit))?;
        }
        Ok(())
    }
}

fn visit_rows(batch: &RecordBatch, visit: &mut dyn FnMut(&[Cell<'_>]) -> Result<()>) -> Result<()> {
    let width = batch.num_columns();
    let mut cells = vec![Cell::Empty; ROWS_PER_VISIT * width];
    for start in (0..batch.num_rows()).step_by(ROWS_PER_VISIT) {
        if interrupt::interrupted() {
            return Err(Error::Interrupted);
        }
        let cells = &mut cells[..ROWS_PER_VISIT.min(batch.num_rows() - start) * width];
        for (place, column) in batch.columns().iter().enumerate() {
            arrow::fill(column, start, &mut cells[place..], width);
        }
        visit(cells)?;
    }
    Ok(())
}
