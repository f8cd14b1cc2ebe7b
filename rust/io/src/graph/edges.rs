//! The edges of a graph file, while they are collected.

use crate::columns::Role;
use crate::limits::push_ends;
use crate::{Advice, Columns, Error, Format, Labels, Number, Numbers, Options, Report, Result};

/// The fields of a `GraphFile`, and what it takes to refuse a negative weight.
pub(super) struct Edges<'a> {
    pub(super) labels: Labels,
    pub(super) ends: Vec<[u32; 2]>,
    pub(super) weights: Option<Numbers>,
    pub(super) rows: usize,
    pub(super) report: Report,
    pub(super) options: &'a Options<'a>,
    /// The columns that leave the weights out.
    pub(super) unweighted: Columns,
}

impl<'a> Edges<'a> {
    pub(super) fn new(format: Format, options: &'a Options<'a>) -> Self {
        Self {
            labels: Labels::OneTo(0),
            ends: Vec::new(),
            weights: None,
            rows: 0,
            report: Report::new(format),
            options,
            unweighted: Columns::new(&[Role::U, Role::V]),
        }
    }

    /// Either every row of a file has a weight, or none has.
    #[inline(always)]
    pub(super) fn push(&mut self, ends: [u32; 2], weight: Option<Number>, line: u64) -> Result<()> {
        let mut counts = ends[0] != ends[1];
        if let Some(weight) = weight {
            if weight.to_f64() < 0.0 {
                return Err(self.negative_weight(weight, line));
            }
            counts &= weight != Number::Integer(0);
            self.weights.get_or_insert_default().push(weight);
        }
        self.rows += usize::from(counts);
        push_ends(&mut self.ends, ends, line)
    }

    #[cold]
    fn negative_weight(&self, weight: Number, line: u64) -> Error {
        let weight = weight.to_f64();
        let advice = self.options.word(&[Advice::Columns(self.unweighted.clone())]);
        Error::at(line, format!("negative weight {weight}; to ignore the weights, try {advice}"))
    }

    /// Counts the rows that join two vertices by a weight of 0, and so make no edge.
    pub(super) fn note_zeros(&mut self) {
        if self.weights.is_some() && self.rows < self.ends.len() {
            let zeros = self.ends.iter().filter(|[u, v]| u != v).count() - self.rows;
            let rows = if zeros == 1 { "row" } else { "rows" };
            self.report.notes.extend((zeros > 0).then(|| format!("{zeros} {rows} of weight 0")));
        }
    }
}
