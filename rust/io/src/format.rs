//! The formats of graph files, and the rules for repeated pairs.

use std::{fmt, str::FromStr};

use crate::error::{Error, Result, quote};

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
    /// On each line a vertex, then its neighbours.
    AdjacencyList,
    /// A square table of weights, with or without the vertices' names.
    Matrix,
}

impl Format {
    /// The name that parses to this format.
    pub(crate) fn name(self) -> &'static str {
        ["metis", "mtx", "dimacs", "edgelist", "adjlist", "matrix"][self as usize]
    }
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
            "adjlist" | "adjacencylist" => Ok(Self::AdjacencyList),
            "matrix" | "adjacencymatrix" => Ok(Self::Matrix),
            _ => Err(Error::BadOption(format!(
                "unknown format {}: for text, use metis, mtx, dimacs, edgelist, adjlist or matrix",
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
            Self::AdjacencyList => "adjacency lists",
            Self::Matrix => "adjacency matrix",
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
