//! What must be cheap, shown by the work counters under the constants that are shipped.

use dynmincut_core::{CutCount, DynamicMinCut, Error, MAX_TOTAL_WEIGHT, Options, Vertex};

fn solved(n: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> DynamicMinCut {
    let ends: Vec<_> = edges.into_iter().map(|(u, v)| [u, v].map(Vertex::new)).collect();
    let mut graph = DynamicMinCut::from_edges(n, &ends, None, Options::default()).unwrap();
    graph.min_cut_value().unwrap();
    graph
}

fn clique(vertices: std::ops::Range<usize>) -> impl Iterator<Item = (usize, usize)> {
    vertices.clone().flat_map(move |u| (vertices.start..u).map(move |v| (u, v)))
}

/// K4s, each joined to the next by an edge from its last vertex.
fn ring_of_cliques(count: usize) -> DynamicMinCut {
    let edges = (0..count).flat_map(|at| {
        clique(4 * at..4 * at + 4).chain([(4 * at + 3, (4 * at + 4) % (4 * count))])
    });
    solved(4 * count, edges)
}

fn change(graph: &mut DynamicMinCut, u: usize, v: usize, weight: u64) -> u64 {
    graph.set_weight(Vertex::new(u), Vertex::new(v), weight).unwrap();
    graph.min_cut_value().unwrap()
}

#[test]
fn an_edge_of_a_cycle_flaps_for_nothing() {
    let mut graph = solved(1000, (0..1000).map(|v| (v, (v + 1) % 1000)));
    for v in 0..100 {
        assert_eq!(change(&mut graph, v, v + 1, 0), 1);
        assert_eq!(change(&mut graph, v, v + 1, 1), 2);
    }
    let stats = graph.stats();
    assert_eq!((stats.flows, stats.full_recomputations, stats.cactus_builds), (0, 1, 0));
}

#[test]
fn the_cache_brings_a_complete_cactus_back() {
    let mut graph = ring_of_cliques(1000);
    assert_eq!(graph.count_min_cuts(), Ok(CutCount::Connected(499_500)));
    assert_eq!(graph.balanced_min_cut().unwrap().side.len(), 2000);
    assert_eq!(change(&mut graph, 3, 4, 0), 1);
    assert_eq!(change(&mut graph, 11, 12, 2), 1);
    assert_eq!(change(&mut graph, 3, 4, 1), 2);
    assert_eq!(graph.count_min_cuts(), Ok(CutCount::Connected(999 * 998 / 2)));
    assert_eq!((graph.stats().cache_hits, graph.stats().cactus_builds), (1, 1));
}

#[test]
fn a_fall_rebuilds_the_cuts_between_its_ends() {
    // Three cliques in a row; the direct link of the outer two fails.
    let cliques = (0..3).flat_map(|at| clique(6 * at..6 * at + 6));
    let mut graph =
        solved(18, cliques.chain([(0, 6), (7, 12), (1, 13), (1, 13), (1, 13), (1, 13)]));
    assert_eq!(change(&mut graph, 1, 13, 0), 1);
    assert_eq!(graph.stats().uv_rebuilds, 1);
    let before = graph.stats();
    assert_eq!(change(&mut graph, 0, 6, 2), 1);
    assert_eq!((graph.stats().flows, graph.stats().full_recomputations), (before.flows, 1));
}

#[test]
fn a_climbing_value_stays_in_the_kernel() {
    let mut graph = solved(200, clique(0..100).chain(clique(100..200)).chain([(0, 100)]));
    for weight in 2..50 {
        assert_eq!(change(&mut graph, 0, 100, weight), weight);
    }
    assert!(graph.stats().full_recomputations <= 6, "{:?}", graph.stats());
}

#[test]
fn a_flood_of_deletions_costs_one_solve() {
    let mut graph = solved(200, clique(0..200));
    for (u, v) in clique(0..200).filter(|(u, v)| (u + v) % 2 == 0) {
        graph.delete_edge(Vertex::new(u), Vertex::new(v), None).unwrap();
    }
    assert_eq!(graph.min_cut_value(), Ok(100));
    assert_eq!((graph.stats().flows, graph.stats().full_recomputations), (0, 2));
}

#[test]
fn vertices_come_and_go_without_a_solve_or_new_ids() {
    let mut graph = ring_of_cliques(50);
    for round in 0..1000 {
        let v = graph.add_vertex().unwrap();
        assert!(v.index() < 220);
        assert_eq!(graph.min_cut_value(), Ok(0));
        assert_eq!(change(&mut graph, v.index(), round % 50 * 4, 1), 1);
        assert_eq!(change(&mut graph, v.index(), round % 50 * 4 + 1, 2), 2);
        graph.remove_vertex(v).unwrap();
        assert_eq!(graph.min_cut_value(), Ok(2));
    }
    assert_eq!(graph.stats().full_recomputations, 1);
}

#[test]
fn a_long_ring_overflows_no_stack() {
    let n = 200_000;
    let mut graph = solved(n, (0..n).map(|v| (v, (v + 1) % n)));
    assert_eq!(graph.count_min_cuts(), Ok(CutCount::Connected(19_999_900_000)));
    assert_eq!(graph.balanced_min_cut().unwrap().side.len(), n / 2);
    assert_eq!(graph.min_cuts().unwrap().next().unwrap().side.len(), 1);
    assert_eq!(change(&mut graph, 0, 1, 0), 1);
    assert_eq!(graph.cactus().unwrap().tree_edges().count(), n - 1);
}

#[test]
fn refused_calls_change_nothing() {
    let mut graph = solved(3, [(0, 1), (1, 2)]);
    let [a, b, c, missing] = [0, 1, 2, 3].map(Vertex::new);
    assert_eq!(graph.insert_edge(a, missing, 1), Err(Error::NoSuchVertex));
    assert_eq!(graph.insert_edge(a, c, MAX_TOTAL_WEIGHT - 1), Err(Error::TooMuchWeight));
    assert_eq!(graph.delete_edge(a, c, None), Err(Error::NoSuchEdge));
    assert_eq!(graph.delete_edge(a, b, Some(2)), Err(Error::NotEnoughWeight { held: 1 }));
    assert_eq!(graph.reweigh(|_, _, _| MAX_TOTAL_WEIGHT), Err(Error::TooMuchWeight));
    assert_eq!(graph.connectivity(a, a), Err(Error::SameVertex));
    assert_eq!(graph.edges().collect::<Vec<_>>(), [(a, b, 1), (b, c, 1)]);
}

/// Asks for the value, checks it against a new graph, and returns the work in passes over the graph.
fn passes_of_a_query(graph: &mut DynamicMinCut) -> u64 {
    let (before, value) = (graph.stats(), graph.min_cut_value());
    let solves = graph.stats().full_recomputations - before.full_recomputations;
    if solves > 0 {
        let all: Vec<_> = graph.vertices().collect();
        assert_eq!(value, graph.subgraph(&all).unwrap().min_cut_value());
    }
    let size = 2 * graph.edge_count() + 4 * graph.vertex_count();
    solves + (graph.stats().flow_work - before.flow_work) / size as u64
}

/// The cuts across a ladder are nested, which makes the flows that build a kernel quadratic.
#[test]
fn no_query_on_a_ladder_passes_the_limit() {
    for n in [4000, 16_000] {
        let rails = (2..n).map(|v| (v - 2, v));
        let mut graph = solved(n, rails.chain((0..n).step_by(2).map(|v| (v, v + 1))));
        let (mut rng, mut most) = (fastrand::Rng::with_seed(1), 0);
        for _ in 0..30 {
            let (u, v, _) = *rng.choice(&graph.min_cut().unwrap().edges).unwrap();
            graph.insert_edge(u, v, 1).unwrap();
            most = most.max(passes_of_a_query(&mut graph));
        }
        // A solve takes about six passes here. The lower end shows that the work is counted.
        assert!((10..100).contains(&most), "{most}");
    }
}

#[test]
fn a_removed_vertex_leaves_the_cactus_standing() {
    let mut graph = solved(1000, (0..1000).map(|v| (v, (v + 1) % 1000)));
    graph.count_min_cuts().unwrap();
    graph.remove_vertex(Vertex::new(500)).unwrap();
    assert_eq!(graph.known_value(), Some(1));
}

/// A kernel at the usual floor would cost more than a query may, so a lower floor has to do.
#[test]
fn shortcuts_across_a_weighted_small_world_seldom_take_a_solve() {
    let (n, mut rng) = (6000, fastrand::Rng::with_seed(1));
    let mut ends = Vec::new();
    for (u, step) in (0..n).flat_map(|u| [(u, 1), (u, 2), (u, 3)]) {
        let v = if step > 1 && rng.u8(0..64) == 0 { rng.usize(0..n) } else { (u + step) % n };
        ends.push([u, v].map(Vertex::new));
    }
    let weights: Vec<_> = ends.iter().map(|_| rng.u64(1..1000)).collect();
    let mut graph =
        DynamicMinCut::from_edges(n, &ends, Some(&weights), Options::default()).unwrap();
    let (mut added, mut most) = (Vec::new(), 0);
    for _ in 0..600 {
        if !added.is_empty() && rng.u8(0..3) == 0 {
            let (u, v, weight) = added.swap_remove(rng.usize(0..added.len()));
            graph.delete_edge(u, v, Some(weight)).unwrap();
        } else {
            let u = graph.min_cut().unwrap().edges[0].0;
            let (v, weight) = (Vertex::new((u.index() + rng.usize(1..n)) % n), rng.u64(1..1000));
            graph.insert_edge(u, v, weight).unwrap();
            added.push((u, v, weight));
        }
        most = most.max(passes_of_a_query(&mut graph));
    }
    let solves = graph.stats().full_recomputations;
    assert!(solves < 40 && most < 100, "{solves} solves, and {most} passes");
}
