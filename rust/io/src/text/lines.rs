//! Lines that end in LF, CRLF or CR, read through one buffer.

use std::io::{self, Read};
use std::ops::Range;

use memchr::{memchr2, memrchr2};

use super::decode::{self, Input};
use super::parse_count;
use crate::limits::{MAX_LINE_BYTES, ensure_memory};
use crate::{Error, Options, Result};

const CHUNK_BYTES: usize = 64 << 10;
/// Spare bytes behind the data, so that eight can be loaded anywhere in a line.
const PADDING: usize = 8;
const MAX_HEAD_BYTES: usize = 4 << 20;

pub(crate) struct Lines<'a> {
    input: Input<'a>,
    options: Options<'a>,
    buffer: Vec<u8>,
    line: Range<usize>,
    unread: Range<usize>,
    number: u64,
    /// A live stream must not wait to see whether an LF follows a CR.
    after_cr: bool,
    ended: bool,
    /// The numbers in the lines that `skip_rows` passed over, if those have just a few counts.
    pub(crate) skipped_counts: Option<Vec<u64>>,
}

/// The first whole lines of a file, from which its format is told.
#[derive(Clone, Copy)]
pub(crate) struct Head<'a> {
    pub(crate) text: &'a [u8],
    pub(crate) first_line: u64,
    pub(crate) is_whole_file: bool,
}

impl<'a> Head<'a> {
    /// Each line with its number.
    pub(crate) fn lines(self) -> impl Iterator<Item = (u64, &'a [u8])> + Clone {
        let mut rest = self.text;
        (self.first_line..).zip(std::iter::from_fn(move || {
            let end = memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
            let line = (!rest.is_empty()).then(|| &rest[..end]);
            let skip = if rest[end..].starts_with(b"\r\n") { 2 } else { 1 };
            rest = rest.get(end + skip..).unwrap_or_default();
            line
        }))
    }

    /// The lines that are neither blank nor comments, trimmed.
    pub(crate) fn content(self) -> impl Iterator<Item = &'a [u8]> {
        let lines = self.lines().map(|(_, line)| line.trim_ascii());
        lines.filter(|line| !line.is_empty() && !is_comment(line))
    }
}

impl<'a> Lines<'a> {
    pub(crate) fn open(input: impl Read + 'a, options: &Options<'a>) -> Result<Self> {
        let mut lines = Self {
            input: decode::open(Box::new(input), options)?,
            options: options.clone(),
            buffer: vec![0; CHUNK_BYTES + PADDING],
            line: 0..0,
            unread: 0..0,
            number: 0,
            after_cr: false,
            ended: false,
            skipped_counts: Some(Vec::new()),
        };
        while lines.number < options.skip_rows && lines.advance()? {
            if let Some(counts) = lines.skipped_counts.take() {
                let words = words(lines.text()).filter(|_| !is_comment(lines.text()));
                let counts = counts.into_iter().map(Some).chain(words.map(parse_count)).take(3);
                lines.skipped_counts = counts.collect();
            }
        }
        Ok(lines)
    }

    /// Reads ahead until the head is `enough`. Call it before moving to a line.
    pub(crate) fn read_head(&mut self, enough: impl Fn(Head<'_>) -> bool) -> Result<()> {
        while !self.ended && self.unread.len() < MAX_HEAD_BYTES && !enough(self.head()) {
            self.refill()?;
        }
        Ok(())
    }

    /// Reads a head that is the same however the bytes arrive.
    pub(crate) fn read_full_head(&mut self) -> Result<()> {
        let mut wanted = CHUNK_BYTES;
        loop {
            while !self.ended && self.unread.len() < wanted {
                self.refill()?;
            }
            // DIMACS comments start with a `c`.
            let rows = self.head().content().filter(|line| line[0] != b'c');
            if self.ended || wanted >= MAX_HEAD_BYTES || rows.take(8).count() == 8 {
                return Ok(());
            }
            wanted *= 2;
        }
    }

    pub(crate) fn head(&self) -> Head<'_> {
        let text = self.unread();
        let whole_lines = memrchr2(b'\n', b'\r', text).map_or(0, |last| last + 1);
        Head {
            text: if self.ended { text } else { &text[..whole_lines] },
            first_line: self.number + 1,
            is_whole_file: self.ended,
        }
    }

