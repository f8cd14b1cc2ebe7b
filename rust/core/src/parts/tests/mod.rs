//! The parts against their definition, by Stoer and Wagner's algorithm.

mod erosion;
mod watch;

use std::collections::BTreeSet;

use fastrand::Rng;

use super::clusters::fold::fold;
use crate::graph::{MAX_TOTAL_WEIGHT, Vertex, Weight};
use crate::testing::{Reference, on_threads, one_thread, random_graph};
use crate::{DynamicMinCut, Hierarchy};

type Sets = BTreeSet<Vec<usize>>;

/// A minimum cut among some vertices: its weight and a side.
fn min_cut(graph: &Reference, members: &[usize]) -> (Weight, Vec<usize>) {
    let row = |&u: &usize| members.iter().map(|&v| graph.weight(u, v)).collect::<Vec<_>>();
    let mut matrix: Vec<_> = members.iter().map(row).collect();
    let mut groups: Vec<_> = members.iter().map(|&v| vec![v]).collect();
    let (mut left, mut best) = ((0..members.len()).collect::<Vec<_>>(), (Weight::MAX, Vec::new()));
    while left.len() > 1 {
        let mut attachment = vec![0; members.len()];
        for next in 0..left.len() {
            let tightest = (next..left.len()).max_by_key(|&at| attachment[left[at]]).unwrap();
            left.swap(next, tightest);
            left[next + 1..].iter().for_each(|&v| attachment[v] += matrix[left[next]][v]);
        }
        let (last, previous) = (left.pop().unwrap(), left[left.len() - 1]);
        let group = std::mem::take(&mut groups[last]);
        best = best.min((attachment[last], group.clone()));
        groups[previous].extend(group);
        for &v in &left {
            matrix[previous][v] += matrix[last][v];
            matrix[v][previous] = matrix[previous][v];
        }
    }
    best
}

fn expected(graph: &Reference, k: Weight) -> Sets {
    let (mut found, mut open) = (Sets::new(), vec![Vec::from_iter(graph.vertices.clone())]);
    while let Some(set) = open.pop() {
        let degree = |&u: &usize| set.iter().map(|&v| graph.weight(u, v)).sum::<Weight>();
        let heavy: Vec<_> = set.iter().copied().filter(|v| degree(v) >= k).collect();
        if heavy.len() < set.len() {
            open.push(heavy);
        } else if let (value, side) = min_cut(graph, &set)
            && value < k
        {
            let (inside, outside) = set.iter().partition(|v| side.contains(v));
            open.extend([inside, outside]);
        } else if set.len() > 1 {
            found.insert(set);
        }
    }
    found
}

fn indices(set: &[Vertex]) -> Vec<usize> {
    BTreeSet::from_iter(set.iter().map(|v| v.index())).into_iter().collect()
}

fn as_sets(sets: &[Vec<Vertex>]) -> Sets {
    assert!(sets.is_sorted_by(|a, b| a.len() >= b.len()));
    sets.iter().map(|set| indices(set)).collect()
}

fn build(graph: &Reference, threads: usize) -> DynamicMinCut {
    let (ends, weights) = graph.lists();
    DynamicMinCut::from_edges(graph.vertices.len(), &ends, Some(&weights), on_threads(threads))
        .unwrap()
}

/// Dense groups joined by random edges, so that there are cuts of many weights.
fn layered_graph(rng: &mut Rng, n: usize) -> Reference {
    if rng.u8(0..3) == 0 {
        return random_graph(rng, n);
    }
    let mut graph = Reference { vertices: (0..n).collect(), ..Reference::default() };
    let (heaviest, mut ids) = ([1, 1, 3, 1000][rng.usize(0..4)], Vec::from_iter(0..n));
    rng.shuffle(&mut ids);
    let mut rest = &ids[..];
    while let Some(group) = rest.split_off(..rng.usize(1..9).min(rest.len().max(1))) {
        let density = rng.f32() * 0.6 + 0.5;
        for (at, &u) in group.iter().enumerate() {
            for &v in group[..at].iter().filter(|_| rng.f32() < density).collect::<Vec<_>>() {
                graph.add(u, v, rng.u64(1..=heaviest));
            }
        }
    }
    for _ in 0..rng.usize(0..=3 * n / 2) {
        graph.add(rng.usize(0..n), rng.usize(0..n), rng.u64(1..=heaviest));
    }
    graph
}

