//! A depth-first forest of the links: its blocks, and two sums that tell about a cut from its arcs.
//!
//! The *flux* adds up to the measure of a side, and the *signatures* of any cut cancel. Blocks are
//! found by Hopcroft and Tarjan's low points. All of it takes O(n + m) time.

use super::links::Links;
use super::sides::{Measure, SideRule, measure};
use crate::Result;
use crate::control::{Meter, threshold};
use crate::flow::multigraph::{ArcId, Multigraph, NONE, edge_of, reverse, scrambled};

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
    component_size: u32,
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
    /// By class: the total size of its subtree, and of its component. Empty without sizes.
    sizes: Vec<[u128; 2]>,
}

impl Forest {
    /// Grows a tree from each of the `roots` that is in none yet. Other components are left out.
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
            sizes: Vec::new(),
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

    /// Makes the measures count the given size of each vertex.
    pub(super) fn add_sizes(
        &mut self,
        links: &Links,
        sizes: &[u128],
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        self.sizes = meter.zeroed(self.nodes.len())?;
        let parent_of =
            |v: usize| Some(links.network.tail(self.nodes[v].arc_from_parent()?) as usize);
        for v in self.preorder.iter().rev().map(|&v| v as usize) {
            let members = links.members.get(v);
            meter.add(members.len())?;
            self.sizes[v][0] += members.iter().filter_map(|v| sizes.get(v.index())).sum::<u128>();
            if let Some(parent) = parent_of(v) {
                self.sizes[parent][0] += self.sizes[v][0];
            }
        }
        for v in self.preorder.iter().map(|&v| v as usize) {
            self.sizes[v][1] =
                parent_of(v).map_or(self.sizes[v][0], |parent| self.sizes[parent][1]);
        }
        Ok(())
    }

    pub(super) fn has_sizes(&self) -> bool {
        !self.sizes.is_empty()
    }

    fn subtree(&self, v: u32) -> Measure {
        measure(self.sizes.get(v as usize).map_or(0, |sizes| sizes[0]), self.nodes[v as usize].size)
    }

    pub(super) fn component(&self, v: u32) -> Measure {
        let size = self.sizes.get(v as usize).map_or(0, |sizes| sizes[1]);
        measure(size, self.nodes[v as usize].component_size)
    }

    /// The measure of the vertices whose path to the root takes the arc, less those whose path takes
    /// its reverse. Over the arcs that leave a side, these add up to its measure, or to minus that of
    /// the other side if it holds the root.
    pub(super) fn flux(&self, network: &Multigraph, arc: ArcId) -> Measure {
        let (tail, head) = (network.tail(arc), network.head(arc));
        if self.nodes[head as usize].arc_from_parent == arc {
            -self.subtree(head)
        } else if self.nodes[tail as usize].arc_from_parent == reverse(arc) {
            self.subtree(tail)
        } else {
            0
        }
    }

    /// The links, with every block a component of its own: a minimal cut lies within one block.
    /// The *entry* of a block, its class nearest to the root, gets a new number there, after those of
    /// all classes. Blocks that have no cut with a large enough side are left out.
    pub(super) fn split_into_blocks(
        &mut self,
        network: &Multigraph,
        rule: SideRule,
        meter: &mut Meter<'_>,
    ) -> Result<Multigraph> {
        meter.claim(size_of::<Measure>() * self.nodes.len() + size_of_val(network.ends()))?;
        let class_count = self.nodes.len() as u32;
        // The vertices that a class stands for in a block are those that reach the block there.
        let mut stands_for: Vec<_> = (0..class_count).map(|v| self.subtree(v)).collect();
        // By block, the most that a side can have. No side has the entry, if there are sources.
        let mut most = Vec::new();
        for &v in &self.preorder {
            meter.add(1)?;
            let node = &self.nodes[v as usize];
            let Some(parent) = node.arc_from_parent().map(|arc| network.tail(arc) as usize) else {
                continue;
            };
            self.nodes[v as usize].block = if node.low < self.nodes[parent].place {
                stands_for[parent] -= self.subtree(v);
                self.nodes[parent].block
            } else {
                meter.make_room(&mut most, 1)?;
                most.push(self.subtree(v));
                most.len() as u32 - 1
            };
        }
        for v in (0..class_count).filter(|_| !rule.has_sources) {
            if let Some(most) = most.get_mut(self.nodes[v as usize].block as usize) {
                let total = self.component(v);
                *most = (total / 2).min(total - stands_for[v as usize]).min(*most);
            }
        }
        drop(stands_for);
        let ends = network.ends().iter().map(|&ends| {
            let [a, b] = ends.map(|v| &self.nodes[v as usize]);
            let block = if a.place > b.place { a.block } else { b.block };
            let is_wanted = most.get(block as usize).is_some_and(|&most| most >= rule.least);
            ends.map(|v| match self.nodes[v as usize].block {
                _ if !is_wanted => NONE,
                own if own == block => v,
                _ => class_count + block,
            })
        });
        Multigraph::new(self.nodes.len() + most.len(), ends.collect(), meter)
    }
}
