//! The vertices with one or two neighbours, which need no flow. Linear time.
//!
//! A tree that hangs from the graph is its own cut tree. A vertex x between just two neighbours a and
//! b becomes an edge with the lighter of its two weights, w, which changes no minimum cut among the
//! others. Say the heavier edge leads to a. The lightest cut between x and a is x alone, unless a and b
//! are less than 2w-connected. In that case they are neighbours in the tree, since the cuts around two
//! ends of a longer path would add up to a lighter one. Their edge is then subdivided by x.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use foldhash::quality::FixedState;
use rustc_hash::FxHashMap;

use super::Edges;
use crate::Result;
use crate::control::Meter;
use crate::graph::{Graph, Groups, NO_CLASS, Vertex, Weight, ordered};

/// Chains are contracted if they hold one in so many vertices. Fewer would not pay for the weights
/// that parallel chains give to an unweighted graph.
const CHAIN_SHARE: usize = 4;
/// The tables over all vertices, and the sorting of them.
const BYTES_PER_VERTEX: usize = 64;

/// A vertex of a chain, at the moment when those before it have become one edge.
#[derive(Clone, Copy)]
struct Link {
    vertex: Vertex,
    /// The weights towards the chain's first end, and towards its last.
    weights: [Weight; 2],
}

/// The paths with nothing attached that were taken out of a graph.
#[derive(Default)]
pub(super) struct StrippedChains {
    ends: Vec<[Vertex; 2]>,
    links: Groups<Link>,
}

struct Fringe<'a> {
    graph: &'a Graph,
    /// How many neighbours each vertex has left, and their weight.
    neighbors: Vec<u32>,
    degrees: Vec<Weight>,
    /// The vertex itself, the end of its chain that it is contracted into, or `NO_CLASS`.
    class_of: Vec<Vertex>,
    chains: StrippedChains,
}

/// The graph without its fringe, from the highest degree down, with the old id of each vertex.
pub(super) fn strip(
    graph: &Graph,
    edges: &Edges<'_>,
    meter: &mut Meter<'_>,
) -> Result<(Graph, Vec<Vertex>, StrippedChains)> {
    meter.claim(BYTES_PER_VERTEX * graph.id_bound())?;
    let ids = (0..graph.id_bound()).map(Vertex::new);
    let mut fringe = Fringe {
        graph,
        neighbors: ids.clone().map(|v| graph.arcs(v).len() as u32).collect(),
        degrees: ids.clone().map(|v| graph.degree(v)).collect(),
        class_of: ids.collect(),
        chains: StrippedChains::default(),
    };
    fringe.peel(edges, meter)?;
    let count = |wanted: fn(&&u32) -> bool| fringe.neighbors.iter().filter(wanted).count();
    if CHAIN_SHARE * count(|&&count| count == 2) > count(|&&count| count > 0) {
        fringe.contract_chains(meter)?;
    }
    let Fringe { degrees, mut class_of, chains, .. } = fringe;
    let mut kept: Vec<_> = graph.vertices().filter(|&v| class_of[v] == v).collect();
    (edges.report)(graph.vertex_count() - kept.len());
    // Among equal degrees, ever denser samples take turns. So the sinks are spread evenly, and the
    // order within a sample keeps whatever locality the ids have.
    let rarity = |v: Vertex| FixedState::default().hash_one(v).trailing_zeros() / 2;
    kept.sort_by_cached_key(|&v| Reverse((degrees[v], rarity(v))));
    drop(degrees);
    meter.add(graph.size())?;

    let mut ranks = vec![NO_CLASS; graph.id_bound()];
    kept.iter().enumerate().for_each(|(rank, &v)| ranks[v] = Vertex::new(rank));
    class_of.iter_mut().filter(|v| **v != NO_CLASS).for_each(|v| *v = ranks[*v]);
    drop(ranks);
    let members = graph.vertices().filter(|&v| class_of[v] != NO_CLASS);
    let members = Groups::by_key(kept.len(), members.map(|v| (class_of[v].index(), v)));
    let core = graph.quotient(members.span(0..kept.len()), &class_of, kept.len(), false, meter)?;
    Ok((core, kept, chains))
}

