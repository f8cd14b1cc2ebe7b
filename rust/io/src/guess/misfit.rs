//! Signs that a table without a header was read under the wrong columns.
//!
//! All its cells are numbers then, so only their values can tell. These tests never change what
//! is read: they refuse it, and naming the columns turns them off.

use foldhash::HashSet;

use crate::advice::{Advice, Doubt};
use crate::gate::Name;
use crate::labels::{Label, Labels};
use crate::text::{Numbers, UNIX_SECONDS};

/// In fewer rows than this, a pattern such as a sorted column may be chance.
pub(super) const MANY_ROWS: usize = 30;
/// The tests look at no more rows, so that they cost nothing beside the reading.
const ROWS_SEEN: usize = 2048;
/// The ranges of two columns of vertices usually overlap by this share, and seldom by less than
/// `SOMEWHAT_ALIKE`.
const ALIKE: f64 = 0.8;
const SOMEWHAT_ALIKE: f64 = 0.6;
/// At most one in so many edges is a loop.
const EDGES_PER_LOOP: usize = 20;
/// This many loops suggest that the first two columns are not the ends.
const MANY_LOOPS: usize = 8;
/// In a short file, a column counts as times once it exceeds every vertex by this factor.
const OUTGROWTH: f64 = 5.0;
/// Vertices are numbered below this, which is well short of any Unix time.
const LARGEST_VERTEX: f64 = 1e8;
/// A column of times in seconds spans at least a minute.
const SHORTEST_SPAN: f64 = 60.0;
/// A few Unix times lie within this ratio of one another, which is about two years.
const CLOSE_TIMES: f64 = 1.05;
/// Numbers this close to a billion are more likely large weights than Unix times.
const NEAR_A_BILLION: std::ops::RangeInclusive<f64> = 0.999e9..=1.001e9;
/// Pairs count as repeating, as in a stream, if fewer than this share of the rows are distinct.
const DISTINCT_PAIRS: f64 = 0.9;
/// A column of times has at least this many times as many distinct values as one of weights.
const TIMES_PER_WEIGHT: usize = 4;
/// With fewer rows than this, nothing is suspected at all.
const FEW_ROWS: usize = 4;
/// Fewer rows say too little about the one above them.
const ROWS_BELOW_HEADER: usize = 3;

pub(super) fn time_first(line: u64, width: usize) -> Doubt {
    let lists = &["time,u,v,weight", "time,u,v"][usize::from(width != 4)..];
    Doubt::new(line, "the first column looks like a time").or_columns(lists)
}

pub(super) fn row_number(line: u64) -> Doubt {
    let cause = "the first column seems to number the rows, unless columns are given";
    Doubt::new(line, cause).or_columns(&["_,u,v,weight", "_,u,v"])
}

fn equal_rows(a: &[f64], b: &[f64]) -> usize {
    a.iter().zip(b).filter(|(a, b)| a == b).count()
}

/// Whether the two columns run over the same whole numbers and make few loops, as vertices do.
fn could_be_ends(b: &[f64], c: &[f64]) -> bool {
    likeness(b, c) >= SOMEWHAT_ALIKE.min(b.len() as f64 / MANY_ROWS as f64)
        && c.iter().all(|value| value.fract() == 0.0)
        && equal_rows(b, c) * EDGES_PER_LOOP <= b.len()
        && distinct(c).len() > 1
        && !distinct(b).is_disjoint(&distinct(c))
}

/// Whether the first column numbers the rows: it rises strictly, and the next two could be the ends.
/// The first vertex of a weighted path, ring, star or tree rises too, so those are excepted.
pub(super) fn is_row_number(a: &[f64], b: &[f64], c: &[f64]) -> bool {
    let steps = a.iter().zip(b).filter(|&(a, b)| a + 1.0 == *b).count();
    let is_plain = steps + 1 >= a.len() || distinct(b).len() == 1;
    // In a tree the parent comes before its child, and is unrelated to the weight.
    let is_tree = a.iter().zip(b).all(|(a, b)| b < a)
        && likeness(b, c) < SOMEWHAT_ALIKE
        && b.iter().zip(c).any(|(b, c)| b > c);
    // A short file needs more evidence: read as it stands it has a loop, or else its second and third
    // columns form a small simple graph.
    let pairs: HashSet<_> = b.iter().zip(c).map(|(b, c)| (b.to_bits(), c.to_bits())).collect();
    let is_simple = pairs.len() == a.len() && range(c)[1] <= range(a)[1];
    a.len() >= FEW_ROWS
        && (a.len() >= MANY_ROWS || equal_rows(a, b) > 0 || is_simple)
        && a[0] <= 1.0
        && a.is_sorted_by(|a, b| a < b)
        && !(is_plain || is_tree)
        && could_be_ends(b, c)
}

