//! Where a graph is strong, for weights of either kind.
//!
//! While the core holds every weight exactly, it answers, with k rounded up to whole units. Otherwise
//! its scale, which serves the minimum cut, may prove nothing about k. The answer then comes from a
//! mirror, rounded from the true weights for that very question.

mod bands;
mod clusters;
mod hierarchy;
mod tree;
mod watch;

use dynmincut_core::support::Control;
use dynmincut_core::{DynamicMinCut as Core, MAX_TOTAL_WEIGHT, Options, Vertex, Weight};

pub use self::clusters::ClusterPiece;
pub use self::hierarchy::Hierarchy;
pub use self::tree::CutTree;
pub use self::watch::Watch;
use super::mirror::Direction;
use super::rounded::{TOLERANCE, is_tolerable};
use super::scale::{FEW_EDGES, Scale};
use super::{Amount, Change, Exact, Result, WeightedGraph};
use crate::error::Failure;
use crate::memory;

/// No cut has this many units.
const BEYOND_ALL: Weight = MAX_TOTAL_WEIGHT + 1;

/// A k for k-edge-connected subgraphs: positive and finite.
#[derive(Clone, Copy, Debug)]
pub struct Level(Amount);

impl Level {
    /// Fails unless k is positive and finite.
    pub fn new(k: impl Into<dynmincut_io::Number>) -> Result<Self> {
        match Change::new(k) {
            Ok(Change { amount, negative: false }) if !amount.is_zero() => Ok(Self(amount)),
            _ => Err(Failure::BadArgument("k must be a positive, finite number")),
        }
    }

    /// A float that is not below it.
    fn cap(self) -> f64 {
        self.0.to_f64().next_up()
    }

    /// What it is compared with in a result: the bits of a float, which rise with it, or units.
    fn key(self, is_float: bool) -> Weight {
        if is_float { self.0.to_f64().to_bits() } else { self.units(None) }
    }

    /// The fewest units that reach it, at the scale of a graph of floats or in a graph of integers.
    /// A cut reaches a float if the float that is reported for it does, so a value can be fed back.
    pub(super) fn units(self, scale: Option<Scale>) -> Weight {
        let places = scale.map_or(0, |scale| scale.places);
        let mut units = Exact::of(self.0).decimal().ceil(places).min(BEYOND_ALL);
        if let (Some(scale), Amount::Float(k)) = (scale, self.0) {
            // Only the bits beyond a float's 53 can be lost, but subnormal floats have fewer.
            let lost_bits = if k.is_normal() { (units >> 52 | 1).ilog2() } else { units.ilog2() };
            for step in (0..=lost_bits).rev().map(|bit| 1 << bit) {
                if step < units && scale.to_f64(units - step) >= k {
                    units -= step;
                }
            }
        }
        units
    }
}

/// The memory guard, for a result that has outlived its graph.
fn guard() -> Control<'static> {
    Control::new(&memory::guarded(Options::default()))
}

/// Every vertex is below this.
pub(super) fn id_bound(core: &Core) -> usize {
    core.vertices().last().map_or(0, |last| last.index() + 1)
}

impl WeightedGraph {
    /// The k-edge-connected subgraphs, the largest first.
    pub fn k_edge_subgraphs(&mut self, k: Level) -> Result<Vec<Vec<Vertex>>> {
        let is_exact = self.make_exact()?.is_some();
        let own_units = match self.reported() {
            Some((units, value)) if k.0 == Amount::Float(value) => Some(units),
            _ if is_exact => Some(k.units(self.scale())),
            _ => self.units_that_lose_no_subgraph(k),
        };
        if let Some(units) = own_units {
            return Ok(self.core.k_edge_subgraphs(units)?);
        }
        // Rounding up loses no subgraph, but may pass one that falls short of k by a hair.
        let mirror = self.mirror(Some(k.cap()), Direction::Up)?;
        let units = k.units(Some(mirror.scale));
        let sets = mirror.core.k_edge_subgraphs(units)?;
        if !sets.is_empty() && !mirror.rounded.vouches_for(units) {
            // Rounding down passes none, so it shows whether the hair is within the tolerance.
            drop(mirror);
            let lower = self.mirror(Some(k.cap()), Direction::Down)?;
            let lower =
                lower.core.k_edge_subgraphs(units - (units as f64 * TOLERANCE) as Weight)?;
            memory::require(id_bound(&self.core) * size_of::<Option<u32>>())?;
            let mut home = vec![None; id_bound(&self.core)];
            (lower.iter().zip(0u32..))
                .for_each(|(set, id)| set.iter().for_each(|v| home[v.index()] = Some(id)));
            let is_inside = |set: &Vec<Vertex>| {
                set.iter().all(|&v| home[v].is_some() && home[v] == home[set[0]])
            };
            self.imprecise |= !sets.iter().all(is_inside);
        }
        Ok(sets)
    }

    /// A k for the graph's own rounded core, lowered by all that a cut can have lost, if that is
    /// within the tolerance. A small graph does better with a mirror, which may be exact.
    fn units_that_lose_no_subgraph(&self, k: Level) -> Option<Weight> {
        let floats = self.floats.as_ref().filter(|_| self.core.edge_count() > FEW_EDGES)?;
        let units = k.units(Some(floats.ledger.scale));
        let error = floats.rounded.error_bound(units) + (units >> 49);
        // What is passed may be short of k by the error, and have gained as much by rounding.
        (units <= floats.ledger.scale.cap && is_tolerable(2 * error, units)).then(|| units - error)
    }
}
