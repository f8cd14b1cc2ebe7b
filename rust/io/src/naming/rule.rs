//! From the names of a table's columns, and a sample of its rows, to their roles.

use super::names::{Fit, Name};
use crate::advice::{Advice, Doubt};
use crate::columns::{Columns, Role, is_addition};
use crate::error::{Error, Result, quote};
use crate::text::{Kind, SampleRow, column, counts_rows, decode_cell, share_values};

/// What a table is read for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// A graph file.
    Graph,
    /// A whole stream.
    Stream,
    /// A stream that is answered row by row.
    Live,
    /// A data frame. Only a column that is called a weight is one without being asked for.
    Frame,
    /// Rows `(u, v, weight)` with named fields. Of three, the one left over is the weight.
    Records,
    /// The edges of GraphML and its kin. Attributes of unknown names are no reason for doubt.
    Attributes,
}

impl Purpose {
    pub(crate) fn is_stream(self) -> bool {
        matches!(self, Self::Stream | Self::Live)
    }

    fn is_in_memory(self) -> bool {
        matches!(self, Self::Frame | Self::Records)
    }
}

/// Pairs of names are looked for among this many columns, which bounds the quadratic search.
pub(crate) const COLUMNS_SEARCHED: usize = 50;
/// No more names are looked at: a row that is longer is a line of a matrix.
const MOST_NAMES: usize = 1000;
/// So many columns are named in a note on those that were ignored.
const IGNORED_SHOWN: usize = 4;

/// The roles beside the ends, in the order in which they get their columns.
const OTHER_ROLES: [Role; 3] = [Role::Op, Role::Weight, Role::Time];

/// A row of names.
pub(crate) struct Header<'a> {
    pub(crate) row: &'a SampleRow,
    pub(crate) names: Vec<Name>,
    /// For each role but `Skip`, the columns that fit it best.
    best: [Vec<usize>; 5],
}

/// The columns to read, and the doubts about them.
pub(crate) struct Choice {
    pub(crate) columns: Columns,
    pub(crate) doubts: Vec<Doubt>,
}

impl<'a> Header<'a> {
    pub(crate) fn new(row: &'a SampleRow) -> Self {
        let mut names: Vec<_> = row.cells.iter().take(MOST_NAMES).map(Name::new).collect();
        // Straight after `s`, `t` is the target and no time.
        let is_pair = |&s: &usize| row.cells.get(s) == b"s" && row.cells.get(s + 1) == b"t";
        if let Some(s) = (0..names.len().saturating_sub(1)).find(is_pair) {
            (names[s], names[s + 1]) = (Name::new(b"u"), Name::new(b"v"));
        }
        let best = [Role::U, Role::V, Role::Weight, Role::Time, Role::Op].map(|role| {
            let fits: Vec<Fit> = names.iter().map(|name| name.fit(role)).collect();
            let best = fits.iter().copied().fold(Fit::Possible, Fit::max);
            (0..fits.len()).filter(|&column| fits[column] == best).collect()
        });
        Self { row, names, best }
    }

    pub(crate) fn best(&self, role: Role) -> &[usize] {
        &self.best[role as usize]
    }

    fn text(&self, column: usize) -> String {
        let cell = self.row.cells.get(column);
        decode_cell(cell).unwrap_or_else(|| String::from_utf8_lossy(cell)).into_owned()
    }

    /// The columns of this name: of just this spelling if there is one, or else in any case.
    fn find(&self, name: &str) -> Vec<usize> {
        let columns = 0..self.row.width();
        let exact: Vec<_> = columns.clone().filter(|&column| self.text(column) == name).collect();
        // A header may stand in a comment, whose mark is not kept.
        let loose = name.trim_start_matches(['#', '%', ' ']).to_lowercase();
        let is_alike = |&column: &usize| self.text(column).to_lowercase() == loose;
        if exact.is_empty() { columns.filter(is_alike).collect() } else { exact }
    }

