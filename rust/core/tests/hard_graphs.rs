//! Graphs on which flows tend to take quadratic time, with the shipped thresholds.
//!
//! The work is counted by the polls for an interrupt, which come at a fixed rate.

use std::cell::Cell;
use std::num::NonZeroUsize;

use dynmincut_core::{CutCount, DynamicMinCut, Options, Vertex, Weight};

const N: usize = 12_000;
const HEAVY: Weight = 1_000_000_000;
/// About 300 passes over one of these graphs. Quadratic work would be several thousand.
const MOST_POLLS: usize = 200;

thread_local! {
    static POLLS: Cell<usize> = const { Cell::new(0) };
}

type Edge = (usize, usize, Weight);

fn ring(first: usize, len: usize, weight: Weight) -> impl Iterator<Item = Edge> {
    (0..len).map(move |at| (first + at, first + (at + 1) % len, weight))
}

fn rungs(weight: Weight) -> impl Iterator<Item = Edge> {
    (0..N / 2).map(move |v| (v, v + N / 2, weight))
}

/// With shuffled ids, which are returned too. Its calls fail once they have worked too long.
fn rationed(edges: impl Iterator<Item = Edge>) -> (DynamicMinCut, Vec<Vertex>) {
    let edges: Vec<_> = edges.collect();
    let n = edges.iter().map(|&(u, v, _)| u.max(v) + 1).max().unwrap();
    let mut ids: Vec<_> = (0..n).map(Vertex::new).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut ids);
    let (ends, weights): (Vec<_>, Vec<_>) =
        edges.into_iter().map(|(u, v, weight)| ([ids[u], ids[v]], weight)).unzip();
    let mut options = Options::default();
    options.threads = NonZeroUsize::new(1);
    options.interrupt = Some(|| POLLS.replace(POLLS.get() + 1) > MOST_POLLS);
    POLLS.set(0);
    (DynamicMinCut::from_edges(n, &ends, Some(&weights), options).unwrap(), ids)
}

fn assert_solves(edges: impl Iterator<Item = Edge>, value: Weight, count: usize) {
    let (mut graph, _) = rationed(edges);
    assert_eq!(graph.min_cut_value(), Ok(value));
    assert_eq!(graph.count_min_cuts(), Ok(CutCount::Connected(count as _)));
}

#[test]
fn a_bicycle_wheel() {
    let spokes = (0..N).map(|v| (v, N + v % 2, 4));
    let edges = ring(0, N, N as Weight).chain(spokes).chain([(N, N + 1, 4)]);
    assert_solves(edges, 2 * N as Weight + 4, N + 2);
}

#[test]
fn a_wheel_whose_hub_is_heavier() {
    let edges = ring(0, N, N as Weight).chain((0..N).map(|v| (v, N, 4)));
    assert_solves(edges, 2 * N as Weight + 4, N);
}

#[test]
fn a_heavy_ladder() {
    assert_solves(ring(0, N, HEAVY).chain(rungs(1)), 2 * HEAVY + 1, N);
}

#[test]
fn two_rings_whose_rungs_tie_with_their_degrees() {
    let rail = N as Weight / 2 - 1;
    let rails = ring(0, N / 2, rail).chain(ring(N / 2, N / 2, rail));
    assert_solves(rails.chain(rungs(2)), N as Weight, N + 1);
}

#[test]
fn outages_of_a_heavy_ring_with_light_chords_take_no_solve() {
    let mut rng = fastrand::Rng::with_seed(2);
    let chords: Vec<_> = (0..N).map(|v| (v, (v + 2) % N, rng.u64(1..1000))).collect();
    let (mut graph, ids) = rationed(ring(0, N, HEAVY).chain(chords.iter().copied()));
    // A cut opens the ring at two gaps. Two chords pass each, but one may pass both.
    let gap = |v: usize| chords[v].2 + chords[(v + N - 1) % N].2;
    let with_gap = |v: usize| {
        let others = (2..N - 1).map(|step| gap(v) + gap((v + step) % N));
        let next_door = [(v + 1, v), (v + N - 1, v + N - 1)]
            .map(|(other, shared)| gap(v) + gap(other % N) - 2 * chords[shared % N].2);
        others.chain(next_door).min().unwrap()
    };
    let whole = graph.min_cut_value();
    for v in [17, N / 3, N / 2] {
        POLLS.set(0);
        graph.delete_edge(ids[v], ids[v + 1], None).unwrap();
        assert_eq!(graph.min_cut_value(), Ok(HEAVY + with_gap(v)));
        graph.insert_edge(ids[v], ids[v + 1], HEAVY).unwrap();
        assert_eq!(graph.min_cut_value(), whole);
    }
    assert_eq!(graph.stats().full_recomputations, 1);
}

#[test]
fn a_vertex_of_a_dense_graph_with_spread_weights_goes_for_about_a_solve() {
    let mut rng = fastrand::Rng::with_seed(3);
    let pairs = (0..300).flat_map(|v| (0..v).map(move |u| (u, v)));
    let mut weight = || (HEAVY as f64).powf(rng.f64()) as Weight;
    let (mut graph, ids) = rationed(pairs.map(|(u, v)| (u, v, weight())));
    graph.min_cut_value().unwrap();
    for &v in &ids[..10] {
        POLLS.set(0);
        graph.remove_vertex(v).unwrap();
        let least_degree = graph.vertices().map(|v| graph.degree(v)).min();
        assert_eq!(graph.min_cut_value().ok(), least_degree);
    }
    let passes = graph.stats().flow_work as usize / (2 * graph.edge_count());
    assert!(passes < 10 * 5, "{passes}");
}

#[test]
fn connectivity_between_two_heavy_rings() {
    let rails = ring(0, N / 2, HEAVY).chain(ring(N / 2, N / 2, HEAVY));
    let (mut graph, ids) = rationed(rails.chain(rungs(1)));
    assert_eq!(graph.connectivity(ids[0], ids[N - N / 5]), Ok(N as Weight / 2));
}
