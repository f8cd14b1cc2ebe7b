//! Cuts up to a value, by the true weights.
//!
//! One scale suits one value at a time, and a listing can span hundreds of magnitudes. So where
//! weights are rounded, the cuts come in *bands*. Each is listed from a mirror at a coarser scale than
//! the last, up to the weight at which that scale caps edges, and each cut is weighed exactly.

use std::cmp::Reverse;
use std::sync::Arc;

use dynmincut_core::support::Control;
use dynmincut_core::{self as core, MAX_TOTAL_WEIGHT, Vertex, Weight};
use dynmincut_io::Number;

use super::decimal::Decimal;
use super::decoder::Decoder;
use super::exact::{CutSum, Exact};
use super::ledger::{Pair, TrueWeights};
use super::listed::{ListedCut, Shape};
use super::mirror::{Direction, Mirror};
use super::parts::id_bound;
use super::scale::{Extent, Scale};
use super::sizes::{Sides, Sizes};
use super::{Amount, Result, WeightedGraph};
use crate::error::Failure;
use crate::memory;

/// A weight of so many digits is within the tolerance when it is off by a unit.
const PRECISE_DIGITS: i32 = 9;

/// The greatest value of a cut that is wanted.
pub struct MaxValue {
    /// `None` for infinity.
    decimal: Option<Decimal>,
    pub(super) float: f64,
}

impl MaxValue {
    /// Fails if the number is negative or NaN. Infinity admits every cut.
    pub fn new(number: Number) -> Result<Self> {
        let decimal = match number {
            Number::Integer(value) if value >= 0 => Some(Decimal::new(value as u64, 0)),
            Number::Float(f64::INFINITY) => None,
            Number::Float(value) if value >= 0.0 => Some(Decimal::from_f64(value)),
            _ => return Err(Failure::BadArgument("max_value must be a number of 0 or more")),
        };
        Ok(Self { float: decimal.as_ref().map_or(f64::INFINITY, Decimal::to_f64_below), decimal })
    }

    pub(super) fn floor(&self, places: i32) -> Weight {
        self.decimal.as_ref().map_or(Weight::MAX, |decimal| decimal.floor(places))
    }

    /// The most units that give no greater float. So a value that was reported is within itself,
    /// even if it had more digits than a float holds.
    pub(super) fn units(&self, scale: Scale) -> Weight {
        let mut units = self.floor(scale.places).min(MAX_TOTAL_WEIGHT);
        // A float holds all but the last 11 bits of a weight.
        for step in (0..=11).rev().map(|bit| 1 << bit) {
            if scale.to_f64(units + step) <= self.float {
                units += step;
            }
        }
        units
    }
}

/// The minimal cuts up to a value, lightest first. After an error it goes on where it was.
pub struct Listing {
    cuts: core::CutsUpTo,
    pub(super) decoder: Decoder,
    pub(super) sizes: Arc<Sizes>,
    control: Control<'static>,
    rounding: Option<Box<Rounding>>,
}

/// What a listing needs if the core has rounded some weights.
struct Rounding {
    max_value: MaxValue,
    sides: core::Sides,
    /// None if the minimum cuts are listed, which the graph's own core tells.
    bands: Option<Bands>,
    last_value: f64,
}

struct Bands {
    extent: Extent,
    /// The band before has given all cuts that are below the cap of this scale.
    earlier_scale: Option<Scale>,
    /// The scale of this band, if another is to come.
    scale: Option<Scale>,
}

impl WeightedGraph {
    /// Lists the minimal cuts up to a value whose sides have at least `min_side` vertices.
    pub fn cuts_up_to(&self, max_value: MaxValue, min_side: usize) -> Result<Listing> {
        let min_side = Number::Integer(min_side.try_into().unwrap_or(i64::MAX));
        self.cuts_up_to_with(max_value, Sides { sources: None, sizes: None, min_side })
    }

