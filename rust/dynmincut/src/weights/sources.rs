//! Cuts between two vertices or sets, by the true weights.
//!
//! A rounded copy may lack edges that are far too light to change the value. A region that hangs on
//! the side by such edges alone, as a bright spot in a photograph does, would then be left out of it.
//! So such *islands* are found in the graph itself, and join the side.

use dynmincut_core::{Error, Vertex};

use super::parts::id_bound;
use super::value::edges_leaving;
use super::{Amount, Result, WeighedCut, WeightedGraph};
use crate::error::Failure;
use crate::memory;

#[derive(Clone, Copy, PartialEq)]
enum Place {
    Unknown,
    Side,
    /// Joined to a sink by a path outside the side.
    Mainland,
}

/// Words the core's refusal of two sets.
pub(super) fn about_sets(failure: Failure) -> Failure {
    match failure {
        Failure::Core(Error::NoCut) => {
            Failure::BadArgument("a cut needs at least one source and one sink")
        }
        Failure::Core(Error::SameVertex) => {
            Failure::BadArgument("no vertex can be both a source and a sink")
        }
        other => other,
    }
}

impl WeightedGraph {
    /// A lightest cut with all sources in its side, and no sink.
    pub fn cut_between_sets(&mut self, sources: &[Vertex], sinks: &[Vertex]) -> Result<WeighedCut> {
        let mut heads = Vec::new();
        let cut = self.lightest_cut(|core| {
            let cut = core.cut_between_sets(sources, sinks)?;
            heads.clear();
            heads.extend(cut.edges.iter().map(|&(_, head, _)| head));
            Ok(cut)
        });
        let mut cut = cut.map_err(about_sets)?;
        if cut.edges.len() > heads.len() {
            // An edge of the copy's cut leads to no island, or that cut could have been lighter.
            let starts = cut.edges.iter().map(|&(_, head, _)| head);
            let places = self.add_islands(&mut cut.side, starts, heads.iter().chain(sinks))?;
            cut.edges.retain(|&(_, head, _)| places[head] == Place::Mainland);
            let ends = cut.edges.iter().map(|&(u, v, _)| (u, v));
            cut.value = Amount::Float(self.expect_floats().of_core(&self.core).sum(ends).value());
        }
        Ok(cut)
    }

    /// A lightest cut between two vertices.
    pub fn cut_between(&mut self, u: Vertex, v: Vertex) -> Result<WeighedCut> {
        let mut copy_edges = 0;
        let cut = self.lightest_cut(|core| {
            let cut = core.cut_between(u, v)?;
            copy_edges = cut.edges.len();
            Ok(cut)
        })?;
        if cut.edges.len() == copy_edges {
            return Ok(cut);
        }
        // The smaller side may be what the flow did not reach, so either side can hold islands.
        let (inner, outer) = if cut.side.binary_search(&u).is_ok() { (u, v) } else { (v, u) };
        let mut side = self.part_around(inner, &cut.side)?;
        let heads = edges_leaving(&self.core, &side)?.into_iter().map(|(_, head, _)| head);
        self.add_islands(&mut side, heads, [outer].iter())?;
        self.weigh(self.core.cut_of_side(side)?, None)
    }

    /// The vertices that paths within a sorted side lead to from one of them, sorted.
    fn part_around(&self, start: Vertex, side: &[Vertex]) -> Result<Vec<Vertex>> {
        memory::require(side.len() * (1 + size_of::<Vertex>()))?;
        let mut is_reached: Vec<_> = side.iter().map(|&v| v == start).collect();
        let (mut part, mut next) = (Vec::with_capacity(side.len()), 0);
        part.push(start);
        while let Some(&u) = part.get(next) {
            self.control().poll_at(next)?;
            next += 1;
            for (v, _) in self.core.neighbors(u) {
                if let Ok(place) = side.binary_search(&v)
                    && !std::mem::replace(&mut is_reached[place], true)
                {
                    part.push(v);
                }
            }
        }
        part.sort_unstable();
        Ok(part)
    }

    /// A search from the outer end of each edge of the cut ends at the first vertex known to be on the mainland, which
    /// is mostly next to it.
    fn add_islands<'a>(
        &self,
        side: &mut Vec<Vertex>,
        heads: impl Iterator<Item = Vertex>,
        mainland: impl Iterator<Item = &'a Vertex>,
    ) -> Result<Vec<Place>> {
        let core = &self.core;
        let id_bound = id_bound(core);
        memory::require(id_bound * (1 + size_of::<Vertex>()))?;
        let mut places = vec![Place::Unknown; id_bound];
        side.iter().for_each(|&v| places[v] = Place::Side);
        mainland.for_each(|&v| places[v] = Place::Mainland);
        let (control, mut steps) = (self.control(), 0);
        for head in heads {
            let (start, mut is_island) = (side.len(), places[head] == Place::Unknown);
            if is_island {
                places[head] = Place::Side;
                side.push(head);
            }
            let mut next = start;
            while is_island && let Some(&u) = side.get(next) {
                control.poll_at(steps)?;
                (next, steps) = (next + 1, steps + 1);
                for (v, _) in core.neighbors(u) {
                    is_island &= places[v] != Place::Mainland;
                    if places[v] == Place::Unknown {
                        places[v] = Place::Side;
                        memory::push(side, v)?;
                    }
                }
            }
            if !is_island {
                side.drain(start..).for_each(|v| places[v] = Place::Mainland);
            }
        }
        // The stable sort finds the long run that is sorted already.
        side.sort();
        Ok(places)
    }
}
