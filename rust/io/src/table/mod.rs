//! Edge lists, for graphs and streams alike: a table with a row for each edge.
//!
//! The first rows (`sample`) decide the separator, the `header` and so the `layout`. The rows are
//! then read one by one, and at the end a layout that was only guessed is tested for `misfit`.

mod cells;
mod columns;
mod header;
mod label;
mod layout;
mod misfit;
mod names;
mod sample;

use std::fmt::Write;

use memchr::memmem;

use crate::error::quote;
use crate::graph::refuse_marked;
use crate::limits::MAX_ROW_BYTES;
use crate::text::{BadNumber, Lines, is_date, parse_date};
use crate::{Error, Format, Label, Labels, Number, Numbers, Options, Report, Result, Time};
use cells::{Cells, MAX_LINES_IN_ROW, Unsplit};
pub use columns::Columns;
use columns::Role;
use label::LabelReader;
use layout::Layout;
use sample::Kind;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Graph,
    Stream,
    Live,
}

pub(crate) struct Row<'a> {
    pub(crate) ends: [Label<&'a str>; 2],
    pub(crate) weight: Option<Number>,
    pub(crate) time: Option<Time>,
    pub(crate) line: u64,
}

/// The ends, unless they are text, then the weight and the time.
type Parsed = ([Option<i64>; 2], Option<Number>, Option<Time>);

pub(crate) struct Table<'a> {
    lines: Lines<'a>,
    layout: Layout,
    end_columns: [usize; 2],
    weight_column: Option<usize>,
    time_column: Option<usize>,
    /// The widths of the rows that the fast path may take.
    plain_widths: std::ops::RangeInclusive<usize>,
    rows: u64,
    first_row_line: u64,
    is_live: bool,
    /// The first comment that could as well be a row whose name starts with `#` or `%`.
    doubtful_comment: Option<u64>,
    labels: LabelReader,
    integers: Vec<i64>,
    cells: Cells,
    names: [String; 2],
}

impl<'a> Table<'a> {
    pub(crate) fn open(
        mut lines: Lines<'a>,
        purpose: Purpose,
        options: &Options<'a>,
    ) -> Result<Self> {
        if purpose == Purpose::Live {
            lines.read_head(|head| layout::can_decide(head, options.columns.as_ref()))?;
            if options.columns.is_none() {
                refuse_marked(lines.head())?;
            }
        }
        let layout = Layout::new(lines.head(), purpose, options)?;
        while lines.number() + 1 < layout.first_line && lines.advance()? {}
        let position = |role| layout.columns.position(role);
        let least = layout.columns.count().max(*layout.widths.start());
        Ok(Self {
            lines,
            end_columns: [Role::U, Role::V]
                .map(|role| position(role).expect("columns have both ends")),
            weight_column: position(Role::Weight),
            // A graph has no use for times, but they must fit where their column is a guess.
            time_column: position(Role::Time)
                .filter(|_| purpose != Purpose::Graph || layout.is_guessed),
            plain_widths: least..=*layout.widths.end(),
            layout,
            rows: 0,
            first_row_line: 0,
            is_live: purpose == Purpose::Live,
            doubtful_comment: None,
            labels: LabelReader::default(),
            integers: Vec::new(),
            cells: Cells::default(),
            names: Default::default(),
        })
    }

    /// Visits all the rows. `visit` is compiled twice, once for rows of plain integers.
    #[inline(always)]
    pub(crate) fn for_each_row(
        &mut self,
        mut visit: impl FnMut(Row<'_>) -> Result<()>,
    ) -> Result<()> {
        loop {
            let is_plain =
                self.lines.advance_to_integers(self.layout.separator, &mut self.integers);
            if is_plain
                && self.rows > 0
                && self.plain_widths.contains(&self.integers.len())
                && !self.layout.konect.bipartite
            {
                self.rows += 1;
                let (integers, [u, v]) = (&self.integers[..], self.end_columns);
                let number = |column: usize| Number::Integer(integers[column]);
                visit(Row {
                    ends: [Label::Integer(integers[u]), Label::Integer(integers[v])],
                    weight: self.weight_column.map(number),
                    time: self.time_column.map(number).map(Time::Number),
                    line: self.lines.number(),
                })?;
            } else if !is_plain && !self.lines.advance()? {
                return Ok(());
            } else if self.take_line()? {
                visit(self.row()?)?;
            }
        }
    }

    /// Splits the current line, into `integers` or else into `cells`; `false` if it is no row.
    pub(crate) fn take_line(&mut self) -> Result<bool> {
        let is_plain = self.lines.integers(0, self.layout.separator, &mut self.integers)
            && self.plain_widths.contains(&self.integers.len());
        if !is_plain {
            self.integers.clear();
            return self.split();
        }
        Ok(true)
    }

    pub(crate) fn lines(&mut self) -> &mut Lines<'a> {
        &mut self.lines
    }

