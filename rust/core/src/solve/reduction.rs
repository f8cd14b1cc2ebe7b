//! A graph with the contractions made of it so far.

use super::scan::{Proof, scan};
use super::sweep::{SWEEP_PASSES, Sweep};
use crate::Result;
use crate::control::Control;
use crate::graph::{Graph, Partition, Vertex, Weight};

/// Each root that turns out to be behind a light cut costs a pass over the graph.
const MOST_ROOTS: usize = 4;

pub(crate) struct Reduction<'a> {
    original: &'a Graph,
    contracted: Option<Graph>,
    /// For each contraction, where it took each vertex.
    steps: Vec<Vec<Vertex>>,
    /// The sizes of all graphs that were contracted.
    work: usize,
    is_stalled: bool,
}

impl<'a> Reduction<'a> {
    pub(super) fn new(original: &'a Graph) -> Self {
        Self { original, contracted: None, steps: Vec::new(), work: 0, is_stalled: false }
    }

    /// Contracts, for as long as that pays, what no cut lighter than `threshold` separates.
    /// Also returns what the scan of the original graph proved.
    pub(crate) fn above(
        graph: &'a Graph,
        threshold: Weight,
        control: Control<'_>,
    ) -> Result<(Self, Proof)> {
        let mut reduction = Self::new(graph);
        let first = scan(graph, threshold, control)?;
        reduction.contract(first.classes, control)?;
        while !reduction.is_stalled && reduction.graph().vertex_count() > 1 {
            let classes = scan(reduction.graph(), threshold, control)?.classes;
            reduction.contract(classes, control)?;
        }
        Ok((reduction, first.proof))
    }

    /// Goes on where the scan has stalled: joins a root with all that can send it `threshold`.
    pub(crate) fn absorb_by_flows(
        &mut self,
        threshold: Weight,
        control: Control<'_>,
    ) -> Result<()> {
        let graph = self.sorted_graph(control)?;
        control.claim(Sweep::bytes(graph) + 16 * graph.id_bound())?;
        let mut root = graph.vertices().max_by_key(|&v| graph.degree(v)).expect("it has vertices");
        let (mut absorbed, mut meter) = (Vec::new(), control.meter());
        'roots: for _ in 0..MOST_ROOTS {
            let mut sweep = Sweep::new(graph);
            sweep.sink(root);
            let mut is_tried: Vec<_> =
                graph.vertices().map(|v| v == root || graph.degree(v) < threshold).collect();
            for v in graph.vertices() {
                if is_tried[v] {
                    continue;
                }
                if sweep.drain(v, threshold, &mut meter)? >= threshold {
                    sweep.sink(v);
                    absorbed.push((v, root));
                } else if 2 * sweep.reached().count() > graph.vertex_count() {
                    // Even the heaviest vertex can be behind a light cut from most of the others.
                    root = v;
                    continue 'roots;
                } else {
                    sweep.reached().for_each(|behind_the_cut| is_tried[behind_the_cut] = true);
                }
            }
            break;
        }
        let mut classes =
            Partition { class_of: graph.vertices().collect(), count: graph.id_bound() };
        classes.join(&absorbed);
        self.work += SWEEP_PASSES * self.graph().size();
        self.contract(classes, control)
    }

    pub(crate) fn graph(&self) -> &Graph {
        self.contracted.as_ref().unwrap_or(self.original)
    }

    pub(crate) fn work(&self) -> usize {
        self.work
    }

    /// The number of contractions so far.
    pub(super) fn level(&self) -> usize {
        self.steps.len()
    }

    /// Whether the last contraction removed too little for another like it to pay.
    pub(super) fn is_stalled(&self) -> bool {
        self.is_stalled
    }

    pub(super) fn contract(&mut self, classes: Partition, control: Control<'_>) -> Result<()> {
        let size = self.graph().size();
        let contracted = self.graph().contract(&classes, control)?;
        self.is_stalled = contracted.size() > size - size / 5 || contracted.size() == size;
        // For `lift`, which holds the labels of two levels at a time.
        control.claim(4 * (self.original.id_bound() + contracted.id_bound()))?;
        self.work += size;
        self.contracted = Some(contracted);
        self.steps.push(classes.class_of);
        Ok(())
    }

    /// The contracted graph with its rows sorted, as the sweep needs it.
    pub(super) fn sorted_graph(&mut self, control: Control<'_>) -> Result<&Graph> {
        let graph = self.contracted.as_mut().expect("the sweep follows a contraction");
        graph.sort_rows(control)?;
        Ok(graph)
    }

    /// Hands labels of the vertices at some level down to the original vertices.
    pub(super) fn lift<T: Copy>(&self, level: usize, labels: Vec<T>) -> Vec<T> {
        let steps = self.steps[..level].iter().rev();
        steps.fold(labels, |labels, step| step.iter().map(|&class| labels[class]).collect())
    }

    /// The contracted graph, and its vertex for each original one.
    pub(crate) fn finish(self) -> (Graph, Vec<Vertex>) {
        let class_of =
            self.lift(self.level(), (0..self.graph().id_bound()).map(Vertex::new).collect());
        (self.contracted.expect("`above` contracts at least once"), class_of)
    }
}
