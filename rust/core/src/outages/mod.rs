//! Every set that a budget of edges can cut off from the sources, the greatest first.
//!
//! The components of such a set are sides of minimal cuts. So an *outage* is a combination of those,
//! which `layout` accepts if the sides neither touch nor overlap, and leave the rest connected. The
//! combinations are searched best first. `bounds` says how great each can become; on a tree with small
//! whole weights that is exact, and an outage of k parts takes O(k) steps.

mod bounds;
mod layout;
#[cfg(test)]
mod tests;

use std::collections::BinaryHeap;
use std::ops::Range;

use bounds::{Bounds, Candidate};
use layout::Layout;

use crate::control::{Control, Meter};
use crate::graph::{Groups, Vertex, Weight};
use crate::{DynamicMinCut, MinimalCut, Result};

/// Room is made for so many edges before each cut is added.
const EDGES_OF_MOST_CUTS: usize = 1 << 10;

/// A combination: the one that it extends, and one more candidate. The first is the empty one.
#[derive(Clone, Copy, Default)]
struct Combination {
    parent: usize,
    candidate: usize,
    size: u128,
    /// What is left of the budget.
    budget: Weight,
}

/// Something to do, by the greatest size that it can give. Of equal ones the newest combination goes
/// first, so that ties are searched depth first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Task {
    bound: u128,
    combination: usize,
    action: Action,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Action {
    /// Add one of the candidates `start..end`, beginning with the best.
    Extend {
        best: usize,
        start: usize,
        end: usize,
    },
    Report,
}

/// Combines minimal cuts that have the same sources. They are first all added, and then the iterator
/// gives the parts of each outage. After an error it goes on where it was.
///
/// It serves the crate `dynmincut`, which lists and weighs the cuts.
#[doc(hidden)]
pub struct OutageRanking {
    layout: Layout,
    cuts: Vec<MinimalCut>,
    /// By cut, each with its end in the side first.
    edges: Groups<[Vertex; 2]>,
    candidates: Vec<Candidate>,
    budget: Weight,
    /// Empty while cuts are being added.
    bounds: Vec<Bounds>,
    combinations: Vec<Combination>,
    tasks: BinaryHeap<Task>,
    control: Control<'static>,
}

impl OutageRanking {
    /// For the graph as it is now, in linear time. The sources must be among its vertices.
    pub fn new(graph: &DynamicMinCut, sources: &[Vertex], budget: Weight) -> Result<Self> {
        let control = graph.control();
        Ok(Self {
            layout: Layout::new(&graph.graph, sources, &mut control.meter())?,
            cuts: Vec::new(),
            edges: Groups::default(),
            candidates: Vec::new(),
            budget,
            bounds: Vec::new(),
            combinations: Vec::new(),
            tasks: BinaryHeap::new(),
            control,
        })
    }

    /// Makes sure that the next [`Self::add`] has room, so that no cut is lost for want of it.
    pub fn make_room(&mut self) -> Result<()> {
        let meter = &self.control.meter();
        if self.cuts.len() == self.cuts.capacity() {
            // The cuts grow by a half, and each has a list of its own.
            meter
                .claim(size_of_val(self.edges.span(0..self.edges.len())) + 32 * self.cuts.len())?;
        }
        meter.make_room(&mut self.cuts, 1)?;
        meter.make_room(&mut self.candidates, 1)?;
        self.edges.make_room(1, EDGES_OF_MOST_CUTS, meter)
    }

    /// Adds a cut that takes so much of the budget.
    pub fn add(&mut self, cut: MinimalCut, cost: Weight) {
        let index = self.cuts.len();
        self.edges.push(cut.edges().into_iter().map(|(u, v, _)| [u, v]));
        let run = self.layout.runs(self.edges.get(index)).swap_remove(0);
        let side_len = cut.side_len() as u32;
        self.candidates.push(Candidate { size: cut.size(), cost, cut: index, run, side_len });
        self.cuts.push(cut);
    }

