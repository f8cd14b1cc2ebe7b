//! Signs that a table without a header was read under the wrong columns.
//!
//! All its cells are numbers then, so only their values can tell. These tests never change what
//! is read: they refuse it, and naming the columns turns them off.

use foldhash::HashSet;

use super::names::Name;
use crate::{Error, Label, Labels, Numbers, Result};

/// Fewer rows than this have patterns by chance.
const MANY_ROWS: usize = 30;
const ROWS_SEEN: usize = 2048;

pub(super) fn time_first(line: u64, has_weight: bool) -> Error {
    let weight = if has_weight { r#" or columns="time,u,v,weight""# } else { "" };
    let cause = format!(r#"the first column looks like a time; try columns="time,u,v"{weight}"#);
    Error::at(line, format!("{cause} (or name the columns as they are)"))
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

fn distinct(values: &[f64]) -> HashSet<u64> {
    values.iter().map(|value| value.to_bits()).collect()
}

/// Whether the first column lies further from the other two than they reach.
fn is_first_far(a: &[f64], b: &[f64], c: &[f64]) -> bool {
    let ([a_low, a_high], [low, high]) = (range(a), range(&[b, c].concat()));
    (low - a_high).max(a_low - high) > 2.0 * (high - low + 1.0)
}

/// Whether the first column is the odd one of the three.
pub(super) fn is_first_odd(a: &[f64], b: &[f64], c: &[f64]) -> bool {
    is_first_far(a, b, c) || (!c.is_sorted() && likeness(a, b) < likeness(b, c))
}

/// Seconds since 1970, or a finer unit, between 1985 and 2040.
fn is_epoch(values: &[f64]) -> bool {
    let [low, high] = range(values);
    [1.0, 1e3, 1e6, 1e9].iter().any(|unit| low >= 4.8e8 * unit && high <= 2.2e9 * unit)
}

/// Whether a column surely holds times.
pub(super) fn is_clock(values: &[f64]) -> bool {
    is_epoch(values) || rises(values)
}

fn rises(values: &[f64]) -> bool {
    values.len() >= MANY_ROWS && values.is_sorted() && values.first() < values.last()
}

pub(super) fn is_epoch_first(a: &[f64], b: &[f64], c: &[f64]) -> bool {
    is_epoch(a) && range(b)[1].max(range(c)[1]) < 1e8
}

/// Whether the second and third columns are the pair of vertices, rather than the first two.
/// `needs_clock` says that this is a stream whose supposed times are out of order.
fn pair_comes_second(a: &[f64], b: &[f64], c: &[f64], needs_clock: bool) -> bool {
    let [in_a, in_b, in_c] = [a, b, c].map(distinct);
    let equal_rows = |x: &[f64], y: &[f64]| x.iter().zip(y).filter(|(x, y)| x == y).count();
    let (loops_now, loops_then) = (equal_rows(a, b), equal_rows(b, c));
    if in_a.len() < 2 || loops_then * 20 > a.len() {
        return false;
    }
    let shared = in_b.intersection(&in_c).count();
    let is_apart = in_a.is_disjoint(&in_b) && in_a.is_disjoint(&in_c) && shared > 0;
    let (first_pair, second_pair) = (likeness(a, b), likeness(b, c));
    let could_be_clock = needs_clock && a.is_sorted();
    if a.len() < MANY_ROWS {
        let ([low, high], highest_other) = (range(a), range(b)[1].max(range(c)[1]));
        let outgrows = high >= 5.0 * highest_other && shared > 0;
        let is_unlike = outgrows
            || is_first_far(a, b, c)
            || (loops_now * 2 > a.len() && shared > 0)
            || (is_apart && shared > 2);
        return (is_apart && outgrows && low > highest_other)
            || (could_be_clock && is_unlike && a.len() > 2);
    }
    let is_unlike = first_pair <= second_pair / 2.0 && second_pair >= 0.6;
    let is_ticking = a.is_sorted() && !c.is_sorted();
    // Times may run over the same numbers as the vertices. But a file sorted by vertex tends to
    // have the lower one first, and a time meets a vertex now and then where a vertex does not.
    let is_by_vertex = a.iter().zip(b).all(|(a, b)| a <= b);
    let is_alike = second_pair >= 0.8 && loops_then <= loops_now && !is_by_vertex;
    (is_unlike && (is_ticking || (in_a.len() > 2 && (needs_clock || is_apart))))
        || (is_alike && (could_be_clock || (is_ticking && loops_then == 0 && loops_now >= 8)))
}

/// The columns as they were read, for rows spread evenly over the file.
pub(super) struct Reading<'a> {
    pub(super) labels: &'a Labels,
    pub(super) ends: &'a [[u32; 2]],
    pub(super) weights: Option<&'a Numbers>,
    pub(super) times: Option<&'a Numbers>,
    pub(super) width: usize,
    pub(super) first_line: u64,
}

impl Reading<'_> {
    fn rows(&self) -> impl Iterator<Item = usize> + use<> {
        (0..self.ends.len()).step_by(self.ends.len().div_ceil(ROWS_SEEN).max(1))
    }

    fn column(&self, numbers: &Numbers) -> Vec<f64> {
        self.rows().map(|row| numbers.get(row).to_f64()).collect()
    }

    fn refuse(&self, cause: &str) -> Result<()> {
        Err(Error::at(self.first_line, cause))
    }

    pub(super) fn check(&self) -> Result<()> {
        self.check_first_row()?;
        let Some(third) = self.weights.or(self.times).map(|numbers| self.column(numbers)) else {
            return Ok(());
        };
        if let Labels::Integers(labels) = self.labels {
            let end = |side: usize| -> Vec<f64> {
                self.rows().map(|row| labels[self.ends[row][side] as usize] as f64).collect()
            };
            let needs_clock = self.times.is_some_and(|times| !self.column(times).is_sorted());
            if pair_comes_second(&end(0), &end(1), &third, needs_clock) {
                return Err(time_first(self.first_line, self.width > 3));
            }
        }
        match (self.weights, self.times) {
            (Some(_), None) if self.is_time(&third) => self.refuse(
                r#"the third column looks like a time; try columns="u,v,time", or columns="u,v,weight" if it is the weight"#,
            ),
            (Some(_), Some(times)) => {
                let fourth = self.column(times);
                let is_flat = distinct(&fourth).len() * 4 <= distinct(&third).len();
                let is_change = fourth.iter().any(|&value| value < 0.0) && third.is_sorted();
                let is_only_clock = rises(&third) && distinct(&third).len() > 2 && !rises(&fourth);
                let is_swapped = !is_epoch(&fourth)
                    && (is_change
                        || is_only_clock
                        || (self.is_time(&third) && (is_flat || !fourth.is_sorted())));
                if !is_swapped || (is_change && fourth.is_sorted()) {
                    return Ok(());
                }
                self.refuse(r#"the third column looks like the time; try columns="u,v,time,weight", or else columns="u,v,weight,time""#)
            }
            (None, Some(_)) if third.contains(&-1.0) && third.iter().all(|value| value.abs() == 1.0) => {
                self.refuse(r#"the third column looks like a change of weight; try columns="u,v,weight", or else columns="u,v,time""#)
            }
            _ => Ok(()),
        }
    }

    /// Any two of: it never falls; it has the size of Unix times; pairs come again and again.
    fn is_time(&self, values: &[f64]) -> bool {
        let [low, high] = range(values);
        let varies = distinct(values).len() >= 3 && high - low >= 60.0;
        // Weights in a test of large numbers crowd around a round one.
        let is_close = values.len() >= MANY_ROWS || high < 1.05 * low;
        let is_epoch = is_epoch(values) && is_close && (low - 1e9).abs() > 1e6;
        let first_rows = &self.ends[..self.ends.len().min(ROWS_SEEN)];
        let pairs: HashSet<_> = first_rows.iter().collect();
        let repeats = first_rows.len() >= MANY_ROWS && pairs.len() * 10 < first_rows.len() * 9;
        varies && [values.is_sorted(), is_epoch, repeats].iter().filter(|&&sign| sign).count() >= 2
    }

    /// Whether the first row is two words that never come again, above a graph that is not sparse.
    pub(super) fn may_have_header(&self) -> bool {
        let (Labels::Mixed(labels), [[0, 1], rest @ ..]) = (self.labels, self.ends) else {
            return false;
        };
        let name = |label: &Label<Box<str>>| match label {
            Label::Text(text) => Some(Name::new(text.as_bytes())),
            Label::Integer(_) => None,
        };
        // `a b` above `c d` is of one family with it, and so no header.
        let is_word = |label| {
            let mut later = labels[2..].iter().take(MANY_ROWS).filter_map(name);
            name(label).is_some_and(|word| !later.any(|other| word.resembles(&other)))
        };
        self.width == 2
            && rest.len() >= labels.len().max(7) - 3
            && labels[..2].iter().all(is_word)
            && rest.as_flattened().iter().all(|&vertex| vertex > 1)
    }

    /// The first row may be no edge, but a title or the counts of vertices and edges.
    fn check_first_row(&self) -> Result<()> {
        let [first, rest @ ..] = self.ends else {
            return Ok(());
        };
        let advice =
            r#"put a # before it, or if it is an edge, name the columns, as in columns="u,v""#;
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
                    return self
                        .refuse(&format!("the row seems to count vertices and edges; {advice}"));
                }
            }
            Labels::Mixed(labels)
                if rest.len() >= MANY_ROWS
                    && later().all(|vertex| matches!(labels[vertex], Label::Integer(_))) =>
            {
                return self.refuse(&format!("only this row has text, as a title would; {advice}"));
            }
            _ => {}
        }
        Ok(())
    }
}