fn range(values: &[f64]) -> [f64; 2] {
    let extend = |[low, high]: [f64; 2], &value: &f64| [low.min(value), high.max(value)];
    values.iter().fold([f64::INFINITY, f64::NEG_INFINITY], extend)
}

/// From 0 for ranges that do not meet to 1 for equal ones.
fn likeness(a: &[f64], b: &[f64]) -> f64 {
    let ([a_low, a_high], [b_low, b_high]) = (range(a), range(b));
    let shared = a_high.min(b_high) - a_low.max(b_low) + 1.0;
    shared.max(0.0) / (a_high.max(b_high) - a_low.min(b_low) + 1.0)
}

pub(super) fn distinct(values: &[f64]) -> HashSet<u64> {
    values.iter().map(|value| value.to_bits()).collect()
}

/// Whether the gap between the first column's range and that of the other two is over twice as wide
/// as their range.
fn is_first_far(a: &[f64], b: &[f64], c: &[f64]) -> bool {
    let ([a_low, a_high], [low, high]) = (range(a), range(&[b, c].concat()));
    (low - a_high).max(a_low - high) > 2.0 * (high - low + 1.0)
}

/// Whether the first column is less like the second than the third is.
pub(super) fn is_first_odd(a: &[f64], b: &[f64], c: &[f64]) -> bool {
    is_first_far(a, b, c) || (!c.is_sorted() && likeness(a, b) < likeness(b, c))
}

/// Unix times, in seconds or a finer unit.
fn is_epoch(values: &[f64]) -> bool {
    let is_in = |unit: &f64| range(values).iter().all(|end| UNIX_SECONDS.contains(&(end / unit)));
    [1.0, 1e3, 1e6, 1e9].iter().any(is_in)
}

/// Whether a column surely holds times.
pub(super) fn is_clock(values: &[f64]) -> bool {
    is_epoch(values) || rises(values)
}

fn rises(values: &[f64]) -> bool {
    values.len() >= MANY_ROWS && values.is_sorted() && values.first() < values.last()
}

pub(super) fn is_epoch_first(a: &[f64], b: &[f64], c: &[f64]) -> bool {
    is_epoch(a) && range(b)[1].max(range(c)[1]) < LARGEST_VERTEX
}

/// Whether the second and third columns are the pair of vertices, rather than the first two.
/// `needs_clock` says that this is a stream whose supposed times are out of order.
fn pair_comes_second(a: &[f64], b: &[f64], c: &[f64], needs_clock: bool) -> bool {
    let [in_a, in_b, in_c] = [a, b, c].map(distinct);
    let (loops_now, loops_then) = (equal_rows(a, b), equal_rows(b, c));
    if in_a.len() < 2 || loops_then * EDGES_PER_LOOP > a.len() {
        return false;
    }
    let shared = in_b.intersection(&in_c).count();
    let is_apart = in_a.is_disjoint(&in_b) && in_a.is_disjoint(&in_c) && shared > 0;
    let (first_pair, second_pair) = (likeness(a, b), likeness(b, c));
    let could_be_clock = needs_clock && a.is_sorted();
    if a.len() < MANY_ROWS {
        let ([low, high], highest_other) = (range(a), range(b)[1].max(range(c)[1]));
        let outgrows = high >= OUTGROWTH * highest_other && shared > 0;
        let is_unlike = outgrows
            || is_first_far(a, b, c)
            || (loops_now * 2 > a.len() && shared > 0)
            || (is_apart && shared > 2);
        return (is_apart && outgrows && low > highest_other)
            || (could_be_clock && is_unlike && a.len() > 2);
    }
    let is_unlike = first_pair <= second_pair / 2.0 && second_pair >= SOMEWHAT_ALIKE;
    let is_ticking = a.is_sorted() && !c.is_sorted();
    // A sorted first column in the range of the vertices may be a time or a vertex. A file that is
    // sorted by vertex tends to have the lower end first. A time sometimes equals the vertex beside
    // it, which would be a loop if both were vertices.
    let is_by_vertex = a.iter().zip(b).all(|(a, b)| a <= b);
    let is_alike = second_pair >= ALIKE && loops_then <= loops_now && !is_by_vertex;
    (is_unlike && (is_ticking || (in_a.len() > 2 && (needs_clock || is_apart))))
        || (is_alike
            && (could_be_clock || (is_ticking && loops_then == 0 && loops_now >= MANY_LOOPS)))
}

