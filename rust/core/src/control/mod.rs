//! How long work runs: its options, its threads, its interruption and its limits.
//!
//! Every loop that can be long reports its *work*, in arcs looked at, to a [`Meter`]. The meter
//! polls for an interrupt as the work adds up, and ends a step that has passed its limit. Work never
//! depends on the clock or on the number of threads, so neither does anything that is decided by it.

use std::cell::Cell;
use std::num::NonZeroUsize;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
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

/// The work, in arcs, that pays for starting a thread.
const WORK_PER_LANE: usize = threshold(1 << 19, 64);
const WORK_PER_POLL: usize = threshold(1 << 17, 16);
/// A meter adds its work to the total of the call, and looks at the limit, after so many arcs.
const WORK_PER_BOOKING: usize = threshold(1 << 12, 8);

/// How many cheap steps a loop takes between two polls: some tens of microseconds.
const STEPS_PER_POLL: usize = 1 << 12;

/// The address space that a thread takes as it starts: its stack, and an arena of glibc's allocator,
/// which is mapped at twice its 64 MiB in order to align it.
const ADDRESSES_PER_THREAD: usize = 130 << 20;
/// Where there is room for this many, there is most likely no cap. A probe for hundreds could fail
/// without one, since Linux grants no single block that is larger than its memory.
const THREADS_TO_PROBE: usize = 4;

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
            meter.control.poll()
        })?;
        Ok(states)
    }

    pub(crate) fn meter(self) -> Meter<'a> {
        let next_booking = self.work_left().min(WORK_PER_BOOKING);
        Meter { control: self, work: 0, booked: 0, next_booking, next_poll: WORK_PER_POLL }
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

/// For a step that may be cut short: `None` if it has reached its limit on work.
pub(crate) fn unless_spent<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error::OutOfWork) => Ok(None),
        other => other.map(Some),
    }
}

pub(crate) fn next_of<I: Iterator>(shared: &Mutex<I>) -> Option<I::Item> {
    shared.lock().unwrap_or_else(PoisonError::into_inner).next()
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