    /// As [`Self::cuts_up_to`], with sources and the sizes of vertices.
    pub fn cuts_up_to_with(&self, max_value: MaxValue, sides: Sides) -> Result<Listing> {
        let (sides, sizes) = sides.in_units()?;
        let sizes = Arc::new(sizes);
        let (decoder, control) = (self.decoder()?, self.control());
        // Under the value that was just reported come the very cuts that tie with it. Others may
        // differ by too little for a float to show, and yet be no minimum cuts.
        let minimum = self.reported().filter(|&(_, value)| value == max_value.float);
        let minimum = minimum.map(|(units, _)| units);
        let (Some(floats), Some(weights)) = (&self.floats, decoder.rounded()) else {
            let units = match &self.floats {
                None => max_value.floor(0),
                Some(floats) => minimum.unwrap_or_else(|| max_value.units(floats.ledger.scale)),
            };
            return Ok(Listing {
                cuts: self.core.cuts_up_to_with(units, &sides)?,
                decoder,
                sizes,
                control,
                rounding: None,
            });
        };
        let mut rounding = Rounding { max_value, sides, bands: None, last_value: 0.0 };
        let cuts = match minimum {
            Some(units) => self.core.cuts_up_to_with(units, &rounding.sides)?,
            None => {
                let (extent, _) = weights.survey(f64::INFINITY)?;
                floats.counters.count_copy();
                let places = rounding.first_places(weights, extent, control)?;
                rounding.start_band(weights, extent, places, None)?
            }
        };
        Ok(Listing { cuts, decoder, sizes, control, rounding: Some(Box::new(rounding)) })
    }
}

impl Listing {
    /// The next cut as the core has it, with its true value.
    pub(super) fn next_part(&mut self) -> Result<Option<(core::MinimalCut, Amount)>> {
        for step in 0.. {
            let cut = self.cuts.next().transpose()?;
            let value = match (&cut, self.rounding.as_mut().zip(self.decoder.rounded())) {
                (None, None) => break,
                (Some(cut), None) => Some(self.decoder.amount(cut.value())),
                (Some(cut), Some((rounding, weights))) => rounding.value_if_wanted(cut, weights),
                (None, Some((rounding, weights))) => {
                    let Some(next) = rounding.next_band(weights)? else { break };
                    self.cuts = next;
                    continue;
                }
            };
            if let Some(part) =
                cut.filter(|cut| self.sizes.admits(cut.size(), || cut.side())).zip(value)
            {
                return Ok(Some(part));
            }
            self.control.poll_at(step)?;
        }
        Ok(None)
    }
}

impl Iterator for Listing {
    type Item = Result<ListedCut>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.next_part().transpose()?.map(|(cut, value)| {
            let (decoder, sizes) = (self.decoder.clone(), Arc::clone(&self.sizes));
            ListedCut { value, shape: Shape::Minimal(cut), decoder, sizes }
        }))
    }
}

fn capped_scale(places: i32, extent: Extent) -> Scale {
    Scale::new(places, MAX_TOTAL_WEIGHT / extent.edge_count as Weight)
}

/// It drops as many places as leave the old cap precise for a cut of all the edges.
fn next_places(scale: Scale, extent: Extent) -> i32 {
    let digits = (scale.cap / extent.edge_count as Weight).max(1).ilog10() as i32;
    scale.places - (digits - PRECISE_DIGITS).max(1)
}

/// The lightest edge of a maximum spanning forest, by Kruskal's algorithm. Every cut holds an edge of
/// that forest, so none is lighter.
fn bottleneck(weights: TrueWeights<'_>, control: Control<'_>) -> Result<f64> {
    let (edge_count, id_bound) = (weights.core.edge_count(), id_bound(weights.core));
    memory::require(edge_count * size_of::<(Pair, f64)>() + id_bound * size_of::<Vertex>())?;
    let mut edges = Vec::with_capacity(edge_count);
    for (step, (ends, weight)) in weights.edges().enumerate() {
        control.poll_at(step)?;
        edges.push((ends, weight.to_f64()));
    }
    edges.sort_unstable_by_key(|&(_, weight)| Reverse(weight.to_bits()));
    let (mut parents, mut least) = (Vec::from_iter((0..id_bound).map(Vertex::new)), 0.0);
    for (step, (ends, weight)) in edges.into_iter().enumerate() {
        control.poll_at(step)?;
        let [a, b] = ends.map(|mut v| {
            while parents[v] != v {
                parents[v] = parents[parents[v]];
                v = parents[v];
            }
            v
        });
        if a != b {
            parents[a.max(b)] = a.min(b);
            least = weight;
        }
    }
    Ok(least)
}

