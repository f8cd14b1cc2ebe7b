//! Finding the header, if there is one, and reading the columns off it.

use super::Purpose;
use super::cells::BLANKS;
use super::columns::{Columns, Role};
use super::names::Name;
use super::sample::{Kind, Sample, SampleRow};
use crate::error::quote;
use crate::{Error, Number, Result};

/// Titles and export details above a header are looked through for this many rows.
const MAX_TITLE_ROWS: usize = 30;

pub(super) struct Header<'a> {
    pub(super) row: &'a SampleRow,
    names: Vec<Name>,
    /// For each role but `Skip`, the columns that fit it best.
    best: [Vec<usize>; 4],
}

/// The header, and the rows of data. What stands above both is a title.
pub(super) fn find(sample: &Sample) -> (Option<Header<'_>>, &[SampleRow]) {
    let rows = &sample.rows[..];
    if sample.separator != BLANKS && has_numbered_columns(rows) {
        return (None, &rows[1..]);
    }
    let width = rows.last().map_or(0, SampleRow::width);
    let is_data =
        |row: &SampleRow| row.width() == width && row.kind(0).is_value() && row.kind(1).is_value();
    let candidates =
        rows.iter().enumerate().take(MAX_TITLE_ROWS).take_while(|(_, row)| !is_data(row));
    let candidates = candidates.filter(|(_, row)| !row.has_values() && row.width() > 1);
    let candidates: Vec<_> = candidates.map(|(index, row)| (index, Header::new(row))).collect();

    // A header shows in its words, or else in being text above a column of numbers.
    let mut by_words = candidates.iter().filter(|(index, header)| {
        let (above, below) = (&rows[..*index], &rows[index + 1..]);
        let follows_title = above.iter().all(|row| row.width() != header.row.width());
        header.has_usual_words(below, follows_title)
    });
    // A title may use such words too, but is seldom as wide as the rows.
    let is_as_wide = |(index, header): &&(usize, Header<'_>)| {
        rows.get(index + 1).is_some_and(|next| next.width() == header.row.width())
    };
    let by_words = by_words.clone().find(is_as_wide).or_else(|| by_words.next_back());
    let by_kind = || {
        let mut on_top = candidates.iter().rev().filter(|(index, header)| {
            rows[..*index].iter().all(|row| !row.has_values() || row.width() != header.row.width())
        });
        on_top.find(|(index, header)| header.tops_values(&rows[..*index], &rows[index + 1..]))
    };
    if let Some(&(index, _)) = by_words.or_else(by_kind) {
        return (Some(Header::new(&rows[index])), &rows[index + 1..]);
    }

    let is_title = |row: &&SampleRow| {
        !row.has_values() && row.width() != width && rows.last().is_some_and(SampleRow::has_values)
    };
    let titles = rows.iter().take(MAX_TITLE_ROWS).take_while(is_title).count();
    // A lone title cannot be a row that lacks a weight.
    let titles = if rows[..titles].iter().any(|row| row.width() == 2) { 0 } else { titles };
    let data = &rows[titles..];
    let comments = sample.comments.iter().rev().filter(|row| !row.has_values());
    let comments =
        comments.filter(|row| data.first().is_some_and(|first| first.width() == row.width()));
    let mut comments = comments.map(Header::new);
    (comments.find(Header::is_names_only), data)
}

/// Whether `0,1` or `0,1,2` stands above names, as pandas writes it for columns that have none.
fn has_numbered_columns(rows: &[SampleRow]) -> bool {
    let [first, below @ ..] = rows else { return false };
    let is_named = |row: &SampleRow| row.kind(0) == Kind::Text && row.kind(1) == Kind::Text;
    first.cells.iter().enumerate().all(|(column, cell)| cell == column.to_string().as_bytes())
        && below.first().is_some_and(|second| second.width() == first.width())
        && below.iter().all(is_named)
}

impl<'a> Header<'a> {
    fn new(row: &'a SampleRow) -> Self {
        let names: Vec<_> = row.cells.iter().take(1000).map(Name::new).collect();
        let best = [Role::U, Role::V, Role::Weight, Role::Time].map(|role| {
            let fits: Vec<u8> = names.iter().map(|name| name.fit(role)).collect();
            let best = fits.iter().copied().max().unwrap_or(0).max(1);
            (0..fits.len()).filter(|&column| fits[column] == best).collect()
        });
        Self { row, names, best }
    }

