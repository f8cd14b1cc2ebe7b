//! From the cells of a row to its ends, its weight and its time, wherever the cells come from.

use std::fmt::Write;

use dynmincut_core::support::TextMap;

use super::label::LabelReader;
use super::layout::Layout;
use crate::advice::{Advice, Doubt};
use crate::cell::Cell;
use crate::columns::{Role, is_addition};
use crate::error::{Error, Result, quote};
use crate::gate::Purpose;
use crate::labels::{Label, Numbering, past_limit};
use crate::options::{MoreOptions, Options};
use crate::text::{BadNumber, DecimalMark, Number, Time, attribute, is_date};

/// The two ends, the weight, the time, the time of day and the mark.
pub(super) const MOST_CELLS: usize = 6;

pub(crate) struct Row<End> {
    pub(crate) ends: [End; 2],
    pub(crate) weight: Option<Number>,
    pub(crate) time: Option<Time>,
    pub(crate) line: u64,
}

/// Reads rows that have just the cells of [`Self::places`].
pub(super) struct RowReader<'a> {
    pub(super) layout: Layout,
    pub(super) options: Options<'a>,
    pub(super) more: MoreOptions,
    pub(super) labels: LabelReader,
    /// The columns that are used, the ends first. The next four are indexes into it.
    pub(super) places: Vec<usize>,
    pub(super) weight: Option<usize>,
    pub(super) time: Option<usize>,
    clock: Option<usize>,
    pub(super) mark: Option<usize>,
    /// The dict of attributes, if the first rows had no weight in it. A later weight is an error.
    unweighted_dict: Option<usize>,
    /// For each end, whether `NA` in it is a gap.
    has_numbers: [bool; 2],
    /// The ends of the last row that are text.
    pub(super) names: [String; 2],
    pub(super) rows: u64,
    pub(super) first_line: u64,
    pub(super) left_out: u64,
    pub(super) is_rounded: bool,
}

impl<'a> RowReader<'a> {
    pub(super) fn new(
        layout: Layout,
        labels: LabelReader,
        options: &Options<'a>,
        more: &MoreOptions,
    ) -> Self {
        let ends = layout.columns.ends();
        let mut places = ends.to_vec();
        let mut take = |column: Option<usize>| {
            places.push(column?);
            Some(places.len() - 1)
        };
        let weight = take(layout.column(Role::Weight));
        // A graph has no use for times, but they must fit where their column is a guess.
        let has_times = layout.purpose.is_stream() || layout.is_guessed;
        let time = take(layout.column(Role::Time).filter(|_| has_times));
        let clock = take(layout.clock.filter(|_| time.is_some() && layout.purpose.is_stream()));
        let mark = take(layout.columns.position(Role::Op));
        let is_unweighted = matches!(layout.keys, Some([None, _])) && options.columns.is_none();
        let unweighted_dict = take(is_unweighted.then_some(2));
        Self {
            has_numbers: ends.map(|at| layout.has_only_numbers(at)),
            layout,
            options: options.clone(),
            more: more.clone(),
            labels,
            places,
            weight,
            time,
            clock,
            mark,
            unweighted_dict,
            names: Default::default(),
            rows: 0,
            first_line: 0,
            left_out: 0,
            is_rounded: false,
        }
    }

