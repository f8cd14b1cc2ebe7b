//! Directed networks with integer or float capacities.
//!
//! The core holds each capacity as it was given, and computes in units of one decimal [`Scale`]. Floats
//! are rounded down, so a minimum cut in units is a lower bound, and the true weight of that cut an upper
//! one. Where the two are too far apart, the question is asked again at a finer scale, in which the
//! capacities that are far above the cut count as infinite.
//!
//! [`Scale`]: super::scale::Scale

mod answers;
mod words;

use dynmincut_core::support::Control;
use dynmincut_core::support::directed::{
    Arcs, Capacity, DirectedNetwork, INFINITE, INFINITE_SUPPLY, Supply, capacity_of,
};
use dynmincut_core::{Error, MAX_TOTAL_WEIGHT, Options, Vertex};

pub use self::answers::{NetworkCut, NetworkFlow};
pub use self::words::VertexAmounts;
use self::words::{Reading, Total, as_float};
use super::rounded::{TOLERANCE, is_tolerable};
use super::{Amount, Amounts, Result};
use crate::error::Failure;
use crate::memory;

/// How much may pass through the vertices of a network.
pub enum VertexLimits {
    /// No limit.
    None,
    /// The one number, for every vertex that there is or will be.
    Same(VertexAmounts),
    /// No limit for the vertices that are not given.
    Each(VertexAmounts),
}

/// All that a network holds, as plain words. It is the form of a pickle, and so must not change.
pub struct NetworkWords {
    /// The tail and the head of each arc.
    pub ends: Vec<[Vertex; 2]>,
    /// An integer or the bits of a float, or all ones for infinity.
    pub capacities: Vec<Capacity>,
    /// The same with a sign for each vertex, and the largest integer for infinity.
    pub supplies: Vec<Supply>,
    /// Empty, or the capacity of each vertex and then that of a later one.
    pub limits: Vec<Capacity>,
    /// Whether the words are floats.
    pub are_floats: bool,
    /// Whether each arc has its opposite too, now and after updates.
    pub is_undirected: bool,
}

/// A directed network with dense vertex ids. A refused call changes nothing.
pub struct WeightedNetwork {
    core: DirectedNetwork<Reading>,
    is_undirected: bool,
    /// An undirected edge counts once.
    total: Total,
    rescales: u64,
    imprecise: bool,
}

impl WeightedNetwork {
    /// Vertices `0..vertex_count`. Repeated arcs add up. An infinite capacity is the largest integer, or
    /// an infinite float.
    pub fn new(
        vertex_count: usize,
        (ends, amounts): (Vec<[Vertex; 2]>, Amounts),
        is_undirected: bool,
        supply: Option<VertexAmounts>,
        mut limits: VertexLimits,
        options: Options,
    ) -> Result<Self> {
        memory::require_graph(vertex_count, 0)?;
        let mut given = match &mut limits {
            VertexLimits::None => None,
            VertexLimits::Same(given) | VertexLimits::Each(given) => Some(given),
        };
        let are_floats = matches!(amounts, Amounts::Floats(_))
            || supply.iter().chain(given.as_deref()).any(|it| it.are_floats);
        given.iter_mut().for_each(|it| it.adapt(are_floats));
        let limits = match limits {
            VertexLimits::None => Vec::new(),
            VertexLimits::Same(one) => {
                vec![one.iter().next().map_or(INFINITE, |it| capacity_of(it.1)); vertex_count + 1]
            }
            VertexLimits::Each(given) => {
                let mut limits = vec![INFINITE; vertex_count + 1];
                given.iter().for_each(|(v, limit)| limits[v] = capacity_of(limit));
                limits
            }
        };
        let capacities = words::of_amounts(amounts, ends.len(), are_floats)?;
        let mut supply = supply.unwrap_or_else(|| VertexAmounts::of_words(Vec::new(), are_floats));
        supply.adapt(are_floats);
        let arcs = Arcs { ends: &ends, capacities: &capacities, both_ways: is_undirected };
        Self::build(vertex_count, arcs, &supply, &limits, options)
    }

