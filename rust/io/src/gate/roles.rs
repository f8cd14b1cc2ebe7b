//! From the names of a table's columns, and a sample of its rows, to their roles.

use std::collections::BTreeSet;

use super::Goal;
use super::ends::{Ends, Evidence};
use super::names::{Fit, Name};
use crate::advice::{Advice, Doubt};
use crate::cell::Cell;
use crate::columns::{Columns, Role, is_addition};
use crate::error::{Error, Result, quote};
use crate::text::{Kind, SampleRow, column, counts_rows, decode_cell, is_date_and_clock};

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
    /// The edges of a graph object that lack the weight. Another attribute is only offered as that.
    Object,
    /// Rows of a vertex and its cluster, which take the roles of the two ends.
    Clustering,
}

impl Purpose {
    pub(crate) fn is_stream(self) -> bool {
        matches!(self, Self::Stream | Self::Live)
    }

    pub(super) fn is_in_memory(self) -> bool {
        matches!(self, Self::Frame | Self::Records)
    }
}

/// Pairs of names are looked for among this many columns, which bounds the quadratic search.
pub(crate) const COLUMNS_SEARCHED: usize = 50;
/// No more names are looked at, since a longer row is most likely a line of a matrix.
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
    /// A doubt that falls away if the ends turn out to share their values.
    pub(crate) unless_shared: Option<Doubt>,
    /// The time of day, if it stands apart from the date.
    pub(crate) clock: Option<usize>,
}

impl<'a> Header<'a> {
    pub(crate) fn new(row: &'a SampleRow) -> Self {
        Self::for_goal(row, Goal::Graph)
    }

    pub(crate) fn for_goal(row: &'a SampleRow, goal: Goal) -> Self {
        let mut names: Vec<_> = row.cells.iter().take(MOST_NAMES).map(Name::new).collect();
        // Straight after `s`, `t` is the target and no time.
        let is_pair = |&s: &usize| row.cells.get(s) == b"s" && row.cells.get(s + 1) == b"t";
        if let Some(s) = (0..names.len().saturating_sub(1)).find(is_pair) {
            (names[s], names[s + 1]) = (Name::new(b"u"), Name::new(b"v"));
        }
        // An index of one level without a name only numbers the rows.
        if stored_levels(row) == 1 && row.width() == names.len() {
            names[row.width() - 1] = Name::new(b"");
        }
        let mut best = [Role::U, Role::V, Role::Weight, Role::Time, Role::Op].map(|role| {
            let fits: Vec<Fit> = names.iter().map(|name| name.fit(role)).collect();
            let best = fits.iter().copied().fold(Fit::Possible, Fit::max);
            (0..fits.len()).filter(|&column| fits[column] == best).collect()
        });
        if let Some(at) = names.iter().position(Name::is_capacity).filter(|_| goal.is_network()) {
            names[at] = Name::new(b"weight");
            best[Role::Weight as usize] = vec![at];
        }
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

    pub(crate) fn list(&self, columns: &[usize]) -> String {
        let names = columns.iter().map(|&column| quote(self.row.cells.get(column)));
        names.collect::<Vec<_>>().join(", ")
    }

    /// The column with the time of day, if another that is named as much like a time has the date.
    fn clock(&self, data: &[SampleRow]) -> Option<usize> {
        let &[a, b] = self.best(Role::Time) else { return None };
        [[a, b], [b, a]].into_iter().find(|&pair| is_date_and_clock(data, pair)).map(|pair| pair[1])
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
        // If the columns were given by name, a column called `weight` or `time` would be added.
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

    /// Gives the columns their roles. The last `levels` are an index. That is there for other reasons
    /// too, so it is dropped from the header unless it gets a role.
    pub(crate) fn choose(
        &mut self,
        data: &[SampleRow],
        is_whole: bool,
        levels: usize,
        purpose: Purpose,
        given: Option<&Columns>,
    ) -> Result<Choice> {
        let choice = self.choose_among_all(data, is_whole, purpose, given)?;
        let levels = levels.max(stored_levels(self.row));
        let width = self.names.len().saturating_sub(levels);
        // A lone level that is only guessed to be an end more likely numbers the rows.
        let is_guess = levels == 1 && width > 1 && choice.doubts.iter().any(|it| !it.is_mild);
        let has_role = |role| choice.columns.position(role).is_some_and(|at| at >= width);
        let is_used = (!is_guess && (has_role(Role::U) || has_role(Role::V)))
            || has_role(Role::Weight)
            || (purpose.is_stream() && (has_role(Role::Time) || has_role(Role::Op)));
        let is_asked = given.is_some_and(Columns::has_ends) && choice.columns.count() > width;
        if levels == 0 || is_used || is_asked {
            return Ok(choice);
        }
        self.names.truncate(width);
        self.best.iter_mut().for_each(|columns| columns.retain(|&at| at < width));
        self.choose_among_all(data, is_whole, purpose, given)
    }

    /// Columns that are `given` by position are taken as they are. If the ends are given by name, only
    /// a column that is called just `weight`, `time` or the like is added. Otherwise the header decides
    /// whatever is not given.
    fn choose_among_all(
        &self,
        data: &[SampleRow],
        is_whole: bool,
        purpose: Purpose,
        given: Option<&Columns>,
    ) -> Result<Choice> {
        let columns = match given {
            Some(given) if given.is_named() => self.resolve(given)?,
            _ => given.cloned().unwrap_or_else(|| Columns::new(&[])),
        };
        let has_ends = columns.position(Role::U).is_some();
        let is_said = |role| given.is_some_and(|given| given.names().iter().any(|it| it.0 == role));
        let is_open = given.is_none_or(Columns::is_named);
        let clock = self.clock(data).filter(|_| is_open && !is_said(Role::Time));
        let choice =
            Choice { columns: columns.clone(), doubts: Vec::new(), unless_shared: None, clock };
        if has_ends && (purpose == Purpose::Clustering || !is_open) {
            return Ok(choice);
        }
        let mut chooser = Chooser { header: self, data, is_whole, purpose, choice };
        let ends = if has_ends { Ends::sure(columns.ends()) } else { chooser.ends()? };
        chooser.choice.columns = columns.with_ends(ends.pairs[0]);
        if purpose == Purpose::Clustering {
            return Ok(chooser.choice);
        }
        // Roles are settled first, so that a doubt lists only the columns that are left.
        let needs_column =
            |&role: &Role| !is_said(role) && (!has_ends || self.leaves_out(role, &columns));
        let roles = OTHER_ROLES.into_iter().filter(needs_column);
        let roles: Vec<_> = roles.collect();
        roles.iter().for_each(|&role| chooser.settle(role));
        chooser.doubt_ends(&ends);
        roles.into_iter().for_each(|role| chooser.doubt(role));
        Ok(chooser.choice)
    }
}

/// How many of the last columns are levels of pandas' index that were stored without a name.
fn stored_levels(row: &SampleRow) -> usize {
    let is_level = |&at: &usize| row.cells.get(at).starts_with(b"__index_level_");
    (0..row.width()).rev().take_while(is_level).count()
}

pub(super) struct Chooser<'a> {
    pub(super) header: &'a Header<'a>,
    pub(super) data: &'a [SampleRow],
    /// Whether `data` has all the rows.
    pub(super) is_whole: bool,
    pub(super) purpose: Purpose,
    choice: Choice,
}

impl Chooser<'_> {
    pub(super) fn unused(&self) -> impl Iterator<Item = usize> {
        (0..self.header.names.len()).filter(|&at| self.choice.columns.role(at) == Role::Skip)
    }

