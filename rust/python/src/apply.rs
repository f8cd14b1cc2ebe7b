//! `apply`: many updates and their values in one call, all or nothing.

use dynmincut::bindings::{Amount, Batch, Change, IntegerIndex, push};
use dynmincut_core::Vertex;
use dynmincut_io::bindings::LabelCheck;
use numpy::{
    PyArray1, PyArray2, PyArrayMethods, PyReadonlyArray1, PyUntypedArray, PyUntypedArrayMethods,
};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::class::DynamicMinCut;
use crate::edge_list::{check_label, warn_all};
use crate::error::{OrRaise, describe, exception, in_row, on_edge, warn_if_imprecise};
use crate::graph::Graph;
use crate::labels::{Key, Labels};
use crate::numbers::{read_change, to_array};
use crate::rows::for_each_row;
use crate::{interrupt, package};

type Object<'py> = Bound<'py, PyAny>;
type Column<'py> = PyReadonlyArray1<'py, i64>;

/// `dynmincut._convert.batches.Batch`.
#[derive(FromPyObject)]
struct Updates<'py> {
    /// Two int64 arrays and one of int64 or of finite float64, or else `rows`.
    columns: Option<(Column<'py>, Column<'py>, Object<'py>)>,
    /// With these, the first two columns have places among them.
    labels: Option<Bound<'py, PyList>>,
    rows: Object<'py>,
    stops: Option<PyReadonlyArray1<'py, bool>>,
}

#[pymethods]
impl DynamicMinCut {
    #[doc = docstring!("DynamicMinCut.apply")]
    #[pyo3(signature = (updates, times=None, *, weights=None, columns=None))]
    fn apply<'py>(
        &self,
        updates: &Object<'py>,
        times: Option<&Object<'py>>,
        weights: Option<&Object<'py>>,
        columns: Option<&Object<'py>>,
    ) -> PyResult<Object<'py>> {
        let py = updates.py();
        // A plain int64 array skips the checks in Python, which cost as much as a few hundred rows.
        if times.or(weights).or(columns).is_none()
            && let Ok(array) = updates.cast::<PyArray2<i64>>()
            && updates.get_type().is(py.get_type::<PyUntypedArray>())
            && (array.shape()[1] == 3 && array.is_c_contiguous() && array.is_aligned())
            && let Ok(array) = array.try_readonly()
        {
            let rows = array.as_array();
            let [u, v, changes] = [0, 1, 2].map(|column| rows.column(column));
            return self.run(py, Batch { u, v, changes, stops: None, has_floats: false }, None);
        }
        let arguments = (updates, times, weights, columns, self.told.as_ref());
        let updates: Updates<'_> = package::READ_BATCH.call(py, arguments)?.extract()?;
        let stops = updates.stops.as_ref().map(|stops| stops.as_array());
        let Some((u, v, changes)) = &updates.columns else {
            // Read before the graph is locked, so that a generator may look at the graph.
            let Listed { keys, u, v, changes, floats: has_floats } = &Listed::read(&updates.rows)?;
            let (u, v, changes) = (u.into(), v.into(), changes.into());
            return self.run(
                py,
                Batch { u, v, changes, stops, has_floats: *has_floats },
                Some(keys),
            );
        };
        let (u, v, mut keys) = (u.as_array(), v.as_array(), Vec::new());
        for (step, label) in updates.labels.iter().flatten().enumerate() {
            interrupt::pause_at(py, step)?;
            push(&mut keys, Key::new(&label)?).or_raise()?;
        }
        let keys = updates.labels.is_some().then_some(&keys[..]);
        if let Ok(changes) = changes.cast::<PyArray1<i64>>() {
            let changes = changes.try_readonly()?;
            self.run(
                py,
                Batch { u, v, changes: changes.as_array(), stops, has_floats: false },
                keys,
            )
        } else {
            let changes = changes.cast::<PyArray1<f64>>()?.try_readonly()?;
            self.run(py, Batch { u, v, changes: changes.as_array(), stops, has_floats: true }, keys)
        }
    }
}

