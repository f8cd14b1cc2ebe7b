//! Weights as Python gives and takes them.

use std::fmt;

use dynmincut_core::{Error, MAX_TOTAL_WEIGHT, Weight};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyFloat, PyInt};

use crate::error::{Failure, describe};
use crate::memory;

/// A weight or a cut's value: finite and not negative.
#[derive(Clone, Copy, Debug, PartialEq, IntoPyObject)]
pub(crate) enum Amount {
    Int(Weight),
    Float(f64),
}

impl Amount {
    pub(crate) const ONE: Self = Self::Int(1);

    pub(crate) fn to_f64(self) -> f64 {
        match self {
            Self::Int(weight) => weight as f64,
            Self::Float(weight) => weight,
        }
    }

    /// For a value of a graph of integers, which is at most its total weight.
    pub(crate) fn to_i64(self) -> i64 {
        match self {
            Self::Int(weight) => weight as i64,
            Self::Float(weight) => weight as i64,
        }
    }

    pub(crate) fn is_zero(self) -> bool {
        match self {
            Self::Int(weight) => weight == 0,
            Self::Float(weight) => weight == 0.0,
        }
    }
}

impl fmt::Display for Amount {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(weight) => write!(formatter, "{weight}"),
            Self::Float(weight) => write!(formatter, "{weight:?}"),
        }
    }
}

impl FromPyObject<'_, '_> for Amount {
    type Error = PyErr;

    #[inline]
    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        Change::read(&object)?.into_weight()
    }
}

/// Weight to add or to take off.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Change {
    pub(crate) amount: Amount,
    pub(crate) negative: bool,
}

impl Change {
    /// Reads any real number. An integer beyond 63 bits is left for the graph to refuse, which
    /// knows whether it is too much to add or more than an edge has.
    #[inline]
    pub(crate) fn read(object: &Bound<'_, PyAny>) -> PyResult<Self> {
        if object.is_instance_of::<PyFloat>() {
            return Self::finite(object.extract()?);
        }
        match object.extract::<i64>() {
            Ok(change) => Ok(change.into()),
            Err(_) => Self::read_unusual(object),
        }
    }

    #[cold]
    fn read_unusual(object: &Bound<'_, PyAny>) -> PyResult<Self> {
        if object.is_instance_of::<PyInt>() || object.extract::<u64>().is_ok() {
            return Ok(Self { amount: Amount::Int(Weight::MAX), negative: object.lt(0)? });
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
            Ok(change) => Self::finite(change),
            Err(error) if error.is_instance_of::<PyTypeError>(object.py()) => Err(not_a_number()),
            Err(error) => Err(error),
        }
    }

    fn finite(change: f64) -> PyResult<Self> {
        if !change.is_finite() {
            let message = format!("a weight must be finite, not {change}");
            return Err(PyValueError::new_err(message));
        }
        Ok(change.into())
    }

    #[inline]
    pub(crate) fn into_weight(self) -> PyResult<Amount> {
        if self.negative {
            return Err(PyValueError::new_err("a weight cannot be negative"));
        }
        Ok(self.amount)
    }
}

impl From<i64> for Change {
    fn from(change: i64) -> Self {
        Self { amount: Amount::Int(change.unsigned_abs()), negative: change < 0 }
    }
}

impl From<f64> for Change {
    fn from(change: f64) -> Self {
        Self { amount: Amount::Float(change.abs()), negative: change < 0.0 }
    }
}

/// The weight of each edge of a new graph: finite and not negative.
#[derive(Debug)]
pub(crate) enum Amounts {
    Ones,
    Ints(Vec<Weight>),
    Floats(Vec<f64>),
}

impl Amounts {
    /// Sets the weight of the next edge, which is number `edge`, in the leanest form that holds all.
    pub(crate) fn push(&mut self, edge: usize, amount: Amount) -> Result<(), Failure> {
        match (&mut *self, amount) {
            (_, Amount::Int(weight)) if weight > MAX_TOTAL_WEIGHT => {
                Err(Error::TooMuchWeight.into())
            }
            (Self::Ones, Amount::ONE) => Ok(()),
            (Self::Ints(weights), Amount::Int(weight)) => memory::push(weights, weight),
            (Self::Floats(weights), _) => memory::push(weights, amount.to_f64()),
            (Self::Ones, _) => {
                *self = Self::Ints(vec![1; edge]);
                self.push(edge, amount)
            }
            (Self::Ints(weights), Amount::Float(_)) => {
                *self = Self::Floats(weights.iter().map(|&weight| weight as f64).collect());
                self.push(edge, amount)
            }
        }
    }
}
