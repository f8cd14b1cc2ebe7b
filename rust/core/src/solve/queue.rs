//! The priority queues of the maximum-adjacency scan, and the state of a vertex in it.

use crate::Result;
use crate::control::Meter;
use crate::graph::{Vertex, Weight};

/// The weight that a vertex lacks to reach the threshold, and a flag in the top bit. It is 0 once
/// the vertex is placed. A narrow type keeps the states of a large graph in the cache.
pub(super) trait State: Copy + Default + Into<Weight> + Send + Sync {
    /// The flag: the queue has the vertex's present priority.
    const QUEUED: Weight;

    fn new(bits: Weight) -> Self;

    #[inline]
    fn is_open(self) -> bool {
        self.into() != 0
    }

    #[inline]
    fn is_queued(self) -> bool {
        self.into() >= Self::QUEUED
    }

    #[inline]
    fn missing(self) -> Weight {
        self.into() & (Self::QUEUED - 1)
    }
}

impl State for u16 {
    const QUEUED: Weight = 1 << 15;

    #[inline]
    fn new(bits: Weight) -> Self {
        bits as Self
    }
}

impl State for Weight {
    const QUEUED: Weight = 1 << 63;

    #[inline]
    fn new(bits: Weight) -> Self {
        bits
    }
}

/// Vertices by a priority that only rises.
///
/// Of equal ones the latest comes first. So on a ring the order keeps growing at one end, where
/// changing ends would make the sweep turn its flow round the whole ring.
pub(super) trait Queue {
    type State: State;
    /// What raising a vertex costs, and taking one out, in arcs looked at.
    const WORK: [usize; 2];

    /// To be called before so many are raised.
    fn make_room(&mut self, count: usize, meter: &Meter<'_>) -> Result<()>;
    /// A priority of 0 is ignored.
    fn raise(&mut self, v: Vertex, priority: Weight);
    /// Takes out one of the highest vertices that are open.
    fn pop(&mut self, states: &[Self::State]) -> Option<Vertex>;
}

/// One linked stack for each priority, for small priorities. Outdated entries come out later.
/// Moving them instead would cost several cache misses for each raise.
pub(super) struct Buckets {
    /// Each vertex with the index of the entry below it.
    entries: Vec<(Vertex, u32)>,
    /// The index of the top entry of each stack. No stack is made for 0.
    tops: Vec<u32>,
    /// A bit for each stack that may have an entry, since with weights most have none.
    occupied: Vec<u64>,
    highest: usize,
}

/// In `Buckets`, the index of no entry.
const BOTTOM: u32 = u32::MAX;

impl Buckets {
    /// Each edge makes one entry at most.
    pub(super) const MOST_EDGES: usize = BOTTOM as usize;

    pub(super) fn new(priority_bound: usize) -> Self {
        let occupied = vec![0; priority_bound.div_ceil(64)];
        Self { entries: Vec::new(), tops: vec![BOTTOM; priority_bound], occupied, highest: 0 }
    }

    /// Goes down from the highest stack, which is empty, to the next that may not be.
    #[inline]
    fn descend(&mut self) {
        let words = &mut self.occupied[..=self.highest / 64];
        words[self.highest / 64] &= !(1 << (self.highest % 64));
        let word = words.iter().rposition(|&word| word != 0);
        self.highest = word.map_or(0, |word| 64 * word + words[word].ilog2() as usize);
    }
}

impl Queue for Buckets {
    type State = u16;
    const WORK: [usize; 2] = [1, 4];

    #[inline]
    fn make_room(&mut self, count: usize, meter: &Meter<'_>) -> Result<()> {
        meter.make_room(&mut self.entries, count)
    }

    #[inline]
    fn raise(&mut self, v: Vertex, priority: Weight) {
        let (priority, index) = (priority as usize, self.entries.len());
        self.entries.push((v, std::mem::replace(&mut self.tops[priority], index as u32)));
        self.entries.truncate(index + usize::from(priority > 0));
        self.occupied[priority / 64] |= 1 << (priority % 64);
        self.highest = self.highest.max(priority);
    }

    #[inline]
    fn pop(&mut self, states: &[u16]) -> Option<Vertex> {
        while self.highest > 0 {
            let Some(&(v, below)) = self.entries.get(self.tops[self.highest] as usize) else {
                self.descend();
                continue;
            };
            self.tops[self.highest] = below;
            if states[v].is_open() {
                return Some(v);
            }
        }
        None
    }
}

#[derive(Clone, Copy)]
struct Entry {
    priority: Weight,
    /// When it was raised. Wrapping around only changes a tie.
    turn: u32,
    vertex: Vertex,
}

impl Entry {
    #[inline]
    fn rank(self) -> u128 {
        u128::from(self.priority) << 64 | u128::from(self.turn)
    }
}

/// A binary heap that knows where each vertex is, so that raising one is mostly a step or two.
pub(super) struct Heap {
    entries: Vec<Entry>,
    turn: u32,
    /// Counted from 1; 0 for a vertex that is not in the heap.
    position: Vec<u32>,
}

impl Heap {
    pub(super) fn new(id_bound: usize, meter: &Meter<'_>) -> Result<Self> {
        Ok(Self { entries: Vec::new(), turn: 0, position: meter.zeroed(id_bound)? })
    }

    #[inline]
    fn place(&mut self, at: usize, entry: Entry) {
        self.entries[at] = entry;
        self.position[entry.vertex] = at as u32 + 1;
    }

    #[inline]
    fn sift_up(&mut self, mut at: usize, entry: Entry) {
        while at > 0 && self.entries[(at - 1) / 2].rank() < entry.rank() {
            self.place(at, self.entries[(at - 1) / 2]);
            at = (at - 1) / 2;
        }
        self.place(at, entry);
    }

    fn pop_top(&mut self) -> Option<Vertex> {
        let last = self.entries.pop()?;
        let top = self.entries.first().unwrap_or(&last).vertex;
        if top != last.vertex {
            // The hole sinks to a leaf without comparing to `last`, which belongs near there.
            let mut hole = 0;
            while 2 * hole + 1 < self.entries.len() {
                let left = 2 * hole + 1;
                let is_right_higher = self
                    .entries
                    .get(left + 1)
                    .is_some_and(|right| right.rank() > self.entries[left].rank());
                let child = left + usize::from(is_right_higher);
                self.place(hole, self.entries[child]);
                hole = child;
            }
            self.sift_up(hole, last);
        }
        self.position[top] = 0;
        Some(top)
    }
}

impl Queue for Heap {
    type State = Weight;
    const WORK: [usize; 2] = [3, 16];

    #[inline]
    fn make_room(&mut self, count: usize, meter: &Meter<'_>) -> Result<()> {
        meter.make_room(&mut self.entries, count)
    }

    #[inline]
    fn raise(&mut self, v: Vertex, priority: Weight) {
        if priority == 0 {
            return;
        }
        self.turn = self.turn.wrapping_add(1);
        let entry = Entry { priority, turn: self.turn, vertex: v };
        let at = (self.position[v] as usize).checked_sub(1).unwrap_or_else(|| {
            self.entries.push(entry);
            self.entries.len() - 1
        });
        self.sift_up(at, entry);
    }

    fn pop(&mut self, states: &[Weight]) -> Option<Vertex> {
        std::iter::from_fn(|| self.pop_top()).find(|&v| states[v].is_open())
    }
}
