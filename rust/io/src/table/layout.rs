//! How a table is read: what its options say, and for the rest what its first rows suggest.

use std::ops::RangeInclusive;

use foldhash::HashSet;

use crate::advice::{Advice, Doubt};
use crate::cell::Cell;
use crate::columns::{Columns, Role, is_addition};
use crate::error::{Error, Result, quote};
use crate::gate::{Direction, Fit, Goal, Header, Name, Purpose};
use crate::guess::{self, Sample};
use crate::marks::{Konect, stated_direction};
use crate::options::{MoreOptions, Options};
use crate::text::{
    BLANKS, Cells, DateReader, DecimalMark, Head, Kind, NumberStyle, SampleRow, attribute,
    attributes, column, is_date_and_clock,
};

/// So many cells of the first row are shown in a message.
const CELLS_SHOWN: usize = 8;

pub(super) struct Layout {
    pub(super) purpose: Purpose,
    pub(super) separator: u8,
    pub(super) columns: Columns,
    /// Whether nothing but the number of columns speaks for them.
    pub(super) is_guessed: bool,
    /// How many cells a row may have.
    pub(super) widths: RangeInclusive<usize>,
    pub(super) first_line: u64,
    /// It comes again where files were joined.
    pub(super) header: Option<SampleRow>,
    /// The first rows of data, against which advice is tested.
    pub(super) sample: Vec<SampleRow>,
    pub(super) has_hashtags: bool,
    /// Where the third cell is a dict, as NetworkX writes it: the keys of the weight and the time.
    pub(super) keys: Option<[Option<Vec<u8>>; 2]>,
    pub(super) konect: Konect,
    pub(super) direction: Direction,
    pub(super) numbers: NumberStyle,
    pub(super) dates: DateReader,
    /// The column with the time of day, if that stands apart from the date.
    pub(super) clock: Option<usize>,
    /// A doubt that falls away if the ends share their values.
    pub(super) unless_shared: Option<Doubt>,
    pub(super) notes: Vec<String>,
    pub(super) warnings: Vec<String>,
}

/// Whether a live stream has shown enough of itself: one row of data that cannot be a title.
pub(super) fn can_decide(head: Head<'_>, options: &Options<'_>) -> bool {
    let sample = Sample::new(head, options);
    let given = options.columns.as_ref().filter(|columns| !columns.is_named());
    match guess::find_header(&sample, options) {
        (Some(_), data) => !data.is_empty(),
        (None, [.., row]) if given.is_some_and(|columns| fits(columns, row)) => true,
        (None, [row]) => row.width() == 2 || row.kind(0).is_value(),
        (None, data) => data.last().is_some_and(|row| row.width() == 2 || row.has_values()),
    }
}

/// Whether each cell of the row suits the role that `columns` gives it.
fn fits(columns: &Columns, row: &SampleRow) -> bool {
    columns.roles().iter().enumerate().all(|(at, role)| match (role, row.kind(at)) {
        (Role::Skip, _) | (Role::Weight, Kind::Number(_) | Kind::Dict) => true,
        (Role::U | Role::V, kind) => !matches!(kind, Kind::Empty | Kind::Dict),
        (Role::Time, kind) => kind.is_value(),
        (Role::Op, _) => is_addition(row.cells.get(at)).is_some(),
        (Role::Weight, _) => false,
    })
}

