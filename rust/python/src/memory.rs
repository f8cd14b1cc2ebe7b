//! Refusing what cannot fit. A failed allocation would abort the interpreter.

use std::hint::black_box;

use dynmincut_core::{Error, MAX_VERTICES};
use pyo3::prelude::*;
use sysinfo::System;

use crate::error::Failure;
use crate::interrupt;

/// Asking the system takes about 0.1 ms, which is not worth it for less than this.
const SMALL: usize = 64 << 20;

const BYTES_PER_VERTEX: usize = 128;
const BYTES_PER_EDGE: usize = 36;

/// Fails unless this many more bytes can be had.
pub(crate) fn require(bytes: usize) -> Result<(), Failure> {
    if bytes <= SMALL
        || interrupt::is_undoing()
        || (bytes as u64 <= available() && can_reserve(bytes))
    {
        return Ok(());
    }
    Err(Failure::NoMemory { bytes })
}

/// Fails unless a new graph of this size is within the limits and can be had.
pub(crate) fn require_graph(vertices: usize, edges: usize) -> Result<(), Failure> {
    if vertices > MAX_VERTICES {
        return Err(Error::TooManyVertices.into());
    }
    let for_vertices = vertices.saturating_mul(BYTES_PER_VERTEX);
    require(for_vertices.saturating_add(edges.saturating_mul(BYTES_PER_EDGE)))
}

/// Raise unless a graph with this many vertices is within the limits and fits in memory.
#[pyfunction]
pub(crate) fn require_vertices(count: usize) -> PyResult<()> {
    Ok(require_graph(count, 0)?)
}

/// Appends to a vector whose final length is in the caller's hands, and may be endless.
#[inline]
pub(crate) fn push<T>(items: &mut Vec<T>, item: T) -> Result<(), Failure> {
    if items.len() == items.capacity() {
        require(2 * size_of_val(items.as_slice()))?;
    }
    items.push(item);
    Ok(())
}

fn available() -> u64 {
    let mut system = System::new();
    system.refresh_memory();
    if system.total_memory() == 0 {
        return u64::MAX; // The platform does not say.
    }
    // A container's "free" memory counts the page cache as used, though it would give way.
    let in_container = system
        .cgroup_limits()
        .map_or(u64::MAX, |limits| limits.total_memory.saturating_sub(limits.rss));
    in_container.min(system.available_memory() + system.free_swap())
}

/// Finds a cap on the address space (`ulimit -v`). The pages are never touched.
fn can_reserve(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let reserved = probe.try_reserve_exact(bytes).is_ok();
    black_box(&probe);
    reserved
}
