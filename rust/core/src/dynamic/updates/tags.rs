//! Edges with tags, on which the library builds its float weights. It serves that crate alone.

use super::DynamicMinCut;
use crate::control::Control;
use crate::graph::{Edge, Graph, Held, MAX_TOTAL_WEIGHT, Repeat, Vertex, Weight};
use crate::{Cut, Error, Options, Result};

/// A pair of vertices that was looked up. It holds until the next update.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct Slot {
    pub held: Held,
    ends: [Vertex; 2],
    edge: Option<Edge>,
}

#[doc(hidden)]
impl DynamicMinCut {
    /// Every pair weighs 1 and has the tag of its first row. Its later rows are returned, in their
    /// order and with the lower end first. Loops and rows with a tag of 0 are skipped.
    pub fn from_tagged_edges(
        vertex_count: usize,
        ends: &[[Vertex; 2]],
        tags: &[u64],
        options: Options,
    ) -> Result<(Self, Vec<Repeat>)> {
        let (graph, repeats) =
            Graph::from_tagged_edges(vertex_count, ends, tags, Control::new(&options))?;
        Ok((Self::of(graph, options), repeats))
    }

    /// As [`Self::subgraph`], with the tags.
    pub fn tagged_subgraph(&self, vertices: &[Vertex]) -> Result<Self> {
        let mut part = self.subgraph(vertices)?;
        part.graph.inherit_tags(&self.graph, vertices, &mut self.control().meter())?;
        Ok(part)
    }

    /// The edges and their tags, without the work that was done on them.
    pub fn snapshot(&self) -> Result<Self> {
        Ok(Self::of(self.graph.try_clone(&mut self.control().meter())?, self.options))
    }

    /// A copy with the same ids, other weights and no tags. The function is called for both
    /// directions of each edge, and 0 leaves the edge out. With `fills_holes`, the ids of removed
    /// vertices become vertices without edges.
    pub fn reweighed(
        &self,
        fills_holes: bool,
        new: impl FnMut(Vertex, Vertex, Held) -> Weight,
    ) -> Result<Self> {
        let graph = self.graph.reweighed(fills_holes, &mut self.control().meter(), new)?;
        Ok(Self::of(graph, self.options))
    }

    /// Replaces what every edge holds, or fails and changes nothing. The function is called for
    /// both directions of each edge, and must give a positive weight.
    pub fn retag(&mut self, new: impl FnMut(Vertex, Vertex, Held) -> Held) -> Result<()> {
        self.graph.retag(&mut self.control().meter(), new)?;
        self.journal.clear();
        self.free_outdated_flow();
        self.forget_bounds();
        Ok(())
    }

    /// The edges of a vertex of the graph.
    #[inline]
    pub fn tagged_neighbors(&self, v: Vertex) -> impl ExactSizeIterator<Item = (Vertex, Held)> {
        self.graph.arcs(v).map(|arc| (self.graph.head(arc), self.graph.held(arc)))
    }

    /// What the edge between two vertices of the graph holds. It may scan the shorter row.
    pub fn held(&self, u: Vertex, v: Vertex) -> Held {
        let is_shorter = self.graph.arcs(u).len() <= self.graph.arcs(v).len();
        let arc = if is_shorter { self.graph.peek_arc(u, v) } else { self.graph.peek_arc(v, u) };
        arc.map(|arc| self.graph.held(arc)).unwrap_or_default()
    }

    /// Finds the place of an edge, in amortized constant expected time.
    #[inline]
    pub fn slot(&mut self, u: Vertex, v: Vertex) -> Result<Slot> {
        self.require(u)?;
        self.require(v)?;
        let edge = self.graph.find(u, v);
        let held = edge.map(|edge| self.graph.held(edge.arcs()[0])).unwrap_or_default();
        Ok(Slot { held, ends: [u, v], edge })
    }

    /// Sets the weight and the tag of an edge between distinct vertices, or changes nothing.
    #[inline]
    pub fn put(&mut self, Slot { held, ends: [u, v], edge }: Slot, new: Held) -> Result<()> {
        let more = new.units.saturating_sub(held.units);
        if more > MAX_TOTAL_WEIGHT - self.graph.total_weight() {
            return Err(Error::TooMuchWeight);
        }
        if more > 0 {
            // An edge that is there keeps its place.
            self.make_room(u, v, more)?;
        }
        if new.tag != 0 {
            self.graph.make_room_for_tags(&self.control().meter())?;
        }
        match edge {
            _ if more > 0 => self.add_weight(u, v, more, edge),
            Some(edge) if new.units < held.units => {
                self.take_weight(u, v, edge, held.units - new.units);
            }
            _ => {}
        }
        if new.units > 0 {
            self.graph.tag_edge([u, v], edge, new.tag);
        }
        Ok(())
    }

    /// The cut of which these vertices of the graph are either side.
    pub fn cut_of_side(&self, side: Vec<Vertex>) -> Result<Cut> {
        self.control().claim(Cut::bytes_around(side.len(), &self.graph))?;
        Ok(Cut::around(side, &self.graph))
    }
}
