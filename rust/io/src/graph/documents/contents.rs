//! What the reader of a document collects, and the graph that this makes.

use dynmincut_core::support::TextMap;
use foldhash::HashMap;

use super::Document;
use crate::advice::Advice;
use crate::cell::Cell;
use crate::columns::{Columns, Role};
use crate::error::{Error, Result, quote};
use crate::gate::{self, Fit, Name, Purpose, choose_columns};
use crate::graph::edges::{Edges, negative_weight};
use crate::labels::{Label, Labels, Numbering};
use crate::limits::{MAX_VERTICES, ensure_counts, ensure_memory, push, push_ends, too_large};
use crate::options::{MoreOptions, Options, Report};
use crate::table::{LabelReader, Origin, explain_number};
use crate::text::{BadNumber, DecimalMark, Number, NumberStyle};

/// Of the attributes that cannot be the weight, so many are remembered for messages.
const MOST_ATTRIBUTES: usize = 100;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Direction {
    Undirected,
    Directed,
    /// Undirected, in a list of neighbours, where both ends may list it.
    Listed,
}

#[derive(Default)]
struct Node {
    /// Its place among the declared nodes. Edges may name a node before that, or instead of it.
    rank: Option<u32>,
    line: u64,
    /// Its value of each of `Contents::naming`.
    names: [Option<Box<str>>; 2],
    has_members: bool,
}

/// An attribute of the edges.
#[derive(Default)]
struct Attribute {
    name: String,
    could_be_weight: bool,
    /// How many of its values are numbers, by their look or by its type, and how many are not.
    counts: [usize; 2],
    is_typed_as_number: bool,
    /// The edges that have it, in order.
    values: Vec<(usize, Number)>,
    default: Option<Number>,
    /// Why it cannot be the weight. That matters only if it is chosen.
    fault: Option<Error>,
    /// The line of the first edge that has two values of it.
    changes_at: Option<u64>,
    /// The line of the first NaN that was taken for no value.
    nan_at: Option<u64>,
    is_rounded: bool,
}

pub(super) struct Contents<'a> {
    kind: Document,
    pub(super) options: &'a Options<'a>,
    more: &'a MoreOptions,
    ids: TextMap,
    /// Whether each node has an id, in `ids`.
    has_ids: bool,
    nodes: Vec<Node>,
    declared: u32,
    /// The attributes that may name the vertices, the better first.
    naming: Vec<&'a str>,
    ends: Vec<[u32; 2]>,
    directions: Vec<Direction>,
    attributes: Vec<Attribute>,
    attribute_places: HashMap<String, usize>,
    /// Whether weights that are all 1 only say which edges there are.
    pub(super) is_matrix: bool,
}

impl<'a> Contents<'a> {
    pub(super) fn new(kind: Document, options: &'a Options<'a>, more: &'a MoreOptions) -> Self {
        let naming = match (more.names.as_deref(), kind) {
            (Some("id"), _) | (None, Document::Gexf) => vec![],
            (Some(name), _) => vec![name],
            (None, Document::GraphMl) => vec!["name"],
            (None, Document::Gml | Document::Pajek) => vec!["label", "name"],
        };
        Self {
            kind,
            options,
            more,
            ids: TextMap::default(),
            has_ids: true,
            nodes: Vec::new(),
            declared: 0,
            naming,
            ends: Vec::new(),
            directions: Vec::new(),
            attributes: Vec::new(),
            attribute_places: HashMap::default(),
            is_matrix: false,
        }
    }

    /// The node of this id, which is made if it is new.
    pub(super) fn node(&mut self, id: &[u8], line: u64) -> Result<u32> {
        let hash = self.ids.hash(id);
        if let Some(node) = self.ids.get(hash, id) {
            return Ok(node);
        }
        let node = self.add_node(line)?;
        self.ids.insert(hash, id, node).map_err(|bytes| too_large(bytes as u64, line))?;
        Ok(node)
    }

    /// Declares a node that has no id. The vertices are then numbered from 1, unless they have names.
    pub(super) fn declare_numbered(&mut self, line: u64) -> Result<u32> {
        self.has_ids = false;
        let node = self.add_node(line)?;
        self.declare(node, line);
        Ok(node)
    }

    fn add_node(&mut self, line: u64) -> Result<u32> {
        if self.nodes.len() == MAX_VERTICES {
            ensure_counts(MAX_VERTICES as u64 + 1, 0, line)?;
        }
        // Its names are allocated one by one.
        ensure_memory(0, size_of::<Node>() as u64, line)?;
        push(&mut self.nodes, Node { line, ..Node::default() }, line)?;
        Ok(self.nodes.len() as u32 - 1)
    }

