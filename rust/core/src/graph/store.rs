//! The dynamic store: every vertex has a row of arcs in one arena, with room to grow.

use std::ops::Range;

use super::lookup::HubIndexes;
use super::weights::ArcWeights;
use super::{Bits, Vertex, Weight};
use crate::Result;
use crate::control::{Control, Meter};

#[derive(Clone, Copy, Default, bytemuck::Zeroable)]
pub(super) struct Row {
    pub(super) start: usize,
    pub(super) degree: Weight,
    pub(super) len: u32,
    pub(super) capacity: u32,
    /// This row's hash table in `Graph::hubs`, counted from 1; 0 if it has none.
    pub(super) index: u32,
    /// Lookups that have scanned this row for want of a table.
    pub(super) scans: u16,
    pub(super) absent: bool,
}

impl Row {
    #[inline]
    pub(super) fn arcs(&self) -> Range<usize> {
        self.start..self.start + self.len as usize
    }
}

/// The places given to a row of `len` arcs, so that the first insertions do not move it.
pub(super) fn roomy(len: usize) -> usize {
    len + len / 16 + 1
}

/// A simple undirected graph with positive weights. Updates take amortized constant expected time.
///
/// An edge is two arcs, each named by its position in the arena. Positions hold until the next
/// update. An edge belongs to the certificate if either of its arcs is marked.
#[derive(Clone, Default)]
pub(crate) struct Graph {
    pub(super) rows: Vec<Row>,
    pub(super) heads: Vec<Vertex>,
    pub(super) weights: ArcWeights,
    /// Empty, or as long as the arena.
    pub(super) tags: Vec<u64>,
    pub(super) certificate: Bits,
    /// The arena is free from here on.
    pub(super) used: usize,
    pub(super) hubs: HubIndexes,
    pub(super) vertex_count: usize,
    pub(super) edge_count: usize,
    pub(super) total_weight: Weight,
}

/// An edge that was looked up: its ends, and its arc in the row of each.
#[derive(Clone, Copy)]
pub(crate) struct Edge {
    pub(super) ends: [Vertex; 2],
    pub(super) arcs: [usize; 2],
}

impl Edge {
    #[inline]
    pub(crate) fn arcs(self) -> [usize; 2] {
        self.arcs
    }
}

impl Graph {
    pub(crate) fn without_edges(vertex_count: usize) -> Self {
        Self { rows: vec![Row::default(); vertex_count], vertex_count, ..Self::default() }
    }

    pub(crate) fn try_clone(&self, meter: &mut Meter<'_>) -> Result<Self> {
        Ok(Self { tags: meter.copy(&self.tags)?, ..self.without_tags(meter)? })
    }

    fn without_tags(&self, meter: &mut Meter<'_>) -> Result<Self> {
        Ok(Self {
            tags: Vec::new(),
            rows: meter.copy(&self.rows)?,
            heads: meter.copy(&self.heads)?,
            weights: ArcWeights { above_one: meter.copy(&self.weights.above_one)? },
            certificate: self.certificate.clone(),
            hubs: self.hubs.clone(),
            ..*self
        })
    }

    /// A copy to read from, in which each row is sorted by head.
    pub(crate) fn sorted_copy(&self, meter: &mut Meter<'_>) -> Result<Self> {
        let mut copy = self.without_tags(meter)?;
        let mut sorted = Vec::new();
        for v in self.vertices() {
            meter.add(self.arcs(v).len() + 1)?;
            if !self.head_slice(self.arcs(v)).is_sorted() {
                sorted.clear();
                meter.make_room(&mut sorted, self.arcs(v).len())?;
                sorted.extend(self.neighbors(v));
                sorted.sort_unstable_by_key(|&(head, _)| head);
                for (arc, &(head, weight)) in self.arcs(v).zip(&sorted) {
                    copy.heads[arc] = head;
                    copy.set_weight(arc, weight);
                }
            }
        }
        Ok(copy)
    }

    /// One more than the highest id. Removed vertices leave holes below it.
    pub(crate) fn id_bound(&self) -> usize {
        self.rows.len()
    }

    /// One more than the highest arc position.
    pub(crate) fn arc_bound(&self) -> usize {
        self.heads.len()
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.edge_count
    }

    /// The work of one pass over the graph, in arcs. Reaching a row costs as much as several.
    pub(crate) fn size(&self) -> usize {
        2 * self.edge_count + 4 * self.rows.len()
    }

    pub(crate) fn total_weight(&self) -> Weight {
        self.total_weight
    }

    #[inline]
    pub(crate) fn contains(&self, v: Vertex) -> bool {
        self.rows.get(v.index()).is_some_and(|row| !row.absent)
    }

    pub(crate) fn vertices(&self) -> impl Iterator<Item = Vertex> + Clone {
        let has_holes = self.vertex_count < self.rows.len();
        (0..self.rows.len()).map(Vertex::new).filter(move |&v| !has_holes || self.contains(v))
    }