impl DynamicMinCut {
    /// The batch's codes are places in `keys`, or without those the labels themselves.
    fn run<'py, C: Copy + Into<Change> + Sync>(
        &self,
        py: Python<'py>,
        batch: Batch<'_, C>,
        keys: Option<&[Key<'py>]>,
    ) -> PyResult<Object<'py>> {
        if let Some(stops) = batch.stops.filter(|stops| stops.len() != batch.u.len()) {
            let message = format!("there are {} times for {} rows", stops.len(), batch.u.len());
            return Err(PyValueError::new_err(message));
        }
        let Graph { labels, weighted } = &mut *self.lock(py)?;
        let key_of = |code| keys.map_or(Key::Integer(code), |keys| keys[code as usize].clone());
        let by_place = keys.map(|keys| find_all(py, labels, keys)).transpose()?;
        let known = by_place.as_ref().unwrap_or(labels.integers());
        let name_row = |(row, failure)| {
            let Some(row) = row else { return exception(failure) };
            let [u, v] = [batch.u[row], batch.v[row]].map(|code| key_of(code).into_label(py));
            in_row(py, row, on_edge(failure, &u, &v))
        };
        let (values, applied) = py.detach(|| batch.apply(weighted, known)).map_err(name_row)?;
        let outcome = warn_if_imprecise(py, weighted)
            .and_then(|()| label_all(py, labels, &applied.new_vertices, key_of));
        if outcome.is_err() {
            let known = by_place.as_ref().unwrap_or(labels.integers());
            py.detach(|| batch.undo(applied, weighted, known)).or_raise()?;
        }
        outcome.map(|()| to_array(py, values))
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
        let (mut numbers, mut check) = (Labels::new(rows.py())?, LabelCheck::default());
        for_each_row(rows, "(u, v, change)", |_, row| {
            let Some(change) = row.third else {
                let (u, v) = (describe(&row.u), describe(&row.v));
                let message = format!("expected (u, v, change), not ({u}, {v})");
                return Err(PyValueError::new_err(message));
            };
            let change = read_change(&change)?;
            listed.floats |= matches!(change.amount, Amount::Float(_));
            for (label, column) in [(row.u, &mut listed.u), (row.v, &mut listed.v)] {
                let key = Key::new(&label)?;
                check_label(&mut check, &key)?;
                let number = numbers.number(&key)?.index();
                if number == listed.keys.len() {
                    push(&mut listed.keys, key).or_raise()?;
                }
                push(column, number as i64).or_raise()?;
            }
            push(&mut listed.changes, change).or_raise()
        })?;
        warn_all(rows.py(), check.doubts())?;
        Ok(listed)
    }
}

/// Gives the new vertices their labels: all of them, or none.
fn label_all<'py>(
    py: Python<'py>,
    labels: &mut Labels,
    new_vertices: &[(i64, Vertex)],
    key_of: impl Fn(i64) -> Key<'py>,
) -> PyResult<()> {
    let mut added = 0;
    let outcome = new_vertices.iter().try_for_each(|&(code, vertex)| {
        interrupt::pause_at(py, added)?;
        labels.add(&key_of(code), vertex).map(|()| added += 1)
    });
    // A Ctrl-C since the last poll would otherwise be raised with the batch applied.
    let outcome = outcome.and_then(|()| py.check_signals());
    if outcome.is_err() {
        for &(code, vertex) in new_vertices[..added].iter().rev() {
            labels.remove(py, &key_of(code), vertex)?;
        }
    }
    outcome
}

/// The vertex of each key that has one, by the key's index.
fn find_all(py: Python<'_>, labels: &Labels, keys: &[Key<'_>]) -> PyResult<IntegerIndex> {
    let mut found = IntegerIndex::default();
    for (index, key) in keys.iter().enumerate() {
        interrupt::pause_at(py, index)?;
        if let Some(vertex) = labels.find(key)? {
            found.insert(index as i64, vertex).or_raise()?;
        }
    }
    Ok(found)
}
