//! Any hashable label, to and from the core's dense ids.

mod key;
mod log;

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

use dynmincut::bindings::{IntegerIndex, require, require_graph, reserve};
use dynmincut_core::{Error, MAX_VERTICES, Vertex};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFloat, PyList};
use pyo3::{PyTraverseError, PyVisit};

pub(crate) use self::key::Key;
pub(crate) use self::log::LabelSnapshot;
use self::log::{Entry, Hidden, Label, Log, PRESENT};
use crate::error::OrRaise;
use crate::interrupt;
use crate::numbers::BYTES_PER_ITEM;

/// Fewer dead entries than this are not worth a new log.
const LEAST_TO_COMPACT: usize = 64;

/// An entry of the log, a position, and a share of the index of integers.
const BYTES_PER_LABEL: usize = size_of::<Entry>() + 4 + 36;

/// The labels of a graph's vertices, in the order in which they came.
pub(crate) struct Labels {
    integers: IntegerIndex,
    /// Label to id, for every label that equals no 64-bit integer.
    objects: Py<PyDict>,
    /// How many entries at the start of the log have yet to be put in `objects`.
    unindexed: AtomicU32,
    log: Py<Log>,
    /// Where in the log each id is.
    positions: Vec<u32>,
    length: u32,
    /// The log and `positions` have room until `length` is this.
    capacity: u32,
    removals: u32,
    hidden: Hidden,
}

/// What a removal let go of. Dropping it can run `__del__`, so that is best done outside the lock.
pub(crate) struct Released {
    _label: Option<Label>,
    _log: Option<Py<Log>>,
}

impl Labels {
    /// No vertex has this id.
    pub(crate) const MISSING: Vertex = Vertex::new(u32::MAX as usize);

    pub(crate) fn new(py: Python<'_>) -> PyResult<Self> {
        Ok(Self {
            integers: IntegerIndex::default(),
            objects: PyDict::new(py).unbind(),
            unindexed: AtomicU32::new(0),
            log: Py::new(py, Log::default())?,
            positions: Vec::new(),
            length: 0,
            capacity: 0,
            removals: 0,
            hidden: Hidden::default(),
        })
    }

    /// The i-th label is vertex i. The labels must be distinct.
    pub(crate) fn from_integers(
        py: Python<'_>,
        integers: impl IntoIterator<Item = i64>,
    ) -> PyResult<Self> {
        let integers = integers.into_iter();
        let expected = integers.size_hint().0;
        require_graph(expected, 0).or_raise()?;
        let mut labels = Self::new(py)?;
        // Filled apart from the log, which must not stay locked across a pause.
        let mut entries = Vec::with_capacity(expected);
        for (id, integer) in integers.enumerate() {
            interrupt::pause_at(py, id)?;
            labels.integers.insert(integer, Vertex::new(id)).or_raise()?;
            entries.push(Entry::new(Label::Integer(integer), Vertex::new(id)));
        }
        labels.fill(entries);
        Ok(labels)
    }

    /// The same for the labels from 0 up to `count`, several times as fast.
    pub(crate) fn identity(py: Python<'_>, count: usize) -> PyResult<Self> {
        require_graph(count, 0).or_raise()?;
        let mut labels = Self::new(py)?;
        let mut entries = Vec::with_capacity(count);
        for first in (0..count).step_by(interrupt::STEPS_PER_CHECK << 4) {
            let ids = first..count.min(first + (interrupt::STEPS_PER_CHECK << 4));
            interrupt::pause_at(py, ids.end - 1)?;
            entries.extend(ids.map(|id| Entry::new(Label::Integer(id as i64), Vertex::new(id))));
        }
        labels.integers = IntegerIndex::identity(count);
        *labels.log.get().entries() = entries;
        labels.length = count as u32;
        labels.positions = (0..labels.length).collect();
        Ok(labels)
    }

