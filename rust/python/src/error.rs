//! The Python exception for each reason why the library refuses a call.

use dynmincut::bindings::WeightedGraph;
use dynmincut::{Failure, Number};
use dynmincut_core::{Error, MAX_VERTICES};
use pyo3::exceptions::{
    PyKeyError, PyMemoryError, PyOverflowError, PyRuntimeError, PyRuntimeWarning, PyTypeError,
    PyValueError,
};
use pyo3::prelude::*;

use crate::interrupt;

pyo3::create_exception!(dynmincut, NoCutError, PyValueError, docstring!("NoCutError"));

/// `?` for the library's results: both its errors and Python's are foreign to this crate.
pub(crate) trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
}

impl<T, E: Into<Failure>> OrRaise<T> for Result<T, E> {
    #[inline(always)]
    fn or_raise(self) -> PyResult<T> {
        self.map_err(|failure| exception(failure.into()))
    }
}

#[cold]
pub(crate) fn exception(failure: Failure) -> PyErr {
    match failure {
        Failure::Core(Error::Interrupted) => interrupt::take_exception(),
        Failure::Core(Error::NoCut) => NoCutError::new_err("a cut needs at least two vertices"),
        Failure::Core(Error::TooMuchWeight) => PyOverflowError::new_err(
            "integer weights may total at most 2**63 - 1; floats may total more",
        ),
        Failure::Core(Error::TooManyVertices) => {
            PyOverflowError::new_err(format!("a graph has at most {MAX_VERTICES} vertices"))
        }
        Failure::Core(Error::NoSuchEdge | Error::NoSuchVertex) => {
            PyKeyError::new_err(failure.to_string())
        }
        Failure::Core(Error::OutOfMemory { bytes }) => PyMemoryError::new_err(format!(
            "this needs about {} MiB, more memory than is available",
            bytes.div_ceil(1 << 20)
        )),
        Failure::UpdateInsideWithout => PyRuntimeError::new_err(failure.to_string()),
        Failure::BeyondLargestFloat => PyOverflowError::new_err(failure.to_string()),
        _ => PyValueError::new_err(failure.to_string()),
    }
}

/// The exception for a failure on the edge u-v, which it names where that helps.
pub(crate) fn on_edge(failure: Failure, u: &Bound<'_, PyAny>, v: &Bound<'_, PyAny>) -> PyErr {
    let edge = || format!("edge ({}, {})", describe(u), describe(v));
    let too_much = |held| format!("cannot take that much off {}, which weighs {held}", edge());
    match failure {
        Failure::Core(Error::NoSuchEdge | Error::NoSuchVertex) => {
            PyKeyError::new_err(format!("no {}", edge()))
        }
        Failure::NotEnoughWeight { held } => PyValueError::new_err(too_much(match held {
            Number::Integer(held) => held.to_string(),
            Number::Float(held) => format!("{held:?}"),
        })),
        other => exception(other),
    }
}

/// Warns if a value since the last call may be off by more than the promised 1e-9.
#[inline]
pub(crate) fn warn_if_imprecise(py: Python<'_>, graph: &mut WeightedGraph) -> PyResult<()> {
    if graph.take_imprecise() { warn_of_imprecision(py) } else { Ok(()) }
}

#[cold]
pub(crate) fn warn_of_imprecision(py: Python<'_>) -> PyResult<()> {
    let message = c"the weights span too many magnitudes for a graph of this size, so the \
        value may be off by more than a relative 1e-9; rounding them to fewer decimal places \
        makes it exact";
    PyErr::warn(py, &py.get_type::<PyRuntimeWarning>(), message, 1)
}

pub(crate) fn no_such_edge(u: &Bound<'_, PyAny>, v: &Bound<'_, PyAny>) -> PyErr {
    on_edge(Error::NoSuchEdge.into(), u, v)
}

pub(crate) fn no_such_vertex(label: &Bound<'_, PyAny>) -> PyErr {
    PyKeyError::new_err(format!("no vertex {}", describe(label)))
}

/// The start of an object's `repr`, for a message.
pub(crate) fn describe(object: &Bound<'_, PyAny>) -> String {
    const LONGEST: usize = 80;
    let Ok(repr) = object.repr() else {
        return "<unprintable>".to_owned();
    };
    let text = repr.to_string_lossy();
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.into_owned(),
    }
}

/// Names the row in the message of an error about input. Other exceptions pass untouched.
pub(crate) fn in_row(py: Python<'_>, row: usize, error: PyErr) -> PyErr {
    let kind = error.get_type(py);
    let about_input = [
        py.get_type::<PyKeyError>(),
        py.get_type::<PyOverflowError>(),
        py.get_type::<PyTypeError>(),
        py.get_type::<PyValueError>(),
        py.get_type::<NoCutError>(),
    ];
    if about_input.iter().any(|known| known.is(&kind)) {
        let exception = error.value(py);
        let arguments = exception.getattr("args");
        if let Ok((message,)) = arguments.and_then(|args| args.extract::<(String,)>()) {
            // If this fails, the error is still worth more without its row than not at all.
            let _ = exception.setattr("args", (format!("row {row}: {message}"),));
        }
    }
    error
}
