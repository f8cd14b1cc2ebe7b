//! A graph as plain data. `dynmincut._results.pickling` adds the version and the checksum.

use dynmincut::bindings::{Amount, Amounts, Exact, push, require_graph};
use dynmincut_core::{MAX_TOTAL_WEIGHT, Vertex};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyList, PyTuple};

use crate::build::{Depth, read_options};
use crate::class::DynamicMinCut;
use crate::error::OrRaise;
use crate::graph::Graph;
use crate::labels::Labels;
use crate::{interrupt, package};

/// The fields of format 1.
#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
struct State<'py> {
    vertices: Bound<'py, PyList>,
    /// Two little-endian `u32` an edge: positions in `vertices`.
    ends: Bound<'py, PyBytes>,
    /// A little-endian `u64` an edge, or an `f64` if `floats`.
    weights: Bound<'py, PyBytes>,
    floats: bool,
    /// The edges whose weight is a sum that no float holds: index, decimal, least part's logarithm.
    sums: Vec<(usize, String, Option<f32>)>,
    threads: Option<usize>,
    relabel_depth: u32,
    cache_ratio: f64,
}

#[pymethods]
impl DynamicMinCut {
    /// The state is set on an empty graph, so that labels may refer back to it.
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let fields = save(py, &*self.lock(py)?)?;
        let state = package::SEAL_GRAPH.call(py, (fields,))?;
        (py.get_type::<Self>(), PyTuple::empty(py), state).into_pyobject(py)
    }

    fn __setstate__(&self, state: &Bound<'_, PyAny>) -> PyResult<()> {
        let py = state.py();
        let fields = package::OPEN_GRAPH.call(py, (state,))?;
        let mut graph = load(py, &fields)?;
        let mut own = self.lock(py)?;
        own.weighted.check_updatable().or_raise()?;
        std::mem::swap(&mut graph, &mut *own);
        Ok(())
    }
}

fn save<'py>(py: Python<'py>, graph: &Graph) -> PyResult<State<'py>> {
    let core = graph.weighted.core();
    require_graph(core.vertex_count(), core.edge_count()).or_raise()?;
    let labels = graph.labels.snapshot(py);
    let mut ranks = vec![0u32; graph.labels.positions().len()];
    let mut count = 0;
    labels.for_each(py, |_, v| {
        ranks[v] = count;
        count += 1;
        Ok(())
    })?;

    let (mut ends, mut sums) = (Vec::with_capacity(2 * core.edge_count()), Vec::new());
    let mut weights = Vec::with_capacity(core.edge_count());
    graph.for_each_edge(py, |u, v, held| {
        let exact = graph.weighted.exact_weight_of(u, v, held);
        if let Some((sum, dust)) = exact.and_then(|exact| exact.details()) {
            push(&mut sums, (weights.len(), sum, dust)).or_raise()?;
        }
        ends.extend([ranks[u].to_le_bytes(), ranks[v].to_le_bytes()]);
        weights.push(match graph.weighted.weight_of(u, v, held) {
            Amount::Int(weight) => weight.to_le_bytes(),
            Amount::Float(weight) => weight.to_le_bytes(),
        });
        Ok(())
    })?;
    let options = core.options();
    Ok(State {
        vertices: labels.to_list(py)?,
        ends: to_bytes(py, ends.as_flattened())?,
        weights: to_bytes(py, weights.as_flattened())?,
        floats: graph.weighted.is_float(),
        sums,
        threads: options.threads.map(usize::from),
        relabel_depth: options.relabel_depth,
        cache_ratio: options.cache_ratio,
    })
}

/// Unlike `PyBytes::new`, this raises `MemoryError` rather than panic.
fn to_bytes<'py>(py: Python<'py>, bytes: &[u8]) -> PyResult<Bound<'py, PyBytes>> {
    PyBytes::new_with(py, bytes.len(), |room| {
        room.copy_from_slice(bytes);
        Ok(())
    })
}

fn damaged(cause: &str) -> PyErr {
    PyValueError::new_err(format!("damaged pickle of a DynamicMinCut: {cause}"))
}

fn load<'py>(py: Python<'py>, state: &Bound<'py, PyAny>) -> PyResult<Graph> {
    let state: State<'py> = (state.extract()).map_err(|error| damaged(&format!("{error}")))?;
    let threads = state.threads.into_pyobject(py)?;
    let threads = Some(&threads).filter(|threads| !threads.is_none());
    let options = read_options(threads, Depth(state.relabel_depth), state.cache_ratio)?;
    let labels = Labels::from_objects(py, state.vertices.iter().map(Ok))?;
    if labels.len() != state.vertices.len() {
        return Err(damaged("a vertex is listed twice"));
    }

    let (pairs, []) = state.ends.as_bytes().as_chunks::<8>() else {
        return Err(damaged("the edges are cut short"));
    };
    if state.weights.as_bytes().len() != 8 * pairs.len() {
        return Err(damaged("edges and weights differ in number"));
    }
    require_graph(0, pairs.len()).or_raise()?;
    let weights = state.weights.as_bytes().as_chunks::<8>().0;
    let mut ends = Vec::with_capacity(pairs.len());
    let mut amounts = match state.floats {
        true => Amounts::Floats(Vec::new()),
        false => Amounts::Ones,
    };
    for (edge, (&pair, &weight)) in pairs.iter().zip(weights).enumerate() {
        interrupt::pause_at(py, edge)?;
        let pair = u64::from_le_bytes(pair);
        let pair = [pair as u32 as usize, (pair >> 32) as usize];
        if pair.iter().any(|&end| end >= labels.len()) {
            return Err(damaged("an edge ends at no vertex"));
        }
        ends.push(pair.map(Vertex::new));
        let amount = match (state.floats, u64::from_le_bytes(weight)) {
            (false, weight @ ..=MAX_TOTAL_WEIGHT) => Amount::Int(weight),
            (true, bits) if (0.0..=f64::MAX).contains(&f64::from_bits(bits)) => {
                Amount::Float(f64::from_bits(bits))
            }
            _ => return Err(damaged("a weight is out of range")),
        };
        amounts.push(edge, amount).or_raise()?;
    }

    let mut graph = Graph::build(py, labels, &ends, amounts, options)?;
    for (step, (edge, sum, dust)) in state.sums.iter().enumerate() {
        interrupt::pause_at(py, step)?;
        let (Some(&[u, v]), Some(weight)) = (ends.get(*edge), Exact::from_details(sum, *dust))
        else {
            return Err(damaged("a sum is unreadable"));
        };
        graph.weighted.set_exact(u, v, weight).or_raise()?;
    }
    Ok(graph)
}