impl Fringe<'_> {
    fn edges_left(&self, v: Vertex) -> impl Iterator<Item = (Vertex, Weight)> {
        self.graph.neighbors(v).filter(|&(neighbor, _)| self.neighbors[neighbor] > 0)
    }

    fn peel(&mut self, edges: &Edges<'_>, meter: &mut Meter<'_>) -> Result<()> {
        for mut leaf in self.graph.vertices() {
            while self.neighbors[leaf] == 1 {
                meter.add(self.graph.arcs(leaf).len())?;
                let (stem, weight) = self.edges_left(leaf).next().expect("one is left");
                edges.join(edges.reserve(), [leaf, stem], weight);
                self.neighbors[leaf] = 0;
                self.neighbors[stem] -= 1;
                self.degrees[stem] -= weight;
                (self.class_of[leaf], leaf) = (NO_CLASS, stem);
            }
        }
        Ok(())
    }

    fn contract_chains(&mut self, meter: &mut Meter<'_>) -> Result<()> {
        let (graph, mut links) = (self.graph, Vec::new());
        let is_link = |it: &Self, v: Vertex| it.neighbors[v] == 2 && it.class_of[v] == v;
        // What the first pass leaves are cycles, in each of which one vertex stays.
        for is_cycle in [false, true] {
            for first in graph.vertices() {
                if self.class_of[first] != first || is_link(self, first) != is_cycle {
                    continue;
                }
                self.neighbors[first] += u32::from(is_cycle);
                meter.add(graph.arcs(first).len())?;
                for (mut next, first_weight) in graph.neighbors(first) {
                    let (mut previous, mut least) = (first, first_weight);
                    links.clear();
                    while is_link(self, next) {
                        meter.add(graph.arcs(next).len())?;
                        meter.make_room(&mut links, 1)?;
                        let onward = self.edges_left(next).find(|&(v, _)| v != previous);
                        let (after, weight) = onward.expect("it has two neighbours");
                        links.push(Link { vertex: next, weights: [least, weight] });
                        (previous, next, least) = (next, after, least.min(weight));
                    }
                    let Some(last_link) = links.last() else { continue };
                    let kept = if next == first { 0 } else { least };
                    self.degrees[first] -= first_weight - kept;
                    self.degrees[next] -= last_link.weights[1] - kept;
                    for link in &links {
                        // The chain is cut at its first lightest edge.
                        let is_before = link.weights[0] > least;
                        self.class_of[link.vertex] = if is_before { first } else { next };
                    }
                    meter.make_room(&mut self.chains.ends, 1)?;
                    self.chains.links.make_room(1, links.len(), meter)?;
                    self.chains.ends.push([first, next]);
                    self.chains.links.push(links.iter().copied());
                }
            }
        }
        Ok(())
    }
}

impl StrippedChains {
    /// Puts the chains' vertices into the tree of the others, the last one taken out first.
    pub(super) fn restore(&self, edges: &Edges<'_>, meter: &mut Meter<'_>) -> Result<()> {
        if self.ends.is_empty() {
            return Ok(());
        }
        meter.claim(self.ends.len() * 96)?;
        let mut between: FxHashMap<_, _> =
            self.ends.iter().map(|&[first, last]| (ordered(first, last), None)).collect();
        for (edge, (u, v, value)) in edges.iter().enumerate() {
            meter.add(4)?;
            between.entry(ordered(u, v)).and_modify(|found| *found = Some((edge, value)));
        }
        // Of parallel chains, at most one weighs over half of their cut and subdivides its edge.
        for (&[first, mut last], links) in self.ends.iter().zip(self.links.iter()) {
            meter.add(4 * links.len())?;
            let mut direct = between[&ordered(first, last)];
            for &Link { vertex, weights: [back, ahead] } in links.iter().rev() {
                let (new, light) = (edges.reserve(), back.min(ahead));
                direct = match direct.filter(|&(_, value)| value < 2 * light) {
                    Some((old, value)) => {
                        edges.join(old, [vertex, last], value - light + ahead);
                        edges.join(new, [first, vertex], value - light + back);
                        Some((new, value - light + back))
                    }
                    None => {
                        let stem = if back >= ahead { first } else { last };
                        edges.join(new, [stem, vertex], back + ahead);
                        (stem == first).then_some((new, back + ahead))
                    }
                };
                last = vertex;
            }
        }
        Ok(())
    }
}