    /// Numbers the ends of consecutive rows, and visits each row.
    #[inline(always)]
    pub(super) fn read_all(
        &mut self,
        cells: &[Cell<'_>],
        mut line: u64,
        numbering: &mut Numbering,
        visit: &mut impl FnMut(Row<u32>) -> Result<()>,
    ) -> Result<()> {
        let (width, mut hashes) = (self.places.len(), [0; TextMap::BATCH]);
        for batch in cells.chunks(TextMap::BATCH / 2 * width) {
            let (pairs, _) = hashes.as_chunks_mut::<2>();
            for (row, pair) in batch.chunks_exact(width).zip(&mut *pairs) {
                for (cell, hash) in row.iter().zip(pair) {
                    *hash = if let Cell::Text(it) = cell { numbering.texts().hash(it) } else { 0 };
                }
            }
            numbering.texts().prefetch(pairs[..batch.len() / width].as_flattened());
            for (row, &[u, v]) in batch.chunks_exact(width).zip(&*pairs) {
                if self.admits(row, line) {
                    let u = self.vertex(0, row[0], u, line, numbering)?;
                    let v = self.vertex(1, row[1], v, line, numbering)?;
                    let (weight, time) = (self.weight(row, line)?, self.time(row, line)?);
                    visit(Row { ends: [u, v], weight, time, line })?;
                }
                line += 1;
            }
        }
        Ok(())
    }

    /// Reads one row without numbering its ends. Those that are text are left in `names`.
    pub(super) fn read(&mut self, row: &[Cell<'_>], line: u64) -> Result<Option<Row<Option<i64>>>> {
        if !self.admits(row, line) {
            return Ok(None);
        }
        let ends = [self.label(0, row[0], line)?, self.label(1, row[1], line)?];
        Ok(Some(Row { ends, weight: self.weight(row, line)?, time: self.time(row, line)?, line }))
    }

    /// Counts the row, as one to read or as one that is left out.
    #[inline(always)]
    fn admits(&mut self, row: &[Cell<'_>], line: u64) -> bool {
        let may_skip = self.more.skip_incomplete || self.layout.purpose == Purpose::Clustering;
        if (may_skip || matches!(row[0], Cell::Empty)) && self.is_left_out(row) {
            self.left_out += 1;
            return false;
        }
        if self.rows == 0 {
            self.first_line = line;
        }
        self.rows += 1;
        true
    }

    #[inline(never)]
    fn is_left_out(&self, row: &[Cell<'_>]) -> bool {
        // Among names, `NA` is a name.
        let lacks_end = |side: usize| {
            row[side].is_gap()
                && (self.has_numbers[side] || !matches!(row[side], Cell::Text([_, ..])))
        };
        let lacks = |role, at: Option<usize>| {
            at.is_some_and(|at| self.layout.value(role, row[at]).is_none_or(Cell::is_gap))
        };
        if self.layout.purpose == Purpose::Clustering {
            return lacks_end(1);
        }
        if !self.more.skip_incomplete {
            // A row of typed columns that are all empty stands for a blank line.
            return self.options.has_header && row.iter().all(|&cell| cell == Cell::Empty);
        }
        lacks_end(0)
            || lacks_end(1)
            || lacks(Role::Weight, self.weight.filter(|_| self.more.default_weight.is_none()))
            || lacks(Role::Time, self.time)
            || lacks(Role::Time, self.clock)
    }

    #[inline(always)]
    fn vertex(
        &mut self,
        side: usize,
        cell: Cell<'_>,
        hash: u32,
        line: u64,
        numbering: &mut Numbering,
    ) -> Result<u32> {
        match cell {
            _ if self.layout.konect.bipartite => {}
            Cell::Integer(value) => return numbering.vertex(Label::Integer(value), line),
            // Text that equals a known label is normalized already, so it needs no checks.
            Cell::Text(text) => match numbering.texts().get(hash, text) {
                Some(vertex) => return Ok(vertex),
                None if self.labels.is_plain_name(text) => {
                    return numbering.text(hash, text).map_err(|error| past_limit(error, line));
                }
                None => {}
            },
            _ => {}
        }
        let integer = self.label(side, cell, line)?;
        numbering.vertex(integer.map_or(Label::Text(&self.names[side]), Label::Integer), line)
    }

    #[inline(never)]
    fn label(&mut self, side: usize, cell: Cell<'_>, line: u64) -> Result<Option<i64>> {
        let name = &mut self.names[side];
        let integer = self.labels.read(cell, line, name, &self.options)?;
        if !self.layout.konect.bipartite {
            return Ok(integer);
        }
        if let Some(value) = integer {
            name.clear();
            write!(name, "{value}").expect("a string takes any text");
        }
        name.insert(0, ['L', 'R'][side]);
        Ok(None)
    }

    /// The weight, made negative if the row's mark says that it removes the edge.
    #[inline(always)]
    fn weight(&mut self, row: &[Cell<'_>], line: u64) -> Result<Option<Number>> {
        let weight = match self.weight.map(|at| (row[at], row[at].number())) {
            Some((_, number @ Some(_))) => number,
            Some((cell, None)) => Some(self.parse_weight(cell, line)?),
            None => None,
        };
        if let Some(Cell::Text(dict)) = self.unweighted_dict.map(|at| row[at])
            && attribute(dict, b"weight").is_some()
        {
            let error = Error::at(line, "this edge has a weight, unlike the first ones");
            return Err(self.options.suggest(error, &[Advice::columns("u,v,weight")]));
        }
        match self.mark {
            Some(at) => {
                signed(weight.or(self.more.default_weight), &row[at].shown(), line).map(Some)
            }
            None => Ok(weight),
        }
    }

    #[inline(never)]
    fn parse_weight(&mut self, cell: Cell<'_>, line: u64) -> Result<Number> {
        let default = self.more.default_weight;
        // An edge without the attribute weighs 1.
        let Some(cell) = self.layout.value(Role::Weight, cell) else {
            // For NetworkX, an edge without a capacity has no limit, so that is not guessed.
            let is_capacity =
                matches!(&self.layout.keys, Some([Some(key), _]) if key == b"capacity");
            let usual =
                (!is_capacity || !self.more.goal.is_network()).then_some(Number::Integer(1));
            return default.or(usual).ok_or_else(|| self.missing(Role::Weight, Cell::Empty, line));
        };
        if cell.is_gap() {
            return default.ok_or_else(|| self.missing(Role::Weight, cell, line));
        }
        if cell == Cell::Unsaved {
            return Err(Error::at(line, format!("the weight {}", Cell::UNSAVED)));
        }
        let text = &cell.shown();
        let weight = self.layout.numbers.parse_weight(text, &mut self.is_rounded);
        let weight = self.more.goal.or_infinite(weight, text);
        weight.map_err(|bad| explain_number(bad, "weight", text, line, &self.options))
    }

    #[inline(always)]
    fn time(&mut self, row: &[Cell<'_>], line: u64) -> Result<Option<Time>> {
        match self.time.map(|at| (row[at], row[at].number())) {
            Some((_, Some(number))) => Ok(Some(Time::Number(number))),
            Some((cell, None)) => self.parse_time(cell, self.clock.map(|at| row[at]), line),
            None => Ok(None),
        }
    }

    #[inline(never)]
    fn parse_time(
        &mut self,
        cell: Cell<'_>,
        clock: Option<Cell<'_>>,
        line: u64,
    ) -> Result<Option<Time>> {
        let cell = self.layout.value(Role::Time, cell).unwrap_or(Cell::Empty);
        if let Some(gap) = [Some(cell), clock].into_iter().flatten().find(|cell| cell.is_gap()) {
            return Err(self.missing(Role::Time, gap, line));
        }
        if cell == Cell::Unsaved {
            return Err(Error::at(line, format!("the time {}", Cell::UNSAVED)));
        }
        let Layout { numbers, dates, purpose, .. } = &mut self.layout;
        if let Some(clock) = clock {
            return dates.read_apart(&cell.shown(), &clock.shown(), line).map(Some);
        }
        if let Some(date) = cell.date() {
            dates.pass();
            return Ok(Some(date));
        }
        let text = &cell.shown();
        match if is_date(text) { Err(BadNumber::Malformed) } else { numbers.parse(text) } {
            Ok(number) => Ok(Some(Time::Number(number))),
            Err(BadNumber::Malformed) if !purpose.is_stream() && is_date(text) => Ok(None),
            Err(BadNumber::Malformed) => dates.read(text, line).map(Some),
            Err(bad) => Err(explain_number(bad, "time", text, line, &self.options)),
        }
    }

    /// The error for a row that lacks its weight or its time.
    #[cold]
    fn missing(&self, role: Role, cell: Cell<'_>, line: u64) -> Error {
        let (layout, what) = (&self.layout, role.name());
        let mut cause = match &*cell.shown() {
            [] => format!("the {what} is missing"),
            word => format!("the {what} {} is not a finite number", quote(word)),
        };
        if let Some((header, at)) = layout.header.as_ref().zip(layout.column(role)) {
            cause += &format!(" in the column {}", quote(header.cells.get(at)));
        }
        let mut doubt = Doubt::new(line, cause).or([Advice::SkipIncomplete]);
        if role == Role::Weight {
            doubt =
                doubt.or([Advice::DefaultWeight, Advice::Columns(layout.columns.without(role))]);
        }
        Error::at(line, layout.warning(doubt, &self.options))
    }
}

/// The change that a row makes, by the mark that says whether it adds or removes its edge.
pub(crate) fn signed(weight: Option<Number>, mark: &[u8], line: u64) -> Result<Number> {
    let adds = is_addition(mark).ok_or_else(|| {
        let known = "1 and 0, + and -, or add and remove";
        Error::at(line, format!("the mark {} is unknown: use {known}", quote(mark)))
    })?;
    Ok(match weight.unwrap_or(Number::Integer(1)) {
        Number::Integer(weight) if !adds && weight > 0 => Number::Integer(-weight),
        Number::Float(weight) if !adds => Number::Float(-weight.abs()),
        weight => weight,
    })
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