    /// Returns whether this is the node's first declaration.
    pub(super) fn declare(&mut self, node: u32, line: u64) -> bool {
        let node = &mut self.nodes[node as usize];
        let is_first = node.rank.is_none();
        if is_first {
            (node.rank, node.line) = (Some(self.declared), line);
            self.declared += 1;
        }
        is_first
    }

    /// The line of the first edge to a node that was never declared.
    pub(super) fn undeclared(&self) -> Option<u64> {
        self.nodes.iter().find(|node| node.rank.is_none()).map(|node| node.line)
    }

    /// Notes that other nodes stand inside this one.
    pub(super) fn mark_group(&mut self, node: u32) {
        self.nodes[node as usize].has_members = true;
    }

    /// Which of the attributes that may name vertices this is, if any.
    pub(super) fn name_slot(&self, attribute: &str) -> Option<usize> {
        self.naming.iter().position(|name| name.eq_ignore_ascii_case(attribute))
    }

    pub(super) fn set_name(&mut self, node: u32, slot: usize, name: &str) {
        let name = name.trim();
        self.nodes[node as usize].names[slot] = (!name.is_empty()).then(|| name.into());
    }

    pub(super) fn add_edge(
        &mut self,
        [u, v]: [u32; 2],
        direction: Direction,
        line: u64,
    ) -> Result<()> {
        // An undirected edge is never the mirror of another, however the two are written.
        let is_turned = u > v && direction != Direction::Directed;
        push_ends(&mut self.ends, if is_turned { [v, u] } else { [u, v] }, line)?;
        push(&mut self.directions, direction, line)
    }

    /// Makes all edges so far undirected.
    pub(super) fn drop_directions(&mut self) {
        self.ends.iter_mut().for_each(|ends| ends.sort_unstable());
        self.directions.fill(Direction::Undirected);
    }

    pub(super) fn edge_count(&self) -> usize {
        self.ends.len()
    }

    /// The number by which an attribute of the edges is known, unless it is of no interest.
    pub(super) fn attribute(&mut self, name: &str, line: u64) -> Result<Option<usize>> {
        if let Some(&place) = self.attribute_places.get(name) {
            return Ok(Some(place));
        }
        let is_asked = |given: &Columns| {
            given.names().iter().any(|(_, asked)| asked.to_lowercase() == name.to_lowercase())
                || given.count() > 3
        };
        let could_be_weight = Name::new(name.as_bytes()).fit(Role::Weight) != Fit::None
            || self.options.columns.as_ref().is_some_and(is_asked);
        if !could_be_weight && self.attributes.len() >= MOST_ATTRIBUTES {
            return Ok(None);
        }
        self.attribute_places.insert(name.into(), self.attributes.len());
        let attribute = Attribute { name: name.into(), could_be_weight, ..Attribute::default() };
        push(&mut self.attributes, attribute, line)?;
        Ok(Some(self.attributes.len() - 1))
    }

    /// Takes the type that the document declares for an attribute.
    pub(super) fn set_type(&mut self, attribute: usize, name: &str) {
        let is_number = ["int", "integer", "long", "float", "double"].contains(&name);
        self.attributes[attribute].is_typed_as_number = is_number;
    }

    /// Whether a further value of the attribute is of any use.
    pub(super) fn wants(&self, attribute: usize) -> bool {
        let attribute = &self.attributes[attribute];
        attribute.could_be_weight || attribute.counts == [0, 0]
    }

