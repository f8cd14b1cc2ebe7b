//! A graph that follows a stream, batch by batch. It knows no Python and no labels.

use std::collections::VecDeque;

use dynmincut_core::{Error, Vertex};
use dynmincut_io::Time;
use foldhash::HashMap;

use super::history::{History, Sum};
use super::window::Window;
use crate::error::Failure;
use crate::weights::{Amount, Change, WeightedGraph};
use crate::{interrupt, memory};

type Result<T> = std::result::Result<T, Failure>;

/// A stream's rows name slots. With `active`, a slot has a vertex only while it has an edge.
pub(super) type Ends = [u32; 2];

#[derive(Clone, Copy, Default)]
struct Slot {
    vertex: Option<Vertex>,
    rows_in_window: usize,
    is_touched: bool,
}

pub(super) struct Tracker {
    pub(super) graph: WeightedGraph,
    active: bool,
    slots: Vec<Slot>,
    /// With `active`, the slots that may have lost their last edge in this batch.
    touched: Vec<u32>,
    window: Option<Window>,
    rows: VecDeque<(Ends, Change)>,
    /// The time and the size of each batch in `rows`.
    batches: VecDeque<(Time, usize)>,
    /// Not needed while all rows add weight: those are simply taken off again.
    histories: Option<HashMap<Ends, History>>,
    /// How many rows took off more than was there.
    pub(super) overdrawn: u64,
    steps: usize,
}

impl Tracker {
    /// Each vertex of `graph` has the slot of its id.
    pub(super) fn new(graph: WeightedGraph, active: bool) -> Self {
        let count = graph.core().vertices().last().map_or(0, |last| last.index() + 1);
        let mut tracker = Self {
            graph,
            active,
            slots: vec![Slot::default(); count],
            touched: Vec::new(),
            window: None,
            rows: VecDeque::new(),
            batches: VecDeque::new(),
            histories: None,
            overdrawn: 0,
            steps: 0,
        };
        for vertex in Vec::from_iter(tracker.graph.core().vertices()) {
            tracker.slots[vertex.index()].vertex = Some(vertex);
            tracker.touch([vertex.index() as u32; 2]);
        }
        tracker
    }

    /// Call it before the first batch.
    pub(super) fn set_window(&mut self, window: Option<Window>) {
        self.window = window;
    }

    pub(super) fn add_slot(&mut self) -> Result<u32> {
        let slot = u32::try_from(self.slots.len()).map_err(|_| Error::TooManyVertices)?;
        let vertex = (!self.active).then(|| self.graph.add_vertex()).transpose()?;
        memory::push(&mut self.slots, Slot { vertex, ..Slot::default() })?;
        Ok(slot)
    }

    /// Starts the batch of time `now`, by dropping the rows that are too old for it.
    pub(super) fn begin(&mut self, now: Time) -> Result<()> {
        let Some(window) = self.window else {
            return Ok(());
        };
        while let Some(&(then, size)) = self.batches.front()
            && window.has_passed(then, now)
        {
            self.batches.pop_front();
            for _ in 0..size {
                let (ends, change) = self.rows.pop_front().expect("the batches count the rows");
                self.expire(ends, change)?;
            }
        }
        self.batches.push_back((now, 0));
        Ok(())
    }

    #[inline]
    pub(super) fn apply(&mut self, ends: Ends, change: Change) -> Result<()> {
        self.step()?;
        if ends[0] == ends[1] || change.amount.is_zero() {
            self.touch(ends);
            return Ok(());
        }
        if self.window.is_some() {
            if change.negative && self.histories.is_none() {
                self.start_histories()?;
            }
            self.remember(ends, change)?;
        }
        if self.histories.is_some() {
            self.apply_to_history(ends, change)
        } else if change.negative {
            self.overdrawn += u64::from(!self.take_off(ends, change.amount)?);
            Ok(())
        } else {
            let [u, v] = self.make_vertices(ends)?;
            self.graph.insert(u, v, change.amount)
        }
    }

    /// Ends a batch and returns its value; `None` with fewer than two vertices. With `active`,
    /// tells `on_idle` of slots that nothing refers to any more, which may be used for others.
    pub(super) fn finish(&mut self, mut on_idle: impl FnMut(u32)) -> Result<Option<Amount>> {
        while let Some(index) = self.touched.pop() {
            self.step()?;
            let slot = &mut self.slots[index as usize];
            slot.is_touched = false;
            if let Some(vertex) = slot.vertex.take_if(|&mut v| self.graph.core().degree(v) == 0) {
                self.graph.remove_vertex(vertex)?;
            }
            if slot.vertex.is_none() && slot.rows_in_window == 0 {
                on_idle(index);
            }
        }
        (self.graph.core().vertex_count() > 1).then(|| self.graph.value()).transpose()
    }

