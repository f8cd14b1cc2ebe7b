//! The *strength* of each edge: the greatest k at which its ends are in one subgraph.
//!
//! A vertex is in no subgraph above its core number. So the vertices are taken from the highest
//! number down, in *bands*. The subgraphs of a band are contracted before the next one, and most
//! edges are looked at in one band only. Where a band spans several values of k, each subgraph found
//! in it is a problem of its own, over that range alone, for an erosion or for `dense`.

use std::iter::{once, repeat_n};
use std::sync::Mutex;
use std::sync::mpsc::{self, Sender};

use super::dense::{Dense, MOST_VERTICES};
use crate::Result;
use crate::control::{Control, Meter, next_of, threshold};
use crate::graph::{Bits, Graph, Inducer, Vertex, Weight};
use crate::parts::erosion::{Join, strongest_forest};
use crate::parts::peel::core_numbers;
use crate::parts::sets::Sets;
use crate::parts::split::{Splitter, renamed};

/// Fewer new edges than this do not pay for setting up a band.
const FEWEST_NEW_EDGES: usize = threshold(32, 1);
/// What the hierarchy of a weighted graph is taken to cost, in passes over it.
const PASSES: usize = 16;
/// A thread takes problems of about this size together.
const BATCH_SIZE: usize = threshold(1 << 12, 32);

/// A contracted part of the graph. Each of its vertices is named by one of those that it stands for.
struct Problem {
    graph: Graph,
    names: Vec<Vertex>,
    /// The least and the greatest strength of its edges are within these.
    levels: [Weight; 2],
}

impl Problem {
    fn solve(self, dense: &mut Dense, joins: &mut Vec<Join>, meter: &mut Meter<'_>) -> Result<()> {
        let Self { graph, names, levels: [low, high] } = self;
        meter.make_room(joins, graph.id_bound())?;
        if graph.id_bound() > MOST_VERTICES {
            let found = strongest_forest(&graph, [low, high], meter)?.into_iter();
            joins.extend(found.map(|join| Join { ends: join.ends.map(|v| names[v]), ..join }));
            return Ok(());
        }
        dense.joins(&graph, low, |ends, level| {
            joins.push(Join { ends: ends.map(|v| names[v]), level: level.min(high) });
        });
        meter.add(graph.id_bound().pow(3))
    }
}

/// A spanning forest. Its joins of level k or more connect the k-edge-connected subgraphs.
///
/// One thread descends, and the others solve the problems that it leaves, as they come.
pub(super) fn joins(graph: &Graph, control: Control<'_>) -> Result<Vec<Join>> {
    // Without weights there are few problems, and the descent's own steps use the threads.
    let lanes = if graph.has_unit_weights() { 1 } else { control.lanes(PASSES * graph.size()) };
    let (sender, receiver) = mpsc::channel();
    let batches = Mutex::new(receiver.into_iter().enumerate());
    let solve_batches = |meter: &mut Meter<'_>| {
        let (mut dense, mut solved) = (Dense::default(), Vec::new());
        while let Some((number, batch)) = next_of(&batches) {
            let mut joins = Vec::new();
            let batch: Vec<Problem> = batch;
            batch
                .into_iter()
                .try_for_each(|problem| problem.solve(&mut dense, &mut joins, meter))?;
            solved.push((number + 1, joins));
        }
        Ok(solved)
    };
    let tasks = once(Some(sender)).chain(repeat_n(None, lanes)).collect();
    let found =
        control.map_with(&mut vec![(); lanes], tasks, |(), sender, meter| match sender {
            Some(sender) => {
                Ok(vec![(0, Descent::new(graph, sender, meter.control())?.run(meter)?)])
            }
            None => solve_batches(meter),
        })?;
    let mut found: Vec<_> = found.into_iter().flatten().collect();
    found.sort_unstable_by_key(|&(number, _)| number);
    let mut lists = found.into_iter().map(|(_, joins)| joins);
    let mut joins = lists.next().expect("the descent has the first");
    joins.extend(lists.flatten());
    Ok(joins)
}