    #[inline]
    pub(crate) fn degree(&self, v: Vertex) -> Weight {
        self.rows[v].degree
    }

    #[inline]
    pub(crate) fn arcs(&self, v: Vertex) -> Range<usize> {
        self.rows[v].arcs()
    }

    #[inline]
    pub(crate) fn head(&self, arc: usize) -> Vertex {
        self.heads[arc]
    }

    /// The given arcs with their heads.
    #[inline]
    pub(crate) fn heads(
        &self,
        arcs: Range<usize>,
    ) -> impl Iterator<Item = (usize, Vertex)> + Clone {
        arcs.clone().zip(self.heads[arcs].iter().copied())
    }

    #[inline]
    pub(crate) fn weight(&self, arc: usize) -> Weight {
        self.weights.get(arc)
    }

    #[inline]
    pub(super) fn set_weight(&mut self, arc: usize, weight: Weight) {
        self.weights.set(arc, weight, self.heads.len());
    }

    #[inline]
    pub(crate) fn neighbors(&self, v: Vertex) -> impl Iterator<Item = (Vertex, Weight)> + Clone {
        self.heads(self.arcs(v)).map(|(arc, head)| (head, self.weight(arc)))
    }

    /// The weight of the edges that leave a set. Flows check their results by it in debug builds.
    pub(crate) fn weight_around(&self, side: impl IntoIterator<Item = Vertex>) -> Weight {
        let side = rustc_hash::FxHashSet::from_iter(side);
        let edges = side.iter().flat_map(|&v| self.neighbors(v));
        edges.filter(|(head, _)| !side.contains(head)).map(|(_, weight)| weight).sum()
    }

    /// Every edge once, its lower end first.
    pub(crate) fn edges(&self) -> impl Iterator<Item = (Vertex, Vertex, Weight)> {
        self.vertices().flat_map(|u| {
            self.neighbors(u).filter(move |&(v, _)| u < v).map(move |(v, weight)| (u, v, weight))
        })
    }

    /// Adds a vertex under a removed vertex's id, or the next new one.
    pub(crate) fn add_vertex(&mut self, v: Vertex) {
        if v.index() == self.rows.len() {
            self.rows.push(Row::default());
        }
        self.rows[v].absent = false;
        self.vertex_count += 1;
    }

    /// Removes a vertex that has no edges.
    pub(crate) fn remove_vertex(&mut self, v: Vertex) {
        debug_assert_eq!(self.rows[v].len, 0);
        self.drop_index(v);
        self.rows[v].absent = true;
        self.vertex_count -= 1;
    }

    #[inline]
    pub(crate) fn weight_of(&self, edge: Edge) -> Weight {
        self.weight(edge.arcs[0])
    }

    /// Makes room for the vertex with the next new id.
    pub(crate) fn make_room_for_vertex(&mut self, meter: &Meter<'_>) -> Result<()> {
        meter.make_room(&mut self.rows, 1)
    }

    /// Claims what the first weight above 1 allocates.
    pub(crate) fn claim_weights(&self, control: Control<'_>) -> Result<()> {
        let is_needed = self.weights.above_one.is_empty();
        if is_needed { control.claim(self.heads.len() * size_of::<Weight>()) } else { Ok(()) }
    }

    /// Makes room for adding weight between two vertices, and finds their edge if there is one.
    #[inline]
    pub(crate) fn make_room(
        &mut self,
        [u, v]: [Vertex; 2],
        weight: Weight,
        control: Control<'_>,
    ) -> Result<Option<Edge>> {
        let found = self.find(u, v);
        for end in [u, v] {
            if found.is_none() && self.rows[end].len == self.rows[end].capacity {
                self.move_to_end(end, control)?;
            }
        }
        if weight > 1 || found.is_some() {
            self.claim_weights(control)?;
        }
        Ok(found)
    }

    /// Adds weight to an edge. A new edge starts outside the certificate.
    #[inline]
    pub(crate) fn add_weight(&mut self, u: Vertex, v: Vertex, weight: Weight) -> Edge {
        let found = self.make_room([u, v], weight, Control::default()).expect("nothing refuses it");
        self.add_found([u, v], weight, found)
    }

    /// The same, after [`make_room`](Self::make_room) and with what that found.
    #[inline]
    pub(crate) fn add_found(
        &mut self,
        [u, v]: [Vertex; 2],
        weight: Weight,
        found: Option<Edge>,
    ) -> Edge {
        self.rows[u].degree += weight;
        self.rows[v].degree += weight;
        self.total_weight += weight;
        if let Some(edge) = found {
            let sum = self.weight_of(edge) + weight;
            edge.arcs.into_iter().for_each(|arc| self.set_weight(arc, sum));
            return edge;
        }
        self.edge_count += 1;
        self.push_arc(u, v, weight);
        self.push_arc(v, u, weight);
        Edge { ends: [u, v], arcs: [self.arcs(u).end - 1, self.arcs(v).end - 1] }
    }

