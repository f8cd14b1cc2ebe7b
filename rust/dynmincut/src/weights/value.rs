//! Minimum cuts by their true weights.
//!
//! Where the core holds rounded weights, it finds the cut, and the cut is then weighed exactly. That
//! weight is the value. As the core's weights are rounded down, its own value is a lower bound, so
//! the error is at most a unit for each edge of that one cut. Where this is too much, the question
//! is asked again at a finer scale.

use std::sync::Arc;

use dynmincut_core::{self as core, DynamicMinCut as Core, Vertex, Weight};

use super::decoder::Decoder;
use super::exact::CutSum;
use super::floats::Floats;
use super::ledger::TrueWeights;
use super::mirror::Direction;
use super::rounded::{TOLERANCE, is_tolerable};
use super::scale::FEW_EDGES;
use super::witness::Witness;
use super::{Amount, Result, WeightedGraph};
use crate::memory;

/// So many tied cuts are looked through for one whose weight is as it was meant.
const TIES_TO_TRY: usize = 16;

/// The caps of a mirror for a cut, in multiples of the best bound on it. The first leaves room for
/// later questions, and the second has the most digits.
const HEADROOMS: [f64; 2] = [16.0, 1.125];

/// A cut with its true weights.
#[derive(Clone, Debug)]
pub struct WeighedCut {
    /// The total weight of the edges that cross it.
    pub value: Amount,
    /// The vertices of one side.
    pub side: Vec<Vertex>,
    /// Each with its end in `side` first.
    pub edges: Vec<(Vertex, Vertex, Amount)>,
}

impl Floats {
    /// The minimum cut's value, if it takes next to no work.
    #[inline(always)]
    pub(super) fn known_value(&mut self, core: &mut Core) -> Option<f64> {
        let units = core.known_value().filter(|_| !self.can_refine(core))?;
        let value = if self.rounded.is_empty() || units == 0 {
            self.reported.map_or_else(|| self.ledger.scale.to_f64(units), |(_, value)| value)
        } else {
            let witness = self.witness.as_ref().filter(|witness| witness.units == units)?;
            let edges = witness.sum.edge_count as Weight;
            let is_precise = is_tolerable(edges + self.rounded.below_a_unit(), units)
                || self.is_precise(units, edges);
            self.witness.as_mut().filter(|_| is_precise && units < self.ledger.scale.cap)?.value()
        };
        self.reported = Some((units, value));
        Some(value)
    }

    /// Whether a minimum cut of so many units and edges is within the tolerance. Edges below a unit
    /// were rounded up, so each could be hiding a lighter cut, unless the lower mirror denies it.
    fn is_precise(&mut self, units: Weight, edges: Weight) -> bool {
        let raised = self.rounded.below_a_unit();
        let lower = self.lower.as_mut().and_then(|lower| lower.core.known_value());
        let hidden = lower.map_or(raised, |lower| units.saturating_sub(lower));
        is_tolerable(edges + hidden, units)
            || is_tolerable(self.rounded.error_bound(units) + hidden, units)
    }

    /// The minimum cut's value, and whether that is sure to be within the tolerance. It leaves the
    /// core at a scale that suits the value.
    pub(super) fn value(&mut self, core: &mut Core) -> Result<(f64, bool)> {
        self.refine(core)?;
        // A zoom adds places and leaves the value below the cap, so this ends.
        loop {
            let (units, scale) = (core.min_cut_value()?, self.ledger.scale);
            if self.rounded.is_empty() || units == 0 {
                self.reported = Some((units, scale.to_f64(units)));
                return Ok((scale.to_f64(units), true));
            }
            if units >= scale.cap {
                let scale = self.best_scale(core)?;
                self.rescale(core, scale)?;
                continue;
            }
            let witness = match self.witness.take().filter(|witness| witness.units == units) {
                Some(witness) => witness,
                None => self.find_witness(core)?,
            };
            let witness = self.witness.insert(witness);
            let (value, edges) = (witness.value(), witness.sum.edge_count);
            if let Some(lower) = &mut self.lower {
                lower.core.min_cut_value()?;
            }
            let is_precise = self.is_precise(units, edges as Weight);
            if !is_precise && let Some(finer) = scale.zoomed(value, edges, core.edge_count()) {
                self.rescale(core, finer)?;
            } else if !is_precise && self.lower.is_none() && self.rounded.below_a_unit() > 0 {
                self.lower = Some(Box::new(self.mirror_at(core, scale, Direction::Down)?));
            } else {
                self.reported = Some((units, value));
                return Ok((value, is_precise));
            }
        }
    }

