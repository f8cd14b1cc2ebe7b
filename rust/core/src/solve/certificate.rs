//! The sparse certificate of an edge list.

use super::scan::scan_keeping;
use crate::control::Control;
use crate::graph::{Graph, Vertex, Weight};
use crate::{Options, Result};

/// Thins a graph to a total weight of at most `k * (vertex_count - 1)` (Nagamochi and Ibaraki).
///
/// A cut lighter than `k` keeps all its edges with their whole weight. Every other cut still
/// weighs at least `k`. The edges are given as to
/// [`DynamicMinCut::from_edges`](crate::DynamicMinCut::from_edges). It takes O(m log n) time.
///
/// ```
/// use dynmincut_core::{Options, Vertex, sparse_certificate};
///
/// let triangle = [[0, 1], [1, 2], [2, 0]].map(|ends| ends.map(Vertex::new));
/// let (_, weights) = sparse_certificate(3, &triangle, None, 1, Options::default())?;
/// assert_eq!(weights, [1, 1]);
/// # Ok::<(), dynmincut_core::Error>(())
/// ```
pub fn sparse_certificate(
    vertex_count: usize,
    ends: &[[Vertex; 2]],
    weights: Option<&[Weight]>,
    k: Weight,
    options: Options,
) -> Result<(Vec<[Vertex; 2]>, Vec<Weight>)> {
    let control = Control::new(&options);
    let graph = Graph::from_edges(vertex_count, ends, weights, control)?;
    let (mut kept_ends, mut kept_weights) = (Vec::new(), Vec::new());
    if k > 0 {
        // Each vertex is attached by `k` edges at most.
        let most =
            graph.edge_count().min(vertex_count.saturating_mul(k.try_into().unwrap_or(usize::MAX)));
        control.meter().make_room(&mut kept_ends, most)?;
        control.meter().make_room(&mut kept_weights, most)?;
        scan_keeping(&graph, k, None, control, &mut |tail, arc, needed| {
            kept_ends.push([tail, graph.head(arc)]);
            kept_weights.push(needed);
        })?;
    }
    Ok((kept_ends, kept_weights))
}
