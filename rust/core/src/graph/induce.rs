//! The graph among some of the vertices.

use super::store::Row;
use super::weights::ArcWeights;
use super::{Bits, Graph, Vertex, Weight};
use crate::Result;
use crate::control::Meter;

/// In a table of new ids: a vertex that is left out.
const OUTSIDE: Vertex = Vertex::new(u32::MAX as usize);

/// Makes induced graphs of one graph, each at the cost of its own vertices' rows.
pub(crate) struct Inducer<'a> {
    graph: &'a Graph,
    /// All `OUTSIDE` between calls.
    new_ids: Vec<Vertex>,
}

impl<'a> Inducer<'a> {
    pub(crate) fn new(graph: &'a Graph, meter: &Meter<'_>) -> Result<Self> {
        meter.claim(graph.id_bound() * size_of::<Vertex>())?;
        Ok(Self { graph, new_ids: vec![OUTSIDE; graph.id_bound()] })
    }

    /// The graph whose vertex `i` is `members[i]`. The members must be distinct.
    pub(crate) fn induce(&mut self, members: &[Vertex], meter: &mut Meter<'_>) -> Result<Graph> {
        for (id, &v) in members.iter().enumerate() {
            assert!(self.new_ids[v] == OUTSIDE, "a vertex is given twice");
            self.new_ids[v] = Vertex::new(id);
        }
        let induced = self.graph.filtered(members.iter().copied(), meter, |_, head| {
            (self.new_ids[head], self.new_ids[head] != OUTSIDE)
        });
        members.iter().for_each(|&v| self.new_ids[v] = OUTSIDE);
        induced
    }
}

impl Graph {
    /// A graph with one row for each of `tails`. `new_head` gives an arc's head there, and whether
    /// the arc is kept. It must keep both arcs of an edge or neither.
    pub(crate) fn filtered(
        &self,
        tails: impl ExactSizeIterator<Item = Vertex> + Clone,
        meter: &mut Meter<'_>,
        new_head: impl Fn(Vertex, Vertex) -> (Vertex, bool),
    ) -> Result<Self> {
        let is_weighted = !self.weights.above_one.is_empty();
        let most_arcs: usize = tails.clone().map(|v| self.arcs(v).len()).sum();
        let arc_bytes = size_of::<Vertex>() + usize::from(is_weighted) * size_of::<Weight>();
        meter.claim(tails.len() * size_of::<Row>() + most_arcs * arc_bytes)?;
        let mut rows = Vec::with_capacity(tails.len());
        let mut heads: Vec<Vertex> = bytemuck::zeroed_vec(most_arcs);
        let mut above_one = vec![0; if is_weighted { most_arcs } else { 0 }];
        let (mut used, mut twice_total) = (0, 0);
        for tail in tails {
            let (start, arcs) = (used, self.arcs(tail));
            meter.add(arcs.len() + 1)?;
            // Each arc is written and then counted or not, since a branch would often be missed.
            for (arc, head) in self.heads(arcs) {
                let (head, is_kept) = new_head(tail, head);
                heads[used] = head;
                if is_weighted {
                    above_one[used] = self.weights.above_one[arc];
                }
                used += usize::from(is_kept);
            }
            let len = (used - start) as u32;
            let extra: Weight = above_one.get(start..used).map_or(0, |row| row.iter().sum());
            let degree = Weight::from(len) + extra;
            twice_total += degree;
            rows.push(Row { start, degree, len, capacity: len, ..Row::default() });
        }
        heads.truncate(used);
        above_one.truncate(if twice_total == used as Weight { 0 } else { used });
        Ok(Self {
            vertex_count: rows.len(),
            edge_count: used / 2,
            total_weight: twice_total / 2,
            certificate: Bits::new(used),
            rows,
            heads,
            weights: ArcWeights { above_one },
            used,
            ..Self::default()
        })
    }
}
