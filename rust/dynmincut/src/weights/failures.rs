//! What failures cut off, by the true weights and sizes: minimal separators, and combined outages.

use std::sync::Arc;

use dynmincut_core::support::Control;
use dynmincut_core::{Error, MinimalCut, OutageRanking, Vertex, VertexCut, VertexCutsUpTo, Weight};

use super::decoder::Decoder;
use super::listed::{ListedCut, Shape};
use super::sizes::{Sides, Sizes};
use super::sources::about_sets;
use super::{Amount, Listing, MaxValue, Result, WeightedGraph};
use crate::error::Failure;

/// Where weights are rounded, the cuts have no common unit. Each then costs its share of this.
const WHOLE_BUDGET: Weight = 1 << 40;

/// The minimal separators up to a count, smallest first. After an error it goes on where it was.
pub struct Separators {
    cuts: VertexCutsUpTo,
    sizes: Arc<Sizes>,
    control: Control<'static>,
}

/// All that can be cut off from the sources, greatest first. After an error it goes on where it was.
pub struct Outages {
    /// The minimal cuts that have yet to be handed to the ranking.
    parts: Option<Listing>,
    ranking: OutageRanking,
    max_value: f64,
    decoder: Decoder,
    sizes: Arc<Sizes>,
    control: Control<'static>,
}

impl WeightedGraph {
    /// The fewest vertices whose removal disconnects the graph.
    #[inline]
    pub fn vertex_connectivity(&mut self) -> Result<usize> {
        Ok(self.core.vertex_connectivity()?)
    }

    /// A cut of that many vertices, unless the graph is complete.
    pub fn min_vertex_cut(&mut self) -> Result<Option<VertexCut>> {
        Ok(self.core.min_vertex_cut()?)
    }

    /// A smallest separator between two sets, unless an edge joins them.
    pub fn vertex_cut_between_sets(
        &self,
        sources: &[Vertex],
        sinks: &[Vertex],
    ) -> Result<Option<VertexCut>> {
        self.core.vertex_cut_between_sets(sources, sinks).map_err(|error| about_sets(error.into()))
    }

    /// Lists the minimal separators of at most `count` vertices.
    pub fn vertex_cuts_up_to(&self, count: usize, sides: Sides) -> Result<Separators> {
        let (sides, sizes) = sides.in_units()?;
        let cuts = self.core.vertex_cuts_up_to(count, &sides)?;
        Ok(Separators { cuts, sizes: Arc::new(sizes), control: self.control() })
    }

    /// Lists the sets that edges of at most `max_value` can cut off from the sources, which must be
    /// given. `min_side` must be 0.
    pub fn worst_outages(&self, max_value: MaxValue, sides: Sides) -> Result<Outages> {
        let Some(sources) = &sides.sources else {
            return Err(Failure::BadArgument("outages need sources"));
        };
        if !sources.iter().all(|&v| self.core.contains(v)) {
            return Err(Error::NoSuchVertex.into());
        }
        let budget = match (self.exact_places(), self.scale()) {
            (None, _) => WHOLE_BUDGET,
            (_, Some(scale)) => max_value.units(scale),
            (_, None) => max_value.floor(0),
        };
        let ranking = OutageRanking::new(&self.core, sources, budget)?;
        let bound = max_value.float;
        let parts = self.cuts_up_to_with(max_value, sides)?;
        Ok(Outages {
            ranking,
            max_value: bound,
            decoder: parts.decoder.clone(),
            sizes: Arc::clone(&parts.sizes),
            parts: Some(parts),
            control: self.control(),
        })
    }
}

impl Separators {
    fn advance(&mut self) -> Result<Option<ListedCut>> {
        for step in 0.. {
            let Some(cut) = self.cuts.next().transpose()? else { break };
            if self.sizes.admits(cut.size(), || cut.side()) {
                return Ok(Some(ListedCut {
                    value: Amount::Int(cut.separator().len() as Weight),
                    shape: Shape::Separator(Arc::new(cut)),
                    decoder: Decoder::Integers,
                    sizes: Arc::clone(&self.sizes),
                }));
            }
            self.control.poll_at(step)?;
        }
        Ok(None)
    }
}

impl Iterator for Separators {
    type Item = Result<ListedCut>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance().transpose()
    }
}

impl Outages {
    fn advance(&mut self) -> Result<Option<ListedCut>> {
        for step in 0.. {
            self.control.poll_at(step)?;
            if let Some(parts) = &mut self.parts {
                self.ranking.make_room()?;
                match parts.next_part()? {
                    Some((cut, value)) => {
                        let cost = self.cost(&cut, value);
                        self.ranking.add(cut, cost);
                    }
                    None => self.parts = None,
                }
                continue;
            }
            let Some(parts) = self.ranking.next().transpose()? else { break };
            if let Some(value) = self.value_if_wanted(&parts) {
                let (decoder, sizes) = (self.decoder.clone(), Arc::clone(&self.sizes));
                return Ok(Some(ListedCut { value, shape: Shape::Outage(parts), decoder, sizes }));
            }
        }
        Ok(None)
    }

    /// A share is rounded down by more than a float's error, so the ranking misses no outage.
    fn cost(&self, cut: &MinimalCut, value: Amount) -> Weight {
        match self.decoder.rounded() {
            None => cut.value(),
            Some(_) => {
                let share = value.to_f64() / self.max_value * WHOLE_BUDGET as f64;
                (share as Weight).saturating_sub(1)
            }
        }
    }

    /// As in the listing, an outage is wanted if its true value or its reported one is within the bound.
    fn value_if_wanted(&self, parts: &[MinimalCut]) -> Option<Amount> {
        let Some(weights) = self.decoder.rounded() else {
            return Some(self.decoder.amount(parts.iter().map(MinimalCut::value).sum()));
        };
        let sum = weights.sum(parts.iter().flat_map(MinimalCut::edges).map(|(u, v, _)| (u, v)));
        let is_wanted = parts.len() == 1 || sum.value().min(sum.truth()) <= self.max_value;
        is_wanted.then(|| Amount::Float(sum.value().min(self.max_value)))
    }
}

impl Iterator for Outages {
    type Item = Result<ListedCut>;

    fn next(&mut self) -> Option<Self::Item> {
        self.advance().transpose()
    }
}
