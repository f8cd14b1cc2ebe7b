//! Well-connected clusters (Park et al.): split each cluster along a most balanced minimum cut, until
//! every piece has a minimum cut that is high enough for its size.
//!
//! Components and bridges are split off in linear time. From a value of 2 on, the larger side of
//! each split stays in one dynamic structure, which repairs its cactus. A piece that only crumbles,
//! one small side after another, is handed to `erosion`, where a split costs a few short flows.

mod erosion;
pub(super) mod fold;
mod tree;

use std::cmp::Reverse;

use erosion::BalancedErosion;
use fold::fold;
use tree::split_tree;

use super::erosion::Bounds;
use super::split::{Splitter, renamed};
use super::{largest_first, members};
use crate::control::{Meter, threshold, unless_spent};
use crate::graph::{Graph, Inducer, Vertex, Weight};
use crate::solve::{all_cuts, scan};
use crate::{DynamicMinCut, Options, Result};

/// What splitting a piece costs, in passes over it.
const SPLIT_PASSES: usize = 64;
/// Threads take pieces of about this many vertices at a time. Larger sides wait for the next wave,
/// so that the parts of one large cluster are shared out too.
const SHARE: usize = threshold(1024, 4);
/// A piece with more arcs is left to the caller, whose solves can use all threads.
const MOST_ARCS_FOR_WORKER: usize = threshold(1 << 22, 64);
/// A piece of fewer vertices is split too seldom to pay for folding it.
const FOLDED_FROM: usize = threshold(512, 5);

/// Each time that the splits of a piece have cost so many passes over it, a [`BalancedErosion`] may be tried.
const EROSION_DUE: usize = threshold(32, 0);
/// It is, if a split has cost so many times the square root of a pass. Cheaper ones are local.
const COSTLY_SPLIT: usize = threshold(32, 0);
/// It gets so many passes to set itself up, and for each split what one has cost without it.
const EROSION_PASSES: usize = threshold(64, 16);

/// Some vertices of a cluster.
struct Subcluster {
    cluster: usize,
    members: Vec<Vertex>,
    /// Their minimum cut is at least this.
    known: Weight,
}

/// The pieces that stand, and those that are left for the next wave.
#[derive(Default)]
struct Progress {
    standing: Vec<Subcluster>,
    waiting: Vec<Subcluster>,
}

struct Rules<'a> {
    graph: &'a Graph,
    /// For the structure of a piece. Its queries take their threads and interrupts from the task.
    options: Options,
    least_cut: &'a (dyn Fn(usize) -> Weight + Sync),
    report: &'a (dyn Fn(usize) + Sync),
}

