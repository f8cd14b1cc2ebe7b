//! The sparse certificate as a choice of rows, for `dynmincut.distributed`.

use std::num::NonZeroUsize;

use dynmincut::bindings;
use dynmincut_core::{Vertex, Weight};
use numpy::{PyArray1, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::error::OrRaise;
use crate::interrupt;

/// Marks rows that together hold a k-certificate: at most `k * (vertex_count - 1)` of them.
#[pyfunction]
pub(crate) fn certificate_rows<'py>(
    py: Python<'py>,
    vertex_count: usize,
    ends: PyReadonlyArray2<'py, u32>,
    weights: PyReadonlyArray1<'py, Weight>,
    k: Weight,
) -> PyResult<Bound<'py, PyArray1<bool>>> {
    let (ends, weights) = (ends.as_array(), weights.as_array().to_vec());
    if ends.dim() != (weights.len(), 2) {
        return Err(PyValueError::new_err("expected two ends for each weight"));
    }
    if ends.iter().any(|&end| end as usize >= vertex_count) {
        return Err(PyValueError::new_err("an end is not below vertex_count"));
    }
    let ends: Vec<[Vertex; 2]> = ends
        .outer_iter()
        .map(|row| [row[0], row[1]].map(|end| Vertex::new(end as usize)))
        .collect();
    let mut options = interrupt::options();
    // Dask already runs a task on each core.
    options.threads = Some(NonZeroUsize::MIN);
    let kept = py.detach(|| bindings::certificate_rows(vertex_count, &ends, &weights, k, options));
    Ok(PyArray1::from_vec(py, kept.or_raise()?))
}
