//! The k-edge-connected subgraphs for all k, as a forest.
//!
//! The subgraphs for a higher k lie within those for a lower one. `strengths` gives a spanning
//! forest with the highest k for each edge, and joining those from the highest down, as in
//! Kruskal's algorithm, builds the nested sets in O(n log n).

mod dense;
mod strengths;

use std::cmp::Reverse;
use std::ops::Range;

use strengths::joins;

use super::erosion::Join;
use super::largest_first;
use super::sets::Sets;
use crate::control::{Control, Meter};
use crate::graph::{Vertex, Weight};
use crate::{DynamicMinCut, Result};

/// One set of a [`Hierarchy`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Subgraph {
    /// Its minimum cut: the greatest k for which it is a k-edge-connected subgraph.
    pub min_cut: Weight,
    /// The position of the next larger set that holds it, which is after its own.
    pub parent: Option<usize>,
    /// The number of its vertices.
    pub size: usize,
}

/// The k-edge-connected subgraphs of a graph for every k, as they were when it was made.
#[derive(Clone, Debug)]
pub struct Hierarchy {
    forest: Vec<Subgraph>,
    /// By vertex id, the position of the smallest set that holds it.
    innermost: Vec<Option<u32>>,
    /// The vertices in an order in which every set is a range, and where each set starts.
    members: Vec<Vertex>,
    starts: Vec<u32>,
    /// An ancestor of each set, at distances that let a climb take logarithmic time (Myers).
    jumps: Vec<u32>,
}

impl DynamicMinCut {
    /// The k-edge-connected subgraphs for all k at once. It mostly takes a few passes over the
    /// graph, and some more where many weights differ.
    ///
    /// ```
    /// use dynmincut_core::{DynamicMinCut, Options, Vertex};
    ///
    /// let kite = [[0, 1], [1, 2], [2, 0], [2, 3]].map(|ends| ends.map(Vertex::new));
    /// let hierarchy = DynamicMinCut::from_edges(4, &kite, None, Options::default())?.hierarchy()?;
    /// assert_eq!(hierarchy.levels(), [1, 2]);
    /// assert_eq!(hierarchy.strength(Vertex::new(3)), 1);
    /// # Ok::<(), dynmincut_core::Error>(())
    /// ```
    pub fn hierarchy(&self) -> Result<Hierarchy> {
        let joins = joins(&self.graph, self.control())?;
        Hierarchy::of(self.graph.id_bound(), joins, &mut self.control().meter())
    }
}

impl Hierarchy {
    /// Makes the joins from the strongest down. Those of one level make one new set each place.
    fn of(id_bound: usize, mut joins: Vec<Join>, meter: &mut Meter<'_>) -> Result<Self> {
        meter.claim(id_bound * 24 + joins.len() * size_of::<(Vertex, Option<u32>)>() * 2)?;
        joins.sort_unstable_by_key(|join| Reverse(join.level));
        let mut sets = Sets::new(id_bound);
        let (mut innermost, mut outermost) = (vec![None; id_bound], vec![None::<u32>; id_bound]);
        let (mut forest, mut joined) = (Vec::<(Weight, Option<usize>)>::new(), Vec::new());
        for level in joins.chunk_by(|a, b| a.level == b.level) {
            meter.add(4 * level.len())?;
            let roots = level.iter().flat_map(|join| join.ends).map(|v| sets.find(v));
            joined.extend(roots.map(|root| (root, outermost[root])));
            level.iter().for_each(|join| _ = sets.join(join.ends[0], join.ends[1]));
            let first_new = forest.len() as u32;
            for (old_root, old_set) in joined.drain(..) {
                let set = &mut outermost[sets.find(old_root)];
                if set.is_none_or(|set| set < first_new) {
                    *set = Some(forest.len() as u32);
                    forest.push((level[0].level, None));
                }
                match old_set {
                    Some(old_set) => forest[old_set as usize].1 = set.map(|set| set as usize),
                    None => innermost[old_root] = *set,
                }
            }
        }
        meter.claim(forest.len() * (size_of::<Subgraph>() + 20))?;
        Ok(Self::indexed(&forest, innermost))
    }

    /// Rebuilds a hierarchy from the minimum cut and the parent of each set of [`Self::forest`], and
    /// from [`Self::innermost`] for each vertex id. `None` if these are not such a forest.
    pub fn from_forest(
        forest: &[(Weight, Option<usize>)],
        innermost: &[Option<usize>],
    ) -> Option<Self> {
        let is_nested = forest.iter().enumerate().all(|(set, &(min_cut, parent))| {
            parent.is_none_or(|parent| {
                parent > set && forest.get(parent).is_some_and(|outer| outer.0 < min_cut)
            })
        });
        let is_placed = innermost.iter().flatten().all(|&set| set < forest.len());
        let fits = forest.len().max(innermost.len()) <= crate::MAX_VERTICES;
        let innermost = innermost.iter().map(|set| set.map(|set| set as u32)).collect();
        (is_nested && is_placed && fits).then(|| Self::indexed(forest, innermost))
    }

