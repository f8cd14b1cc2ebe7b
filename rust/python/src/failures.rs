//! What a graph loses when vertices or several edges fail.

use dynmincut::bindings::Amount;
use dynmincut_io::Number;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;

use crate::class::DynamicMinCut;
use crate::cuts::{CutListing, GivenSides, read_max_value};
use crate::error::{NoCutError, describe};
use crate::numbers::read_bound;
use crate::snapshots::CutData;
use crate::vertex_list::VertexList;

type Object<'py> = Bound<'py, PyAny>;

fn read_count(count: &Object<'_>) -> PyResult<usize> {
    let refusal = |what| format!("count must be {what}, not {}", describe(count));
    match read_bound("count", count)? {
        _ if !count.hasattr("__index__")? => Err(PyTypeError::new_err(refusal("an integer"))),
        Number::Integer(count @ 0..) => Ok(count.try_into().unwrap_or(usize::MAX)),
        Number::Float(0.0..) => Ok(usize::MAX),
        _ => Err(PyValueError::new_err(refusal("0 or more"))),
    }
}

#[pymethods]
impl DynamicMinCut {
    #[doc = docstring!("DynamicMinCut.vertex_connectivity")]
    fn vertex_connectivity(&self, py: Python<'_>) -> PyResult<usize> {
        self.lock(py)?.ask(py, |weighted| weighted.vertex_connectivity())
    }

    #[doc = docstring!("DynamicMinCut.min_vertex_cut")]
    #[pyo3(signature = (sources=None, sinks=None))]
    fn min_vertex_cut<'py>(
        &self,
        py: Python<'py>,
        sources: Option<&Object<'py>>,
        sinks: Option<&Object<'py>>,
    ) -> PyResult<Object<'py>> {
        let sets = match (sources, sinks) {
            (None, None) => None,
            (Some(sources), Some(sinks)) => {
                Some([VertexList::read("sources", sources)?, VertexList::read("sinks", sinks)?])
            }
            _ => return Err(PyValueError::new_err("give both sources and sinks, or neither")),
        };
        let mut graph = self.lock(py)?;
        let cut = match &sets {
            None => (graph.ask(py, |weighted| weighted.min_vertex_cut())?)
                .ok_or("the graph is complete, so no vertices separate it"),
            Some([sources, sinks]) => {
                let (sources, sinks) =
                    (sources.find(py, &graph.labels)?, sinks.find(py, &graph.labels)?);
                (graph.ask(py, |weighted| weighted.vertex_cut_between_sets(&sources, &sinks))?)
                    .ok_or("an edge joins a source to a sink, so no vertices separate them")
            }
        };
        let cut = cut.map_err(NoCutError::new_err)?;
        let value = Amount::Int(cut.separator.len() as u64);
        let (positions, labels) = (graph.labels.positions(), graph.labels.snapshot(py));
        let cut = CutData::from_parts(value, &cut.side, &cut.separator, &[], positions, labels)?;
        drop(graph);
        cut.into_cut(py)
    }

    #[doc = docstring!("DynamicMinCut.vertex_cuts_up_to")]
    #[pyo3(signature = (count, *, min_side=None, sources=None, sizes=None))]
    fn vertex_cuts_up_to<'py>(
        &self,
        count: &Object<'py>,
        min_side: Option<&Object<'py>>,
        sources: Option<&Object<'py>>,
        sizes: Option<&Object<'py>>,
    ) -> PyResult<CutListing> {
        let most = read_count(count)?;
        let sides = GivenSides { min_side, sources, sizes };
        self.list("vertex cuts", count, sides, |weighted, sides| {
            weighted.vertex_cuts_up_to(most, sides)
        })
    }

    #[doc = docstring!("DynamicMinCut.worst_outages")]
    #[pyo3(signature = (max_value, *, sources, sizes=None))]
    fn worst_outages<'py>(
        &self,
        max_value: &Object<'py>,
        sources: &Object<'py>,
        sizes: Option<&Object<'py>>,
    ) -> PyResult<CutListing> {
        let bound = read_max_value(max_value)?;
        let sides = GivenSides { min_side: None, sources: Some(sources), sizes };
        self.list("outages", max_value, sides, |weighted, sides| {
            weighted.worst_outages(bound, sides)
        })
    }
}
