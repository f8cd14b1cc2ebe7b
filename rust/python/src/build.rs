//! The constructor: from arrays or an iterable of rows to a [`Graph`].
//!
//! `dynmincut._inputs` has brought other libraries' graphs and array types to those two forms.

use std::num::NonZeroUsize;

use dynmincut_core::{Options, Vertex};
use numpy::ndarray::ArrayView1;
use numpy::{Element, PyArray1, PyArrayMethods};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt};

use crate::error::{describe, in_row};
use crate::graph::Graph;
use crate::labels::{Key, Labels, ROWS_PER_TASK, number_integers};
use crate::rows::for_each_row;
use crate::weights::{Amount, Amounts};
use crate::{interrupt, memory, parallel};

/// More threads than this are never started, whatever is asked for.
const MOST_THREADS: usize = 1024;

/// A count that must be at least `least`. One too large for a machine word is as good as infinite.
fn read_count(name: &str, value: &Bound<'_, PyAny>, least: usize) -> PyResult<usize> {
    let message = || {
        let found = describe(value);
        format!("{name} must be an integer of at least {least}, not {found}")
    };
    let index = value.py().import("operator")?.getattr("index")?;
    let integer = (index.call1((value,))).map_err(|_| PyTypeError::new_err(message()))?;
    if integer.lt(least)? {
        return Err(PyValueError::new_err(message()));
    }
    Ok(integer.extract().unwrap_or(usize::MAX))
}

/// The paper's γ, as Python gives it.
pub(crate) struct Depth(pub(crate) u32);

impl FromPyObject<'_, '_> for Depth {
    type Error = PyErr;

    fn extract(depth: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let depth = read_count("relabel_depth", &depth, 0)?;
        Ok(Self(depth.try_into().unwrap_or(u32::MAX)))
    }
}

pub(crate) fn read_options(
    threads: Option<&Bound<'_, PyAny>>,
    Depth(relabel_depth): Depth,
    cache_ratio: f64,
) -> PyResult<Options> {
    if cache_ratio.is_nan() || cache_ratio < 0.0 {
        let message = format!("cache_ratio must be at least 0, not {cache_ratio}");
        return Err(PyValueError::new_err(message));
    }
    let mut options = interrupt::options();
    if let Some(threads) = threads {
        options.threads = NonZeroUsize::new(read_count("threads", threads, 1)?.min(MOST_THREADS));
    }
    options.relabel_depth = relabel_depth;
    options.cache_ratio = cache_ratio;
    Ok(options)
}

/// `dynmincut._inputs.Source`.
#[derive(FromPyObject)]
pub(crate) struct Source<'py> {
    /// A count or an iterable.
    vertices: Bound<'py, PyAny>,
    /// Two integer arrays of one type, or else `rows`.
    columns: Option<(Bound<'py, PyAny>, Bound<'py, PyAny>)>,
    rows: Bound<'py, PyAny>,
    /// One for all, or one for each edge; they override the rows' own.
    weight: Option<Bound<'py, PyAny>>,
    weights: Option<Bound<'py, PyAny>>,
    /// Whether `weights` is an array of int64 or float64.
    weights_are_array: bool,
}

