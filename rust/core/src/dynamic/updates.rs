//! Changes to the graph. Each keeps the bounds true and leaves the work to the next query.
//!
//! An update of an edge costs finding it, and O(log n) amortized time on the heaps and the cactus.
//! Removing a vertex costs that for each of its edges.

mod tags;

use super::known::Pair;
use super::policy::{NoteLimits, is_renaming_due};
use super::{Change, DynamicMinCut, KnownCuts};
use crate::graph::{Edge, LOOKAHEAD, MAX_TOTAL_WEIGHT, MAX_VERTICES, Vertex, Weight, ordered};
use crate::{Error, Result};

impl DynamicMinCut {
    /// Adds a vertex without edges. Ids are dense: that of a removed vertex is handed out again,
    /// at some later time.
    pub fn add_vertex(&mut self) -> Result<Vertex> {
        let v = self.roster.take_free_id().map_or_else(|| self.new_id(), Ok)?;
        self.add_newcomer(v);
        Ok(v)
    }

    /// Adds removed vertices again under their own ids, which must be sorted and must not have been
    /// handed out since. It may take a pass over the notes that wait for the next query.
    #[doc(hidden)]
    pub fn restore_vertices(&mut self, vertices: &[Vertex]) {
        if vertices.iter().any(|&v| self.roster.is_bequeathed(v)) {
            self.free_removed_ids();
        }
        self.roster.take_ids(vertices);
        vertices.iter().for_each(|&v| self.add_newcomer(v));
    }

    fn add_newcomer(&mut self, v: Vertex) {
        self.graph.add_vertex(v);
        self.anchors.add_vertex(v);
        self.roster.newcomers.insert(v);
        self.separator.note_new_vertex(v, &self.graph);
    }

    /// The next id, with room for it in the tables by vertex.
    fn new_id(&mut self) -> Result<Vertex> {
        let (v, meter) = (Vertex::new(self.graph.id_bound()), self.control().meter());
        if v.index() >= MAX_VERTICES {
            return Err(Error::TooManyVertices);
        }
        self.graph.make_room_for_vertex(&meter)?;
        self.anchors.make_room_for_vertex(&meter)?;
        self.known.make_room_for_vertex(v, &meter)?;
        if let Some(kernel) = &mut self.kernel {
            kernel.make_room_for_vertex(v, &meter)?;
        }
        Ok(v)
    }

    /// Removes a vertex with its edges.
    pub fn remove_vertex(&mut self, v: Vertex) -> Result<()> {
        self.require(v)?;
        if self.roster.newcomers.remove(&v) {
            self.graph.remove_vertex(v);
            self.roster.free(v);
        } else {
            self.control().claim(self.graph.arcs(v).len() * size_of::<(Vertex, Weight)>())?;
            self.remove_covered(v);
        }
        self.separator.note_removal(v);
        Ok(())
    }

    /// Removes a vertex that the bounds cover, which is any but a newcomer.
    pub(super) fn remove_covered(&mut self, v: Vertex) {
        let neighbors: Vec<_> = self.graph.neighbors(v).collect();
        if let Some(kernel) = &mut self.kernel {
            kernel.remove_vertex(v, &neighbors);
        }
        // With a single class, every cut splits it, and the suspects answer for all.
        self.kernel.take_if(|kernel| kernel.classes.vertex_count() < 2);
        // Of equal edges, the one to the highest degree leads to the heir that is likeliest to stay.
        let rank = |&&(u, weight): &&(Vertex, Weight)| (weight, self.graph.degree(u));
        let heaviest = neighbors.iter().max_by_key(rank).map(|&(heir, _)| heir);
        for &(neighbor, weight) in neighbors.iter().rev() {
            let edge = self.graph.find(v, neighbor).expect("it is a neighbour");
            if Some(neighbor) == heaviest {
                // The vertex is contracted along this edge, so no cut loses it, and it needs no suspect.
                self.stats.deletions += 1;
                self.policy.note_update();
                self.publish([v, neighbor], edge, |held| [held, 0]);
                self.graph.take_weight(edge, weight);
                self.light.note(&self.graph, neighbor);
            } else {
                self.take_own_weight(v, neighbor, edge, weight);
            }
        }
        self.graph.remove_vertex(v);
        // Any heir is right for a vertex without edges. But such a vertex has mostly lost its
        // neighbours, whose suspects now name it, and a distant heir would make their flows long.
        let heir = heaviest.or_else(|| self.suspects.lowest_end_besides(v, &mut self.roster));
        match heir.or_else(|| self.roster.any_covered(&self.graph)) {
            Some(heir) => {
                // The vertex is contracted into its heir first, and its other edges are deleted
                // from there. A cactus in which it was only a leaf then keeps all its other cuts.
                self.known.remove_vertex(v, heir);
                let limits = self.note_limits();
                for &(neighbor, weight) in neighbors.iter().filter(|&&(u, _)| u != heir) {
                    self.known.delete(heir, neighbor, weight, limits);
                }
                self.anchors.lower(heir, self.anchors.level(v));
                self.roster.bequeath(v, heir);
            }
            None => {
                self.forget_bounds();
                self.roster.free(v);
            }
        }
        if is_renaming_due(self.roster.heir_count(), self.suspects.len() + self.known.note_count())
        {
            self.free_removed_ids();
        }
    }

