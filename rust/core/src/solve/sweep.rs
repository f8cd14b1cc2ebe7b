//! Flows from one vertex after another into a sink that swallows each in turn.
//!
//! Every cut separates some vertex from all before it, so the sweep meets them all. The sink is
//! next door, so searches are short where contraction stalls, as on meshes. And the flow is never
//! reset, as in Hao and Orlin's algorithm: a long way round is found once, not once per vertex.

use std::ops::Range;

use crate::Result;
use crate::control::{Meter, threshold};
use crate::graph::{Graph, LOOKAHEAD, Vertex, Weight, prefetch};

/// What a sweep costs, in passes over its graph.
pub(super) const SWEEP_PASSES: usize = 6;
/// A longer row is worth a search for where to start on it.
const SHORT_ROW: usize = threshold(16, 3);
/// A search of fewer steps finds its memory in the cache.
const LOCAL_SEARCH: usize = 32;
/// So many searches for one source may fill any path. The later ones take wide paths first.
const PLAIN_PHASES: usize = threshold(6, 1);
/// They also start once the paths of a search have cost this many times its tree.
const PATHS_PER_TREE: usize = threshold(8, 1);
/// A path is long if it took more steps than this to find.
const LONG_WAY: usize = threshold(64, 2);
/// In `Mark::visit`: a vertex of the sink.
const SUNK: u32 = u32::MAX;
/// In `Mark::visit`: a vertex that is known not to reach the sink.
const ENCLOSED: u32 = u32::MAX - 1;
/// Visits are numbered from 1 again after this one. Tests get there all the time.
const LAST_VISIT: u32 = if cfg!(test) { 7 } else { ENCLOSED - 1 };
/// In `Step::checked`: no way from the source leads here any more.
const CUT_OFF: u32 = u32::MAX;

#[derive(Clone, Copy, bytemuck::Zeroable)]
struct Mark {
    /// The last search that visited the vertex, and its step there.
    visit: u32,
    step: u32,
    /// What the vertex has sent out beyond what it took in. That has reached the sink, so a path
    /// may end here and use it up.
    credit: Weight,
}

#[derive(Clone, Copy)]
struct Step {
    vertex: Vertex,
    parent: u32,
    /// The arc from the parent.
    arc: usize,
    /// How many paths had been filled when the way here was last seen to be open.
    checked: u32,
    /// How many of the vertex's neighbours have been tried as another parent.
    tried: u32,
}

