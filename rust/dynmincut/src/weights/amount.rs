//! Weights as they come in and go out: integers or floats.

use dynmincut_core::support::Control;
use dynmincut_core::{Error, MAX_TOTAL_WEIGHT, Weight};
use dynmincut_io::Number;
use ndarray::ArrayView1;

use crate::error::Failure;
use crate::integers::{ROWS_PER_TASK, WORK_PER_ROW};
use crate::memory;

/// A weight or a cut's value: finite and not negative.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Amount {
    /// An integer.
    Int(Weight),
    /// A float, which stands for the decimal that it prints as.
    Float(f64),
}

impl Amount {
    /// The weight of an edge that was given none.
    pub const ONE: Self = Self::Int(1);

    /// The nearest float.
    pub fn to_f64(self) -> f64 {
        match self {
            Self::Int(weight) => weight as f64,
            Self::Float(weight) => weight,
        }
    }

    /// For a value of a graph of integers, which is at most its total weight.
    pub fn to_i64(self) -> i64 {
        match self {
            Self::Int(weight) => weight as i64,
            Self::Float(weight) => weight as i64,
        }
    }

    /// Whether it is 0, of either kind.
    pub fn is_zero(self) -> bool {
        match self {
            Self::Int(weight) => weight == 0,
            Self::Float(weight) => weight == 0.0,
        }
    }
}

impl From<Amount> for Number {
    fn from(amount: Amount) -> Self {
        match amount {
            Amount::Int(_) => Self::Integer(amount.to_i64()),
            Amount::Float(weight) => Self::Float(weight),
        }
    }
}

/// Weight to add or to take off.
#[derive(Clone, Copy, Debug)]
pub struct Change {
    /// How much, without the sign.
    pub amount: Amount,
    /// Whether it is taken off.
    pub negative: bool,
}

impl Change {
    /// Splits a number into its sign and amount. Fails if it is not finite.
    #[inline]
    pub fn new(number: impl Into<Number>) -> Result<Self, Failure> {
        match number.into() {
            Number::Integer(change) => Ok(change.into()),
            Number::Float(change) if change.is_finite() => Ok(change.into()),
            Number::Float(change) => Err(Failure::NotFinite(change)),
        }
    }

    /// The amount as the weight of an edge. Fails if the change is negative.
    #[inline]
    pub fn into_weight(self) -> Result<Amount, Failure> {
        if self.negative { Err(Failure::Negative) } else { Ok(self.amount) }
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
pub enum Amounts {
    /// Every edge weighs 1.
    Ones,
    /// An integer for each edge.
    Ints(Vec<Weight>),
    /// A float for each edge.
    Floats(Vec<f64>),
}

impl Amounts {
    /// As [`Self::from_array`]. Weights that are all 1 need no copy.
    pub fn from_integers(
        array: ArrayView1<'_, i64>,
        control: Control<'_>,
    ) -> Result<Result<Self, usize>, Failure> {
        let tasks = array.axis_chunks_iter(ndarray::Axis(0), ROWS_PER_TASK);
        let has_other = control.fold(WORK_PER_ROW * array.len(), tasks, |has_other, weights| {
            *has_other = *has_other || weights.fold(0, |bits, weight| bits | (weight ^ 1)) != 0;
        })?;
        if has_other.contains(&true) {
            return Self::from_array(array, |weight| weight.try_into().ok(), Self::Ints, control);
        }
        Ok(Ok(Self::Ones))
    }

    /// Copies an array, or finds its first row that is no weight.
    pub fn from_array<T: Copy + Sync, W: bytemuck::Zeroable + Send>(
        array: ArrayView1<'_, T>,
        accept: impl Fn(T) -> Option<W> + Sync,
        wrap: fn(Vec<W>) -> Self,
        control: Control<'_>,
    ) -> Result<Result<Self, usize>, Failure> {
        memory::require(array.len().saturating_mul(size_of::<W>()))?;
        let mut weights = bytemuck::zeroed_vec(array.len());
        let tasks = weights.chunks_mut(ROWS_PER_TASK).enumerate();
        let copy = |first_bad_row: &mut Option<usize>, (task, weights): (usize, &mut [W])| {
            for (copy, row) in weights.iter_mut().zip(task * ROWS_PER_TASK..) {
                match accept(array[row]) {
                    Some(weight) => *copy = weight,
                    None => _ = first_bad_row.get_or_insert(row),
                }
            }
        };
        let bad_rows = control.fold(WORK_PER_ROW * array.len(), tasks, copy)?;
        Ok(bad_rows.into_iter().flatten().min().map_or(Ok(wrap(weights)), Err))
    }

    /// The weight of an edge.
    #[inline]
    pub fn get(&self, edge: usize) -> Amount {
        match self {
            Self::Ones => Amount::ONE,
            Self::Ints(weights) => Amount::Int(weights[edge]),
            Self::Floats(weights) => Amount::Float(weights[edge]),
        }
    }

    /// Sets the weight of the next edge, which is number `edge`, in the leanest form that holds all.
    pub fn push(&mut self, edge: usize, amount: Amount) -> Result<(), Failure> {
        match (&mut *self, amount) {
            (_, Amount::Int(weight)) if weight > MAX_TOTAL_WEIGHT => {
                Err(Error::TooMuchWeight.into())
            }
            (Self::Ones, Amount::ONE) => Ok(()),
            (Self::Ints(weights), Amount::Int(weight)) => memory::push(weights, weight),
            (Self::Floats(weights), _) => memory::push(weights, amount.to_f64()),
            (Self::Ones, _) => {
                memory::require(edge * size_of::<Weight>())?;
                *self = Self::Ints(vec![1; edge]);
                self.push(edge, amount)
            }
            (Self::Ints(weights), Amount::Float(_)) => {
                // The items keep their size, so the allocation is reused.
                let weights = std::mem::take(weights).into_iter();
                *self = Self::Floats(weights.map(|weight| weight as f64).collect());
                self.push(edge, amount)
            }
        }
    }
}
