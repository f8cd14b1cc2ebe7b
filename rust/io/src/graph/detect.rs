//! Telling a file's format from its first lines.

use super::{dimacs, header_counts, matrix_market, metis};
use crate::text::{Head, is_comment, parse_count, words};
use crate::{Error, Format, Options, Result};

pub(super) fn format(head: Head<'_>, options: &Options<'_>) -> Result<Format> {
    if let Some(format) = marked_format(head)? {
        return Ok(format);
    }
    // Columns are a sign of an edge list that outweighs the name.
    let named = |extensions| options.columns.is_none() && options.has_extension(extensions);
    Ok(if is_metis(head, named(&["graph", "metis", "chaco"])) {
        Format::Metis
    } else if is_bare_matrix(head, named(&["mtx"])) {
        Format::MatrixMarket
    } else {
        Format::EdgeList
    })
}

/// Refuses as a stream what is plainly a graph file.
pub(crate) fn refuse_foreign(head: Head<'_>) -> Result<()> {
    let metis =
        || (head.content().nth(2).is_some() && is_metis(head, false)).then_some(Format::Metis);
    refuse_graph(marked_format(head)?.or_else(metis))
}

/// The same for a live stream, whose first lines are too few to show METIS.
pub(crate) fn refuse_marked(head: Head<'_>) -> Result<()> {
    refuse_graph(marked_format(head)?)
}

fn refuse_graph(format: Option<Format>) -> Result<()> {
    match format {
        Some(format) => Err(Error::at(1, format!("this is a {format} graph, not a stream"))),
        None => Ok(()),
    }
}

/// The formats that announce themselves.
fn marked_format(head: Head<'_>) -> Result<Option<Format>> {
    if head.lines().take(8).any(|(_, line)| matrix_market::is_banner(line)) {
        return Ok(Some(Format::MatrixMarket));
    }
    let first = head.content().find(|line| !dimacs::is_comment(line));
    if first.is_some_and(dimacs::is_problem_line) {
        return Ok(Some(Format::Dimacs));
    }
    let first = head.content().next().unwrap_or_default();
    let first = first[..first.len().min(200)].to_ascii_lowercase();
    let starts = |starts: &[&str]| starts.iter().any(|start| first.starts_with(start.as_bytes()));
    let foreign = if head.text.get(257..262) == Some(b"ustar") {
        "a tar archive; unpack it first"
    } else if head.text.starts_with(b"PAR1\x15") {
        "a Parquet table; read it with pandas"
    } else if starts(&["<?xml", "<graphml", "<gexf"]) {
        "XML; read GraphML and GEXF with NetworkX"
    } else if starts(&["<!doctype", "<html"]) {
        "a web page; perhaps the download failed"
    } else if starts(&["version https://git-lfs"]) {
        "a Git LFS pointer; fetch the file that it stands for"
    } else if starts(&["*vertices", "*network"]) {
        "in Pajek's format; read it with NetworkX"
    } else if starts(&["graph [", "creator \""]) || first == b"graph" {
        "GML; read it with NetworkX"
    } else if starts(&["graph ", "digraph", "strict "]) && first.contains(&b'{') {
        "in Graphviz's format; read it with NetworkX"
    } else if starts(&["{\"", "[[", "[{", "[("]) || first == b"{" || first == b"[" {
        "JSON or the like; load it in Python and pass the edges"
    } else {
        return Ok(None);
    };
    Err(Error::at(1, format!("the file is {foreign}")))
}

/// Network Repository has matrices without a banner: `n n entries`, then the entries.
fn is_bare_matrix(head: Head<'_>, named: bool) -> bool {
    let mut rows = head.content();
    let Some(&[n, columns, entries]) =
        rows.next().and_then(|row| header_counts(words(row), 3)).as_deref()
    else {
        return false;
    };
    let (mut count, mut all_pairs) = (0, true);
    for row in rows.take_while(|_| n == columns) {
        let ends = header_counts(words(row).take(2), 2).unwrap_or_default();
        if ends.len() < 2 || ends.iter().any(|end| !(1..=n).contains(end)) {
            return false;
        }
        all_pairs &= words(row).count() == 2;
        count += 1;
    }
    let count_fits = if head.is_whole_file { count == entries } else { count <= entries };
    count > 0 && (named || (count_fits && (all_pairs || count > 10)))
}

/// METIS has no mark, and a graph of small degree looks much like an edge list. What tells them
/// apart is that the lines of METIS agree with the header and with each other.
///
/// A damaged file must still count as METIS, or it would pass for an edge list. So a file that is
/// `named` like METIS only has to be unlike an edge list.
fn is_metis(head: Head<'_>, named: bool) -> bool {
    const LINES_SEEN: usize = 200;
    let mut lines = head.lines().map(|(_, line)| line).filter(|line| !is_comment(line));
    let Some(first) = lines.find(|line| !line.trim_ascii().is_empty()) else {
        return false;
    };
    let rows: Vec<&[u8]> = lines.take(LINES_SEEN).collect();
    let is_whole = head.is_whole_file && rows.len() < LINES_SEEN;
    let filled = rows.iter().rposition(|row| !row.trim_ascii().is_empty()).map_or(0, |i| i + 1);
    let width = words(first).count();
    let widths = || rows.iter().map(|row| words(row).count()).filter(|&width| width > 0);
    let is_table = widths().all(|other| other == width);
    let Some(header) = metis::Header::parse(first) else {
        let is_counts = width <= 4 && words(first).flatten().all(u8::is_ascii_digit);
        return named && !is_table && is_counts && !is_bare_matrix(head, false);
    };
    if named && !is_table {
        return true;
    }

    let (mut arcs, mut listed, mut in_range) = (Vec::new(), 0, filled as u64 <= header.vertices);
    for (u, row) in (1..).zip(&rows[..filled]) {
        let neighbours = words(row).skip(header.leading).step_by(header.stride);
        let neighbours: Vec<u64> = neighbours.map(|v| parse_count(v).unwrap_or(0)).collect();
        in_range &= neighbours.iter().all(|v| (1..=header.vertices).contains(v));
        if !in_range {
            break;
        }
        listed += neighbours.len() as u64;
        let seen = neighbours.into_iter().filter(|&v| is_whole || v <= filled as u64);
        arcs.extend(seen.map(|v| (u, v)));
    }
    arcs.sort_unstable();
    let mutual = |&(u, v): &(u64, u64)| u != v && arcs.binary_search(&(v, u)).is_ok();
    let agrees = in_range && arcs.iter().all(mutual);
    let degree = (width.saturating_sub(header.leading) / header.stride) as u64;
    let is_regular = degree.checked_mul(header.vertices) == header.edges.checked_mul(2);

    match (named, is_table) {
        (true, _) => {
            let is_complete = filled as u64 == header.vertices && filled > 2;
            let is_possible = header.edges / header.vertices.max(1) <= header.vertices / 2;
            (is_regular && degree > 0)
                || agrees
                || (in_range && is_possible && (is_whole || is_complete))
        }
        (false, true) if filled == 0 => !head.is_whole_file && header.edges > 0,
        (false, true) => agrees && is_regular && (!is_whole || listed / 2 == header.edges),
        (false, false) => agrees,
    }
}
