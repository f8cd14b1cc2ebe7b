//! The exact global minimum cut of a weighted, undirected graph, kept while edges come and go.
//!
//! A [`Graph`] has labels of any type, and integer or float weights. A float stands for the decimal
//! that it prints as, so sums do not drift and ties are exact.
//!
//! ```
//! use dynmincut::{Graph, Number};
//!
//! let mut graph = Graph::from_edges([("a", "b", 0.1), ("a", "c", 0.2), ("b", "c", 5.0)])?;
//! assert_eq!(graph.min_cut_value()?, Number::Float(0.3));
//!
//! graph.insert_edge("c", "d", 0.25)?;
//! assert_eq!(graph.min_cut()?.side, ["d"]);
//! # Ok::<(), dynmincut::Error>(())
//! ```
//!
//! [`Graph::read`] reads a file, and [`Stream::track`] follows the value along a stream of updates.

mod batch;
mod certificate;
mod columns;
mod crossing;
mod cuts;
mod error;
mod failures;
mod files;
mod graph;
mod integers;
mod matrix;
mod memory;
mod network;
mod numbering;
mod parts;
mod stream;
mod threshold;
mod tracking;
mod tree;
mod weights;

pub use cuts::{MinimalCut, Sides};
pub use dynmincut_core::{CutCount, Error as CoreError, Options};
pub use dynmincut_io::{self as io, Number, Time};
pub use error::{Error, Failure, Result};
pub use files::Label;
pub use graph::{Cut, Graph};
pub use network::{Flow, FlowNetwork};
pub use parts::{Hierarchy, MemberWatch, SubgraphWatch, Subgraphs};
pub use stream::{MemberChange, Stream, Timeline};
pub use threshold::Threshold;
pub use tracking::{Tracking, Window};
pub use tree::CutTree;

/// The layer under the labels, for bindings that bring their own.
///
/// It serves the Python package, which is released together with this crate, and changes with its needs.
///
/// | Job | Types |
/// | --- | --- |
/// | The graph | `WeightedGraph` is a [`Graph`] with dense vertex ids in place of labels |
/// | Numbers | `Amount` is a weight or a value, `Amounts` a column of them, and `Change` one with a sign. `Exact` is a sum of floats without rounding. `Level` is a checked k, and `MaxValue` a checked bound on cuts |
/// | Labels to ids | `IntegerIndex` maps integer labels. `number_integers` and `LabelColumns` number whole columns |
/// | Building | `build_graph` takes edges, `merge_rows` settles repeated pairs, `upper_triangle` reads a sparse matrix, and `certificate_rows` thins rows out |
/// | Many updates | A `Batch` is applied in one call, and `Applied` can take it back |
/// | Cuts | `WeighedCut` is one cut, and `MinCuts` yields all minimum ones. A `Listing` yields each `ListedCut` up to a value that fits the `Sides`; `Separators` and `Outages` yield those through vertices, and combined ones. `crossed_rows` joins each `CutEdge` to a table's rows. `CutTree` has a cut for every pair |
/// | Directed networks | A `WeightedNetwork` takes `VertexAmounts` and `VertexLimits`, and gives a `NetworkCut` and a `NetworkFlow`. `NetworkWords` is all that it holds |
/// | Subgraphs | `Hierarchy` has those for all k, and `Watch` those for one k under updates. A `Roster` tells who has changed subgraph. A `ClusterPiece` is a well-connected cluster |
/// | Streams | A `Tracker` follows one and gives an `Answer` for each time. The rows are `Recorded`, or come through `follow_live` |
/// | Limits | `Control` has the threads and the interrupt. `require`, `reserve` and `push` fail where memory would run out |
pub mod bindings {
    pub use dynmincut_core::Held;
    pub use dynmincut_core::support::directed::Place;
    pub use dynmincut_core::support::{Control, undoing};

    pub use crate::batch::{Applied, Batch};
    pub use crate::certificate::certificate_rows;
    pub use crate::columns::{Fill, LabelColumns};
    pub use crate::crossing::{CutEdge, crossed_rows};
    pub use crate::files::{
        build_graph, has_zeros, is_parted_by_zeros, merge_rows, to_amounts, to_vertices,
    };
    pub use crate::integers::{IntegerIndex, number_integers, renumber};
    pub use crate::matrix::{UpperTriangle, upper_triangle};
    pub use crate::memory::{guarded, push, require, require_graph, reserve};
    pub use crate::tracking::{
        Answer, Column, LiveAnswer, LiveVertex, Members, Naming, Recorded, Roster, Tracker,
        follow_live, time_order, with_expiries,
    };
    pub use crate::weights::{
        Amount, Amounts, Change, ClusterPiece, CutTree, Exact, Hierarchy, Level, ListedCut,
        Listing, MaxValue, MinCuts, NetworkCut, NetworkFlow, NetworkWords, Outages, Separators,
        Sides, VertexAmounts, VertexLimits, Watch, WeighedCut, WeightedGraph, WeightedNetwork,
    };
}

// The paths under which these were released.
#[doc(hidden)]
pub mod unstable {
    pub use crate::bindings::{ClusterPiece as Piece, *};
}
