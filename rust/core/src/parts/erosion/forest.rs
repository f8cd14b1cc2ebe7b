//! A spanning forest whose edges of strength k or more connect the k-edge-connected subgraphs.
//!
//! An edge's *strength* is the greatest k at which its ends are in one subgraph, and so the level at
//! which an [`Erosion`] removes it. Flows along a *chain*, a path
//! whose inner vertices have no other edges, would be long, so all but its two lightest edges are
//! contracted first. A cut needs no others. Once the chain has been cut they are bridges, so the
//! strength of each is that level or its own weight, whichever is more.

use super::Erosion;
use crate::Result;
use crate::control::Meter;
use crate::graph::{Bits, Graph, Partition, Vertex, Weight};
use crate::parts::sets::Sets;

/// Chains are contracted if that removes one in so many vertices.
const CHAIN_SHARE: usize = 8;

/// Two vertices that are in one subgraph up to `level` and no further.
pub(in crate::parts) struct Join {
    pub(in crate::parts) ends: [Vertex; 2],
    pub(in crate::parts) level: Weight,
}

/// An edge of a chain that is contracted.
struct ChainEdge {
    ends: [Vertex; 2],
    weight: Weight,
    /// A vertex between the chain's two lightest edges.
    middle: Vertex,
}

/// A spanning forest with the strengths of its pairs. Those below `low` count as `low`, and those
/// above `high` as `high`, which must be more.
pub(in crate::parts) fn strongest_forest(
    graph: &Graph,
    [low, high]: [Weight; 2],
    meter: &mut Meter<'_>,
) -> Result<Vec<Join>> {
    let chain_edges = chain_edges(graph, meter)?;
    if CHAIN_SHARE * chain_edges.len() < graph.vertex_count() {
        return spanning(graph, removals(graph, [low, high], meter)?, meter);
    }
    meter.claim(graph.id_bound() * 48)?;
    let ids = (0..graph.id_bound()).map(Vertex::new);
    let mut classes = Partition { class_of: ids.collect(), count: graph.id_bound() };
    classes.join(&Vec::from_iter(chain_edges.iter().map(|edge| edge.ends.into())));
    let skeleton = meter.step(|control| graph.contract(&classes, control))?;
    let removals = removals(&skeleton, [low, high], meter)?;
    let mut first_loss: Vec<Weight> = meter.zeroed(classes.count)?;
    for Join { ends, level } in removals.iter().rev() {
        ends.iter().for_each(|&class| first_loss[class] = *level);
    }

    // A class stands for the end of its chains, if it holds one, since the other edges meet there.
    let mut names: Vec<Vertex> = meter.zeroed(classes.count)?;
    let ends = graph.vertices().filter(|&v| graph.arcs(v).len() != 2);
    graph.vertices().chain(ends).for_each(|v| names[classes.class_of[v]] = v);
    let mut joins = spanning(&skeleton, removals, meter)?;
    joins.iter_mut().for_each(|join| join.ends = join.ends.map(|class| names[class]));
    meter.make_room(&mut joins, chain_edges.len())?;
    joins.extend(chain_edges.iter().map(|&ChainEdge { ends, weight, middle }| Join {
        ends,
        level: weight.clamp(first_loss[classes.class_of[middle]], high),
    }));
    Ok(joins)
}

/// Every edge with its strength, the weakest first.
fn removals(graph: &Graph, [low, high]: [Weight; 2], meter: &mut Meter<'_>) -> Result<Vec<Join>> {
    let mut erosion = Erosion::new(graph, [low, high - 1], meter)?;
    meter.claim(graph.edge_count() * size_of::<Join>())?;
    let mut removals = Vec::with_capacity(graph.edge_count());
    while erosion.next_cut(meter)? {
        let level = erosion.level();
        removals.extend(erosion.cut_edges().map(|ends| Join { ends, level }));
    }
    removals.extend(erosion.edges_left().map(|ends| Join { ends, level: high }));
    Ok(removals)
}

/// Kruskal's algorithm, from the strongest edge down.
fn spanning(graph: &Graph, mut removals: Vec<Join>, meter: &mut Meter<'_>) -> Result<Vec<Join>> {
    meter.claim(graph.id_bound() * size_of::<i32>())?;
    meter.add(removals.len())?;
    let mut sets = Sets::new(graph.id_bound());
    removals.reverse();
    removals.retain(|join| sets.join(join.ends[0], join.ends[1]));
    removals.shrink_to_fit();
    Ok(removals)
}

/// The edges of all chains, but for the two lightest of each.
fn chain_edges(graph: &Graph, meter: &mut Meter<'_>) -> Result<Vec<ChainEdge>> {
    let (mut found, mut chain) = (Vec::new(), Vec::new());
    let mut is_passed = Bits::new(graph.id_bound());
    let is_inner = |v: Vertex| graph.arcs(v).len() == 2;
    // What the walks from the ends leave are cycles, which can start anywhere.
    let ends = graph.vertices().filter(|&v| !is_inner(v));
    for first in ends.chain(graph.vertices().filter(|&v| is_inner(v))) {
        meter.add(graph.arcs(first).len() + 1)?;
        is_passed.set(first.index(), true);
        for (mut v, mut weight) in graph.neighbors(first) {
            let mut previous = first;
            chain.clear();
            loop {
                meter.make_room(&mut chain, 1)?;
                chain.push(([previous, v], weight));
                if !is_inner(v) || is_passed.get(v.index()) {
                    break;
                }
                is_passed.set(v.index(), true);
                let onward = graph.neighbors(v).find(|&(next, _)| next != previous);
                previous = v;
                (v, weight) = onward.expect("it has two neighbours");
            }
            if chain.len() > 2 {
                meter.add(2 * chain.len())?;
                meter.make_room(&mut found, chain.len())?;
                keep_two_lightest(&chain, &mut found);
            }
        }
    }
    Ok(found)
}

fn keep_two_lightest(chain: &[([Vertex; 2], Weight)], contracted: &mut Vec<ChainEdge>) {
    let lightest_but = |other: usize| {
        let places = (0..chain.len()).filter(|&place| place != other);
        places.min_by_key(|&place| chain[place].1).expect("it has three edges or more")
    };
    let lightest = lightest_but(usize::MAX);
    let second = lightest_but(lightest);
    let ([_, middle], _) = chain[lightest.min(second)];
    let others =
        chain.iter().enumerate().filter(|&(place, _)| place != lightest && place != second);
    contracted.extend(others.map(|(_, &(ends, weight))| ChainEdge { ends, weight, middle }));
}
