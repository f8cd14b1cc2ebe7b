//! The k-edge-connected subgraphs for one k, from scratch.
//!
//! A round cuts the graph into pieces. A cut below k that is left in a piece separates two vertices
//! that have lost an edge, so flows between those either clear the piece or find what falls off
//! next. Where they would cost more than a round, the piece gets one of its own. If a round finds no
//! way on, or a few have not been enough, the piece is left to `erosion`.

use super::erosion::{Join, strongest_forest};
use super::members;
use super::peel::{Peeled, peel};
use super::remnant::{Remnant, Verdict};
use super::sets::Sets;
use crate::Result;
use crate::control::{Control, Meter, threshold};
use crate::flow::Flows;
use crate::graph::{Graph, Inducer, Partition, Vertex, Weight};
use crate::solve::{all_cuts, scan};

/// What so many rounds have not settled is likely to be a long cascade.
const MOST_ROUNDS: usize = threshold(3, 1);

/// An induced graph that may hold subgraphs.
struct Candidate {
    graph: Graph,
    /// The names of its vertices in the whole graph.
    names: Vec<Vertex>,
    /// If known, vertices of which each of its cuts below k separates two.
    suspects: Option<Vec<Vertex>>,
    /// How many rounds it has been through, as a part of larger ones.
    rounds: usize,
}

pub(super) struct Splitter<'a> {
    pub(super) k: Weight,
    pub(super) control: Control<'a>,
    pub(super) meter: Meter<'a>,
    pub(super) flows: Flows,
    inducer: Inducer,
    /// No cut that was removed weighed more. So no edge between the subgraphs is in one for a
    /// higher k than this.
    pub(super) heaviest_cut: Weight,
}

impl<'a> Splitter<'a> {
    pub(super) fn new(k: Weight, control: Control<'a>) -> Self {
        let (flows, inducer) = Default::default();
        Self { k, control, meter: control.meter(), flows, inducer, heaviest_cut: 0 }
    }

    /// The subgraphs, in no particular order.
    pub(super) fn subgraphs(&mut self, graph: &Graph) -> Result<Vec<Vec<Vertex>>> {
        let core = self.peel(graph, None)?.core;
        let (mut found, mut open) = (Vec::new(), Vec::new());
        if !core.is_empty() {
            open.push(Candidate {
                graph: self.induce(graph, &core)?,
                names: core,
                suspects: None,
                rounds: 0,
            });
        }
        while let Some(piece) = open.pop() {
            if self.k <= 2 {
                found.extend(self.split_at_bridges(piece, &mut open)?);
            } else {
                found.extend(self.refine(piece, &mut open)?);
            }
        }
        Ok(found)
    }

    /// For a k of 1 or 2. Removing a bridge makes no new one, so what the bridges leave is final.
    fn split_at_bridges(
        &mut self,
        piece: Candidate,
        open: &mut Vec<Candidate>,
    ) -> Result<Vec<Vec<Vertex>>> {
        let Candidate { graph, names, .. } = piece;
        let mut classes = scan(&graph, 1, self.control)?.classes;
        if self.k == 2 && classes.count > 1 {
            let components = members(&graph, &classes, 2, self.control)?;
            self.put_aside(&graph, &names, &components, false, 0, open)?;
            return Ok(Vec::new());
        } else if self.k == 2 {
            let tree = all_cuts(&graph, 1, self.control)?;
            self.heaviest_cut = self.heaviest_cut.max(Weight::from(tree.node_count > 1));
            let class_of = tree.node_of.iter().map(|&node| Vertex::new(node as usize)).collect();
            classes = Partition { class_of, count: tree.node_count };
        }
        self.named_sets(&graph, &classes, &names)
    }

    /// The classes of two or more vertices.
    fn named_sets(
        &self,
        graph: &Graph,
        classes: &Partition,
        names: &[Vertex],
    ) -> Result<Vec<Vec<Vertex>>> {
        let sets = members(graph, classes, 2, self.control)?;
        Ok(sets.into_iter().map(|set| renamed(set, names)).collect())
    }

