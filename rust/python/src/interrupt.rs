//! Ctrl-C during long calls, with or without the GIL.

use std::cell::Cell;
use std::time::{Duration, Instant};

use dynmincut_core::{Error, Options};
use pyo3::exceptions::PyKeyboardInterrupt;
use pyo3::prelude::*;

use crate::error::Failure;

/// Taking the GIL from a busy thread costs 5 ms, so it is not taken at every poll.
const POLL_INTERVAL: Duration = Duration::from_millis(100);

/// How many cheap steps a loop takes between two looks at the clock.
const STEPS_PER_CHECK: usize = 1 << 12;

thread_local! {
    static LAST_POLL: Cell<Option<Instant>> = const { Cell::new(None) };
    /// What a signal handler raised, on its way out through code that knows no Python.
    static RAISED: Cell<Option<PyErr>> = const { Cell::new(None) };
    static UNDOING: Cell<bool> = const { Cell::new(false) };
}

/// The core's default options, answering to signals.
pub(crate) fn options() -> Options {
    let mut options = Options::default();
    options.interrupt = Some(interrupted);
    options
}

fn poll_is_due() -> bool {
    let now = Instant::now();
    let due = LAST_POLL.get().is_none_or(|last| now - last >= POLL_INTERVAL);
    if due {
        LAST_POLL.set(Some(now));
    }
    due
}

/// Runs Python's signal handlers now and then. If one raised, the call must end with
/// [`Error::Interrupted`], which turns into that exception.
pub(crate) fn interrupted() -> bool {
    if UNDOING.get() || !poll_is_due() {
        return false;
    }
    let Some(Err(exception)) = Python::try_attach(|py| py.check_signals()) else {
        return false;
    };
    RAISED.set(Some(exception));
    true
}

pub(crate) fn check() -> Result<(), Failure> {
    if interrupted() {
        return Err(Error::Interrupted.into());
    }
    Ok(())
}

/// [`check`], for every step of a loop.
#[inline]
pub(crate) fn check_at(step: usize) -> Result<(), Failure> {
    if (step + 1).is_multiple_of(STEPS_PER_CHECK) {
        return check();
    }
    Ok(())
}

/// For every step of a loop that needs the GIL: gives other threads and signals their turn.
#[inline]
pub(crate) fn pause_at(py: Python<'_>, step: usize) -> PyResult<()> {
    if (step + 1).is_multiple_of(STEPS_PER_CHECK) && poll_is_due() {
        py.detach(|| ());
        py.check_signals()?;
    }
    Ok(())
}

/// Runs an undo, which must not stop half-way: signals wait, and no memory is refused to it.
pub(crate) fn undoing<T>(work: impl FnOnce() -> T) -> T {
    let before = UNDOING.replace(true);
    let result = work();
    UNDOING.set(before);
    result
}

pub(crate) fn is_undoing() -> bool {
    UNDOING.get()
}

pub(crate) fn take_exception() -> PyErr {
    RAISED.take().unwrap_or_else(|| PyKeyboardInterrupt::new_err(()))
}
