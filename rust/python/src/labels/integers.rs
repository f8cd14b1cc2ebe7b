//! Integer labels, without a Python object for any of them.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use dynmincut_core::Vertex;
use foldhash::{HashMap, HashSet};
use numpy::ndarray::{ArrayView1, Axis};

use crate::error::Failure;
use crate::{interrupt, memory, parallel};

const ABSENT: u32 = u32::MAX;

/// The vertex of each integer label: a table for the small ones, a hash map for the rest.
#[derive(Clone, Default)]
pub(crate) struct IntegerIndex {
    table: Vec<u32>,
    beyond_table: HashMap<i64, Vertex>,
    count: usize,
}

impl IntegerIndex {
    #[inline(always)]
    pub(crate) fn get(&self, label: i64) -> Option<Vertex> {
        match usize::try_from(label).ok().and_then(|i| self.table.get(i)) {
            Some(&ABSENT) => None,
            Some(&id) => Some(Vertex::new(id as usize)),
            None if self.beyond_table.is_empty() => None,
            None => self.get_beyond_table(label),
        }
    }

    /// Kept out of line, so that the table's lookup is small enough to be inlined.
    #[inline(never)]
    fn get_beyond_table(&self, label: i64) -> Option<Vertex> {
        self.beyond_table.get(&label).copied()
    }

    /// Adds a label that is not there yet.
    #[inline]
    pub(crate) fn insert(&mut self, label: i64, vertex: Vertex) {
        self.count += 1;
        // The table is bounded by the labels in use, so ever larger ones do not make it grow.
        match usize::try_from(label) {
            Ok(slot) if slot < self.table.len().max(4 * self.count + 1024) => {
                if slot >= self.table.len() {
                    self.widen_table((slot + 1).next_power_of_two());
                }
                self.table[slot] = vertex.index() as u32;
            }
            _ => {
                self.beyond_table.insert(label, vertex);
            }
        }
    }

    #[cold]
    fn widen_table(&mut self, length: usize) {
        self.table.resize(length, ABSENT);
        self.beyond_table.retain(|&label, vertex| {
            let slot = usize::try_from(label).ok();
            let slot = slot.and_then(|slot| self.table.get_mut(slot));
            slot.map(|slot| *slot = vertex.index() as u32).is_none()
        });
    }

    /// Removes a label that is there.
    pub(crate) fn remove(&mut self, label: i64) {
        self.count -= 1;
        let slot = usize::try_from(label).ok();
        match slot.and_then(|slot| self.table.get_mut(slot)) {
            Some(slot) => *slot = ABSENT,
            None => {
                self.beyond_table.remove(&label);
            }
        }
    }
}

/// A task of the parallel passes: large enough to be worth a thread, small enough to stay in cache.
pub(crate) const ROWS_PER_TASK: usize = 1 << 16;

type Numbered = (Vec<i64>, Vec<[Vertex; 2]>);

/// Numbers the labels in two columns of equal length in ascending order, which keeps whatever
/// locality they have. Returns the labels and the rows in those numbers.
///
/// If another thread writes to the columns meanwhile, the rows are unspecified but in range.
pub(crate) fn number_integers<T: Copy + Into<i64> + Sync>(
    u: ArrayView1<'_, T>,
    v: ArrayView1<'_, T>,
    threads: Option<NonZeroUsize>,
) -> Result<Numbered, Failure> {
    memory::require_graph(0, u.len())?;
    let columns = Columns { u, v, threads };
    let ranges = columns.fold(|range: &mut Range, label| {
        range.low = range.low.min(label);
        range.high = range.high.max(label);
    })?;
    let low = ranges.iter().map(|range| range.low).min().unwrap_or(0);
    let high = ranges.iter().map(|range| range.high).max().unwrap_or(0);
    // With a bit for each integer in the range, the bits take no more room than the rows.
    match usize::try_from(high.abs_diff(low)) {
        Ok(span) if span / 32 <= u.len() + 64 => columns.number_dense(low, span),
        _ => columns.number_sparse(),
    }
}

struct Range {
    low: i64,
    high: i64,
}

impl Default for Range {
    fn default() -> Self {
        let (low, high) = (i64::MAX, i64::MIN);
        Self { low, high }
    }
}