/// The columns as they were read, for rows spread evenly over the file.
pub(crate) struct Outcome<'a> {
    pub(crate) labels: &'a Labels,
    pub(crate) ends: &'a [[u32; 2]],
    pub(crate) weights: Option<&'a Numbers>,
    pub(crate) times: Option<&'a Numbers>,
    pub(crate) width: usize,
    pub(crate) first_line: u64,
}

impl Outcome<'_> {
    fn rows(&self) -> impl Iterator<Item = usize> + use<> {
        (0..self.ends.len()).step_by(self.ends.len().div_ceil(ROWS_SEEN).max(1))
    }

    fn column(&self, numbers: &Numbers) -> Vec<f64> {
        self.rows().map(|row| numbers.get(row).to_f64()).collect()
    }

    fn refuse(&self, cause: &str, lists: &[&str]) -> Result<(), Doubt> {
        Err(Doubt::new(self.first_line, cause).or_columns(lists))
    }

    pub(crate) fn doubt_first_row(&self) -> Option<Doubt> {
        let line = self.first_line;
        let cause = format!(
            "line {line} was read as an edge, but its names occur nowhere else; if it is a header"
        );
        self.check_first_row().err().or(self
            .may_have_header()
            .then(|| Doubt::new(line, cause).or([Advice::SkipRows(line)]).mild()))
    }

    pub(crate) fn doubt_columns(&self) -> Option<Doubt> {
        self.check().err()
    }

    fn check(&self) -> Result<(), Doubt> {
        let Some(third) = self.weights.or(self.times).map(|numbers| self.column(numbers)) else {
            return Ok(());
        };
        if let Labels::Integers(labels) = self.labels {
            let end = |row: usize, side: usize| labels[self.ends[row][side] as usize];
            let [a, b] =
                [0, 1].map(|side| self.rows().map(|row| end(row, side) as f64).collect::<Vec<_>>());
            let needs_clock = self.times.is_some_and(|times| !self.column(times).is_sorted());
            if could_be_ends(&b, &third) && self.has_marks_first(end, &third) {
                let cause = "the first column seems to mark insertions and deletions";
                return self.refuse(cause, &["op,u,v,time", "op,u,v,weight", "op,u,v"]);
            } else if self.times.is_none() && is_row_number(&a, &b, &third) {
                return Err(row_number(self.first_line));
            } else if pair_comes_second(&a, &b, &third, needs_clock) {
                return Err(time_first(self.first_line, self.width));
            }
        }
        match (self.weights, self.times) {
            (Some(_), None) if self.is_time(&third) => {
                self.refuse("the third column looks like a time", &["u,v,time", "u,v,weight"])
            }
            (Some(_), Some(times)) => {
                let fourth = self.column(times);
                let is_flat = distinct(&fourth).len() * TIMES_PER_WEIGHT <= distinct(&third).len();
                let is_change = fourth.iter().any(|&value| value < 0.0) && third.is_sorted();
                let is_only_clock = rises(&third) && distinct(&third).len() > 2 && !rises(&fourth);
                let is_swapped = !is_epoch(&fourth)
                    && (is_change
                        || is_only_clock
                        || (self.is_time(&third) && (is_flat || !fourth.is_sorted())));
                if !is_swapped || (is_change && fourth.is_sorted()) {
                    return Ok(());
                }
                self.refuse(
                    "the third column looks like the time",
                    &["u,v,time,weight", "u,v,weight,time"],
                )
            }
            (None, Some(_))
                if third.contains(&-1.0) && third.iter().all(|value| value.abs() == 1.0) =>
            {
                self.refuse(
                    "the third column looks like a change of weight",
                    &["u,v,weight", "u,v,time"],
                )
            }
            _ => Ok(()),
        }
    }

    /// Whether the first column is all 1 and 0, and most rows with 0 repeat the next two cells of
    /// one with 1. A long stream of nothing but 1 counts too, if its supposed times do not rise.
    fn has_marks_first(&self, end: impl Fn(usize, usize) -> i64, third: &[f64]) -> bool {
        let (rows, Some(numbers)) = (0..self.ends.len(), self.weights.or(self.times)) else {
            return false;
        };
        let least = if self.times.is_some() { FEW_ROWS } else { MANY_ROWS };
        if rows.len() < least || !rows.clone().all(|row| (-1..=1).contains(&end(row, 0))) {
            return false;
        }
        let pair = |row: usize| {
            let (b, c) = (end(row, 1), numbers.get(row).to_f64() as i64);
            (b.min(c), b.max(c))
        };
        let removals = rows.clone().filter(|&row| end(row, 0) < 1).take(ROWS_SEEN);
        let mut removed: HashSet<_> = removals.map(pair).collect();
        let count = removed.len();
        rows.filter(|&row| end(row, 0) == 1).for_each(|row| _ = removed.remove(&pair(row)));
        let is_restless = self.times.is_some() && third.len() >= MANY_ROWS && !third.is_sorted();
        2 * removed.len() < count || is_restless
    }

    /// Whether the column holds times. It takes two of three signs: it is sorted, it has the size of
    /// Unix times, and the pairs of vertices repeat.
    fn is_time(&self, values: &[f64]) -> bool {
        let [low, high] = range(values);
        let varies = distinct(values).len() >= 3 && high - low >= SHORTEST_SPAN;
        let is_close = values.len() >= MANY_ROWS || high < CLOSE_TIMES * low;
        let is_epoch = is_epoch(values) && is_close && !NEAR_A_BILLION.contains(&low);
        let first_rows = &self.ends[..self.ends.len().min(ROWS_SEEN)];
        let pairs: HashSet<_> = first_rows.iter().collect();
        let repeats = first_rows.len() >= MANY_ROWS
            && (pairs.len() as f64) < DISTINCT_PAIRS * first_rows.len() as f64;
        varies && [values.is_sorted(), is_epoch, repeats].iter().filter(|&&sign| sign).count() >= 2
    }

    /// Whether the first row may be a header of unknown words. Its two names occur nowhere else, and
    /// either they look unlike the others, or the other rows could connect all other vertices.
    pub(crate) fn may_have_header(&self) -> bool {
        let (Labels::Mixed(labels), [[0, 1], rest @ ..]) = (self.labels, self.ends) else {
            return false;
        };
        let [Label::Text(first), Label::Text(second), later @ ..] = &labels[..] else {
            return false;
        };
        let texts = || {
            later.iter().take(MANY_ROWS).filter_map(|label| match label {
                Label::Text(text) => Some(&**text),
                Label::Integer(_) => None,
            })
        };
        let names = || texts().map(|text| Name::new(text.as_bytes()));
        let words = [first, second].map(|text| Name::new(text.as_bytes()));
        // `a b` above `c d` is of one family with it, and so no header.
        let are_words = || !names().any(|name| words.iter().any(|word| word.resembles(&name)));
        let has_digit = |text: &str| text.bytes().any(|c| c.is_ascii_digit());
        let tops_ids = || !has_digit(first) && !has_digit(second) && texts().all(has_digit);
        // `buyer_code seller_code`, but not `Ann Lee` and `Bo Lee`.
        let have_own_stem = || {
            words[0].has_stem_of(&words[1])
                && !first.contains(' ')
                && !names().any(|name| name.has_stem_of(&words[0]))
        };
        self.width == 2
            && rest.len() >= ROWS_BELOW_HEADER
            && rest.as_flattened().iter().all(|&vertex| vertex > 1)
            && are_words()
            && (rest.len() + 1 >= later.len() || tops_ids() || have_own_stem())
    }

    /// The first row may be no edge, but a title or the counts of vertices and edges.
    fn check_first_row(&self) -> Result<(), Doubt> {
        let [first, rest @ ..] = self.ends else {
            return Ok(());
        };
        let refuse =
            |cause| Err(Doubt::new(self.first_line, cause).or([Advice::SkipRows(self.first_line)]));
        let later = || rest.iter().flatten().map(|&vertex| vertex as usize);
        match self.labels {
            Labels::Integers(labels) => {
                let [vertices, edges] = first.map(|vertex| labels[vertex as usize]);
                // In a tree the number of edges is also a vertex, so chance is harder to rule out.
                let is_dense = edges > vertices.saturating_add(1);
                let least_rows = if is_dense { 0 } else { MANY_ROWS };
                let rows = rest.len() as i64;
                if (rows == edges || (is_dense && rows == edges.saturating_mul(2)))
                    && rest.len() >= least_rows
                    && later().all(|vertex| (0..=vertices).contains(&labels[vertex]))
                {
                    return refuse(
                        "the row seems to count vertices and edges, unless columns are given",
                    );
                }
            }
            Labels::Mixed(labels)
                if rest.len() >= MANY_ROWS
                    && later().all(|vertex| matches!(labels[vertex], Label::Integer(_))) =>
            {
                return refuse(
                    "only this row has text, so it passes for a title unless columns are given",
                );
            }
            _ => {}
        }
        Ok(())
    }
}
