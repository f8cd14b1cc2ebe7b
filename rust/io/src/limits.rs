//! What a file may ask for. Running out of memory aborts the process, so room is checked ahead.

use crate::{Error, Result};
use dynmincut_core::support::has_memory;

pub(crate) const MAX_VERTICES: usize = (1 << 31) - 1;
/// Enough for a METIS vertex with 25 million neighbours.
pub(crate) const MAX_LINE_BYTES: usize = 256 << 20;
/// For a row of an edge list, which is copied as it is split.
pub(crate) const MAX_ROW_BYTES: usize = 1 << 20;

/// For the sample of rows. Its many small allocations may take a page each in a new thread.
pub const SAMPLE_BYTES: usize = 12 << 20;

/// What a graph takes while it is built, with its labels.
const BYTES_PER_EDGE: u64 = 32;
pub(crate) const BYTES_PER_VERTEX: u64 = 128;

/// The memory to allow for a new graph of this size.
pub fn graph_bytes(vertices: u64, edges: u64) -> u64 {
    edges.saturating_mul(BYTES_PER_EDGE).saturating_add(vertices.saturating_mul(BYTES_PER_VERTEX))
}

/// Refuses to go on unless `more` bytes can be had beside the `held` ones.
pub(crate) fn ensure_memory(held: u64, more: u64, line: u64) -> Result<()> {
    let fits = usize::try_from(more).is_ok_and(has_memory);
    if fits { Ok(()) } else { Err(too_large(held.saturating_add(more), line)) }
}

pub(crate) fn too_large(bytes: u64, line: u64) -> Error {
    let mebibytes = bytes.div_ceil(1 << 20);
    Error::at(
        line,
        format!("the graph is too large: it needs about {mebibytes} MiB of memory or more"),
    )
}

/// Checks the counts of a header, before anything of that size is made.
pub(crate) fn ensure_counts(vertices: u64, edges: u64, line: u64) -> Result<()> {
    if vertices > MAX_VERTICES as u64 {
        let cause = format!("{vertices} vertices are too many: the limit is {MAX_VERTICES}");
        return Err(Error::at(line, cause));
    }
    ensure_memory(0, graph_bytes(vertices, edges), line).map_err(|error| {
        error.advise(&format!("the header claims {vertices} vertices and {edges} edges"))
    })
}

/// Appends a row's ends, and checks the memory whenever the list has to grow.
#[inline(always)]
pub(crate) fn push_ends(ends: &mut Vec<[u32; 2]>, pair: [u32; 2], line: u64) -> Result<()> {
    /// The ends, a weight and a time.
    const BYTES_PER_ROW: u64 = 24;
    if ends.len() == ends.capacity() {
        let more = (ends.len() / 4).max(1 << 16);
        let rows = (ends.len() + more) as u64;
        ensure_memory(rows * BYTES_PER_ROW, rows * BYTES_PER_EDGE, line)?;
        ends.reserve_exact(more);
    }
    ends.push(pair);
    Ok(())
}

/// Appends to a list that grows with the file, and checks the memory whenever it has to.
pub(crate) fn push<T>(items: &mut Vec<T>, item: T, line: u64) -> Result<()> {
    if items.len() == items.capacity() {
        // What the items own takes about as much again.
        ensure_memory(0, 3 * size_of_val(&items[..]) as u64, line)?;
    }
    items.push(item);
    Ok(())
}
