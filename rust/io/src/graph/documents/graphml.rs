//! GraphML: keys that declare attributes, then a graph of nodes and edges with their data.

use dynmincut_core::support::growth;
use foldhash::HashMap;

use super::contents::{Contents, Direction};
use super::xml::{Handler, Tag, walk};
use crate::error::{Error, Result};
use crate::limits::ensure_memory;
use crate::text::Lines;

/// What the data under a key is: an attribute of edges, a name of vertices, or both.
#[derive(Clone, Copy, Default)]
struct Key {
    attribute: Option<usize>,
    name_slot: Option<usize>,
    /// Whether it is one of yEd's, whose data is a drawing.
    is_drawing: bool,
}

#[derive(Clone, Copy)]
enum Owner {
    Node(u32),
    Edge(usize),
}

#[derive(Clone, Copy)]
enum Place {
    Root,
    Key(Key),
    /// With the default direction, and the node that it stands in.
    Graph(Direction, Option<u32>),
    Item(Owner, Direction),
    /// Data that may have one of yEd's labels somewhere inside.
    Drawing(Owner),
    Name(u32, usize),
    /// An attribute's value for an edge, or its default.
    Value(usize, Option<usize>),
}

struct GraphMl<'c, 'a> {
    contents: &'c mut Contents<'a>,
    keys: HashMap<String, Key>,
    has_graph: bool,
}

pub(super) fn read(lines: Lines<'_>, contents: &mut Contents<'_>) -> Result<()> {
    let options = contents.options;
    walk(lines, options, &mut GraphMl { contents, keys: HashMap::default(), has_graph: false })
}

impl GraphMl<'_, '_> {
    fn key(&mut self, name: &str, domain: &str, line: u64) -> Result<Key> {
        let is_for = |kind| domain == kind || domain == "all";
        let attribute = if is_for("edge") { self.contents.attribute(name, line)? } else { None };
        let name_slot = self.contents.name_slot(name).filter(|_| is_for("node"));
        Ok(Key { attribute, name_slot, is_drawing: false })
    }

    fn data(&self, owner: Owner, key: Key) -> Option<Place> {
        match owner {
            _ if key.is_drawing => Some(Place::Drawing(owner)),
            Owner::Node(node) => key.name_slot.map(|slot| Place::Name(node, slot)),
            Owner::Edge(edge) => key
                .attribute
                .filter(|&it| self.contents.wants(it))
                .map(|it| Place::Value(it, Some(edge))),
        }
    }
}

impl Handler for GraphMl<'_, '_> {
    type Place = Place;

    fn open(&mut self, parent: Option<Place>, tag: &Tag<'_>) -> Result<Option<Place>> {
        let line = tag.line;
        let direction = |key, usual| -> Result<Direction> {
            Ok(match tag.get(key)?.as_deref().map(str::trim) {
                Some("directed" | "true" | "1") => Direction::Directed,
                Some(_) => Direction::Undirected,
                None => usual,
            })
        };
        Ok(Some(match (parent, tag.name()) {
            (None, "graphml") => Place::Root,
            (None, _) => return Err(Error::at(line, "the file is XML, but not GraphML")),
            (Some(Place::Root), "key") => {
                let (id, name) = (tag.require("id")?, tag.get("attr.name")?);
                let domain = tag.get("for")?.unwrap_or("all".into());
                let key = self.key(name.as_ref().unwrap_or(&id), &domain, line)?;
                if let Some((attribute, kind)) = key.attribute.zip(tag.get("attr.type")?) {
                    self.contents.set_type(attribute, &kind);
                }
                ensure_memory(0, growth(&self.keys) as u64 * 3, line)?;
                // Some programs use one id for a key of nodes and for one of edges.
                let known = self.keys.entry(id.into()).or_default();
                known.attribute = key.attribute.or(known.attribute);
                known.name_slot = key.name_slot.or(known.name_slot);
                known.is_drawing = tag.get("yfiles.type")?.is_some();
                Place::Key(key)
            }
            (Some(Place::Key(Key { attribute: Some(it), .. })), "default") => {
                Place::Value(it, None)
            }
            (Some(Place::Root), "graph") if self.has_graph => {
                return Err(Error::at(line, super::SEVERAL_GRAPHS));
            }
            (Some(Place::Root), "graph") => {
                self.has_graph = true;
                Place::Graph(direction("edgedefault", Direction::Undirected)?, None)
            }
            (Some(Place::Item(owner, usual)), "graph") => {
                let group = if let Owner::Node(node) = owner { Some(node) } else { None };
                Place::Graph(direction("edgedefault", usual)?, group)
            }
            (Some(Place::Graph(usual, group)), "node") => {
                let node = self.contents.node(tag.require("id")?.as_bytes(), line)?;
                self.contents.declare(node, line);
                group.inspect(|&group| self.contents.mark_group(group));
                if tag.get("yfiles.foldertype")?.is_some() {
                    self.contents.mark_group(node);
                }
                Place::Item(Owner::Node(node), usual)
            }
            (Some(Place::Graph(usual, _)), "edge") => {
                let u = self.contents.node(tag.require("source")?.as_bytes(), line)?;
                let v = self.contents.node(tag.require("target")?.as_bytes(), line)?;
                self.contents.add_edge([u, v], direction("directed", usual)?, line)?;
                Place::Item(Owner::Edge(self.contents.edge_count() - 1), usual)
            }
            (Some(Place::Graph(..)), "hyperedge") => {
                return Err(Error::at(line, "a hyperedge is not an edge between two vertices"));
            }
            (Some(Place::Graph(..) | Place::Item(..)), "locator") => {
                return Err(Error::at(line, "a part of the graph is in another file"));
            }
            (Some(Place::Item(owner, _)), "data") => {
                let id = tag.get("key")?.unwrap_or_default();
                // Files that are written by hand may use an attribute's name for its key.
                let key =
                    self.keys.get(&*id).copied().map_or_else(|| self.key(&id, "all", line), Ok)?;
                return Ok(self.data(owner, key));
            }
            (Some(Place::Drawing(owner)), "NodeLabel" | "EdgeLabel") => {
                let key = self.key("label", "all", line)?;
                return Ok(self.data(owner, key));
            }
            (Some(place @ Place::Drawing(_)), _) => place,
            _ => return Ok(None),
        }))
    }

    fn has_text(place: Place) -> bool {
        matches!(place, Place::Name(..) | Place::Value(..))
    }

    fn close(&mut self, place: Place, text: &str, line: u64) -> Result<()> {
        match place {
            Place::Name(node, slot) => self.contents.set_name(node, slot, text),
            Place::Value(attribute, edge) => {
                self.contents.set_value(attribute, edge, text, line)?
            }
            _ => {}
        }
        Ok(())
    }
}
