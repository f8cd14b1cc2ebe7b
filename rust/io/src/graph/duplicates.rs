//! Rows that join the same pair.
//!
//! Sums are left to whoever builds the graph, where they are exact for floats too.

use std::hash::BuildHasher;

use foldhash::quality::FixedState;

use super::GraphFile;
use crate::{Duplicates, Format, Number, Numbers, Options, Result};

/// Applies the given rule. By default, repeats without weights are one edge; with weights they
/// add up, after one half of a file that lists everything in both directions is dropped.
pub(super) fn merge(graph: &mut GraphFile, options: &Options<'_>) -> Result<()> {
    let vertices = graph.labels.count();
    // METIS lists each edge twice too, but its reader has kept only one of them.
    let halve = options.duplicates.is_none()
        && graph.weights.is_some()
        && graph.report.format != Format::Metis
        && is_mirrored(graph, options)?;
    if halve {
        graph.report.notes.push("each edge listed in both directions".into());
    }
    let ends = &mut graph.ends;
    match (&mut graph.weights, options.duplicates) {
        (Some(Numbers::Integers(weights)), _) if halve => keep_ascending(ends, weights),
        (Some(Numbers::Floats(weights)), _) if halve => keep_ascending(ends, weights),
        (_, Some(Duplicates::Sum)) | (Some(_), None) => {}
        (None, _) => {
            let mut no_weights = vec![(); ends.len()];
            keep_one(ends, &mut no_weights, vertices, Duplicates::First, options)?;
        }
        (Some(Numbers::Integers(weights)), Some(rule)) => {
            keep_one(ends, weights, vertices, rule, options)?;
        }
        (Some(Numbers::Floats(weights)), Some(rule)) => {
            keep_one(ends, weights, vertices, rule, options)?;
        }
    }
    Ok(())
}

fn keep_ascending<W>(ends: &mut Vec<[u32; 2]>, weights: &mut Vec<W>) {
    let mut rows = ends.iter();
    weights.retain(|_| rows.next().is_some_and(|[u, v]| u < v));
    ends.retain(|[u, v]| u < v);
}

fn keep_one<W: Copy + Default + PartialOrd>(
    ends: &mut Vec<[u32; 2]>,
    weights: &mut Vec<W>,
    vertices: usize,
    rule: Duplicates,
    options: &Options<'_>,
) -> Result<()> {
    let groups = Groups::new(ends, vertices, options, |row, high| (high, weights[row]))?;
    ends.clear();
    weights.clear();
    // Where the latest edge to each vertex is. Places before this group's first are stale.
    let mut places = vec![usize::MAX; vertices];
    groups.for_each(options, |low, group| {
        let first = ends.len();
        for &mut (high, weight) in group {
            let place = &mut places[high as usize];
            if !(first..ends.len()).contains(place) {
                *place = ends.len();
                ends.push([low, high]);
                weights.push(weight);
            } else if rule == Duplicates::Max && weight > weights[*place] {
                weights[*place] = weight;
            }
        }
    })
}

/// Whether the rows `u v w` and `v u w` pair off, loops and zero weights aside.
pub(super) fn is_mirrored(graph: &GraphFile, options: &Options<'_>) -> Result<bool> {
    let bits = |row| match graph.weights.as_ref().map(|weights| weights.get(row)) {
        None => 1,
        Some(Number::Integer(weight)) => weight as u64,
        Some(Number::Float(weight)) => weight.to_bits(),
    };
    let sign = |row: usize| match bits(row) {
        0 => 0,
        _ => graph.ends[row][0].cmp(&graph.ends[row][1]) as i8,
    };
    // Mirrored rows cancel in this sum, so most other files are ruled out in one pass.
    let mut checksum = 0i64;
    for (row, &[u, v]) in graph.ends.iter().enumerate() {
        poll_at(row, options)?;
        let hash = FixedState::default().hash_one((u.min(v), u.max(v), bits(row))) as i64;
        checksum = checksum.wrapping_add(hash.wrapping_mul(sign(row).into()));
    }
    if checksum != 0 || graph.rows == 0 {
        return Ok(false);
    }
    let item = |row, high| (high, bits(row), sign(row));
    let mut mirrored = true;
    Groups::new(&graph.ends, graph.labels.count(), options, item)?.for_each(
        options,
        |_, group| {
            group.sort_unstable();
            let mut runs = group.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1));
            mirrored &= runs.all(|run| run.iter().map(|row| i64::from(row.2)).sum::<i64>() == 0);
        },
    )?;
    Ok(mirrored)
}

/// An item for each row that is no loop, grouped by lower end and otherwise in the file's order.
struct Groups<T> {
    group_ends: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy + Default> Groups<T> {
    /// `item` gets the row's index and its higher end.
    fn new(
        ends: &[[u32; 2]],
        vertices: usize,
        options: &Options<'_>,
        item: impl Fn(usize, u32) -> T,
    ) -> Result<Self> {
        let rows = || ends.iter().enumerate().filter(|(_, [u, v])| u != v);
        let mut next = vec![0; vertices];
        for (index, (_, &[u, v])) in rows().enumerate() {
            poll_at(index, options)?;
            next[u.min(v) as usize] += 1;
        }
        let mut total = 0;
        for slot in &mut next {
            total += std::mem::replace(slot, total);
        }
        let mut items = vec![T::default(); total];
        for (index, (row, &[u, v])) in rows().enumerate() {
            poll_at(index, options)?;
            let slot = &mut next[u.min(v) as usize];
            items[*slot] = item(row, u.max(v));
            *slot += 1;
        }
        Ok(Self { group_ends: next, items })
    }

    fn for_each(
        mut self,
        options: &Options<'_>,
        mut visit: impl FnMut(u32, &mut [T]),
    ) -> Result<()> {
        let mut start = 0;
        for (low, &end) in (0..).zip(&self.group_ends) {
            if start / ROWS_PER_POLL != end / ROWS_PER_POLL {
                options.poll()?;
            }
            visit(low, &mut self.items[start..end]);
            start = end;
        }
        Ok(())
    }
}

const ROWS_PER_POLL: usize = 1 << 17;

#[inline]
fn poll_at(row: usize, options: &Options<'_>) -> Result<()> {
    if row.is_multiple_of(ROWS_PER_POLL) { options.poll() } else { Ok(()) }
}