    /// The row that `take_line` has found.
    pub(crate) fn row(&mut self) -> Result<Row<'_>> {
        let line = self.lines.number();
        if self.rows == 0 {
            self.first_row_line = line;
        }
        self.rows += 1;
        let (ends, weight, time) = if self.integers.is_empty() {
            self.parse_cells(line)?
        } else {
            let number = |column: usize| Number::Integer(self.integers[column]);
            let ends = self.end_columns.map(|column| Some(self.integers[column]));
            (ends, self.weight_column.map(number), self.time_column.map(number).map(Time::Number))
        };
        let ends = if self.layout.konect.bipartite { self.mark_sides(ends) } else { ends };
        let label = |side: usize| {
            ends[side].map_or_else(|| Label::Text(&*self.names[side]), Label::Integer)
        };
        Ok(Row { ends: [label(0), label(1)], weight, time, line })
    }

    fn mark_sides(&mut self, ends: [Option<i64>; 2]) -> [Option<i64>; 2] {
        for ((name, end), side) in self.names.iter_mut().zip(ends).zip(['L', 'R']) {
            if let Some(value) = end {
                name.clear();
                write!(name, "{value}").expect("a string takes any text");
            }
            name.insert(0, side);
        }
        [None, None]
    }

    fn split(&mut self) -> Result<bool> {
        let (text, line, separator) =
            (self.lines.text(), self.lines.number(), self.layout.separator);
        if text.len() > MAX_ROW_BYTES {
            return Err(self
                .lines
                .error(format!("the line is longer than {} MiB", MAX_ROW_BYTES >> 20)));
        }
        if sample::is_skipped(text, self.layout.has_hashtags) {
            if self.doubtful_comment.is_none()
                && sample::is_marked_name(text)
                && self.cells.split(text, separator).is_ok()
                && self.fits()
                && self.has_values_in_place()
            {
                self.doubtful_comment = Some(line);
            }
            return Ok(false);
        }
        let mut outcome = self.cells.split(text, separator);
        if outcome == Err(Unsplit::OpenQuote) {
            let mut row = text.to_vec();
            for _ in 0..MAX_LINES_IN_ROW {
                if outcome != Err(Unsplit::OpenQuote)
                    || row.len() > MAX_ROW_BYTES
                    || !self.lines.advance()?
                {
                    break;
                }
                row.push(b'\n');
                row.extend_from_slice(self.lines.text());
                outcome = self.cells.split(&row, separator);
            }
        }
        match outcome {
            Err(Unsplit::OpenQuote) => Err(Error::at(line, "a quote is opened and never closed")),
            Err(Unsplit::TextAfterQuote) => Err(Error::at(line, "text follows a closing quote")),
            Ok(())
                if self.cells.count() == 0 || self.layout.header.as_ref() == Some(&self.cells) =>
            {
                Ok(false)
            }
            Ok(()) if self.fits() => Ok(true),
            Ok(()) => Err(self.wrong_width(line)),
        }
    }

    fn fits(&self) -> bool {
        self.layout.widths.contains(&self.cells.count())
    }

    fn has_values_in_place(&self) -> bool {
        let columns = [self.weight_column, self.time_column];
        columns.into_iter().flatten().all(|column| Kind::of(self.cells.get(column)).is_value())
    }

    #[cold]
    fn wrong_width(&self, line: u64) -> Error {
        let (found, columns) = (self.cells.count(), &self.layout.columns);
        let (&least, &most) = (self.layout.widths.start(), self.layout.widths.end());
        let cause = if found < 2 {
            format!("expected two vertices, but found only {}", quote(self.cells.get(0)))
        } else if most == usize::MAX {
            format!("the row has {found} columns, but {} needs {least}", columns.option())
        } else if self.rows == 1 && most == 2 && self.layout.is_guessed {
            format!(
                "the row has {found} columns, but the first has 2; if that one is no edge, put a # \
                 before it, or else try columns=\"u,v\""
            )
        } else {
            let above =
                if self.layout.header.is_some() { "the header has" } else { "those above have" };
            let is_enough = found >= columns.count();
            let shared = if is_enough { columns.option() } else { r#"columns="u,v""#.into() };
            format!(
                "the row has {found} columns, but {above} {most}; \
                 if a cell is missing or a name lacks quotes, mend it, or else try {shared}"
            )
        };
        Error::at(line, cause)
    }

    fn parse_cells(&mut self, line: u64) -> Result<Parsed> {
        let (layout, cells) = (&mut self.layout, &self.cells);
        let mut ends = [None; 2];
        for ((end, name), column) in ends.iter_mut().zip(&mut self.names).zip(self.end_columns) {
            *end = self.labels.read(cells.get(column), layout.separator, line, name)?;
        }
        if self.is_live {
            self.labels.check_missing()?;
        }
        if layout.has_dicts
            && layout.is_guessed
            && self.weight_column.is_none()
            && dict_weight(cells.get(2)).is_some()
        {
            let cause =
                r#"this edge has a weight, unlike the first ones; try columns="u,v,weight""#;
            return Err(Error::at(line, cause));
        }
        let weight = self.weight_column.map(|column| {
            let cell = match cells.get(column) {
                dict @ [b'{', ..] if layout.has_dicts => dict_weight(dict).unwrap_or(b"1"),
                cell => cell,
            };
            layout.numbers.parse(cell).map_err(|bad| bad.explain("weight", cell, line))
        });
        let time = self.time_column.map(|column| {
            let cell = cells.get(column);
            let number =
                if is_date(cell) { Err(BadNumber::Malformed) } else { layout.numbers.parse(cell) };
            match number {
                Ok(number) => Ok(Time::Number(number)),
                Err(BadNumber::Malformed) if !cell.is_empty() => parse_date(cell)
                    .map_err(|fault| Error::at(line, format!("the time {} {fault}", quote(cell)))),
                Err(bad) => Err(bad.explain("time", cell, line)),
            }
        });
        let advise = |error: Error| match error {
            Error::Format { ref cause, .. }
                if layout.is_guessed && self.rows == 1 && !cause.contains('=') =>
            {
                error.advise(
                    r#"name the columns if they differ, as in columns="time,u,v" or columns="u,v""#,
                )
            }
            _ => error,
        };
        Ok((ends, weight.transpose().map_err(advise)?, time.transpose().map_err(advise)?))
    }

    pub(crate) fn is_guessed(&self) -> bool {
        self.layout.is_guessed
    }

    /// How the rows so far were read.
    pub(crate) fn report(&self) -> Report {
        let mut report = Report::new(Format::EdgeList);
        report.notes.push(format!("columns {}", self.layout.columns));
        report.notes.extend_from_slice(&self.layout.notes);
        if let Some(line) = self.labels.legacy_line {
            report
                .notes
                .push(format!("encoding taken for Windows-1252 since line {line} is not UTF-8"));
        }
        // Among numbers, such a line is a row that was commented out.
        report.warnings.extend(self.comment_doubt().filter(|_| self.labels.has_names()));
        report
    }

    fn comment_doubt(&self) -> Option<String> {
        let line = self.doubtful_comment?;
        Some(format!(
            "line {line} was skipped as a comment; if it is a row, put the name in quotes"
        ))
    }

    /// Tests what was read as a whole.
    pub(crate) fn finish(
        self,
        labels: &Labels,
        ends: &[[u32; 2]],
        weights: Option<&Numbers>,
        times: Option<&Numbers>,
    ) -> Result<Report> {
        if self.rows == 0 {
            let error = self.lines.error("the file has no edges, only a header");
            return Err(match self.comment_doubt() {
                Some(doubt) => error.advise(&doubt),
                None => error,
            });
        }
        if labels.count() > 2 {
            self.labels.check_missing()?;
        }
        let mut report = self.report();
        if self.layout.is_guessed {
            let (width, first_line) = (*self.layout.widths.end(), self.first_row_line);
            let reading = misfit::Reading { labels, ends, weights, times, width, first_line };
            reading.check()?;
            if reading.may_have_header() {
                report.warnings.push(format!(
                    "line {first_line} was read as an edge, but its names occur nowhere else; \
                     if it is a header, put a # before it"
                ));
            }
        }
        report.notes.extend(labels.lookalikes());
        if let Some(claimed) = self.layout.konect.rows.filter(|&claimed| claimed > self.rows) {
            let found = self.rows;
            report
                .warnings
                .push(format!("the header claims {claimed} rows, but the file has {found}"));
        }
        Ok(report)
    }
}

/// The number in `{'weight': 3}` or `{'weight': np.float64(3.0)}`.
fn dict_weight(dict: &[u8]) -> Option<&[u8]> {
    const KEY: &[u8] = b"'weight':";
    let rest = &dict[memmem::find(dict, KEY)? + KEY.len()..];
    let value = rest.split(|c| b",})".contains(c)).next()?;
    Some(value.rsplit(|&c| c == b'(').next()?.trim_ascii())
}
