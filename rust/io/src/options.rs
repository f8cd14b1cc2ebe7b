use std::{fmt, str::FromStr};

use crate::error::quote;
use crate::{Columns, DecimalMark, Encoding, Error, Result};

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
    /// Called every few milliseconds, and when a signal breaks off a read.
    /// `true` ends the call with [`Error::Interrupted`].
    pub interrupt: Option<&'a dyn Fn() -> bool>,
}

impl Options<'_> {
    pub(crate) fn poll(&self) -> Result<()> {
        match self.interrupt {
            Some(interrupt) if interrupt() => Err(Error::Interrupted),
            _ => Ok(()),
        }
    }

    pub(crate) fn has_extension(&self, extensions: &[&str]) -> bool {
        let name = self.name.to_ascii_lowercase();
        let name = name.strip_suffix(".gz").unwrap_or(&name);
        name.rsplit_once('.').is_some_and(|(_, extension)| extensions.contains(&extension))
    }
}

/// The formats of graph files.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// A header, then the neighbours of each vertex on a line.
    Metis,
    /// An adjacency matrix, sparse or dense.
    MatrixMarket,
    /// A `p` line, then an `e` or `a` line for each edge.
    Dimacs,
    /// A table with a row for each edge.
    EdgeList,
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let key = name.to_ascii_lowercase().replace([' ', '-', '_'], "");
        match key.as_str() {
            "metis" => Ok(Self::Metis),
            "mtx" | "matrixmarket" => Ok(Self::MatrixMarket),
            "dimacs" => Ok(Self::Dimacs),
            "edgelist" | "edges" | "csv" | "tsv" | "snap" | "konect" => Ok(Self::EdgeList),
            _ => Err(Error::BadOption(format!(
                "unknown format {}: use metis, mtx, dimacs or edgelist",
                quote(name)
            ))),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Metis => "METIS",
            Self::MatrixMarket => "Matrix Market",
            Self::Dimacs => "DIMACS",
            Self::EdgeList => "edge list",
        })
    }
}

/// What becomes of rows that join the same pair, in either direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Duplicates {
    /// Their weights add up.
    Sum,
    /// The heaviest counts.
    Max,
    /// The first in the file counts.
    First,
}

impl FromStr for Duplicates {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name.to_ascii_lowercase().as_str() {
            "sum" => Ok(Self::Sum),
            "max" => Ok(Self::Max),
            "first" => Ok(Self::First),
            _ => Err(Error::BadOption(format!(
                "unknown rule {} for duplicates: use sum, max or first",
                quote(name)
            ))),
        }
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
    pub(crate) fn new(format: Format) -> Self {
        Self { format, notes: Vec::new(), warnings: Vec::new() }
    }
}
