//! Rows that join the same pair.
//!
//! Sums are left to whoever builds the graph, where they are exact for floats too. It all takes
//! about linear time.

use super::Goal;
use crate::{Advice, Duplicates, Options, Report, Result};

/// Two floats mirror each other if they differ by no more than this share: a matrix that was
/// computed, perhaps in single precision, is symmetric only up to its rounding.
const ROUNDING: f64 = 1e-6;
/// The share of mirrored rows is estimated from about this many.
const ROWS_SAMPLED: usize = 1 << 11;
/// So many mirrored rows are no chance, if they are a quarter of all.
const MANY_MIRRORED: usize = 20;
const ROWS_PER_POLL: usize = 1 << 17;

/// What repeated pairs mean by default. The ways in differ in this on purpose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Repeats {
    /// Without weights they are one edge. With weights they add up, unless every row has its mirror.
    File,
    /// They add up, with a warning if many rows are mirrored.
    Table,
    /// They add up. This is for lists, arrays and graph objects, which a program has made.
    Rows,
}

/// What a source says of its own edges.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Direction {
    /// Nothing.
    #[default]
    Unsaid,
    /// At least some are directed.
    Directed,
    /// All are undirected.
    Undirected,
}

/// A type of weights. `()` stands for none.
pub trait WeightBits: Copy + Default {
    /// A number in the order of the weights, and 0 for no edge.
    fn bits(self) -> u64;

    /// Whether the weights with these bits count as equal.
    fn agree(a: u64, b: u64) -> bool {
        a == b
    }
}

impl WeightBits for () {
    fn bits(self) -> u64 {
        1
    }
}

impl WeightBits for u64 {
    fn bits(self) -> u64 {
        self
    }
}

/// The -1 that stands for infinity comes last.
impl WeightBits for i64 {
    fn bits(self) -> u64 {
        self as u64
    }
}

impl WeightBits for f64 {
    fn bits(self) -> u64 {
        self.abs().to_bits()
    }

    fn agree(a: u64, b: u64) -> bool {
        let [x, y] = [a, b].map(f64::from_bits);
        a == b || (x - y).abs() <= ROUNDING * x.min(y)
    }
}

/// The settings and facts by which repeated pairs are judged.
#[derive(Clone, Copy, Debug)]
pub struct Pairs {
    /// The user's rule, which replaces the default.
    pub rule: Option<Duplicates>,
    /// The default.
    pub repeats: Repeats,
    /// What the rows are read for.
    pub goal: Goal,
    /// What the source says.
    pub direction: Direction,
    /// Whether the source lists each of its undirected edges once, as a document does.
    pub lists_once: bool,
}

impl Pairs {
    /// Whether `u v` and `v u` are two arcs, and not one pair.
    pub fn are_arcs(self) -> bool {
        self.goal == Goal::Network && self.direction != Direction::Undirected
    }

    /// Whether the rows stay as they are, with no need to look at them.
    pub fn add_up(self) -> bool {
        let is_plain = self.repeats == Repeats::Rows || self.are_arcs();
        self.rule.map_or(is_plain, |rule| rule == Duplicates::Sum)
    }

