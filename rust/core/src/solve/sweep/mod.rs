//! Flows from one vertex after another into a sink that swallows each in turn.
//!
//! Every cut separates some vertex from all before it, so the sweep meets them all. As in Hao and
//! Orlin's algorithm, the arcs into the sink are always full and the flow is never reset. What a
//! vertex sends out beyond what it takes in is its *credit*. A cut weighs the credit on its side
//! plus the residual capacity of the arcs that leave it. So a source only has to fetch credit from the vertices
//! around it, and a long way round is found once, not once per vertex.
//!
//! There are n flows, with no proven bound near linear. On meshes they take a few passes over the
//! graph in all.

mod sources;
mod wave;

use std::collections::VecDeque;
use std::ops::Range;

pub(crate) use sources::Sources;
use wave::Wave;

use crate::Result;
use crate::control::{Meter, threshold};
use crate::flow::Stamp;
use crate::graph::{Graph, LOOKAHEAD, Vertex, Weight, prefetch};

/// What a sweep costs, in passes over its graph.
pub(super) const SWEEP_PASSES: usize = 6;
/// A longer row is searched in slices of this length, so that a hub holds up no short path.
const SLICE: usize = threshold(32, 3);
/// A search of fewer steps finds its memory in the cache.
const LOCAL_SEARCH: usize = 8;
/// Each search that finds nothing is followed by one that is this many times narrower.
const NARROWING: Weight = threshold(4, 2) as Weight;
/// A source that needs more searches than this also gets waves.
const PLAIN_SEARCHES: usize = threshold(6, 1);
/// Either kind can be the slow one, so they take turns. Waves get this many times the work.
const WAVE_SHARE: usize = 2;
/// A search that has found something goes on for at most this many times the work until then.
const PATIENCE: usize = 4;

#[derive(Clone, Copy, bytemuck::Zeroable)]
struct Mark {
    /// The last search that visited the vertex.
    visit: Stamp,
    /// Where a wave keeps the vertex.
    slot: u32,
    credit: Weight,
}

/// A vertex that a search has reached.
#[derive(Clone, Copy, Default)]
struct Visited {
    vertex: Vertex,
    /// The step that it was reached from, and the place of the arc in that one's row.
    parent: u32,
    offset: u32,
    /// Its ancestor next to the source.
    branch: u32,
    /// How much more credit the path back is thought to take.
    room: Weight,
    /// Credit that has been picked up here, on its way to the source.
    load: Weight,
}

/// The graph's rows must be sorted. After an error the sweep is of no further use.
pub(crate) struct Sweep<'a> {
    graph: &'a Graph,
    /// How much more each arc can take. It is not kept for the arcs into the sink.
    capacity: Vec<Weight>,
    marks: Vec<Mark>,
    visit: Stamp,
    /// The last search, from the source on.
    steps: Vec<Visited>,
    /// The steps that carry a load are among those before this one.
    loaded_end: usize,
    /// Steps with the parts of their long rows that are still to be searched.
    slices: VecDeque<(usize, Range<usize>)>,
    /// The search leaves out arcs of less residual capacity than this, and smaller credits.
    width: Weight,
    /// The most that it has left out.
    widest_skipped: Weight,
    wave: Wave,
}

impl<'a> Sweep<'a> {
    /// What [`Self::new`] allocates, for the caller to claim.
    pub(crate) fn bytes(graph: &Graph) -> usize {
        size_of::<Weight>() * graph.arc_bound() + size_of::<Mark>() * graph.id_bound()
    }

    pub(crate) fn new(graph: &'a Graph) -> Self {
        Self {
            graph,
            capacity: (0..graph.arc_bound()).map(|arc| graph.weight(arc)).collect(),
            marks: bytemuck::zeroed_vec(graph.id_bound()),
            visit: Stamp::UNSEEN,
            steps: Vec::new(),
            loaded_end: 0,
            slices: VecDeque::new(),
            width: 1,
            widest_skipped: 0,
            wave: Wave::default(),
        }
    }

    /// Adds a vertex to the sink and fills the arcs into it, at the cost of its row.
    pub(crate) fn sink(&mut self, v: Vertex) {
        if self.is_sunk(v) {
            return;
        }
        self.marks[v] = Mark { visit: Stamp::SUNK, slot: 0, credit: 0 };
        for (arc, head) in self.graph.heads(self.graph.arcs(v)) {
            if !self.is_sunk(head) {
                self.marks[head].credit += 2 * self.graph.weight(arc) - self.capacity[arc];
            }
        }
    }

    pub(crate) fn is_sunk(&self, v: Vertex) -> bool {
        self.marks[v].visit == Stamp::SUNK
    }

