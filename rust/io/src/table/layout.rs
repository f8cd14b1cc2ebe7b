//! Deciding how a table is read, from its first rows.

use super::cells::{BLANKS, Cells};
use super::columns::{Columns, Role};
use super::sample::{Kind, Konect, Sample, SampleRow, holds_operations};
use super::{Purpose, header, misfit};
use crate::error::quote;
use crate::text::{Head, NumberStyle};
use crate::{DecimalMark, Error, Number, Options, Result};

pub(super) struct Layout {
    pub(super) separator: u8,
    pub(super) columns: Columns,
    /// Whether nothing but the number of columns speaks for them.
    pub(super) is_guessed: bool,
    /// How many cells a row may have.
    pub(super) widths: std::ops::RangeInclusive<usize>,
    pub(super) first_line: u64,
    /// It comes again where files were joined.
    pub(super) header: Option<Cells>,
    pub(super) has_hashtags: bool,
    /// Whether the weights stand in dicts, as NetworkX writes them.
    pub(super) has_dicts: bool,
    pub(super) konect: Konect,
    pub(super) numbers: NumberStyle,
    pub(super) notes: Vec<String>,
}

/// Whether a live stream has shown enough of itself: one row of data that cannot be a title.
pub(super) fn can_decide(head: Head<'_>, columns: Option<&Columns>) -> bool {
    let sample = Sample::new(head);
    let fits = |row: &SampleRow, columns: &Columns| {
        let mut values = [Role::Weight, Role::Time].into_iter().filter_map(|r| columns.position(r));
        row.width() >= columns.count() && values.all(|column| row.kind(column).is_value())
    };
    match header::find(&sample) {
        (Some(_), data) => !data.is_empty(),
        (None, [.., row]) if columns.is_some_and(|columns| fits(row, columns)) => true,
        (None, [row]) => row.width() == 2 || row.kind(0).is_value(),
        (None, data) => data.last().is_some_and(|row| row.width() == 2 || row.has_values()),
    }
}

impl Layout {
    pub(super) fn new(head: Head<'_>, purpose: Purpose, options: &Options<'_>) -> Result<Self> {
        let sample = Sample::new(head);
        let (header, data) = header::find(&sample);
        let mut notes = Vec::new();
        let Some(top) = data.first().or(header.as_ref().map(|header| header.row)) else {
            return Self::without_rows(head, purpose);
        };
        let has_dicts = header.is_none() && top.width() == 3 && top.cells.get(2).starts_with(b"{");
        let (columns, widths) = match (&options.columns, &header) {
            (Some(columns), _) => (columns.clone(), columns.count()..=usize::MAX),
            (None, Some(header)) => {
                // With a separator, an empty cell at the end does not shift the others.
                let width = header.row.width();
                if top.width() > width && data.iter().all(|row| row.width() == top.width()) {
                    return Err(Error::at(
                        header.row.line,
                        format!(
                            "the header has {width} names, but the rows have {} columns; name them in \
                         order, as in {}",
                            top.width(),
                            r#"columns="u,v,weight" or columns="_,u,v""#
                        ),
                    ));
                }
                let least = if sample.separator == BLANKS { width } else { 2 };
                (header.columns(data, purpose, &mut notes)?, least..=width)
            }
            (None, None) if has_dicts => (Columns::new(&[Role::U, Role::V, Role::Weight]), 3..=3),
            (None, None) => (by_position(data, purpose, sample.konect)?, top.width()..=top.width()),
        };
        let is_free = |&column: &usize| match header {
            Some(_) => columns.role(column) == Role::Skip,
            None => column == 0 && top.kind(1).is_value() && top.kind(2).is_value(),
        };
        let mut free = (0..top.width()).filter(is_free);
        if options.columns.is_none()
            && let Some(column) = free.find(|&column| holds_operations(data, column))
        {
            return Err(Error::at(
                top.line,
                format!(
                    "column {} says which rows remove an edge; give those a negative weight instead, \
                 or name the columns to read it otherwise",
                    column + 1
                ),
            ));
        }
        let has_weights = data.iter().any(|row| super::dict_weight(row.cells.get(2)).is_some());
        let is_plain_dicts = has_dicts && !has_weights && options.columns.is_none();

        let usual = if sample.separator == b';' { DecimalMark::Comma } else { DecimalMark::Point };
        let mut numbers = NumberStyle { known: options.decimal, usual };
        for column in [Role::Weight, Role::Time].iter().filter_map(|&role| columns.position(role)) {
            data.iter().for_each(|row| numbers.learn(row.cells.get(column)));
        }
        let konect = sample.konect.unwrap_or_default();
        if konect.bipartite {
            notes.push("bipartite: vertices L1, L2, ... and R1, R2, ...".into());
        }
        let header_line = header.as_ref().map_or(0, |header| header.row.line);
        if sample.rows.first().is_some_and(|row| row.line == header_line) {
            notes.push("with a header".into());
        } else if sample.rows.first().is_some_and(|row| row.line < top.line) {
            notes.push(format!("rows from line {}", top.line));
        }
        let above_data = &sample.rows[..sample.rows.len() - data.len()];
        Ok(Self {
            separator: sample.separator,
            columns: if is_plain_dicts { Columns::new(&[Role::U, Role::V]) } else { columns },
            is_guessed: options.columns.is_none() && header.is_none() && sample.konect.is_none(),
            widths,
            first_line: 1 + above_data.last().map_or(header_line, |row| row.last_line),
            header: header.map(|header| header.row.cells.clone()),
            has_hashtags: sample.has_hashtags,
            has_dicts,
            konect,
            numbers,
            notes,
        })
    }

