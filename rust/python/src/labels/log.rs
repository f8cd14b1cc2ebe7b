//! The labels in order of arrival, shared between a graph and its snapshots.
//!
//! Entries are only appended, and a removal only stamps its entry. So two counters say which
//! vertices there were at some moment, and a cut need not copy the side that it does not list.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use dynmincut::bindings::require;
use dynmincut_core::Vertex;
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};

use super::Key;
use crate::error::OrRaise;
use crate::interrupt;
use crate::numbers::BYTES_PER_NUMBER;

pub(super) enum Label {
    Integer(i64),
    Object(Py<PyAny>),
}

impl Label {
    /// Stands where a label has been let go.
    pub(super) const GONE: Self = Self::Integer(0);

    pub(super) fn clone_ref(&self, py: Python<'_>) -> Self {
        match self {
            Self::Integer(integer) => Self::Integer(*integer),
            Self::Object(object) => Self::Object(object.clone_ref(py)),
        }
    }

    pub(super) fn to_python<'py>(&self, py: Python<'py>) -> Bound<'py, PyAny> {
        match self {
            Self::Integer(integer) => pyo3::types::PyInt::new(py, *integer).into_any(),
            Self::Object(object) => object.bind(py).clone(),
        }
    }
}

impl From<Key<'_>> for Label {
    fn from(key: Key<'_>) -> Self {
        match key {
            Key::Integer(integer) => Self::Integer(integer),
            Key::Alias(_, object) | Key::Object(object) => Self::Object(object.unbind()),
        }
    }
}

pub(super) const PRESENT: u32 = u32::MAX;

pub(super) struct Entry {
    pub(super) label: Label,
    pub(super) vertex: Vertex,
    /// How many removals came before this entry's, or [`PRESENT`].
    pub(super) removed_after: u32,
}

impl Entry {
    pub(super) fn new(label: Label, vertex: Vertex) -> Self {
        let removed_after = PRESENT;
        Self { label, vertex, removed_after }
    }
}

/// A Python object of its own, so that the garbage collector sees each label's reference once.
#[pyclass(frozen, module = "dynmincut._core")]
#[derive(Default)]
pub(super) struct Log {
    /// Locked only under the GIL, and never across Python code or the drop of a label.
    entries: Mutex<Vec<Entry>>,
    /// Cloned by each [`LabelSnapshot`], to count them.
    readers: Arc<()>,
    has_objects: AtomicBool,
}

impl Log {
    pub(super) fn push(&self, label: Label, vertex: Vertex) {
        if matches!(label, Label::Object(_)) {
            self.has_objects.store(true, Relaxed);
        }
        self.entries().push(Entry::new(label, vertex));
    }

    /// Gives an empty log its entries, and returns whether some are objects.
    pub(super) fn fill(&self, entries: Vec<Entry>) -> bool {
        let has_objects = entries.iter().any(|entry| matches!(entry.label, Label::Object(_)));
        self.has_objects.store(has_objects, Relaxed);
        *self.entries() = entries;
        has_objects
    }

    pub(super) fn entries(&self) -> MutexGuard<'_, Vec<Entry>> {
        self.entries.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn has_readers(&self) -> bool {
        Arc::strong_count(&self.readers) > 1
    }
}

#[pymethods]
impl Log {
    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        // Integers are the bulk of a large graph, and a full collection should not walk them.
        if !self.has_objects.load(Relaxed) {
            return Ok(());
        }
        for entry in self.entries.try_lock().iter().flat_map(|all| all.iter()) {
            if let Label::Object(object) = &entry.label {
                visit.call(object)?;
            }
        }
        Ok(())
    }

    fn __clear__(&self) {
        let mut released = Vec::new();
        for entry in self.entries().iter_mut() {
            released.push(std::mem::replace(&mut entry.label, Label::GONE));
        }
    }
}