    fn free_removed_ids(&mut self) {
        self.suspects.rename(&mut self.roster);
        self.known.rename(&mut self.roster);
        self.roster.free_removed();
    }

    /// Adds weight to an edge. A loop or a weight of 0 changes nothing.
    #[inline]
    pub fn insert_edge(&mut self, u: Vertex, v: Vertex, weight: Weight) -> Result<()> {
        self.require(u)?;
        self.require(v)?;
        if u == v || weight == 0 {
            return Ok(());
        }
        if weight > MAX_TOTAL_WEIGHT - self.graph.total_weight() {
            return Err(Error::TooMuchWeight);
        }
        let found = self.make_room(u, v, weight)?;
        self.add_weight(u, v, weight, found);
        Ok(())
    }

    /// Takes weight off an edge, by default all of it, and returns how much. The vertices stay.
    #[inline]
    pub fn delete_edge(&mut self, u: Vertex, v: Vertex, weight: Option<Weight>) -> Result<Weight> {
        let edge = self.find(u, v)?;
        let held = self.graph.weight_of(edge);
        let weight = weight.unwrap_or(held);
        if weight > held {
            return Err(Error::NotEnoughWeight { held });
        }
        if weight > 0 {
            self.take_weight(u, v, edge, weight);
        }
        Ok(weight)
    }

    /// Sets the weight of an edge; 0 removes it.
    pub fn set_weight(&mut self, u: Vertex, v: Vertex, weight: Weight) -> Result<()> {
        match self.weight(u, v) {
            held if held > weight => self.delete_edge(u, v, Some(held - weight)).map(drop),
            held => self.insert_edge(u, v, weight - held),
        }
    }

    /// Replaces every weight by `new_weight(u, v, weight)`, in linear time. The next query solves
    /// from scratch. The function is called several times for each edge, with `u < v`.
    ///
    /// # Panics
    ///
    /// If a new weight is 0.
    pub fn reweigh(&mut self, new_weight: impl Fn(Vertex, Vertex, Weight) -> Weight) -> Result<()> {
        let mut total: Weight = 0;
        for (u, v, weight) in self.graph.edges() {
            let weight = new_weight(u, v, weight);
            assert!(weight > 0, "an edge must keep a positive weight");
            total = total.saturating_add(weight);
        }
        if total > MAX_TOTAL_WEIGHT {
            return Err(Error::TooMuchWeight);
        }
        if total > self.graph.edge_count() as Weight {
            self.graph.claim_weights(self.control())?;
        }
        self.graph.reweigh(total, |u, v, weight| new_weight(u.min(v), u.max(v), weight));
        self.journal.clear();
        self.free_outdated_flow();
        self.forget_bounds();
        Ok(())
    }

    /// How many updates ahead to call [`anticipate`](Self::anticipate).
    pub const LOOKAHEAD: usize = 2 * LOOKAHEAD;

    /// Announces an edge that will soon be updated, so that its memory is on the way by then. It
    /// changes no result, and any ids may be given.
    #[inline]
    pub fn anticipate(&mut self, u: Vertex, v: Vertex) {
        self.announced.rotate_left(1);
        for end in std::mem::replace(&mut self.announced[LOOKAHEAD - 1], [u, v]) {
            if end.index() < self.graph.id_bound() {
                self.graph.prefetch_update(end);
            }
        }
        for end in [u, v] {
            self.graph.prefetch_row(end);
            self.known.cactus().prefetch(end);
            self.flows[0].prefetch(end);
            self.anchors.prefetch(end);
            self.kernel.iter().for_each(|kernel| kernel.prefetch(end));
        }
    }

    #[inline]
    pub(super) fn require(&self, v: Vertex) -> Result<()> {
        if self.contains(v) { Ok(()) } else { Err(Error::NoSuchVertex) }
    }

    #[inline]
    pub(super) fn find(&mut self, u: Vertex, v: Vertex) -> Result<Edge> {
        self.require(u)?;
        self.require(v)?;
        self.graph.find(u, v).ok_or(Error::NoSuchEdge)
    }

    #[inline]
    fn note_limits(&self) -> NoteLimits {
        NoteLimits::new(self.graph.size(), self.options.cache_ratio)
    }

    /// Tells the views of a change. `weights` gives the edge's weight before and after it, from the
    /// one that it holds now.
    #[inline]
    fn publish(&mut self, ends: [Vertex; 2], edge: Edge, weights: impl Fn(Weight) -> [Weight; 2]) {
        if self.journal.is_read() {
            let [before, after] = weights(self.graph.weight_of(edge));
            if !self.journal.record(Change { ends, before, after }, self.note_limits().notes) {
                self.free_outdated_flow();
            }
        }
    }

