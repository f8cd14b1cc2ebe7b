//! Where a [`Graph`] is weak: its cuts up to a value, and the cut between two vertices or sets.

use std::hash::Hash;

use dynmincut_core::Vertex;
use dynmincut_io::Number;

use crate::error::{Failure, Result};
use crate::graph::{Cut, Graph};
use crate::memory;
use crate::weights::{self, Change, ListedCut, MaxValue};

/// Which sides [`Graph::cuts_up_to_with`] lists. By default, the smaller side of every cut.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sides<L> {
    /// They count as one vertex. Only cuts of their component are listed, and a cut's side is the
    /// part that it cuts off from them. Without them, it is the part of the smaller size.
    pub sources: Option<Vec<L>>,
    /// A number of at least 0 for each vertex, such as its load. A vertex without one has 0, repeats
    /// add up, and labels that are no vertices count for nothing. Without it, each has the size 1.
    pub sizes: Option<Vec<(L, Number)>>,
    /// Cuts whose side has a smaller total size are passed over.
    pub min_side: Number,
}

impl<L> Default for Sides<L> {
    fn default() -> Self {
        Self { sources: None, sizes: None, min_side: Number::Integer(0) }
    }
}

/// A cut of [`Graph::cuts_up_to`], [`Graph::vertex_cuts_up_to`] or [`Graph::worst_outages`]. Only
/// [`Self::side`] costs the size of its side.
pub struct MinimalCut<'a, L> {
    cut: ListedCut,
    graph: &'a Graph<L>,
}

impl<L: Clone + Eq + Hash> MinimalCut<'_, L> {
    /// The total weight of the edges that cross it, or the number of vertices in its separator.
    pub fn value(&self) -> Number {
        self.cut.value.into()
    }

    /// The number of vertices in [`Self::side`].
    pub fn side_len(&self) -> usize {
        self.cut.side_len()
    }

    /// The total of [`Sides::sizes`] over [`Self::side`], which it does not build.
    pub fn size(&self) -> Number {
        self.cut.size().into()
    }

    /// What it cuts off from the sources, or else from the greatest part of its component.
    pub fn side(&self) -> Vec<L> {
        self.graph.label_all(&self.cut.side())
    }

    /// The vertices that it passes through; none for a cut of edges.
    pub fn separator(&self) -> Vec<L> {
        self.graph.label_all(self.cut.separator())
    }

    /// The edges that cross it, each with its end in the side first.
    pub fn edges(&self) -> Vec<(L, L, Number)> {
        let label = |v| self.graph.labels.label(v).clone();
        self.cut.edges().map(|(u, v, weight)| (label(u), label(v), weight.into())).collect()
    }
}

impl<L: Clone + Eq + Hash> Graph<L> {
    /// A lightest cut that separates two vertices, by a maximum flow.
    ///
    /// ```
    /// use dynmincut::{Graph, Number};
    ///
    /// let mut graph = Graph::from_edges([('a', 'b', 1), ('b', 'c', 5), ('c', 'd', 3)])?;
    /// assert_eq!(graph.cut_between(&'b', &'d')?.edges, [('d', 'c', Number::Integer(3))]);
    /// # Ok::<(), dynmincut::Error>(())
    /// ```
    pub fn cut_between(&mut self, u: &L, v: &L) -> Result<Cut<L>> {
        let cut = self.weighted.cut_between(self.vertex(u)?, self.vertex(v)?)?;
        Ok(self.label_cut(&cut))
    }

    /// A lightest cut that has all sources in its `side`, and no sink. Of several, it is the one with
    /// the fewest vertices there. The sets must be disjoint and not empty.
    ///
    /// It costs one maximum flow. The graph keeps the flow of its last large question, and repairs it
    /// when it is asked again after some edges, vertices, sources or sinks have changed.
    ///
    /// ```
    /// use dynmincut::Graph;
    ///
    /// let mut graph = Graph::from_edges([('a', 'b', 1), ('b', 'c', 5), ('c', 'd', 3)])?;
    /// assert_eq!(graph.cut_between_sets(&['a', 'b'], &['d'])?.side, ['a', 'b', 'c']);
    /// # Ok::<(), dynmincut::Error>(())
    /// ```
    pub fn cut_between_sets(&mut self, sources: &[L], sinks: &[L]) -> Result<Cut<L>> {
        let cut =
            self.weighted.cut_between_sets(&self.find_all(sources)?, &self.find_all(sinks)?)?;
        Ok(self.label_cut(&cut))
    }

