//! One round of cuts below k: contract what the scan proves k-connected, and remove each vertex of the
//! contracted graph that turns out light.
//!
//! All that it removes are true cuts below k. But a contraction may have relied on paths that a later
//! cut removed, so a piece need not be k-connected by itself.

use super::members;
use super::peel::Peeled;
use super::split::Splitter;
use crate::Result;
use crate::control::{Control, Meter, threshold, unless_spent};
use crate::flow::{Demand, Outcome};
use crate::graph::{Graph, Partition, Vertex};
use crate::solve::{Doubt, Sources, Survey, Sweep, scan};

/// A graph that has been contracted to one part in so many is eroded as it is. The pieces of a
/// larger one would mostly have to be eroded again.
const SMALL_SHARE: usize = threshold(4, 2);
/// The most that a sweep may cost, in passes over its graph.
const SWEEP_PASSES: usize = 8;

#[derive(Clone, Copy)]
enum Fate {
    /// It went into the piece of that number.
    Removed(Vertex),
    /// It became part of this vertex of the next graph.
    Contracted(Vertex),
}

impl Splitter<'_> {
    /// Pieces that cuts below k separate. If there is only one, the graph is k-connected. Every cut
    /// that splits a piece and holds no edge between pieces weighs at least k, because it splits a
    /// contraction. `None` if the scan stalls early, and the sweep does not prove the rest.
    ///
    /// The lowest vertex is never peeled. It is in vertex 0 of every contracted graph.
    pub(super) fn round(&mut self, graph: &Graph) -> Result<Option<Vec<Vec<Vertex>>>> {
        const ROOT: Vertex = Vertex::new(0);
        let classes = scan(graph, self.k, self.control)?.classes;
        if 2 * classes.count > graph.vertex_count() && self.is_proved_by_survey(graph)? {
            self.meter.claim(graph.vertex_count() * size_of::<Vertex>())?;
            return Ok(Some(vec![graph.vertices().collect()]));
        }
        let mut current = graph.contract(&classes, self.control)?;
        let mut size_before = graph.size();
        // For each contracted graph, what became of its vertices.
        let mut steps: Vec<Vec<Fate>> = Vec::new();
        let mut piece_count = 0;
        while current.id_bound() > 1 {
            self.meter.claim(current.id_bound() * size_of::<Fate>())?;
            let mut fates = vec![Fate::Contracted(ROOT); current.id_bound()];
            let Peeled { removed, core, .. } = self.peel(&current, Some(ROOT))?;
            let size = current.size();
            let is_stalled = removed.len() < core.len() / 8 && size > size_before - size_before / 5;
            for &v in &removed {
                fates[v] = Fate::Removed(Vertex::new(piece_count));
                piece_count += 1;
            }
            if is_stalled {
                current.sort_rows(self.control)?;
                if !removed.is_empty() || !self.is_proved_by_sweep(&current)? {
                    if SMALL_SHARE * size > graph.size() {
                        return Ok(None);
                    }
                    let pieces = self.erode(&current)?;
                    for (fate, piece) in fates.iter_mut().zip(pieces.class_of) {
                        *fate = Fate::Removed(Vertex::new(piece_count + piece.index()));
                    }
                    piece_count += pieces.count;
                }
            }
            if is_stalled || core.len() == 1 {
                steps.push(fates);
                break;
            }
            if !removed.is_empty() {
                current = self.induce(&current, &core)?;
            }
            let classes = scan(&current, self.k, self.control)?.classes;
            for (&v, &class) in core.iter().zip(&classes.class_of) {
                fates[v] = Fate::Contracted(class);
            }
            steps.push(fates);
            (current, size_before) = (current.contract(&classes, self.control)?, size);
        }

        let last = Vertex::new(piece_count);
        let piece_of = steps.iter().rev().fold(vec![last], |piece_of, fates| {
            let piece = |&fate: &Fate| match fate {
                Fate::Removed(piece) => piece,
                Fate::Contracted(class) => piece_of[class],
            };
            fates.iter().map(piece).collect()
        });
        self.meter.claim(graph.id_bound() * size_of::<Vertex>())?;
        let class_of = classes.class_of.iter().map(|&class| piece_of[class]).collect();
        members(graph, &Partition { class_of, count: piece_count + 1 }, 1, self.control).map(Some)
    }

    /// Whether a survey, and a flow for each of its doubts, shows the graph to be k-connected. Where
    /// the scan contracts little, as in a stiffness matrix, that costs far less than the sweep.
    fn is_proved_by_survey(&mut self, graph: &Graph) -> Result<bool> {
        if graph.vertices().any(|v| graph.degree(v) < self.k) {
            return Ok(false);
        }
        let survey = Survey::at(graph, self.k, self.control)?;
        if !survey.is_connected() || survey.stalls.are_too_many() {
            return Ok(false);
        }
        let work_limit = self.meter.work() + graph.size();
        for &Doubt { ends: [source, sink], .. } in &survey.stalls.doubts {
            let demand = Demand { source, sink, amount: self.k, work_limit };
            if !matches!(self.flows.run(graph, demand, 1, &mut self.meter)?, Outcome::Met) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether flows show the graph to be k-connected, where the scan has stalled. Near the k at
    /// which it falls apart they grow long, and are given up.
    fn is_proved_by_sweep(&mut self, graph: &Graph) -> Result<bool> {
        let (k, limit) = (self.k, SWEEP_PASSES * graph.size());
        let sweep_all = |meter: &mut Meter<'_>| {
            meter.claim(Sweep::bytes(graph))?;
            let mut sweep = Sweep::new(graph);
            sweep.sink(Vertex::new(0));
            let order: Vec<_> = graph.vertices().collect();
            let mut sources = Sources::new(&order, meter);
            while let Some(v) = sources.next(&sweep, meter) {
                if sweep.drain(v, k, meter)? < k {
                    return Ok(false);
                }
                sweep.sink(v);
            }
            Ok(true)
        };
        let step =
            |control: Control<'_>| unless_spent(sweep_all(&mut control.limited_to(limit).meter()));
        Ok(self.meter.step(step)? == Some(true))
    }
}
