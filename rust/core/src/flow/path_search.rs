//! Augmenting paths, found by growing a breadth-first tree from the source and one from the sink.
//!
//! A *phase* grows one pair of trees, and goes on after its first path: when a tree arc is saturated,
//! the whole branch of the root that holds it is abandoned, and the other branches may take over its
//! vertices. A phase costs only the arcs that it scans. In an expander the trees meet after about
//! √m of them. The number of phases has no good bound, so the caller limits it.

use std::collections::VecDeque;
use std::iter::once;
use std::ops::ControlFlow;

use super::residual::{Residual, Visit};
use super::{Demand, Outcome, Sinks};
use crate::Result;
use crate::control::{Meter, threshold};
use crate::graph::{Graph, VERTICES_IN_CACHE, Vertex, Weight, prefetch};

/// A vertex has this many arcs scanned on its first turn and twice as many on each later one, so
/// that a hub does not hold up the short paths behind it.
const FIRST_TURN: usize = threshold(48, 2);
/// What taking a vertex from the queue or sending over an edge costs, in arcs.
const TURN_WORK: usize = 4;

/// Push-relabel moves many paths' worth of flow at once, and so wins on paths longer than this.
const LONG_PATH: usize = threshold(24, 4);
/// A long path that carries little counts as this many phases.
const THIN_PATH_PHASES: usize = 16;
/// A search of more steps claims the memory of its paths.
const LONG_SEARCH: usize = threshold(1 << 14, 4);

/// Trees are numbered as their roots are in `steps`.
pub(super) const SOURCE_TREE: usize = 0;
const SINK_TREE: usize = 1;

#[derive(Clone, Copy)]
struct TreeNode {
    vertex: Vertex,
    parent: u32,
    /// The arc from the parent.
    arc: usize,
    /// The ancestor that is a child of the root.
    branch: u32,
    scanned: u32,
    tree: u8,
    /// Read at `branch` only.
    is_abandoned: bool,
}

pub(super) enum PhaseEnd {
    /// The demand is met; for an amount of 0, a path exists.
    Met,
    /// This tree cannot grow, and no path was found.
    Stuck(usize),
    /// Some flow was added, and fresh trees will find more sooner.
    Progress,
    /// A long path carried little of what is missing.
    ThinPath,
    OutOfWork,
}

#[derive(Clone, Default)]
pub(super) struct PathSearch {
    steps: Vec<TreeNode>,
    queues: [VecDeque<u32>; 2],
    /// How many paths like its last long, thin one the last flow was still short of; else 0.
    pub(super) thin_paths_missing: Weight,
}

