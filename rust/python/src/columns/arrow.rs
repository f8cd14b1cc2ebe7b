//! Arrow's arrays as cells, through its C stream interface and without a copy.

use arrow_array::cast::AsArray;
use arrow_array::ffi_stream::RecordBatchStreamReader;
use arrow_array::types::{
    Date32Type, Float64Type, Int64Type, TimestampMicrosecondType, TimestampMillisecondType,
    TimestampNanosecondType, TimestampSecondType,
};
use arrow_array::{Array, ArrayAccessor, RecordBatch, RecordBatchReader};
use arrow_schema::{ArrowError, DataType, TimeUnit};
use dynmincut_io::bindings::Cell;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyCapsule;

/// The batches of anything that has `__arrow_c_stream__` and is a table.
pub(crate) fn batches(table: &Bound<'_, PyAny>) -> PyResult<Vec<RecordBatch>> {
    Ok(named_batches(table)?.1)
}

/// The names of the columns, and the batches.
pub(super) fn named_batches(table: &Bound<'_, PyAny>) -> PyResult<(Vec<String>, Vec<RecordBatch>)> {
    let capsule = table.call_method0("__arrow_c_stream__")?.cast_into::<PyCapsule>()?;
    let stream = capsule.pointer_checked(Some(c"arrow_array_stream"))?;
    // SAFETY: by Arrow's PyCapsule interface, a capsule of this name points at a valid and aligned
    // `ArrowArrayStream`. The call moves the stream out and marks the place as released, as that
    // interface asks, so the capsule's destructor leaves it alone. There is no safe way to take it.
    let reader = unsafe { RecordBatchStreamReader::from_raw(stream.cast().as_ptr()) };
    let batches = reader.and_then(|reader| {
        let names = reader.schema().fields().iter().map(|field| field.name().clone()).collect();
        Ok((names, reader.collect::<Result<_, _>>()?))
    });
    batches.map_err(|error: ArrowError| PyValueError::new_err(error.to_string()))
}

/// For a dictionary array: the code of each of its rows, and the dictionary.
pub(super) fn coded(array: &dyn Array) -> Option<(Vec<usize>, &dyn Array)> {
    let array = array.as_any_dictionary_opt().filter(|it| !it.values().is_empty())?;
    Some((array.normalized_keys(), array.values()))
}

/// Puts the rows from `start` on into every `stride`th of the cells. A type that is not known
/// here, which Python does not pass, leaves them empty.
pub(crate) fn fill<'a>(array: &'a dyn Array, start: usize, cells: &mut [Cell<'a>], stride: usize) {
    let count = cells.len().div_ceil(stride);
    let slots = cells.iter_mut().step_by(stride);
    match array.as_any_dictionary_opt() {
        Some(dictionary) => {
            let part = array.slice(start, count);
            let codes = coded(&part).map_or_else(|| vec![0; count], |it| it.0);
            let rows =
                codes.into_iter().enumerate().map(|(row, code)| part.is_valid(row).then_some(code));
            fill_rows(dictionary.values(), rows.zip(slots));
        }
        None => fill_rows(array, (start..).map(Some).zip(slots)),
    }
}

fn fill_rows<'a: 's, 's>(
    array: &'a dyn Array,
    slots: impl Iterator<Item = (Option<usize>, &'s mut Cell<'a>)>,
) {
    const SECOND: u64 = 1_000_000_000;
    let text = |text: &'a str| Cell::Text(text.as_bytes());
    let zoned = matches!(array.data_type(), DataType::Timestamp(_, Some(_)));
    let date = |tick| move |ticks: i64| Cell::Date { ticks, tick, zoned };
    match array.data_type() {
        DataType::Utf8 => copy(array.as_string::<i32>(), slots, text),
        DataType::LargeUtf8 => copy(array.as_string::<i64>(), slots, text),
        DataType::Utf8View => copy(array.as_string_view(), slots, text),
        DataType::LargeBinary => copy(array.as_binary::<i64>(), slots, Cell::Text),
        DataType::Int64 => copy(array.as_primitive::<Int64Type>(), slots, Cell::Integer),
        DataType::Float64 => copy(array.as_primitive::<Float64Type>(), slots, Cell::Float),
        DataType::Date32 => {
            copy(array.as_primitive::<Date32Type>(), slots, |days| {
                date(86_400 * SECOND)(days.into())
            });
        }
        DataType::Timestamp(TimeUnit::Second, _) => {
            copy(array.as_primitive::<TimestampSecondType>(), slots, date(SECOND))
        }
        DataType::Timestamp(TimeUnit::Millisecond, _) => {
            copy(array.as_primitive::<TimestampMillisecondType>(), slots, date(1_000_000))
        }
        DataType::Timestamp(TimeUnit::Microsecond, _) => {
            copy(array.as_primitive::<TimestampMicrosecondType>(), slots, date(1_000))
        }
        DataType::Timestamp(TimeUnit::Nanosecond, _) => {
            copy(array.as_primitive::<TimestampNanosecondType>(), slots, date(1))
        }
        _ => slots.for_each(|(_, cell)| *cell = Cell::Empty),
    }
}

#[inline]
fn copy<'a: 's, 's, A: ArrayAccessor>(
    array: A,
    slots: impl Iterator<Item = (Option<usize>, &'s mut Cell<'a>)>,
    convert: impl Fn(A::Item) -> Cell<'a>,
) {
    for (row, cell) in slots {
        let row = row.filter(|&row| array.is_valid(row));
        *cell = row.map_or(Cell::Empty, |row| convert(array.value(row)));
    }
}