    /// Gives an edge, or without one all that have no value of their own, the attribute's value.
    pub(super) fn set_value(
        &mut self,
        attribute: usize,
        edge: Option<usize>,
        text: &str,
        line: u64,
    ) -> Result<()> {
        let (attribute, text) = (&mut self.attributes[attribute], text.trim());
        // igraph writes NaN for a value that an edge lacks.
        let is_gap = Cell::Text(text.as_bytes()).is_gap();
        let fills_gaps = self.more.skip_incomplete || self.more.default_weight.is_some();
        if text.is_empty() || (is_gap && fills_gaps) {
            return Ok(());
        } else if is_gap && self.kind == Document::Gml {
            attribute.nan_at.get_or_insert(line);
            return Ok(());
        }
        // A document has no decimal mark of its own: `1.234` is as in XML, and `2,5` is text.
        let known = self.options.decimal.filter(|_| text.contains(','));
        let mut numbers = NumberStyle { known, usual: DecimalMark::Point };
        let parsed = numbers.parse_weight(text.as_bytes(), &mut attribute.is_rounded);
        let is_text =
            parsed == Err(BadNumber::Malformed) && !is_gap && !attribute.is_typed_as_number;
        attribute.counts[usize::from(is_text)] += 1;
        if !attribute.could_be_weight || attribute.fault.is_some() {
            return Ok(());
        }
        let value = match self.more.goal.or_infinite(parsed, text.as_bytes()) {
            Ok(value) if self.more.goal.admits(value.to_f64()) => value,
            other => {
                attribute.fault = Some(match other {
                    Ok(value) => negative_weight(
                        value,
                        &Columns::new(&[Role::U, Role::V]),
                        line,
                        self.options,
                    ),
                    Err(bad) => explain_number(bad, "weight", text.as_bytes(), line, self.options),
                });
                return Ok(());
            }
        };
        match (edge, attribute.values.last_mut()) {
            (None, _) => attribute.default = Some(value),
            (Some(edge), Some((last, held))) if *last == edge => {
                if std::mem::replace(held, value) != value {
                    attribute.changes_at.get_or_insert(line);
                }
            }
            (Some(edge), _) => push(&mut attribute.values, (edge, value), line)?,
        }
        Ok(())
    }

    pub(super) fn finish(mut self, graph: &mut Edges<'_>) -> Result<()> {
        if self.nodes.is_empty() {
            return Err(Error::at(1, "the file has no vertices"));
        }
        let vertices = self.number_vertices(graph)?;
        let weights = self.choose_weights(&mut graph.report)?;
        let mut values = weights.iter().flat_map(|it| &it.values).peekable();
        // GEXF defines the weight of an edge that has none.
        let has_default =
            self.kind == Document::Gexf && weights.as_ref().is_some_and(|it| it.name == "weight");
        let (mut lacking, skips) = (0, self.more.skip_incomplete && !has_default);
        graph.pairs.direction = gate::Direction::Undirected;
        graph.pairs.lists_once = self.directions.contains(&Direction::Undirected);
        for (edge, ends) in self.ends.iter().enumerate() {
            let own = values.next_if(|it| it.0 == edge).map(|it| it.1);
            let weight = weights.as_ref().map(|it| own.or(it.default).or(self.more.default_weight));
            lacking += u64::from(weight == Some(None));
            if weight != Some(None) || !skips {
                let weight = weight.map(|weight| weight.unwrap_or(Number::Integer(1)));
                graph.orient(self.directions[edge] == Direction::Directed, 1)?;
                graph.push(ends.map(|node| vertices[node as usize]), weight, 1)?;
            }
        }
        let has_capacities =
            weights.is_some_and(|it| it.name == "capacity") && self.more.goal.is_network();
        if skips {
            graph.report.count_rows(lacking, "with a gap left out");
        } else if lacking > 0 && has_capacities {
            let cause = "edges without a capacity were given 1, where NetworkX means infinity";
            graph
                .report
                .warnings
                .push(self.options.with_advice(cause.into(), &[Advice::DefaultWeight]));
        }
        if self.is_matrix {
            graph.drop_ones();
        }
        Ok(())
    }

    /// The attribute that holds the weights, by the rule for columns.
    fn choose_weights(&mut self, report: &mut Report) -> Result<Option<Attribute>> {
        self.attributes.retain(|attribute| attribute.counts != [0, 0]);
        let names = self.attributes.iter().map(|it| it.name.clone());
        let names: Vec<_> = ["source".into(), "target".into()].into_iter().chain(names).collect();
        let cell = |it: &Attribute| if it.counts[0] >= it.counts[1] { "1" } else { "text" };
        let row = ["0", "1"].into_iter().chain(self.attributes.iter().map(cell));
        let rows = [row.map(String::from).collect()];
        let mut options = self.options.clone();
        if options.columns.as_ref().is_some_and(|it| it.roles() == [Role::U, Role::V, Role::Weight])
        {
            options.columns = Some(Columns::named(vec![(Role::Weight, "weight".into())]));
        }
        let chosen =
            choose_columns((&names, 0), &rows, Purpose::Attributes, self.more.goal, &options)?;
        if let Some(doubt) = chosen.report.warnings.first() {
            return Err(Error::at(1, doubt));
        }
        report.notes.extend(chosen.report.notes);
        let Some(place) = chosen.weight.and_then(|at| at.checked_sub(2)) else { return Ok(None) };
        let mut weights = self.attributes.swap_remove(place);
        weights.fault.take().map_or(Ok(()), Err)?;
        report.notes.push(format!("weights from {}", quote(&weights.name)));
        report.warnings.extend(weights.is_rounded.then(|| Report::ROUNDED.into()));
        report.warnings.extend(weights.nan_at.map(|line| {
            let cause = format!("the weight at line {line} is NaN, and was taken as 1");
            options.with_advice(cause, &[Advice::DefaultWeight, Advice::SkipIncomplete])
        }));
        if let Some(line) = weights.changes_at {
            let advice = options.word(&[Advice::columns("u,v")]);
            report.warnings.push(format!(
                "the edge at line {line} has several weights, as over time, and each edge's last \
                 was taken; to ignore the weights, try {advice}"
            ));
        }
        Ok(Some(weights))
    }