    pub(crate) fn find_all(&self, labels: &[L]) -> Result<Vec<Vertex>> {
        memory::require(labels.len() * size_of::<Vertex>())?;
        labels.iter().map(|label| self.vertex(label)).collect()
    }

    /// Every minimal cut of at most `max_value`, once each, lazily and lightest first.
    ///
    /// A minimal cut splits one component into two connected parts. Those whose smaller part has
    /// fewer than `min_side` vertices are passed over. After about linear time, each cut costs a few
    /// local flows for each of its edges.
    ///
    /// ```
    /// use dynmincut::Graph;
    ///
    /// let graph = Graph::from_edges([('a', 'b', 0.1), ('a', 'c', 0.2), ('b', 'c', 5.0)])?;
    /// let sides: Result<Vec<_>, _> = graph.cuts_up_to(0.3, 1)?.map(|cut| cut.map(|cut| cut.side())).collect();
    /// assert_eq!(sides?, [['a']]);
    /// # Ok::<(), dynmincut::Error>(())
    /// ```
    pub fn cuts_up_to(
        &self,
        max_value: impl Into<Number>,
        min_side: usize,
    ) -> Result<impl Iterator<Item = Result<MinimalCut<'_, L>>>> {
        let listing = self.weighted.cuts_up_to(MaxValue::new(max_value.into())?, min_side)?;
        Ok(self.label_listing(listing))
    }

    /// As [`Self::cuts_up_to`], for the parts that are cut off from some sources, or by the sizes of
    /// the vertices. It costs the same.
    ///
    /// ```
    /// use dynmincut::{Graph, Number, Sides};
    ///
    /// let grid = Graph::from_edges([("plant", "town", 1), ("town", "farm", 1)])?;
    /// let mut sides = Sides::default();
    /// sides.sources = Some(vec!["plant"]);
    /// sides.sizes = Some(vec![("town", 0.2.into()), ("farm", 0.1.into())]);
    /// sides.min_side = 0.3.into();
    /// let cuts: Vec<_> = grid.cuts_up_to_with(1, &sides)?.collect::<Result<_, _>>()?;
    /// assert_eq!((cuts.len(), cuts[0].size()), (1, Number::Float(0.3)));
    /// # Ok::<(), dynmincut::Error>(())
    /// ```
    pub fn cuts_up_to_with(
        &self,
        max_value: impl Into<Number>,
        sides: &Sides<L>,
    ) -> Result<impl Iterator<Item = Result<MinimalCut<'_, L>>>> {
        let (max_value, sides) = (MaxValue::new(max_value.into())?, self.find_sides(sides)?);
        Ok(self.label_listing(self.weighted.cuts_up_to_with(max_value, sides)?))
    }

    pub(crate) fn label_listing(
        &self,
        listing: impl Iterator<Item = Result<ListedCut, Failure>>,
    ) -> impl Iterator<Item = Result<MinimalCut<'_, L>>> {
        listing.map(|cut| Ok(MinimalCut { cut: cut?, graph: self }))
    }

    pub(crate) fn find_sides(&self, sides: &Sides<L>) -> Result<weights::Sides> {
        let sources = sides.sources.as_deref().map(|labels| self.find_all(labels)).transpose()?;
        let mut sizes = Vec::new();
        for (label, size) in sides.sizes.iter().flatten() {
            let size = Change::new(*size)?.into_weight()?;
            self.labels.find(label).map(|v| memory::push(&mut sizes, (v, size))).transpose()?;
        }
        let (sizes, min_side) = (sides.sizes.is_some().then_some(sizes), sides.min_side);
        Ok(weights::Sides { sources, sizes, min_side })
    }
}
