//! The separators of one size that cut a vertex off from all earlier ones of its block.
//!
//! The *inside* grows from that vertex, and stays connected. A flow to the earlier vertices ends a
//! branch when it has more paths than the size allows, and otherwise gives the closest minimum
//! separator. Each vertex of that may be on the far side, which makes the flow grow, as for Marx's
//! important separators. If none is, the inside grows up to them. One of them is then put first into
//! the separator, and then inside.
//!
//! A step adds to the flow of the step before, and searches from the border alone.

use std::ops::Range;

use super::Adjacency;
use super::blocks::Blocks;
use super::paths::{Checkpoint, DisjointPaths, Role};
use crate::Result;
use crate::control::Meter;
use crate::cuts::Measure;
use crate::graph::Vertex;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Zone {
    Outside,
    /// Next to the inside, and not yet decided.
    Border,
    Inside,
    Separator,
}

/// Which separators are wanted.
#[derive(Clone, Default)]
pub(super) struct Problem {
    pub(super) size: usize,
    /// It is inside, and no vertex with a lower id is.
    pub(super) first: Vertex,
    /// These are in the separator.
    pub(super) forced: Range<usize>,
    /// This one is not.
    pub(super) drain: Option<Vertex>,
    /// How many paths to look for at the start, to learn which sizes can be skipped.
    pub(super) lookahead: usize,
}

/// The state before a vertex was put on the far side, or into the separator.
#[derive(Default)]
struct Fork {
    vertex: Vertex,
    paths: Checkpoint,
    changes: usize,
    /// Where its border starts among the saved ones.
    saved: usize,
    promises: usize,
    measure: Measure,
}

#[derive(Default)]
pub(super) struct Branching {
    problem: Problem,
    paths: DisjointPaths,
    pub(super) zones: Vec<Zone>,
    /// Each change of a zone, with the zone before.
    log: Vec<(Vertex, Zone)>,
    pub(super) border: Vec<Vertex>,
    /// By vertex: it is to be neither inside nor in the separator.
    is_far: Vec<bool>,
    /// These are to be one or the other.
    promised: Vec<Vertex>,
    pub(super) separator: Vec<Vertex>,
    /// Of the inside.
    pub(super) measure: Measure,
    forks: Vec<Fork>,
    saved_borders: Vec<Vertex>,
    is_running: bool,
    /// The least larger size for which the problem may have separators; `usize::MAX` for none.
    pub(super) next_size: usize,
}

impl Branching {
    /// It takes all the room that going back needs, so that that cannot fail.
    pub(super) fn new(id_bound: usize, meter: &Meter<'_>) -> Result<Self> {
        let mut branching = Self { is_far: meter.zeroed(id_bound)?, ..Self::default() };
        branching.paths.reset(id_bound, meter)?;
        meter.make_room(&mut branching.log, 2 * id_bound)?;
        meter.make_room(&mut branching.border, id_bound)?;
        meter.make_room(&mut branching.zones, id_bound)?;
        branching.zones.resize(id_bound, Zone::Outside);
        Ok(branching)
    }

    pub(super) fn problem(&self) -> &Problem {
        &self.problem
    }

    /// Follows the end of the last problem.
    pub(super) fn start(&mut self, blocks: &Blocks, problem: Problem) {
        self.go_back(&Fork::default());
        self.problem.drain.iter().for_each(|&v| self.is_far[v] = false);
        problem.drain.iter().for_each(|&v| self.is_far[v] = true);
        self.separator.clear();
        for v in problem.forced.clone().map(Vertex::new) {
            self.set_zone(v, Zone::Separator);
            self.separator.push(v);
        }
        self.take_inside(blocks, problem.first);
        self.problem = problem;
        self.is_running = true;
        self.next_size = usize::MAX;
    }

