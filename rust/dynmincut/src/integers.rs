//! Integer labels, and numbering whole columns of them.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use dynmincut_core::support::Control;
use dynmincut_core::support::{IntegerMap, growth};
use dynmincut_core::{Error, Vertex};
use foldhash::HashMap;
use ndarray::{ArrayView1, Axis, Zip};

use crate::error::Failure;
use crate::memory;

/// The vertex of each integer label.
#[derive(Clone, Default)]
pub struct IntegerIndex(IntegerMap);

impl IntegerIndex {
    /// The labels from 0 up to `count`, each of the vertex with that id.
    pub fn identity(count: usize) -> Self {
        Self(IntegerMap::identity(count as u32))
    }

    /// The vertex with this label, if there is one.
    #[inline(always)]
    pub fn get(&self, label: i64) -> Option<Vertex> {
        self.0.get(label).map(|id| Vertex::new(id as usize))
    }

    /// Gives the label to a vertex. Fails if memory runs out.
    #[inline]
    pub fn insert(&mut self, label: i64, vertex: Vertex) -> Result<(), Error> {
        self.0.insert(label, vertex.index() as u32).map_err(|bytes| Error::OutOfMemory { bytes })
    }

    /// Forgets the label.
    pub fn remove(&mut self, label: i64) {
        self.0.remove(label);
    }
}

/// A task of the parallel passes: large enough to be worth a thread, small enough to stay in cache.
pub(crate) const ROWS_PER_TASK: usize = 1 << 16;

/// A row of such a pass costs about as much as this many arcs of the core's work.
pub(crate) const WORK_PER_ROW: usize = 4;

/// Sorting this many labels takes some 20 ms.
const LABELS_PER_SORT: usize = 1 << 20;

type Numbered = (Vec<i64>, Vec<[Vertex; 2]>);

/// Numbers the labels in two columns of equal length in ascending order, which keeps whatever
/// locality they have. Returns the labels and the rows in those numbers.
///
/// If another thread writes to the columns meanwhile, the rows are unspecified but in range.
pub fn number_integers<T: Copy + Into<i64> + Sync>(
    u: ArrayView1<'_, T>,
    v: ArrayView1<'_, T>,
    control: Control<'static>,
) -> Result<Numbered, Failure> {
    memory::require_graph(0, u.len())?;
    let columns = Columns { u, v, control };
    // Reading the columns costs the most, so dense labels are read once: their lowest 32 bits tell
    // them apart.
    let mut ends: Vec<[Vertex; 2]> = bytemuck::zeroed_vec(u.len());
    let ranges = columns.map_into(&mut ends, |range: &mut Range, label| {
        range.low = range.low.min(label);
        range.high = range.high.max(label);
        label as u32 as usize
    })?;
    let low = ranges.iter().map(|range| range.low).min().unwrap_or(0);
    let high = ranges.iter().map(|range| range.high).max().unwrap_or(0);
    // With a bit for each integer in the range, the bits take no more room than the rows.
    let labels = match u32::try_from(high.abs_diff(low)) {
        Ok(span) if span as usize / 32 <= u.len() + 64 => {
            number_dense(&mut ends, low, span as usize, control)?
        }
        _ => columns.number_sparse(&mut ends)?,
    };
    Ok((labels, ends))
}

/// Takes ends that hold the lowest 32 bits of their labels. It marks the labels in a bit set, and a
/// label's number is the count of bits before its own.
fn number_dense(
    ends: &mut [[Vertex; 2]],
    low: i64,
    span: usize,
    control: Control<'_>,
) -> Result<Vec<i64>, Failure> {
    let offset = move |end: Vertex| (end.index() as u32).wrapping_sub(low as u32) as usize;
    let marks: Vec<_> = (0..=span / 64).map(|_| AtomicU64::new(0)).collect();
    control.fold(WORK_PER_ROW * ends.len(), ends.chunks(ROWS_PER_TASK), |(), ends| {
        let marks = &marks[..];
        for &end in ends.as_flattened() {
            let (word, bit) = (&marks[offset(end) / 64], 1 << (offset(end) % 64));
            // Reading first keeps the threads from taking the cache line from one another.
            if word.load(Relaxed) & bit == 0 {
                word.fetch_or(bit, Relaxed);
            }
        }
    })?;
    let mut labels = Vec::new();
    let mut words = Vec::with_capacity(marks.len());
    for (index, word) in marks.into_iter().enumerate() {
        control.poll_at(index)?;
        let mut bits = word.into_inner();
        words.push((bits, labels.len()));
        while bits != 0 {
            let offset = index * 64 + bits.trailing_zeros() as usize;
            memory::push(&mut labels, low.wrapping_add(offset as i64))?;
            bits &= bits - 1;
        }
    }
    memory::require_graph(labels.len(), ends.len())?;
    if labels.len() <= span {
        replace_ends(ends, control, |end| {
            let (bits, before) = words[offset(end) / 64];
            let below = bits & ((1 << (offset(end) % 64)) - 1);
            Vertex::new(before + below.count_ones() as usize)
        })?;
    } else if low != 0 {
        replace_ends(ends, control, |end| Vertex::new(offset(end)))?;
    }
    Ok(labels)
}

