//! The last minimum cut of a graph of rounded floats, with its exact weight.

use dynmincut_core::{self as core, DynamicMinCut as Core, Held, Vertex, Weight};

use super::exact::{CutSum, Exact};
use super::ledger::{Pair, TrueWeights};

/// The cut whose weight was last reported as the minimum. It follows the updates, so it is found
/// anew only when another cut has become lighter.
#[derive(Clone)]
pub(super) struct Witness {
    /// Sorted.
    pub(super) side: Vec<Vertex>,
    pub(super) units: Weight,
    pub(super) sum: CutSum,
    /// The sum as it is reported, once that is known.
    value: Option<f64>,
}

impl Witness {
    pub(super) fn of(cut: core::Cut, weights: TrueWeights<'_>) -> Self {
        let sum = weights.sum(cut.edges.iter().map(|&(u, v, _)| (u, v)));
        Self { side: cut.side, units: cut.value, sum, value: None }
    }

    pub(super) fn value(&mut self) -> f64 {
        *self.value.get_or_insert_with(|| self.sum.value())
    }

    #[inline(always)]
    pub(super) fn follow(&mut self, core: &Core, ends: Pair, change: [(Held, &Exact); 2]) {
        let places = ends.map(|end| self.side.binary_search(&end));
        if let [Ok(_), Err(place)] | [Err(place), Ok(_)] = places {
            self.cross(core, ends[usize::from(places[0].is_ok())], place, change);
        }
    }

    fn cross(&mut self, core: &Core, outer: Vertex, place: usize, change: [(Held, &Exact); 2]) {
        let [(before, old), (after, new)] = change;
        if before.units == 0 && after.units > 0 && core.degree(outer) == after.units {
            // A vertex that gets its first edge goes with its neighbour.
            return self.side.insert(place, outer);
        }
        self.units = self.units - before.units + after.units;
        self.sum.remove(old);
        self.sum.add(new);
        self.value = None;
    }

    /// Follows the removal of a vertex that has lost its edges.
    pub(super) fn forget(&mut self, v: Vertex) {
        if let Ok(place) = self.side.binary_search(&v) {
            self.side.remove(place);
        }
    }
}
