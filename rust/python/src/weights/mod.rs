//! Integer and float weights over the core's integers.
//!
//! Integers go to the core as they are. A float is read as the decimal that Python prints for it,
//! and each edge has the exact sum of those as its true weight. The core holds the true weights
//! rounded to one decimal [`Scale`], and a ledger keeps those that the rounding changed. So the
//! scale can follow the graph, coarser and finer again, and nothing drifts.

mod amount;
mod decimal;
mod exact;
mod floats;
mod ledger;
mod scale;

use dynmincut_core::{DynamicMinCut as Core, Error, MAX_TOTAL_WEIGHT, Options, Vertex, Weight};
use pyo3::exceptions::PyRuntimeWarning;
use pyo3::prelude::*;

pub(crate) use self::amount::{Amount, Amounts, Change};
pub(crate) use self::exact::Exact;
use self::floats::Floats;
pub(crate) use self::ledger::Reading;
use self::scale::Scale;
use crate::error::Failure;
use crate::memory;

type Result<T> = std::result::Result<T, Failure>;

/// The core with weights of either kind. It holds no Python object, and a refused call changes
/// nothing.
pub(crate) struct WeightedGraph {
    core: Core,
    floats: Option<Box<Floats>>,
    /// Some value since the last warning could not be held to the tolerance.
    imprecise: bool,
    /// How many more vertices and edges may come before memory is looked at again.
    room: usize,
}

/// How the weights were held at some moment.
#[derive(Clone, Copy)]
pub(crate) struct Mode(Option<(Scale, i32)>);

impl WeightedGraph {
    pub(crate) fn new(options: Options) -> Self {
        Self::over(Core::new(options), None)
    }

