//! Shrinking a piece to the edges that a split could cut.
//!
//! No cut below k splits a k-edge-connected subgraph, whatever else has been removed. So one vertex
//! of it can take over all of its outer edges. The others hang from that one as a path of weight k,
//! where they still count for the balance of a cut, but are in no search's way.

use crate::control::{Control, Meter};
use crate::graph::{Graph, Vertex, Weight};
use crate::parts::split::Splitter;
use crate::{Error, Result};

/// Keeps the vertices, whose ids must have no gaps, and the cuts below `k`. Those of what is left
/// when sides of such cuts have been removed stay the same too.
pub(in crate::parts) fn fold(
    graph: &mut Graph,
    k: Weight,
    control: Control<'_>,
    meter: &mut Meter<'_>,
) -> Result<()> {
    let subgraphs = Splitter::new(k, control).subgraphs(graph)?;
    if subgraphs.is_empty() {
        return Ok(());
    }
    // A path has no more edges than the subgraph that it stands for.
    let (size, most_edges) = (graph.vertex_count(), graph.edge_count());
    meter.claim(most_edges * size_of::<([Vertex; 2], Weight)>() + size * size_of::<Vertex>())?;
    let mut head_of: Vec<_> = graph.vertices().collect();
    let (mut ends, mut weights) = (Vec::with_capacity(most_edges), Vec::with_capacity(most_edges));
    for set in &subgraphs {
        meter.add(set.len())?;
        set.iter().for_each(|&v| head_of[v] = set[0]);
        ends.extend(set.windows(2).map(|pair| [pair[0], pair[1]]));
    }
    weights.resize(ends.len(), k);
    for (u, v, weight) in graph.edges() {
        meter.add(1)?;
        if head_of[u] != head_of[v] {
            ends.push([head_of[u], head_of[v]]);
            weights.push(weight);
        }
    }
    match Graph::from_edges(size, &ends, Some(&weights), control) {
        // A path can weigh up to twice as much as its subgraph. The piece then stays as it is.
        Err(Error::TooMuchWeight) => {}
        folded => *graph = folded?,
    }
    Ok(())
}
