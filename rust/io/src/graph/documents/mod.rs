//! GraphML, GEXF, GML and Pajek: formats that describe a whole graph with its attributes.
//!
//! Each is read as a stream, in linear time. Only the vertices, the edges and the attributes that
//! could be the weight or the name are kept, so nothing else in a file can get it refused.

mod contents;
mod gexf;
mod gml;
mod graphml;
mod pajek;
mod xml;

use contents::Contents;

use super::edges::Edges;
use crate::error::Result;
use crate::marks::Foreign;
use crate::options::MoreOptions;
use crate::text::Lines;

/// The formats of documents.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Document {
    /// The XML of yEd, NetworkX and igraph.
    GraphMl,
    /// The XML of Gephi.
    Gexf,
    /// Nested lists of keys and values.
    Gml,
    /// Sections that start with `*Vertices` or `*Edges`.
    Pajek,
}

impl Document {
    /// The format of this name, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        let all = [Self::GraphMl, Self::Gexf, Self::Gml, Self::Pajek];
        all.into_iter().find(|it| it.name().eq_ignore_ascii_case(name))
    }

    fn name(self) -> &'static str {
        ["GraphML", "GEXF", "GML", "Pajek"][self as usize]
    }

    /// Tells a document by its start.
    pub(super) fn of(start: &[u8]) -> Option<Self> {
        Self::named(Foreign::of(start)?.name)
    }

    pub(super) fn read(
        self,
        lines: Lines<'_>,
        more: &MoreOptions,
        graph: &mut Edges<'_>,
    ) -> Result<()> {
        graph.report.notes.push(self.name().into());
        let mut contents = Contents::new(self, graph.options, more);
        match self {
            Self::GraphMl => graphml::read(lines, &mut contents)?,
            Self::Gexf => gexf::read(lines, &mut contents)?,
            Self::Gml => gml::read(lines, &mut contents)?,
            Self::Pajek => pajek::read(lines, &mut contents)?,
        }
        contents.finish(graph)
    }
}

const SEVERAL_GRAPHS: &str = "a second graph starts here; save each in a file of its own";