    fn best(&self, role: Role) -> &[usize] {
        &self.best[role as usize]
    }

    fn named_ends(&self) -> Option<[usize; 2]> {
        Some([*self.best(Role::U).first()?, *self.best(Role::V).first()?])
    }

    fn paired_ends(&self) -> Option<[usize; 2]> {
        let columns = 0..self.names.len().min(50);
        let mut pairs = columns.clone().flat_map(|u| columns.clone().map(move |v| [u, v]));
        pairs.find(|&[u, v]| self.names[u].pairs_with(&self.names[v]))
    }

    /// Tells a header in a comment from a sentence that happens to have as many words.
    fn is_names_only(&self) -> bool {
        let has_role = |role| !self.best(role).is_empty();
        let known = 2 + usize::from(has_role(Role::Weight)) + usize::from(has_role(Role::Time));
        let ends = self.named_ends().or_else(|| self.paired_ends());
        ends.is_some_and(|ends| ends == [0, 1] || known > 2)
    }

    /// Whether the name in this column comes back as a vertex, or has a sibling that does.
    fn recurs(
        &self,
        ends: [usize; 2],
        below: &[SampleRow],
        same: impl Fn(usize, &[u8]) -> bool,
    ) -> bool {
        let mut others = below.iter().filter(|row| row.cells != self.row.cells);
        others.any(|row| {
            ends.iter().any(|&end| ends.iter().any(|&name| same(name, row.cells.get(end))))
        })
    }

    fn has_usual_words(&self, below: &[SampleRow], follows_title: bool) -> bool {
        let is_equal = |name: usize, cell: &[u8]| self.row.cells.get(name) == cell;
        let is_sibling = |name: usize, cell: &[u8]| self.names[name].resembles(&Name::new(cell));
        let names_more = [Role::Weight, Role::Time].iter().any(|&role| !self.best(role).is_empty());
        if let Some(ends) = self.named_ends() {
            let is_usual = ends.map(|end| self.row.cells.get(end).to_ascii_lowercase());
            let is_usual = follows_title
                && (is_usual == [b"source", b"target"] || is_usual == [&b"from"[..], b"to"]);
            names_more || is_usual || !self.recurs(ends, below, is_equal)
        } else if let Some(ends) = self.paired_ends() {
            // A lone `a b` is an edge, where a lone `node1 node2` is not.
            let first = self.row.cells.get(ends[0]).to_ascii_lowercase();
            let is_telling = self.names[ends[0]].has_generic_word()
                || first == b"u"
                || self.row.cells.get(ends[0]) == b"V1";
            let is_numbered =
                below.iter().all(|row| ends.iter().all(|&end| row.kind(end).is_value()));
            follows_title
                && (names_more
                    || (is_numbered && !below.is_empty())
                    || (is_telling && !self.recurs(ends, below, is_sibling)))
        } else {
            follows_title
                && self.names.iter().take(2).all(Name::is_generic)
                && !below.is_empty()
                && !self.recurs([0, 1], below, is_equal)
        }
    }

    fn tops_values(&self, above: &[SampleRow], below: &[SampleRow]) -> bool {
        let is_equal = |name: usize, cell: &[u8]| self.row.cells.get(name) == cell;
        let rows = || below.iter().filter(|row| row.cells != self.row.cells);
        let is_values = |column: usize| {
            let values = rows().filter(|row| row.kind(column).is_value()).count();
            self.row.kind(column) == Kind::Text && values > 0 && 10 * values >= 9 * rows().count()
        };
        let fits = below
            .first()
            .is_some_and(|first| first.has_values() && first.width() <= self.row.width() + 1);
        // Several rows of names that are followed by rows of numbers are all data.
        let is_alone = above.iter().filter(|row| row.width() == self.row.width()).count() == 0
            || self.row.width() > 2;
        fits && is_alone
            && (0..self.row.width().min(50)).any(is_values)
            && !self.recurs([0, 1], below, is_equal)
    }

    fn name(&self, column: usize) -> String {
        quote(self.row.cells.get(column))
    }

