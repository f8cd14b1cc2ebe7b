//! From bytes to lines, numbers and times. Nothing here knows about graphs.

mod decode;
mod lines;
mod number;
mod time;

pub use decode::Encoding;
pub(crate) use decode::decode_cell;
pub(crate) use lines::{Head, Lines, is_comment, words};
pub(crate) use number::{BadNumber, NumberStyle, parse_count};
pub use number::{DecimalMark, Number, Numbers};
pub use time::Time;
pub(crate) use time::{is_clock, is_date, parse_date};
