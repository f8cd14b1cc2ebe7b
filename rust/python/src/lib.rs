//! The extension module `dynmincut._core`, which converts between Python and the crate `dynmincut`.
//!
//! [`labels`] turns Python objects into dense ids, [`graph`] joins them to the library's graph, and
//! [`class`] is what Python sees. Other modules add methods to that class.

/// The docstring of a public name, which is written in `_core.pyi`. See `build.rs`.
macro_rules! docstring {
    ($name:literal) => {
        include_str!(concat!(env!("OUT_DIR"), "/", $name))
    };
}

mod apply;
mod build;
mod certificate;
mod class;
mod columns;
mod cut_table;
mod cuts;
mod edge_list;
mod error;
mod failures;
mod files;
mod graph;
#[cfg(target_os = "linux")]
mod huge_pages;
mod interrupt;
mod labels;
mod mask;
mod network;
mod numbers;
mod package;
mod parts;
mod pickle;
mod rows;
mod set_weights;
mod snapshots;
mod tracking;
mod turns;
mod vertex_list;
mod vertex_numbers;
mod weight_list;
mod without;

use pyo3::prelude::*;

// The locks of `turns` and of the labels' log rely on the GIL.
#[pymodule(gil_used = true)]
fn _core(module: &Bound<'_, PyModule>) -> PyResult<()> {
    let py = module.py();
    turns::watch_forks(py)?;
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("NoCutError", py.get_type::<error::NoCutError>())?;
    module.add_class::<class::DynamicMinCut>()?;
    module.add_class::<snapshots::CutData>()?;
    module.add_class::<snapshots::CactusData>()?;
    module.add_function(wrap_pyfunction!(build::require_vertices, module)?)?;
    module.add_function(wrap_pyfunction!(certificate::certificate_rows, module)?)?;
    module.add_function(wrap_pyfunction!(cut_table::cut_columns, module)?)?;
    columns::register(module)?;
    files::register(module)?;
    network::register(module)?;
    parts::register(module)?;
    tracking::register(module)?;
    Ok(())
}