impl Layout {
    /// `head` is there if the rows are text.
    pub(super) fn new(
        sample: &Sample,
        head: Option<Head<'_>>,
        purpose: Purpose,
        options: &Options<'_>,
        more: &MoreOptions,
    ) -> Result<Self> {
        let (header, data) = guess::find_header(sample, options);
        let konect = head.and_then(Konect::parse);
        let usual = if sample.separator == b';' { DecimalMark::Comma } else { DecimalMark::Point };
        let above_data = &sample.rows[..sample.rows.len() - data.len()];
        let mut layout = Self {
            purpose,
            separator: sample.separator,
            columns: Columns::new(&[Role::U, Role::V]),
            is_guessed: options.columns.is_none() && header.is_none() && konect.is_none(),
            widths: 2..=2,
            first_line: 1 + above_data.last().or(header).map_or(0, |row| row.last_line),
            header: header.cloned(),
            sample: data.to_vec(),
            has_hashtags: sample.has_hashtags,
            keys: None,
            konect: konect.unwrap_or_default(),
            direction: head.map(stated_direction).unwrap_or_default(),
            numbers: NumberStyle { known: options.decimal, usual },
            dates: DateReader::new(options.date_order),
            clock: None,
            unless_shared: None,
            notes: Vec::new(),
            warnings: Vec::new(),
        };
        let Some(top) = data.first().or(header) else {
            let head = head.unwrap_or(Head { text: b"", first_line: 1, is_whole_file: true });
            return check_without_rows(head, purpose).map(|()| layout);
        };
        if options.columns.is_none() && konect.is_none() && purpose == Purpose::Graph {
            guess::refuse_matrix(&sample.rows, sample.is_whole)
                .map_err(|it| layout.refuse(it, options))?;
        }
        let has_gaps = more.skip_incomplete || more.default_weight.is_some();
        match &options.columns {
            _ if header.is_some() => layout.follow_header(sample, more.goal, options)?,
            _ if top.kind(2) == Kind::Dict && layout.follow_keys(more.goal, options)? => {}
            Some(columns) if columns.is_named() => {
                let cause =
                    format!("there is no header with the columns {}", quote(columns.to_string()));
                return Err(layout.refuse(Doubt::new(top.line, cause), options));
            }
            Some(columns) => layout.columns = columns.clone(),
            None if purpose == Purpose::Clustering => layout.is_guessed = false,
            None => {
                // Where rows may have gaps, those that have none show the columns.
                let widest = data.iter().map(SampleRow::width).max().unwrap_or(0);
                let is_full = |row: &&SampleRow| (0..widest).all(|at| !row.cells.cell(at).is_gap());
                let full: Vec<_> =
                    data.iter().filter(|_| has_gaps).filter(is_full).cloned().collect();
                let rows = if full.is_empty() { data } else { &full };
                layout.widths = rows[0].width()..=rows[0].width();
                let columns = guess::by_position(rows, purpose, konect);
                layout.columns = columns.map_err(|doubt| layout.refuse(doubt, options))?;
                layout.clock = is_date_and_clock(rows, [2, 3]).then_some(3);
            }
        }
        if options.columns.as_ref().is_some_and(|columns| !columns.is_named()) {
            layout.widths = layout.columns.count()..=usize::MAX;
        }
        if purpose == Purpose::Clustering {
            layout.widths = 1..=usize::MAX;
        } else if more.skip_incomplete {
            layout.widths = 1..=*layout.widths.end();
        } else if has_gaps && layout.lacks_only_weight(layout.widths.start() - 1) {
            layout.widths = layout.widths.start() - 1..=*layout.widths.end();
        }
        layout.columns.refuse_op(purpose)?;

        let values = [Role::Weight, Role::Time].map(|role| layout.columns.position(role));
        for (column, row) in
            values.into_iter().flatten().flat_map(|at| data.iter().map(move |row| (at, row)))
        {
            if let Cell::Text(text) = row.cells.cell(column) {
                layout.numbers.learn(text);
                layout.dates.learn(text);
            }
        }
        if layout.konect.bipartite {
            layout.notes.push("bipartite: vertices L1, L2, ... and R1, R2, ...".into());
        }
        match sample.rows.first().map(|row| row.line) {
            line if line == header.map(|row| row.line) => layout.notes.push("with a header".into()),
            line if line < Some(top.line) => {
                layout.notes.push(format!("rows from line {}", top.line))
            }
            _ => {}
        }
        Ok(layout)
    }

