//! A parallel loop that answers Ctrl-C and leaves no thread behind, so that `fork` stays safe.

use std::num::NonZeroUsize;
use std::sync::{Mutex, PoisonError};
use std::thread;

use crate::error::Failure;
use crate::interrupt;

/// Folds the tasks into one state per thread. The calling thread works too, and polls for signals.
pub(crate) fn fold<Task, State: Default + Send>(
    threads: Option<NonZeroUsize>,
    tasks: impl ExactSizeIterator<Item = Task> + Send,
    work: impl Fn(&mut State, Task) + Sync,
) -> Result<Vec<State>, Failure> {
    let helpers = match tasks.len() {
        0 | 1 => 0,
        count => {
            let cores = thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
            threads.unwrap_or(cores).min(cores).get().min(count) - 1
        }
    };
    let queue = Mutex::new(Some(tasks));
    let queue = || queue.lock().unwrap_or_else(PoisonError::into_inner);
    let next = || queue().as_mut()?.next();
    let run = |check: fn() -> Result<(), Failure>| {
        let mut state = State::default();
        while let Some(task) = next() {
            work(&mut state, task);
            check().inspect_err(|_| *queue() = None)?;
        }
        Ok(state)
    };
    thread::scope(|scope| {
        // A thread that cannot be started leaves its share to the others.
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, || run(|| Ok(())));
        let helpers: Vec<_> = (0..helpers).flat_map(spawn).collect();
        let mut states = vec![run(interrupt::check)];
        for helper in helpers {
            states.push(helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        }
        states.into_iter().collect()
    })
}
