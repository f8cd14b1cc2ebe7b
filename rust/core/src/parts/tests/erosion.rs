//! The erosion by itself, since the calls that stand on it settle most small graphs without it.

use fastrand::Rng;

use super::{Sets, cases, expected, layered_graph, likely_k, min_cut};
use crate::graph::{MAX_TOTAL_WEIGHT, Vertex, Weight};
use crate::parts::erosion::{NestedSides, strongest_forest};
use crate::parts::sets::Sets as DisjointSets;
use crate::testing::{Reference, one_thread};

/// Rings, ladders and strips, whose flows are long, or layered graphs. Some edges become chains.
fn any_graph(rng: &mut Rng) -> Reference {
    let n = rng.usize(3..24);
    let mut graph = Reference { vertices: (0..n).collect(), ..Reference::default() };
    let ranges = [[1, 1], [1, 100], [100, 110], [1, MAX_TOTAL_WEIGHT / 256]];
    let [least, most] = ranges[rng.usize(0..4)];
    if rng.bool() {
        graph = layered_graph(rng, n);
    } else {
        for step in [1, rng.usize(1..n), rng.usize(1..n)].into_iter().take(rng.usize(1..4)) {
            for v in 0..n - rng.usize(0..2) {
                graph.add(v, (v + step) % n, rng.u64(least..=most));
            }
        }
    }
    for _ in 0..rng.usize(0..4) {
        let (mut last, end) = (rng.usize(0..n), rng.usize(0..n));
        for _ in 0..rng.usize(1..6) {
            let next = graph.vertices.len();
            graph.vertices.insert(next);
            graph.add(std::mem::replace(&mut last, next), next, rng.u64(least..=most));
        }
        graph.add(last, end, rng.u64(least..=most));
    }
    graph
}

fn classes(count: usize, mut class_of: impl FnMut(usize) -> usize) -> Sets {
    let mut sets = vec![Vec::new(); 4 * count];
    (0..count).for_each(|v| sets[class_of(v)].push(v));
    sets.into_iter().filter(|set| set.len() > 1).collect()
}

#[test]
fn the_strongest_forest_connects_the_subgraphs_of_each_k_in_its_range() {
    for mut rng in cases(600) {
        let graph = any_graph(&mut rng);
        let (n, k) = (graph.vertices.len(), likely_k(&mut rng, &graph));
        let [low, high] = [[0, Weight::MAX], [k - 1, k], [k / 2, 2 * k]][rng.usize(0..3)];
        let forest =
            strongest_forest(&graph.graph(), [low, high], &mut one_thread().meter()).unwrap();
        let levels = forest.iter().flat_map(|join| [join.level, join.level + 1]);
        let mut levels: Vec<_> = levels.filter(|&k| low < k && k <= high).collect();
        rng.shuffle(&mut levels);
        for k in levels.into_iter().take(5).chain([high.min(k)]) {
            let mut sets = DisjointSets::new(n);
            for join in forest.iter().filter(|join| join.level >= k) {
                assert!(sets.join(join.ends[0], join.ends[1]));
            }
            let found = classes(n, |v| sets.find(Vertex::new(v)).index());
            assert_eq!(found, expected(&graph, k), "{k} {graph:?}");
        }
    }
}

#[test]
fn each_nested_side_is_a_light_cut_of_what_was_left_of_its_parent() {
    for mut rng in cases(1000) {
        let graph = any_graph(&mut rng);
        let all = Vec::from_iter(graph.vertices.clone());
        let k = [likely_k(&mut rng, &graph), min_cut(&graph, &all).0 + 1][rng.usize(0..2)];
        let NestedSides { innermost, parents } =
            NestedSides::new(&graph.graph(), k, &mut one_thread().meter()).unwrap();
        assert_eq!(classes(all.len(), |v| innermost.class_of[v].index()), expected(&graph, k));

        // An edge counts for the side that first took one of its ends and left the other.
        let mut cuts = vec![0; parents.len()];
        for (&(u, v), weight) in &graph.edges {
            let (mut a, mut b, mut first) = (innermost.class_of[u], innermost.class_of[v], None);
            while a != b {
                let later = if a > b { &mut a } else { &mut b };
                first = Some(std::mem::replace(later, parents[*later]));
            }
            first.into_iter().for_each(|side| cuts[side] += weight);
        }
        assert!(cuts.iter().all(|&cut| cut < k), "{k} {graph:?}");
    }
}
