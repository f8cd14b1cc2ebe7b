//! Counting the work of a loop, so that it can be interrupted and limited.

use super::{Control, threshold};
use crate::Result;

const WORK_PER_POLL: usize = threshold(1 << 17, 16);
/// A meter adds its work to the total of the call, and looks at the limit, after so many arcs.
const WORK_PER_BOOKING: usize = threshold(1 << 12, 8);

impl<'a> Control<'a> {
    pub(crate) fn meter(self) -> Meter<'a> {
        let next_booking = self.work_left().min(WORK_PER_BOOKING);
        Meter { control: self, work: 0, booked: 0, next_booking, next_poll: WORK_PER_POLL }
    }
}

/// Counts work, in arcs looked at. As that adds up, it polls for an interrupt and keeps to the limit.
pub(crate) struct Meter<'a> {
    control: Control<'a>,
    work: usize,
    /// The part of the work that is in the total of the call.
    booked: usize,
    next_booking: usize,
    next_poll: usize,
}

impl Drop for Meter<'_> {
    #[inline]
    fn drop(&mut self) {
        self.control.book(self.work - self.booked);
    }
}

impl<'a> Meter<'a> {
    /// For the steps of a task that make meters of their own.
    pub(crate) fn control(&self) -> Control<'a> {
        self.control
    }

    pub(crate) fn work(&self) -> usize {
        self.work
    }

    /// See [`Control::claim`].
    pub(crate) fn claim(&self, bytes: usize) -> Result<()> {
        self.control.claim(bytes)
    }

    #[inline]
    pub(crate) fn add(&mut self, work: usize) -> Result<()> {
        self.work += work;
        if self.work >= self.next_booking { self.book() } else { Ok(()) }
    }

    #[cold]
    fn book(&mut self) -> Result<()> {
        self.control.charge(self.work - std::mem::replace(&mut self.booked, self.work))?;
        self.next_booking = self.work + self.control.work_left().min(WORK_PER_BOOKING);
        if self.work >= self.next_poll {
            self.next_poll = self.work + WORK_PER_POLL;
            self.control.poll()?;
        }
        Ok(())
    }

    /// Runs a counted step, and takes on its work. The meters of a short step never get as far as a
    /// poll, so a long run of such steps is polled here.
    pub(crate) fn step<T>(&mut self, step: impl FnOnce(Control<'_>) -> Result<T>) -> Result<T> {
        let own = Control { total: None, limit: None, ..self.control };
        let (result, work) = own.counted(|control| (step(control), control.spent()));
        result.and_then(|result| self.add(work).map(|()| result))
    }

    /// Copies in blocks, since gigabytes of fresh pages take seconds.
    pub(crate) fn copy<T: Copy>(&mut self, items: &[T]) -> Result<Vec<T>> {
        self.claim(size_of_val(items))?;
        let mut copy = Vec::with_capacity(items.len());
        for block in items.chunks(WORK_PER_POLL) {
            self.add(block.len())?;
            copy.extend_from_slice(block);
        }
        Ok(copy)
    }
}