    /// Whether most of the column passes, so that a few gaps do not hide what it holds.
    fn mostly(&self, column: usize, test: fn(Kind) -> bool) -> bool {
        2 * self.data.iter().filter(|row| test(row.kind(column))).count() > self.data.len()
    }

    pub(super) fn is_numeric(&self, column: usize) -> bool {
        self.mostly(column, |kind| kind.number().is_some())
    }

    /// Whether most of its cells that are no gaps are numbers, or it has shown only gaps so far.
    fn could_be_numbers(&self, at: usize) -> bool {
        let filled = self.data.iter().filter(|row| !Cell::Text(row.cells.get(at)).is_gap());
        let numbers = filled.clone().filter(|row| row.kind(at).number().is_some()).count();
        match filled.count() {
            0 => self.data.is_empty() || !self.is_whole,
            count => 2 * numbers > count,
        }
    }

    /// The unused columns whose names give them the role.
    fn named(&self, role: Role) -> Vec<usize> {
        let suits = |&at: &usize| match (role, self.header.names[at].fit(role), self.purpose) {
            (Role::Op, fit, purpose) => fit == Fit::Usual && purpose.is_stream() && self.marks(at),
            (Role::Weight, Fit::Possible, Purpose::Frame) => false,
            (Role::Weight, fit, Purpose::Frame | Purpose::Attributes) => {
                fit == Fit::Exact || self.could_be_numbers(at)
            }
            _ => true,
        };
        let named = self.unused().filter(|at| self.header.best(role).contains(at)).filter(suits);
        let mut named: Vec<_> = named.collect();
        // A time of day only adds to a column of dates.
        if role == Role::Time && named.len() == 2 && self.header.clock(self.data).is_some() {
            named.retain(|&at| Some(at) != self.header.clock(self.data));
        }
        named
    }

