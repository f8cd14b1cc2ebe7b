//! The priority queues of the maximum-adjacency scan.

use crate::graph::{Bits, Vertex, Weight};

/// Vertices by a priority that starts at 0 and only rises.
///
/// Of equal ones the latest comes first. So on a ring the order keeps growing at one end, where
/// changing ends would make the sweep turn its flow round the whole ring.
pub(super) trait Queue {
    /// Only for a vertex that has not been returned.
    fn priority(&self, v: Vertex) -> Weight;
    fn raise(&mut self, v: Vertex, priority: Weight);
    /// Takes out one of the highest vertices that are not placed.
    fn pop(&mut self, is_placed: &Bits) -> Option<Vertex>;
}

/// One stack for each priority, for small priorities. Outdated entries come out later.
pub(super) struct Buckets {
    priorities: Vec<u16>,
    /// Raised since the last pop. In a long run most are placed before they need a stack.
    raised: Vec<Vertex>,
    stacks: Vec<Vec<Vertex>>,
    top: usize,
}

impl Buckets {
    /// The bit of a priority that says the vertex is in `raised`. Priorities stay below it.
    pub(super) const RAISED: u16 = 1 << 15;

    pub(super) fn new(id_bound: usize, priority_bound: usize) -> Self {
        let (priorities, stacks) = (vec![0; id_bound], vec![Vec::new(); priority_bound]);
        Self { priorities, raised: Vec::new(), stacks, top: 0 }
    }
}

impl Queue for Buckets {
    #[inline]
    fn priority(&self, v: Vertex) -> Weight {
        (self.priorities[v] & !Self::RAISED).into()
    }

    #[inline]
    fn raise(&mut self, v: Vertex, priority: Weight) {
        if self.priorities[v] < Self::RAISED {
            self.raised.push(v);
        }
        self.priorities[v] = priority as u16 | Self::RAISED;
    }

    #[inline]
    fn pop(&mut self, is_placed: &Bits) -> Option<Vertex> {
        for v in self.raised.drain(..).filter(|v| !is_placed.get(v.index())) {
            self.priorities[v] &= !Self::RAISED;
            self.stacks[usize::from(self.priorities[v])].push(v);
            self.top = self.top.max(self.priorities[v].into());
        }
        loop {
            match self.stacks[self.top].pop() {
                Some(v) if is_placed.get(v.index()) => {}
                Some(v) => return Some(v),
                None => self.top = self.top.checked_sub(1)?,
            }
        }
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
    pub(super) fn new(id_bound: usize) -> Self {
        Self { entries: Vec::new(), turn: 0, position: vec![0; id_bound] }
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
    #[inline]
    fn priority(&self, v: Vertex) -> Weight {
        (self.position[v] as usize).checked_sub(1).map_or(0, |at| self.entries[at].priority)
    }

    #[inline]
    fn raise(&mut self, v: Vertex, priority: Weight) {
        self.turn = self.turn.wrapping_add(1);
        let entry = Entry { priority, turn: self.turn, vertex: v };
        let at = (self.position[v] as usize).checked_sub(1).unwrap_or_else(|| {
            self.entries.push(entry);
            self.entries.len() - 1
        });
        self.sift_up(at, entry);
    }

    fn pop(&mut self, is_placed: &Bits) -> Option<Vertex> {
        std::iter::from_fn(|| self.pop_top()).find(|v| !is_placed.get(v.index()))
    }
}
