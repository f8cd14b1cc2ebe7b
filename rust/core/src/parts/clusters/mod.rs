//! Well-connected clusters (Park et al.): split each cluster along a most balanced minimum cut, until
//! every piece has a minimum cut that is high enough for its size.

use super::split::renamed;
use crate::control::{Meter, threshold};
use crate::graph::{Inducer, Vertex, Weight};
use crate::{DynamicMinCut, Options, Result};

/// What splitting a piece costs, in passes over it.
const SPLIT_PASSES: usize = 64;
/// Threads take pieces of about this many vertices at a time. Larger sides wait for the next wave,
/// so that the parts of one large cluster are shared out too.
const SHARE: usize = threshold(1024, 4);
/// A solve on a worker thread cannot be interrupted, so a piece with more arcs is left to the caller.
const MOST_ARCS_FOR_WORKER: usize = threshold(1 << 22, 64);

/// Some vertices of the cluster at a position.
type Piece = (usize, Vec<Vertex>);

/// The pieces that stand, and those that are left for the next wave.
#[derive(Default)]
struct Progress {
    standing: Vec<Piece>,
    waiting: Vec<Piece>,
}

struct Rules<'a> {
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
        let (control, rules) = (self.control(), Rules { least_cut, report });
        let mut meter = control.meter();
        let member_count: usize = clusters.iter().map(Vec::len).sum();
        meter.claim(
            2 * (member_count * size_of::<Vertex>() + clusters.len() * size_of::<Piece>()),
        )?;
        let mut waiting = Vec::with_capacity(clusters.len());
        for (position, cluster) in clusters.iter().enumerate() {
            meter.add(cluster.len() + 1)?;
            let mut members: Vec<_> =
                cluster.iter().copied().filter(|&v| self.contains(v)).collect();
            members.sort_unstable();
            members.dedup();
            waiting.push((position, members));
        }
        report(member_count - waiting.iter().map(|(_, members)| members.len()).sum::<usize>());

        let arcs =
            |(_, members): &Piece| members.iter().map(|&v| self.graph.arcs(v).len()).sum::<usize>();
        let lanes = control.lanes(SPLIT_PASSES * waiting.iter().map(arcs).sum::<usize>());
        let inducers = (0..lanes).map(|_| Inducer::new(&self.graph, &meter));
        let mut inducers = inducers.collect::<Result<Vec<_>>>()?;
        let mut on_worker = self.options();
        (on_worker.threads, on_worker.interrupt) = (Some(std::num::NonZeroUsize::MIN), None);
        let mut standing = vec![Vec::new(); clusters.len()];
        while !waiting.is_empty() {
            // The largest go first, so that no thread is left with one at the end.
            waiting.sort_by_key(|(_, members)| std::cmp::Reverse(members.len()));
            let huge = waiting.extract_if(.., |piece| arcs(piece) > MOST_ARCS_FOR_WORKER).collect();
            let mut done =
                vec![rules.split_all(huge, &mut inducers[0], self.options(), &mut meter)?];
            done.extend(control.map_with(
                &mut inducers,
                shares(waiting),
                |inducer, share, meter| rules.split_all(share, inducer, on_worker, meter),
            )?);
            waiting = Vec::new();
            for progress in done {
                waiting.extend(progress.waiting);
                progress.standing.into_iter().for_each(|(at, piece)| standing[at].push(piece));
            }
        }
        Ok(standing.into_iter().map(super::largest_first).collect())
    }
}

fn shares(pieces: Vec<Piece>) -> Vec<Vec<Piece>> {
    let (mut shares, mut size) = (Vec::new(), SHARE);
    for piece in pieces {
        if size >= SHARE {
            shares.push(Vec::new());
            size = 0;
        }
        size += piece.1.len();
        shares.last_mut().expect("one was just pushed").push(piece);
    }
    shares
}

impl Rules<'_> {
    fn split_all(
        &self,
        mut pieces: Vec<Piece>,
        inducer: &mut Inducer<'_>,
        options: Options,
        meter: &mut Meter<'_>,
    ) -> Result<Progress> {
        let mut progress = Progress::default();
        let mut dealt_with: usize = pieces.iter().map(|(_, members)| members.len()).sum();
        while let Some((position, members)) = pieces.pop() {
            if members.len() < 2 {
                continue;
            }
            let graph = DynamicMinCut::of(inducer.induce(&members, meter)?, options);
            let rest = self.split(graph, meter, |side| {
                let side = (position, renamed(side, &members));
                if side.1.len() >= SHARE {
                    dealt_with -= side.1.len();
                    progress.waiting.push(side);
                } else if side.1.len() > 1 {
                    pieces.push(side);
                }
            })?;
            progress.standing.extend(rest.map(|rest| (position, renamed(rest, &members))));
        }
        (self.report)(dealt_with);
        Ok(progress)
    }

    /// Hands sides to `put_aside`, and returns what is left if that stands. The larger side of a
    /// split stays in the same structure, which repairs its cactus.
    fn split(
        &self,
        mut graph: DynamicMinCut,
        meter: &mut Meter<'_>,
        mut put_aside: impl FnMut(Vec<Vertex>),
    ) -> Result<Option<Vec<Vertex>>> {
        /// What a split is taken to cost, in arcs, for the sake of polling.
        const SPLIT_WORK: usize = 1024;
        while graph.vertex_count() > 1 {
            let value = graph.min_cut_value()?;
            if value >= (self.least_cut)(graph.vertex_count()) {
                return Ok(Some(graph.vertices().collect()));
            }
            let side = graph.balanced_min_cut()?.side;
            meter.add(SPLIT_WORK + side.len())?;
            side.iter().try_for_each(|&v| graph.remove_vertex(v))?;
            put_aside(side);
        }
        Ok(None)
    }
}
