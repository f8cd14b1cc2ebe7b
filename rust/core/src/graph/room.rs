//! Vectors that claim their memory before they take it.

use std::collections::BinaryHeap;

use bytemuck::Zeroable;

use crate::control::Meter;
use crate::{Error, Result};

impl Meter<'_> {
    /// A table of zeros.
    pub(crate) fn zeroed<T: Zeroable>(&self, len: usize) -> Result<Vec<T>> {
        self.claim(len.saturating_mul(size_of::<T>()))?;
        Ok(bytemuck::zeroed_vec(len))
    }

    /// Makes room for `more` items in a vector whose final length is not known.
    #[inline]
    pub(crate) fn make_room<T>(&self, items: &mut Vec<T>, more: usize) -> Result<()> {
        if items.capacity() - items.len() < more { self.enlarge(items, more) } else { Ok(()) }
    }

    /// The same for a heap.
    #[inline]
    pub(crate) fn make_heap_room<T: Ord>(
        &self,
        heap: &mut BinaryHeap<T>,
        more: usize,
    ) -> Result<()> {
        if heap.capacity() - heap.len() >= more {
            return Ok(());
        }
        let more = more.max(heap.len() / 2).max(64);
        let bytes = more.saturating_mul(size_of::<T>());
        self.claim(bytes)?;
        heap.try_reserve_exact(more).map_err(|_| Error::OutOfMemory { bytes })
    }

    /// A large block is remapped rather than copied, so only the added part is claimed.
    #[cold]
    fn enlarge<T>(&self, items: &mut Vec<T>, more: usize) -> Result<()> {
        // Steps by a half ask for less than doubling does. Short vectors skip the first few.
        let more = more.max(items.len() / 2).max(64);
        let bytes = more.saturating_mul(size_of::<T>());
        self.claim(bytes)?;
        // A block of middling size may be copied after all, which needs more than was claimed.
        items.try_reserve_exact(more).map_err(|_| Error::OutOfMemory { bytes })
    }
}
