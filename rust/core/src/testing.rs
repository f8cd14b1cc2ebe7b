//! What the tests share: a reference that is slow and plain, and random graphs rich in ties.

use std::collections::{BTreeMap, BTreeSet};
use std::num::NonZeroUsize;

use fastrand::Rng;
use proptest::test_runner::{Config, RngSeed};

use crate::Options;
use crate::control::Control;
use crate::graph::{Graph, Vertex, Weight};

/// A cut, by its side without the lowest vertex.
pub(crate) type Side = Vec<usize>;

/// The same cases on every run. `PROPTEST_CASES` asks for more.
pub(crate) fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |_| Config::default().cases);
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..Config::default()
    }
}

pub(crate) fn on_threads(threads: usize) -> Options {
    Options { threads: NonZeroUsize::new(threads), ..Options::default() }
}

pub(crate) fn one_thread() -> Control<'static> {
    Control::new(&on_threads(1))
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Reference {
    pub(crate) vertices: BTreeSet<usize>,
    pub(crate) edges: BTreeMap<(usize, usize), Weight>,
}

impl Reference {
    pub(crate) fn weight(&self, u: usize, v: usize) -> Weight {
        self.edges.get(&(u.min(v), u.max(v))).copied().unwrap_or(0)
    }

    pub(crate) fn set(&mut self, u: usize, v: usize, weight: Weight) {
        if weight == 0 || u == v {
            self.edges.remove(&(u.min(v), u.max(v)));
        } else {
            self.edges.insert((u.min(v), u.max(v)), weight);
        }
    }

    pub(crate) fn add(&mut self, u: usize, v: usize, weight: Weight) {
        self.set(u, v, self.weight(u, v) + weight);
    }

    pub(crate) fn lists(&self) -> (Vec<[Vertex; 2]>, Vec<Weight>) {
        self.edges.iter().map(|(&(u, v), &weight)| ([u, v].map(Vertex::new), weight)).unzip()
    }

    pub(crate) fn graph(&self) -> Graph {
        let (ends, weights) = self.lists();
        Graph::from_edges(self.vertices.len(), &ends, Some(&weights), one_thread()).unwrap()
    }

    pub(crate) fn side(&self, side: &[Vertex]) -> Side {
        let side: BTreeSet<_> = side.iter().map(|v| v.index()).collect();
        let flip = side.contains(self.vertices.first().unwrap());
        self.vertices.iter().copied().filter(|v| side.contains(v) != flip).collect()
    }

    pub(crate) fn cut_weight(&self, side: &Side) -> Weight {
        let inside = |v: &usize| side.binary_search(v).is_ok();
        self.edges
            .iter()
            .filter(|((u, v), _)| inside(u) != inside(v))
            .map(|(_, weight)| weight)
            .sum()
    }

    /// Every cut with its weight.
    pub(crate) fn cuts(&self) -> impl Iterator<Item = (Weight, Side)> {
        (1..1_u32 << (self.vertices.len() - 1)).map(|mask| {
            let others = self.vertices.iter().skip(1).enumerate();
            let side = others.filter(|(bit, _)| mask >> bit & 1 == 1).map(|(_, &v)| v).collect();
            (self.cut_weight(&side), side)
        })
    }

    /// By brute force.
    pub(crate) fn min_cuts(&self) -> (Weight, BTreeSet<Side>) {
        let cuts: Vec<_> = self.cuts().collect();
        let value = cuts.iter().map(|&(weight, _)| weight).min().unwrap();
        (
            value,
            cuts.into_iter().filter(|&(weight, _)| weight == value).map(|(_, side)| side).collect(),
        )
    }

    fn matrix(&self) -> Vec<Vec<Weight>> {
        self.vertices
            .iter()
            .map(|&u| self.vertices.iter().map(|&v| self.weight(u, v)).collect())
            .collect()
    }

    /// By Stoer and Wagner's algorithm.
    pub(crate) fn value(&self) -> Weight {
        let mut matrix = self.matrix();
        let mut left: Vec<_> = (0..matrix.len()).collect();
        let mut best = Weight::MAX;
        while left.len() > 1 {
            let mut attachment = vec![0; matrix.len()];
            for next in 0..left.len() {
                let tightest = (next..left.len()).max_by_key(|&at| attachment[left[at]]).unwrap();
                left.swap(next, tightest);
                left[next + 1..].iter().for_each(|&v| attachment[v] += matrix[left[next]][v]);
            }
            let (last, previous) = (left.pop().unwrap(), left[left.len() - 1]);
            best = best.min(attachment[last]);
            for &v in left.iter().filter(|&&v| v != previous) {
                matrix[previous][v] += matrix[last][v];
                matrix[v][previous] = matrix[previous][v];
            }
        }
        best
    }