    /// Takes off what falls off a piece, in place, and returns the subgraphs that are left.
    fn refine(&mut self, piece: Candidate, open: &mut Vec<Candidate>) -> Result<Vec<Vec<Vertex>>> {
        let Candidate { graph, names, mut suspects, mut rounds } = piece;
        let mut remnant = Remnant::new(graph);
        let mut fallen: Vec<_> =
            remnant.graph.vertices().filter(|&v| remnant.graph.degree(v) < self.k).collect();
        let light_degrees = fallen.iter().map(|&v| remnant.graph.degree(v));
        self.heaviest_cut = light_degrees.fold(self.heaviest_cut, Weight::max);
        let mut budget = remnant.graph.size();
        loop {
            let rims = remnant.shed(fallen, self)?;
            let graph = &remnant.graph;
            if graph.vertex_count() == 0 {
                return Ok(Vec::new());
            }
            let verdict = match suspects {
                Some(suspects) => remnant.examine(rims, suspects, &mut budget, self)?,
                None => Verdict::TooCostly,
            };
            let (sides, has_suspects) = match verdict {
                Verdict::Cleared => return Ok(vec![renamed(graph.vertices().collect(), &names)]),
                Verdict::Cuts { sides, uncleared } => {
                    suspects = Some(uncleared);
                    (sides, false)
                }
                Verdict::TooCostly => {
                    let pieces = if rounds < MOST_ROUNDS { self.round(graph)? } else { None };
                    let Some(mut pieces) = pieces else {
                        let subgraphs = self.erode(graph)?;
                        return self.named_sets(graph, &subgraphs, &names);
                    };
                    rounds += 1;
                    if pieces.len() == 1 {
                        return Ok(vec![renamed(pieces.swap_remove(0), &names)]);
                    }
                    // A piece stays in place if it is most of the graph, which passes go over whole.
                    let stays = |piece: &Vec<Vertex>| 2 * piece.len() > graph.id_bound();
                    let Some(staying) = pieces.iter().position(stays) else {
                        self.put_aside(graph, &names, &pieces, true, rounds, open)?;
                        return Ok(Vec::new());
                    };
                    suspects = Some(Vec::new());
                    budget = graph.size();
                    pieces.swap_remove(staying);
                    (pieces, true)
                }
            };
            self.put_aside(graph, &names, &sides, has_suspects, rounds, open)?;
            fallen = sides.concat();
        }
    }

    /// The subgraphs and the single vertices. Most numbers of classes stay unused.
    pub(super) fn erode(&mut self, graph: &Graph) -> Result<Partition> {
        let forest = strongest_forest(graph, [self.k - 1, self.k], &mut self.meter)?;
        self.meter.claim(graph.id_bound() * (size_of::<i32>() + size_of::<Vertex>()))?;
        let mut sets = Sets::new(graph.id_bound());
        for Join { ends: [u, v], level } in forest {
            if level == self.k {
                sets.join(u, v);
            } else {
                self.heaviest_cut = level;
            }
        }
        let class_of = (0..graph.id_bound()).map(|v| sets.find(Vertex::new(v))).collect();
        Ok(Partition { class_of, count: graph.id_bound() })
    }

    /// Makes pieces of sets. If they have suspects, those are the vertices that lose an edge.
    fn put_aside(
        &mut self,
        graph: &Graph,
        names: &[Vertex],
        sets: &[Vec<Vertex>],
        has_suspects: bool,
        rounds: usize,
        open: &mut Vec<Candidate>,
    ) -> Result<()> {
        for set in sets.iter().filter(|set| set.len() > 1) {
            let induced = self.induce(graph, set)?;
            let has_lost = |&v: &Vertex| induced.degree(v) < graph.degree(set[v]);
            let suspects = has_suspects.then(|| induced.vertices().filter(has_lost).collect());
            self.meter.make_room(open, 1)?;
            open.push(Candidate {
                graph: induced,
                names: renamed(set.clone(), names),
                suspects,
                rounds,
            });
        }
        Ok(())
    }

    pub(super) fn peel(&mut self, graph: &Graph, spared: Option<Vertex>) -> Result<Peeled> {
        let peeled = peel(graph, self.k, spared, &mut self.meter)?;
        self.heaviest_cut = self.heaviest_cut.max(peeled.heaviest_cut);
        Ok(peeled)
    }

    pub(super) fn induce(&mut self, graph: &Graph, members: &[Vertex]) -> Result<Graph> {
        self.inducer.induce(graph, members, &mut self.meter)
    }
}

pub(super) fn renamed(mut set: Vec<Vertex>, names: &[Vertex]) -> Vec<Vertex> {
    set.iter_mut().for_each(|v| *v = names[*v]);
    set
}
