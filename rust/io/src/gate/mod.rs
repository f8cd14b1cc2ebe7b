//! The gate: the rules that every input passes, whichever way it comes in.
//!
//! A way in only delivers columns and facts about them. The gate gives the columns their `roles`, by
//! their `names` and by evidence for the `ends`. It checks the `values`, and judges the `repeats`.
//! Where ways in differ on purpose, that is a setting: [`Purpose`], [`Goal`] or [`Repeats`].

mod ends;
mod frame;
mod names;
mod repeats;
mod roles;
mod values;

pub use ends::share_enough;
pub use frame::{FrameColumns, choose_columns, doubt_array};
pub(crate) use names::{Fit, Name};
pub(crate) use repeats::is_mirrored;
pub use repeats::{Direction, Pairs, Repeats, WeightBits};
pub use roles::Purpose;
pub(crate) use roles::{COLUMNS_SEARCHED, Header};
pub use values::{Goal, LabelCheck};
