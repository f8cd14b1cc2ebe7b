//! The one reader for an argument that gives numbers by vertex, such as sizes or supplies.
//!
//! It is an array of any shape in the order of `vertices()`, a mapping, or a Series. An array of
//! int64 or float64 is read in place.

use dynmincut::bindings::{Amount, Change, push};
use dynmincut_core::{Error, Vertex};
use dynmincut_io::Number;
use numpy::PyReadonlyArray1;
use pyo3::exceptions::{PyKeyError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyTuple};

use crate::error::{OrRaise, describe};
use crate::labels::{Key, Labels};
use crate::numbers::{infinite_value, read_change};
use crate::vertex_list::plain_array;
use crate::{interrupt, package};

type Object<'py> = Bound<'py, PyAny>;

/// What an argument's numbers are, and which are allowed. NaN never is.
#[derive(Clone, Copy)]
pub(crate) struct Quantity {
    /// The name of the argument, and of one of its numbers.
    pub(crate) names: [&'static str; 2],
    pub(crate) may_be_negative: bool,
    pub(crate) may_be_infinite: bool,
}

impl Quantity {
    pub(crate) const SIZES: Self =
        Self { names: ["sizes", "size"], may_be_negative: false, may_be_infinite: false };

    fn allows(self, value: f64) -> bool {
        let most = if self.may_be_infinite { f64::INFINITY } else { f64::MAX };
        let least = if self.may_be_negative { -most } else { 0.0 };
        (least..=most).contains(&value)
    }

    fn refusal(self, owner: &str, found: &Object<'_>) -> String {
        let finite = if self.may_be_infinite { "" } else { " finite" };
        let least = if self.may_be_negative { "" } else { " of 0 or more" };
        let (name, found) = (self.names[1], describe(found));
        format!("the {name} {owner} must be a{finite} number{least}, not {found}")
    }

    /// Reads one number. `owner` says whose it is, as in "of 'a'".
    pub(crate) fn read(self, number: &Object<'_>, owner: impl Fn() -> String) -> PyResult<Number> {
        let py = number.py();
        let value = match read_change(number) {
            Ok(Change { amount: Amount::Int(size), negative }) => {
                let size = i64::try_from(size).or(Err(Error::TooMuchWeight)).or_raise()?;
                Number::Integer(if negative { -size } else { size })
            }
            Ok(Change { amount: Amount::Float(size), negative }) => {
                Number::Float(if negative { -size } else { size })
            }
            Err(error) if error.is_instance_of::<PyTypeError>(py) => {
                return Err(PyTypeError::new_err(self.refusal(&owner(), number)));
            }
            Err(error) if error.is_instance_of::<PyValueError>(py) => {
                Number::Float(infinite_value(number).unwrap_or(f64::NAN))
            }
            Err(error) => return Err(error),
        };
        match self.allows(value.to_f64()) {
            true => Ok(value),
            false => Err(PyValueError::new_err(self.refusal(&owner(), number))),
        }
    }

