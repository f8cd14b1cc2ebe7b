//! A list that tells in constant time which of two entries comes first (Dietz and Sleator).

use super::piece::PieceId;
use crate::control::threshold;

/// Stands before the first entry and after the last.
pub(super) const END: PieceId = PieceId::new(0);
/// A new entry leaves no more than this behind it, so that appending does not use up the labels.
/// There are fewer than 2³² entries.
const WIDEST_GAP: u64 = threshold(1 << 31, 2) as u64;

#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    /// Labels rise along the list from that of `END`, and may wrap around.
    label: u64,
    previous: PieceId,
    next: PieceId,
}

pub(super) struct Sequence(Vec<Entry>);

impl Sequence {
    pub(super) fn with_capacity(capacity: usize) -> Self {
        let mut entries = Vec::with_capacity(capacity + 1);
        entries.push(Entry::default());
        Self(entries)
    }

    /// Rises along the list. It holds until the next insertion.
    #[inline]
    pub(super) fn rank(&self, id: PieceId) -> u64 {
        self.0[id].label.wrapping_sub(self.0[END].label)
    }

    pub(super) fn next(&self, id: PieceId) -> PieceId {
        self.0[id].next
    }

    pub(super) fn remove(&mut self, id: PieceId) {
        let Entry { previous, next, .. } = self.0[id];
        self.0[previous].next = next;
        self.0[next].previous = previous;
    }

    /// Takes amortized logarithmic time. `id` is one that was removed, or the next new one.
    pub(super) fn insert_before(&mut self, next: PieceId, id: PieceId) {
        let previous = self.0[next].previous;
        if self.distance(previous, next) < 2 {
            self.spread_after(previous);
        }
        let step = (self.distance(previous, next) / 2).min(WIDEST_GAP);
        self.0.resize(self.0.len().max(id.index() + 1), Entry::default());
        self.0[id] = Entry { label: self.0[previous].label.wrapping_add(step), previous, next };
        self.0[previous].next = id;
        self.0[next].previous = id;
    }

    /// From an entry to itself is all the way round.
    fn distance(&self, from: PieceId, to: PieceId) -> u64 {
        if from == to { u64::MAX } else { self.0[to].label.wrapping_sub(self.0[from].label) }
    }

    /// Evens out the labels of the shortest stretch that has more than its length squared of room.
    #[cold]
    fn spread_after(&mut self, start: PieceId) {
        let (mut end, mut count) = (self.next(start), 1_u64);
        while self.distance(start, end) <= count * count {
            (end, count) = (self.next(end), count + 1);
        }
        let (step, mut at) = (self.distance(start, end) / count, start);
        for _ in 1..count {
            let label = self.0[at].label.wrapping_add(step);
            at = self.next(at);
            self.0[at].label = label;
        }
    }
}
