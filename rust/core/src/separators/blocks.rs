//! The blocks (biconnected components) of a graph, and what hangs on each articulation point.
//!
//! A minimal separator of two or more vertices lies within one block. So each block gets a copy of
//! its own, in which a vertex stands for all that reaches the block there. It takes O(n + m) time.

use std::ops::Range;

use super::Adjacency;
use super::depth_first::DepthFirst;
use super::parts::Part;
use crate::Result;
use crate::control::Meter;
use crate::cuts::{Measure, Sides, count_of_measure, measure};
use crate::flow::multigraph::scrambled;
use crate::graph::{Graph, Groups, Vertex};

/// A smaller block is a clique.
const LEAST_WITH_SEPARATOR: usize = 4;

/// The blocks as the depth-first forest shows them. Each is named by the first vertex below its
/// *entry*, which is the one nearest to the root.
pub(super) struct BlockTree {
    pub(super) forest: DepthFirst,
    /// By vertex: the block of the edge to its parent. A root has its own id.
    blocks: Vec<Vertex>,
    /// By vertex: the measures of itself with the subtrees that hang on it, of its subtree, and of
    /// its whole tree.
    hanging: Vec<Measure>,
    subtrees: Vec<Measure>,
    trees: Vec<Measure>,
}

impl BlockTree {
    pub(super) fn new(graph: &Graph, sides: &Sides, meter: &mut Meter<'_>) -> Result<Self> {
        let forest = DepthFirst::new(graph, &sides.sources, meter)?;
        let mut hanging: Vec<Measure> = meter.zeroed(graph.id_bound())?;
        let mut subtrees: Vec<Measure> = meter.zeroed(graph.id_bound())?;
        for &v in forest.preorder.iter().rev() {
            meter.add(1)?;
            let size = sides.sizes.as_ref().map_or(1, |it| it.get(v.index()).copied().unwrap_or(0));
            hanging[v] += measure(size, 1);
            subtrees[v] += measure(size, 1);
            if let Some(parent) = forest.parent(v) {
                subtrees[parent] += subtrees[v];
                hanging[parent] += if forest.hangs_on_parent(v) { subtrees[v] } else { 0 };
            }
        }
        let mut blocks: Vec<Vertex> = meter.zeroed(graph.id_bound())?;
        let mut trees: Vec<Measure> = meter.zeroed(graph.id_bound())?;
        for &v in &forest.preorder {
            meter.add(1)?;
            let parent = forest.parent(v);
            trees[v] = parent.map_or(subtrees[v], |parent| trees[parent]);
            blocks[v] = parent.filter(|_| !forest.hangs_on_parent(v)).map_or(v, |it| blocks[it]);
        }
        Ok(Self { forest, blocks, hanging, subtrees, trees })
    }

    /// The parts that removing one vertex leaves, each with its block. That of the root comes first.
    pub(super) fn parts_at(
        &self,
        graph: &impl Adjacency,
        v: Vertex,
    ) -> impl Iterator<Item = (Vertex, Part)> {
        let above = self.forest.parent(v).map(|parent| {
            (self.blocks[v], Part { seed: parent, measure: self.trees[v] - self.hanging[v] })
        });
        let hangs =
            move |&&u: &&Vertex| self.forest.parent(u) == Some(v) && self.forest.hangs_on_parent(u);
        let row = if count_of_measure(self.hanging[v]) > 1 { graph.row(v) } else { &[] };
        let below = row.iter().filter(hangs);
        above.into_iter().chain(below.map(|&u| (u, Part { seed: u, measure: self.subtrees[u] })))
    }
}

pub(super) struct Block {
    pub(super) name: Vertex,
    /// The ids of its copy: first the entry, and then the others at random.
    pub(super) ids: Range<usize>,
    pub(super) measure: Measure,
}

/// The copies of the blocks that may have a separator, as the components of one graph.
#[derive(Default)]
pub(super) struct Blocks {
    pub(super) blocks: Vec<Block>,
    pub(super) rows: Groups<Vertex>,
    /// By copy: its vertex, and the measure of all that it stands for.
    pub(super) originals: Vec<Vertex>,
    pub(super) measures: Vec<Measure>,
}

impl Blocks {
    pub(super) fn new(graph: &Graph, tree: &BlockTree, meter: &mut Meter<'_>) -> Result<Self> {
        let forest = &tree.forest;
        meter.claim(96 * graph.id_bound() + 2 * graph.edge_count() * size_of::<Vertex>())?;
        let inner = forest.preorder.iter().filter(|&&v| forest.parent(v).is_some());
        let members = Groups::by_key(graph.id_bound(), inner.map(|&v| (tree.blocks[v].index(), v)));
        let mut copies = vec![Vertex::default(); graph.id_bound()];
        let mut all = Self::default();
        for members in members.iter().filter(|it| it.len() + 1 >= LEAST_WITH_SEPARATOR) {
            let (name, entry) = (members[0], all.originals.len());
            all.originals.extend(forest.parent(name));
            all.measures.push(tree.trees[name] - tree.subtrees[name]);
            all.originals.extend(members);
            let shuffled = &mut all.originals[entry + 1..];
            meter.add(shuffled.len())?;
            // A hub comes early, so that few problems read its row to take it inside.
            shuffled.sort_by_cached_key(|&v| scrambled(v.index()) / graph.row(v).len() as u64);
            for (id, &v) in (entry + 1..).zip(&*shuffled) {
                meter.add(1)?;
                copies[v] = Vertex::new(id);
                all.measures.push(tree.hanging[v]);
            }
            // A neighbour in another block is the entry, or lies in a block that hangs on this one.
            let is_entry = |u: Vertex, v| tree.blocks[u] != name && forest.is_earlier(u, v);
            let next_to_entry =
                shuffled.iter().filter(|&&v| graph.row(v).iter().any(|&u| is_entry(u, v)));
            all.rows.push(next_to_entry.map(|&v| copies[v]));
            for &v in &*shuffled {
                meter.add(2 * graph.row(v).len())?;
                all.rows.push(graph.row(v).iter().filter_map(|&u| match tree.blocks[u] == name {
                    true => Some(copies[u]),
                    false => is_entry(u, v).then_some(Vertex::new(entry)),
                }));
            }
            let ids = entry..all.originals.len();
            all.blocks.push(Block { name, ids, measure: tree.trees[name] });
        }
        Ok(all)
    }
}
