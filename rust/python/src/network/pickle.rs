//! A network as plain data. `dynmincut._results.pickling` adds the version and the checksum.

use dynmincut::bindings::{NetworkWords, WeightedNetwork, require};
use dynmincut_core::Vertex;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList};

use super::{LabelledNetwork, read_options};
use crate::error::OrRaise;
use crate::labels::Labels;
use crate::package;

/// The fields of format 1. All bytes are little-endian words of 64 bits, as in [`NetworkWords`].
#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
struct State<'py> {
    vertices: Bound<'py, PyList>,
    /// The positions in `vertices` of the tail, in the low half, and of the head.
    ends: Bound<'py, PyBytes>,
    capacities: Bound<'py, PyBytes>,
    supplies: Bound<'py, PyBytes>,
    limits: Bound<'py, PyBytes>,
    floats: bool,
    undirected: bool,
    threads: Option<usize>,
}

pub(super) fn save<'py>(py: Python<'py>, network: &LabelledNetwork) -> PyResult<Bound<'py, PyAny>> {
    let weighted = &network.weighted;
    let words = py.detach(|| weighted.to_words()).or_raise()?;
    let state = State {
        vertices: network.labels.snapshot(py).to_list(py)?,
        ends: to_bytes(py, &words.ends, |[u, v]| u.index() as u64 | (v.index() as u64) << 32)?,
        capacities: to_bytes(py, &words.capacities, |word| word)?,
        supplies: to_bytes(py, &words.supplies, i64::cast_unsigned)?,
        limits: to_bytes(py, &words.limits, |word| word)?,
        floats: words.are_floats,
        undirected: words.is_undirected,
        threads: weighted.options().threads.map(usize::from),
    };
    package::SEAL_NETWORK.call(py, (state,))
}

pub(super) fn load(state: &Bound<'_, PyAny>) -> PyResult<LabelledNetwork> {
    let py = state.py();
    let fields = package::OPEN_NETWORK.call(py, (state,))?;
    let state: State<'_> = fields.extract().map_err(|error| damaged(&format!("{error}")))?;
    let threads = state.threads.into_pyobject(py)?;
    let options = read_options(Some(&threads).filter(|threads| !threads.is_none()))?;
    let labels = Labels::from_objects(py, state.vertices.iter().map(Ok))?;
    let pair = |word: u64| [word as u32 as usize, (word >> 32) as usize].map(Vertex::new);
    let words = NetworkWords {
        ends: from_bytes(&state.ends, pair)?,
        capacities: from_bytes(&state.capacities, |word| word)?,
        supplies: from_bytes(&state.supplies, u64::cast_signed)?,
        limits: from_bytes(&state.limits, |word| word)?,
        are_floats: state.floats,
        is_undirected: state.undirected,
    };
    if labels.len() != words.supplies.len() {
        return Err(damaged("a vertex is missing, or listed twice"));
    }
    let weighted = py.detach(|| WeightedNetwork::from_words(words, options)).or_raise()?;
    Ok(LabelledNetwork {
        labels,
        weighted: weighted.ok_or_else(|| damaged("a number is out of range"))?,
    })
}

fn to_bytes<'py, T: Copy>(
    py: Python<'py>,
    items: &[T],
    word: impl Fn(T) -> u64,
) -> PyResult<Bound<'py, PyBytes>> {
    PyBytes::new_with(py, 8 * items.len(), |room| {
        let places = room.as_chunks_mut().0.iter_mut();
        places.zip(items).for_each(|(place, &item)| *place = word(item).to_le_bytes());
        Ok(())
    })
}

fn from_bytes<T>(bytes: &Bound<'_, PyBytes>, item: impl Fn(u64) -> T) -> PyResult<Vec<T>> {
    let (words, []) = bytes.as_bytes().as_chunks() else {
        return Err(damaged("it is cut short"));
    };
    require(size_of_val(words)).or_raise()?;
    Ok(words.iter().map(|&word| item(u64::from_le_bytes(word))).collect())
}

fn damaged(cause: &str) -> PyErr {
    PyValueError::new_err(format!("damaged pickle of a FlowNetwork: {cause}"))
}
