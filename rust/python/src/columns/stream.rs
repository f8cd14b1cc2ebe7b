//! A table that offers Arrow's C stream, for when PyArrow is not there to read it.
//!
//! Only the columns that are asked for are converted, at the cost of a Python object for each cell.

use arrow_array::cast::AsArray;
use arrow_array::types::{
    Decimal128Type, Float32Type, Int8Type, Int16Type, Int32Type, UInt8Type, UInt16Type, UInt32Type,
    UInt64Type,
};
use arrow_array::{Array, RecordBatch};
use arrow_schema::DataType;
use dynmincut_io::Time;
use dynmincut_io::bindings::Cell;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyString};

use super::arrow;
use crate::interrupt;

#[pyclass(frozen, module = "dynmincut._core")]
pub(super) struct ArrowStream {
    #[pyo3(get)]
    names: Vec<String>,
    batches: Vec<RecordBatch>,
}

#[pymethods]
impl ArrowStream {
    #[new]
    fn new(table: &Bound<'_, PyAny>) -> PyResult<Self> {
        let (names, batches) = arrow::named_batches(table)?;
        Ok(Self { names, batches })
    }

    /// The cells of a column, or as a sample its first `count`. There, one of an unknown type is `None`.
    fn cells<'py>(
        &self,
        py: Python<'py>,
        place: usize,
        count: Option<usize>,
    ) -> PyResult<Bound<'py, PyList>> {
        let (cells, arrays) = (PyList::empty(py), self.batches.iter().map(|it| it.column(place)));
        for array in arrays {
            let (codes, values) =
                arrow::coded(array).map_or((None, &**array), |it| (Some(it.0), it.1));
            for row in 0..array.len().min(count.unwrap_or(usize::MAX) - cells.len()) {
                interrupt::pause_at(py, cells.len())?;
                let code = codes.as_ref().map_or(row, |codes| codes[row]);
                let is_valid = array.is_valid(row) && values.is_valid(code);
                match is_valid.then(|| to_object(py, values, code)).transpose()? {
                    Some(None) if count.is_none() => {
                        let (name, kind) = (&self.names[place], values.data_type());
                        let message =
                            format!("the column '{name}' holds {kind}, which needs pyarrow");
                        return Err(PyTypeError::new_err(message));
                    }
                    cell => cells.append(cell.flatten())?,
                }
            }
        }
        Ok(cells)
    }
}

/// A cell that is not null; `None` if its type is not known here. A date becomes text.
fn to_object<'py>(
    py: Python<'py>,
    array: &dyn Array,
    row: usize,
) -> PyResult<Option<Bound<'py, PyAny>>> {
    macro_rules! value {
        ($kind:ty) => {
            array.as_primitive::<$kind>().value(row).into_bound_py_any(py)
        };
    }
    let object = match array.data_type() {
        DataType::Boolean => array.as_boolean().value(row).into_bound_py_any(py),
        DataType::Int8 => value!(Int8Type),
        DataType::Int16 => value!(Int16Type),
        DataType::Int32 => value!(Int32Type),
        DataType::UInt8 => value!(UInt8Type),
        DataType::UInt16 => value!(UInt16Type),
        DataType::UInt32 => value!(UInt32Type),
        DataType::UInt64 => value!(UInt64Type),
        DataType::Float32 => value!(Float32Type),
        DataType::Decimal128(..) => {
            let digits = array.as_primitive::<Decimal128Type>().value_as_string(row);
            py.import("decimal")?.call_method1("Decimal", (digits,))
        }
        DataType::LargeBinary => return Ok(None),
        _ => {
            let mut cell = [Cell::Empty];
            arrow::fill(array, row, &mut cell, 1);
            match cell[0] {
                Cell::Integer(value) => value.into_bound_py_any(py),
                Cell::Float(value) => value.into_bound_py_any(py),
                Cell::Text(text) => PyString::from_bytes(py, text).map(Bound::into_any),
                Cell::Date { ticks, tick, zoned } => {
                    let has_clock = *array.data_type() != DataType::Date32;
                    let nanoseconds = i128::from(ticks) * i128::from(tick);
                    let date = Time::Date { nanoseconds, zoned, has_clock };
                    format!("{date}{}", if zoned { "Z" } else { "" }).into_bound_py_any(py)
                }
                _ => return Ok(None),
            }
        }
    };
    object.map(Some)
}
