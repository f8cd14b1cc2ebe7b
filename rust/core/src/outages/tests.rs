//! Against all subsets of the vertices.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::OutageRanking;
use crate::graph::Vertex;
use crate::separators::tests::{Shape, any_graph, build, members, retried, set_of};
use crate::testing::Reference;
use crate::{DynamicMinCut, Options, Sides};

fn ranking(graph: &DynamicMinCut, sides: &Sides, budget: u64) -> OutageRanking {
    let mut ranking = retried(|| OutageRanking::new(graph, &sides.sources, budget));
    let mut cuts = retried(|| graph.cuts_up_to_with(budget, sides));
    while let Some(cut) = retried(|| cuts.next().transpose()) {
        ranking.make_room().unwrap();
        let cost = cut.value();
        ranking.add(cut, cost);
    }
    ranking
}

#[test]
fn the_ranking_is_that_of_all_subsets() {
    for seed in 0..3000 {
        let rng = &mut Rng::with_seed(seed);
        let n = rng.usize(1..11);
        let mut reference = any_graph(rng, n);
        let heaviest = *rng.choice(&[1, 1, 4, 1000]).unwrap();
        reference.edges.values_mut().for_each(|weight| *weight = rng.u64(1..=heaviest));
        let budget = if seed % 9 == 0 { u64::MAX } else { rng.u64(0..=8 * heaviest) };
        let sources: BTreeSet<_> = (0..rng.usize(1..4)).map(|_| rng.usize(0..n)).collect();
        let sides = Sides {
            sources: sources.into_iter().map(Vertex::new).collect(),
            sizes: rng.bool().then(|| (0..n).map(|_| rng.u128(0..9)).collect()),
            min_side: 0,
        };
        let sources = set_of(&sides.sources);
        let shape = Shape::of(&reference, sources);
        let component = shape.reach(sources, 0);
        let mut expected: BTreeSet<_> = (1..=shape.all)
            .filter(|&set| set & (sources | !component) == 0)
            .filter(|&set| shape.reach(sources, set) == component & !set)
            .filter(|&set| reference.cut_weight(&members(set).collect()) <= budget)
            .collect();

        let mut ranking = ranking(&build(&reference), &sides, budget);
        let mut last_size = u128::MAX;
        while let Some(parts) = retried(|| ranking.next().transpose()) {
            let side: Vec<_> = parts.iter().flat_map(|part| part.side()).collect();
            assert!(expected.remove(&set_of(&side)), "seed {seed}");
            let size = parts.iter().map(|part| part.size()).sum();
            assert!(std::mem::replace(&mut last_size, size) >= size, "seed {seed}");
        }
        assert!(expected.is_empty(), "seed {seed}");
    }
}

/// The table has far too few levels for these costs, so only the price keeps the search short.
#[test]
fn an_outage_of_many_parts_is_a_best_knapsack() {
    let rng = &mut Rng::with_seed(0);
    let (leaves, budget) = (200, 1500);
    let mut reference = Reference { vertices: (0..=leaves).collect(), ..Reference::default() };
    (1..=leaves).for_each(|v| reference.set(0, v, rng.u64(1..200)));
    let sizes: Vec<_> = (0..=leaves).map(|_| rng.u128(0..1000)).collect();
    let mut best = vec![0; budget + 1];
    for (&(_, v), &cost) in &reference.edges {
        for spent in (cost as usize..=budget).rev() {
            best[spent] = best[spent].max(best[spent - cost as usize] + sizes[v]);
        }
    }
    let sides = Sides { sources: vec![Vertex::new(0)], sizes: Some(sizes.into()), min_side: 0 };
    let mut ranking = ranking(&build(&reference), &sides, budget as u64);
    let first = retried(|| ranking.next().transpose()).unwrap();
    assert_eq!(first.iter().map(|part| part.size()).sum::<u128>(), best[budget]);
    assert!(first.len() > 30 && ranking.combinations.len() < 20_000);
}

/// Most combinations of a deep feeder's bridges are nested, and all of a star's tie.
#[test]
fn the_first_outages_of_a_tree_take_few_steps() {
    for legs in [1, 4, 3000] {
        let mut reference = Reference { vertices: (0..=3000).collect(), ..Reference::default() };
        (1..=3000_usize).for_each(|v| reference.set(v, v.saturating_sub(legs), 1));
        let (ends, _) = reference.lists();
        let graph = DynamicMinCut::from_edges(3001, &ends, None, Options::default()).unwrap();
        let sides = Sides { sources: vec![Vertex::new(0)], ..Sides::default() };
        let mut ranking = ranking(&graph, &sides, 2);
        let first = ranking.next().unwrap().unwrap();
        assert_eq!(
            first.iter().map(|part| part.side_len()).sum::<usize>(),
            3000 / legs * legs.min(2)
        );
        assert_eq!(ranking.by_ref().take(9).count(), 9);
        assert!(ranking.combinations.len() <= 1 + 2 * 10);
    }
}
