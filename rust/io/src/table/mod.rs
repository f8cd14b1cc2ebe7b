//! Edge lists, for graphs and streams alike: a table with a row for each edge.
//!
//! The first rows decide the separator and the columns (`layout`). Text is then split into cells,
//! mostly many lines at a time (`block`); a sheet has its cells already. The cells of any source
//! become ends, weights and times in one place (`values`). At the end, columns that were only
//! guessed are tested against the rows (`review`). All of it takes linear time.

mod block;
mod label;
mod layout;
mod review;
mod values;

use std::ops::RangeInclusive;

use block::{BLOCK_BYTES, Splitter};
pub(crate) use label::{LabelReader, Origin};
use layout::Layout;
use values::{MOST_CELLS, RowReader};
pub(crate) use values::{Row, explain_number, signed};

use crate::advice::{Advice, Doubt};
use crate::cell::Cell;
use crate::columns::{Columns, Role};
use crate::error::{Error, Result, quote};
use crate::gate::{Direction, Header, Purpose};
use crate::guess;
use crate::labels::{Label, Labels, Numbering};
use crate::limits::MAX_ROW_BYTES;
use crate::marks::Foreign;
use crate::options::{MoreOptions, Options};
use crate::source::Rows;
use crate::text::{Cells, Kind, MAX_LINES_IN_ROW, Number, SampleRow, Time, Unsplit};

pub(crate) struct Table<'a> {
    rows: Rows<'a>,
    reader: RowReader<'a>,
    /// The first row whose length differs from the others, under columns that let it pass.
    uneven_line: Option<u64>,
    /// The widths of the rows that the fast paths may take.
    plain_widths: RangeInclusive<usize>,
    /// The first comment that could as well be a row whose name starts with `#` or `%`.
    doubtful_comment: Option<u64>,
    integers: Vec<i64>,
    cells: Cells,
}

impl<'a> Table<'a> {
    pub(crate) fn open(
        mut rows: Rows<'a>,
        purpose: Purpose,
        options: &Options<'a>,
        more: &MoreOptions,
    ) -> Result<Self> {
        let is_live = purpose == Purpose::Live;
        if let Rows::Text(lines) = &mut rows {
            if is_live {
                lines.read_head(|head| layout::can_decide(head, options))?;
            }
            Foreign::refuse_binary(lines.unread())?;
            if purpose.is_stream() && options.columns.is_none() {
                guess::refuse_as_stream(lines.head(), is_live)?;
            }
        }
        let head = if let Rows::Text(lines) = &rows { Some(lines.head()) } else { None };
        let mut layout = Layout::new(&rows.sample(options), head, purpose, options, more)?;
        // A live stream cannot wait for the evidence.
        if let Some(doubt) = layout.unless_shared.take_if(|_| is_live) {
            layout.warnings.push(layout.warning(doubt, options));
        }
        rows.skip_to(layout.first_line)?;
        let least = layout.columns.count().max(*layout.widths.start());
        // Under given columns, a row of another length is looked at, until one has been noted.
        let usual = layout.sample.first().map_or(least, |row| row.width().max(least));
        let is_open = *layout.widths.end() == usize::MAX;
        let labels = LabelReader::for_rows(&rows, layout.separator);
        Ok(Self {
            rows,
            plain_widths: if is_open { usual..=usual } else { least..=*layout.widths.end() },
            reader: RowReader::new(layout, labels, options, more),
            uneven_line: None,
            doubtful_comment: None,
            integers: Vec::new(),
            cells: Cells::default(),
        })
    }

