//! Cuts between sets against brute force while the graph and the terminals change, and their work.

use std::cell::Cell;
use std::collections::BTreeSet;

use fastrand::Rng;
use proptest::prelude::*;

use super::erratic::erratically;
use crate::testing::{Reference, on_threads, random_graph, seeded};
use crate::{Cut, DynamicMinCut, Error, MAX_TOTAL_WEIGHT, Options, Vertex, Weight};

/// The sources and the sinks.
type Sets = [BTreeSet<usize>; 2];
/// A value and a side.
type Answer = (Weight, Vec<usize>);

thread_local! {
    /// One call in so many is refused; none at 0.
    static REFUSAL_RATE: Cell<u32> = const { Cell::new(0) };
}

fn is_refused() -> bool {
    REFUSAL_RATE.get() > 0 && fastrand::u32(0..REFUSAL_RATE.get()) == 0
}

/// The weight and the side of the lightest cut with the fewest vertices, by trying every side.
fn brute_force(reference: &Reference, [sources, sinks]: &Sets) -> Answer {
    let is_free = |v: &&usize| !sources.contains(v) && !sinks.contains(v);
    let free: Vec<_> = reference.vertices.iter().filter(is_free).collect();
    let cuts = (0..1_u32 << free.len()).map(|mask| {
        let chosen = free.iter().enumerate().filter(|(bit, _)| mask >> bit & 1 == 1);
        let mut side: Vec<_> = chosen.map(|(_, &&v)| v).chain(sources.iter().copied()).collect();
        side.sort_unstable();
        (reference.cut_weight(&side), side)
    });
    cuts.min_by_key(|(weight, side)| (*weight, side.len())).unwrap()
}

/// The same by Edmonds and Karp's algorithm, on a matrix.
fn by_paths(reference: &Reference, [sources, sinks]: &Sets) -> Answer {
    let ids = 0..reference.vertices.last().unwrap() + 1;
    let row = |u| ids.clone().map(|v| reference.weight(u, v)).collect();
    let mut residual: Vec<Vec<_>> = ids.clone().map(row).collect();
    loop {
        let mut parent = vec![None; ids.end];
        let (mut side, mut next) = (Vec::from_iter(sources.iter().copied()), 0);
        while let Some(&u) = side.get(next) {
            next += 1;
            for v in ids.clone().filter(|&v| residual[u][v] > 0 && !sources.contains(&v)) {
                parent[v].get_or_insert_with(|| (side.push(v), u).1);
            }
        }
        let Some(&sink) = side.iter().find(|v| sinks.contains(v)) else {
            side.sort_unstable();
            return (reference.cut_weight(&side), side);
        };
        let path: Vec<_> = std::iter::successors(Some(sink), |&v| parent[v]).collect();
        let sent = path.windows(2).map(|arc| residual[arc[1]][arc[0]]).min().unwrap();
        for arc in path.windows(2) {
            residual[arc[1]][arc[0]] -= sent;
            residual[arc[0]][arc[1]] += sent;
        }
    }
}

fn check_edges(reference: &Reference, cut: &Cut) {
    let outside =
        || reference.vertices.iter().map(|&v| Vertex::new(v)).filter(|v| !cut.side.contains(v));
    let pairs = cut.side.iter().flat_map(|&u| outside().map(move |v| (u, v)));
    let edges = pairs.map(|(u, v)| (u, v, reference.weight(u.index(), v.index())));
    assert_eq!(cut.edges, edges.filter(|edge| edge.2 > 0).collect::<Vec<_>>());
}

fn change(rng: &mut Rng, graph: &mut DynamicMinCut, reference: &mut Reference, sets: &mut Sets) {
    let [u, v] = [(); 2].map(|()| *rng.choice(&reference.vertices).unwrap());
    let is_last = sets.iter().any(|set| set.len() == 1 && set.contains(&u));
    match rng.u8(0..10) {
        0 if !is_last => {
            graph.remove_vertex(Vertex::new(u)).unwrap();
            reference.vertices.remove(&u);
            reference.edges.retain(|&(a, b), _| a != u && b != u);
            sets.iter_mut().for_each(|set| _ = set.remove(&u));
        }
        1 if reference.vertices.len() != 10 => {
            _ = reference.vertices.insert(graph.add_vertex().unwrap().index())
        }
        2..5 if !is_last => {
            sets.iter_mut().for_each(|set| _ = set.remove(&u));
            sets.get_mut(rng.usize(0..5)).map(|set| set.insert(u));
        }
        kind => {
            let edge = rng.choice(reference.edges.keys()).filter(|_| kind > 6);
            let (u, v) = edge.copied().unwrap_or((u, v));
            let held = reference.weight(u, v);
            let weight = [0, 1, held / 2, held + 1, 2 * held, rng.u64(0..50)][rng.usize(0..6)];
            graph.set_weight(Vertex::new(u), Vertex::new(v), weight).unwrap();
            reference.set(u, v, weight);
        }
    }
}

