//! The edges of a graph file, while they are collected.

use super::{GraphFile, NetworkFile, repeated};
use crate::columns::Role;
use crate::gate::{Direction, Goal, Pairs, Repeats, is_mirrored};
use crate::limits::{ensure_counts, push, push_ends};
use crate::{Advice, Columns, Error, Format, Labels, Number, Numbers, Options, Report, Result};

/// The fields of a `NetworkFile`, and the facts that the gate needs.
pub(super) struct Edges<'a> {
    pub(super) labels: Labels,
    pub(super) ends: Vec<[u32; 2]>,
    pub(super) weights: Option<Numbers>,
    pub(super) rows: usize,
    pub(super) report: Report,
    pub(super) options: &'a Options<'a>,
    /// The columns that leave the weights out.
    pub(super) unweighted: Columns,
    pub(super) pairs: Pairs,
    pub(super) terminals: [Vec<u32>; 2],
    /// In a file that also has arcs, the rows that are undirected edges. Only a network needs them.
    two_way: Vec<usize>,
}

impl<'a> Edges<'a> {
    pub(super) fn new(options: &'a Options<'a>, goal: Goal) -> Self {
        let (rule, direction) = (options.duplicates, Direction::Unsaid);
        Self {
            labels: Labels::OneTo(0),
            ends: Vec::new(),
            weights: None,
            rows: 0,
            report: Report::new(Format::EdgeList),
            options,
            unweighted: Columns::new(&[Role::U, Role::V]),
            pairs: Pairs { rule, repeats: Repeats::File, goal, direction, lists_once: false },
            terminals: Default::default(),
            two_way: Vec::new(),
        }
    }

    /// Takes what the file says of the next row.
    #[inline]
    pub(super) fn orient(&mut self, is_directed: bool, line: u64) -> Result<()> {
        if is_directed {
            self.pairs.direction = Direction::Directed;
        } else if self.pairs.goal == Goal::Network {
            push(&mut self.two_way, self.ends.len(), line)?;
        }
        Ok(())
    }

    /// Either every row of a file has a weight, or none has.
    #[inline(always)]
    pub(super) fn push(&mut self, ends: [u32; 2], weight: Option<Number>, line: u64) -> Result<()> {
        let mut counts = ends[0] != ends[1];
        if let Some(mut weight) = weight {
            if !self.pairs.goal.admits(weight.to_f64()) {
                return Err(negative_weight(weight, &self.unweighted, line, self.options));
            }
            counts &= weight != Number::Integer(0);
            // Infinity alone does not make the weights floats.
            if weight == Number::Float(f64::INFINITY) {
                weight = Number::Integer(NetworkFile::INFINITE);
            }
            self.weights.get_or_insert_default().push(weight);
        }
        self.rows += usize::from(counts);
        push_ends(&mut self.ends, ends, line)
    }

    /// Whether every row has its mirror.
    pub(super) fn is_mirrored(&self) -> Result<bool> {
        let (ends, vertices, options) = (&self.ends, self.labels.count(), self.options);
        match &self.weights {
            None => is_mirrored(ends, &vec![(); ends.len()], vertices, options),
            Some(Numbers::Integers(weights)) => is_mirrored(ends, weights, vertices, options),
            Some(Numbers::Floats(weights)) => is_mirrored(ends, weights, vertices, options),
        }
    }

