//! How long work runs: its options, its threads and its interruption.

use std::num::NonZeroUsize;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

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
}

impl Default for Options {
    fn default() -> Self {
        Self { threads: None, relabel_depth: 1, cache_ratio: 2.0, interrupt: None }
    }
}

/// Picks a threshold. Tests get the small one, so that graphs within reach of brute force cross it.
pub(crate) const fn threshold(real: usize, in_tests: usize) -> usize {
    if cfg!(test) { in_tests } else { real }
}

/// The work, in arcs, that pays for starting a thread.
const WORK_PER_LANE: usize = threshold(1 << 19, 64);
const WORK_PER_POLL: usize = threshold(1 << 17, 16);

/// What a long routine needs of its caller.
#[derive(Clone, Copy, Default)]
pub(crate) struct Control<'a> {
    threads: Option<NonZeroUsize>,
    interrupt: Option<fn() -> bool>,
    /// Stands in for `interrupt` on worker threads.
    stopped: Option<&'a AtomicBool>,
}

impl<'a> Control<'a> {
    pub(crate) fn new(options: &Options) -> Self {
        Self { threads: options.threads, interrupt: options.interrupt, stopped: None }
    }

    fn poll(self) -> Result<()> {
        let stop = self.stopped.is_some_and(|stopped| stopped.load(Relaxed))
            || self.interrupt.is_some_and(|interrupt| interrupt());
        if stop { Err(Error::Interrupted) } else { Ok(()) }
    }

    pub(crate) fn meter(self) -> Meter<'a> {
        Meter { control: self, work: 0, next_poll: WORK_PER_POLL }
    }

    /// How many threads that much work deserves. No result may depend on it.
    pub(crate) fn lanes(self, work: usize) -> usize {
        let useful = work / WORK_PER_LANE;
        if useful < 2 {
            return 1;
        }
        let cores = self.threads.or_else(|| std::thread::available_parallelism().ok());
        cores.map_or(1, NonZeroUsize::get).min(useful)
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
    pub(crate) fn map_with<W: Send, T: Send, R: Send>(
        self,
        workspaces: &mut [W],
        tasks: Vec<T>,
        run: impl Fn(&mut W, T, &mut Meter<'_>) -> Result<R> + Sync,
    ) -> Result<Vec<R>> {
        // A pool per call leaves no threads behind, so a forked child inherits none that it lacks.
        let pool = (workspaces.len() > 1 && tasks.len() > 1)
            .then(|| rayon::ThreadPoolBuilder::new().num_threads(workspaces.len()).build());
        let Some(Ok(pool)) = pool else {
            let mut meter = self.meter();
            return tasks
                .into_iter()
                .map(|task| run(&mut workspaces[0], task, &mut meter))
                .collect();
        };
        let stopped = AtomicBool::new(false);
        let worker =
            Control { threads: Some(NonZeroUsize::MIN), interrupt: None, stopped: Some(&stopped) };
        let queue = Mutex::new(tasks.into_iter().enumerate());
        let next_task = || queue.lock().unwrap_or_else(PoisonError::into_inner).next();
        let mut results = Vec::new();
        pool.in_place_scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            for workspace in workspaces {
                let (sender, run, next_task) = (sender.clone(), &run, &next_task);
                scope.spawn(move |_| {
                    let mut meter = worker.meter();
                    let mut done = Vec::new();
                    while let Some((position, task)) = next_task() {
                        let result = worker.poll().and_then(|()| run(workspace, task, &mut meter));
                        done.push((position, result));
                    }
                    sender.send(done).expect("the caller listens until every sender is gone");
                });
            }
            drop(sender);
            loop {
                match receiver.recv_timeout(Duration::from_millis(10)) {
                    Ok(done) => results.extend(done),
                    Err(RecvTimeoutError::Disconnected) => break,
                    Err(RecvTimeoutError::Timeout) => {
                        if !stopped.load(Relaxed) && self.poll().is_err() {
                            stopped.store(true, Relaxed);
                        }
                    }
                }
            }
        });
        worker.poll()?;
        results.sort_unstable_by_key(|&(position, _)| position);
        results.into_iter().map(|(_, result)| result).collect()
    }
}

/// Counts work, in arcs looked at, and polls for an interrupt as it adds up.
pub(crate) struct Meter<'a> {
    control: Control<'a>,
    work: usize,
    next_poll: usize,
}

impl Meter<'_> {
    pub(crate) fn work(&self) -> usize {
        self.work
    }

    #[inline]
    pub(crate) fn add(&mut self, work: usize) -> Result<()> {
        self.work += work;
        if self.work >= self.next_poll {
            self.next_poll = self.work + WORK_PER_POLL;
            self.control.poll()?;
        }
        Ok(())
    }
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
