//! The graph contracted to what light cuts can separate, and the way back to its edges and sides.
//!
//! A *link* is all the edges between two classes of vertices. A cut is a list of arcs of links.
//! Building takes O(m log m) time. A cut of k links then gives its side in O(k log k) plus its size.

use std::ops::Range;

use super::forest::Forest;
use crate::control::Meter;
use crate::flow::multigraph::{ArcId, Multigraph, edge_of, is_forward};
use crate::graph::{Graph, Groups, Vertex, Weight};
use crate::solve::Reduction;
use crate::{Error, Result};

type Edge = (Vertex, Vertex, Weight);

pub(super) struct Classes {
    /// By vertex id.
    pub(super) class_of: Vec<Vertex>,
    class_count: usize,
    /// At most so many.
    link_count: usize,
}

impl Classes {
    pub(super) fn of(reduction: Reduction<'_>) -> Self {
        let (contracted, class_of) = reduction.finish();
        Self { class_of, class_count: contracted.id_bound(), link_count: contracted.edge_count() }
    }

    pub(super) fn of_single_vertices(graph: &Graph, meter: &Meter<'_>) -> Result<Self> {
        meter.claim(graph.id_bound() * size_of::<Vertex>())?;
        let class_of = (0..graph.id_bound()).map(Vertex::new).collect();
        Ok(Self { class_of, class_count: graph.id_bound(), link_count: graph.edge_count() })
    }

    pub(super) fn count(&self) -> usize {
        self.class_count
    }

    /// Makes one class of the classes of these vertices, and leaves the others of them empty. A cut
    /// that keeps the vertices together is a cut of the graph, so it still splits no class.
    pub(super) fn join(&mut self, vertices: &[Vertex], meter: &Meter<'_>) -> Result<()> {
        let [first, _, ..] = *vertices else { return Ok(()) };
        let (joint, mut is_joined) = (self.class_of[first], meter.zeroed(self.class_count)?);
        vertices.iter().for_each(|&v| is_joined[self.class_of[v].index()] = true);
        for class in &mut self.class_of {
            if is_joined.get(class.index()) == Some(&true) {
                *class = joint;
            }
        }
        Ok(())
    }
}

pub(super) struct Links {
    /// Its vertices are the classes, and its edges the links.
    pub(super) network: Multigraph,
    pub(super) members: Groups<Vertex>,
    /// By link, in its forward direction.
    pub(super) edges: Groups<Edge>,
}

impl Links {
    pub(super) fn new(graph: &Graph, classes: &Classes, meter: &mut Meter<'_>) -> Result<Self> {
        let Classes { ref class_of, class_count, link_count } = *classes;
        let bytes = 4 * graph.vertex_count() + 8 * class_count + 8 * link_count;
        // Arcs are numbered in 32 bits. So many links would take hundreds of gigabytes.
        if link_count >= 1 << 31 {
            return Err(Error::OutOfMemory { bytes });
        }
        meter.claim(bytes)?;
        let classes = graph.vertices().map(|v| (class_of[v].index(), v));
        let members = Groups::by_key(class_count, classes);
        let (mut ends, mut edges) = (Vec::with_capacity(link_count), Groups::default());
        edges.make_room(link_count, link_count, meter)?;
        let mut leaving = Vec::new();
        for class in (0..class_count).map(Vertex::new) {
            leaving.clear();
            for &u in members.get(class.index()) {
                meter.add(graph.arcs(u).len() + 1)?;
                meter.make_room(&mut leaving, graph.arcs(u).len())?;
                let onward = graph.neighbors(u).filter(|&(v, _)| class_of[v] > class);
                leaving.extend(onward.map(|(v, weight)| (class_of[v], (u, v, weight))));
            }
            edges.make_room(0, leaving.len(), meter)?;
            leaving.sort_unstable();
            for link in leaving.chunk_by(|a, b| a.0 == b.0) {
                ends.push([class, link[0].0].map(|end| end.index() as u32));
                edges.push(link.iter().map(|&(_, edge)| edge));
            }
        }
        Ok(Self { network: Multigraph::new(class_count, ends, meter)?, members, edges })
    }

