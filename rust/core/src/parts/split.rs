//! The k-edge-connected subgraphs for one k, from scratch.
//!
//! A *round* contracts what the scan proves k-connected, and removes each vertex of the contracted
//! graph that turns out light. All that it removes are true cuts below k. But a contraction may
//! have relied on paths that a later cut removed, so each piece gets a round of its own, until one
//! finds no cut.

use super::peel::{Peeled, peel};
use super::{list_bytes, members};
use crate::Result;
use crate::control::{Control, Meter};
use crate::graph::{Graph, Inducer, Partition, Vertex, Weight};
use crate::solve::{Order, Sweep, all_cuts, scan};

/// Each has a weight below k towards those after it. The last holds vertex 0.
pub(super) type Pieces = Vec<Vec<Vertex>>;

/// An induced graph, and the names of its vertices in the whole.
struct Piece {
    graph: Graph,
    names: Vec<Vertex>,
}

pub(super) struct Splitter<'a> {
    k: Weight,
    control: Control<'a>,
    meter: Meter<'a>,
    /// No cut that was removed weighed more. So no edge between the subgraphs is in one for a
    /// higher k than this.
    pub(super) heaviest_cut: Weight,
}

impl<'a> Splitter<'a> {
    pub(super) fn new(k: Weight, control: Control<'a>) -> Self {
        Self { k, control, meter: control.meter(), heaviest_cut: 0 }
    }

    /// The subgraphs, in no particular order.
    pub(super) fn subgraphs(&mut self, graph: &Graph) -> Result<Vec<Vec<Vertex>>> {
        let core = self.peel(graph, None)?.core;
        self.subgraphs_within(graph, core)
    }

    /// The subgraphs, given what peeling the graph has left.
    pub(super) fn subgraphs_within(
        &mut self,
        graph: &Graph,
        core: Vec<Vertex>,
    ) -> Result<Vec<Vec<Vertex>>> {
        let (mut found, mut cores) = (Vec::new(), Vec::new());
        if !core.is_empty() {
            cores.push(Piece { graph: self.induce(graph, &core)?, names: core });
        }
        while let Some(Piece { graph, names }) = cores.pop() {
            let (finished, open) = self.split(&graph)?;
            found.extend(finished.into_iter().map(|set| renamed(set, &names)));
            if open.is_empty() {
                continue;
            }
            let mut inducer = Inducer::new(&graph, &self.meter)?;
            for set in open {
                let graph = inducer.induce(&set, &mut self.meter)?;
                let core = self.peel(&graph, None)?.core;
                if !core.is_empty() {
                    let graph = self.induce(&graph, &core)?;
                    cores.push(Piece { graph, names: renamed(renamed(core, &set), &names) });
                }
            }
        }
        Ok(found)
    }

    /// Takes a graph without light vertices. Returns the sets that are subgraphs, and those that
    /// may hold some.
    fn split(&mut self, graph: &Graph) -> Result<(Pieces, Pieces)> {
        let is_set = |set: &Vec<Vertex>| set.len() > 1;
        if self.k <= 2 {
            let components = scan(graph, 1, self.control)?.classes;
            self.meter.claim(list_bytes(graph, components.count))?;
            if self.k == 1 {
                return Ok((members(graph, &components), Vec::new()));
            } else if components.count > 1 {
                return Ok((Vec::new(), members(graph, &components)));
            }
            // Removing a bridge makes no new one, so what the bridges leave is final.
            let tree = all_cuts(graph, 1, self.control)?;
            self.heaviest_cut = self.heaviest_cut.max(Weight::from(tree.node_count > 1));
            self.meter.claim(list_bytes(graph, tree.node_count))?;
            let class_of = tree.node_of.iter().map(|&node| Vertex::new(node as usize)).collect();
            let sets = members(graph, &Partition { class_of, count: tree.node_count });
            return Ok((sets.into_iter().filter(is_set).collect(), Vec::new()));
        }
        let first = scan(graph, self.k, self.control)?;
        let Order { vertices, longest_run } = &first.proof.order;
        let run = &vertices[longest_run.clone()];
        let run_arcs: usize = run.iter().map(|&v| graph.arcs(v).len()).sum();
        if run.len() > 1 && run_arcs > graph.edge_count() {
            return self.split_around(graph, run, &vertices[..longest_run.start]);
        }
        let mut pieces = self.finish_round(graph, first.classes)?;
        if pieces.len() == 1 {
            return Ok((pieces, Vec::new()));
        }
        pieces.retain(is_set);
        Ok((Vec::new(), pieces))
    }

