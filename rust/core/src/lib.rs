//! The exact global minimum cut of a weighted, undirected graph, kept while edges come and go.
//!
//! ```
//! use dynmincut_core::{DynamicMinCut, Options, Vertex};
//!
//! let [a, b, c] = [0, 1, 2].map(Vertex::new);
//! let ends = [[a, b], [b, c], [a, c]];
//! let mut graph = DynamicMinCut::from_edges(3, &ends, Some(&[3, 1, 1]), Options::default())?;
//! assert_eq!(graph.min_cut_value()?, 2);
//!
//! graph.insert_edge(b, c, 4)?;
//! let cut = graph.min_cut()?;
//! assert_eq!((cut.value, cut.side), (4, vec![a]));
//! # Ok::<(), dynmincut_core::Error>(())
//! ```
//!
//! The modules build on one another in this order: `graph`, `flow`, `cactus`, `solve`, `dynamic`,
//! `parts`, `cuts`, `tree`, `separators`, `outages`.

mod cactus;
mod control;
mod cuts;
mod dynamic;
mod error;
mod flow;
mod graph;
#[cfg(feature = "unstable-kernels")]
#[doc(hidden)]
pub mod kernels;
mod outages;
mod parts;
mod separators;
mod solve;
pub mod support;
#[cfg(test)]
mod testing;
mod tree;

pub use cactus::{Cactus, Cut, CutCount, MinCuts};
pub use control::Options;
pub use cuts::{CutsUpTo, MinimalCut, Sides};
pub use dynamic::{DynamicMinCut, Stats};
pub use error::{Error, Result};
#[doc(hidden)]
pub use graph::Held;
pub use graph::{MAX_TOTAL_WEIGHT, MAX_VERTICES, Vertex, Weight};
#[doc(hidden)]
pub use outages::OutageRanking;
pub use parts::{Hierarchy, Subgraph, SubgraphWatch};
pub use separators::{MinimalSeparator, VertexCut, VertexCutsUpTo};
pub use solve::sparse_certificate;
pub use tree::CutTree;

// The name under which it was released.
#[doc(hidden)]
pub use support as unstable;