/// A k near the degree of some vertex, or a small one.
fn likely_k(rng: &mut Rng, graph: &Reference) -> Weight {
    let v = rng.usize(0..graph.vertices.len());
    let degree: Weight = graph.vertices.iter().map(|&u| graph.weight(u, v)).sum();
    [rng.u64(1..6), degree, degree / 2 + 1, degree * 3 / 4][rng.usize(0..4)].max(1)
}

fn cases(count: u64) -> impl Iterator<Item = Rng> {
    let count = std::env::var("PROPTEST_CASES").map_or(count, |text| text.parse().unwrap());
    (0..count).map(Rng::with_seed)
}

#[test]
fn subgraphs_meet_their_definition() {
    for mut rng in cases(1500) {
        let n = rng.usize(2..40);
        let graph = layered_graph(&mut rng, n);
        let (k, built) = (likely_k(&mut rng, &graph), build(&graph, rng.usize(1..3)));
        assert_eq!(as_sets(&built.k_edge_subgraphs(k).unwrap()), expected(&graph, k), "{graph:?}");
    }
}

#[test]
fn components_and_subgraphs_pass_over_removed_vertices() {
    for mut rng in cases(200) {
        let mut graph = layered_graph(&mut rng, 20);
        let (mut built, percent_removed) = (build(&graph, 1), rng.u8(0..120));
        for v in (0..20).filter(|_| rng.u8(0..100) < percent_removed) {
            built.remove_vertex(Vertex::new(v)).unwrap();
            graph.vertices.remove(&v);
            graph.edges.retain(|&(a, b), _| a != v && b != v);
        }
        let (mut sets, components) = (expected(&graph, 1), built.components().unwrap());
        assert_eq!(as_sets(&built.hierarchy().unwrap().subgraphs(1)), sets);
        assert_eq!(as_sets(&built.k_edge_subgraphs(3).unwrap()), expected(&graph, 3));
        let alone = built.vertices().filter(|&v| built.degree(v) == 0);
        sets.extend(alone.map(|v| vec![v.index()]));
        assert_eq!(as_sets(&components), sets);

        let chosen: Vec<_> = built.vertices().filter(|_| rng.u8(0..4) > 0).collect();
        let mut part = built.subgraph(&chosen).unwrap();
        for (a, b) in (0..chosen.len()).flat_map(|a| (0..a).map(move |b| (a, b))) {
            let weight = graph.weight(chosen[a].index(), chosen[b].index());
            assert_eq!(part.weight(Vertex::new(a), Vertex::new(b)), weight);
        }
        if chosen.len() > 1 {
            assert_eq!(part.min_cut_value().unwrap(), min_cut(&graph, &indices(&chosen)).0);
        }
    }
}

#[test]
fn the_hierarchy_holds_the_subgraphs_of_every_k() {
    for mut rng in cases(500) {
        let n = rng.usize(2..28);
        let graph = layered_graph(&mut rng, n);
        let built = build(&graph, 1).hierarchy().unwrap();
        assert_eq!(built.forest(), build(&graph, 3).hierarchy().unwrap().forest());
        let forest: Vec<_> = built.forest().iter().map(|set| (set.min_cut, set.parent)).collect();
        let innermost: Vec<_> = (0..n).map(|v| built.innermost(Vertex::new(v))).collect();
        let hierarchy = Hierarchy::from_forest(&forest, &innermost).unwrap();

        let (mut levels, mut strengths) = (Vec::new(), vec![vec![0; n]; n]);
        loop {
            let k = levels.last().map_or(1, |level| level + 1);
            let sets = expected(&graph, k);
            assert_eq!(as_sets(&hierarchy.subgraphs(k)), sets, "{k} {graph:?}");
            let Some(level) = sets.iter().map(|set| min_cut(&graph, set).0).min() else { break };
            for set in &sets {
                set.iter().for_each(|&u| set.iter().for_each(|&v| strengths[u][v] = level));
            }
            levels.push(level);
        }
        assert_eq!(hierarchy.levels(), levels);
        for (u, v) in (0..n).flat_map(|u| (0..n).map(move |v| (u, v))) {
            assert_eq!(hierarchy.strength_between(Vertex::new(u), Vertex::new(v)), strengths[u][v]);
            assert_eq!(hierarchy.strength(Vertex::new(u)), strengths[u][u]);
        }
    }
}

