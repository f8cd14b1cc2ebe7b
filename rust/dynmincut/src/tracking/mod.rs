//! Following a graph along a stream of updates: held in arrays ([`recorded`]) or arriving ([`live`]).
//!
//! Both feed rows to a [`tracker`], which applies each row when it comes and takes it back when it
//! leaves the [`window`]. So a row costs two updates at most, and each distinct time one query.

mod clock;
mod history;
mod live;
mod order;
mod recorded;
mod roster;
mod tracker;
mod window;

pub use live::{LiveAnswer, LiveVertex, follow_live};
pub use order::time_order;
pub use recorded::{Column, Members, Recorded, with_expiries};
pub use roster::{Naming, Roster};
pub use tracker::{Answer, Tracker, Tracking};
pub use window::Window;