/// The vertices that are out for a while, sorted. Their entries stay as they are.
#[derive(Clone, Default)]
pub(super) struct Hidden(Option<Arc<[Vertex]>>);

impl Hidden {
    pub(super) fn new(mut vertices: Vec<Vertex>) -> Self {
        vertices.sort_unstable();
        Self((!vertices.is_empty()).then(|| vertices.into()))
    }

    pub(super) fn vertices(&self) -> &[Vertex] {
        self.0.as_deref().unwrap_or_default()
    }

    #[inline]
    pub(super) fn has(&self, v: Vertex) -> bool {
        self.0.as_ref().is_some_and(|vertices| vertices.binary_search(&v).is_ok())
    }
}

/// The vertices of a graph at one moment. A vertex is known by its position in the log.
pub(crate) struct LabelSnapshot {
    log: Py<Log>,
    length: u32,
    removals: u32,
    hidden: Hidden,
    _reader: Arc<()>,
}

impl LabelSnapshot {
    pub(super) fn new(
        py: Python<'_>,
        log: &Py<Log>,
        length: u32,
        removals: u32,
        hidden: Hidden,
    ) -> Self {
        let _reader = Arc::clone(&log.get().readers);
        Self { log: log.clone_ref(py), length, removals, hidden, _reader }
    }

    pub(crate) fn clone_ref(&self, py: Python<'_>) -> Self {
        Self::new(py, &self.log, self.length, self.removals, self.hidden.clone())
    }

    pub(crate) fn traverse(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.log)
    }

    pub(crate) fn label<'py>(&self, py: Python<'py>, position: u32) -> Bound<'py, PyAny> {
        let entries = self.log.get().entries();
        entries[position as usize].label.to_python(py)
    }

    /// Fails unless there is room for so many of the labels in containers, at `slot` bytes each.
    pub(crate) fn require(&self, count: usize, slot: usize) -> PyResult<()> {
        let object = if self.has_objects() { 0 } else { BYTES_PER_NUMBER };
        require(count * (slot + object)).or_raise()
    }

    pub(crate) fn len(&self) -> usize {
        (self.length - self.removals) as usize - self.hidden.vertices().len()
    }

    /// The label as it is looked up. An integer takes no Python object.
    pub(crate) fn key<'py>(&self, py: Python<'py>, position: u32) -> PyResult<Key<'py>> {
        match self.integer(position) {
            Some(integer) => Ok(Key::Integer(integer)),
            None => Key::new(&self.label(py, position)),
        }
    }

    /// Whether some label is, or was, more than a plain integer.
    pub(crate) fn has_objects(&self) -> bool {
        self.log.get().has_objects.load(Relaxed)
    }

    /// The label, if it is a plain integer.
    pub(crate) fn integer(&self, position: u32) -> Option<i64> {
        match self.log.get().entries()[position as usize].label {
            Label::Integer(integer) => Some(integer),
            Label::Object(_) => None,
        }
    }

    /// Visits the labels at these positions for as long as they are plain integers, and tells
    /// whether all were.
    pub(crate) fn for_each_integer(&self, positions: &[u32], mut visit: impl FnMut(i64)) -> bool {
        let entries = self.log.get().entries();
        for &position in positions {
            let Label::Integer(integer) = entries[position as usize].label else { return false };
            visit(integer);
        }
        true
    }

    /// Visits the position and the id of each vertex, in order.
    pub(crate) fn for_each(
        &self,
        py: Python<'_>,
        mut visit: impl FnMut(u32, Vertex) -> PyResult<()>,
    ) -> PyResult<()> {
        for position in 0..self.length {
            interrupt::pause_at(py, position as usize)?;
            let (vertex, removed_after) = {
                let entry = &self.log.get().entries()[position as usize];
                (entry.vertex, entry.removed_after)
            };
            if removed_after >= self.removals && !self.hidden.has(vertex) {
                visit(position, vertex)?;
            }
        }
        Ok(())
    }
}
