//! Fetching credit that has to spread over many paths, as over the rungs between two heavy rings.
//!
//! A search tree takes one of those paths at a time. As in Fujishige's maximum flow algorithm, a
//! *wave* orders the vertices by the residual capacity towards them instead. Then each, from the last to the
//! first, hands its credit to those before it. Every prefix of the order is a cut, so a wave over
//! the whole graph brings about 1/n or more of all that can be had, and mostly all of it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Mark, PATIENCE, Sweep};
use crate::Result;
use crate::control::Meter;
use crate::flow::Stamp;
use crate::graph::{Vertex, Weight};

/// The work that detours may take, for each arc of the wave. On a long and narrow path they save the
/// many waves that it would take to gather the credit left behind.
const DETOUR_WORK: usize = 16;
/// In `Wave::rooms`: the vertex has its place in the order.
const PLACED: Weight = Weight::MAX;

/// The memory of the waves. `Mark::slot` is an index of `rooms` first, and then of `order`.
#[derive(Default)]
pub(super) struct Wave {
    /// By the number of digits of that capacity, and then as they were found.
    queue: BinaryHeap<(u32, Reverse<u32>)>,
    rooms: Vec<(Vertex, Weight)>,
    order: Vec<Vertex>,
    /// One vertex's arcs to those before it, with their places.
    earlier: Vec<(u32, usize)>,
    /// A breadth-first tree from a holder through later vertices. Its leaves may be earlier ones.
    detour: Vec<Stop>,
    is_on_detour: Vec<bool>,
}

#[derive(Clone, Copy)]
struct Stop {
    vertex: Vertex,
    parent: u32,
    /// The arc from the parent.
    arc: usize,
    /// What the earlier vertices from here on can take, and then what they are given.
    amount: Weight,
}

impl Wave {
    /// Moves the credit of the vertices within `budget` arcs as near to the source as it gets.
    pub(super) fn run(
        &mut self,
        sweep: &mut Sweep<'_>,
        source: Vertex,
        budget: usize,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        self.find_order(sweep, source, budget, meter)?;
        self.is_on_detour.resize(self.order.len(), false);
        let (mut allowance, mut rate) = (0, DETOUR_WORK);
        for place in (1..self.order.len()).rev() {
            let holder = self.order[place];
            allowance += rate * sweep.graph.arcs(holder).len();
            if sweep.marks[holder].credit > 0 {
                self.hand_back(sweep, holder, meter)?;
                let (start, mut is_open) = (meter.work(), true);
                let deadline = start + allowance / 2;
                while is_open && sweep.marks[holder].credit > 0 {
                    is_open = self.take_detours(sweep, holder, deadline, meter)?;
                    // Where there is more credit than can get through, detours keep failing.
                    rate = if is_open { DETOUR_WORK.min(2 * rate) } else { rate.div_ceil(2) };
                }
                allowance = allowance.saturating_sub(meter.work() - start);
            }
        }
        Ok(())
    }

    /// Afterwards the vertices of the order are those with the current visit.
    fn find_order(
        &mut self,
        sweep: &mut Sweep<'_>,
        source: Vertex,
        mut budget: usize,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let graph = sweep.graph;
        sweep.start_visit(source);
        self.order.clear();
        self.rooms.clear();
        self.rooms.push((source, 0));
        self.queue.clear();
        self.queue.push((0, Reverse(0)));
        while let Some((_, Reverse(slot))) = self.queue.pop() {
            let (tail, room) = &mut self.rooms[slot as usize];
            let arcs = graph.arcs(*tail);
            if *room == PLACED {
                continue;
            }
            let Some(left) = budget.checked_sub(arcs.len()) else { break };
            (budget, *room) = (left, PLACED);
            meter.add(2 * arcs.len())?;
            meter.make_room(&mut self.order, 1)?;
            self.order.push(*tail);
            meter.make_room(&mut self.rooms, arcs.len())?;
            for (arc, head) in graph.heads(arcs) {
                let mark = &mut sweep.marks[head];
                if mark.visit >= Stamp::BARRED || sweep.capacity[arc] == 0 {
                    continue;
                }
                if mark.visit < sweep.visit {
                    (mark.visit, mark.slot) = (sweep.visit, self.rooms.len() as u32);
                    self.rooms.push((head, 0));
                }
                let room = &mut self.rooms[mark.slot as usize].1;
                if *room != PLACED {
                    let digits = room.checked_ilog2();
                    *room = room.saturating_add(sweep.capacity[arc]).min(PLACED - 1);
                    if Some(room.ilog2()) > digits {
                        self.queue.push((room.ilog2(), Reverse(mark.slot)));
                    }
                }
            }
        }
        let left_out = self.rooms.iter().filter(|&&(_, room)| room != PLACED);
        left_out.for_each(|&(v, _)| sweep.marks[v].visit = Stamp::UNSEEN);
        self.order.iter().zip(0..).for_each(|(&v, place)| sweep.marks[v].slot = place);
        Ok(())
    }

