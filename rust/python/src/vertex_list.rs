//! The one reader for an argument that is a set of vertices, such as the sources of a cut.
//!
//! A set is any iterable of labels, or an array of any library and shape. A string that is itself a
//! vertex means that vertex.

use dynmincut::bindings::{push, require};
use dynmincut_core::Vertex;
use numpy::{PyArray1, PyArrayMethods, PyReadonlyArray1, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::exceptions::{PyKeyError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt, PyString};

use crate::error::{OrRaise, describe, no_such_vertex};
use crate::labels::{Key, Labels};
use crate::{interrupt, package};

/// It is read before the graph is locked, so that a generator may look at the graph. The seeds of an
/// image are many and come again with every question, so integers take no Python object each.
#[derive(Default)]
pub(crate) struct VertexList<'py> {
    /// The argument, if it is a string.
    text: Option<Bound<'py, PyAny>>,
    array: Option<PyReadonlyArray1<'py, i64>>,
    integers: Vec<i64>,
    others: Vec<Bound<'py, PyAny>>,
}

/// The object, if it is a flat array of NumPy's own class that can be read as a slice. Asking
/// imports NumPy.
pub(crate) fn plain_array<'py, T: numpy::Element>(
    object: &Bound<'py, PyAny>,
) -> Option<PyReadonlyArray1<'py, T>> {
    let array = object.cast::<PyArray1<T>>().ok()?;
    let is_plain = object.get_type().is(object.py().get_type::<PyUntypedArray>());
    (is_plain && array.is_c_contiguous() && array.is_aligned())
        .then(|| array.try_readonly().ok())?
}

impl<'py> VertexList<'py> {
    /// `name` is the argument's, for messages.
    pub(crate) fn read(name: &str, set: &Bound<'py, PyAny>) -> PyResult<Self> {
        let (py, mut list) = (set.py(), Self::default());
        let mut set = set.clone();
        if set.is_instance_of::<PyString>() || set.is_instance_of::<PyBytes>() {
            list.text = Some(set.clone());
        } else if set.hasattr(pyo3::intern!(py, "__array__"))? {
            if plain_array::<i64>(&set).is_none() {
                set = package::READ_VERTICES.call(py, (name, set))?;
            }
            list.array = plain_array(&set);
            if list.array.is_some() {
                return Ok(list);
            }
        }
        let items =
            set.try_iter().map_err(|error| match error.is_instance_of::<PyTypeError>(py) {
                true => PyTypeError::new_err(format!(
                    "{name} must be an iterable of vertices, not {}",
                    describe(&set)
                )),
                false => error,
            })?;
        for (step, label) in items.enumerate() {
            interrupt::pause_at(py, step)?;
            let label = label?;
            match Key::new(&label)? {
                Key::Integer(integer) => push(&mut list.integers, integer).or_raise()?,
                _ => push(&mut list.others, label).or_raise()?,
            }
        }
        Ok(list)
    }

    /// In no particular order, and with any repeats. A label that is no vertex is a `KeyError`.
    pub(crate) fn find(&self, py: Python<'py>, labels: &Labels) -> PyResult<Vec<Vertex>> {
        let Some(text) = &self.text else { return self.find_each(py, labels) };
        if let Some(vertex) = labels.find(&Key::new(text)?)? {
            return Ok(vec![vertex]);
        }
        self.find_each(py, labels).map_err(|error| match error.is_instance_of::<PyKeyError>(py) {
            true => no_such_vertex(text),
            false => error,
        })
    }

    fn find_each(&self, py: Python<'py>, labels: &Labels) -> PyResult<Vec<Vertex>> {
        let integers = self.array.as_ref().map_or(Ok(&self.integers[..]), |it| it.as_slice())?;
        require((integers.len() + self.others.len()) * size_of::<Vertex>()).or_raise()?;
        let mut missing = None;
        let find = |&label: &i64| {
            labels.find_integer(label).unwrap_or_else(|| {
                missing = missing.or(Some(label));
                Vertex::default()
            })
        };
        let mut vertices: Vec<_> = integers.iter().map(find).collect();
        if let Some(label) = missing {
            return Err(no_such_vertex(&PyInt::new(py, label)));
        }
        for (step, label) in self.others.iter().enumerate() {
            interrupt::pause_at(py, step)?;
            vertices.push(labels.vertex(label)?);
        }
        Ok(vertices)
    }
}
