//! The upper bound from cuts that are known: the cactus, its cache, and the last cut that fell.

use super::roster::Roster;
use crate::cactus::{Layout, LiveCactus};
use crate::graph::{Graph, Vertex, Weight, ordered};

/// The weight of a cactus that stands for nothing.
const UNUSED: Weight = Weight::MAX;
/// The change noted for a vertex that was split off from another. No insertion makes up for it.
const SPLIT: i64 = i64::MIN;

pub(super) type Pair = (Vertex, Vertex);

#[derive(Clone)]
struct Record {
    cactus: LiveCactus,
    /// Whether every cut of the cactus's weight or less is in it or separates a pair that, by
    /// `changes`, has lost weight.
    is_complete: bool,
    changes: Vec<(Pair, i64)>,
}

impl Record {
    fn new(vertex_count: usize) -> Self {
        Self {
            cactus: LiveCactus::new(UNUSED, vertex_count),
            is_complete: false,
            changes: Vec::new(),
        }
    }

    /// The change of each pair, all told.
    fn net_changes(&self, roster: &mut Roster) -> Vec<(Pair, i64)> {
        let renamed = self
            .changes
            .iter()
            .map(|&((u, v), change)| (ordered(roster.resolve(u), roster.resolve(v)), change));
        let mut changes: Vec<_> = renamed.filter(|((u, v), _)| u != v).collect();
        changes.sort_unstable();
        let sums = changes.chunk_by(|a, b| a.0 == b.0).map(|same| {
            let sum: i128 = same.iter().map(|&(_, change)| i128::from(change)).sum();
            // A sum that is not a split is a difference of two weights.
            (same[0].0, if same[0].1 == SPLIT { SPLIT } else { sum as i64 })
        });
        sums.filter(|&(_, change)| change != 0).collect()
    }
}

#[derive(Clone)]
pub(super) struct KnownCuts {
    /// Its cuts all weigh what it says. Insertions are applied to it at once, and deletions are
    /// noted only while it is complete, so those who ask for values alone take no notes.
    active: Record,
    /// The cactus from before the value fell. All changes are noted, and applied if it returns.
    cached: Option<Record>,
    cached_insertions: usize,
    cache_ratio: f64,
    /// The memory of a cactus that is not in use.
    spare: Option<Record>,
    /// A pair that some cut of at most this weight separates.
    fallen: Option<(Weight, Pair)>,
    vertex_count: usize,
}

impl KnownCuts {
    pub(super) fn new(vertex_count: usize, cache_ratio: f64) -> Self {
        let active = Record::new(vertex_count);
        Self {
            active,
            cached: None,
            cached_insertions: 0,
            cache_ratio,
            spare: None,
            fallen: None,
            vertex_count,
        }
    }

    pub(super) fn cactus(&mut self) -> &mut LiveCactus {
        &mut self.active.cactus
    }

    #[inline]
    pub(super) fn upper_bound(&self) -> Weight {
        let cactus =
            if self.active.cactus.has_cuts() { self.active.cactus.weight() } else { Weight::MAX };
        self.fallen.map_or(cactus, |(weight, _)| weight.min(cactus))
    }

    /// A pair that a cut of at most that weight separates.
    pub(super) fn fallen_to(&self, value: Weight) -> Option<Pair> {
        self.fallen.filter(|&(weight, _)| weight <= value).map(|(_, pair)| pair)
    }

    pub(super) fn note_count(&self) -> usize {
        self.active.changes.len() + self.cached.as_ref().map_or(0, |cached| cached.changes.len())
    }

    /// Tells whether a path of the cactus was contracted.
    #[inline]
    pub(super) fn insert(&mut self, u: Vertex, v: Vertex, weight: Weight) -> bool {
        self.fallen = None;
        if let Some(cached) = &mut self.cached {
            cached.changes.push(((u, v), weight as i64));
            self.cached_insertions += 1;
            if self.cached_insertions as f64 >= self.cache_ratio * cached.cactus.node_count() as f64
            {
                self.drop_cached();
            }
        }
        self.active.cactus.contract(u, v)
    }

    /// At more than `note_limit` notes, a cactus is cheaper to build anew.
    #[inline]
    pub(super) fn delete(&mut self, u: Vertex, v: Vertex, weight: Weight, note_limit: usize) {
        if self.active.cactus.separates(u, v) {
            // The cuts across the edge lose exactly this weight, which takes no flow to know.
            let fallen = (self.active.cactus.weight() - weight, (u, v));
            self.fallen = Some(self.fallen.map_or(fallen, |earlier| earlier.min(fallen)));
            self.make_way(UNUSED);
        }
        self.note_loss((u, v), -(weight as i64), note_limit);
    }

    #[inline]
    fn note_loss(&mut self, pair: Pair, change: i64, note_limit: usize) {
        if self.active.is_complete {
            self.active.changes.push((pair, change));
            if self.active.changes.len() > note_limit {
                (self.active.is_complete, self.active.changes) = (false, Vec::new());
            }
        }
        if let Some(cached) = &mut self.cached {
            cached.changes.push((pair, change));
            if cached.changes.len() > note_limit + self.cached_insertions {
                self.drop_cached();
            }
        }
    }

    fn records(&mut self) -> impl Iterator<Item = &mut Record> {
        std::iter::once(&mut self.active).chain(&mut self.cached)
    }