    /// Hands credit to the neighbours that come earlier, the earliest first.
    fn hand_back(
        &mut self,
        sweep: &mut Sweep<'_>,
        holder: Vertex,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let (graph, place) = (sweep.graph, sweep.marks[holder].slot);
        meter.add(graph.arcs(holder).len())?;
        self.earlier.clear();
        for (arc, head) in graph.heads(graph.arcs(holder)) {
            let mark = sweep.marks[head];
            if mark.visit == sweep.visit && mark.slot < place && sweep.room_back(arc) > 0 {
                self.earlier.push((mark.slot, arc));
            }
        }
        self.earlier.sort_unstable();
        for &(_, arc) in &self.earlier {
            let amount = sweep.marks[holder].credit.min(sweep.room_back(arc));
            sweep.hand_over(holder, arc, amount);
        }
        Ok(())
    }

    /// Hands credit to earlier vertices by way of later ones. Tells whether any path was found.
    fn take_detours(
        &mut self,
        sweep: &mut Sweep<'_>,
        holder: Vertex,
        mut deadline: usize,
        meter: &mut Meter<'_>,
    ) -> Result<bool> {
        let (graph, Mark { slot: place, credit, .. }) = (sweep.graph, sweep.marks[holder]);
        let (start, last_deadline) = (meter.work(), deadline);
        self.detour.clear();
        self.detour.push(Stop { vertex: holder, parent: 0, arc: 0, amount: 0 });
        self.is_on_detour[place as usize] = true;
        let (mut next, mut missing) = (0, credit);
        while missing > 0 && next < self.detour.len() {
            let Stop { vertex, amount, .. } = self.detour[next];
            let arcs = if amount > 0 { 0..0 } else { graph.arcs(vertex) };
            if meter.work() + arcs.len() > deadline {
                break;
            }
            meter.add(arcs.len())?;
            meter.make_room(&mut self.detour, arcs.len())?;
            for (arc, vertex) in graph.heads(arcs) {
                let (Mark { visit, slot, .. }, room) = (sweep.marks[vertex], sweep.room_back(arc));
                if visit != sweep.visit || room == 0 || self.is_on_detour[slot as usize] {
                    continue;
                }
                let amount = if slot < place { room } else { 0 };
                self.is_on_detour[slot as usize] = slot > place;
                self.detour.push(Stop { vertex, parent: next as u32, arc, amount });
                if amount > 0 {
                    missing = missing.saturating_sub(amount);
                    deadline = last_deadline.min(start + PATIENCE * (meter.work() - start));
                }
            }
            next += 1;
        }
        let is_dead_end = missing == credit && next == self.detour.len();
        for stop in &self.detour {
            let mark = &mut sweep.marks[stop.vertex];
            self.is_on_detour[mark.slot as usize] = false;
            if is_dead_end {
                // No later detour gets through here either.
                mark.visit = Stamp::UNSEEN;
            }
        }
        if missing < credit {
            self.deliver(sweep);
        }
        Ok(missing < credit)
    }

    /// A maximum flow on the tree of detours, in one pass up and one down.
    fn deliver(&mut self, sweep: &mut Sweep<'_>) {
        for at in (1..self.detour.len()).rev() {
            let Stop { parent, arc, amount, .. } = self.detour[at];
            self.detour[at].amount = amount.min(sweep.room_back(arc));
            let above = self.detour[parent as usize].amount.saturating_add(self.detour[at].amount);
            self.detour[parent as usize].amount = above;
        }
        self.detour[0].amount = sweep.marks[self.detour[0].vertex].credit;
        for at in 1..self.detour.len() {
            let Stop { parent, arc, amount, .. } = self.detour[at];
            let above = &mut self.detour[parent as usize];
            let amount = amount.min(above.amount);
            above.amount -= amount;
            sweep.hand_over(above.vertex, arc, amount);
            self.detour[at].amount = amount;
        }
    }
}

impl Sweep<'_> {
    /// The residual capacity of the arc that runs the other way.
    #[inline]
    fn room_back(&self, arc: usize) -> Weight {
        2 * self.graph.weight(arc) - self.capacity[arc]
    }

    /// Moves credit along an arc, by sending flow against it.
    #[inline]
    fn hand_over(&mut self, tail: Vertex, arc: usize, amount: Weight) {
        if amount > 0 {
            let head = self.graph.head(arc);
            self.capacity[arc] += amount;
            self.capacity[self.graph.sorted_arc(head, tail)] -= amount;
            self.marks[tail].credit -= amount;
            self.marks[head].credit += amount;
        }
    }
}
