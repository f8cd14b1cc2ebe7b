//! Numbering whole columns of text labels, in the order in which the rows have them.
//!
//! Each column is numbered by itself, a batch of cells at a time, so that the lookups of a batch
//! wait for memory together. A last pass renumbers by rows. It takes time linear in the text.
//! Threads number their shares of the rows apart, so only their distinct labels have to be merged.

use std::cell::RefCell;
use std::num::NonZeroUsize;

use dynmincut_core::support::{Control, TextMap};
use dynmincut_io::Label;
use dynmincut_io::bindings::{Cell, Numbering};

use crate::error::Failure;
use crate::memory;

const UNSEEN: u32 = u32::MAX;
/// What looking up a label costs, in arcs.
const WORK_PER_CELL: usize = 8;
const ROWS_PER_TASK: usize = 1 << 14;
/// Each thread may meet most of the labels, which then have to be held and merged once more.
const MOST_THREADS: NonZeroUsize = NonZeroUsize::new(4).unwrap();

/// Columns of equal length whose labels are being numbered together.
pub struct LabelColumns {
    numbering: Numbering,
    /// The numbers so far, row after row.
    numbers: Vec<u32>,
    width: usize,
    control: Control<'static>,
}

/// Puts the cells from a row on into a batch.
pub type Fill<'f, 'c> = &'f dyn Fn(usize, &mut [Cell<'c>]);

/// The same, for any thread.
type SharedFill<'f, 'c> = &'f (dyn Fn(usize, &mut [Cell<'c>]) + Sync);

/// The rows that one thread has numbered.
#[derive(Default)]
struct Share<'n> {
    numbering: Numbering,
    blocks: Vec<&'n mut [u32]>,
    /// What the first block that was not all labels gave.
    failure: Option<Result<bool, Failure>>,
}

/// The labels, and each cell's place among them.
type Numbered<'a> = (Vec<Label<&'a [u8]>>, Vec<u32>);

impl LabelColumns {
    /// For `width` columns of so many rows.
    pub fn new(rows: usize, width: usize, control: Control<'static>) -> Result<Self, Failure> {
        memory::require_graph(0, rows)?;
        Ok(Self { numbering: Numbering::default(), numbers: vec![0; rows * width], width, control })
    }

    /// Numbers `count` cells of a column, from row `first` on. Returns `false` at the first that is
    /// neither text nor an integer.
    pub fn add(
        &mut self,
        column: usize,
        first: usize,
        count: usize,
        fill: Fill<'_, '_>,
    ) -> Result<bool, Failure> {
        let numbers = self.numbers.iter_mut().skip(first * self.width + column).step_by(self.width);
        number(&mut self.numbering, count, fill, numbers, self.control)
    }

    /// As [`Self::add`] for all rows of all columns, on several threads. Nothing else may be added.
    pub fn add_all(&mut self, columns: &[SharedFill<'_, '_>]) -> Result<bool, Failure> {
        let (width, work) = (self.width, WORK_PER_CELL * self.numbers.len());
        // Asking for the number of cores would take longer than a small table does.
        let is_small = self.numbers.len() <= width * ROWS_PER_TASK;
        let control = if is_small { self.control } else { self.control.on_at_most(MOST_THREADS) };
        let tasks =
            (0..).step_by(ROWS_PER_TASK).zip(self.numbers.chunks_mut(width * ROWS_PER_TASK));
        let shares = control.fold(work, tasks, |share: &mut Share<'_>, (first, block)| {
            let rows = block.len() / width;
            for (column, fill) in columns.iter().enumerate() {
                if share.failure.is_none() {
                    let fill = |start, cells: &mut _| fill(first + start, cells);
                    let numbers = block.iter_mut().skip(column).step_by(width);
                    let outcome =
                        number(&mut share.numbering, rows, &fill, numbers, Control::default());
                    share.failure = Some(outcome).filter(|outcome| !matches!(outcome, Ok(true)));
                }
            }
            share.blocks.push(block);
        })?;
        for Share { numbering, blocks, failure } in shares {
            if let Some(failure) = failure {
                return failure;
            } else if self.numbering.labels().len() == 0 {
                self.numbering = numbering;
                continue;
            }
            let merged = merge(&mut self.numbering, &numbering, control)?;
            control.fold(work / WORK_PER_CELL, blocks.into_iter(), |(), block| {
                block.iter_mut().for_each(|number| *number = merged[*number as usize]);
            })?;
        }
        Ok(true)
    }

    /// As [`Self::add`], for cells that are given as `codes` into a dictionary of `count` cells.
    pub fn add_coded(
        &mut self,
        column: usize,
        first: usize,
        codes: &[usize],
        count: usize,
        fill: Fill<'_, '_>,
    ) -> Result<bool, Failure> {
        memory::require(count * size_of::<u32>())?;
        let mut by_code = vec![0; count];
        if !number(&mut self.numbering, count, fill, by_code.iter_mut(), self.control)? {
            return Ok(false);
        }
        let numbers = self.numbers.iter_mut().skip(first * self.width + column).step_by(self.width);
        numbers.zip(codes).for_each(|(number, &code)| *number = by_code[code]);
        Ok(true)
    }

    /// Whether some label is text.
    pub fn has_text(&self) -> bool {
        !self.numbering.texts().is_empty()
    }

    /// Returns the labels that occur, in that order, and each cell's place among them.
    pub fn finish(&mut self) -> Result<Numbered<'_>, Failure> {
        let count = self.numbering.labels().len();
        memory::require(count * (size_of::<u32>() + size_of::<Label<&[u8]>>()))?;
        let (mut places, mut used) = (vec![UNSEEN; count], 0);
        for block in self.numbers.chunks_mut(1 << 16) {
            self.control.poll()?;
            for number in block {
                let place = &mut places[*number as usize];
                // Without a branch, since one would be missed for most new labels.
                *number = used.min(*place);
                used += u32::from(*place == UNSEEN);
                *place = *number;
            }
        }
        let mut labels = vec![Label::Integer(0); used as usize];
        for (label, place) in self.numbering.labels().zip(places).filter(|it| it.1 != UNSEEN) {
            labels[place as usize] = label;
        }
        Ok((labels, std::mem::take(&mut self.numbers)))
    }
}

