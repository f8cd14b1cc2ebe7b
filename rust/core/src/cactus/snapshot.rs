//! The cactus that users get.

use super::LiveCactus;
use super::outline::Outline;
use crate::Result;
use crate::control::Meter;
use crate::graph::{Graph, Groups, Vertex, Weight};

const NO_NODE: u32 = u32::MAX;

/// All minimum cuts of a graph at one moment. Later updates do not change it.
///
/// Removing one tree edge, or two edges of one cycle, splits the nodes into the two sides of a
/// minimum cut, and every minimum cut arises so. A disconnected graph has one node per component
/// and no edges.
#[derive(Clone)]
pub struct Cactus {
    value: Weight,
    pub(super) outline: Outline,
    pub(super) members: Groups<Vertex>,
    node_of: Vec<u32>,
}

impl Cactus {
    /// Linear in the vertices.
    pub(crate) fn of(cactus: &LiveCactus, graph: &Graph, meter: &mut Meter<'_>) -> Result<Self> {
        let outline = Outline::of(cactus, meter)?;
        // A vertex takes its node and its entry there; a node its position and its first entry.
        meter.claim(8 * graph.id_bound() + 12 * cactus.nodes.id_bound())?;
        let mut position_of = vec![NO_NODE; cactus.nodes.id_bound()];
        for (position, &node) in outline.nodes.iter().enumerate() {
            position_of[node] = position as u32;
        }
        let mut node_of = vec![NO_NODE; graph.id_bound()];
        graph.vertices().for_each(|v| node_of[v] = position_of[cactus.node_of(v)]);
        meter.add(graph.id_bound())?;
        let members =
            Groups::by_key(outline.nodes.len(), graph.vertices().map(|v| (node_of[v] as usize, v)));
        Ok(Self { value: cactus.weight(), outline, members, node_of })
    }

    /// The weight of a minimum cut.
    pub fn value(&self) -> Weight {
        self.value
    }

    /// Nodes are numbered from 0 up to this.
    pub fn node_count(&self) -> usize {
        self.members.len()
    }

    /// The vertices of a node, sorted. Some nodes are empty.
    ///
    /// # Panics
    ///
    /// If `node` is not below [`node_count`](Self::node_count).
    pub fn members(&self, node: usize) -> &[Vertex] {
        self.members.get(node)
    }

    /// The node of a vertex, if the graph had that vertex.
    pub fn node_of(&self, v: Vertex) -> Option<usize> {
        self.node_of.get(v.index()).filter(|&&node| node != NO_NODE).map(|&node| node as usize)
    }

    /// The edges on no cycle. Each weighs [`value`](Self::value).
    pub fn tree_edges(&self) -> impl Iterator<Item = (usize, usize)> {
        self.rings()
            .filter(|(_, others)| others.len() == 1)
            .map(|(top, others)| (top, others[0] as usize))
    }

    /// The cycles, each as three or more nodes in order. Their edges weigh half the value.
    pub fn cycles(&self) -> impl Iterator<Item = Vec<usize>> {
        self.rings().filter(|(_, others)| others.len() > 1).map(|(top, others)| {
            std::iter::once(top).chain(others.iter().map(|&node| node as usize)).collect()
        })
    }

    fn rings(&self) -> impl Iterator<Item = (usize, &[u32])> {
        let rings = self.outline.ring_tops.iter().zip(self.outline.ring_bounds.iter());
        rings.map(|(&top, bounds)| (top as usize, &bounds[..bounds.len() - 1]))
    }
}
