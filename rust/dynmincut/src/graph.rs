//! A graph with labels.

use std::hash::Hash;

use dynmincut_core::support::undoing;
use dynmincut_core::{self as core, CutCount, DynamicMinCut as Core, Options, Vertex};
use dynmincut_io::{Number, Numbers};

use crate::batch::Batch;
use crate::error::{Error, Failure, Result};
use crate::integers::{IntegerIndex, renumber};
use crate::memory;
use crate::numbering::Numbering;
use crate::weights::{Amount, Amounts, Change, WeighedCut, WeightedGraph};

/// A weighted, undirected graph with labels of type `L`, which knows its minimum cuts.
///
/// Updates only take notes, in amortized constant time, and the next query does the work. A refused
/// call leaves the graph as it was. Values are integers until the first float weight comes.
pub struct Graph<L> {
    pub(crate) labels: Numbering<L>,
    pub(crate) weighted: WeightedGraph,
}

/// A cut of a [`Graph`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Cut<L> {
    /// The total weight of the edges that cross it.
    pub value: Number,
    /// The vertices of one side: of a minimum cut, the smaller one.
    pub side: Vec<L>,
    /// The vertices that it passes through; none for a cut of edges.
    pub separator: Vec<L>,
    /// The edges that cross it, each with its end in `side` first.
    pub edges: Vec<(L, L, Number)>,
}

impl<L: Clone + Eq + Hash> Graph<L> {
    /// A graph without vertices.
    pub fn new(options: Options) -> Self {
        Self { labels: Numbering::new(), weighted: WeightedGraph::new(options) }
    }

    /// A graph of these edges, built in linear time. Repeated edges add up.
    pub fn from_edges(edges: impl IntoIterator<Item = (L, L, impl Into<Number>)>) -> Result<Self> {
        Self::from_edges_with(edges, Options::default())
    }

    /// As [`Self::from_edges`], with other options than the default ones.
    pub fn from_edges_with(
        edges: impl IntoIterator<Item = (L, L, impl Into<Number>)>,
        options: Options,
    ) -> Result<Self> {
        let (labels, ends, amounts) = number_rows(edges)?;
        let weighted = WeightedGraph::from_edges(labels.len(), &ends, amounts, options)?;
        Ok(Self { labels, weighted })
    }

    /// The vertices.
    pub fn vertices(&self) -> impl Iterator<Item = &L> {
        self.labels.iter()
    }

    /// Every edge once, with its weight.
    pub fn edges(&self) -> impl Iterator<Item = (&L, &L, Number)> {
        let label = |v| self.labels.label(v);
        self.weighted.edges().map(move |(u, v, weight)| (label(u), label(v), weight.into()))
    }

    /// Adds a vertex, unless it is there already.
    pub fn add_vertex(&mut self, v: L) -> Result<()> {
        if self.labels.find(&v).is_none() {
            self.labels.add(v, self.weighted.add_vertex()?);
        }
        Ok(())
    }

    /// Removes a vertex and its edges.
    pub fn remove_vertex(&mut self, v: &L) -> Result<()> {
        let v = self.vertex(v)?;
        self.weighted.remove_vertex(v)?;
        self.labels.remove(v);
        Ok(())
    }

    /// Adds weight to an edge. New vertices are created.
    pub fn insert_edge(&mut self, u: L, v: L, weight: impl Into<Number>) -> Result<()> {
        self.put_weight([u, v], weight.into(), WeightedGraph::insert)
    }

    /// Sets the weight of an edge; 0 removes it. New vertices are created.
    pub fn set_weight(&mut self, u: L, v: L, weight: impl Into<Number>) -> Result<()> {
        self.put_weight([u, v], weight.into(), WeightedGraph::set)
    }

    /// [`Self::set_weight`] for all rows or none. Few rows are updates, and many build the graph anew,
    /// so it costs at most about that.
    ///
    /// ```
    /// use dynmincut::{Graph, Number};
    ///
    /// let mut graph = Graph::from_edges([('a', 'b', 1), ('b', 'c', 1)])?;
    /// graph.set_weights([('a', 'b', 7), ('b', 'c', 0), ('a', 'c', 3)])?;
    /// assert_eq!(graph.min_cut_value()?, Number::Integer(3));
    /// # Ok::<(), dynmincut::Error>(())
    /// ```
    pub fn set_weights(
        &mut self,
        rows: impl IntoIterator<Item = (L, L, impl Into<Number>)>,
    ) -> Result<()> {
        let (labels, mut ends, amounts) = number_rows(rows)?;
        let (mut ids, mut added) = (Vec::new(), Vec::new());
        let found = labels.iter().try_for_each(|label| -> Result<()> {
            if self.labels.find(label).is_none() {
                self.add_vertex(label.clone())?;
                added.push(label);
            }
            Ok(memory::push(&mut ids, self.vertex(label)?)?)
        });
        let outcome = found.and_then(|()| {
            renumber(&mut ends, &ids, self.weighted.control())?;
            Ok(self.weighted.set_all(ends, amounts)?)
        });
        if outcome.is_err() {
            undoing(|| added.into_iter().rev().try_for_each(|label| self.remove_vertex(label)))?;
        }
        outcome
    }

    /// Takes weight off an edge, or with `None` all of it. The vertices stay.
    pub fn delete_edge(&mut self, u: &L, v: &L, weight: Option<Number>) -> Result<()> {
        let amount = weight.map(|weight| Change::new(weight)?.into_weight()).transpose()?;
        Ok(self.weighted.delete(self.vertex(u)?, self.vertex(v)?, amount)?)
    }