    /// Takes a vertex out of the sink, without flow. Its open neighbours must be reopened too.
    pub(crate) fn reopen(&mut self, v: Vertex) {
        let (was_sunk, mut credit) = (self.is_sunk(v), 0);
        for (arc, head) in self.graph.heads(self.graph.arcs(v)) {
            let weight = self.graph.weight(arc);
            self.capacity[arc] = weight;
            if self.is_sunk(head) {
                credit += weight;
            } else if was_sunk {
                // A neighbour that has less is still to be reopened.
                self.marks[head].credit = self.marks[head].credit.saturating_sub(weight);
            }
        }
        self.marks[v] = Mark { visit: Stamp::UNSEEN, slot: 0, credit };
    }

    pub(super) fn capacity(&self, arc: usize) -> Weight {
        self.capacity[arc]
    }

    /// Sends `amount` or more from `source` to the sink. If less arrives, that is the weight of the
    /// cut around [`Self::reached`], and no cut between them is lighter.
    pub(crate) fn drain(
        &mut self,
        source: Vertex,
        amount: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<Weight> {
        let arrived = self.fetch(source, amount, meter)?;
        debug_assert!(arrived >= amount || arrived == self.graph.weight_around(self.reached()));
        Ok(arrived)
    }

    /// As [`Self::drain`], but what it reaches leaves out the vertices that are enclosed.
    fn fetch(&mut self, source: Vertex, amount: Weight, meter: &mut Meter<'_>) -> Result<Weight> {
        // This pays for sinking the source, too.
        meter.add(self.graph.arcs(source).len() + 1)?;
        let (mut searches, mut search_work, mut next_wave) = (0, 0, 0);
        self.width = Weight::MAX;
        while self.marks[source].credit < amount {
            let (before, start) = (self.marks[source].credit, meter.work());
            if searches >= PLAIN_SEARCHES && search_work >= next_wave {
                let mut wave = std::mem::take(&mut self.wave);
                wave.run(self, source, WAVE_SHARE * search_work, meter)?;
                self.wave = wave;
                next_wave = search_work + (meter.work() - start) / WAVE_SHARE + 1;
                continue;
            }
            // Thin paths would bring little each, and use up what later sources need. So the search
            // starts with arcs that could carry half of what is missing (capacity scaling).
            self.width = self.width.min((amount - before) / 2).max(1);
            self.fetch_nearest(source, amount - before, meter)?;
            if self.marks[source].credit > before {
                searches += 1;
            } else if self.widest_skipped > 0 {
                self.width = self.widest_skipped / NARROWING;
            } else {
                break;
            }
            search_work += meter.work() - start;
        }
        Ok(self.marks[source].credit)
    }

    pub(crate) fn reached(&self) -> impl Iterator<Item = Vertex> {
        self.steps.iter().map(|step| step.vertex)
    }

    /// After a drain that fell short: the largest side of a cut of that weight, source first.
    /// It is connected, so it is found by trying neighbours until all reach the sink.
    pub(super) fn enclose(
        &mut self,
        enclosed: &mut Vec<Vertex>,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let graph = self.graph;
        enclosed.clear();
        self.enclose_reached(enclosed);
        let mut next = 0;
        while let Some(&v) = enclosed.get(next) {
            next += 1;
            meter.add(graph.arcs(v).len())?;
            for (neighbor, _) in graph.neighbors(v) {
                let Mark { visit, credit, .. } = self.marks[neighbor];
                if visit < Stamp::BARRED && credit == 0 && self.fetch(neighbor, 1, meter)? == 0 {
                    self.enclose_reached(enclosed);
                }
            }
        }
        Ok(())
    }

    fn enclose_reached(&mut self, enclosed: &mut Vec<Vertex>) {
        self.steps.iter().for_each(|step| self.marks[step.vertex].visit = Stamp::BARRED);
        enclosed.extend(self.reached());
    }

    fn start_visit(&mut self, source: Vertex) {
        self.visit.advance(self.marks.iter_mut().map(|mark| &mut mark.visit));
        (self.marks[source].visit, self.marks[source].slot) = (self.visit, 0);
    }

    /// A breadth-first search picks up credit, and one pass back over its tree delivers what fits.
    /// If it finds none and skips nothing, the steps are all that the source can reach.
    fn fetch_nearest(
        &mut self,
        source: Vertex,
        wanted: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let graph = self.graph;
        self.start_visit(source);
        self.slices.clear();
        self.widest_skipped = 0;
        self.steps.clear();
        let load = std::mem::take(&mut self.marks[source].credit);
        self.steps.push(Visited { vertex: source, room: wanted, load, ..Visited::default() });
        let start = meter.work();
        self.loaded_end = 0;
        self.search_arcs(0, graph.arcs(source), meter)?;
        let (mut next, mut missing, mut deadline) = (1, wanted, usize::MAX);
        while self.steps[0].room >= self.width && meter.work() < deadline {
            if self.steps[0].room < missing {
                // Much further out, the vertices of full branches are the nearer way for a new search.
                missing = self.steps[0].room;
                deadline = start + PATIENCE * (meter.work() - start + SLICE);
            }
            if let Some((step, arcs)) = self.slices.pop_front() {
                self.search_slice(step, arcs, meter)?;
            } else if next == self.steps.len() {
                break;
            }
            if next < self.steps.len() {
                self.prefetch_after(next);
                if self.room_at(next) >= self.width {
                    let vertex = self.steps[next].vertex;
                    let mut arcs = graph.arcs(vertex);
                    if arcs.len() > SLICE {
                        // Credit is mostly with the vertices that come soon after the source.
                        let middle = graph.sorted_arc(vertex, source);
                        self.slices.push_back((next, arcs.start..middle));
                        arcs.start = middle;
                    }
                    self.search_slice(next, arcs, meter)?;
                }
                next += 1;
            }
        }
        for at in (1..self.loaded_end).rev() {
            let Visited { vertex, parent, offset, load, .. } = self.steps[at];
            if load > 0 {
                let tail = self.steps[parent as usize].vertex;
                let arc = graph.arcs(tail).start + offset as usize;
                let passed = load.min(self.capacity[arc]);
                self.send(tail, arc, passed);
                self.steps[parent as usize].load += passed;
                self.marks[vertex].credit += load - passed;
            }
        }
        self.marks[source].credit = self.steps[0].load;
        Ok(())
    }

    /// Only the two ends of the path are looked at. An arc between may have less capacity.
    #[inline]
    fn room_at(&self, step: usize) -> Weight {
        self.steps[step].room.min(self.steps[self.steps[step].branch as usize].room)
    }

    #[inline]
    fn search_slice(
        &mut self,
        step: usize,
        arcs: Range<usize>,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        if self.room_at(step) < self.width {
            return Ok(());
        }
        let end = arcs.end.min(arcs.start + SLICE);
        self.search_arcs(step, arcs.start..end, meter)?;
        if end < arcs.end {
            self.slices.push_back((step, end..arcs.end));
        }
        Ok(())
    }

    #[inline]
    fn search_arcs(
        &mut self,
        step: usize,
        arcs: Range<usize>,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        meter.add(arcs.len() + 1)?;
        meter.make_room(&mut self.steps, arcs.len())?;
        let Visited { vertex: tail, branch, .. } = self.steps[step];
        let row_start = self.graph.arcs(tail).start;
        let before = self.room_at(step).min(self.steps[0].room);
        let mut room = before;
        for (arc, vertex) in self.graph.heads(arcs) {
            let mark = &mut self.marks[vertex];
            // A vertex whose credit one path could not take may be reached by another too.
            let is_new = mark.visit < self.visit;
            if !(is_new || mark.credit >= self.width && mark.visit < Stamp::BARRED) {
                continue;
            }
            if self.capacity[arc] < self.width {
                self.widest_skipped = self.widest_skipped.max(self.capacity[arc]);
                continue;
            }
            let way = self.capacity[arc].min(room);
            let mut load = way.min(mark.credit);
            if mark.credit < self.width {
                (self.widest_skipped, load) = (self.widest_skipped.max(mark.credit), 0);
            }
            (mark.visit, mark.credit) = (self.visit, mark.credit - load);
            self.steps.push(Visited {
                vertex,
                parent: step as u32,
                offset: (arc - row_start) as u32,
                branch: if step == 0 { self.steps.len() as u32 } else { branch },
                room: if is_new { way - load } else { 0 },
                load,
            });
            if load > 0 {
                self.loaded_end = self.steps.len();
                room -= load;
                if room < self.width {
                    break;
                }
            }
        }
        if room < before {
            let rooms = [0, branch as usize, step].map(|at| (at, self.steps[at].room));
            rooms.into_iter().for_each(|(at, old)| self.steps[at].room = old - (before - room));
        }
        Ok(())
    }

    #[inline]
    fn prefetch_after(&self, step: usize) {
        let upcoming = |ahead: usize| self.steps.get(step + ahead).map(|step| step.vertex);
        if let Some(next) = upcoming(LOOKAHEAD / 2).filter(|_| step > LOCAL_SEARCH) {
            self.graph.prefetch_queue(upcoming, false);
            prefetch(&self.capacity, self.graph.arcs(next).start);
            let heads = self.graph.heads(self.graph.arcs(next)).take(SLICE);
            heads.for_each(|(_, head)| prefetch(&self.marks, head.index()));
        }
    }

    #[inline]
    fn send(&mut self, tail: Vertex, arc: usize, amount: Weight) {
        self.capacity[arc] -= amount;
        self.capacity[self.graph.sorted_arc(self.graph.head(arc), tail)] += amount;
    }
}
