//! The inner routines, opened to the benchmarks. None of this is part of the stable interface.

use crate::cactus::LiveCactus;
use crate::control::Control;
use crate::flow::{Demand, Flows, Outcome};
use crate::graph::Graph;
use crate::{Options, Result, Vertex, Weight, solve};

/// A bare graph, with the memory for flows on it.
#[derive(Clone)]
pub struct Bench {
    graph: Graph,
    flows: Flows,
    control: Control<'static>,
}

/// How a flow is found.
#[derive(Clone, Copy, Debug)]
pub enum FlowMethod {
    /// As for a deletion.
    Tuned,
    /// Path search that never hands over.
    PathSearch,
    /// Push-relabel alone, from labels of that depth.
    PushRelabel(u32),
}

/// A cactus whose paths can be contracted.
#[derive(Clone)]
pub struct BenchCactus(LiveCactus);

impl Bench {
    /// Builds the store.
    pub fn new(
        n: usize,
        ends: &[[Vertex; 2]],
        weights: &[Weight],
        options: Options,
    ) -> Result<Self> {
        let control = Control::new(&options);
        let graph = Graph::from_edges(n, ends, Some(weights), control)?;
        Ok(Self { graph, flows: Flows::default(), control })
    }

    /// Adds weight to an edge.
    pub fn insert(&mut self, u: Vertex, v: Vertex, weight: Weight) {
        self.graph.add_weight(u, v, weight);
    }

    /// Removes an edge, and returns what it weighed.
    pub fn delete(&mut self, u: Vertex, v: Vertex) -> Option<Weight> {
        let edge = self.graph.find(u, v)?;
        let weight = self.graph.weight_of(edge);
        self.graph.take_weight(edge, weight);
        Some(weight)
    }

    /// How much of `amount` can flow.
    pub fn flow(
        &mut self,
        source: Vertex,
        sink: Vertex,
        amount: Weight,
        method: FlowMethod,
    ) -> Result<Weight> {
        let demand = Demand { source, sink, amount, work_limit: usize::MAX };
        let (graph, meter) = (&self.graph, &mut self.control.meter());
        let outcome = match method {
            FlowMethod::Tuned => self.flows.run(graph, demand, 1, meter),
            FlowMethod::PathSearch => {
                self.flows.run_with_phases(graph, demand, usize::MAX, 1, meter)
            }
            FlowMethod::PushRelabel(depth) => {
                self.flows.run_with_phases(graph, demand, 0, depth, meter)
            }
        };
        Ok(if let Outcome::Cut { value, .. } = outcome? { value } else { amount })
    }

    /// The minimum cut's value of a connected graph, by contraction.
    pub fn one_cut(&self) -> Result<Weight> {
        Ok(solve::one_cut(&self.graph, Weight::MAX, None, self.control)?.value)
    }

    /// All cuts of the minimum value, from scratch.
    pub fn all_cuts(&self, value: Weight) -> Result<BenchCactus> {
        let mut cactus = LiveCactus::default();
        let layout = solve::all_cuts(&self.graph, value, self.control)?;
        cactus.load(value, &layout, &self.graph, &mut self.control.meter())?;
        Ok(BenchCactus(cactus))
    }
}

impl BenchCactus {
    /// Drops the cuts between two vertices, and tells whether there were any.
    pub fn contract(&mut self, u: Vertex, v: Vertex) -> bool {
        self.0.contract(u, v)
    }
}
