//! A depth-first forest with Hopcroft and Tarjan's low points, in O(n + m) time.

use bytemuck::Zeroable;

use crate::Result;
use crate::control::Meter;
use crate::graph::{Graph, Vertex};

use super::Adjacency;

/// The place that all sources share, so that they count as one vertex.
const PLACE_OF_SOURCES: u32 = 1;

#[derive(Clone, Copy, Zeroable)]
struct Node {
    /// It rises along the preorder, and is 0 for a vertex that was not reached.
    place: u32,
    /// The least place next to its subtree.
    low: u32,
    /// A root is its own.
    parent: Vertex,
}

pub(crate) struct DepthFirst {
    pub(crate) preorder: Vec<Vertex>,
    nodes: Vec<Node>,
}

impl DepthFirst {
    /// With sources, each is a root, and only what they reach is covered. Otherwise all is.
    pub(crate) fn new(graph: &Graph, sources: &[Vertex], meter: &mut Meter<'_>) -> Result<Self> {
        let mut forest = Self { preorder: Vec::new(), nodes: meter.zeroed(graph.id_bound())? };
        meter.make_room(&mut forest.preorder, graph.vertex_count())?;
        sources.iter().for_each(|&v| forest.nodes[v].place = PLACE_OF_SOURCES);
        let mut stack = Vec::new();
        for root in graph.vertices() {
            let place = forest.nodes[root].place;
            if place == PLACE_OF_SOURCES || (place == 0 && sources.is_empty()) {
                forest.grow_tree(graph, root, &mut stack, meter)?;
            }
        }
        Ok(forest)
    }

    /// The stack holds the unread neighbours of each vertex above the current one.
    fn grow_tree<'a>(
        &mut self,
        graph: &'a Graph,
        root: Vertex,
        stack: &mut Vec<std::slice::Iter<'a, Vertex>>,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let mut current = root;
        let mut unread = graph.row(root).iter();
        let mut low = self.enter(root, root);
        loop {
            let child = unread.find(|&&v| {
                let place = self.nodes[v].place;
                low = if place == 0 { low } else { low.min(place) };
                place == 0
            });
            self.nodes[current].low = low;
            if let Some(&child) = child {
                meter.add(graph.row(child).len())?;
                meter.make_room(stack, 1)?;
                stack.push(std::mem::replace(&mut unread, graph.row(child).iter()));
                low = self.enter(child, current);
                current = child;
            } else if let Some(above) = stack.pop() {
                unread = above;
                current = self.nodes[current].parent;
                low = low.min(self.nodes[current].low);
            } else {
                return meter.add(1);
            }
        }
    }

    #[inline]
    fn enter(&mut self, v: Vertex, parent: Vertex) -> u32 {
        self.preorder.push(v);
        let node = &mut self.nodes[v];
        node.parent = parent;
        if node.place == 0 {
            node.place = PLACE_OF_SOURCES + self.preorder.len() as u32;
        }
        node.place
    }

    #[inline]
    pub(crate) fn parent(&self, v: Vertex) -> Option<Vertex> {
        Some(self.nodes[v].parent).filter(|&parent| parent != v)
    }

    pub(super) fn is_source(&self, v: Vertex) -> bool {
        self.nodes[v].place == PLACE_OF_SOURCES
    }

    /// Of two neighbours, the earlier is an ancestor of the other, or a source.
    #[inline]
    pub(crate) fn is_earlier(&self, u: Vertex, v: Vertex) -> bool {
        self.nodes[u].place < self.nodes[v].place
    }

    /// Whether its subtree has no neighbour but its parent. It then starts a block.
    #[inline]
    pub(super) fn hangs_on_parent(&self, v: Vertex) -> bool {
        self.parent(v).is_some_and(|parent| self.nodes[v].low >= self.nodes[parent].place)
    }

    /// The subtree of the vertex at this index of the preorder.
    pub(super) fn subtree(&self, index: usize) -> &[Vertex] {
        let (top, later) = (self.preorder[index], &self.preorder[index + 1..]);
        let is_below = |&&v: &&Vertex| self.parent(v).is_some_and(|it| !self.is_earlier(it, top));
        &self.preorder[index..=index + later.iter().take_while(is_below).count()]
    }
}
