//! Finding the header, if there is one.

use super::sample::Sample;
use crate::columns::Role;
use crate::gate::{COLUMNS_SEARCHED, Header, Name};
use crate::options::Options;
use crate::text::{BLANKS, Kind, SampleRow};

/// Titles and export details above a header are looked through for this many rows.
const MAX_TITLE_ROWS: usize = 30;

/// The header, and the rows of data. What stands above both is a title.
pub(crate) fn find_header<'a>(
    sample: &'a Sample,
    options: &Options<'_>,
) -> (Option<&'a SampleRow>, &'a [SampleRow]) {
    let rows = &sample.rows[..];
    let at = |index: usize| (Some(&rows[index]), &rows[index + 1..]);
    let Some((first, below)) = rows.split_first() else { return (None, rows) };
    if let Some(given) = options.columns.as_ref().filter(|given| given.is_named()) {
        let has_names = |row: &SampleRow| Header::new(row).has_all(given);
        let in_rows = rows.iter().take(MAX_TITLE_ROWS).position(has_names).map(at);
        let in_comments =
            || Some((Some(sample.comments.iter().rfind(|row| has_names(row))?), rows));
        // A given name may also be a vertex or a word of a title, so a header that is recognized
        // without the names is preferred.
        let (shown, data) = find_header(sample, &Options { columns: None, ..options.clone() });
        let is_found =
            shown.is_some_and(has_names) || given.names().iter().all(|it| it.1.is_empty());
        return in_rows.or_else(in_comments).filter(|_| !is_found).unwrap_or((shown, data));
    }
    // `source,target,2024` is a header despite its number, and so is `,0,1,2` from pandas.
    let top = Header::new(first);
    let is_usual = top.usual_ends().is_some_and(|ends| !recurs(&top, ends, below, is_equal));
    let is_indexed = first.kind(0) == Kind::Empty && first.width() > 2 && top.is_nameless();
    if options.has_header
        || is_indexed
        || (is_usual && below.first().is_some_and(|row| row.width() == first.width()))
    {
        return at(0);
    }
    if sample.separator != BLANKS && has_numbered_columns(rows) {
        return (None, below);
    }
    let width = rows.last().map_or(0, SampleRow::width);
    let is_data =
        |row: &SampleRow| row.width() == width && row.kind(0).is_value() && row.kind(1).is_value();
    let candidates =
        rows.iter().enumerate().take(MAX_TITLE_ROWS).take_while(|(_, row)| !is_data(row));
    let candidates = candidates.filter(|(_, row)| !row.has_values() && row.width() > 1);
    let candidates: Vec<_> = candidates.map(|(index, row)| (index, Header::new(row))).collect();

    // A header is recognized by its words, or else by being text above a column of numbers.
    let mut by_words = candidates.iter().filter(|(index, header)| {
        let follows_title = rows[..*index].iter().all(|row| row.width() != header.row.width());
        has_usual_words(header, &rows[index + 1..], follows_title)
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
        on_top.find(|(index, header)| tops_values(header, &rows[..*index], &rows[index + 1..]))
    };
    if let Some(&(index, _)) = by_words.or_else(by_kind) {
        return at(index);
    }

    let is_title = |row: &&SampleRow| {
        !row.has_values() && row.width() != width && rows.last().is_some_and(SampleRow::has_values)
    };
    let titles = rows.iter().take(MAX_TITLE_ROWS).take_while(is_title).count();
    // A lone title cannot be a row that lacks a weight.
    let titles = if rows[..titles].iter().any(|row| row.width() == 2) { 0 } else { titles };
    let data = &rows[titles..];
    let is_header = |row: &&SampleRow| {
        let is_as_wide = data.first().is_some_and(|first| first.width() == row.width());
        !row.has_values() && is_as_wide && is_names_only(&Header::new(row))
    };
    (sample.comments.iter().rfind(is_header), data)
}

/// Whether `0,1` or `0,1,2` stands above names, as pandas writes it for columns that have none.
fn has_numbered_columns(rows: &[SampleRow]) -> bool {
    let [first, below @ ..] = rows else { return false };
    let is_named = |row: &SampleRow| row.kind(0) == Kind::Text && row.kind(1) == Kind::Text;
    first.cells.iter().enumerate().all(|(column, cell)| cell == column.to_string().as_bytes())
        && below.first().is_some_and(|second| second.width() == first.width())
        && below.iter().all(is_named)
}

fn names_more_than_ends(header: &Header<'_>) -> bool {
    [Role::Weight, Role::Time].iter().any(|&role| !header.best(role).is_empty())
}

/// Tells a header in a comment from a sentence that happens to have as many words.
fn is_names_only(header: &Header<'_>) -> bool {
    let ends = header.named_ends().or_else(|| header.paired_ends());
    ends.is_some_and(|ends| ends == [0, 1] || names_more_than_ends(header))
}

fn is_equal(name: &[u8], cell: &[u8]) -> bool {
    name == cell
}

/// Whether a vertex below is the `same` as the name of an end, which makes that row an edge.
fn recurs(
    header: &Header<'_>,
    ends: [usize; 2],
    below: &[SampleRow],
    same: fn(&[u8], &[u8]) -> bool,
) -> bool {
    let names = &header.row.cells;
    let is_name = |cell| ends.iter().any(|&name| same(names.get(name), cell));
    let mut others = below.iter().filter(|row| row.cells != *names);
    others.any(|row| ends.iter().any(|&end| is_name(row.cells.get(end))))
}

fn has_usual_words(header: &Header<'_>, below: &[SampleRow], follows_title: bool) -> bool {
    let is_sibling = |name: &[u8], cell: &[u8]| {
        let marks = |text: &[u8]| text.iter().filter(|c| c.is_ascii_punctuation()).count();
        marks(name) == marks(cell) && Name::new(name).resembles(&Name::new(cell))
    };
    let names_more = names_more_than_ends(header);
    if let Some(ends) = header.named_ends() {
        let is_usual = follows_title && header.usual_ends().is_some();
        names_more || is_usual || !recurs(header, ends, below, is_equal)
    } else if let Some(ends) = header.paired_ends() {
        // A lone `a b` is an edge, where a lone `node1 node2` is not.
        let first = header.row.cells.get(ends[0]);
        let is_telling = header.names[ends[0]].has_generic_word()
            || matches!(first, b"u" | b"U" | b"V1" | b"X1");
        let same = if first == b"u" && !below.is_empty() { is_equal } else { is_sibling };
        let is_numbered = below.iter().all(|row| ends.iter().all(|&end| row.kind(end).is_value()));
        follows_title
            && (names_more
                || (is_numbered && !below.is_empty())
                || (is_telling && !recurs(header, ends, below, same)))
    } else {
        follows_title
            && header.names.iter().take(2).all(Name::is_generic)
            && !below.is_empty()
            && !recurs(header, [0, 1], below, is_equal)
    }
}

fn tops_values(header: &Header<'_>, above: &[SampleRow], below: &[SampleRow]) -> bool {
    let (row, width) = (header.row, header.row.width());
    let rows = || below.iter().filter(|other| other.cells != row.cells);
    // One cell in ten may be a gap.
    let is_values = |column: usize| {
        let values = rows().filter(|row| row.kind(column).is_value()).count();
        row.kind(column) == Kind::Text && values > 0 && 10 * values >= 9 * rows().count()
    };
    let fits = below.first().is_some_and(|first| first.has_values() && first.width() <= width + 1);
    // Several rows of names that are followed by rows of numbers are all data.
    let is_alone = width > 2 || above.iter().all(|other| other.width() != width);
    fits && is_alone
        && (0..width.min(COLUMNS_SEARCHED)).any(is_values)
        && !recurs(header, [0, 1], below, is_equal)
}
