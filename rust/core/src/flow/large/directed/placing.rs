//! From rows in any order to the arcs of a residual network, in which repeats and opposites share a pair.

use super::{Capacity, INFINITE, Units};
use crate::Result;
use crate::control::Meter;
use crate::flow::large::network::{Arc, ArcId, check_arc_count};
use crate::graph::{MAX_TOTAL_WEIGHT, Vertex, prefetch};

/// How many rows ahead their memory is asked for.
const LOOKAHEAD: usize = 24;
/// A plain loop reports its work after so many rows.
const ROWS_PER_REPORT: usize = 1 << 14;

/// A row, as it is filed under its lower end.
#[derive(Clone, Copy, bytemuck::Zeroable)]
struct Filed {
    higher: Vertex,
    /// Twice the row, plus 1 if it starts at the higher end.
    row: u32,
}

/// The rows that are no loops, sorted by their lower ends.
pub(super) struct Filing {
    rows: Vec<Filed>,
    /// Where those of each node end.
    ends: Vec<u32>,
}

impl Filing {
    pub(super) fn new(
        node_count: usize,
        rows: &[[Vertex; 2]],
        meter: &mut Meter<'_>,
    ) -> Result<Self> {
        check_arc_count(rows.len())?;
        let mut ends: Vec<u32> = meter.zeroed(node_count)?;
        for rows in rows.chunks(ROWS_PER_REPORT) {
            meter.add(rows.len())?;
            rows.iter().for_each(|&[u, v]| ends[u.min(v)] += u32::from(u != v));
        }
        let count = to_starts(&mut ends);
        let mut filed: Vec<Filed> = meter.zeroed(count)?;
        for (rows, first) in rows.chunks(ROWS_PER_REPORT).zip((0..).step_by(ROWS_PER_REPORT)) {
            meter.add(rows.len())?;
            for (&[u, v], row) in rows.iter().zip(first..).filter(|([u, v], _)| u != v) {
                let end = &mut ends[u.min(v)];
                filed[*end as usize] = Filed { higher: u.max(v), row: 2 * row + u32::from(u > v) };
                *end += 1;
            }
        }
        Ok(Self { rows: filed, ends })
    }

    /// Where the arcs of each node will start, and then where those of the last end.
    pub(super) fn row_starts(&self, meter: &mut Meter<'_>) -> Result<Vec<ArcId>> {
        let mut degrees: Vec<u32> = meter.zeroed(self.ends.len() + 1)?;
        // For each higher end, the last lower one that it was seen with, plus 1.
        let mut marks: Vec<u32> = meter.zeroed(self.ends.len())?;
        let mut start = 0;
        for (mark, &end) in (1..).zip(&self.ends) {
            meter.add((end - start) as usize + 1)?;
            let mut higher_ends = 0;
            for row in &self.rows[start as usize..end as usize] {
                let is_new = std::mem::replace(&mut marks[row.higher], mark) != mark;
                degrees[row.higher] += u32::from(is_new);
                higher_ends += u32::from(is_new);
            }
            degrees[mark as usize - 1] += higher_ends;
            start = end;
        }
        check_arc_count(to_starts(&mut degrees))?;
        Ok(degrees)
    }
}

/// Replaces each count by the sum of those before it, and returns the sum of all.
fn to_starts(counts: &mut [u32]) -> usize {
    counts
        .iter_mut()
        .fold(0, |start, count| start + std::mem::replace(count, start as u32) as usize)
}

/// Fills the rows of a network.
pub(super) struct Placer<'a, U> {
    pub(super) units: U,
    pub(super) arcs: &'a mut [Arc],
    pub(super) capacities: Vec<Capacity>,
    /// How far each row is filled.
    pub(super) ends: Vec<ArcId>,
    pub(super) arc_count: usize,
    pub(super) single_units: usize,
}

impl<U: Units> Placer<'_, U> {
    pub(super) fn place<const BOTH_WAYS: bool>(
        &mut self,
        filing: &Filing,
        given: &[Capacity],
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        // As locals, these stay in registers.
        let (units, arcs) = (self.units, &mut *self.arcs);
        let (capacities, ends) = (&mut self.capacities[..], &mut self.ends[..]);
        let (mut arc_count, mut single_units, mut next) = (0, 0, 0);
        for (lower, &last) in (0..).map(Vertex::new).zip(&filing.ends) {
            meter.add(last as usize - next + 1)?;
            let first = ends[lower];
            let mut end = first;
            while next < last as usize {
                if let Some(later) = filing.rows.get(next + LOOKAHEAD) {
                    prefetch(given, later.row as usize / 2);
                    prefetch(arcs, ends[later.higher] as usize);
                    prefetch(capacities, ends[later.higher] as usize);
                }
                let Filed { higher, row } = filing.rows[next];
                next += 1;
                let capacity = given[row as usize / 2];
                let forth = if BOTH_WAYS || row % 2 == 0 { capacity } else { 0 };
                let back = if BOTH_WAYS || row % 2 == 1 { capacity } else { 0 };

                // Lower ends come in order, so a repeat finds its pair at the end of the higher end's row.
                // If that row is empty, the arc before it is another node's.
                let place = ends[higher];
                let before = arcs[place as usize - 1];
                let is_repeat = (first..end).contains(&before.reverse())
                    && arcs[before.reverse() as usize].head == higher;
                let (pair, both) = if is_repeat {
                    let pair = [before.reverse() as usize, place as usize - 1];
                    for arc in pair {
                        arc_count -= usize::from(capacities[arc] > 0);
                        single_units -= usize::from(arcs[arc].residual() == 1);
                    }
                    (
                        pair,
                        [
                            sum(units, capacities[pair[0]], forth),
                            sum(units, capacities[pair[1]], back),
                        ],
                    )
                } else {
                    ends[higher] = place + 1;
                    end += 1;
                    ([end as usize - 1, place as usize], [forth, back])
                };
                let of_forth = units.of(both[0]).min(MAX_TOTAL_WEIGHT);
                let of_back =
                    if BOTH_WAYS { of_forth } else { units.of(both[1]).min(MAX_TOTAL_WEIGHT) };
                arcs[pair[0]] = Arc::new(higher, pair[1] as ArcId, of_forth, of_back);
                arcs[pair[1]] = Arc::new(lower, pair[0] as ArcId, of_back, of_forth);
                capacities[pair[0]] = both[0];
                capacities[pair[1]] = both[1];
                arc_count += usize::from(of_forth > 0) + usize::from(of_back > 0);
                single_units += usize::from(of_forth == 1) + usize::from(of_back == 1);
            }
        }
        self.arc_count = arc_count;
        self.single_units = single_units;
        Ok(())
    }
}

#[inline]
fn sum(units: impl Units, held: Capacity, more: Capacity) -> Capacity {
    match (held, more) {
        (0, only) | (only, 0) => only,
        (INFINITE, _) | (_, INFINITE) => INFINITE,
        _ => units.sum(held, more),
    }
}
