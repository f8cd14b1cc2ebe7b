//! Supplies and vertex capacities, as Python gives them.

use dynmincut::Number;
use dynmincut::bindings::{VertexAmounts, VertexLimits, push};
use dynmincut_core::Vertex;
use pyo3::prelude::*;

use crate::error::OrRaise;
use crate::interrupt;
use crate::labels::{Key, Labels};
use crate::vertex_numbers::{Quantity, Values, VertexNumbers};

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
    let owners = Some(owners).filter(|it| !it.is_empty());
    match numbers.values() {
        Values::Integers(all) => VertexAmounts::new(owners, all.iter().map(|&it| it.into()), true),
        Values::Floats(all) => VertexAmounts::new(owners, all.iter().map(|&it| it.into()), true),
        Values::Listed(all) => VertexAmounts::new(owners, all.iter().copied(), false),
    }
    .or_raise()
}

/// The supplies and the vertex capacities of a new network.
pub(super) fn of_new_network(
    py: Python<'_>,
    supply: Option<VertexNumbers<'_>>,
    limits: GivenLimits<'_>,
    labels: &mut Labels,
) -> PyResult<(Option<VertexAmounts>, VertexLimits)> {
    let each = if let GivenLimits::Each(each) = &limits { Some(each) } else { None };
    let given = [supply.as_ref(), each];
    // This fails if no key is a vertex, and so they are most likely of another type.
    for numbers in given.into_iter().flatten().filter(|_| labels.len() > 0) {
        numbers.owners(py, labels)?;
    }
    // An array has a number for each vertex that there is before any key adds one.
    let (mut found, mut order) = ([None, None], [0, 1]);
    order.sort_by_key(|&at| given[at].is_some_and(|it| !it.keys().is_empty()));
    for at in order {
        found[at] = given[at].map(|numbers| by_vertex(py, numbers, labels)).transpose()?;
    }
    let [supply, each] = found;
    let limits = match limits {
        GivenLimits::Same(limit) => {
            VertexLimits::Same(VertexAmounts::new(None, [limit].into_iter(), false).or_raise()?)
        }
        _ => each.map_or(VertexLimits::None, VertexLimits::Each),
    };
    Ok((supply, limits))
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
}