    /// Visits all the rows, and returns the labels of their ends.
    pub(crate) fn for_each_row(
        &mut self,
        mut visit: impl FnMut(Row<u32>) -> Result<()>,
    ) -> Result<Labels> {
        let numbering = &mut Numbering::for_file();
        if let Rows::Sheet(rows) = &mut self.rows
            && rows.sheet.has_columns()
        {
            let Self { reader, .. } = self;
            let (places, mut line) = (reader.places.clone(), reader.layout.first_line);
            let (columns, width) = (
                &reader.layout.columns,
                reader.layout.header.as_ref().map_or(0, |row| row.cells.slots()),
            );
            if columns.count() > width {
                return Err(Error::at(
                    1,
                    format!("the columns {columns} are more than the file's {width}"),
                ));
            }
            rows.sheet.read_columns(&places, &mut |cells| {
                let first = line;
                line += (cells.len() / places.len()) as u64;
                reader.read_all(cells, first, numbering, &mut visit)
            })?;
            return std::mem::take(numbering).finish();
        }
        let mut block_bytes = *BLOCK_BYTES.start();
        loop {
            self.read_integers(numbering, &mut visit)?;
            if self.read_block(block_bytes, numbering, &mut visit)? {
                // Rows of integers are read faster without a block.
                let is_text = !numbering.texts().is_empty() || !self.has_integers_next();
                block_bytes = if is_text {
                    (2 * block_bytes).min(*BLOCK_BYTES.end())
                } else {
                    *BLOCK_BYTES.start()
                };
                continue;
            }
            block_bytes = *BLOCK_BYTES.start();
            if !self.rows.advance()? {
                return std::mem::take(numbering).finish();
            }
            if self.split()? {
                let row = used_cells(&self.reader.places, |at| self.cells.cell(at));
                let row = &row[..self.reader.places.len()];
                self.reader.read_all(row, self.rows.number(), numbering, &mut visit)?;
            }
        }
    }

    fn has_integers_next(&mut self) -> bool {
        let Rows::Text(lines) = &self.rows else { return false };
        lines.next_integers(self.reader.layout.separator, &mut self.integers).is_some()
    }

    /// Takes the next rows for as long as they are plain integers.
    #[inline(always)]
    fn read_integers(
        &mut self,
        numbering: &mut Numbering,
        visit: &mut impl FnMut(Row<u32>) -> Result<()>,
    ) -> Result<()> {
        let Self { rows: Rows::Text(lines), reader, integers, plain_widths, .. } = self else {
            return Ok(());
        };
        let layout = &reader.layout;
        if reader.rows == 0
            || layout.konect.bipartite
            || reader.mark.is_some()
            || layout.keys.is_some()
        {
            return Ok(());
        }
        let (separator, ends) = (layout.separator, layout.columns.ends());
        let [weight, time] = [reader.weight, reader.time].map(|at| at.map(|at| reader.places[at]));
        while let Some(line) = lines.next_integers(separator, integers)
            && plain_widths.contains(&integers.len())
        {
            lines.take(line);
            reader.rows += 1;
            let (line, number) = (lines.number(), |at: usize| Number::Integer(integers[at]));
            let u = numbering.vertex(Label::Integer(integers[ends[0]]), line)?;
            let v = numbering.vertex(Label::Integer(integers[ends[1]]), line)?;
            let time = time.map(number).map(Time::Number);
            visit(Row { ends: [u, v], weight: weight.map(number), time, line })?;
        }
        Ok(())
    }

    /// Takes the rows among the next `bytes`, up to the first unusual line. Returns whether there
    /// was no such line.
    fn read_block(
        &mut self,
        bytes: usize,
        numbering: &mut Numbering,
        visit: &mut impl FnMut(Row<u32>) -> Result<()>,
    ) -> Result<bool> {
        let Self { rows: Rows::Text(lines), reader, plain_widths, .. } = self else {
            return Ok(false);
        };
        let Some(splitter) = Splitter::new(reader, plain_widths.clone()) else { return Ok(false) };
        let (first_line, mut rows, mut length) = (lines.number() + 1, 0, 0);
        let block = lines.block(bytes)?;
        let mut outcome = Ok(());
        splitter.split(block, |part| {
            outcome = reader.read_all(&part.cells, first_line + rows, numbering, visit);
            rows += (part.cells.len() / reader.places.len()) as u64;
            length += part.length;
            part.is_whole && outcome.is_ok()
        });
        outcome?;
        let is_all = length > 0 && length == block.len();
        lines.consume(length, rows);
        Ok(is_all)
    }

    /// Whether the next row of a live stream would have to be waited for.
    pub(crate) fn is_drained(&self) -> bool {
        matches!(&self.rows, Rows::Text(lines) if lines.is_drained())
    }

    /// Moves to the next line; `false` at the end.
    pub(crate) fn advance(&mut self) -> Result<bool> {
        self.rows.advance()
    }

