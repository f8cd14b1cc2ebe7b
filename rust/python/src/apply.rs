//! `apply`: many updates and their values in one call, all or nothing.

use dynmincut_core::{DynamicMinCut as Core, Error, Vertex};
use numpy::ndarray::ArrayView1;
use numpy::{
    IntoPyArray, PyArray1, PyArray2, PyArrayMethods, PyReadonlyArray1, PyUntypedArray,
    PyUntypedArrayMethods,
};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::class::DynamicMinCut;
use crate::error::{Failure, describe, in_row};
use crate::graph::Graph;
use crate::labels::{IntegerIndex, Key, Labels};
use crate::rows::for_each_row;
use crate::weights::{Amount, Change, Exact, Mode, WeightedGraph};
use crate::{interrupt, memory};

/// Undoing this many rows one by one could keep Ctrl-C waiting for a second.
const SLOW_TO_UNDO: usize = 1 << 21;

/// A graph with no more edges than this gains nothing from prefetching.
const EDGES_IN_CACHE: usize = 1 << 15;

/// `dynmincut._inputs.Batch`.
#[derive(FromPyObject)]
pub(crate) struct Batch<'py> {
    /// Two int64 arrays and one of int64 or of finite float64, or else `rows`.
    columns: Option<(Column<'py>, Column<'py>, Bound<'py, PyAny>)>,
    rows: Bound<'py, PyAny>,
    /// For each row, whether a value is wanted after it. None: after every row.
    stops: Option<PyReadonlyArray1<'py, bool>>,
}

type Column<'py> = PyReadonlyArray1<'py, i64>;

/// Takes a plain int64 array of shape (k, 3), and nothing else. That skips the checks in Python,
/// which cost as much as a few hundred rows.
pub(crate) fn apply_plain<'py>(
    owner: &DynamicMinCut,
    updates: &Bound<'py, PyAny>,
) -> Option<PyResult<Bound<'py, PyAny>>> {
    let py = updates.py();
    let array = updates.cast::<PyArray2<i64>>().ok()?;
    let is_subclass = !updates.get_type().is(py.get_type::<PyUntypedArray>());
    if is_subclass || array.shape()[1] != 3 || !array.is_c_contiguous() || !array.is_aligned() {
        return None;
    }
    let array = array.try_readonly().ok()?;
    let rows = array.as_array();
    let table = Table::new(rows.column(0), rows.column(1), rows.column(2), None);
    Some(table.and_then(|table| table.apply(py, &mut *owner.lock(py)?, None, false)))
}

pub(crate) fn apply<'py>(owner: &DynamicMinCut, batch: &Batch<'py>) -> PyResult<Bound<'py, PyAny>> {
    let py = batch.rows.py();
    let stops = batch.stops.as_ref().map(|stops| stops.as_array());
    let Some((u, v, changes)) = &batch.columns else {
        // Read before the graph is locked, so that a generator may look at the graph.
        let listed = Listed::read(&batch.rows)?;
        let (u, v) = (listed.u.as_slice().into(), listed.v.as_slice().into());
        let table = Table::new(u, v, listed.changes.as_slice().into(), stops)?;
        return table.apply(py, &mut *owner.lock(py)?, Some(&listed.keys), listed.floats);
    };
    let (u, v) = (u.as_array(), v.as_array());
    if let Ok(changes) = changes.cast::<PyArray1<i64>>() {
        let changes = changes.try_readonly()?;
        Table::new(u, v, changes.as_array(), stops)?.apply(py, &mut *owner.lock(py)?, None, false)
    } else {
        let changes = changes.cast::<PyArray1<f64>>()?.try_readonly()?;
        Table::new(u, v, changes.as_array(), stops)?.apply(py, &mut *owner.lock(py)?, None, true)
    }
}

/// The rows of an iterable, with each label replaced by its index in `keys`.
#[derive(Default)]
struct Listed<'py> {
    keys: Vec<Key<'py>>,
    u: Vec<i64>,
    v: Vec<i64>,
    changes: Vec<Change>,
    floats: bool,
}

