//! The cut of a directed network, kept in blocks of nodes.
//!
//! A cut through an image has a large share of its arcs and supplies, and a small change alters few of
//! them. So only the blocks that have changed are listed again, and the cuts of different moments share
//! the others.

use std::sync::{Arc, OnceLock};

use super::{Capacity, DirectedNetwork, Units, capacity_of};
use crate::Result;
use crate::control::{Control, Meter, threshold};
use crate::graph::{Bits, Vertex, Weight};

const NODES_PER_BLOCK: usize = threshold(1 << 10, 4);

/// What a cut passes through at some consecutive vertices.
pub struct Block<Sum> {
    /// The arcs from these vertices, sorted.
    pub arcs: Vec<(Vertex, Vertex, Capacity)>,
    /// Their supplies and their own capacities.
    pub others: Vec<Capacity>,
    /// For the caller to fill.
    pub sum: OnceLock<Sum>,
    units: Weight,
}

pub(super) struct Blocks<Sum> {
    /// `None` where something has changed.
    blocks: Vec<Option<Arc<Block<Sum>>>>,
    /// The side that they were listed for.
    side: Arc<Bits>,
}

impl<Sum> Default for Blocks<Sum> {
    fn default() -> Self {
        Self { blocks: Vec::new(), side: Arc::default() }
    }
}

impl<Sum> Blocks<Sum> {
    #[inline]
    pub(super) fn touch(&mut self, node: Vertex) {
        if let Some(block @ Some(_)) = self.blocks.get_mut(node.index() / NODES_PER_BLOCK) {
            *block = None;
        }
    }

    pub(super) fn touch_all(&mut self) {
        self.blocks.clear();
    }
}

/// Where a cut leaves a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// With the sources.
    Side,
    /// The cut passes through it.
    Separator,
    /// With the sinks.
    Other,
}

/// A cut of a [`DirectedNetwork`]. Later updates do not disturb it.
pub struct DirectedCut<Sum> {
    side: Arc<Bits>,
    vertex_count: usize,
    shift: usize,
    blocks: Vec<Arc<Block<Sum>>>,
    control: Control<'static>,
}

impl<Sum> DirectedCut<Sum> {
    /// How many vertices the network had.
    pub fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    /// The vertices in one place, in ascending order.
    pub fn vertices(&self, place: Place) -> Result<Vec<Vertex>> {
        let meter = self.control.meter();
        match place {
            Place::Side if self.shift == 0 => self.side.to_vertices(&meter),
            Place::Separator if self.shift == 0 => Ok(Vec::new()),
            _ => {
                let mut vertices = Vec::new();
                meter.make_room(&mut vertices, self.in_place(place).count())?;
                vertices.extend(self.in_place(place));
                Ok(vertices)
            }
        }
    }

    /// The number of vertices with the sources.
    pub fn side_len(&self) -> usize {
        if self.shift == 0 { self.side.count() } else { self.in_place(Place::Side).count() }
    }

    fn in_place(&self, place: Place) -> impl Iterator<Item = Vertex> {
        (0..self.vertex_count).map(Vertex::new).filter(move |v| {
            let entry = v.index() << self.shift;
            // The least side has no exit without its entry, which alone has an arc to it.
            let held =
                usize::from(self.side.get(entry)) + usize::from(self.side.get(entry + self.shift));
            [Place::Other, Place::Separator, Place::Side][held] == place
        })
    }

    /// All that it passes through, in the order of the vertices.
    pub fn blocks(&self) -> impl Iterator<Item = &Block<Sum>> {
        self.blocks.iter().map(|block| &**block)
    }

    /// Its value in units, or else the most that fit.
    pub fn units(&self) -> Weight {
        self.blocks().fold(0, |units, block| block.units.saturating_add(units))
    }

    /// How many arcs, vertices and supplies it passes through.
    pub fn term_count(&self) -> usize {
        self.blocks().map(|block| block.arcs.len() + block.others.len()).sum()
    }
}

impl<U: Units> DirectedNetwork<U> {
    /// The cut that the finished forests show.
    pub(super) fn cut(&mut self) -> Result<DirectedCut<U::Sum>> {
        let mut meter = self.control().meter();
        let node_count = self.supplies.len();
        meter.claim(node_count / 2)?;
        let mut moved = Bits::clone(&self.blocks.side);
        moved.resize(node_count);
        moved.toggle(&self.forests.side);
        let moved_count = moved.count();
        if moved_count > self.blocks.blocks.len() * NODES_PER_BLOCK / 8 {
            self.blocks.touch_all();
        } else {
            let network = &self.forests.network;
            for node in moved.vertices() {
                self.blocks.touch(node);
                network.nodes[node].arcs().for_each(|arc| self.blocks.touch(network.arc(arc).head));
            }
        }
        self.blocks.side = Arc::new(self.forests.side.clone());
        self.blocks.blocks.resize(node_count.div_ceil(NODES_PER_BLOCK), None);
        for block in 0..self.blocks.blocks.len() {
            if self.blocks.blocks[block].is_none() {
                self.blocks.blocks[block] = Some(Arc::new(self.list_block(block, &mut meter)?));
            }
        }
        Ok(DirectedCut {
            side: Arc::clone(&self.blocks.side),
            vertex_count: self.vertex_count,
            shift: self.shift(),
            blocks: self.blocks.blocks.iter().flatten().cloned().collect(),
            control: self.control(),
        })
    }

    fn list_block(&self, block: usize, meter: &mut Meter<'_>) -> Result<Block<U::Sum>> {
        let (network, side) = (&self.forests.network, &self.forests.side);
        let nodes = block * NODES_PER_BLOCK..self.supplies.len().min((block + 1) * NODES_PER_BLOCK);
        meter.add(nodes.len())?;
        // A supply is cut if it is not on the side that its sign points to. Which are cannot be predicted,
        // so all are written, and only those are kept.
        let (mut supplies, mut count) = ([0; NODES_PER_BLOCK], 0);
        for (node, &supply) in nodes.clone().zip(&self.supplies[nodes.clone()]) {
            supplies[count % NODES_PER_BLOCK] = supply;
            let signed = if side.get(node) { -supply } else { supply };
            count += usize::from(signed > 0);
        }
        let (mut arcs, mut others) = (Vec::new(), Vec::new());
        others.extend(supplies[..count].iter().copied().map(capacity_of));
        for node in side.common(&self.forests.rim, nodes) {
            let (row, start) = (network.nodes[node].arcs(), arcs.len());
            meter.add(row.len())?;
            for (head, capacity) in row.map(|arc| (network.arc(arc).head, self.capacity(arc))) {
                if side.get(head.index()) || capacity == 0 {
                    continue;
                }
                let (u, v) = (self.vertex(node), self.vertex(head));
                if u == v {
                    others.push(capacity);
                } else {
                    meter.make_room(&mut arcs, 1)?;
                    arcs.push((u, v, capacity));
                }
            }
            arcs[start..].sort_unstable();
        }
        // A block alone is too small for the guard to look at, so now and then many are claimed.
        if block.is_multiple_of(16) {
            meter.claim(16 * (size_of_val(&arcs[..]) + size_of_val(&others[..])))?;
        }
        let capacities = arcs.iter().map(|arc| arc.2).chain(others.iter().copied());
        let units = capacities.fold(0, |units, it| self.units.of(it).saturating_add(units));
        Ok(Block { arcs, others, sum: OnceLock::new(), units })
    }
}
