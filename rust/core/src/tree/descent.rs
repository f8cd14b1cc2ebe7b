//! Flows from one vertex after another into a growing set of sinks, guided by the distance to it.
//!
//! The sinks of a round are far apart at first, so a search that spreads evenly would cover much of
//! the graph for every path. Here each vertex has a *height*, about its distance from the sinks, and a
//! preflow runs downhill from the highest excess on. A vertex that is stuck rises, as in Goldberg and
//! Tarjan's push-relabel, but only by a few steps. After that its excess takes *detours*: shortest
//! residual paths to any lower vertex. So a flow costs about the area that it runs over. One that
//! costs more than a pass over the graph gets exact heights, at ever longer intervals.
//!
//! Any heights give a maximum preflow, as long as just the sinks have height 0. Rising is bounded, excess
//! only moves down, and it stays only where no sink can be reached. The heights are restored after
//! each flow, and adding all sinks takes O(m log n).

use std::collections::BinaryHeap;

use crate::Result;
use crate::control::{Meter, threshold};
use crate::flow::Stamp;
use crate::graph::{Graph, Vertex, Weight};

/// The height of a vertex from which no sink has been seen, and one above all others.
const FAR: u32 = u32::MAX - 1;
const SUMMIT: u32 = u32::MAX;
/// How far a vertex may rise during one flow. Rising spreads a wide flow cheaply, but it is a slow way
/// to get round an obstacle, or to find that there is no way.
const MOST_RISE: u8 = threshold(8, 1) as u8;
/// A flow is relabelled when it has cost a pass over the graph, divided by this.
const FIRST_RELABEL: usize = threshold(1, 8);
/// After this many searches from one vertex, they start wide. Each that finds nothing is followed by
/// one that is several times narrower.
const PLAIN_SEARCHES: usize = threshold(2, 1);
const NARROWING: Weight = threshold(4, 2) as Weight;
/// A longer row is searched in slices of this length, so that a hub holds up no short detour.
const SLICE: usize = threshold(32, 3);
/// A search goes on for at most this many times the work up to its last path.
const PATIENCE: usize = 3;
/// A flow has gone a long way round if it takes this many pushes for each arc of its source.
const LONG_WAY: usize = threshold(32, 1);

/// A residual capacity, in as few bytes as the graph's weights allow.
pub(super) trait Capacity: Copy + Into<Weight> {
    fn of(weight: Weight) -> Self;
}

macro_rules! capacity {
    ($($type:ty),*) => {$(
        impl Capacity for $type {
            #[inline]
            fn of(weight: Weight) -> Self {
                debug_assert!(weight <= Self::MAX.into());
                weight as Self
            }
        }
    )*};
}
capacity!(u8, u32, u64);

#[derive(Clone, Copy)]
struct Mark {
    height: u32,
    /// The last search that reached the vertex, or barred if it cannot reach a sink.
    visit: Stamp,
}

/// A vertex that a search has reached.
#[derive(Clone, Copy)]
struct DetourStep {
    vertex: Vertex,
    /// How many of its arcs have been searched.
    scanned: u32,
    parent: u32,
    /// Its ancestor next to the start.
    branch: u32,
    /// The arc from the parent.
    arc: usize,
}

/// The graph's rows must be sorted. After an error it is of no further use.
pub(super) struct Descent<'a, C> {
    graph: &'a Graph,
    /// It is not kept for the arcs out of the sinks.
    residual: Vec<C>,
    marks: Vec<Mark>,
    visit: Stamp,
    excess: Vec<Weight>,
    /// The vertices with excess, by height.
    active: BinaryHeap<(u32, Vertex)>,
    /// The height of the vertex that was last taken from there.
    level: u32,
    /// Hubs to which excess has come back up. They wait until `active` is empty, since it may come a
    /// unit at a time, and each turn of a hub can cost its row.
    deferred: Vec<(u32, Vertex)>,
    /// What has reached the sinks, and what the arcs had before each change.
    arrived: Weight,
    undo: Vec<(usize, C)>,
    steps: Vec<DetourStep>,
    /// The greatest residual capacity that the last search left out.
    widest_skipped: Weight,
    /// The heights from before a relabelling, if this flow has had one.
    saved: Vec<u32>,
    enclosed: Vec<Vertex>,
    /// How far each vertex has risen during this flow, and where a long row is to be resumed.
    risen: Vec<u8>,
    scanned: Vec<u32>,
    /// The vertices for which either is not 0.
    touched: Vec<Vertex>,
}

