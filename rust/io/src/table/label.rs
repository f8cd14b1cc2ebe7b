//! From a cell to the label of a vertex.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

use crate::advice::Advice;
use crate::cell::Cell;
use crate::error::{Error, Result, quote};
use crate::gate::LabelCheck;
use crate::guess::is_failed_formula;
use crate::options::Options;
use crate::source::Rows;
use crate::text::{BLANKS, Number, decode_cell, parse_number, plain_integer};

/// What stands in a line below the last row, and is no more a name than `NA` is.
const FOOTERS: &[&str] = &["inf", "total", "rows", "edges", "lines", "records"];

/// Where the text of labels comes from, which decides how much of it is taken for spelling.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    /// A file with this separator. `8.0` is the number 8.
    Text(u8),
    /// A document, in which `8.0` is the number 8 too.
    Document,
    /// Cells that people have typed. Text that reads `8.0` was meant as text.
    Sheet,
    /// Columns that a program has stored. Their text is taken as it is.
    Columns,
}

/// Reads labels, and remembers what was odd about them.
pub(crate) struct LabelReader {
    origin: Origin,
    /// The line of the first name in Windows-1252.
    pub(super) legacy_line: Option<u64>,
    first_missing: Option<(u64, String)>,
    has_names: bool,
    pub(crate) check: LabelCheck,
}

impl LabelReader {
    pub(crate) fn new(origin: Origin) -> Self {
        Self {
            origin,
            legacy_line: None,
            first_missing: None,
            has_names: false,
            check: LabelCheck::default(),
        }
    }

    pub(crate) fn for_rows(rows: &Rows<'_>, separator: u8) -> Self {
        Self::new(match rows {
            Rows::Text(_) => Origin::Text(separator),
            Rows::Sheet(rows) if rows.sheet.has_columns() => Origin::Columns,
            Rows::Sheet(_) => Origin::Sheet,
        })
    }

    /// Whether the text is its own label beyond doubt, so that it need not be read. `read` must
    /// agree; this is only the common case of it.
    #[inline]
    pub(super) fn is_plain_name(&self, text: &[u8]) -> bool {
        self.has_names
            && text.first().is_some_and(u8::is_ascii_alphabetic)
            && text.iter().fold(true, |is_plain, c| is_plain & (b' '..=b'~').contains(c))
    }

    /// Returns an integer label, or leaves any other in `text`.
    pub(crate) fn read(
        &mut self,
        cell: Cell<'_>,
        line: u64,
        text: &mut String,
        options: &Options<'_>,
    ) -> Result<Option<i64>> {
        let float = match cell {
            Cell::Float(value) => Some(value),
            Cell::Text(text)
                if self.origin != Origin::Columns && text.iter().any(|c| b".+".contains(c)) =>
            {
                fast_float2::parse(text).ok()
            }
            _ => None,
        };
        float.inspect(|&value| self.check.see_float(value, f64::MANTISSA_DIGITS));
        if let Some(Number::Integer(value)) = cell.number() {
            return Ok(Some(value));
        }
        if cell == Cell::Unsaved {
            return Err(Error::at(line, format!("a vertex {}", Cell::UNSAVED)));
        }
        if cell.is_gap() && !matches!(cell, Cell::Text([_, ..])) {
            let error = Error::at(line, "a vertex is missing: its cell is empty");
            return Err(options.suggest(error, &[Advice::SkipIncomplete]));
        }
        let (cell, origin) = (&*cell.shown(), self.origin);
        let integer = |cell: &[u8]| match origin {
            Origin::Text(separator) => integer(cell, separator),
            Origin::Document => integer(cell, BLANKS).filter(|_| !cell.contains(&b',')),
            _ => plain_integer(cell),
        };
        if let Some(value) = integer(cell) {
            return Ok(Some(value));
        }
        let refuse =
            |fault: &str| Err(Error::at(line, format!("the name {} {fault}", quote(cell))));
        if let Origin::Text(separator) = origin {
            if cell.iter().any(|c| c.is_ascii_control() && !b"\t\n".contains(c)) {
                return refuse("has a control character; is this a text file?");
            }
            if is_badly_split(cell, separator) {
                return refuse("is a number with a stray separator or bracket");
            }
        }
        text.clear();
        if origin == Origin::Columns {
            let Ok(stored) = str::from_utf8(cell) else { return refuse("is not UTF-8") };
            text.push_str(stored);
        } else if origin != Origin::Document && is_failed_formula(cell) {
            return refuse("is the error of a spreadsheet's formula");
        } else if let Some(decoded) = decode_cell(cell) {
            if matches!(decoded, Cow::Owned(_)) {
                self.legacy_line.get_or_insert(line);
            }
            // An accent may be stored with its letter or after it.
            if decoded.is_ascii() {
                text.push_str(&decoded)
            } else {
                text.extend(decoded.trim().nfc())
            }
            // East Asian keyboards have wide digits of their own.
            let is_digit = |c: char| c.is_ascii_digit() || ('\u{ff10}'..='\u{ff19}').contains(&c);
            if text.chars().all(is_digit)
                && let Some(value) = integer(text.nfkc().collect::<String>().as_bytes())
            {
                return Ok(Some(value));
            }
        } else {
            let cause = format!("the name {} is not in the expected encoding", quote(cell));
            let advice = options.word(&["cp1251", "gbk"].map(Advice::Encoding));
            return Err(Error::at(line, cause).advise(&format!("name the file's, as in {advice}")));
        }
        if !self.has_names {
            if Cell::Text(cell).is_gap() || FOOTERS.iter().any(|it| text.eq_ignore_ascii_case(it)) {
                self.first_missing.get_or_insert_with(|| (line, quote(cell)));
            } else {
                self.has_names = true;
            }
        }
        Ok(None)
    }

