//! Updates under the thresholds that are shipped, on graphs large enough to cross them.
//!
//! The unit tests lower the thresholds so that brute force can follow. Here the answers are known
//! from how a graph is made, and the counters show that each shortcut was taken.

use std::cell::Cell;
use std::collections::HashSet;
use std::num::NonZeroUsize;
use std::ops::Range;
use std::sync::Mutex;
use std::thread::ThreadId;

use dynmincut_core::{CutCount, DynamicMinCut, Error, Options, Vertex, Weight};
use fastrand::Rng;

type Edge = (usize, usize, Weight);

fn on_threads(threads: usize) -> Options {
    let mut options = Options::default();
    options.threads = NonZeroUsize::new(threads);
    options
}

fn solved_with(edges: &[Edge], options: Options) -> DynamicMinCut {
    let n = edges.iter().map(|&(u, v, _)| u.max(v) + 1).max().unwrap();
    let ends: Vec<_> = edges.iter().map(|&(u, v, _)| [u, v].map(Vertex::new)).collect();
    let weights: Vec<_> = edges.iter().map(|&(_, _, weight)| weight).collect();
    let mut graph = DynamicMinCut::from_edges(n, &ends, Some(&weights), options).unwrap();
    graph.min_cut_value().unwrap();
    graph
}

fn solved(edges: &[Edge]) -> DynamicMinCut {
    solved_with(edges, on_threads(1))
}

/// Each vertex is tied to `links` earlier ones, so no cut is lighter than that.
fn expander(vertices: Range<usize>, links: usize, rng: &mut Rng) -> Vec<Edge> {
    let first = vertices.start;
    let later = vertices.skip(1).flat_map(|v| std::iter::repeat_n(v, links));
    later.map(|v| (rng.usize(first..v), v, 1)).collect()
}

fn torus(side: usize, mut weight: impl FnMut() -> Weight) -> Vec<Edge> {
    let next = |v: usize| [v / side * side + (v + 1) % side, (v + side) % (side * side)];
    let pairs = (0..side * side).flat_map(|u| next(u).map(|v| (u, v)));
    pairs.map(|(u, v)| (u, v, weight())).collect()
}

fn insert(graph: &mut DynamicMinCut, (u, v, weight): Edge) {
    graph.insert_edge(Vertex::new(u), Vertex::new(v), weight).unwrap();
}

fn delete(graph: &mut DynamicMinCut, (u, v, weight): Edge) {
    graph.delete_edge(Vertex::new(u), Vertex::new(v), Some(weight)).unwrap();
}

fn least_degree(graph: &DynamicMinCut) -> (Weight, Vertex) {
    graph.vertices().map(|v| (graph.degree(v), v)).min().unwrap()
}

#[test]
fn outages_in_an_expander_end_at_anchors() {
    let mut rng = Rng::with_seed(1);
    let edges = expander(0..20_000, 6, &mut rng);
    let mut graph = solved(&edges);
    for _ in 0..1000 {
        let edge = *rng.choice(&edges).unwrap();
        delete(&mut graph, edge);
        let degrees = [edge.0, edge.1].map(|end| graph.degree(Vertex::new(end)));
        assert_eq!(graph.min_cut_value(), Ok(degrees[0].min(degrees[1]).min(6)));
        insert(&mut graph, edge);
    }
    let stats = graph.stats();
    assert!(stats.anchored_flows > 100 && stats.full_recomputations == 1, "{stats:?}");
}

#[test]
fn a_cut_between_large_sides_climbs_in_a_kernel_while_vertices_come_and_go() {
    let mut rng = Rng::with_seed(2);
    let parts = [0, 1, 2].map(|part| 2000 * part..2000 * (part + 1));
    let inner = parts.clone().map(|part| expander(part, 8, &mut rng)).concat();
    let heavy = inner.into_iter().map(|(u, v, _)| (u, v, 1000));
    let ring = [(0, 2000, 250), (2000, 4000, 250), (0, 4000, 250)];
    let mut graph = solved(&heavy.chain(ring).collect::<Vec<_>>());
    let mut cuts = [500; 3];
    for step in 0..1000 {
        let joined = [step % 3, (step + 1) % 3];
        let [u, v] = joined.map(|part| rng.usize(parts[part].clone()));
        insert(&mut graph, (u, v, 1));
        joined.into_iter().for_each(|part| cuts[part] += 1);
        let value = cuts.into_iter().min().unwrap();
        let guest = graph.add_vertex().unwrap();
        (0..3).for_each(|_| insert(&mut graph, (guest.index(), rng.usize(0..2000), 1000)));
        assert_eq!(graph.min_cut_value(), Ok(value));
        graph.remove_vertex(guest).unwrap();
    }
    assert_eq!(graph.min_cut().unwrap().side.len(), 2000);
    let stats = graph.stats();
    assert!(stats.kernel_solves > 300 && stats.full_recomputations < 8, "{stats:?}");
}

