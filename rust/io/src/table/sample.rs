//! The first rows of a table, split by the separator that suits them.

use super::cells::{BLANKS, Cells, MAX_LINES_IN_ROW, Unsplit};
use super::label::is_failed_formula;
use crate::Number;
use crate::text::{Head, NumberStyle, is_comment, is_date, parse_count, words};

const ROWS_SEEN: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Empty,
    Number(Number),
    Date,
    Text,
}

impl Kind {
    pub(super) fn of(cell: &[u8]) -> Self {
        match NumberStyle::guess(cell) {
            _ if cell.is_empty() => Self::Empty,
            Some(number) => Self::Number(number),
            None if is_date(cell) => Self::Date,
            None if cell.iter().all(u8::is_ascii_digit) => Self::Number(Number::Integer(i64::MAX)),
            None => Self::Text,
        }
    }

    pub(super) fn is_value(self) -> bool {
        matches!(self, Self::Number(_) | Self::Date)
    }
}

pub(super) struct SampleRow {
    pub(super) line: u64,
    pub(super) last_line: u64,
    pub(super) cells: Cells,
    pub(super) kinds: Vec<Kind>,
}

impl SampleRow {
    fn new(line: u64, text: &[u8], separator: u8) -> Option<Self> {
        let cells = Cells::of(text, separator).filter(|cells| cells.count() > 0)?;
        let kinds = cells.iter().map(Kind::of).collect();
        let last_line = line + text.iter().filter(|&&c| c == b'\n').count() as u64;
        Some(Self { line, last_line, cells, kinds })
    }

    pub(super) fn width(&self) -> usize {
        self.cells.count()
    }

    pub(super) fn kind(&self, column: usize) -> Kind {
        self.kinds.get(column).copied().unwrap_or(Kind::Empty)
    }

    pub(super) fn has_values(&self) -> bool {
        self.kinds.iter().any(|kind| kind.is_value())
    }
}

/// What the comments at the top of a KONECT file say.
#[derive(Clone, Copy, Default)]
pub(super) struct Konect {
    pub(super) bipartite: bool,
    pub(super) unweighted: bool,
    pub(super) rows: Option<u64>,
}

impl Konect {
    fn parse(head: Head<'_>) -> Option<Self> {
        let lines = head.lines().map(|(_, line)| line.trim_ascii()).filter(|line| !line.is_empty());
        let mut comments = lines.map_while(|line| line.strip_prefix(b"%"));
        let is_structure = |word: &[u8]| {
            [&b"sym"[..], b"asym", b"bip"].iter().any(|known| word.eq_ignore_ascii_case(known))
        };
        let kind = comments.find(|line| words(line).next().is_some_and(is_structure))?;
        let has = |known: &[u8]| words(kind).any(|word| word.eq_ignore_ascii_case(known));
        Some(Self {
            bipartite: has(b"bip"),
            unweighted: has(b"unweighted"),
            rows: comments.next().and_then(|line| parse_count(words(line).next()?)),
        })
    }
}

pub(super) struct Sample {
    pub(super) separator: u8,
    pub(super) rows: Vec<SampleRow>,
    /// The comments above the first row, without their marks: one may be the header.
    pub(super) comments: Vec<SampleRow>,
    /// Whether names start with `#`, so that only `# ` starts a comment.
    pub(super) has_hashtags: bool,
    pub(super) konect: Option<Konect>,
}

impl Sample {
    pub(super) fn new(head: Head<'_>) -> Self {
        let with_hashtags = first_rows(head, true);
        let separator = choose_separator(&with_hashtags);
        let has_hashtags = with_hashtags.iter().any(|(_, line)| {
            Cells::of(line, separator).is_some_and(|cells| is_hashtag(cells.get(1)))
        });
        let lines = first_rows(head, has_hashtags);
        let separator = if lines.is_empty() { separator } else { choose_separator(&lines) };
        let rows = lines.iter().filter_map(|(line, text)| SampleRow::new(*line, text, separator));
        let rows: Vec<_> = rows.collect();

        let first_row = rows.first().map_or(0, |row| row.line);
        let above = head.lines().take_while(|&(line, _)| line < first_row);
        let comments =
            above.skip(first_row.saturating_sub(6) as usize).filter_map(|(line, text)| {
                let text = &text[text.iter().take_while(|c| b"#%/ \t".contains(c)).count()..];
                let has_tabs = separator == BLANKS && text.contains(&b'\t');
                SampleRow::new(line, text, if has_tabs { b'\t' } else { separator })
            });
        Self {
            separator,
            comments: comments.collect(),
            rows,
            has_hashtags,
            konect: Konect::parse(head),
        }
    }
}

/// The text of each row with its first line. A row goes on for as long as a quote is open.
fn first_rows(head: Head<'_>, has_hashtags: bool) -> Vec<(u64, Vec<u8>)> {
    let is_open = |row: &[u8]| {
        let mut outcomes =
            b",;\t| ".iter().map(|&separator| Cells::default().split(row, separator));
        row.iter().filter(|&&c| c == b'"').count() % 2 == 1
            && outcomes.any(|outcome| outcome == Err(Unsplit::OpenQuote))
    };
    let (mut lines, mut rows) = (head.lines(), Vec::new());
    while rows.len() < ROWS_SEEN
        && let Some((line, text)) = lines.find(|(_, text)| !is_skipped(text, has_hashtags))
    {
        let mut row = text.to_vec();
        for _ in 0..MAX_LINES_IN_ROW {
            let Some((_, more)) = is_open(&row).then(|| lines.next()).flatten() else { break };
            row.push(b'\n');
            row.extend_from_slice(more);
        }
        rows.push((line, row));
    }
    rows
}