impl<'a, C: Capacity> Descent<'a, C> {
    /// What [`Self::new`] allocates, with the lists of vertices, for the caller to claim.
    pub(super) fn bytes(graph: &Graph) -> usize {
        size_of::<C>() * graph.arc_bound() + 41 * graph.id_bound()
    }

    pub(super) fn new(graph: &'a Graph) -> Self {
        Self {
            graph,
            residual: (0..graph.arc_bound()).map(|arc| C::of(graph.weight(arc))).collect(),
            marks: vec![Mark { height: FAR, visit: Stamp::UNSEEN }; graph.id_bound()],
            visit: Stamp::UNSEEN,
            excess: vec![0; graph.id_bound()],
            active: BinaryHeap::new(),
            level: SUMMIT,
            deferred: Vec::new(),
            arrived: 0,
            undo: Vec::new(),
            steps: Vec::new(),
            widest_skipped: 0,
            saved: Vec::new(),
            enclosed: Vec::new(),
            risen: vec![0; graph.id_bound()],
            scanned: vec![0; graph.id_bound()],
            touched: Vec::new(),
        }
    }

    /// Adds a sink. A height follows only if it falls by a fifth, and so O(log n) times.
    pub(super) fn sink(&mut self, v: Vertex, meter: &mut Meter<'_>) -> Result<()> {
        if std::mem::take(&mut self.marks[v].height) == 0 {
            return Ok(());
        }
        let (graph, queue) = (self.graph, &mut self.enclosed);
        queue.clear();
        queue.push(v);
        let mut next = 0;
        while let Some(&tail) = queue.get(next) {
            graph.prefetch_queue(|ahead| queue.get(next + ahead).copied(), false);
            meter.add(graph.arcs(tail).len() + 1)?;
            let height = self.marks[tail].height + 1;
            for &head in graph.head_slice(graph.arcs(tail)) {
                if height + height / 4 < self.marks[head].height {
                    self.marks[head].height = height;
                    queue.push(head);
                }
            }
            next += 1;
        }
        Ok(())
    }

    /// Sends up to `amount` from `source` to the sinks. If less arrives, that is the weight of a
    /// minimum cut between them, and [`Self::side`] is the smallest side of one. If all arrives and
    /// it `joins`, the source becomes a sink.
    pub(super) fn drain(
        &mut self,
        source: Vertex,
        amount: Weight,
        joins: bool,
        meter: &mut Meter<'_>,
    ) -> Result<Weight> {
        let height = self.marks[source].height;
        if amount == self.graph.degree(source) {
            // All its arcs have to be filled anyway, and nothing should come back.
            self.marks[source].height = SUMMIT;
        }
        self.enclosed.clear();
        (self.arrived, self.level) = (0, SUMMIT);
        let (begun, mut allowed) = (meter.work(), self.graph.size() / FIRST_RELABEL);
        self.discharge(source, amount, meter)?;
        while let Some((level, v)) = self.active.pop() {
            self.level = level;
            let excess = std::mem::take(&mut self.excess[v]);
            self.discharge(v, excess, meter)?;
            if self.active.is_empty() {
                self.active.extend(self.deferred.drain(..));
            }
            if meter.work() - begun > allowed && !self.active.is_empty() {
                self.relabel(meter)?;
                allowed = (meter.work() - begun) * 3 / 2;
            }
        }
        debug_assert!(
            self.arrived == amount
                || self.arrived == self.graph.weight_around(self.side().iter().copied())
        );
        self.undo_rises();
        self.marks
            .iter_mut()
            .zip(self.saved.drain(..))
            .for_each(|(mark, saved)| mark.height = saved);
        self.marks[source].height = height;
        self.enclosed.iter().for_each(|&v| self.marks[v].visit = Stamp::UNSEEN);

        // A flow is taken back, so that the paths downhill are free again. But if it left a source
        // next to the sinks for a long way round, the next source probably needs the same way. The
        // flow then stays: once its source is a sink, it changes no cut.
        let is_long = height <= 2 && self.undo.len() > LONG_WAY * self.graph.arcs(source).len();
        if !(is_long && self.arrived == amount && joins) {
            self.undo.iter().rev().for_each(|&(arc, before)| self.residual[arc] = before);
        }
        self.undo.clear();
        if self.arrived == amount && joins {
            self.sink(source, meter)?;
        }
        Ok(self.arrived)
    }

    pub(super) fn side(&self) -> &[Vertex] {
        &self.enclosed
    }

    fn undo_rises(&mut self) {
        for v in self.touched.drain(..) {
            self.scanned[v] = 0;
            self.marks[v].height -= u32::from(std::mem::take(&mut self.risen[v]));
        }
    }