    /// Reads the current line of a live stream, if it is a row. [`Self::labels`] gives its ends.
    pub(crate) fn live_row(&mut self) -> Result<Option<Row<Option<i64>>>> {
        let separator = self.reader.layout.separator;
        let is_plain = matches!(&self.rows, Rows::Text(it) if it.integers(0, separator, &mut self.integers))
            && self.plain_widths.contains(&self.integers.len());
        if !is_plain && !self.split()? {
            return Ok(None);
        }
        let row = used_cells(&self.reader.places, |at| match self.integers.get(at) {
            Some(&value) if is_plain => Cell::Integer(value),
            _ if is_plain => Cell::Empty,
            _ => self.cells.cell(at),
        });
        let row = self.reader.read(&row[..self.reader.places.len()], self.rows.number())?;
        self.reader.labels.check_missing(&self.reader.options)?;
        self.settle_dates(&mut [])?;
        Ok(row)
    }

    /// The labels of the row that [`Self::live_row`] has just read.
    pub(crate) fn labels(&self, ends: [Option<i64>; 2]) -> [Label<&str>; 2] {
        [0, 1].map(|side| ends[side].map_or(Label::Text(&*self.reader.names[side]), Label::Integer))
    }

    /// Splits the current line into `cells`; `false` if it is no row.
    fn split(&mut self) -> Result<bool> {
        let layout = &self.reader.layout;
        let (line, separator) = (self.rows.number(), layout.separator);
        if let Some(text) = self.rows.text() {
            if text.len() > MAX_ROW_BYTES {
                let cause = format!("the line is longer than {} MiB", MAX_ROW_BYTES >> 20);
                return Err(self.rows.error(cause));
            }
            if guess::is_skipped(text, layout.has_hashtags) {
                if self.doubtful_comment.is_none()
                    && guess::is_marked_name(text)
                    && self.cells.split(text, separator).is_ok()
                    && self.could_be_row()
                {
                    self.doubtful_comment = Some(line);
                }
                return Ok(false);
            }
        }
        let mut outcome = self.rows.split(0, separator, &mut self.cells);
        if outcome == Err(Unsplit::OpenQuote) {
            let mut row = self.rows.text().unwrap_or_default().to_vec();
            for _ in 0..MAX_LINES_IN_ROW {
                if outcome != Err(Unsplit::OpenQuote)
                    || row.len() > MAX_ROW_BYTES
                    || !self.rows.advance()?
                {
                    break;
                }
                row.push(b'\n');
                row.extend_from_slice(self.rows.text().unwrap_or_default());
                outcome = self.cells.split(&row, separator);
            }
        }
        match outcome {
            Err(fault) => Err(explain_split(fault, line)),
            Ok(()) if self.cells.count() == 0 || self.is_header() => Ok(false),
            Ok(()) if layout.widths.contains(&self.cells.count()) => {
                if *layout.widths.end() == usize::MAX
                    && self.uneven_line.is_none()
                    && layout.is_uneven(&self.cells, &layout.columns)
                {
                    let least = layout.columns.count().max(*layout.widths.start());
                    (self.uneven_line, self.plain_widths) = (Some(line), least..=usize::MAX);
                }
                Ok(true)
            }
            Ok(()) => Err(self.wrong_width(line)),
        }
    }

    fn is_header(&self) -> bool {
        let header = self.reader.layout.header.as_ref().filter(|_| !self.reader.options.has_header);
        header.is_some_and(|header| header.cells == self.cells)
    }

    /// Whether the cells are as many as a row's, with values where a row has them.
    fn could_be_row(&self) -> bool {
        let RowReader { layout, places, weight, time, .. } = &self.reader;
        let is_value = |at: usize| Kind::of(self.cells.get(places[at])).is_value();
        self.cells.count() > 1
            && layout.widths.contains(&self.cells.count())
            && [*weight, *time].into_iter().flatten().all(is_value)
    }

