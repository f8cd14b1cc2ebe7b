//! Against brute force on small graphs, and against flows between all pairs on larger ones.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use fastrand::Rng;

use crate::graph::Vertex;
use crate::testing::{Reference, random_graph};
use crate::{DynamicMinCut, Error, Options, Result, Sides};

/// A set of vertices below 64.
type Set = u64;

thread_local!(static POLLS: Cell<u32> = const { Cell::new(0) });

/// Interrupts at every poll of a run, and then leaves ever longer runs alone.
fn now_and_then() -> bool {
    POLLS.set(POLLS.get() + 1);
    POLLS.get().isqrt().pow(2) == POLLS.get()
}

pub(crate) fn retried<T>(mut call: impl FnMut() -> Result<T>) -> T {
    loop {
        match call() {
            Err(Error::Interrupted) => {}
            other => return other.unwrap(),
        }
    }
}

pub(crate) fn build(reference: &Reference) -> DynamicMinCut {
    POLLS.set(0);
    let options = Options { interrupt: Some(now_and_then), ..Options::default() };
    let (ends, weights) = reference.lists();
    retried(|| DynamicMinCut::from_edges(reference.vertices.len(), &ends, Some(&weights), options))
}

pub(crate) fn set_of(vertices: &[Vertex]) -> Set {
    let set = vertices.iter().fold(0, |set: Set, v| set | 1 << v.index());
    assert_eq!(set.count_ones() as usize, vertices.len());
    set
}

pub(crate) fn members(set: Set) -> impl Iterator<Item = usize> {
    (0..64 - set.leading_zeros() as usize).filter(move |v| set >> v & 1 == 1)
}

pub(crate) struct Shape {
    pub(crate) all: Set,
    rows: [Set; 64],
}

impl Shape {
    /// The sources are joined, so that they share a component.
    pub(crate) fn of(reference: &Reference, sources: Set) -> Self {
        let mut rows = [0; 64];
        for &(u, v) in reference.edges.keys() {
            rows[u] |= 1 << v;
            rows[v] |= 1 << u;
        }
        members(sources).for_each(|v| rows[v] |= sources);
        Self { all: reference.vertices.iter().fold(0, |set, v| set | 1 << v), rows }
    }

    fn around(&self, set: Set) -> Set {
        members(set).fold(0, |around, v| around | self.rows[v]) & !set
    }

    pub(crate) fn reach(&self, mut set: Set, removed: Set) -> Set {
        while self.around(set) & !removed != 0 {
            set |= self.around(set) & !removed;
        }
        set
    }

    fn parts(&self, within: Set, removed: Set) -> Vec<Set> {
        let (mut left, mut parts) = (within & !removed, Vec::new());
        while left != 0 {
            parts.push(self.reach(1 << left.trailing_zeros(), removed));
            left &= !parts[parts.len() - 1];
        }
        parts
    }

    /// By Edmonds and Karp's flow in the textbook network, between all pairs that are not adjacent.
    fn connectivity(&self) -> usize {
        let mut least = self.all.count_ones() as usize - 1;
        for (rank, source) in members(self.all).enumerate() {
            for sink in members(self.all & !self.rows[source]).filter(|&v| v > source) {
                least = if rank > least { least } else { self.paths(source, sink, least) };
            }
        }
        least
    }

    /// The entrance of v is v, and its exit is 64 + v.
    fn paths(&self, source: usize, sink: usize, limit: usize) -> usize {
        let mut arcs = [0_u128; 128];
        for v in members(self.all) {
            arcs[v] = 1 << (64 + v);
            arcs[64 + v] = self.rows[v].into();
        }
        for count in 0..limit {
            let (mut parents, mut queue) = ([0; 128], vec![64 + source]);
            let (mut seen, mut next) = (1_u128 << (64 + source), 0);
            while seen >> sink & 1 == 0 {
                let Some(&u) = queue.get(next) else { return count };
                next += 1;
                while arcs[u] & !seen != 0 {
                    let v = (arcs[u] & !seen).trailing_zeros() as usize;
                    seen |= 1 << v;
                    parents[v] = u;
                    queue.push(v);
                }
            }
            let mut v = sink;
            while v != 64 + source {
                arcs[parents[v]] &= !(1 << v);
                arcs[v] |= 1 << parents[v];
                v = parents[v];
            }
        }
        limit
    }
}

