//! Where a graph is strong: neighbours, components, k-edge-connected subgraphs and clusters.

mod clusters;
mod hierarchy;
mod sets;
mod watch;

use dynmincut::unstable::{push, require};
use pyo3::prelude::*;
use pyo3::types::PyList;

use self::sets::VertexSets;
use crate::class::DynamicMinCut;
use crate::error::OrRaise;
use crate::graph::Graph;
use crate::interrupt;
use crate::labels::Labels;
use crate::numbers::{PyAmount, read_level};
use crate::snapshots::list_of;

type Object<'py> = Bound<'py, PyAny>;

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<VertexSets>()?;
    module.add_class::<hierarchy::HierarchyData>()?;
    module.add_class::<watch::SubgraphWatch>()?;
    module.add_class::<clusters::Clustering>()?;
    module.add_function(wrap_pyfunction!(clusters::check_threshold, module)?)?;
    module.add_function(wrap_pyfunction!(clusters::split_clusters, module)?)
}

#[pymethods]
impl DynamicMinCut {
    /// A list of (u, w) for each edge of v, in the order of vertices().
    ///
    /// >>> DynamicMinCut([("a", "b", 2), ("b", "c", 3)]).neighbors("b")
    /// [('a', 2), ('c', 3)]
    fn neighbors<'py>(&self, v: &Object<'py>) -> PyResult<Bound<'py, PyList>> {
        let py = v.py();
        let graph = self.lock(py)?;
        let (v, positions) = (graph.vertex(v)?, graph.labels.positions());
        let (labels, decoder) = (graph.labels.snapshot(py), graph.weighted.decoder());
        let mut edges = Vec::new();
        for (u, units) in graph.weighted.core().neighbors(v) {
            push(&mut edges, (positions[u], PyAmount(decoder.weight(u, v, units)))).or_raise()?;
        }
        drop((decoder, graph));
        edges.sort_unstable_by_key(|&(position, _)| position);
        list_of(
            py,
            edges.into_iter().map(|(position, weight)| (labels.label(py, position), weight)),
        )
    }

    /// The total weight of the edges of v.
    ///
    /// >>> DynamicMinCut([("a", "b", 0.1), ("b", "c", 0.2)]).degree("b")
    /// 0.3
    fn degree(&self, v: &Object<'_>) -> PyResult<PyAmount> {
        let graph = self.lock(v.py())?;
        Ok(PyAmount(graph.weighted.degree(graph.vertex(v)?)))
    }

    /// The connected components as a list of frozensets, largest first, single vertices included.
    ///
    /// >>> DynamicMinCut([(1, 2)], vertices=3).components()
    /// [frozenset({1, 2}), frozenset({0})]
    fn components<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let mut graph = self.lock(py)?;
        let sets = graph.ask(py, |weighted| Ok(weighted.core().components()?))?;
        let sets = VertexSets::new(sets, graph.labels.positions(), graph.labels.snapshot(py));
        drop(graph);
        sets.sets(py)
    }

    /// A new, independent graph of these vertices and the edges among them.
    ///
    /// >>> g = DynamicMinCut([(0, 1, 2), (1, 2, 3), (8, 9, 1)])
    /// >>> g.min_cut_value(), g.subgraph(g.components()[0]).min_cut_value()
    /// (0, 2)
    fn subgraph(&self, vertices: &Object<'_>) -> PyResult<Self> {
        let py = vertices.py();
        // Read before the graph is locked, so that a generator may look at the graph.
        let mut wanted = Vec::new();
        for (step, label) in vertices.try_iter()?.enumerate() {
            interrupt::pause_at(py, step)?;
            push(&mut wanted, label?).or_raise()?;
        }
        let mut graph = self.lock(py)?;
        require(wanted.len() * size_of::<u32>()).or_raise()?;
        let mut vertices = Vec::with_capacity(wanted.len());
        for label in &wanted {
            interrupt::pause_at(py, vertices.len())?;
            vertices.push(graph.vertex(label)?);
        }
        // The graph's order, unlike a set's, is the same in every run.
        let (positions, all) = (graph.labels.positions(), graph.labels.snapshot(py));
        vertices.sort_unstable_by_key(|&v| positions[v]);
        vertices.dedup();
        let labels =
            Labels::from_objects(py, vertices.iter().map(|&v| Ok(all.label(py, positions[v]))))?;
        let weighted = graph.ask(py, |weighted| weighted.subgraph(&vertices))?;
        Ok(Graph { labels, weighted }.into())
    }

    /// The k-edge-connected subgraphs as a list of frozensets, largest first.
    ///
    /// Each is a maximal set of two or more vertices whose induced graph has a minimum cut of at
    /// least k, by weight. k is any positive number. Floats count as the decimals that they print
    /// as, so 0.1 and 0.2 reach a k of 0.3. For a k at which a subgraph only just holds, take it from
    /// hierarchy(), which rounds down where min_cut_value() rounds to the nearest float.
    ///
    /// >>> DynamicMinCut([(0, 1), (1, 2), (2, 0), (2, 3)]).k_edge_subgraphs(2)
    /// [frozenset({0, 1, 2})]
    fn k_edge_subgraphs<'py>(&self, k: &Object<'py>) -> PyResult<Bound<'py, PyList>> {
        self._subgraph_lists(k)?.sets(k.py())
    }

    fn _subgraph_lists(&self, k: &Object<'_>) -> PyResult<VertexSets> {
        let (py, k) = (k.py(), read_level(k)?);
        let mut graph = self.lock(py)?;
        let sets = graph.ask(py, |weighted| weighted.k_edge_subgraphs(k))?;
        Ok(VertexSets::new(sets, graph.labels.positions(), graph.labels.snapshot(py)))
    }
}
