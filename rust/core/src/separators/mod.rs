//! Cuts through vertices. A *separator* is a set of vertices whose removal parts others. Weights play
//! no role here.
//!
//! `minimum` finds a smallest separator, `kept` keeps it under updates, and `listing` gives all minimal
//! ones up to a size. All three run on the one flow of `paths`.

mod blocks;
mod branching;
mod depth_first;
mod kept;
mod listing;
mod minimum;
mod parts;
mod paths;
#[cfg(test)]
pub(crate) mod tests;

pub(crate) use depth_first::DepthFirst;
pub(crate) use kept::KeptSeparator;
pub use listing::{MinimalSeparator, VertexCutsUpTo};
use parts::PartFinder;
pub(crate) use parts::reach;
use paths::{DisjointPaths, Role};

use crate::control::Meter;
use crate::graph::{Graph, Groups, Vertex};
use crate::{DynamicMinCut, Error, Result, Sides};

/// A graph, as far as its shape goes.
pub(crate) trait Adjacency {
    fn row(&self, v: Vertex) -> &[Vertex];
}

impl Adjacency for Graph {
    #[inline]
    fn row(&self, v: Vertex) -> &[Vertex] {
        self.head_slice(self.arcs(v))
    }
}

impl Adjacency for Groups<Vertex> {
    #[inline]
    fn row(&self, v: Vertex) -> &[Vertex] {
        self.get(v.index())
    }
}

/// The shape of a graph, which later updates do not disturb.
pub(crate) fn copy_rows(graph: &Graph, meter: &mut Meter<'_>) -> Result<Groups<Vertex>> {
    let mut rows = Groups::default();
    rows.make_room(graph.id_bound(), 2 * graph.edge_count(), meter)?;
    for v in (0..graph.id_bound()).map(Vertex::new) {
        meter.add(graph.row(v).len() + 1)?;
        rows.push(graph.row(v).iter().copied());
    }
    Ok(rows)
}

/// A cut through vertices.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct VertexCut {
    /// The vertices that it passes through, sorted.
    pub separator: Vec<Vertex>,
    /// The vertices of one side, sorted. All their other neighbours are in the separator.
    pub side: Vec<Vertex>,
}

impl VertexCut {
    fn new(mut separator: Vec<Vertex>, mut side: Vec<Vertex>) -> Self {
        separator.sort_unstable();
        side.sort_unstable();
        Self { separator, side }
    }

    fn size(&self) -> usize {
        self.separator.len()
    }

    fn side_has(&self, v: Vertex) -> bool {
        self.side.binary_search(&v).is_ok()
    }

    fn separator_has(&self, v: Vertex) -> bool {
        self.separator.binary_search(&v).is_ok()
    }

    fn is_crossed_by(&self, [u, v]: [Vertex; 2]) -> bool {
        self.side_has(u) != self.side_has(v) && !self.separator_has(u) && !self.separator_has(v)
    }
}

impl DynamicMinCut {
    /// The fewest vertices whose removal disconnects the graph: 0 if it is in pieces, and n - 1 if it
    /// is complete.
    ///
    /// The first call costs at most a local flow for each vertex. From then on the answer is kept, and
    /// a deleted edge mostly costs one local flow.
    ///
    /// ```
    /// use dynmincut_core::{DynamicMinCut, Options, Vertex};
    ///
    /// let ring: Vec<_> = (0..6).map(|v| [v, (v + 1) % 6].map(Vertex::new)).collect();
    /// let mut graph = DynamicMinCut::from_edges(6, &ring, None, Options::default())?;
    /// assert_eq!(graph.vertex_connectivity()?, 2);
    /// graph.delete_edge(ring[0][0], ring[0][1], None)?;
    /// assert_eq!(graph.vertex_connectivity()?, 1);
    /// # Ok::<(), dynmincut_core::Error>(())
    /// ```
    pub fn vertex_connectivity(&mut self) -> Result<usize> {
        let of_complete_graph = self.vertex_count().saturating_sub(1);
        Ok(self.smallest_separator()?.map_or(of_complete_graph, <[Vertex]>::len))
    }

    fn smallest_separator(&mut self) -> Result<Option<&[Vertex]>> {
        let (count, control) = (self.vertex_count(), self.control());
        if count < 2 {
            return Err(Error::NoCut);
        }
        if self.edge_count() as u64 == count as u64 * (count as u64 - 1) / 2 {
            return Ok(None);
        }
        let cut = self.separator.get(&self.graph, &mut self.journal, &mut self.stats, control)?;
        Ok(Some(&cut.separator))
    }

