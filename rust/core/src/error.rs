//! The crate's one error type.

use std::fmt;

/// Why a call was refused. The graph is as it was before the call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The vertex is not in the graph.
    NoSuchVertex,
    /// The edge is not in the graph.
    NoSuchEdge,
    /// More weight was to be taken off an edge than it has.
    NotEnoughWeight {
        /// What the edge weighs.
        held: u64,
    },
    /// The total weight would pass [`MAX_TOTAL_WEIGHT`](crate::MAX_TOTAL_WEIGHT).
    TooMuchWeight,
    /// The number of vertices would pass [`MAX_VERTICES`](crate::MAX_VERTICES).
    TooManyVertices,
    /// A graph with fewer than two vertices has no cut.
    NoCut,
    /// No cut separates a vertex from itself.
    SameVertex,
    /// A path of infinite capacity leads from a source to a sink, so every cut is infinite.
    Unbounded,
    /// [`Options::interrupt`](crate::Options::interrupt) asked to stop.
    Interrupted,
    /// The next step of the call would not fit in memory.
    OutOfMemory {
        /// What that step needs.
        bytes: usize,
    },
    /// A step of a query has reached its limit on work. The query goes on another way, so no call
    /// ever returns this.
    #[doc(hidden)]
    OutOfWork,
}

/// The result of a call that can be refused.
pub type Result<T> = std::result::Result<T, Error>;

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSuchVertex => f.write_str("no such vertex"),
            Self::NoSuchEdge => f.write_str("no such edge"),
            Self::NotEnoughWeight { held } => write!(f, "the edge weighs only {held}"),
            Self::TooMuchWeight => f.write_str("the total weight would pass 2**63 - 1"),
            Self::TooManyVertices => f.write_str("the number of vertices would pass 2**31 - 1"),
            Self::NoCut => f.write_str("a graph with fewer than two vertices has no cut"),
            Self::SameVertex => f.write_str("no cut separates a vertex from itself"),
            Self::Unbounded => f.write_str("a path of infinite capacity joins a source to a sink"),
            Self::Interrupted => f.write_str("interrupted"),
            Self::OutOfMemory { bytes } => write!(f, "no memory for {} MiB more", bytes >> 20),
            Self::OutOfWork => f.write_str("a step has reached its limit on work"),
        }
    }
}

impl std::error::Error for Error {}
