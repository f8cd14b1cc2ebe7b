//! From the edges of cuts back to the rows of a table, by a hash join in expected linear time.

use dynmincut_core::Vertex;
use dynmincut_core::support::{Control, growth};
use foldhash::HashMap;

use crate::error::Failure;
use crate::memory;

/// An edge of a cut.
#[derive(Clone, Copy)]
pub struct CutEdge {
    /// The position of its cut. The edges of one cut follow one another.
    pub cut: usize,
    /// `None` if the table lacks one of them.
    pub ends: Option<[Vertex; 2]>,
    /// Whether only rows in its own direction match.
    pub is_arc: bool,
}

/// Each row that joins the ends of an edge, as the indices of the row and of the edge. They are
/// sorted by cut, and then by row. All ends must be below `vertex_count`.
pub fn crossed_rows(
    edges: &[CutEdge],
    rows: &[[Vertex; 2]],
    vertex_count: usize,
    control: Control<'_>,
) -> Result<Vec<(usize, usize)>, Failure> {
    let key = |[u, v]: [Vertex; 2]| [u.min(v), u.max(v)];
    memory::require(vertex_count)?;
    // Most rows are in no cut, which this mostly tells without hashing.
    let mut is_end = vec![false; vertex_count];
    // For each pair, its latest match; and for each match, its row and the match before.
    let mut latest: HashMap<_, Option<usize>> = HashMap::default();
    let mut matches = Vec::new();
    for (step, ends) in edges.iter().filter_map(|edge| edge.ends).enumerate() {
        control.poll_at(step)?;
        memory::require(growth(&latest))?;
        latest.insert(key(ends), None);
        ends.into_iter().for_each(|end| is_end[end] = true);
    }
    for (row, &[u, v]) in rows.iter().enumerate() {
        control.poll_at(row)?;
        if is_end[u]
            && is_end[v]
            && let Some(latest) = latest.get_mut(&key([u, v]))
        {
            let before = latest.replace(matches.len());
            memory::push(&mut matches, (row, before))?;
        }
    }
    let mut crossed = Vec::new();
    for (index, edge) in edges.iter().enumerate() {
        control.poll_at(index)?;
        let Some(ends) = edge.ends else { continue };
        for at in std::iter::successors(latest[&key(ends)], |&at| matches[at].1) {
            let row = matches[at].0;
            if !edge.is_arc || rows[row] == ends {
                memory::push(&mut crossed, (row, index))?;
            }
        }
    }
    let of_cuts = crossed.chunk_by_mut(|a, b| edges[a.1].cut == edges[b.1].cut);
    of_cuts.for_each(<[_]>::sort_unstable);
    Ok(crossed)
}