    fn marks(&self, at: usize) -> bool {
        column(self.data, at).all(|cell| is_addition(cell).is_some())
    }

    /// Gives the role to its column, if the names single one out.
    fn settle(&mut self, role: Role) {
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
            _ if self.purpose == Purpose::Object && role == Role::Weight => None,
            [column] => Some(column),
            // A graph has no use for its times, so any will do.
            [column, ..] if role == Role::Time && !self.purpose.is_stream() => Some(column),
            [] => left_over.filter(|_| role == Role::Weight && is_three),
            _ => None,
        };
        if let Some(column) = column {
            self.choice.columns = self.choice.columns.with(role, column);
        }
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
            (_, Purpose::Attributes | Purpose::Object) => false,
            // 0 and 1, like true and false, may be any flag.
            (Role::Op, _) if name.fit(role) != Fit::None => has_both(),
            (Role::Op, _) => {
                let is_flag = column(self.data, at).any(|cell| cell.eq_ignore_ascii_case(b"true"));
                has_both() && !self.is_numeric(at) && !is_flag
            }
            (Role::Time, purpose) => {
                purpose.is_stream() && !name.is_bookkeeping() && self.mostly(at, Kind::is_value)
            }
            // Streams often have other numbers, so only a column of +1 and -1 is a likely weight.
            (_, purpose) if purpose.is_stream() => {
                !is_other && has(b"-1") && !has(b"0") && self.is_numeric(at) && self.marks(at)
            }
            (_, Purpose::Frame) if name.fit(role) >= Fit::Usual => true,
            _ => !is_other && self.is_numeric(at),
        }
    }

    /// Raises the doubt about the ends, if there is one.
    fn doubt_ends(&mut self, Ends { pairs, evidence }: &Ends) {
        let (header, columns) = (self.header, &self.choice.columns);
        let offer = |&ends: &[usize; 2]| columns.with_ends(ends);
        let named = Vec::from_iter(BTreeSet::from_iter(pairs.concat()));
        let cause = match pairs.len() {
            1 => "the header does not name two columns of vertices".into(),
            _ => format!("it is unclear which two of {} are the ends", header.list(&named)),
        };
        let doubt =
            Doubt::new(header.row.line, &cause).or(pairs.iter().map(offer).map(Advice::Columns));
        match evidence {
            Evidence::Enough => {}
            Evidence::Unconfirmed => {
                let cause = format!("{cause}, and {} were taken", header.list(&pairs[0]));
                let by_name = pairs.iter().rev().map(|ends| header.by_name(&offer(ends), true));
                self.choice
                    .doubts
                    .push(Doubt::new(doubt.line, cause).or(by_name.map(Advice::Columns)).mild());
            }
            Evidence::Pending => self.choice.unless_shared = Some(doubt),
            Evidence::Lacking => self.choice.doubts.push(doubt),
        }
    }

    /// Raises a doubt if unused columns could have the role. It is mild if the weight was taken for a
    /// name such as `frequency`, and there is none if a column has the role's own name.
    fn doubt(&mut self, role: Role) {
        let (header, columns) = (self.header, &self.choice.columns);
        let taken = columns.position(role);
        let is_weak =
            |at: usize| role == Role::Weight && header.names[at].fit(role) == Fit::Possible;
        if taken.is_some_and(|at| !is_weak(at) || self.purpose == Purpose::Records) {
            return;
        }
        let mut found = self.named(role);
        if found.is_empty() {
            found.extend(self.unused().filter(|&at| self.could_hold(role, at)));
        }
        let subject = match found.len() {
            0 => return,
            1 => "the column",
            _ => "each of the columns",
        };
        let claim = match (role, taken) {
            (Role::Op, _) => {
                "says which rows remove an edge, as a negative weight does in a stream".into()
            }
            (_, Some(at)) => {
                format!("could hold the weights, which were taken from {}", header.list(&[at]))
            }
            _ => format!("could be the {}", role.name()),
        };
        let with = |at: Option<usize>| match (role, self.purpose) {
            (Role::Weight, Purpose::Frame | Purpose::Object) => {
                Advice::Weights(at.map(|at| header.text(at)))
            }
            _ => Advice::Columns(
                at.map_or_else(|| columns.without(role), |at| columns.with(role, at)),
            ),
        };
        let doubt =
            Doubt::new(header.row.line, format!("{subject} {} {claim}", header.list(&found)));
        let doubt = doubt.or(taken.into_iter().chain(found).map(Some).chain([None]).map(with));
        self.choice.doubts.push(doubt.mild_unless(taken.is_none()));
    }
}
