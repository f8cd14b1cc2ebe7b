//! Readers for graph files and streams of edge updates.
//!
//! Input is read once, front to back, so pipes work and the text is never held whole. What the
//! first lines leave in doubt is refused, with the option that settles it. Reading takes time
//! linear in the size of the file.
//!
//! ```
//! use dynmincut_io::{Format, Labels, Options, read_graph};
//!
//! let file = read_graph("source,target\n5,7\n7,5\n7,9\n".as_bytes(), &Options::default())?;
//! assert_eq!(file.report.format, Format::EdgeList);
//! assert_eq!(file.labels, Labels::Integers(vec![5, 7, 9]));
//! assert_eq!(file.ends, [[0, 1], [1, 2]]);
//! # Ok::<(), dynmincut_io::Error>(())
//! ```

mod advice;
mod cell;
mod clustering;
mod columns;
mod error;
mod format;
mod gate;
mod graph;
mod guess;
mod labels;
mod limits;
mod marks;
mod options;
mod source;
mod stream;
mod table;
mod text;

pub use advice::Advice;
pub use columns::Columns;
pub use dynmincut_core::support::{Number, Numbers};
pub use error::{Error, Result};
pub use format::{Duplicates, Format};
pub use graph::{GraphFile, read_graph};
pub use labels::{Label, Labels};
pub use options::{Options, Report};
pub use stream::{LiveStream, StreamFile, Times, Update, read_stream};
pub use text::{DateOrder, DecimalMark, Encoding, Separator, Time};

/// What bindings to other languages need: typed sources, the further options, and the gate's
/// rules, to apply to their own tables.
///
/// It serves the Python package, which is released together with this crate, and changes with its needs.
pub mod bindings {
    pub use crate::cell::Cell;
    pub use crate::clustering::{ClusteringFile, read_clustering};
    pub use crate::gate::{
        Direction, FrameColumns, Goal, LabelCheck, Pairs, Purpose, Repeats, WeightBits,
        choose_columns, doubt_array, share_enough,
    };
    pub use crate::graph::{Document, NetworkFile, read_graph_from, read_network_from};
    pub use crate::labels::Numbering;
    pub use crate::limits::{SAMPLE_BYTES, graph_bytes};
    pub use crate::marks::Foreign;
    pub use crate::options::MoreOptions;
    pub use crate::source::{Sheet, Source};
    pub use crate::stream::{apply_marks, open_live, read_dates, read_stream_from};
    pub use crate::text::UNIX_SECONDS;
}

// The paths under which these were released.
#[doc(hidden)]
pub mod unstable {
    pub use dynmincut_core::support::{IntegerMap, growth, has_memory};

    pub use crate::bindings::*;
}