    /// The first item that is not allowed. The first pass has no branch, and so is vectorized.
    fn first_refused<T: Copy>(self, items: &[T], value: impl Fn(T) -> f64) -> Option<usize> {
        let are_allowed = items.iter().fold(true, |all, &item| all & self.allows(value(item)));
        if are_allowed { None } else { items.iter().position(|&item| !self.allows(value(item))) }
    }
}

enum Held<'py> {
    Integers(PyReadonlyArray1<'py, i64>),
    Floats(PyReadonlyArray1<'py, f64>),
    Listed(Vec<Number>),
}

/// It is read and checked before the graph is locked, so that a generator may look at the graph.
pub(crate) struct VertexNumbers<'py> {
    name: &'static str,
    /// The label of each number, unless they are in the order of the vertices.
    keys: Option<Vec<Object<'py>>>,
    held: Held<'py>,
}

/// The numbers of an argument, in the type in which they were given.
#[derive(Clone, Copy)]
pub(crate) enum Values<'a> {
    Integers(&'a [i64]),
    Floats(&'a [f64]),
    /// From Python's own numbers, each with its type. An infinite one is a float.
    Listed(&'a [Number]),
}

/// Whose each number is.
pub(crate) enum Owners {
    /// Number i is that of vertex i, and every vertex has one.
    InOrder,
    /// A vertex may come several times. `None` stands for a key that is no vertex.
    Listed(Vec<Option<Vertex>>),
}

impl<'py> VertexNumbers<'py> {
    pub(crate) fn read(quantity: Quantity, numbers: &Object<'py>) -> PyResult<Self> {
        let (py, name) = (numbers.py(), quantity.names[0]);
        let is_plain = numbers.is_instance_of::<PyDict>()
            || numbers.is_instance_of::<PyList>()
            || numbers.is_instance_of::<PyTuple>();
        if is_plain {
            return Self::read_items(quantity, numbers);
        }
        let numbers = &package::READ_NUMBERS.call(py, (name, numbers))?;
        let (held, refused) = if let Some(array) = plain_array::<i64>(numbers) {
            let refused = quantity.first_refused(array.as_slice()?, |it| it.signum() as f64);
            (Held::Integers(array), refused)
        } else if let Some(array) = plain_array::<f64>(numbers) {
            let refused = quantity.first_refused(array.as_slice()?, |it| it);
            (Held::Floats(array), refused)
        } else {
            return Self::read_items(quantity, numbers);
        };
        if let Some(index) = refused {
            let found = numbers.call_method1("item", (index,))?;
            let owner = format!("at index {index}");
            return Err(PyValueError::new_err(quantity.refusal(&owner, &found)));
        }
        Ok(Self { name, keys: None, held })
    }

    fn read_items(quantity: Quantity, numbers: &Object<'py>) -> PyResult<Self> {
        let pairs = numbers.getattr_opt("items")?.map(|items| items.call0()).transpose()?;
        let (mut keys, mut values) = (pairs.as_ref().map(|_| Vec::new()), Vec::new());
        for (index, item) in pairs.as_ref().unwrap_or(numbers).try_iter()?.enumerate() {
            interrupt::pause_at(numbers.py(), index)?;
            let value = match &mut keys {
                Some(keys) => {
                    let (key, value): (Object<'py>, Object<'py>) = item?.extract()?;
                    let value = quantity.read(&value, || format!("of {}", describe(&key)))?;
                    push(keys, key).or_raise()?;
                    value
                }
                None => quantity.read(&item?, || format!("at index {index}"))?,
            };
            push(&mut values, value).or_raise()?;
        }
        Ok(Self { name: quantity.names[0], keys, held: Held::Listed(values) })
    }

    pub(crate) fn values(&self) -> Values<'_> {
        const PLAIN: &str = "the array is contiguous and aligned";
        match &self.held {
            Held::Integers(array) => Values::Integers(array.as_slice().expect(PLAIN)),
            Held::Floats(array) => Values::Floats(array.as_slice().expect(PLAIN)),
            Held::Listed(numbers) => Values::Listed(numbers),
        }
    }

    /// The keys of a mapping or a Series; none for an array.
    pub(crate) fn keys(&self) -> &[Object<'py>] {
        self.keys.as_deref().unwrap_or_default()
    }

    /// The numbers of a whole network serve any part of it, so keys that are no vertices are passed
    /// over. But if none is a vertex, they are most likely of another type, which is a `KeyError`.
    pub(crate) fn owners(&self, py: Python<'_>, labels: &Labels) -> PyResult<Owners> {
        let (name, mut owners) = (self.name, Vec::new());
        if self.keys.is_none() {
            let (count, vertices) = (self.values().len(), labels.len());
            if count != vertices {
                return Err(PyValueError::new_err(format!(
                    "{name} must map vertices to numbers, or have one for each of the {vertices} \
                     vertices, not {count}"
                )));
            }
            if labels.is_in_order() {
                return Ok(Owners::InOrder);
            }
            labels.snapshot(py).for_each(py, |_, v| push(&mut owners, Some(v)).or_raise())?;
        }
        for (step, key) in self.keys().iter().enumerate() {
            interrupt::pause_at(py, step)?;
            push(&mut owners, labels.find(&Key::new(key)?)?).or_raise()?;
        }
        match self.keys().first().filter(|_| owners.iter().all(Option::is_none)) {
            Some(key) => Err(PyKeyError::new_err(format!(
                "no key of {name} is a vertex; the first is {}",
                describe(key)
            ))),
            None => Ok(Owners::Listed(owners)),
        }
    }

    /// Each vertex that is given with its number, for a quantity that is finite and not negative.
    pub(crate) fn amounts(
        &self,
        py: Python<'_>,
        labels: &Labels,
    ) -> PyResult<Vec<(Vertex, Amount)>> {
        let (owners, values, mut amounts) = (self.owners(py, labels)?, self.values(), Vec::new());
        for index in 0..values.len() {
            if let Some(vertex) = owners.get(index) {
                let amount = Change::new(values.get(index)).or_raise()?.amount;
                push(&mut amounts, (vertex, amount)).or_raise()?;
            }
        }
        Ok(amounts)
    }
}

impl Values<'_> {
    pub(crate) fn len(self) -> usize {
        match self {
            Self::Integers(values) => values.len(),
            Self::Floats(values) => values.len(),
            Self::Listed(values) => values.len(),
        }
    }

    pub(crate) fn get(self, index: usize) -> Number {
        match self {
            Self::Integers(values) => Number::Integer(values[index]),
            Self::Floats(values) => Number::Float(values[index]),
            Self::Listed(values) => values[index],
        }
    }
}

impl Owners {
    pub(crate) fn get(&self, index: usize) -> Option<Vertex> {
        match self {
            Self::InOrder => Some(Vertex::new(index)),
            Self::Listed(owners) => owners[index],
        }
    }
}
