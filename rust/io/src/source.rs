//! Where rows come from: the lines of a text, or a sheet of typed cells.

use std::collections::VecDeque;
use std::io::Read;

use crate::cell::Cell;
use crate::columns::Columns;
use crate::error::{Error, Result};
use crate::guess::{self, ROWS_SEEN, Sample};
use crate::options::Options;
use crate::text::{Cells, Lines, SampleRow, Unsplit};

/// What is read.
pub enum Source<'a> {
    /// Text, plain or gzipped.
    Bytes(Box<dyn Read + 'a>),
    /// A workbook's sheet or a Parquet file, which the caller has opened.
    Sheet(Box<dyn Sheet + 'a>),
}

/// A table whose cells have types.
pub trait Sheet {
    /// Gives each cell of the next row to `visit`; `false` at the end.
    fn next_row(&mut self, visit: &mut dyn FnMut(Cell<'_>)) -> Result<bool>;

    /// Whether it is stored by columns. Then its first row has their names, the further rows are
    /// only a sample, and the edges come from [`Self::read_columns`].
    fn has_columns(&self) -> bool;

    /// How many of the last columns are the levels of an index.
    fn index_levels(&self) -> usize {
        0
    }

    /// Gives `visit` all rows of these columns, some at a time and row after row. The first two
    /// are the ends.
    fn read_columns(
        &mut self,
        places: &[usize],
        visit: &mut dyn FnMut(&[Cell<'_>]) -> Result<()>,
    ) -> Result<()>;
}

pub(crate) enum Rows<'a> {
    Text(Lines<'a>),
    Sheet(SheetRows<'a>),
}

pub(crate) struct SheetRows<'a> {
    pub(crate) sheet: Box<dyn Sheet + 'a>,
    /// The rows that were read for the sample, and have not been moved to.
    ahead: VecDeque<SampleRow>,
    current: Cells,
    number: u64,
    rows_read: u64,
}

impl<'a> Rows<'a> {
    /// Reads as far as is needed to tell the format and the columns.
    pub(crate) fn open(source: Source<'a>, options: &Options<'a>) -> Result<Self> {
        match source {
            Source::Bytes(input) => {
                let mut lines = Lines::open(input, options)?;
                lines.read_full_head()?;
                Ok(Self::Text(lines))
            }
            Source::Sheet(sheet) => {
                let (ahead, current) = Default::default();
                let mut rows = SheetRows { sheet, ahead, current, number: 0, rows_read: 0 };
                // Where the ends are given, the other columns need not be read at all.
                let has_ends = options.columns.as_ref().is_some_and(Columns::has_ends);
                let wanted = if has_ends && rows.sheet.has_columns() { 1 } else { ROWS_SEEN };
                while rows.ahead.len() < wanted && rows.read()? {
                    if rows.rows_read > options.skip_rows {
                        rows.ahead.push_back(SampleRow::new(rows.rows_read, rows.current.clone()));
                    }
                }
                Ok(Self::Sheet(rows))
            }
        }
    }

    pub(crate) fn sample(&self, options: &Options<'_>) -> Sample {
        match self {
            Self::Text(lines) => Sample::new(lines.head(), options),
            Self::Sheet(rows) => {
                Sample::of_sheet(rows.ahead.iter().cloned().collect(), rows.sheet.index_levels())
            }
        }
    }

    /// Moves to the next line, or to a sheet's next row that is not blank; `false` at the end.
    pub(crate) fn advance(&mut self) -> Result<bool> {
        match self {
            Self::Text(lines) => lines.advance(),
            Self::Sheet(rows) => match rows.ahead.pop_front() {
                Some(row) => {
                    (rows.number, rows.current) = (row.line, row.cells);
                    Ok(true)
                }
                None => rows.read().inspect(|_| rows.number = rows.rows_read),
            },
        }
    }

    /// Passes over what stands above this line.
    pub(crate) fn skip_to(&mut self, line: u64) -> Result<()> {
        match self {
            Self::Text(lines) => while lines.number() + 1 < line && lines.advance()? {},
            Self::Sheet(rows) => rows.ahead.retain(|row| row.line >= line),
        }
        Ok(())
    }

    /// The current line, if the rows are text.
    pub(crate) fn text(&self) -> Option<&[u8]> {
        if let Self::Text(lines) = self { Some(lines.text()) } else { None }
    }

    /// The cells of the current row, in text from byte `start` on.
    pub(crate) fn split(
        &self,
        start: usize,
        separator: u8,
        cells: &mut Cells,
    ) -> std::result::Result<(), Unsplit> {
        match self {
            Self::Text(lines) => cells.split(&lines.text()[start..], separator)?,
            Self::Sheet(rows) => cells.clone_from(&rows.current),
        }
        Ok(())
    }

    pub(crate) fn number(&self) -> u64 {
        match self {
            Self::Text(lines) => lines.number(),
            Self::Sheet(rows) => rows.number,
        }
    }

    pub(crate) fn error(&self, cause: impl Into<String>) -> Error {
        Error::at(self.number(), cause)
    }
}

impl SheetRows<'_> {
    /// Reads the next row that is neither blank nor a rule into `current`.
    fn read(&mut self) -> Result<bool> {
        while self.current.fill(|visit| self.sheet.next_row(visit))? {
            self.rows_read += 1;
            let is_header = self.rows_read == 1 && self.sheet.has_columns();
            let is_drawn = self.current.iter().all(|cell| cell.is_empty() || guess::is_rule(cell));
            if is_header || !is_drawn {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