    fn over(core: Core, floats: Option<Floats>) -> Self {
        Self {
            room: (core.vertex_count() + core.edge_count()) / 4,
            core,
            floats: floats.map(Box::new),
            imprecise: false,
        }
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self { core: self.core.try_clone()?, floats: self.floats.clone(), ..*self })
    }

    /// Vertices `0..vertex_count`. Repeats add up; loops and zero weights are skipped.
    pub(crate) fn from_edges(
        vertex_count: usize,
        ends: &[[Vertex; 2]],
        amounts: Amounts,
        options: Options,
    ) -> Result<Self> {
        memory::require_graph(vertex_count, ends.len())?;
        let weights = match &amounts {
            Amounts::Ones => None,
            Amounts::Ints(weights) => Some(weights.as_slice()),
            Amounts::Floats(weights) => {
                let (floats, core) = Floats::build(vertex_count, ends, weights, options)?;
                return Ok(Self::over(core, Some(floats)));
            }
        };
        let core = Core::from_edges(vertex_count, ends, weights, options)?;
        Ok(Self::over(core, None))
    }

    /// The graph's shape. Its weights are units, which [`Self::reading`] turns back.
    pub(crate) fn core(&self) -> &Core {
        &self.core
    }

    pub(crate) fn reading(&self) -> Reading {
        Reading::new(self.floats.as_ref().map(|floats| &floats.ledger))
    }

    pub(crate) fn is_float(&self) -> bool {
        self.floats.is_some()
    }

    pub(crate) fn make_float(&mut self) {
        if self.floats.is_none() {
            self.floats = Some(Box::new(Floats::over(&self.core)));
        }
    }

    pub(crate) fn mode(&self) -> Mode {
        let floats = self.floats.as_ref();
        Mode(floats.map(|floats| (floats.ledger.scale, floats.places_before_zoom)))
    }

    /// Goes back to an earlier mode. The true weights must be as they were then.
    pub(crate) fn restore_mode(&mut self, Mode(earlier): Mode) -> Result<()> {
        let (scale, places_before_zoom) = earlier.unwrap_or((Scale::WHOLE, 0));
        if let Some(floats) = &mut self.floats {
            if floats.ledger.scale != scale {
                floats.rescale(&mut self.core, scale)?;
            }
            floats.places_before_zoom = places_before_zoom;
        }
        if earlier.is_none() {
            self.floats = None;
        }
        self.imprecise = false;
        Ok(())
    }

    /// Counts one step of growth, and now and then makes sure of room for the graph to double.
    #[inline(always)]
    fn grow(&mut self) -> Result<()> {
        if self.room == 0 {
            self.find_room()?;
        }
        self.room -= 1;
        Ok(())
    }

    #[cold]
    fn find_room(&mut self) -> Result<()> {
        let (vertices, edges) = (self.core.vertex_count(), self.core.edge_count());
        memory::require_graph(vertices, edges)?;
        self.room = ((vertices + edges) / 4).max(1 << 16);
        Ok(())
    }

    pub(crate) fn add_vertex(&mut self) -> Result<Vertex> {
        self.grow()?;
        let v = self.core.add_vertex()?;
        if let Some(floats) = &mut self.floats {
            floats.welcome(v);
        }
        Ok(v)
    }

    pub(crate) fn remove_vertex(&mut self, v: Vertex) -> Result<()> {
        if let Some(floats) = &mut self.floats
            && self.core.contains(v)
        {
            floats.forget(&self.core, v);
        }
        Ok(self.core.remove_vertex(v)?)
    }

    #[inline(always)]
    pub(crate) fn insert(&mut self, u: Vertex, v: Vertex, amount: Amount) -> Result<()> {
        self.grow()?;
        match (amount, &self.floats) {
            (Amount::Int(weight), None) => Ok(self.core.insert_edge(u, v, weight)?),
            _ => self.insert_exact(u, v, amount),
        }
    }

    #[inline(never)]
    fn insert_exact(&mut self, u: Vertex, v: Vertex, amount: Amount) -> Result<()> {
        let weight = within_limit(amount)?;
        self.update_exact(u, v, |old| Ok(old.add(&weight)))
    }

    /// None takes all.
    #[inline(always)]
    pub(crate) fn delete(&mut self, u: Vertex, v: Vertex, amount: Option<Amount>) -> Result<()> {
        let units = match (amount, &self.floats) {
            (None, None) => None,
            (Some(Amount::Int(weight)), None) => Some(weight),
            _ => return self.delete_exact(u, v, amount),
        };
        self.core.delete_edge(u, v, units)?;
        Ok(())
    }

    fn delete_exact(&mut self, u: Vertex, v: Vertex, amount: Option<Amount>) -> Result<()> {
        if !self.has_edge(u, v) {
            return Err(Error::NoSuchEdge.into());
        }
        self.update_exact(u, v, |old| {
            let Some(amount) = amount else {
                return Ok(Exact::default());
            };
            let left = old.checked_sub(&within_limit(amount)?);
            left.ok_or_else(|| Failure::NotEnoughWeight { held: Amount::Float(old.to_f64()) })
        })
    }

    #[inline]
    pub(crate) fn set(&mut self, u: Vertex, v: Vertex, amount: Amount) -> Result<()> {
        self.grow()?;
        match (amount, &self.floats) {
            (Amount::Int(weight), None) => Ok(self.core.set_weight(u, v, weight)?),
            _ => self.set_exact(u, v, within_limit(amount)?),
        }
    }

    pub(crate) fn set_exact(&mut self, u: Vertex, v: Vertex, weight: Exact) -> Result<()> {
        self.update_exact(u, v, |_| Ok(weight))
    }

    /// Updates an edge as a float. The graph goes over to floats only if that succeeds.
    fn update_exact(
        &mut self,
        u: Vertex,
        v: Vertex,
        update: impl FnOnce(&Exact) -> Result<Exact>,
    ) -> Result<()> {
        let was_float = self.is_float();
        let core = &mut self.core;
        if !core.contains(u) || !core.contains(v) {
            return Err(Error::NoSuchVertex.into());
        }
        let floats = (self.floats).get_or_insert_with(|| Box::new(Floats::over(core)));
        if u == v {
            return Ok(());
        }
        let old = floats.exact(core, u, v);
        let outcome = update(&old).and_then(|new| floats.replace(core, [u, v], &old, new));
        if outcome.is_err() && !was_float {
            self.floats = None;
        }
        outcome
    }

    /// Whether adding this much could take a pass over the graph, to change its scale.
    #[inline]
    pub(crate) fn may_rescale_for(&self, amount: Amount) -> bool {
        match (&self.floats, amount) {
            (Some(floats), _) => floats.may_outgrow(&self.core, amount.to_f64()),
            (None, Amount::Float(_)) => true,
            (None, Amount::Int(_)) => false,
        }
    }

    #[inline]
    pub(crate) fn anticipate(&mut self, u: Vertex, v: Vertex) {
        self.core.anticipate(u, v);
    }

    pub(crate) fn has_edge(&mut self, u: Vertex, v: Vertex) -> bool {
        u != v && self.core.weight(u, v) > 0
    }

    /// Zero if there is no such edge.
    pub(crate) fn weight(&mut self, u: Vertex, v: Vertex) -> Amount {
        let units = self.core.weight(u, v);
        self.reading().weight(u, v, units)
    }

    /// The true weight in full, if the graph is one of floats.
    pub(crate) fn exact_weight(&mut self, u: Vertex, v: Vertex) -> Option<Exact> {
        Some(self.floats.as_ref()?.exact(&mut self.core, u, v))
    }

    /// The minimum cut's value, if it takes no work worth releasing the GIL for.
    #[inline(always)]
    pub(crate) fn known_value(&mut self) -> Option<Amount> {
        match &mut self.floats {
            None => self.core.known_value().map(Amount::Int),
            Some(floats) => floats.known_value(&mut self.core).map(Amount::Float),
        }
    }

    #[inline]
    pub(crate) fn value(&mut self) -> Result<Amount> {
        match self.known_value() {
            Some(value) => Ok(value),
            None => self.measure(Core::min_cut_value),
        }
    }

    pub(crate) fn connectivity(&mut self, u: Vertex, v: Vertex) -> Result<Amount> {
        self.measure(|core| core.connectivity(u, v))
    }

    fn measure(
        &mut self,
        query: impl Fn(&mut Core) -> dynmincut_core::Result<Weight>,
    ) -> Result<Amount> {
        let Some(floats) = &mut self.floats else {
            return Ok(Amount::Int(query(&mut self.core)?));
        };
        let (units, is_precise) = floats.measure(&mut self.core, query)?;
        self.imprecise |= !is_precise;
        Ok(Amount::Float(floats.ledger.scale.to_f64(units)))
    }

    /// Runs a query about the minimum cuts, at a scale that suits their value.
    pub(crate) fn query<T>(
        &mut self,
        query: impl FnOnce(&mut Core) -> dynmincut_core::Result<T>,
    ) -> Result<T> {
        if self.is_float() {
            self.value()?;
        }
        Ok(query(&mut self.core)?)
    }

    /// Warns if a value since the last call may be off by more than the promised 1e-9.
    #[inline]
    pub(crate) fn warn_if_imprecise(&mut self, py: Python<'_>) -> PyResult<()> {
        if !std::mem::take(&mut self.imprecise) {
            return Ok(());
        }
        let message = c"the weights span too many magnitudes for a graph of this size, so the \
            value may be off by more than a relative 1e-9; rounding them to fewer decimal places \
            makes it exact";
        PyErr::warn(py, &py.get_type::<PyRuntimeWarning>(), message, 1)
    }
}

/// An integer keeps its limit among floats: beyond it, [`Change::read`] has not kept its value.
fn within_limit(amount: Amount) -> Result<Exact> {
    match amount {
        Amount::Int(weight) if weight > MAX_TOTAL_WEIGHT => Err(Error::TooMuchWeight.into()),
        _ => Ok(Exact::of(amount)),
    }
}
