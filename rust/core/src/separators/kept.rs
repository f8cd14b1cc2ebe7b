//! A smallest separator under updates, by the scheme that keeps the minimum cut.
//!
//! The last solve proved a *floor*. A separator below it was none then, so it parts a *suspect*: the
//! ends of a deleted edge, two neighbours of removed vertices, or a new vertex from the old ones. One
//! local flow decides each. An insertion matters only if it crosses a kept cut.
//!
//! When the connectivity falls, the floor and its cut stay, with the suspects that are to blame. So
//! if those recover, a few flows bring the old value back. Edges are read from the journal at the
//! next query, and a graph that has never been asked keeps nothing.

use rustc_hash::FxHashSet;

use super::VertexCut;
use super::minimum::Prover;
use crate::Result;
use crate::control::{Control, Meter, threshold, unless_spent};
use crate::dynamic::{Journal, Stats, Subscription};
use crate::graph::{Graph, Vertex};

/// There may be a suspect for every so many arcs of a pass, and a few more.
const ARCS_PER_SUSPECT: usize = 16;
const FEW_SUSPECTS: usize = threshold(256, 8);

#[derive(Clone, Copy)]
enum Suspect {
    Pair([Vertex; 2]),
    Newcomer(Vertex),
}

/// What is known of a graph's separators; nothing, until it is asked.
#[derive(Default)]
pub(crate) struct KeptSeparator(Option<Box<Bounds>>);

/// A copy of a graph has no journal, so it starts over.
impl Clone for KeptSeparator {
    fn clone(&self) -> Self {
        Self::default()
    }
}

#[derive(Default)]
struct Bounds {
    subscription: Subscription,
    floor: usize,
    suspects: Vec<Suspect>,
    /// A cut of the floor's size.
    at_floor: Option<VertexCut>,
    /// A smaller one. It was a smallest when there were only the first `tested` suspects.
    below_floor: Option<VertexCut>,
    tested: usize,
    /// The work of the last solve.
    solve_work: usize,
    prover: Prover,
}

impl KeptSeparator {
    #[inline]
    pub(crate) fn note_new_vertex(&mut self, v: Vertex, graph: &Graph) {
        let Some(bounds) = &mut self.0 else { return };
        // Starting over is cheaper by then, and keeps memory flat.
        if bounds.suspects.len() > 2 * most_suspects(graph)
            || bounds.suspects.try_reserve(1).is_err()
        {
            self.0 = None;
        } else {
            bounds.suspects.push(Suspect::Newcomer(v));
        }
    }

    #[inline]
    pub(crate) fn note_removal(&mut self, v: Vertex) {
        if let Some(bounds) = &mut self.0 {
            bounds.drop_cuts(|cut| cut.side_has(v) || cut.separator_has(v));
        }
    }

    /// A smallest separator of a graph that is not complete.
    pub(super) fn get(
        &mut self,
        graph: &Graph,
        journal: &mut Journal,
        stats: &mut Stats,
        control: Control<'_>,
    ) -> Result<&VertexCut> {
        let bounds = self.0.get_or_insert_default();
        let outcome = bounds.settle(graph, journal, stats, control);
        stats.flows += std::mem::take(&mut bounds.prover.flows);
        outcome?;
        Ok(bounds.below_floor.as_ref().or(bounds.at_floor.as_ref()).expect("it is settled"))
    }
}

fn most_suspects(graph: &Graph) -> usize {
    graph.size() / ARCS_PER_SUSPECT + FEW_SUSPECTS
}

impl Bounds {
    fn drop_cuts(&mut self, is_broken: impl Fn(&VertexCut) -> bool) {
        self.at_floor.take_if(|cut| is_broken(cut));
        self.below_floor.take_if(|cut| is_broken(cut));
    }

