//! How long work runs: its options, its threads, its interruption and its limits.
//!
//! Every loop that can be long reports its *work*, in arcs looked at, to a [`Meter`]. The meter
//! polls for an interrupt as the work adds up, and ends a step that has passed its limit. Work never
//! depends on the clock or on the number of threads, so neither does anything that is decided by it.

mod meter;
mod threads;

use std::cell::Cell;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

pub(crate) use meter::Meter;
pub(crate) use threads::{balanced_ranges, even_ranges, next_of};

use crate::{Error, Result};

/// Settings of one graph. None of them changes an answer's value.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The most threads a call may use; `None` means all cores. No thread outlives its call.
    pub threads: Option<NonZeroUsize>,
    /// How far from the sink push-relabel's first labels are exact (the paper's γ).
    pub relabel_depth: u32,
    /// How many insertions per node a cached cactus waits through (the paper's δ).
    pub cache_ratio: f64,
    /// Polled during long calls, on the calling thread only. When it returns `true` the call ends
    /// with [`Error::Interrupted`], and the graph stays right and usable.
    pub interrupt: Option<fn() -> bool>,
    /// Asked, on any thread, whether so many more bytes can be had before a step allocates them.
    /// When it returns `false` the call ends with [`Error::OutOfMemory`], and the graph stays right
    /// and usable.
    pub has_memory: Option<fn(usize) -> bool>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            threads: None,
            relabel_depth: 1,
            cache_ratio: 2.0,
            interrupt: None,
            has_memory: None,
        }
    }
}

/// Picks a threshold. Tests get the small one, so that graphs within reach of brute force cross it.
pub(crate) const fn threshold(real: usize, in_tests: usize) -> usize {
    if cfg!(test) { in_tests } else { real }
}

/// How many cheap steps a loop takes between two polls: some tens of microseconds.
const STEPS_PER_POLL: usize = 1 << 12;

thread_local! {
    static UNDOING: Cell<bool> = const { Cell::new(false) };
    static LAST_CLAIM: Cell<usize> = const { Cell::new(0) };
}

/// Runs an undo, or other work that must not stop half-way:
/// interrupts wait, and no memory is refused to it.
pub fn undoing<T>(work: impl FnOnce() -> T) -> T {
    let before = UNDOING.replace(true);
    let result = work();
    UNDOING.set(before);
    result
}

/// What a long routine needs of its caller.
#[derive(Clone, Copy, Default)]
pub struct Control<'a> {
    threads: Option<NonZeroUsize>,
    interrupt: Option<fn() -> bool>,
    has_memory: Option<fn(usize) -> bool>,
    /// Stands in for `interrupt` on worker threads.
    stopped: Option<&'a AtomicBool>,
    /// The work of all meters since [`Self::counted`].
    total: Option<&'a AtomicUsize>,
    /// The total beyond which they fail with [`Error::OutOfWork`].
    limit: Option<usize>,
}

impl<'a> Control<'a> {
    /// Follows these options.
    pub fn new(options: &Options) -> Self {
        let Options { threads, interrupt, has_memory, .. } = *options;
        Self { threads, interrupt, has_memory, ..Self::default() }
    }

    /// To be called before a step allocates in proportion to the graph, with what it will hold at
    /// its peak. A failed allocation would abort the process.
    #[inline]
    pub fn claim(self, bytes: usize) -> Result<()> {
        LAST_CLAIM.set(bytes);
        if self.has_memory.is_none_or(|has_memory| has_memory(bytes) || UNDOING.get()) {
            Ok(())
        } else {
            Err(Error::OutOfMemory { bytes })
        }
    }

    /// Fails if the caller has asked to stop.
    pub fn poll(self) -> Result<()> {
        let stop = self.stopped.is_some_and(|stopped| stopped.load(Relaxed))
            || self.interrupt.is_some_and(|interrupt| !UNDOING.get() && interrupt());
        if stop { Err(Error::Interrupted) } else { Ok(()) }
    }

    /// [`Self::poll`], for every step of a loop.
    #[inline]
    pub fn poll_at(self, step: usize) -> Result<()> {
        if (step + 1).is_multiple_of(STEPS_PER_POLL) { self.poll() } else { Ok(()) }
    }

    /// Runs a call whose meters all add their work to one total: a new one, unless there is one.
    #[inline]
    pub(crate) fn counted<T>(self, call: impl FnOnce(Control<'_>) -> T) -> T {
        let new = AtomicUsize::new(0);
        call(Control { total: self.total.or(Some(&new)), ..self })
    }

    /// That total. It is exact once the meters have been dropped.
    #[inline]
    pub(crate) fn spent(self) -> usize {
        self.total.map_or(0, |total| total.load(Relaxed))
    }

    /// Allows a counted call so much more work, or less if there is a lower limit already. Past the
    /// limit a step fails as it would at an interrupt, and so leaves everything right.
    #[inline]
    pub(crate) fn limited_to(self, work: usize) -> Self {
        debug_assert!(self.total.is_some(), "only counted work can be limited");
        Self { limit: Some(self.spent().saturating_add(work.min(self.work_left()))), ..self }
    }

    #[inline]
    pub(crate) fn work_left(self) -> usize {
        self.limit.map_or(usize::MAX, |limit| limit.saturating_sub(self.spent()))
    }

    /// Counts work that no meter sees, and fails if the limit has been reached.
    #[inline]
    pub(crate) fn charge(self, work: usize) -> Result<()> {
        self.book(work);
        if self.work_left() == 0 { Err(Error::OutOfWork) } else { Ok(()) }
    }

    #[inline]
    fn book(self, work: usize) {
        if let Some(total) = self.total.filter(|_| work > 0) {
            total.fetch_add(work, Relaxed);
        }
    }
}

/// For a step that may be cut short: `None` if it has reached its limit on work.
pub(crate) fn unless_spent<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error::OutOfWork) => Ok(None),
        other => other.map(Some),
    }
}