#[test]
fn a_forest_that_does_not_nest_is_refused() {
    assert!(Hierarchy::from_forest(&[(2, Some(1)), (1, None)], &[Some(0), Some(0)]).is_some());
    assert!(Hierarchy::from_forest(&[(2, Some(1)), (2, None)], &[]).is_none());
    assert!(Hierarchy::from_forest(&[(2, Some(0))], &[]).is_none());
    assert!(Hierarchy::from_forest(&[(2, None)], &[Some(1)]).is_none());
}

/// Whether some choice among the most balanced minimum cuts takes `set` apart into `pieces`.
fn can_end_in(graph: &Reference, set: &[usize], pieces: &Sets, least: fn(usize) -> Weight) -> bool {
    if set.len() < 2 {
        return !pieces.iter().any(|piece| piece.contains(&set[0]));
    }
    let is_within = |&(u, v): &(usize, usize)| set.contains(&u) && set.contains(&v);
    let edges = graph.edges.clone().into_iter().filter(|(ends, _)| is_within(ends)).collect();
    let (value, sides) = Reference { edges, vertices: set.iter().copied().collect() }.min_cuts();
    if value >= least(set.len()) {
        return pieces.contains(set);
    }
    let balance = |side: &Vec<usize>| side.len().min(set.len() - side.len());
    let best = sides.iter().map(balance).max().unwrap();
    // However the components are grouped, they end up apart, so any split into them will do.
    let tries = if value == 0 && least(2) > 0 { 1 } else { usize::MAX };
    sides.iter().filter(|side| balance(side) == best).take(tries).any(|side| {
        let other: Vec<_> = set.iter().copied().filter(|v| !side.contains(v)).collect();
        can_end_in(graph, side, pieces, least) && can_end_in(graph, &other, pieces, least)
    })
}

#[test]
fn clusters_are_split_along_most_balanced_cuts() {
    let rules: [fn(usize) -> Weight; 6] = [
        |_| 4,
        |n| n as Weight / 4,
        |_| 2,
        |n| n as Weight / 2 + 1,
        |n| n.ilog2().into(),
        |n| 1 + Weight::from(n > 3),
    ];
    for mut rng in cases(400) {
        let graph = layered_graph(&mut rng, 20);
        let least = rules[rng.usize(0..6)];
        let mut ids: Vec<_> = (0..20).map(Vertex::new).collect();
        if rng.bool() {
            rng.shuffle(&mut ids);
        }
        let clusters: Vec<_> = ids.chunks(rng.usize(6..11)).map(<[Vertex]>::to_vec).collect();
        let reported = std::sync::atomic::AtomicUsize::new(0);
        let report = |count| _ = reported.fetch_add(count, std::sync::atomic::Ordering::Relaxed);
        let [alone, shared] = [1, 2].map(|threads| {
            build(&graph, threads).well_connected_clusters(&clusters, &least, &report).unwrap()
        });
        assert_eq!((&alone, reported.into_inner()), (&shared, 40));
        for (cluster, pieces) in clusters.iter().zip(&alone) {
            assert!(can_end_in(&graph, &indices(cluster), &as_sets(pieces), least), "{graph:?}");
        }
    }
}

fn folded(graph: &Reference, k: Weight) -> Reference {
    let (mut built, control) = (graph.graph(), one_thread());
    fold(&mut built, k, control, &mut control.meter()).unwrap();
    let mut folded = Reference { vertices: graph.vertices.clone(), ..Reference::default() };
    built.edges().for_each(|(u, v, weight)| folded.add(u.index(), v.index(), weight));
    folded
}

#[test]
fn folding_keeps_the_cuts_below_k() {
    let mut shrunk = 0;
    for mut rng in cases(300) {
        let graph = layered_graph(&mut rng, 10);
        let k = likely_k(&mut rng, &graph);
        let folded = folded(&graph, k);
        shrunk += usize::from(folded.edges.len() < graph.edges.len());
        let light =
            |graph: &Reference| Vec::from_iter(graph.cuts().filter(|&(weight, _)| weight < k));
        assert_eq!(light(&folded), light(&graph), "{k} {graph:?}");
    }
    assert!(shrunk > 100, "{shrunk}");
}

#[test]
fn a_piece_is_not_folded_past_the_greatest_total() {
    let (mut ring, weight) = (Reference::default(), MAX_TOTAL_WEIGHT / 5);
    ring.vertices.extend(0..5);
    (0..5).for_each(|v| ring.add(v, (v + 1) % 5, weight));
    assert_eq!(folded(&ring, weight).edges.len(), 4);
    assert_eq!(folded(&ring, 2 * weight).edges, ring.edges);
}
