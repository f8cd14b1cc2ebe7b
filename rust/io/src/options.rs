use std::num::NonZeroUsize;

use crate::gate::Goal;
use crate::graph::Document;
use crate::{
    Advice, Columns, DateOrder, DecimalMark, Duplicates, Encoding, Error, Format, Number, Result,
    Separator,
};

/// How to read a file. Whatever is `None` is worked out from the content.
#[derive(Clone, Default)]
pub struct Options<'a> {
    /// The file's name. It only tips the balance where the content fits two formats.
    pub name: &'a str,
    /// The format of a graph file.
    pub format: Option<Format>,
    /// The meaning of an edge list's columns. Other formats take `u,v`, to ignore their weights.
    pub columns: Option<Columns>,
    /// What a repeated pair in a graph file means.
    pub duplicates: Option<Duplicates>,
    /// The encoding of a file without a byte-order mark.
    pub encoding: Option<Encoding>,
    /// The decimal mark of an edge list.
    pub decimal: Option<DecimalMark>,
    /// What splits a row into cells.
    pub separator: Option<Separator>,
    /// How many lines at the top are passed over, whatever they hold.
    pub skip_rows: u64,
    /// Whether the first row of an edge list is known to name its columns.
    pub has_header: bool,
    /// The order of day and month in a stream's dates.
    pub date_order: Option<DateOrder>,
    /// Puts the advice of errors and warnings in the caller's words. By default it is displayed.
    pub wording: Option<&'a dyn Fn(&Advice) -> String>,
    /// Called every few milliseconds, and when a signal breaks off a read.
    /// `true` ends the call with [`Error::Interrupted`].
    pub interrupt: Option<&'a dyn Fn() -> bool>,
}

/// Further options. [`Options`] cannot take them, since programs may list all its fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct MoreOptions {
    /// Whether rows that lack an end, a weight or a time are left out.
    pub skip_incomplete: bool,
    /// The weight of a row that has none. It must not be negative.
    pub default_weight: Option<Number>,
    /// The attribute that names the vertices of a document.
    pub names: Option<String>,
    /// The format, if it is known to be that of a document.
    pub document: Option<Document>,
    /// What the edges are read for.
    pub goal: Goal,
    /// The most threads to use; `None` means all cores.
    pub threads: Option<NonZeroUsize>,
}

impl Options<'_> {
    pub(crate) fn poll(&self) -> Result<()> {
        match self.interrupt {
            Some(interrupt) if interrupt() => Err(Error::Interrupted),
            _ => Ok(()),
        }
    }

    /// The advice as `a or b`.
    pub(crate) fn word(&self, advice: &[Advice]) -> String {
        let word =
            |advice| self.wording.map_or_else(|| Advice::to_string(advice), |word| word(advice));
        advice.iter().map(word).collect::<Vec<_>>().join(" or ")
    }

    /// The cause of a warning, with the options to try if there are any.
    pub(crate) fn with_advice(&self, cause: String, advice: &[Advice]) -> String {
        // A cause may end in a condition.
        let mark = if cause.contains("; if ") { ',' } else { ';' };
        if advice.is_empty() { cause } else { format!("{cause}{mark} try {}", self.word(advice)) }
    }

    /// Appends the options to try, if there are any.
    pub(crate) fn suggest(&self, error: Error, advice: &[Advice]) -> Error {
        if advice.is_empty() { error } else { error.advise(&format!("try {}", self.word(advice))) }
    }

    pub(crate) fn has_extension(&self, extensions: &[&str]) -> bool {
        let name = self.name.to_ascii_lowercase();
        let name =
            [".gz", ".bz2", ".xz"].iter().find_map(|end| name.strip_suffix(end)).unwrap_or(&name);
        name.rsplit_once('.').is_some_and(|(_, extension)| extensions.contains(&extension))
    }
}

/// How a file was read.
#[derive(Clone, Debug)]
pub struct Report {
    /// The format found or given.
    pub format: Format,
    /// Choices that the reader made, such as the columns, each in a few words.
    pub notes: Vec<String>,
    /// Signs that the file may not mean what was read.
    pub warnings: Vec<String>,
}

impl Report {
    pub(crate) const ROUNDED: &str =
        "the integer weights are too large for 63 bits, so they were rounded to floats";

    /// Notes how many rows were treated in some way, if any were.
    pub(crate) fn count_rows(&mut self, count: u64, what: &str) {
        let rows = if count == 1 { "row" } else { "rows" };
        self.notes.extend((count > 0).then(|| format!("{count} {rows} {what}")));
    }

    /// A report that has nothing to say yet.
    pub fn new(format: Format) -> Self {
        Self { format, notes: Vec::new(), warnings: Vec::new() }
    }
}
