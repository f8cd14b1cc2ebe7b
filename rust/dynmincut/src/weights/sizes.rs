//! The sizes of the vertices of a listing, over the core's integers.
//!
//! As with weights, a float stands for the decimal that it prints as, and a side's size is the exact
//! sum of those. The core adds up 92 bits, which hold 27 digits. Sizes that span more are rounded up,
//! and a side whose size that could change is added up anew. Setting up takes O(n) time.

use dynmincut_core::{self as core, Error, MAX_TOTAL_WEIGHT, Vertex};
use dynmincut_io::Number;

use super::decimal::Decimal;
use super::{Amount, Result};
use crate::error::Failure;
use crate::memory;

/// The decimal digits that the total may have. The rest of the core's range takes the rounding.
const TOTAL_DIGITS: i32 = 27;

/// Which sides a listing is to give.
pub struct Sides {
    /// If given, a cut's side is what it parts from all of these.
    pub sources: Option<Vec<Vertex>>,
    /// The size of each vertex. Those of a vertex that comes several times add up.
    pub sizes: Option<Vec<(Vertex, Amount)>>,
    /// The least size of a side.
    pub min_side: Number,
}

/// Turns the core's sizes into true ones.
#[derive(Default)]
pub(super) struct Sizes {
    /// A unit is `10^-places`; `None` for integers.
    places: Option<i32>,
    /// How many sizes were rounded up, each by less than a unit.
    rounded: u128,
    /// All sizes by vertex, if any was rounded.
    exact: Vec<(Vertex, Amount)>,
    min_side: f64,
}

impl Sides {
    pub(super) fn in_units(self) -> Result<(core::Sides, Sizes)> {
        let (mut sides, mut sizes) = (core::Sides::default(), Sizes::default());
        if self.sources.as_ref().is_some_and(Vec::is_empty) {
            return Err(Failure::BadArgument("sources must have at least one vertex"));
        }
        sides.sources = self.sources.unwrap_or_default();
        if let Some(given) = self.sizes {
            sides.sizes = Some(sizes.take(given)?.into());
        }
        (sizes.min_side, sides.min_side) = match self.min_side {
            Number::Integer(least) if least >= 0 => (least as f64, least as u128),
            Number::Float(least) if least >= 0.0 => (least, least.ceil() as u128),
            _ => return Err(Failure::BadArgument("min_side must be a number of 0 or more")),
        };
        if let Some(places) = sizes.places {
            // The least units that are reported as `min_side` or more, so that a size passes itself.
            let mut too_few = None;
            for step in (0..=core::Sides::MAX_TOTAL_SIZE.ilog2()).rev().map(|bit| 1 << bit) {
                let units = too_few.map_or(step - 1, |units: u128| units + step);
                too_few =
                    Some(units).filter(|&units| to_f64(units, places) < sizes.min_side).or(too_few);
            }
            sides.min_side = too_few.map_or(0, |units| units + 1);
        }
        Ok((sides, sizes))
    }
}

impl Sizes {
    /// Chooses the unit, and gives the units of each vertex.
    fn take(&mut self, mut given: Vec<(Vertex, Amount)>) -> Result<Vec<u128>> {
        let id_bound = given.iter().map(|(v, _)| v.index() + 1).max().unwrap_or(0);
        memory::require(2 * id_bound * size_of::<u128>())?;
        let (mut total, mut places) = (0.0, i32::MIN);
        for &(_, size) in given.iter().filter(|(_, size)| !size.is_zero()) {
            if matches!(size, Amount::Int(size) if size > MAX_TOTAL_WEIGHT) {
                return Err(Error::TooMuchWeight.into());
            }
            (total, places) = (total + size.to_f64(), places.max(decimal(size).places()));
        }
        if total == f64::INFINITY {
            return Err(Failure::BeyondLargestFloat);
        }
        if given.iter().any(|(_, size)| matches!(size, Amount::Float(_))) {
            let fitting = (f64::from(TOTAL_DIGITS) - total.log10()).floor() as i32;
            self.places = Some(if total > 0.0 { places.min(fitting) } else { 0 });
        }
        let mut units = vec![0; id_bound];
        for &(v, size) in given.iter().filter(|(_, size)| !size.is_zero()) {
            let size = decimal(size);
            let places = self.places.unwrap_or(0);
            units[v] += match u32::try_from(places - size.places()) {
                Ok(zeros) => u128::from(size.floor(size.places())) * 10_u128.pow(zeros),
                Err(_) => {
                    self.rounded += 1;
                    size.ceil(places).into()
                }
            };
        }
        if self.places.is_none() && units.iter().sum::<u128>() > MAX_TOTAL_WEIGHT.into() {
            return Err(Error::TooMuchWeight.into());
        }
        if self.rounded > 0 {
            given.sort_unstable_by_key(|&(v, _)| v);
            self.exact = given;
        }
        Ok(units)
    }

    /// The size of a side of so many units: an integer, or the float that is nearest to it.
    pub(super) fn of(&self, units: u128, side: impl FnOnce() -> Vec<Vertex>) -> Amount {
        let Some(places) = self.places else { return Amount::Int(units as u64) };
        let most = to_f64(units, places);
        if self.rounded == 0 || to_f64(units.saturating_sub(self.rounded), places) == most {
            return Amount::Float(most);
        }
        let own = |v: Vertex| {
            let from = &self.exact[self.exact.partition_point(|entry| entry.0 < v)..];
            from.iter().take_while(move |entry| entry.0 == v)
        };
        let sizes = side().into_iter().flat_map(own).map(|&(_, size)| decimal(size));
        Amount::Float(sizes.fold(Decimal::default(), |sum, size| sum.plus(&size)).to_f64())
    }

    /// Whether a cut that the core lists is large enough without the rounding too.
    #[inline]
    pub(super) fn admits(&self, units: u128, side: impl FnOnce() -> Vec<Vertex>) -> bool {
        self.rounded == 0 || self.min_side == 0.0 || self.of(units, side).to_f64() >= self.min_side
    }
}

fn decimal(size: Amount) -> Decimal {
    match size {
        Amount::Int(size) => Decimal::new(size, 0),
        Amount::Float(size) => Decimal::from_f64(size),
    }
}

fn to_f64(units: u128, places: i32) -> f64 {
    const SPLIT: u128 = 10_u128.pow(18);
    let low = Decimal::new((units % SPLIT) as u64, -places);
    Decimal::new((units / SPLIT) as u64, 18 - places).plus(&low).to_f64()
}
