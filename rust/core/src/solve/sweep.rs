//! Flows from one vertex after another into a sink that swallows each in turn.
//!
//! Every cut separates some vertex from all before it, so the sweep meets them all. The sink is
//! next door, so searches are short where contraction stalls, as on meshes. And the flow is never
//! reset, as in Hao and Orlin's algorithm: a long way round is found once, not once per vertex.

use crate::Result;
use crate::control::Meter;
use crate::graph::{Graph, Vertex, Weight};

/// In `entry_of`: a vertex of the sink.
const SUNK: u32 = u32::MAX;
/// In `entry_of`: a vertex that is known not to reach the sink.
const ENCLOSED: u32 = u32::MAX - 1;

#[derive(Clone, Copy)]
struct Step {
    vertex: Vertex,
    parent: u32,
    /// The arc from the parent.
    arc: usize,
    /// The ancestor that is a child of the root.
    branch: u32,
    /// Read at `branch` only: one of its arcs is full.
    is_abandoned: bool,
}

/// The graph's rows must be sorted.
pub(super) struct Sweep<'a> {
    graph: &'a Graph,
    flow: Vec<i64>,
    /// What each vertex has sent out beyond what it took in. That has reached the sink, so a path
    /// may end at the vertex and use it up.
    credit: Vec<Weight>,
    /// Never reset: an entry counts only if the step it points to is that vertex.
    entry_of: Vec<u32>,
    steps: Vec<Step>,
}

impl<'a> Sweep<'a> {
    pub(super) fn new(graph: &'a Graph) -> Self {
        Self {
            graph,
            flow: vec![0; graph.arc_bound()],
            credit: vec![0; graph.id_bound()],
            entry_of: vec![0; graph.id_bound()],
            steps: Vec::new(),
        }
    }

    pub(super) fn sink(&mut self, v: Vertex) {
        self.entry_of[v] = SUNK;
    }

    pub(super) fn is_sunk(&self, v: Vertex) -> bool {
        self.entry_of[v] == SUNK
    }

    /// Takes a vertex out of the sink, without flow. Its open neighbours must be reopened too.
    pub(super) fn reopen(&mut self, v: Vertex) {
        (self.entry_of[v], self.credit[v]) = (0, 0);
        self.flow[self.graph.arcs(v)].fill(0);
    }

    #[inline]
    pub(super) fn capacity(&self, arc: usize) -> Weight {
        self.graph.weight(arc).wrapping_add_signed(-self.flow[arc])
    }

    /// Sends up to `amount` from `source` to the sink. If less arrives, that is the weight of the
    /// cut around [`Self::reached`], and no cut between them is lighter.
    pub(super) fn drain(
        &mut self,
        source: Vertex,
        amount: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<Weight> {
        while self.credit[source] < amount {
            let before = self.credit[source];
            self.phase(source, amount, meter)?;
            if self.credit[source] == before {
                break;
            }
        }
        Ok(self.credit[source])
    }

    pub(super) fn reached(&self) -> impl Iterator<Item = Vertex> {
        self.steps.iter().map(|step| step.vertex)
    }

    /// After a drain that fell short: the largest side of a cut of that weight, source first.
    /// It is connected, so it is found by trying neighbours until all reach the sink.
    pub(super) fn enclose(&mut self, meter: &mut Meter<'_>) -> Result<Vec<Vertex>> {
        let graph = self.graph;
        let mut enclosed = Vec::new();
        self.enclose_reached(&mut enclosed);
        let mut next = 0;
        while let Some(&v) = enclosed.get(next) {
            next += 1;
            for (neighbor, _) in graph.neighbors(v) {
                if self.entry_of[neighbor] < ENCLOSED && self.drain(neighbor, 1, meter)? == 0 {
                    self.enclose_reached(&mut enclosed);
                }
            }
        }
        Ok(enclosed)
    }

    fn enclose_reached(&mut self, enclosed: &mut Vec<Vertex>) {
        self.steps.iter().for_each(|step| self.entry_of[step.vertex] = ENCLOSED);
        enclosed.extend(self.reached());
    }

    /// One breadth-first search, which fills every path that it finds.
    fn phase(&mut self, source: Vertex, amount: Weight, meter: &mut Meter<'_>) -> Result<()> {
        let graph = self.graph;
        self.steps.clear();
        self.grow(source, 0, 0);
        let mut next = 0;
        let mut last_path = None;
        while let Some(&Step { vertex, branch, .. }) = self.steps.get(next) {
            let step = next;
            next += 1;
            if last_path.is_some_and(|then| next > 4 * then + graph.arcs(source).len()) {
                // The branches that were abandoned are by now the nearer way.
                break;
            }
            if self.steps[branch as usize].is_abandoned {
                continue;
            }
            meter.add(graph.arcs(vertex).len())?;
            for (arc, head) in graph.heads(graph.arcs(vertex)) {
                let entry = self.entry_of[head];
                if entry == ENCLOSED
                    || self.is_in_live_branch(head, entry)
                    || self.capacity(arc) == 0
                {
                    continue;
                }
                if entry == SUNK || self.credit[head] > 0 {
                    self.fill_path(step, arc, amount);
                    last_path = Some(next);
                    if self.credit[source] == amount {
                        return Ok(());
                    }
                    if self.steps[branch as usize].is_abandoned {
                        break;
                    }
                    if self.capacity(arc) == 0 {
                        continue;
                    }
                }
                self.grow(head, step, arc);
            }
        }
        Ok(())
    }

    #[inline]
    fn is_in_live_branch(&self, v: Vertex, entry: u32) -> bool {
        let step = self.steps.get(entry as usize);
        step.is_some_and(|step| step.vertex == v && !self.steps[step.branch as usize].is_abandoned)
    }

    #[inline]
    fn grow(&mut self, vertex: Vertex, parent: usize, arc: usize) {
        let step = self.steps.len() as u32;
        let branch = if parent == 0 { step } else { self.steps[parent].branch };
        self.entry_of[vertex] = step;
        self.steps.push(Step { vertex, parent: parent as u32, arc, branch, is_abandoned: false });
    }

    /// Sends what fits from the source down to `last`, and over `arc` into the sink or a credit.
    fn fill_path(&mut self, last: usize, arc: usize, amount: Weight) {
        let (source, end) = (self.steps[0].vertex, self.graph.head(arc));
        let mut sent = self.capacity(arc).min(amount - self.credit[source]);
        if !self.is_sunk(end) {
            sent = sent.min(self.credit[end]);
        }
        let mut step = last;
        while step != 0 {
            sent = sent.min(self.capacity(self.steps[step].arc));
            step = self.steps[step].parent as usize;
        }
        self.credit[source] += sent;
        if !self.is_sunk(end) {
            self.credit[end] -= sent;
        }
        self.send(self.steps[last].vertex, arc, sent);
        let mut step = last;
        while step != 0 {
            let Step { parent, arc, branch, .. } = self.steps[step];
            step = parent as usize;
            self.send(self.steps[step].vertex, arc, sent);
            self.steps[branch as usize].is_abandoned |= self.capacity(arc) == 0;
        }
    }

    #[inline]
    fn send(&mut self, tail: Vertex, arc: usize, amount: Weight) {
        self.flow[arc] = self.flow[arc].wrapping_add_unsigned(amount);
        // No search leaves the sink, so its arcs need not know.
        let head = self.graph.head(arc);
        if !self.is_sunk(head) {
            self.flow[self.graph.sorted_arc(head, tail)] = -self.flow[arc];
        }
    }
}
