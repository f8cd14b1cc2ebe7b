//! Weights as Python gives and takes them.

use std::convert::Infallible;

use dynmincut::bindings::{Amount, Change, Level};
use dynmincut_core::{MAX_TOTAL_WEIGHT, Weight};
use dynmincut_io::{Number, Numbers};
use numpy::IntoPyArray;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt};

use crate::error::{OrRaise, describe};

/// What Python takes for an `int` or a `float`, and for its place in a list.
pub(crate) const BYTES_PER_NUMBER: usize = 32;
pub(crate) const BYTES_PER_ITEM: usize = 8;
/// The least for a place in a set or a dict, which keep a third or more of their slots free.
pub(crate) const BYTES_PER_KEY: usize = 26;

/// An [`Amount`] as an argument or a result.
#[derive(Clone, Copy)]
pub(crate) struct PyAmount(pub(crate) Amount);

impl FromPyObject<'_, '_> for PyAmount {
    type Error = PyErr;

    #[inline]
    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        read_weight(&object).map(Self)
    }
}

impl<'py> IntoPyObject<'py> for PyAmount {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = Infallible;

    #[inline]
    fn into_pyobject(self, py: Python<'py>) -> Result<Self::Output, Infallible> {
        Ok(match self.0 {
            Amount::Int(weight) => weight.into_pyobject(py)?.into_any(),
            Amount::Float(weight) => PyFloat::new(py, weight).into_any(),
        })
    }
}

/// A number that weights are compared with, such as a k. It may be beyond their range.
pub(crate) fn read_bound(name: &str, object: &Bound<'_, PyAny>) -> PyResult<Number> {
    if let Ok(float) = object.cast::<PyFloat>() {
        return Ok(Number::Float(float.value()));
    }
    let Change { amount, negative } = read_change(object).map_err(|error| {
        match error.is_instance_of::<PyTypeError>(object.py()) {
            true => {
                PyTypeError::new_err(format!("{name} must be a number, not {}", describe(object)))
            }
            false => error,
        }
    })?;
    let sign = if negative { -1 } else { 1 };
    Ok(match amount {
        Amount::Int(size) if size <= MAX_TOTAL_WEIGHT => Number::Integer(sign * size as i64),
        _ => Number::Float(object.extract().unwrap_or(sign as f64 * f64::MAX)),
    })
}

pub(crate) fn read_level(k: &Bound<'_, PyAny>) -> PyResult<Level> {
    Level::new(read_bound("k", k)?)
        .map_err(|why| PyValueError::new_err(format!("{why}, not {}", describe(k))))
}

pub(crate) fn to_array(py: Python<'_>, numbers: Numbers) -> Bound<'_, PyAny> {
    match numbers {
        Numbers::Integers(values) => values.into_pyarray(py).into_any(),
        Numbers::Floats(values) => values.into_pyarray(py).into_any(),
    }
}

#[inline]
pub(crate) fn read_weight(object: &Bound<'_, PyAny>) -> PyResult<Amount> {
    read_change(object)?.into_weight().or_raise()
}

/// The value of a number that is `inf` or `-inf`.
pub(crate) fn infinite_value(object: &Bound<'_, PyAny>) -> Option<f64> {
    // A fraction or a decimal may be finite, and yet too large for a float.
    let value = object.extract::<f64>().ok().filter(|value| value.is_infinite())?;
    object.eq(value).is_ok_and(|is_equal| is_equal).then_some(value)
}

/// Reads any real number. An integer beyond 63 bits is left for the graph to refuse, which
/// knows whether it is too much to add or more than an edge has.
#[inline]
pub(crate) fn read_change(object: &Bound<'_, PyAny>) -> PyResult<Change> {
    if object.is_instance_of::<PyFloat>() {
        return Change::new(object.extract::<f64>()?).or_raise();
    }
    match object.extract::<i64>() {
        Ok(change) => Ok(change.into()),
        Err(_) => read_unusual(object),
    }
}

#[cold]
fn read_unusual(object: &Bound<'_, PyAny>) -> PyResult<Change> {
    if object.is_instance_of::<PyInt>() || object.extract::<u64>().is_ok() {
        return Ok(Change { amount: Amount::Int(Weight::MAX), negative: object.lt(0)? });
    }
    let not_a_number = || {
        let found = describe(object);
        PyTypeError::new_err(format!("a weight must be a real number, not {found}"))
    };
    // NumPy's strings, dates and complex numbers would convert, where Python's do not.
    if let Some(dtype) = object.getattr_opt("dtype")?
        && let Some(kind) = dtype.getattr_opt("kind")?
    {
        match kind.extract()? {
            'b' => return Ok(i64::from(object.is_truthy()?).into()),
            'i' | 'u' | 'f' => {}
            _ => return Err(not_a_number()),
        }
    }
    match object.extract::<f64>() {
        Ok(change) if change == 0.0 && object.ne(0)? => Err(PyValueError::new_err(format!(
            "the weight {} is too small for a float",
            describe(object)
        ))),
        Ok(change) => Change::new(change).or_raise(),
        Err(error) if error.is_instance_of::<PyTypeError>(object.py()) => Err(not_a_number()),
        Err(error) => Err(error),
    }
}
