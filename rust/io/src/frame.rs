//! The columns of a table that is in memory, by the rule for files.

use crate::advice::{Advice, Doubt};
use crate::columns::Role;
use crate::error::{Error, Result};
use crate::format::Format;
use crate::guess;
use crate::naming::{Header, Purpose};
use crate::options::{Options, Report};
use crate::text::SampleRow;

/// The places of the columns that were chosen.
pub struct FrameColumns {
    /// The two vertices.
    pub ends: [usize; 2],
    /// The weights, if there are any.
    pub weight: Option<usize>,
    /// The times, if there are any.
    pub time: Option<usize>,
    /// What would have a file refused is a warning here.
    pub report: Report,
}

/// Chooses by `options.columns`, the `names`, and the first `rows` as text.
pub fn choose_columns(
    names: &[String],
    rows: &[Vec<String>],
    purpose: Purpose,
    options: &Options<'_>,
) -> Result<FrameColumns> {
    let row = |cells: &[String]| SampleRow::new(1, cells.iter().map(String::as_bytes).collect());
    let (top, data) = (row(names), rows.iter().map(|cells| row(cells)).collect::<Vec<_>>());
    let header = Header::new(&top);
    let mut choice = header.choose(&data, purpose, options.columns.as_ref())?;
    let columns = choice.columns;
    if columns.count() > names.len() {
        let cause = format!("the columns {columns} are more than the table's {}", names.len());
        return Err(Error::BadOption(cause));
    }
    columns.refuse_op()?;
    if options.columns.is_none() && purpose == Purpose::Frame && names.len() > 2 {
        choice.doubts.extend(header.is_nameless().then(|| guess::numbered_rows(&data)).flatten());
    }
    let mut report = Report::new(Format::EdgeList);
    report.notes.extend(header.ignored(&columns));
    for Doubt { cause, candidates, .. } in choice.doubts {
        let fitting = candidates.into_iter().filter_map(|advice| match advice {
            Advice::Columns(columns)
                if columns.refuse_op().is_err() || columns.count() > names.len() =>
            {
                None
            }
            Advice::Columns(columns) => Some(Advice::Columns(header.by_name(&columns, true))),
            other => Some(other),
        });
        report
            .warnings
            .push(format!("{cause}; try {}", options.word(&fitting.collect::<Vec<_>>())));
    }
    let (weight, time) = (columns.position(Role::Weight), columns.position(Role::Time));
    Ok(FrameColumns { ends: columns.ends(), weight, time, report })
}
