//! The parts of a graph that hold together.
//!
//! A *k-edge-connected subgraph* is a maximal set of two or more vertices whose induced graph has a
//! minimum cut of at least k. No such set has vertices on both sides of a cut that is lighter than
//! k. So the edges of that cut can be removed, and the sets are what is left when no such cut is.
//!
//! `split` finds them for one k, `hierarchy` for all k, and `watch` keeps them under updates.
//! All three stand on `erosion` where cuts come off in long cascades. `clusters` splits by a threshold that depends on the size.

mod clusters;
mod erosion;
mod hierarchy;
mod peel;
mod remnant;
mod round;
mod sets;
mod split;
#[cfg(test)]
mod tests;
mod watch;

use std::cmp::Reverse;

pub use hierarchy::{Hierarchy, Subgraph};
use split::Splitter;
pub use watch::SubgraphWatch;

use crate::control::Control;
use crate::graph::{Graph, Partition, Vertex, Weight};
use crate::solve::scan;
use crate::{DynamicMinCut, Error, Result};

impl DynamicMinCut {
    /// The connected components, single vertices included, the largest first. Linear time.
    pub fn components(&self) -> Result<Vec<Vec<Vertex>>> {
        let control = self.control();
        let classes = scan(&self.graph, 1, control)?.classes;
        members(&self.graph, &classes, 1, control).map(largest_first)
    }

    /// A new graph whose vertex `i` is `vertices[i]`, with the edges among them. It takes time
    /// linear in their degrees.
    ///
    /// # Panics
    ///
    /// If a vertex is given twice.
    pub fn subgraph(&self, vertices: &[Vertex]) -> Result<Self> {
        if !vertices.iter().all(|&v| self.contains(v)) {
            return Err(Error::NoSuchVertex);
        }
        let mut meter = self.control().meter();
        let graph = self.graph.induced(vertices, &mut meter)?;
        Ok(Self::of(graph, self.options()))
    }

    /// The k-edge-connected subgraphs, the largest first. A `k` of 0 counts as 1.
    ///
    /// It mostly takes a few passes over the graph.
    ///
    /// ```
    /// use dynmincut_core::{DynamicMinCut, Options, Vertex};
    ///
    /// let kite = [[0, 1], [1, 2], [2, 0], [2, 3]].map(|ends| ends.map(Vertex::new));
    /// let graph = DynamicMinCut::from_edges(4, &kite, None, Options::default())?;
    /// assert_eq!(graph.k_edge_subgraphs(2)?, [[0, 1, 2].map(Vertex::new)]);
    /// # Ok::<(), dynmincut_core::Error>(())
    /// ```
    pub fn k_edge_subgraphs(&self, k: Weight) -> Result<Vec<Vec<Vertex>>> {
        Splitter::new(k.max(1), self.control()).subgraphs(&self.graph).map(largest_first)
    }
}

/// The vertices of each class that has `fewest` or more, ascending. `fewest` must be positive.
pub(crate) fn members(
    graph: &Graph,
    classes: &Partition,
    fewest: u32,
    control: Control<'_>,
) -> Result<Vec<Vec<Vertex>>> {
    let keyed = graph.vertices().map(|v| (classes.class_of[v], v));
    lists_by_key(classes.count, keyed, fewest, control)
}

/// The same for any keys below `count`.
pub(crate) fn lists_by_key(
    count: usize,
    keyed: impl Iterator<Item = (Vertex, Vertex)> + Clone,
    fewest: u32,
    control: Control<'_>,
) -> Result<Vec<Vec<Vertex>>> {
    let meter = control.meter();
    // The size of each list, and then its place.
    let mut places: Vec<u32> = meter.zeroed(count)?;
    keyed.clone().for_each(|(key, _)| places[key] += 1);
    let mut lists = Vec::new();
    for place in &mut places {
        let size = std::mem::replace(place, u32::MAX);
        if size >= fewest {
            meter.make_room(&mut lists, 1)?;
            meter.claim(size as usize * size_of::<Vertex>())?;
            *place = lists.len() as u32;
            lists.push(Vec::with_capacity(size as usize));
        }
    }
    for (key, v) in keyed {
        if let Some(list) = lists.get_mut(places[key] as usize) {
            list.push(v);
        }
    }
    Ok(lists)
}

/// Sets of equal size come by their lowest vertex, so the order does not tell how they were found.
pub(crate) fn largest_first(mut sets: Vec<Vec<Vertex>>) -> Vec<Vec<Vertex>> {
    sets.sort_by_cached_key(|set| (Reverse(set.len()), set.iter().min().copied()));
    sets
}
