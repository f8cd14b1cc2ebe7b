//! Floats that one scale cannot hold, taken in bands from the top.
//!
//! Each band is solved on a mirror. What it has settled is contracted, and the weight inside makes
//! room for a finer scale in the next band.

use dynmincut_core::Vertex;

use crate::weights::ledger::Pair;
use crate::weights::mirror::{Direction, Mirror};
use crate::weights::scale::Scale;
use crate::weights::{Exact, Result, WeightedGraph};

#[derive(Default)]
pub(super) struct Bands {
    /// Once a band has been contracted, the bound on the ids and the true edges that are left.
    left: Option<(usize, Vec<(Pair, Exact)>)>,
    last_places: Option<i32>,
}

impl Bands {
    pub(super) fn has_edges(&self) -> bool {
        self.left.as_ref().is_none_or(|(_, edges)| !edges.is_empty())
    }

    /// What is left of the graph, at the finest scale that holds it.
    pub(super) fn mirror(&self, graph: &WeightedGraph, direction: Direction) -> Result<Mirror> {
        match &self.left {
            None => graph.mirror(None, direction),
            Some((id_bound, edges)) => graph.mirror_of_edges(*id_bound, edges, direction),
        }
    }

    /// Notes this band's scale, and tells whether it is finer than the last one's. While it is,
    /// values that are not precise enough can hope for a finer one still.
    pub(super) fn enter(&mut self, scale: Scale) -> bool {
        self.last_places.replace(scale.places) < Some(scale.places)
    }

    /// Goes on to the edges between classes, which are numbered below `id_bound`.
    pub(super) fn contract(
        &mut self,
        graph: &WeightedGraph,
        class_of: &[Vertex],
        id_bound: usize,
    ) -> Result<()> {
        let crosses = |ends: &mut Pair| {
            *ends = ends.map(|end| class_of[end]);
            ends[0] != ends[1]
        };
        let edges = match self.left.take() {
            None => graph.true_edges(crosses)?,
            Some((_, mut edges)) => {
                edges.retain_mut(|(ends, _)| crosses(ends));
                edges
            }
        };
        self.left = Some((id_bound, edges));
        Ok(())
    }
}
