//! Labels of any type, to and from dense ids.

use std::hash::Hash;

use dynmincut_core::Vertex;
use foldhash::HashMap;

use crate::error::Failure;
use crate::memory;

#[derive(Clone, Debug)]
pub(crate) struct Numbering<L> {
    ids: HashMap<L, Vertex>,
    /// By id.
    labels: Vec<Option<L>>,
}

impl<L: Clone + Eq + Hash> Numbering<L> {
    pub(crate) fn new() -> Self {
        Self { ids: HashMap::default(), labels: Vec::new() }
    }

    /// The i-th distinct label is vertex i.
    pub(crate) fn of(labels: impl IntoIterator<Item = L>) -> Result<Self, Failure> {
        let mut numbering = Self::new();
        labels.into_iter().try_for_each(|label| numbering.number(label).map(drop))?;
        Ok(numbering)
    }

    pub(crate) fn len(&self) -> usize {
        self.ids.len()
    }

    pub(crate) fn find(&self, label: &L) -> Option<Vertex> {
        self.ids.get(label).copied()
    }

    pub(crate) fn label(&self, v: Vertex) -> &L {
        self.labels[v.index()].as_ref().expect("every vertex has a label")
    }

    /// Each set comes in the order of [`Self::iter`].
    pub(crate) fn label_sets(&self, sets: Vec<Vec<Vertex>>) -> Vec<Vec<L>> {
        let label_all = |mut set: Vec<Vertex>| {
            set.sort_unstable();
            set.into_iter().map(|v| self.label(v).clone()).collect()
        };
        sets.into_iter().map(label_all).collect()
    }

    /// The labels, by id.
    pub(crate) fn iter(&self) -> impl Iterator<Item = &L> {
        self.labels.iter().flatten()
    }

    /// Finds a label or gives it the next id. None must have been removed.
    pub(crate) fn number(&mut self, label: L) -> Result<Vertex, Failure> {
        if let Some(v) = self.find(&label) {
            return Ok(v);
        }
        let v = Vertex::new(self.len());
        if self.len() == self.ids.capacity() {
            memory::require_graph(self.len() + 1, 0)?;
        }
        self.add(label, v);
        Ok(v)
    }

    /// Gives a label that is not there yet to a vertex that has none.
    pub(crate) fn add(&mut self, label: L, v: Vertex) {
        self.labels.resize(self.labels.len().max(v.index() + 1), None);
        self.labels[v.index()] = Some(label.clone());
        self.ids.insert(label, v);
    }

    pub(crate) fn remove(&mut self, v: Vertex) -> Option<L> {
        self.labels[v.index()].take().inspect(|label| _ = self.ids.remove(label))
    }
}
