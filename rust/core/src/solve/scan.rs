//! The maximum-adjacency scan of Nagamochi and Ibaraki, with priorities capped at a threshold.
//!
//! The next vertex is always one most heavily attached to those before it. If that attachment
//! reaches the threshold, no lighter cut separates the vertex from the one just before. So the
//! classes to contract are runs of the order. The arcs that attach each vertex, until it reaches
//! the threshold, are a sparse certificate: the same order is valid for them alone.

use super::queue::{Buckets, Heap, Queue};
use crate::Result;
use crate::control::Control;
use crate::graph::{Bits, Graph, Partition, Vertex, Weight};

pub(super) struct Scan {
    /// No cut lighter than the threshold splits a class. Each class but the first of a component
    /// is adjacent to an earlier one, and the first holds the lowest vertex.
    pub(super) classes: Partition,
    pub(super) is_connected: bool,
    /// Arcs whose edges weigh, across every cut, the threshold or all that the cut weighs.
    pub(super) certificate: Bits,
}

/// Linear time for a small threshold. With a threshold of 1 the classes are the components.
pub(super) fn scan(graph: &Graph, threshold: Weight, control: Control<'_>) -> Result<Scan> {
    let mut certificate = Bits::new(graph.arc_bound());
    let (classes, is_connected) =
        scan_keeping(graph, threshold, control, |_, arc, _| certificate.set(arc, true))?;
    Ok(Scan { classes, is_connected, certificate })
}

/// Calls `keep` with each arc of the certificate: its tail, and how much of its weight is needed.
pub(super) fn scan_keeping(
    graph: &Graph,
    threshold: Weight,
    control: Control<'_>,
    keep: impl FnMut(Vertex, usize, Weight),
) -> Result<(Partition, bool)> {
    // Buckets may be walked down once for each vertex.
    match u16::try_from(threshold) {
        Ok(small) if usize::from(small) * graph.id_bound() <= 4 * graph.size() => {
            scan_with(graph, threshold, Buckets::new(graph.id_bound(), small), control, keep)
        }
        _ => scan_with(graph, threshold, Heap::new(graph.id_bound()), control, keep),
    }
}

fn scan_with(
    graph: &Graph,
    threshold: Weight,
    mut queue: impl Queue,
    control: Control<'_>,
    mut keep: impl FnMut(Vertex, usize, Weight),
) -> Result<(Partition, bool)> {
    let mut meter = control.meter();
    let mut classes = Partition { class_of: bytemuck::zeroed_vec(graph.id_bound()), count: 0 };
    // Weights are two thirds of a graph's memory, and often need not be fetched.
    let is_weighted = threshold > 1 && graph.total_weight() > graph.edge_count() as Weight;
    // Vertices that have their class. One bit each, so that most arcs cost no cache miss.
    let mut is_placed = Bits::new(graph.id_bound());
    let mut run = Vec::new();
    let mut starts = graph.vertices();
    let (mut placed, mut components) = (0, 0);
    while placed < graph.vertex_count() {
        let first = queue.pop().unwrap_or_else(|| {
            components += 1;
            starts.find(|v| !is_placed.get(v.index())).expect("not all are placed")
        });
        if is_placed.get(first.index()) {
            continue;
        }
        is_placed.set(first.index(), true);
        run.clear();
        run.push(first);
        let mut next = 0;
        // Once all are placed, the arcs that are left can change nothing.
        while next < run.len() && placed + run.len() < graph.vertex_count() {
            let tail = run[next];
            graph.prefetch_queue(|ahead| run.get(next + ahead).copied(), is_weighted);
            next += 1;
            meter.add(graph.arcs(tail).len() + 1)?;
            for (arc, head) in graph.heads(graph.arcs(tail)) {
                if is_placed.get(head.index()) {
                    continue;
                }
                let missing = threshold - queue.priority(head);
                let needed = if is_weighted { graph.weight(arc).min(missing) } else { 1 };
                keep(tail, arc, needed);
                if needed == missing {
                    is_placed.set(head.index(), true);
                    run.push(head);
                } else {
                    queue.raise(head, threshold - missing + needed);
                }
            }
        }
        run.iter().for_each(|&v| classes.class_of[v] = Vertex::new(classes.count));
        classes.count += 1;
        placed += run.len();
    }
    Ok((classes, components <= 1))
}
