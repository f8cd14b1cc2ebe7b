//! How much more can be cut off from some place of the preorder on, with what is left of the budget.
//!
//! It is the knapsack problem on intervals. Each side counts as its first run alone, and its cost is
//! rounded down to one of a few *levels*. Both only allow more, so the table holds upper bounds. It
//! takes O(cuts × levels) time.
//!
//! Where an outage has very many parts, their rounding adds up. So a second table gives the budget a *price*,
//! a Lagrange multiplier: it holds sizes less the price of their costs, and a bound adds the price
//! of the budget that is left. Any price gives upper bounds.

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

/// The whole budget has 2 to this power *shares*.
const SHARE_BITS: u32 = 32;
/// The bits above the shifted sizes, for the sign and for adding prices.
const SPARE_BITS: u32 = 3;
const BISECTIONS: usize = 24;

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

/// A candidate as the table sees it.
#[derive(Clone, Copy, bytemuck::Zeroable)]
struct Item {
    /// Shifted up, so that a price is fine enough even for small whole sizes.
    size: i128,
    share: u64,
    level: u32,
    /// The first of the starts after its run.
    next: u32,
}

impl Item {
    fn profit(&self, price: i128) -> i128 {
        self.size - price * i128::from(self.share)
    }
}

#[derive(Clone)]
pub(super) struct Bounds {
    budget: Weight,
    /// The cost of a level.
    unit: Weight,
    top_level: usize,
    shift: u32,
    /// Of one share.
    price: i128,
    /// Each place at which candidates start, with the first of them. The last is beyond all.
    starts: Vec<(u32, usize)>,
    items: Vec<Item>,
    /// The greatest profit, by start and then level.
    table: Vec<i128>,
    /// By level, once it is needed: the best candidate below each inner node of a segment tree.
    trees: Vec<Vec<usize>>,
}

/// It is rounded down, so the shares of some costs add up to no more than that of their sum.
fn share(cost: Weight, budget: Weight) -> u64 {
    ((u128::from(cost.min(budget)) << SHARE_BITS) / u128::from(budget.max(1))) as u64
}

fn greatest_common_divisor(a: Weight, b: Weight) -> Weight {
    if b == 0 { a } else { greatest_common_divisor(b, a % b) }
}

