//! Where a graph is strong, for weights of either kind.
//!
//! While the core holds every weight exactly, it answers, with k rounded up to whole units. Otherwise
//! its scale, which serves the minimum cut, proves nothing about k. The answer then comes from a
//! [`Mirror`]: a second graph, rounded from the true weights for that very question.

mod clusters;
mod hierarchy;
mod mirror;
mod watch;

use dynmincut_core::{MAX_TOTAL_WEIGHT, Vertex, Weight};

pub use self::clusters::Piece;
pub use self::hierarchy::Hierarchy;
pub(super) use self::mirror::Mirrors;
use self::mirror::{Direction, Edges, Mirror};
pub use self::watch::Watch;
use super::rounded::TOLERANCE;
use super::{Amount, Change, Decimal, Exact, Result, WeightedGraph};
use crate::error::Failure;

/// No cut has this many units.
const BEYOND_ALL: Weight = MAX_TOTAL_WEIGHT + 1;

/// A k for k-edge-connected subgraphs: positive and finite.
#[derive(Clone, Copy, Debug)]
pub struct Level(Amount);

impl Level {
    pub fn new(k: impl Into<dynmincut_io::Number>) -> Result<Self> {
        match Change::new(k) {
            Ok(Change { amount, negative: false }) if !amount.is_zero() => Ok(Self(amount)),
            _ => Err(Failure::BadArgument("k must be a positive, finite number")),
        }
    }

    fn decimal(self) -> Decimal {
        Exact::of(self.0).sum
    }

    /// The fewest units that reach it.
    fn units(self, places: i32) -> Weight {
        self.decimal().ceil(places).min(BEYOND_ALL)
    }
}

impl WeightedGraph {
    /// The k-edge-connected subgraphs, the largest first.
    pub fn k_edge_subgraphs(&mut self, k: Level) -> Result<Vec<Vec<Vertex>>> {
        if let Some(places) = self.make_exact()? {
            return Ok(self.core.k_edge_subgraphs(k.units(places))?);
        }
        // Rounding up loses no subgraph, but may pass one that falls short of k by a hair.
        let edges = self.true_edges()?;
        let mirror = Mirror::new(&edges, Some(k.decimal()), Direction::Up)?;
        let units = k.units(mirror.places);
        let sets = mirror.core.k_edge_subgraphs(units)?;
        if !sets.is_empty() && !mirror.rounded.vouches_for(units) {
            // Rounding down passes none, so it shows whether the hair is within the tolerance.
            drop(mirror);
            let lower = Mirror::new(&edges, Some(k.decimal()), Direction::Down)?;
            let lower =
                lower.core.k_edge_subgraphs(units - (units as f64 * TOLERANCE) as Weight)?;
            let mut home = vec![None; edges.id_bound];
            (lower.iter().zip(0u32..))
                .for_each(|(set, id)| set.iter().for_each(|v| home[v.index()] = Some(id)));
            let is_inside = |set: &Vec<Vertex>| {
                set.iter().all(|&v| home[v].is_some() && home[v] == home[set[0]])
            };
            self.imprecise |= !sets.iter().all(is_inside);
        }
        Ok(sets)
    }

    /// The decimal places of a unit, if the core holds every weight exactly.
    #[inline]
    fn exact_places(&self) -> Option<i32> {
        match &self.floats {
            None => Some(0),
            Some(floats) => floats.ledger.is_empty().then_some(floats.ledger.scale.places),
        }
    }

    /// The same, after going over to a finer scale if there is room for one.
    fn make_exact(&mut self) -> Result<Option<i32>> {
        if let Some(floats) = &mut self.floats {
            floats.refine(&mut self.core)?;
        }
        Ok(self.exact_places())
    }

    fn true_edges(&self) -> Result<Edges> {
        let ledger = &self.floats.as_ref().expect("integers are exact").ledger;
        Edges::of(&self.core, |u, v, units| ledger.exact(u, v, units).sum)
    }
}
