//! What a file may ask for. Running out of memory aborts the process, so room is checked ahead.

use std::{fs, hint::black_box};

use crate::{Error, Result};

pub(crate) const MAX_VERTICES: usize = (1 << 31) - 1;
/// Enough for a METIS vertex with 25 million neighbours.
pub(crate) const MAX_LINE_BYTES: usize = 256 << 20;
/// For a row of an edge list, which is copied as it is split.
pub(crate) const MAX_ROW_BYTES: usize = 1 << 20;

/// What the graph built from a file takes, with its labels and its first solve.
pub(crate) const BYTES_PER_EDGE: u64 = 32;
pub(crate) const BYTES_PER_VERTEX: u64 = 128;

/// Refuses to go on unless `more` bytes can be had beside the `held` ones.
pub(crate) fn ensure_memory(held: u64, more: u64, line: u64) -> Result<()> {
    const NOT_WORTH_ASKING: u64 = 32 << 20;
    let total = held.saturating_add(more);
    if more < NOT_WORTH_ASKING || (total <= physical_memory() && can_allocate(more)) {
        return Ok(());
    }
    let gibibytes = total as f64 / f64::from(1 << 30);
    Err(Error::at(
        line,
        format!("the graph is too large: it needs about {gibibytes:.1} GiB of memory or more"),
    ))
}

/// Checks the counts of a header, before anything of that size is made.
pub(crate) fn ensure_counts(vertices: u64, edges: u64, line: u64) -> Result<()> {
    if vertices > MAX_VERTICES as u64 {
        let cause = format!("{vertices} vertices are too many: the limit is {MAX_VERTICES}");
        return Err(Error::at(line, cause));
    }
    let bytes = edges.saturating_mul(BYTES_PER_EDGE);
    ensure_memory(0, bytes.saturating_add(vertices * BYTES_PER_VERTEX), line).map_err(|error| {
        error.advise(&format!("the header claims {vertices} vertices and {edges} edges"))
    })
}

/// The pages are never touched, so this costs two system calls. It sees `ulimit -v`.
fn can_allocate(bytes: u64) -> bool {
    let mut probe = Vec::<u8>::new();
    let granted = usize::try_from(bytes).is_ok_and(|bytes| probe.try_reserve_exact(bytes).is_ok());
    black_box(&probe);
    granted
}

/// Linux grants more than it has, so there the machine's and the container's sizes count too.
fn physical_memory() -> u64 {
    let first_number = |path: &str| {
        let text = fs::read_to_string(path).ok()?;
        text.split_whitespace().find_map(|word| word.parse().ok())
    };
    let sizes = [
        first_number("/proc/meminfo").map(|kibibytes: u64| kibibytes << 10),
        first_number("/sys/fs/cgroup/memory.max"),
        first_number("/sys/fs/cgroup/memory/memory.limit_in_bytes"),
    ];
    sizes.into_iter().flatten().min().unwrap_or(u64::MAX)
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
