//! Reading graphs and streams from Python's file objects.

mod input;
mod rules;
mod sheet;

use dynmincut_io::{self as io, Label, Times};
use numpy::IntoPyArray;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::PyList;

pub(crate) use self::input::{Input, Remarks, parse};
use crate::class::DynamicMinCut;
use crate::edge_list::EdgeList;
use crate::graph::Graph;
use crate::interrupt;
use crate::numbers::to_array;

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("FormatError", module.py().get_type::<input::FormatError>())?;
    module.add_class::<Input>()?;
    module.add("SAMPLE_ROWS", io::bindings::FrameColumns::ROWS_SEEN)?;
    module.add_function(wrap_pyfunction!(rules::doubt_array, module)?)?;
    module.add_function(wrap_pyfunction!(rules::doubt_labels, module)?)?;
    module.add_function(wrap_pyfunction!(rules::share_enough, module)?)?;
    module.add_function(wrap_pyfunction!(rules::check_weights, module)?)?;
    module.add_function(wrap_pyfunction!(rules::choose_columns, module)?)?;
    module.add_function(wrap_pyfunction!(rules::foreign_kind, module)?)?;
    module.add_function(wrap_pyfunction!(rules::read_dates, module)?)?;
    module.add_function(wrap_pyfunction!(rules::apply_marks, module)?)?;
    module.add_function(wrap_pyfunction!(rules::require_memory, module)?)?;
    module.add_function(wrap_pyfunction!(read_graph, module)?)?;
    module.add_function(wrap_pyfunction!(read_stream, module)?)
}

/// Returns the graph with the number of rows that it was merged from, and the remarks.
#[pyfunction]
fn read_graph(py: Python<'_>, input: &Input) -> PyResult<((DynamicMinCut, usize), Remarks)> {
    let (edges, rows, remarks) = EdgeList::read_file(py, input)?;
    let graph = Graph::build(py, edges.labels, &edges.ends, edges.amounts, input.graph_options())?;
    Ok(((graph.into(), rows), remarks))
}

/// Arrays in the order of the file: the labels (a list, if some are text), each row's two
/// positions in them, the weights if there are any, the times, and whether those were moved to UTC.
type Columns<'py> =
    (Bound<'py, PyAny>, Bound<'py, PyAny>, Option<Bound<'py, PyAny>>, Bound<'py, PyAny>, bool);

#[pyfunction]
fn read_stream<'py>(py: Python<'py>, input: &Input) -> PyResult<(Columns<'py>, Remarks)> {
    let (file, is_utc) = input.read(py, io::bindings::read_stream_from)?;
    let labels = match file.labels {
        io::Labels::OneTo(count) => Vec::from_iter(1..=count as i64).into_pyarray(py).into_any(),
        io::Labels::Integers(labels) => labels.into_pyarray(py).into_any(),
        io::Labels::Mixed(labels) => {
            let list = PyList::empty(py);
            for (step, label) in labels.into_iter().enumerate() {
                interrupt::pause_at(py, step)?;
                list.append(to_object(py, &label)?)?;
            }
            list.into_any()
        }
    };
    let ends = file.ends.into_flattened().into_pyarray(py).into_any();
    let weights = file.weights.map(|weights| to_array(py, weights));
    Ok(((labels, ends, weights, times_array(py, file.times)?, is_utc), file.report.into()))
}

fn times_array(py: Python<'_>, times: Times) -> PyResult<Bound<'_, PyAny>> {
    match times {
        Times::Numbers(times) => Ok(to_array(py, times)),
        Times::Dates { ticks, unit } => {
            ticks.into_pyarray(py).call_method1("view", (format!("datetime64[{unit}]"),))
        }
    }
}

pub(crate) fn to_object<'py>(
    py: Python<'py>,
    label: &Label<Box<str>>,
) -> PyResult<Bound<'py, PyAny>> {
    match label {
        Label::Integer(value) => value.into_bound_py_any(py),
        Label::Text(text) => (&**text).into_bound_py_any(py),
    }
}
