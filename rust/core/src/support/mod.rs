//! What the crates on top of this one share with it: threads and interruption, the memory guard,
//! numbers, and the indexes of integer and text labels.
//!
//! It serves those crates, which are released together with this one, and changes with their needs.

mod integer_map;
mod memory;
mod number;
mod text_map;

pub use self::integer_map::IntegerMap;
pub use self::memory::{growth, has_memory};
pub use self::number::{Number, Numbers};
pub use self::text_map::TextMap;
pub use crate::control::{Control, undoing};
pub use crate::graph::prefetch;

/// Directed networks with dense ids, under the labels and the floats of `dynmincut::FlowNetwork`.
pub mod directed {
    pub use crate::flow::directed::*;
}
