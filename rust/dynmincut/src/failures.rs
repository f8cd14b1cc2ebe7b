//! What a [`Graph`] loses when vertices or several edges fail.

use std::hash::Hash;
use std::panic::{self, AssertUnwindSafe};

use dynmincut_core::VertexCut;
use dynmincut_io::Number;

use crate::cuts::{MinimalCut, Sides};
use crate::error::{Error, Failure, Result};
use crate::graph::{Cut, Graph};
use crate::weights::MaxValue;

impl<L: Clone + Eq + Hash> Graph<L> {
    /// The fewest vertices whose removal disconnects the graph: 0 if it is in pieces, and n - 1 if it
    /// is complete. Weights play no role.
    ///
    /// The first call costs at most a local flow for each vertex. From then on the answer is kept, and
    /// a deleted edge mostly costs one local flow.
    ///
    /// ```
    /// use dynmincut::Graph;
    ///
    /// let mut ring = Graph::from_edges((0..5).map(|v| (v, (v + 1) % 5, 1)))?;
    /// assert_eq!(ring.vertex_connectivity()?, 2);
    /// ring.insert_edge(4, 5, 1)?;
    /// assert_eq!(ring.min_vertex_cut()?.map(|cut| (cut.separator, cut.side)), Some((vec![4], vec![5])));
    /// # Ok::<(), dynmincut::Error>(())
    /// ```
    pub fn vertex_connectivity(&mut self) -> Result<usize> {
        Ok(self.weighted.vertex_connectivity()?)
    }

    /// A cut through that many vertices, whose side is all that remains but a largest component. A
    /// complete graph has none.
    pub fn min_vertex_cut(&mut self) -> Result<Option<Cut<L>>> {
        Ok(self.weighted.min_vertex_cut()?.map(|cut| self.label_vertex_cut(&cut)))
    }

    /// A smallest separator between two sets, whose side is what the sources still reach. There is
    /// none if an edge joins the sets. They must be disjoint and not empty.
    pub fn vertex_cut_between_sets(&self, sources: &[L], sinks: &[L]) -> Result<Option<Cut<L>>> {
        let (sources, sinks) = (self.find_all(sources)?, self.find_all(sinks)?);
        let cut = self.weighted.vertex_cut_between_sets(&sources, &sinks)?;
        Ok(cut.map(|cut| self.label_vertex_cut(&cut)))
    }

    fn label_vertex_cut(&self, cut: &VertexCut) -> Cut<L> {
        Cut {
            value: Number::Integer(cut.separator.len() as i64),
            side: self.label_all(&cut.side),
            separator: self.label_all(&cut.separator),
            edges: Vec::new(),
        }
    }

    /// Every minimal separator of at most `count` vertices, once each, lazily and smallest first.
    ///
    /// A separator is minimal if it leaves two components that are each adjacent to all of it. Its
    /// side is what remains of its component, less the part of the sources or else the greatest one.
    /// Sources cannot fail, and their part must be one of the two. A count of 1 takes linear time.
    ///
    /// ```
    /// use dynmincut::{Graph, Sides};
    ///
    /// let kite = Graph::from_edges([('a', 'b', 1), ('b', 'c', 1), ('c', 'a', 1), ('c', 'd', 1)])?;
    /// let cuts: Vec<_> = kite.vertex_cuts_up_to(2, &Sides::default())?.collect::<Result<_, _>>()?;
    /// assert_eq!((cuts.len(), cuts[0].separator(), cuts[0].side()), (1, vec!['c'], vec!['d']));
    /// # Ok::<(), dynmincut::Error>(())
    /// ```
    pub fn vertex_cuts_up_to(
        &self,
        count: usize,
        sides: &Sides<L>,
    ) -> Result<impl Iterator<Item = Result<MinimalCut<'_, L>>>> {
        Ok(self.label_listing(self.weighted.vertex_cuts_up_to(count, self.find_sides(sides)?)?))
    }

    /// Every set that edges of at most `max_value` in all can cut off from the sources, once each and
    /// the greatest first, down to [`Sides::min_side`]. The sources must be given.
    ///
    /// A side may be in several parts. The first outage costs about as much as all of
    /// [`Self::cuts_up_to_with`], and each further one little.
    ///
    /// ```
    /// use dynmincut::{Graph, Sides};
    ///
    /// let grid = Graph::from_edges([("plant", "town", 1), ("town", "farm", 1), ("plant", "mill", 1)])?;
    /// let mut sides = Sides::default();
    /// sides.sources = Some(vec!["plant"]);
    /// assert_eq!(grid.worst_outages(2, &sides)?.next().unwrap()?.side(), ["town", "farm", "mill"]);
    /// # Ok::<(), dynmincut::Error>(())
    /// ```
    pub fn worst_outages(
        &self,
        max_value: impl Into<Number>,
        sides: &Sides<L>,
    ) -> Result<impl Iterator<Item = Result<MinimalCut<'_, L>>>> {
        let mut sides = self.find_sides(sides)?;
        // A small part may belong to a great outage.
        let min_side = std::mem::replace(&mut sides.min_side, Number::Integer(0)).to_f64();
        if min_side.is_nan() || min_side < 0.0 {
            return Err(Failure::BadArgument("min_side must be a number of 0 or more").into());
        }
        let outages = self.weighted.worst_outages(MaxValue::new(max_value.into())?, sides)?;
        Ok(self.label_listing(outages.take_while(move |outage| {
            !outage.as_ref().is_ok_and(|outage| outage.size().to_f64() < min_side)
        })))
    }

    /// Runs queries on the graph without some edges and vertices, and then puts them back exactly as
    /// they were. Calls nest, and any other update inside one is refused. It costs as much as
    /// removing and inserting them.
    ///
    /// ```
    /// use dynmincut::Graph;
    ///
    /// let mut ring = Graph::from_edges((0..5).map(|v| (v, (v + 1) % 5, 1)))?;
    /// assert_eq!(ring.without(&[(0, 1)], &[3], |rest| rest.component_of(&0))??, [0, 4]);
    /// assert_eq!(ring.vertex_connectivity()?, 2);
    /// # Ok::<(), dynmincut::Error>(())
    /// ```
    pub fn without<T>(
        &mut self,
        edges: &[(L, L)],
        vertices: &[L],
        queries: impl FnOnce(&mut Self) -> T,
    ) -> Result<T> {
        let ends = edges.iter().map(|(u, v)| Ok([self.vertex(u)?, self.vertex(v)?]));
        let (ends, ids) = (ends.collect::<Result<_>>()?, self.find_all(vertices)?);
        let ticket = self.weighted.begin_absence(ends, ids.clone()).map_err(Error::in_row)?;
        let hidden: Vec<_> =
            ids.iter().filter_map(|&v| Some((self.labels.remove(v)?, v))).collect();
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| queries(self)));
        hidden.into_iter().for_each(|(label, v)| self.labels.add(label, v));
        self.weighted.end_absence(ticket)?;
        Ok(outcome.unwrap_or_else(|cause| panic::resume_unwind(cause)))
    }

    /// The vertices that a path joins to `v`, itself included. It costs their edges.
    pub fn component_of(&self, v: &L) -> Result<Vec<L>> {
        Ok(self.label_all(&self.weighted.core().component_of(self.vertex(v)?)?))
    }
}