    /// Moves to the next line; `false` at the end.
    #[inline]
    pub(crate) fn advance(&mut self) -> Result<bool> {
        let mut searched = 0;
        loop {
            if self.after_cr && !self.unread.is_empty() {
                self.after_cr = false;
                self.unread.start += usize::from(self.buffer[self.unread.start] == b'\n');
            }
            let Range { start, end } = self.unread;
            if let Some(offset) = memchr2(b'\n', b'\r', &self.buffer[start + searched..end]) {
                self.take(start..start + searched + offset);
                return Ok(true);
            }
            if self.ended {
                (self.line, self.unread) = (start..end, end..end);
                self.number += u64::from(start < end);
                return Ok(start < end);
            }
            searched = end - start;
            self.refill()?;
        }
    }

    /// Moves to the next line that is neither blank nor a comment.
    #[inline]
    pub(crate) fn advance_to_content(&mut self) -> Result<bool> {
        while self.advance()? {
            let line = self.text().trim_ascii_start();
            if !line.is_empty() && !is_comment(line) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the next `advance` would wait for input.
    pub(crate) fn is_drained(&self) -> bool {
        memchr2(b'\n', b'\r', self.unread()).is_none()
    }

    pub(crate) fn unread(&self) -> &[u8] {
        match &self.buffer[self.unread.clone()] {
            [b'\n', rest @ ..] if self.after_cr => rest,
            unread => unread,
        }
    }

    /// Reads ahead, and returns the whole lines among the next `bytes` or so.
    pub(crate) fn block(&mut self, bytes: usize) -> Result<&[u8]> {
        if self.buffer.len() < bytes + PADDING {
            self.buffer.resize(bytes + PADDING, 0);
        }
        while !self.ended && self.unread.len() < bytes / 2 {
            self.read_up_to(bytes.max(CHUNK_BYTES))?;
        }
        let text = self.unread();
        let text = &text[..text.len().min(bytes)];
        Ok(&text[..memrchr2(b'\n', b'\r', text).map_or(0, |last| last + 1)])
    }

    /// Passes over so many of the unread bytes, which hold so many line ends.
    pub(crate) fn consume(&mut self, bytes: usize, lines: u64) {
        if bytes > 0 {
            self.unread.start = self.unread.end - self.unread().len() + bytes;
            self.after_cr = self.buffer[self.unread.start - 1] == b'\r';
            self.number += lines;
        }
    }

    fn refill(&mut self) -> Result<()> {
        self.read_up_to(CHUNK_BYTES)
    }

    #[inline(never)]
    fn read_up_to(&mut self, bytes: usize) -> Result<()> {
        let length = self.unread.len();
        if self.unread.start > 0 {
            self.buffer.copy_within(self.unread.clone(), 0);
        }
        (self.line, self.unread) = (0..0, 0..length);
        if length + PADDING == self.buffer.len() {
            if length >= MAX_LINE_BYTES {
                let cause = format!("the line is longer than {} MiB", MAX_LINE_BYTES >> 20);
                return Err(Error::at(self.number + 1, cause));
            }
            // The numbers on the line take several times the room of their digits.
            ensure_memory(0, 12 * length as u64, self.number + 1)?;
            self.buffer.resize(2 * length + PADDING, 0);
        }
        let (text, room) = self.buffer.split_at_mut(length);
        let room_length = (room.len() - PADDING).min(bytes);
        let ahead = Head { text, first_line: 1, is_whole_file: false };
        let line = || self.number + ahead.lines().count() as u64;
        let count = decode::read(&mut self.input, &mut room[..room_length], &self.options, line)?;
        self.unread.end += count;
        self.ended = count == 0;
        // Stops a scan for integers at the end of the data.
        self.buffer[self.unread.end] = b'\n';
        Ok(())
    }

    #[inline]
    pub(crate) fn text(&self) -> &[u8] {
        &self.buffer[self.line.clone()]
    }

    #[inline]
    pub(crate) fn number(&self) -> u64 {
        self.number
    }

    pub(crate) fn error(&self, cause: impl Into<String>) -> Error {
        Error::at(self.number, cause)
    }

    /// Parses the current line from byte `skip` on, if that is plain: see [`plain_integers`].
    #[inline]
    pub(crate) fn integers(&self, skip: usize, separator: u8, values: &mut Vec<i64>) -> bool {
        plain_integers(&self.buffer, self.line.start + skip, separator, values).is_some()
    }

    /// Parses the next line and returns where it is, if it is plain and at hand.
    #[inline(always)]
    pub(crate) fn next_integers(
        &self,
        separator: u8,
        values: &mut Vec<i64>,
    ) -> Option<Range<usize>> {
        let mut start = self.unread.start;
        start += usize::from(self.after_cr && self.buffer[start] == b'\n');
        let end = plain_integers(&self.buffer, start, separator, values)?;
        (end < self.unread.end).then_some(start..end)
    }

    /// Moves to the next line, which is known to be there.
    #[inline(always)]
    pub(crate) fn take(&mut self, line: Range<usize>) {
        self.unread.start = line.end + 1;
        self.after_cr = self.buffer[line.end] == b'\r';
        self.line = line;
        self.number += 1;
    }
}

/// The rest as bytes, for a parser that finds its own way. The error holds this crate's.
impl Read for Lines<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.unread.is_empty() && !self.ended {
            self.refill().map_err(io::Error::other)?;
        }
        let count = (&self.buffer[self.unread.clone()]).read(buffer)?;
        self.unread.start += count;
        Ok(count)
    }
}

