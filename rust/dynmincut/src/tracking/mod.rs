//! The minimum cut's value along a stream: held in arrays ([`recorded`]) or arriving ([`live`]).

mod history;
mod live;
mod order;
mod recorded;
mod tracker;
mod window;

pub use live::follow_live;
pub use order::time_order;
pub use recorded::{Column, Recorded};
pub use tracker::{Answer, Tracker, Tracking};
pub use window::Window;
