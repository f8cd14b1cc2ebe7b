//! Why a call was refused.

use std::fmt;

use dynmincut_core::Error as CoreError;
use dynmincut_io::{self as io, Number};

/// Why a graph refused a call. It is as it was before.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Failure {
    /// A vertex or an edge is missing, a limit was reached, or the call was interrupted.
    Core(CoreError),
    /// More weight was to be taken off an edge than it has.
    NotEnoughWeight {
        /// What the edge weighs.
        held: Number,
    },
    /// A weight is infinite or NaN.
    NotFinite(f64),
    /// A weight is below zero.
    Negative,
    /// The total weight would be more than a float can hold.
    BeyondLargestFloat,
    /// An argument is out of range, or does not suit the others. The text says how.
    BadArgument(&'static str),
    /// An update was tried inside [`Graph::without`](crate::Graph::without).
    UpdateInsideWithout,
}

/// Why a call was refused.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The graph refused it.
    Graph(Failure),
    /// The graph refused the row of this index, and with it all the others.
    Row(usize, Failure),
    /// A file could not be read.
    File(io::Error),
}

/// The result of a call that can be refused.
pub type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn in_row((row, failure): (Option<usize>, Failure)) -> Self {
        row.map_or(Self::Graph(failure), |row| Self::Row(row, failure))
    }
}

impl From<CoreError> for Failure {
    fn from(error: CoreError) -> Self {
        match error {
            CoreError::NotEnoughWeight { held } => {
                Self::NotEnoughWeight { held: Number::Integer(held as i64) }
            }
            other => Self::Core(other),
        }
    }
}

impl<T: Into<Failure>> From<T> for Error {
    fn from(failure: T) -> Self {
        Self::Graph(failure.into())
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const TOO_MUCH: &str = "cannot take that much off an edge that weighs";
        match self {
            Self::Core(error) => error.fmt(f),
            Self::NotEnoughWeight { held: Number::Integer(held) } => write!(f, "{TOO_MUCH} {held}"),
            Self::NotEnoughWeight { held: Number::Float(held) } => write!(f, "{TOO_MUCH} {held:?}"),
            Self::NotFinite(weight) => write!(f, "a weight must be finite, not {weight}"),
            Self::Negative => f.write_str("a weight cannot be negative"),
            Self::BeyondLargestFloat => {
                f.write_str("the total weight would be more than a float can hold")
            }
            Self::BadArgument(cause) => f.write_str(cause),
            Self::UpdateInsideWithout => f.write_str("a graph cannot be updated inside `without`"),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Graph(failure) => failure.fmt(f),
            Self::Row(row, failure) => write!(f, "row {row}: {failure}"),
            Self::File(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}