/// Also dense groups that overlap or touch in few vertices, and sparse graphs with long paths.
pub(crate) fn any_graph(rng: &mut Rng, n: usize) -> Reference {
    let mut graph = Reference { vertices: (0..n).collect(), ..Reference::default() };
    let mut ids: Vec<_> = (0..n).collect();
    rng.shuffle(&mut ids);
    match rng.u8(0..5) {
        0 => return random_graph(rng, n),
        1 => {
            (1..n).for_each(|v| graph.set(ids[v], ids[rng.usize(v.saturating_sub(3)..v)], 1));
            (0..rng.usize(0..n)).for_each(|_| graph.set(rng.usize(0..n), rng.usize(0..n), 1));
        }
        2 => {
            let (width, gaps) = (rng.usize(1..5), rng.u8(0..40));
            for (v, step) in (0..n).flat_map(|v| (1..=width).map(move |step| (v, step))) {
                graph.set(ids[v], ids[(v + step) % n], u64::from(rng.u8(..) >= gaps));
            }
        }
        _ => {
            let (shared, groups, density) = (rng.usize(0..6), rng.usize(1..4), rng.u8(70..));
            for (u, v) in (0..n).flat_map(|v| (0..v).map(move |u| (u, v))) {
                let may_touch = u < shared || u % groups == v % groups;
                graph.set(ids[u], ids[v], u64::from(may_touch && rng.u8(..) <= density));
            }
        }
    }
    graph
}

fn check_minimum(graph: &mut DynamicMinCut, reference: &Reference) {
    if reference.vertices.len() < 2 {
        return assert_eq!(graph.vertex_connectivity(), Err(Error::NoCut));
    }
    let shape = Shape::of(reference, 0);
    let value = shape.connectivity();
    assert_eq!(retried(|| graph.vertex_connectivity()), value, "{reference:?}");
    let Some(cut) = retried(|| graph.min_vertex_cut()) else {
        return assert_eq!(value, reference.vertices.len() - 1);
    };
    let (separator, side) = (set_of(&cut.separator), set_of(&cut.side));
    let (parts, other) = (shape.parts(shape.all, separator), shape.all & !separator & !side);
    assert_eq!((cut.separator.len(), side & separator), (value, 0));
    assert!(parts.len() > 1 && parts.contains(&other));
    assert!(parts.iter().all(|part| part.count_ones() <= other.count_ones()));
}

#[test]
fn the_minimum_is_that_of_all_pairs() {
    for seed in 0..2000 {
        let rng = &mut Rng::with_seed(seed);
        let n = rng.usize(1..if seed % 8 == 0 { 50 } else { 16 });
        let reference = any_graph(rng, n);
        check_minimum(&mut build(&reference), &reference);
    }
}

#[test]
fn the_minimum_is_kept_under_updates() {
    let (mut queries, mut solves) = (0, 0);
    for seed in 0..1000 {
        let rng = &mut Rng::with_seed(seed);
        let n = rng.usize(3..16);
        let mut reference = any_graph(rng, n);
        let (mut graph, mut deleted) = (build(&reference), Vec::new());
        let pace = rng.u8(1..4);
        for _ in 0..30 {
            update(rng, &mut graph, &mut reference, &mut deleted);
            if rng.u8(0..pace) == 0 {
                check_minimum(&mut graph, &reference);
                queries += 1;
            }
        }
        solves += graph.stats().full_recomputations;
    }
    assert!(solves < queries / 2, "{solves} solves for {queries} queries");
}

fn update(
    rng: &mut Rng,
    graph: &mut DynamicMinCut,
    reference: &mut Reference,
    deleted: &mut Vec<(usize, usize)>,
) {
    let vertices: Vec<_> = reference.vertices.iter().copied().collect();
    let mut changes = Vec::new();
    match rng.u8(0..12) {
        0 if vertices.len() > 2 => {
            let v = *rng.choice(&vertices).unwrap();
            graph.remove_vertex(Vertex::new(v)).unwrap();
            reference.vertices.remove(&v);
            reference.edges.retain(|ends, _| ends.0 != v && ends.1 != v);
        }
        1 => {
            let v = graph.add_vertex().unwrap().index();
            reference.vertices.insert(v);
            let density = rng.u8(..);
            changes.extend(vertices.iter().filter(|_| rng.u8(..) < density).map(|&u| (u, v, 1)));
        }
        2..=5 => {
            let edge = rng.choice(reference.edges.keys()).copied();
            deleted.extend(edge);
            changes.extend(edge.map(|(u, v)| (u, v, 0)));
        }
        6..=9 => changes.extend(deleted.pop().map(|(u, v)| (u, v, 1))),
        _ => changes.push((*rng.choice(&vertices).unwrap(), *rng.choice(&vertices).unwrap(), 2)),
    }
    for (u, v, weight) in changes {
        if reference.vertices.contains(&u) && reference.vertices.contains(&v) {
            graph.set_weight(Vertex::new(u), Vertex::new(v), weight).unwrap();
            reference.set(u, v, weight);
        }
    }
}