    /// Takes off weight that the edge has, and removes the edge if that was all.
    #[inline]
    pub(crate) fn take_weight(&mut self, edge: Edge, weight: Weight) {
        let left = self.weight_of(edge) - weight;
        self.total_weight -= weight;
        self.edge_count -= usize::from(left == 0);
        for (v, arc) in edge.ends.into_iter().zip(edge.arcs) {
            self.rows[v].degree -= weight;
            if left == 0 {
                self.remove_arc(v, arc);
            } else {
                self.set_weight(arc, left);
            }
        }
    }

    /// Replaces every weight. The new ones must be positive and add up to `total_weight`.
    pub(crate) fn reweigh(
        &mut self,
        total_weight: Weight,
        new_weight: impl Fn(Vertex, Vertex, Weight) -> Weight,
    ) {
        self.total_weight = total_weight;
        for u in (0..self.rows.len()).map(Vertex::new) {
            self.rows[u].degree = 0;
            for arc in self.arcs(u) {
                self.set_weight(arc, new_weight(u, self.heads[arc], self.weight(arc)));
                self.rows[u].degree += self.weight(arc);
            }
        }
    }

    #[inline]
    pub(crate) fn is_certified(&self, edge: Edge) -> bool {
        edge.arcs.iter().any(|&arc| self.is_certified_arc(arc))
    }

    #[inline]
    pub(crate) fn is_certified_arc(&self, arc: usize) -> bool {
        self.certificate.get(arc)
    }

    pub(crate) fn certify_edge(&mut self, edge: Edge) {
        self.certify_arc(edge.arcs[0]);
    }

    #[inline]
    pub(crate) fn certify_arc(&mut self, arc: usize) {
        self.certificate.set(arc, true);
    }

    pub(crate) fn set_certificate(&mut self, arcs: Bits) {
        self.certificate = arcs;
    }

    fn push_arc(&mut self, from: Vertex, to: Vertex, weight: Weight) {
        let arc = self.arcs(from).end;
        self.rows[from].len += 1;
        self.heads[arc] = to;
        self.set_weight(arc, weight);
        self.set_tag(arc, 0);
        self.certificate.set(arc, false);
        self.index_arc(from, arc);
    }

    fn remove_arc(&mut self, from: Vertex, arc: usize) {
        let last = self.arcs(from).end - 1;
        self.unindex_arc(from, arc, last);
        self.copy_arc(last, arc);
        self.rows[from].len -= 1;
    }

    #[inline]
    fn copy_arc(&mut self, from: usize, to: usize) {
        self.heads[to] = self.heads[from];
        self.set_weight(to, self.weight(from));
        self.set_tag(to, self.held(from).tag);
        self.certificate.set(to, self.certificate.get(from));
    }

    /// Moves a row to the free end of the arena or to an earlier place.
    fn place_row(&mut self, v: Vertex, start: usize, capacity: usize) {
        for (offset, arc) in self.arcs(v).enumerate() {
            self.copy_arc(arc, start + offset);
        }
        self.rows[v].start = start;
        self.rows[v].capacity = capacity as u32;
        self.used = start + capacity;
    }

    #[cold]
    fn move_to_end(&mut self, v: Vertex, control: Control<'_>) -> Result<()> {
        let len = self.rows[v].len as usize;
        let capacity = len + len / 2 + 2;
        let is_wasteful = self.used > 3 * self.edge_count + 4 * self.rows.len();
        if self.used + capacity > self.heads.len() && is_wasteful {
            control.claim(self.rows.len() * size_of::<Vertex>())?;
            self.repack();
        }
        if self.used + capacity > self.heads.len() {
            let arc_bound = self.used + self.used / 8 + capacity;
            let more = arc_bound - self.heads.len();
            let tables = [&self.weights.above_one, &self.tags];
            let words = tables.iter().filter(|table| !table.is_empty()).count();
            control.claim(more * (size_of::<Vertex>() + 8 * words) + arc_bound / 8)?;
            self.heads.reserve_exact(more);
            self.heads.resize(arc_bound, Vertex::default());
            for table in [&mut self.weights.above_one, &mut self.tags] {
                if !table.is_empty() {
                    table.reserve_exact(more);
                    table.resize(arc_bound, 0);
                }
            }
            self.certificate.resize(arc_bound);
        }
        self.place_row(v, self.used, capacity);
        Ok(())
    }

    /// Closes the gaps that moved and shrunken rows have left, in place. A row with room keeps
    /// some.
    fn repack(&mut self) {
        let mut by_start: Vec<_> = (0..self.rows.len()).map(Vertex::new).collect();
        by_start.sort_unstable_by_key(|&v| self.rows[v].start);
        self.used = 0;
        for v in by_start {
            let Row { len, capacity, .. } = self.rows[v];
            self.place_row(v, self.used, roomy(len as usize).min(capacity as usize));
        }
    }
}
