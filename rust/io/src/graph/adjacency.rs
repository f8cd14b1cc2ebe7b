//! Adjacency lists and adjacency matrices in text.

use super::edges::Edges;
use crate::error::{Error, Result, quote};
use crate::guess::{Sample, is_skipped};
use crate::labels::{Label, Numbering};
use crate::options::Options;
use crate::table::{LabelReader, explain_number, explain_split};
use crate::text::{BLANKS, Cells, DecimalMark, Kind, Lines, Number, NumberStyle};

/// The rows of a file, and the vertices named in them.
struct Rows<'a> {
    lines: Lines<'a>,
    options: &'a Options<'a>,
    sample: Sample,
    cells: Cells,
    labels: LabelReader,
    numbering: Numbering,
    name: String,
}

impl<'a> Rows<'a> {
    fn new(lines: Lines<'a>, options: &'a Options<'a>) -> Self {
        let sample = Sample::new(lines.head(), options);
        let (cells, labels, numbering, name) = Default::default();
        Self { lines, options, sample, cells, labels, numbering, name }
    }

    fn advance(&mut self) -> Result<bool> {
        while self.lines.advance()? {
            if !is_skipped(self.lines.text(), self.sample.has_hashtags) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Splits the line from byte `start` on.
    fn split(&mut self, start: usize, separator: u8) -> Result<()> {
        let outcome = self.cells.split(&self.lines.text()[start..], separator);
        outcome.map_err(|fault| explain_split(fault, self.lines.number()))
    }

    fn vertex(&mut self, cell: &[u8]) -> Result<u32> {
        let (separator, line) = (self.sample.separator, self.lines.number());
        let integer = self.labels.read(cell, separator, line, &mut self.name, self.options)?;
        self.numbering.vertex(integer.map_or(Label::Text(&self.name), Label::Integer), line)
    }

    /// The vertices in the cells from `first` on. Empty cells are padding.
    fn vertices(&mut self, first: usize) -> Result<Vec<u32>> {
        let cells = std::mem::take(&mut self.cells);
        let filled = cells.iter().skip(first).filter(|cell| !cell.is_empty());
        let vertices = filled.map(|cell| self.vertex(cell)).collect();
        self.cells = cells;
        vertices
    }

    fn finish(self, graph: &mut Edges<'_>) -> Result<()> {
        self.labels.check_missing()?;
        graph.labels = self.numbering.finish();
        if graph.labels.count() == 0 {
            return Err(self.lines.error("the file is empty: it has no edges"));
        }
        Ok(())
    }
}

/// On each line a vertex, perhaps a colon or an arrow, and then its neighbours.
pub(super) fn read_lists<'a>(
    lines: Lines<'a>,
    options: &'a Options<'a>,
    graph: &mut Edges<'_>,
) -> Result<()> {
    let mut rows = Rows::new(lines, options);
    while rows.advance()? {
        let text = rows.lines.text();
        let mark = [&b":"[..], b" ->"].into_iter().find_map(|mark| {
            let at = memchr::memmem::find(text, mark).filter(|_| !text.starts_with(b"\""))?;
            let end = at + mark.len();
            text.get(end).is_none_or(u8::is_ascii_whitespace).then_some((at, end))
        });
        let mut vertices = Vec::new();
        let (mut start, mut separator) = (0, rows.sample.separator);
        if let Some((at, end)) = mark {
            // Rows with one neighbour show no comma, so the sample may have missed it.
            let has_commas = options.separator.is_none() && text[end..].contains(&b',');
            (start, separator) = (end, if has_commas { b',' } else { separator });
            let first = text[..at].trim_ascii().to_vec();
            vertices.push(rows.vertex(&first)?);
        }
        rows.split(start, separator)?;
        vertices.extend(rows.vertices(0)?);
        for &v in vertices.iter().skip(1) {
            graph.push([vertices[0], v], None, rows.lines.number())?;
        }
    }
    rows.finish(graph)
}

/// A square of weights. Names may stand above it, down its side or both; else they are 0, 1, ...
pub(super) fn read_matrix<'a>(
    lines: Lines<'a>,
    use_weights: Option<bool>,
    options: &'a Options<'a>,
    graph: &mut Edges<'_>,
) -> Result<()> {
    let mut rows = Rows::new(lines, options);
    let (separator, sample) = (rows.sample.separator, &rows.sample.rows);
    let width = |row: usize| sample.get(row).map_or(0, |row| row.cells.slots());
    let is_name = |row: usize, at| sample.get(row).is_some_and(|row| row.kind(at) == Kind::Text);
    // The corner above the names of the rows is empty, or left out, or has a word of its own.
    let lacks_corner = width(0) + 1 == width(1);
    let has_empty_corner = sample.first().is_some_and(|row| row.kind(0) == Kind::Empty);
    let is_numbered =
        |row: usize| sample.get(row).is_some_and(|it| it.cells.get(0) == sample[0].cells.get(1));
    let has_side =
        lacks_corner || is_name(1, 0) || ((has_empty_corner || is_name(0, 0)) && is_numbered(1));
    let has_top = lacks_corner
        || is_name(0, 1)
        || (has_side && (has_empty_corner || !is_name(1, 0)))
        || (has_side && is_numbered(1));
    let first = usize::from(has_side);
    let size = width(0).saturating_sub(usize::from(has_side && !lacks_corner));
    let usual = if separator == b';' { DecimalMark::Comma } else { DecimalMark::Point };
    let mut numbers = NumberStyle { known: options.decimal, usual };
    sample.iter().flat_map(|row| row.cells.iter().skip(first)).for_each(|cell| numbers.learn(cell));

    if has_top && rows.advance()? {
        rows.split(0, separator)?;
        if !rows.vertices(usize::from(has_side && !lacks_corner))?.into_iter().eq(0..size as u32) {
            return Err(rows.lines.error("a name above the matrix is missing, or comes twice"));
        }
    }
    let (mut is_seen, mut count) = (vec![false; size], 0);
    while rows.advance()? {
        rows.split(0, separator)?;
        let (line, cells) = (rows.lines.number(), rows.cells.clone());
        if cells.count() == 0 && count == size {
            continue;
        }
        let is_short = separator == BLANKS && cells.count() < first + size;
        if count == size || is_short || cells.count() > first + size {
            let found = cells.count().saturating_sub(first);
            let cause = format!(
                "the matrix is not square: row {} has {found} of {size} entries",
                count + 1
            );
            return Err(Error::at(line, cause));
        }
        let u = match (has_side, has_top) {
            (true, _) => rows.vertex(cells.get(0))?,
            (false, true) => count as u32,
            (false, false) => rows.numbering.vertex(Label::Integer(count as i64), line)?,
        };
        if is_seen.get_mut(u as usize).is_none_or(|is_seen| std::mem::replace(is_seen, true)) {
            let name = quote(cells.get(0));
            return Err(Error::at(line, format!("the row {name} has no column of its own name")));
        }
        for (v, cell) in (0..).zip(cells.iter().skip(first)).filter(|(_, cell)| !cell.is_empty()) {
            let weight = numbers.parse(cell);
            let weight =
                weight.map_err(|bad| explain_number(bad, "weight", cell, line, options))?;
            if weight != Number::Integer(0) {
                graph.push([u, v], (use_weights != Some(false)).then_some(weight), line)?;
            }
        }
        count += 1;
    }
    if count < size {
        return Err(rows.lines.error(format!("the matrix is not square: it is {count} by {size}")));
    }
    rows.finish(graph)
}
