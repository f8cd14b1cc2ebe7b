//! Changes of capacities and supplies. Each keeps the pseudoflow valid, in constant time.

use super::{Capacity, DirectedNetwork, INFINITE_SUPPLY, State, Supply, Units};
use crate::control::{Meter, threshold};
use crate::flow::large::network::ArcId;
use crate::graph::{Groups, MAX_VERTICES, Vertex};
use crate::{Error, Result};

/// The network is rebuilt once it holds this many times the places for arcs that it needs.
const MOST_WASTE: usize = threshold(4, 2);
/// So many places are never worth that.
const FEW_PLACES: usize = threshold(1 << 10, 4);
/// Once there is a change for every so many nodes, new forests cost less than telling the old ones.
const NODES_PER_CHANGE: usize = threshold(16, 2);
/// So many changes are always told.
const FEW_CHANGES: usize = threshold(64, 2);
/// Looking for arcs one at a time may take so many passes.
const SEARCH_PASSES: usize = threshold(4, 1);

/// Where an arc is, even after its row has moved.
#[derive(Clone, Copy, Default)]
pub struct ArcPlace {
    tail: Vertex,
    offset: u32,
}

impl<U: Units> DirectedNetwork<U> {
    /// Finds the arcs with these ends, and makes those that are missing, without a capacity. A loop has
    /// none. With `both_ways`, the opposite arc follows each.
    ///
    /// The ends may be new vertices below `vertex_count`, which count only once [`Self::set_vertex_count`]
    /// is called. So this changes nothing that the caller can see.
    pub fn prepare(
        &mut self,
        vertex_count: usize,
        ends: &[[Vertex; 2]],
        both_ways: bool,
    ) -> Result<Vec<Option<ArcPlace>>> {
        if both_ways {
            self.control().claim(2 * size_of_val(ends))?;
            let ends: Vec<_> = ends.iter().flat_map(|&[u, v]| [[u, v], [v, u]]).collect();
            return self.prepare(vertex_count, &ends, false);
        }
        if vertex_count > MAX_VERTICES {
            return Err(Error::TooManyVertices);
        }
        let needed = 2 * (self.arc_count + self.vertex_count);
        if self.capacities.len() > MOST_WASTE * needed + FEW_PLACES {
            *self = self.rebuilt(self.units, |capacity| capacity)?;
        }
        let mut meter = self.control().meter();
        if vertex_count << self.shift() > self.supplies.len() {
            self.widen(vertex_count << self.shift(), &meter)?;
        }
        if self.split.is_some() {
            for v in (self.vertex_count..vertex_count).map(Vertex::new) {
                self.find_or_append([self.entry(v), self.exit(v)], &mut meter)?;
            }
        }
        let mut places = Vec::new();
        meter.make_room(&mut places, ends.len())?;
        // Reading a row for each arc is quickest, unless the rows are long and come again and again.
        let enough = meter.work() + SEARCH_PASSES * (self.capacities.len() + ends.len());
        while let Some(&[u, v]) = ends.get(places.len()).filter(|_| meter.work() <= enough) {
            let nodes = [self.exit(u), self.entry(v)];
            places.push((u != v).then(|| self.find_or_append(nodes, &mut meter)).transpose()?);
        }
        if places.len() < ends.len() {
            self.find_by_tails(ends, &mut places, &mut meter)?;
        }
        Ok(places)
    }

    /// Finds the rest of the places with one pass over the row of each tail.
    fn find_by_tails(
        &mut self,
        ends: &[[Vertex; 2]],
        places: &mut Vec<Option<ArcPlace>>,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let node_count = self.supplies.len();
        meter.claim((ends.len() + 2 * node_count) * size_of::<usize>())?;
        let rows = (places.len()..ends.len()).filter(|&row| ends[row][0] != ends[row][1]);
        let rows =
            Groups::by_key(node_count, rows.map(|row| (self.exit(ends[row][0]).index(), row)));
        places.resize(ends.len(), None);
        let mut offsets = vec![0; node_count];
        for (tail, rows) in (0..).map(Vertex::new).zip(rows.iter()).filter(|it| !it.1.is_empty()) {
            let arcs = self.forests.network.nodes[tail].arcs();
            meter.add(arcs.len() + rows.len())?;
            arcs.zip(0..)
                .for_each(|(arc, offset)| offsets[self.forests.network.arc(arc).head] = offset);
            for &row in rows {
                let head = self.entry(ends[row][1]);
                let arc = self.forests.network.nodes[tail].arcs().nth(offsets[head] as usize);
                if arc.is_none_or(|arc| self.forests.network.arc(arc).head != head) {
                    offsets[head] = self.append([tail, head], meter)?.offset;
                }
                places[row] = Some(ArcPlace { tail, offset: offsets[head] });
            }
        }
        Ok(())
    }

