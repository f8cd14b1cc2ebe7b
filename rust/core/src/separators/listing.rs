//! Every minimal separator up to a size, smallest first.
//!
//! A separator is *minimal* if it leaves two *full* parts, which are adjacent to all of it. Those of
//! one vertex come from the depth-first forest. For each larger size, the vertices of each block are
//! taken in a random order. One of a separator's full parts has its first vertex later than another,
//! and `branching` finds the separator from there. The i-th vertex has i sinks, and so finds them
//! within about an i-th of the block.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::Adjacency;
use super::blocks::{BlockTree, Blocks};
use super::branching::{Branching, Problem, Zone};
use super::parts::{Part, PartFinder, reach};
use crate::Result;
use crate::control::{Control, Meter};
use crate::cuts::{Measure, Sides, count_of_measure, size_of_measure};
use crate::graph::{Graph, Groups, Vertex};

/// What each separator that was met takes while their set doubles.
const BYTES_PER_MET: usize = 128;

/// A separator of [`DynamicMinCut::vertex_cuts_up_to`](crate::DynamicMinCut::vertex_cuts_up_to). Its
/// side is built only when it is asked for.
#[derive(Clone)]
pub struct MinimalSeparator {
    separator: Vec<Vertex>,
    /// A vertex of each part of the side.
    seeds: Vec<Vertex>,
    measure: Measure,
    graph: Arc<Groups<Vertex>>,
}

impl MinimalSeparator {
    /// Its vertices, sorted.
    pub fn separator(&self) -> &[Vertex] {
        &self.separator
    }

    /// The number of vertices in [`Self::side`], in constant time.
    pub fn side_len(&self) -> usize {
        count_of_measure(self.measure) as usize
    }

    /// The total of [`Sides::sizes`] over [`Self::side`], in constant time.
    pub fn size(&self) -> u128 {
        size_of_measure(self.measure)
    }

    /// What remains of its component, less the part of the sources or else the greatest one, sorted.
    pub fn side(&self) -> Vec<Vertex> {
        let meter = &mut Control::default().meter();
        reach(&*self.graph, &self.seeds, &self.separator, self.graph.len(), meter)
            .expect("nothing refuses it")
    }
}

/// The iterator of [`DynamicMinCut::vertex_cuts_up_to`](crate::DynamicMinCut::vertex_cuts_up_to).
/// After an error it goes on where it was.
pub struct VertexCutsUpTo {
    graph: Arc<Groups<Vertex>>,
    tree: BlockTree,
    /// How many vertices of the preorder have been tried on their own.
    tried: usize,
    blocks: Blocks,
    branching: Branching,
    finder: PartFinder,
    /// By copy: the least size for which it may be first in a full part.
    next_sizes: Vec<usize>,
    /// The block of the current problem, if there is one.
    block: Option<usize>,
    /// The separators with more than two parts, which several problems may find.
    met: FxHashSet<Vec<Vertex>>,
    /// The last separator had no full part but the inside. The fault mostly lies further up, so each
    /// branch is tested from then on, until one passes.
    is_astray: bool,
    count: usize,
    min_side: u128,
    has_sources: bool,
    control: Control<'static>,
}

impl VertexCutsUpTo {
    pub(super) fn new(
        graph: &Graph,
        count: usize,
        sides: &Sides,
        control: Control<'static>,
    ) -> Result<Self> {
        let meter = &mut control.meter();
        let tree = BlockTree::new(graph, sides, meter)?;
        let blocks = if count > 1 { Blocks::new(graph, &tree, meter)? } else { Blocks::default() };
        let copies = blocks.originals.len();
        Ok(Self {
            graph: Arc::new(super::copy_rows(graph, meter)?),
            tried: if count > 0 { 0 } else { tree.forest.preorder.len() },
            tree,
            blocks,
            branching: Branching::new(copies, meter)?,
            finder: PartFinder::new(copies, meter)?,
            next_sizes: meter.zeroed(copies)?,
            block: None,
            met: FxHashSet::default(),
            is_astray: false,
            count: count.min(graph.vertex_count()),
            min_side: sides.min_side,
            has_sources: !sides.sources.is_empty(),
            control,
        })
    }

