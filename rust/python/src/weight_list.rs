//! The weights of new edges, as Python gives them: one by one, in an array, or one for all.

use dynmincut::bindings::{Amount, Amounts, Control, push, require};
use dynmincut_core::Weight;
use dynmincut_io::bindings::Goal;
use numpy::{PyArray1, PyArrayMethods};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::error::{OrRaise, in_row};
use crate::interrupt;
use crate::numbers::{infinite_value, read_weight};

type Object<'py> = Bound<'py, PyAny>;

pub(crate) struct WeightList {
    pub(crate) goal: Goal,
    amounts: Amounts,
    count: usize,
    /// These rows hold 0 until the type of the others is known.
    infinite: Vec<usize>,
}

impl WeightList {
    pub(crate) fn new(goal: Goal) -> Self {
        Self { goal, amounts: Amounts::Ones, count: 0, infinite: Vec::new() }
    }

    /// Takes the weight of the next row. One that has none weighs 1.
    #[inline]
    pub(crate) fn push(&mut self, weight: Option<&Object<'_>>) -> PyResult<()> {
        let Some(weight) = weight else { return self.push_amount(Amount::ONE) };
        match read_weight(weight) {
            Ok(amount) => self.push_amount(amount),
            Err(_) if infinite_value(weight).is_some_and(|value| self.goal.admits(value)) => {
                push(&mut self.infinite, self.count).or_raise()?;
                self.push_amount(Amount::Int(0))
            }
            Err(error) => Err(self.explain(weight, error)),
        }
    }

    #[cold]
    fn explain(&self, weight: &Object<'_>, error: PyErr) -> PyErr {
        let is_about_range =
            self.goal.is_network() && error.is_instance_of::<PyValueError>(weight.py());
        match weight.extract() {
            Ok(value) if is_about_range && !self.goal.admits(value) => {
                PyValueError::new_err(self.goal.refusal(value))
            }
            _ => error,
        }
    }

    #[inline]
    pub(crate) fn push_amount(&mut self, amount: Amount) -> PyResult<()> {
        self.count += 1;
        self.amounts.push(self.count - 1, amount).or_raise()
    }

    pub(crate) fn finish(mut self) -> Amounts {
        for row in self.infinite {
            match &mut self.amounts {
                Amounts::Ints(weights) => weights[row] = Weight::MAX,
                Amounts::Floats(weights) => weights[row] = f64::INFINITY,
                Amounts::Ones => unreachable!("the row holds 0"),
            }
        }
        self.amounts
    }

    /// One weight for so many rows.
    pub(crate) fn repeat(mut self, weight: &Object<'_>, rows: usize) -> PyResult<Amounts> {
        self.push(Some(weight))?;
        require(rows * size_of::<Weight>()).or_raise()?;
        Ok(match self.finish() {
            Amounts::Ones => Amounts::Ones,
            Amounts::Ints(one) => Amounts::Ints(vec![one[0]; rows]),
            Amounts::Floats(one) => Amounts::Floats(vec![one[0]; rows]),
        })
    }

    /// A weight for each of so many rows, from an array of int64 or float64 or from an iterable.
    pub(crate) fn read_all(
        mut self,
        weights: &Object<'_>,
        rows: usize,
        control: Control<'static>,
    ) -> PyResult<Amounts> {
        let py = weights.py();
        let goal = self.goal;
        let wrong_length = |found: &dyn std::fmt::Display| {
            let what = if goal.is_network() { "capacities" } else { "weights" };
            PyValueError::new_err(format!("there are {found} {what} for {rows} edges"))
        };
        if weights.hasattr("dtype")? {
            return match weights.len()? {
                count if count == rows => read_array(weights, goal, control),
                count => Err(wrong_length(&count)),
            };
        }
        for (row, weight) in weights.try_iter()?.enumerate() {
            interrupt::pause_at(py, row)?;
            if row == rows {
                return Err(wrong_length(&"too many"));
            }
            self.push(Some(&weight?)).map_err(|error| in_row(py, row, error))?;
        }
        if self.count < rows { Err(wrong_length(&self.count)) } else { Ok(self.finish()) }
    }
}

/// Copies an array of int64 or float64.
fn read_array(weights: &Object<'_>, goal: Goal, control: Control<'static>) -> PyResult<Amounts> {
    let py = weights.py();
    let copied = if let Ok(array) = weights.cast::<PyArray1<i64>>() {
        let array = array.try_readonly()?;
        let array = array.as_array();
        py.detach(|| Amounts::from_integers(array, control))
    } else {
        let array = weights.cast::<PyArray1<f64>>()?.try_readonly()?;
        let (array, accept) = (array.as_array(), |weight| goal.admits(weight).then_some(weight));
        let wrap = if goal.is_network() { Amounts::of_capacities } else { Amounts::Floats };
        py.detach(|| Amounts::from_array(array, accept, wrap, control))
    };
    copied.or_raise()?.or_else(|row| {
        let message = goal.refusal(weights.get_item(row)?.extract()?);
        Err(in_row(py, row, PyValueError::new_err(message)))
    })
}