    fn build(
        vertex_count: usize,
        arcs: Arcs<'_>,
        supply: &VertexAmounts,
        limits: &[Capacity],
        options: Options,
    ) -> Result<Self> {
        let limits = limits.split_last().map(|(&later, each)| (later, each));
        let rows = arcs.ends.iter().zip(arcs.capacities);
        let total = Total::zero(supply.are_floats)
            .with(1, rows.map(|([u, v], &capacity)| if u == v { 0 } else { capacity }))
            .with(1, supply.iter().map(|(_, supply)| capacity_of(supply)))
            .with(1, limits.map_or(&[][..], |(_, each)| each).iter().copied())
            .checked()?;
        let reading = total.reading(arcs.ends.len() + vertex_count);
        let mut core =
            DirectedNetwork::new(vertex_count, arcs, limits, reading, memory::guarded(options))?;
        core.set_supplies(supply.iter());
        Ok(Self { core, is_undirected: arcs.both_ways, total, rescales: 0, imprecise: false })
    }

    /// The inverse of [`Self::to_words`]. `None` if the words are not those of a network.
    pub fn from_words(words: NetworkWords, options: Options) -> Result<Option<Self>> {
        let NetworkWords { ends, capacities, supplies, limits, are_floats, is_undirected } = words;
        let (count, most) =
            (supplies.len(), if are_floats { f64::MAX.to_bits() } else { MAX_TOTAL_WEIGHT });
        let is_valid = ends.len() == capacities.len()
            && [0, count + 1].contains(&limits.len())
            && ends.as_flattened().iter().all(|end| end.index() < count)
            && capacities.iter().chain(&limits).all(|&it| it <= most || it == INFINITE)
            && supplies
                .iter()
                .map(|it| it.unsigned_abs())
                .all(|it| it <= most || it == INFINITE_SUPPLY as u64);
        let arcs = Arcs { ends: &ends, capacities: &capacities, both_ways: is_undirected };
        let supply = VertexAmounts::of_words(supplies, are_floats);
        is_valid.then(|| Self::build(count, arcs, &supply, &limits, options)).transpose()
    }

    /// All that it holds, without the flow.
    pub fn to_words(&self) -> Result<NetworkWords> {
        memory::require_graph(self.vertex_count(), self.edge_count())?;
        let (mut ends, mut capacities) =
            (Vec::with_capacity(self.edge_count()), Vec::with_capacity(self.edge_count()));
        for u in self.vertices() {
            self.control().poll_at(u.index())?;
            for (v, capacity) in self.words_from(u) {
                ends.push([u, v]);
                capacities.push(capacity);
            }
        }
        let limits = self.core.vertex_capacities();
        Ok(NetworkWords {
            ends,
            capacities,
            supplies: self.vertices().map(|v| self.core.supply(v)).collect(),
            limits: limits.map_or_else(Vec::new, |(later, each)| each.chain([later]).collect()),
            are_floats: self.is_float(),
            is_undirected: self.is_undirected,
        })
    }

    /// A copy without the flow, or an error if there is no memory for one.
    pub fn try_clone(&self) -> Result<Self> {
        Ok(Self { core: self.core.rebuilt(self.core.units(), |word| word)?, ..*self })
    }

    /// The vertices are those below this.
    pub fn vertex_count(&self) -> usize {
        self.core.vertex_count()
    }

    /// The arcs, or the edges if it is undirected.
    pub fn edge_count(&self) -> usize {
        self.core.arc_count() >> usize::from(self.is_undirected)
    }

    /// Those that start at a vertex, in no particular order. An edge starts at its lower end.
    pub fn edges_from(&self, u: Vertex) -> impl Iterator<Item = (Vertex, Amount)> {
        self.words_from(u).map(|(v, capacity)| (v, self.core.units().amount(capacity)))
    }

    fn words_from(&self, u: Vertex) -> impl Iterator<Item = (Vertex, Capacity)> {
        self.core.arcs_from(u).filter(move |&(v, _)| u < v || !self.is_undirected)
    }

