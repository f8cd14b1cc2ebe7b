//! How much more can be cut off from some place of the preorder on, with what is left of the budget.
//!
//! It is the knapsack problem on intervals. Each side counts as its first run alone, and its cost is
//! rounded down to one of a few *levels*. Both only allow more, so the table holds upper bounds. It
//! takes O(cuts × levels) time.

use std::ops::Range;

use crate::Result;
use crate::control::{Meter, threshold};
use crate::graph::Weight;

/// With so many levels for each pair of parts, rounding gains an outage only a fraction of a part.
const LEVELS_PER_PAIR: usize = threshold(8, 1);
/// There are fewer levels where the table would take more work or cells than this, but always a few.
const TABLE_WORK: usize = threshold(1 << 26, 256);
const TABLE_CELLS: usize = 1 << 22;
const FEW_LEVELS: usize = threshold(16, 2);

/// A cut that may be part of an outage. They are sorted by where their runs start.
pub(super) struct Candidate {
    pub(super) size: u128,
    pub(super) cost: Weight,
    /// Its index among the cuts.
    pub(super) cut: usize,
    /// The first of its side.
    pub(super) run: Range<u32>,
    pub(super) side_len: u32,
}

pub(super) struct Bounds {
    /// The cost of a level.
    unit: Weight,
    top_level: usize,
    /// Each place at which candidates start, with the first of them. The last is beyond all.
    starts: Vec<(u32, usize)>,
    /// By candidate: its level, and the first of `starts` after its run.
    steps: Vec<(u32, u32)>,
    /// By start and then level.
    table: Vec<u128>,
    /// By level, once it is needed: the best candidate below each inner node of a segment tree.
    trees: Vec<Vec<usize>>,
}

fn greatest_common_divisor(a: Weight, b: Weight) -> Weight {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

impl Bounds {
    pub(super) fn new(
        candidates: &[Candidate],
        budget: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<Self> {
        let mut starts = Vec::new();
        for (index, candidate) in candidates.iter().enumerate() {
            if starts.last().is_none_or(|&(place, _)| place != candidate.run.start) {
                meter.make_room(&mut starts, 2)?;
                starts.push((candidate.run.start, index));
            }
        }
        starts.push((u32::MAX, candidates.len()));

        let costs = candidates.iter().map(|candidate| candidate.cost);
        let divisor = costs.clone().fold(0, greatest_common_divisor).max(1);
        let budget = budget.min(costs.clone().fold(0, Weight::saturating_add));
        let most_parts = (budget / costs.min().unwrap_or(0).max(1)).min(starts.len() as Weight);
        let useful = (most_parts as usize).pow(2).saturating_mul(LEVELS_PER_PAIR);
        let affordable = (TABLE_WORK / candidates.len().max(1)).min(TABLE_CELLS / starts.len());
        let levels = useful.min(affordable).max(FEW_LEVELS);
        let unit = divisor * (budget / divisor).div_ceil(levels as Weight).max(1);
        let top_level = (budget / unit) as usize;

        let mut steps: Vec<(u32, u32)> = meter.zeroed(candidates.len())?;
        let width = top_level + 1;
        let mut table: Vec<u128> = meter.zeroed(starts.len() * width)?;
        for at in (0..starts.len() - 1).rev() {
            let (row, later) = table[at * width..].split_at_mut(width);
            row.copy_from_slice(&later[..width]);
            for index in starts[at].1..starts[at + 1].1 {
                meter.add(width)?;
                let Candidate { size, cost, ref run, .. } = candidates[index];
                let level = (cost / unit).min(width as Weight) as usize;
                let next = starts.partition_point(|&(place, _)| place < run.end);
                steps[index] = (level as u32, next as u32);
                for (best, rest) in row[level..].iter_mut().zip(&later[(next - at - 1) * width..]) {
                    *best = (size + rest).max(*best);
                }
            }
        }
        meter.claim(width * size_of::<Vec<usize>>())?;
        Ok(Self { unit, top_level, starts, steps, table, trees: vec![Vec::new(); width] })
    }

    /// The first candidate that starts at this place or later.
    pub(super) fn first_from(&self, place: u32) -> usize {
        self.starts[self.starts.partition_point(|&(start, _)| start < place)].1
    }

    fn level(&self, budget: Weight) -> usize {
        (budget / self.unit).min(self.top_level as Weight) as usize
    }

    /// The most that a candidate and later ones can add, with the candidate; `None` if it costs more.
    fn gain(&self, candidates: &[Candidate], index: usize, level: usize) -> Option<(u128, usize)> {
        let (own_level, next) = self.steps[index];
        let left = level.checked_sub(own_level as usize)?;
        Some((
            candidates[index].size + self.table[next as usize * (self.top_level + 1) + left],
            index,
        ))
    }

    /// To be called before [`Self::best_of`] gets this budget.
    pub(super) fn prepare(
        &mut self,
        candidates: &[Candidate],
        budget: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let level = self.level(budget);
        if self.trees[level].is_empty() {
            let mut tree = meter.zeroed(candidates.len())?;
            for node in (1..tree.len()).rev() {
                meter.add(1)?;
                let [left, right] = [2 * node, 2 * node + 1].map(|child| best_below(&tree, child));
                let gain = |index| self.gain(candidates, index, level);
                tree[node] = if gain(left) > gain(right) { left } else { right };
            }
            self.trees[level] = tree;
        }
        Ok(())
    }

    /// The greatest [`Self::gain`] in a range of the candidates, in logarithmic time.
    pub(super) fn best_of(
        &self,
        candidates: &[Candidate],
        range: Range<usize>,
        budget: Weight,
    ) -> Option<(u128, usize)> {
        let level = self.level(budget);
        let tree = &self.trees[level];
        let gain = |node| self.gain(candidates, best_below(tree, node), level);
        let (mut left, mut right, mut best) =
            (range.start + tree.len(), range.end + tree.len(), None);
        while left < right {
            if left % 2 == 1 {
                best = best.max(gain(left));
            }
            if right % 2 == 1 {
                best = best.max(gain(right - 1));
            }
            left = left.div_ceil(2);
            right /= 2;
        }
        best
    }
}

/// The leaves of a segment tree come after its inner nodes, and are not stored.
fn best_below(tree: &[usize], node: usize) -> usize {
    tree.get(node).copied().unwrap_or_else(|| node - tree.len())
}
