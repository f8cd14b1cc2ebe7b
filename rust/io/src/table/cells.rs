//! Splitting a row into cells.
//!
//! CSV libraries do not serve here: the same quoting has to work with runs of blanks as the
//! separator, and with a blank between a comma and the opening quote.

use memchr::memchr;

use crate::text::{is_clock, is_date};

/// The separator that stands for any run of spaces and tabs.
pub(super) const BLANKS: u8 = b' ';
/// A quote that stays open for longer is taken for a mistake.
pub(super) const MAX_LINES_IN_ROW: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unsplit {
    /// The row may go on in the next line.
    OpenQuote,
    TextAfterQuote,
}

/// The cells of one row: unquoted, trimmed, and without the empty ones at the end.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Cells {
    text: Vec<u8>,
    ends: Vec<usize>,
}

impl Cells {
    pub(super) fn count(&self) -> usize {
        self.ends.len()
    }

    /// Empty past the end of the row.
    pub(super) fn get(&self, index: usize) -> &[u8] {
        let Some(&end) = self.ends.get(index) else {
            return &[];
        };
        &self.text[index.checked_sub(1).map_or(0, |before| self.ends[before])..end]
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &[u8]> + Clone {
        (0..self.count()).map(|index| self.get(index))
    }

    pub(super) fn of(row: &[u8], separator: u8) -> Option<Self> {
        let mut cells = Self::default();
        cells.split(row, separator).ok().map(|()| cells)
    }

    pub(super) fn split(&mut self, row: &[u8], separator: u8) -> Result<(), Unsplit> {
        self.text.clear();
        self.ends.clear();
        let is_padding = |c: u8| is_blank(c) && (separator == BLANKS || c != separator);
        let cell_length = |rest: &[u8]| {
            let end = |&c: &u8| c == separator || (separator == BLANKS && c == b'\t');
            rest.iter().position(end).unwrap_or(rest.len())
        };
        // Files that were joined have a byte-order mark at the start of each part.
        let mut rest = row.strip_prefix("\u{feff}".as_bytes()).unwrap_or(row);
        loop {
            rest = &rest[rest.iter().take_while(|&&c| is_padding(c)).count()..];
            let is_third = self.count() >= 2;
            let length = match rest {
                [] => break,
                [b'#' | b'%', ..] if separator == BLANKS && is_third => break,
                // NetworkX writes an edge's attributes as a dict.
                [b'{', ..] if is_third && rest.trim_ascii_end().ends_with(b"}") => rest.len(),
                [b'"', quoted @ ..] => {
                    rest = self.push_quoted(quoted)?;
                    let length = cell_length(rest);
                    if !trim(&rest[..length]).is_empty() {
                        return Err(Unsplit::TextAfterQuote);
                    }
                    rest = rest.get(length + 1..).unwrap_or_default();
                    continue;
                }
                _ => {
                    let length = cell_length(rest);
                    match rest.get(length + 1..) {
                        Some(next)
                            if separator == BLANKS
                                && is_clock(next)
                                && is_date(&rest[..length]) =>
                        {
                            length + 1 + cell_length(next)
                        }
                        _ => length,
                    }
                }
            };
            self.text.extend_from_slice(trim(&rest[..length]));
            self.ends.push(self.text.len());
            rest = rest.get(length + 1..).unwrap_or_default();
        }
        while self.count() > 0 && self.get(self.count() - 1).is_empty() {
            self.ends.pop();
        }
        Ok(())
    }

    /// Takes a cell up to its closing quote, and returns what follows.
    fn push_quoted<'a>(&mut self, mut rest: &'a [u8]) -> Result<&'a [u8], Unsplit> {
        let mut cell = Vec::new();
        loop {
            let quote = memchr(b'"', rest).ok_or(Unsplit::OpenQuote)?;
            cell.extend_from_slice(&rest[..quote]);
            rest = &rest[quote + 1..];
            let Some(after_double) = rest.strip_prefix(b"\"") else {
                self.text.extend_from_slice(trim(&cell));
                self.ends.push(self.text.len());
                return Ok(rest);
            };
            cell.push(b'"');
            rest = after_double;
        }
    }
}

/// Fixed-width exports pad with NUL.
fn is_blank(c: u8) -> bool {
    c.is_ascii_whitespace() || c == 0
}

fn trim(mut cell: &[u8]) -> &[u8] {
    loop {
        cell = match cell {
            [c, rest @ ..] | [rest @ .., c] if is_blank(*c) => rest,
            // The no-break space.
            [0xc2, 0xa0, rest @ ..] | [rest @ .., 0xc2, 0xa0] => rest,
            _ => return cell,
        };
    }
}
