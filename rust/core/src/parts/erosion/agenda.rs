//! The order in which an erosion looks at its vertices.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Bounds, ROOT};
use crate::Result;
use crate::control::Meter;
use crate::graph::Weight;

/// What taking a vertex from a heap costs, in arcs.
const HEAP_WORK: usize = 8;

/// The list that a vertex waits in, the most urgent first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum List {
    Light,
    Due,
    Later(Weight),
    None,
}

pub(super) enum Task {
    /// The vertex weighs no more than the level, so it is a side by itself.
    Peel(u32),
    /// Its bound is not above the level.
    Measure(u32),
}

pub(super) struct Agenda {
    pub(super) level: Weight,
    pub(super) last_level: Weight,
    light: Vec<u32>,
    /// By rank. The highest goes first, since its flow is short and its cut may spare the others.
    due: BinaryHeap<(u32, u32)>,
    /// By bound, for those up to the last level.
    later: BinaryHeap<Reverse<(Weight, u32)>>,
    /// By vertex id. An entry of any other list is outdated.
    lists: Vec<List>,
}

impl Agenda {
    pub(super) fn new([level, last_level]: [Weight; 2], id_bound: usize) -> Self {
        let (due, later) = Default::default();
        let (light, lists) = (Vec::with_capacity(id_bound), vec![List::None; id_bound]);
        Self { level, last_level, light, due, later, lists }
    }

    /// Lists a vertex by its degree and its bound, unless it waits in a more urgent place already.
    #[inline]
    pub(super) fn note(&mut self, bounds: &Bounds, v: u32, meter: &Meter<'_>) -> Result<()> {
        let (bound, rank) = (bounds.bound(v), bounds.rank(v));
        let list = if rank == ROOT || bound > self.last_level {
            List::None
        } else if bounds.degree(v) <= self.level {
            List::Light
        } else if bound <= self.level {
            List::Due
        } else {
            List::Later(bound)
        };
        if list >= self.lists[v as usize] {
            return Ok(());
        }
        self.lists[v as usize] = list;
        match list {
            List::Light => self.light.push(v),
            List::Due => {
                meter.make_heap_room(&mut self.due, 1)?;
                self.due.push((rank, v));
            }
            _ => {
                meter.make_heap_room(&mut self.later, 1)?;
                self.later.push(Reverse((bound, v)));
            }
        }
        Ok(())
    }

    /// Takes a vertex off its list. One that has been peeled stays listed, and so comes up no more.
    pub(super) fn forget(&mut self, v: u32) {
        self.lists[v as usize] = List::None;
    }

    /// The most urgent task. When nothing is due, the level rises to the least bound.
    pub(super) fn next(&mut self, bounds: &Bounds, meter: &mut Meter<'_>) -> Result<Option<Task>> {
        loop {
            if let Some(v) = self.light.pop() {
                return Ok(Some(Task::Peel(v)));
            }
            while let Some((_, v)) = self.due.pop() {
                meter.add(HEAP_WORK)?;
                if self.lists[v as usize] == List::Due {
                    self.forget(v);
                    return Ok(Some(Task::Measure(v)));
                }
            }
            let mut has_risen = false;
            while let Some(&Reverse((bound, v))) = self.later.peek()
                && (bound == self.level || !has_risen)
            {
                meter.add(HEAP_WORK)?;
                self.later.pop();
                if self.lists[v as usize] == List::Later(bound) {
                    self.level = bound;
                    has_risen = true;
                    self.note(bounds, v, meter)?;
                }
            }
            if !has_risen {
                return Ok(None);
            }
        }
    }
}