    #[cold]
    fn wrong_width(&mut self, line: u64) -> Error {
        let RowReader { layout, options, time, .. } = &mut self.reader;
        let (found, &least, &most) =
            (self.cells.count(), layout.widths.start(), layout.widths.end());
        let above = if layout.header.is_some() { "the header has" } else { "those above have" };
        let cause = match (found, most) {
            (..2, _) => {
                format!("expected two vertices, but found only {}", quote(self.cells.get(0)))
            }
            (_, usize::MAX) => {
                format!("the row has {found} columns, but {} needs {least}", layout.columns)
            }
            _ => format!(
                "the row has {found} columns, but {above} {most}; is a cell missing, or a name without quotes?"
            ),
        };
        // The first rows may be the ones that lack their weights.
        let is_sampled = layout.sample.last().is_some_and(|row| line <= row.line);
        let is_first_weight = layout.is_guessed
            && (most, found, layout.purpose) == (2, 3, Purpose::Graph)
            && Kind::of(self.cells.get(2)).number().is_some();
        layout.sample.extend((!is_sampled).then(|| SampleRow::new(line, self.cells.clone())));
        let mut mends = match layout.header {
            Some(_) => vec![Advice::Columns(layout.columns.clone())],
            None => guess::mends_for_uneven(&layout.sample),
        };
        if let [Advice::Columns(columns)] = &mends[..] {
            // Without its times, a stream would be another one.
            if layout.purpose.is_stream()
                && time.is_some()
                && columns.position(Role::Time).is_none()
            {
                mends.clear();
            }
            if is_first_weight && !is_sampled {
                let both = [Advice::columns("u,v,weight"), Advice::DefaultWeight]
                    .map(|it| options.word(&[it]));
                return Error::at(line, format!("{cause}; try {}", both.join(" with ")));
            } else if is_first_weight || layout.lacks_only_weight(found) {
                mends.insert(0, Advice::DefaultWeight);
            } else if found < least {
                mends.push(Advice::SkipIncomplete);
            }
        }
        layout.refuse(Doubt::new(line, cause).or(mends), options)
    }

    /// Puts the day and the month of the `dates` so far in the order that the file has shown.
    pub(crate) fn settle_dates(&mut self, dates: &mut [i128]) -> Result<()> {
        self.reader.layout.dates.settle(dates).map_err(|(error, orders)| {
            self.reader
                .options
                .suggest(error, &orders.into_iter().map(Advice::DateOrder).collect::<Vec<_>>())
        })
    }

    /// The columns to try where a live stream's time goes back.
    pub(crate) fn other_clocks(&self) -> Vec<Advice> {
        let lists = ["op,u,v", "time,u,v"].into_iter().filter(|_| self.reader.layout.is_guessed);
        self.reader.layout.fitting(lists.map(Advice::columns).collect())
    }

    /// The columns to try in order to read the same ends without weights.
    pub(crate) fn without_weights(&self) -> Columns {
        self.reader.layout.columns.without(Role::Weight).without(Role::Time)
    }

    /// Whether the file says that each row of a pair is an edge of its own.
    pub(crate) fn repeats_count(&self) -> bool {
        self.reader.layout.konect.repeats_count
            && self.reader.layout.sample.iter().all(|row| row.width() == 2)
    }

    /// What the file says of the direction of its rows.
    pub(crate) fn direction(&self) -> Direction {
        self.reader.layout.direction
    }

    /// The names of the columns for a message, or their number, if there are more than two.
    pub(crate) fn further_columns(&self) -> Option<String> {
        let layout = &self.reader.layout;
        let width = layout.sample.iter().map(SampleRow::width).max().filter(|&width| width > 2)?;
        Some(match layout.header.as_ref().map(Header::new) {
            Some(header) => {
                format!("the columns {}", header.list(&Vec::from_iter(0..header.names.len())))
            }
            None => format!("up to {width} cells, as if each listed a cluster"),
        })
    }
}

pub(crate) fn explain_split(fault: Unsplit, line: u64) -> Error {
    match fault {
        Unsplit::OpenQuote => Error::at(line, "a quote is opened and never closed"),
        Unsplit::TextAfterQuote => Error::at(line, "text follows a closing quote"),
    }
}

/// The cells at these places, and then empty ones.
fn used_cells<'c>(places: &[usize], cell: impl Fn(usize) -> Cell<'c>) -> [Cell<'c>; MOST_CELLS] {
    std::array::from_fn(|index| places.get(index).map_or(Cell::Empty, |&at| cell(at)))
}
