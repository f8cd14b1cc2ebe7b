//! What fixed point cannot hold: the true weights of the edges that the core has rounded.

use std::sync::Arc;

use dynmincut_core::unstable::Control;
use dynmincut_core::{Vertex, Weight};
use foldhash::{HashMap, HashMapExt};

use super::amount::Amount;
use super::exact::Exact;
use super::scale::Scale;
use crate::error::Failure;

pub(super) type Pair = [Vertex; 2];

pub(super) fn pair(u: Vertex, v: Vertex) -> Pair {
    [u.min(v), u.max(v)]
}

/// An edge that is not listed weighs exactly its units. Weights of few digits are never listed.
#[derive(Clone)]
pub(super) struct Ledger {
    pub(super) scale: Scale,
    /// Shared with running iterators over cuts, and copied if it changes under one.
    entries: Arc<HashMap<Pair, Exact>>,
    /// How many entries have between `2^i` and `2^(i+1)` units.
    by_size: [usize; 64],
    /// A scale with this many places would hold every entry exactly.
    places_needed: i32,
}

impl Ledger {
    pub(super) fn new(scale: Scale) -> Self {
        Self { scale, entries: Arc::default(), by_size: [0; 64], places_needed: i32::MIN }
    }

    pub(super) fn with_capacity(scale: Scale, capacity: usize) -> Self {
        Self { entries: Arc::new(HashMap::with_capacity(capacity)), ..Self::new(scale) }
    }

    /// The ledger of those of the weights that need an entry.
    pub(super) fn of(
        scale: Scale,
        mut weights: HashMap<Pair, Exact>,
        control: Control<'_>,
    ) -> Result<Self, Failure> {
        let mut ledger = Self::new(scale);
        let (mut step, mut outcome) = (0, Ok(()));
        weights.retain(|_, weight| {
            step += 1;
            outcome = outcome.and_then(|()| control.poll_at(step));
            outcome.is_err() || ledger.count(weight)
        });
        outcome?;
        if weights.len() < weights.capacity() / 4 {
            weights.shrink_to_fit();
        }
        ledger.entries = Arc::new(weights);
        Ok(ledger)
    }

    /// Counts a weight in, if it needs an entry.
    fn count(&mut self, weight: &Exact) -> bool {
        let (units, is_exact) = self.scale.round(&weight.sum);
        if is_exact && !weight.has_dust() {
            return false;
        }
        self.by_size[units.ilog2() as usize] += 1;
        self.places_needed = self.places_needed.max(weight.sum.places());
        true
    }

    pub(super) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub(super) fn len(&self) -> usize {
        self.entries.len()
    }

    pub(super) fn places_needed(&self) -> i32 {
        self.places_needed
    }

    /// The true weight of an edge that the core holds as `units`.
    pub(super) fn exact(&self, u: Vertex, v: Vertex, units: Weight) -> Exact {
        match self.entries.get(&pair(u, v)) {
            Some(weight) => weight.clone(),
            None => Exact::new(self.scale.to_decimal(units)),
        }
    }

    /// Units that the true weight of an edge held as `units` is not below.
    pub(super) fn lower_bound(&self, u: Vertex, v: Vertex, units: Weight) -> Weight {
        units - Weight::from(self.entries.contains_key(&pair(u, v)))
    }

    pub(super) fn record(&mut self, u: Vertex, v: Vertex, weight: Exact) {
        let old = if self.count(&weight) {
            Arc::make_mut(&mut self.entries).insert(pair(u, v), weight)
        } else if self.entries.contains_key(&pair(u, v)) {
            Arc::make_mut(&mut self.entries).remove(&pair(u, v))
        } else {
            None
        };
        if let Some(old) = old {
            self.by_size[self.scale.round(&old.sum).0.ilog2() as usize] -= 1;
        }
        if self.is_empty() {
            self.places_needed = i32::MIN;
        }
    }

    /// By how many units the true minimum can differ from a minimum of `value` units, which is
    /// below the cap.
    ///
    /// An entry is off by half a unit at most, or by one if it was raised to 1. A cut of `h` units
    /// is off by at most `e(h)`, the error of as many of the smallest entries as fit into `h`. As
    /// `e` grows no faster than `h`, no cut is truly lighter than `value - e(value)`.
    pub(super) fn error_bound(&self, value: Weight) -> f64 {
        let mut room = value as f64;
        let mut error = 0.0;
        for (bits, &count) in self.by_size.iter().enumerate() {
            let size = (1u64 << bits) as f64;
            let taken = (count as f64).min(room / size);
            error += if bits == 0 { taken } else { taken / 2.0 };
            room -= taken * size;
            if room <= 0.0 {
                break;
            }
        }
        error
    }
}

/// Turns the core's units back into weights, as they were when this was made.
#[derive(Clone)]
pub struct Decoder(Option<(Scale, Arc<HashMap<Pair, Exact>>)>);

impl Decoder {
    pub(super) fn new(ledger: Option<&Ledger>) -> Self {
        Self(ledger.map(|ledger| (ledger.scale, Arc::clone(&ledger.entries))))
    }

    pub fn value(&self, units: Weight) -> Amount {
        match &self.0 {
            None => Amount::Int(units),
            Some((scale, _)) => Amount::Float(scale.to_f64(units)),
        }
    }

    pub fn weight(&self, u: Vertex, v: Vertex, units: Weight) -> Amount {
        match self.entry(u, v) {
            Some(weight) => Amount::Float(weight.to_f64()),
            None => self.value(units),
        }
    }

    /// The true weight in full, if the graph is one of floats.
    pub fn exact(&self, u: Vertex, v: Vertex, units: Weight) -> Option<Exact> {
        let (scale, _) = self.0.as_ref()?;
        let listed = self.entry(u, v).cloned();
        Some(listed.unwrap_or_else(|| Exact::new(scale.to_decimal(units))))
    }

    fn entry(&self, u: Vertex, v: Vertex) -> Option<&Exact> {
        self.0.as_ref()?.1.get(&pair(u, v))
    }
}