/// The way down the core numbers.
struct Descent<'a> {
    graph: &'a Graph,
    control: Control<'a>,
    /// It has room for a spanning forest.
    joins: Vec<Join>,
    /// The problems that are still to be handed on together, and their size.
    batch: (Vec<Problem>, usize),
    solvers: Sender<Vec<Problem>>,
    is_taken: Bits,
    /// Kept for its memory.
    taken_arcs: Vec<usize>,
    /// The subgraphs found so far.
    sets: Sets,
    /// The edges among the vertices taken that are in no subgraph yet, and a bound on their strength.
    ends: Vec<[Vertex; 2]>,
    weights: Vec<Weight>,
    high: Weight,
    /// For each set, a place in `ends` or in a band's vertices. It counts only if that holds the set.
    place_of: Vec<usize>,
}

impl<'a> Descent<'a> {
    fn new(graph: &'a Graph, solvers: Sender<Vec<Problem>>, control: Control<'a>) -> Result<Self> {
        let n = graph.id_bound();
        control.claim(n * (size_of::<Join>() + size_of::<usize>() + size_of::<i32>()))?;
        Ok(Self {
            graph,
            control,
            joins: Vec::with_capacity(graph.vertex_count()),
            batch: (Vec::new(), 0),
            solvers,
            is_taken: Bits::new(n),
            taken_arcs: Vec::new(),
            sets: Sets::new(n),
            ends: Vec::new(),
            weights: Vec::new(),
            high: 0,
            place_of: vec![0; n],
        })
    }

    /// Returns the joins that need no problem of their own.
    fn run(mut self, meter: &mut Meter<'_>) -> Result<Vec<Join>> {
        let mut order = core_numbers(self.graph, [1, Weight::MAX], meter)?;
        let high = order.last().map_or(1, |&(_, core)| core);
        let top = order.partition_point(|&(_, core)| core < high);
        if high > 1 && 2 * top < order.len() {
            self.close_first_band(order.drain(top..).map(|(v, _)| v), high, meter)?;
        }
        let mut left_over = self.ends.len();
        while let Some((v, core)) = order.pop() {
            self.graph.prefetch_queue(|ahead| Some(order.iter().nth_back(ahead)?.0), true);
            self.take(v, core, meter)?;
            let next = order.last().map_or(0, |&(_, core)| core);
            let new_edges = self.ends.len() - left_over;
            if next == core || core == 1 || new_edges == 0 {
                continue;
            }
            // A band also costs the edges that are left over, so it waits for as many new ones.
            if new_edges >= FEWEST_NEW_EDGES.max(left_over / 2) || next == 1 {
                let (graph, vertices) = self.band()?;
                self.close_band(&graph, &vertices, core, meter)?;
                left_over = self.ends.len();
            }
        }
        if self.high <= 1 {
            std::mem::take(&mut self.ends).into_iter().for_each(|ends| self.join(ends, 1));
        } else {
            let (graph, vertices) = self.band()?;
            self.defer(graph, vertices, 1, meter)?;
        }
        self.hand_on_batch();
        Ok(self.joins)
    }

    /// Adds a vertex with its edges to those before it.
    fn take(&mut self, v: Vertex, core: Weight, meter: &mut Meter<'_>) -> Result<()> {
        let (start, row) = (self.ends.len(), self.graph.arcs(v).len());
        meter.add(row + 1)?;
        if start + row > self.ends.capacity() {
            meter.claim(2 * (start + row) * size_of::<([Vertex; 2], Weight)>())?;
        }
        // Half of the arcs lead to vertices taken, and a branch on that would often be missed.
        self.taken_arcs.resize(self.taken_arcs.len().max(row), 0);
        let mut count = 0;
        for (arc, u) in self.graph.heads(self.graph.arcs(v)) {
            self.taken_arcs[count] = arc;
            count += usize::from(self.is_taken.get(u.index()));
        }
        for &arc in &self.taken_arcs[..count] {
            let (set, weight) = (self.sets.find(self.graph.head(arc)), self.graph.weight(arc));
            let place = self.place_of[set];
            if self.ends.get(place) == Some(&[set, v]) {
                self.weights[place] += weight;
            } else {
                self.place_of[set] = self.ends.len();
                self.ends.push([set, v]);
                self.weights.push(weight);
            }
        }
        self.is_taken.set(v.index(), true);
        match self.weights[start..] {
            [] => {}
            // The set holds together at this level, and the vertex is in nothing above it.
            [weight] if weight >= core => {
                self.join(self.ends[start], core);
                self.ends.pop();
                self.weights.pop();
            }
            _ => self.high = self.high.max(core),
        }
        Ok(())
    }

