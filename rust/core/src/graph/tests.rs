use fastrand::Rng;
use proptest::prelude::*;

use super::*;
use crate::control::Control;
use crate::testing::{Reference, on_threads, one_thread, random_graph, seeded};

fn assert_same(graph: &Graph, reference: &Reference) {
    for u in graph.vertices() {
        let mut row: Vec<_> = graph.neighbors(u).map(|(v, weight)| (v.index(), weight)).collect();
        row.sort_unstable();
        let expected = reference.vertices.iter().map(|&v| (v, reference.weight(u.index(), v)));
        assert_eq!(row, expected.filter(|&(_, weight)| weight > 0).collect::<Vec<_>>());
        assert_eq!(graph.degree(u), row.iter().map(|&(_, weight)| weight).sum::<Weight>());
    }
    assert_eq!(graph.vertex_count(), reference.vertices.len());
    assert_eq!(graph.edge_count(), reference.edges.len());
    assert_eq!(graph.total_weight(), reference.edges.values().sum::<Weight>());
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn updates_keep_weights_and_certificate(seed: u64, n in 2..50_usize) {
        let mut rng = Rng::with_seed(seed);
        let mut reference = random_graph(&mut rng, n);
        let mut graph = reference.graph();
        let mut certified = std::collections::BTreeSet::new();
        for step in 0..3000 {
            // A few hubs, which move, so that rows grow, shrink and are repacked.
            let (u, v) = ((step / 300 + rng.usize(0..2)) % n, rng.usize(0..n));
            let pair = ordered(Vertex::new(u), Vertex::new(v));
            let edge = graph.find(pair.0, pair.1);
            assert_eq!(edge.map_or(0, |edge| graph.weight_of(edge)), reference.weight(u, v));
            assert_eq!(edge.is_some_and(|edge| graph.is_certified(edge)), certified.contains(&pair));
            if let Some(edge) = edge.filter(|_| step % 300 > 130) {
                let left = rng.u64(0..2).min(graph.weight_of(edge) - 1);
                graph.take_weight(edge, graph.weight_of(edge) - left);
                reference.set(u, v, left);
                certified.retain(|&other| other != pair || left > 0);
            } else if u != v && step % 300 < 150 {
                let edge = graph.add_weight(pair.1, pair.0, 2);
                reference.add(u, v, 2);
                if rng.bool() {
                    graph.certify_edge(edge);
                    certified.insert(pair);
                }
            }
        }
        assert_same(&graph, &reference);
    }

    #[test]
    fn building_adds_up_repeats_on_any_threads(seed: u64, n in 1..30_usize, is_unit: bool) {
        let mut rng = Rng::with_seed(seed);
        let ends: Vec<_> = (0..rng.usize(0..300)).map(|_| [0; 2].map(|_| Vertex::new(rng.usize(0..n)))).collect();
        let weights: Vec<_> = ends.iter().map(|_| if is_unit { 1 } else { rng.u64(0..4) }).collect();
        let mut reference = Reference { vertices: (0..n).collect(), ..Reference::default() };
        ends.iter().zip(&weights).for_each(|([u, v], &weight)| reference.add(u.index(), v.index(), weight));
        let [one, three] = [1, 3].map(|threads| {
            let control = Control::new(&on_threads(threads));
            Graph::from_edges(n, &ends, (!is_unit).then_some(&weights), control).unwrap()
        });
        assert_same(&one, &reference);
        assert!(one.edges().eq(three.edges()));
    }

    #[test]
    fn contraction_adds_up_edges_on_any_threads(seed: u64, n in 2..60_usize) {
        let mut rng = Rng::with_seed(seed);
        let reference = random_graph(&mut rng, n);
        let mut classes = Partition { class_of: (0..n).map(Vertex::new).collect(), count: n };
        let pairs: Vec<_> = (0..rng.usize(0..n)).map(|_| (Vertex::new(rng.usize(0..n)), Vertex::new(rng.usize(0..n)))).collect();
        classes.join(&pairs);
        assert!(pairs.iter().all(|&(u, v)| classes.class_of[u] == classes.class_of[v]));
        assert!(classes.count >= n - pairs.len());

        let mut expected = Reference { vertices: (0..classes.count).collect(), ..Reference::default() };
        for (&(u, v), &weight) in &reference.edges {
            expected.add(classes.class_of[u].index(), classes.class_of[v].index(), weight);
        }
        let [one, mut three] = [1, 3].map(|threads| {
            reference.graph().contract(&classes, Control::new(&on_threads(threads))).unwrap()
        });
        assert_same(&one, &expected);
        assert!(one.edges().eq(three.edges()));
        three.sort_rows(Control::new(&on_threads(3))).unwrap();
        assert_same(&three, &expected);
        assert!(three.edges().is_sorted());
    }
}

#[test]
fn the_arena_stays_flat_under_churn() {
    let (n, window) = (200, 2000);
    let mut graph = Graph::from_edges(n, &[], None, one_thread()).unwrap();
    let mut rng = Rng::with_seed(1);
    let mut edges = std::collections::VecDeque::new();
    for step in 0..400_000 {
        // The busy vertex moves on, and leaves a long row behind.
        let u = step / 500 % n;
        let [u, v] = [u, (u + rng.usize(1..n)) % n].map(Vertex::new);
        graph.add_weight(u, v, 1);
        edges.push_back((u, v));
        if edges.len() > window {
            let (u, v) = edges.pop_front().unwrap();
            let edge = graph.find(u, v).unwrap();
            graph.take_weight(edge, 1);
        }
    }
    assert!(graph.arc_bound() < 3 * window, "{}", graph.arc_bound());
}

#[test]
fn bad_edge_lists_are_refused() {
    let [a, b, c] = [0, 1, 2].map(Vertex::new);
    let refusal = |n, ends: &[_], weights| Graph::from_edges(n, ends, weights, one_thread()).err();
    assert_eq!(refusal(2, &[[a, c]], None), Some(crate::Error::NoSuchVertex));
    assert_eq!(
        refusal(2, &[[a, b]; 2], Some(&[MAX_TOTAL_WEIGHT, 1])),
        Some(crate::Error::TooMuchWeight)
    );
    assert_eq!(refusal(MAX_VERTICES + 1, &[], None), Some(crate::Error::TooManyVertices));
}