    fn indexed(forest: &[(Weight, Option<usize>)], innermost: Vec<Option<u32>>) -> Self {
        let mut forest: Vec<_> =
            forest.iter().map(|&(min_cut, parent)| Subgraph { min_cut, parent, size: 0 }).collect();
        innermost.iter().flatten().for_each(|&set| forest[set as usize].size += 1);
        for set in 0..forest.len() {
            if let Subgraph { parent: Some(parent), size, .. } = forest[set] {
                forest[parent].size += size;
            }
        }
        let [mut starts, mut free, mut jumps, mut depths] = [(); 4].map(|_| vec![0; forest.len()]);
        let mut total = 0;
        for (set, &Subgraph { parent, size, .. }) in forest.iter().enumerate().rev() {
            let next = parent.map_or(&mut total, |parent| &mut free[parent]);
            starts[set] = std::mem::replace(next, *next + size as u32);
            free[set] = starts[set];
            jumps[set] = parent.unwrap_or(set) as u32;
            if let Some(parent) = parent {
                depths[set] = depths[parent] + 1;
                let near = jumps[parent] as usize;
                let far = jumps[near] as usize;
                if depths[parent] - depths[near] == depths[near] - depths[far] {
                    jumps[set] = far as u32;
                }
            }
        }
        let mut members = vec![Vertex::default(); total as usize];
        for (v, set) in innermost.iter().enumerate().filter_map(|(v, &set)| Some((v, set?))) {
            members[free[set as usize] as usize] = Vertex::new(v);
            free[set as usize] += 1;
        }
        Self { forest, innermost, members, starts, jumps }
    }

    /// Every set once, each before those that hold it.
    pub fn forest(&self) -> &[Subgraph] {
        &self.forest
    }

    /// The position in [`Self::forest`] of the smallest set that holds a vertex.
    pub fn innermost(&self, v: Vertex) -> Option<usize> {
        self.innermost.get(v.index())?.map(|set| set as usize)
    }

    /// The greatest k at which a vertex is in a subgraph, or 0.
    pub fn strength(&self, v: Vertex) -> Weight {
        self.innermost(v).map_or(0, |set| self.forest[set].min_cut)
    }

    /// The greatest k at which two vertices are in the same subgraph, or 0. Logarithmic time.
    pub fn strength_between(&self, u: Vertex, v: Vertex) -> Weight {
        let (Some(mut set), Some(other)) = (self.innermost(u), self.innermost(v)) else {
            return 0;
        };
        let wanted = self.range(other);
        let holds_other =
            |set| self.range(set).start <= wanted.start && wanted.end <= self.range(set).end;
        while !holds_other(set) {
            let Some(parent) = self.forest[set].parent else { return 0 };
            let jump = self.jumps[set] as usize;
            set = if holds_other(jump) { parent } else { jump };
        }
        self.forest[set].min_cut
    }

    /// The minimum cuts of the subgraphs, each once, ascending.
    pub fn levels(&self) -> Vec<Weight> {
        let mut levels: Vec<_> = self.forest.iter().map(|set| set.min_cut).collect();
        levels.sort_unstable();
        levels.dedup();
        levels
    }

    /// The k-edge-connected subgraphs, the largest first.
    pub fn subgraphs(&self, k: Weight) -> Vec<Vec<Vertex>> {
        self.subgraphs_under(k, Control::default()).expect("nothing refuses it")
    }

    /// The same, within the memory that `control` grants.
    #[doc(hidden)]
    pub fn subgraphs_under(&self, k: Weight, control: Control<'_>) -> Result<Vec<Vec<Vertex>>> {
        let holds = |set: usize| self.forest[set].min_cut >= k;
        let (mut sets, mut meter) = (Vec::new(), control.meter());
        for set in 0..self.forest.len() {
            if holds(set) && !self.forest[set].parent.is_some_and(holds) {
                meter.make_room(&mut sets, 1)?;
                sets.push(meter.copy(&self.members[self.range(set)])?);
            }
        }
        Ok(largest_first(sets))
    }

    fn range(&self, set: usize) -> Range<usize> {
        let start = self.starts[set] as usize;
        start..start + self.forest[set].size
    }
}
