//! Every edge of the tree against an independent flow, and against the weight of its two sides.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fastrand::Rng;
use proptest::prelude::*;

use super::CutTree;
use crate::control::Control;
use crate::graph::{Vertex, Weight};
use crate::testing::{Reference, on_threads, random_graph, seeded};
use crate::{DynamicMinCut, Error};

fn tree_of(graph: &Reference, threads: usize) -> CutTree {
    let (ends, weights) = graph.lists();
    DynamicMinCut::from_edges(graph.vertices.len(), &ends, Some(&weights), on_threads(threads))
        .and_then(|graph| graph.cut_tree())
        .unwrap()
}

/// One of the shared families, or pieces of several with a sparse graph of many weights between.
fn any_graph(rng: &mut Rng, n: usize) -> Reference {
    let mut graph = Reference { vertices: (0..n).collect(), ..Reference::default() };
    let (is_whole, mut start) = (rng.bool(), 0);
    while start < n {
        let size = if is_whole { n } else { rng.usize(1..=6.min(n - start)) };
        if size > 1 {
            for ((u, v), weight) in random_graph(rng, size).edges {
                graph.add(start + u, start + v, weight);
            }
        }
        start += size;
    }
    let (heaviest, reach) = ([1, 2, 50][rng.usize(0..3)], rng.usize(2..=n));
    for _ in 0..if is_whole { 0 } else { rng.usize(0..2 * n) } {
        let u = rng.usize(0..n);
        graph.add(u, (u + rng.usize(1..reach)) % n, rng.u64(1..=heaviest));
    }
    graph
}

fn weight_around(graph: &Reference, side: &[Vertex]) -> Weight {
    graph.cut_weight(&graph.side(side))
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn every_edge_is_a_minimum_cut(seed: u64, n in 2..28_usize) {
        let graph = any_graph(&mut Rng::with_seed(seed), n);
        let tree = tree_of(&graph, 1);
        prop_assert_eq!(tree.edges().count(), n - 1);
        for (u, v, value) in tree.edges() {
            prop_assert_eq!(value, graph.connectivity(u.index(), v.index()));
            prop_assert_eq!(value, weight_around(&graph, &tree.side(u, v).unwrap()));
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn threads_do_not_change_the_tree(seed: u64, n in 20..200_usize) {
        let graph = any_graph(&mut Rng::with_seed(seed), n);
        let tree = tree_of(&graph, 1);
        prop_assert!(tree.edges().eq(tree_of(&graph, 3).edges()));
        for (u, v, value) in tree.edges() {
            prop_assert_eq!(value, weight_around(&graph, &tree.side(u, v).unwrap()));
        }
    }

    #[test]
    fn queries_follow_the_paths(seed: u64, n in 2..60_usize) {
        let mut rng = Rng::with_seed(seed);
        let reach = rng.usize(1..n);
        let parents: Vec<_> = (0..n).map(|v| v.saturating_sub(rng.usize(1..=reach))).collect();
        let values: Vec<_> = (0..n).map(|_| rng.u64(0..12)).collect();
        let edges = (1..n).map(|v| (Vertex::new(v), Vertex::new(parents[v]), values[v]));
        let root = Some(Vertex::new(rng.usize(0..n)));
        let tree = CutTree::from_edges(n, root, edges, Control::default()).unwrap().unwrap();
        let is_below = |mut v: usize, top| {
            while v > top {
                v = parents[v];
            }
            v == top
        };
        let k = rng.u64(1..12);
        let components = tree.components(k);
        for (u, v) in (0..40).map(|_| (rng.usize(0..n), rng.usize(0..n))).filter(|(u, v)| u != v) {
            let upwards = (1..n).rev().filter(|&edge| is_below(u, edge) && !is_below(v, edge));
            let downwards = (1..n).filter(|&edge| !is_below(u, edge) && is_below(v, edge));
            let path: Vec<_> = upwards.chain(downwards).collect();
            let lightest = *path.iter().min_by_key(|&&edge| values[edge]).unwrap();
            let side = (0..n).filter(|&w| is_below(w, lightest) == is_below(u, lightest));
            let [a, b] = [u, v].map(Vertex::new);
            prop_assert_eq!(tree.connectivity(a, b), Ok(values[lightest]));
            prop_assert_eq!(
                BTreeSet::from_iter(tree.side(a, b).unwrap()),
                side.map(Vertex::new).collect()
            );
            let together = components.iter().any(|set| set.contains(&a) && set.contains(&b));
            prop_assert_eq!(together, values[lightest] >= k);
            if let Some(&light) = path.iter().find(|&&edge| values[edge] < k) {
                let last = if is_below(u, light) { light } else { parents[light] };
                prop_assert_eq!(tree.last_connected(k, a, b), Ok(Vertex::new(last)));
            }
        }
    }
}

#[test]
fn removed_vertices_are_not_in_the_tree() {
    let [a, b, c, d] = [0, 1, 2, 3].map(Vertex::new);
    let ends = [[a, b], [b, c], [c, d], [d, b]];
    let mut graph = DynamicMinCut::from_edges(4, &ends, None, on_threads(1)).unwrap();
    graph.remove_vertex(a).unwrap();
    let tree = graph.cut_tree().unwrap();
    assert_eq!(tree.components(2), [[b, c, d]]);
    assert_eq!(tree.connectivity(a, b), Err(Error::NoSuchVertex));
    assert_eq!(tree.connectivity(b, b), Err(Error::SameVertex));
    assert_eq!(DynamicMinCut::new(on_threads(1)).cut_tree().unwrap().edges().count(), 0);
}

#[test]
fn only_trees_are_taken() {
    let is_tree = |edges: &[(usize, usize)]| {
        let edges = edges.iter().map(|&(u, v)| (Vertex::new(u), Vertex::new(v), 1));
        CutTree::from_edges(4, Some(Vertex::new(0)), edges, Control::default()).unwrap().is_some()
    };
    assert!(is_tree(&[(0, 1), (2, 1)]));
    for edges in [[(0, 1), (2, 3)], [(0, 1), (1, 0)], [(0, 1), (1, 1)], [(0, 1), (1, 4)]] {
        assert!(!is_tree(&edges));
    }
}

#[test]
fn many_threads_take_little_more_memory_than_one() {
    static LARGEST: AtomicUsize = AtomicUsize::new(0);
    let ends: Vec<_> = (0..3000).map(|v| [v / 3, (v * v + 1) % 1000].map(Vertex::new)).collect();
    let [alone, shared] = [1, 64].map(|threads| {
        let mut options = on_threads(threads);
        options.has_memory = Some(|bytes| LARGEST.fetch_max(bytes, Relaxed) < usize::MAX);
        let graph = DynamicMinCut::from_edges(1000, &ends, None, options).unwrap();
        LARGEST.store(0, Relaxed);
        graph.cut_tree().unwrap();
        LARGEST.load(Relaxed)
    });
    assert!(alone < shared && shared <= 4 * alone, "{alone} and {shared}");
}
