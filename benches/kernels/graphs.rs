//! The graphs that the kernels are timed on, all from fixed seeds.

use std::num::NonZeroUsize;

use dynmincut_core::kernels::Bench;
use dynmincut_core::{Options, Vertex, Weight};
use fastrand::Rng;

pub(crate) struct Sample {
    pub(crate) name: &'static str,
    pub(crate) vertex_count: usize,
    pub(crate) ends: Vec<[Vertex; 2]>,
    weights: Vec<Weight>,
}

impl Sample {
    fn new(name: &'static str, edges: impl IntoIterator<Item = [usize; 2]>) -> Self {
        let ends: Vec<_> =
            edges.into_iter().filter(|[u, v]| u != v).map(|ends| ends.map(Vertex::new)).collect();
        let vertex_count = ends.iter().flatten().max().map_or(0, |v| v.index() + 1);
        Self { name, vertex_count, weights: vec![1; ends.len()], ends }
    }

    pub(crate) fn weighted(self, name: &'static str) -> Self {
        let mut rng = Rng::with_seed(2);
        Self { name, weights: self.ends.iter().map(|_| rng.u64(1..=100)).collect(), ..self }
    }

    pub(crate) fn build(&self) -> Bench {
        let mut options = Options::default();
        options.threads = Some(NonZeroUsize::MIN);
        Bench::new(self.vertex_count, &self.ends, &self.weights, options)
            .expect("within the limits")
    }

    pub(crate) fn random_edges(&self) -> impl FnMut() -> [Vertex; 2] {
        let mut rng = Rng::with_seed(3);
        move || self.ends[rng.usize(..self.ends.len())]
    }

    pub(crate) fn random_pairs(&self) -> impl FnMut() -> [Vertex; 2] {
        let (mut rng, n) = (Rng::with_seed(4), self.vertex_count);
        move || {
            let u = rng.usize(..n);
            [u, (u + rng.usize(1..n)) % n].map(Vertex::new)
        }
    }
}

/// Preferential attachment, ten edges a vertex.
pub(crate) fn power_law(vertex_count: usize) -> Sample {
    let mut rng = Rng::with_seed(1);
    let mut edges = vec![[0, 1]];
    for v in 2..vertex_count {
        let earlier = edges.len();
        for _ in 0..10 {
            edges.push([v, edges[rng.usize(..earlier)][rng.usize(..2)]]);
        }
    }
    Sample::new("power law", edges)
}

pub(crate) fn torus(width: usize) -> Sample {
    let right = |v: usize| v - v % width + (v + 1) % width;
    let cells = 0..width * width;
    Sample::new("torus", cells.flat_map(|v| [[v, right(v)], [v, (v + width) % (width * width)]]))
}

pub(crate) fn ring_of_cliques(count: usize) -> Sample {
    let links = [[0, 1], [0, 2], [0, 3], [1, 2], [1, 3], [2, 3], [3, 4]];
    let edges = (0..count)
        .flat_map(|clique| links.map(|ends| ends.map(|v| (4 * clique + v) % (4 * count))));
    Sample::new("ring of cliques", edges)
}

pub(crate) fn star(leaves: usize) -> Sample {
    Sample::new("star", (1..=leaves).map(|leaf| [0, leaf]))
}

pub(crate) fn random_tree(vertex_count: usize) -> Sample {
    let mut rng = Rng::with_seed(5);
    Sample::new("tree", (1..vertex_count).map(|v| [v, rng.usize(..v)]))
}
