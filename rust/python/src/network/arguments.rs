//! Supplies and vertex capacities, as Python gives them.

use dynmincut::Number;
use dynmincut::bindings::{VertexAmounts, VertexLimits, push};
use dynmincut_core::Vertex;
use pyo3::prelude::*;

use crate::error::OrRaise;
use crate::interrupt;
use crate::labels::{Key, Labels};
use crate::vertex_numbers::{Owners, Quantity, Values, VertexNumbers};

pub(super) const SUPPLY: Quantity =
    Quantity { names: ["supply", "supply"], may_be_negative: true, may_be_infinite: true };

const LIMITS: Quantity = Quantity {
    names: ["vertex_capacities", "capacity"],
    may_be_negative: false,
    may_be_infinite: true,
};

/// A key that is no vertex yet becomes one: a project that needs no other still has its profit.
pub(super) fn by_vertex(
    py: Python<'_>,
    numbers: &VertexNumbers<'_>,
    labels: &mut Labels,
) -> PyResult<VertexAmounts> {
    let mut owners = Vec::new();
    for (step, key) in numbers.keys().iter().enumerate() {
        interrupt::pause_at(py, step)?;
        push(&mut owners, labels.number(&Key::new(key)?)?).or_raise()?;
    }
    if owners.is_empty() {
        // This checks the length of an array.
        numbers.owners(py, labels)?;
    }
    to_amounts(numbers.values(), Some(owners).filter(|it| !it.is_empty()))
}

/// Keys that are no vertices are passed over, as among sizes.
fn by_known_vertex(
    py: Python<'_>,
    numbers: &VertexNumbers<'_>,
    labels: &Labels,
) -> PyResult<VertexAmounts> {
    let Owners::Listed(owners) = numbers.owners(py, labels)? else {
        return to_amounts(numbers.values(), None);
    };
    let (mut known, mut values) = (Vec::new(), Vec::new());
    for (index, owner) in
        owners.into_iter().enumerate().filter_map(|(index, it)| Some((index, it?)))
    {
        push(&mut known, owner).or_raise()?;
        push(&mut values, numbers.values().get(index)).or_raise()?;
    }
    to_amounts(Values::Listed(&values), Some(known))
}

fn to_amounts(values: Values<'_>, owners: Option<Vec<Vertex>>) -> PyResult<VertexAmounts> {
    match values {
        Values::Integers(all) => VertexAmounts::new(owners, all.iter().map(|&it| it.into()), true),
        Values::Floats(all) => VertexAmounts::new(owners, all.iter().map(|&it| it.into()), true),
        Values::Listed(all) => VertexAmounts::new(owners, all.iter().copied(), false),
    }
    .or_raise()
}

/// Fails if a new network has vertices, and none of them is among the keys.
pub(super) fn refuse_strangers(
    py: Python<'_>,
    numbers: &VertexNumbers<'_>,
    labels: &Labels,
) -> PyResult<()> {
    if labels.len() > 0 { numbers.owners(py, labels).map(drop) } else { Ok(()) }
}

/// The supplies that make these vertices sources and sinks.
pub(super) fn of_terminals([sources, sinks]: [Vec<Vertex>; 2]) -> PyResult<VertexAmounts> {
    let sign = |place| if place < sources.len() { 1.0 } else { -1.0 };
    let supplies =
        (0..sources.len() + sinks.len()).map(|place| Number::Float(sign(place) * f64::INFINITY));
    VertexAmounts::new(Some([&sources[..], &sinks].concat()), supplies, false).or_raise()
}

/// The argument `vertex_capacities`.
pub(super) enum GivenLimits<'py> {
    None,
    Same(Number),
    Each(VertexNumbers<'py>),
}

impl<'py> GivenLimits<'py> {
    pub(super) fn read(limits: Option<&Bound<'py, PyAny>>) -> PyResult<Self> {
        Ok(match limits {
            None => Self::None,
            Some(each) if each.try_iter().is_ok() => Self::Each(VertexNumbers::read(LIMITS, each)?),
            Some(one) => Self::Same(LIMITS.read(one, || "of every vertex".to_owned())?),
        })
    }

    pub(super) fn find(self, py: Python<'_>, labels: &Labels) -> PyResult<VertexLimits> {
        Ok(match self {
            Self::None => VertexLimits::None,
            Self::Same(limit) => {
                VertexLimits::Same(VertexAmounts::new(None, [limit].into_iter(), false).or_raise()?)
            }
            Self::Each(limits) => VertexLimits::Each(by_known_vertex(py, &limits, labels)?),
        })
    }
}
