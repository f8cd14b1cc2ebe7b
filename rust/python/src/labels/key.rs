//! A label as it is looked up.

use pyo3::exceptions::PyException;
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt, PyString};

/// Labels that are equal in Python have equal keys: `1`, `np.int64(1)`, `1.0` and `True` are all
/// found as the integer 1.
#[derive(Clone)]
pub(crate) enum Key<'py> {
    Integer(i64),
    /// Equal to an integer, but handed back as it came: an `IntEnum`, a float, a fraction.
    Alias(i64, Bound<'py, PyAny>),
    Object(Bound<'py, PyAny>),
}

impl<'py> Key<'py> {
    #[inline]
    pub(crate) fn new(label: &Bound<'py, PyAny>) -> PyResult<Self> {
        if label.is_exact_instance_of::<PyInt>() {
            if let Ok(integer) = label.extract() {
                return Ok(Self::Integer(integer));
            }
        } else if !label.is_exact_instance_of::<PyString>() && is_number(label) {
            return Self::of_number(label);
        }
        Ok(Self::Object(label.clone()))
    }

    pub(crate) fn into_label(self, py: Python<'py>) -> Bound<'py, PyAny> {
        match self {
            Self::Integer(integer) => PyInt::new(py, integer).into_any(),
            Self::Alias(_, object) | Self::Object(object) => object,
        }
    }

    fn of_number(label: &Bound<'py, PyAny>) -> PyResult<Self> {
        let py = label.py();
        label.hash()?;
        let index = match label.is_instance_of::<PyFloat>() {
            true => None,
            false => unless_refused(py, label.extract::<i64>())?,
        };
        let integer = match index {
            None => {
                let truncated = py.get_type::<PyInt>().call1((label,));
                unless_refused(py, truncated.and_then(|integer| integer.extract()))?
            }
            some => some,
        };
        Ok(match integer {
            Some(integer) if unless_refused(py, label.eq(integer))? == Some(true) => {
                if index.is_some() && !label.is_instance_of::<PyInt>() {
                    Self::Integer(integer)
                } else {
                    Self::Alias(integer, label.clone())
                }
            }
            _ => Self::Object(label.clone()),
        })
    }
}

/// Whether the type converts to `int` or `float` at all.
fn is_number(object: &Bound<'_, PyAny>) -> bool {
    // SAFETY: the pointer is to a live object and the thread is attached; the call only reads the
    // type's slots. Asking through attributes would raise and catch an exception for every tuple
    // or user-made label, which costs more than the rest of an update.
    unsafe { pyo3::ffi::PyNumber_Check(object.as_ptr()) == 1 }
}

/// None for an ordinary exception. Ctrl-C and the like go on up.
fn unless_refused<T>(py: Python<'_>, result: PyResult<T>) -> PyResult<Option<T>> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(error) if error.is_instance_of::<PyException>(py) => Ok(None),
        Err(error) => Err(error),
    }
}
