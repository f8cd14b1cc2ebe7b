//! `cut_table`: the edges of cuts as columns.

use dynmincut::bindings::{Amount, CutEdge, crossed_rows, push, require};
use dynmincut_io::Numbers;
use numpy::IntoPyArray;
use pyo3::exceptions::PyTypeError;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};

use crate::edge_list::{EdgeList, warn_all};
use crate::error::{OrRaise, describe};
use crate::interrupt;
use crate::labels::Key;
use crate::numbers::{BYTES_PER_NUMBER, PyAmount, to_array};

type Object<'py> = Bound<'py, PyAny>;

/// Six cells, and two labels that may have to be made.
const BYTES_PER_ROW: usize = 6 * 8 + 2 * BYTES_PER_NUMBER;

#[derive(Default)]
struct Table<'py> {
    /// The value and the size of each cut.
    cuts: Vec<[Amount; 2]>,
    /// Each of these has an item for each edge of each cut.
    edges: Vec<CutEdge>,
    ends: Vec<[Key<'py>; 2]>,
    weights: Vec<Amount>,
}

impl<'py> Table<'py> {
    fn read(cuts: &Object<'py>, kind: &Object<'py>, rows: Option<&EdgeList>) -> PyResult<Self> {
        let (py, mut table) = (cuts.py(), Self::default());
        for (position, cut) in cuts.try_iter()?.enumerate() {
            interrupt::pause_at(py, position)?;
            let cut = cut?;
            if !cut.is_instance(kind)? {
                return Err(PyTypeError::new_err(format!("expected cuts, not {}", describe(&cut))));
            }
            let data = cut.getattr(intern!(py, "_data"))?;
            let PyAmount(value) = data.getattr(intern!(py, "value"))?.extract()?;
            let PyAmount(size) = data.getattr(intern!(py, "size"))?.extract()?;
            let is_arc = data.getattr(intern!(py, "is_directed"))?.extract()?;
            push(&mut table.cuts, [value, size]).or_raise()?;
            for edge in data.call_method0(intern!(py, "edges"))?.cast::<PyList>()? {
                interrupt::pause_at(py, table.edges.len())?;
                let (u, v, PyAmount(weight)): (Object<'py>, Object<'py>, _) = edge.extract()?;
                let keys = [Key::new(&u)?, Key::new(&v)?];
                let ends = match rows {
                    Some(rows) => rows.labels.find(&keys[0])?.zip(rows.labels.find(&keys[1])?),
                    None => None,
                };
                let edge = CutEdge { cut: position, ends: ends.map(Into::into), is_arc };
                push(&mut table.edges, edge).or_raise()?;
                push(&mut table.ends, keys).or_raise()?;
                push(&mut table.weights, weight).or_raise()?;
            }
        }
        Ok(table)
    }

    /// A table may hold only some of a graph's edges. But if it has none that is cut, and other
    /// types of labels, it was most likely read differently.
    fn warn_if_alien(&self, py: Python<'py>, rows: &EdgeList) -> PyResult<()> {
        let Some([end, _]) = self.ends.first().filter(|_| rows.labels.len() > 0) else {
            return Ok(());
        };
        let (ours, theirs) = (end.clone().into_label(py), rows.labels.snapshot(py).label(py, 0));
        if ours.get_type().is(theirs.get_type()) || rows.labels.find(end)?.is_some() {
            return Ok(());
        }
        let (ours, theirs) = (describe(&ours), describe(&theirs));
        let doubt = format!(
            "no row is in a cut: the cuts have labels like {ours}, and edges like {theirs}"
        );
        warn_all(py, vec![doubt])
    }
}

/// Integers, unless there is a float among them.
fn numbers<'py>(py: Python<'py>, amounts: impl Iterator<Item = Amount> + Clone) -> Object<'py> {
    let numbers = match amounts.clone().all(|amount| matches!(amount, Amount::Int(_))) {
        true => Numbers::Integers(amounts.map(Amount::to_i64).collect()),
        false => Numbers::Floats(amounts.map(Amount::to_f64).collect()),
    };
    to_array(py, numbers)
}

/// Integers, unless there is another label among them.
fn labels<'a, 'py: 'a>(
    py: Python<'py>,
    keys: impl Iterator<Item = &'a Key<'py>> + Clone,
) -> Object<'py> {
    let integer =
        |key: &Key<'_>| if let Key::Integer(integer) = key { Some(*integer) } else { None };
    if let Some(integers) = keys.clone().map(integer).collect() {
        return to_array(py, Numbers::Integers(integers));
    }
    let objects: Vec<_> = keys.map(|key| key.clone().into_label(py).unbind()).collect();
    objects.into_pyarray(py).into_any()
}

/// `kind` is the class of the cuts.
#[pyfunction]
pub(crate) fn cut_columns<'py>(
    cuts: &Object<'py>,
    kind: &Object<'py>,
    edges: Option<&Object<'py>>,
    columns: Option<&Object<'py>>,
) -> PyResult<Bound<'py, PyDict>> {
    let (py, options) = (cuts.py(), interrupt::options());
    let rows = edges.map(|edges| EdgeList::read_ends(py, edges, columns, &options)).transpose()?;
    let table = Table::read(cuts, kind, rows.as_ref())?;
    let crossed = match &rows {
        Some(EdgeList { labels, ends, .. }) => {
            let (edges, count) = (&table.edges, labels.len());
            py.detach(|| crossed_rows(edges, ends, count, interrupt::control())).or_raise()?
        }
        None => {
            require(table.edges.len() * size_of::<(usize, usize)>()).or_raise()?;
            (0..table.edges.len()).map(|edge| (0, edge)).collect()
        }
    };
    if let Some(rows) = rows.as_ref().filter(|_| crossed.is_empty()) {
        table.warn_if_alien(py, rows)?;
    }
    require(crossed.len() * BYTES_PER_ROW).or_raise()?;
    let edges = crossed.iter().map(|&(_, edge)| edge);
    let cuts = edges.clone().map(|edge| table.edges[edge].cut);
    let result = PyDict::new(py);
    result.set_item("cut", numbers(py, cuts.clone().map(|cut| Amount::Int(cut as u64))))?;
    for (at, name) in ["value", "size"].into_iter().enumerate() {
        result.set_item(name, numbers(py, cuts.clone().map(|cut| table.cuts[cut][at])))?;
    }
    for (at, name) in ["u", "v"].into_iter().enumerate() {
        result.set_item(name, labels(py, edges.clone().map(|edge| &table.ends[edge][at])))?;
    }
    match rows {
        Some(_) => result
            .set_item("row", numbers(py, crossed.iter().map(|it| Amount::Int(it.0 as u64))))?,
        None => result.set_item("weight", numbers(py, edges.map(|edge| table.weights[edge])))?,
    }
    Ok(result)
}