impl<'py> Listed<'py> {
    fn read(rows: &Bound<'py, PyAny>) -> PyResult<Self> {
        let mut listed = Self::default();
        let mut numbers = Labels::new(rows.py())?;
        for_each_row(rows, "(u, v, change)", |_, row| {
            let Some(change) = row.third else {
                let (u, v) = (describe(&row.u), describe(&row.v));
                let message = format!("expected (u, v, change), not ({u}, {v})");
                return Err(PyValueError::new_err(message));
            };
            let change = Change::read(&change)?;
            listed.floats |= matches!(change.amount, Amount::Float(_));
            for (label, column) in [(row.u, &mut listed.u), (row.v, &mut listed.v)] {
                let key = Key::new(&label)?;
                let number = numbers.number(&key)?.index();
                if number == listed.keys.len() {
                    listed.keys.push(key);
                }
                memory::push(column, number as i64)?;
            }
            Ok(memory::push(&mut listed.changes, change)?)
        })?;
        Ok(listed)
    }
}

/// The rows to apply. Their ends are codes: integer labels, or indices into a list of keys.
struct Table<'a, C> {
    u: ArrayView1<'a, i64>,
    v: ArrayView1<'a, i64>,
    changes: ArrayView1<'a, C>,
    stops: Option<ArrayView1<'a, bool>>,
}

/// How to take back the rows that are done.
enum Undo {
    /// Integers: apply the rows backwards with their signs turned, at no cost beforehand.
    Replay,
    /// Floats: taking off nearly all takes all, which no inverse row puts back.
    Log(Vec<(Vertex, Vertex, Exact)>),
    /// For a batch that is long, and not much shorter than the graph.
    Restore(Box<WeightedGraph>),
}

/// A batch under way. It needs no GIL: new vertices get their labels when it has succeeded.
struct Run {
    new: IntegerIndex,
    new_in_order: Vec<(i64, Vertex)>,
    mode: Mode,
    undo: Undo,
    /// The rows that have changed the graph.
    done: usize,
}

impl Run {
    fn new(py: Python<'_>, graph: &Graph, rows: usize, is_float: bool) -> PyResult<Self> {
        let core = graph.weighted.core();
        let is_long = rows >= SLOW_TO_UNDO.max((core.vertex_count() + core.edge_count()) / 4);
        let copy = match is_long.then(|| graph.copy_weighted(py)) {
            Some(Err(stop @ Failure::Core(Error::Interrupted))) => return Err(stop.into()),
            // Without room for a copy, the batch is undone row by row.
            copy => copy.and_then(Result::ok),
        };
        Ok(Self {
            new: IntegerIndex::default(),
            new_in_order: Vec::new(),
            mode: graph.weighted.mode(),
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
            self.new.insert(code, vertex);
            self.new_in_order.push((code, vertex));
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
            memory::push(log, (u, v, graph.exact_weight(u, v).unwrap_or_default()))?;
        }
        if change.negative {
            graph.delete(u, v, Some(change.amount))?;
        } else {
            graph.insert(u, v, change.amount)?;
        }
        self.done += 1;
        Ok(())
    }

    /// Gives the new vertices their labels: all of them, or none.
    fn commit<'py>(
        &self,
        py: Python<'py>,
        labels: &mut Labels,
        key_of: impl Fn(i64) -> Key<'py>,
    ) -> PyResult<()> {
        let mut added = 0;
        let outcome = self.new_in_order.iter().try_for_each(|&(code, vertex)| {
            interrupt::pause_at(py, added)?;
            labels.add(&key_of(code), vertex).map(|()| added += 1)
        });
        // A Ctrl-C since the last poll would otherwise be raised with the batch applied.
        let outcome = outcome.and_then(|()| py.check_signals());
        if outcome.is_err() {
            for &(code, vertex) in self.new_in_order[..added].iter().rev() {
                labels.remove(py, &key_of(code), vertex)?;
            }
        }
        outcome
    }
}