    /// Applies all rows or none, and gives the minimum cut's value after each. A negative weight
    /// takes weight off.
    ///
    /// ```
    /// use dynmincut::{Error, Graph, io::Numbers};
    ///
    /// let mut graph = Graph::from_edges([('a', 'b', 1), ('b', 'c', 1)])?;
    /// assert_eq!(graph.apply([('a', 'c', 4), ('a', 'b', -1)])?, Numbers::Integers(vec![2, 1]));
    /// assert!(matches!(graph.apply([('c', 'd', 1), ('a', 'c', -9)]), Err(Error::Row(1, _))));
    /// assert_eq!(graph.vertices().count(), 3);
    /// # Ok::<(), Error>(())
    /// ```
    pub fn apply(
        &mut self,
        rows: impl IntoIterator<Item = (L, L, impl Into<Number>)>,
    ) -> Result<Numbers> {
        let (mut codes, mut us, mut vs, mut changes) = (Numbering::new(), vec![], vec![], vec![]);
        for (row, (u, v, change)) in rows.into_iter().enumerate() {
            memory::push(&mut changes, Change::new(change).map_err(|why| Error::Row(row, why))?)?;
            memory::push(&mut us, codes.number(u)?.index() as i64)?;
            memory::push(&mut vs, codes.number(v)?.index() as i64)?;
        }
        let mut known = IntegerIndex::default();
        for (label, code) in codes.iter().zip(0..) {
            self.labels.find(label).map(|v| known.insert(code, v)).transpose()?;
        }
        let has_floats = changes.iter().any(|change| matches!(change.amount, Amount::Float(_)));
        let (u, v, changes) = ((&us).into(), (&vs).into(), (&changes).into());
        let outcome =
            Batch { u, v, changes, stops: None, has_floats }.apply(&mut self.weighted, &known);
        let (values, applied) = outcome.map_err(Error::in_row)?;
        for (code, v) in applied.new_vertices {
            self.labels.add(codes.label(Vertex::new(code as usize)).clone(), v);
        }
        Ok(values)
    }

    /// The value of the minimum cut.
    pub fn min_cut_value(&mut self) -> Result<Number> {
        Ok(self.weighted.value()?.into())
    }

    /// Some minimum cut.
    pub fn min_cut(&mut self) -> Result<Cut<L>> {
        let cut = self.weighted.min_cut()?;
        Ok(self.label_cut(&cut))
    }

    /// A minimum cut whose smaller side is as large as any's.
    pub fn balanced_min_cut(&mut self) -> Result<Cut<L>> {
        let cut = self.weighted.balanced_min_cut()?;
        Ok(self.label_cut(&cut))
    }

    /// The number of distinct minimum cuts, without listing them.
    pub fn count_min_cuts(&mut self) -> Result<CutCount> {
        Ok(self.weighted.query(Core::count_min_cuts)?)
    }

    /// Every minimum cut once, lazily.
    pub fn min_cuts(&mut self) -> Result<impl Iterator<Item = Cut<L>>> {
        Ok(self.weighted.min_cuts()?.map(|cut| self.label_cut(&cut)))
    }

    /// The value of the minimum cut between two vertices.
    pub fn connectivity(&mut self, u: &L, v: &L) -> Result<Number> {
        Ok(self.weighted.connectivity(self.vertex(u)?, self.vertex(v)?)?.into())
    }

    /// Whether an answer since the last call may be off by more than a relative 1e-9. That takes
    /// float weights of many digits and magnitudes, in a large graph.
    pub fn take_imprecise(&mut self) -> bool {
        self.weighted.take_imprecise()
    }

    pub(crate) fn vertex(&self, label: &L) -> Result<Vertex> {
        Ok(self.labels.find(label).ok_or(core::Error::NoSuchVertex)?)
    }

    pub(crate) fn label_all(&self, vertices: &[Vertex]) -> Vec<L> {
        vertices.iter().map(|&v| self.labels.label(v).clone()).collect()
    }

    pub(crate) fn label_cut(&self, cut: &WeighedCut) -> Cut<L> {
        let label = |v| self.labels.label(v).clone();
        let edge = |&(u, v, weight)| (label(u), label(v), Number::from(weight));
        Cut {
            value: cut.value.into(),
            side: self.label_all(&cut.side),
            separator: Vec::new(),
            edges: cut.edges.iter().map(edge).collect(),
        }
    }

    /// New ends stay only if the update succeeds.
    fn put_weight(
        &mut self,
        [u, v]: [L; 2],
        weight: Number,
        update: fn(&mut WeightedGraph, Vertex, Vertex, Amount) -> Result<(), Failure>,
    ) -> Result<()> {
        let amount = Change::new(weight)?.into_weight()?;
        let Some(new) = [&u, &v].into_iter().find(|end| self.labels.find(end).is_none()) else {
            let (u, v) = (self.vertex(&u)?, self.vertex(&v)?);
            return Ok(update(&mut self.weighted, u, v, amount)?);
        };
        let new = new.clone();
        self.add_vertex(new.clone())?;
        self.put_weight([u, v], weight, update)
            .or_else(|error| self.remove_vertex(&new).and(Err(error)))
    }
}

/// The labels as they occur, and the rows in their numbers.
fn number_rows<L: Clone + Eq + Hash>(
    edges: impl IntoIterator<Item = (L, L, impl Into<Number>)>,
) -> Result<(Numbering<L>, Vec<[Vertex; 2]>, Amounts)> {
    let (mut labels, mut ends, mut amounts) = (Numbering::new(), Vec::new(), Amounts::Ones);
    for (row, (u, v, weight)) in edges.into_iter().enumerate() {
        let amount = Change::new(weight).and_then(Change::into_weight);
        amount.and_then(|amount| amounts.push(row, amount)).map_err(|why| Error::Row(row, why))?;
        memory::push(&mut ends, [labels.number(u)?, labels.number(v)?])?;
    }
    Ok((labels, ends, amounts))
}
