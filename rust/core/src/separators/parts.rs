//! The components that a separator leaves, at the cost of all but the largest.
//!
//! Searches from its neighbours take turns, and merge where they meet. Once only one is left running,
//! all that the others have not found belongs to it.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::Adjacency;
use crate::Result;
use crate::control::{Meter, threshold};
use crate::cuts::Measure;
use crate::graph::Vertex;

/// A component that a separator leaves.
#[derive(Clone, Copy)]
pub(super) struct Part {
    /// Any of its vertices.
    pub(super) seed: Vertex,
    pub(super) measure: Measure,
}

struct Search {
    part: Part,
    pending: VecDeque<Vertex>,
    /// The search that it has merged into, or itself.
    leader: usize,
}

pub(super) struct PartFinder {
    /// By vertex: the search that found it, counted from 1.
    owners: Vec<u32>,
    found: Vec<Vertex>,
    searches: Vec<Search>,
    /// The one that was left running.
    last: usize,
}

impl PartFinder {
    pub(super) fn new(id_bound: usize, meter: &Meter<'_>) -> Result<Self> {
        Ok(Self {
            owners: meter.zeroed(id_bound)?,
            found: Vec::new(),
            searches: Vec::new(),
            last: 0,
        })
    }

    /// Finds the components of the vertices that have a measure, which add up to `total`. Each
    /// component must hold one of the seeds.
    pub(super) fn run(
        &mut self,
        graph: &impl Adjacency,
        seeds: impl Iterator<Item = Vertex>,
        measure: impl Fn(Vertex) -> Option<Measure>,
        total: Measure,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        self.found.drain(..).for_each(|v| self.owners[v] = 0);
        self.searches.clear();
        for seed in seeds {
            if let Some(measure) = measure(seed).filter(|_| self.owners[seed] == 0) {
                let (leader, part) = (self.searches.len(), Part { seed, measure: 0 });
                meter.make_room(&mut self.searches, 1)?;
                self.searches.push(Search { part, pending: VecDeque::new(), leader });
                self.take(leader, seed, measure, meter)?;
            }
        }
        let mut turns: VecDeque<_> = (0..self.searches.len()).collect();
        let mut running = turns.len();
        while running > 1
            && let Some(id) = turns.pop_front()
        {
            let Some(u) = self.searches[id].pending.pop_front() else { continue };
            meter.add(graph.row(u).len())?;
            for &v in graph.row(u) {
                if self.owners[v] != 0 {
                    running -= usize::from(self.merge(id, v));
                } else if let Some(measure) = measure(v) {
                    self.take(id, v, measure, meter)?;
                }
            }
            match self.searches[id].pending.is_empty() {
                true => running -= 1,
                false => turns.push_back(id),
            }
        }
        if let Some(last) = turns.into_iter().find(|&id| !self.searches[id].pending.is_empty()) {
            self.last = last;
            let found: Measure = self.parts().map(|(_, part)| part.measure).sum();
            self.searches[last].part.measure += total - found;
        }
        Ok(())
    }

    fn take(&mut self, id: usize, v: Vertex, measure: Measure, meter: &Meter<'_>) -> Result<()> {
        // The queues hold no more than this list does, and grow by doubling.
        if self.found.len() == self.found.capacity() {
            meter.claim(3 * size_of_val(&self.found[..]))?;
        }
        self.found.push(v);
        self.owners[v] = id as u32 + 1;
        self.searches[id].part.measure += measure;
        self.searches[id].pending.push_back(v);
        Ok(())
    }

    /// Lets a search take over the one that has found `v`, and tells whether that is another.
    fn merge(&mut self, id: usize, v: Vertex) -> bool {
        let other = self.part_of(v);
        let Ok([own, other]) = self.searches.get_disjoint_mut([id, other]) else { return false };
        if own.pending.len() < other.pending.len() {
            std::mem::swap(&mut own.pending, &mut other.pending);
        }
        own.pending.extend(std::mem::take(&mut other.pending));
        own.part.measure += other.part.measure;
        other.leader = id;
        true
    }

    /// The number of the part of a vertex that has a measure.
    pub(super) fn part_of(&mut self, v: Vertex) -> usize {
        let Some(mut id) = (self.owners[v] as usize).checked_sub(1) else { return self.last };
        while self.searches[id].leader != id {
            let leader = self.searches[id].leader;
            self.searches[id].leader = self.searches[leader].leader;
            id = leader;
        }
        id
    }

    /// The parts with their numbers, in ascending order.
    pub(super) fn parts(&self) -> impl Iterator<Item = (usize, Part)> {
        let leaders = self.searches.iter().enumerate().filter(|(id, search)| search.leader == *id);
        leaders.map(|(id, search)| (id, search.part))
    }
}

/// All that distinct seeds reach without entering the separator, sorted. It costs their edges.
pub(crate) fn reach(
    graph: &impl Adjacency,
    seeds: &[Vertex],
    separator: &[Vertex],
    id_bound: usize,
    meter: &mut Meter<'_>,
) -> Result<Vec<Vertex>> {
    let mut reached = meter.copy(seeds)?;
    let mut seen = Seen::Few(FxHashSet::default());
    seeds.iter().chain(separator).for_each(|&v| _ = seen.insert(v));
    let mut next = 0;
    while let Some(&u) = reached.get(next) {
        next += 1;
        let row = graph.row(u);
        meter.add(row.len())?;
        meter.make_room(&mut reached, row.len())?;
        if matches!(seen, Seen::Few(_)) && reached.len() + row.len() > id_bound / MARKS_PER_HASH {
            seen = Seen::Many(meter.zeroed(id_bound)?);
            reached.iter().chain(separator).for_each(|&v| _ = seen.insert(v));
        }
        reached.extend(row.iter().filter(|&&v| seen.insert(v)));
    }
    reached.sort_unstable();
    Ok(reached)
}

/// Hashing a vertex costs about as much as clearing this many marks.
const MARKS_PER_HASH: usize = threshold(1 << 10, 2);

enum Seen {
    Few(FxHashSet<Vertex>),
    Many(Vec<bool>),
}

impl Seen {
    /// Tells whether it is new.
    #[inline]
    fn insert(&mut self, v: Vertex) -> bool {
        match self {
            Self::Few(set) => set.insert(v),
            Self::Many(marks) => !std::mem::replace(&mut marks[v], true),
        }
    }
}
