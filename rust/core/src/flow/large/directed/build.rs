//! Building a directed network from rows, in linear time.

use super::blocks::Blocks;
use super::placing::{Filing, Placer};
use super::{Capacity, DirectedNetwork, FlowCounters, INFINITE, State, Units, capacity_of};
use crate::control::{Control, Meter};
use crate::flow::large::Terminals;
use crate::flow::large::forests::Forests;
use crate::flow::large::network::Network;
use crate::graph::{MAX_TOTAL_WEIGHT, MAX_VERTICES, Vertex};
use crate::{Error, Options, Result};

/// The rows of a network. Repeats add up, and loops are skipped.
#[derive(Clone, Copy)]
pub struct Arcs<'a> {
    /// The tail and the head of each.
    pub ends: &'a [[Vertex; 2]],
    /// One for each row.
    pub capacities: &'a [Capacity],
    /// Whether a row is an arc in both directions.
    pub both_ways: bool,
}

impl<U: Units> DirectedNetwork<U> {
    /// A network without supplies. `vertex_capacities` has that of a later vertex, and one for each of
    /// these.
    pub fn new(
        vertex_count: usize,
        arcs: Arcs<'_>,
        vertex_capacities: Option<(Capacity, &[Capacity])>,
        units: U,
        options: Options,
    ) -> Result<Self> {
        if vertex_count > MAX_VERTICES {
            return Err(Error::TooManyVertices);
        }
        let mut this = Self {
            units,
            options,
            forests: Forests::default(),
            state: State::Flow,
            capacities: Vec::new(),
            supplies: Vec::new(),
            fixed: Terminals::default(),
            vertex_count,
            split: vertex_capacities.map(|(later, _)| later),
            arc_count: 0,
            supplied: 0,
            single_units: 0,
            changes: 0,
            solve_work: 0,
            blocks: Blocks::default(),
            counters: FlowCounters::default(),
        };
        let (node_count, mut meter) =
            (vertex_count << this.shift(), Control::new(&options).meter());
        match vertex_capacities {
            None => this.place(node_count, arcs, &mut meter)?,
            Some((_, limits)) => this.place_split(arcs, limits, &mut meter)?,
        }
        this.widen(node_count, &meter)?;
        Ok(this)
    }

    fn place_split(
        &mut self,
        arcs: Arcs<'_>,
        limits: &[Capacity],
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let (mut ends, mut capacities) = (Vec::new(), Vec::new());
        let count = limits.len() + (arcs.ends.len() << usize::from(arcs.both_ways));
        meter.make_room(&mut ends, count)?;
        meter.make_room(&mut capacities, count)?;
        ends.extend((0..limits.len()).map(Vertex::new).map(|v| [self.entry(v), self.exit(v)]));
        capacities.extend(limits);
        for (&[u, v], &capacity) in
            arcs.ends.iter().zip(arcs.capacities).filter(|([u, v], _)| u != v)
        {
            meter.add(1)?;
            for [u, v] in [[u, v], [v, u]].into_iter().take(1 + usize::from(arcs.both_ways)) {
                ends.push([self.exit(u), self.entry(v)]);
                capacities.push(capacity);
            }
        }
        let arcs = Arcs { ends: &ends, capacities: &capacities, both_ways: false };
        self.place(2 * limits.len(), arcs, meter)?;
        self.arc_count -= limits.iter().filter(|&&limit| limit > 0).count();
        Ok(())
    }

    /// Files the rows under their lower ends, which brings all those between two nodes together.
    fn place(&mut self, node_count: usize, arcs: Arcs<'_>, meter: &mut Meter<'_>) -> Result<()> {
        let filing = Filing::new(node_count, arcs.ends, meter)?;
        let starts = filing.row_starts(meter)?;
        let mut network = Network::with_rows(&starts, meter)?;
        let mut placer = Placer {
            units: self.units,
            capacities: meter.zeroed(network.arcs.len())?,
            arcs: &mut network.arcs,
            ends: starts,
            arc_count: 0,
            single_units: 0,
        };
        match arcs.both_ways {
            true => placer.place::<true>(&filing, arcs.capacities, meter)?,
            false => placer.place::<false>(&filing, arcs.capacities, meter)?,
        }
        self.capacities = placer.capacities;
        self.arc_count = placer.arc_count;
        self.single_units = placer.single_units;
        self.forests = Forests::new(network, meter)?;
        Ok(())
    }

    /// Makes room for so many nodes.
    pub(super) fn widen(&mut self, node_count: usize, meter: &Meter<'_>) -> Result<()> {
        let more = node_count - self.supplies.len();
        meter.make_room(&mut self.supplies, more)?;
        self.forests.widen(node_count, meter)?;
        self.supplies.resize(node_count, 0);
        self.fixed.resize(node_count);
        Ok(())
    }

    /// The same network without its flow, and without the arcs that have lost their capacity. Each
    /// finite capacity and supply is rewritten for the new units.
    pub fn rebuilt(&self, units: U, rewrite: impl Fn(Capacity) -> Capacity) -> Result<Self> {
        let rewrite = |capacity| if capacity == INFINITE { INFINITE } else { rewrite(capacity) };
        let mut meter = self.control().meter();
        let (mut ends, mut capacities) = (Vec::new(), Vec::new());
        meter.make_room(&mut ends, self.arc_count)?;
        meter.make_room(&mut capacities, self.arc_count)?;
        let vertices = (0..self.vertex_count).map(Vertex::new);
        for u in vertices.clone() {
            meter.add(1)?;
            for (v, capacity) in self.arcs_from(u) {
                ends.push([u, v]);
                capacities.push(rewrite(capacity));
            }
        }
        meter.claim(self.vertex_count * size_of::<Capacity>())?;
        let limits = self.vertex_capacities();
        let limits =
            limits.map(|(later, each)| (rewrite(later), Vec::from_iter(each.map(rewrite))));
        let limits = limits.as_ref().map(|(later, each)| (*later, each.as_slice()));
        let arcs = Arcs { ends: &ends, capacities: &capacities, both_ways: false };
        let mut copy = Self::new(self.vertex_count, arcs, limits, units, self.options)?;
        copy.set_supplies(vertices.map(|v| {
            let size = rewrite(capacity_of(self.supply(v))).min(MAX_TOTAL_WEIGHT);
            (v, size as i64 * self.supply(v).signum())
        }));
        copy.counters = self.counters;
        Ok(copy)
    }
}