#[test]
fn the_first_solve_covers_the_first_rises() {
    let mut rng = Rng::with_seed(7);
    let mut edges = expander(0..5000, 12, &mut rng);
    edges.extend((0..8).map(|light| (light, 5000 + light, light as Weight + 2)));
    let mut graph = solved(&edges);
    for _ in 0..20 {
        let lightest = least_degree(&graph).1.index();
        insert(&mut graph, (lightest, rng.usize(0..5000), 1));
        assert_eq!(graph.min_cut_value(), Ok(least_degree(&graph).0));
    }
    assert_eq!((graph.min_cut_value(), graph.stats().full_recomputations), (Ok(7), 1));
}

#[test]
fn far_edges_at_the_least_degrees_of_a_mesh_cost_small_flows() {
    let mut rng = Rng::with_seed(3);
    let mut graph = solved(&torus(80, || rng.u64(1..100)));
    let mut added = Vec::new();
    for step in 0..600 {
        if step % 3 == 2 {
            delete(&mut graph, added.swap_remove(rng.usize(0..added.len())));
        } else {
            let lightest = least_degree(&graph).1.index();
            added.push((lightest, (lightest + rng.usize(1..6400)) % 6400, rng.u64(1..100)));
            insert(&mut graph, added[added.len() - 1]);
        }
        let value = graph.min_cut_value();
        if step % 50 == 49 {
            let edges: Vec<_> = graph.edges().map(|(u, v, w)| (u.index(), v.index(), w)).collect();
            assert_eq!(value, solved(&edges).min_cut_value());
        }
    }
    let stats = graph.stats();
    assert!(stats.full_recomputations < 15 && stats.flow_work < 2_000_000, "{stats:?}");
}

#[test]
fn two_vertices_rise_by_turns_beside_a_light_pair() {
    // The hub and vertex 2 have the heaviest degrees, and yet are a light cut together.
    let mut rng = Rng::with_seed(4);
    let pairs = (0..90).flat_map(|v| (0..v).map(move |u| (u, v)));
    let mut weight = |u| if u < 3 { 900_000 } else { rng.u64(1_000_000..1_100_000) };
    let edges =
        pairs.map(|(u, v)| (u, v, weight(u))).chain([(2, 90, 200_000_000), (3, 90, 500_000)]);
    let mut graph = solved(&edges.collect::<Vec<_>>());
    for step in 0..5000 {
        insert(&mut graph, (step % 2, 90, 10));
        assert_eq!(graph.min_cut_value(), Ok(least_degree(&graph).0));
    }
    let stats = graph.stats();
    assert!(stats.full_recomputations < 10 && stats.flow_work < 2_000_000, "{stats:?}");
}

#[test]
fn peeling_by_balanced_cuts_repairs_the_cactus_at_each_new_value() {
    // Heavy paths of 1 to 5 vertices hang on a heavy core, five by each weight.
    let mut rng = Rng::with_seed(5);
    let core = expander(0..5000, 4, &mut rng).into_iter().map(|(u, v, _)| (u, v, 1000));
    let (mut edges, mut next): (Vec<_>, _) = (core.collect(), 5000);
    let branches: Vec<_> =
        (1..=60).flat_map(|weight| (1..=5).rev().map(move |len| (weight, len))).collect();
    for &(weight, len) in &branches {
        edges.push((rng.usize(0..5000), next, weight));
        edges.extend((next + 1..next + len).map(|v| (v - 1, v, 1000)));
        next += len;
    }
    let mut graph = solved(&edges);
    for branch in branches {
        let cut = graph.balanced_min_cut().unwrap();
        assert_eq!((cut.value, cut.side.len()), branch);
        cut.side.into_iter().for_each(|v| graph.remove_vertex(v).unwrap());
    }
    let stats = graph.stats();
    assert!(stats.full_recomputations + stats.cactus_builds < 12, "{stats:?}");
}

