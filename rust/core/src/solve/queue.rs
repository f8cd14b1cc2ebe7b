//! The priority queues of the maximum-adjacency scan.

use crate::graph::{Bits, Vertex, Weight};

/// Vertices by a priority that starts at 0 and only rises.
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

/// A binary heap that knows where each vertex is, so that raising one is mostly a step or two.
pub(super) struct Heap {
    entries: Vec<(Weight, Vertex)>,
    /// Counted from 1; 0 for a vertex that is not in the heap.
    position: Vec<u32>,
}

impl Heap {
    pub(super) fn new(id_bound: usize) -> Self {
        Self { entries: Vec::new(), position: vec![0; id_bound] }
    }

    #[inline]
    fn place(&mut self, at: usize, entry: (Weight, Vertex)) {
        self.entries[at] = entry;
        self.position[entry.1] = at as u32 + 1;
    }

    #[inline]
    fn sift_up(&mut self, mut at: usize, entry: (Weight, Vertex)) {
        while at > 0 && self.entries[(at - 1) / 2].0 < entry.0 {
            self.place(at, self.entries[(at - 1) / 2]);
            at = (at - 1) / 2;
        }
        self.place(at, entry);
    }

    fn pop_top(&mut self) -> Option<Vertex> {
        let last = self.entries.pop()?;
        let top = self.entries.first().unwrap_or(&last).1;
        if top != last.1 {
            // The hole sinks to a leaf without comparing to `last`, which belongs near there.
            let mut hole = 0;
            while 2 * hole + 1 < self.entries.len() {
                let left = 2 * hole + 1;
                let is_right_higher =
                    self.entries.get(left + 1).is_some_and(|right| right.0 > self.entries[left].0);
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
        (self.position[v] as usize).checked_sub(1).map_or(0, |at| self.entries[at].0)
    }

    #[inline]
    fn raise(&mut self, v: Vertex, priority: Weight) {
        let at = (self.position[v] as usize).checked_sub(1).unwrap_or_else(|| {
            self.entries.push((priority, v));
            self.entries.len() - 1
        });
        self.sift_up(at, (priority, v));
    }

    fn pop(&mut self, is_placed: &Bits) -> Option<Vertex> {
        std::iter::from_fn(|| self.pop_top()).find(|v| !is_placed.get(v.index()))
    }
}
