//! The minimum cut under updates, after Henzinger, Noe and Schulz, "Practical Fully Dynamic Minimum
//! Cut Algorithms" (arXiv:2101.05033), with a lower bound added that lets most of its flows be
//! skipped.
//!
//! The value is held between two bounds. Cuts that are known bound it from above: the least degree
//! and a cactus (`light`, `known`). A *floor* bounds it from below: every cut weighs that much,
//! unless it separates a *suspect*, which is a pair of vertices with a bound of its own
//! (`suspects`), or is a cut of a contracted graph, the *kernel* (`kernel`).
//!
//! An update adjusts the bounds in O(log n) amortized time. A query works only while they differ
//! (`settle`), for at most a fixed number of solves from scratch. What it tries first, and for how
//! long, is up to `policy`. All else here is needed for the answers to be right.

mod anchors;
mod between;
mod climb;
mod journal;
mod kernel;
mod known;
mod light;
mod measure;
mod policy;
mod queries;
mod repair;
mod roster;
mod settle;
mod stats;
mod suspects;
#[cfg(test)]
pub(crate) mod tests;
mod updates;

pub(crate) use anchors::Anchors;
pub(crate) use journal::{Change, Journal, Subscription};
use kernel::Kernel;
use known::KnownCuts;
use light::LightVertices;
pub(crate) use policy::AnchorPolicy;
use policy::Policy;
use roster::Roster;
pub use stats::Stats;
use suspects::Suspects;

use crate::control::Control;
use crate::flow::Flows;
use crate::graph::{Graph, LOOKAHEAD, Vertex, Weight};
use crate::separators::KeptSeparator;
use crate::{Options, Result};

/// A weighted, undirected graph that knows its minimum cuts.
///
/// An update of an edge takes amortized constant expected time, apart from logarithmic work at a
/// hub and on the cactus, and solves nothing. A query mostly costs nothing or one local flow. At
/// worst it does nine times the work of the last solve from scratch, and then solves anew.
/// A refused or interrupted call leaves the graph as it was. The same
/// calls give the same answers on every run and with any number of threads.
#[derive(Clone)]
pub struct DynamicMinCut {
    pub(crate) graph: Graph,
    pub(crate) journal: Journal,
    pub(crate) separator: KeptSeparator,
    options: Options,
    roster: Roster,
    suspects: Suspects,
    anchors: Anchors,
    kernel: Option<Box<Kernel>>,
    light: LightVertices,
    known: KnownCuts,
    /// One for each thread that has run flows; never empty.
    flows: Vec<Flows>,
    /// The flow of the last large question about two vertices or sets.
    last_flow: between::LastFlow,
    /// Empty between calls; kept for its memory.
    findings: measure::Findings,
    policy: Policy,
    /// The last edges given to `anticipate`, oldest first.
    announced: [[Vertex; 2]; LOOKAHEAD],
    pub(crate) stats: Stats,
}

impl DynamicMinCut {
    /// A graph without vertices.
    pub fn new(options: Options) -> Self {
        Self::of(Graph::default(), options)
    }

    /// A graph on the vertices `0..vertex_count`, built in linear time and not yet solved.
    ///
    /// Repeated edges add up. Loops and edges of weight 0 are skipped. Without `weights` every
    /// edge weighs 1.
    ///
    /// # Panics
    ///
    /// If `weights` and `ends` differ in length.
    pub fn from_edges(
        vertex_count: usize,
        ends: &[[Vertex; 2]],
        weights: Option<&[Weight]>,
        options: Options,
    ) -> Result<Self> {
        Ok(Self::of(
            Graph::from_edges(vertex_count, ends, weights, Control::new(&options))?,
            options,
        ))
    }

    pub(crate) fn of(graph: Graph, options: Options) -> Self {
        Self {
            known: KnownCuts::new(graph.vertex_count(), options.cache_ratio),
            policy: Policy::default(),
            graph,
            journal: Journal::default(),
            separator: KeptSeparator::default(),
            options,
            roster: Roster::default(),
            suspects: Suspects::default(),
            anchors: Anchors::default(),
            kernel: None,
            light: LightVertices::default(),
            flows: vec![Flows::default()],
            last_flow: between::LastFlow::default(),
            findings: measure::Findings::default(),
            announced: Default::default(),
            stats: Stats::default(),
        }
    }

    /// As `clone`, but it can be interrupted, and is refused if memory is short.
    pub fn try_clone(&self) -> Result<Self> {
        let mut meter = self.control().meter();
        let graph = self.graph.try_clone(&mut meter)?;
        let kernel = self.kernel.as_ref().map(|kernel| kernel.try_clone(&mut meter)).transpose()?;
        let below = self.suspects.bytes() + self.anchors.bytes() + self.policy.bytes();
        meter.claim(below + self.light.bytes() + self.known.bytes())?;
        Ok(Self {
            graph,
            journal: self.journal.clone(),
            separator: self.separator.clone(),
            roster: self.roster.clone(),
            suspects: self.suspects.clone(),
            anchors: self.anchors.clone(),
            kernel: kernel.map(Box::new),
            light: self.light.clone(),
            known: self.known.clone(),
            flows: vec![Flows::default()],
            last_flow: between::LastFlow::default(),
            findings: self.findings.clone(),
            policy: self.policy.clone(),
            ..*self
        })
    }

    pub(crate) fn control(&self) -> Control<'static> {
        Control::new(&self.options)
    }

    /// The options it was made with.
    pub fn options(&self) -> Options {
        self.options
    }

    /// Changes [`Options::threads`].
    #[doc(hidden)]
    pub fn set_threads(&mut self, threads: Option<std::num::NonZeroUsize>) {
        self.options.threads = threads;
    }

    /// The work done so far.
    pub fn stats(&self) -> Stats {
        self.stats
    }

    /// Takes over the counters of a graph that this one replaces.
    #[doc(hidden)]
    pub fn inherit_stats(&mut self, earlier: &Self) {
        self.stats = earlier.stats;
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.graph.vertex_count()
    }

    /// The number of pairs that have a positive weight.
    pub fn edge_count(&self) -> usize {
        self.graph.edge_count()
    }

    /// The sum of all weights.
    pub fn total_weight(&self) -> Weight {
        self.graph.total_weight()
    }

    /// Whether the vertex is in the graph.
    pub fn contains(&self, v: Vertex) -> bool {
        self.graph.contains(v)
    }

    /// The vertices, by id.
    pub fn vertices(&self) -> impl Iterator<Item = Vertex> {
        self.graph.vertices()
    }

    /// The neighbours of a vertex with the weights of their edges; none if there is no such vertex.
    pub fn neighbors(&self, v: Vertex) -> impl Iterator<Item = (Vertex, Weight)> {
        self.contains(v).then(|| self.graph.neighbors(v)).into_iter().flatten()
    }

    /// Every edge once, its lower end first.
    pub fn edges(&self) -> impl Iterator<Item = (Vertex, Vertex, Weight)> {
        self.graph.edges()
    }

    /// The total weight of a vertex's edges; 0 if there is no such vertex.
    pub fn degree(&self, v: Vertex) -> Weight {
        if self.contains(v) { self.graph.degree(v) } else { 0 }
    }

    /// The weight of an edge; 0 if there is none. It may build a lookup table, hence `&mut`.
    pub fn weight(&mut self, u: Vertex, v: Vertex) -> Weight {
        self.find(u, v).map_or(0, |edge| self.graph.weight_of(edge))
    }
}
