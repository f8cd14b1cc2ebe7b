//! The finished tree and its queries.
//!
//! It is laid out in preorder, so a subtree is a range. Each node also has a jump to an ancestor, at
//! distances that let a climb take O(log n) steps (Myers).

use std::ops::Range;

use crate::control::{Control, Meter};
use crate::graph::{Vertex, Weight};
use crate::parts::{largest_first, lists_by_key};
use crate::{Error, Result};

/// In `CutTree::places`: the id is not a vertex.
const ABSENT: u32 = u32::MAX;

/// A Gomory-Hu tree of a graph as it was when the tree was made.
///
/// Taking out an edge leaves the two sides of a minimum cut between its ends. So the lightest edge
/// on the path between any two vertices gives a minimum cut between them.
#[derive(Clone, Debug)]
pub struct CutTree {
    /// The position of each vertex id among the nodes.
    places: Vec<u32>,
    nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug, bytemuck::Zeroable)]
struct Node {
    vertex: Vertex,
    /// The root is its own parent, and its value is `Weight::MAX`.
    parent: u32,
    value: Weight,
    /// The subtree reaches up to this position.
    end: u32,
    jump: u32,
    /// The least value on the path that the jump spans.
    least: Weight,
}

/// A vertex while the tree is rooted. Its edges are combined by exclusive or, so when only one is
/// left, that is the edge to its parent.
#[derive(Clone, Copy, bytemuck::Zeroable)]
struct Stub {
    edges: u32,
    parent: u32,
    value: Weight,
    descendants: u32,
}

impl CutTree {
    /// The tree of these edges, on ids below `id_bound`. `None` unless they are a tree with that root.
    #[doc(hidden)]
    pub fn from_edges(
        id_bound: usize,
        root: Option<Vertex>,
        edges: impl Iterator<Item = (Vertex, Vertex, Weight)>,
        control: Control<'_>,
    ) -> Result<Option<Self>> {
        let (mut meter, mut count) = (control.meter(), usize::from(root.is_some()));
        let mut stubs: Vec<Stub> = meter.zeroed(id_bound)?;
        for (u, v, value) in edges {
            meter.add(2)?;
            count += 1;
            for (end, other) in [(u, v), (v, u)] {
                let Some(stub) = stubs.get_mut(end.index()) else { return Ok(None) };
                stub.edges += 1;
                stub.parent ^= other.index() as u32;
                stub.value ^= value;
            }
        }
        let Some(root) = root.filter(|root| root.index() < id_bound) else {
            return Ok((count == 0).then(|| Self { places: Vec::new(), nodes: Vec::new() }));
        };
        meter.claim(count * size_of::<Vertex>())?;
        let mut upwards = Vec::with_capacity(count);
        for mut leaf in (0..id_bound).map(Vertex::new) {
            while stubs[leaf].edges == 1 && leaf != root {
                meter.add(2)?;
                upwards.push(leaf);
                stubs[leaf].edges = 0;
                let Stub { parent, value, descendants, .. } = stubs[leaf];
                let stub = &mut stubs[parent as usize];
                stub.edges -= 1;
                stub.parent ^= leaf.index() as u32;
                stub.value ^= value;
                stub.descendants += descendants + 1;
                leaf = Vertex::new(parent as usize);
            }
        }
        let is_tree = stubs[root].descendants as usize + 1 == count;
        is_tree.then(|| Self::laid_out(root, &upwards, &stubs, &mut meter)).transpose()
    }

    /// `upwards` has all vertices but the root, each before its parent.
    fn laid_out(
        root: Vertex,
        upwards: &[Vertex],
        stubs: &[Stub],
        meter: &mut Meter<'_>,
    ) -> Result<Self> {
        let mut nodes: Vec<Node> = meter.zeroed(upwards.len() + 1)?;
        let mut depths: Vec<u32> = meter.zeroed(nodes.len())?;
        meter.claim(stubs.len() * size_of::<u32>())?;
        let mut places = vec![ABSENT; stubs.len()];
        places[root] = 0;
        let (value, least) = (Weight::MAX, Weight::MAX);
        nodes[0] = Node { vertex: root, parent: 0, value, end: 1, jump: 0, least };
        for &vertex in upwards.iter().rev() {
            meter.add(4)?;
            let Stub { parent, value, descendants, .. } = stubs[vertex];
            let parent = places[parent as usize];
            let above = nodes[parent as usize];
            // A subtree's end moves on as its children are placed.
            nodes[parent as usize].end += descendants + 1;
            let near = nodes[above.jump as usize];
            let [low, middle, high] = [parent, above.jump, near.jump].map(|at| depths[at as usize]);
            let (jump, least) = if low - middle == middle - high {
                (near.jump, value.min(above.least).min(near.least))
            } else {
                (parent, value)
            };
            let place = above.end;
            (places[vertex], depths[place as usize]) = (place, low + 1);
            nodes[place as usize] = Node { vertex, parent, value, end: place + 1, jump, least };
        }
        Ok(Self { places, nodes })
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.nodes.len()
    }