    /// Leaves the rows that are meant to add up, and reports what may surprise.
    pub fn judge<W: WeightBits>(
        self,
        (ends, weights): (&mut Vec<[u32; 2]>, &mut Vec<W>),
        vertices: usize,
        options: &Options<'_>,
        report: &mut Report,
    ) -> Result<()> {
        if self.add_up() {
            return Ok(());
        } else if let Some(rule) = self.rule {
            return keep_one((ends, weights), vertices, rule, self.are_arcs(), options);
        }
        let mut warn = |cause: &str, rules: [Duplicates; 2]| {
            // A network in memory has no option for repeats.
            let advice = match self.goal.is_network() && self.repeats != Repeats::File {
                true => "directed=True, which makes each row one arc".to_owned(),
                false => options.word(&rules.map(Advice::Duplicates)),
            };
            report.warnings.push(format!("{cause}; try {advice}"));
        };
        let is_file = self.repeats == Repeats::File;
        if is_file && size_of::<W>() == 0 {
            if self.lists_once && Survey::of_all(ends, weights, vertices, options)?.has_parallel {
                warn("parallel edges were counted as one", [Duplicates::Sum, Duplicates::Max]);
            }
            return keep_one((ends, weights), vertices, Duplicates::First, false, options);
        }
        let is_directed = self.direction == Direction::Directed;
        let mut survey = Survey::of_sample(ends, weights, options)?;
        if survey.mirrored == survey.rows || (is_directed && !survey.has_opposite) {
            survey = Survey::of_all(ends, weights, vertices, options)?;
        }
        // An undirected edge has no mirror, but a copy that the writer may have turned either way.
        let twice = if self.lists_once { survey.doubled } else { survey.mirrored };
        let many = 2 * twice > survey.rows || (4 * twice >= survey.rows && twice >= MANY_MIRRORED);
        let cause = if is_file && survey.is_mirrored() {
            report.notes.push("each edge listed in both directions".into());
            let mut rows = ends.iter();
            weights.retain(|_| rows.next().is_some_and(|[u, v]| u < v));
            ends.retain(|[u, v]| u < v);
            return Ok(());
        } else if is_directed && survey.has_opposite {
            "the edges are directed, and the weights of those that run both ways add up".into()
        } else if many {
            let share = 100 * twice / survey.rows;
            format!(
                "{share}% of the rows mirror another, as for a two-way street, and the two add up"
            )
        } else {
            return Ok(());
        };
        warn(&cause, [Duplicates::Max, Duplicates::Sum]);
        Ok(())
    }
}

/// Leaves one row of each pair, and no loops: the heaviest for `Max`, and otherwise the first.
fn keep_one<W: WeightBits>(
    (ends, weights): (&mut Vec<[u32; 2]>, &mut Vec<W>),
    vertices: usize,
    rule: Duplicates,
    are_arcs: bool,
    options: &Options<'_>,
) -> Result<()> {
    let groups = Groups::new(ends, vertices, are_arcs, options, |row, v| (v, weights[row]))?;
    ends.clear();
    weights.clear();
    // Where the latest edge to each vertex is. Places before this group's first are stale.
    let mut places = vec![usize::MAX; vertices];
    groups.for_each(options, |u, group| {
        let first = ends.len();
        for &mut (v, weight) in group {
            let place = &mut places[v as usize];
            if !(first..ends.len()).contains(place) {
                *place = ends.len();
                ends.push([u, v]);
                weights.push(weight);
            } else if rule == Duplicates::Max && weight.bits() > weights[*place].bits() {
                weights[*place] = weight;
            }
        }
    })
}

/// Whether there are edges, and the rows `u v w` and `v u w` pair off, loops and zero weights aside.
pub(crate) fn is_mirrored<W: WeightBits>(
    ends: &[[u32; 2]],
    weights: &[W],
    vertices: usize,
    options: &Options<'_>,
) -> Result<bool> {
    Ok(Survey::of_all(ends, weights, vertices, options)?.is_mirrored())
}

/// How rows repeat, loops and zero weights aside.
#[derive(Default)]
struct Survey {
    rows: usize,
    /// The rows of the pairs in which each row has an opposite one of its weight.
    mirrored: usize,
    /// Likewise, whatever the direction of the second row.
    doubled: usize,
    /// Whether some pair has rows in both directions, and whether some has two in one direction.
    has_opposite: bool,
    has_parallel: bool,
}

/// What tells a row's pair from the others of its group, whether it ascends, and its weight.
type Item<Pair> = (Pair, bool, u64);

impl Survey {
    fn is_mirrored(&self) -> bool {
        self.rows > 0 && self.mirrored == self.rows
    }

    /// Takes all the rows of the pairs that a hash picks, in one quick pass.
    fn of_sample<W: WeightBits>(
        ends: &[[u32; 2]],
        weights: &[W],
        options: &Options<'_>,
    ) -> Result<Self> {
        /// An odd number with well mixed bits, as in Fibonacci hashing.
        const FACTOR: u64 = 0x9e37_79b9_7f4a_7c15;
        let most_hash = u64::MAX / (ends.len() / ROWS_SAMPLED).max(1) as u64;
        let (mut survey, mut items) = (Self::default(), Vec::new());
        for (row, &[u, v]) in ends.iter().enumerate() {
            poll_at(row, options)?;
            let pair = (u64::from(u.min(v)) << 32) | u64::from(u.max(v));
            if pair.wrapping_mul(FACTOR) <= most_hash && u != v {
                items.push((pair, u < v, weights[row].bits()));
            }
        }
        survey.add::<W, _>(&mut items);
        Ok(survey)
    }

