//! Whole columns of labels, and the edges of matrices and of NetworkX's graphs.

pub(crate) mod arrow;
pub(crate) mod networkx;
mod stream;

use std::num::NonZeroUsize;

use arrow_array::cast::AsArray;
use arrow_array::{Array, RecordBatch};
use dynmincut::Failure;
use dynmincut::bindings::{Control, LabelColumns, require, upper_triangle};
use dynmincut_io::Label;
use dynmincut_io::bindings::Cell;
use numpy::{Element, IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyString};

use crate::edge_list::goal_named;
use crate::error::OrRaise;
use crate::interrupt;

type Object<'py> = Bound<'py, PyAny>;

thread_local! {
    /// The threads for [`number_labels`], which is called from Python code that does not know them.
    static THREADS: std::cell::Cell<Option<NonZeroUsize>> = const { std::cell::Cell::new(Some(NonZeroUsize::MIN)) };
}

/// Runs Python code that reads a source for a graph with that many threads.
pub(crate) fn on_threads<T>(threads: Option<NonZeroUsize>, read: impl FnOnce() -> T) -> T {
    let before = THREADS.replace(threads);
    let result = read();
    THREADS.set(before);
    result
}

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<stream::ArrowStream>()?;
    module.add_function(wrap_pyfunction!(number_labels, module)?)?;
    module.add_function(wrap_pyfunction!(matrix_edges, module)?)
}

#[derive(FromPyObject)]
enum LabelColumn<'py> {
    Integers(PyReadonlyArray1<'py, i64>),
    Objects(PyReadonlyArray1<'py, Py<PyAny>>),
    /// A table of one column.
    Arrow(Object<'py>),
}

/// The labels as they occur, each cell's place among them row after row, and whether some are
/// integers.
type Numbered<'py> = (Bound<'py, PyList>, Bound<'py, PyArray1<u32>>, bool);

/// Numbers columns of so many rows. `None` unless all labels are `str` or `int`, and some are `str`.
#[pyfunction]
fn number_labels<'py>(
    py: Python<'py>,
    columns: Vec<LabelColumn<'py>>,
    rows: usize,
) -> PyResult<Option<Numbered<'py>>> {
    let mut options = interrupt::options();
    options.threads = THREADS.get();
    let mut numbered = LabelColumns::new(rows, columns.len(), Control::new(&options)).or_raise()?;
    let differ = || PyValueError::new_err("the columns differ in length");
    let mut tables = Vec::new();
    for (place, column) in columns.iter().enumerate() {
        let is_plain = match column {
            LabelColumn::Integers(array) => {
                let array =
                    Some(array.as_array()).filter(|it| it.len() == rows).ok_or_else(differ)?;
                py.detach(|| {
                    numbered.add(place, 0, rows, &|start, cells| {
                        (start..)
                            .zip(cells)
                            .for_each(|(row, cell)| *cell = Cell::Integer(array[row]));
                    })
                })
            }
            LabelColumn::Objects(array) => {
                let array =
                    Some(array.as_array()).filter(|it| it.len() == rows).ok_or_else(differ)?;
                Ok(add_objects(py, &mut numbered, place, array)?)
            }
            LabelColumn::Arrow(table) => {
                let batches = arrow::batches(table)?;
                if batches.iter().map(RecordBatch::num_rows).sum::<usize>() != rows {
                    return Err(differ());
                }
                tables.push((place, batches));
                continue;
            }
        };
        if !is_plain.or_raise()? {
            return Ok(None);
        }
    }
    let are_all = tables.len() == columns.len();
    let is_plain = py.detach(|| add_tables(&mut numbered, &tables, are_all));
    if !is_plain.or_raise()? || !numbered.has_text() {
        return Ok(None);
    }
    let (labels, places) = py.detach(|| numbered.finish()).or_raise()?;
    let list = PyList::empty(py);
    for (step, &label) in labels.iter().enumerate() {
        interrupt::pause_at(py, step)?;
        match label {
            Label::Integer(value) => list.append(value)?,
            Label::Text(text) => list.append(PyString::from_bytes(py, text)?)?,
        }
    }
    let has_integers = labels.iter().any(|label| matches!(label, Label::Integer(_)));
    Ok(Some((list, places.into_pyarray(py), has_integers)))
}

/// Reads the text in place. No Python code runs while a piece is read, so none of its strings can
/// be freed meanwhile; signals and other threads get their turn between the pieces.
fn add_objects(
    py: Python<'_>,
    numbered: &mut LabelColumns,
    place: usize,
    objects: numpy::ndarray::ArrayView1<'_, Py<PyAny>>,
) -> PyResult<bool> {
    for first in (0..objects.len()).step_by(interrupt::STEPS_PER_CHECK) {
        let count = interrupt::STEPS_PER_CHECK.min(objects.len() - first);
        let is_plain = numbered.add(place, first, count, &|start, cells| {
            for (row, cell) in (first + start..).zip(cells) {
                *cell = label_cell(objects[row].bind(py)).unwrap_or(Cell::Empty);
            }
        });
        if !is_plain.or_raise()? {
            return Ok(false);
        }
        interrupt::pause_at(py, first + count - 1)?;
    }
    Ok(true)
}

