//! The columns of a table without a header, unless its first rows plainly do not fit them.

use foldhash::HashSet;
use memchr::memmem;

use super::misfit::{self, Series};
use crate::advice::{Advice, Doubt};
use crate::columns::{Columns, Role, is_addition};
use crate::error::quote;
use crate::format::Format;
use crate::gate::{COLUMNS_SEARCHED, Header, Purpose};
use crate::marks::Konect;
use crate::text::{
    Kind, Number, SampleRow, column, counts_rows, is_date_and_clock, numbers,
    pairs_by_shared_values, share_values,
};

const LISTS: Advice = Advice::Format(Format::AdjacencyList);
/// Vertices are numbered below this, which is well short of any Unix time.
const LARGEST_VERTEX: f64 = 1e8;

pub(crate) fn by_position(
    data: &[SampleRow],
    purpose: Purpose,
    konect: Option<Konect>,
) -> Result<Columns, Doubt> {
    use Role::{Skip, Time, U, V, Weight};
    let (width, is_stream) = (data[0].width(), purpose.is_stream());
    let rows = &data.iter().filter(|row| row.width() == width).cloned().collect::<Vec<_>>();
    let all = |at: usize, kind: Kind| rows.iter().all(|row| row.kind(at) == kind);
    if let Some(konect) = konect.filter(|_| (2..=4).contains(&width)) {
        let all_ones = all(2, Kind::Number(Number::Integer(1)));
        return Ok(Columns::new(match width {
            4 if konect.unweighted && all_ones && !is_stream => &[U, V, Skip, Time],
            3 if konect.unweighted && !all_ones && is_stream => &[U, V, Time],
            _ => &[U, V, Weight, Time][..width],
        }));
    }
    let is_clock = numbers(rows, 3).is_none_or(|last| Series::new(last).is_clock());
    let doubt = match (doubt_ends(rows, is_stream), width) {
        (Some(doubt), _) => doubt,
        (_, 2) => return Ok(Columns::new(&[U, V])),
        _ if all(2, Kind::Text) => {
            let cause = format!("the weight {} is not a number", quote(rows[0].cells.get(2)));
            any_columns(
                rows,
                is_stream,
                if is_stream { "the third column holds no numbers" } else { &cause },
            )
        }
        (_, 3) => {
            return Ok(Columns::new(&[
                U,
                V,
                if is_stream || all(2, Kind::Date) { Time } else { Weight },
            ]));
        }
        (_, 4) if is_date_and_clock(rows, [2, 3]) => return Ok(Columns::new(&[U, V, Time])),
        (_, 4) if !all(2, Kind::Date) && !all(3, Kind::Text) && (is_stream || is_clock) => {
            return Ok(Columns::new(&[U, V, Weight, Time]));
        }
        _ => {
            let hint = " (a weight with a decimal comma needs quotes between commas)";
            let hint = if width == 4 && !is_clock { hint } else { "" };
            any_columns(
                rows,
                is_stream,
                &format!("the rows have {width} columns and no header{hint}"),
            )
        }
    };
    Err(match &mends_for_uneven(data)[..] {
        _ if rows.len() == data.len() || doubt.candidates == [LISTS] => doubt,
        [Advice::Columns(ends)] => doubt.or([Advice::Columns(ends.clone())]),
        mends => Doubt::new(doubt.line, "the rows differ in length").or(mends.to_vec()),
    })
}

/// Why the first two columns of these rows, which are equally long, are not the ends.
fn doubt_ends(rows: &[SampleRow], is_stream: bool) -> Option<Doubt> {
    let (first, width) = (&rows[0], rows[0].width());
    let doubt = |cause: &str| Some(Doubt::new(first.line, cause));
    let all = |at: usize, kind: Kind| rows.iter().all(|row| row.kind(at) == kind);
    let is_all = |at, test: &dyn Fn(&[u8]) -> bool| column(rows, at).all(test);
    let is_constant = |at, cell: &[u8]| rows.len() > 1 && is_all(at, &|other| other == cell);
    let is_text = |at| all(at, Kind::Text);
    // Further columns are offered as what they would be without the one that is in the way.
    let offer = |cause: &str, ends: &str| {
        let third = if is_stream { "time" } else { "weight" };
        let more = [format!("{ends},weight,time"), format!("{ends},{third}")];
        Some(doubt(cause)?.or_columns(&[&more[0], &more[1], ends]))
    };
    // Split at its commas, `a: b, c` has a first cell that starts with a vertex of the second.
    let heads = column(rows, 0).map(|cell| Some(&cell[..memmem::find(cell, b": ")?]));
    let heads: Option<HashSet<_>> = heads.collect();
    let is_listed = heads.is_some_and(|heads| column(rows, 1).any(|cell| heads.contains(cell)));
    // SIF has the kind of an edge between its ends.
    let is_kind = !share_values(rows, [0, 1]) && share_values(rows, [0, 2]) && !all(2, Kind::Dict);
    let is_kind = is_kind && (is_text(2) || (rows.len() > 2 && is_constant(1, first.cells.get(1))));
    let has_mark = |adds| column(rows, 0).any(|cell| is_addition(cell) == Some(adds));
    let is_signed = is_all(0, &|cell| cell == b"+" || cell == b"-");
    let is_worded = is_text(0) && !share_values(rows, [0, 1]) && !share_values(rows, [0, 2]);
    let is_worded = is_worded && is_all(0, &|cell| is_addition(cell).is_some()) && has_mark(true);
    if width < 2 {
        doubt(&format!("expected two vertices, but found only {}", quote(first.cells.get(0))))
    } else if is_all(0, &|cell| cell.ends_with(b":"))
        || is_listed
        || is_constant(1, b":") && width > 3
    {
        Some(
            doubt("a colon is the separator after each first vertex, as in adjacency lists")?
                .or([LISTS]),
        )
    } else if rows.iter().any(|row| row.kind(1) == Kind::Dict || row.cells.get(1) == b"{'weight':")
    {
        doubt("the second column has attributes, as in multiline adjacency lists")
    } else if width == 2 {
        None
    } else if width > 3 && all(width - 1, Kind::Dict) {
        doubt("a name has blanks in it; write the file with another delimiter")
    } else if is_text(1)
        && (is_kind || is_all(1, &|cell| cell.iter().all(|c| b"-<>=:|".contains(c))))
    {
        offer("the second column holds no vertices", "u,_,v")
    } else if (is_signed && is_stream) || ((is_signed || is_worded) && has_mark(false)) {
        offer(
            "the first column says which rows remove an edge, as a negative weight does",
            "op,u,v",
        )
    } else if is_constant(0, b"e")
        || is_constant(0, b"+")
        || (is_constant(0, b"a") && width == 4 && !is_stream)
    {
        offer("the first column holds no vertices", "_,u,v")
    } else {
        let is_time_first = match [0, 1, 2].map(|at| numbers(rows, at).map(Series::new)) {
            [Some(a), Some(b), Some(c)] => {
                (!a.is_whole() && b.is_whole() && c.is_whole())
                    || ((width > 4 || is_text(3)) && a.leads_pair(&b, &c))
                    || (a.is_epoch()
                        && b.values.iter().chain(&c.values).all(|&it| it < LARGEST_VERTEX))
            }
            [a, ..] => {
                (all(0, Kind::Date) && !all(1, Kind::Date))
                    || (a.is_some() && is_text(1) && is_text(2))
            }
        };
        is_time_first.then(|| misfit::time_first(first.line))
    }
}