    /// Goes on to a separator up to the size that leaves the inside, and tells whether there is one. It stays
    /// there until [`Self::backtrack`]. If it `pauses`, it also stops where the border is yet to be
    /// decided. After an error it goes on where it was.
    pub(super) fn find(
        &mut self,
        blocks: &Blocks,
        pauses: bool,
        meter: &mut Meter<'_>,
    ) -> Result<bool> {
        let Problem { size, first, lookahead, .. } = self.problem;
        let (rows, forced) = (&blocks.rows, self.problem.forced.len());
        while self.is_running {
            let role = roles(&self.zones, &self.is_far, first);
            let is_start = self.next_size == usize::MAX && self.forks.is_empty();
            let limit = if is_start { lookahead } else { size + 1 } - forced;
            let least =
                self.paths.augment(rows, &self.border, role, limit, meter)?.saturating_add(forced);
            if least >= size {
                self.next_size = self.next_size.min(least.max(size + 1));
            }
            if least > size {
                self.backtrack(blocks);
                continue;
            }
            // With no path to spare, nothing on the closest separator can be on the far side.
            let closest = (least < size).then(|| self.paths.separator(rows, &self.border, role));
            let is_open =
                |v: &Vertex| self.zones[*v] == Zone::Outside && !self.promised.contains(v);
            if let Some(v) = closest.into_iter().flatten().find(is_open) {
                self.fork(v, meter)?;
                self.is_far[v] = true;
                continue;
            }
            self.grow_to_closest_separator(blocks);
            match self.border.last() {
                _ if !self.can_be_minimal(blocks) => self.backtrack(blocks),
                Some(_) if pauses => return Ok(true),
                Some(&v) => {
                    self.fork(v, meter)?;
                    self.border.pop();
                    self.set_zone(v, Zone::Separator);
                    self.separator.push(v);
                }
                None if self.keeps_promises() => return Ok(true),
                None => self.backtrack(blocks),
            }
        }
        Ok(false)
    }

    /// A separator that breaks a promise was found in an earlier branch.
    fn keeps_promises(&self) -> bool {
        self.promised.iter().all(|&v| self.zones[v] != Zone::Outside)
    }

    /// Each vertex of a minimal separator has a neighbour on the far side.
    fn can_be_minimal(&self, blocks: &Blocks) -> bool {
        let is_outside = |&u: &Vertex| self.zones[u] == Zone::Outside;
        self.separator.iter().all(|&v| blocks.rows.row(v).iter().any(is_outside))
    }

    fn grow_to_closest_separator(&mut self, blocks: &Blocks) {
        let paths = std::mem::take(&mut self.paths);
        paths.reached().for_each(|v| self.take_inside(blocks, v));
        self.paths = paths;
        self.border.retain(|&v| self.zones[v] == Zone::Border);
    }

    fn fork(&mut self, vertex: Vertex, meter: &Meter<'_>) -> Result<()> {
        meter.make_room(&mut self.saved_borders, self.border.len())?;
        self.forks.push(Fork {
            vertex,
            paths: self.paths.checkpoint(),
            changes: self.log.len(),
            saved: self.saved_borders.len(),
            promises: self.promised.len(),
            measure: self.measure,
        });
        self.saved_borders.extend(&self.border);
        Ok(())
    }

    /// Goes on to the second branch of the latest fork that has one.
    pub(super) fn backtrack(&mut self, blocks: &Blocks) {
        while let Some(fork) = self.forks.pop() {
            self.go_back(&fork);
            if std::mem::take(&mut self.is_far[fork.vertex]) {
                return self.promised.push(fork.vertex);
            }
            self.separator.pop();
            if fork.vertex > self.problem.first {
                self.border.pop();
                return self.take_inside(blocks, fork.vertex);
            }
        }
        self.is_running = false;
    }

    fn go_back(&mut self, fork: &Fork) {
        self.paths.go_back(fork.paths);
        self.log.drain(fork.changes..).rev().for_each(|(v, zone)| self.zones[v] = zone);
        self.border.clear();
        self.border.extend(self.saved_borders.drain(fork.saved..));
        self.promised.truncate(fork.promises);
        self.measure = fork.measure;
    }

    /// It leaves the vertex in the list of the border, if it is there.
    fn take_inside(&mut self, blocks: &Blocks, v: Vertex) {
        self.set_zone(v, Zone::Inside);
        self.measure += blocks.measures[v];
        for &u in blocks.rows.row(v) {
            if self.zones[u] == Zone::Outside {
                self.set_zone(u, Zone::Border);
                self.border.push(u);
            }
        }
    }

    fn set_zone(&mut self, v: Vertex, zone: Zone) {
        self.log.push((v, std::mem::replace(&mut self.zones[v], zone)));
    }
}

fn roles(zones: &[Zone], is_far: &[bool], first: Vertex) -> impl Fn(Vertex) -> Role + Copy {
    move |v| match zones[v] {
        Zone::Inside => Role::Source,
        Zone::Separator => Role::Cut,
        _ if is_far[v] => Role::Drain,
        _ if v > first => Role::Plain,
        _ => Role::Sink,
    }
}
