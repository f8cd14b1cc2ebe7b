//! Paths that share no vertex, which are a flow in which every vertex has the capacity 1.
//!
//! In the textbook network each vertex is split into an *entrance* and an *exit*. Here that network
//! is implicit, and a flow is one *feeder* for each vertex that a path passes. A phase is one
//! breadth-first search from all starts, which augments along at most one path for each. It costs
//! what it touches, and k paths take at most k + 1 phases. Every change is logged, to be undone.

use bytemuck::Zeroable;

use super::Adjacency;
use crate::Result;
use crate::control::Meter;
use crate::flow::Stamp;
use crate::graph::Vertex;

/// What a vertex is to a flow.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Plain,
    /// Its neighbours are among the starts, and no path enters it.
    Source,
    /// One path may end here, so a separator may hold it.
    Sink,
    /// Any number of paths may end here. If one had passed through, its rest is free to be taken over.
    Drain,
    /// It was the start of a path, and has been put into the separator. It keeps its unit of flow,
    /// and the rest of its path is free to be taken over.
    Cut,
}

#[derive(Clone, Copy, Zeroable)]
struct Passage {
    /// The last search that reached the entrance.
    stamp: Stamp,
    /// The vertex before it on its path, or itself if the path starts here.
    feeder: Vertex,
    is_used: bool,
}

/// An exit that a search has reached.
#[derive(Clone, Copy)]
struct Visit {
    exit: Vertex,
    /// The entrance that led there: its own, or that of the vertex that it feeds.
    entrance: Vertex,
    /// The places in the queue of the visit before, and of the first one. A first is its own parent.
    parent: u32,
    first: u32,
    /// On a first visit: a path through it has been found in this phase.
    is_spent: bool,
}

/// A flow to go back to. The default is the empty one.
#[derive(Clone, Copy, Default)]
pub(super) struct Checkpoint {
    changes: usize,
    count: usize,
}

#[derive(Default)]
pub(super) struct DisjointPaths {
    passages: Vec<Passage>,
    stamp: Stamp,
    queue: Vec<Visit>,
    log: Vec<(Vertex, Passage)>,
    count: usize,
}

impl DisjointPaths {
    /// The number of paths where a start is a drain, which no separator can cut off.
    pub(super) const UNBOUNDED: usize = usize::MAX;

    /// Forgets the flow, and makes room for the vertices below `id_bound`.
    pub(super) fn reset(&mut self, id_bound: usize, meter: &Meter<'_>) -> Result<()> {
        self.go_back(Checkpoint::default());
        if self.passages.len() < id_bound {
            self.passages = meter.zeroed(id_bound + self.passages.len() / 4)?;
        }
        Ok(())
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint { changes: self.log.len(), count: self.count }
    }

    pub(super) fn go_back(&mut self, checkpoint: Checkpoint) {
        for (v, passage) in self.log.drain(checkpoint.changes..).rev() {
            self.passages[v] = Passage { stamp: Stamp::UNSEEN, ..passage };
        }
        self.count = checkpoint.count;
    }

    /// Whether a path comes to this vertex straight from a source.
    #[cfg(debug_assertions)]
    fn starts_at(&self, v: Vertex, role: impl Fn(Vertex) -> Role) -> bool {
        let Passage { feeder, is_used, .. } = self.passages[v];
        is_used && (feeder == v || role(feeder) == Role::Source)
    }

    /// Adds paths until there are `limit` or no more, and returns how many there are. After an error
    /// they are still a flow, which the next call adds to.
    pub(super) fn augment(
        &mut self,
        graph: &impl Adjacency,
        starts: &[Vertex],
        role: impl Fn(Vertex) -> Role + Copy,
        limit: usize,
        meter: &mut Meter<'_>,
    ) -> Result<usize> {
        if starts.iter().any(|&v| role(v) == Role::Drain) {
            return Ok(Self::UNBOUNDED);
        }
        while self.count < limit {
            let before = self.count;
            self.run_phase(graph, starts, role, limit, meter)?;
            if self.count == before {
                #[cfg(debug_assertions)]
                self.check(graph, starts, role);
                break;
            }
        }
        Ok(self.count)
    }

