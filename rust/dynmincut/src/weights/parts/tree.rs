//! The cut tree, for weights of either kind.
//!
//! Float values may span more magnitudes than one scale holds, and are then found in `bands`. The
//! edges of a tree that are heavy enough to be precise are kept, and their classes are contracted.
//!
//! An edge of the finer tree joins two classes. Within each, it is attached where the coarse tree's
//! path to the other leaves. A cut of the coarse tree then has each branch of the finer one wholly on
//! one side, which by submodularity makes it no heavier (Gomory and Hu's lemma).

use dynmincut_core::{self as core, Vertex, Weight};

use super::bands::Bands;
use super::{Level, guard, id_bound};
use crate::memory;
use crate::weights::mirror::{Direction, Mirror};
use crate::weights::scale::Scale;
use crate::weights::{Amount, Result, WeightedGraph};

/// What a vertex takes in the lists of a band, or of components.
const BYTES_PER_VERTEX: usize = 64;

type Edges = Vec<(Vertex, Vertex, Weight)>;
type Report<'a> = &'a (dyn Fn(usize) + Sync);

/// A Gomory-Hu tree of a graph as it was when the tree was made.
#[derive(Clone, Debug)]
pub struct CutTree {
    /// Its weights are keys: integer values, or the bits of float ones, which rise with the value.
    pub keys: core::CutTree,
    /// Whether the keys are the bits of floats.
    pub is_float: bool,
}

impl CutTree {
    /// The value that a key stands for.
    pub fn value(&self, key: Weight) -> Amount {
        if self.is_float { Amount::Float(f64::from_bits(key)) } else { Amount::Int(key) }
    }

    /// The side that holds `u`, of a minimum cut between `u` and `v`.
    pub fn side(&self, u: Vertex, v: Vertex) -> Result<Vec<Vertex>> {
        memory::require(self.keys.vertex_count() * size_of::<Vertex>())?;
        Ok(self.keys.side(u, v)?)
    }

    /// The k-edge-connected components, the largest first.
    pub fn components(&self, k: Level) -> Result<Vec<Vec<Vertex>>> {
        memory::require(self.keys.vertex_count() * BYTES_PER_VERTEX)?;
        Ok(self.keys.components_under(k.key(self.is_float), guard())?)
    }
}

impl WeightedGraph {
    /// `report` is told, on any thread, how many more of the tree's edges have been found. Floats are
    /// rounded up if at all, so that no component is lost at its own value.
    pub fn cut_tree(&mut self, report: Report<'_>) -> Result<CutTree> {
        let is_exact = self.make_exact()?.is_some();
        let Some(scale) = self.scale() else {
            return Ok(CutTree { keys: self.core.cut_tree_reporting(report)?, is_float: false });
        };
        let edges = if is_exact {
            keyed_edges(&self.core.cut_tree_reporting(report)?, 0, scale)?
        } else {
            self.tree_edges(Bands::default(), report)?
        };
        let (id_bound, root) = (id_bound(&self.core), self.core.vertices().next());
        let keys = core::CutTree::from_edges(id_bound, root, edges.into_iter(), self.control())?;
        Ok(CutTree { keys: keys.expect("each band joins the classes of the last"), is_float: true })
    }

    /// The tree's edges with their keys, from the next band down.
    fn tree_edges(&mut self, mut bands: Bands, report: Report<'_>) -> Result<Edges> {
        let Mirror { core, scale, rounded, .. } = bands.mirror(self, Direction::Up)?;
        let tree = core.cut_tree_reporting(report)?;
        memory::require(id_bound(&core) * BYTES_PER_VERTEX)?;
        let values = || tree.edges().map(|(.., value)| value).filter(|&value| value > 0);
        let Some(doubtful) = values().filter(|&value| !rounded.vouches_for(value)).max() else {
            return keyed_edges(&tree, 0, scale);
        };
        let is_finer = bands.enter(scale);
        let precise = values().filter(|&value| value > doubtful).min().filter(|_| is_finer);
        self.imprecise |= precise.is_none();
        let least = precise.or_else(|| values().min()).expect("one value is doubtful");

        // A class is numbered by its first member.
        let mut class_of: Vec<_> = (0..id_bound(&core)).map(Vertex::new).collect();
        for class in tree.components_under(least, self.control())? {
            class.iter().for_each(|&v| class_of[v] = class[0]);
        }
        let mut firsts = Vec::new();
        for v in core.vertices() {
            let first = class_of[v];
            class_of[v] = if first == v { Vertex::new(firsts.len()) } else { class_of[first] };
            firsts.extend((first == v).then_some(v));
        }
        drop(core);
        bands.contract(self, &class_of, firsts.len())?;
        let finer = self.tree_edges(bands, &|_| ())?;
        let mut edges = keyed_edges(&tree, least, scale)?;
        for (a, b, key) in finer {
            let (u, v) = (firsts[a], firsts[b]);
            edges.push((tree.last_connected(least, u, v)?, tree.last_connected(least, v, u)?, key));
        }
        Ok(edges)
    }
}

/// The edges of `least` units or more, with the keys of their values.
fn keyed_edges(tree: &core::CutTree, least: Weight, scale: Scale) -> Result<Edges> {
    memory::require(tree.vertex_count() * size_of::<(Vertex, Vertex, Weight)>())?;
    let mut edges = Vec::with_capacity(tree.vertex_count());
    let kept = tree.edges().filter(|&(.., units)| units >= least);
    edges.extend(kept.map(|(u, v, units)| (u, v, scale.to_f64(units).to_bits())));
    Ok(edges)
}
