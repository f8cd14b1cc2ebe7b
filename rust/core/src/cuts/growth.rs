//! Claiming the memory that a listing gathers as it goes.

use std::collections::BinaryHeap;

use crate::Result;
use crate::control::{Meter, threshold};

/// Asking for memory can take a system call, so small allocations are claimed this much at a time.
const CLAIM_STEP: usize = threshold(1 << 20, 64);

/// What is left of the last claim.
#[derive(Default)]
pub(super) struct Growth {
    spare: usize,
}

impl Growth {
    pub(super) fn claim(&mut self, bytes: usize, meter: &Meter<'_>) -> Result<()> {
        if bytes > self.spare {
            meter.claim(bytes.max(CLAIM_STEP))?;
            self.spare = bytes.max(CLAIM_STEP);
        }
        self.spare -= bytes;
        Ok(())
    }
}

/// As [`Meter::make_room`], for a heap.
pub(super) fn make_room<T: Ord>(
    heap: &mut BinaryHeap<T>,
    more: usize,
    meter: &Meter<'_>,
) -> Result<()> {
    if heap.capacity() - heap.len() >= more {
        return Ok(());
    }
    let mut items = std::mem::take(heap).into_vec();
    let outcome = meter.make_room(&mut items, more);
    *heap = items.into();
    outcome
}