    pub(super) fn columns(
        &self,
        data: &[SampleRow],
        purpose: Purpose,
        notes: &mut Vec<String>,
    ) -> Result<Columns> {
        let refuse = |cause: String| Err(Error::at(self.row.line, cause));
        let (weights, times) = (self.best(Role::Weight), self.best(Role::Time));
        let is_free = |column: &usize| {
            !weights.contains(column)
                && !times.contains(column)
                && self.row.kind(*column) != Kind::Empty
        };
        let mut free = (0..self.names.len()).filter(is_free);
        let known_ends = self.named_ends().or_else(|| self.paired_ends());
        let lone_end =
            self.best(Role::U).len() + self.best(Role::V).len() == 1 && free.clone().count() > 2;
        let ends = known_ends.or_else(|| Some([free.next()?, free.next()?]));
        let Some([u, v]) = ends.filter(|[u, v]| u != v && (known_ends.is_some() || !lone_end))
        else {
            return refuse(r#"the header does not name two columns of vertices; give them in order, as in columns="u,v,weight,time""#.into());
        };
        let mut columns = Columns::new(&[]).with(Role::U, u).with(Role::V, v);
        let wants_time = purpose != Purpose::Graph;
        for (role, what, found) in [(Role::Weight, "weight", weights), (Role::Time, "time", times)]
        {
            let found: Vec<_> =
                found.iter().filter(|&&column| column != u && column != v).collect();
            match found[..] {
                [&first, &second, ..] if role == Role::Weight || wants_time => {
                    let options = [first, second].map(|column| columns.with(role, column).option());
                    return refuse(format!(
                        "both {} and {} could be the {what}; choose with {} or {}",
                        self.name(first),
                        self.name(second),
                        options[0],
                        options[1]
                    ));
                }
                [&first, ..] => columns = columns.with(role, first),
                [] => {}
            }
        }

        let unused =
            || (0..self.names.len()).filter(|column| is_free(column) && ![u, v].contains(column));
        if known_ends.is_none() && self.names[u].is_row_number() && unused().next().is_some() {
            let shifted = columns.with(Role::U, v).with(Role::V, unused().next().unwrap_or(u));
            return refuse(format!(
                "the column {} may number the rows; try {} or {}",
                self.name(u),
                shifted.option(),
                columns.option()
            ));
        }

        // A column of numbers under a name unknown here may be just what the user is after.
        for (role, what) in [(Role::Weight, "weight"), (Role::Time, "time")] {
            let is_doubtful = |&column: &usize| {
                could_hold(role, data, column, purpose)
                    && (known_ends.is_none() || !self.names[column].is_bookkeeping())
            };
            if columns.position(role).is_none()
                && let Some(column) = unused().find(is_doubtful)
            {
                return refuse(format!(
                    "the column {} could be the {what}; use it with {}, or ignore it with {}",
                    self.name(column),
                    columns.with(role, column).option(),
                    columns.option()
                ));
            }
        }
        let ignored: Vec<String> = unused().take(4).map(|column| self.name(column)).collect();
        if !ignored.is_empty() {
            let more = if unused().count() > ignored.len() { " and more" } else { "" };
            notes.push(format!("ignored {}{more}", ignored.join(" ")));
        }
        Ok(columns)
    }
}

/// Whether the values of a column, gaps aside, suit a role that it would be wrong to miss.
fn could_hold(role: Role, data: &[SampleRow], column: usize, purpose: Purpose) -> bool {
    let kinds = || data.iter().map(|row| row.kind(column));
    let most = |test: fn(Kind) -> bool| 2 * kinds().filter(|&kind| test(kind)).count() > data.len();
    let [up, down] = [1, -1].map(|sign| Kind::Number(Number::Integer(sign)));
    match (role, purpose) {
        (Role::Weight, Purpose::Graph) => most(|kind| matches!(kind, Kind::Number(_))),
        (_, Purpose::Graph) => false,
        // Streams often carry other numbers, so only signs are sure enough.
        (Role::Weight, _) => {
            kinds().any(|kind| kind == down) && kinds().all(|kind| kind == up || kind == down)
        }
        _ => most(Kind::is_value),
    }
}