    pub(super) fn has_names(&self) -> bool {
        self.has_names
    }

    /// `NA` among names is a name, but among numbers it is a gap.
    pub(crate) fn check_missing(&self, options: &Options<'_>) -> Result<()> {
        match &self.first_missing {
            Some((line, word)) if !self.has_names => {
                let error =
                    Error::at(*line, format!("{word} is no vertex: the others are all numbers"));
                Err(options.suggest(error, &[Advice::SkipIncomplete]))
            }
            _ => Ok(()),
        }
    }
}

/// `8`, `8.0` and `8e+00`, but not `008`, nor `12e3`, which may be hexadecimal.
fn integer(cell: &[u8], separator: u8) -> Option<i64> {
    let digits = cell.strip_prefix(b"-").unwrap_or(cell);
    if !digits.first()?.is_ascii_digit() || matches!(digits, [b'0', b'0'..=b'9', ..]) {
        return None;
    }
    let suffix = &digits[digits.iter().take_while(|c| c.is_ascii_digit()).count()..];
    let number = match suffix {
        [] => parse_number(cell),
        [b'.' | b',', zeros @ ..] if zeros.iter().all(|&c| c == b'0') => {
            // From a spreadsheet, `1.000` may be a thousand.
            let is_plain = suffix[0] == b'.' && matches!(separator, BLANKS | b',');
            let may_group = zeros.is_empty() || (zeros.len() == 3 && !is_plain);
            parse_number(cell.get(..cell.len() - suffix.len()).filter(|_| !may_group)?)
        }
        _ if suffix.contains(&b'+') => parse_number(cell),
        _ => return None,
    };
    match number {
        Ok(Number::Integer(value)) => Some(value),
        _ => None,
    }
}

/// As `2;`, `1:` and `(1` are, and `1,2` in a file that is split by blanks.
fn is_badly_split(cell: &[u8], separator: u8) -> bool {
    let count = |marks: &[u8]| cell.iter().filter(|c| marks.contains(c)).count();
    let has_brackets = matches!(cell, [b'(' | b'[', ..]);
    cell.iter().all(|c| c.is_ascii_digit() || b",;:()[]".contains(c))
        && cell.iter().any(u8::is_ascii_digit)
        && (count(b"([") != count(b")]")
            || matches!(cell, [.., b',' | b';' | b':'])
            || (separator == BLANKS && !has_brackets && count(b",;") > 0))
}
