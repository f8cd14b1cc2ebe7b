//! Circular doubly linked lists, and a pool that reuses ids.

use std::ops::{Index, IndexMut};

use crate::Result;
use crate::control::Meter;
use crate::graph::Id;

/// Disjoint circles of ids.
#[derive(Clone, Default)]
pub(crate) struct Chains<I> {
    /// The previous and the next of each id.
    links: Vec<[I; 2]>,
}

impl<I: Id> Chains<I> {
    /// Makes room for the ids below a bound.
    pub(crate) fn make_room(&mut self, id_bound: usize, meter: &Meter<'_>) -> Result<()> {
        let more = id_bound.saturating_sub(self.links.len());
        meter.make_room(&mut self.links, more)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.links[..])
    }

    /// Makes `id` a circle of its own, whatever it was linked to.
    pub(super) fn start(&mut self, id: I) {
        if self.links.len() <= id.index() {
            self.links.resize(id.index() + 1, [id; 2]);
        }
        self.links[id.index()] = [id; 2];
    }

    pub(super) fn next(&self, id: I) -> I {
        self.links[id.index()][1]
    }

    /// Swaps the successors of two ids: that joins two circles, or splits one between them.
    pub(super) fn splice(&mut self, a: I, b: I) {
        let (after_a, after_b) = (self.next(a), self.next(b));
        for (id, after) in [(a, after_b), (b, after_a)] {
            self.links[id.index()][1] = after;
            self.links[after.index()][0] = id;
        }
    }

    /// Appends the circle of `other` to the one that starts at `first`.
    pub(super) fn join(&mut self, first: &mut Option<I>, other: Option<I>) {
        match (*first, other) {
            (Some(a), Some(b)) => self.splice(self.links[a.index()][0], self.links[b.index()][0]),
            _ => *first = first.or(other),
        }
    }

    pub(crate) fn push(&mut self, first: &mut Option<I>, id: I) {
        self.start(id);
        self.join(first, Some(id));
    }

    pub(crate) fn remove(&mut self, first: &mut Option<I>, id: I) {
        let [previous, next] = self.links[id.index()];
        if *first == Some(id) {
            *first = (next != id).then_some(next);
        }
        self.splice(previous, id);
    }

    pub(crate) fn iter(&self, first: Option<I>) -> impl Iterator<Item = I> + Clone {
        std::iter::successors(first, move |&id| {
            Some(self.next(id)).filter(|&next| Some(next) != first)
        })
    }
}

/// Values by id. A released value stays readable until its id is reused.
#[derive(Clone, Default)]
pub(super) struct Pool<I, T> {
    values: Vec<T>,
    free: Vec<I>,
}

impl<I: Id, T> Pool<I, T> {
    pub(super) fn add(&mut self, value: T) -> I {
        if let Some(id) = self.free.pop() {
            self[id] = value;
            return id;
        }
        self.values.push(value);
        I::new(self.values.len() - 1)
    }

    pub(super) fn make_room(&mut self, more: usize, meter: &Meter<'_>) -> Result<()> {
        meter.make_room(&mut self.values, more.saturating_sub(self.free.len()))
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.values[..]) + size_of_val(&self.free[..])
    }

    pub(super) fn release(&mut self, id: I) {
        self.free.push(id);
    }

    pub(super) fn clear(&mut self) {
        self.values.clear();
        self.free.clear();
    }

    pub(super) fn len(&self) -> usize {
        self.values.len() - self.free.len()
    }

    pub(super) fn id_bound(&self) -> usize {
        self.values.len()
    }
}

impl<I: Id, T> Index<I> for Pool<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.values[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for Pool<I, T> {
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.values[id.index()]
    }
}
