//! From bytes to lines, cells, numbers and times. Nothing here knows about graphs.

mod cells;
mod dates;
mod decode;
mod lines;
mod number;
mod rows;
mod time;

pub use cells::Separator;
pub(crate) use cells::{
    BLANKS, Cells, MAX_LINES_IN_ROW, Unsplit, attribute, attributes, is_dict, split_row,
};
pub use dates::DateOrder;
pub(crate) use dates::{DateReader, is_date};
pub use decode::Encoding;
pub(crate) use decode::{decode_cell, decode_western, transcoded};
pub(crate) use dynmincut_core::support::{Number, Numbers};
pub(crate) use lines::{Head, Lines, is_comment, words};
pub use number::DecimalMark;
pub(crate) use number::{
    BadNumber, NumberStyle, is_infinity, narrowed, parse_count, parse_number, plain_integer,
};
pub(crate) use rows::{
    Kind, SampleRow, column, counts_rows, is_date_and_clock, numbers, pairs_by_shared_values,
    share_values, shared_values,
};
pub use time::{Time, UNIX_SECONDS};
