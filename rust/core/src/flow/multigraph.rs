//! A fixed multigraph whose arcs know their reverses, built in O(n + m) time.

use crate::Result;
use crate::control::Meter;
use crate::graph::Groups;

/// A direction of an edge. Edge `e` has the arcs `2 * e` and `2 * e + 1`.
pub(crate) type ArcId = u32;

/// Stands for no vertex, arc or other index.
pub(crate) const NONE: u32 = u32::MAX;

#[inline]
pub(crate) fn reverse(arc: ArcId) -> ArcId {
    arc ^ 1
}

#[inline]
pub(crate) fn edge_of(arc: ArcId) -> usize {
    arc as usize / 2
}

/// Whether the arc runs from its edge's first end to the second.
#[inline]
pub(crate) fn is_forward(arc: ArcId) -> bool {
    arc & 1 == 0
}

pub(crate) struct Multigraph {
    ends: Vec<[u32; 2]>,
    rows: Groups<(u32, ArcId)>,
}

impl Multigraph {
    /// An edge whose ends are [`NONE`] keeps its number, but is in no row.
    pub(crate) fn new(
        vertex_count: usize,
        ends: Vec<[u32; 2]>,
        meter: &mut Meter<'_>,
    ) -> Result<Self> {
        meter.claim(size_of::<usize>() * vertex_count + 2 * size_of_val(&ends[..]))?;
        meter.add(ends.len())?;
        let arcs = ends.iter().zip((0..).step_by(2)).filter(|([u, _], _)| *u != NONE);
        let arcs =
            arcs.flat_map(|(&[u, v], arc)| [(u as usize, (v, arc)), (v as usize, (u, arc + 1))]);
        Ok(Self { rows: Groups::by_key(vertex_count, arcs), ends })
    }

    pub(crate) fn vertex_count(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn ends(&self) -> &[[u32; 2]] {
        &self.ends
    }

    /// The arcs that leave a vertex, each after its head.
    #[inline]
    pub(crate) fn row(&self, v: u32) -> &[(u32, ArcId)] {
        self.rows.get(v as usize)
    }

    #[inline]
    pub(crate) fn tail(&self, arc: ArcId) -> u32 {
        self.ends.as_flattened()[arc as usize]
    }

    #[inline]
    pub(crate) fn head(&self, arc: ArcId) -> u32 {
        self.tail(reverse(arc))
    }
}

/// Scrambles a number (the last step of SplitMix64), so that every run draws the same.
pub(crate) fn scrambled(number: usize) -> u64 {
    let mut bits = (number as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ bits >> 31
}
