//! The names of vertices, and their numbering in order of appearance.

use dynmincut_core::Error::{OutOfMemory, TooManyVertices};
use dynmincut_core::support::{IntegerMap, TextMap, has_memory};
use foldhash::HashMap;
use unicode_normalization::UnicodeNormalization;

use crate::error::quote;
use crate::limits::{BYTES_PER_VERTEX, MAX_VERTICES, ensure_memory, too_large};
use crate::{Error, Result};

/// What a file calls a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Label<Text> {
    /// A whole number without leading zeros.
    Integer(i64),
    /// Anything else.
    Text(Text),
}

impl Label<&str> {
    /// A copy that outlives the row.
    pub fn to_owned(self) -> Label<Box<str>> {
        match self {
            Self::Integer(value) => Label::Integer(value),
            Self::Text(text) => Label::Text(text.into()),
        }
    }
}

/// The labels of the vertices 0, 1, 2 and so on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Labels {
    /// The numbers from 1 to this one.
    OneTo(usize),
    /// Integers only.
    Integers(Vec<i64>),
    /// At least one is text.
    Mixed(Vec<Label<Box<str>>>),
}

impl Labels {
    /// The number of vertices.
    pub fn count(&self) -> usize {
        match self {
            Self::OneTo(count) => *count,
            Self::Integers(labels) => labels.len(),
            Self::Mixed(labels) => labels.len(),
        }
    }

    pub(crate) fn get(&self, vertex: usize) -> Label<&str> {
        match self {
            Self::OneTo(_) => Label::Integer(vertex as i64 + 1),
            Self::Integers(labels) => Label::Integer(labels[vertex]),
            Self::Mixed(labels) => match &labels[vertex] {
                Label::Integer(value) => Label::Integer(*value),
                Label::Text(text) => Label::Text(text),
            },
        }
    }

    /// A remark on two names that may be spellings of one. Only small files are searched, since
    /// those are the ones that people type.
    pub(crate) fn lookalikes(&self) -> Option<String> {
        let Self::Mixed(labels) = self else {
            return None;
        };
        let mut seen = HashMap::default();
        labels.iter().take(10_000).find_map(|label| {
            let Label::Text(text) = label else {
                return None;
            };
            let key = match text.trim_end_matches('.') {
                plain if plain.is_ascii() => plain.to_ascii_lowercase(),
                other => other.nfkc().collect::<String>().to_lowercase(),
            };
            let (first, second) = (quote(&**seen.insert(key, text)?), quote(&**text));
            Some(format!("{first} and {second} are different vertices despite similar spelling"))
        })
    }
}

/// Gives each label the next number when it first comes.
#[derive(Default)]
pub struct Numbering {
    by_integer: IntegerMap,
    by_text: TextMap,
    /// Indexed by vertex; 0 for those in `by_text`.
    integers: Vec<i64>,
    bytes: usize,
    next_check: usize,
}

type Numbered = dynmincut_core::Result<u32>;

impl Numbering {
    pub(crate) fn for_file() -> Self {
        Self { by_integer: IntegerMap::roomy(), ..Self::default() }
    }

    /// The text labels so far.
    #[inline(always)]
    pub fn texts(&self) -> &TextMap {
        &self.by_text
    }

    /// The number of an integer label.
    #[inline(always)]
    pub fn integer(&mut self, value: i64) -> Numbered {
        self.by_integer.get(value).map_or_else(|| self.add_integer(value), Ok)
    }

    /// The number of a text label, which has this hash in [`Self::texts`].
    #[inline(always)]
    pub fn text(&mut self, hash: u32, text: &[u8]) -> Numbered {
        self.by_text.get(hash, text).map_or_else(|| self.add_text(hash, text), Ok)
    }

    #[inline(always)]
    pub(crate) fn vertex(&mut self, label: Label<&str>, line: u64) -> Result<u32> {
        match label {
            Label::Integer(value) => self.integer(value),
            Label::Text(text) => self.text(self.by_text.hash(text.as_bytes()), text.as_bytes()),
        }
        .map_err(|error| past_limit(error, line))
    }

    fn add_integer(&mut self, value: i64) -> Numbered {
        let vertex = self.add(value, 0)?;
        self.by_integer.insert(value, vertex).map_err(|bytes| OutOfMemory { bytes })?;
        Ok(vertex)
    }

    fn add_text(&mut self, hash: u32, text: &[u8]) -> Numbered {
        // The text is held here, and again in the graph.
        let vertex = self.add(0, BYTES_PER_VERTEX as usize + 2 * text.len())?;
        self.by_text.insert(hash, text, vertex).map_err(|bytes| OutOfMemory { bytes })?;
        Ok(vertex)
    }

    fn add(&mut self, value: i64, text_bytes: usize) -> Numbered {
        let vertex = self.integers.len();
        if vertex == MAX_VERTICES {
            return Err(TooManyVertices);
        }
        self.bytes += BYTES_PER_VERTEX as usize + text_bytes;
        if self.bytes > self.next_check {
            self.next_check = self.bytes + self.bytes / 4;
            if !has_memory(self.next_check) {
                return Err(OutOfMemory { bytes: self.next_check });
            }
        }
        self.integers.push(value);
        Ok(vertex as u32)
    }

    /// The labels in the order of their numbers.
    pub fn labels(&self) -> impl ExactSizeIterator<Item = Label<&[u8]>> {
        let mut texts = self.by_text.iter().peekable();
        self.integers.iter().enumerate().map(move |(vertex, &value)| {
            let text = texts.next_if(|&(other, _)| other as usize == vertex);
            text.map_or(Label::Integer(value), |(_, text)| Label::Text(text))
        })
    }

    pub(crate) fn finish(self) -> Result<Labels> {
        if self.by_text.is_empty() {
            return Ok(Labels::Integers(self.integers));
        }
        let mut labels = Vec::with_capacity(self.integers.len());
        for label in self.labels() {
            labels.push(match label {
                Label::Integer(value) => Label::Integer(value),
                Label::Text(text) => {
                    ensure_memory(0, text.len() as u64, 1)?;
                    Label::Text(str::from_utf8(text).expect("it was a str").into())
                }
            });
        }
        Ok(Labels::Mixed(labels))
    }
}

#[cold]
pub(crate) fn past_limit(error: dynmincut_core::Error, line: u64) -> Error {
    match error {
        OutOfMemory { bytes } => too_large(bytes as u64, line),
        _ => Error::at(line, format!("more than {MAX_VERTICES} vertices")),
    }
}