    fn find_witness(&mut self, core: &mut Core) -> Result<Witness> {
        self.counters.weighed_cuts += 1;
        let mut witness = Witness::of(core.min_cut()?, self.of_core(core));
        // An edge of 0.30000000000000004 ties with one of 0.3, which is then the value.
        if witness.sum.is_one_untidy_edge() && core.edge_count() <= FEW_EDGES {
            for cut in core.min_cuts()?.take(TIES_TO_TRY) {
                let mut other = Witness::of(cut, self.of_core(core));
                if other.value() < witness.value() {
                    witness = other;
                }
            }
        }
        Ok(witness)
    }

    /// A cut that `find` gives, on the core or on a mirror at a scale that suits it, and whether it
    /// is sure to be within the tolerance.
    fn lightest_cut(
        &mut self,
        core: &mut Core,
        mut find: impl FnMut(&mut Core) -> core::Result<core::Cut>,
    ) -> Result<(WeighedCut, bool)> {
        // A capped core serves the minimum cut, and seldom a heavier one.
        if self.spare.is_none() && self.ledger.scale.is_capped() {
            self.spare = Some(Box::new(self.mirror(core, None, Direction::Down)?));
        }
        // In a small graph a finer scale costs nothing, and tells apart what a float can.
        let wanted = if core.edge_count() <= FEW_EDGES { 4.0 * f64::EPSILON } else { TOLERANCE };
        let (mut bound, mut places) = (f64::INFINITY, i32::MIN);
        loop {
            self.counters.weighed_cuts += 1;
            let (mut cut, scale, raised) = match &mut self.spare {
                Some(spare) => (find(&mut spare.core)?, spare.scale, 0),
                None => (find(core)?, self.ledger.scale, self.rounded.below_a_unit()),
            };
            let lower = scale.to_f64(cut.value.saturating_sub(raised));
            if self.spare.as_ref().is_some_and(|it| it.core.edge_count() < core.edge_count()) {
                cut.edges = edges_leaving(core, &cut.side)?;
            }
            claim_weighing(&cut)?;
            let cut = self.of_core(core).weigh(cut, None);
            let value = cut.value.to_f64();
            if value - lower <= value * wanted {
                return Ok((cut, true));
            }
            bound = bound.min(value);
            let mut finer = None;
            for headroom in HEADROOMS {
                if finer.is_none() {
                    let scale = self.of_core(core).mirror_scale(Some(bound * headroom))?;
                    finer = Some(scale).filter(|scale| scale.places > places);
                }
            }
            let Some(scale) = finer else { return Ok((cut, value - lower <= value * TOLERANCE)) };
            (self.spare, places) = (None, scale.places);
            self.spare = Some(Box::new(self.mirror_at(core, scale, Direction::Down)?));
        }
    }
}

fn claim_weighing(cut: &core::Cut) -> Result<()> {
    memory::require(cut.edges.len() * size_of::<(Vertex, Vertex, Amount)>())
}

/// The edges that leave a side, sorted, each with its end in the side first.
pub(super) fn edges_leaving(core: &Core, side: &[Vertex]) -> Result<Vec<(Vertex, Vertex, Weight)>> {
    memory::require(size_of_val(side))?;
    if side.is_empty() || side.len() == core.vertex_count() {
        return Ok(Vec::new());
    }
    let mut cut = core.cut_of_side(side.to_vec())?;
    if cut.side.binary_search(&side[0]).is_err() {
        cut.edges.iter_mut().for_each(|(u, v, _)| std::mem::swap(u, v));
        cut.edges.sort_unstable();
    }
    Ok(cut.edges)
}

impl TrueWeights<'_> {
    /// Cuts that tie with the `minimum` in units share its value, as far as the tolerance allows.
    /// But a cut of one edge always has that edge's weight.
    pub(super) fn weigh(self, cut: core::Cut, minimum: Option<f64>) -> WeighedCut {
        let mut sum = CutSum::default();
        let weigh = |&(u, v, _): &(Vertex, Vertex, Weight)| {
            let weight = self.of_edge(u, v);
            sum.add(&weight);
            (u, v, Amount::Float(weight.to_f64()))
        };
        let edges = cut.edges.iter().map(weigh).collect();
        let own = sum.value();
        let shared = minimum.filter(|it| sum.edge_count > 1 && (own - it).abs() <= own * TOLERANCE);
        WeighedCut { value: Amount::Float(shared.unwrap_or(own)), side: cut.side, edges }
    }
}

/// Every minimum cut once. Later updates do not disturb it.
pub struct MinCuts {
    cuts: core::MinCuts,
    decoder: Decoder,
    minimum: f64,
}

impl Iterator for MinCuts {
    type Item = WeighedCut;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.decoder.cut(self.cuts.next()?, Some(self.minimum)))
    }
}

impl WeightedGraph {
    /// The minimum cut's value, if it takes next to no work.
    #[inline(always)]
    pub fn known_value(&mut self) -> Option<Amount> {
        match &mut self.floats {
            None => self.core.known_value().map(Amount::Int),
            Some(floats) => floats.known_value(&mut self.core).map(Amount::Float),
        }
    }

