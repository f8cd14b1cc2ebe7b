//! Many updates and their values in one call, all or nothing.

use dynmincut_core::support::undoing;
use dynmincut_core::{DynamicMinCut as Core, Error, Vertex};
use dynmincut_io::Numbers;
use ndarray::ArrayView1;

use crate::error::Failure;
use crate::integers::IntegerIndex;
use crate::memory;
use crate::weights::{Amount, Change, Exact, Mode, WeightedGraph};

/// Undoing this many rows one by one could keep Ctrl-C waiting for a second.
const SLOW_TO_UNDO: usize = 1 << 21;

/// A graph with no more edges than this gains nothing from prefetching.
const EDGES_IN_CACHE: usize = 1 << 15;

/// The rows to apply, in columns of equal length. Their ends are codes, which an [`IntegerIndex`]
/// turns into vertices: integer labels, or places in a list of other labels.
pub struct Batch<'a, C> {
    /// The first end of each row.
    pub u: ArrayView1<'a, i64>,
    /// The second end of each row.
    pub v: ArrayView1<'a, i64>,
    /// The weight that each row adds or, if it is negative, takes off.
    pub changes: ArrayView1<'a, C>,
    /// For each row, whether a value is wanted after it. None: after every row.
    pub stops: Option<ArrayView1<'a, bool>>,
    /// Whether any of the changes is a float.
    pub has_floats: bool,
}

/// How to take back the rows that are done.
enum Undo {
    /// Integers: the rows are applied in reverse with the opposite signs, so nothing is recorded.
    Replay,
    /// Floats: each edge's weight before the row. Taking off an amount within rounding noise of an
    /// edge's weight removes the edge, so adding that amount again would not restore it.
    Log(Vec<(Vertex, Vertex, Exact)>),
    /// A copy of the graph, for a batch that is long and not much shorter than the graph.
    Restore(Box<WeightedGraph>),
}

/// The rows that have been applied, which can still be taken back.
pub struct Applied {
    new: IntegerIndex,
    /// The vertices that the rows made, in order and with their codes. The caller labels them.
    pub new_vertices: Vec<(i64, Vertex)>,
    mode: Mode,
    undo: Undo,
    /// The rows that have changed the graph.
    done: usize,
}

impl Applied {
    fn new(graph: &WeightedGraph, rows: usize, is_float: bool) -> Result<Self, Failure> {
        let core = graph.core();
        let is_long = rows >= SLOW_TO_UNDO.max((core.vertex_count() + core.edge_count()) / 4);
        let copy = match is_long.then(|| graph.try_clone()) {
            Some(Err(stop @ Failure::Core(Error::Interrupted))) => return Err(stop),
            // Without room for a copy, the batch is undone row by row.
            copy => copy.and_then(Result::ok),
        };
        Ok(Self {
            new: IntegerIndex::default(),
            new_vertices: Vec::new(),
            mode: graph.mode(),
            undo: match copy {
                Some(copy) => Undo::Restore(Box::new(copy)),
                None if is_float => Undo::Log(Vec::new()),
                None => Undo::Replay,
            },
            done: 0,
        })
    }

    #[inline(always)]
    fn find(&self, known: &IntegerIndex, code: i64) -> Option<Vertex> {
        known.get(code).or_else(|| self.new.get(code))
    }

    /// Makes those ends of a row that are new.
    #[cold]
    fn add_ends(
        &mut self,
        graph: &mut WeightedGraph,
        known: &IntegerIndex,
        codes: [i64; 2],
    ) -> Result<(Vertex, Vertex), Failure> {
        let mut find_or_add = |code| -> Result<Vertex, Failure> {
            if let Some(vertex) = self.find(known, code) {
                return Ok(vertex);
            }
            let vertex = graph.add_vertex()?;
            if let Err(failure) = memory::push(&mut self.new_vertices, (code, vertex)) {
                graph.remove_vertex(vertex)?;
                return Err(failure);
            }
            self.new.insert(code, vertex)?;
            Ok(vertex)
        };
        Ok((find_or_add(codes[0])?, find_or_add(codes[1])?))
    }

    #[inline(always)]
    fn step(
        &mut self,
        graph: &mut WeightedGraph,
        known: &IntegerIndex,
        codes: [i64; 2],
        change: Change,
    ) -> Result<(), Failure> {
        let (u, v) = match (self.find(known, codes[0]), self.find(known, codes[1])) {
            (Some(u), Some(v)) => (u, v),
            _ if change.negative => return Err(Error::NoSuchEdge.into()),
            _ => self.add_ends(graph, known, codes)?,
        };
        if let Undo::Log(log) = &mut self.undo {
            memory::push(log, (u, v, Exact::default()))?;
            log[self.done].2 = graph.change_exact(u, v, change)?;
        } else if change.negative {
            graph.delete(u, v, Some(change.amount))?;
        } else {
            graph.insert(u, v, change.amount)?;
        }
        self.done += 1;
        Ok(())
    }
}

