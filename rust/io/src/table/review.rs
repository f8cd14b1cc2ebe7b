//! What a table says once its rows are read: the checks that need all of them, and the report.

use super::Table;
use crate::error::Result;
use crate::format::Format;
use crate::gate::{Purpose, share_enough};
use crate::guess;
use crate::labels::Labels;
use crate::options::Report;
use crate::text::Numbers;

impl Table<'_> {
    /// How the rows so far were read.
    pub(crate) fn report(&self) -> Report {
        let mut report = Report::new(Format::EdgeList);
        report.notes.push(format!("columns {}", self.reader.layout.columns));
        report.notes.extend_from_slice(&self.reader.layout.notes);
        report.warnings.extend_from_slice(&self.reader.layout.warnings);
        report.warnings.extend(self.reader.is_rounded.then(|| Report::ROUNDED.into()));
        report.warnings.extend(self.reader.labels.check.doubts());
        let is_clustering = self.reader.layout.purpose == Purpose::Clustering;
        let what = if is_clustering { "without a cluster" } else { "with a gap left out" };
        report.count_rows(self.reader.left_out, what);
        if let Some(line) = self.reader.labels.legacy_line {
            report
                .notes
                .push(format!("encoding taken for Windows-1252 since line {line} is not UTF-8"));
        }
        if let Some(line) = self.uneven_line {
            let remark = format!(
                "rows differ in length, first at line {line}, and cells beyond the columns were dropped"
            );
            let is_sampled = self.reader.layout.sample.last().is_some_and(|row| line <= row.line);
            let matters =
                !is_sampled || self.reader.layout.drops_cells(&self.reader.layout.columns);
            if matters { &mut report.warnings } else { &mut report.notes }.push(remark);
        }
        // Among numbers, such a line is a row that was commented out.
        report.warnings.extend(self.comment_doubt().filter(|_| self.reader.labels.has_names()));
        report
    }

    fn comment_doubt(&self) -> Option<String> {
        let line = self.doubtful_comment?;
        Some(format!(
            "line {line} was skipped as a comment; if it is a row, put the name in quotes"
        ))
    }

    /// Tests what was read as a whole.
    pub(crate) fn finish(
        self,
        labels: &Labels,
        ends: &[[u32; 2]],
        weights: Option<&Numbers>,
        times: Option<&Numbers>,
    ) -> Result<Report> {
        if self.reader.rows == 0 {
            let cause = match self.reader.left_out {
                0 => "the file has no edges, only a header",
                _ => "no row is complete",
            };
            let error = self.rows.error(cause);
            return Err(match self.comment_doubt() {
                Some(doubt) => error.advise(&doubt),
                None => error,
            });
        }
        if labels.count() > 2 {
            self.reader.labels.check_missing(&self.reader.options)?;
        }
        if let Some(doubt) = &self.reader.layout.unless_shared
            && !share_enough(ends.iter().map(|ends| ends.map(|end| end as usize)), labels.count())
        {
            return Err(self.reader.layout.refuse(doubt.clone(), &self.reader.options));
        }
        let mut report = self.report();
        if self.reader.layout.is_guessed {
            let first_line = self.reader.first_line;
            let outcome = guess::Outcome { labels, ends, weights, times, first_line };
            for doubt in [outcome.doubt_first_row(), outcome.doubt_columns()].into_iter().flatten()
            {
                report.warnings.push(self.reader.layout.settle(doubt, &self.reader.options)?);
            }
        }
        report.notes.extend(labels.lookalikes());
        let found = self.reader.rows + self.reader.left_out;
        if let Some(claimed) = self.reader.layout.konect.rows.filter(|&claimed| claimed > found) {
            report
                .warnings
                .push(format!("the header claims {claimed} rows, but the file has {found}"));
        }
        Ok(report)
    }
}