/// Whether the column says of each row that it adds or removes an edge, and removes some.
pub(super) fn holds_operations(rows: &[SampleRow], column: usize) -> bool {
    #[rustfmt::skip]
    const ADDING: &[&str] = &[
        "+", "a", "i", "add", "added", "addition", "insert", "inserted", "insertion", "create",
        "created", "up", "on", "connect", "connected", "link", "follow", "join", "open", "start",
    ];
    #[rustfmt::skip]
    const REMOVING: &[&str] = &[
        "-", "d", "del", "delete", "deleted", "deletion", "remove", "removed", "removal", "drop",
        "down", "off", "disconnect", "disconnected", "unlink", "unfollow", "leave", "close", "end",
    ];
    let count = |words: &[&str]| {
        let is_among =
            |cell: &[u8]| words.iter().any(|word| cell.eq_ignore_ascii_case(word.as_bytes()));
        rows.iter().filter(|row| is_among(row.cells.get(column))).count()
    };
    let (adding, removing) = (count(ADDING), count(REMOVING));
    adding > 0 && removing > 0 && adding + removing == rows.len()
}

/// Whether a name follows the mark of a comment with no blank between them.
pub(super) fn is_marked_name(text: &[u8]) -> bool {
    matches!(text, [b'#' | b'%', next, ..] if next.is_ascii_alphanumeric() || !next.is_ascii())
        && !is_failed_formula(text)
}

fn is_hashtag(text: &[u8]) -> bool {
    text.starts_with(b"#") && is_marked_name(text)
}

/// The line that is drawn under a header.
fn is_rule(line: &[u8]) -> bool {
    line.iter().all(|c| b"-=+|:,; \t".contains(c))
        && line.windows(3).any(|run| run == b"---" || run == b"===")
}

/// Blank lines, comments, rules, and the line by which Excel is told the separator.
pub(super) fn is_skipped(line: &[u8], has_hashtags: bool) -> bool {
    let line = line.trim_ascii_start();
    let is_remark =
        is_comment(line) && !is_failed_formula(line) && !(has_hashtags && is_hashtag(line));
    line.is_empty() || is_remark || is_rule(line) || matches!(line, [b's', b'e', b'p', b'=', _])
}

/// The first of tab, semicolon, comma and bar that splits most rows, or else blanks.
fn choose_separator(lines: &[(u64, Vec<u8>)]) -> u8 {
    let is_filled = |line: &&[u8]| line.iter().any(|c| !b",;|\t ".contains(c));
    let lines: Vec<&[u8]> = lines.iter().map(|(_, line)| &line[..]).filter(is_filled).collect();
    // Titles are at the top, so the later rows decide.
    let lines = &lines[lines.len() / 2..];
    let most = |test: &dyn Fn(&[u8]) -> bool| {
        let passing = lines.iter().filter(|line| test(line)).count();
        passing > 0 && 2 * passing >= lines.len()
    };
    let splits = |separator: u8| {
        most(&|line| {
            // A row with faulty quotes is refused later, for that reason.
            let is_split = |row: Cells| row.count() > 1;
            line.contains(&separator)
                && Cells::of(line, separator)
                    .map_or_else(|| Cells::of(line, BLANKS).is_none(), is_split)
        })
    };
    // KONECT mixes spaces and tabs, and some programs align with tabs.
    let tabs_are_blanks = || {
        lines.iter().any(|line| {
            let row = Cells::of(line, b'\t').unwrap_or_default();
            let is_number = |word| matches!(Kind::of(word), Kind::Number(_));
            let has_two =
                row.iter().any(|cell| words(cell).nth(1).is_some() && words(cell).all(is_number));
            has_two && words(line).all(is_number)
        }) || most(&|line| {
            !line.contains(&b' ') && Cells::of(line, b'\t').is_some_and(|row| row.get(1).is_empty())
        })
    };
    // As in `1 2 0,5`, or in the dict after an edge that NetworkX wrote.
    let commas_are_in_cells = || {
        most(&|line| {
            Cells::of(line, BLANKS).is_some_and(|row| {
                let is_whole = |cell: &[u8]| {
                    !cell.contains(&b',') || cell[0] == b'{' || Kind::of(cell).is_value()
                };
                let ends_are_plain = row.iter().take(2).all(|cell| !cell.contains(&b','));
                row.count() > 2 && ends_are_plain && row.iter().all(is_whole)
            })
        })
    };
    match [b'\t', b';', b',', b'|'].into_iter().find(|&separator| splits(separator)) {
        Some(b'\t') if tabs_are_blanks() => BLANKS,
        Some(b',') if commas_are_in_cells() => BLANKS,
        separator => separator.unwrap_or(BLANKS),
    }
}
