//! Unpacking and character encodings.

use std::borrow::Cow;
use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};
use std::str::FromStr;

use encoding_rs::{UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::bufread::GzDecoder;

use crate::error::quote;
use crate::{Error, Options, Result};

/// A character encoding, parsed from a name such as `cp1251`, `gbk` or `shift_jis`.
#[derive(Clone, Copy, Debug)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        // Python and Windows have names that the web's list lacks.
        let label = name.to_ascii_lowercase().replace('_', "-");
        let label = match label.as_str() {
            "cp932" => "shift-jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            "latin-1" => "latin1",
            "mac-roman" => "macintosh",
            "utf-8-sig" => "utf-8",
            "utf-16-le" => "utf-16le",
            "utf-16-be" => "utf-16be",
            other => other,
        };
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())
            .map(Self)
            .ok_or_else(|| Error::BadOption(format!("unknown encoding {}", quote(name))))
    }
}

pub(super) type Input<'a> = Box<dyn Read + 'a>;

const GZIP: &[u8] = b"\x1f\x8b";
const PACKED_BYTES: usize = 32 << 10;
const UTF_8_MARK: &[u8] = b"\xef\xbb\xbf";

/// Unpacks and transcodes, so that what comes out has ASCII's digits, separators and line ends.
pub(super) fn open<'a>(mut input: Input<'a>, options: &Options<'_>) -> Result<Input<'a>> {
    let mut start = read_start(&mut input, options)?;
    if start.starts_with(GZIP) {
        let packed = BufReader::with_capacity(PACKED_BYTES, Cursor::new(start).chain(input));
        input = Box::new(Gzip(Some(GzDecoder::new(packed))));
        start = read_start(&mut input, options)?;
    }
    let (encoding, mark_length) = match start[..start.len().min(MARK_BYTES)] {
        _ if start.starts_with(UTF_8_MARK) => (None, UTF_8_MARK.len()),
        // UTF-32 is left as it is, and refused by its mark.
        [0xff, 0xfe, 0, 0] => (None, 0),
        [0xff, 0xfe, ..] => (Some(UTF_16LE), 2),
        [0xfe, 0xff, ..] => (Some(UTF_16BE), 2),
        [1..=255, 0, 1..=255, 0] => (Some(UTF_16LE), 0),
        [0, 1..=255, 0, 1..=255] => (Some(UTF_16BE), 0),
        _ => (options.encoding.map(|encoding| encoding.0), 0),
    };
    let input = Cursor::new(start.split_off(mark_length)).chain(input);
    Ok(transcoded(input, encoding.map(Encoding)))
}

/// The input in UTF-8, if it is in another encoding.
pub(crate) fn transcoded<'a>(input: impl Read + 'a, encoding: Option<Encoding>) -> Input<'a> {
    match encoding {
        None => Box::new(input),
        Some(it) => Box::new(DecodeReaderBytesBuilder::new().encoding(Some(it.0)).build(input)),
    }
}

/// The members of a gzip file, one after the other. Zeros may follow each, as on tapes.
struct Gzip<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let rest = member.get_mut().fill_buf()?;
            match rest.iter().take_while(|&&c| c == 0).count() {
                _ if rest.is_empty() => break,
                0 => self.0 = self.0.take().map(|member| GzDecoder::new(member.into_inner())),
                zeros => member.get_mut().consume(zeros),
            }
        }
        Ok(0)
    }
}

const MARK_BYTES: usize = 4;

/// At least the four bytes that hold any mark. No row is shorter, so a live stream is not held up. More
/// are taken if they have arrived, or a header of four bytes would be judged without the row below it.
fn read_start(input: &mut Input<'_>, options: &Options<'_>) -> Result<Vec<u8>> {
    let (mut start, mut length) = ([0; 1 << 10], 0);
    while length < MARK_BYTES {
        match read(input, &mut start[length..], options, || 1)? {
            0 => break,
            count => length += count,
        }
    }
    Ok(start[..length].to_vec())
}

/// One read, which a signal can end.
pub(super) fn read(
    input: &mut Input<'_>,
    buffer: &mut [u8],
    options: &Options<'_>,
    line: impl Fn() -> u64,
) -> Result<usize> {
    loop {
        options.poll()?;
        match input.read(buffer) {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result.map_err(|error| explain(error, line())),
        }
    }
}

fn explain(error: io::Error, line: u64) -> Error {
    match error.kind() {
        _ if error.raw_os_error().is_some() => Error::Io(error),
        ErrorKind::UnexpectedEof => Error::at(line, "the gzip data is cut off"),
        ErrorKind::InvalidInput | ErrorKind::InvalidData => {
            Error::at(line, format!("the gzip data is damaged ({error})"))
        }
        _ => Error::Io(error),
    }
}

/// UTF-8, or else Windows-1252 (then owned) if the cell looks Western, that is, if its accented
/// letters stand alone or in pairs among plain ones. Other code pages cannot be told apart.
pub(crate) fn decode_cell(cell: &[u8]) -> Option<Cow<'_, str>> {
    if let Ok(text) = str::from_utf8(cell) {
        // A transcoder leaves this mark for every faulty sequence, which would merge names.
        return (!text.contains(char::REPLACEMENT_CHARACTER)).then_some(Cow::Borrowed(text));
    }
    let longest_run = cell.split(u8::is_ascii).map(<[u8]>::len).max()?;
    let has_letters = cell.iter().any(u8::is_ascii_alphabetic);
    if longest_run > if has_letters { 2 } else { 1 } {
        return None;
    }
    Some(Cow::Owned(decode_western(cell)))
}

/// UTF-8, with Windows-1252 for the bytes that are not.
pub(crate) fn decode_western(cell: &[u8]) -> String {
    let mut text = String::new();
    for chunk in cell.utf8_chunks() {
        text += chunk.valid();
        text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
    }
    text
}