pub(crate) fn build(source: &Source<'_>, options: Options) -> PyResult<Graph> {
    let py = source.rows.py();
    let mut builder = Builder {
        labels: if source.vertices.is_instance_of::<PyInt>() {
            Labels::from_integers(py, 0..source.vertices.extract()?)?
        } else {
            Labels::from_objects(py, source.vertices.try_iter()?)?
        },
        ends: Vec::new(),
        threads: options.threads,
    };
    let mut amounts = Amounts::Ones;
    if let Some((u, v)) = &source.columns {
        if !builder.try_arrays::<i64>(u, v)? && !builder.try_arrays::<i32>(u, v)? {
            return Err(PyTypeError::new_err("expected two int32 or int64 arrays"));
        }
    } else {
        let has_own_weights = source.weight.is_none() && source.weights.is_none();
        builder.add_rows(&source.rows, has_own_weights.then_some(&mut amounts))?;
    }
    let edge_count = builder.ends.len();
    if let Some(weights) = &source.weights {
        amounts = match source.weights_are_array {
            true => read_weight_array(weights, edge_count, options.threads)?,
            false => read_weights(weights, edge_count)?,
        };
    } else if let Some(weight) = &source.weight {
        memory::require_graph(0, edge_count)?;
        amounts = match weight.extract()? {
            Amount::ONE => Amounts::Ones,
            Amount::Int(weight) => Amounts::Ints(vec![weight; edge_count]),
            Amount::Float(weight) => Amounts::Floats(vec![weight; edge_count]),
        };
    }
    Graph::build(py, builder.labels, &builder.ends, amounts, options)
}

struct Builder {
    labels: Labels,
    ends: Vec<[Vertex; 2]>,
    threads: Option<NonZeroUsize>,
}

impl Builder {
    /// Takes the edges from two arrays, if they are of this type.
    fn try_arrays<T: Element + Copy + Into<i64>>(
        &mut self,
        u: &Bound<'_, PyAny>,
        v: &Bound<'_, PyAny>,
    ) -> PyResult<bool> {
        let (Ok(u), Ok(v)) = (u.cast::<PyArray1<T>>(), v.cast::<PyArray1<T>>()) else {
            return Ok(false);
        };
        let (u, v) = (u.try_readonly()?, v.try_readonly()?);
        self.set_columns(u.py(), u.as_array(), v.as_array())?;
        Ok(true)
    }

    fn set_columns<T: Copy + Into<i64> + Sync>(
        &mut self,
        py: Python<'_>,
        u: ArrayView1<'_, T>,
        v: ArrayView1<'_, T>,
    ) -> PyResult<()> {
        let threads = self.threads;
        let integers;
        (integers, self.ends) = py.detach(|| number_integers(u, v, threads))?;
        if self.labels.len() == 0 {
            self.labels = Labels::from_integers(py, integers)?;
            return Ok(());
        }
        let mut ids = Vec::with_capacity(integers.len());
        for (rank, integer) in integers.into_iter().enumerate() {
            interrupt::pause_at(py, rank)?;
            ids.push(self.labels.number(&Key::Integer(integer))?);
        }
        if ids.iter().enumerate().any(|(rank, id)| id.index() != rank) {
            let tasks = self.ends.chunks_mut(ROWS_PER_TASK);
            let renumber = |(): &mut (), ends: &mut [[Vertex; 2]]| {
                for end in ends.as_flattened_mut() {
                    *end = ids[*end];
                }
            };
            py.detach(|| parallel::fold(threads, tasks, renumber))?;
        }
        Ok(())
    }

    /// Rows of integers alone are numbered as an array of them would be, others as they come.
    fn add_rows(
        &mut self,
        rows: &Bound<'_, PyAny>,
        mut amounts: Option<&mut Amounts>,
    ) -> PyResult<()> {
        let py = rows.py();
        let (mut us, mut vs) = (Vec::new(), Vec::new());
        for_each_row(rows, "(u, v) or (u, v, weight)", |index, row| {
            if let Some(amounts) = &mut amounts {
                amounts.push(index, own_weight(row.third)?)?;
            }
            match (Key::new(&row.u)?, Key::new(&row.v)?) {
                (Key::Integer(u), Key::Integer(v)) if self.ends.is_empty() => {
                    memory::push(&mut us, u)?;
                    Ok(memory::push(&mut vs, v)?)
                }
                (u, v) => {
                    for (step, (u, v)) in us.drain(..).zip(vs.drain(..)).enumerate() {
                        interrupt::pause_at(py, step)?;
                        self.add_edge(&Key::Integer(u), &Key::Integer(v))?;
                    }
                    self.add_edge(&u, &v)
                }
            }
        })?;
        if us.is_empty() {
            return Ok(());
        }
        self.set_columns(py, ArrayView1::from(&us), ArrayView1::from(&vs))
    }

