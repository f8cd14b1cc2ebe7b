//! Claiming the memory that a listing gathers as it goes.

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
