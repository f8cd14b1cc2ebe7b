//! The sparse certificate as a choice of rows, for tables that are spread over many machines.

use dynmincut_core::{Error, Options, Vertex, Weight, sparse_certificate};
use foldhash::HashMap;

/// Marks rows that together hold a k-certificate: at most `k * (vertex_count - 1)` of them.
pub fn certificate_rows(
    vertex_count: usize,
    ends: &[[Vertex; 2]],
    weights: &[Weight],
    k: Weight,
    options: Options,
) -> Result<Vec<bool>, Error> {
    let (pairs, shares) = sparse_certificate(vertex_count, ends, Some(weights), k, options)?;

    let sorted = |&[u, v]: &[Vertex; 2]| [u.min(v), u.max(v)];
    let mut owed: HashMap<_, _> = pairs.iter().map(sorted).zip(shares).collect();
    // A pair keeps its rows until they cover its share of the certificate.
    let covers = |(pair, &weight): (_, &Weight)| match owed.get_mut(&sorted(pair)) {
        Some(left) if *left > 0 && weight > 0 => {
            *left = left.saturating_sub(weight);
            true
        }
        _ => false,
    };
    Ok(ends.iter().zip(weights).map(covers).collect())
}