    #[inline]
    pub(super) fn make_room(
        &mut self,
        u: Vertex,
        v: Vertex,
        weight: Weight,
    ) -> Result<Option<Edge>> {
        // A newcomer has no class yet. It joins the other end's, so their edge will not cross.
        let is_new = |end: Vertex| self.roster.newcomers.contains(&end);
        if let Some(kernel) = &mut self.kernel
            && !is_new(u)
            && !is_new(v)
        {
            kernel.make_room(u, v, weight)?;
        }
        self.graph.make_room([u, v], weight, self.control())
    }

    /// Follows `make_room`, and takes the edge that it found.
    #[inline]
    pub(super) fn add_weight(&mut self, u: Vertex, v: Vertex, weight: Weight, found: Option<Edge>) {
        self.stats.insertions += 1;
        self.policy.note_update();
        let edge = self.graph.add_found([u, v], weight, found);
        self.publish([u, v], edge, |held| [held - weight, held]);
        let is_first_edge = !self.roster.newcomers.is_empty() && self.admit_ends(u, v, weight);
        if is_first_edge || self.suspects.credit(u, v, weight) {
            self.graph.certify_edge(edge);
        }
        if found.is_none() && self.suspects.floor() > 0 {
            self.policy.note_new_edge(ordered(u, v), self.note_limits());
        }
        self.stats.path_contractions +=
            u64::from(self.known.insert(u, v, weight, self.note_limits()));
        if let Some(kernel) = &mut self.kernel {
            kernel.add_weight(u, v, weight);
        }
    }

    #[inline]
    pub(super) fn take_weight(&mut self, u: Vertex, v: Vertex, edge: Edge, weight: Weight) {
        self.known.delete(u, v, weight, self.note_limits());
        self.take_own_weight(u, v, edge, weight);
        if let Some(kernel) = &mut self.kernel {
            kernel.take_weight(u, v, weight);
        }
    }

    /// Takes weight off everywhere but in the kernel and the known cuts.
    #[inline]
    fn take_own_weight(&mut self, u: Vertex, v: Vertex, edge: Edge, weight: Weight) {
        self.stats.deletions += 1;
        self.policy.note_update();
        self.publish([u, v], edge, |held| [held, held - weight]);
        if self.graph.is_certified(edge) {
            // What is left of the edge is itself in every cut between its ends.
            let left = self.graph.weight_of(edge) - weight;
            let bound = self.suspects.lower_bound().saturating_sub(weight).max(left);
            self.accuse((u, v), bound);
        } else {
            self.stats.certificate_skips += 1;
        }
        self.graph.take_weight(edge, weight);
        self.light.note(&self.graph, u);
        self.light.note(&self.graph, v);
    }

    /// Adds a suspect. With too many, the floor is given up for a lower one, so that memory stays
    /// flat.
    #[inline]
    fn accuse(&mut self, pair: Pair, bound: Weight) {
        self.suspects.accuse(pair, bound, self.anchors.level_between(pair));
        if self.policy.are_too_many(self.suspects.len(), self.note_limits()) {
            self.suspects.lower_floor(self.suspects.lower_bound());
            // Below a floor of 0 there is nothing for a kernel to hold.
            self.kernel.take_if(|_| self.suspects.floor() == 0);
        }
    }

    /// Brings the ends of a new edge under the bounds, and tells whether one was a newcomer.
    #[cold]
    fn admit_ends(&mut self, u: Vertex, v: Vertex, weight: Weight) -> bool {
        let is_new =
            |end: Vertex| self.graph.degree(end) == weight && self.roster.newcomers.contains(&end);
        match (is_new(u), is_new(v)) {
            (false, false) => return false,
            (true, false) => self.admit(u, v, weight),
            (false, true) => self.admit(v, u, weight),
            (true, true) => {
                self.admit_alone(u);
                self.admit(v, u, weight);
            }
        }
        true
    }

    /// Brings a newcomer under the bounds as a component of its own.
    pub(super) fn admit_alone(&mut self, v: Vertex) {
        if let Some(twin) = self.roster.any_covered(&self.graph) {
            self.admit(v, twin, 0);
        } else {
            self.roster.newcomers.remove(&v);
            self.forget_bounds();
        }
    }

    /// Splits a newcomer off from its twin. The cuts that keep the two together are the old ones. Any
    /// other holds the edge between them, so they become a suspect with that weight as its bound.
    fn admit(&mut self, v: Vertex, twin: Vertex, weight: Weight) {
        self.roster.newcomers.remove(&v);
        self.accuse((v, twin), weight);
        self.kernel.iter_mut().for_each(|kernel| kernel.add_vertex(v, twin));
        self.light.note(&self.graph, v);
        self.known.add_vertex(v, twin, weight == 0, self.note_limits());
    }

    /// Lets the next query solve from scratch, which makes the updates until then cheaper.
    #[doc(hidden)]
    pub fn start_over(&mut self) {
        self.forget_bounds();
    }

    fn forget_bounds(&mut self) {
        self.kernel = None;
        self.suspects.reset(0);
        self.policy.note_floor_lost();
        self.known =
            KnownCuts::new(self.roster.covered_count(&self.graph), self.options.cache_ratio);
    }
}