    /// Passes the rows through the gate.
    pub(super) fn finish(mut self, default_weight: Option<Number>) -> Result<NetworkFile> {
        if self.weights.is_some() && self.rows < self.ends.len() {
            let zeros = self.ends.iter().filter(|[u, v]| u != v).count() - self.rows;
            self.report.count_rows(zeros as u64, "of weight 0");
        }
        let (pairs, vertices, options) = (self.pairs, self.labels.count(), self.options);
        for row in self.two_way.drain(..).filter(|_| pairs.are_arcs()) {
            let [u, v] = self.ends[row];
            push_ends(&mut self.ends, [v, u], 1)?;
            self.weights.iter_mut().for_each(|weights| weights.push(weights.get(row)));
        }
        self.restore_infinity();
        let (nothing, ends, report) =
            (&mut vec![(); self.ends.len()], &mut self.ends, &mut self.report);
        match &mut self.weights {
            None => pairs.judge((ends, nothing), vertices, options, report)?,
            Some(Numbers::Integers(it)) => pairs.judge((ends, it), vertices, options, report)?,
            Some(Numbers::Floats(it)) => pairs.judge((ends, it), vertices, options, report)?,
        }
        if let (None, Some(weight)) = (&self.weights, default_weight) {
            let is_infinite = weight == Number::Float(f64::INFINITY);
            let weight = if is_infinite { NetworkFile::INFINITE.into() } else { weight };
            self.weights = Some(repeated(weight, self.ends.len()));
        }
        self.round_if_too_heavy();
        let Self { labels, mut ends, weights, rows, report, terminals, .. } = self;
        ends.shrink_to_fit();
        let graph = GraphFile { labels, ends, weights, rows, report };
        Ok(NetworkFile { graph, is_directed: pairs.are_arcs(), terminals })
    }

    /// Floats can hold infinity itself.
    fn restore_infinity(&mut self) {
        if let (Some(Numbers::Floats(weights)), true) =
            (&mut self.weights, self.pairs.goal.is_network())
        {
            weights.iter_mut().filter(|it| **it < 0.0).for_each(|it| *it = f64::INFINITY);
        }
    }

    /// Takes weights that are all 1 for none, as those of a matrix of 0 and 1 are meant.
    pub(super) fn drop_ones(&mut self) {
        self.weights
            .take_if(|it| matches!(it, Numbers::Integers(it) if it.iter().all(|&w| w == 1)));
    }

    /// Turns integers that total more than a graph holds into floats.
    fn round_if_too_heavy(&mut self) {
        let Some(Numbers::Integers(weights)) = &self.weights else { return };
        let edges = weights.iter().zip(&self.ends).filter(|(_, [u, v])| u != v);
        if edges.map(|(&weight, _)| weight.max(0) as u128).sum::<u128>() > i64::MAX as u128 {
            self.weights = Some(Numbers::Floats(weights.iter().map(|&it| it as f64).collect()));
            self.report.warnings.push(Report::ROUNDED.into());
            self.restore_infinity();
        }
    }

    /// Adds the vertices that only skipped lines know of, if those count the vertices and the edges.
    /// A lone count is less sure, and gives a warning.
    pub(super) fn follow_counts(&mut self, counts: &[u64]) -> Result<()> {
        let (Labels::Integers(labels), &[count, ref rest @ ..]) = (&mut self.labels, counts) else {
            return Ok(());
        };
        let (found, rows) = (labels.len() as u64, self.ends.len() as u64);
        let first = i64::from(!labels.contains(&0));
        let numbers = first..first.saturating_add_unsigned(count);
        if found >= count || !labels.iter().all(|label| numbers.contains(label)) {
            return Ok(());
        }
        if rest == [rows]
            || rest.first().is_some_and(|&edges| rest.len() == 1 && edges.saturating_mul(2) == rows)
        {
            ensure_counts(count, rows, 1)?;
            let mut is_there = vec![false; count as usize];
            labels.iter().for_each(|&label| is_there[(label - first) as usize] = true);
            labels.extend(numbers.zip(is_there).filter(|it| !it.1).map(|it| it.0));
            self.report.notes.push(format!("{count} vertices, as the skipped lines say"));
        } else if rest.is_empty() && count != rows {
            self.report.warnings.push(format!(
                "if the skipped {count} counts the vertices, {} of them have no edge and were left out",
                count - found
            ));
        }
        Ok(())
    }
}

#[cold]
pub(super) fn negative_weight(
    weight: Number,
    unweighted: &Columns,
    line: u64,
    options: &Options<'_>,
) -> Error {
    let (weight, advice) = (weight.to_f64(), options.word(&[Advice::Columns(unweighted.clone())]));
    Error::at(line, format!("negative weight {weight}; to ignore the weights, try {advice}"))
}