/// Offers the pairs that share values, and for the likeliest each further column as a weight or a time.
fn any_columns(rows: &[SampleRow], is_stream: bool, cause: &str) -> Doubt {
    let (top, columns) = (&rows[0], Vec::from_iter(0..rows[0].width().min(COLUMNS_SEARCHED)));
    let sharing = pairs_by_shared_values(rows, &columns);
    // Numbers of any meaning share values by chance.
    let text =
        sharing.iter().copied().find(|&[u, _]| rows.iter().all(|row| row.kind(u) == Kind::Text));
    let is_numbered = counts_rows(rows, 0) && share_values(rows, [1, 2]);
    let other = text.filter(|_| !share_values(rows, [0, 1])).or(is_numbered.then_some([1, 2]));
    let pair = |pair| Columns::new(&[]).with_ends(pair);
    let ends = pair(other.unwrap_or([0, 1]));
    // A first row of words that come nowhere else may be a header.
    let is_name = |&at: &usize| {
        top.kind(at) == Kind::Text && !column(&rows[1..], at).any(|it| it == top.cells.get(at))
    };
    let mut header = Header::new(top);
    let named = header.choose(&rows[1..], true, 0, Purpose::Graph, None).ok().map(|it| it.columns);
    let by_name = named.filter(|named| {
        let [u, v] = named.ends().map(|at| &header.names[at]);
        columns.iter().all(is_name) && (!sharing.is_empty() || u.has_stem_of(v))
    });
    let by_name = by_name.map(|named| header.by_name(&named, true)).filter(Columns::is_named);
    let role = if is_stream || top.kind(2) == Kind::Date { Role::Time } else { Role::Weight };
    let free = columns.iter().filter(|&&at| ends.role(at) == Role::Skip && at > ends.ends()[0]);
    let both =
        (is_stream && other.is_none()).then(|| ends.with(Role::Weight, 2).with(Role::Time, 3));
    let offers = by_name
        .into_iter()
        .chain(both)
        .chain(free.take(misfit::MANY_ROWS).map(|&at| ends.with(role, at)));
    let pairs = [ends.ends(), [0, 1]].into_iter().chain(sharing).map(pair);
    Doubt::new(top.line, cause).or(offers.chain(pairs).map(Advice::Columns))
}

/// The options under which rows of unequal length make sense.
pub(crate) fn mends_for_uneven(rows: &[SampleRow]) -> Vec<Advice> {
    /// Counts take a line or two; a longer start that differs is data.
    const MOST_SKIPPED: usize = 3;
    let width = rows.last().map_or(0, SampleRow::width);
    let skipped = rows.iter().take_while(|row| row.width() != width).count();
    let (top, body) = rows.split_at(skipped);
    let is_count = |row: &SampleRow| {
        let least = body.len() as f64;
        row.width() == 1
            || (row.width() - 2..row.width()).any(|at| row.kind(at).number() >= Some(least))
    };
    if (1..=MOST_SKIPPED).contains(&skipped)
        && width > 1
        && body.len() > skipped
        && body.iter().all(|row| row.width() == width)
        && top.iter().all(is_count)
    {
        return vec![Advice::SkipRows(body[0].line - 1)];
    }
    // Each vertex has one line, and most neighbours have theirs too.
    let firsts: HashSet<_> = column(rows, 0).collect();
    let others = || rows.iter().flat_map(|row| row.cells.iter().skip(2));
    let widths: HashSet<_> = rows.iter().map(SampleRow::width).collect();
    let known = others().filter(|cell| firsts.contains(cell)).count();
    // An edge list has rows of two to four cells.
    let is_unlike_edges = widths.len() > 3 || (widths.contains(&1) && widths.len() > 1);
    let is_lists = firsts.len() == rows.len() && (2 * known > others().count() || is_unlike_edges);
    vec![if is_lists { LISTS } else { Advice::columns("u,v") }]
}
