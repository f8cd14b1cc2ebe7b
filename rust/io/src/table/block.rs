//! Splitting many lines at once, on several threads.
//!
//! A thread splits lines and parses their plain numbers, which needs nothing from the rows above.
//! It stops at the first line that is not a plain row of the usual length: a comment, a repeated
//! header, an open quote. That line is then read by itself, and what was split behind it is dropped.

use std::ops::RangeInclusive;

use dynmincut_core::support::Control;
use memchr::{memchr2, memchr2_iter};

use super::values::RowReader;
use crate::cell::Cell;
use crate::guess::is_skipped;
use crate::limits::MAX_ROW_BYTES;
use crate::text::{NumberStyle, plain_integer, split_row};

/// After an unusual line, blocks start at the smaller size and double up to the larger. So the work
/// that such a line makes void is at most the work that was used since the last one.
pub(super) const BLOCK_BYTES: RangeInclusive<usize> = 4 << 10..=4 << 20;
const BYTES_PER_TASK: usize = 64 << 10;

/// Lines that one thread has split.
pub(super) struct Part<'a> {
    /// The used cells, row after row.
    pub(super) cells: Vec<Cell<'a>>,
    /// The bytes of those rows, and whether those are all that the thread was given.
    pub(super) length: usize,
    pub(super) is_whole: bool,
}

#[derive(Clone, Copy)]
enum Use {
    None,
    End(usize),
    Number(usize),
    Text(usize),
}

/// What a thread has to know of the table.
pub(super) struct Splitter {
    uses: Vec<Use>,
    cells_per_row: usize,
    separator: u8,
    has_hashtags: bool,
    numbers: NumberStyle,
    widths: RangeInclusive<usize>,
    /// The name of the first end's column, by which a repeated header shows.
    header: Option<Vec<u8>>,
    control: Control<'static>,
}

impl Splitter {
    /// `None` if a column has two uses, as a dict of attributes may.
    pub(super) fn new(reader: &RowReader<'_>, widths: RangeInclusive<usize>) -> Option<Self> {
        let (layout, places) = (&reader.layout, &reader.places);
        let mut uses = vec![Use::None; places.iter().max()? + 1];
        for (index, &place) in places.iter().enumerate() {
            let is_number = [reader.weight, reader.time].contains(&Some(index));
            uses[place] = match uses[place] {
                Use::None if index < 2 => Use::End(index),
                Use::None if is_number => Use::Number(index),
                Use::None => Use::Text(index),
                _ => return None,
            };
        }
        let mut limits = dynmincut_core::Options::default();
        limits.threads = reader.more.threads;
        Some(Self {
            control: Control::new(&limits),
            uses,
            cells_per_row: places.len(),
            separator: layout.separator,
            has_hashtags: layout.has_hashtags,
            numbers: layout.numbers,
            widths,
            header: layout.header.as_ref().map(|row| row.cells.get(places[0]).to_vec()),
        })
    }

    /// Splits whole lines, and hands them over in order until `take` returns `false`.
    pub(super) fn split<'t>(&self, block: &'t [u8], take: impl FnMut(Part<'t>) -> bool) {
        let (mut texts, mut rest) = (Vec::new(), block);
        while !rest.is_empty() {
            let middle = BYTES_PER_TASK.min(rest.len() - 1);
            let end = middle + memchr2(b'\n', b'\r', &rest[middle..]).expect("the lines are whole");
            let text;
            (text, rest) = rest.split_at(after_line_end(rest, end));
            texts.push(text);
        }
        self.control.pipeline(block.len(), texts, |text| self.part(text), take);
    }

    fn part<'t>(&self, text: &'t [u8]) -> Part<'t> {
        /// Most cells take more of the text than this.
        const BYTES_PER_CELL: usize = 8;
        let (mut cells, mut length) = (Vec::with_capacity(text.len() / BYTES_PER_CELL), 0);
        for end in memchr2_iter(b'\n', b'\r', text) {
            // This is the LF of a CRLF.
            if end < length {
                continue;
            }
            let start = cells.len();
            cells.resize(start + self.cells_per_row, Cell::Empty);
            if !self.fill(&text[length..end], &mut cells[start..]) {
                cells.truncate(start);
                break;
            }
            length = after_line_end(text, end);
        }
        Part { cells, length, is_whole: length == text.len() }
    }

    /// Returns whether the line is a usual row.
    #[inline(always)]
    fn fill<'t>(&self, line: &'t [u8], row: &mut [Cell<'t>]) -> bool {
        if line.len() > MAX_ROW_BYTES || is_skipped(line, self.has_hashtags) {
            return false;
        }
        let mut is_odd = false;
        let shape = split_row(
            line,
            self.separator,
            #[inline(always)]
            |place, text, has_quotes| {
                let (index, typed) = match self.uses.get(place) {
                    Some(&Use::End(index)) => {
                        is_odd |= index == 0 && self.header.as_deref() == Some(text);
                        (index, plain_integer(text).map(Cell::Integer))
                    }
                    Some(&Use::Number(index)) => {
                        (index, self.numbers.parse_plain(text).map(Cell::from))
                    }
                    Some(&Use::Text(index)) => (index, None),
                    _ => return,
                };
                row[index] = typed.unwrap_or(Cell::of_text(text));
                is_odd |= has_quotes;
            },
        );
        !is_odd && shape.is_ok_and(|shape| self.widths.contains(&shape.count))
    }
}

fn after_line_end(text: &[u8], end: usize) -> usize {
    end + if text[end..].starts_with(b"\r\n") { 2 } else { 1 }
}
