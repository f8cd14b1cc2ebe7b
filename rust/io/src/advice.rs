//! Advice: an option, with its value, that would settle a doubt.

use std::fmt;

use crate::columns::Columns;
use crate::format::{Duplicates, Format};
use crate::text::{DateOrder, DecimalMark};

/// An option to try. [`Options::wording`](crate::Options::wording) puts it in a caller's words.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Advice {
    /// These columns.
    Columns(Columns),
    /// This format.
    Format(Format),
    /// This rule for repeated pairs.
    Duplicates(Duplicates),
    /// An encoding such as this one.
    Encoding(&'static str),
    /// This decimal mark.
    Decimal(DecimalMark),
    /// Skipping so many lines.
    SkipRows(u64),
    /// This order of day and month.
    DateOrder(DateOrder),
    /// For a table in memory: the column of this name as the weights, or none.
    Weights(Option<String>),
    /// Leaving out the rows that lack a value.
    SkipIncomplete,
    /// A weight of 1 for the rows that have none.
    DefaultWeight,
}

impl Advice {
    /// The name of the option, and its value as text.
    pub fn setting(&self) -> (&'static str, String) {
        match self {
            Self::Columns(columns) => ("columns", columns.to_string()),
            Self::Format(format) => ("format", format.name().into()),
            Self::Duplicates(rule) => ("duplicates", format!("{rule:?}").to_lowercase()),
            Self::Encoding(name) => ("encoding", (*name).into()),
            Self::Decimal(DecimalMark::Point) => ("decimal", ".".into()),
            Self::Decimal(DecimalMark::Comma) => ("decimal", ",".into()),
            Self::SkipRows(count) => ("skip_rows", count.to_string()),
            Self::DateOrder(order) => ("date_order", order.to_string()),
            Self::Weights(name) => ("weights", name.clone().unwrap_or_default()),
            Self::SkipIncomplete => ("skip_incomplete", String::new()),
            Self::DefaultWeight => ("default_weight", "1".into()),
        }
    }
}

/// As in `columns="u,v"`.
impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (option, value) = self.setting();
        write!(f, "{option}={value:?}")
    }
}

/// A table that could mean two things. A file is refused for it, unless it is mild. A table in memory
/// gets a warning.
#[derive(Clone)]
pub(crate) struct Doubt {
    pub(crate) line: u64,
    pub(crate) cause: String,
    /// The likeliest first. Only those that fit every sampled row are shown.
    pub(crate) candidates: Vec<Advice>,
    pub(crate) is_mild: bool,
}

impl Doubt {
    pub(crate) fn new(line: u64, cause: impl Into<String>) -> Self {
        Self { line, cause: cause.into(), candidates: Vec::new(), is_mild: false }
    }

    pub(crate) fn mild(self) -> Self {
        self.mild_unless(false)
    }

    pub(crate) fn mild_unless(self, is_sure: bool) -> Self {
        Self { is_mild: !is_sure, ..self }
    }

    pub(crate) fn or(mut self, advice: impl IntoIterator<Item = Advice>) -> Self {
        self.candidates.extend(advice);
        self
    }

    /// Adds candidates that are written as for the option `columns`.
    pub(crate) fn or_columns(self, lists: &[&str]) -> Self {
        self.or(lists.iter().map(|list| Advice::columns(list)))
    }
}

impl Advice {
    pub(crate) fn columns(list: &str) -> Self {
        Self::Columns(list.parse().expect("the list is one of this crate's own"))
    }
}