    /// Only a live stream may be empty: a file that is has most likely failed to be written.
    fn without_rows(head: Head<'_>, purpose: Purpose) -> Result<Self> {
        let last_line = head.lines().count() as u64;
        if !head.is_whole_file {
            return Err(Error::at(
                last_line + 1,
                "no row ends in the first 4 MiB: the line is too long",
            ));
        }
        if purpose != Purpose::Live && head.content().next().is_none() {
            return Err(Error::at(last_line, "the file is empty: it has no edges"));
        }
        Ok(Self {
            separator: BLANKS,
            columns: Columns::new(&[Role::U, Role::V]),
            is_guessed: false,
            widths: 2..=2,
            first_line: 1,
            header: None,
            has_hashtags: false,
            has_dicts: false,
            konect: Konect::default(),
            numbers: NumberStyle { known: None, usual: DecimalMark::Point },
            notes: Vec::new(),
        })
    }
}

/// The columns of a table without a header, unless its rows plainly do not fit them.
fn by_position(data: &[SampleRow], purpose: Purpose, konect: Option<Konect>) -> Result<Columns> {
    use Role::{Skip, Time, U, V, Weight};
    let (first, width) = (&data[0], data[0].width());
    let refuse = |cause: &str, roles: &[Role]| {
        Err(Error::at(first.line, format!("{cause}; try {}", Columns::new(roles).option())))
    };
    if width < 2 {
        let cause = format!("expected two vertices, but found only {}", quote(first.cells.get(0)));
        return Err(Error::at(first.line, cause).advise("if it is a title, put a # before it"));
    }
    let rows: Vec<&SampleRow> = data.iter().filter(|row| row.width() == width).collect();
    let all = |column: usize, test: fn(Kind) -> bool| rows.iter().all(|row| test(row.kind(column)));
    let is_text = |column| all(column, |kind| kind == Kind::Text);
    let is_date = |column| all(column, |kind| kind == Kind::Date);
    let values = |column: usize| -> Option<Vec<f64>> {
        let value = |row: &&SampleRow| match row.kind(column) {
            Kind::Number(number) => Some(number.to_f64()),
            _ => None,
        };
        rows.iter().map(value).collect()
    };

    if let Some(konect) = konect.filter(|_| width <= 4) {
        let all_ones = all(2, |kind| kind == Kind::Number(Number::Integer(1)));
        return Ok(Columns::new(match width {
            4 if konect.unweighted && all_ones && purpose == Purpose::Graph => &[U, V, Skip, Time],
            3 if konect.unweighted && !all_ones && purpose != Purpose::Graph => &[U, V, Time],
            _ => &[U, V, Weight, Time][..width],
        }));
    }
    if width > 2 {
        let is_arrow = |row: &&SampleRow| row.cells.get(1).iter().all(|c| b"-<>=:|".contains(c));
        if rows.iter().all(is_arrow) && is_text(1) {
            return refuse("the second column holds no vertices", &[U, Skip, V]);
        }
        let is_marked =
            |mark: &[u8]| rows.len() > 1 && rows.iter().all(|row| row.cells.get(0) == mark);
        if is_marked(b"e")
            || is_marked(b"+")
            || (is_marked(b"a") && width == 4 && purpose == Purpose::Graph)
        {
            return refuse(
                "the first column holds no vertices",
                &[Skip, U, V, Weight][..width.min(4)],
            );
        }
        let has_fractions =
            |column| !all(column, |kind| !matches!(kind, Kind::Number(Number::Float(_))));
        let time_first = match [0, 1, 2].map(values) {
            [Some(a), Some(b), Some(c)] => {
                (has_fractions(0) && !has_fractions(1) && !has_fractions(2))
                    || ((width > 4 || is_text(3))
                        && a.is_sorted()
                        && misfit::is_first_odd(&a, &b, &c))
                    || misfit::is_epoch_first(&a, &b, &c)
            }
            [first_numbers, ..] => {
                (is_date(0) && !is_date(1)) || (first_numbers.is_some() && is_text(1) && is_text(2))
            }
        };
        if time_first {
            return Err(misfit::time_first(first.line, width == 4 && values(3).is_some()));
        }
    }
    if is_matrix(data) {
        let cause = "this looks like an adjacency matrix: save it as Matrix Market, or if it is an edge list";
        return refuse(cause, &[U, V, Weight]);
    }

    let usual: &[Role] = match (purpose, width) {
        (_, 2) => &[U, V],
        (Purpose::Graph, 3) if !is_date(2) => &[U, V, Weight],
        (_, 3) => &[U, V, Time],
        _ => &[U, V, Weight, Time],
    };
    match width {
        3.. if is_text(2) && purpose == Purpose::Graph => {
            let cause = format!("the weight {} is not a number", quote(first.cells.get(2)));
            refuse(&cause, &[U, V])
        }
        4.. if is_text(2) => refuse("the third column holds no numbers", &[U, V, Skip, Time]),
        4.. if is_date(2) => refuse("the third column holds dates", &[U, V, Time]),
        4.. if is_text(3) => {
            let third = if purpose == Purpose::Graph { Weight } else { Time };
            let cause =
                format!("the fourth column holds no times, but {}", quote(first.cells.get(3)));
            refuse(&cause, &[U, V, third])
        }
        4 if purpose == Purpose::Graph
            && values(3).is_some_and(|last| !misfit::is_clock(&last)) =>
        {
            let cause = "a graph has at most 3 columns, but the rows have 4 (a weight with a \
                         decimal comma needs quotes between commas)";
            refuse(cause, &[U, V, Weight])
        }
        5.. => refuse(&format!("the rows have {width} columns and no header"), usual),
        _ => Ok(Columns::new(usual)),
    }
}

/// Square, symmetric, and zero on the diagonal.
fn is_matrix(data: &[SampleRow]) -> bool {
    let zero = Kind::Number(Number::Integer(0));
    let fits = |(i, row): (usize, &SampleRow)| {
        row.width() == data.len()
            && row.kind(i) == zero
            && (0..i).all(|j| row.kind(j) == data[j].kind(i))
    };
    data.len() > 2 && data.iter().enumerate().all(fits)
}