#[test]
fn failing_edges_of_a_ring_of_clusters_soon_need_no_flows() {
    let mut rng = Rng::with_seed(8);
    let joints: Vec<_> =
        (0..4).map(|part| (500 * part + 1, (500 * part + 500) % 2000, 1)).collect();
    let clusters = (0..4).flat_map(|part| expander(500 * part..500 * (part + 1), 8, &mut rng));
    let mut graph = solved(&clusters.chain(joints.iter().copied()).collect::<Vec<_>>());
    let mut flows = Vec::new();
    for &joint in joints.iter().cycle().take(200) {
        delete(&mut graph, joint);
        assert_eq!(graph.min_cut_value(), Ok(1));
        insert(&mut graph, joint);
        assert_eq!(graph.min_cut_value(), Ok(2));
        flows.push(graph.stats().flow_work);
    }
    assert!(flows[199] - flows[99] < 100 * 200, "{:?}", graph.stats());
}

#[test]
fn failing_edges_of_a_path_soon_need_no_flows() {
    let (mut rng, n) = (Rng::with_seed(6), 20_000);
    let edges: Vec<_> = (1..n).map(|v| (v - 1, v, 1)).collect();
    let mut graph = solved(&edges);
    for _ in 0..500 {
        let edge = *rng.choice(&edges).unwrap();
        delete(&mut graph, edge);
        assert_eq!(graph.min_cut_value(), Ok(0));
        insert(&mut graph, edge);
        assert_eq!(graph.min_cut_value(), Ok(1));
    }
    assert_eq!(graph.count_min_cuts(), Ok(CutCount::Connected(n as u64 - 1)));
    let stats = graph.stats();
    assert!(
        stats.flows < 20 && stats.full_recomputations < 10 && stats.cactus_builds == 1,
        "{stats:?}"
    );
}

#[test]
fn a_batch_on_two_threads_matches_one() {
    // Each thread claims the memory of its first flow, which shows that it ran.
    static CLAIMANTS: Mutex<Vec<ThreadId>> = Mutex::new(Vec::new());
    let edges = torus(600, || 1);
    let [one, two] = [1, 2].map(|threads| {
        let mut options = on_threads(threads);
        options.has_memory = Some(|_| {
            CLAIMANTS.lock().unwrap().push(std::thread::current().id());
            true
        });
        let mut graph = solved_with(&edges, options);
        // No two of these edges meet, so the value falls by one.
        edges.iter().step_by(353).for_each(|&edge| delete(&mut graph, edge));
        CLAIMANTS.lock().unwrap().clear();
        let cut = graph.min_cut().unwrap();
        let claimants: HashSet<_> = CLAIMANTS.lock().unwrap().iter().copied().collect();
        let has_workers = claimants.iter().any(|&thread| thread != std::thread::current().id());
        assert_eq!((has_workers, cut.value), (threads == 2, 3), "{:?}", graph.stats());
        (cut, graph.stats())
    });
    assert_eq!(one, two);
    assert!(two.1.flows > 500 && two.1.full_recomputations == 1, "{:?}", two.1);
}

#[test]
fn a_refused_update_changes_nothing() {
    thread_local!(static IS_FULL: Cell<bool> = const { Cell::new(false) });
    let mut options = on_threads(1);
    options.has_memory = Some(|bytes| !IS_FULL.get() || bytes < 1000);
    let mut graph = solved_with(&torus(50, || 1), options);
    let [a, b] = [0, 1].map(Vertex::new);
    IS_FULL.set(true);
    let is_refusal = |error: Option<Error>| matches!(error, Some(Error::OutOfMemory { .. }));
    assert!(is_refusal(graph.insert_edge(a, b, 1).err()), "the first weight above 1");
    assert!(is_refusal(graph.reweigh(|_, _, _| 2).err()));
    assert!(is_refusal(graph.add_vertex().err()));
    assert!(is_refusal(graph.try_clone().err()));
    let far = (100..2400).map(|v| graph.insert_edge(a, Vertex::new(v), 1));
    let added = far.take_while(Result::is_ok).count();
    assert!(added < 2300, "the store has to grow");
    IS_FULL.set(false);
    assert_eq!((graph.vertex_count(), graph.total_weight()), (2500, 5000 + added as Weight));
    assert_eq!(graph.count_min_cuts(), Ok(CutCount::Connected(2499 - added as u64)));
}