    #[inline]
    fn step(&mut self) -> Result<()> {
        self.steps = self.steps.wrapping_add(1);
        interrupt::check_at(self.steps)
    }

    #[inline]
    fn touch(&mut self, ends: Ends) {
        for end in ends.into_iter().filter(|_| self.active) {
            if !std::mem::replace(&mut self.slots[end as usize].is_touched, true) {
                self.touched.push(end);
            }
        }
    }

    #[inline]
    fn vertices(&self, [u, v]: Ends) -> Option<[Vertex; 2]> {
        Some([self.slots[u as usize].vertex?, self.slots[v as usize].vertex?])
    }

    #[inline]
    fn make_vertices(&mut self, ends: Ends) -> Result<[Vertex; 2]> {
        let mut make = |end: u32| -> Result<Vertex> {
            match &mut self.slots[end as usize].vertex {
                Some(vertex) => Ok(*vertex),
                empty => Ok(*empty.insert(self.graph.add_vertex()?)),
            }
        };
        Ok([make(ends[0])?, make(ends[1])?])
    }

    /// Returns whether that much was there.
    fn take_off(&mut self, ends: Ends, amount: Amount) -> Result<bool> {
        self.touch(ends);
        let Some([u, v]) = self.vertices(ends) else {
            return Ok(false);
        };
        match self.graph.delete(u, v, Some(amount)) {
            Err(Failure::Core(Error::NoSuchEdge)) => Ok(false),
            Err(Failure::NotEnoughWeight { .. }) => self.graph.delete(u, v, None).map(|()| false),
            outcome => outcome.map(|()| true),
        }
    }

    fn remember(&mut self, ends: Ends, change: Change) -> Result<()> {
        if self.rows.len() == self.rows.capacity() {
            let per_row = if self.histories.is_some() { 512 } else { 128 };
            memory::require(self.rows.len() * per_row)?;
        }
        self.rows.push_back((ends, change));
        self.batches.back_mut().expect("a batch has begun").1 += 1;
        ends.iter().for_each(|&end| self.slots[end as usize].rows_in_window += 1);
        Ok(())
    }

    fn expire(&mut self, ends: Ends, change: Change) -> Result<()> {
        self.step()?;
        ends.iter().for_each(|&end| self.slots[end as usize].rows_in_window -= 1);
        let Some(histories) = &mut self.histories else {
            return self.take_off(ends, change.amount).map(drop);
        };
        let history = histories.get_mut(&pair(ends)).expect("each row is in a history");
        history.depart(change);
        let weight = history.weight();
        if history.is_empty() {
            histories.remove(&pair(ends));
        }
        self.set_weight(ends, weight)
    }

    #[cold]
    fn start_histories(&mut self) -> Result<()> {
        memory::require(self.rows.len() * 512)?;
        let mut histories = HashMap::<Ends, History>::default();
        for (step, &(ends, change)) in self.rows.iter().enumerate() {
            interrupt::check_at(step)?;
            histories.entry(pair(ends)).or_default().arrive(change);
        }
        for (&ends, history) in &mut histories {
            self.step()?;
            history.start_from(&self.weight(ends));
        }
        self.histories = Some(histories);
        Ok(())
    }

    fn apply_to_history(&mut self, ends: Ends, change: Change) -> Result<()> {
        let before = self.weight(ends);
        let history = self.histories.get_or_insert_default().entry(pair(ends)).or_default();
        if history.is_empty() {
            history.start_from(&before);
        }
        self.overdrawn += u64::from(history.arrive(change));
        let weight = history.weight();
        self.set_weight(ends, weight)
    }

    fn weight(&mut self, ends: Ends) -> Sum {
        let vertices = self.vertices(ends);
        vertices.map(|ends| Sum::on_edge(&mut self.graph, ends)).unwrap_or_default()
    }

    fn set_weight(&mut self, ends: Ends, weight: Sum) -> Result<()> {
        self.touch(ends);
        if weight.is_zero() && self.vertices(ends).is_none() {
            return Ok(());
        }
        let vertices = self.make_vertices(ends)?;
        weight.put_on_edge(&mut self.graph, vertices)
    }
}

fn pair([u, v]: Ends) -> Ends {
    [u.min(v), u.max(v)]
}