    /// The edge from a vertex towards the root, which has none.
    #[doc(hidden)]
    pub fn parent(&self, v: Vertex) -> Option<(Vertex, Weight)> {
        let node = self.nodes[self.place(v).ok().filter(|&place| place > 0)?];
        Some((self.nodes[node.parent as usize].vertex, node.value))
    }

    /// The edges with their values, one fewer than the vertices. Those of value 0 join components.
    pub fn edges(&self) -> impl Iterator<Item = (Vertex, Vertex, Weight)> {
        let ids = (0..self.places.len()).map(Vertex::new);
        ids.filter_map(|v| self.parent(v).map(|(parent, value)| (v, parent, value)))
    }

    /// The weight of a minimum cut between two vertices. Logarithmic time.
    pub fn connectivity(&self, u: Vertex, v: Vertex) -> Result<Weight> {
        let (u, v) = (self.place(u)?, self.place(v)?);
        if u == v { Err(Error::SameVertex) } else { Ok(self.least(u, v).min(self.least(v, u))) }
    }

    /// The side that holds `u` of a minimum cut between the two: of those in the tree, the smallest.
    /// It costs about the size of that side.
    pub fn side(&self, u: Vertex, v: Vertex) -> Result<Vec<Vertex>> {
        let k = self.connectivity(u, v)? + 1;
        let (u, v) = (self.place(u)?, self.place(v)?);
        let below = self.subtree(self.first_below(k, u, v));
        let ranges = if below.contains(&u) {
            [below, 0..0]
        } else {
            [0..below.start, below.end..self.nodes.len()]
        };
        Ok(ranges.into_iter().flatten().map(|place| self.nodes[place].vertex).collect())
    }

    /// The last vertex that is k-connected to `u` on the path to `v`, which must not be.
    #[doc(hidden)]
    pub fn last_connected(&self, k: Weight, u: Vertex, v: Vertex) -> Result<Vertex> {
        let (u, v) = (self.place(u)?, self.place(v)?);
        let lower = self.first_below(k, u, v);
        let is_upwards = self.subtree(lower).contains(&u);
        Ok(self.nodes[if is_upwards { lower } else { self.nodes[lower].parent as usize }].vertex)
    }

    /// The k-edge-connected components of two or more vertices, the largest first: the classes of
    /// vertices that no cut below k separates. A `k` of 0 counts as 1. It reads the whole tree.
    pub fn components(&self, k: Weight) -> Vec<Vec<Vertex>> {
        self.components_under(k, Control::default()).expect("nothing refuses it")
    }

    /// The same, within the memory that `control` grants.
    #[doc(hidden)]
    pub fn components_under(&self, k: Weight, control: Control<'_>) -> Result<Vec<Vec<Vertex>>> {
        // By place, the top node of its component.
        let mut tops: Vec<Vertex> = control.meter().zeroed(self.nodes.len())?;
        for (place, node) in self.nodes.iter().enumerate().skip(1) {
            let is_joined = node.value >= k.max(1);
            tops[place] = if is_joined { tops[node.parent as usize] } else { Vertex::new(place) };
        }
        let present = self.places.iter().enumerate().filter(|&(_, &place)| place != ABSENT);
        let keyed = present.map(|(v, &place)| (tops[place as usize], Vertex::new(v)));
        lists_by_key(tops.len(), keyed, 2, control).map(largest_first)
    }

    fn place(&self, v: Vertex) -> Result<usize> {
        let place = self.places.get(v.index()).filter(|&&place| place != ABSENT);
        place.map(|&place| place as usize).ok_or(Error::NoSuchVertex)
    }

    fn subtree(&self, place: usize) -> Range<usize> {
        place..self.nodes[place].end as usize
    }

    /// The least value on the climb from a node to the first one that is above `target` too.
    fn least(&self, mut place: usize, target: usize) -> Weight {
        let mut least = Weight::MAX;
        while !self.subtree(place).contains(&target) {
            let node = self.nodes[place];
            let goes_too_far = self.subtree(node.jump as usize).contains(&target);
            least = least.min(if goes_too_far { node.value } else { node.least });
            place = if goes_too_far { node.parent } else { node.jump } as usize;
        }
        least
    }

    /// The lower end of the first edge below k on the path from `u` to `v`. There must be one.
    fn first_below(&self, k: Weight, mut u: usize, mut v: usize) -> usize {
        if self.least(u, v) < k {
            while self.nodes[u].value >= k {
                let Node { parent, jump, least, .. } = self.nodes[u];
                u = if least >= k { jump } else { parent } as usize;
            }
            return u;
        }
        loop {
            let higher = [self.nodes[v].jump, self.nodes[v].parent].map(|place| place as usize);
            let Some(next) = higher.into_iter().find(|&place| self.least(place, u) < k) else {
                return v;
            };
            v = next;
        }
    }
}
