//! A depth-first forest of the links: its blocks, and two sums that tell about a cut from its arcs.

use super::links::Links;
use super::network::{ArcId, NONE, Network, edge_of, reverse, scrambled};
use crate::Result;
use crate::control::{Meter, threshold};

/// Up to this many links, signatures have so few bits that they often cancel by chance. It lets the
/// tests reach what is done then.
const MOST_WITH_SHORT_SIGNATURES: usize = threshold(0, 100);

#[derive(Clone)]
pub(super) struct Node {
    arc_from_parent: ArcId,
    /// Its place in the preorder.
    place: u32,
    /// The least place next to its subtree.
    low: u32,
    /// The block of the link to its parent.
    block: u32,
    /// The number of the graph's vertices in its subtree.
    pub(super) size: u32,
    /// The number of the graph's vertices in its component.
    pub(super) component_size: u32,
}

impl Node {
    pub(super) fn arc_from_parent(&self) -> Option<ArcId> {
        (self.arc_from_parent != NONE).then_some(self.arc_from_parent)
    }
}

pub(super) struct Forest {
    pub(super) preorder: Vec<u32>,
    /// By class.
    pub(super) nodes: Vec<Node>,
    /// By link. A link outside the forest has random bits, which are also added, modulo 2, to the
    /// links of the cycle that it closes. A cut crosses every cycle an even number of times, so
    /// its signatures cancel.
    pub(super) signatures: Vec<u64>,
}

impl Forest {
    /// The root of each tree holds the lowest vertex of its component.
    pub(super) fn new(
        links: &Links,
        roots: impl Iterator<Item = u32>,
        meter: &mut Meter<'_>,
    ) -> Result<Self> {
        let network = &links.network;
        meter.claim((size_of::<Node>() + 4) * network.vertex_count() + 8 * network.ends().len())?;
        let unseen = Node {
            arc_from_parent: NONE,
            place: NONE,
            low: NONE,
            block: NONE,
            size: 0,
            component_size: 0,
        };
        let mut forest = Self {
            preorder: Vec::with_capacity(network.vertex_count()),
            nodes: vec![unseen; network.vertex_count()],
            signatures: vec![0; network.ends().len()],
        };
        let mut stack = Vec::new();
        for root in roots {
            if forest.nodes[root as usize].place == NONE {
                forest.grow_tree(links, root, &mut stack, meter)?;
            }
        }
        Ok(forest)
    }

    /// The stack holds each class on the way down, with how far its row has been read and the sum
    /// of the signatures so far.
    fn grow_tree(
        &mut self,
        links: &Links,
        root: u32,
        stack: &mut Vec<(u32, u32, u64)>,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let first = self.preorder.len();
        let bits = if self.signatures.len() > MOST_WITH_SHORT_SIGNATURES { u64::MAX } else { 31 };
        self.enter(links, root, NONE);
        stack.push((root, 0, 0));
        while let Some((v, read, signature)) = stack.last_mut() {
            meter.add(1)?;
            let Node { arc_from_parent, low, size, .. } = self.nodes[*v as usize];
            let Some(&(head, arc)) = links.network.row(*v).get(*read as usize) else {
                let signature = *signature;
                stack.pop();
                if let Some((parent, _, sum)) = stack.last_mut() {
                    self.signatures[edge_of(arc_from_parent)] = signature;
                    *sum ^= signature;
                    let parent = &mut self.nodes[*parent as usize];
                    (parent.low, parent.size) = (parent.low.min(low), parent.size + size);
                }
                continue;
            };
            *read += 1;
            let place = self.nodes[head as usize].place;
            if place == NONE {
                self.enter(links, head, arc);
                meter.make_room(stack, 1)?;
                stack.push((head, 0, 0));
            } else if reverse(arc) != arc_from_parent {
                self.nodes[*v as usize].low = low.min(place);
                self.signatures[edge_of(arc)] = scrambled(edge_of(arc)) & bits;
                *signature ^= self.signatures[edge_of(arc)];
            }
        }
        let component_size = self.nodes[root as usize].size;
        for &v in &self.preorder[first..] {
            self.nodes[v as usize].component_size = component_size;
        }
        Ok(())
    }

    fn enter(&mut self, links: &Links, v: u32, arc_from_parent: ArcId) {
        let (node, place) = (&mut self.nodes[v as usize], self.preorder.len() as u32);
        (node.arc_from_parent, node.place, node.low) = (arc_from_parent, place, place);
        node.size = links.members.get(v as usize).len() as u32;
        self.preorder.push(v);
    }

    /// How many vertices have their way to the root over the arc, less those that come against it.
    /// Over the arcs that leave a side, these add up to its size, or to minus the size of the other
    /// side if it holds the root.
    pub(super) fn flux(&self, network: &Network, arc: ArcId) -> i64 {
        let [tail, head] = [network.tail(arc), network.head(arc)].map(|v| &self.nodes[v as usize]);
        if head.arc_from_parent == arc {
            -i64::from(head.size)
        } else if tail.arc_from_parent == reverse(arc) {
            i64::from(tail.size)
        } else {
            0
        }
    }

    /// The links, with every block a component of its own: a minimal cut lies within one block.
    /// The first class of a block gets a new number there. Blocks that have no cut with `min_side`
    /// vertices on each side are left out.
    pub(super) fn split_into_blocks(
        &mut self,
        network: &Network,
        min_side: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Network> {
        meter.claim(4 * self.nodes.len() + size_of_val(network.ends()))?;
        // The vertices that a class stands for in a block are those that reach the block there.
        let mut stands_for: Vec<_> = self.nodes.iter().map(|node| node.size).collect();
        let mut heaviest = Vec::new();
        for &v in &self.preorder {
            meter.add(1)?;
            let node = &self.nodes[v as usize];
            let Some(parent) = node.arc_from_parent().map(|arc| network.tail(arc) as usize) else {
                continue;
            };
            self.nodes[v as usize].block = if node.low < self.nodes[parent].place {
                stands_for[parent] -= node.size;
                self.nodes[parent].block
            } else {
                heaviest.push(node.component_size - node.size);
                heaviest.len() as u32 - 1
            };
        }
        for (node, &count) in self.nodes.iter().zip(&stands_for) {
            if let Some(heaviest) = heaviest.get_mut(node.block as usize) {
                *heaviest = count.max(*heaviest);
            }
        }
        let class_count = self.nodes.len() as u32;
        let ends = network.ends().iter().map(|&ends| {
            let [a, b] = ends.map(|v| &self.nodes[v as usize]);
            let Node { block, component_size, .. } = *if a.place > b.place { a } else { b };
            let most = (component_size / 2).min(component_size - heaviest[block as usize]);
            ends.map(|v| match self.nodes[v as usize].block {
                _ if (most as usize) < min_side => NONE,
                own if own == block => v,
                _ => class_count + block,
            })
        });
        Network::new(self.nodes.len() + heaviest.len(), ends.collect(), meter)
    }
}
