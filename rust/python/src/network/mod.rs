//! The class `FlowNetwork`.

mod answers;
mod arguments;
mod pickle;

use dynmincut::Failure;
use dynmincut::bindings::{WeightedNetwork, require};
use dynmincut_core::{Error, Options, Vertex};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyList, PyTuple};
use pyo3::{PyTraverseError, PyVisit};

use self::answers::{FlowData, NetworkCutData};
use self::arguments::{GivenLimits, SUPPLY, by_vertex, of_new_network};
use crate::build::read_threads;
use crate::class::BYTES_PER_LISTED_EDGE;
use crate::edge_list::{EdgeList, Given, Goal};
use crate::error::{NoCutError, OrRaise, describe, warn_of_imprecision};
use crate::files::{Input, Remarks};
use crate::graph::detach_unless_brief;
use crate::interrupt;
use crate::labels::{Key, Labels};
use crate::numbers::PyAmount;
use crate::turns::Turns;
use crate::vertex_list::VertexList;
use crate::vertex_numbers::VertexNumbers;
use crate::weight_list::WeightList;

type Object<'py> = Bound<'py, PyAny>;

/// An error shows so many vertices at each end of a longer path.
const SHOWN_OF_PATH: usize = 10;

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<FlowNetwork>()?;
    module.add_class::<NetworkCutData>()?;
    module.add_class::<FlowData>()?;
    module.add_function(wrap_pyfunction!(read_network, module)?)
}

#[doc = docstring!("FlowNetwork")]
#[pyclass(frozen, weakref, module = "dynmincut")]
pub(crate) struct FlowNetwork {
    network: Turns<LabelledNetwork>,
}

/// No vertex is ever removed, so each one's id is its position among the labels.
struct LabelledNetwork {
    labels: Labels,
    weighted: WeightedNetwork,
}

impl From<LabelledNetwork> for FlowNetwork {
    fn from(network: LabelledNetwork) -> Self {
        Self { network: Turns::new(network) }
    }
}

impl LabelledNetwork {
    fn build(
        py: Python<'_>,
        edges: EdgeList,
        supply: Option<VertexNumbers<'_>>,
        limits: GivenLimits<'_>,
        options: Options,
    ) -> PyResult<Self> {
        let EdgeList { mut labels, ends, amounts, is_directed, .. } = edges;
        let (supply, limits) = of_new_network(py, supply, limits, &mut labels)?;
        let count = labels.len();
        let size = count + ends.len();
        let build =
            || WeightedNetwork::new(count, (ends, amounts), !is_directed, supply, limits, options);
        let weighted = detach_unless_brief(py, size, build).or_raise()?;
        Ok(Self { labels, weighted })
    }

    /// Runs an update that may add labels, and takes those back if it fails.
    fn update(
        &mut self,
        py: Python<'_>,
        update: impl FnOnce(&mut Self) -> PyResult<()>,
    ) -> PyResult<()> {
        update(self).inspect_err(|_| self.labels.truncate(py, self.weighted.vertex_count()))
    }

    /// Runs a query without the GIL, and words its failure.
    fn ask<T: Send>(
        &mut self,
        py: Python<'_>,
        lists: [VertexList<'_>; 2],
        query: impl FnOnce(&mut WeightedNetwork, &[Vertex], &[Vertex]) -> Result<T, Failure> + Send,
    ) -> PyResult<T> {
        let (sources, sinks) = (lists[0].find(py, &self.labels)?, lists[1].find(py, &self.labels)?);
        let (size, weighted) = (self.size(), &mut self.weighted);
        let outcome = detach_unless_brief(py, size, || query(weighted, &sources, &sinks));
        if let Err(Failure::Core(Error::Unbounded)) = outcome {
            let path = weighted.infinite_path(&sources, &sinks).or_raise()?;
            return Err(self.unbounded(py, &path.unwrap_or_default()));
        }
        if weighted.take_imprecise() {
            warn_of_imprecision(py)?;
        }
        outcome.or_raise()
    }

    fn unbounded(&self, py: Python<'_>, path: &[Vertex]) -> PyErr {
        let labels = self.labels.snapshot(py);
        let name = |v: &Vertex| describe(&labels.label(py, v.index() as u32));
        let show = |part: &[Vertex]| part.iter().map(name).collect::<Vec<_>>().join(" -> ");
        let cause = match path.len() {
            1 => format!("{} is both a source and a sink", show(path)),
            length if length <= 2 * SHOWN_OF_PATH => {
                format!("the path {} has infinite capacity", show(path))
            }
            length => {
                let (start, end) =
                    (show(&path[..SHOWN_OF_PATH]), show(&path[length - SHOWN_OF_PATH..]));
                format!("the path {start} -> ... -> {end} has infinite capacity")
            }
        };
        NoCutError::new_err(format!("every cut is infinite, since {cause}"))
    }

    fn size(&self) -> usize {
        self.weighted.vertex_count() + self.weighted.edge_count()
    }
}

fn read_options(threads: Option<&Object<'_>>) -> PyResult<Options> {
    let mut options = interrupt::options();
    options.threads = read_threads(threads)?;
    Ok(options)
}

fn read_terminals<'py>(
    sources: Option<&Object<'py>>,
    sinks: Option<&Object<'py>>,
) -> PyResult<[VertexList<'py>; 2]> {
    let read = |name, set: Option<_>| set.map(|set| VertexList::read(name, set)).transpose();
    Ok([read("sources", sources)?, read("sinks", sinks)?].map(Option::unwrap_or_default))
}