    /// Makes the smaller of the two cuts a smallest one. An error leaves the bounds true.
    fn settle(
        &mut self,
        graph: &Graph,
        journal: &mut Journal,
        stats: &mut Stats,
        control: Control<'_>,
    ) -> Result<()> {
        self.read_changes(graph, journal, &control.meter())?;
        let budget = self.solve_work + 2 * graph.size();
        let outcome = control.counted(|control| {
            let meter = &mut control.limited_to(budget).meter();
            let outcome = self.test_suspects(graph, meter);
            stats.flow_work += meter.work() as u64;
            unless_spent(outcome)
        });
        if outcome? != Some(true) {
            self.start_over(0, None);
        }
        if self.at_floor.is_none() && self.below_floor.is_none() {
            let meter = &mut control.meter();
            let cut = self.prover.solve(graph, self.floor, meter)?;
            stats.full_recomputations += 1;
            self.solve_work = meter.work();
            self.start_over(cut.size(), Some(cut));
        } else if self.suspects.len() > most_suspects(graph)
            && let Some(cut) = self.below_floor.take()
        {
            self.start_over(cut.size(), Some(cut));
        }
        Ok(())
    }

    fn start_over(&mut self, floor: usize, at_floor: Option<VertexCut>) {
        self.floor = floor;
        self.at_floor = at_floor;
        self.below_floor = None;
        self.suspects.clear();
    }

    fn read_changes(
        &mut self,
        graph: &Graph,
        journal: &mut Journal,
        meter: &Meter<'_>,
    ) -> Result<()> {
        let Some(changes) = journal.unread(&self.subscription) else {
            self.subscription = journal.subscribe();
            self.start_over(0, None);
            return Ok(());
        };
        meter.make_room(&mut self.suspects, changes.len())?;
        for change in changes.drain(..) {
            if change.before == 0 {
                self.drop_cuts(|cut| cut.is_crossed_by(change.ends));
            } else if change.after == 0 {
                self.suspects.push(Suspect::Pair(change.ends));
            }
        }
        // Removals may have taken all of a cut's far side.
        self.drop_cuts(|cut| cut.side.len() + cut.size() == graph.vertex_count());
        Ok(())
    }

    /// Finds the smallest separator that parts a suspect, if that is smaller than the kept cuts.
    /// Tells whether the suspects could be tested at all.
    fn test_suspects(&mut self, graph: &Graph, meter: &mut Meter<'_>) -> Result<bool> {
        let (limit, skipped) = match &self.below_floor {
            Some(cut) => (cut.size(), self.tested),
            None => (self.floor, 0),
        };
        let suspects = &self.suspects[skipped..];
        let (mut newcomers, mut bereaved) = (FxHashSet::default(), Vec::new());
        meter.claim(2 * size_of_val(suspects))?;
        for &suspect in suspects {
            match suspect {
                Suspect::Newcomer(v) if graph.contains(v) => _ = newcomers.insert(v),
                Suspect::Pair([u, v]) if graph.contains(u) != graph.contains(v) => {
                    bereaved.push(if graph.contains(u) { u } else { v });
                }
                _ => {}
            }
        }
        // A fan that falls short must leave one of its sinks.
        if graph.vertex_count() - newcomers.len() < limit {
            return Ok(false);
        }
        bereaved.sort_unstable();
        bereaved.dedup();
        let prover = &mut self.prover;
        prover.start(graph, limit, meter)?;
        prover.test_set(graph, &mut bereaved, meter)?;
        let mut smallest = prover.finish();
        let are_bereaved_parted = smallest.is_some();
        let mut guilty = Vec::new();
        for &suspect in suspects {
            prover.start(graph, limit, meter)?;
            match suspect {
                Suspect::Pair(ends) if ends.iter().all(|&v| graph.contains(v)) => {
                    prover.test_pair(graph, ends, meter)?;
                }
                Suspect::Newcomer(v) if graph.contains(v) => {
                    prover.test_fan(graph, v, |u, _| !newcomers.contains(&u), meter)?;
                }
                Suspect::Pair(_) if are_bereaved_parted => guilty.push(suspect),
                _ => {}
            }
            if let Some(cut) = prover.finish() {
                guilty.push(suspect);
                smallest = smallest.into_iter().chain([cut]).min_by_key(VertexCut::size);
            }
        }
        // Only a test up to the floor clears a suspect for good.
        if limit == self.floor {
            self.suspects.clear();
            self.suspects.extend(guilty);
        }
        self.tested = self.suspects.len();
        self.below_floor = smallest.or(self.below_floor.take());
        Ok(true)
    }
}
