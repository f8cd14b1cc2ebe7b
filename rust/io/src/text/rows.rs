//! A few rows held as text, and what can be said of their columns.

use foldhash::HashSet;

use super::cells::{Cells, is_dict};
use super::dates::{is_clock, is_date};
use super::{Number, NumberStyle, is_infinity};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Empty,
    Number(Number),
    Date,
    /// The attributes of an edge, as NetworkX writes them.
    Dict,
    Text,
}

impl Kind {
    pub(crate) fn of(cell: &[u8]) -> Self {
        match NumberStyle::guess(cell) {
            _ if cell.is_empty() => Self::Empty,
            Some(number) => Self::Number(number),
            None if is_infinity(cell) => Self::Number(Number::Float(f64::INFINITY)),
            None if is_date(cell) => Self::Date,
            None if is_dict(cell) => Self::Dict,
            None if cell.iter().all(u8::is_ascii_digit) => Self::Number(Number::Integer(i64::MAX)),
            None => Self::Text,
        }
    }

    pub(crate) fn is_value(self) -> bool {
        matches!(self, Self::Number(_) | Self::Date)
    }

    pub(crate) fn number(self) -> Option<f64> {
        if let Self::Number(number) = self { Some(number.to_f64()) } else { None }
    }
}

#[derive(Clone)]
pub(crate) struct SampleRow {
    pub(crate) line: u64,
    pub(crate) last_line: u64,
    pub(crate) cells: Cells,
    /// Whether the row starts with a quote.
    pub(crate) is_quoted: bool,
    kinds: Vec<Kind>,
}

impl SampleRow {
    pub(crate) fn new(line: u64, cells: Cells) -> Self {
        let kinds = cells.iter().map(Kind::of).collect();
        Self { line, last_line: line, cells, is_quoted: false, kinds }
    }

    /// A row that has only the kinds of its cells.
    pub(crate) fn of_numbers(numbers: &[f64]) -> Self {
        let kinds = numbers.iter().map(|&it| Kind::Number(Number::Float(it))).collect();
        Self { kinds, ..Self::new(1, numbers.iter().map(|_| &b""[..]).collect()) }
    }

    /// `None` for a row that is empty or has faulty quotes.
    pub(crate) fn split(line: u64, text: &[u8], separator: u8) -> Option<Self> {
        let cells = Cells::of(text, separator).filter(|cells| cells.count() > 0)?;
        let last_line = line + text.iter().filter(|&&c| c == b'\n').count() as u64;
        Some(Self { last_line, is_quoted: text.starts_with(b"\""), ..Self::new(line, cells) })
    }

    pub(crate) fn width(&self) -> usize {
        self.cells.count()
    }

    pub(crate) fn kind(&self, column: usize) -> Kind {
        self.kinds.get(column).copied().unwrap_or(Kind::Empty)
    }

    /// Whether some cell is unlike the name of a column.
    pub(crate) fn has_values(&self) -> bool {
        self.kinds.iter().any(|&kind| kind.is_value() || kind == Kind::Dict)
    }
}

pub(crate) fn column(rows: &[SampleRow], column: usize) -> impl Iterator<Item = &[u8]> + Clone {
    rows.iter().map(move |row| row.cells.get(column))
}

/// The column, if it has nothing but numbers.
pub(crate) fn numbers(rows: &[SampleRow], column: usize) -> Option<Vec<f64>> {
    rows.iter().map(|row| row.kind(column).number()).collect()
}

/// Whether a value occurs in both columns, as it mostly does in the two that hold the vertices.
pub(crate) fn share_values(rows: &[SampleRow], [a, b]: [usize; 2]) -> bool {
    let values: HashSet<_> = column(rows, a).collect();
    column(rows, b).any(|cell| !cell.is_empty() && values.contains(cell))
}

/// How many distinct values each pair of the columns has in common. A column that is constant shares
/// none, as the pair would make a star. Nor does one that is largely a copy of the other.
pub(crate) fn shared_values(rows: &[SampleRow], columns: &[usize]) -> Vec<([usize; 2], usize)> {
    let filled = |at| column(rows, at).filter(|cell| !cell.is_empty()).collect::<HashSet<_>>();
    let values: Vec<_> = columns.iter().map(|&at| (at, filled(at))).collect();
    let mut pairs = Vec::new();
    for (index, (a, in_a)) in values.iter().enumerate() {
        for (b, in_b) in &values[index + 1..] {
            let cells = column(rows, *a).zip(column(rows, *b));
            let loops = cells.clone().filter(|(a, b)| a == b).count();
            // A name and its short form have values in common only where they are equal.
            let is_crossed =
                || cells.clone().any(|(a, b)| a != b && (in_b.contains(a) || in_a.contains(b)));
            let could_be_ends =
                in_a.len().min(in_b.len()) > 1 && 2 * loops <= rows.len() && is_crossed();
            pairs.push(([*a, *b], if could_be_ends { in_a.intersection(in_b).count() } else { 0 }));
        }
    }
    pairs
}

/// The pairs of the columns that share values, those that share the most first.
pub(crate) fn pairs_by_shared_values(rows: &[SampleRow], columns: &[usize]) -> Vec<[usize; 2]> {
    /// More would only make the advice hard to read.
    const MOST_PAIRS: usize = 3;
    let mut pairs = shared_values(rows, columns);
    pairs.retain(|&(_, count)| count > 0);
    pairs.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
    pairs.into_iter().map(|(pair, _)| pair).take(MOST_PAIRS).collect()
}

/// Whether the first column has dates without a time of day, and the second has that.
pub(crate) fn is_date_and_clock(rows: &[SampleRow], [date, clock]: [usize; 2]) -> bool {
    let fits = |row: &&SampleRow| {
        row.kind(date) == Kind::Date
            && !row.cells.get(date).contains(&b':')
            && is_clock(row.cells.get(clock))
    };
    2 * rows.iter().filter(fits).count() > rows.len()
}

/// Whether the column numbers the rows: from 0 or 1 upwards, with at most half left out.
pub(crate) fn counts_rows(rows: &[SampleRow], column: usize) -> bool {
    numbers(rows, column).is_some_and(|values| {
        matches!(values[..], [0.0 | 1.0, .., last] if last <= 2.0 * values.len() as f64)
            && values.is_sorted_by(|a, b| a + 1.0 <= *b)
    })
}
