//! Every call from the extension back into the modules of the Python package.

use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;

pub(crate) static READ_SOURCE: Callable = Callable::new("dynmincut._convert.graphs", "read_source");
pub(crate) static READ_BATCH: Callable = Callable::new("dynmincut._convert.batches", "read_batch");
pub(crate) static READ_VERTICES: Callable =
    Callable::new("dynmincut._convert.vertices", "read_vertices");
pub(crate) static READ_NUMBERS: Callable =
    Callable::new("dynmincut._convert.vertices", "read_numbers");
pub(crate) static WARN: Callable = Callable::new("dynmincut._advice", "warn");
pub(crate) static SEAL_GRAPH: Callable = Callable::new("dynmincut._results.pickling", "seal_graph");
pub(crate) static OPEN_GRAPH: Callable = Callable::new("dynmincut._results.pickling", "open_graph");
pub(crate) static SEAL_NETWORK: Callable =
    Callable::new("dynmincut._results.pickling", "seal_network");
pub(crate) static OPEN_NETWORK: Callable =
    Callable::new("dynmincut._results.pickling", "open_network");
pub(crate) static FLOW: Callable = Callable::new("dynmincut._results.flow", "Flow");
pub(crate) static CUT: Callable = Callable::new("dynmincut._results.cut", "Cut");
pub(crate) static CACTUS: Callable = Callable::new("dynmincut._results.cactus", "Cactus");
pub(crate) static CUT_TREE: Callable = Callable::new("dynmincut._results.tree", "CutTree");
pub(crate) static HIERARCHY: Callable = Callable::new("dynmincut._results.hierarchy", "Hierarchy");

/// A function or class that is imported when it is first called, since its module imports this one.
pub(crate) struct Callable {
    module: &'static str,
    name: &'static str,
    imported: PyOnceLock<Py<PyAny>>,
}

impl Callable {
    const fn new(module: &'static str, name: &'static str) -> Self {
        Self { module, name, imported: PyOnceLock::new() }
    }

    pub(crate) fn call<'py>(
        &self,
        py: Python<'py>,
        arguments: impl PyCallArgs<'py>,
    ) -> PyResult<Bound<'py, PyAny>> {
        self.imported.import(py, self.module, self.name)?.call1(arguments)
    }
}