    fn find_or_append(&mut self, nodes: [Vertex; 2], meter: &mut Meter<'_>) -> Result<ArcPlace> {
        match self.forests.network.find(nodes, meter)? {
            Some(arc) => Ok(self.place_of(nodes[0], arc)),
            None => self.append(nodes, meter),
        }
    }

    fn append(&mut self, nodes: [Vertex; 2], meter: &mut Meter<'_>) -> Result<ArcPlace> {
        let network = &mut self.forests.network;
        let rows = nodes.map(|node| network.nodes[node].arcs());
        meter.make_room(&mut self.capacities, 2 * (rows[0].len() + rows[1].len() + 1))?;
        let outcome = network.append(nodes, meter);
        // A row may have moved even if that has failed.
        self.capacities.resize(network.arcs.len(), 0);
        for (node, row) in nodes.into_iter().zip(rows) {
            let start = network.nodes[node].start;
            if start != row.start {
                self.capacities.copy_within(row.start as usize..row.end as usize, start as usize);
            }
        }
        Ok(self.place_of(nodes[0], outcome?))
    }

    fn place_of(&self, tail: Vertex, arc: ArcId) -> ArcPlace {
        ArcPlace { tail, offset: arc - self.forests.network.nodes[tail].start }
    }

    /// Takes on the new vertices of the last call to [`Self::prepare`].
    pub fn set_vertex_count(&mut self, vertex_count: usize) {
        for v in (self.vertex_count..vertex_count).map(Vertex::new) {
            if let Some(capacity) = self.split {
                self.replace(self.place_of(self.entry(v), self.inner_arc(v)), capacity);
            }
        }
        self.vertex_count = vertex_count;
    }

    /// Replaces the capacity of an arc, and returns the old one.
    pub fn set_capacity(&mut self, place: ArcPlace, capacity: Capacity) -> Capacity {
        let before = self.replace(place, capacity);
        self.arc_count = self.arc_count + usize::from(capacity > 0) - usize::from(before > 0);
        before
    }

    fn replace(&mut self, place: ArcPlace, capacity: Capacity) -> Capacity {
        let arc = self.forests.network.nodes[place.tail].start + place.offset;
        let before = std::mem::replace(&mut self.capacities[arc as usize], capacity);
        if before == capacity || self.state == State::Unloaded {
            return before;
        }
        let back = self.capacity(self.forests.network.arc(arc).reverse());
        let [old, forth, back] = [before, capacity, back].map(|it| self.residual_of(it));
        self.single_units = self.single_units + usize::from(forth == 1) - usize::from(old == 1);
        match self.forests.network.set_capacities(arc, old, [forth, back]) {
            Ok(()) => self.forests.network.ends(arc).into_iter().for_each(|node| self.touch(node)),
            Err(_) => self.state = State::Unloaded,
        }
        before
    }

    /// Replaces the supplies of these vertices.
    pub fn set_supplies(&mut self, supplies: impl Iterator<Item = (Vertex, Supply)>) {
        if self.split.is_none() {
            return self.set_node_supplies(supplies);
        }
        self.set_node_supplies(supplies.flat_map(|(v, supply)| {
            let is_infinite = supply.abs() == INFINITE_SUPPLY;
            let shares = if is_infinite { [supply; 2] } else { [supply.max(0), supply.min(0)] };
            [0, 1].map(|half| (Vertex::new(2 * v.index() + half), shares[half]))
        }));
    }

    fn set_node_supplies(&mut self, supplies: impl Iterator<Item = (Vertex, Supply)>) {
        let (mut supplied, mut single_units) = (self.supplied, self.single_units);
        for (node, supply) in supplies {
            let before = std::mem::replace(&mut self.supplies[node], supply);
            supplied = supplied + usize::from(supply != 0) - usize::from(before != 0);
            if before == supply || self.state == State::Unloaded {
                continue;
            }
            let (old, new) =
                (if before == 0 { 0 } else { self.excess_of(before) }, self.excess_of(supply));
            if (old == 0 && before != 0) || (new == 0 && supply != 0) {
                self.fix(node, if new == 0 { supply } else { 0 });
            }
            single_units = single_units + usize::from(new.abs() == 1) - usize::from(old.abs() == 1);
            let held = &mut self.forests.network.nodes[node];
            match held.excess_with(i128::from(new) - i128::from(old)) {
                Ok(excess) => held.excess = excess,
                Err(_) => self.state = State::Unloaded,
            }
            self.touch(node);
        }
        self.supplied = supplied;
        self.single_units = single_units;
    }

    /// Tells the cut and the forests of a change at a node, unless they are to be made anew.
    #[inline(always)]
    fn touch(&mut self, node: Vertex) {
        if self.state == State::Forests {
            self.tell(node);
        }
    }

    #[inline(never)]
    fn tell(&mut self, node: Vertex) {
        self.blocks.touch(node);
        self.forests.review(node);
        self.changes += 1;
        if self.changes > self.supplies.len() / NODES_PER_CHANGE + FEW_CHANGES {
            self.state = State::Flow;
        }
    }
}
