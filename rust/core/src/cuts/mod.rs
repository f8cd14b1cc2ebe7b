//! Where a graph is weak: every minimal cut up to a value, and the cut between two vertices.
//!
//! The listing shrinks the graph in three steps: `links` contracts what no light cut separates,
//! `forest` splits the rest into blocks, and `chains` takes each path as one edge. `search` finds
//! the cuts of the skeleton that is left, and `family` turns each into cuts of the graph.

mod chains;
mod family;
mod flow;
mod forest;
mod growth;
mod links;
mod minimal;
mod network;
mod search;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::fmt;
use std::sync::Arc;

use chains::{Chains, find_chains};
use family::{Family, Odometer};
use forest::Forest;
use growth::{Growth, make_room};
use links::{Atlas, Links};
use network::{ArcId, reverse};
use search::Search;

use crate::control::{Control, Meter};
use crate::graph::{Graph, Vertex, Weight};
use crate::solve::Reduction;
use crate::{Cut, DynamicMinCut, Error, Result};

impl DynamicMinCut {
    /// A lightest cut that separates two vertices, by one maximum flow.
    ///
    /// ```
    /// use dynmincut_core::{DynamicMinCut, Options, Vertex};
    ///
    /// let [a, b, c, d] = [0, 1, 2, 3].map(Vertex::new);
    /// let path = [[a, b], [b, c], [c, d]];
    /// let mut graph = DynamicMinCut::from_edges(4, &path, Some(&[1, 5, 3]), Options::default())?;
    /// assert_eq!(graph.cut_between(b, d)?.edges, [(d, c, 3)]);
    /// # Ok::<(), dynmincut_core::Error>(())
    /// ```
    pub fn cut_between(&mut self, u: Vertex, v: Vertex) -> Result<Cut> {
        let (_, side) = self.separate(u, v)?;
        Ok(Cut::around(side, &self.graph))
    }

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
        CutsUpTo::new(&self.graph, max_value, min_side, self.control())
    }
}

/// A cut of [`DynamicMinCut::cuts_up_to`]. Its side is built only when it is asked for.
#[derive(Clone)]
pub struct MinimalCut {
    value: Weight,
    side_len: usize,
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

    /// The smaller of the two parts that the cut makes of its component, sorted.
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
    atlas: Arc<Atlas>,
    chains: Chains,
    search: Search,
    /// Families that come of earlier ones by a heavier spot of a chain.
    waiting: BinaryHeap<Reverse<Family>>,
    current: Family,
    /// Whether the families that come of the current one are yet to join those waiting.
    has_heirs: bool,
    odometer: Odometer,
    growth: Growth,
    max_value: Weight,
    min_side: usize,
    control: Control<'static>,
}

impl CutsUpTo {
    fn new(
        graph: &Graph,
        max_value: Weight,
        min_side: usize,
        control: Control<'static>,
    ) -> Result<Self> {
        let max_value = max_value.min(graph.total_weight());
        let min_side = min_side.clamp(1, graph.id_bound() + 1);
        let meter = &mut control.meter();
        let (class_of, class_count, link_count) = classes(graph, max_value, control)?;
        // Arcs are numbered in 32 bits. So many links would take hundreds of gigabytes here.
        if link_count >= 1 << 31 {
            return Err(Error::OutOfMemory {
                bytes: link_count.saturating_mul(size_of::<Family>()),
            });
        }
        let links = Links::new(graph, &class_of, [class_count, link_count], meter)?;
        let roots = graph.vertices().map(|v| class_of[v].index() as u32);
        let mut forest = Forest::new(&links, roots, meter)?;
        drop(class_of);
        let blocks = forest.split_into_blocks(&links.network, min_side, meter)?;
        let (mut chains, skeleton) = find_chains(&links, &forest, &blocks, meter)?;
        chains.solos.retain(|&(value, _)| value <= max_value);
        drop(blocks);
        Ok(Self {
            atlas: Arc::new(Atlas::new(links, forest, meter)?),
            chains,
            search: Search::new(skeleton, max_value, meter)?,
            waiting: BinaryHeap::new(),
            current: Family::default(),
            has_heirs: false,
            odometer: Odometer::default(),
            growth: Growth::default(),
            max_value,
            min_side,
            control,
        })
    }

    fn advance(&mut self, meter: &mut Meter<'_>) -> Result<Option<MinimalCut>> {
        loop {
            if let Some((mut arcs, side_len)) = self.odometer.next(&self.chains, meter)? {
                if self.odometer.is_half(side_len) && !self.atlas.leaves_far_side(&arcs) {
                    arcs.iter_mut().for_each(|arc| *arc = reverse(*arc));
                }
                let (value, atlas) = (self.current.value, Arc::clone(&self.atlas));
                return Ok(Some(MinimalCut { value, side_len, arcs, atlas }));
            }
            if !self.take_lightest_family(meter)? {
                return Ok(None);
            }
            self.has_heirs = self.odometer.start(&self.chains, &self.current, self.min_side);
        }
    }

    /// Of equal values, a family that needs no search goes first.
    fn take_lightest_family(&mut self, meter: &mut Meter<'_>) -> Result<bool> {
        if self.has_heirs {
            make_room(&mut self.waiting, self.current.len(), meter)?;
            let heirs: Vec<_> = self.current.heavier(&self.chains, self.max_value).collect();
            self.growth.claim(heirs.len() * self.current.bytes(), meter)?;
            self.waiting.extend(heirs.into_iter().map(Reverse));
            self.has_heirs = false;
        }
        let beyond = self.max_value + 1;
        let waiting = self.waiting.peek().map_or(beyond, |family| family.0.value);
        let (solo, chain) = self.chains.solos.last().copied().unwrap_or((beyond, 0));
        if let Some(arcs) = self.search.next_below(waiting.min(solo), meter)? {
            self.current.reset(&self.chains, arcs);
        } else if solo < waiting {
            self.chains.solos.pop();
            let is_bridge = self.chains.chains[chain as usize].spots.len() == 1;
            let both_ways = [2 * chain + 1, 2 * chain];
            self.current.reset(&self.chains, &both_ways[usize::from(is_bridge)..]);
        } else if let Some(Reverse(family)) = self.waiting.pop() {
            self.current = family;
        } else {
            return Ok(false);
        }
        Ok(true)
    }
}

impl Iterator for CutsUpTo {
    type Item = Result<MinimalCut>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance(&mut self.control.meter()).transpose()
    }
}

/// Classes that no cut up to the value splits, their number, and that of the links between them.
/// Which of those cuts are minimal does not change, since a cut within one is lighter still.
fn classes(
    graph: &Graph,
    max_value: Weight,
    control: Control<'_>,
) -> Result<(Vec<Vertex>, usize, usize)> {
    // The cut around a lighter vertex keeps it out of every class.
    if graph.vertices().any(|v| graph.degree(v) > max_value) {
        let (contracted, class_of) = Reduction::above(graph, max_value + 1, control)?.0.finish();
        return Ok((class_of, contracted.id_bound(), contracted.edge_count()));
    }
    control.claim(graph.id_bound() * size_of::<Vertex>())?;
    Ok(((0..graph.id_bound()).map(Vertex::new).collect(), graph.id_bound(), graph.edge_count()))
}
