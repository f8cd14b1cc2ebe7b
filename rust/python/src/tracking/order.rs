//! Putting rows in time order. NumPy's sort would not answer Ctrl-C.

use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;

use crate::error::Failure;
use crate::{interrupt, memory};

/// The stable order of the keys, by radix sort.
#[pyfunction]
pub(super) fn time_order<'py>(
    keys: PyReadonlyArray1<'py, i64>,
) -> PyResult<Bound<'py, PyArray1<i64>>> {
    const BITS: u32 = 11;
    let (py, keys) = (keys.py(), keys.as_slice()?);
    let order = py.detach(|| {
        memory::require(32 * keys.len())?;
        let least = keys.iter().copied().min().unwrap_or(0);
        let mut rows: Vec<(u64, i64)> =
            keys.iter().map(|key| key.abs_diff(least)).zip(0..).collect();
        let varying = rows.iter().fold(0, |bits, &(key, _)| bits | key);
        let mut sorted = vec![(0, 0); rows.len()];
        for shift in (0..u64::BITS - varying.leading_zeros()).step_by(BITS as usize) {
            let digit = |key: u64| (key >> shift) as usize % (1 << BITS);
            let mut next = [0; 1 << BITS];
            rows.iter().for_each(|&(key, _)| next[digit(key)] += 1);
            let mut total = 0;
            for place in &mut next {
                total += std::mem::replace(place, total);
            }
            for (step, &row) in rows.iter().enumerate() {
                interrupt::check_at(step)?;
                sorted[next[digit(row.0)]] = row;
                next[digit(row.0)] += 1;
            }
            std::mem::swap(&mut rows, &mut sorted);
        }
        drop(sorted);
        Ok::<Vec<_>, Failure>(rows.iter().map(|&(_, row)| row).collect())
    })?;
    Ok(order.into_pyarray(py))
}
