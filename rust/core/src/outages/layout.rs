//! Sides as runs of a spanning tree's preorder, so that k edges tell in O(k log k) time whether their
//! sides fit together.

use std::ops::Range;

use crate::Result;
use crate::control::{Meter, threshold};
use crate::flow::multigraph::scrambled;
use crate::graph::{Graph, Groups, Vertex};
use crate::separators::{DepthFirst, copy_rows, reach};

/// Tests get so few bits in a signature that they often cancel by chance.
const SIGNATURE_MASK: u64 = u64::MAX >> threshold(0, 58);

pub(super) struct Layout {
    rows: Groups<Vertex>,
    sources: Vec<Vertex>,
    forest: DepthFirst,
    /// By vertex: the places of its subtree, of which its own is the first.
    subtrees: Vec<[u32; 2]>,
    /// By vertex: the signature of the edge to its parent. An edge outside the forest has random
    /// bits, and those of the forest make the signatures of every cut cancel.
    signatures: Vec<u64>,
}

fn random_bits(u: Vertex, v: Vertex) -> u64 {
    scrambled(scrambled(u.min(v).index()) as usize ^ u.max(v).index()) & SIGNATURE_MASK
}

impl Layout {
    pub(super) fn new(graph: &Graph, sources: &[Vertex], meter: &mut Meter<'_>) -> Result<Self> {
        let forest = DepthFirst::new(graph, sources, meter)?;
        let mut counts: Vec<u32> = meter.zeroed(graph.id_bound())?;
        let mut largest_children: Vec<(u32, Vertex)> = meter.zeroed(graph.id_bound())?;
        let mut signatures: Vec<u64> = meter.zeroed(graph.id_bound())?;
        for &v in forest.preorder.iter().rev() {
            meter.add(graph.arcs(v).len() + 1)?;
            counts[v] += 1;
            let Some(parent) = forest.parent(v) else { continue };
            for (u, _) in graph.neighbors(v) {
                if u != parent && forest.parent(u) != Some(v) {
                    signatures[v] ^= random_bits(u, v);
                }
            }
            signatures[parent] ^= signatures[v];
            counts[parent] += counts[v];
            largest_children[parent] = largest_children[parent].max((counts[v], v));
        }
        // The rest of the graph mostly lies below the largest child. With that one last, most sides
        // are a single run.
        let mut subtrees: Vec<[u32; 2]> = meter.zeroed(graph.id_bound())?;
        let mut free_places: Vec<u32> = meter.zeroed(graph.id_bound())?;
        for (index, &v) in forest.preorder.iter().enumerate() {
            meter.add(1)?;
            let start = match forest.parent(v) {
                None => index as u32,
                Some(parent) if largest_children[parent].1 == v => subtrees[parent][1] - counts[v],
                Some(parent) => {
                    free_places[parent] += counts[v];
                    free_places[parent] - counts[v]
                }
            };
            subtrees[v] = [start, start + counts[v]];
            free_places[v] = start + 1;
        }
        let mut sources = meter.copy(sources)?;
        sources.sort_unstable();
        sources.dedup();
        Ok(Self { rows: copy_rows(graph, meter)?, sources, forest, subtrees, signatures })
    }

    /// The lower end of an edge of the forest.
    fn child(&self, [u, v]: [Vertex; 2]) -> Option<Vertex> {
        let is_child = |child, parent| (self.forest.parent(child) == Some(parent)).then_some(child);
        is_child(u, v).or(is_child(v, u))
    }

    /// The places of the vertices that have an odd number of these edges above them. For the edges of
    /// a cut, that is its side.
    pub(super) fn runs(&self, edges: &[[Vertex; 2]]) -> Vec<Range<u32>> {
        let children = edges.iter().filter_map(|&edge| self.child(edge));
        let mut bounds: Vec<_> = children.flat_map(|child| self.subtrees[child]).collect();
        bounds.sort_unstable();
        let odd = bounds.chunk_by(|a, b| a == b).filter(|equal| equal.len() % 2 == 1);
        let mut odd = odd.map(|equal| equal[0]);
        std::iter::from_fn(|| Some(odd.next()?..odd.next()?)).collect()
    }

    /// Whether the edges of so many minimal cuts, whose sides have `side_len` vertices in all, leave
    /// just those sides and the part of the sources.
    pub(super) fn is_outage(
        &self,
        edges: &[[Vertex; 2]],
        runs: &[Range<u32>],
        parts: usize,
        side_len: usize,
        meter: &mut Meter<'_>,
    ) -> Result<bool> {
        let is_cut_off = |v: Vertex| {
            let place = self.subtrees[v][0];
            runs.get(runs.partition_point(|run| run.end <= place))
                .is_some_and(|run| run.start <= place)
        };
        // A vertex in two sides would be in no run.
        let overlap = runs.iter().map(|run| run.len()).sum::<usize>() < side_len;
        if overlap || edges.iter().any(|&[_, outer]| is_cut_off(outer)) {
            return Ok(false);
        }
        // A further part would be a further set of edges whose signatures cancel. That can also be
        // chance, so then a search decides.
        if self.cancelling_sets(edges) == parts {
            return Ok(true);
        }
        let inner: Vec<_> = edges.iter().map(|&[inner, _]| inner).collect();
        let reached = reach(&self.rows, &self.sources, &inner, self.rows.len(), meter)?;
        Ok(reached.len() + side_len == self.forest.preorder.len())
    }

    /// The number of independent subsets whose signatures cancel, by Gaussian elimination.
    fn cancelling_sets(&self, edges: &[[Vertex; 2]]) -> usize {
        let mut basis: Vec<u64> = Vec::new();
        for &[u, v] in edges {
            let own =
                self.child([u, v]).map_or_else(|| random_bits(u, v), |it| self.signatures[it]);
            let rest = basis.iter().fold(own, |rest, &known| rest.min(rest ^ known));
            basis.extend((rest != 0).then_some(rest));
        }
        edges.len() - basis.len()
    }
}