    fn of_all<W: WeightBits>(
        ends: &[[u32; 2]],
        weights: &[W],
        vertices: usize,
        options: &Options<'_>,
    ) -> Result<Self> {
        let item = |row: usize, high| (high, ends[row][1] == high, weights[row].bits());
        let mut survey = Self::default();
        let groups = Groups::new(ends, vertices, false, options, item)?;
        groups.for_each(options, |_, group| survey.add::<W, _>(group))?;
        Ok(survey)
    }

    #[inline]
    fn add<W: WeightBits, Pair: Copy + Ord>(&mut self, items: &mut [Item<Pair>]) {
        // The rows of weight 0 come first, then those that descend, then those that ascend.
        items.iter_mut().for_each(|item| item.1 &= item.2 > 0);
        items.sort_unstable();
        let agree = |(a, b): (&Item<Pair>, &Item<Pair>)| W::agree(a.2, b.2);
        for rows in items.chunk_by(|a, b| a.0 == b.0) {
            let rows = &rows[rows.partition_point(|row| row.2 == 0)..];
            let (down, up) = rows.split_at(rows.partition_point(|row| !row.1));
            let is_mirrored = down.len() == up.len() && down.iter().zip(up).all(agree);
            let is_doubled =
                || rows.chunks(2).all(|two| two.len() == 2 && agree((&two[0], &two[1])));
            self.rows += rows.len();
            self.mirrored += if is_mirrored { rows.len() } else { 0 };
            self.doubled += if is_mirrored || is_doubled() { rows.len() } else { 0 };
            self.has_opposite |= !down.is_empty() && !up.is_empty();
            self.has_parallel |= down.len().max(up.len()) > 1;
        }
    }
}

/// An item for each row that is no loop, grouped by one end and otherwise in the rows' order.
struct Groups<T> {
    group_ends: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy + Default> Groups<T> {
    /// Groups arcs by their first end, and edges by their lower one. `item` gets the row's index and
    /// its other end.
    fn new(
        ends: &[[u32; 2]],
        vertices: usize,
        are_arcs: bool,
        options: &Options<'_>,
        item: impl Fn(usize, u32) -> T,
    ) -> Result<Self> {
        // Without a branch on the order of the ends, which would often be missed.
        let turned = |u: u32, v: u32| {
            let first = u.min(if are_arcs { u } else { v });
            (first, u ^ v ^ first)
        };
        let mut next = vec![0; vertices];
        for (row, &[u, v]) in ends.iter().enumerate() {
            poll_at(row, options)?;
            next[turned(u, v).0 as usize] += usize::from(u != v);
        }
        let mut total = 0;
        for slot in &mut next {
            total += std::mem::replace(slot, total);
        }
        let mut items = vec![T::default(); total];
        for (row, &[u, v]) in ends.iter().enumerate() {
            poll_at(row, options)?;
            let (u, v) = turned(u, v);
            if u != v {
                let slot = &mut next[u as usize];
                items[*slot] = item(row, v);
                *slot += 1;
            }
        }
        Ok(Self { group_ends: next, items })
    }

    fn for_each(
        mut self,
        options: &Options<'_>,
        mut visit: impl FnMut(u32, &mut [T]),
    ) -> Result<()> {
        let mut start = 0;
        for (u, &end) in (0..).zip(&self.group_ends) {
            if start / ROWS_PER_POLL != end / ROWS_PER_POLL {
                options.poll()?;
            }
            visit(u, &mut self.items[start..end]);
            start = end;
        }
        Ok(())
    }
}

#[inline]
fn poll_at(row: usize, options: &Options<'_>) -> Result<()> {
    if row.is_multiple_of(ROWS_PER_POLL) { options.poll() } else { Ok(()) }
}