    fn follow_header(&mut self, sample: &Sample, goal: Goal, options: &Options<'_>) -> Result<()> {
        let Some(mut row) = self.header.clone() else { return Ok(()) };
        let (data, given) = (&self.sample, options.columns.as_ref());
        let is_by_position = given.is_some_and(|columns| !columns.is_named());
        let width = data.first().map_or(0, SampleRow::width);
        if !is_by_position && width > row.width() && data.iter().all(|row| row.width() == width) {
            // R quotes the names of the rows, and gives their column no name.
            let is_counted = |row: &SampleRow| row.is_quoted && row.kind(0).is_value();
            let is_distinct = column(data, 0).collect::<HashSet<_>>().len() == data.len();
            if !(width == row.width() + 1
                && is_distinct
                && row.is_quoted
                && data.iter().all(is_counted))
            {
                let names = row.width();
                let cause =
                    format!("the header has {names} names, but the rows have {width} columns");
                let lists: &[_] = match self.purpose.is_stream() {
                    true => &["u,v,weight,time", "u,v,time", "_,u,v,time", "_,u,v"],
                    false => &["u,v,weight", "_,u,v,weight", "_,u,v"],
                };
                self.header = None;
                return Err(self.refuse(Doubt::new(row.line, cause).or_columns(lists), options));
            }
            row =
                SampleRow::new(row.line, [&b""[..]].into_iter().chain(row.cells.iter()).collect());
            self.header = Some(row.clone());
        }
        let mut header = Header::for_goal(&row, goal);
        let choice = header.choose(data, sample.is_whole, sample.levels, self.purpose, given)?;
        for doubt in choice.doubts {
            self.warnings.push(self.settle(doubt, options)?);
        }
        // With a separator, an empty cell at the end does not shift the others.
        self.widths = if self.separator == BLANKS { row.width() } else { 2 }..=row.width();
        self.clock = choice.clock;
        let used =
            self.clock.map_or(choice.columns.clone(), |at| choice.columns.with(Role::Op, at));
        self.notes.extend(header.ignored(&used).filter(|_| !is_by_position));
        (self.columns, self.unless_shared) = (choice.columns, choice.unless_shared);
        Ok(())
    }

    /// Finds the weight and the time among the keys of the dicts; `false` if the given columns
    /// have no use for those.
    fn follow_keys(&mut self, goal: Goal, options: &Options<'_>) -> Result<bool> {
        let all = || self.sample.iter().flat_map(|row| attributes(row.cells.get(2)));
        let find =
            |test: &dyn Fn(&[u8]) -> bool| all().find(|it| test(it.0)).map(|it| it.0.to_vec());
        let mut keys = [
            find(&|key| key == b"capacity" && goal.is_network()).or(find(&|key| key == b"weight")),
            find(&|key| Name::new(key).fit(Role::Time) >= Fit::Usual)
                .filter(|_| self.purpose.is_stream()),
        ];
        if let Some(given) = &options.columns {
            match given.roles() {
                [Role::U, Role::V, Role::Weight] => keys = [Some(b"weight".into()), None],
                [Role::U, Role::V, Role::Time] if keys[1].is_some() => keys[0] = None,
                [] => {}
                _ => return Ok(false),
            }
            for (role, name) in given.names() {
                let key = find(&|key| key == name.as_bytes());
                let slot = [Role::Weight, Role::Time].iter().position(|other| other == role);
                let Some(slot) = slot.filter(|_| key.is_some() || name.is_empty()) else {
                    let cause = format!("the first edges have no attribute {}", quote(name));
                    return Err(Error::at(self.sample[0].line, cause));
                };
                keys[slot] = key;
            }
        }
        let roles = [Role::Weight, Role::Time].into_iter().zip(&keys);
        let used = roles.filter(|(_, key)| key.is_some()).map(|(role, _)| role);
        self.columns =
            Columns::new(&[Role::U, Role::V].into_iter().chain(used).collect::<Vec<_>>());
        (self.keys, self.widths, self.is_guessed) = (Some(keys), 3..=3, false);
        Ok(true)
    }

    /// Whether a row of so many cells stops just short of its weight.
    pub(super) fn lacks_only_weight(&self, width: usize) -> bool {
        self.column(Role::Weight) == Some(width) && self.columns.count() == width + 1
    }

    /// Whether the sample has only numbers in the column, besides gaps.
    pub(super) fn has_only_numbers(&self, at: usize) -> bool {
        !self.sample.is_empty()
            && self.sample.iter().all(|row| row.kind(at).is_value() || row.cells.cell(at).is_gap())
    }

    /// The column that holds the weight or the time.
    pub(super) fn column(&self, role: Role) -> Option<usize> {
        self.columns.position(role).map(|at| if self.keys.is_some() { 2 } else { at })
    }

