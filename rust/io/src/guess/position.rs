//! The columns of a table without a header, unless its first rows plainly do not fit them.

use foldhash::HashSet;
use memchr::memmem;

use super::misfit;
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

pub(crate) fn by_position(
    data: &[SampleRow],
    purpose: Purpose,
    konect: Option<Konect>,
) -> Result<Columns, Doubt> {
    let rows: Vec<_> = data.iter().filter(|row| row.width() == data[0].width()).cloned().collect();
    of_even_rows(&rows, purpose, konect).map_err(|doubt| match &mends_for_uneven(data)[..] {
        _ if rows.len() == data.len() || doubt.candidates == [LISTS] => doubt,
        [Advice::Columns(ends)] => doubt.or([Advice::Columns(ends.clone())]),
        mends => Doubt::new(doubt.line, "the rows differ in length").or(mends.to_vec()),
    })
}

fn of_even_rows(
    rows: &[SampleRow],
    purpose: Purpose,
    konect: Option<Konect>,
) -> Result<Columns, Doubt> {
    use Role::{Skip, Time, U, V, Weight};
    let (first, width, is_stream) = (&rows[0], rows[0].width(), purpose.is_stream());
    let doubt = |cause: &str| Doubt::new(first.line, cause);
    let refuse = |cause: &str, lists: &[&str]| Err(doubt(cause).or_columns(lists));
    let all = |at: usize, kind: Kind| rows.iter().all(|row| row.kind(at) == kind);
    let is_all = |at, test: &dyn Fn(&[u8]) -> bool| column(rows, at).all(test);
    let is_constant = |at, cell: &[u8]| rows.len() > 1 && is_all(at, &|other| other == cell);
    let (is_text, is_date) = (|at| all(at, Kind::Text), |at| all(at, Kind::Date));
    let third = if is_stream { "time" } else { "weight" };
    // Further columns are offered as what they would be without the one that is in the way.
    let refuse_for = |cause: &str, ends: &str| {
        let more = [format!("{ends},weight,time"), format!("{ends},{third}")];
        let is_used = |list: &&str| list.split(',').count() == width;
        let lists = more.iter().map(String::as_str).filter(is_used).chain([ends]);
        refuse(cause, &lists.collect::<Vec<_>>())
    };
    if let Some(konect) = konect.filter(|_| (2..=4).contains(&width)) {
        let all_ones = all(2, Kind::Number(Number::Integer(1)));
        return Ok(Columns::new(match width {
            4 if konect.unweighted && all_ones && !is_stream => &[U, V, Skip, Time],
            3 if konect.unweighted && !all_ones && is_stream => &[U, V, Time],
            _ => &[U, V, Weight, Time][..width],
        }));
    }
    // Split at its commas, `a: b, c` has a first cell that starts with a vertex of the second.
    let heads = column(rows, 0).map(|cell| Some(&cell[..memmem::find(cell, b": ")?]));
    let heads: Option<HashSet<_>> = heads.collect();
    let is_listed = heads.is_some_and(|heads| column(rows, 1).any(|cell| heads.contains(cell)));
    if width < 2 {
        let cause = format!("expected two vertices, but found only {}", quote(first.cells.get(0)));
        return refuse(&cause, &[]);
    } else if is_all(0, &|cell| cell.ends_with(b":"))
        || is_listed
        || is_constant(1, b":") && width > 3
    {
        let cause = "a colon is the separator after each first vertex, as in adjacency lists";
        return Err(doubt(cause).or([LISTS]));
    } else if rows.iter().any(|row| row.kind(1) == Kind::Dict || row.cells.get(1) == b"{'weight':")
    {
        return refuse("the second column has attributes, as in multiline adjacency lists", &[]);
    } else if width == 2 {
        return Ok(Columns::new(&[U, V]));
    } else if width > 3 && all(width - 1, Kind::Dict) {
        return refuse("a name has blanks in it; write the file with another delimiter", &[]);
    }

    // SIF has the kind of an edge between its ends.
    let is_kind = !share_values(rows, [0, 1]) && share_values(rows, [0, 2]) && !all(2, Kind::Dict);
    let is_kind = is_kind && (is_text(2) || (rows.len() > 2 && is_constant(1, first.cells.get(1))));
    if is_text(1) && (is_kind || is_all(1, &|cell| cell.iter().all(|c| b"-<>=:|".contains(c)))) {
        return refuse_for("the second column holds no vertices", "u,_,v");
    }
    let has_mark = |adds| column(rows, 0).any(|cell| is_addition(cell) == Some(adds));
    let is_signed = is_all(0, &|cell| cell == b"+" || cell == b"-");
    let is_worded = is_text(0) && !share_values(rows, [0, 1]) && !share_values(rows, [0, 2]);
    if is_signed || (is_worded && is_all(0, &|cell| is_addition(cell).is_some()) && has_mark(true))
    {
        let cause = "the first column says which rows remove an edge, as a negative weight does";
        if has_mark(false) || (is_signed && is_stream) {
            return refuse_for(cause, "op,u,v");
        }
    }
    let is_arc = is_constant(0, b"a") && width == 4 && !is_stream;
    if is_constant(0, b"e") || is_constant(0, b"+") || is_arc {
        return refuse_for("the first column holds no vertices", "_,u,v");
    }
    let is_whole = |values: &[f64]| values.iter().all(|value| value.fract() == 0.0);
    let is_time_first = match [0, 1, 2].map(|at| numbers(rows, at)) {
        [Some(a), Some(b), Some(c)] => {
            (!is_whole(&a) && is_whole(&b) && is_whole(&c))
                || ((width > 4 || is_text(3)) && a.is_sorted() && misfit::is_first_odd(&a, &b, &c))
                || misfit::is_epoch_first(&a, &b, &c)
        }
        [a, ..] => (is_date(0) && !is_date(1)) || (a.is_some() && is_text(1) && is_text(2)),
    };
    if is_time_first {
        return Err(misfit::time_first(first.line, width));
    }

    let cell = |at| quote(first.cells.get(at));
    let is_clock = numbers(rows, 3).is_none_or(|last| misfit::is_clock(&last));
    let (cause, usual) = match width {
        3 if is_date(2) || (is_stream && !is_text(2)) => return Ok(Columns::new(&[U, V, Time])),
        3 if !is_text(2) => return Ok(Columns::new(&[U, V, Weight])),
        _ if is_text(2) && !is_stream => {
            (format!("the weight {} is not a number", cell(2)), "u,v,_")
        }
        _ if is_text(2) => ("the third column holds no numbers".into(), "u,v,_"),
        4 if is_date_and_clock(rows, [2, 3]) => return Ok(Columns::new(&[U, V, Time])),
        _ if is_date(2) => return refuse("the third column holds dates", &["u,v,time"]),
        _ if is_text(3) => (format!("the fourth column holds no times, but {}", cell(3)), "u,v"),
        4 if is_stream || is_clock => return Ok(Columns::new(&[U, V, Weight, Time])),
        4 => (
            "a graph has at most 3 columns, but the rows have 4 (a weight with a decimal comma \
               needs quotes between commas)"
                .into(),
            "u,v",
        ),
        _ => (format!("the rows have {width} columns and no header"), "u,v"),
    };
    // Each column of numbers is a candidate, after the reading that skips a row number.
    let is_numbered = counts_rows(rows, 0) && share_values(rows, [1, 2]);
    let numbered = [format!("_,u,v,{third}")].into_iter().filter(|_| is_numbered);
    let both = (is_stream && width > 4).then(|| format!("{usual},weight,time"));
    let last = if is_stream { Time } else { Weight };
    let ends = Columns::new(&[U, V]);
    let each = (2..width.min(misfit::MANY_ROWS)).map(|at| ends.with(last, at));
    let lists = numbered.chain(both).map(|list| Advice::columns(&list));
    // Where the first two columns share no values, those that do come first.
    let others: Vec<_> = (0..width.min(COLUMNS_SEARCHED)).collect();
    let mut sharing = pairs_by_shared_values(rows, &others);
    sharing.retain(|_| !share_values(rows, [0, 1]));
    // Numbers of any meaning share values by chance.
    let (names, values): (Vec<_>, _) = sharing.into_iter().partition(|&[a, _]| is_text(a));
    let advice = |pair| Advice::Columns(Columns::new(&[]).with_ends(pair));
    let (names, values) = (names.into_iter().map(advice), values.into_iter().map(advice));
    let doubt = |cause| doubt(cause).or(as_header(rows));
    Err(doubt(&cause)
        .or(lists)
        .or(names)
        .or(each.chain([ends.clone()]).map(Advice::Columns))
        .or(values))
}

