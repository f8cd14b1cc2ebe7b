//! A lock under which Python threads take turns, in order of arrival.
//!
//! A plain mutex falls short in four ways. A waiter must let go of the GIL and answer Ctrl-C. A
//! thread that calls in a loop would win every race, as it holds the GIL between its calls. A
//! label's `__hash__` or a signal handler can call back into the object that its thread holds.
//! And a holder does not exist in a child made by `fork`.
//!
//! Everything here changes under the GIL only. So relaxed atomics are enough, and the garbage
//! collector finds a lock in the same state in each of its passes.

use std::cell::Cell;
use std::collections::VecDeque;
use std::ops::{Deref, DerefMut};
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError, TryLockError};
use std::thread::{self, Thread};
use std::time::Duration;

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::IntoPyDict;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);

static NEXT_THREAD: AtomicU64 = AtomicU64::new(1);
/// The threads numbered below this were left behind by the last `fork`, but for the survivor.
static FIRST_SINCE_FORK: AtomicU64 = AtomicU64::new(0);
static FORK_SURVIVOR: AtomicU64 = AtomicU64::new(0);

#[inline]
fn this_thread() -> u64 {
    thread_local!(static NUMBER: Cell<u64> = const { Cell::new(0) });
    NUMBER.with(|number| {
        if number.get() == 0 {
            number.set(NEXT_THREAD.fetch_add(1, Relaxed));
        }
        number.get()
    })
}

fn lost_in_fork(thread: u64) -> bool {
    thread < FIRST_SINCE_FORK.load(Relaxed) && thread != FORK_SURVIVOR.load(Relaxed)
}

#[pyfunction]
fn note_fork() {
    FORK_SURVIVOR.store(this_thread(), Relaxed);
    FIRST_SINCE_FORK.store(NEXT_THREAD.load(Relaxed), Relaxed);
}

pub(crate) fn watch_forks(py: Python<'_>) -> PyResult<()> {
    if let Some(register) = py.import("os")?.getattr_opt("register_at_fork")? {
        let hook = [("after_in_child", wrap_pyfunction!(note_fork, py)?)];
        register.call((), Some(&hook.into_py_dict(py)?))?;
    }
    Ok(())
}

pub(crate) struct Turns<T> {
    value: Mutex<T>,
    /// Meaningful while `value` is locked.
    holder: AtomicU64,
    queue: Mutex<VecDeque<(u64, Thread)>>,
    queue_length: AtomicUsize,
}

pub(crate) struct Turn<'a, T> {
    value: MutexGuard<'a, T>,
    turns: &'a Turns<T>,
}

impl<T> Turns<T> {
    pub(crate) fn new(value: T) -> Self {
        Self {
            value: Mutex::new(value),
            holder: AtomicU64::new(0),
            queue: Mutex::default(),
            queue_length: AtomicUsize::new(0),
        }
    }

    #[inline]
    pub(crate) fn take(&self, py: Python<'_>) -> PyResult<Turn<'_, T>> {
        if self.queue_length.load(Relaxed) == 0
            && let Some(turn) = self.try_take()
        {
            return Ok(turn);
        }
        self.wait(py, true)
    }

    /// The value, unless a call is using it.
    #[inline]
    pub(crate) fn peek(&self) -> Option<MutexGuard<'_, T>> {
        match self.value.try_lock() {
            Ok(value) => Some(value),
            Err(TryLockError::Poisoned(poisoned)) => Some(poisoned.into_inner()),
            Err(TryLockError::WouldBlock) => None,
        }
    }

    #[inline]
    fn try_take(&self) -> Option<Turn<'_, T>> {
        let value = self.peek()?;
        self.holder.store(this_thread(), Relaxed);
        Some(Turn { value, turns: self })
    }

    #[cold]
    pub(crate) fn wait(&self, py: Python<'_>, answers_signals: bool) -> PyResult<Turn<'_, T>> {
        let me = this_thread();
        if self.peek().is_none() {
            let holder = self.holder.load(Relaxed);
            if holder == me {
                return Err(PyRuntimeError::new_err(
                    "this graph was called from inside one of its own calls, \
                     by a label's method or a signal handler",
                ));
            }
            if lost_in_fork(holder) {
                return Err(PyRuntimeError::new_err(
                    "another thread was using this graph when the process forked",
                ));
            }
        }
        self.with_queue(|queue| queue.push_back((me, thread::current())));
        let outcome = loop {
            let first = self.with_queue(|queue| queue.front().is_none_or(|(id, _)| *id == me));
            if first && let Some(turn) = self.try_take() {
                break Ok(turn);
            }
            py.detach(|| thread::park_timeout(SIGNAL_INTERVAL));
            if answers_signals && let Err(exception) = py.check_signals() {
                break Err(exception);
            }
        };
        // A signal handler can queue its thread a second time, so only one entry is ours.
        self.with_queue(|queue| queue.remove(queue.iter().rposition(|(id, _)| *id == me)?));
        outcome
    }

    fn with_queue<R>(&self, action: impl FnOnce(&mut VecDeque<(u64, Thread)>) -> R) -> R {
        let mut queue = self.queue.lock().unwrap_or_else(PoisonError::into_inner);
        queue.retain(|(id, _)| !lost_in_fork(*id));
        let result = action(&mut queue);
        self.queue_length.store(queue.len(), Relaxed);
        result
    }

    #[cold]
    fn wake_first(&self) {
        self.with_queue(|queue| queue.front().map(|(_, thread)| thread.unpark()));
    }
}

impl<T> Drop for Turn<'_, T> {
    #[inline]
    fn drop(&mut self) {
        // The waiter needs the GIL before it tries, and by then the value is unlocked.
        if self.turns.queue_length.load(Relaxed) != 0 {
            self.turns.wake_first();
        }
    }
}

impl<T> Deref for Turn<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T> DerefMut for Turn<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.value
    }
}
