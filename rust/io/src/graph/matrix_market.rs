//! Matrix Market: a banner, the size, then the entries of an adjacency matrix.

use super::edges::Edges;
use super::entries::{Entry, numbered_vertex, unexpected, wrong_count};
use crate::error::quote;
use crate::gate::Direction;
use crate::limits::ensure_counts;
use crate::marks::{header_counts, is_banner};
use crate::text::{Lines, is_comment, words};
use crate::{Advice, Format, Labels, Number, Result};

#[derive(Default)]
struct Banner {
    dense: bool,
    symmetric: bool,
    /// `None` without a banner: then the first entry decides.
    has_values: Option<bool>,
}

impl Banner {
    fn parse(lines: &Lines<'_>) -> Result<Self> {
        let mut banner = Self::default();
        for word in words(lines.text()).skip(1) {
            match &word.to_ascii_lowercase()[..] {
                b"matrixmarket" | b"matrix" | b"coordinate" | b"general" => {}
                b"array" => banner.dense = true,
                b"symmetric" => banner.symmetric = true,
                b"pattern" => banner.has_values = Some(false),
                b"real" | b"double" | b"integer" | b"unsigned-integer" => {
                    banner.has_values = Some(true);
                }
                b"skew-symmetric" => {
                    return Err(lines.error("a skew-symmetric matrix has negative weights"));
                }
                b"complex" | b"hermitian" => {
                    return Err(lines.error("complex entries cannot be weights"));
                }
                _ => return Err(lines.error(format!("unknown matrix type {}", quote(word)))),
            }
        }
        Ok(banner)
    }
}

/// `is_counted` says that the size is given as `vertices edges`, as in the G-set.
pub(super) fn read(
    mut lines: Lines<'_>,
    use_weights: Option<bool>,
    is_counted: bool,
    graph: &mut Edges<'_>,
) -> Result<()> {
    let mut banner = Banner::default();
    while lines.advance()? {
        if is_banner(lines.text()) {
            banner = Banner::parse(&lines)?;
        } else if !is_comment(lines.text()) && !lines.text().trim_ascii().is_empty() {
            break;
        }
    }
    let (n, columns, claimed) = match header_counts(words(lines.text()), 3).as_deref() {
        Some(&[n, columns, entries]) if !banner.dense => (n, columns, entries),
        Some(&[n, entries]) if is_counted => (n, n, entries),
        Some(&[n, columns]) if banner.dense => (n, columns, 0),
        _ => {
            let error = unexpected(&lines, "the size of the matrix");
            return Err(graph.options.suggest(error, &[Advice::Format(Format::EdgeList)]));
        }
    };
    if n != columns {
        return Err(lines.error(format!("the matrix is {n} by {columns}, but must be square")));
    }
    ensure_counts(n, claimed, lines.number())?;
    graph.labels = Labels::OneTo(n as usize);
    let is_undirected = banner.symmetric || is_counted;
    graph.pairs.direction = if is_undirected { Direction::Undirected } else { Direction::Directed };
    let claimed = match (banner.dense, banner.symmetric) {
        (false, _) => claimed,
        (true, false) => n * n,
        (true, true) => n * (n + 1) / 2,
    };

    let (mut entry, mut found) = (Entry::new(graph.pairs.goal), 0);
    let mut has_values = use_weights.or(banner.has_values);
    let [mut row, mut column] = [0, 0];
    while lines.advance_to_content()? {
        let line = lines.number();
        found += 1;
        if found > claimed {
            return Err(
                lines.error(format!("the header claims {claimed} entries, but more follow"))
            );
        }
        let numbers = entry.parse(&lines, 0)?;
        if banner.dense {
            let &[value] = numbers else {
                return Err(unexpected(&lines, "one value"));
            };
            if value != Number::Integer(0) {
                graph.push([row, column], (use_weights != Some(false)).then_some(value), line)?;
            }
            row += 1;
            if u64::from(row) == n {
                column += 1;
                row = if banner.symmetric { column } else { 0 };
            }
            continue;
        }
        let weight = match (numbers, *has_values.get_or_insert(numbers.len() > 2)) {
            (&[_, _, value], true) => Some(value),
            ([_, _], false) => None,
            ([_, _, _], false) if use_weights.is_some() => None,
            ([_, _, _], false) => {
                let error = unexpected(&lines, "'row column', as in a pattern matrix");
                return Err(graph
                    .options
                    .suggest(error, &["u,v,weight", "u,v"].map(Advice::columns)));
            }
            ([_, _], true) => {
                let error = unexpected(&lines, "'row column value'");
                let advice = graph.options.word(&[Advice::columns("u,v")]);
                return Err(error.advise(&format!("if there are no values, try {advice}")));
            }
            _ => return Err(unexpected(&lines, "'row column [value]'")),
        };
        let vertex = |number| numbered_vertex(number, n as usize, line);
        graph.push([vertex(numbers[0])?, vertex(numbers[1])?], weight, line)?;
    }
    if found < claimed {
        return Err(wrong_count(&lines, claimed, found, "entries"));
    }
    Ok(())
}
