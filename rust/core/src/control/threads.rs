//! Sharing out tasks among threads, none of which outlives its call.

use std::num::NonZeroUsize;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use super::{Control, LAST_CLAIM, Meter, threshold};
use crate::Result;

/// The work, in arcs, that pays for starting a thread.
const WORK_PER_LANE: usize = threshold(1 << 19, 64);
/// The address space that a thread takes as it starts: its stack, and an arena of glibc's allocator,
/// which is mapped at twice its 64 MiB in order to align it.
const ADDRESSES_PER_THREAD: usize = 130 << 20;
/// Where there is room for this many, there is most likely no cap. A probe for hundreds could fail
/// without one, since Linux grants no single block that is larger than its memory.
const THREADS_TO_PROBE: usize = 4;

impl Control<'_> {
    /// For work that gains nothing from more threads than that.
    pub fn on_at_most(self, threads: NonZeroUsize) -> Self {
        Self { threads: Some(self.cores().min(threads)), ..self }
    }

    fn cores(self) -> NonZeroUsize {
        let cores = self.threads.or_else(|| std::thread::available_parallelism().ok());
        cores.unwrap_or(NonZeroUsize::MIN)
    }

    /// Folds the tasks into one state for each thread that `work` arcs deserve. A thread gets its
    /// tasks in order.
    pub fn fold<T: Send, State: Default + Send>(
        self,
        work: usize,
        tasks: impl Iterator<Item = T>,
        run: impl Fn(&mut State, T) + Sync,
    ) -> Result<Vec<State>> {
        let mut states: Vec<_> = (0..self.lanes(work)).map(|_| State::default()).collect();
        self.map_with(&mut states, tasks.collect(), |state, task, meter| {
            run(state, task);
            meter.control().poll()
        })?;
        Ok(states)
    }

    /// How many threads that much work deserves. No result may depend on it.
    pub(crate) fn lanes(self, work: usize) -> usize {
        let useful = work / WORK_PER_LANE;
        if useful < 2 {
            return 1;
        }
        self.cores().get().min(useful)
    }

    /// Runs the tasks, each on a thread of its own, and returns their results in order.
    pub(crate) fn map<T: Send, R: Send>(
        self,
        tasks: Vec<T>,
        run: impl Fn(T, &mut Meter<'_>) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        self.map_with(&mut vec![(); tasks.len()], tasks, |(), task, meter| run(task, meter))
    }

    /// Runs the tasks on one thread per workspace, and returns their results in order.
    ///
    /// Their work is counted, but a limit does not end them, since where it did would depend on the
    /// threads. So under a limit each task must be linear, or have a limit of its own.
    pub(crate) fn map_with<W: Send, T: Send, R: Send>(
        self,
        workspaces: &mut [W],
        tasks: Vec<T>,
        run: impl Fn(&mut W, T, &mut Meter<'_>) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        let lanes = workspaces.len().min(tasks.len());
        let mut results: Vec<_> = tasks.iter().map(|_| None).collect();
        let queue = Mutex::new(tasks.into_iter().zip(&mut results));
        let workspaces = Mutex::new(workspaces.iter_mut());
        let work_off = |control: Control<'_>| {
            let mut meter = Control { limit: None, ..control }.meter();
            let Some(workspace) = next_of(&workspaces) else { return Ok(()) };
            while let Some((task, result)) = next_of(&queue) {
                *result = Some(run(workspace, task, &mut meter)?);
            }
            Ok(())
        };
        let in_parallel = (lanes > 1).then(|| self.on_threads(lanes, &work_off, &mut || ()));
        in_parallel.flatten().unwrap_or_else(|| work_off(self))?;
        drop(queue);
        Ok(results.into_iter().flatten().collect())
    }

    /// Gives what `produce` makes of each task to `consume`, in order, until that returns `false`.
    /// This thread consumes, while the others that `work` deserves produce ahead of it.
    pub fn pipeline<T: Send, R: Send>(
        self,
        work: usize,
        tasks: Vec<T>,
        produce: impl Fn(T) -> R + Sync,
        mut consume: impl FnMut(R) -> bool,
    ) {
        let (senders, mut receivers): (Vec<_>, Vec<_>) =
            tasks.iter().map(|_| mpsc::channel()).unzip();
        let queue = Mutex::new(tasks.into_iter().zip(senders));
        // Sending fails once the consumer has stopped and dropped its receivers.
        let work_off = |_: Control<'_>| {
            while next_of(&queue).is_some_and(|(task, sender)| sender.send(produce(task)).is_ok()) {
            }
            Ok(())
        };
        let mut take_all =
            || _ = receivers.drain(..).map_while(|it| it.recv().ok()).all(&mut consume);
        let lanes = self.lanes(work);
        if lanes == 1 || self.on_threads(lanes - 1, &work_off, &mut take_all).is_none() {
            while next_of(&queue).is_some_and(|(task, _)| consume(produce(task))) {}
        }
    }

    /// Runs `work` on so many threads while this one runs `meanwhile` and then polls; `None` if no threads are to be had.
    /// They are joined before it returns, so a forked child misses none. It is not generic, since a
    /// copy of the thread pool for each caller would take long to compile.
    fn on_threads(
        self,
        lanes: usize,
        work: &(dyn Fn(Control<'_>) -> Result<()> + Sync),
        meanwhile: &mut dyn FnMut(),
    ) -> Option<Result<()>> {
        // Under a cap on the address space, threads must not take what the step has just claimed.
        let addresses =
            LAST_CLAIM.get().saturating_add(lanes.min(THREADS_TO_PROBE) * ADDRESSES_PER_THREAD);
        let mut probe = Vec::<u8>::new();
        probe.try_reserve_exact(addresses).ok()?;
        drop(std::hint::black_box(probe));
        let stopped = AtomicBool::new(false);
        let worker = Control {
            threads: Some(NonZeroUsize::MIN),
            interrupt: None,
            stopped: Some(&stopped),
            ..self
        };
        let builder = rayon::ThreadPoolBuilder::new().num_threads(lanes);
        let supervise = |pool: &rayon::ThreadPool| {
            pool.in_place_scope(|scope| {
                let (sender, receiver) = mpsc::channel();
                for _ in 0..lanes {
                    let sender = sender.clone();
                    scope.spawn(move |_| {
                        sender.send(work(worker)).expect("the caller listens to the end")
                    });
                }
                drop(sender);
                meanwhile();
                let mut outcomes = Vec::new();
                loop {
                    match receiver.recv_timeout(Duration::from_millis(10)) {
                        Ok(outcome) => outcomes.push(outcome),
                        Err(RecvTimeoutError::Disconnected) => return outcomes,
                        Err(RecvTimeoutError::Timeout) => {
                            stopped.store(stopped.load(Relaxed) || self.poll().is_err(), Relaxed);
                        }
                    }
                }
            })
        };
        let outcomes = builder.build_scoped(rayon::ThreadBuilder::run, supervise).ok()?;
        Some(worker.poll().and_then(|()| outcomes.into_iter().collect()))
    }
}

pub(crate) fn next_of<I: Iterator>(shared: &Mutex<I>) -> Option<I::Item> {
    shared.lock().unwrap_or_else(PoisonError::into_inner).next()
}

/// Cuts `0..len` into `count` ranges of about equal length.
pub(crate) fn even_ranges(len: usize, count: usize) -> Vec<Range<usize>> {
    (0..count).map(|part| len * part / count..len * (part + 1) / count).collect()
}

/// Cuts `0..len` into `count` ranges of about equal total cost.
pub(crate) fn balanced_ranges(
    len: usize,
    count: usize,
    cost: impl Fn(usize) -> usize,
) -> Vec<Range<usize>> {
    let share = if count > 1 { (0..len).map(&cost).sum::<usize>() / count } else { 0 };
    let mut ranges = Vec::with_capacity(count);
    let (mut end, mut spent) = (0, 0);
    for part in 1..count {
        let start = end;
        while end < len && spent < share * part {
            spent += cost(end);
            end += 1;
        }
        ranges.push(start..end);
    }
    ranges.push(end..len);
    ranges
}