/// What else the rows of a table in memory could be, whose columns have no names.
pub(crate) fn doubt_nameless(
    rows: &[SampleRow],
    purpose: Purpose,
    is_whole: bool,
) -> Option<Doubt> {
    let width = rows.get(1)?.width();
    let columns: Vec<_> = (0..width.min(3)).map(|at| numbers(rows, at)).collect::<Option<_>>()?;
    let usual = ["u,v", "u,v,weight"][usize::from(width > 2)];
    let doubt = |cause| Some(Doubt::new(1, cause).or_columns(&[usual]).mild());
    let is_square = is_whole && rows.len() == width && columns.concat().iter().any(|&it| it != 0.0);
    if is_square && has_zero_diagonal(rows) && (width > 2 || is_symmetric(rows)) {
        return doubt(
            "this looks like an adjacency matrix, for which pass scipy.sparse.csr_array(matrix)",
        );
    }
    // Loops, weights of 0 and vertices with fractions are odd.
    let is_odd = |row: &[f64]| {
        row[0] == row[1] || row[..2].iter().any(|it| it.fract() != 0.0) || row[2..].contains(&0.0)
    };
    let [a, b, c] = &columns[..] else { return None };
    if purpose != Purpose::Array {
        let is_numbered = purpose == Purpose::Frame && misfit::is_row_number(a, b, c);
        return is_numbered.then(|| misfit::row_number(1));
    }
    let row = |at: usize| [a[at], b[at], c[at]];
    // Each vertex of a triangle is once in either row.
    let is_triangle = misfit::distinct(&row(0)).len() == 3
        && misfit::distinct(&row(0)) == misfit::distinct(&row(1));
    let is_turned = (is_triangle || (0..rows.len()).any(|at| is_odd(&row(at))))
        && !columns.iter().any(|it| is_odd(it));
    doubt("the array looks as if it had an edge in each column, for which pass edges.T")
        .filter(|_| is_turned)
}