/// Adds the labels of another numbering, and returns the new number for each of its own.
fn merge(
    numbering: &mut Numbering,
    other: &Numbering,
    control: Control<'_>,
) -> Result<Vec<u32>, Failure> {
    let count = other.labels().len();
    memory::require(count * size_of::<u32>())?;
    let (mut merged, labels) = (vec![0; count], RefCell::new(other.labels()));
    // The batches are asked for in order.
    let fill = |_, cells: &mut [_]| {
        for (cell, label) in cells.iter_mut().zip(&mut *labels.borrow_mut()) {
            *cell = match label {
                Label::Integer(value) => Cell::Integer(value),
                Label::Text(text) => Cell::Text(text),
            };
        }
    };
    number(numbering, count, &fill, merged.iter_mut(), control)?;
    Ok(merged)
}

fn number<'n>(
    numbering: &mut Numbering,
    count: usize,
    fill: Fill<'_, '_>,
    mut numbers: impl Iterator<Item = &'n mut u32>,
    control: Control<'_>,
) -> Result<bool, Failure> {
    /// A poll looks at the clock, which costs as much as a few lookups.
    const BATCHES_PER_POLL: usize = 64;
    let (mut cells, mut hashes) = ([Cell::Empty; TextMap::BATCH], [0; TextMap::BATCH]);
    for (step, start) in (0..count).step_by(TextMap::BATCH).enumerate() {
        if step % BATCHES_PER_POLL == BATCHES_PER_POLL - 1 {
            control.poll()?;
        }
        let cells = &mut cells[..TextMap::BATCH.min(count - start)];
        fill(start, cells);
        for (cell, hash) in cells.iter().zip(&mut hashes) {
            *hash = if let Cell::Text(text) = cell { numbering.texts().hash(text) } else { 0 };
        }
        numbering.texts().prefetch(&hashes[..cells.len()]);
        for ((cell, &hash), number) in cells.iter().zip(&hashes).zip(&mut numbers) {
            *number = match *cell {
                Cell::Text(text) => numbering.text(hash, text)?,
                Cell::Integer(value) => numbering.integer(value)?,
                _ => return Ok(false),
            };
        }
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use dynmincut_core::Options;

    use super::*;

    #[test]
    fn threads_number_the_labels_as_they_occur() {
        let names: Vec<_> = (0..50_000).map(|name| format!("v{name}")).collect();
        let label_at = |row: usize, column: usize| match (row * row + 7 * column) % 70_001 {
            name if name < names.len() => Label::Text(names[name].as_bytes()),
            name => Label::Integer(name as i64),
        };
        let (rows, mut seen) = (150_000, std::collections::HashMap::new());
        let expected = (0..2 * rows).map(|cell| {
            let next = seen.len() as u32;
            *seen.entry(format!("{:?}", label_at(cell / 2, cell % 2))).or_insert(next)
        });
        let expected: Vec<_> = expected.collect();
        for (threads, missing_row) in [(1, None), (4, None), (4, Some(rows - 1))] {
            let [u, v] = [0, 1].map(|column| {
                move |start: usize, cells: &mut [_]| {
                    for (row, cell) in (start..).zip(cells) {
                        *cell = match label_at(row, column) {
                            _ if Some(row) == missing_row => Cell::Empty,
                            Label::Integer(value) => Cell::Integer(value),
                            Label::Text(text) => Cell::Text(text),
                        };
                    }
                }
            });
            let mut options = Options::default();
            options.threads = NonZeroUsize::new(threads);
            let mut columns = LabelColumns::new(rows, 2, Control::new(&options)).unwrap();
            assert_eq!(columns.add_all(&[&u, &v]).unwrap(), missing_row.is_none());
            if missing_row.is_none() {
                let (labels, places) = columns.finish().unwrap();
                assert_eq!(places, expected);
                assert!((0..rows).all(|row| labels[places[2 * row] as usize] == label_at(row, 0)));
            }
        }
    }
}
