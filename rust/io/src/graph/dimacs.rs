//! DIMACS: `p kind n m`, then a line `e u v [weight]` or `a u v weight` for each edge.

use super::{
    Entry, GraphFile, duplicates, header_counts, numbered_vertex, unexpected, wrong_count,
};
use crate::error::quote;
use crate::limits::ensure_counts;
use crate::text::{Lines, words};
use crate::{Labels, Options, Result};

/// Besides those of DIMACS, the kinds of the PACE challenges, whose edges have no letter.
const KINDS: [&str; 12] =
    ["edge", "edges", "col", "clq", "sp", "max", "cut", "mat", "tw", "td", "tdp", "ds"];

pub(super) fn is_comment(line: &[u8]) -> bool {
    matches!(line.trim_ascii_start(), [b'c' | b'C', ..])
}

/// Also true for a damaged line of a known kind, which must not pass for a row of an edge list.
pub(super) fn is_problem_line(line: &[u8]) -> bool {
    match words(line).take(5).collect::<Vec<_>>()[..] {
        [b"p" | b"P", kind, ref counts @ ..] if !counts.is_empty() => {
            let is_other_kind = matches!(kind, b"min" | b"asn" | b"cnf" | b"aux");
            is_known(kind) || (is_other_kind && counts.len() > 1)
        }
        _ => false,
    }
}

fn is_known(kind: &[u8]) -> bool {
    KINDS.iter().any(|known| kind.eq_ignore_ascii_case(known.as_bytes()))
}

pub(super) fn read(
    mut lines: Lines<'_>,
    use_weights: Option<bool>,
    options: &Options<'_>,
    graph: &mut GraphFile,
) -> Result<()> {
    while lines.advance_to_content()? && is_comment(lines.text()) {}
    let counts = header_counts(words(lines.text()).skip(2), 2);
    let (true, Some(&[n, claimed])) = (is_problem_line(lines.text()), counts.as_deref()) else {
        return Err(unexpected(&lines, "a problem line, 'p edge|sp|max|cut vertices edges'"));
    };
    let kind = words(lines.text()).nth(1).unwrap_or_default().to_ascii_lowercase();
    if !is_known(&kind) {
        return Err(lines.error(format!("a DIMACS {} problem is not a plain graph", quote(kind))));
    }
    ensure_counts(n, claimed, lines.number())?;
    graph.labels = Labels::OneTo(n as usize);

    let (mut entry, mut width) = (Entry::default(), None);
    while lines.advance_to_content()? {
        let (text, line) = (lines.text(), lines.number());
        let indent = text.len() - text.trim_ascii_start().len();
        let skip = match text[indent].to_ascii_lowercase() {
            b'a' | b'e' => indent + 1,
            b'0'..=b'9' => indent,
            // Comments, and what is said of vertices: source and sink, weights, coordinates.
            b'c' | b'n' | b'v' | b'd' | b'x' => continue,
            _ => return Err(unexpected(&lines, "an edge, 'e u v' or 'a u v weight'")),
        };
        let numbers = entry.parse(&lines, skip)?;
        if !(2..=3).contains(&numbers.len()) || *width.get_or_insert(numbers.len()) != numbers.len()
        {
            return Err(unexpected(&lines, "two vertices, and a weight on all edges or none"));
        }
        let vertex = |number| numbered_vertex(number, n as usize, line);
        let weight = numbers.get(2).copied().filter(|_| use_weights != Some(false));
        graph.push([vertex(numbers[0])?, vertex(numbers[1])?], weight, line)?;
    }

    // The colouring benchmarks disagree on whether both directions are listed, and counted.
    let found = graph.ends.len() as u64;
    let is_colouring = kind.starts_with(b"edge") || kind == b"col";
    if is_colouring && claimed == 2 * found && found >= 100 {
        graph.report.warnings.push(format!(
            "the header claims {claimed} edges and the file has {found}: \
             it counts both directions, or half of it is missing"
        ));
    } else if found != claimed
        && !(found == 2 * claimed && duplicates::is_mirrored(graph, options)?)
    {
        return Err(wrong_count(&lines, claimed, found, "edges"));
    }
    Ok(())
}