fn replace_ends(
    ends: &mut [[Vertex; 2]],
    control: Control<'_>,
    new_end: impl Fn(Vertex) -> Vertex + Sync,
) -> Result<(), Failure> {
    control.fold(WORK_PER_ROW * ends.len(), ends.chunks_mut(ROWS_PER_TASK), |(), ends| {
        ends.as_flattened_mut().iter_mut().for_each(|end| *end = new_end(*end));
    })?;
    Ok(())
}

/// Replaces each end by its entry in `ids`.
pub fn renumber(
    ends: &mut [[Vertex; 2]],
    ids: &[Vertex],
    control: Control<'_>,
) -> Result<(), Failure> {
    if ids.iter().enumerate().any(|(rank, id)| id.index() != rank) {
        replace_ends(ends, control, |end| ids[end])?;
    }
    Ok(())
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
    control: Control<'static>,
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
        Ok(self.control.fold(WORK_PER_ROW * self.u.len(), self.tasks(), |state, columns| {
            for column in columns {
                column.for_each(|&label| visit(state, label.into()));
            }
        })?)
    }

    fn map_into<State: Default + Send>(
        &self,
        ends: &mut [[Vertex; 2]],
        rank: impl Fn(&mut State, i64) -> usize + Sync,
    ) -> Result<Vec<State>, Failure> {
        let tasks = self.tasks().zip(ends.chunks_mut(ROWS_PER_TASK));
        Ok(self.control.fold(WORK_PER_ROW * self.u.len(), tasks, |shared, ([u, v], ends)| {
            // As a local it stays in registers.
            let mut state: State = std::mem::take(shared);
            Zip::from(ends).and(u).and(v).for_each(|pair, &u, &v| {
                *pair = [u, v].map(|label| Vertex::new(rank(&mut state, label.into())));
            });
            *shared = state;
        })?)
    }

    fn number_sparse(&self, ends: &mut [[Vertex; 2]]) -> Result<Vec<i64>, Failure> {
        let seen =
            self.fold(|(seen, refusal): &mut (HashMap<i64, ()>, Option<Failure>), label| {
                match refusal.map_or_else(|| memory::require(growth(seen)), Err) {
                    Ok(()) => _ = seen.insert(label, ()),
                    Err(failure) => *refusal = Some(failure),
                }
            })?;
        let count = seen
            .iter()
            .try_fold(0, |count, (seen, refusal)| refusal.map_or(Ok(count + seen.len()), Err))?;
        memory::require(count * size_of::<i64>())?;
        let mut labels = Vec::with_capacity(count);
        labels.extend(seen.into_iter().flat_map(|(seen, _)| seen.into_keys()));
        sort(&mut labels, self.control)?;
        labels.dedup();
        memory::require_graph(labels.len(), self.u.len())?;
        let mut ranks = HashMap::default();
        ranks.reserve(labels.len());
        for (rank, &label) in labels.iter().enumerate() {
            self.control.poll_at(rank)?;
            ranks.insert(label, rank);
        }
        self.map_into(ends, |(), label| ranks.get(&label).copied().unwrap_or(0))?;
        Ok(labels)
    }
}

/// Sorts in pieces, so that Ctrl-C is answered. The depth is the logarithm of the length.
fn sort(labels: &mut [i64], control: Control<'_>) -> Result<(), Failure> {
    control.poll()?;
    if labels.len() <= LABELS_PER_SORT {
        labels.sort_unstable();
        return Ok(());
    }
    let (lower, _, upper) = labels.select_nth_unstable(labels.len() / 2);
    sort(lower, control).and_then(|()| sort(upper, control))
}
