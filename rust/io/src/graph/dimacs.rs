//! DIMACS: `p kind n m`, then a line `e u v [weight]` or `a u v weight` for each edge.

use super::edges::Edges;
use super::entries::{Entry, numbered_vertex, unexpected, wrong_count};
use crate::error::quote;
use crate::gate::{Direction, Goal};
use crate::limits::{ensure_counts, push};
use crate::marks::{header_counts, is_dimacs_comment, is_graph_problem, is_problem_line};
use crate::text::{Lines, parse_number, words};
use crate::{Labels, Result};

pub(super) fn read(
    mut lines: Lines<'_>,
    use_weights: Option<bool>,
    graph: &mut Edges<'_>,
) -> Result<()> {
    while lines.advance_to_content()? && is_dimacs_comment(lines.text()) {}
    let counts = header_counts(words(lines.text()).skip(2), 2);
    let (true, Some(&[n, claimed])) = (is_problem_line(lines.text()), counts.as_deref()) else {
        return Err(unexpected(&lines, "a problem line, 'p edge|sp|max|cut vertices edges'"));
    };
    let kind = words(lines.text()).nth(1).unwrap_or_default().to_ascii_lowercase();
    if !is_graph_problem(&kind) {
        return Err(lines.error(format!("a DIMACS {} problem is not a plain graph", quote(kind))));
    }
    ensure_counts(n, claimed, lines.number())?;
    graph.labels = Labels::OneTo(n as usize);
    graph.pairs.direction = Direction::Undirected;
    // The problem `cut` writes its undirected edges as arcs.
    let has_arcs = kind != b"cut" || !graph.pairs.goal.is_network();

    let (mut entry, mut width) = (Entry::new(graph.pairs.goal), None);
    while lines.advance_to_content()? {
        let (text, line) = (lines.text(), lines.number());
        let indent = text.len() - text.trim_ascii_start().len();
        let skip = match text[indent].to_ascii_lowercase() {
            b'a' | b'e' => indent + 1,
            b'0'..=b'9' => indent,
            b'n' if kind == b"max" => {
                read_terminal(&lines, graph)?;
                continue;
            }
            // Comments, and what else is said of vertices: weights and coordinates.
            b'c' | b'n' | b'v' | b'd' | b'x' => continue,
            _ => return Err(unexpected(&lines, "an edge, 'e u v' or 'a u v weight'")),
        };
        graph.orient(has_arcs && text[indent].eq_ignore_ascii_case(&b'a'), line)?;
        let numbers = entry.parse(&lines, skip)?;
        if !(2..=3).contains(&numbers.len()) || *width.get_or_insert(numbers.len()) != numbers.len()
        {
            return Err(unexpected(&lines, "two vertices, and a weight on all edges or none"));
        }
        let vertex = |number| numbered_vertex(number, n as usize, line);
        let weight = numbers.get(2).copied().filter(|_| use_weights != Some(false));
        graph.push([vertex(numbers[0])?, vertex(numbers[1])?], weight, line)?;
    }

    if graph.pairs.goal == Goal::Graph && kind == b"max" {
        let hint =
            "directions, source and sink ignored, which `dynmincut flow` and read_network keep";
        graph.report.notes.push(hint.into());
    }

    // The colouring benchmarks disagree on whether both directions are listed, and counted.
    let found = graph.ends.len() as u64;
    let is_colouring = kind.starts_with(b"edge") || kind == b"col";
    if is_colouring && claimed == 2 * found && found >= 100 {
        graph.report.warnings.push(format!(
            "the header claims {claimed} edges and the file has {found}: \
             it counts both directions, or half of it is missing"
        ));
    } else if found != claimed && !(found == 2 * claimed && graph.is_mirrored()?) {
        return Err(wrong_count(&lines, claimed, found, "edges"));
    }
    Ok(())
}

/// Reads `n vertex s` or `n vertex t`. A graph has no use for it.
fn read_terminal(lines: &Lines<'_>, graph: &mut Edges<'_>) -> Result<()> {
    let (cells, line) = (words(lines.text()).take(4).collect::<Vec<_>>(), lines.number());
    let (number, side) = match cells[..] {
        _ if graph.pairs.goal == Goal::Graph => return Ok(()),
        [_, number, b"s" | b"S"] => (number, 0),
        [_, number, b"t" | b"T"] => (number, 1),
        _ => return Err(unexpected(lines, "a terminal, 'n vertex s' or 'n vertex t'")),
    };
    let number = parse_number(number).map_err(|bad| bad.explain("vertex", number, line))?;
    push(&mut graph.terminals[side], numbered_vertex(number, graph.labels.count(), line)?, line)
}