impl Bounds {
    /// One without a price and, if costs have to be rounded, one with. Either may be the lower.
    pub(super) fn all(
        candidates: &[Candidate],
        budget: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<Vec<Self>> {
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

        let mut items: Vec<Item> = meter.zeroed(candidates.len())?;
        let total: u128 = candidates.iter().map(|candidate| candidate.size).sum();
        let shift = total.max(1).leading_zeros().saturating_sub(SPARE_BITS);
        for (item, candidate) in items.iter_mut().zip(candidates) {
            meter.add(1)?;
            *item = Item {
                size: (candidate.size << shift) as i128,
                share: share(candidate.cost, budget),
                level: (candidate.cost / unit).min(top_level as Weight + 1) as u32,
                next: starts.partition_point(|&(place, _)| place < candidate.run.end) as u32,
            };
        }
        let table = meter.zeroed(starts.len() * (top_level + 1))?;
        meter.claim((top_level + 1) * size_of::<Vec<usize>>())?;
        let trees = vec![Vec::new(); top_level + 1];
        let mut bounds =
            Self { budget, unit, top_level, shift, price: 0, starts, items, table, trees };
        bounds.fill_table(meter)?;
        if unit == divisor {
            return Ok(vec![bounds]);
        }
        let price = bounds.best_price(bounds.table[top_level] >> SHARE_BITS, meter)?;
        meter.claim(size_of_val(&bounds.table[..]) + 2 * size_of_val(&bounds.items[..]))?;
        let mut priced = Self { price, ..bounds.clone() };
        priced.fill_table(meter)?;
        Ok(vec![bounds, priced])
    }

    fn fill_table(&mut self, meter: &mut Meter<'_>) -> Result<()> {
        let (price, width) = (self.price, self.top_level + 1);
        for at in (0..self.starts.len() - 1).rev() {
            let (row, later) = self.table[at * width..].split_at_mut(width);
            row.copy_from_slice(&later[..width]);
            for item in &self.items[self.starts[at].1..self.starts[at + 1].1] {
                meter.add(width)?;
                let (profit, rests) =
                    (item.profit(price), &later[(item.next as usize - at - 1) * width..]);
                for (best, rest) in row[item.level as usize..].iter_mut().zip(rests) {
                    *best = (profit + rest).max(*best);
                }
            }
        }
        Ok(())
    }

    /// The price at which the most profitable candidates just use up the budget, by bisection. It
    /// gives the least bound, which is that of the linear relaxation.
    fn best_price(&self, mut too_high: i128, meter: &mut Meter<'_>) -> Result<i128> {
        let mut too_low = 0;
        // By start: the greatest profit from there on, and the shares that it takes.
        let mut best: Vec<(i128, u64)> = meter.zeroed(self.starts.len())?;
        for _ in 0..BISECTIONS {
            meter.add(self.items.len())?;
            let price = (too_low + too_high) / 2;
            for at in (0..self.starts.len() - 1).rev() {
                let with = |item: &Item| {
                    let (profit, shares) = best[item.next as usize];
                    (profit + item.profit(price), shares + item.share)
                };
                let items = &self.items[self.starts[at].1..self.starts[at + 1].1];
                best[at] = items.iter().map(with).fold(best[at + 1], Ord::max);
            }
            match best[0].1 > 1 << SHARE_BITS {
                true => too_low = price,
                false => too_high = price,
            }
        }
        Ok(too_high)
    }

    /// The first candidate that starts at this place or later.
    pub(super) fn first_from(&self, place: u32) -> usize {
        self.starts[self.starts.partition_point(|&(start, _)| start < place)].1
    }

    fn level(&self, budget: Weight) -> usize {
        (budget / self.unit).min(self.top_level as Weight) as usize
    }

    /// The most profit from a candidate and later ones, with the candidate; `None` if it costs more.
    fn profit(&self, index: usize, level: usize) -> Option<(i128, usize)> {
        let item = &self.items[index];
        let left = level.checked_sub(item.level as usize)?;
        let rest = self.table[item.next as usize * (self.top_level + 1) + left];
        Some((item.profit(self.price) + rest, index))
    }

    /// To be called before [`Self::best_of`] gets this budget.
    pub(super) fn prepare(&mut self, budget: Weight, meter: &mut Meter<'_>) -> Result<()> {
        let level = self.level(budget);
        if self.trees[level].is_empty() {
            let mut tree = meter.zeroed(self.items.len())?;
            for node in (1..tree.len()).rev() {
                meter.add(1)?;
                let [left, right] = [2 * node, 2 * node + 1].map(|child| best_below(&tree, child));
                tree[node] =
                    if self.profit(left, level) > self.profit(right, level) { left } else { right };
            }
            self.trees[level] = tree;
        }
        Ok(())
    }

    /// The most size that a candidate of this range and later ones can add, with that candidate. It
    /// takes logarithmic time.
    pub(super) fn best_of(&self, range: Range<usize>, budget: Weight) -> Option<(u128, usize)> {
        let level = self.level(budget);
        let tree = &self.trees[level];
        let profit = |node| self.profit(best_below(tree, node), level);
        let (mut left, mut right, mut best) =
            (range.start + tree.len(), range.end + tree.len(), None);
        while left < right {
            if left % 2 == 1 {
                best = best.max(profit(left));
            }
            if right % 2 == 1 {
                best = best.max(profit(right - 1));
            }
            left = left.div_ceil(2);
            right /= 2;
        }
        let worth = self.price * i128::from(share(budget, self.budget));
        best.map(|(profit, index)| ((profit + worth).max(0) as u128 >> self.shift, index))
    }
}

/// The leaves of a segment tree come after its inner nodes, and are not stored.
fn best_below(tree: &[usize], node: usize) -> usize {
    tree.get(node).copied().unwrap_or_else(|| node - tree.len())
}
