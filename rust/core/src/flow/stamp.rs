//! Marks on vertices that a new search clears in constant time.

use crate::control::threshold;

/// The number of a search. A vertex counts as visited only while it has that of the current one.
/// The stamps that no search has are above all others, so one comparison tells whether to enter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, bytemuck::Zeroable)]
pub(crate) struct Stamp(u32);

impl Stamp {
    /// Below every search.
    pub(crate) const UNSEEN: Self = Self(0);
    /// For a vertex that searches must not enter, mostly since it is known not to reach a sink.
    pub(crate) const BARRED: Self = Self(u32::MAX - 1);
    /// For a vertex that has become part of the sink.
    pub(crate) const SUNK: Self = Self(u32::MAX);
    /// Searches are numbered from 1 again after this one. Tests get there all the time.
    const LAST: Self = Self(threshold(u32::MAX as usize - 2, 7) as u32);

    /// Goes on to the next search. Only when the numbers run out are the `marks` read, to clear
    /// those that a search has left.
    #[inline]
    pub(crate) fn advance<'a>(&mut self, marks: impl Iterator<Item = &'a mut Self>) {
        if *self == Self::LAST {
            marks.filter(|mark| **mark < Self::BARRED).for_each(|mark| *mark = Self::UNSEEN);
            *self = Self::UNSEEN;
        }
        self.0 += 1;
    }
}
