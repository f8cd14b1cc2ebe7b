//! GEXF: declared attributes, then nodes and edges with their values. All times are taken together.

use dynmincut_core::support::growth;
use foldhash::HashMap;

use super::contents::{Contents, Direction};
use super::xml::{Handler, Tag, walk};
use crate::error::{Error, Result};
use crate::limits::ensure_memory;
use crate::text::Lines;

#[derive(Clone, Copy)]
enum Place {
    Root,
    Graph,
    /// Declarations, for edges or else for nodes.
    Attributes {
        for_edges: bool,
    },
    Attribute(usize),
    Default(usize),
    /// A list of nodes or of edges, and the node that it stands in.
    List(Option<u32>),
    /// These two are also the list of the item's values.
    Node(u32),
    Edge(usize),
}

struct Gexf<'c, 'a> {
    contents: &'c mut Contents<'a>,
    /// By its id, each attribute of edges, and the slot of each that may name nodes.
    edge_attributes: HashMap<String, usize>,
    name_slots: HashMap<String, usize>,
    direction: Option<Direction>,
}

pub(super) fn read(lines: Lines<'_>, contents: &mut Contents<'_>) -> Result<()> {
    let (options, (edge_attributes, name_slots)) = (contents.options, Default::default());
    walk(lines, options, &mut Gexf { contents, edge_attributes, name_slots, direction: None })
}

impl Gexf<'_, '_> {
    fn declare(&mut self, tag: &Tag<'_>, for_edges: bool) -> Result<Option<Place>> {
        let id = tag.require("id")?;
        // The id `weight` stands for the edge's own weight over time.
        let title = tag.get("title")?.filter(|_| id != "weight").unwrap_or(id.clone());
        let (known, number) = match for_edges {
            true => (&mut self.edge_attributes, self.contents.attribute(&title, tag.line)?),
            false => (&mut self.name_slots, self.contents.name_slot(&title)),
        };
        ensure_memory(0, 3 * growth(known) as u64, tag.line)?;
        known.extend(number.map(|number| (id.into(), number)));
        let attribute = number.filter(|_| for_edges);
        if let Some((attribute, kind)) = attribute.zip(tag.get("type")?) {
            self.contents.set_type(attribute, &kind);
        }
        Ok(attribute.map(Place::Attribute))
    }

    fn node(&mut self, tag: &Tag<'_>, group: Option<u32>) -> Result<u32> {
        let node = self.contents.node(tag.require("id")?.as_bytes(), tag.line)?;
        self.contents.declare(node, tag.line);
        let parent = tag.get("pid")?.filter(|id| !id.is_empty());
        let parent = parent.map(|id| self.contents.node(id.as_bytes(), tag.line)).transpose()?;
        group.or(parent).inspect(|&group| self.contents.mark_group(group));
        if let Some(slot) = self.contents.name_slot("label") {
            self.contents.set_name(node, slot, &tag.get("label")?.unwrap_or_default());
        }
        Ok(node)
    }

    fn edge(&mut self, tag: &Tag<'_>) -> Result<usize> {
        let (edge, line) = (self.contents.edge_count(), tag.line);
        let u = self.contents.node(tag.require("source")?.as_bytes(), line)?;
        let v = self.contents.node(tag.require("target")?.as_bytes(), line)?;
        let direction = direction(tag, "type")?.or(self.direction);
        self.contents.add_edge([u, v], direction.unwrap_or(Direction::Undirected), line)?;
        for name in ["weight", "label"] {
            if let Some(value) = tag.get(name)?
                && let Some(attribute) = self.contents.attribute(name, line)?
            {
                self.contents.set_value(attribute, Some(edge), &value, line)?;
            }
        }
        Ok(edge)
    }
}

/// A `mutual` edge is one edge, as an undirected one is.
fn direction(tag: &Tag<'_>, key: &str) -> Result<Option<Direction>> {
    let is_directed = tag.get(key)?.map(|kind| kind.eq_ignore_ascii_case("directed"));
    Ok(is_directed.map(|it| if it { Direction::Directed } else { Direction::Undirected }))
}

impl Handler for Gexf<'_, '_> {
    type Place = Place;

    fn open(&mut self, parent: Option<Place>, tag: &Tag<'_>) -> Result<Option<Place>> {
        let line = tag.line;
        // Version 1.0 has `id` for `for`.
        let id = || -> Result<_> { Ok(tag.get("for")?.or(tag.get("id")?).unwrap_or_default()) };
        Ok(Some(match (parent, tag.name()) {
            (None, "gexf") => Place::Root,
            (None, _) => return Err(Error::at(line, "the file is XML, but not GEXF")),
            (Some(Place::Root), "graph") if self.direction.is_some() => {
                return Err(Error::at(line, super::SEVERAL_GRAPHS));
            }
            (Some(Place::Root), "graph") => {
                self.direction = direction(tag, "defaultedgetype")?.or(Some(Direction::Undirected));
                Place::Graph
            }
            (Some(Place::Graph), "attributes") => {
                Place::Attributes { for_edges: tag.get("class")?.is_some_and(|it| it == "edge") }
            }
            (Some(Place::Attributes { for_edges }), "attribute") => {
                return self.declare(tag, for_edges);
            }
            (Some(Place::Attribute(attribute)), "default") => Place::Default(attribute),
            (Some(Place::Graph), "nodes" | "edges") => Place::List(None),
            (Some(Place::Node(node)), "nodes" | "edges") => Place::List(Some(node)),
            (Some(Place::List(group)), "node") => Place::Node(self.node(tag, group)?),
            (Some(Place::List(_)), "edge") => Place::Edge(self.edge(tag)?),
            (Some(item @ (Place::Node(_) | Place::Edge(_))), "attvalues") => item,
            (Some(node @ Place::Node(_)), "parents") => node,
            (Some(Place::Node(_)), "parent") => {
                let group = self.contents.node(id()?.as_bytes(), line)?;
                self.contents.mark_group(group);
                return Ok(None);
            }
            (Some(Place::Node(node)), "attvalue") => {
                if let Some(&slot) = self.name_slots.get(&*id()?) {
                    self.contents.set_name(node, slot, &tag.get("value")?.unwrap_or_default());
                }
                return Ok(None);
            }
            (Some(Place::Edge(edge)), "attvalue") => {
                let id = id()?;
                let declared = self.edge_attributes.get(&*id).map(|&it| Ok(Some(it)));
                let attribute = declared.unwrap_or_else(|| self.contents.attribute(&id, line))?;
                if let Some(attribute) = attribute.filter(|&it| self.contents.wants(it)) {
                    let value = tag.get("value")?.unwrap_or_default();
                    self.contents.set_value(attribute, Some(edge), &value, line)?;
                }
                return Ok(None);
            }
            _ => return Ok(None),
        }))
    }

    fn has_text(place: Place) -> bool {
        matches!(place, Place::Default(_))
    }

    fn close(&mut self, place: Place, text: &str, line: u64) -> Result<()> {
        let Place::Default(attribute) = place else { return Ok(()) };
        self.contents.set_value(attribute, None, text, line)
    }
}