    /// The value of a minimum cut.
    #[inline]
    pub fn value(&mut self) -> Result<Amount> {
        if let Some(value) = self.known_value() {
            return Ok(value);
        }
        let Some(floats) = &mut self.floats else {
            return Ok(Amount::Int(self.core.min_cut_value()?));
        };
        let (value, is_precise) = floats.value(&mut self.core)?;
        self.imprecise |= !is_precise;
        Ok(Amount::Float(value))
    }

    /// Runs a query about the minimum cuts, at a scale that suits their value.
    pub fn query<T>(&mut self, query: impl FnOnce(&mut Core) -> core::Result<T>) -> Result<T> {
        if self.is_float() {
            self.value()?;
        }
        Ok(query(&mut self.core)?)
    }

    /// Some minimum cut. Its value is [`Self::value`].
    pub fn min_cut(&mut self) -> Result<WeighedCut> {
        self.query(|_| Ok(()))?;
        let floats = self.floats.as_ref().filter(|floats| !floats.rounded.is_empty());
        let is_current = |(floats, it): &(&Floats, &Witness)| {
            it.units > 0 && floats.reported.is_some_and(|(units, _)| units == it.units)
        };
        let cut = match floats.and_then(|it| Some((&**it, it.witness.as_ref()?))).filter(is_current)
        {
            Some((_, witness)) => self.core.cut_of_side(witness.side.clone())?,
            None => self.core.min_cut()?,
        };
        self.weigh(cut, None)
    }

    /// A minimum cut whose smaller side is as large as can be.
    pub fn balanced_min_cut(&mut self) -> Result<WeighedCut> {
        let cut = self.query(Core::balanced_min_cut)?;
        self.weigh(cut, self.reported().map(|(_, value)| value))
    }

    /// All minimum cuts of the graph as it is now.
    pub fn min_cuts(&mut self) -> Result<MinCuts> {
        let cuts = self.query(Core::min_cuts)?;
        let minimum = self.reported().map_or(0.0, |(_, value)| value);
        Ok(MinCuts { cuts, decoder: self.decoder()?, minimum })
    }

    /// The cactus of all minimum cuts, with their value.
    pub fn cactus(&mut self) -> Result<(core::Cactus, Amount)> {
        let cactus = self.query(Core::cactus)?;
        let value = self.reported().map_or(Amount::Int(cactus.value()), |it| Amount::Float(it.1));
        Ok((cactus, value))
    }

    /// The value of a lightest cut between two vertices.
    pub fn connectivity(&mut self, u: Vertex, v: Vertex) -> Result<Amount> {
        if self.make_exact()?.is_none() {
            return Ok(self.cut_between(u, v)?.value);
        }
        let units = self.core.connectivity(u, v)?;
        Ok(self.exact_decoder().amount(units))
    }

    /// The lightest of some family of cuts. `find` may be run several times, on the core or on a
    /// mirror with the same vertices, which is kept and follows the updates.
    pub(super) fn lightest_cut(
        &mut self,
        mut find: impl FnMut(&mut Core) -> core::Result<core::Cut>,
    ) -> Result<WeighedCut> {
        let is_exact = self.make_exact()?.is_some();
        let Some(floats) = self.floats.as_mut().filter(|_| !is_exact) else {
            self.floats.iter_mut().for_each(|floats| floats.spare = None);
            let cut = find(&mut self.core)?;
            return self.weigh(cut, None);
        };
        let (cut, is_precise) = floats.lightest_cut(&mut self.core, find)?;
        self.imprecise |= !is_precise;
        Ok(cut)
    }

    /// For a cut of the core as it is now.
    pub(super) fn weigh(&self, cut: core::Cut, minimum: Option<f64>) -> Result<WeighedCut> {
        claim_weighing(&cut)?;
        Ok(match self.floats.as_ref().filter(|floats| !floats.rounded.is_empty()) {
            Some(floats) => floats.of_core(&self.core).weigh(cut, minimum),
            None => self.exact_decoder().cut(cut, None),
        })
    }

    /// The minimum cut of a graph of floats in units and as it was reported, if it still holds.
    pub(super) fn reported(&self) -> Option<(Weight, f64)> {
        self.floats.as_ref()?.reported
    }

    fn exact_decoder(&self) -> Decoder {
        self.floats.as_ref().map_or(Decoder::Integers, |it| Decoder::Exact(it.ledger.scale))
    }

    /// Where weights are rounded, it holds a copy of the graph.
    pub(super) fn decoder(&self) -> Result<Decoder> {
        let Some(floats) = self.floats.as_ref().filter(|floats| !floats.rounded.is_empty()) else {
            return Ok(self.exact_decoder());
        };
        Ok(Decoder::Rounded(Arc::new((self.core.snapshot()?, floats.ledger.try_clone()?))))
    }
}