    fn advance(&mut self, meter: &mut Meter<'_>) -> Result<Option<MinimalSeparator>> {
        while let Some(&v) = self.tree.forest.preorder.get(self.tried) {
            meter.add(self.graph.row(v).len() + 1)?;
            meter.claim(self.graph.row(v).len() * size_of::<Part>())?;
            self.tried += 1;
            let parts = || self.tree.parts_at(&*self.graph, v).map(|(_, part)| part);
            if !self.tree.forest.is_source(v)
                && parts().nth(1).is_some()
                && let Some(cut) = self.cut(vec![v], parts().collect())
            {
                return Ok(Some(cut));
            }
        }
        loop {
            while self.branching.find(&self.blocks, self.is_astray, meter)? {
                if !self.branching.border.is_empty() {
                    self.is_astray = !self.has_full_part(meter)?;
                    if self.is_astray {
                        self.branching.backtrack(&self.blocks);
                    }
                    continue;
                }
                let cut = self.examine(meter)?;
                self.branching.backtrack(&self.blocks);
                if cut.is_some() {
                    return Ok(cut);
                }
            }
            let Some(problem) = self.next_problem() else { return Ok(None) };
            self.branching.start(&self.blocks, problem);
        }
    }

    /// The side is all parts but one: the first if there are sources, and otherwise the greatest.
    fn cut(&self, mut separator: Vec<Vertex>, mut parts: Vec<Part>) -> Option<MinimalSeparator> {
        let greatest = (0..parts.len()).rev().max_by_key(|&at| parts[at].measure)?;
        parts.swap_remove(if self.has_sources { 0 } else { greatest });
        let measure = parts.iter().map(|part| part.measure).sum();
        separator.sort_unstable();
        (size_of_measure(measure) >= self.min_side).then(|| {
            let seeds = parts.iter().map(|part| part.seed).collect();
            MinimalSeparator { separator, seeds, measure, graph: Arc::clone(&self.graph) }
        })
    }

    /// The problem after the one that has ended.
    ///
    /// With sources, a block's entry is on their side. Without, a separator could hold all that comes
    /// before one of the first few vertices, and no flow would bound the search. So such a vertex gets
    /// a problem for each earlier one, which is to be the first that the separator lacks.
    fn next_problem(&mut self) -> Option<Problem> {
        let last = self.branching.problem().clone();
        let (mut size, mut id) = (last.size.max(2), last.first.index());
        if self.block.is_some() {
            self.next_sizes[id] = self.next_sizes[id].min(self.branching.next_size);
            let forced = last.forced.start..last.forced.end + 1;
            if last.drain.is_some() && !self.has_sources && forced.end < id {
                return Some(Problem { drain: Some(Vertex::new(forced.end)), forced, ..last });
            }
        }
        let mut at = self.block.take().or((last.size == 0).then_some(0))?;
        loop {
            id += 1;
            at += usize::from(id == self.blocks.blocks.get(at)?.ids.end);
            let Some(block) = self.blocks.blocks.get(at) else {
                size = self.next_sizes.iter().copied().min().filter(|&it| it <= self.count)?;
                (at, id) = (0, 0);
                continue;
            };
            let entry = block.ids.start;
            self.next_sizes[entry] = usize::MAX;
            if self.next_sizes[id] > size {
                continue;
            }
            self.next_sizes[id] = usize::MAX;
            if size + 2 <= block.ids.len() {
                self.block = Some(at);
                let has_drain = self.has_sources || id - entry <= size;
                return Some(Problem {
                    size,
                    first: Vertex::new(id),
                    forced: entry..entry,
                    drain: has_drain.then_some(Vertex::new(entry)),
                    lookahead: self.count.min(2 * size).max(size) + 1,
                });
            }
        }
    }

