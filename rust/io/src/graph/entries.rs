//! What the formats with a header share: numbered vertices, and lines of a few numbers.

use crate::error::{Error, Result, quote};
use crate::gate::Goal;
use crate::text::{Lines, Number, parse_number, words};

/// The vertex that the formats with a header call `number`.
#[inline]
pub(super) fn numbered_vertex(number: Number, count: usize, line: u64) -> Result<u32> {
    match number {
        Number::Integer(number) if (1..=count as i64).contains(&number) => Ok(number as u32 - 1),
        _ => Err(no_such_vertex(number, count, line)),
    }
}

#[cold]
fn no_such_vertex(number: Number, count: usize, line: u64) -> Error {
    let number = number.to_f64();
    let cause = format!("vertex {number} is out of range: the header allows 1 to {count}");
    Error::at(line, cause)
}

/// The numbers of one entry: two vertices and perhaps a weight, or one value of a dense matrix.
pub(super) struct Entry {
    integers: Vec<i64>,
    numbers: Vec<Number>,
    goal: Goal,
}

impl Entry {
    pub(super) fn new(goal: Goal) -> Self {
        Self { integers: Vec::new(), numbers: Vec::new(), goal }
    }

    /// Parses the current line from byte `skip` on. It stops at a fourth number, which is one too
    /// many for every caller.
    #[inline]
    pub(super) fn parse(&mut self, lines: &Lines<'_>, skip: usize) -> Result<&[Number]> {
        self.numbers.clear();
        if lines.integers(skip, b' ', &mut self.integers) {
            let integers = self.integers.iter().take(4);
            self.numbers.extend(integers.map(|&value| Number::Integer(value)));
            return Ok(&self.numbers);
        }
        for word in words(&lines.text()[skip..]).take(4) {
            let what = if self.numbers.len() < 2 { "entry" } else { "weight" };
            let number = self.goal.or_infinite(parse_number(word), word);
            self.numbers.push(number.map_err(|bad| bad.explain(what, word, lines.number()))?);
        }
        Ok(&self.numbers)
    }
}

pub(super) fn unexpected(lines: &Lines<'_>, expected: &str) -> Error {
    let found = quote(lines.text().trim_ascii());
    lines.error(format!("expected {expected}, but found {found}"))
}

pub(super) fn wrong_count(lines: &Lines<'_>, claimed: u64, found: u64, what: &str) -> Error {
    lines.error(format!("the header claims {claimed} {what}, but the file has {found}"))
}
