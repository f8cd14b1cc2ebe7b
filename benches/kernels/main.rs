//! `cargo bench`: the store, flows, cactus paths and both solvers, each on its own.

mod graphs;

use std::time::Duration;

use criterion::{BatchSize, BenchmarkId, Criterion};
use dynmincut_core::Weight;
use dynmincut_core::kernels::FlowMethod;
use graphs::{power_law, random_tree, ring_of_cliques, star, torus};

const FLOW_METHODS: [(&str, FlowMethod); 6] = [
    ("tuned", FlowMethod::Tuned),
    ("path search", FlowMethod::PathSearch),
    ("push-relabel depth 0", FlowMethod::PushRelabel(0)),
    ("push-relabel depth 1", FlowMethod::PushRelabel(1)),
    ("push-relabel depth 2", FlowMethod::PushRelabel(2)),
    ("push-relabel unbounded", FlowMethod::PushRelabel(u32::MAX)),
];

fn store(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("store");
    for sample in [power_law(20_000), star(1_000_000)] {
        group.bench_function(BenchmarkId::new("build", sample.name), |bencher| {
            bencher.iter(|| sample.build())
        });
        let (mut graph, mut next_edge) = (sample.build(), sample.random_edges());
        group.bench_function(BenchmarkId::new("delete and insert", sample.name), |bencher| {
            bencher.iter(|| {
                let [u, v] = next_edge();
                let weight = graph.delete(u, v).expect("the edge is there");
                graph.insert(u, v, weight);
            });
        });
    }
}

/// As in section 4.2 of the paper: a random edge is deleted, and λ units go round it.
fn deletion_flows(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("flow after a deletion");
    for sample in [power_law(20_000), torus(200), power_law(20_000).weighted("weighted power law")]
    {
        let mut graph = sample.build();
        let value = graph.one_cut().expect("not interrupted");
        for (name, method) in FLOW_METHODS {
            let mut next_edge = sample.random_edges();
            group.bench_function(BenchmarkId::new(sample.name, name), |bencher| {
                bencher.iter(|| {
                    let [u, v] = next_edge();
                    let weight = graph.delete(u, v).expect("the edge is there");
                    let arrived = graph.flow(u, v, value, method);
                    graph.insert(u, v, weight);
                    arrived
                });
            });
        }
    }
}

/// Many long paths, where push-relabel wins.
fn distant_flows(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("maximum flow across");
    let sample = torus(100).weighted("weighted torus");
    let mut graph = sample.build();
    for (name, method) in FLOW_METHODS {
        let mut next_pair = sample.random_pairs();
        group.bench_function(BenchmarkId::new(sample.name, name), |bencher| {
            bencher.iter(|| {
                let [u, v] = next_pair();
                graph.flow(u, v, Weight::MAX / 2, method)
            });
        });
    }
}

fn cactus_paths(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("1000 cactus paths");
    for sample in [ring_of_cliques(20_000), random_tree(80_000)] {
        let graph = sample.build();
        let cactus =
            graph.one_cut().and_then(|value| graph.all_cuts(value)).expect("not interrupted");
        let mut next_pair = sample.random_pairs();
        let pairs: Vec<_> = (0..1000).map(|_| next_pair()).collect();
        group.bench_function(sample.name, |bencher| {
            bencher.iter_batched_ref(
                || cactus.clone(),
                |cactus| pairs.iter().filter(|&&[u, v]| cactus.contract(u, v)).count(),
                BatchSize::LargeInput,
            );
        });
    }
}

fn solvers(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("solve");
    for sample in [power_law(20_000), torus(200), ring_of_cliques(20_000)] {
        let graph = sample.build();
        let value = graph.one_cut().expect("not interrupted");
        group.bench_function(BenchmarkId::new("one cut", sample.name), |bencher| {
            bencher.iter(|| graph.one_cut())
        });
        group.bench_function(BenchmarkId::new("all cuts", sample.name), |bencher| {
            bencher.iter(|| graph.all_cuts(value))
        });
    }
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    for kernel in [store, deletion_flows, distant_flows, cactus_paths, solvers] {
        kernel(&mut criterion);
    }
    criterion.final_summary();
}
