//! Watches against the definition after every step.

use std::cell::Cell;

use fastrand::Rng;

use super::{as_sets, build, cases, expected, indices, layered_graph, likely_k};
use crate::graph::{Vertex, Weight};
use crate::testing::{Reference, on_threads};
use crate::{DynamicMinCut, Error, SubgraphWatch};

/// A graph with its reference, and edges that were deleted and may come back.
struct Twins {
    graph: DynamicMinCut,
    reference: Reference,
    deleted: Vec<((usize, usize), Weight)>,
}

impl Twins {
    fn of(reference: Reference) -> Self {
        Self { graph: build(&reference, 1), reference, deleted: Vec::new() }
    }

    fn set(&mut self, (u, v): (usize, usize), weight: Weight) {
        if self.reference.vertices.contains(&u) && self.reference.vertices.contains(&v) {
            self.graph.set_weight(Vertex::new(u), Vertex::new(v), weight).unwrap();
            self.reference.set(u, v, weight);
        }
    }

    /// `growth` is the share of insertions, in percent.
    fn step(&mut self, rng: &mut Rng, growth: u8) {
        let mut vertex = || *rng.choice(&self.reference.vertices).unwrap();
        let (u, v) = (vertex(), vertex());
        let edge = rng.choice(&self.reference.edges).map(|(&ends, &weight)| (ends, weight));
        match (rng.u8(0..100), edge) {
            (0, _) if self.reference.vertices.len() > 3 => {
                self.graph.remove_vertex(Vertex::new(u)).unwrap();
                self.reference.vertices.remove(&u);
                self.reference.edges.retain(|&(a, b), _| a != u && b != u);
            }
            (1, _) => _ = self.reference.vertices.insert(self.graph.add_vertex().unwrap().index()),
            (roll, Some((ends, weight))) if roll > growth => {
                self.deleted.push((ends, weight));
                self.set(ends, if rng.u8(0..4) > 0 { 0 } else { rng.u64(0..weight) });
            }
            _ if !self.deleted.is_empty() && rng.u8(0..4) > 0 => {
                let (ends, weight) = self.deleted.swap_remove(rng.usize(0..self.deleted.len()));
                self.set(ends, weight);
            }
            _ => self.set((u, v), edge.map_or(1, |(_, weight)| weight)),
        }
    }
}

fn check(watch: &SubgraphWatch, sets: &[Vec<Vertex>], graph: &DynamicMinCut, rng: &mut Rng) {
    assert_eq!(as_sets(&watch.subgraphs()), as_sets(sets));
    assert_eq!((watch.len(), watch.largest_size()), (sets.len(), sets.first().map_or(0, Vec::len)));
    let vertices: Vec<_> = graph.vertices().collect();
    let [u, v] = [(); 2].map(|()| *rng.choice(&vertices).unwrap());
    let set = sets.iter().find(|set| set.contains(&u));
    assert_eq!(watch.subgraph_of(u).map(|set| indices(&set)), set.map(|set| indices(set)));
    assert_eq!(watch.together(u, v), set.is_some_and(|set| set.contains(&v)));
}

/// The solve from scratch, which has its own tests, stands in for the reference at most steps.
#[test]
fn watches_follow_any_updates() {
    let (mut refreshes, mut rebuilds, mut wide_merges, mut cascades) = (0, 0, 0, 0);
    for mut rng in cases(400) {
        let n = [8, 20, 40, 90][rng.usize(0..4)];
        let mut twins = Twins::of(layered_graph(&mut rng, n));
        let mut watches =
            [(); 2].map(|()| SubgraphWatch::new(likely_k(&mut rng, &twins.reference)));
        let longest_batch = [1, 1, 3, 10][rng.usize(0..4)];
        for step in 0..80 {
            for watch in &mut watches {
                if step > 0 && rng.u8(0..8) == 0 {
                    continue;
                }
                let before = watch.len();
                watch.refresh(&mut twins.graph).unwrap();
                assert!(watch.is_current(&mut twins.graph));
                let sets = twins.graph.k_edge_subgraphs(watch.k()).unwrap();
                check(watch, &sets, &twins.graph, &mut rng);
                if step % 20 == 19 && n <= 20 {
                    assert_eq!(as_sets(&sets), expected(&twins.reference, watch.k()));
                }
                refreshes += 1;
                wide_merges += u32::from(watch.len() + 2 <= before);
                cascades += u32::from(watch.len() >= before + 2 && step > 0);
            }
            for _ in 0..rng.usize(1..=longest_batch) {
                twins.step(&mut rng, [25, 75][step / 10 % 2]);
            }
        }
        rebuilds += watches.iter().map(|watch| watch.counters().0).sum::<u64>();
    }
    assert!(rebuilds < refreshes / 8, "{rebuilds} of {refreshes}");
    assert!(wide_merges > 50 && cascades > 50, "{wide_merges} {cascades}");
}

#[test]
fn a_watch_starts_over_on_a_copy_and_after_reweighing() {
    let mut rng = Rng::with_seed(1);
    let (mut twins, mut watch) = (Twins::of(layered_graph(&mut rng, 30)), SubgraphWatch::new(3));
    watch.refresh(&mut twins.graph).unwrap();
    assert!(!watch.is_current(&mut twins.graph.clone()));
    twins.graph.reweigh(|_, _, weight| 3 * weight).unwrap();
    watch.refresh(&mut twins.graph).unwrap();
    check(&watch, &twins.graph.k_edge_subgraphs(1).unwrap(), &twins.graph, &mut rng);
}

thread_local!(static POLLS_LEFT: Cell<i32> = const { Cell::new(-1) });

#[test]
fn an_interrupted_refresh_is_made_good_by_the_next() {
    let mut options = on_threads(1);
    options.interrupt = Some(|| POLLS_LEFT.replace(POLLS_LEFT.get() - 1) == 0);
    let mut interrupts = 0;
    for mut rng in cases(60) {
        let mut twins = Twins::of(layered_graph(&mut rng, 30));
        let (ends, weights) = twins.reference.lists();
        twins.graph = DynamicMinCut::from_edges(30, &ends, Some(&weights), options).unwrap();
        let mut watch = SubgraphWatch::new(likely_k(&mut rng, &twins.reference));
        for _ in 0..20 {
            twins.step(&mut rng, 50);
            POLLS_LEFT.set(rng.i32(0..3));
            interrupts += u32::from(watch.refresh(&mut twins.graph) == Err(Error::Interrupted));
            POLLS_LEFT.set(-1);
            watch.refresh(&mut twins.graph).unwrap();
            check(
                &watch,
                &twins.graph.k_edge_subgraphs(watch.k()).unwrap(),
                &twins.graph,
                &mut rng,
            );
        }
    }
    assert!(interrupts > 100, "{interrupts}");
}