    pub(crate) fn has_all(&self, given: &Columns) -> bool {
        given.names().iter().all(|(_, name)| name.is_empty() || !self.find(name).is_empty())
    }

    /// `source` and `target`, or `from` and `to`.
    pub(crate) fn usual_ends(&self) -> Option<[usize; 2]> {
        let first = |name| self.find(name).first().copied();
        let pairs = [["source", "target"], ["from", "to"]].into_iter();
        pairs.filter_map(|[u, v]| Some([first(u)?, first(v)?])).next()
    }

    pub(crate) fn named_ends(&self) -> Option<[usize; 2]> {
        let first = |role| self.best(role).first().copied();
        self.usual_ends().or(first(Role::U).zip(first(Role::V)).map(Into::into))
    }

    pub(crate) fn paired_ends(&self) -> Option<[usize; 2]> {
        let columns = 0..self.names.len().min(COLUMNS_SEARCHED);
        let mut pairs = columns.clone().flat_map(|u| columns.clone().map(move |v| [u, v]));
        pairs.find(|&[u, v]| self.names[u].pairs_with(&self.names[v]))
    }

    /// Whether the names only number the columns, as those of a frame made from an array do.
    pub(crate) fn is_nameless(&self) -> bool {
        let names = || self.names.iter().skip_while(|name| name.is_blank());
        let counts_from = |first| (first..).zip(names()).all(|(at, name)| name.is_place(at));
        counts_from(0) || counts_from(1)
    }

    fn list(&self, columns: &[usize]) -> String {
        let names = columns.iter().map(|&column| quote(self.row.cells.get(column)));
        names.collect::<Vec<_>>().join(", ")
    }

    /// A note on the columns that have no role.
    pub(crate) fn ignored(&self, columns: &Columns) -> Option<String> {
        let is_unused = |&at: &usize| columns.role(at) == Role::Skip && !self.names[at].is_blank();
        let unused: Vec<_> = (0..self.names.len()).filter(is_unused).collect();
        let shown = &unused[..unused.len().min(IGNORED_SHOWN)];
        let more = if unused.len() > shown.len() { " and more" } else { "" };
        (!shown.is_empty()).then(|| format!("ignored {}{more}", self.list(shown)))
    }

    /// The same columns by their names, where that is plainer and can be typed.
    pub(crate) fn by_name(&self, columns: &Columns, is_one_of_many: bool) -> Columns {
        let used = (0..columns.count()).filter(|&column| columns.role(column) != Role::Skip);
        let mut names: Vec<_> = used.map(|at| (columns.role(at), self.text(at))).collect();
        names.sort_by_key(|&(role, _)| role as usize);
        let is_plain = |(_, name): &(Role, String)| {
            !name.is_empty()
                && name.chars().all(|c| c.is_alphanumeric() || c == '_')
                && self.find(name).len() == 1
        };
        let is_better =
            (is_one_of_many || names.len() < columns.count()) && names.iter().all(is_plain);
        // Given by name, they would take such a column in.
        let drops_one = OTHER_ROLES.iter().any(|&role| self.leaves_out(role, columns));
        if is_better && !drops_one { Columns::named(names) } else { columns.clone() }
    }

    /// The places of the columns that are given by name.
    fn resolve(&self, given: &Columns) -> Result<Columns> {
        let mut columns = Columns::new(&[]);
        for (role, name) in given.names().iter().filter(|(_, name)| !name.is_empty()) {
            let fault = match self.find(name)[..] {
                [column] if columns.role(column) == Role::Skip => {
                    columns = columns.with(*role, column);
                    continue;
                }
                [_] => "two roles for the column",
                [] => "no column",
                _ => "more than one column",
            };
            let all: Vec<_> = (0..self.names.len().min(COLUMNS_SEARCHED)).collect();
            let (name, all) = (quote(name), self.list(&all));
            return Err(Error::at(self.row.line, format!("there is {fault} {name} among {all}")));
        }
        Ok(columns)
    }