    fn vertices(&self) -> impl Iterator<Item = Vertex> + use<> {
        (0..self.vertex_count()).map(Vertex::new)
    }

    /// The options that it was built with.
    pub fn options(&self) -> Options {
        self.core.options()
    }

    fn control(&self) -> Control<'static> {
        Control::new(&self.options())
    }

    /// Whether each arc has its opposite, with the same capacity.
    pub fn is_undirected(&self) -> bool {
        self.is_undirected
    }

    fn is_float(&self) -> bool {
        self.core.units().0.is_some()
    }

    /// Every counter of work with its name.
    pub fn stats(&self) -> [(&'static str, u64); 4] {
        let counters = self.core.counters();
        [
            ("large_flows", counters.large_flows),
            ("flow_repairs", counters.flow_repairs),
            ("flow_work", counters.flow_work),
            ("rescales", self.rescales),
        ]
    }

    /// Whether a value since the last call may be off by more than the promised 1e-9.
    pub fn take_imprecise(&mut self) -> bool {
        std::mem::take(&mut self.imprecise)
    }

    /// Replaces capacities, row by row, and in both directions if the rows or the network are undirected.
    /// Ends up to `vertex_count` are new vertices.
    pub fn set_capacities(
        &mut self,
        vertex_count: usize,
        ends: &[[Vertex; 2]],
        amounts: Amounts,
        both_ways: bool,
    ) -> Result<()> {
        if matches!(amounts, Amounts::Floats(_)) && !self.is_float() {
            return self
                .as_floats(|copy| copy.set_capacities(vertex_count, ends, amounts, both_ways));
        }
        let words = words::of_amounts(amounts, ends.len(), self.is_float())?;
        let ways = 1 + usize::from(both_ways || self.is_undirected);
        let places = self.core.prepare(vertex_count, ends, ways == 2)?;
        let (mut total, mut replaced) = (self.total_with(vertex_count), Vec::new());
        memory::reserve(&mut replaced, places.len())?;
        for (index, place) in places.iter().enumerate() {
            let Some(place) = *place else { continue };
            let new = words[index / ways];
            let old = self.core.set_capacity(place, new);
            replaced.push(old);
            if index % 2 == 0 || !self.is_undirected {
                total = total.with(-1, [old]).with(1, [new]);
            }
        }
        self.total = total.checked().inspect_err(|_| {
            let undone = places.iter().flatten().rev().zip(replaced.into_iter().rev());
            undone.for_each(|(&place, old)| _ = self.core.set_capacity(place, old));
        })?;
        self.core.set_vertex_count(vertex_count);
        Ok(())
    }

    /// Replaces supplies. Owners up to `vertex_count` are new vertices.
    pub fn set_supply(&mut self, vertex_count: usize, mut supply: VertexAmounts) -> Result<()> {
        if supply.are_floats && !self.is_float() {
            return self.as_floats(|copy| copy.set_supply(vertex_count, supply));
        }
        supply.adapt(self.is_float());
        self.core.prepare(vertex_count, &[], false)?;
        let old = supply.iter().map(|(v, _)| capacity_of(self.core.supply(v)));
        let new = supply.iter().map(|(_, supply)| capacity_of(supply));
        self.total = self.total_with(vertex_count).with(-1, old).with(1, new).checked()?;
        self.core.set_vertex_count(vertex_count);
        self.core.set_supplies(supply.iter());
        Ok(())
    }

    /// The total with the capacities of the new vertices.
    fn total_with(&self, vertex_count: usize) -> Total {
        let limit = self.core.vertex_capacities().map_or(0, |(later, _)| later);
        self.total.with(1, (self.vertex_count()..vertex_count).map(|_| limit))
    }

    /// Goes over to floats, if the update that brings the first of them succeeds.
    #[cold]
    fn as_floats(&mut self, update: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let Total::Ints(total) = self.total else { unreachable!("it holds integers") };
        let total = Total::Floats(total as f64);
        let core = self.core.rebuilt(total.reading(self.core.term_count()), as_float)?;
        let mut copy = Self { core, total, ..*self };
        update(&mut copy)?;
        *self = copy;
        Ok(())
    }

    /// The lightest cut with the sources in its side and the sinks outside it. Of several, it is the one
    /// with the least side.
    pub fn min_cut(&mut self, sources: &[Vertex], sinks: &[Vertex]) -> Result<NetworkCut> {
        // The scale widens only at the start and after a zoom that has overflowed, which happens once.
        // Every other turn adds places. So this ends.
        let (mut is_widest, mut has_zoomed, mut may_overflow) = (false, false, true);
        loop {
            let outcome = self.core.min_cut([sources, sinks]).map_err(explain);
            let reading = self.core.units();
            let Some(scale) = reading.0 else { return Ok(NetworkCut::new(outcome?, reading)) };
            let cut = match outcome {
                Ok(cut) if cut.units() < scale.cap => cut,
                Err(Failure::Core(Error::Unbounded))
                    if self.infinite_path(sources, sinks)?.is_some() =>
                {
                    return Err(Error::Unbounded.into());
                }
                // The cut has outgrown the scale, so what counts as infinite may be part of a lighter one.
                Ok(_) | Err(Failure::Core(Error::Unbounded | Error::TooMuchWeight)) => {
                    assert!(!is_widest && may_overflow, "everything fits in this scale");
                    may_overflow = !has_zoomed;
                    is_widest = true;
                    self.widen_scale();
                    continue;
                }
                Err(failure) => return Err(failure),
            };
            // Each of its terms was rounded down by less than a unit. Those that were raised to one unit
            // could hide a lighter cut.
            let (units, raised) = (cut.units(), self.core.single_units() as u64);
            let error = cut.term_count() as u64 + raised;
            let cut = NetworkCut::new(cut, reading);
            if units == 0 || is_tolerable(error, units) {
                return Ok(cut);
            }
            let value = cut.value().to_f64();
            if value - scale.to_f64(units.saturating_sub(raised)) <= value * TOLERANCE {
                return Ok(cut);
            }
            let error = if may_overflow { error } else { 0 };
            let Some(finer) = scale.zoomed_for_flows(value, error, self.core.term_count()) else {
                self.imprecise = true;
                return Ok(cut);
            };
            self.core.set_units(Reading(Some(finer)));
            self.rescales += 1;
            has_zoomed = true;
            is_widest = false;
        }
    }

    /// Goes over to a scale at which everything fits. The total is summed anew, since it drifts.
    fn widen_scale(&mut self) {
        let arcs = self.vertices().flat_map(|u| self.words_from(u)).map(|(_, capacity)| capacity);
        let supplies = self.vertices().map(|v| capacity_of(self.core.supply(v)));
        let limits = self.core.vertex_capacities().into_iter().flat_map(|(_, each)| each);
        self.total = Total::zero(true).with(1, arcs).with(1, supplies).with(1, limits);
        self.core.set_units(self.total.reading(self.core.term_count()));
        self.rescales += 1;
    }

    /// A maximum flow without cycles, and that cut.
    pub fn max_flow(
        &mut self,
        sources: &[Vertex],
        sinks: &[Vertex],
    ) -> Result<(NetworkFlow, NetworkCut)> {
        let cut = self.min_cut(sources, sinks)?;
        Ok((NetworkFlow::new(self.core.flow()?, self.core.units(), self.control()), cut))
    }

    /// The vertices of a path of infinite capacity from a source to a sink, if there is one.
    pub fn infinite_path(
        &self,
        sources: &[Vertex],
        sinks: &[Vertex],
    ) -> Result<Option<Vec<Vertex>>> {
        self.core.infinite_path([sources, sinks]).map_err(explain)
    }
}

fn explain(error: Error) -> Failure {
    match error {
        Error::NoCut => {
            Failure::BadArgument("a cut needs at least one source and one sink, or a supply")
        }
        Error::SameVertex => Failure::BadArgument("no vertex can be both a source and a sink"),
        other => other.into(),
    }
}