    /// Adds a vertex that has no edge, or none but to its twin.
    pub(super) fn add_vertex(
        &mut self,
        v: Vertex,
        twin: Vertex,
        is_isolated: bool,
        note_limit: usize,
    ) {
        self.vertex_count += 1;
        self.records().for_each(|record| record.cactus.add_vertex(v, twin));
        if is_isolated && self.active.cactus.weight() == 0 {
            self.active.cactus.add_cut(&[v]);
        }
        self.note_loss((v, twin), SPLIT, note_limit);
    }

    pub(super) fn remove_vertex(&mut self, v: Vertex, heir: Vertex) {
        self.vertex_count -= 1;
        self.fallen = None;
        self.records().for_each(|record| record.cactus.remove_vertex(v, heir));
    }

    /// Replaces removed vertices in the notes by their heirs.
    pub(super) fn rename(&mut self, roster: &mut Roster) {
        self.records().for_each(|record| record.changes = record.net_changes(roster));
    }

    fn drop_cached(&mut self) {
        self.spare = self.cached.take().or(self.spare.take());
    }

    /// Makes an empty cactus of that weight the active one. The old one goes to the cache, if
    /// it is worth more than what is there.
    fn make_way(&mut self, weight: Weight) {
        let is_useful = self.active.is_complete || self.active.cactus.has_cuts();
        let is_better = self
            .cached
            .as_ref()
            .is_none_or(|cached| self.active.is_complete && !cached.is_complete);
        let may_return = weight == UNUSED || weight < self.active.cactus.weight();
        if is_useful && is_better && may_return && self.cache_ratio > 0.0 {
            self.drop_cached();
            let next = self.spare.take().unwrap_or_else(|| Record::new(0));
            self.cached = Some(std::mem::replace(&mut self.active, next));
            self.cached_insertions = 0;
        }
        self.active.cactus.reset(weight, self.vertex_count);
        self.active.is_complete = false;
        self.active.changes.clear();
    }

    /// Makes the active cactus one of that weight, and tells whether it has no cuts yet.
    fn turn_to(&mut self, weight: Weight) -> bool {
        if self.active.cactus.weight() != weight {
            self.make_way(weight);
        }
        !self.active.cactus.has_cuts()
    }

    /// Takes a cut that is as light as any known.
    pub(super) fn learn_side(&mut self, weight: Weight, side: &[Vertex]) {
        if self.turn_to(weight) {
            self.active.cactus.add_cut(side);
        }
    }

    /// Takes cuts that are as light as any known.
    pub(super) fn learn_layout(&mut self, weight: Weight, layout: &Layout, graph: &Graph) {
        if self.turn_to(weight) {
            self.active.cactus.load(weight, layout, graph);
        }
    }

    /// Takes all cuts of the least weight.
    pub(super) fn learn_all(&mut self, weight: Weight, layout: &Layout, graph: &Graph) {
        self.turn_to(weight);
        self.active.cactus.load(weight, layout, graph);
        self.mark_complete();
    }

    pub(super) fn mark_complete(&mut self) {
        self.active.is_complete = true;
        self.active.changes.clear();
    }

    /// Whether the cached cactus can be decided on, now that no cut is lighter than `lower_bound`.
    #[inline]
    pub(super) fn is_cache_due(&self, lower_bound: Weight) -> bool {
        self.cached.as_ref().is_some_and(|cached| cached.cactus.weight() <= lower_bound)
    }

    /// Replays the insertions on the cached cactus, and tells whether it came back. A cut that
    /// survives them weighs at most what it did, and by the bound no less.
    pub(super) fn restore(&mut self, lower_bound: Weight, roster: &mut Roster) -> bool {
        let Some(mut cached) = self.cached.take() else { return false };
        let mut is_back = cached.cactus.weight() == lower_bound;
        if is_back {
            cached.changes = cached.net_changes(roster);
            for &((u, v), _) in cached.changes.iter().filter(|&&(_, change)| change > 0) {
                cached.cactus.contract(u, v);
            }
            cached.changes.retain(|&(_, change)| change < 0 && cached.is_complete);
            let is_active_good =
                self.active.cactus.has_cuts() && self.active.cactus.weight() == lower_bound;
            is_back = cached.cactus.has_cuts() || (cached.is_complete && !is_active_good);
        }
        if is_back {
            std::mem::swap(&mut self.active, &mut cached);
        }
        self.spare = Some(cached);
        is_back
    }

    pub(super) fn is_complete_at(&self, value: Weight) -> bool {
        self.active.is_complete
            && self.active.cactus.weight() == value
            && self.active.changes.is_empty()
    }

    /// Pairs of which every minimum cut that the active cactus lacks separates one, if such a list
    /// is known. `value` is the minimum, and afterwards the weight of the active cactus.
    pub(super) fn pairs_to_check(
        &mut self,
        value: Weight,
        roster: &mut Roster,
    ) -> Option<Vec<Pair>> {
        let mut records = std::iter::once(&self.active).chain(&self.cached);
        let record =
            records.find(|record| record.is_complete && record.cactus.weight() >= value)?;
        let losses = record.net_changes(roster).into_iter().filter(|&(_, change)| change < 0);
        let pairs = losses.map(|(pair, _)| pair).collect();
        self.turn_to(value);
        Some(pairs)
    }
}