    fn join(&mut self, ends: [Vertex; 2], level: Weight) {
        if self.sets.join(ends[0], ends[1]) {
            self.joins.push(Join { ends, level });
        }
    }

    /// Takes the edges out as a graph, with the set that each of its vertices stands for.
    fn band(&mut self) -> Result<(Graph, Vec<Vertex>)> {
        let mut vertices = Vec::new();
        for end in self.ends.as_flattened_mut() {
            let set = self.sets.find(*end);
            if vertices.get(self.place_of[set]) != Some(&set) {
                self.place_of[set] = vertices.len();
                vertices.push(set);
            }
            *end = Vertex::new(self.place_of[set]);
        }
        let graph =
            Graph::from_edges(vertices.len(), &self.ends, Some(&self.weights), self.control);
        self.ends.clear();
        self.weights.clear();
        Ok((graph?, vertices))
    }

    /// Takes the vertices of the highest core number, `k`, in one go. In a mesh they are nearly all,
    /// and before anything has been contracted their band is just the graph that they induce.
    fn close_first_band(
        &mut self,
        top: impl Iterator<Item = Vertex>,
        k: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        top.for_each(|v| self.is_taken.set(v.index(), true));
        let graph = self.graph;
        meter.claim(graph.vertex_count() * size_of::<Vertex>())?;
        let vertices: Vec<_> = graph.vertices().filter(|v| self.is_taken.get(v.index())).collect();
        self.high = k;
        if vertices.len() == graph.id_bound() {
            return self.close_band(graph, &vertices, k, meter);
        }
        self.close_band(&Inducer::default().induce(graph, &vertices, meter)?, &vertices, k, meter)
    }

    /// Finds the subgraphs of a band at `k` and contracts them.
    fn close_band(
        &mut self,
        graph: &Graph,
        vertices: &[Vertex],
        k: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let mut splitter = Splitter::new(k, self.control);
        for set in splitter.subgraphs(graph)? {
            let first = vertices[set[0]];
            if self.high <= k {
                set.iter().for_each(|&v| self.join([first, vertices[v]], k));
            } else {
                set.iter().for_each(|&v| _ = self.sets.join(first, vertices[v]));
                self.defer(splitter.induce(graph, &set)?, renamed(set, vertices), k, meter)?;
            }
        }
        meter.add(graph.size())?;
        let sets: Vec<_> = vertices.iter().map(|&v| self.sets.find(v)).collect();
        for (u, v, weight) in graph.edges().filter(|&(u, v, _)| sets[u] != sets[v]) {
            self.ends.push([sets[u], sets[v]]);
            self.weights.push(weight);
        }
        // Above the core numbers still to come, these edges get no help from further vertices.
        self.high = splitter.heaviest_cut;
        Ok(())
    }

    fn defer(
        &mut self,
        graph: Graph,
        names: Vec<Vertex>,
        low: Weight,
        meter: &Meter<'_>,
    ) -> Result<()> {
        let (problems, size) = &mut self.batch;
        meter.make_room(problems, 1)?;
        *size += graph.size();
        problems.push(Problem { graph, names, levels: [low, self.high] });
        if *size >= BATCH_SIZE {
            self.hand_on_batch();
        }
        Ok(())
    }

    fn hand_on_batch(&mut self) {
        let (problems, _) = std::mem::take(&mut self.batch);
        self.solvers.send(problems).expect("the receiver outlives the descent");
    }
}