/// The network in a file, with its terminals as infinite supplies, and how many rows joined two vertices.
#[pyfunction]
#[pyo3(signature = (input, vertex_capacities=None))]
fn read_network(
    py: Python<'_>,
    input: &Input,
    vertex_capacities: Option<&Object<'_>>,
) -> PyResult<((FlowNetwork, usize), Remarks)> {
    let limits = GivenLimits::read(vertex_capacities)?;
    let (mut edges, rows, remarks) = EdgeList::read_file(py, input)?;
    let supply = arguments::of_terminals(std::mem::take(&mut edges.terminals))?;
    let mut network = LabelledNetwork::build(py, edges, None, limits, input.graph_options())?;
    network.weighted.set_supply(network.labels.len(), supply).or_raise()?;
    Ok(((network.into(), rows), remarks))
}

#[pymethods]
impl FlowNetwork {
    #[new]
    #[pyo3(signature = (
        graph=None, capacities=None, *, directed=true, supply=None, vertex_capacities=None,
        vertices=None, columns=None, threads=None
    ))]
    #[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
    fn new<'py>(
        py: Python<'py>,
        graph: Option<&Object<'py>>,
        capacities: Option<&Object<'py>>,
        directed: bool,
        supply: Option<&Object<'py>>,
        vertex_capacities: Option<&Object<'py>>,
        vertices: Option<&Object<'py>>,
        columns: Option<&Object<'py>>,
        threads: Option<&Object<'py>>,
    ) -> PyResult<Self> {
        let options = read_options(threads)?;
        let supply = supply.map(|supply| VertexNumbers::read(SUPPLY, supply)).transpose()?;
        let limits = GivenLimits::read(vertex_capacities)?;
        let given = Given { graph, weights: capacities, vertices, columns, duplicates: None };
        let goal = if directed { Goal::Network } else { Goal::UndirectedNetwork };
        let edges = EdgeList::read(py, given, goal, &options)?;
        Ok(LabelledNetwork::build(py, edges, supply, limits, options)?.into())
    }

    #[doc = docstring!("FlowNetwork.min_cut")]
    #[pyo3(signature = (sources=None, sinks=None), text_signature = "($self, sources=(), sinks=())")]
    fn min_cut<'py>(
        &self,
        py: Python<'py>,
        sources: Option<&Object<'py>>,
        sinks: Option<&Object<'py>>,
    ) -> PyResult<Object<'py>> {
        let lists = read_terminals(sources, sinks)?;
        let mut network = self.network.take(py)?;
        let cut = network.ask(py, lists, WeightedNetwork::min_cut)?;
        let cut =
            NetworkCutData::new(cut, network.labels.snapshot(py), network.weighted.is_undirected());
        drop(network);
        cut.into_cut(py)
    }

    #[doc = docstring!("FlowNetwork.max_flow")]
    #[pyo3(signature = (sources=None, sinks=None), text_signature = "($self, sources=(), sinks=())")]
    fn max_flow<'py>(
        &self,
        py: Python<'py>,
        sources: Option<&Object<'py>>,
        sinks: Option<&Object<'py>>,
    ) -> PyResult<Object<'py>> {
        let lists = read_terminals(sources, sinks)?;
        let mut network = self.network.take(py)?;
        let (flow, cut) = network.ask(py, lists, WeightedNetwork::max_flow)?;
        let cut =
            NetworkCutData::new(cut, network.labels.snapshot(py), network.weighted.is_undirected());
        let flow = FlowData::new(flow, network.labels.snapshot(py));
        drop(network);
        flow.into_flow(cut.into_cut(py)?)
    }

    #[doc = docstring!("FlowNetwork.set_capacity")]
    fn set_capacity(&self, u: &Object<'_>, v: &Object<'_>, capacity: &Object<'_>) -> PyResult<()> {
        let (py, keys) = (u.py(), [Key::new(u)?, Key::new(v)?]);
        let amounts = WeightList::new(Goal::Network).repeat(capacity, 1)?;
        self.network.take(py)?.update(py, |LabelledNetwork { labels, weighted }| {
            let ends = [labels.number(&keys[0])?, labels.number(&keys[1])?];
            weighted.set_capacities(labels.len(), &[ends], amounts, false).or_raise()
        })
    }

    #[doc = docstring!("FlowNetwork.set_capacities")]
    fn set_capacities<'py>(&self, edges: &Object<'py>, capacities: &Object<'py>) -> PyResult<()> {
        let py = edges.py();
        let options = self.network.take(py)?.weighted.options();
        let weights = Some(capacities).filter(|it| !it.is_none());
        let given = Given { graph: Some(edges), weights, ..Given::default() };
        let mut edges = EdgeList::read(py, given, Goal::Network, &options)?;
        self.network.take(py)?.update(py, |LabelledNetwork { labels, weighted }| {
            edges.renumber_into(py, labels, &options)?;
            let (count, EdgeList { ends, amounts, is_directed, .. }) = (labels.len(), edges);
            let update = || weighted.set_capacities(count, &ends, amounts, !is_directed);
            detach_unless_brief(py, ends.len(), update).or_raise()
        })
    }

    #[doc = docstring!("FlowNetwork.set_supply")]
    fn set_supply(&self, supply: &Object<'_>) -> PyResult<()> {
        let (py, supply) = (supply.py(), VertexNumbers::read(SUPPLY, supply)?);
        self.network.take(py)?.update(py, |LabelledNetwork { labels, weighted }| {
            let (size, supply) = (supply.values().len(), by_vertex(py, &supply, labels)?);
            let count = labels.len();
            detach_unless_brief(py, size, || weighted.set_supply(count, supply)).or_raise()
        })
    }

    #[doc = docstring!("FlowNetwork.num_vertices")]
    #[getter]
    fn num_vertices(&self, py: Python<'_>) -> PyResult<usize> {
        Ok(self.network.take(py)?.labels.len())
    }

    #[doc = docstring!("FlowNetwork.num_edges")]
    #[getter]
    fn num_edges(&self, py: Python<'_>) -> PyResult<usize> {
        Ok(self.network.take(py)?.weighted.edge_count())
    }

    #[doc = docstring!("FlowNetwork.vertices")]
    fn vertices<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let labels = self.network.take(py)?.labels.snapshot(py);
        labels.to_list(py)
    }

    #[doc = docstring!("FlowNetwork.edges")]
    fn edges<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let network = self.network.take(py)?;
        require(network.weighted.edge_count() * BYTES_PER_LISTED_EDGE).or_raise()?;
        let (labels, edges, mut row) = (network.labels.snapshot(py), PyList::empty(py), Vec::new());
        labels.for_each(py, |position, u| {
            row.extend(network.weighted.edges_from(u));
            row.sort_unstable_by_key(|&(v, _)| v);
            row.drain(..).try_for_each(|(v, capacity)| {
                interrupt::pause_at(py, edges.len())?;
                let head = labels.label(py, v.index() as u32);
                edges.append((labels.label(py, position), head, PyAmount(capacity)))
            })
        })?;
        Ok(edges)
    }

    #[doc = docstring!("FlowNetwork.stats")]
    fn stats<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        let stats = self.network.take(py)?.weighted.stats();
        stats.into_py_dict(py)
    }

    #[doc = docstring!("FlowNetwork.copy")]
    fn copy(&self, py: Python<'_>) -> PyResult<Self> {
        let network = self.network.take(py)?;
        let weighted = &network.weighted;
        let weighted = py.detach(|| weighted.try_clone()).or_raise()?;
        Ok(LabelledNetwork { labels: network.labels.copy(py)?, weighted }.into())
    }

    fn __copy__(&self, py: Python<'_>) -> PyResult<Self> {
        self.copy(py)
    }

    /// The state is set on an empty network, so that labels may refer back to it.
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let state = pickle::save(py, &*self.network.take(py)?)?;
        (py.get_type::<Self>(), PyTuple::empty(py), state).into_pyobject(py)
    }

    fn __setstate__(&self, state: &Object<'_>) -> PyResult<()> {
        let mut network = pickle::load(state)?;
        std::mem::swap(&mut network, &mut *self.network.take(state.py())?);
        Ok(())
    }

    fn __contains__(&self, v: &Object<'_>) -> PyResult<bool> {
        let key = Key::new(v)?;
        Ok(self.network.take(v.py())?.labels.find(&key)?.is_some())
    }

    /// Neither solves nor waits, so a debugger can show it at any moment.
    fn __repr__(&self) -> String {
        let Some(network) = self.network.peek() else {
            return "FlowNetwork(in use)".to_owned();
        };
        let (vertices, edges) = (network.weighted.vertex_count(), network.weighted.edge_count());
        format!("FlowNetwork(num_vertices={vertices}, num_edges={edges})")
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        // A network in use is alive, and so are its labels.
        self.network.peek().map_or(Ok(()), |network| network.labels.traverse(visit))
    }
}
