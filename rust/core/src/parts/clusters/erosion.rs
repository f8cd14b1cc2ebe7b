//! Most balanced minimum cuts of a graph that loses one small side after another.
//!
//! As in [`crate::parts::erosion`], the minimum cut is the least of the flows from a vertex to the
//! lower ranks, and only the lowest bound on those is measured again. The ranks are a smallest-last
//! order, which foretells the order of the splits, so a split mostly costs a few short flows.
//! Nothing bounds them, so the caller sets a limit.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::Result;
use crate::control::Meter;
use crate::graph::{Graph, Vertex, Weight};
use crate::parts::erosion::Bounds;

/// A flow goes one part in so many beyond the present value, so that it outlasts some removals.
const HEADROOM: Weight = 2;

/// What is known of a vertex's flow. Of equal values the bounds come first, then the largest sides.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Note {
    value: Weight,
    /// The size of the largest side of a cut of that value. `None` if the value is only a bound.
    side: Option<Reverse<u32>>,
}

struct Notes {
    /// By vertex id. `None` for the first vertex, and for those that have been removed.
    current: Vec<Option<Note>>,
    /// With the rank and the id. An entry counts only if it equals the vertex's note.
    queue: BinaryHeap<Reverse<(Note, u32, u32)>>,
}

impl Notes {
    fn replace(&mut self, bounds: &Bounds, v: u32, note: Note, meter: &Meter<'_>) -> Result<()> {
        if self.current[v as usize].is_none_or(|old| old == note) {
            return Ok(());
        }
        if self.queue.len() == self.queue.capacity() {
            self.queue.retain(|&Reverse((note, _, v))| self.current[v as usize] == Some(note));
            let room = self.queue.len() + 1;
            meter.make_heap_room(&mut self.queue, room)?;
        }
        self.current[v as usize] = Some(note);
        self.queue.push(Reverse((note, bounds.rank(v), v)));
        Ok(())
    }
}

/// After an error it is of no further use.
pub(super) struct BalancedErosion {
    bounds: Bounds,
    notes: Notes,
    vertex_count: usize,
    /// The value of the last cut.
    value: Weight,
}

impl BalancedErosion {
    /// The graph must be connected. `value` is a guess at its minimum cut.
    pub(super) fn new(graph: &Graph, value: Weight, meter: &mut Meter<'_>) -> Result<Self> {
        let order = ranked(graph, meter)?;
        let mut ranks: Vec<u32> = meter.zeroed(graph.id_bound())?;
        order.iter().zip(0..).for_each(|(&v, rank)| ranks[v] = rank);
        let bounds = Bounds::new(graph, ranks, meter)?;
        meter.claim(2 * graph.id_bound() * size_of::<(Note, u32, u32)>())?;
        let mut current = vec![None; graph.id_bound()];
        let first_note = |&v: &Vertex| {
            let note = Note { value: bounds.bound(v.index() as u32), side: None };
            current[v] = Some(note);
            Reverse((note, bounds.rank(v.index() as u32), v.index() as u32))
        };
        let queue = order[1..].iter().map(first_note).collect();
        Ok(Self { bounds, notes: Notes { current, queue }, vertex_count: order.len(), value })
    }

    /// Removes the smaller side of a most balanced minimum cut, and returns its value and that side.
    /// `None` if some minimum cut has the first vertex on its smaller side.
    pub(super) fn split_off(
        &mut self,
        meter: &mut Meter<'_>,
    ) -> Result<Option<(Weight, Vec<Vertex>)>> {
        while let Some(Reverse((note, _, source))) = self.notes.queue.pop() {
            meter.add(1)?;
            if self.notes.current[source as usize] != Some(note) {
                continue;
            }
            let Some(Reverse(size)) = note.side else {
                let level = note.value.max(self.value);
                let amount = level + level / HEADROOM + 1;
                let value = self.bounds.measure(source, amount, true, meter)?;
                let side = (value < amount).then_some(Reverse(self.bounds.side().len() as u32));
                self.notes.replace(&self.bounds, source, Note { value, side }, meter)?;
                continue;
            };
            // No bound is this low, and both sides of a minimum cut are connected. So every minimum
            // cut has a side within one that was noted with this value, and this is the largest.
            if 2 * size as usize > self.vertex_count {
                return Ok(None);
            } else if size > 1 {
                self.bounds.measure(source, note.value + 1, true, meter)?;
            } else {
                self.bounds.choose_alone(source);
            }
            self.value = note.value;
            return Ok(Some((note.value, self.remove_side(meter)?)));
        }
        Ok(None)
    }