#[test]
fn a_cut_between_sets_is_the_smallest_and_closest() {
    for seed in 0..2000 {
        let rng = &mut Rng::with_seed(seed);
        let n = rng.usize(2..12);
        let reference = any_graph(rng, n);
        let (graph, shape) = (build(&reference), Shape::of(&reference, 0));
        let lists = [(); 2].map(|()| [0, 1].map(|_| Vertex::new(rng.usize(0..n))));
        let lists = lists.map(|list| list[..rng.usize(1..3)].to_vec());
        let [sources, sinks] =
            [0, 1].map(|at| lists[at].iter().fold(0, |set, v| set | 1 << v.index()));
        if sources & sinks != 0 {
            let refusal =
                std::iter::repeat_with(|| graph.vertex_cut_between_sets(&lists[0], &lists[1]))
                    .find(|outcome| *outcome != Err(Error::Interrupted));
            assert_eq!(refusal, Some(Err(Error::SameVertex)));
            continue;
        }
        let expected = (0..=shape.all)
            .filter(|set| set & (sources | sinks) == 0)
            .map(|set| (set, shape.reach(sources, set)))
            .filter(|(_, side)| side & sinks == 0)
            .min_by_key(|(set, side)| (set.count_ones(), side.count_ones()));
        let cut = retried(|| graph.vertex_cut_between_sets(&lists[0], &lists[1]));
        assert_eq!(cut.map(|cut| (set_of(&cut.separator), set_of(&cut.side))), expected);
    }
}

/// Two separators of a ladder are not one, and trying all such pairs would take cubic time.
#[test]
fn pairs_of_separators_are_passed_over() {
    static POLLS: AtomicUsize = AtomicUsize::new(0);
    let polls_for = |n: usize| {
        let rails = (2..n).map(|v| [v - 2, v]);
        let ends = rails.chain((0..n).step_by(2).map(|v| [v, v + 1]));
        let ends: Vec<_> = ends.map(|ends| ends.map(Vertex::new)).collect();
        let interrupt = || POLLS.fetch_add(1, Relaxed) == usize::MAX;
        let options = Options { interrupt: Some(interrupt), ..Options::default() };
        let graph = DynamicMinCut::from_edges(n, &ends, None, options).unwrap();
        assert_eq!(graph.vertex_cuts_up_to(6, &Sides::default()).unwrap().count(), 3 * n / 2 - 4);
        POLLS.swap(0, Relaxed)
    };
    assert!(polls_for(400) < 20 * polls_for(100));
}

#[test]
fn the_listing_is_that_of_all_subsets() {
    for seed in 0..3000 {
        let rng = &mut Rng::with_seed(seed);
        let n = rng.usize(1..if seed % 16 == 0 { 15 } else { 11 });
        let reference = any_graph(rng, n);
        let mut sides = Sides { min_side: rng.u128(0..6).saturating_sub(2), ..Sides::default() };
        let sources: BTreeSet<_> = (0..rng.usize(0..6) / 2).map(|_| rng.usize(0..n)).collect();
        sides.sources = sources.into_iter().map(Vertex::new).collect();
        sides.sizes = rng.bool().then(|| (0..n).map(|_| rng.u128(0..4)).collect());
        let count = if rng.bool() { rng.usize(0..5) } else { usize::MAX };
        let sources = set_of(&sides.sources);
        let shape = Shape::of(&reference, sources);
        let size = |set| members(set).map(|v| sides.sizes.as_ref().map_or(1, |it| it[v])).sum();

        // Each separator with the sides that it may have.
        let mut expected = BTreeMap::new();
        for set in
            (1..=shape.all).filter(|it| it & sources == 0 && it.count_ones() as usize <= count)
        {
            let component = shape.reach(1 << set.trailing_zeros(), 0);
            let mut parts = shape.parts(component, set);
            let full: Vec<_> = parts.iter().filter(|&&part| shape.around(part) == set).collect();
            if full.len() < 2 || (sources != 0 && full.iter().all(|&part| part & sources == 0)) {
                continue;
            }
            let rank = |&part: &Set| (part & sources, size(part), part.count_ones());
            let greatest: Option<(Set, u128, u32)> = parts.iter().map(rank).max();
            parts.retain(|part| Some(rank(part)) == greatest);
            let sides_of_set: Vec<_> = parts.iter().map(|part| component & !set & !part).collect();
            if size(sides_of_set[0]) >= sides.min_side {
                expected.insert(set, sides_of_set);
            }
        }

        let graph = build(&reference);
        let mut listing = retried(|| graph.vertex_cuts_up_to(count, &sides));
        let mut last_size = 0;
        while let Some(cut) = retried(|| listing.next().transpose()) {
            let side = set_of(&cut.side());
            let allowed = expected.remove(&set_of(cut.separator()));
            assert!(allowed.is_some_and(|it| it.contains(&side)), "seed {seed}");
            assert_eq!((cut.size(), cut.side_len()), (size(side), side.count_ones() as usize));
            assert!(std::mem::replace(&mut last_size, cut.separator().len()) <= last_size);
        }
        assert!(expected.is_empty(), "seed {seed}: {expected:?}");
        assert!(listing.next().is_none());
    }
}