impl<'a, C: Copy + Into<Change> + Sync> Table<'a, C> {
    fn new(
        u: ArrayView1<'a, i64>,
        v: ArrayView1<'a, i64>,
        changes: ArrayView1<'a, C>,
        stops: Option<ArrayView1<'a, bool>>,
    ) -> PyResult<Self> {
        if let Some(stops) = stops.filter(|stops| stops.len() != u.len()) {
            let message = format!("there are {} times for {} rows", stops.len(), u.len());
            return Err(PyValueError::new_err(message));
        }
        memory::require(u.len().saturating_mul(size_of::<u64>()))?;
        Ok(Self { u, v, changes, stops })
    }

    fn apply<'py>(
        &self,
        py: Python<'py>,
        graph: &mut Graph,
        keys: Option<&[Key<'py>]>,
        has_floats: bool,
    ) -> PyResult<Bound<'py, PyAny>> {
        let key_of = |code| keys.map_or(Key::Integer(code), |keys| keys[code as usize].clone());
        let by_index = keys.map(|keys| find_all(py, &graph.labels, keys));
        let by_index = by_index.transpose()?;
        let is_float = graph.weighted.is_float() || (has_floats && !self.u.is_empty());
        let mut run = Run::new(py, graph, self.u.len(), is_float)?;

        let Graph { labels, weighted } = graph;
        let known = by_index.as_ref().unwrap_or(labels.integers());
        let values = if is_float {
            weighted.make_float();
            py.detach(|| self.run(&mut run, weighted, known, Amount::to_f64))
                .map(|values| values.into_pyarray(py).into_any())
        } else {
            py.detach(|| self.run(&mut run, weighted, known, Amount::to_i64))
                .map(|values| values.into_pyarray(py).into_any())
        };
        let name_row = |(row, failure): (usize, Failure)| {
            if failure == Error::Interrupted.into() {
                return failure.into();
            }
            let [u, v] = [self.u[row], self.v[row]].map(|code| key_of(code).into_label(py));
            in_row(py, row, failure.on_edge(&u, &v))
        };
        let outcome = values.map_err(name_row).and_then(|values| {
            weighted.warn_if_imprecise(py)?;
            run.commit(py, labels, key_of)?;
            Ok(values)
        });
        if outcome.is_err() {
            let known = by_index.as_ref().unwrap_or(labels.integers());
            py.detach(|| interrupt::undoing(|| self.undo(run, weighted, known)))?;
        }
        outcome
    }

    /// The values, or the row that failed.
    fn run<T>(
        &self,
        run: &mut Run,
        graph: &mut WeightedGraph,
        known: &IntegerIndex,
        convert: impl Fn(Amount) -> T,
    ) -> Result<Vec<T>, (usize, Failure)> {
        let mut values = Vec::with_capacity(self.stops.map_or(self.u.len(), |_| 0));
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
                interrupt::check_at(row)?;
                let codes = [self.u[row], self.v[row]];
                run.step(graph, known, codes, self.changes[row].into())?;
                if self.stops.is_none_or(|stops| stops[row]) {
                    let value = match graph.known_value() {
                        Some(value) => value,
                        // Many queries can each be too short to poll, and still add up.
                        None => interrupt::check().and_then(|()| graph.value())?,
                    };
                    values.push(convert(value));
                }
                Ok(())
            };
            work().map_err(|failure| (row, failure))?;
        }
        Ok(values)
    }

    /// Fails only if the arrays were written to during the call.
    fn undo(
        &self,
        run: Run,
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
        for &(_, vertex) in run.new_in_order.iter().rev() {
            outcome = outcome.and(graph.remove_vertex(vertex));
        }
        outcome.and(graph.restore_mode(run.mode))
    }
}

/// The vertex of each key that has one, by the key's index.
fn find_all(py: Python<'_>, labels: &Labels, keys: &[Key<'_>]) -> PyResult<IntegerIndex> {
    let mut found = IntegerIndex::default();
    for (index, key) in keys.iter().enumerate() {
        interrupt::pause_at(py, index)?;
        if let Some(vertex) = labels.find(key)? {
            found.insert(index as i64, vertex);
        }
    }
    Ok(found)
}
