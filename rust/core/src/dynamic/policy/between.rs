//! Which method a question about two vertices or two sets gets, and for how long.

use super::chosen;
use crate::control::threshold;

/// Setting up a large flow costs about so much, however small the graph.
const LARGE_FLOW_OVERHEAD: usize = threshold(512, 8);

/// The work of a local flow between two vertices whose paths are short or few. In a small world, a large
/// flow takes about as long as this.
pub(in crate::dynamic) fn pair_search_limit(size: usize) -> usize {
    chosen(threshold(8, 1) * size + LARGE_FLOW_OVERHEAD)
}

/// The work of any other local flow. Past it, the flow is unlikely to stay local.
pub(in crate::dynamic) fn local_limit(size: usize) -> usize {
    chosen(size / threshold(16, 2) + LARGE_FLOW_OVERHEAD)
}

/// Whether to repair a flow for other terminals: at least as many stay as come and go.
pub(in crate::dynamic) fn is_similar(before: usize, now: usize, shared: usize) -> bool {
    chosen(3 * shared >= before + now)
}

/// Whether a flow's network is worth keeping, though it has places for edges that have gone.
pub(in crate::dynamic) fn is_compact(arcs: usize, size: usize) -> bool {
    chosen(arcs <= 3 * size + LARGE_FLOW_OVERHEAD)
}
