//! From the core's units back to the user's weights, for results that outlive an update.

use std::sync::Arc;

use dynmincut_core::{self as core, DynamicMinCut as Core, Vertex, Weight};

use super::ledger::{Ledger, TrueWeights};
use super::scale::Scale;
use super::{Amount, WeighedCut};

/// Turns cuts in units into true ones, as the weights were when this was made.
#[derive(Clone)]
pub(super) enum Decoder {
    Integers,
    Exact(Scale),
    Rounded(Arc<(Core, Ledger)>),
}

impl Decoder {
    pub(super) fn rounded(&self) -> Option<TrueWeights<'_>> {
        let Self::Rounded(copy) = self else { return None };
        Some(TrueWeights { core: &copy.0, ledger: &copy.1 })
    }

    /// The weight of so many units of the graph's own scale.
    #[inline]
    pub(super) fn amount(&self, units: Weight) -> Amount {
        match self {
            Self::Integers => Amount::Int(units),
            Self::Exact(scale) => Amount::Float(scale.to_f64(units)),
            Self::Rounded(copy) => Amount::Float(copy.1.scale.to_f64(units)),
        }
    }

    #[inline]
    pub(super) fn edge(&self, (u, v, units): (Vertex, Vertex, Weight)) -> (Vertex, Vertex, Amount) {
        let rounded = |weights: TrueWeights<'_>| Amount::Float(weights.of_edge(u, v).to_f64());
        (u, v, self.rounded().map_or_else(|| self.amount(units), rounded))
    }

    pub(super) fn cut(&self, cut: core::Cut, minimum: Option<f64>) -> WeighedCut {
        if let Some(weights) = self.rounded() {
            return weights.weigh(cut, minimum);
        }
        let edges = cut.edges.iter().map(|&edge| self.edge(edge)).collect();
        WeighedCut { value: self.amount(cut.value), side: cut.side, edges }
    }
}
