//! Building a directed network from rows, in linear time.

use super::blocks::Blocks;
use super::{Capacity, DirectedNetwork, FlowCounters, INFINITE, State, Units, capacity_of};
use crate::control::{Control, Meter};
use crate::flow::large::Terminals;
use crate::flow::large::forests::Forests;
use crate::flow::large::network::{ArcId, Network};
use crate::graph::{Groups, MAX_TOTAL_WEIGHT, MAX_VERTICES, Vertex, prefetch};
use crate::{Error, Options, Result};

/// How many rows ahead their memory is asked for.
const LOOKAHEAD: usize = 24;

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

/// A row, as it is filed under its lower end.
#[derive(Clone, Copy, Default)]
struct Filed {
    higher: Vertex,
    /// Twice the row, plus 1 if it starts at the higher end.
    row: u32,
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
            state: State::Empty,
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
        let bytes = arcs.ends.len() * size_of::<Filed>() + 2 * node_count * size_of::<usize>();
        if arcs.ends.len() > MAX_VERTICES {
            return Err(Error::OutOfMemory { bytes });
        }
        meter.claim(bytes)?;
        let rows = arcs.ends.iter().zip(0..).filter(|([u, v], _)| u != v);
        let file = |(&[u, v], row): (&[Vertex; 2], u32)| {
            (u.min(v).index(), Filed { higher: u.max(v), row: 2 * row + u32::from(u > v) })
        };
        let rows = Groups::by_key(node_count, rows.map(file));

        // For each higher end, the last lower one that it was seen with, plus 1.
        let mut marks: Vec<u32> = meter.zeroed(node_count)?;
        let mut degrees: Vec<u32> = meter.zeroed(node_count)?;
        let mut pairs = 0;
        for (lower, rows) in rows.iter().enumerate() {
            meter.add(rows.len() + 1)?;
            for row in rows {
                let is_new =
                    std::mem::replace(&mut marks[row.higher], lower as u32 + 1) != lower as u32 + 1;
                degrees[row.higher] += u32::from(is_new);
                degrees[lower] += u32::from(is_new);
                pairs += usize::from(is_new);
            }
        }

        let mut network =
            Network::with_room(degrees.iter().map(|&it| it as usize), 2 * pairs, meter)?;
        let mut capacities: Vec<Capacity> = meter.zeroed(2 * pairs)?;
        // Now the last arc to each higher end, plus 1.
        marks.fill(0);
        let mut upcoming = rows.span(0..node_count).iter().skip(LOOKAHEAD);
        for (lower, rows) in rows.iter().enumerate() {
            meter.add(rows.len() + 1)?;
            let lower = Vertex::new(lower);
            let first = network.nodes[lower].end;
            for row in rows {
                if let Some(later) = upcoming.next() {
                    prefetch(arcs.capacities, later.row as usize / 2);
                    prefetch(&network.nodes, later.higher.index());
                    prefetch(&marks, later.higher.index());
                }
                let capacity = arcs.capacities[row.row as usize / 2];
                let given = [0, 1]
                    .map(|way| if arcs.both_ways || row.row % 2 == way { capacity } else { 0 });
                if marks[row.higher] > first {
                    self.add_parallel(&mut network, &mut capacities, marks[row.higher] - 1, given);
                    continue;
                }
                let residual = self.residual_of(capacity);
                let pair = network
                    .link([lower, row.higher], given.map(|it| if it > 0 { residual } else { 0 }));
                capacities[pair[0] as usize] = given[0];
                capacities[pair[1] as usize] = given[1];
                marks[row.higher] = pair[0] + 1;
                let ways = usize::from(given[0] > 0) + usize::from(given[1] > 0);
                self.arc_count += ways;
                self.single_units += if residual == 1 { ways } else { 0 };
            }
        }
        self.forests = Forests::new(network, meter)?;
        self.capacities = capacities;
        Ok(())
    }

    /// Adds capacities to an arc and to its reverse, which carry no flow.
    #[inline]
    fn add_parallel(
        &mut self,
        network: &mut Network,
        capacities: &mut [Capacity],
        arc: ArcId,
        more: [Capacity; 2],
    ) {
        let pair = [arc, network.arc(arc).reverse()];
        let mut residuals = [0, 1].map(|direction| network.residual(arc, direction));
        for way in (0..2).filter(|&way| more[way] > 0) {
            let capacity = &mut capacities[pair[way] as usize];
            self.arc_count += usize::from(*capacity == 0);
            *capacity = match (*capacity, more[way]) {
                (0, more) => more,
                (INFINITE, _) | (_, INFINITE) => INFINITE,
                (held, more) => self.units.sum(held, more),
            };
            self.single_units -= usize::from(residuals[way] == 1);
            residuals[way] = self.units.of(*capacity).min(MAX_TOTAL_WEIGHT);
            self.single_units += usize::from(residuals[way] == 1);
        }
        network.set_residuals(arc, residuals);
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
        for (v, supply) in vertices.map(|v| (v, self.supply(v))) {
            let size = rewrite(capacity_of(supply)).min(MAX_TOTAL_WEIGHT);
            copy.set_supply(v, size as i64 * supply.signum());
        }
        copy.counters = self.counters;
        Ok(copy)
    }
}
