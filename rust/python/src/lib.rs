//! The extension module `dynmincut._core`: labels, weights and errors over the core.
//!
//! The core knows dense ids and integer weights. [`labels`] and [`weights`] translate to them,
//! [`graph`] joins the two, and [`class`] is what Python sees.

mod apply;
mod build;
mod certificate;
mod class;
mod error;
mod files;
mod graph;
#[cfg(target_os = "linux")]
mod huge_pages;
mod interrupt;
mod labels;
mod memory;
mod parallel;
mod pickle;
mod rows;
mod snapshots;
mod tracking;
mod turns;
mod weights;

use pyo3::prelude::*;

#[pymodule]
fn _core(module: &Bound<'_, PyModule>) -> PyResult<()> {
    let py = module.py();
    turns::watch_forks(py)?;
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add("NoCutError", py.get_type::<error::NoCutError>())?;
    module.add_class::<class::DynamicMinCut>()?;
    module.add_class::<snapshots::CutData>()?;
    module.add_class::<snapshots::CactusData>()?;
    module.add_function(wrap_pyfunction!(memory::require_vertices, module)?)?;
    module.add_function(wrap_pyfunction!(certificate::certificate_rows, module)?)?;
    files::register(module)?;
    tracking::register(module)?;
    Ok(())
}
