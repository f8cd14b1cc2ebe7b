//! The first rows of a table, split by the separator that suits them.

use super::separator::{self, SEPARATORS};
use crate::options::Options;
use crate::text::{BLANKS, Cells, Head, MAX_LINES_IN_ROW, SampleRow, Unsplit, is_comment};

/// Enough to see past the longest title, and few enough to be split by each separator in turn.
pub(crate) const ROWS_SEEN: usize = 120;
/// A header in a comment is one of the last so many lines above the rows.
const COMMENTS_SEEN: u64 = 5;

pub(crate) struct Sample {
    pub(crate) separator: u8,
    pub(crate) rows: Vec<SampleRow>,
    /// The comments above the first row, without their marks: one may be the header.
    pub(crate) comments: Vec<SampleRow>,
    /// Whether names start with `#`, so that only `# ` starts a comment.
    pub(crate) has_hashtags: bool,
    /// Whether these are all the rows.
    pub(crate) is_whole: bool,
    /// How many of the last columns are an index.
    pub(crate) levels: usize,
}

impl Sample {
    pub(crate) fn new(head: Head<'_>, options: &Options<'_>) -> Self {
        let choose =
            |rows: &[_]| options.separator.map_or_else(|| separator::choose(rows), |it| it.0);
        let with_hashtags = first_rows(head, true);
        let separator = choose(&with_hashtags);
        let has_hashtags = with_hashtags.iter().any(|(_, line)| {
            Cells::of(line, separator).is_some_and(|cells| is_hashtag(cells.get(1)))
        });
        let lines = first_rows(head, has_hashtags);
        let separator = if lines.is_empty() { separator } else { choose(&lines) };
        let rows = lines.iter().filter_map(|(line, text)| SampleRow::split(*line, text, separator));
        let rows: Vec<_> = rows.collect();

        let first_row = rows.first().map_or(0, |row| row.line);
        let above = head.lines().take_while(|&(line, _)| line < first_row);
        let above = above.filter(|&(line, _)| line + COMMENTS_SEEN >= first_row);
        let comments = above.filter_map(|(line, text)| {
            let text = &text[text.iter().take_while(|c| b"#%/ \t".contains(c)).count()..];
            let has_tabs = separator == BLANKS && text.contains(&b'\t');
            SampleRow::split(line, text, if has_tabs { b'\t' } else { separator })
        });
        let is_whole = head.is_whole_file && lines.len() < ROWS_SEEN;
        Self { separator, comments: comments.collect(), rows, has_hashtags, is_whole, levels: 0 }
    }

    /// A sheet's cells stand apart, as those of CSV do.
    pub(crate) fn of_sheet(rows: Vec<SampleRow>, levels: usize) -> Self {
        let is_whole = rows.len() < ROWS_SEEN;
        Self { separator: b',', comments: Vec::new(), rows, has_hashtags: true, is_whole, levels }
    }
}

/// The text of each row with its first line. A row goes on for as long as a quote is open.
fn first_rows(head: Head<'_>, has_hashtags: bool) -> Vec<(u64, Vec<u8>)> {
    let is_open = |row: &[u8]| {
        let separators = SEPARATORS.into_iter().chain([BLANKS]);
        let mut outcomes = separators.map(|separator| Cells::default().split(row, separator));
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

/// At the start of a row, these would otherwise pass for comments.
pub(crate) fn is_failed_formula(text: &[u8]) -> bool {
    const ERRORS: [&str; 6] = ["#N/A", "#DIV/0!", "#NAME?", "#NUM!", "#REF!", "#VALUE!"];
    text.starts_with(b"#") && ERRORS.iter().any(|error| text.starts_with(error.as_bytes()))
}

/// Whether a name follows the mark of a comment with no blank between them.
pub(crate) fn is_marked_name(text: &[u8]) -> bool {
    matches!(text, [b'#' | b'%', next, ..] if next.is_ascii_alphanumeric() || !next.is_ascii())
        && !is_failed_formula(text)
}

fn is_hashtag(text: &[u8]) -> bool {
    text.starts_with(b"#") && is_marked_name(text)
}

/// The line that is drawn under a header.
pub(crate) fn is_rule(line: &[u8]) -> bool {
    line.iter().all(|c| b"-=+|:,; \t".contains(c))
        && line.windows(3).any(|run| run == b"---" || run == b"===")
}

/// Blank lines, comments, rules, and the line by which Excel is told the separator.
#[inline]
pub(crate) fn is_skipped(line: &[u8], has_hashtags: bool) -> bool {
    if let [first, _, _, third, ..] = line
        && first.is_ascii_alphanumeric()
        && *third != b'='
    {
        return false;
    }
    let line = line.trim_ascii_start();
    let is_remark =
        is_comment(line) && !is_failed_formula(line) && !(has_hashtags && is_hashtag(line));
    line.is_empty() || is_remark || is_rule(line) || matches!(line, [b's', b'e', b'p', b'=', _])
}