fn has_zero_diagonal(rows: &[SampleRow]) -> bool {
    rows.iter().enumerate().all(|(at, row)| row.kind(at).number() == Some(0.0))
}

fn is_symmetric(rows: &[SampleRow]) -> bool {
    rows.iter().enumerate().all(|(i, row)| (0..i).all(|j| row.kind(j) == rows[j].kind(i)))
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

/// A matrix has the same names along the top and down the side, or else is square. With few
/// columns it must also be symmetric, and zero on the diagonal.
pub(crate) fn refuse_matrix(rows: &[SampleRow], is_whole: bool) -> Result<(), Doubt> {
    let [top, below @ ..] = rows else { return Ok(()) };
    let width = below.iter().map(|row| row.cells.slots()).max().unwrap_or(0);
    let is_square = |rows: usize, columns: usize| rows == columns || (!is_whole && rows < columns);
    let names = top.cells.iter().skip((top.cells.slots() == width).into());
    let is_named = below.len() > 1
        && is_square(below.len(), width - 1)
        && (top.kind(0) == Kind::Empty || !top.has_values() || top.cells.slots() < width)
        // A small frame of edges may have as many rows as columns, and both numbered.
        && (!top.has_values() || width > 5 || (1..).zip(below).all(|(i, row)| row.kind(i).number() == Some(0.0)))
        && column(below, 0).zip(names).all(|(side, name)| side == name);
    let is_bare = |rows: &[SampleRow]| {
        rows.len() > 2
            && is_square(rows.len(), width)
            && rows.iter().all(|row| row.width() == width)
            && has_zero_diagonal(rows)
            && (width > 4 || is_symmetric(rows))
    };
    if is_named || is_bare(rows) || (!top.has_values() && is_bare(below)) {
        let cause = "this looks like an adjacency matrix, unless columns are given";
        return Err(Doubt::new(top.line, cause).or([Advice::Format(Format::Matrix)]));
    }
    if is_two_mode(top, below, width) {
        let cause = "this looks like a two-mode matrix, whose rows and columns are different \
                     vertices; list its entries as edges, as pandas' stack() does";
        return Err(Doubt::new(top.line, cause));
    }
    Ok(())
}

/// Whether names stand above and beside numbers of which many are 0, and do not name two ends.
fn is_two_mode(top: &SampleRow, below: &[SampleRow], width: usize) -> bool {
    let entries = || below.iter().flat_map(|row| (1..width).map(|at| row.kind(at)));
    let zeros = || entries().filter(|kind| kind.number().is_none_or(|it| it == 0.0)).count();
    let names_roles = || {
        let header = Header::new(top);
        header.named_ends().is_some() || !header.best(Role::Weight).is_empty()
    };
    width > 3
        && top.kind(0) == Kind::Empty
        && below.iter().all(|row| row.kind(0) == Kind::Text)
        && entries().all(|kind| matches!(kind, Kind::Number(_) | Kind::Empty))
        && 4 * zeros() >= entries().count()
        && !names_roles()
}

/// The ends by name, if the first row is words that come nowhere else and so may be a header.
fn as_header(rows: &[SampleRow]) -> Option<Advice> {
    let (top, below) = rows.split_first()?;
    let is_name = |at| {
        top.kind(at) == Kind::Text
            && !below.iter().any(|row| row.cells.iter().any(|cell| cell == top.cells.get(at)))
    };
    let columns: Vec<_> = (0..top.width().min(COLUMNS_SEARCHED)).collect();
    let pair = *pairs_by_shared_values(below, &columns)
        .first()
        .filter(|_| columns.iter().all(|&at| is_name(at)))?;
    let by_name = Header::new(top).by_name(&Columns::new(&[]).with_ends(pair), true);
    by_name.is_named().then_some(Advice::Columns(by_name))
}