    /// Solves the graph with a run of the scan contracted, so that the run, which is most of the
    /// graph, takes no part in further rounds. The run is k-connected through the vertices before
    /// it. If those end up with it, the contraction was right. If not, its set is tried again.
    fn split_around(
        &mut self,
        graph: &Graph,
        run: &[Vertex],
        before: &[Vertex],
    ) -> Result<(Pieces, Pieces)> {
        const RUN: Vertex = Vertex::new(0);
        self.meter.claim(3 * graph.id_bound() * size_of::<Vertex>())?;
        let mut class_of = vec![Vertex::new(1); graph.id_bound()];
        run.iter().for_each(|&v| class_of[v] = RUN);
        let mut names = vec![run[0]];
        for v in graph.vertices() {
            if class_of[v] != RUN {
                class_of[v] = Vertex::new(names.len());
                names.push(v);
            }
        }
        let classes = Partition { class_of, count: names.len() };
        let mut sets = self.subgraphs(&graph.contract(&classes, self.control)?)?;

        let mut is_with_run = vec![false; classes.count];
        is_with_run[RUN] = true;
        if let Some(at) = sets.iter().position(|set| set.contains(&RUN)) {
            sets.swap_remove(at).into_iter().for_each(|class| is_with_run[class] = true);
        }
        let mut finished: Pieces = sets.into_iter().map(|set| renamed(set, &names)).collect();
        let is_with_run = |&v: &Vertex| is_with_run[classes.class_of[v]];
        let mut with_run = Vec::with_capacity(graph.id_bound());
        with_run.extend(graph.vertices().filter(is_with_run));
        if before.iter().all(is_with_run) {
            finished.push(with_run);
            return Ok((finished, Vec::new()));
        }
        Ok((finished, vec![with_run]))
    }

    /// One round. A single piece means that the graph is k-connected.
    pub(super) fn round(&mut self, graph: &Graph) -> Result<Pieces> {
        let classes = scan(graph, self.k, self.control)?.classes;
        self.finish_round(graph, classes)
    }

    /// The rest of a round, after its first scan. Vertex 0 is never removed, and stays vertex 0.
    fn finish_round(&mut self, graph: &Graph, classes: Partition) -> Result<Pieces> {
        const ROOT: Vertex = Vertex::new(0);
        let mut current = graph.contract(&classes, self.control)?;
        let mut size_before = graph.size();
        // For each contracted graph, what became of its vertices.
        let mut steps: Vec<Vec<Fate>> = Vec::new();
        let mut piece_count = 0;
        while current.id_bound() > 1 {
            self.meter.claim(current.id_bound() * size_of::<Fate>())?;
            let mut fates = vec![Fate::Contracted(ROOT); current.id_bound()];
            let mut remove = |side: &mut dyn Iterator<Item = Vertex>| {
                side.for_each(|v| fates[v] = Fate::Removed(Vertex::new(piece_count)));
                piece_count += 1;
            };
            let Peeled { removed, core, .. } = self.peel(&current, Some(ROOT))?;
            let size = current.size();
            let is_stalled = removed.len() < core.len() / 8 && size > size_before - size_before / 5;
            if is_stalled {
                current.sort_rows(self.control)?;
                self.sweep(&current, &mut remove)?;
            } else {
                removed.iter().for_each(|&v| remove(&mut [v].into_iter()));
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
        self.meter.claim(list_bytes(graph, piece_count))?;
        let class_of = classes.class_of.iter().map(|&class| piece_of[class]).collect();
        Ok(members(graph, &Partition { class_of, count: piece_count + 1 }))
    }

    /// Finds cuts by flows, where the scan has stalled. A side that is removed joins the sink like
    /// any other vertex, which hides some cuts until the next round but shows no false one.
    fn sweep(
        &mut self,
        graph: &Graph,
        remove: &mut impl FnMut(&mut dyn Iterator<Item = Vertex>),
    ) -> Result<()> {
        self.meter.claim(Sweep::bytes(graph))?;
        let mut sweep = Sweep::new(graph);
        sweep.sink(Vertex::new(0));
        for v in graph.vertices() {
            if sweep.is_sunk(v) {
                continue;
            }
            let arrived = sweep.drain(v, self.k, &mut self.meter)?;
            if arrived < self.k {
                self.heaviest_cut = self.heaviest_cut.max(arrived);
                let side: Vec<_> = sweep.reached().collect();
                side.iter().for_each(|&v| sweep.sink(v));
                remove(&mut side.into_iter());
            }
            sweep.sink(v);
        }
        Ok(())
    }

    fn peel(&mut self, graph: &Graph, spared: Option<Vertex>) -> Result<Peeled> {
        let peeled = peel(graph, self.k, spared, &mut self.meter)?;
        self.heaviest_cut = self.heaviest_cut.max(peeled.heaviest_cut);
        Ok(peeled)
    }

    fn induce(&mut self, graph: &Graph, members: &[Vertex]) -> Result<Graph> {
        Inducer::new(graph, &self.meter)?.induce(members, &mut self.meter)
    }
}

#[derive(Clone, Copy)]
enum Fate {
    /// It went into the piece of that number.
    Removed(Vertex),
    /// It became part of this vertex of the next graph.
    Contracted(Vertex),
}

pub(super) fn renamed(mut set: Vec<Vertex>, names: &[Vertex]) -> Vec<Vertex> {
    set.iter_mut().for_each(|v| *v = names[*v]);
    set
}
