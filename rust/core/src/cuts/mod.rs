//! Every minimal cut up to a value, lightest first. A *minimal* cut leaves two connected parts.
//!
//! The listing shrinks the graph in three steps: `links` contracts what no light cut separates,
//! `forest` splits the rest into blocks (biconnected components), and `chains` takes each path as one
//! edge. `search` finds the cuts of the skeleton that is left, and `family` turns each into cuts of
//! the graph. `stage` runs all that for one of the `ranges` of values, and `sides` says which sides are wanted.
//!
//! Shrinking takes about O(m log m) time. Then each vertex costs one flow, and each cut of k edges
//! at most 2k more, all of which stop at the value that is due and are mostly local.

mod chains;
mod family;
mod forest;
mod growth;
mod links;
mod minimal;
mod ranges;
mod search;
mod sides;
mod stage;
#[cfg(test)]
mod tests;

use std::fmt;
use std::sync::Arc;

use crate::flow::multigraph::ArcId;
use links::Atlas;
use ranges::next_stage;
pub use sides::Sides;
pub(crate) use sides::{Measure, count_of_measure, measure, size_of_measure};
use stage::Stage;

use crate::control::{Control, Meter};
use crate::graph::{Graph, Vertex, Weight};
use crate::{DynamicMinCut, Result};

impl DynamicMinCut {
    /// Every minimal cut of at most `max_value`, once each, lazily and lightest first.
    ///
    /// A minimal cut splits one component into two connected parts. Those whose smaller part has
    /// fewer than `min_side` vertices are passed over. This call takes about linear time, and later
    /// updates do not disturb the listing. It then costs a local flow for each vertex, and at most
    /// two for each edge of a cut.
    ///
    /// ```
    /// use dynmincut_core::{DynamicMinCut, Options, Vertex};
    ///
    /// let ring: Vec<_> = (0..6).map(|v| [v, (v + 1) % 6].map(Vertex::new)).collect();
    /// let graph = DynamicMinCut::from_edges(6, &ring, None, Options::default())?;
    /// assert_eq!(graph.cuts_up_to(2, 1)?.count(), 15);
    /// for cut in graph.cuts_up_to(2, 3)? {
    ///     assert_eq!(cut?.side().len(), 3);
    /// }
    /// # Ok::<(), dynmincut_core::Error>(())
    /// ```
    pub fn cuts_up_to(&self, max_value: Weight, min_side: usize) -> Result<CutsUpTo> {
        self.cuts_up_to_with(max_value, &Sides { min_side: min_side as u128, ..Sides::default() })
    }

    /// As [`Self::cuts_up_to`], for the parts that are cut off from some sources, or by the sizes of
    /// the vertices. It costs the same.
    ///
    /// ```
    /// use dynmincut_core::{DynamicMinCut, Options, Sides, Vertex};
    ///
    /// let path: Vec<_> = (0..3).map(|v| [v, v + 1].map(Vertex::new)).collect();
    /// let graph = DynamicMinCut::from_edges(4, &path, None, Options::default())?;
    /// let mut sides = Sides::default();
    /// (sides.sources, sides.sizes, sides.min_side) = (vec![path[0][0]], Some([0, 5, 0, 2].into()), 3);
    /// let cuts: Vec<_> = graph.cuts_up_to_with(1, &sides)?.collect::<Result<_, _>>()?;
    /// assert_eq!((cuts.len(), cuts[0].size(), cuts[0].side_len()), (1, 7, 3));
    /// # Ok::<(), dynmincut_core::Error>(())
    /// ```
    pub fn cuts_up_to_with(&self, max_value: Weight, sides: &Sides) -> Result<CutsUpTo> {
        sides.check(&self.graph)?;
        CutsUpTo::new(self, max_value, sides.clone())
    }
}

/// A cut of [`DynamicMinCut::cuts_up_to`]. Its side is built only when it is asked for.
#[derive(Clone)]
pub struct MinimalCut {
    value: Weight,
    side_len: usize,
    size: u128,
    /// The links that leave the side.
    arcs: Vec<ArcId>,
    atlas: Arc<Atlas>,
}

impl MinimalCut {
    /// The total weight of its edges.
    pub fn value(&self) -> Weight {
        self.value
    }

    /// The number of vertices in [`Self::side`], in constant time.
    pub fn side_len(&self) -> usize {
        self.side_len
    }

    /// The total of [`Sides::sizes`] over [`Self::side`], in constant time.
    pub fn size(&self) -> u128 {
        self.size
    }

    /// Of the two parts that the cut makes of its component, the smaller or the one without the
    /// sources, sorted.
    pub fn side(&self) -> Vec<Vertex> {
        let mut side = self.atlas.side(&self.arcs, self.side_len);
        side.sort_unstable();
        side
    }

    /// The edges that cross, sorted, each with its end in the side first.
    pub fn edges(&self) -> Vec<(Vertex, Vertex, Weight)> {
        let mut edges = Vec::with_capacity(self.arcs.len());
        self.atlas.edges(&self.arcs).for_each(|edge| edges.push(edge));
        edges.sort_unstable();
        edges
    }
}

impl fmt::Debug for MinimalCut {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("MinimalCut");
        fields.field("value", &self.value).field("side_len", &self.side_len);
        fields.field("edges", &self.edges()).finish()
    }
}

/// The iterator of [`DynamicMinCut::cuts_up_to`]. After an error it goes on where it was.
pub struct CutsUpTo {
    stage: Stage,
    /// A copy of the graph, for as long as a further stage is to come.
    graph: Option<Graph>,
    max_value: Weight,
    sides: Sides,
    control: Control<'static>,
}

impl CutsUpTo {
    fn new(owner: &DynamicMinCut, max_value: Weight, sides: Sides) -> Result<Self> {
        let (graph, control) = (&owner.graph, owner.control());
        let max_value = max_value.min(graph.total_weight());
        let stage = next_stage(graph, [0, max_value], Some(owner), &sides, control)?;
        let is_last = stage.max_value == max_value;
        let graph = if is_last { None } else { Some(graph.try_clone(&mut control.meter())?) };
        Ok(Self { stage, graph, max_value, sides, control })
    }

    fn advance(&mut self, meter: &mut Meter<'_>) -> Result<Option<MinimalCut>> {
        loop {
            let cut = self.stage.next(meter)?;
            let (None, Some(graph)) = (&cut, &self.graph) else { return Ok(cut) };
            let values = [self.stage.max_value, self.max_value];
            self.stage = next_stage(graph, values, None, &self.sides, self.control)?;
            self.graph.take_if(|_| self.stage.max_value == self.max_value);
        }
    }
}

impl Iterator for CutsUpTo {
    type Item = Result<MinimalCut>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance(&mut self.control.meter()).transpose()
    }
}