struct Columns<'u, 'v, T> {
    u: ArrayView1<'u, T>,
    v: ArrayView1<'v, T>,
    threads: Option<NonZeroUsize>,
}

impl<T: Copy + Into<i64> + Sync> Columns<'_, '_, T> {
    fn tasks(&self) -> impl ExactSizeIterator<Item = [ArrayView1<'_, T>; 2]> + Send {
        let u = self.u.axis_chunks_iter(Axis(0), ROWS_PER_TASK);
        let v = self.v.axis_chunks_iter(Axis(0), ROWS_PER_TASK);
        u.zip(v).map(|(u, v)| [u, v])
    }

    fn fold<State: Default + Send>(
        &self,
        visit: impl Fn(&mut State, i64) + Sync,
    ) -> Result<Vec<State>, Failure> {
        parallel::fold(self.threads, self.tasks(), |state, columns| {
            for column in columns {
                column.for_each(|&label| visit(state, label.into()));
            }
        })
    }

    fn map(&self, rank: impl Fn(i64) -> usize + Sync) -> Result<Vec<[Vertex; 2]>, Failure> {
        let mut ends: Vec<[Vertex; 2]> = bytemuck::zeroed_vec(self.u.len());
        let tasks = self.tasks().zip(ends.chunks_mut(ROWS_PER_TASK));
        parallel::fold(self.threads, tasks, |(), ([u, v], ends)| {
            for (row, pair) in ends.iter_mut().enumerate() {
                *pair = [u[row], v[row]].map(|label| Vertex::new(rank(label.into())));
            }
        })?;
        Ok(ends)
    }

    /// Marks the labels in a bit set; a label's number is the count of bits before its own.
    fn number_dense(&self, low: i64, span: usize) -> Result<Numbered, Failure> {
        let offset = |label: i64| (label.wrapping_sub(low) as usize).min(span);
        let marks: Vec<_> = (0..=span / 64).map(|_| AtomicU64::new(0)).collect();
        self.fold(|(), label| {
            let (word, bit) = (&marks[offset(label) / 64], 1 << (offset(label) % 64));
            // Reading first keeps the threads from taking the cache line from one another.
            if word.load(Relaxed) & bit == 0 {
                word.fetch_or(bit, Relaxed);
            }
        })?;
        let mut labels = Vec::new();
        let mut words = Vec::with_capacity(marks.len());
        for (index, word) in marks.into_iter().enumerate() {
            interrupt::check_at(index)?;
            let mut bits = word.into_inner();
            words.push((bits, labels.len()));
            while bits != 0 {
                let offset = index * 64 + bits.trailing_zeros() as usize;
                memory::push(&mut labels, low.wrapping_add(offset as i64))?;
                bits &= bits - 1;
            }
        }
        memory::require_graph(labels.len(), self.u.len())?;
        let last = labels.len().saturating_sub(1);
        let ends = if last == span {
            self.map(offset)?
        } else {
            self.map(|label| {
                let (bits, before) = words[offset(label) / 64];
                let below = bits & ((1 << (offset(label) % 64)) - 1);
                last.min(before + below.count_ones() as usize)
            })?
        };
        Ok((labels, ends))
    }

    fn number_sparse(&self) -> Result<Numbered, Failure> {
        let seen = self.fold(|seen: &mut HashSet<i64>, label| {
            seen.insert(label);
        })?;
        let mut labels: Vec<i64> = seen.into_iter().flatten().collect();
        sort(&mut labels)?;
        labels.dedup();
        memory::require_graph(labels.len(), self.u.len())?;
        let mut ranks = HashMap::default();
        ranks.reserve(labels.len());
        for (rank, &label) in labels.iter().enumerate() {
            interrupt::check_at(rank)?;
            ranks.insert(label, rank);
        }
        let ends = self.map(|label| ranks.get(&label).copied().unwrap_or(0))?;
        Ok((labels, ends))
    }
}

/// Sorts in pieces, so that Ctrl-C is answered. The depth is the logarithm of the length.
fn sort(labels: &mut [i64]) -> Result<(), Failure> {
    interrupt::check()?;
    if labels.len() <= 1 << 20 {
        labels.sort_unstable();
        return Ok(());
    }
    let (lower, _, upper) = labels.select_nth_unstable(labels.len() / 2);
    sort(lower).and_then(|()| sort(upper))
}
