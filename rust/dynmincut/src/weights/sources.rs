//! Cuts between two sets, by the true weights.
//!
//! A rounded copy may lack edges that are far too light to change the value. A region that hangs on
//! the side by such edges alone, as a bright spot in a photograph does, would then be left out of it.
//! So such *islands* are found in the graph itself, and join the side.

use dynmincut_core::{Error, Vertex};

use super::parts::id_bound;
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
            self.add_islands(&mut cut, heads.iter().chain(sinks))?;
        }
        Ok(cut)
    }

    /// A search from each edge of the cut ends at the first vertex known to be on the mainland, which
    /// is mostly next to it.
    fn add_islands<'a>(
        &self,
        cut: &mut WeighedCut,
        mainland: impl Iterator<Item = &'a Vertex>,
    ) -> Result<()> {
        let core = &self.core;
        let id_bound = id_bound(core);
        memory::require(id_bound * (1 + size_of::<Vertex>()))?;
        let mut places = vec![Place::Unknown; id_bound];
        cut.side.iter().for_each(|&v| places[v] = Place::Side);
        mainland.for_each(|&v| places[v] = Place::Mainland);
        let (control, mut steps) = (self.control(), 0);
        for &(_, head, _) in &cut.edges {
            let (start, mut is_island) = (cut.side.len(), places[head] == Place::Unknown);
            if is_island {
                places[head] = Place::Side;
                cut.side.push(head);
            }
            let mut next = start;
            while is_island && let Some(&u) = cut.side.get(next) {
                control.poll_at(steps)?;
                (next, steps) = (next + 1, steps + 1);
                for (v, _) in core.neighbors(u) {
                    is_island &= places[v] != Place::Mainland;
                    if places[v] == Place::Unknown {
                        places[v] = Place::Side;
                        memory::push(&mut cut.side, v)?;
                    }
                }
            }
            if !is_island {
                cut.side.drain(start..).for_each(|v| places[v] = Place::Mainland);
            }
        }
        // The stable sort finds the long run that is sorted already.
        cut.side.sort();
        cut.edges.retain(|&(_, head, _)| places[head] == Place::Mainland);
        let ends = cut.edges.iter().map(|&(u, v, _)| (u, v));
        cut.value = Amount::Float(self.expect_floats().of_core(core).sum(ends).value());
        Ok(())
    }
}
