//! The separators of one size that cut a vertex off from all earlier ones of its block.
//!
//! The *inside* grows from that vertex, and stays connected. Each step takes a neighbour at which a
//! path of the flow starts, and puts it first into the separator and then inside. A branch ends when
//! it has more paths than the size allows. When it has just as many, only a minimum separator can
//! do, so the inside grows at once up to the closest one. A step adds to the flow of the step before,
//! and searches from the border alone, so it mostly costs little more than the size.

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

/// The state before a vertex was put into the separator.
struct Fork {
    paths: Checkpoint,
    changes: usize,
    /// Where its border starts among the saved ones.
    saved: usize,
    measure: Measure,
}

#[derive(Default)]
pub(super) struct Branching {
    problem: Problem,
    paths: DisjointPaths,
    pub(super) zones: Vec<Zone>,
    /// Each change of a zone, with the zone before.
    log: Vec<(Vertex, Zone)>,
    border: Vec<Vertex>,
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
        let mut branching = Self::default();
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
        self.go_back(&Fork { paths: Checkpoint::default(), changes: 0, saved: 0, measure: 0 });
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

    /// Goes on to a separator that leaves exactly the inside, and tells whether there is one. It stays
    /// there until [`Self::backtrack`]. After an error it goes on where it was.
    pub(super) fn find(&mut self, blocks: &Blocks, meter: &mut Meter<'_>) -> Result<bool> {
        let Problem { size, first, drain, lookahead, .. } = self.problem;
        let forced = self.problem.forced.len();
        while self.is_running {
            let role = roles(&self.zones, first, drain);
            let is_start = self.next_size == usize::MAX && self.forks.is_empty();
            let limit = if is_start { lookahead } else { size + 1 } - forced;
            let paths = self.paths.augment(&blocks.rows, &self.border, role, limit, meter)?;
            let least = paths.saturating_add(forced);
            if least >= size {
                self.next_size = self.next_size.min(least.max(size + 1));
            }
            if least == size {
                self.grow_to_closest_separator(blocks);
            }
            if least > size || !self.can_be_minimal(blocks) {
                self.backtrack(blocks);
                continue;
            }
            let role = roles(&self.zones, first, drain);
            match self.border.iter().position(|&v| self.paths.starts_at(v, role)) {
                Some(at) => self.fork(at, meter)?,
                None if least == size => return Ok(true),
                None => self.backtrack(blocks),
            }
        }
        Ok(false)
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

    /// Puts the vertex at this index of the border into the separator.
    fn fork(&mut self, at: usize, meter: &Meter<'_>) -> Result<()> {
        meter.make_room(&mut self.saved_borders, self.border.len())?;
        let v = self.border.swap_remove(at);
        self.forks.push(Fork {
            paths: self.paths.checkpoint(),
            changes: self.log.len(),
            saved: self.saved_borders.len(),
            measure: self.measure,
        });
        self.saved_borders.extend(&self.border);
        self.set_zone(v, Zone::Separator);
        self.separator.push(v);
        Ok(())
    }

    /// Moves the latest vertex of the separator that may be inside there.
    pub(super) fn backtrack(&mut self, blocks: &Blocks) {
        while let Some(fork) = self.forks.pop() {
            self.go_back(&fork);
            let v = self.separator.pop().expect("each fork has a vertex");
            if v > self.problem.first {
                return self.take_inside(blocks, v);
            }
        }
        self.is_running = false;
    }

    fn go_back(&mut self, fork: &Fork) {
        self.paths.go_back(fork.paths);
        self.log.drain(fork.changes..).rev().for_each(|(v, zone)| self.zones[v] = zone);
        self.border.clear();
        self.border.extend(self.saved_borders.drain(fork.saved..));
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

fn roles(zones: &[Zone], first: Vertex, drain: Option<Vertex>) -> impl Fn(Vertex) -> Role + Copy {
    move |v| match zones[v] {
        Zone::Inside => Role::Source,
        Zone::Separator => Role::Cut,
        _ if v > first => Role::Plain,
        _ if Some(v) == drain => Role::Drain,
        _ => Role::Sink,
    }
}
