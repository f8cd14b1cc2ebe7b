//! Integer and float weights over the core's integers.
//!
//! Integers go to the core as they are. A float is read as the decimal that it prints as,
//! and each edge has the exact sum of those as its true weight. The core holds the true weights
//! rounded to one decimal [`Scale`], and beside each that the rounding changed, the float itself. So
//! the scale can follow the graph, coarser and finer again, and nothing drifts.

mod absence;
mod amount;
mod cuts;
mod decimal;
mod decoder;
mod exact;
mod failures;
mod floats;
mod ledger;
mod listed;
mod mirror;
mod network;
mod parts;
mod replace;
mod rounded;
mod scale;
mod sizes;
mod sources;
mod value;
mod witness;

use std::num::NonZeroUsize;

use dynmincut_core::support::{Control, undoing};
use dynmincut_core::{
    DynamicMinCut as Core, Error, Held, MAX_TOTAL_WEIGHT, Options, Vertex, Weight,
};

pub use self::amount::{Amount, Amounts, Change};
pub use self::cuts::{Listing, MaxValue};
pub(crate) use self::decimal::Decimal;
use self::exact::CutSum;
pub use self::exact::Exact;
pub use self::failures::{Outages, Separators};
use self::floats::{Counters, Floats};
use self::ledger::Pair;
pub use self::listed::ListedCut;
use self::mirror::{Direction, Mirror};
pub use self::network::{
    NetworkCut, NetworkFlow, NetworkWords, VertexAmounts, VertexLimits, WeightedNetwork,
};
pub use self::parts::{ClusterPiece, CutTree, Hierarchy, Level, Watch};
use self::scale::Scale;
pub use self::sizes::Sides;
pub use self::value::{MinCuts, WeighedCut};
use crate::error::Failure;
use crate::memory;

/// A small graph may grow by this many vertices and edges, some 8 MB, between looks at the memory.
const LEAST_ROOM: usize = 1 << 16;

/// The core lists a vertex's edges before it removes them.
const BYTES_PER_REMOVED_EDGE: usize = size_of::<(Vertex, Weight)>();

type Result<T> = std::result::Result<T, Failure>;

/// The core with weights of either kind. It knows no labels, and a refused call changes nothing.
pub struct WeightedGraph {
    core: Core,
    floats: Option<Box<Floats>>,
    /// Some value since the last warning could not be held to the tolerance.
    imprecise: bool,
    /// How many more edges and vertices may come before memory is looked at again.
    room: usize,
    /// What is out for a while, the earliest first.
    absences: Vec<absence::Absence>,
}

/// How the weights were held at some moment.
#[derive(Clone, Copy)]
pub(crate) struct Mode(Option<Scale>);

impl WeightedGraph {
    /// An empty graph with integer weights.
    pub fn new(options: Options) -> Self {
        Self::over(Core::new(memory::guarded(options)), None)
    }

    fn over(core: Core, floats: Option<Box<Floats>>) -> Self {
        let room = (core.vertex_count() + core.edge_count()) / 4;
        Self { core, floats, imprecise: false, room, absences: Vec::new() }
    }

    /// A copy, or an error if there is no memory for one.
    pub fn try_clone(&self) -> Result<Self> {
        let floats = self.floats.as_deref().map(Floats::try_clone).transpose()?;
        Ok(Self { core: self.core.try_clone()?, floats, absences: Vec::new(), ..*self })
    }

    /// Vertices `0..vertex_count`. Repeats add up; loops and zero weights are skipped.
    pub fn from_edges(
        vertex_count: usize,
        ends: &[[Vertex; 2]],
        amounts: Amounts,
        options: Options,
    ) -> Result<Self> {
        memory::require_graph(vertex_count, ends.len())?;
        let options = memory::guarded(options);
        let weights = match amounts {
            Amounts::Ones => None,
            Amounts::Ints(weights) => Some(weights),
            Amounts::Floats(weights) => {
                let (floats, core) = Floats::build(vertex_count, ends, weights, options)?;
                return Ok(Self::over(core, Some(floats)));
            }
        };
        let core = Core::from_edges(vertex_count, ends, weights.as_deref(), options)?;
        Ok(Self::over(core, None))
    }

    /// The graph's shape. Its weights are units, not the true ones.
    #[inline]
    pub fn core(&self) -> &Core {
        &self.core
    }