    fn remove_side(&mut self, meter: &mut Meter<'_>) -> Result<Vec<Vertex>> {
        let Self { bounds, notes, .. } = self;
        meter.claim(size_of_val(bounds.side()))?;
        let side: Vec<_> = bounds.side().iter().map(|&v| Vertex::new(v as usize)).collect();
        side.iter().for_each(|&v| notes.current[v] = None);
        bounds.cut_off(meter, |bounds, v, meter| {
            notes.replace(bounds, v, Note { value: bounds.bound(v), side: None }, meter)
        })?;
        self.vertex_count -= side.len();
        Ok(side)
    }
}

/// The vertices in the reverse of the order in which each has the least degree among those left.
fn ranked(graph: &Graph, meter: &mut Meter<'_>) -> Result<Vec<Vertex>> {
    meter.claim((graph.edge_count() + 3 * graph.id_bound()) * size_of::<(Weight, Vertex)>())?;
    let mut left: Vec<_> =
        (0..graph.id_bound()).map(|v| Some(graph.degree(Vertex::new(v)))).collect();
    let mut heap: BinaryHeap<_> = graph.vertices().map(|v| Reverse((graph.degree(v), v))).collect();
    let mut order = Vec::with_capacity(graph.vertex_count());
    while order.len() < graph.vertex_count() {
        let Reverse((_, v)) = heap.pop().expect("each vertex that is left has an entry");
        if left[v].take().is_some() {
            meter.add(graph.arcs(v).len() + 1)?;
            order.push(v);
            for (u, weight) in graph.neighbors(v) {
                if let Some(degree) = &mut left[u] {
                    *degree -= weight;
                    heap.push(Reverse((*degree, u)));
                }
            }
        }
    }
    order.reverse();
    Ok(order)
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::BalancedErosion;
    use crate::DynamicMinCut;
    use crate::testing::{on_threads, one_thread, random_graph};

    #[test]
    fn each_split_is_a_most_balanced_minimum_cut() {
        let (mut splits, mut larger_sides) = (0, 0);
        for seed in 0..1500 {
            let mut rng = Rng::with_seed(seed);
            let count = rng.usize(2..40);
            let mut reference = random_graph(&mut rng, count);
            if reference.value() == 0 {
                continue;
            }
            let (graph, meter) = (reference.graph(), &mut one_thread().meter());
            let mut erosion = BalancedErosion::new(&graph, rng.u64(0..5), meter).unwrap();
            let whole = DynamicMinCut::of(graph, on_threads(1));
            while let Some((value, side)) = erosion.split_off(meter).unwrap() {
                let left: Vec<_> =
                    whole.vertices().filter(|v| reference.vertices.contains(&v.index())).collect();
                let balanced = whole.subgraph(&left).unwrap().balanced_min_cut().unwrap();
                assert_eq!((value, side.len()), (reference.value(), balanced.side.len()));
                assert_eq!(reference.cut_weight(&reference.side(&side)), value);
                side.iter().for_each(|v| assert!(reference.vertices.remove(&v.index())));
                let is_left = |v| reference.vertices.contains(&v);
                reference.edges.retain(|&(u, v), _| is_left(u) && is_left(v));
                (splits, larger_sides) = (splits + 1, larger_sides + usize::from(side.len() > 1));
            }
        }
        assert!(splits > 3000 && larger_sides > 300, "{splits}, {larger_sides}");
    }
}