    /// Makes the heights the distances in the residual graph, for the rest of this flow. Behind a full
    /// bottleneck, excess would else go back and forth until all vertices there have risen.
    #[cold]
    fn relabel(&mut self, meter: &mut Meter<'_>) -> Result<()> {
        let graph = self.graph;
        meter.claim(8 * graph.id_bound())?;
        self.undo_rises();
        if self.saved.is_empty() {
            self.saved.extend(self.marks.iter().map(|mark| mark.height));
        }
        self.marks.iter_mut().filter(|mark| mark.height > 0).for_each(|mark| mark.height = FAR);
        let mut queue = Vec::with_capacity(graph.id_bound());
        queue.extend(graph.vertices().filter(|&v| self.marks[v].height == 0));
        let mut next = 0;
        while let Some(&head) = queue.get(next) {
            graph.prefetch_queue(|ahead| queue.get(next + ahead).copied(), true);
            meter.add(graph.arcs(head).len() + 4)?;
            let height = self.marks[head].height + 1;
            for (arc, tail) in graph.heads(graph.arcs(head)) {
                let is_open = || match height {
                    1 => self.residual[graph.sorted_arc(tail, head)].into() > 0,
                    _ => self.residual[arc].into() < 2 * graph.weight(arc),
                };
                if self.marks[tail].height == FAR && is_open() {
                    self.marks[tail].height = height;
                    queue.push(tail);
                }
            }
            next += 1;
        }
        let waiting = self.active.drain().chain(self.deferred.drain(..));
        self.active = waiting.map(|(_, v)| (self.marks[v].height, v)).collect();
        Ok(())
    }

    /// Passes a vertex's excess on to lower ones, or finds that it is enclosed.
    #[inline]
    fn discharge(&mut self, v: Vertex, mut excess: Weight, meter: &mut Meter<'_>) -> Result<()> {
        while self.marks[v].visit != Stamp::BARRED {
            let lowest;
            (excess, lowest) = self.push_downhill(v, excess, meter)?;
            if excess == 0 {
                return Ok(());
            }
            let height = self.marks[v].height;
            if lowest >= FAR - 1 || lowest - height >= u32::from(MOST_RISE - self.risen[v]) {
                break;
            }
            self.touch(v);
            self.risen[v] += (lowest + 1 - height) as u8;
            self.marks[v].height = lowest + 1;
        }
        let (mut width, mut searches) = (1, 0);
        while excess > 0 && self.marks[v].visit != Stamp::BARRED {
            let left = self.take_detours(v, excess, width, meter)?;
            searches += 1;
            // Where the shortest paths prove thin, the widest are taken first (capacity scaling).
            if searches == PLAIN_SEARCHES {
                width = left / NARROWING;
            } else if left == excess {
                width = self.widest_skipped / NARROWING;
            }
            (excess, width) = (left, width.min(left).max(1));
        }
        Ok(())
    }

