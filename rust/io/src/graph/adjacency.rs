//! Adjacency lists and adjacency matrices in text.

use super::edges::Edges;
use crate::cell::Cell;
use crate::error::{Error, Result, quote};
use crate::gate::Direction;
use crate::guess::{Sample, is_skipped};
use crate::labels::{Label, Numbering};
use crate::options::Options;
use crate::source::Rows;
use crate::table::{LabelReader, explain_number, explain_split};
use crate::text::{BLANKS, Cells, DecimalMark, Kind, Number, NumberStyle};

/// The rows of a file, and the vertices named in them.
struct Named<'a, 'o> {
    lines: Rows<'a>,
    options: &'o Options<'o>,
    sample: Sample,
    cells: Cells,
    labels: LabelReader,
    numbering: Numbering,
    name: String,
}

impl<'a, 'o> Named<'a, 'o> {
    fn new(lines: Rows<'a>, options: &'o Options<'o>) -> Self {
        let sample = lines.sample(options);
        let (labels, numbering) =
            (LabelReader::for_rows(&lines, sample.separator), Numbering::for_file());
        Self {
            lines,
            options,
            sample,
            cells: Cells::default(),
            labels,
            numbering,
            name: String::new(),
        }
    }

    fn advance(&mut self) -> Result<bool> {
        while self.lines.advance()? {
            if !self.lines.text().is_some_and(|text| is_skipped(text, self.sample.has_hashtags)) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Splits the line from byte `start` on.
    fn split(&mut self, start: usize, separator: u8) -> Result<()> {
        let outcome = self.lines.split(start, separator, &mut self.cells);
        outcome.map_err(|fault| explain_split(fault, self.lines.number()))
    }

    fn vertex(&mut self, cell: Cell<'_>) -> Result<u32> {
        let line = self.lines.number();
        let integer = self.labels.read(cell, line, &mut self.name, self.options)?;
        self.numbering.vertex(integer.map_or(Label::Text(&self.name), Label::Integer), line)
    }

    /// The vertices in the cells from `first` on. Empty cells are padding.
    fn vertices(&mut self, first: usize) -> Result<Vec<u32>> {
        let cells = std::mem::take(&mut self.cells);
        let filled =
            (first..cells.count()).map(|at| cells.cell(at)).filter(|&it| it != Cell::Empty);
        let vertices = filled.map(|cell| self.vertex(cell)).collect();
        self.cells = cells;
        vertices
    }

    fn finish(self, graph: &mut Edges<'_>) -> Result<()> {
        self.labels.check_missing(self.options)?;
        graph.report.warnings.extend(self.labels.check.doubts());
        graph.labels = self.numbering.finish()?;
        if graph.labels.count() == 0 {
            return Err(self.lines.error("the file is empty: it has no edges"));
        }
        Ok(())
    }
}

/// On each line a vertex, perhaps a colon or an arrow, and then its neighbours.
pub(super) fn read_lists(
    lines: Rows<'_>,
    options: &Options<'_>,
    graph: &mut Edges<'_>,
) -> Result<()> {
    let mut rows = Named::new(lines, options);
    while rows.advance()? {
        let text = rows.lines.text().unwrap_or_default();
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
            vertices.push(rows.vertex(Cell::of_text(&first))?);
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
pub(super) fn read_matrix(
    lines: Rows<'_>,
    use_weights: Option<bool>,
    options: &Options<'_>,
    graph: &mut Edges<'_>,
) -> Result<()> {
    let mut rows = Named::new(lines, options);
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
    for cell in sample.iter().flat_map(|row| (first..row.width()).map(|at| row.cells.cell(at))) {
        if let Cell::Text(text) = cell {
            numbers.learn(text);
        }
    }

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
            (true, _) => rows.vertex(cells.cell(0))?,
            (false, true) => count as u32,
            (false, false) => rows.numbering.vertex(Label::Integer(count as i64), line)?,
        };
        if is_seen.get_mut(u as usize).is_none_or(|is_seen| std::mem::replace(is_seen, true)) {
            let name = quote(cells.get(0));
            return Err(Error::at(
                line,
                format!("the row {name} has no column of its own name, as in a two-mode matrix"),
            ));
        }
        for (v, at) in (0..).zip(first..cells.count()) {
            let (cell, text) = (cells.cell(at), cells.get(at));
            let weight = match cell {
                Cell::Empty => continue,
                Cell::Unsaved => {
                    return Err(Error::at(line, format!("a weight {}", Cell::UNSAVED)));
                }
                _ => cell.number().map_or_else(|| numbers.parse(text), Ok),
            };
            let weight = graph.pairs.goal.or_infinite(weight, text);
            let weight =
                weight.map_err(|bad| explain_number(bad, "weight", text, line, options))?;
            if weight != Number::Integer(0) {
                graph.push([u, v], (use_weights != Some(false)).then_some(weight), line)?;
            }
        }
        count += 1;
    }
    if count < size {
        return Err(rows.lines.error(format!("the matrix is not square: it is {count} by {size}")));
    }
    graph.pairs.direction = Direction::Directed;
    if use_weights.is_none() {
        graph.drop_ones();
    }
    rows.finish(graph)
}