    pub(super) fn weight(&self, link: usize) -> Weight {
        self.edges.get(link).iter().map(|&(_, _, weight)| weight).sum()
    }
}

/// What all the cuts of one listing share.
pub(super) struct Atlas {
    edges: Groups<Edge>,
    /// The vertices in the preorder of a spanning forest, so that a subtree is a run of them.
    order: Vec<Vertex>,
    /// By link: the run below it, and its arc that leads there. Outside the forest it is empty.
    below: Vec<(Range<u32>, ArcId)>,
    /// Where each component starts in `order`, and where the last one ends.
    component_starts: Vec<u32>,
}

impl Atlas {
    pub(super) fn new(links: Links, forest: Forest, meter: &mut Meter<'_>) -> Result<Self> {
        let vertex_count = links.members.span(0..links.members.len()).len();
        meter.claim(4 * vertex_count + 12 * links.edges.len())?;
        let mut below = vec![(0..0, 0); links.edges.len()];
        let mut order = Vec::with_capacity(vertex_count);
        let mut component_starts = Vec::new();
        for &class in &forest.preorder {
            meter.add(1)?;
            let (node, start) = (&forest.nodes[class as usize], order.len() as u32);
            match node.arc_from_parent() {
                Some(arc) => below[edge_of(arc)] = (start..start + node.size, arc),
                None => component_starts.push(start),
            }
            order.extend(links.members.get(class as usize));
        }
        component_starts.push(order.len() as u32);
        Ok(Self { edges: links.edges, order, below, component_starts })
    }

    /// The edges of the links, each with the tail of its arc first.
    pub(super) fn edges<'a>(&'a self, cut: &'a [ArcId]) -> impl Iterator<Item = Edge> + 'a {
        cut.iter().flat_map(|&arc| {
            let turn = move |&(u, v, w): &Edge| if is_forward(arc) { (u, v, w) } else { (v, u, w) };
            self.edges.get(edge_of(arc)).iter().map(turn)
        })
    }

    /// Whether the arcs leave the *far side*, the one without the root of the spanning tree. The link
    /// of theirs that comes first in the preorder has its upper end on the root's side.
    pub(super) fn leaves_far_side(&self, cut: &[ArcId]) -> bool {
        let links = cut.iter().map(|&arc| (&self.below[edge_of(arc)], arc));
        let first =
            links.filter(|((run, _), _)| !run.is_empty()).min_by_key(|((run, _), _)| run.start);
        first.is_some_and(|((_, downward), arc)| arc != *downward)
    }

    /// The far side, as the bounds of runs of `order`. A vertex
    /// is in it if an odd number of the cut's links lie above it.
    fn far_side(&self, cut: &[ArcId]) -> Vec<u32> {
        let runs = cut.iter().map(|&arc| &self.below[edge_of(arc)].0).filter(|run| !run.is_empty());
        let mut bounds: Vec<_> = runs.flat_map(|run| [run.start, run.end]).collect();
        bounds.sort_unstable();
        bounds
    }

    /// The side that the arcs leave, which has `len` vertices.
    pub(super) fn side(&self, cut: &[ArcId], len: usize) -> Vec<Vertex> {
        let mut bounds = self.far_side(cut);
        if !self.leaves_far_side(cut) {
            let next = self.component_starts.partition_point(|&start| start <= bounds[0]);
            bounds.insert(0, self.component_starts[next - 1]);
            bounds.push(self.component_starts[next]);
        }
        let mut side = Vec::with_capacity(len);
        for run in bounds.chunks(2) {
            side.extend(&self.order[run[0] as usize..run[1] as usize]);
        }
        side
    }
}