impl DynamicMinCut {
    /// For each cluster, the well-connected pieces that it falls into, on all threads.
    ///
    /// A piece of n vertices stands if its minimum cut is at least `least_cut(n)`. Otherwise it is
    /// split along a most balanced minimum cut, and so on. Single vertices are dropped, and so are
    /// members that the graph lacks. `report` is called, on any thread, with the number of members
    /// that have been dealt with since its last call.
    ///
    /// ```
    /// use dynmincut_core::{DynamicMinCut, Options, Vertex};
    ///
    /// let kite = [[0, 1], [1, 2], [2, 0], [2, 3]].map(|ends| ends.map(Vertex::new));
    /// let graph = DynamicMinCut::from_edges(4, &kite, None, Options::default())?;
    /// let pieces = graph.well_connected_clusters(&[graph.vertices().collect()], &|_| 2, &|_| ())?;
    /// assert_eq!(pieces, [[[0, 1, 2].map(Vertex::new)]]);
    /// # Ok::<(), dynmincut_core::Error>(())
    /// ```
    pub fn well_connected_clusters(
        &self,
        clusters: &[Vec<Vertex>],
        least_cut: &(dyn Fn(usize) -> Weight + Sync),
        report: &(dyn Fn(usize) + Sync),
    ) -> Result<Vec<Vec<Vec<Vertex>>>> {
        let (control, mut options) = (self.control(), self.options());
        options.interrupt = None;
        let rules = Rules { graph: &self.graph, options, least_cut, report };
        let mut meter = control.meter();
        let member_count: usize = clusters.iter().map(Vec::len).sum();
        meter.claim(
            2 * (member_count * size_of::<Vertex>() + clusters.len() * size_of::<Subcluster>()),
        )?;
        let mut waiting = Vec::with_capacity(clusters.len());
        for (position, cluster) in clusters.iter().enumerate() {
            meter.add(cluster.len() + 1)?;
            let mut members: Vec<_> =
                cluster.iter().copied().filter(|&v| self.contains(v)).collect();
            members.sort_unstable();
            members.dedup();
            waiting.push(Subcluster { cluster: position, members, known: 0 });
        }
        report(member_count - waiting.iter().map(|piece| piece.members.len()).sum::<usize>());

        let arcs = |piece: &Subcluster| -> usize {
            piece.members.iter().map(|&v| self.graph.arcs(v).len()).sum()
        };
        let lanes = control.lanes(SPLIT_PASSES * waiting.iter().map(arcs).sum::<usize>());
        let mut inducers = vec![Inducer::default(); lanes];
        let mut standing = vec![Vec::new(); clusters.len()];
        while !waiting.is_empty() {
            // The largest go first, so that no thread is left with one at the end.
            waiting.sort_by_key(|piece| Reverse(piece.members.len()));
            let huge = waiting.extract_if(.., |piece| arcs(piece) > MOST_ARCS_FOR_WORKER).collect();
            let mut done = vec![rules.split_all(huge, &mut inducers[0], &mut meter)?];
            done.extend(control.map_with(
                &mut inducers,
                shares(waiting),
                |inducer, share, meter| rules.split_all(share, inducer, meter),
            )?);
            waiting = Vec::new();
            for progress in done {
                waiting.extend(progress.waiting);
                for piece in progress.standing {
                    standing[piece.cluster].push(piece.members);
                }
            }
        }
        Ok(standing.into_iter().map(largest_first).collect())
    }
}

fn shares(pieces: Vec<Subcluster>) -> Vec<Vec<Subcluster>> {
    let (mut shares, mut size) = (Vec::new(), SHARE);
    for piece in pieces {
        if size >= SHARE {
            shares.push(Vec::new());
            size = 0;
        }
        size += piece.members.len();
        shares.last_mut().expect("one was just pushed").push(piece);
    }
    shares
}

