//! The order in which the sweep takes its sources.
//!
//! Any order is right. In the scan's order the sink is always next door, which makes most sweeps
//! linear. But where many cuts are nearly as light as the least, as on a heavy ring with light
//! chords, one source after another may have to fetch a little credit from far away. Sinks that are
//! scattered over the graph end that: with k of them, a search meets one within about n/k vertices.
//! So whatever the sources in order spend beyond their allowance is spent on scattered ones too.

use super::Sweep;
use crate::control::{Meter, threshold};
use crate::graph::Vertex;

/// The work that a source in order may take, for each of its arcs.
const ALLOWANCE: isize = threshold(64, 2) as isize;
/// 2⁶⁴ over the golden ratio. Its multiples fall evenly, however many are taken.
const GOLDEN_STEP: u64 = 0x9E37_79B9_7F4A_7C15;

pub(crate) struct Sources<'a> {
    left: &'a [Vertex],
    /// Work that is due to scattered sources.
    debt: isize,
    /// The meter when the last source was handed out, and whether that was a scattered one.
    last: (usize, bool),
    /// The place of the last scattered source among those left, as a fraction of 2⁶⁴.
    place: u64,
}

impl<'a> Sources<'a> {
    pub(crate) fn new(order: &'a [Vertex], meter: &Meter<'_>) -> Self {
        Self { left: order, debt: 0, last: (meter.work(), false), place: 0 }
    }

    /// A vertex that is not in the sink. The caller must sink it before asking again.
    pub(crate) fn next(&mut self, sweep: &Sweep<'_>, meter: &Meter<'_>) -> Option<Vertex> {
        let (start, was_scattered) = self.last;
        let work = (meter.work() - start) as isize;
        self.debt += if was_scattered { -work } else { work };
        while self.debt > 0 && !self.left.is_empty() {
            self.place = self.place.wrapping_add(GOLDEN_STEP);
            let v = self.left[((u128::from(self.place) * self.left.len() as u128) >> 64) as usize];
            self.debt -= 1;
            if !sweep.is_sunk(v) {
                self.last = (meter.work(), true);
                return Some(v);
            }
        }
        self.left = &self.left[self.left.iter().position(|&v| !sweep.is_sunk(v))?..];
        let &v = self.left.split_off_first()?;
        self.debt -= ALLOWANCE * sweep.graph.arcs(v).len() as isize;
        self.last = (meter.work(), false);
        Some(v)
    }
}