impl PathSearch {
    /// Gives up after `patience` phases, or sooner if the paths turn out long and thin.
    pub(super) fn augment(
        &mut self,
        graph: &Graph,
        residual: &mut Residual,
        demand: Demand,
        sinks: Option<Sinks<'_>>,
        mut patience: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Outcome> {
        self.thin_paths_missing = 0;
        while patience > 0 {
            patience -= match self.phase(graph, residual, demand, sinks, meter)? {
                PhaseEnd::Met => return Ok(Outcome::Met),
                PhaseEnd::Stuck(tree) => {
                    return Ok(Outcome::Cut {
                        value: residual.arrived,
                        side: self.tree(tree).collect(),
                    });
                }
                PhaseEnd::Progress => 1,
                PhaseEnd::ThinPath => THIN_PATH_PHASES.min(patience),
                PhaseEnd::OutOfWork => break,
            };
        }
        Ok(Outcome::Unfinished)
    }

    pub(super) fn tree(&self, tree: usize) -> impl Iterator<Item = Vertex> {
        self.steps.iter().filter(move |step| step.tree as usize == tree).map(|step| step.vertex)
    }

    /// Both trees get equal work, so one that gets stuck is found at about twice its own cost.
    /// With further `sinks`, only the source's grows, and its own arcs into them count as saturated.
    pub(super) fn phase(
        &mut self,
        graph: &Graph,
        residual: &mut Residual,
        demand: Demand,
        sinks: Option<Sinks<'_>>,
        meter: &mut Meter<'_>,
    ) -> Result<PhaseEnd> {
        residual.forget_visits();
        self.steps.clear();
        for (tree, root) in [(SOURCE_TREE, demand.source), (SINK_TREE, demand.sink)] {
            self.queues[tree].clear();
            self.grow(residual, tree, root, tree, 0);
        }
        let mut work = [0; 2];
        let mut work_at_last_path = None;
        loop {
            let tree = usize::from(sinks.is_none() && work[SINK_TREE] < work[SOURCE_TREE]);
            let Some(step) = self.queues[tree].pop_front() else {
                return Ok(work_at_last_path.map_or(PhaseEnd::Stuck(tree), |_| PhaseEnd::Progress));
            };
            if self.is_abandoned(step as usize) {
                continue;
            }
            let upcoming =
                |ahead| Some(self.steps[*self.queues[tree].get(ahead / 4 - 1)? as usize].vertex);
            graph.prefetch_queue(upcoming, false);
            let arrived = residual.arrived;
            let scanned = match self.take_turn(
                graph,
                residual,
                step as usize,
                demand.amount,
                sinks,
                meter,
            )? {
                ControlFlow::Continue(scanned) => scanned,
                ControlFlow::Break(end) => return meter.add(TURN_WORK).map(|()| end),
            };
            work[tree] += scanned + TURN_WORK;
            meter.add(scanned + TURN_WORK)?;
            if meter.work() > demand.work_limit {
                return Ok(PhaseEnd::OutOfWork);
            }
            let spent = work[SOURCE_TREE] + work[SINK_TREE];
            if residual.arrived > arrived {
                work_at_last_path = Some(spent);
            } else if work_at_last_path.is_some_and(|then| spent > 4 * then) {
                return Ok(PhaseEnd::Progress);
            }
        }
    }

    /// Makes room for more steps. Each may be queued too.
    #[cold]
    fn enlarge(&mut self, more: usize, meter: &Meter<'_>) -> Result<()> {
        meter.make_room(&mut self.steps, more)?;
        meter.claim(self.steps.capacity() * size_of::<u32>())
    }

    #[inline]
    fn is_abandoned(&self, step: usize) -> bool {
        self.steps[self.steps[step].branch as usize].is_abandoned
    }

    #[inline]
    fn grow(
        &mut self,
        residual: &mut Residual,
        tree: usize,
        vertex: Vertex,
        parent: usize,
        arc: usize,
    ) {
        let step = self.steps.len();
        let branch = if parent == tree { step as u32 } else { self.steps[parent].branch };
        let (parent, scanned, is_abandoned) = (parent as u32, 0, false);
        self.steps.push(TreeNode {
            vertex,
            parent,
            arc,
            branch,
            scanned,
            tree: tree as u8,
            is_abandoned,
        });
        self.queues[tree].push_back(step as u32);
        residual.visit(vertex, step);
    }

    /// Scans the next arcs of a vertex. Returns how many, unless the phase is over.
    fn take_turn(
        &mut self,
        graph: &Graph,
        residual: &mut Residual,
        step: usize,
        amount: Weight,
        sinks: Option<Sinks<'_>>,
        meter: &mut Meter<'_>,
    ) -> Result<ControlFlow<PhaseEnd, usize>> {
        let TreeNode { vertex, scanned, tree, .. } = self.steps[step];
        let (tree, row) = (tree as usize, graph.arcs(vertex));
        let start = row.start + scanned as usize;
        let end = row.end.min(start + scanned as usize + FIRST_TURN);
        if self.steps.capacity() - self.steps.len() < end - start {
            self.enlarge(end - start, meter)?;
        }
        for (_, head) in graph.heads(start..end).filter(|_| graph.id_bound() > VERTICES_IN_CACHE) {
            residual.prefetch(head);
            sinks.inspect(|sinks| prefetch(sinks.places, head.index()));
        }
        for (arc, head) in graph.heads(start..end) {
            if step == SOURCE_TREE && sinks.is_some_and(|sinks| sinks.contains(head)) {
                continue;
            }
            let met = match residual.visit_of(head) {
                Visit::Barred => continue,
                Visit::Seen(other) if !self.is_abandoned(other) => {
                    if self.steps[other].tree as usize == tree {
                        continue;
                    }
                    Some(other)
                }
                // One root stands for all the sinks.
                _ => sinks.is_some_and(|sinks| sinks.contains(head)).then_some(SINK_TREE),
            };
            if !residual.has_residual(graph, along(tree, vertex, head), arc) {
                continue;
            }
            let Some(other) = met else {
                self.grow(residual, tree, head, step, arc);
                continue;
            };
            if amount == 0 {
                return Ok(ControlFlow::Break(PhaseEnd::Met));
            }
            let (sent, len) =
                self.send_along(graph, residual, [step, other], arc, amount, meter)?;
            if residual.arrived == amount {
                return Ok(ControlFlow::Break(PhaseEnd::Met));
            } else if len > LONG_PATH && amount - residual.arrived > sent.saturating_mul(2) {
                self.thin_paths_missing = (amount - residual.arrived) / sent;
                return Ok(ControlFlow::Break(PhaseEnd::ThinPath));
            } else if self.is_abandoned(step) {
                return Ok(ControlFlow::Continue(arc + 1 - start));
            } else if self.is_abandoned(other)
                && residual.has_residual(graph, along(tree, vertex, head), arc)
            {
                self.grow(residual, tree, head, step, arc);
            }
        }
        if end < row.end {
            self.steps[step].scanned = (end - row.start) as u32;
            self.queues[tree].push_back(step as u32);
        }
        Ok(ControlFlow::Continue(end - start))
    }

    /// Saturates the path over `arc`, which joins two steps of different trees. Returns what it
    /// carries, and its length.
    fn send_along(
        &mut self,
        graph: &Graph,
        residual: &mut Residual,
        ends: [usize; 2],
        arc: usize,
        amount: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<(Weight, usize)> {
        let near = self.steps[ends[0]];
        let middle = (along(near.tree as usize, near.vertex, graph.head(arc)), arc);
        let path = || once(middle).chain(self.to_root(ends[0])).chain(self.to_root(ends[1]));
        let missing = amount - residual.arrived;
        let mut sent = missing;
        for ((from, to), arc) in path() {
            // Every arc of a live branch has a residual capacity of at least 1.
            if sent == 1 {
                break;
            }
            meter.add(1)?;
            sent = sent.min(residual.capacity(from, to, graph.weight(arc)));
        }
        // The paths of a small search take too little memory to be worth measuring.
        if self.steps.len() > LONG_SEARCH {
            residual.make_room(path().count(), sent < missing, meter)?;
        }
        residual.arrived += sent;
        if sent == missing {
            residual.finish_over(path().map(|(_, arc)| arc));
            return Ok((sent, 0));
        }
        residual.send(graph, middle.0, arc, sent);
        let mut len = 1;
        for end in ends {
            let mut is_full = false;
            for (edge, arc) in self.to_root(end) {
                meter.add(TURN_WORK)?;
                is_full |= residual.send(graph, edge, arc, sent) == 0;
                len += 1;
            }
            let branch = self.steps[end].branch as usize;
            self.steps[branch].is_abandoned = is_full;
        }
        Ok((sent, len))
    }

    /// The tree edges above a step, each in the direction of the flow.
    fn to_root(&self, mut step: usize) -> impl Iterator<Item = ((Vertex, Vertex), usize)> {
        std::iter::from_fn(move || {
            let TreeNode { vertex, parent, arc, tree, .. } = self.steps[step];
            (step > SINK_TREE).then(|| {
                step = parent as usize;
                (along(tree as usize, self.steps[step].vertex, vertex), arc)
            })
        })
    }
}

/// The direction in which flow runs between a parent and its child.
#[inline]
fn along(tree: usize, parent: Vertex, child: Vertex) -> (Vertex, Vertex) {
    if tree == SOURCE_TREE { (parent, child) } else { (child, parent) }
}
