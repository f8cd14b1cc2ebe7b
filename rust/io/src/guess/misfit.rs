//! Whether the values of a table without a header agree with the columns that it was read by.
//!
//! These tests never change what is read, and naming the columns turns them off.

use foldhash::HashSet;

use crate::advice::{Advice, Doubt};
use crate::gate::Name;
use crate::labels::{Label, Labels};
use crate::text::{Numbers, UNIX_SECONDS};

/// In fewer rows than this, a pattern such as a sorted column may be chance.
pub(super) const MANY_ROWS: usize = 30;
/// The tests look at no more rows, so that they cost nothing beside the reading.
const ROWS_SEEN: usize = 2048;
/// The ranges of two columns of vertices mostly overlap by the first share, and seldom by less than
/// the second.
const VERY_ALIKE: f64 = 0.8;
const ALIKE: f64 = 0.6;
/// At most one in so many edges is a loop.
const EDGES_PER_LOOP: usize = 20;
/// A column of times in seconds spans at least a minute.
const SHORTEST_SPAN: f64 = 60.0;

/// A column of numbers.
pub(super) struct Series {
    pub(super) values: Vec<f64>,
    pub(super) distinct: HashSet<u64>,
    low: f64,
    high: f64,
}

impl Series {
    pub(super) fn new(values: Vec<f64>) -> Self {
        let low = values.iter().copied().fold(f64::INFINITY, f64::min);
        let high = values.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        Self { distinct: values.iter().map(|value| value.to_bits()).collect(), values, low, high }
    }

    fn is_long(&self) -> bool {
        self.values.len() >= MANY_ROWS
    }

    pub(super) fn is_whole(&self) -> bool {
        self.values.iter().all(|value| value.fract() == 0.0)
    }

    fn rises(&self) -> bool {
        self.values.is_sorted() && self.low < self.high
    }

    /// Whether it has the size of Unix times, in seconds or a finer unit.
    pub(super) fn is_epoch(&self) -> bool {
        let is_in =
            |unit| [self.low, self.high].iter().all(|end| UNIX_SECONDS.contains(&(end / unit)));
        [1.0, 1e3, 1e6, 1e9].into_iter().any(is_in)
    }

    /// Whether it surely holds times.
    pub(super) fn is_clock(&self) -> bool {
        self.is_epoch() || (self.is_long() && self.rises())
    }

    fn count_rows(&self, other: &Self, test: fn(f64, f64) -> bool) -> usize {
        self.values.iter().zip(&other.values).filter(|&(&a, &b)| test(a, b)).count()
    }

    fn makes_loops(&self, other: &Self) -> bool {
        self.count_rows(other, |a, b| a == b) * EDGES_PER_LOOP > self.values.len()
    }

    /// From 0 for ranges that do not meet to 1 for equal ones.
    fn likeness(&self, other: &Self) -> f64 {
        let shared = self.high.min(other.high) - self.low.max(other.low) + 1.0;
        shared.max(0.0) / (self.high.max(other.high) - self.low.min(other.low) + 1.0)
    }

    /// Whether the two run over the same whole numbers and make few loops, as vertices do.
    fn could_pair(&self, other: &Self) -> bool {
        self.likeness(other) >= ALIKE.min(self.values.len() as f64 / MANY_ROWS as f64)
            && other.is_whole()
            && other.distinct.len() > 1
            && !self.makes_loops(other)
            && !self.distinct.is_disjoint(&other.distinct)
    }

    /// Whether the gap between its range and that of the other two is over twice as wide as theirs.
    fn is_far_from(&self, b: &Self, c: &Self) -> bool {
        let (low, high) = (b.low.min(c.low), b.high.max(c.high));
        (low - self.high).max(self.low - high) > 2.0 * (high - low + 1.0)
    }

    /// Whether it rises, and is less like the second column than the third is.
    pub(super) fn leads_pair(&self, b: &Self, c: &Self) -> bool {
        let is_odd =
            self.is_far_from(b, c) || (!c.values.is_sorted() && self.likeness(b) < b.likeness(c));
        self.values.is_sorted() && is_odd
    }

    /// Whether it numbers the rows: it rises strictly, and the next two could be the ends. The first
    /// vertex of a weighted path, ring, star or tree rises too, so those are excepted.
    pub(super) fn numbers_rows(&self, b: &Self, c: &Self) -> bool {
        let rows = self.values.len();
        let is_plain = self.count_rows(b, |a, b| a + 1.0 == b) + 1 >= rows || b.distinct.len() == 1;
        // In a tree the parent comes before its child, and is unrelated to the weight.
        let is_tree = self.count_rows(b, |a, b| b < a) == rows
            && b.likeness(c) < ALIKE
            && b.count_rows(c, |b, c| b > c) > 0;
        // A short file needs more evidence: a loop as it stands, or else a small simple graph.
        let pairs = b.values.iter().zip(&c.values).map(|(b, c)| (b.to_bits(), c.to_bits()));
        let is_simple = pairs.collect::<HashSet<_>>().len() == rows && c.high <= self.high;
        (self.is_long() || self.makes_loops(b) || is_simple)
            && rows > 3
            && self.low <= 1.0
            && self.values.is_sorted_by(|a, b| a < b)
            && !(is_plain || is_tree)
            && b.could_pair(c)
    }
}