    /// Gives the graph its labels, and returns the vertex of each node.
    fn number_vertices(&self, graph: &mut Edges<'_>) -> Result<Vec<u32>> {
        ensure_counts(self.nodes.len() as u64, self.ends.len() as u64, 1)?;
        // A box around other nodes is no vertex, unless an edge ends at it.
        let mut is_vertex: Vec<_> = self.nodes.iter().map(|node| !node.has_members).collect();
        self.ends.as_flattened().iter().for_each(|&node| is_vertex[node as usize] = true);
        let mut order: Vec<_> = (0..self.nodes.len()).filter(|&node| is_vertex[node]).collect();
        order.sort_by_key(|&node| self.nodes[node].rank.unwrap_or(u32::MAX));
        let groups = self.nodes.len() - order.len();
        graph
            .report
            .notes
            .extend((groups > 0).then(|| format!("groups that are no vertices: {groups}")));
        let mut vertices = vec![0; self.nodes.len()];
        order.iter().zip(0..).for_each(|(&node, vertex)| vertices[node] = vertex);

        let ids: Vec<_> = self.ids.iter().map(|(_, id)| id).collect();
        let name = |slot: usize| {
            move |node: usize| self.nodes[node].names[slot].as_deref().map(str::as_bytes)
        };
        // igraph numbers its vertices n0, n1, ... and keeps their names in an attribute.
        let is_numbered =
            || order.iter().enumerate().all(|(at, &it)| ids[it] == format!("n{at}").as_bytes());
        let is_asked = self.more.names.is_some();
        let may_rename = is_asked || self.kind != Document::GraphMl || is_numbered();
        for slot in (0..self.naming.len()).filter(|_| may_rename) {
            match self.read_labels(&order, name(slot), graph)? {
                Ok(()) => return Ok(vertices),
                Err(node) if is_asked => {
                    let fault = if name(slot)(node).is_some() {
                        "shares with another its"
                    } else {
                        "has no"
                    };
                    let cause = format!("this vertex {fault} {}", quote(self.naming[slot]));
                    return Err(Error::at(self.nodes[node].line, cause));
                }
                Err(_) => {}
            }
        }
        graph.labels = Labels::OneTo(order.len());
        if self.has_ids {
            self.read_labels(&order, |node| Some(ids[node]), graph)?.map_err(|node| {
                let cause = "some vertices have ids that read alike, as 1 and 1.0 do";
                Error::at(self.nodes[node].line, cause)
            })?;
        }
        Ok(vertices)
    }

    /// Labels the nodes by these texts, or finds the first node whose text is missing or taken.
    fn read_labels<'t>(
        &self,
        order: &[usize],
        text_of: impl Fn(usize) -> Option<&'t [u8]>,
        graph: &mut Edges<'_>,
    ) -> Result<std::result::Result<(), usize>> {
        let (mut reader, mut name) = (LabelReader::new(Origin::Document), String::new());
        let mut numbering = Numbering::for_file();
        for (vertex, &node) in (0..).zip(order) {
            if vertex % (1 << 16) == 0 {
                self.options.poll()?;
            }
            let (Some(text), line) = (text_of(node), self.nodes[node].line) else {
                return Ok(Err(node));
            };
            let integer =
                reader.read(Cell::of_text(text.trim_ascii()), line, &mut name, self.options)?;
            if numbering.vertex(integer.map_or(Label::Text(&name), Label::Integer), line)? != vertex
            {
                return Ok(Err(node));
            }
        }
        graph.labels = numbering.finish()?;
        graph.report.warnings.extend(reader.check.doubts());
        Ok(Ok(()))
    }
}
