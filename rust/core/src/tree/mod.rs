//! The cut tree of Gomory and Hu, which holds a minimum cut between every two vertices.
//!
//! Their method splits the vertices at a minimum cut, and goes on in each side with the other one
//! contracted. Here a *round* makes many such splits at once: it finds the minimum cuts
//! between a root and the other vertices. Most are a single vertex, and the few larger sides become
//! *parts* with rounds of their own.
//!
//! A round takes at most one flow for each vertex. On the graphs that were measured the time is about
//! O(m log n); no bound is proved beyond that of O(n²) flows.

mod descent;
mod fringe;
mod part;
mod round;
mod snapshot;
#[cfg(test)]
mod tests;

use std::sync::atomic::{AtomicU32, AtomicU64, AtomicUsize, Ordering::Relaxed};

use part::{Part, Split};
pub use snapshot::CutTree;

use crate::control::{Control, Meter, threshold};
use crate::graph::{Graph, Vertex, Weight};
use crate::{DynamicMinCut, Result};

/// A thread takes this many parts at a time.
const PARTS_PER_TASK: usize = threshold(64, 1);
/// What solving a part is taken to cost for each of its vertices, in arcs.
const WORK_PER_VERTEX: usize = 128;
/// All threads together may take so many times the memory of a weighted graph.
const GRAPHS_FOR_THREADS: usize = 2;

impl DynamicMinCut {
    /// A Gomory-Hu tree. It mostly takes some tens of passes over the graph.
    ///
    /// ```
    /// use dynmincut_core::{DynamicMinCut, Options, Vertex};
    ///
    /// let kite = [[0, 1], [1, 2], [2, 0], [2, 3]].map(|ends| ends.map(Vertex::new));
    /// let tree = DynamicMinCut::from_edges(4, &kite, None, Options::default())?.cut_tree()?;
    /// assert_eq!(tree.connectivity(Vertex::new(0), Vertex::new(1))?, 2);
    /// assert_eq!(tree.side(Vertex::new(3), Vertex::new(0))?, [Vertex::new(3)]);
    /// # Ok::<(), dynmincut_core::Error>(())
    /// ```
    pub fn cut_tree(&self) -> Result<CutTree> {
        self.cut_tree_reporting(&|_| {})
    }

    /// The same. `report` is told, on any thread, how many more of the tree's edges have been found.
    #[doc(hidden)]
    pub fn cut_tree_reporting(&self, report: &(dyn Fn(usize) + Sync)) -> Result<CutTree> {
        let (graph, mut meter) = (&self.graph, self.control().meter());
        let edges = Edges::new(graph.vertex_count().saturating_sub(1), report, &meter)?;
        let (core, names, chains) = fringe::strip(graph, &edges, &mut meter)?;
        if names.len() > 1 {
            solve(Part::whole(core, names), &edges, self.control())?;
        }
        chains.restore(&edges, &mut meter)?;
        let root = graph.vertices().next();
        let tree = CutTree::from_edges(graph.id_bound(), root, edges.iter(), self.control())?;
        Ok(tree.expect("each split joins its two sides by one edge"))
    }
}

/// How many threads may work on a graph if each takes so many bytes. Two always may.
fn most_lanes(graph: &Graph, bytes_per_lane: usize) -> usize {
    let bytes = 32 * graph.id_bound() + 12 * graph.arc_bound();
    (GRAPHS_FOR_THREADS * bytes / bytes_per_lane).max(2)
}

/// Finds the edges of the tree among the terminals of a part. Only the parts of at most about half
/// its size are solved by recursion, so the depth is logarithmic.
fn solve(mut part: Part, edges: &Edges<'_>, control: Control<'_>) -> Result<()> {
    loop {
        let mut meter = control.meter();
        let cuts = round::run(&part, edges.report, control)?;
        // A thread has a table over all vertices, and a few times that for the parts that it solves.
        let affordable = most_lanes(&part.graph, 4 * size_of::<Vertex>() * part.graph.id_bound());
        let split = Split::new(part, cuts, edges, &mut meter)?;
        let Some((&largest, others)) = split.open_sides().split_first() else { return Ok(()) };
        let work = others.iter().map(|&side| WORK_PER_VERTEX * split.size(side)).sum();
        let mut tables = vec![Vec::new(); control.lanes(work).min(affordable)];
        let (large, small) = others.split_at(others.len().min(PARTS_PER_TASK));
        let tasks = large.chunks(1).chain(small.chunks(PARTS_PER_TASK)).collect();
        control.map_with(&mut tables, tasks, |table, sides, meter| {
            sides.iter().try_for_each(|&side| {
                meter.add(WORK_PER_VERTEX * split.size(side))?;
                solve(split.part(side, table, meter)?, edges, meter.control())
            })
        })?;
        control.poll()?;
        part = split.part(largest, &mut tables[0], &mut meter)?;
    }
}

/// The tree's edges, which all threads fill in. Edge `e` has the ends `2e` and `2e + 1`. Its value
/// is known when its cut is found, but an end only when that side has been split to the last.
struct Edges<'a> {
    ends: Vec<AtomicU32>,
    values: Vec<AtomicU64>,
    count: AtomicUsize,
    report: &'a (dyn Fn(usize) + Sync),
}

impl<'a> Edges<'a> {
    fn new(count: usize, report: &'a (dyn Fn(usize) + Sync), meter: &Meter<'_>) -> Result<Self> {
        let (ends, values) = (meter.zeroed(2 * count)?, meter.zeroed(count)?);
        Ok(Self { ends, values, count: AtomicUsize::new(0), report })
    }

    fn reserve(&self) -> usize {
        self.count.fetch_add(1, Relaxed)
    }

    /// Adds an edge, and returns its two ends.
    fn add(&self, value: Weight) -> [u32; 2] {
        let edge = self.reserve();
        self.values[edge].store(value, Relaxed);
        [2 * edge as u32, 2 * edge as u32 + 1]
    }

    fn join(&self, edge: usize, [u, v]: [Vertex; 2], value: Weight) {
        self.values[edge].store(value, Relaxed);
        self.attach(2 * edge as u32, u.index() as u32);
        self.attach(2 * edge as u32 + 1, v.index() as u32);
    }

    fn iter(&self) -> impl Iterator<Item = (Vertex, Vertex, Weight)> {
        let end = |end: usize| Vertex::new(self.ends[end].load(Relaxed) as usize);
        let edge = move |at: usize| (end(2 * at), end(2 * at + 1), self.values[at].load(Relaxed));
        (0..self.count.load(Relaxed)).map(edge)
    }

    fn attach(&self, end: u32, vertex: u32) {
        self.ends[end as usize].store(vertex, Relaxed);
    }
}