    /// The i-th distinct label is vertex i.
    pub(crate) fn from_objects<'py>(
        py: Python<'py>,
        objects: impl IntoIterator<Item = PyResult<Bound<'py, PyAny>>>,
    ) -> PyResult<Self> {
        let mut labels = Self::new(py)?;
        for (step, object) in objects.into_iter().enumerate() {
            interrupt::pause_at(py, step)?;
            labels.number(&Key::new(&object?)?)?;
        }
        Ok(labels)
    }

    /// The i-th label is vertex i. The labels must be distinct. Their dict is made when it is first
    /// needed, since a graph that is only asked for its cut never needs it.
    pub(crate) fn from_distinct<'py>(
        py: Python<'py>,
        objects: impl ExactSizeIterator<Item = PyResult<Bound<'py, PyAny>>>,
    ) -> PyResult<Self> {
        require_graph(objects.len(), 0).or_raise()?;
        let (mut labels, mut entries) = (Self::new(py)?, Vec::with_capacity(objects.len()));
        for (id, object) in objects.enumerate() {
            interrupt::pause_at(py, id)?;
            let key = Key::new(&object?)?;
            if let Key::Integer(integer) | Key::Alias(integer, _) = key {
                labels.integers.insert(integer, Vertex::new(id)).or_raise()?;
            }
            entries.push(Entry::new(key.into(), Vertex::new(id)));
        }
        labels.fill(entries);
        Ok(labels)
    }

    fn fill(&mut self, entries: Vec<Entry>) {
        self.length = entries.len() as u32;
        self.positions = (0..self.length).collect();
        *self.unindexed.get_mut() = if self.log.get().fill(entries) { self.length } else { 0 };
    }

    #[inline]
    fn objects<'a, 'py>(&'a self, py: Python<'py>) -> PyResult<&'a Bound<'py, PyDict>> {
        if self.unindexed.load(Relaxed) > 0 {
            self.index_objects(py)?;
        }
        Ok(self.objects.bind(py))
    }

    /// After an interrupt or a lack of memory, the next call goes on where this one stopped.
    #[cold]
    fn index_objects(&self, py: Python<'_>) -> PyResult<()> {
        let labels = self.snapshot(py);
        for position in (0..self.unindexed.load(Relaxed)).rev() {
            interrupt::pause_at(py, position as usize)?;
            if let Key::Object(object) = Key::new(&labels.label(py, position))? {
                // These first entries have the ids of their positions.
                self.objects.bind(py).set_item(object, position)?;
            }
            self.unindexed.store(position, Relaxed);
        }
        Ok(())
    }

    pub(crate) fn len(&self) -> usize {
        (self.length - self.removals) as usize - self.hidden.vertices().len()
    }

    /// Makes just these vertices seem removed. No label may be added or removed while there are any.
    pub(crate) fn hide(&mut self, vertices: impl Iterator<Item = Vertex>) {
        self.hidden = Hidden::new(vertices.collect());
    }

    /// Whether the i-th of `vertices()` has the id i.
    pub(crate) fn is_in_order(&self) -> bool {
        self.len() == self.length as usize && self.positions.iter().copied().eq(0..self.length)
    }

    /// Hidden ones too.
    pub(crate) fn integers(&self) -> &IntegerIndex {
        &self.integers
    }

    #[inline]
    pub(crate) fn find_integer(&self, label: i64) -> Option<Vertex> {
        self.integers.get(label).filter(|&v| !self.hidden.has(v))
    }

    #[inline]
    pub(crate) fn find(&self, key: &Key<'_>) -> PyResult<Option<Vertex>> {
        match key {
            Key::Integer(integer) | Key::Alias(integer, _) => Ok(self.find_integer(*integer)),
            Key::Object(object) => match self.objects(object.py())?.get_item(object)? {
                Some(id) => Ok(Some(Vertex::new(id.extract()?)).filter(|&v| !self.hidden.has(v))),
                None => Ok(None),
            },
        }
    }

    /// For each of these labels, of which none has been removed, its vertex among the others or
    /// [`Self::MISSING`].
    pub(crate) fn ids_in(&self, py: Python<'_>, others: &Self) -> PyResult<Vec<Vertex>> {
        require(self.len() * size_of::<Vertex>()).or_raise()?;
        let (own, mut ids) = (self.snapshot(py), Vec::with_capacity(self.len()));
        // Integers are found many at a time. The positions are 0, 1, 2 and so on.
        for positions in self.positions.chunks(interrupt::STEPS_PER_CHECK) {
            let find = |label| ids.push(others.find_integer(label).unwrap_or(Self::MISSING));
            if !own.for_each_integer(positions, find) {
                break;
            }
            interrupt::pause_at(py, ids.len() - 1)?;
        }
        for position in ids.len() as u32..self.length {
            interrupt::pause_at(py, ids.len())?;
            ids.push(others.find(&own.key(py, position)?)?.unwrap_or(Self::MISSING));
        }
        Ok(ids)
    }

    /// Finds a label or gives it the next id, while a graph is being put together.
    #[inline]
    pub(crate) fn number(&mut self, key: &Key<'_>) -> PyResult<Vertex> {
        if let Some(vertex) = self.find(key)? {
            return Ok(vertex);
        }
        let count = self.len();
        if count == MAX_VERTICES {
            return Err(Error::TooManyVertices).or_raise();
        }
        self.add(key, Vertex::new(count))?;
        Ok(Vertex::new(count))
    }

    /// Gives a label that is not there yet to a vertex that has none.
    pub(crate) fn add(&mut self, key: &Key<'_>, vertex: Vertex) -> PyResult<()> {
        if self.length >= self.capacity {
            self.make_room()?;
        }
        match key {
            Key::Integer(integer) | Key::Alias(integer, _) => {
                self.integers.insert(*integer, vertex).or_raise()?;
            }
            Key::Object(object) => {
                if (object.cast::<PyFloat>()).is_ok_and(|float| float.value().is_nan()) {
                    let message = "NaN cannot be a vertex, as it does not equal itself";
                    return Err(PyValueError::new_err(message));
                }
                let objects = self.objects(object.py())?;
                objects.set_item(object, vertex.index())?;
            }
        }
        self.append(key.clone().into(), vertex);
        Ok(())
    }

    /// Grows by a half, which asks for less memory than doubling does.
    #[cold]
    fn make_room(&mut self) -> PyResult<()> {
        let more = self.length / 2 + 1;
        reserve(&mut self.log.get().entries(), more as usize).or_raise()?;
        reserve(&mut self.positions, more as usize).or_raise()?;
        self.capacity = self.length.saturating_add(more);
        Ok(())
    }

    fn append(&mut self, label: Label, vertex: Vertex) {
        if self.positions.len() <= vertex.index() {
            self.positions.resize(vertex.index() + 1, 0);
        }
        self.positions[vertex] = self.length;
        self.length += 1;
        self.log.get().push(label, vertex);
    }

    /// Takes away the label that [`Self::find`] gave `vertex` for.
    pub(crate) fn remove(
        &mut self,
        py: Python<'_>,
        key: &Key<'_>,
        vertex: Vertex,
    ) -> PyResult<Released> {
        self.objects(py)?;
        // Once the log is mostly dead it is left to its readers, which keeps memory flat.
        let is_mostly_dead = self.removals as usize > self.len().max(LEAST_TO_COMPACT)
            && require(self.len() * BYTES_PER_LABEL).is_ok();
        let fresh_log = is_mostly_dead.then(|| Py::new(py, Log::default()));
        let fresh_log = fresh_log.transpose()?;
        self.forget_key(key)?;
        let label = {
            let log = self.log.get();
            let entry = &mut log.entries()[self.positions[vertex] as usize];
            entry.removed_after = self.removals;
            (!log.has_readers()).then(|| std::mem::replace(&mut entry.label, Label::GONE))
        };
        self.removals += 1;
        let old_log = fresh_log.map(|fresh| {
            let old = std::mem::replace(&mut self.log, fresh);
            (self.length, self.capacity, self.removals) = (0, 0, 0);
            self.append_present(py, old.get(), &Hidden::default());
            old
        });
        Ok(Released { _label: label, _log: old_log })
    }

    /// Takes back the labels from this id on. None has been removed, and no snapshot has these.
    pub(crate) fn truncate(&mut self, py: Python<'_>, len: usize) {
        let dropped = self.log.get().entries().split_off(len);
        self.positions.truncate(len);
        self.length = len as u32;
        for entry in dropped {
            // The label has just been hashed and compared, so nothing fails that could be mended.
            match Key::new(&entry.label.to_python(py)) {
                Ok(Key::Integer(integer) | Key::Alias(integer, _)) => self.integers.remove(integer),
                Ok(Key::Object(object)) => _ = self.objects.bind(py).del_item(object),
                Err(_) => {}
            }
        }
    }

    fn forget_key(&mut self, key: &Key<'_>) -> PyResult<()> {
        match key {
            Key::Integer(integer) | Key::Alias(integer, _) => self.integers.remove(*integer),
            Key::Object(object) => self.objects.bind(object.py()).del_item(object)?,
        }
        Ok(())
    }

    fn append_present(&mut self, py: Python<'_>, source: &Log, hidden: &Hidden) {
        for entry in source.entries().iter() {
            if entry.removed_after == PRESENT && !hidden.has(entry.vertex) {
                self.append(entry.label.clone_ref(py), entry.vertex);
            }
        }
    }

    pub(crate) fn copy(&self, py: Python<'_>) -> PyResult<Self> {
        require(self.len() * BYTES_PER_LABEL).or_raise()?;
        let mut copy = Self::new(py)?;
        copy.log.get().entries().reserve_exact(self.len());
        copy.integers = self.integers.clone();
        copy.objects = self.objects(py)?.copy()?.unbind();
        copy.append_present(py, self.log.get(), &self.hidden);
        for &v in self.hidden.vertices() {
            copy.forget_key(&self.snapshot(py).key(py, self.positions[v])?)?;
        }
        Ok(copy)
    }

    /// The position in [`Self::snapshot`] of each id.
    pub(crate) fn positions(&self) -> &[u32] {
        &self.positions
    }

    pub(crate) fn copy_positions(&self) -> PyResult<Vec<u32>> {
        require(size_of_val(self.positions())).or_raise().map(|()| self.positions.clone())
    }

    pub(crate) fn snapshot(&self, py: Python<'_>) -> LabelSnapshot {
        LabelSnapshot::new(py, &self.log, self.length, self.removals, self.hidden.clone())
    }

    pub(crate) fn traverse(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.objects)?;
        visit.call(&self.log)
    }
}

impl LabelSnapshot {
    pub(crate) fn to_list<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        self.require(self.len(), BYTES_PER_ITEM)?;
        let list = PyList::empty(py);
        self.for_each(py, |position, _| list.append(self.label(py, position)))?;
        Ok(list)
    }
}