impl Rounding {
    /// The places of the first band that can hold a cut. The lightest edges of a similarity graph
    /// may be hundreds of bands below its lightest cut.
    fn first_places(
        &self,
        weights: TrueWeights<'_>,
        extent: Extent,
        control: Control<'_>,
    ) -> Result<i32> {
        // Half of the value leaves room for the last bits of both floats.
        let ends_below = |places: i32, value: f64| {
            places > extent.places_fitting() && {
                let scale = capped_scale(places, extent);
                scale.to_f64(scale.cap) < value / 2.0
            }
        };
        let mut places = extent.places_for_lightest();
        if ends_below(places, self.max_value.float) {
            let least_cut = bottleneck(weights, control)?;
            while ends_below(places, least_cut) {
                places = next_places(capped_scale(places, extent), extent);
            }
        }
        Ok(places)
    }

    /// It rounds up, since a minimal cut is defined by all the edges, however light.
    fn start_band(
        &mut self,
        weights: TrueWeights<'_>,
        extent: Extent,
        places: i32,
        earlier_scale: Option<Scale>,
    ) -> Result<core::CutsUpTo> {
        let scale = match places > extent.places_fitting() {
            true => capped_scale(places, extent),
            false => weights.scale_for(extent, f64::INFINITY)?.0,
        };
        let mirror = Mirror::new(weights, scale, Direction::Up, false)?;
        // No cut that is wanted has more units than this, unless it has a capped edge. The share is
        // for the last bits that a value loses where it is tidied.
        let units = self.max_value.units(scale);
        let rounded = mirror.rounded.error_bound(units.saturating_add(extent.edge_count as Weight));
        let most_units = units.saturating_add(rounded + 1 + (units >> 49));
        let cuts = mirror.core.cuts_up_to_with(most_units.min(scale.cap - 1), &self.sides)?;
        let scale = Some(scale).filter(|scale| scale.is_capped() && most_units >= scale.cap);
        self.bands = Some(Bands { extent, earlier_scale, scale });
        Ok(cuts)
    }

    fn next_band(&mut self, weights: TrueWeights<'_>) -> Result<Option<core::CutsUpTo>> {
        let Some(Bands { extent, scale: Some(scale), .. }) = self.bands else { return Ok(None) };
        self.start_band(weights, extent, next_places(scale, extent), Some(scale)).map(Some)
    }

    /// A cut is wanted if its true value or its reported one is within the bound.
    fn value_if_wanted(
        &mut self,
        cut: &core::MinimalCut,
        weights: TrueWeights<'_>,
    ) -> Option<Amount> {
        let Some(bands) = &self.bands else { return Some(Amount::Float(self.max_value.float)) };
        let edges: Vec<Exact> =
            cut.edges().iter().map(|&(u, v, _)| weights.of_edge(u, v)).collect();
        let units_at = |scale: Scale| {
            let units = edges.iter().map(|weight| Direction::Up.round(&scale, weight).0);
            units.fold(0, Weight::saturating_add)
        };
        if bands.earlier_scale.is_some_and(|earlier| units_at(earlier) < earlier.cap) {
            return None;
        }
        let mut sum = CutSum::default();
        edges.iter().for_each(|weight| sum.add(weight));
        let (value, bound) = (sum.value(), self.max_value.float);
        (value <= bound || sum.truth() <= bound).then(|| {
            // Rounding can swap near ties in their last digits, which the order must not show.
            self.last_value = value.clamp(self.last_value, bound);
            Amount::Float(self.last_value)
        })
    }
}