fn follow(seed: u64, n: usize, oracle: fn(&Reference, &Sets) -> Answer) {
    let rng = &mut Rng::with_seed(seed);
    let mut reference = random_graph(rng, n);
    let options = Options {
        interrupt: Some(is_refused),
        has_memory: Some(|_| !is_refused()),
        ..on_threads(1)
    };
    let (ends, weights) = reference.lists();
    let mut graph = DynamicMinCut::from_edges(n, &ends, Some(&weights), options).unwrap();
    let mut sets = [BTreeSet::from([0]), BTreeSet::from([n - 1])];
    fastrand::seed(seed);
    for _ in 0..20 {
        for _ in 0..[0, 1, 1, 2, 6][rng.usize(0..5)] {
            change(rng, &mut graph, &mut reference, &mut sets);
        }
        let [sources, sinks] =
            sets.each_ref().map(|set| Vec::from_iter(set.iter().map(|&v| Vertex::new(v))));
        if rng.u8(0..8) == 0 {
            REFUSAL_RATE.set(8);
            _ = graph.cut_between_sets(&sources, &sinks);
            REFUSAL_RATE.set(0);
        }
        let (cut, (value, side)) =
            (graph.cut_between_sets(&sources, &sinks).unwrap(), oracle(&reference, &sets));
        assert_eq!((cut.value, Vec::from_iter(cut.side.iter().map(|v| v.index()))), (value, side));
        check_edges(&reference, &cut);
        if let ([u], [v]) = (&sources[..], &sinks[..]) {
            let cut = graph.cut_between(*u, *v).unwrap();
            assert_eq!((cut.value, graph.connectivity(*u, *v).unwrap()), (value, value));
            assert!(
                cut.side.contains(u) != cut.side.contains(v)
                    && 2 * cut.side.len() <= graph.vertex_count()
            );
            check_edges(&reference, &cut);
        }
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn every_step_equals_brute_force(seed: u64, n in 2..11_usize) {
        follow(seed, n, brute_force);
    }

    #[test]
    fn no_answer_rests_on_the_policy(seed: u64, n in 2..9_usize) {
        erratically(seed, || follow(seed, n, brute_force));
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn every_step_equals_a_plain_flow(seed: u64, n in 11..50_usize) {
        follow(seed, n, by_paths);
    }
}

/// A grid with random weights, whose middle column of edges is light, and its first and last column.
fn grid(width: usize) -> (DynamicMinCut, [Vec<Vertex>; 2]) {
    let (n, mut rng) = (width * width, Rng::with_seed(1));
    let across = (0..n)
        .filter(|v| v % width > 0)
        .map(|v| (v - 1, v, if v % width == width / 2 { 5 } else { 50 }));
    let edges = across.chain((width..n).map(|v| (v - width, v, 50)));
    let (ends, weights): (Vec<_>, Vec<_>) =
        edges.map(|(u, v, least)| ([u, v].map(Vertex::new), rng.u64(least..2 * least))).unzip();
    let column = |first| (first..n).step_by(width).map(Vertex::new).collect();
    let graph = DynamicMinCut::from_edges(n, &ends, Some(&weights), on_threads(1)).unwrap();
    (graph, [column(0), column(width - 1)])
}

#[test]
fn a_repair_is_local() {
    let ((mut graph, [mut sources, sinks]), mut rng) = (grid(120), Rng::with_seed(2));
    graph.cut_between_sets(&sources, &sinks).unwrap();
    let (solve, edges) = (graph.stats().flow_work, Vec::from_iter(graph.edges()));
    for step in 0..200 {
        let (u, v, weight) = *rng.choice(&edges).unwrap();
        match step % 4 {
            0 if u.index() % 120 < 100 => sources.push(u),
            _ => graph.set_weight(u, v, rng.u64(0..2 * weight)).unwrap(),
        }
        graph.cut_between_sets(&sources, &sinks).unwrap();
    }
    let stats = graph.stats();
    assert_eq!((stats.large_flows, stats.flow_repairs), (1, 200));
    assert!((stats.flow_work - solve) / 200 < solve / 200, "{solve} {}", stats.flow_work);
}

#[test]
fn many_updates_free_the_kept_flow() {
    let (mut graph, [sources, sinks]) = grid(20);
    graph.cut_between_sets(&sources, &sinks).unwrap();
    let edges = Vec::from_iter(graph.edges());
    for (step, &(u, v, _)) in edges.iter().enumerate() {
        assert!(graph.keeps_a_flow() || step > 10);
        graph.insert_edge(u, v, 1).unwrap();
    }
    assert!(!graph.keeps_a_flow());
}

#[test]
fn bad_terminals_are_refused() {
    let (mut graph, _) = grid(3);
    let [a, b, gone, never] = [0, 1, 2, 9].map(Vertex::new);
    graph.remove_vertex(gone).unwrap();
    assert_eq!(graph.cut_between_sets(&[], &[a]), Err(Error::NoCut));
    assert_eq!(graph.cut_between_sets(&[a, b], &[b]), Err(Error::SameVertex));
    assert_eq!(graph.cut_between_sets(&[a], &[b, gone]), Err(Error::NoSuchVertex));
    assert_eq!(graph.cut_between_sets(&[never], &[b]), Err(Error::NoSuchVertex));
}

#[test]
fn the_heaviest_edge_can_turn_round() {
    let (mut graph, [mut sources, mut sinks]) = grid(8);
    let [u, v] = [(); 2].map(|()| graph.add_vertex().unwrap());
    let rest = graph.cut_between_sets(&sources, &sinks).unwrap().value;
    let weight = MAX_TOTAL_WEIGHT - graph.total_weight();
    graph.insert_edge(u, v, weight).unwrap();
    for (source, sink) in [(u, v), (v, u)] {
        sources.splice(8.., [source]);
        sinks.splice(8.., [sink]);
        assert_eq!(graph.cut_between_sets(&sources, &sinks).unwrap().value, rest + weight);
    }
    assert_eq!(graph.stats().flow_repairs, 2);
}