pub(super) fn time_first(line: u64) -> Doubt {
    Doubt::new(line, "the first column looks like a time")
        .or_columns(&["time,u,v,weight", "time,u,v"])
}

pub(super) fn row_number(line: u64) -> Doubt {
    let cause = "the first column seems to number the rows, unless columns are given";
    Doubt::new(line, cause).or_columns(&["_,u,v,weight", "_,u,v"])
}

/// The columns as they were read.
pub(crate) struct Outcome<'a> {
    pub(crate) labels: &'a Labels,
    pub(crate) ends: &'a [[u32; 2]],
    pub(crate) weights: Option<&'a Numbers>,
    pub(crate) times: Option<&'a Numbers>,
    pub(crate) first_line: u64,
}

impl Outcome<'_> {
    /// Takes rows that are spread evenly over the file.
    fn series(&self, value: impl Fn(usize) -> f64) -> Series {
        let step = self.ends.len().div_ceil(ROWS_SEEN).max(1);
        Series::new((0..self.ends.len()).step_by(step).map(value).collect())
    }

    fn doubt(&self, cause: &str, lists: &[&str]) -> Doubt {
        Doubt::new(self.first_line, cause).or_columns(lists)
    }

    pub(crate) fn doubt_columns(&self) -> Option<Doubt> {
        let series = |numbers: &Numbers| self.series(|row| numbers.get(row).to_f64());
        let (weights, times) = (self.weights.map(series), self.times.map(series));
        let third = weights.as_ref().or(times.as_ref())?;
        let is_restless = times.as_ref().is_some_and(|times| !times.values.is_sorted());
        let is_change = third.low == -1.0 && third.values.iter().all(|value| value.abs() == 1.0);
        let later = match &weights {
            Some(weights) => self.doubt_weights(weights, times.as_ref()),
            None if is_change => {
                let cause = "the third column looks like a change of weight";
                Some(self.doubt(cause, &["u,v,weight", "u,v,time"]))
            }
            None => None,
        };
        let doubts = self.doubt_first_column(third, is_restless).into_iter().chain(later);
        doubts.min_by_key(|doubt| doubt.is_mild)
    }

    /// The second and third columns may be the ends. `is_restless` says that the supposed times of
    /// a stream are out of order.
    fn doubt_first_column(&self, c: &Series, is_restless: bool) -> Option<Doubt> {
        let Labels::Integers(labels) = self.labels else { return None };
        let [a, b] =
            &[0, 1].map(|side| self.series(|row| labels[self.ends[row][side] as usize] as f64));
        let (is_far, ticks) = (a.is_far_from(b, c), a.rises() && !c.values.is_sorted());
        if a.low >= -1.0 && a.high == 1.0 && a.values.len() > 3 && b.could_pair(c) {
            let cause = "the first column seems to mark insertions and deletions";
            let doubt =
                self.doubt(cause, &["op,u,v,time", "op,u,v,weight", "op,u,v", "u,v,weight"]);
            let signs = [is_restless, a.is_long(), a.low < 1.0].into_iter().filter(|&sign| sign);
            return (signs.count() > 1).then(|| doubt.mild_unless(is_restless));
        } else if self.times.is_none() && a.numbers_rows(b, c) {
            return Some(row_number(self.first_line));
        } else if is_restless && a.is_long() && a.numbers_rows(b, c) {
            return Some(time_first(self.first_line));
        }
        let is_unlike =
            a.likeness(b) <= b.likeness(c) / 2.0 && !b.distinct.is_disjoint(&c.distinct);
        let has_loops = ticks && a.makes_loops(b);
        let is_sure = match b.could_pair(c) {
            true if a.is_long() => {
                is_far || (is_restless && has_loops) || (is_unlike && (ticks || is_restless))
            }
            true => is_far || (is_restless && has_loops),
            false => is_far && is_restless && ticks,
        };
        let is_likely = if a.is_long() { b.could_pair(c) } else { is_restless && ticks };
        // A stream that is sorted by vertex mostly has the lower end first.
        let is_turned = a.count_rows(b, |a, b| a > b) > 0 && b.likeness(c) >= VERY_ALIKE;
        let is_unsorted =
            a.is_long() && is_restless && ticks && is_turned && b.count_rows(c, |b, c| b == c) == 0;
        let is_doubtful = is_sure || (is_likely && (is_unlike || has_loops || is_unsorted));
        (is_doubtful && a.low < a.high).then(|| time_first(self.first_line).mild_unless(is_sure))
    }

    /// The supposed weights may be times. Signs of that are that they rise, that they have the size
    /// of Unix times, and that the pairs of vertices repeat.
    fn doubt_weights(&self, third: &Series, fourth: Option<&Series>) -> Option<Doubt> {
        let varies = third.distinct.len() > 2 && third.high - third.low >= SHORTEST_SPAN;
        // A few Unix times lie close together, and numbers around a billion are more likely weights.
        let is_close = third.is_long() || third.high < 1.05 * third.low;
        let is_epoch = third.is_epoch() && is_close && (third.low / 1e9 - 1.0).abs() > 1e-3;
        let first_rows = &self.ends[..self.ends.len().min(ROWS_SEEN)];
        let pairs = first_rows.iter().collect::<HashSet<_>>().len();
        let repeats = third.is_long() && 10 * pairs < 9 * first_rows.len();
        let signs = [third.rises(), is_epoch, repeats].into_iter().filter(|&sign| sign).count();
        let is_time = varies && signs > 1;
        let Some(fourth) = fourth else {
            let doubt =
                self.doubt("the third column looks like a time", &["u,v,time", "u,v,weight"]);
            let is_likely = is_time || (varies && (is_epoch || (repeats && self.rises_in_runs())));
            return is_likely.then(|| doubt.mild_unless(is_time));
        };
        let is_before = third.count_rows(fourth, |start, end| start > end) == 0;
        let cause = "the third column looks like the time";
        if varies && is_before && third.likeness(fourth) >= ALIKE {
            let cause = format!("{cause} of a start, and the fourth like that of an end");
            return Some(self.doubt(&cause, &["u,v,time", "u,v,weight,time"]).mild());
        }
        let is_change = fourth.low < 0.0 && third.values.is_sorted() && !fourth.values.is_sorted();
        let is_clock = is_time || (third.is_clock() && third.rises() && third.distinct.len() > 2);
        let is_swapped = is_change || (is_clock && !fourth.is_clock());
        let doubt = self.doubt(cause, &["u,v,time,weight", "u,v,weight,time"]);
        (is_swapped || is_time || is_epoch)
            .then(|| doubt.mild_unless(is_swapped && !fourth.is_epoch()))
    }

    /// Whether the first weights rise far more often than they fall, as times that are sorted within
    /// each day or each pair do.
    fn rises_in_runs(&self) -> bool {
        let rows = 0..self.ends.len().min(ROWS_SEEN);
        let values =
            self.weights.iter().flat_map(|it| rows.clone().map(|row| it.get(row).to_f64()));
        let steps = values.clone().zip(values.skip(1));
        steps.clone().filter(|(a, b)| a < b).count() > 2 * steps.filter(|(a, b)| a > b).count()
    }

    /// The first row may be no edge, but a header, a title or the counts of vertices and edges.
    pub(crate) fn doubt_first_row(&self) -> Option<Doubt> {
        let (first, rest) = self.ends.split_first()?;
        let line = self.first_line;
        let doubt = |cause: &str| Doubt::new(line, cause).or([Advice::SkipRows(line)]);
        let mut later = rest.iter().flatten().map(|&vertex| vertex as usize);
        match self.labels {
            Labels::Integers(labels) => {
                let [vertices, edges] = first.map(|vertex| labels[vertex as usize]);
                // In a tree the number of edges is also a vertex, so chance is harder to rule out.
                let (is_dense, rows) = (edges > vertices.saturating_add(1), rest.len() as i64);
                let is_count = (rows == edges && (is_dense || rest.len() >= MANY_ROWS))
                    || (is_dense && rows == edges.saturating_mul(2));
                let cause = "the row seems to count vertices and edges, unless columns are given";
                (is_count && later.all(|it| (0..=vertices).contains(&labels[it])))
                    .then(|| doubt(cause))
            }
            Labels::Mixed(labels) => {
                if rest.len() >= MANY_ROWS
                    && later.clone().all(|it| matches!(labels[it], Label::Integer(_)))
                {
                    return Some(doubt(
                        "only this row has text, so it passes for a title unless columns are given",
                    ));
                }
                let is_apart = rest.len() > 2 && first == &[0, 1] && later.all(|vertex| vertex > 1);
                let has_two_columns = self.weights.or(self.times).is_none();
                let cause = format!(
                    "line {line} was read as an edge, but its names occur nowhere else; if it is a header"
                );
                (is_apart && has_two_columns && stand_out(labels, rest.len()))
                    .then(|| doubt(&cause).mild())
            }
            Labels::OneTo(_) => None,
        }
    }
}

/// Whether the first two labels are unlike the others, which fill so many rows.
fn stand_out(labels: &[Label<Box<str>>], rows: usize) -> bool {
    let [Label::Text(first), Label::Text(second), later @ ..] = labels else { return false };
    let words = [first, second].map(|text| Name::new(text.as_bytes()));
    // `a b` above `c d` is of one family with it.
    let is_alike = |label: &Label<Box<str>>| {
        matches!(label, Label::Text(text)
        if words.iter().any(|word| word.resembles(&Name::new(text.as_bytes()))))
    };
    // Where no other vertex comes twice either, it takes names such as `buyer_id` and `seller_id`.
    let has_stem = words[0].has_stem_of(&words[1]) && !first.contains(' ');
    (later.len() < 2 * rows || has_stem) && !later.iter().take(MANY_ROWS).any(is_alike)
}