    fn add_edge(&mut self, u: &Key<'_>, v: &Key<'_>) -> PyResult<()> {
        let ends = [self.labels.number(u)?, self.labels.number(v)?];
        Ok(memory::push(&mut self.ends, ends)?)
    }
}

/// A row's third item is its weight, or a dict of attributes as NetworkX lists them.
fn own_weight(third: Option<Bound<'_, PyAny>>) -> PyResult<Amount> {
    let weight = match &third {
        Some(third) if third.is_instance_of::<PyDict>() => {
            third.cast::<PyDict>()?.get_item("weight")?
        }
        _ => third,
    };
    weight.map_or(Ok(Amount::ONE), |weight| weight.extract())
}

fn wrong_length(found: &str, edge_count: usize) -> PyErr {
    PyValueError::new_err(format!("there are {found} weights for {edge_count} edges"))
}

fn read_weights(weights: &Bound<'_, PyAny>, edge_count: usize) -> PyResult<Amounts> {
    let py = weights.py();
    let mut amounts = Amounts::Ones;
    let mut count = 0;
    for weight in weights.try_iter()? {
        interrupt::pause_at(py, count)?;
        if count == edge_count {
            return Err(wrong_length("too many", edge_count));
        }
        let push = |amount| Ok(amounts.push(count, amount)?);
        (weight?.extract().and_then(push)).map_err(|error| in_row(py, count, error))?;
        count += 1;
    }
    if count < edge_count {
        return Err(wrong_length(&count.to_string(), edge_count));
    }
    Ok(amounts)
}

fn read_weight_array(
    weights: &Bound<'_, PyAny>,
    edge_count: usize,
    threads: Option<NonZeroUsize>,
) -> PyResult<Amounts> {
    if weights.len()? != edge_count {
        return Err(wrong_length(&weights.len()?.to_string(), edge_count));
    }
    if let Ok(integers) = weights.cast::<PyArray1<i64>>() {
        return Ok(Amounts::Ints(copy_weights(integers, threads, |weight| {
            u64::try_from(weight).ok()
        })?));
    }
    Ok(Amounts::Floats(copy_weights(weights.cast()?, threads, |weight| {
        (0.0..=f64::MAX).contains(&weight).then_some(weight)
    })?))
}

fn copy_weights<'py, T, W>(
    array: &Bound<'py, PyArray1<T>>,
    threads: Option<NonZeroUsize>,
    accept: impl Fn(T) -> Option<W> + Sync,
) -> PyResult<Vec<W>>
where
    T: Element + Copy,
    W: bytemuck::Zeroable + Send,
{
    let py = array.py();
    let borrowed = array.try_readonly()?;
    let view = borrowed.as_array();
    memory::require(view.len().saturating_mul(size_of::<W>()))?;
    let mut weights = bytemuck::zeroed_vec(view.len());
    let tasks = weights.chunks_mut(ROWS_PER_TASK).enumerate();
    let copy = |first_bad_row: &mut Option<usize>, (task, weights): (usize, &mut [W])| {
        for (copy, row) in weights.iter_mut().zip(task * ROWS_PER_TASK..) {
            match accept(view[row]) {
                Some(weight) => *copy = weight,
                // A thread gets its tasks in order.
                None => _ = first_bad_row.get_or_insert(row),
            }
        }
    };
    let bad_rows = py.detach(|| parallel::fold(threads, tasks, copy))?;
    if let Some(row) = bad_rows.into_iter().flatten().min() {
        let found = array.get_item(row)?;
        let message = format!("a weight must be finite and not negative, not {found}");
        return Err(in_row(py, row, PyValueError::new_err(message)));
    }
    Ok(weights)
}
