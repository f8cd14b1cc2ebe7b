//! Where a graph is strong: neighbours, components, k-edge-connected subgraphs and clusters.

mod clusters;
mod hierarchy;
mod sets;
mod tree;
mod watch;

use dynmincut::bindings::push;
use pyo3::prelude::*;
use pyo3::types::PyList;

use self::sets::VertexSets;
use crate::class::DynamicMinCut;
use crate::error::OrRaise;
use crate::graph::Graph;
use crate::labels::Labels;
use crate::numbers::{PyAmount, read_level};
use crate::snapshots::list_of;
use crate::vertex_list::VertexList;

type Object<'py> = Bound<'py, PyAny>;

pub(crate) fn register(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add_class::<VertexSets>()?;
    module.add_class::<hierarchy::HierarchyData>()?;
    module.add_class::<tree::CutTreeData>()?;
    module.add_class::<watch::SubgraphWatch>()?;
    module.add_class::<clusters::Clustering>()?;
    module.add_function(wrap_pyfunction!(clusters::check_threshold, module)?)?;
    module.add_function(wrap_pyfunction!(clusters::split_clusters, module)?)
}

#[pymethods]
impl DynamicMinCut {
    #[doc = docstring!("DynamicMinCut.neighbors")]
    fn neighbors<'py>(&self, v: &Object<'py>) -> PyResult<Bound<'py, PyList>> {
        let py = v.py();
        let graph = self.lock(py)?;
        let (v, positions) = (graph.vertex(v)?, graph.labels.positions());
        let labels = graph.labels.snapshot(py);
        let mut edges = Vec::new();
        for (u, weight) in graph.weighted.neighbors(v) {
            push(&mut edges, (positions[u], PyAmount(weight))).or_raise()?;
        }
        drop(graph);
        edges.sort_unstable_by_key(|&(position, _)| position);
        list_of(
            py,
            edges.into_iter().map(|(position, weight)| (labels.label(py, position), weight)),
        )
    }

    #[doc = docstring!("DynamicMinCut.degree")]
    fn degree(&self, v: &Object<'_>) -> PyResult<PyAmount> {
        let graph = self.lock(v.py())?;
        Ok(PyAmount(graph.weighted.degree(graph.vertex(v)?)))
    }

    #[doc = docstring!("DynamicMinCut.components")]
    fn components<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let mut graph = self.lock(py)?;
        let sets = graph.ask(py, |weighted| Ok(weighted.core().components()?))?;
        let sets = VertexSets::new(sets, graph.labels.positions(), graph.labels.snapshot(py));
        drop(graph);
        sets.sets(py)
    }

    #[doc = docstring!("DynamicMinCut.component_of")]
    fn component_of<'py>(&self, v: &Object<'py>) -> PyResult<Object<'py>> {
        let py = v.py();
        let mut graph = self.lock(py)?;
        let v = graph.vertex(v)?;
        let set = graph.ask(py, |weighted| Ok(weighted.core().component_of(v)?))?;
        let sets = VertexSets::new(vec![set], graph.labels.positions(), graph.labels.snapshot(py));
        drop(graph);
        sets.sets(py)?.get_item(0)
    }

    #[doc = docstring!("DynamicMinCut.subgraph")]
    fn subgraph(&self, vertices: &Object<'_>) -> PyResult<Self> {
        let py = vertices.py();
        let wanted = VertexList::read("vertices", vertices)?;
        let mut graph = self.lock(py)?;
        let mut vertices = wanted.find(py, &graph.labels)?;
        // The graph's order, unlike a set's, is the same in every run.
        let (positions, all) = (graph.labels.positions(), graph.labels.snapshot(py));
        vertices.sort_unstable_by_key(|&v| positions[v]);
        vertices.dedup();
        let labels =
            Labels::from_distinct(py, vertices.iter().map(|&v| Ok(all.label(py, positions[v]))))?;
        let weighted = graph.ask(py, |weighted| weighted.subgraph(&vertices))?;
        Ok(Graph { labels, weighted }.into())
    }

    #[doc = docstring!("DynamicMinCut.k_edge_subgraphs")]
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