    /// Whether a column that has no role yet is called just what the role is, as `weight` or `time`.
    fn leaves_out(&self, role: Role, columns: &Columns) -> bool {
        let is_called_so =
            |&at: &usize| columns.role(at) == Role::Skip && self.names[at].fit(role) >= Fit::Usual;
        columns.position(role).is_none() && self.best(role).iter().any(is_called_so)
    }

    /// `given` decides first, and by position it says all. If it names the ends, only the plainest
    /// names add to it. Otherwise the names decide the rest.
    pub(crate) fn choose(
        &self,
        data: &[SampleRow],
        purpose: Purpose,
        given: Option<&Columns>,
    ) -> Result<Choice> {
        let columns = match given {
            Some(given) if given.is_named() => self.resolve(given)?,
            _ => given.cloned().unwrap_or_else(|| Columns::new(&[])),
        };
        let has_ends = columns.position(Role::U).is_some();
        let choice = Choice { columns: columns.clone(), doubts: Vec::new() };
        if has_ends && !given.is_some_and(Columns::is_named) {
            return Ok(choice);
        }
        let mut chooser = Chooser { header: self, data, purpose, choice };
        let (ends, doubt) = if has_ends { (columns.ends(), None) } else { chooser.ends()? };
        chooser.choice.columns = columns.with_ends(ends);
        let is_said = |role| given.is_some_and(|given| given.names().iter().any(|it| it.0 == role));
        // A role is only in doubt once those that the names settle have their columns.
        let is_open =
            |&role: &Role| !is_said(role) && (!has_ends || self.leaves_out(role, &columns));
        let roles = OTHER_ROLES.into_iter().filter(is_open);
        let open: Vec<_> = roles.filter(|&role| !chooser.settle(role)).collect();
        if let Some((cause, pairs)) = doubt {
            let columns = &chooser.choice.columns;
            let candidates = pairs.into_iter().map(|ends| Advice::Columns(columns.with_ends(ends)));
            let doubt = Doubt::new(self.row.line, cause).or(candidates);
            chooser.choice.doubts.push(doubt);
        }
        open.into_iter().for_each(|role| chooser.doubt(role));
        Ok(chooser.choice)
    }
}

struct Chooser<'a> {
    header: &'a Header<'a>,
    data: &'a [SampleRow],
    purpose: Purpose,
    choice: Choice,
}

/// Why the ends are in doubt, and the pairs of columns that could be meant.
type EndsInDoubt = Option<(String, Vec<[usize; 2]>)>;

