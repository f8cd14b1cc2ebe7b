//! Edge lists, for graphs and streams alike: a table with a row for each edge.
//!
//! The first rows decide the `layout`. The rows are then read one by one, and at the end a layout
//! that was only guessed is tested against them.

mod label;
mod layout;

use std::fmt::Write;

use crate::advice::{Advice, Doubt};
use crate::columns::{Columns, Role, is_addition};
use crate::error::{Error, Result, quote};
use crate::format::Format;
use crate::guess;
use crate::labels::{Label, Labels};
use crate::limits::MAX_ROW_BYTES;
use crate::marks::Foreign;
use crate::naming::Purpose;
use crate::options::{Options, Report};
use crate::text::{
    BadNumber, Cells, DecimalMark, Kind, Lines, MAX_LINES_IN_ROW, Number, Numbers, SampleRow, Time,
    Unsplit, attribute, is_date,
};
pub(crate) use label::LabelReader;
use layout::Layout;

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
    options: Options<'a>,
    layout: Layout,
    end_columns: [usize; 2],
    weight_column: Option<usize>,
    time_column: Option<usize>,
    op_column: Option<usize>,
    /// The first row whose length differs from the others, under columns that let it pass.
    uneven_line: Option<u64>,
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
        let is_live = purpose == Purpose::Live;
        if is_live {
            lines.read_head(|head| layout::can_decide(head, options))?;
        }
        Foreign::refuse_binary(lines.unread())?;
        if purpose.is_stream() && options.columns.is_none() {
            guess::refuse_as_stream(lines.head(), is_live)?;
        }
        let layout = Layout::new(lines.head(), purpose, options)?;
        while lines.number() + 1 < layout.first_line && lines.advance()? {}
        let op_column = layout.columns.position(Role::Op);
        let least = layout.columns.count().max(*layout.widths.start());
        // Under given columns, a row of another length is looked at, until one has been noted.
        let usual = layout.sample.first().map_or(least, |row| row.width().max(least));
        let is_open = *layout.widths.end() == usize::MAX;
        Ok(Self {
            lines,
            options: options.clone(),
            end_columns: layout.columns.ends(),
            weight_column: layout.column(Role::Weight),
            // A graph has no use for times, but they must fit where their column is a guess.
            time_column: layout
                .column(Role::Time)
                .filter(|_| purpose.is_stream() || layout.is_guessed),
            op_column,
            plain_widths: if is_open { usual..=usual } else { least..=*layout.widths.end() },
            uneven_line: None,
            layout,
            rows: 0,
            first_row_line: 0,
            is_live,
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
                && self.op_column.is_none()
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
        let weight = self.op_column.map_or(Ok(weight), |at| self.signed(weight, at).map(Some))?;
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
        if guess::is_skipped(text, self.layout.has_hashtags) {
            if self.doubtful_comment.is_none()
                && guess::is_marked_name(text)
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
            Err(fault) => Err(explain_split(fault, line)),
            Ok(()) if self.cells.count() == 0 || self.is_header() => Ok(false),
            Ok(()) if self.fits() => {
                let layout = &self.layout;
                if *layout.widths.end() == usize::MAX
                    && self.uneven_line.is_none()
                    && layout.is_uneven(&self.cells, &layout.columns)
                {
                    (self.uneven_line, self.plain_widths) = (Some(line), layout.widths.clone());
                }
                Ok(true)
            }
            Ok(()) => Err(self.wrong_width(line)),
        }
    }

    fn is_header(&self) -> bool {
        let header = self.layout.header.as_ref().filter(|_| !self.options.has_header);
        header.is_some_and(|header| header.cells == self.cells)
    }

    fn fits(&self) -> bool {
        self.layout.widths.contains(&self.cells.count())
    }

    fn has_values_in_place(&self) -> bool {
        let columns = [self.weight_column, self.time_column];
        columns.into_iter().flatten().all(|column| Kind::of(self.cells.get(column)).is_value())
    }

    #[cold]
    fn wrong_width(&mut self, line: u64) -> Error {
        let (found, layout) = (self.cells.count(), &mut self.layout);
        let (&least, &most) = (layout.widths.start(), layout.widths.end());
        let cause = if found < 2 {
            format!("expected two vertices, but found only {}", quote(self.cells.get(0)))
        } else if most == usize::MAX {
            format!("the row has {found} columns, but {} needs {least}", layout.columns)
        } else {
            let above = if layout.header.is_some() { "the header has" } else { "those above have" };
            format!(
                "the row has {found} columns, but {above} {most}; is a cell missing, or a name without quotes?"
            )
        };
        if layout.sample.last().is_none_or(|row| row.line < line) {
            layout.sample.push(SampleRow::new(line, self.cells.clone()));
        }
        let mends = match layout.header {
            Some(_) => vec![Advice::Columns(layout.columns.clone())],
            None => guess::mends_for_uneven(&layout.sample),
        };
        // Without its times, a stream would be another one.
        let keeps_times = |advice: &Advice| match advice {
            Advice::Columns(columns) if layout.purpose.is_stream() => {
                columns.position(Role::Time).is_some() || self.time_column.is_none()
            }
            _ => true,
        };
        let doubt = Doubt::new(line, cause).or(mends.into_iter().filter(keeps_times));
        layout.refuse(doubt, &self.options)
    }

    fn parse_cells(&mut self, line: u64) -> Result<Parsed> {
        let (layout, cells, options) = (&mut self.layout, &self.cells, &self.options);
        let mut ends = [None; 2];
        for ((end, name), column) in ends.iter_mut().zip(&mut self.names).zip(self.end_columns) {
            *end = self.labels.read(cells.get(column), layout.separator, line, name, options)?;
        }
        if self.is_live {
            self.labels.check_missing()?;
        }
        if matches!(layout.keys, Some([None, _]))
            && options.columns.is_none()
            && attribute(cells.get(2), b"weight").is_some()
        {
            let error = Error::at(line, "this edge has a weight, unlike the first ones");
            return Err(options.suggest(error, &[Advice::columns("u,v,weight")]));
        }
        let weight = self.weight_column.map(|column| {
            let cell = layout.value(Role::Weight, cells.get(column));
            layout
                .numbers
                .parse(cell)
                .map_err(|bad| explain_number(bad, "weight", cell, line, options))
        });
        let weight = weight.transpose()?;
        let Some(cell) = self.time_column.map(|at| layout.value(Role::Time, cells.get(at))) else {
            return Ok((ends, weight, None));
        };
        let number =
            if is_date(cell) { Err(BadNumber::Malformed) } else { layout.numbers.parse(cell) };
        let time = match number {
            Ok(number) => Some(Time::Number(number)),
            Err(BadNumber::Malformed) if !layout.purpose.is_stream() && is_date(cell) => None,
            Err(BadNumber::Malformed) if !cell.is_empty() => Some(layout.dates.read(cell, line)?),
            Err(bad) => return Err(explain_number(bad, "time", cell, line, options)),
        };
        if self.is_live {
            self.settle_dates(&mut [])?;
        }
        Ok((ends, weight, time))
    }

    /// The weight of the current row, made negative if its mark says that it removes the edge.
    fn signed(&self, weight: Option<Number>, column: usize) -> Result<Number> {
        let mark = match self.integers.get(column) {
            Some(0) => b"0",
            Some(1) => b"1",
            Some(other) => return Err(self.unknown_mark(other.to_string().as_bytes())),
            None => self.cells.get(column),
        };
        let adds = is_addition(mark).ok_or_else(|| self.unknown_mark(mark))?;
        Ok(match weight.unwrap_or(Number::Integer(1)) {
            Number::Integer(weight) if !adds && weight > 0 => Number::Integer(-weight),
            Number::Float(weight) if !adds => Number::Float(-weight.abs()),
            weight => weight,
        })
    }

    #[cold]
    fn unknown_mark(&self, mark: &[u8]) -> Error {
        let known = "1 and 0, + and -, or add and remove";
        self.lines.error(format!("the mark {} is unknown: use {known}", quote(mark)))
    }

    /// Puts the day and the month of the `dates` so far in the order that the file has shown.
    pub(crate) fn settle_dates(&mut self, dates: &mut [i128]) -> Result<()> {
        self.layout.dates.settle(dates).map_err(|(error, orders)| {
            self.options
                .suggest(error, &orders.into_iter().map(Advice::DateOrder).collect::<Vec<_>>())
        })
    }

    /// The columns to try where a live stream's time goes back.
    pub(crate) fn other_clocks(&self) -> Vec<Advice> {
        let lists = ["op,u,v", "time,u,v"].into_iter().filter(|_| self.layout.is_guessed);
        self.layout.fitting(lists.map(Advice::columns).collect())
    }

    /// The columns to try in order to read the same ends without weights.
    pub(crate) fn without_weights(&self) -> Columns {
        self.layout.columns.without(Role::Weight).without(Role::Time)
    }

    /// Whether the file says that each row of a pair is an edge of its own.
    pub(crate) fn repeats_count(&self) -> bool {
        self.layout.konect.repeats_count && self.layout.sample.iter().all(|row| row.width() == 2)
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
        if let Some(line) = self.uneven_line {
            let remark = format!(
                "rows differ in length, first at line {line}, and cells beyond the columns were dropped"
            );
            let is_sampled = self.layout.sample.last().is_some_and(|row| line <= row.line);
            let matters = !is_sampled || self.layout.drops_cells(&self.layout.columns);
            if matters { &mut report.warnings } else { &mut report.notes }.push(remark);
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
            let outcome = guess::Outcome { labels, ends, weights, times, width, first_line };
            outcome.check().map_err(|doubt| self.layout.refuse(doubt, &self.options))?;
            if outcome.may_have_header() {
                let advice = self.options.word(&[Advice::SkipRows(first_line)]);
                report.warnings.push(format!(
                    "line {first_line} was read as an edge, but its names occur nowhere else; \
                     if it is a header, try {advice}"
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

pub(crate) fn explain_split(fault: Unsplit, line: u64) -> Error {
    match fault {
        Unsplit::OpenQuote => Error::at(line, "a quote is opened and never closed"),
        Unsplit::TextAfterQuote => Error::at(line, "text follows a closing quote"),
    }
}

/// `what` names the cell, as in "weight".
#[cold]
pub(crate) fn explain_number(
    bad: BadNumber,
    what: &str,
    cell: &[u8],
    line: u64,
    options: &Options<'_>,
) -> Error {
    let marks = [DecimalMark::Point, DecimalMark::Comma].map(Advice::Decimal);
    let is_mark = matches!(bad, BadNumber::Ambiguous | BadNumber::OtherMark);
    options.suggest(bad.explain(what, cell, line), if is_mark { &marks } else { &[] })
}
