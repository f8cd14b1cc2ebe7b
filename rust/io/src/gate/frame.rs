//! The columns of a table that is in memory, or of the attributes of edges.

use super::{Goal, Header, Purpose};
use crate::advice::{Advice, Doubt};
use crate::columns::Role;
use crate::error::{Error, Result};
use crate::format::Format;
use crate::guess;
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
    /// The time of day, if it has a column apart from the date.
    pub clock: Option<usize>,
    /// For a stream, the marks that say which rows remove an edge.
    pub op: Option<usize>,
    /// What would have a file refused is a warning here.
    pub report: Report,
    /// Whether a file would have been refused.
    pub is_ambiguous: bool,
    /// A warning that is due unless the ends [`share_enough`](super::share_enough).
    pub unless_shared: Option<String>,
}

impl FrameColumns {
    /// How many rows [`choose_columns`] wants to see. Fewer are the whole table.
    pub const ROWS_SEEN: usize = guess::ROWS_SEEN;
}

/// Chooses by `options.columns`, the `names`, and the first `rows` as text. The last `levels` columns
/// are an index.
pub fn choose_columns(
    (names, levels): (&[String], usize),
    rows: &[Vec<String>],
    purpose: Purpose,
    goal: Goal,
    options: &Options<'_>,
) -> Result<FrameColumns> {
    let row = |cells: &[String]| SampleRow::new(1, cells.iter().map(String::as_bytes).collect());
    let (top, data) = (row(names), rows.iter().map(|cells| row(cells)).collect::<Vec<_>>());
    let (mut header, is_whole) = (Header::for_goal(&top, goal), rows.len() < guess::ROWS_SEEN);
    let mut choice = header.choose(&data, is_whole, levels, purpose, options.columns.as_ref())?;
    let columns = choice.columns;
    if columns.count() > names.len() {
        let cause = format!("the columns {columns} are more than the table's {}", names.len());
        return Err(Error::BadOption(cause));
    }
    columns.refuse_op(purpose)?;
    if options.columns.is_none() && purpose == Purpose::Frame && header.is_nameless() {
        choice.doubts.extend(guess::doubt_nameless(&data, false));
    }
    let word = |Doubt { cause, candidates, .. }| {
        let fitting = candidates.into_iter().filter_map(|advice| match advice {
            Advice::Columns(it) if it.refuse_op(purpose).is_err() => None,
            Advice::Columns(it) if it.count() > names.len() => None,
            Advice::Columns(it) if it.is_named() => Some(Advice::Columns(it)),
            Advice::Columns(it) => Some(Advice::Columns(header.by_name(&it, true))),
            other => Some(other),
        });
        options.with_advice(cause, &fitting.collect::<Vec<_>>())
    };
    let mut report = Report::new(Format::EdgeList);
    report.notes.extend(header.ignored(&columns));
    let is_ambiguous = choice.doubts.iter().any(|doubt| !doubt.is_mild);
    report.warnings.extend(choice.doubts.into_iter().map(word));
    Ok(FrameColumns {
        ends: columns.ends(),
        weight: columns.position(Role::Weight),
        time: columns.position(Role::Time),
        clock: choice.clock,
        op: columns.position(Role::Op),
        report,
        is_ambiguous,
        unless_shared: choice.unless_shared.map(word),
    })
}

/// A warning if an array of two or three rows and columns is plainly something else than edges. A
/// larger one's shape would tell.
pub fn doubt_array(rows: &[Vec<f64>]) -> Option<String> {
    let rows: Vec<_> = rows.iter().map(|row| SampleRow::of_numbers(row)).collect();
    let Doubt { cause, candidates, .. } = guess::doubt_nameless(&rows, true)?;
    Some(Options::default().with_advice(cause, &candidates))
}