    /// Returns the excess that is left, and the least height among the neighbours that could take it.
    #[inline]
    fn push_downhill(
        &mut self,
        v: Vertex,
        mut excess: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<(Weight, u32)> {
        let (graph, height) = (self.graph, self.marks[v].height);
        let (row, mut lowest) = (graph.arcs(v), SUMMIT);
        meter.make_room(&mut self.undo, 2 * row.len())?;
        // A hub goes on where it stopped, since it may be discharged once for each neighbour.
        let resumed = row.start + if row.len() > SLICE { self.scanned[v] as usize } else { 0 };
        for arcs in [resumed..row.end, row.start..resumed] {
            for (arc, head) in graph.heads(arcs.clone()) {
                let (mark, residual) = (self.marks[head], self.residual[arc].into());
                if residual == 0 || mark.visit == Stamp::BARRED {
                    continue;
                } else if mark.height >= height {
                    lowest = lowest.min(mark.height);
                    continue;
                }
                let amount = excess.min(residual);
                self.push(v, arc, amount);
                self.deliver(head, amount);
                excess -= amount;
                if excess == 0 {
                    if arc - row.start > SLICE {
                        self.touch(v);
                        self.scanned[v] = (arc - row.start) as u32;
                    }
                    return meter.add(arc - arcs.start + 4).map(|()| (0, lowest));
                }
            }
            meter.add(arcs.len() + 2)?;
        }
        Ok((excess, lowest))
    }

    fn touch(&mut self, v: Vertex) {
        self.touched.extend((self.risen[v] == 0 && self.scanned[v] == 0).then_some(v));
    }

    /// One breadth-first search for lower vertices, over arcs that can take `width`. Returns the
    /// excess that is left. If it finds none and skips nothing, all that it reached is enclosed.
    fn take_detours(
        &mut self,
        start: Vertex,
        excess: Weight,
        width: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<Weight> {
        self.widest_skipped = 0;
        self.visit.advance(self.marks.iter_mut().map(|mark| &mut mark.visit));
        let (graph, visit, height) = (self.graph, self.visit, self.marks[start].height);
        self.marks[start].visit = visit;
        self.steps.clear();
        self.steps.push(DetourStep { vertex: start, scanned: 0, parent: 0, branch: 0, arc: 0 });
        let (mut left, mut next, begun, mut deadline) = (excess, 0, meter.work(), usize::MAX);
        while next < self.steps.len() && meter.work() < deadline {
            let (at, step) = (next, self.steps[next]);
            next += 1;
            let first_arc = self.steps[step.branch as usize].arc;
            if left < excess && step.branch > 0 && self.residual[first_arc].into() < width {
                continue;
            }
            graph.prefetch_queue(|ahead| Some(self.steps.get(at + ahead)?.vertex), false);
            let row = graph.arcs(step.vertex);
            let from = row.start + step.scanned as usize;
            let slice = from..row.end.min(from + step.scanned as usize + SLICE);
            meter.add(slice.len() + 1)?;
            meter.make_room(&mut self.steps, slice.len() + 1)?;
            let mut is_open = true;
            for (arc, vertex) in graph.heads(slice.clone()) {
                let mark = &mut self.marks[vertex];
                if mark.visit >= visit {
                    continue;
                } else if self.residual[arc].into() < width {
                    self.widest_skipped = self.widest_skipped.max(self.residual[arc].into());
                    continue;
                }
                if mark.height >= height {
                    mark.visit = visit;
                    let branch =
                        if step.branch == 0 { self.steps.len() as u32 } else { step.branch };
                    self.steps.push(DetourStep {
                        vertex,
                        scanned: 0,
                        parent: at as u32,
                        branch,
                        arc,
                    });
                    continue;
                }
                let sent = self.send(at, arc, left, meter)?;
                left -= sent;
                if left == 0 {
                    return Ok(0);
                } else if sent > 0 {
                    deadline = begun + PATIENCE * (meter.work() - begun);
                }
                // Unless that arc is what limited the path, the path to here is full.
                is_open = self.residual[arc].into() == 0;
                if !is_open {
                    break;
                }
            }
            if is_open && slice.end < row.end {
                self.steps.push(DetourStep { scanned: (slice.end - row.start) as u32, ..step });
            }
        }
        if left == excess && self.widest_skipped == 0 {
            let reached = self.steps.iter().filter(|step| step.scanned == 0);
            self.enclosed.extend(reached.map(|step| step.vertex));
            self.steps.iter().for_each(|step| self.marks[step.vertex].visit = Stamp::BARRED);
        }
        Ok(left)
    }

    /// Sends up to `limit` along the search's path to a step, and on over `arc`.
    fn send(
        &mut self,
        end: usize,
        arc: usize,
        limit: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<Weight> {
        let (mut amount, mut at, mut len) = (limit.min(self.residual[arc].into()), end, 1);
        while self.steps[at].branch > 0 && amount > 0 {
            amount = amount.min(self.residual[self.steps[at].arc].into());
            (at, len) = (self.steps[at].parent as usize, len + 1);
        }
        meter.add(2 * len)?;
        if amount > 0 {
            meter.make_room(&mut self.undo, 2 * len)?;
            self.deliver(self.graph.head(arc), amount);
            let (mut at, mut arc) = (end, arc);
            for _ in 0..len {
                let step = self.steps[at];
                self.push(step.vertex, arc, amount);
                (at, arc) = (step.parent as usize, step.arc);
            }
        }
        Ok(amount)
    }

    #[inline]
    fn push(&mut self, tail: Vertex, arc: usize, amount: Weight) {
        self.undo.push((arc, self.residual[arc]));
        self.residual[arc] = C::of(self.residual[arc].into() - amount);
        let head = self.graph.head(arc);
        if self.marks[head].height > 0 {
            let back = self.graph.sorted_arc(head, tail);
            self.undo.push((back, self.residual[back]));
            self.residual[back] = C::of(self.residual[back].into() + amount);
        }
    }

    #[inline]
    fn deliver(&mut self, v: Vertex, amount: Weight) {
        let height = self.marks[v].height;
        if height == 0 {
            self.arrived += amount;
            return;
        }
        if self.excess[v] == 0 {
            if height >= self.level && self.graph.arcs(v).len() > SLICE {
                self.deferred.push((height, v));
            } else {
                self.active.push((height, v));
            }
        }
        self.excess[v] += amount;
    }
}