    /// The search trees of different starts share no entrance or exit, so a path that is found in one
    /// leaves the others valid.
    fn run_phase(
        &mut self,
        graph: &impl Adjacency,
        starts: &[Vertex],
        role: impl Fn(Vertex) -> Role + Copy,
        limit: usize,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        self.new_search();
        self.queue.clear();
        meter.add(starts.len() + 1)?;
        meter.make_room(&mut self.queue, starts.len())?;
        for &start in starts {
            let place = self.queue.len() as u32;
            if self.enter(start, place, place, role) {
                meter.make_room(&mut self.log, 1)?;
                self.feed(start, start, true);
                self.count += 1;
                if self.count == limit {
                    return Ok(());
                }
            }
        }
        let mut next = 0;
        while self.count < limit
            && let Some(&Visit { exit, first, .. }) = self.queue.get(next)
        {
            let place = next as u32;
            next += 1;
            if self.queue[first as usize].is_spent {
                continue;
            }
            let row = graph.row(exit);
            meter.make_room(&mut self.queue, row.len() + 1)?;
            let found = row.iter().position(|&v| self.enter(v, place, first, role));
            meter.add(found.unwrap_or(row.len()) + 1)?;
            // The exit of a vertex on a path leads back to its own entrance.
            let end = found.map(|at| row[at]);
            if let Some(end) = end.or_else(|| self.enter(exit, place, first, role).then_some(exit))
            {
                meter.make_room(&mut self.log, next + 1)?;
                self.add_path(end, place, role);
                self.queue[first as usize].is_spent = true;
            }
        }
        Ok(())
    }

    fn new_search(&mut self) {
        self.stamp.advance(self.passages.iter_mut().map(|passage| &mut passage.stamp));
    }

    /// Tells whether a path can end at this entrance, and otherwise queues the exit that it leads to.
    #[inline(always)]
    fn enter(&mut self, v: Vertex, parent: u32, first: u32, role: impl Fn(Vertex) -> Role) -> bool {
        let passage = &mut self.passages[v];
        if passage.stamp == self.stamp {
            return false;
        }
        let own_role = role(v);
        if own_role == Role::Drain {
            return true;
        }
        passage.stamp = self.stamp;
        let exit = match own_role {
            Role::Source | Role::Cut => return false,
            Role::Sink if !passage.is_used => return true,
            _ if !passage.is_used => v,
            _ if passage.feeder == v => return false,
            _ => match role(passage.feeder) {
                Role::Source => return false,
                Role::Cut | Role::Drain => return true,
                _ => passage.feeder,
            },
        };
        self.queue.push(Visit { exit, entrance: v, parent, first, is_spent: false });
        false
    }

    /// Augments along the visits that lead to the one at `place`, and from there to `end`.
    fn add_path(&mut self, end: Vertex, mut place: u32, role: impl Fn(Vertex) -> Role) {
        let mut entrance = end;
        loop {
            let visit = self.queue[place as usize];
            if entrance != end || role(end) != Role::Drain {
                // From a vertex's exit back to its entrance, the path takes the flow off that vertex.
                self.feed(entrance, visit.exit, entrance != visit.exit);
            }
            entrance = visit.entrance;
            if visit.parent == place {
                break;
            }
            place = visit.parent;
        }
        self.feed(entrance, entrance, true);
        self.count += 1;
    }

    fn feed(&mut self, v: Vertex, feeder: Vertex, is_used: bool) {
        self.log.push((v, self.passages[v]));
        self.passages[v] = Passage { stamp: self.stamp, feeder, is_used };
    }

    /// After a flow has fallen short of its limit: the vertices between the sources and the minimum
    /// separator that is closest to them.
    pub(super) fn reached(&self) -> impl ExactSizeIterator<Item = Vertex> {
        self.queue.iter().map(|visit| visit.exit)
    }

    /// That separator, without the vertices whose role is [`Role::Cut`].
    pub(super) fn separator(
        &mut self,
        graph: &impl Adjacency,
        starts: &[Vertex],
        role: impl Fn(Vertex) -> Role,
    ) -> Vec<Vertex> {
        self.new_search();
        self.queue.iter().for_each(|visit| self.passages[visit.exit].stamp = self.stamp);
        let mut separator = Vec::new();
        for &v in self.queue.iter().flat_map(|visit| graph.row(visit.exit)).chain(starts) {
            let is_new = std::mem::replace(&mut self.passages[v].stamp, self.stamp) != self.stamp;
            if is_new && !matches!(role(v), Role::Source | Role::Cut) {
                separator.push(v);
            }
        }
        separator
    }

    /// Checks Menger's theorem: the separator has no drain and leaves no sink with the sources, and
    /// a path of its own leads to each of its vertices.
    #[cfg(debug_assertions)]
    fn check(
        &mut self,
        graph: &impl Adjacency,
        starts: &[Vertex],
        role: impl Fn(Vertex) -> Role + Copy,
    ) {
        assert!(self.reached().all(|v| role(v) == Role::Plain));
        let separator = self.separator(graph, starts, role);
        let fed = starts.iter().filter(|&&v| self.starts_at(v, role));
        let mut fed: std::collections::BTreeSet<_> = fed.copied().collect();
        assert!(fed.len() == separator.len() && fed.len() <= self.count);
        for mut v in separator {
            while !self.starts_at(v, role) {
                let Passage { feeder, is_used, .. } = self.passages[v];
                assert!(is_used && graph.row(feeder).contains(&v));
                v = feeder;
            }
            assert!(fed.remove(&v), "two paths share a vertex");
        }
    }
}