/// The graph's rows must be sorted.
pub(crate) struct Sweep<'a> {
    graph: &'a Graph,
    /// How much more each arc can take.
    capacity: Vec<Weight>,
    marks: Vec<Mark>,
    visit: u32,
    /// The search tree, in breadth-first order from the source.
    steps: Vec<Step>,
    unchecked: Vec<usize>,
    /// The search takes only arcs with this much room.
    width: Weight,
    /// The most room of an arc that was too narrow for it.
    widest_skipped: Weight,
    /// Arcs sent over since the meter was last told.
    sends: usize,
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
            visit: 0,
            steps: Vec::new(),
            unchecked: Vec::new(),
            width: 1,
            widest_skipped: 0,
            sends: 0,
        }
    }

    pub(crate) fn sink(&mut self, v: Vertex) {
        self.marks[v].visit = SUNK;
    }

    pub(crate) fn is_sunk(&self, v: Vertex) -> bool {
        self.marks[v].visit == SUNK
    }

    /// Takes a vertex out of the sink, without flow. Its open neighbours must be reopened too.
    pub(crate) fn reopen(&mut self, v: Vertex) {
        self.marks[v] = bytemuck::Zeroable::zeroed();
        self.graph.arcs(v).for_each(|arc| self.capacity[arc] = self.graph.weight(arc));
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
        let (mut phases, mut is_scaling) = (0, false);
        self.width = 1;
        while self.marks[source].credit < amount {
            let before = self.marks[source].credit;
            // Shortest paths favour light shortcuts beside a heavy way, and would fill them one
            // search at a time. Capacity scaling bounds the searches by the digits of the weights.
            if phases >= PLAIN_PHASES && !is_scaling {
                (self.width, is_scaling) = ((amount - before).div_ceil(2), true);
            }
            let is_cut_short = self.phase(source, amount, !is_scaling, meter)?;
            phases += if is_cut_short { PLAIN_PHASES } else { 1 };
            if self.marks[source].credit == before {
                if self.width == 1 {
                    break;
                }
                self.width = self.widest_skipped.div_ceil(2).max(1);
            }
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
            for (neighbor, _) in graph.neighbors(v) {
                if self.marks[neighbor].visit < ENCLOSED && self.drain(neighbor, 1, meter)? == 0 {
                    self.enclose_reached(enclosed);
                }
            }
        }
        Ok(())
    }

    fn enclose_reached(&mut self, enclosed: &mut Vec<Vertex>) {
        self.steps.iter().for_each(|step| self.marks[step.vertex].visit = ENCLOSED);
        enclosed.extend(self.reached());
    }

    /// One breadth-first search, which fills every path that it finds. Tells whether it took
    /// `may_stop` up, because those were many and long.
    fn phase(
        &mut self,
        source: Vertex,
        amount: Weight,
        may_stop: bool,
        meter: &mut Meter<'_>,
    ) -> Result<bool> {
        if self.visit == LAST_VISIT {
            self.marks
                .iter_mut()
                .filter(|mark| mark.visit < ENCLOSED)
                .for_each(|mark| mark.visit = 0);
            self.visit = 0;
        }
        self.visit += 1;
        self.steps.clear();
        self.widest_skipped = 0;
        self.grow(source, 0, 0, 0);
        let (mut step, mut path_work) = (0, 0);
        let mut patience = usize::MAX;
        while step < self.steps.len().min(patience) && self.marks[source].credit < amount {
            let Step { vertex, .. } = self.steps[step];
            let (row, paths) = (self.graph.arcs(vertex), self.steps[0].checked);
            meter.add(row.len() + std::mem::take(&mut self.sends))?;
            meter.make_room(&mut self.steps, row.len())?;
            self.prefetch_after(step);
            if self.is_open(step) {
                // The vertices that sank last have the most room, so a long row starts with them.
                let middle = if row.len() > SHORT_ROW {
                    self.graph.sorted_arc(vertex, source)
                } else {
                    row.start
                };
                self.scan(step, (row.start..middle).rev(), middle..row.end, amount);
            }
            step += 1;
            path_work += self.sends;
            if may_stop && path_work > PATHS_PER_TREE * self.steps.len() {
                return Ok(true);
            }
            if self.steps[0].checked > paths {
                // Much further out, vertices that were cut off are the nearer way for a new search.
                patience = 4 * step + self.graph.arcs(source).len();
            }
        }
        Ok(false)
    }

    #[inline]
    fn prefetch_after(&self, step: usize) {
        let upcoming = |ahead: usize| self.steps.get(step + ahead).map(|step| step.vertex);
        if let Some(next) = upcoming(LOOKAHEAD / 2).filter(|_| step > LOCAL_SEARCH) {
            self.graph.prefetch_queue(upcoming, false);
            prefetch(&self.capacity, self.graph.arcs(next).start);
            let heads = self.graph.heads(self.graph.arcs(next)).take(SHORT_ROW);
            heads.for_each(|(_, head)| prefetch(&self.marks, head.index()));
        }
    }

    #[inline]
    fn scan(
        &mut self,
        step: usize,
        earlier: impl Iterator<Item = usize>,
        later: Range<usize>,
        amount: Weight,
    ) {
        for arc in earlier.chain(later) {
            let head = self.graph.head(arc);
            let mark = self.marks[head];
            let is_in_tree =
                mark.visit == self.visit && self.steps[mark.step as usize].checked != CUT_OFF;
            if is_in_tree || mark.visit == ENCLOSED {
                continue;
            }
            while self.capacity[arc] >= self.width
                && (mark.visit == SUNK || self.marks[head].credit > 0)
            {
                if self.fill_path(step, arc, amount) >= amount || !self.is_open(step) {
                    return;
                }
            }
            if self.capacity[arc] >= self.width {
                self.grow(head, step, arc, self.steps[0].checked);
            } else {
                self.widest_skipped = self.widest_skipped.max(self.capacity[arc]);
            }
        }
    }

    #[inline]
    fn grow(&mut self, vertex: Vertex, parent: usize, arc: usize, checked: u32) {
        let mark = &mut self.marks[vertex];
        (mark.visit, mark.step) = (self.visit, self.steps.len() as u32);
        self.steps.push(Step { vertex, parent: parent as u32, arc, checked, tried: 0 });
    }

    /// Whether a way with room leads from the source to a step. Where an arc has filled up, an
    /// earlier step is tried as the parent, each once, as for a blocking flow.
    #[inline]
    fn is_open(&mut self, step: usize) -> bool {
        let paths = self.steps[0].checked;
        let mut next = Some(step);
        while let Some(at) = next {
            let Step { parent, arc, checked, .. } = self.steps[at];
            let above = self.steps[parent as usize].checked;
            if checked == paths || checked == CUT_OFF {
                next = self.unchecked.pop();
            } else if above == CUT_OFF || self.capacity[arc] < self.width {
                self.try_next_parent(at);
            } else if above == paths {
                self.steps[at].checked = paths;
            } else {
                self.unchecked.push(at);
                next = Some(parent as usize);
            }
        }
        self.steps[step].checked == paths
    }

    fn try_next_parent(&mut self, step: usize) {
        let (graph, Step { vertex, tried, .. }) = (self.graph, self.steps[step]);
        let row = graph.arcs(vertex);
        // A child of the source has no earlier step but its siblings, which need their own arcs.
        let start = if self.steps[step].parent == 0 { row.end } else { row.start + tried as usize };
        let found = graph.heads(start..row.end).find(|&(arc, neighbor)| {
            let mark = self.marks[neighbor];
            let is_earlier = mark.visit == self.visit && (mark.step as usize) < step;
            is_earlier
                && self.steps[mark.step as usize].checked != CUT_OFF
                && (2 * graph.weight(arc)).saturating_sub(self.capacity[arc]) >= self.width
        });
        let step = &mut self.steps[step];
        match found {
            Some((arc, parent)) => {
                (step.parent, step.arc) =
                    (self.marks[parent].step, graph.sorted_arc(parent, vertex));
                step.tried = (arc + 1 - row.start) as u32;
            }
            None => step.checked = CUT_OFF,
        }
    }

    /// Sends what fits from the source down to `last`, and over `arc` into the sink or a credit.
    /// Returns what the source has sent in all.
    fn fill_path(&mut self, last: usize, arc: usize, amount: Weight) -> Weight {
        let (source, end) = (self.steps[0].vertex, self.graph.head(arc));
        // A long way takes all that it can, so that the next sources need not top it up.
        let wanted = if last > LONG_WAY { Weight::MAX } else { amount - self.marks[source].credit };
        let mut sent = self.capacity[arc].min(wanted);
        let mut step = last;
        while step != 0 {
            sent = sent.min(self.capacity[self.steps[step].arc]);
            step = self.steps[step].parent as usize;
        }
        if !self.is_sunk(end) {
            sent = sent.min(self.marks[end].credit);
            self.marks[end].credit -= sent;
        }
        self.send(self.steps[last].vertex, arc, sent);
        let mut step = last;
        while step != 0 {
            let Step { parent, arc, .. } = self.steps[step];
            step = parent as usize;
            self.send(self.steps[step].vertex, arc, sent);
        }
        self.steps[0].checked += 1;
        self.marks[source].credit += sent;
        self.marks[source].credit
    }

    #[inline]
    fn send(&mut self, tail: Vertex, arc: usize, amount: Weight) {
        self.sends += 1;
        self.capacity[arc] -= amount;
        // No search leaves the sink, so its arcs need not know.
        let head = self.graph.head(arc);
        if !self.is_sunk(head) {
            self.capacity[self.graph.sorted_arc(head, tail)] += amount;
        }
    }
}
