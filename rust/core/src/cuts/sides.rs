//! Which part of a cut is its side, and how large that is.

use std::sync::Arc;

use crate::graph::{Graph, Vertex};
use crate::{Error, Result};

/// The *measure* of a set of vertices: its total size times 2**32, plus the number of its vertices.
/// So measures add up, compare by size first, and are positive even where all sizes are 0.
pub(crate) type Measure = i128;

const COUNT_BITS: u32 = 32;

pub(crate) fn measure(size: u128, count: u32) -> Measure {
    (size << COUNT_BITS) as Measure + Measure::from(count)
}

pub(crate) fn size_of_measure(measure: Measure) -> u128 {
    measure as u128 >> COUNT_BITS
}

pub(crate) fn count_of_measure(measure: Measure) -> u32 {
    measure as u32
}

/// Which sides [`DynamicMinCut::cuts_up_to_with`](crate::DynamicMinCut::cuts_up_to_with) lists.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Sides {
    /// If there are any, they count as one vertex. Only cuts of their component are listed, and a
    /// cut's side is the part that it cuts off from them. Otherwise that is the smaller part.
    pub sources: Vec<Vertex>,
    /// The size of each vertex, by id; 0 beyond its end. Without it, each has the size 1.
    pub sizes: Option<Arc<[u128]>>,
    /// Cuts whose side has a smaller total size are passed over.
    pub min_side: u128,
}

impl Sides {
    /// The most that all sizes may add up to. It leaves room for sums of measures.
    pub const MAX_TOTAL_SIZE: u128 = 1 << 92;

    pub(crate) fn check(&self, graph: &Graph) -> Result<()> {
        if !self.sources.iter().all(|&v| graph.contains(v)) {
            return Err(Error::NoSuchVertex);
        }
        let total = self
            .sizes
            .iter()
            .flat_map(|sizes| &sizes[..])
            .fold(0, |sum, &size| size.saturating_add(sum));
        if total > Self::MAX_TOTAL_SIZE { Err(Error::TooMuchWeight) } else { Ok(()) }
    }

    pub(super) fn rule(&self) -> SideRule {
        let least = self.min_side.min(Self::MAX_TOTAL_SIZE + 1);
        let least = if self.sizes.is_some() { measure(least, 0) } else { least as Measure };
        SideRule { least: least.max(1), has_sources: !self.sources.is_empty() }
    }
}

/// What the steps of a listing need to know of [`Sides`].
#[derive(Clone, Copy, Default)]
pub(super) struct SideRule {
    /// The least measure of a side; at least 1.
    pub(super) least: Measure,
    /// Whether the side is the part without the root of the spanning tree, instead of the smaller.
    pub(super) has_sources: bool,
}