    /// The weight or the time in `cell`; `None` if that is a dict without it.
    #[inline]
    pub(super) fn value<'a>(&self, role: Role, cell: Cell<'a>) -> Option<Cell<'a>> {
        let key =
            self.keys.as_ref().and_then(|keys| keys[usize::from(role == Role::Time)].as_ref());
        match (key, cell) {
            (Some(key), Cell::Text(dict @ [b'{', ..])) => attribute(dict, key).map(Cell::of_text),
            _ => Some(cell),
        }
    }

    /// Whether rows of unequal length lose cells under `columns` that look like more than a
    /// remark or a third cell that was not asked for.
    pub(super) fn drops_cells(&self, columns: &Columns) -> bool {
        let rows = || self.sample.iter();
        let ends = || rows().flat_map(|row| columns.ends().map(|end| row.cells.get(end)));
        let vertices: HashSet<_> = ends().collect();
        let matters = |row: &SampleRow| {
            let mut dropped = columns.count()..row.width();
            dropped.any(|at| {
                vertices.contains(row.cells.get(at)) || (row.width() > 3 && row.kind(at).is_value())
            })
        };
        rows().any(|row| self.is_uneven(&row.cells, columns)) && rows().any(matters)
    }

    /// Whether the row differs in length from the header or else the first row, and one of the two
    /// has cells beyond the columns.
    pub(super) fn is_uneven(&self, row: &Cells, columns: &Columns) -> bool {
        match (&self.header, self.sample.first()) {
            (Some(header), _) if self.separator != BLANKS && row.count() <= header.width() => false,
            (_, Some(SampleRow { cells: first, .. })) => {
                first.slots() != row.slots()
                    && first.count() != row.count()
                    && first.count().max(row.count()) > columns.count()
            }
            _ => false,
        }
    }

    /// Those of the candidates that fit every sampled row, in the form in which to suggest them.
    pub(super) fn fitting(&self, candidates: Vec<Advice>) -> Vec<Advice> {
        let header = self.header.as_ref().map(Header::new);
        let is_graph = !self.purpose.is_stream();
        let (mut fitting, are_many) = (Vec::new(), candidates.len() > 2);
        for advice in candidates {
            let advice = match advice {
                Advice::Columns(columns) if !columns.is_named() => {
                    let is_negative = |row: &SampleRow| {
                        let weight = columns.position(Role::Weight);
                        weight.and_then(|at| row.kind(at).number()).is_some_and(|it| it < 0.0)
                    };
                    let rows = self.sample.iter();
                    let mut rows = rows
                        .filter(|row| Some(&row.cells) != self.header.as_ref().map(|it| &it.cells));
                    if rows.any(|row| !fits(&columns, row) || (is_graph && is_negative(row)))
                        || columns.refuse_op(self.purpose).is_err()
                        || self.drops_cells(&columns)
                    {
                        continue;
                    }
                    Advice::Columns(
                        header.as_ref().map(|it| it.by_name(&columns, are_many)).unwrap_or(columns),
                    )
                }
                Advice::Format(_) if !is_graph => continue,
                other => other,
            };
            if !fitting.contains(&advice) {
                fitting.push(advice);
            }
        }
        fitting
    }

    /// The warning for a doubt, with the options that fit.
    pub(super) fn warning(&self, doubt: Doubt, options: &Options<'_>) -> String {
        options.with_advice(doubt.cause, &self.fitting(doubt.candidates))
    }

    /// The warning for a mild doubt, and the error for any other.
    pub(super) fn settle(&self, doubt: Doubt, options: &Options<'_>) -> Result<String> {
        if doubt.is_mild {
            Ok(self.warning(doubt, options))
        } else {
            Err(self.refuse(doubt, options))
        }
    }

    /// The error for a doubt: its cause, the first row as it was split, and the options that fit.
    #[cold]
    pub(super) fn refuse(&self, doubt: Doubt, options: &Options<'_>) -> Error {
        let mut cause = doubt.cause;
        if let Some(row) = self.sample.first() {
            let cells: Vec<_> = row.cells.iter().take(CELLS_SHOWN).map(quote).collect();
            let more = if row.width() > CELLS_SHOWN { " ..." } else { "" };
            cause += &format!(" (first row: {}{more})", cells.join(" "));
        }
        options.suggest(Error::at(doubt.line, cause), &self.fitting(doubt.candidates))
    }
}

/// Only a live stream may be empty: a file that is has most likely failed to be written.
fn check_without_rows(head: Head<'_>, purpose: Purpose) -> Result<()> {
    let last_line = head.first_line - 1 + head.lines().count() as u64;
    if !head.is_whole_file {
        let cause = "no row ends in the first 4 MiB: the line is too long";
        return Err(Error::at(last_line + 1, cause));
    }
    if purpose != Purpose::Live && head.content().next().is_none() {
        return Err(Error::at(last_line, "the file is empty: it has no edges"));
    }
    Ok(())
}