    /// Finds the parts beyond the inside and the separator so far, and tells whether one of them can
    /// be full. It would have to hold the sources, and also the border, since each vertex of that starts
    /// a path which the separator must cut.
    fn has_full_part(&mut self, meter: &mut Meter<'_>) -> Result<bool> {
        let Self { blocks, branching, finder, .. } = self;
        let Branching { zones, separator, border, .. } = &*branching;
        let (block, rows) = (&blocks.blocks[self.block.expect("there is a problem")], &blocks.rows);
        let is_beyond = |v: &Vertex| matches!(zones[*v], Zone::Outside | Zone::Border);
        // In a block, a part without any of the border is adjacent to two vertices of the separator.
        let hub = separator.iter().max_by_key(|&&v| rows.row(v).len());
        let seeds = separator.iter().filter(|&v| Some(v) != hub).flat_map(|&v| rows.row(v));
        let measure = |v: Vertex| is_beyond(&v).then(|| blocks.measures[v]);
        let held: Measure = separator.iter().map(|&v| blocks.measures[v]).sum();
        let total = block.measure - held - branching.measure;
        finder.run(rows, seeds.chain(border).copied(), measure, total, meter)?;
        // Each vertex of the separator has a neighbour outside, so a single part is full.
        if finder.parts().nth(1).is_none() {
            return Ok(true);
        }
        let mut full: FxHashSet<_> = finder.parts().map(|(id, _)| id).collect();
        let entry = self.has_sources.then_some(Vertex::new(block.ids.start));
        let needed = border.iter().chain(&entry).map(std::slice::from_ref);
        for vertices in needed.chain(separator.iter().map(|&v| rows.row(v))) {
            meter.add(vertices.len())?;
            let parts = vertices.iter().filter(|v| is_beyond(v)).map(|&v| finder.part_of(v));
            full = parts.filter(|id| full.contains(id)).collect();
        }
        Ok(!full.is_empty())
    }

    /// The cut at which the branching stands, if it is minimal, new and large enough.
    fn examine(&mut self, meter: &mut Meter<'_>) -> Result<Option<MinimalSeparator>> {
        let mut copies = self.branching.separator.clone();
        copies.sort_unstable();
        let is_inside = |&u: &Vertex| self.branching.zones[u] == Zone::Inside;
        let touches_inside = |v| self.blocks.rows.row(Vertex::new(v)).iter().any(is_inside);
        if !self.branching.problem().forced.clone().all(touches_inside)
            || self.met.contains(&copies)
        {
            return Ok(None);
        }
        // A smaller one has been listed, but can still show that the branch is astray. In a block, any
        // two vertices that part something are minimal.
        let is_smaller = copies.len() < self.branching.problem().size;
        self.is_astray = (!is_smaller || copies.len() > 2) && !self.has_full_part(meter)?;
        if self.is_astray || is_smaller {
            return Ok(None);
        }
        let Self { blocks, branching, finder, .. } = self;
        let block = &blocks.blocks[self.block.expect("there is a problem")];
        let mut outer: Vec<_> = finder.parts().collect();
        if outer.len() > 1 {
            if self.met.len() == self.met.capacity() {
                meter.claim(BYTES_PER_MET * self.met.len())?;
            }
            self.met.insert(copies.clone());
        }
        if self.has_sources {
            let home = finder.part_of(Vertex::new(block.ids.start));
            outer.sort_by_key(|&(id, _)| id != home);
        }
        let inside = Part { seed: branching.problem().first, measure: branching.measure };
        let parts = outer.into_iter().map(|(_, part)| part).chain([inside]);
        let mut parts: Vec<_> =
            parts.map(|part| Part { seed: blocks.originals[part.seed], ..part }).collect();
        let separator: Vec<_> = copies.iter().map(|&v| blocks.originals[v]).collect();
        for &v in &separator {
            let hanging =
                self.tree.parts_at(&*self.graph, v).filter(|&(name, _)| name != block.name);
            parts.extend(hanging.map(|(_, part)| part));
        }
        Ok(self.cut(separator, parts))
    }
}

impl Iterator for VertexCutsUpTo {
    type Item = Result<MinimalSeparator>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance(&mut self.control.meter()).transpose()
    }
}
