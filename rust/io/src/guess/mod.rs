//! Everything that is guessed from a file's content. `docs/formats.md` states the rules.
//!
//! The guesses look at a bounded sample, so their cost does not grow with the file.
//!
//! The first lines give the `format`. For an edge list, a `sample` of its rows gives the
//! `separator` and the `header`, or else the columns by their `position`. Columns that rest on
//! nothing more are tested for `misfit` once all rows are read. An option overrides each guess.

mod format;
mod header;
mod matrix;
mod misfit;
mod position;
mod sample;
mod separator;

pub(crate) use format::{format, refuse_as_stream};
pub(crate) use header::find_header;
pub(crate) use matrix::{doubt_nameless, refuse_matrix};
pub(crate) use misfit::Outcome;
pub(crate) use position::{by_position, mends_for_uneven};
pub(crate) use sample::{
    ROWS_SEEN, Sample, is_failed_formula, is_marked_name, is_rule, is_skipped,
};