impl<C: Copy + Into<Change>> Batch<'_, C> {
    /// Applies all rows and gives their values, or applies none and names the row at fault, if any.
    pub fn apply(
        &self,
        graph: &mut WeightedGraph,
        known: &IntegerIndex,
    ) -> Result<(Numbers, Applied), (Option<usize>, Failure)> {
        let is_float = graph.is_float() || (self.has_floats && !self.u.is_empty());
        let mut run = (graph.check_updatable())
            .and_then(|()| memory::require(self.u.len().saturating_mul(size_of::<u64>())))
            .and_then(|()| Applied::new(graph, self.u.len(), is_float))
            .map_err(|failure| (None, failure))?;
        let values = if is_float {
            graph.make_float();
            self.run(&mut run, graph, known, Amount::to_f64).map(Numbers::Floats)
        } else {
            self.run(&mut run, graph, known, Amount::to_i64).map(Numbers::Integers)
        };
        match values {
            Ok(values) => Ok((values, run)),
            Err((row, failure)) => {
                self.undo(run, graph, known).map_err(|failure| (None, failure))?;
                Err(((failure != Error::Interrupted.into()).then_some(row), failure))
            }
        }
    }

    /// The values, or the row that failed.
    fn run<T>(
        &self,
        run: &mut Applied,
        graph: &mut WeightedGraph,
        known: &IntegerIndex,
        convert: impl Fn(Amount) -> T,
    ) -> Result<Vec<T>, (usize, Failure)> {
        let mut values = Vec::with_capacity(self.stops.map_or(self.u.len(), |_| 0));
        let control = graph.control();
        let looks_ahead = graph.core().edge_count() + self.u.len() / 16 > EDGES_IN_CACHE;
        for row in 0..self.u.len() {
            if looks_ahead
                && row + Core::LOOKAHEAD < self.u.len()
                && let Some(u) = known.get(self.u[row + Core::LOOKAHEAD])
                && let Some(v) = known.get(self.v[row + Core::LOOKAHEAD])
            {
                graph.anticipate(u, v);
            }
            let mut work = || {
                control.poll_at(row)?;
                let codes = [self.u[row], self.v[row]];
                run.step(graph, known, codes, self.changes[row].into())?;
                if self.stops.is_none_or(|stops| stops[row]) {
                    let value = match graph.known_value() {
                        Some(value) => value,
                        // Many queries can each be too short to poll, and still add up.
                        None => {
                            control.poll().map_err(Failure::from).and_then(|()| graph.value())?
                        }
                    };
                    memory::push(&mut values, convert(value))?;
                }
                Ok(())
            };
            work().map_err(|failure| (row, failure))?;
        }
        Ok(values)
    }

    /// Takes the rows back. Fails only if the arrays were written to since they were applied.
    pub fn undo(
        &self,
        run: Applied,
        graph: &mut WeightedGraph,
        known: &IntegerIndex,
    ) -> Result<(), Failure> {
        undoing(|| self.take_back(run, graph, known))
    }

    fn take_back(
        &self,
        run: Applied,
        graph: &mut WeightedGraph,
        known: &IntegerIndex,
    ) -> Result<(), Failure> {
        let mut outcome = match run.undo {
            Undo::Restore(copy) => {
                *graph = *copy;
                return Ok(());
            }
            Undo::Log(mut log) => (log.drain(..run.done).rev())
                .try_for_each(|(u, v, weight)| graph.set_exact(u, v, weight)),
            Undo::Replay => (0..run.done).rev().try_for_each(|row| {
                let find = |code| run.find(known, code).ok_or(Error::NoSuchVertex);
                let (u, v) = (find(self.u[row])?, find(self.v[row])?);
                match self.changes[row].into() {
                    Change { amount, .. } if u == v || amount.is_zero() => Ok(()),
                    Change { amount, negative } if negative => graph.insert(u, v, amount),
                    Change { amount, .. } => graph.delete(u, v, Some(amount)),
                }
            }),
        };
        for &(_, vertex) in run.new_vertices.iter().rev() {
            outcome = outcome.and(graph.remove_vertex(vertex));
        }
        outcome.and(graph.restore_mode(run.mode))
    }
}
