//! Telling a file's format from its first lines.

use crate::advice::Advice;
use crate::error::{Error, Result};
use crate::format::Format;
use crate::marks::{
    Foreign, MetisHeader, header_counts, is_banner, is_dimacs_comment, is_problem_line,
};
use crate::options::Options;
use crate::text::{Head, is_comment, parse_count, words};

/// The format, and for an edge list whether its first row counts the vertices and edges.
pub(crate) fn format(head: Head<'_>, options: &Options<'_>) -> Result<(Format, bool)> {
    // Whoever gives columns means an edge list, whatever the file's extension.
    let named = |extensions| options.columns.is_none() && options.has_extension(extensions);
    let format = if let Some(format) = marked_format(head)? {
        format
    } else if is_metis(head, named(&["graph", "metis", "chaco"])) {
        Format::Metis
    } else if lacks_edge_count(head) {
        let cause = "this looks like METIS, whose first line needs the count of edges too";
        return Err(Error::at(1, cause));
    } else if is_counted(head, 3, named(&["mtx"])) {
        Format::MatrixMarket
    } else if named(&["adjlist"]) {
        Format::AdjacencyList
    } else if named(&["lgl"]) || (options.columns.is_none() && is_lgl(head)) {
        return Err(Error::at(
            1,
            "the file is in LGL's format, which is not read; save it as NCOL",
        ));
    } else if named(&["sif"]) && head.content().all(|line| words(line).count() == 3) {
        let error = Error::at(1, "the second column of SIF holds no vertices");
        return Err(options.suggest(error, &[Advice::columns("u,_,v")]));
    } else {
        Format::EdgeList
    };
    Ok((format, format == Format::EdgeList && is_counted(head, 2, false)))
}

/// Refuses what is plainly a graph file. A live stream's first lines are too few to show METIS.
pub(crate) fn refuse_as_stream(head: Head<'_>, is_live: bool) -> Result<()> {
    let is_metis = !is_live && head.content().nth(2).is_some() && is_metis(head, false);
    match marked_format(head)?.or(is_metis.then_some(Format::Metis)) {
        Some(format) => Err(Error::at(1, format!("this is a {format} graph, not a stream"))),
        None => Ok(()),
    }
}

/// The format, if the file has a banner or a problem line that names it.
fn marked_format(head: Head<'_>) -> Result<Option<Format>> {
    /// Some programs write a few comments above the banner.
    const BANNER_LINES: usize = 8;
    if head.lines().take(BANNER_LINES).any(|(_, line)| is_banner(line)) {
        Ok(Some(Format::MatrixMarket))
    } else if head.content().find(|line| !is_dimacs_comment(line)).is_some_and(is_problem_line) {
        Ok(Some(Format::Dimacs))
    } else {
        Foreign::of(head.text).map_or(Ok(None), |foreign| Err(foreign.refusal()))
    }
}

/// LGL has each vertex in a line `# name`, and below it the neighbours, one to a line.
fn is_lgl(head: Head<'_>) -> bool {
    if !head.text.starts_with(b"# ") || head.lines().take(2).any(|it| words(it.1).count() != 2) {
        return false;
    }
    let lines: Vec<Vec<_>> = head.lines().map(|(_, line)| words(line).take(3).collect()).collect();
    let is_start = |pair: &[Vec<&[u8]>]| matches!((&pair[0][..], &pair[1][..]), (&[b"#", name], &[next, _]) if name != next && next != b"#");
    let mut later = lines.windows(2).skip(1).filter(|pair| is_start(pair));
    lines.windows(2).next().is_some_and(is_start)
        && later.any(|pair| lines.iter().any(|line| line.first() == Some(&pair[0][1])))
}

/// Whether a line of `counts` numbers tops the entries: `n n entries`, as in Network Repository's
/// matrices without a banner, or `n entries` above three columns, as in the G-set.
fn is_counted(head: Head<'_>, counts: usize, named: bool) -> bool {
    /// In fewer rows of three, a first row `n n rows` may be an edge by chance.
    const FEW_ENTRIES: u64 = 10;
    let mut rows = head.content();
    let (n, entries) = match rows.next().and_then(|row| header_counts(words(row), 3)).as_deref() {
        Some(&[n, columns, entries]) if counts == 3 && n == columns => (n, entries),
        Some(&[n, entries]) if counts == 2 => (n, entries),
        _ => return false,
    };
    let (mut count, mut all_differ) = (0, true);
    for row in rows {
        let ends = header_counts(words(row).take(2), 2).unwrap_or_default();
        all_differ &= words(row).count() == if counts == 3 { 2 } else { 3 };
        let is_in_range = ends.len() == 2 && ends.iter().all(|end| (1..=n).contains(end));
        if !is_in_range || (counts == 2 && !all_differ) {
            return false;
        }
        count += 1;
    }
    let count_fits = if head.is_whole_file { count == entries } else { count <= entries };
    count > 0 && (named || (count_fits && (all_differ || count > FEW_ENTRIES)))
}

/// Whether the file would be METIS if its first line had a second number.
fn lacks_edge_count(head: Head<'_>) -> bool {
    let Some(count) = head.content().next().filter(|line| parse_count(line).is_some()) else {
        return false;
    };
    let lists =
        head.lines().map(|(_, line)| line).skip_while(|line| line.trim_ascii() != count).skip(1);
    let edges = lists.clone().flat_map(words).count() / 2;
    let header = [count, format!(" {edges}").as_bytes()].concat();
    let text = [&header[..]].into_iter().chain(lists).collect::<Vec<_>>().join(&b'\n');
    edges > 0 && is_metis(Head { text: &text, ..head }, false)
}

/// METIS has no mark, and a graph of small degree looks much like an edge list. What tells them
/// apart is that the lines of METIS agree with the header and with each other.
///
/// A damaged file must still count as METIS, or it would pass for an edge list. So a file that is
/// `named` like METIS only has to be unlike an edge list.
fn is_metis(head: Head<'_>, named: bool) -> bool {
    /// No edge list is symmetric, as adjacency lists, for this many lines by chance.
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
    let Some(header) = MetisHeader::parse(first) else {
        let is_counts = width <= 4 && words(first).flatten().all(u8::is_ascii_digit);
        return named && !is_table && is_counts && !is_counted(head, 3, false);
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
