//! The sparse certificate as a choice of rows, for `dynmincut.distributed`.

use std::num::NonZeroUsize;

use dynmincut_core::{Error, Vertex, Weight, sparse_certificate};
use foldhash::HashMap;
use numpy::{PyArray1, PyReadonlyArray1, PyReadonlyArray2};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::error::Failure;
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
    let kept =
        py.detach(|| choose_rows(vertex_count, &ends, &weights, k)).map_err(Failure::from)?;
    Ok(PyArray1::from_vec(py, kept))
}

fn choose_rows(
    vertex_count: usize,
    ends: &[[Vertex; 2]],
    weights: &[Weight],
    k: Weight,
) -> Result<Vec<bool>, Error> {
    let mut options = interrupt::options();
    // Dask already runs a task on each core.
    options.threads = Some(NonZeroUsize::MIN);
    let (pairs, shares) = sparse_certificate(vertex_count, ends, Some(weights), k, options)?;

    let sorted = |&[u, v]: &[Vertex; 2]| [u.min(v), u.max(v)];
    let mut owed: HashMap<_, _> = pairs.iter().map(sorted).zip(shares).collect();
    // A pair keeps its rows until they cover its share of the certificate.
    let covers = |(pair, &weight): (_, &Weight)| match owed.get_mut(&sorted(pair)) {
        Some(left) if *left > 0 && weight > 0 => {
            *left = left.saturating_sub(weight);
            true
        }
        _ => false,
    };
    Ok(ends.iter().zip(weights).map(covers).collect())
}