    fn advance(&mut self, meter: &mut Meter<'_>) -> Result<Option<Vec<MinimalCut>>> {
        if self.bounds.is_empty() {
            self.candidates.sort_unstable_by_key(|candidate| (candidate.run.start, candidate.cut));
            let mut all = Bounds::all(&self.candidates, self.budget, meter)?;
            all.iter_mut().try_for_each(|bounds| bounds.prepare(self.budget, meter))?;
            self.bounds = all;
            self.combinations.push(Combination { budget: self.budget, ..Combination::default() });
            self.offer(0, 0..self.candidates.len());
        }
        // A task leaves the heap only once nothing can fail.
        while let Some(&Task { combination, action, .. }) = self.tasks.peek() {
            meter.add(1)?;
            let Action::Extend { best, start, end } = action else {
                self.tasks.pop();
                let parts = self.parts(combination).map(|part| self.cuts[part.cut].clone());
                return Ok(Some(parts.collect()));
            };
            let extension = self.extension(combination, best, meter)?;
            self.tasks.pop();
            self.offer(combination, start..best);
            self.offer(combination, best + 1..end);
            if let Some((extension, gaps)) = extension {
                let combination = self.combinations.len();
                self.combinations.push(extension);
                self.tasks.push(Task {
                    bound: extension.size,
                    combination,
                    action: Action::Report,
                });
                gaps.into_iter().for_each(|gap| self.offer(combination, gap));
            }
        }
        Ok(None)
    }

    fn parts(&self, combination: usize) -> impl Iterator<Item = &Candidate> {
        let chain =
            std::iter::successors(Some(combination), |&at| Some(self.combinations[at].parent));
        chain.take_while(|&at| at > 0).map(|at| &self.candidates[self.combinations[at].candidate])
    }

    /// The combination with one more candidate, if that is an outage, and the ranges of the candidates
    /// that may follow. Those start later, so that each outage is reached in one way. It also makes
    /// the room for what comes of this.
    fn extension(
        &mut self,
        parent: usize,
        candidate: usize,
        meter: &mut Meter<'_>,
    ) -> Result<Option<(Combination, Vec<Range<usize>>)>> {
        let (base, added) = (self.combinations[parent], &self.candidates[candidate]);
        let parts: Vec<_> = self.parts(parent).chain([added]).collect();
        let edges: Vec<_> =
            parts.iter().flat_map(|part| self.edges.get(part.cut)).copied().collect();
        let runs = self.layout.runs(&edges);
        let side_len = parts.iter().map(|part| part.side_len as usize).sum();
        meter.add(edges.len())?;
        let is_outage = added.cost <= base.budget
            && (parent == 0
                || self.layout.is_outage(&edges, &runs, parts.len(), side_len, meter)?);
        let more = runs.len() + 3;
        if self.tasks.capacity() - self.tasks.len() < more {
            meter.claim(self.tasks.len() * size_of::<Task>())?;
            self.tasks.reserve(more);
        }
        if !is_outage {
            return Ok(None);
        }
        let (size, budget) = (base.size + added.size, base.budget - added.cost);
        meter.make_room(&mut self.combinations, 1)?;
        self.bounds.iter_mut().try_for_each(|bounds| bounds.prepare(budget, meter))?;
        let bounds = &self.bounds[0];
        let starts = runs.iter().map(|run| run.end);
        let ends = runs.iter().skip(1).map(|run| run.start).chain([u32::MAX]);
        let gaps = starts.zip(ends).filter(|&(start, _)| start > added.run.start);
        let gaps = gaps.map(|(start, end)| bounds.first_from(start)..bounds.first_from(end));
        Ok(Some((Combination { parent, candidate, size, budget }, gaps.collect())))
    }

    /// Notes that a combination may be extended by any of these candidates.
    fn offer(&mut self, combination: usize, candidates: Range<usize>) {
        let Combination { size, budget, .. } = self.combinations[combination];
        let Range { start, end } = candidates;
        let gains = self.bounds.iter().map(|bounds| bounds.best_of(start..end, budget));
        if let Some((gain, best)) = gains.min().flatten() {
            let action = Action::Extend { best, start, end };
            self.tasks.push(Task { bound: size + gain, combination, action });
        }
    }
}

impl Iterator for OutageRanking {
    type Item = Result<Vec<MinimalCut>>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance(&mut self.control.meter()).transpose()
    }
}