/// The fast path of every format: parses up to a line end, and returns where that is, if nothing
/// but plain integers (no sign, no leading zero, at most 18 digits) and separators comes first.
/// The separator `b' '` stands for any run of spaces and tabs.
#[inline(always)]
fn plain_integers(
    bytes: &[u8],
    mut at: usize,
    separator: u8,
    values: &mut Vec<i64>,
) -> Option<usize> {
    values.clear();
    loop {
        let (value, length) = leading_digits(bytes.get(at..)?)?;
        if length > 0 {
            if length > 18 || (bytes[at] == b'0' && length > 1) {
                return None;
            }
            values.push(value as i64);
            at += length;
            if bytes[at] == separator {
                at += 1;
                continue;
            }
        }
        match bytes[at] {
            b' ' | b'\t' if separator == b' ' => at += 1,
            b'\n' | b'\r' => return Some(at),
            _ => return None,
        }
    }
}

/// The value and the length of the leading digits. Takes eight bytes at a time, since a branch on
/// each digit is mispredicted once a number.
#[inline(always)]
fn leading_digits(bytes: &[u8]) -> Option<(u64, usize)> {
    const EACH: u64 = u64::MAX / 255;
    let first = bytes.first_chunk()?;
    let digits = u64::from_le_bytes(*first) ^ (EACH * u64::from(b'0'));
    // A byte above 9 gets its top bit set. A carry only spoils bytes after the first such one.
    let others = (digits.wrapping_add(EACH * 0x76) | digits) & (EACH * 0x80);
    let mut length = others.trailing_zeros() as usize / 8;
    if length == 0 {
        return Some((0, 0));
    }
    let digits = digits << (64 - 8 * length);
    let pairs = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
    let mut value = fours.wrapping_mul(10_000 << 32 | 1) >> 32;
    if length == 8 {
        while length < 19 && bytes[length].is_ascii_digit() {
            value = value * 10 + u64::from(bytes[length] - b'0');
            length += 1;
        }
    }
    Some((value, length))
}

/// Also true for a Markdown fence, and for the Ctrl-Z that ends a DOS file.
#[inline]
pub(crate) fn is_comment(line: &[u8]) -> bool {
    matches!(
        line.trim_ascii_start(),
        [b'#' | b'%', ..] | [b'/', b'/', b' ', ..] | [b'`', b'`', b'`', ..] | [0x1a]
    )
}

pub(crate) fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}