    /// The graph's threads, interrupt and memory guard, for work done on its behalf.
    #[inline]
    pub fn control(&self) -> Control<'static> {
        Control::new(&self.core.options())
    }

    /// Runs a query on at most so many threads; `None` keeps the graph's own setting.
    pub fn with_threads<T>(
        &mut self,
        threads: Option<NonZeroUsize>,
        query: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let own = self.core.options().threads;
        self.core.set_threads(threads.or(own));
        let answer = query(self);
        self.core.set_threads(own);
        answer
    }

    /// Every counter of work with its name: the core's, and then those of the floats.
    pub fn stats(&self) -> impl Iterator<Item = (&'static str, u64)> + use<> {
        let own = self.floats.as_ref().map(|floats| floats.counters.entries());
        self.core.stats().entries().chain(own.unwrap_or_else(|| Counters::default().entries()))
    }

    /// Whether weights and values are floats.
    #[inline]
    pub fn is_float(&self) -> bool {
        self.floats.is_some()
    }

    /// Makes weights and values floats from now on.
    pub fn make_float(&mut self) {
        if self.floats.is_none() {
            self.floats = Some(Floats::over(&self.core));
        }
    }

    pub(crate) fn mode(&self) -> Mode {
        Mode(self.scale())
    }

    /// Goes back to an earlier mode. The true weights must be as they were then.
    pub(crate) fn restore_mode(&mut self, Mode(earlier): Mode) -> Result<()> {
        let scale = earlier.unwrap_or_else(|| Scale::uncapped(0));
        if let Some(floats) = &mut self.floats
            && floats.ledger.scale != scale
        {
            floats.go_back_to(&mut self.core, scale)?;
        }
        if earlier.is_none() {
            self.floats = None;
        }
        self.imprecise = false;
        Ok(())
    }

    /// Counts one step of growth, and now and then makes sure of room for a quarter more. The core's
    /// own claims cannot: a table that it has just enlarged counts as free until it is filled.
    #[inline(always)]
    fn grow(&mut self) -> Result<()> {
        self.check_updatable()?;
        if self.room == 0 {
            self.find_room()?;
        }
        self.room -= 1;
        Ok(())
    }

    #[cold]
    fn find_room(&mut self) -> Result<()> {
        let (vertices, edges) = (self.core.vertex_count(), self.core.edge_count());
        memory::require_graph(vertices / 4, edges / 4)?;
        self.room = ((vertices + edges) / 4).max(LEAST_ROOM);
        Ok(())
    }

    /// Adds a vertex without edges.
    pub fn add_vertex(&mut self) -> Result<Vertex> {
        self.grow()?;
        let v = self.core.add_vertex()?;
        if let Some(floats) = &mut self.floats {
            floats.welcome(v);
        }
        Ok(v)
    }

    /// Fails unless this vertex may be removed now, and there is memory for that.
    pub fn claim_removal(&self, v: Vertex) -> Result<()> {
        self.check_updatable()?;
        let edges = self.core.neighbors(v).count();
        memory::require(edges * BYTES_PER_REMOVED_EDGE)
    }

    /// Removes a vertex with its edges.
    pub fn remove_vertex(&mut self, v: Vertex) -> Result<()> {
        self.claim_removal(v)?;
        if let Some(floats) = &mut self.floats
            && self.core.contains(v)
        {
            floats.forget(&self.core, v);
        }
        // The ledger has let go of the edges, so the core must not refuse any more.
        Ok(undoing(|| self.core.remove_vertex(v))?)
    }

    /// Adds weight to an edge, which is made if it is missing.
    #[inline(always)]
    pub fn insert(&mut self, u: Vertex, v: Vertex, amount: Amount) -> Result<()> {
        let (Amount::Int(weight), None) = (amount, &self.floats) else {
            return self.change_exact(u, v, Change { amount, negative: false }).map(drop);
        };
        self.grow()?;
        Ok(self.core.insert_edge(u, v, weight)?)
    }

    /// None takes all.
    #[inline(always)]
    pub fn delete(&mut self, u: Vertex, v: Vertex, amount: Option<Amount>) -> Result<()> {
        self.check_updatable()?;
        let units = match (amount, &self.floats) {
            (None, None) => None,
            (Some(Amount::Int(weight)), None) => Some(weight),
            _ => return self.delete_exact(u, v, amount),
        };
        self.core.delete_edge(u, v, units)?;
        Ok(())
    }

    #[inline(never)]
    fn delete_exact(&mut self, u: Vertex, v: Vertex, amount: Option<Amount>) -> Result<()> {
        self.take_exact(u, v, amount).map(drop)
    }

    #[inline(always)]
    fn take_exact(&mut self, u: Vertex, v: Vertex, amount: Option<Amount>) -> Result<Exact> {
        if u == v || !self.core.contains(u) || !self.core.contains(v) {
            return Err(Error::NoSuchEdge.into());
        }
        self.update_exact(u, v, |old| match amount {
            _ if old.is_zero() => Err(Error::NoSuchEdge.into()),
            None => Ok(Exact::default()),
            Some(amount) => (old.checked_sub(&within_limit(amount)?))
                .ok_or_else(|| Failure::NotEnoughWeight { held: old.to_f64().into() }),
        })
    }

    /// Adds weight or takes it off, as floats. Returns the edge's weight before.
    pub(crate) fn change_exact(&mut self, u: Vertex, v: Vertex, change: Change) -> Result<Exact> {
        if change.negative {
            return self.take_exact(u, v, Some(change.amount));
        }
        self.grow()?;
        let weight = within_limit(change.amount)?;
        self.update_exact(u, v, |old| Ok(old.add(&weight)))
    }

    /// Replaces the weight of an edge. A weight of 0 removes it.
    #[inline]
    pub fn set(&mut self, u: Vertex, v: Vertex, amount: Amount) -> Result<()> {
        self.grow()?;
        match (amount, &self.floats) {
            (Amount::Int(weight), None) => Ok(self.core.set_weight(u, v, weight)?),
            _ => self.set_exact(u, v, within_limit(amount)?),
        }
    }

    /// As [`Self::set`], with a weight that may have more digits than a float holds.
    pub fn set_exact(&mut self, u: Vertex, v: Vertex, weight: Exact) -> Result<()> {
        self.update_exact(u, v, |_| Ok(weight)).map(drop)
    }

    /// Updates an edge as a float, and returns its old weight. The graph goes over to floats only if
    /// that succeeds.
    #[inline(always)]
    fn update_exact(
        &mut self,
        u: Vertex,
        v: Vertex,
        update: impl FnOnce(&Exact) -> Result<Exact>,
    ) -> Result<Exact> {
        let was_float = self.is_float();
        let core = &mut self.core;
        if !core.contains(u) || !core.contains(v) {
            return Err(Error::NoSuchVertex.into());
        }
        let floats = self.floats.get_or_insert_with(|| Floats::over(core));
        if u == v {
            return Ok(Exact::default());
        }
        let outcome = floats.update(core, [u, v], update);
        if outcome.is_err() && !was_float {
            self.floats = None;
        }
        outcome
    }

    /// Whether adding this much could take a pass over the graph, to change its scale.
    #[inline]
    pub fn may_rescale_for(&self, amount: Amount) -> bool {
        match (&self.floats, amount) {
            (Some(floats), _) => floats.may_outgrow(&self.core, amount.to_f64()),
            (None, Amount::Float(_)) => true,
            (None, Amount::Int(_)) => false,
        }
    }

    /// A hint that this edge is about to be updated, so that its memory can be prefetched.
    #[inline]
    pub fn anticipate(&mut self, u: Vertex, v: Vertex) {
        self.core.anticipate(u, v);
    }

    /// Whether an edge joins the two.
    pub fn has_edge(&mut self, u: Vertex, v: Vertex) -> bool {
        u != v && self.core.weight(u, v) > 0
    }

    /// Zero if there is no such edge.
    pub fn weight(&mut self, u: Vertex, v: Vertex) -> Amount {
        let held = self.core.slot(u, v).map(|slot| slot.held).unwrap_or_default();
        self.weight_of(u, v, held)
    }

    /// The weight of an edge for which the core holds this.
    #[inline]
    pub fn weight_of(&self, u: Vertex, v: Vertex, held: Held) -> Amount {
        match &self.floats {
            None => Amount::Int(held.units),
            Some(floats) => Amount::Float(floats.ledger.weight(u, v, held)),
        }
    }

    /// The same in full, if the graph is one of floats.
    pub fn exact_weight_of(&self, u: Vertex, v: Vertex, held: Held) -> Option<Exact> {
        Some(self.floats.as_ref()?.ledger.exact(u, v, held))
    }

    /// The true weight in full, if the graph is one of floats.
    pub fn exact_weight(&mut self, u: Vertex, v: Vertex) -> Option<Exact> {
        self.floats.as_ref()?;
        let held = self.core.slot(u, v).map(|slot| slot.held).unwrap_or_default();
        self.exact_weight_of(u, v, held)
    }

    /// The neighbours of a vertex of the graph, with the weights of their edges.
    pub fn neighbors(&self, u: Vertex) -> impl ExactSizeIterator<Item = (Vertex, Amount)> {
        self.core.tagged_neighbors(u).map(move |(v, held)| (v, self.weight_of(u, v, held)))
    }

    /// Every edge once, its lower end first.
    pub fn edges(&self) -> impl Iterator<Item = (Vertex, Vertex, Amount)> {
        self.core.vertices().flat_map(move |u| {
            let later = self.core.tagged_neighbors(u).filter(move |&(v, _)| u < v);
            later.map(move |(v, held)| (u, v, self.weight_of(u, v, held)))
        })
    }

    /// The total weight of the edges of a vertex of the graph.
    pub fn degree(&self, u: Vertex) -> Amount {
        match &self.floats {
            None => Amount::Int(self.core.degree(u)),
            Some(floats) if floats.rounded.is_empty() => {
                Amount::Float(floats.ledger.scale.to_f64(self.core.degree(u)))
            }
            Some(floats) => {
                let mut sum = CutSum::default();
                let edges = self.core.tagged_neighbors(u);
                edges.for_each(|(v, held)| sum.add(&floats.ledger.exact(u, v, held)));
                Amount::Float(sum.truth())
            }
        }
    }

    /// The graph whose vertex `i` is `vertices[i]`. They must be distinct.
    pub fn subgraph(&self, vertices: &[Vertex]) -> Result<Self> {
        let Some(floats) = &self.floats else {
            return Ok(Self::over(self.core.subgraph(vertices)?, None));
        };
        let (floats, core) = floats.subgraph(&self.core, vertices)?;
        Ok(Self::over(core, Some(floats)))
    }

    /// The core's scale, unless the weights are integers.
    #[inline]
    fn scale(&self) -> Option<Scale> {
        self.floats.as_ref().map(|floats| floats.ledger.scale)
    }

    /// The decimal places of a unit, if the core holds every weight exactly.
    #[inline]
    fn exact_places(&self) -> Option<i32> {
        match &self.floats {
            None => Some(0),
            Some(floats) => floats.rounded.is_empty().then_some(floats.ledger.scale.places),
        }
    }

    /// The same, after going over to a finer scale if there is room for one.
    fn make_exact(&mut self) -> Result<Option<i32>> {
        if let Some(floats) = &mut self.floats {
            floats.refine(&mut self.core)?;
        }
        Ok(self.exact_places())
    }

    fn expect_floats(&self) -> &Floats {
        self.floats.as_ref().expect("integers are exact")
    }

    /// A rounded copy of a graph of floats that tells the cuts up to `cap` apart, or all cuts.
    fn mirror(&self, cap: Option<f64>, direction: Direction) -> Result<Mirror> {
        self.expect_floats().mirror(&self.core, cap, direction)
    }

    /// The same of some edges from [`Self::true_edges`], between ids below `id_bound`.
    fn mirror_of_edges(
        &self,
        id_bound: usize,
        edges: &[(Pair, Exact)],
        direction: Direction,
    ) -> Result<Mirror> {
        self.expect_floats().counters.count_copy();
        Mirror::of_edges(id_bound, edges, direction, self.core.options())
    }

    /// The edges of a graph of floats that `keep` accepts. It may rename their ends.
    fn true_edges(&self, mut keep: impl FnMut(&mut Pair) -> bool) -> Result<Vec<(Pair, Exact)>> {
        let (floats, mut edges) = (self.expect_floats(), Vec::new());
        memory::require(floats.ledger.sums.len() * ledger::BYTES_PER_SUM)?;
        for (step, (mut ends, weight)) in floats.of_core(&self.core).edges().enumerate() {
            self.control().poll_at(step)?;
            if keep(&mut ends) {
                memory::push(&mut edges, (ends, weight))?;
            }
        }
        Ok(edges)
    }

    /// Whether a value since the last call may be off by more than the promised 1e-9.
    #[inline]
    pub fn take_imprecise(&mut self) -> bool {
        std::mem::take(&mut self.imprecise)
    }
}

/// An integer keeps its limit among floats: a caller may have cut a larger one down to 64 bits.
fn within_limit(amount: Amount) -> Result<Exact> {
    match amount {
        Amount::Int(weight) if weight > MAX_TOTAL_WEIGHT => Err(Error::TooMuchWeight.into()),
        _ => Ok(Exact::of(amount)),
    }
}