#[inline]
fn label_cell<'a>(label: &'a Object<'_>) -> Option<Cell<'a>> {
    match label.cast_exact::<PyString>() {
        Ok(text) => text.to_str().ok().map(|text| Cell::Text(text.as_bytes())),
        Err(_) => label.cast_exact::<PyInt>().ok()?.extract().ok().map(Cell::Integer),
    }
}

/// Each table is a column, with its place. If they are all the columns and none has a dictionary,
/// threads share out the rows.
fn add_tables(
    numbered: &mut LabelColumns,
    tables: &[(usize, Vec<RecordBatch>)],
    are_all: bool,
) -> Result<bool, Failure> {
    let mut arrays = tables.iter().flat_map(|(_, batches)| batches).map(|batch| batch.column(0));
    if are_all
        && arrays.all(|array| array.as_any_dictionary_opt().is_none() && array.null_count() == 0)
    {
        let fills: Vec<_> = tables.iter().map(|(_, batches)| fill_from(batches)).collect();
        return numbered.add_all(&Vec::from_iter(fills.iter().map(|fill| fill as _)));
    }
    for (place, batches) in tables {
        if !add_batches(numbered, *place, batches)? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Reads the batches as one column.
fn fill_from<'a>(batches: &'a [RecordBatch]) -> impl Fn(usize, &mut [Cell<'a>]) + Sync {
    let mut ends = Vec::with_capacity(batches.len());
    batches.iter().for_each(|batch| ends.push(ends.last().unwrap_or(&0) + batch.num_rows()));
    move |mut row, mut cells| {
        while !cells.is_empty() {
            let batch = ends.partition_point(|&end| end <= row);
            let (array, left) = (batches[batch].column(0), ends[batch] - row);
            let (part, rest) = cells.split_at_mut(left.min(cells.len()));
            arrow::fill(array, array.len() - left, part, 1);
            row += part.len();
            cells = rest;
        }
    }
}

fn add_batches(
    numbered: &mut LabelColumns,
    place: usize,
    batches: &[RecordBatch],
) -> Result<bool, Failure> {
    let mut first = 0;
    for array in batches.iter().map(|batch| batch.column(0)) {
        require(array.len() * size_of::<usize>())?;
        // A dictionary may be that of a far longer column, of which this is a part.
        let coded =
            arrow::coded(array).filter(|it| it.1.len() <= array.len() && it.1.null_count() == 0);
        let is_plain = match coded {
            _ if array.null_count() > 0 => false,
            Some((codes, values)) => {
                numbered.add_coded(place, first, &codes, values.len(), &|start, cells| {
                    arrow::fill(values, start, cells, 1);
                })?
            }
            None => numbered.add(place, first, array.len(), &|start, cells| {
                arrow::fill(array, start, cells, 1)
            })?,
        };
        if !is_plain {
            return Ok(false);
        }
        first += array.len();
    }
    Ok(true)
}

#[derive(FromPyObject)]
enum Indexes<'py> {
    Narrow(PyReadonlyArray1<'py, i32>, PyReadonlyArray1<'py, i32>),
    Wide(PyReadonlyArray1<'py, i64>, PyReadonlyArray1<'py, i64>),
}

#[derive(FromPyObject)]
enum Entries<'py> {
    Integers(PyReadonlyArray1<'py, i64>),
    Floats(PyReadonlyArray1<'py, f64>),
}

type Edges<'py> = (Bound<'py, PyArray1<u32>>, Object<'py>);

/// The ends, row after row, and the weights of a matrix with these `indptr` and `indices`. `None`
/// unless it is symmetric and in canonical form, with entries above 0.
#[pyfunction]
fn matrix_edges<'py>(
    py: Python<'py>,
    indexes: Indexes<'py>,
    entries: Entries<'py>,
    goal: &str,
) -> PyResult<Option<Edges<'py>>> {
    fn edges<'py, W: Element + Copy>(
        py: Python<'py>,
        indexes: &Indexes<'py>,
        entries: &[W],
        bits: impl Fn(W) -> Option<u64> + Send,
    ) -> PyResult<Option<Edges<'py>>> {
        let control: Control<'_> = interrupt::control();
        let found = match indexes {
            Indexes::Narrow(starts, columns) => {
                let (starts, columns) = (starts.as_slice()?, columns.as_slice()?);
                py.detach(|| upper_triangle(starts, columns, entries, bits, control))
            }
            Indexes::Wide(starts, columns) => {
                let (starts, columns) = (starts.as_slice()?, columns.as_slice()?);
                py.detach(|| upper_triangle(starts, columns, entries, bits, control))
            }
        };
        Ok(found.or_raise()?.map(|(ends, weights)| {
            (ends.into_flattened().into_pyarray(py), weights.into_pyarray(py).into_any())
        }))
    }
    let goal = goal_named(goal);
    match &entries {
        Entries::Integers(entries) => {
            edges(py, &indexes, entries.as_slice()?, |it| (it > 0).then_some(it as u64))
        }
        Entries::Floats(entries) => edges(py, &indexes, entries.as_slice()?, |it| {
            (it > 0.0 && goal.admits(it)).then(|| it.to_bits())
        }),
    }
}
