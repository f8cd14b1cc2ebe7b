//! Pajek: `*Vertices` with their labels, then sections of edges, arcs, lists or a matrix. All
//! relations are taken together.

use super::contents::{Contents, Direction};
use crate::cell::Cell;
use crate::error::{Result, quote};
use crate::graph::entries::{numbered_vertex, unexpected};
use crate::limits::ensure_counts;
use crate::text::{Lines, Number, decode_western, is_infinity, parse_count, parse_number, words};

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Start,
    Vertices,
    Pairs(Direction),
    Lists(Direction),
    /// With the number of its entries so far.
    Matrix(u64),
    /// A project file's partitions, vectors and the like, which have vertices of their own.
    Other,
}

/// The number of vertices and, in a two-mode network, of those in the first mode.
#[derive(Clone, Copy)]
struct Counts(u64, Option<u64>);

impl Counts {
    /// The rows and the columns of a matrix, and the vertex of its first column.
    fn matrix(self) -> [u64; 3] {
        self.1.map_or([self.0, self.0, 0], |first| [first, self.0 - first, first])
    }
}

pub(super) fn read(mut lines: Lines<'_>, contents: &mut Contents<'_>) -> Result<()> {
    let (mut section, mut counts) = (Section::Start, None::<Counts>);
    let weight = contents.attribute("weight", 1)?.expect("an attribute of this name is kept");
    loop {
        let has_line = lines.advance_to_content()?;
        let (text, line) = (lines.text().trim_ascii(), lines.number());
        let [rows, columns, offset] = counts.map_or([0; 3], Counts::matrix);
        if !has_line || text[0] == b'*' {
            if matches!(section, Section::Matrix(entries) if entries < rows * columns) {
                return Err(
                    lines.error(format!("the matrix has fewer than {rows} by {columns} entries"))
                );
            }
            if !has_line {
                return Ok(());
            }
            section = next_section(&lines, section, &mut counts, contents)?;
            continue;
        }
        let number = |word| parse_number(word).map_err(|bad| bad.explain("entry", word, line));
        let count = counts.map_or(0, |it| it.0 as usize);
        let vertex = |word| numbered_vertex(number(word)?, count, line);
        // A row may start with its relation, as in `2: 5 7`.
        let mut cells = words(text).skip_while(|word| word.ends_with(b":"));
        match &mut section {
            Section::Start | Section::Other => {}
            Section::Vertices => {
                let id = words(text).next().unwrap_or_default();
                let label = match text[id.len()..].trim_ascii_start() {
                    [b'"', rest @ ..] => rest.split(|&c| c == b'"').next(),
                    rest => words(rest).next(),
                };
                let node = vertex(id)?;
                if let Some(slot) = contents.name_slot("label") {
                    contents.set_name(node, slot, &decode_western(label.unwrap_or_default()));
                }
            }
            Section::Pairs(direction) => {
                let (Some(u), Some(v)) = (cells.next(), cells.next()) else {
                    return Err(unexpected(&lines, "two vertices"));
                };
                // What follows the weight, or stands in its place, is style or time.
                let is_value = |word: &&[u8]| {
                    matches!(word[0], b'0'..=b'9' | b'+' | b'-' | b'.')
                        || is_infinity(word)
                        || Cell::Text(word).is_gap()
                };
                let value = cells.next().filter(is_value).unwrap_or_default();
                contents.set_value(
                    weight,
                    Some(contents.edge_count()),
                    &decode_western(value),
                    line,
                )?;
                contents.add_edge([vertex(u)?, vertex(v)?], *direction, line)?;
            }
            Section::Lists(direction) => {
                let u = cells.next().map_or(Ok(0), vertex)?;
                // A list has no weights, so the sign that a neighbour may have is dropped too.
                for v in cells.map(|v| v.strip_prefix(b"-").unwrap_or(v)) {
                    contents.add_edge([u, vertex(v)?], *direction, line)?;
                }
            }
            Section::Matrix(entries) => {
                // A row may run over several lines. What follows its last entry is a remark.
                let rest = columns - *entries % columns.max(1);
                for cell in cells.take(rest as usize) {
                    if *entries == rows * columns {
                        return Err(lines.error(format!(
                            "the matrix has more than {rows} by {columns} entries"
                        )));
                    }
                    let ends =
                        [*entries / columns, offset + *entries % columns].map(|it| it as u32);
                    *entries += 1;
                    if is_infinity(cell) || number(cell)? != Number::Integer(0) {
                        contents.set_value(
                            weight,
                            Some(contents.edge_count()),
                            &decode_western(cell),
                            line,
                        )?;
                        contents.add_edge(ends, Direction::Directed, line)?;
                    }
                }
            }
        }
    }
}

/// Reads a line that starts with `*`.
fn next_section(
    lines: &Lines<'_>,
    section: Section,
    counts: &mut Option<Counts>,
    contents: &mut Contents<'_>,
) -> Result<Section> {
    let mut cells = words(&lines.text().trim_ascii_start()[1..]);
    let name = cells.next().unwrap_or_default().split(|&c| c == b':').next().unwrap_or_default();
    Ok(match (&name.to_ascii_lowercase()[..], *counts) {
        (b"partition" | b"vector" | b"permutation" | b"cluster" | b"hierarchy", _) => {
            Section::Other
        }
        (b"network", None) => Section::Start,
        (b"network", Some(_)) => return Err(lines.error(super::SEVERAL_GRAPHS)),
        _ if section == Section::Other => section,
        (b"vertices", Some(_)) => return Err(lines.error(super::SEVERAL_GRAPHS)),
        (b"vertices", None) => {
            let [all, first_mode] = [(); 2].map(|()| cells.next().and_then(parse_count));
            let all = all.filter(|&all| first_mode.is_none_or(|first| first <= all));
            let all = all.ok_or_else(|| unexpected(lines, "the number of vertices"))?;
            ensure_counts(all, 0, lines.number())?;
            for step in 0..all {
                if step % (1 << 16) == 0 {
                    contents.options.poll()?;
                }
                contents.declare_numbered(lines.number())?;
            }
            *counts = Some(Counts(all, first_mode.filter(|&first| first > 0)));
            Section::Vertices
        }
        (b"description" | b"comment", _) => section,
        (_, None) => return Err(unexpected(lines, "'*Vertices'")),
        (b"edges", _) => Section::Pairs(Direction::Undirected),
        (b"arcs", _) => Section::Pairs(Direction::Directed),
        (b"edgeslist", _) => Section::Lists(Direction::Listed),
        (b"arcslist", _) => Section::Lists(Direction::Directed),
        (b"matrix", _) => {
            contents.is_matrix = true;
            Section::Matrix(0)
        }
        _ => return Err(lines.error(format!("the section {} is unknown", quote(name)))),
    })
}