    /// A cut of [`Self::vertex_connectivity`] vertices, whose side is all that remains but a largest
    /// component. A complete graph has none.
    pub fn min_vertex_cut(&mut self) -> Result<Option<VertexCut>> {
        let Some(separator) = self.smallest_separator()?.map(<[Vertex]>::to_vec) else {
            return Ok(None);
        };
        let (graph, control) = (&self.graph, self.control());
        let Some(&least) = separator.iter().min_by_key(|&&v| graph.row(v).len()) else {
            let components = self.components()?;
            control.claim(graph.vertex_count() * size_of::<Vertex>())?;
            return Ok(Some(VertexCut::new(separator, components[1..].concat())));
        };
        // Every part is adjacent to all of a smallest separator.
        let seeds = graph.row(least).iter().copied();
        let measure = |v| separator.binary_search(&v).is_err().then_some(1);
        let total = (graph.vertex_count() - separator.len()) as i128;
        let meter = &mut control.meter();
        let mut finder = PartFinder::new(graph.id_bound(), meter)?;
        finder.run(graph, seeds, measure, total, meter)?;
        let largest = finder.parts().max_by_key(|(_, part)| part.measure).map(|(id, _)| id);
        let others = finder.parts().filter(|&(id, _)| Some(id) != largest);
        let seeds: Vec<_> = others.map(|(_, part)| part.seed).collect();
        let side = reach(graph, &seeds, &separator, graph.id_bound(), meter)?;
        Ok(Some(VertexCut { separator, side }))
    }

    /// A smallest separator between two sets, which holds no vertex of theirs. Its side is what the
    /// sources still reach, and is as small as can be. There is none if an edge joins the sets.
    ///
    /// It fails with [`Error::NoCut`] if a set is empty, and with [`Error::SameVertex`] if they
    /// overlap. It costs at most a search for each vertex of the separator.
    pub fn vertex_cut_between_sets(
        &self,
        sources: &[Vertex],
        sinks: &[Vertex],
    ) -> Result<Option<VertexCut>> {
        let (graph, meter) = (&self.graph, &mut self.control().meter());
        if !sources.iter().chain(sinks).all(|&v| graph.contains(v)) {
            return Err(Error::NoSuchVertex);
        }
        if sources.is_empty() || sinks.is_empty() {
            return Err(Error::NoCut);
        }
        meter.claim(graph.id_bound() * size_of::<Role>())?;
        let mut roles = vec![Role::Plain; graph.id_bound()];
        sinks.iter().for_each(|&v| roles[v] = Role::Drain);
        let (mut side, mut starts) = (Vec::new(), Vec::new());
        for &v in sources {
            match std::mem::replace(&mut roles[v], Role::Source) {
                Role::Drain => return Err(Error::SameVertex),
                Role::Source => continue,
                _ => meter.add(graph.row(v).len() + 1)?,
            }
            meter.make_room(&mut side, 1)?;
            side.push(v);
            meter.make_room(&mut starts, graph.row(v).len())?;
            starts.extend(graph.row(v));
        }
        let role = |v: Vertex| roles[v];
        let mut paths = DisjointPaths::default();
        paths.reset(graph.id_bound(), meter)?;
        if paths.augment(graph, &starts, role, usize::MAX, meter)? == DisjointPaths::UNBOUNDED {
            return Ok(None);
        }
        meter.make_room(&mut side, paths.reached().len())?;
        side.extend(paths.reached());
        Ok(Some(VertexCut::new(paths.separator(graph, &starts, role), side)))
    }

    /// The vertices that a path joins to `v`, itself included, sorted. It costs their edges.
    pub fn component_of(&self, v: Vertex) -> Result<Vec<Vertex>> {
        if !self.contains(v) {
            return Err(Error::NoSuchVertex);
        }
        reach(&self.graph, &[v], &[], self.graph.id_bound(), &mut self.control().meter())
    }

    /// Every minimal separator of at most `count` vertices, once each, lazily and smallest first.
    ///
    /// A separator is minimal if it leaves two components that are each adjacent to all of it. Sources
    /// count as one vertex that cannot fail, and their component must be one of the two. This call
    /// takes linear time, and so do all separators of one vertex. Each larger size then costs a local
    /// flow for each vertex, and a search of the small parts for each separator.
    ///
    /// ```
    /// use dynmincut_core::{DynamicMinCut, Options, Sides, Vertex};
    ///
    /// let ring: Vec<_> = (0..6).map(|v| [v, (v + 1) % 6].map(Vertex::new)).collect();
    /// let graph = DynamicMinCut::from_edges(6, &ring, None, Options::default())?;
    /// assert_eq!(graph.vertex_cuts_up_to(2, &Sides::default())?.count(), 9);
    /// # Ok::<(), dynmincut_core::Error>(())
    /// ```
    pub fn vertex_cuts_up_to(&self, count: usize, sides: &Sides) -> Result<VertexCutsUpTo> {
        sides.check(&self.graph)?;
        VertexCutsUpTo::new(&self.graph, count, sides, self.control())
    }
}