impl Rules<'_> {
    fn stands(&self, size: usize, cut: Weight) -> bool {
        cut >= (self.least_cut)(size)
    }

    fn split_all(
        &self,
        mut pieces: Vec<Subcluster>,
        inducer: &mut Inducer,
        meter: &mut Meter<'_>,
    ) -> Result<Progress> {
        let mut progress = Progress::default();
        let mut dealt_with: usize = pieces.iter().map(|piece| piece.members.len()).sum();
        pieces.retain(|piece| piece.members.len() > 1);
        while let Some(Subcluster { cluster, members, known }) = pieces.pop() {
            let graph = inducer.induce(self.graph, &members, meter)?;
            self.split(graph, known, meter, &mut |side, known| {
                let size = side.len();
                if size > 1 {
                    let piece = Subcluster { cluster, members: renamed(side, &members), known };
                    if self.stands(size, known) {
                        progress.standing.push(piece);
                    } else if size >= SHARE {
                        dealt_with -= size;
                        progress.waiting.push(piece);
                    } else {
                        pieces.push(piece);
                    }
                }
            })?;
        }
        (self.report)(dealt_with);
        Ok(progress)
    }

    /// Hands all vertices on in pieces, each with a bound on its minimum cut. A piece is smaller
    /// than the graph, or stands by its bound.
    fn split(
        &self,
        mut graph: Graph,
        mut known: Weight,
        meter: &mut Meter<'_>,
        hand_on: &mut dyn FnMut(Vec<Vertex>, Weight),
    ) -> Result<()> {
        let (control, size) = (meter.control(), graph.vertex_count());
        if known == 0 {
            let components = scan(&graph, 1, control)?.classes;
            // However the components are grouped on the way, they end up apart if no group stands.
            let is_settled = match components.count {
                1 => self.stands(size, 1),
                _ => !(2..=size).any(|size| self.stands(size, 0)),
            };
            if is_settled {
                members(&graph, &components, 1, control)?
                    .into_iter()
                    .for_each(|piece| hand_on(piece, 1));
                return Ok(());
            }
            known = Weight::from(components.count == 1);
        }
        if known == 1 {
            let tree = all_cuts(&graph, 1, control)?;
            if tree.node_count > 1 || self.stands(size, 2) {
                let (parts, has_bridge) = split_tree(&tree, |size| self.stands(size, 1), meter)?;
                for (piece, has_bridge) in
                    members(&graph, &parts, 1, control)?.into_iter().zip(has_bridge)
                {
                    hand_on(piece, if has_bridge { 1 } else { 2 });
                }
                return Ok(());
            }
        }
        if size >= FOLDED_FROM {
            // Every cut that splits this piece, or what is left of it, is below this.
            let k = (2..=size).map(self.least_cut).fold(1, Weight::max);
            if (2..=size).all(|size| (self.least_cut)(size) == k) {
                // Under one threshold, splits in any order end in the k-edge-connected subgraphs.
                let subgraphs = Splitter::new(k, control).subgraphs(&graph)?;
                subgraphs.into_iter().for_each(|piece| hand_on(piece, k));
                return Ok(());
            }
            fold(&mut graph, k, control, meter)?;
        }
        self.split_off_sides(DynamicMinCut::of(graph, self.options), meter, hand_on)
    }

    /// Splits a graph, and then its larger side, until that stands.
    fn split_off_sides(
        &self,
        mut graph: DynamicMinCut,
        meter: &mut Meter<'_>,
        hand_on: &mut dyn FnMut(Vec<Vertex>, Weight),
    ) -> Result<()> {
        let (mut start, mut splits, mut due) = (meter.work(), 0, EROSION_DUE);
        while graph.vertex_count() > 1 {
            let (value, side) = meter.step(|control| {
                let value = graph.value_under(control)?;
                let stands = self.stands(graph.vertex_count(), value);
                Ok((value, (!stands).then(|| graph.balanced_side_under(control)).transpose()?))
            })?;
            let Some(side) = side else {
                hand_on(graph.vertices().collect(), value);
                break;
            };
            remove_side(&mut graph, (value, side), meter, hand_on)?;
            splits += 1;
            let (work, size) = (meter.work() - start, graph.graph.size());
            if work > due * size {
                // Above a value of 0, what is left is connected.
                let is_possible = value > 0 && graph.edge_count() < Bounds::MOST_EDGES;
                if is_possible
                    && work / splits > COSTLY_SPLIT * size.isqrt()
                    && !self.erode(&mut graph, value, work / splits, meter, hand_on)?
                {
                    due *= 4;
                }
                (start, splits) = (meter.work(), 0);
            }
        }
        Ok(())
    }

    /// Splits off sides for as long as a [`BalancedErosion`] can, and tells whether it kept within its work.
    fn erode(
        &self,
        graph: &mut DynamicMinCut,
        value: Weight,
        work_per_split: usize,
        meter: &mut Meter<'_>,
        hand_on: &mut dyn FnMut(Vec<Vertex>, Weight),
    ) -> Result<bool> {
        let mut erosion = BalancedErosion::new(&graph.graph, value, meter)?;
        let mut limit = meter.work() + EROSION_PASSES * graph.graph.size();
        loop {
            let left = limit.saturating_sub(meter.work());
            let cut = meter.step(|control| {
                unless_spent(erosion.split_off(&mut control.limited_to(left).meter()))
            })?;
            match cut {
                Some(Some(cut)) if !self.stands(graph.vertex_count(), cut.0) => {
                    remove_side(graph, cut, meter, hand_on)?
                }
                _ => return Ok(cut.is_some()),
            }
            limit += work_per_split;
        }
    }
}

fn remove_side(
    graph: &mut DynamicMinCut,
    (value, mut side): (Weight, Vec<Vertex>),
    meter: &mut Meter<'_>,
    hand_on: &mut dyn FnMut(Vec<Vertex>, Weight),
) -> Result<()> {
    side.sort_unstable();
    for &v in &side {
        meter.add(graph.graph.arcs(v).len() + 1)?;
        graph.remove_vertex(v)?;
    }
    // Two halves of a side are cuts too, which weigh the value and twice what joins them.
    hand_on(side, value.div_ceil(2));
    Ok(())
}