impl Chooser<'_> {
    fn unused(&self) -> impl Iterator<Item = usize> {
        (0..self.header.names.len()).filter(|&at| self.choice.columns.role(at) == Role::Skip)
    }

    /// Whether most of the column passes, so that a few gaps do not hide what it holds.
    fn mostly(&self, column: usize, test: fn(Kind) -> bool) -> bool {
        2 * self.data.iter().filter(|row| test(row.kind(column))).count() > self.data.len()
    }

    fn is_numeric(&self, column: usize) -> bool {
        self.mostly(column, |kind| kind.number().is_some())
    }

    fn ends(&self) -> Result<([usize; 2], EndsInDoubt)> {
        let Self { header, data, .. } = *self;
        let names = &header.names;
        let is_measure =
            |at| [Role::Weight, Role::Time].iter().any(|&r| header.best(r).contains(&at));
        let free: Vec<_> =
            self.unused().filter(|&at| !is_measure(at) && !names[at].is_blank()).collect();
        // Dates, and a column with nothing in it, are vertices only for want of others.
        let is_all = |at, kind| !data.is_empty() && data.iter().all(|row| row.kind(at) == kind);
        let is_likely = |at: &usize| !is_all(*at, Kind::Date) && !is_all(*at, Kind::Empty);
        let likely: Vec<_> = free.iter().copied().filter(is_likely).collect();
        let free = if likely.len() < 2 { free } else { likely };
        let share = |pair| share_values(data, pair);
        let either = |first: [usize; 2], second: [usize; 2]| {
            let [a, b] = [first, second].map(|pair| header.list(&pair));
            Ok((first, Some((format!("the ends could be {a} or else {b}"), vec![first, second]))))
        };
        let is_unused = |pair: &[usize; 2]| pair.iter().all(|&at| self.unused().any(|it| it == at));
        let known = header.named_ends().or_else(|| header.paired_ends()).filter(is_unused);
        let is_plain = |at: usize| {
            let is_end = [Role::U, Role::V].iter().any(|&role| names[at].fit(role) != Fit::None);
            !is_end && !names[at].is_bookkeeping()
        };
        // With nothing else to go by, the ends come first.
        let mut first = self.unused().filter(|&at| names[at].fit(Role::Weight) != Fit::Exact);
        let first = first.next().zip(first.next()).map(<[usize; 2]>::from);
        match (known, &free[..]) {
            // As in `home,away,score1,score2`.
            (Some([u, v]), &[a, b, ..])
                if b < u.min(v)
                    && header.usual_ends().is_none()
                    && is_plain(a)
                    && is_plain(b)
                    && share([a, b]) =>
            {
                either([a, b], [u, v])
            }
            (Some(ends), _) if ends[0] != ends[1] => Ok((ends, None)),
            (_, &[a, b, ..]) if self.purpose == Purpose::Records && names.len() == 3 => {
                Ok(([a, b], None))
            }
            (_, &[a, b, c, ..]) if share([b, c]) && counts_rows(data, a) && !share([a, b]) => {
                either([b, c], [a, b])
            }
            (_, &[a, b, c, ..]) if names[a].is_row_number() => {
                if share([b, c]) {
                    either([b, c], [a, b])
                } else {
                    either([a, b], [b, c])
                }
            }
            (_, &[a, b, c, ..]) if counts_rows(data, a) && share([b, c]) => either([a, b], [b, c]),
            (_, &[a, b, _, ..]) if header.best(Role::U).len() + header.best(Role::V).len() == 1 => {
                let free = &free[..free.len().min(COLUMNS_SEARCHED)];
                let pairs = free.iter().flat_map(|&u| free.iter().map(move |&v| [u, v]));
                let mut pairs: Vec<_> = pairs.filter(|&[u, v]| u < v && share([u, v])).collect();
                pairs.extend(pairs.is_empty().then_some([a, b]));
                Ok(([a, b], Some(("the header names only one end of the edges".into(), pairs))))
            }
            // A frame's first two columns are passed over only for a pair that looks the part.
            (_, &[a, b, ..]) => match first.filter(|&first| first != [a, b] && !share([a, b])) {
                Some(first) if self.purpose.is_in_memory() && !names[first[0]].is_blank() => {
                    either([a, b], first)
                }
                _ => Ok(([a, b], None)),
            },
            _ => {
                let cause = "the header does not name two columns of vertices";
                let ends = first.ok_or_else(|| Error::at(header.row.line, cause))?;
                let is_forced = self.purpose.is_in_memory() && names.len() == 2;
                Ok((ends, (!is_forced).then(|| (cause.into(), vec![ends]))))
            }
        }
    }

    /// The unused columns whose names give them the role.
    fn named(&self, role: Role) -> Vec<usize> {
        let suits = |&at: &usize| match (role, self.header.names[at].fit(role), self.purpose) {
            (Role::Op, fit, purpose) => fit == Fit::Usual && purpose.is_stream() && self.marks(at),
            (Role::Weight, Fit::Possible, Purpose::Frame) => false,
            (Role::Weight, fit, Purpose::Frame | Purpose::Attributes) => {
                fit == Fit::Exact || self.data.is_empty() || self.is_numeric(at)
            }
            _ => true,
        };
        self.unused().filter(|at| self.header.best(role).contains(at)).filter(suits).collect()
    }

    fn marks(&self, at: usize) -> bool {
        column(self.data, at).all(|cell| is_addition(cell).is_some())
    }

    /// Gives the role to its column, if the names single one out.
    fn settle(&mut self, role: Role) -> bool {
        let names = &self.header.names;
        // The third of three is the weight of a record, and of a table without names.
        let is_left_over = |&at: &usize| match self.purpose {
            Purpose::Records => names[at].fit(Role::Time) < Fit::Usual,
            purpose => self.header.is_nameless() && !purpose.is_stream() && self.is_numeric(at),
        };
        let left_over = self.unused().filter(|&at| at == 2 || !names[at].is_bookkeeping());
        let left_over = left_over.filter(is_left_over).last();
        let is_three = names.len() == 3 || (names.len() == 4 && names[0].is_blank());
        let column = match self.named(role)[..] {
            [column] => Some(column),
            // A graph has no use for its times, so any will do.
            [column, ..] if role == Role::Time && !self.purpose.is_stream() => Some(column),
            [] => left_over.filter(|_| role == Role::Weight && is_three),
            _ => None,
        };
        if let Some(column) = column {
            self.choice.columns = self.choice.columns.with(role, column);
        }
        column.is_some()
    }

    /// Whether it would be wrong to pass over this column in silence, whatever its name.
    fn could_hold(&self, role: Role, at: usize) -> bool {
        let name = &self.header.names[at];
        let has = |mark: &[u8]| column(self.data, at).any(|cell| cell == mark);
        let has_both = || {
            let marks = || column(self.data, at).filter_map(is_addition);
            self.marks(at) && marks().any(|adds| adds) && marks().any(|adds| !adds)
        };
        let is_row_number = at == 0 && counts_rows(self.data, at);
        let is_other = is_row_number || name.is_bookkeeping() || name.fit(Role::Time) != Fit::None;
        match (role, self.purpose) {
            (_, Purpose::Attributes) => false,
            // 0 and 1, like true and false, may be any flag.
            (Role::Op, _) if name.fit(role) != Fit::None => has_both(),
            (Role::Op, _) => {
                let is_flag = column(self.data, at).any(|cell| cell.eq_ignore_ascii_case(b"true"));
                has_both() && !self.is_numeric(at) && !is_flag
            }
            (Role::Time, purpose) => {
                purpose.is_stream() && !name.is_bookkeeping() && self.mostly(at, Kind::is_value)
            }
            // Streams often carry other numbers, so only signs are sure enough.
            (_, purpose) if purpose.is_stream() => {
                !is_other && has(b"-1") && !has(b"0") && self.is_numeric(at) && self.marks(at)
            }
            _ => !is_other && self.is_numeric(at),
        }
    }

    /// Raises a doubt if some columns could have the role that none has been given.
    fn doubt(&mut self, role: Role) {
        let (header, columns) = (self.header, &self.choice.columns);
        let mut found = self.named(role);
        if found.is_empty() {
            found.extend(self.unused().filter(|&at| self.could_hold(role, at)));
        }
        let subject = match found.len() {
            0 => return,
            1 => "the column",
            _ => "each of the columns",
        };
        let claim = match role {
            Role::Op => {
                "says which rows remove an edge, as a negative weight does in a stream".into()
            }
            _ => format!("could be the {}", role.name()),
        };
        let with = |at: Option<usize>| match (role, self.purpose) {
            (Role::Weight, Purpose::Frame) => Advice::Weights(at.map(|at| header.text(at))),
            _ => Advice::Columns(at.map_or_else(|| columns.clone(), |at| columns.with(role, at))),
        };
        let doubt =
            Doubt::new(header.row.line, format!("{subject} {} {claim}", header.list(&found)));
        let doubt = doubt.or(found.into_iter().map(Some).chain([None]).map(with));
        self.choice.doubts.push(doubt);
    }
}
