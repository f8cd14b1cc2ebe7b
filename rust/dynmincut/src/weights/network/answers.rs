//! The cuts and flows of a directed network, by its true capacities.

use std::sync::OnceLock;

use dynmincut_core::support::Control;
use dynmincut_core::support::directed::{
    AcyclicFlow, Block, CarryingArc, DirectedCut, INFINITE, Place, Units,
};
use dynmincut_core::{Vertex, Weight};

use super::words::Reading;
use crate::error::Failure;
use crate::weights::Amount;
use crate::weights::exact::{CutSum, Exact};

/// A cut of a network. Later updates do not disturb it.
pub struct NetworkCut {
    cut: DirectedCut<CutSum>,
    reading: Reading,
    value: OnceLock<f64>,
}

impl NetworkCut {
    pub(super) fn new(cut: DirectedCut<CutSum>, reading: Reading) -> Self {
        Self { cut, reading, value: OnceLock::new() }
    }

    /// The total of the arcs, supplies and vertices that it passes through. Floats are summed when this is
    /// first called, and only in the blocks that no earlier cut has summed.
    pub fn value(&self) -> Amount {
        if self.reading.0.is_none() {
            return Amount::Int(self.cut.units());
        }
        Amount::Float(*self.value.get_or_init(|| {
            let mut total = CutSum::default();
            self.cut
                .blocks()
                .for_each(|block| total.include(block.sum.get_or_init(|| sum_of(block))));
            total.value()
        }))
    }

    /// How many vertices the network had.
    pub fn vertex_count(&self) -> usize {
        self.cut.vertex_count()
    }

    /// The number of vertices with the sources.
    pub fn side_len(&self) -> usize {
        self.cut.side_len()
    }

    /// The vertices in one place, in ascending order.
    pub fn vertices(&self, place: Place) -> Result<Vec<Vertex>, Failure> {
        Ok(self.cut.vertices(place)?)
    }

    /// The arcs that it passes through, sorted.
    pub fn edges(&self) -> impl Iterator<Item = (Vertex, Vertex, Amount)> {
        let arcs = self.cut.blocks().flat_map(|block| &block.arcs);
        arcs.map(|&(u, v, capacity)| (u, v, self.reading.amount(capacity)))
    }
}

fn sum_of(block: &Block<CutSum>) -> CutSum {
    let capacities = block.arcs.iter().map(|arc| arc.2).chain(block.others.iter().copied());
    let mut sum = CutSum::default();
    capacities.for_each(|capacity| sum.add(&Exact::float(f64::from_bits(capacity))));
    sum
}

/// A maximum flow without cycles. Later updates do not disturb it.
pub struct NetworkFlow {
    flow: AcyclicFlow,
    reading: Reading,
    control: Control<'static>,
}

impl NetworkFlow {
    pub(super) fn new(flow: AcyclicFlow, reading: Reading, control: Control<'static>) -> Self {
        Self { flow, reading, control }
    }

    /// Whether its amounts are floats.
    pub fn is_float(&self) -> bool {
        self.reading.0.is_some()
    }

    /// There are no more [`Self::arcs`] than this.
    pub fn arc_bound(&self) -> usize {
        self.flow.arc_bound()
    }

    /// The arcs that carry some flow, with how much. Their tails ascend.
    pub fn arcs(&self) -> impl Iterator<Item = (Vertex, Vertex, Amount)> {
        self.flow.arcs().map(|(tail, arc)| (tail, arc.head, self.amount(arc.units, &[arc])))
    }

    /// Visits paths that add up to the flow, each with its amount.
    pub fn for_each_path(
        &self,
        mut visit: impl FnMut(Amount, &[Vertex]) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.flow
            .for_each_path(self.control, |units, arcs, path| visit(self.amount(units, arcs), path))
    }

    /// So many units on these arcs. Units that fill an arc stand for its true capacity.
    #[inline]
    fn amount(&self, units: Weight, arcs: &[CarryingArc]) -> Amount {
        let Some(scale) = self.reading.0 else { return Amount::Int(units) };
        // The bits of positive floats are in their order.
        let least = arcs.iter().map(|arc| arc.capacity).min().unwrap_or(INFINITE);
        let is_full = self.reading.of(least) == units;
        Amount::Float(if is_full { f64::from_bits(least) } else { scale.to_f64(units) })
    }
}
