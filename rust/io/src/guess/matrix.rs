//! Telling a matrix from a table of edges.

use super::misfit::{self, Series};
use crate::advice::{Advice, Doubt};
use crate::columns::Role;
use crate::format::Format;
use crate::gate::Header;
use crate::text::{Kind, SampleRow, column, numbers};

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

/// What else the rows of a table in memory could be, whose columns have no names.
pub(crate) fn doubt_nameless(rows: &[SampleRow], is_array: bool) -> Option<Doubt> {
    let width = rows.get(1)?.width();
    let columns: Vec<_> = (0..width.min(3)).map(|at| numbers(rows, at)).collect::<Option<_>>()?;
    let usual = ["u,v", "u,v,weight"][usize::from(width > 2)];
    let doubt = |cause| Some(Doubt::new(1, cause).or_columns(&[usual]).mild());
    let is_square = rows.len() == width && columns.concat().iter().any(|&it| it != 0.0);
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
    if !is_array {
        let [a, b, c] = [a, b, c].map(|it| Series::new(it.clone()));
        return a.numbers_rows(&b, &c).then(|| misfit::row_number(1));
    }
    let row = |at: usize| [a[at], b[at], c[at]];
    // Each vertex of a triangle is once in either row.
    let [first, second] = [0, 1].map(|at| Series::new(row(at).into()).distinct);
    let is_triangle = first.len() == 3 && first == second;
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
