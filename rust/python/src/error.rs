//! Why a call was refused, and the Python exception for each reason.

use dynmincut_core::{Error, MAX_VERTICES};
use pyo3::exceptions::{PyKeyError, PyMemoryError, PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;

use crate::interrupt;
use crate::weights::Amount;

pyo3::create_exception!(
    dynmincut,
    NoCutError,
    PyValueError,
    "A cut was asked of a graph with fewer than two vertices."
);

/// An error that can be made without the GIL.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Failure {
    Core(Error),
    NotEnoughWeight { held: Amount },
    BeyondLargestFloat,
    NoMemory { bytes: usize },
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::NotEnoughWeight { held } => Self::NotEnoughWeight { held: Amount::Int(held) },
            other => Self::Core(other),
        }
    }
}

impl Failure {
    /// The exception for a failure on the edge u-v, which it names where that helps.
    pub(crate) fn on_edge(self, u: &Bound<'_, PyAny>, v: &Bound<'_, PyAny>) -> PyErr {
        match self {
            Self::Core(Error::NoSuchEdge | Error::NoSuchVertex) => {
                PyKeyError::new_err(format!("no edge ({}, {})", describe(u), describe(v)))
            }
            Self::NotEnoughWeight { held } => PyValueError::new_err(format!(
                "cannot take that much off edge ({}, {}), which weighs {held}",
                describe(u),
                describe(v)
            )),
            other => other.into(),
        }
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::Core(Error::Interrupted) => interrupt::take_exception(),
            Failure::Core(Error::NoCut) => NoCutError::new_err("a cut needs at least two vertices"),
            Failure::Core(Error::TooMuchWeight) => PyOverflowError::new_err(
                "integer weights may total at most 2**63 - 1; floats may total more",
            ),
            Failure::Core(Error::TooManyVertices) => {
                PyOverflowError::new_err(format!("a graph has at most {MAX_VERTICES} vertices"))
            }
            Failure::Core(error @ (Error::NoSuchEdge | Error::NoSuchVertex)) => {
                PyKeyError::new_err(error.to_string())
            }
            Failure::Core(error) => PyValueError::new_err(error.to_string()),
            Failure::NotEnoughWeight { held } => PyValueError::new_err(format!(
                "cannot take that much off an edge that weighs {held}"
            )),
            Failure::BeyondLargestFloat => {
                PyOverflowError::new_err("the total weight would be more than a float can hold")
            }
            Failure::NoMemory { bytes } => PyMemoryError::new_err(format!(
                "this needs about {:.1} GiB, more memory than is available",
                bytes as f64 / f64::from(1 << 30)
            )),
        }
    }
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
