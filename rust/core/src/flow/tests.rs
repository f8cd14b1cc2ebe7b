use fastrand::Rng;
use proptest::prelude::*;

use super::*;
use crate::testing::{Reference, one_thread, random_graph, seeded};

fn demand(source: usize, sink: usize, amount: Weight) -> Demand {
    Demand { source: Vertex::new(source), sink: Vertex::new(sink), amount, work_limit: usize::MAX }
}

/// A preflow: within the capacities, and no vertex but the source sends more than it gets.
fn check_preflow(flows: &Flows, reference: &Reference, demand: Demand) {
    let mut excess = vec![0_i128; reference.vertices.len()];
    for (&(u, v), &weight) in &reference.edges {
        let [forward, back] = [(u, v), (v, u)].map(|(from, to)| {
            i128::from(flows.residual.capacity(Vertex::new(from), Vertex::new(to), weight))
        });
        assert_eq!(forward + back, 2 * i128::from(weight));
        excess[u] -= (back - forward) / 2;
        excess[v] += (back - forward) / 2;
    }
    // The path that meets the demand is not written down.
    let arrived = flows.residual.arrived;
    assert!(excess[demand.sink] == i128::from(arrived) || arrived == demand.amount);
    excess.remove(demand.source.index());
    assert!(excess.iter().all(|&excess| excess >= 0));
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn flows_match_the_reference(seed: u64, n in 2..40_usize) {
        let mut rng = Rng::with_seed(seed);
        let reference = random_graph(&mut rng, n);
        let graph = reference.graph();
        // One workspace for all, so that its stamps wrap around.
        let mut flows = Flows::default();
        for _ in 0..12 {
            let source = rng.usize(0..n);
            let sink = (source + rng.usize(1..n)) % n;
            let connectivity = reference.connectivity(source, sink);
            let demand = demand(source, sink, (connectivity + rng.u64(0..3)).max(2) - 1);
            let phases = *rng.choice(&[0, 0, 1, usize::MAX]).unwrap();
            let depth = *rng.choice(&[0, 1, 2, u32::MAX]).unwrap();
            match flows.run_with_phases(&graph, demand, phases, depth, &mut one_thread().meter()).unwrap() {
                Outcome::Met => assert!(demand.amount <= connectivity),
                Outcome::Cut { value, side } => {
                    assert!(value == connectivity && value < demand.amount);
                    assert_ne!(side.contains(&demand.source), side.contains(&demand.sink));
                    assert_eq!(reference.cut_weight(&reference.side(&side)), value);
                }
                Outcome::Unfinished => panic!("there was no limit"),
            }
            check_preflow(&flows, &reference, demand);

            // The edges used carry the flow alone, which the certificate relies on.
            let mut used = reference.clone();
            used.edges.retain(|&(u, v), _| {
                let is_used = |from, to| graph.heads(graph.arcs(Vertex::new(from)))
                    .any(|(arc, head)| head.index() == to && flows.used_arcs().contains(&arc));
                is_used(u, v) || is_used(v, u)
            });
            assert!(used.connectivity(source, sink) >= connectivity.min(demand.amount));
        }
    }

    #[test]
    fn separation_leaves_one_class_of_the_cuts(seed: u64, n in 2..11_usize) {
        let mut rng = Rng::with_seed(seed);
        let reference = random_graph(&mut rng, n);
        prop_assume!(reference.value() > 0);
        let (graph, mut flows) = (reference.graph(), Flows::default());
        for sink in 1..n {
            let value = reference.connectivity(0, sink);
            let outcome = flows.separate(&graph, demand(0, sink, value + 1), &mut one_thread().meter());
            let Ok(Outcome::Cut { side: region, .. }) = outcome else { panic!("{outcome:?}") };
            let cuts: Vec<_> = reference.cuts().filter(|(weight, side)| *weight == value && side.contains(&sink)).collect();
            let is_outside = |v: usize| !region.contains(&Vertex::new(v));
            let pivot = (0..n).find(|&v| is_outside(v)).unwrap();
            for v in 0..n {
                assert_eq!(is_outside(v), cuts.iter().all(|(_, side)| side.contains(&v) == side.contains(&pivot)));
            }
        }
    }
}

#[test]
fn a_local_flow_does_local_work() {
    let work_on_torus = |width: usize, phases: usize| {
        let at = |x: usize, y: usize| Vertex::new(x % width * width + y % width);
        let cells = (0..width).flat_map(|x| (0..width).map(move |y| (x, y)));
        let ends: Vec<_> =
            cells.flat_map(|(x, y)| [[at(x, y), at(x + 1, y)], [at(x, y), at(x, y + 1)]]).collect();
        let graph = Graph::from_edges(width * width, &ends, None, one_thread()).unwrap();
        let mut meter = one_thread().meter();
        let demand = demand(at(30, 30).index(), at(30, 31).index(), 4);
        let outcome = Flows::default().run_with_phases(&graph, demand, phases, 1, &mut meter);
        assert!(matches!(outcome, Ok(Outcome::Met)));
        meter.work()
    };
    for phases in [0, usize::MAX] {
        assert_eq!(work_on_torus(100, phases), work_on_torus(300, phases));
    }
}

#[test]
fn the_heaviest_edge_does_not_overflow() {
    let ends = [[0, 1].map(Vertex::new)];
    let graph =
        Graph::from_edges(2, &ends, Some(&[crate::MAX_TOTAL_WEIGHT]), one_thread()).unwrap();
    for (source, phases) in [(0, 0), (1, 0), (0, 9), (1, 9)] {
        let demand = demand(source, 1 - source, crate::MAX_TOTAL_WEIGHT + 1);
        let outcome =
            Flows::default().run_with_phases(&graph, demand, phases, 1, &mut one_thread().meter());
        assert!(matches!(outcome, Ok(Outcome::Cut { value: crate::MAX_TOTAL_WEIGHT, .. })));
    }
}
