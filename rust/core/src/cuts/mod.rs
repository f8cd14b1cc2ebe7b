//! Every minimal cut up to a value, lightest first. A *minimal* cut leaves two connected parts.
//!
//! The listing shrinks the graph in three steps: `links` contracts what no light cut separates,
//! `forest` splits the rest into blocks (biconnected components), and `chains` takes each path as one
//! edge. `search` finds the cuts of the skeleton that is left, and `family` turns each into cuts of
//! the graph. `stage` runs all that for one range of values, and `sides` says which sides are wanted.
//!
//! Shrinking takes about O(m log m) time. Then each vertex costs one flow, and each cut of k edges
//! at most 2k more, all of which stop at the value that is due and are mostly local.

mod chains;
mod family;
mod forest;
mod growth;
mod links;
mod minimal;
mod search;
mod sides;
mod stage;
#[cfg(test)]
mod tests;

use std::fmt;
use std::sync::Arc;

use crate::flow::multigraph::ArcId;
use links::{Atlas, Classes};
pub use sides::Sides;
pub(crate) use sides::{Measure, count_of_measure, measure, size_of_measure};
use stage::Stage;

use crate::control::{Control, Meter, threshold};
use crate::graph::{Graph, Vertex, Weight};
use crate::solve::Reduction;
use crate::{DynamicMinCut, Result};

/// An early stage ends below the degrees of all vertices but one in so many. Each stage finds the
/// cuts of the one before again, so they are few and far apart.
const LIGHT_SHARES: [usize; 2] = [threshold(64, 4), threshold(8, 2)];
/// An early stage pays only if the listing goes on to so many times its bound.
const STAGE_GAP: Weight = threshold(4, 1) as Weight;
/// Flows may contract the graph for an early stage, for so many passes over it.
const STAGE_PASSES: usize = 4;
/// A smaller graph is searched whole within milliseconds.
const FEWEST_FOR_STAGES: usize = threshold(2048, 4);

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
        CutsUpTo::new(&self.graph, max_value, sides.clone(), self.control())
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
    fn new(
        graph: &Graph,
        max_value: Weight,
        sides: Sides,
        control: Control<'static>,
    ) -> Result<Self> {
        let max_value = max_value.min(graph.total_weight());
        let stage = next_stage(graph, [0, max_value], &sides, control)?;
        let is_last = stage.max_value == max_value;
        let graph = if is_last { None } else { Some(graph.try_clone(&mut control.meter())?) };
        Ok(Self { stage, graph, max_value, sides, control })
    }

    fn advance(&mut self, meter: &mut Meter<'_>) -> Result<Option<MinimalCut>> {
        loop {
            let cut = self.stage.next(meter)?;
            let (None, Some(graph)) = (&cut, &self.graph) else { return Ok(cut) };
            let values = [self.stage.max_value, self.max_value];
            self.stage = next_stage(graph, values, &self.sides, self.control)?;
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

/// The stage for the values after `listed_up_to`.
///
/// Under a high bound nothing can be contracted, though the caller may want only the first few cuts.
/// So the values below most degrees get an early stage, if contracting for them halves the graph.
fn next_stage(
    graph: &Graph,
    [listed_up_to, max_value]: [Weight; 2],
    sides: &Sides,
    control: Control<'_>,
) -> Result<Stage> {
    let meter = &mut control.meter();
    meter.claim(graph.vertex_count() * size_of::<Weight>())?;
    let mut degrees: Vec<_> = graph.vertices().map(|v| graph.degree(v)).collect();
    // The cut around a vertex that is not above the bound keeps it out of every class.
    let may_contract = degrees.iter().any(|&degree| degree > max_value);
    let early_bound = (degrees.len() >= FEWEST_FOR_STAGES)
        .then(|| LIGHT_SHARES.map(|share| degrees.len() / share))
        .into_iter()
        .flatten()
        .map(|rank| degrees.select_nth_unstable(rank).1.saturating_sub(1))
        .find(|&bound| bound > listed_up_to)
        .filter(|&bound| bound < max_value / STAGE_GAP);
    drop(degrees);
    if let Some(bound) = early_bound {
        let (mut reduction, _) = Reduction::above(graph, bound + 1, control)?;
        if 4 * reduction.graph().size() > graph.size() {
            reduction.absorb_by_flows(bound + 1, STAGE_PASSES * graph.size(), control)?;
        }
        if 2 * reduction.graph().size() <= graph.size() {
            let classes = Classes::of(reduction);
            return Stage::new(graph, classes, [listed_up_to, bound], sides, meter);
        }
    }
    let classes = match may_contract {
        true => Classes::of(Reduction::above(graph, max_value + 1, control)?.0),
        false => Classes::of_single_vertices(graph, meter)?,
    };
    Stage::new(graph, classes, [listed_up_to, max_value], sides, meter)
}