    /// By Edmonds and Karp's algorithm. The vertices must be `0..n`.
    pub(crate) fn connectivity(&self, source: usize, sink: usize) -> Weight {
        let mut capacity = self.matrix();
        let mut total = 0;
        loop {
            let mut parent = BTreeMap::from([(source, source)]);
            let mut queue = std::collections::VecDeque::from([source]);
            while let Some(u) = queue.pop_front() {
                for v in (0..capacity.len()).filter(|&v| capacity[u][v] > 0) {
                    parent.entry(v).or_insert_with(|| (queue.push_back(v), u).1);
                }
            }
            if !parent.contains_key(&sink) {
                return total;
            }
            let path: Vec<_> =
                std::iter::successors(Some(sink), |&v| (v != source).then(|| parent[&v])).collect();
            let sent = path.windows(2).map(|arc| capacity[arc[1]][arc[0]]).min().unwrap();
            for arc in path.windows(2) {
                capacity[arc[1]][arc[0]] -= sent;
                capacity[arc[0]][arc[1]] += sent;
            }
            total += sent;
        }
    }
}

/// A graph on `0..n`. In every third one the vertices come in tightly bound groups, so that no
/// minimum cut shows in a degree.
pub(crate) fn random_graph(rng: &mut Rng, n: usize) -> Reference {
    if n < 4 || rng.u8(0..3) > 0 {
        let mut graph = plain_graph(rng, n);
        if n >= 4 && rng.u8(0..6) == 0 {
            // One or two heavy rings, beside which all else is a light shortcut.
            let (step, slack) = (rng.usize(1..3), rng.u64(0..3));
            (0..n).for_each(|v| graph.add(v, (v + step) % n, 1000 + rng.u64(0..=slack)));
        }
        return graph;
    }
    let groups = rng.usize(2..=n / 2);
    let mut graph = Reference { vertices: (0..n).collect(), ..Reference::default() };
    for ((a, b), weight) in plain_graph(rng, groups).edges {
        let [u, v] = [a, b].map(|group| group + groups * rng.usize(0..2));
        graph.add(u, v, weight);
    }
    (groups..n).for_each(|v| graph.add(v, v - groups, 40));
    graph
}

/// From one of several families, with shuffled ids.
fn plain_graph(rng: &mut Rng, n: usize) -> Reference {
    let mut graph = Reference { vertices: (0..n).collect(), ..Reference::default() };
    let mut ids: Vec<_> = (0..n).collect();
    rng.shuffle(&mut ids);
    let add_cycle = |graph: &mut Reference, cycle: &[usize], weight| {
        (0..cycle.len()).for_each(|at| graph.add(cycle[at], cycle[(at + 1) % cycle.len()], weight));
    };
    match rng.u8(0..7) {
        family @ (0 | 1) => {
            let heaviest = [1, 3, 100, 1 << 40][rng.usize(0..4)];
            for _ in 0..rng.usize(n..[3 * n, n * n + 1][family as usize]) {
                graph.add(rng.usize(0..n), rng.usize(0..n), rng.u64(1..=heaviest));
            }
        }
        // Regular graphs, on which contraction stalls.
        2 => {
            for _ in 0..rng.usize(1..4) {
                rng.shuffle(&mut ids);
                add_cycle(&mut graph, &ids, 1);
            }
        }
        // Tubes, open or closed, whose cross-sections tie with their degrees.
        3 => {
            let (width, is_closed, around) = (rng.usize(1..6), rng.bool(), rng.u64(1..3));
            ids.chunks(width).for_each(|section| add_cycle(&mut graph, section, around));
            (0..n)
                .filter(|at| is_closed || at + width < n)
                .for_each(|at| graph.add(ids[at], ids[(at + width) % n], 1));
        }
        // Sums of cacti over the same groups of vertices: crossing cuts and empty nodes.
        _ => {
            let (mut seed, heavy) = (rng.fork(), rng.u8(0..4));
            let layers = rng.u64(1..4);
            for _ in 0..layers {
                let mut shape = seed.clone();
                let mut tasks = vec![ids.clone()];
                while let Some(group) = tasks.pop() {
                    let parts = shape.usize(2..6).min(group.len());
                    if group.len() > 1 && shape.u8(0..8) < heavy {
                        add_cycle(&mut graph, &group, 2);
                    } else if group.len() > 1 {
                        let parts: Vec<_> = group.chunks(group.len().div_ceil(parts)).collect();
                        for at in 0..parts.len() {
                            let [u, v] = [at, (at + 1) % parts.len()]
                                .map(|part| *rng.choice(parts[part]).unwrap());
                            graph.add(u, v, 1);
                        }
                        tasks.extend(parts.into_iter().map(<[usize]>::to_vec));
                    }
                }
                if rng.u8(0..6) == 0 {
                    seed = rng.fork();
                }
            }
        }
    }
    graph
}
