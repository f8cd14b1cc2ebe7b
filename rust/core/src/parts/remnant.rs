//! What is left of a piece as sides fall off it, and the flows that tell whether more will.
//!
//! The *rim* of a connected set that has fallen off is its neighbours in the remnant. A cut of the
//! remnant that splits no rim was there before with the same weight, with each fallen set on the side
//! of its rim. So only the cuts that split a rim are new.

use rustc_hash::{FxHashMap, FxHashSet};

use super::split::Splitter;
use crate::Result;
use crate::control::threshold;
use crate::flow::{Demand, Outcome};
use crate::graph::{Bits, Graph, Groups, Vertex};

/// After this many flows, their mean cost tells whether the rest fit the budget.
const SAMPLE: usize = threshold(16, 4);
/// What a round costs before it has looked at an arc.
const ROUND_OVERHEAD: usize = 400;
/// The entries in the lists and tables of `shed` for one vertex.
const BYTES_PER_FALLEN: usize = 48;

pub(super) enum Verdict {
    /// There is no cut below k.
    Cleared,
    /// Disjoint sides of cuts below k. Any other such cut separates two of `uncleared`.
    Cuts {
        sides: Vec<Vec<Vertex>>,
        uncleared: Vec<Vertex>,
    },
    TooCostly,
}

pub(super) struct Remnant {
    pub(super) graph: Graph,
    is_fallen: Bits,
}

impl Remnant {
    pub(super) fn new(graph: Graph) -> Self {
        Self { is_fallen: Bits::new(graph.id_bound()), graph }
    }

    /// Removes some vertices, and all that this leaves with a degree below k. Returns the rims.
    pub(super) fn shed(
        &mut self,
        mut fallen: Vec<Vertex>,
        splitter: &mut Splitter<'_>,
    ) -> Result<Groups<Vertex>> {
        let Self { graph, is_fallen } = self;
        splitter.meter.claim(graph.vertex_count().min(4 * fallen.len()) * BYTES_PER_FALLEN)?;
        fallen.iter().for_each(|v| is_fallen.set(v.index(), true));
        // The degrees left to their neighbours, and later the last rim that each was put in.
        let (mut left, mut next) = (FxHashMap::default(), 0);
        while let Some(&v) = fallen.get(next) {
            next += 1;
            splitter.meter.add(graph.arcs(v).len() + 1)?;
            for (u, weight) in graph.neighbors(v) {
                if !is_fallen.get(u.index()) {
                    let (degree, _) = left.entry(u).or_insert((graph.degree(u), usize::MAX));
                    *degree -= weight;
                    if *degree < splitter.k {
                        splitter.heaviest_cut = splitter.heaviest_cut.max(*degree);
                        is_fallen.set(u.index(), true);
                        fallen.push(u);
                    }
                }
            }
        }

        // Each connected set of the fallen is searched, which takes their marks off.
        let (mut rims, mut rim, mut reached) = (Groups::default(), Vec::new(), Vec::new());
        left.retain(|v, _| !is_fallen.get(v.index()));
        let starts = if left.is_empty() { &[] } else { &fallen[..] };
        for &start in starts {
            reached.push(start);
            while let Some(v) = reached.pop() {
                if !is_fallen.get(v.index()) {
                    continue;
                }
                is_fallen.set(v.index(), false);
                splitter.meter.add(graph.arcs(v).len() + 1)?;
                for (u, _) in graph.neighbors(v) {
                    if is_fallen.get(u.index()) {
                        reached.push(u);
                    } else if let Some((_, last)) = left.get_mut(&u)
                        && std::mem::replace(last, rims.len()) != rims.len()
                    {
                        rim.push(u);
                    }
                }
            }
            if !rim.is_empty() {
                rims.push(rim.iter().copied());
            }
            rim.clear();
        }
        let all_rims: Vec<_> = left.into_keys().collect();
        splitter.meter.add(all_rims.iter().map(|&v| graph.arcs(v).len()).sum())?;
        graph.remove_all(&fallen, &all_rims);
        Ok(rims)
    }

    /// Looks for cuts below k between the vertices of each rim, and takes the work off the budget.
    /// `suspects` are vertices of which each older cut below k separated two.
    pub(super) fn examine(
        &self,
        mut rims: Groups<Vertex>,
        suspects: Vec<Vertex>,
        budget: &mut usize,
        splitter: &mut Splitter<'_>,
    ) -> Result<Verdict> {
        let graph = &self.graph;
        if !suspects.is_empty() {
            // Some may have fallen, and their rims stand in for them, so all make one group.
            let all = rims.span(0..rims.len()).iter().chain(&suspects).copied();
            let mut is_listed = FxHashSet::default();
            let all: Vec<_> = all.filter(|&v| graph.contains(v) && is_listed.insert(v)).collect();
            rims = Groups::default();
            rims.push(all);
        }
        let flow_count: usize = rims.iter().map(|rim| rim.len().saturating_sub(1)).sum();
        let start = splitter.meter.work();
        let work_limit = start + *budget + ROUND_OVERHEAD;
        let (mut sides, mut uncleared, mut in_side) =
            (Vec::new(), Vec::new(), FxHashSet::default());
        let mut done = 0;
        for rim in rims.iter() {
            // The vertices that were cleared are all k-connected to the last of them.
            let mut last = None;
            let mut has_cut = false;
            for &source in rim {
                if in_side.contains(&source) {
                    uncleared.push(source);
                    has_cut = true;
                    continue;
                }
                let Some(sink) = last.replace(source) else { continue };
                done += 1;
                let demand = Demand { source, sink, amount: splitter.k, work_limit };
                match splitter.flows.run(graph, demand, 1, &mut splitter.meter)? {
                    Outcome::Met => {}
                    Outcome::Cut { value, mut side } => {
                        splitter.heaviest_cut = splitter.heaviest_cut.max(value);
                        let is_source_side = side.contains(&source);
                        uncleared.push(if is_source_side { source } else { sink });
                        (last, has_cut) = (Some(if is_source_side { sink } else { source }), true);
                        side.retain(|&v| in_side.insert(v));
                        sides.push(side);
                    }
                    Outcome::Unfinished => return Ok(Verdict::TooCostly),
                }
                let spent = splitter.meter.work() - start;
                if done >= SAMPLE && spent / done * flow_count > work_limit - start {
                    return Ok(Verdict::TooCostly);
                }
            }
            uncleared.extend(last.filter(|_| has_cut));
        }
        *budget = budget.saturating_sub(splitter.meter.work() - start);
        Ok(if sides.is_empty() { Verdict::Cleared } else { Verdict::Cuts { sides, uncleared } })
    }
}
