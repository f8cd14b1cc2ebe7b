//! A call that is refused memory, or interrupted, at any point leaves the graph as it was.

use std::cell::Cell;

use dynmincut::{Graph, Options, Result, SubgraphWatch};
use fastrand::Rng;

thread_local!(static PATIENCE: Cell<usize> = const { Cell::new(usize::MAX) });

/// Once it has run out it stays so, which an undo has to get past.
fn has_patience() -> bool {
    PATIENCE.replace(PATIENCE.get().saturating_sub(1)) > 0
}

/// Makes the same call on any graph for the same seed, and describes its answer.
fn call(graph: &mut Graph<u8>, watch: &mut SubgraphWatch, seed: u64) -> Result<String> {
    let mut rng = Rng::with_seed(seed);
    let weights = [1.0, 2.0, 0.5, 1.0 / 3.0, 1e20, 1e-20];
    let mut rows =
        [(); 4].map(|()| (rng.u8(..8), rng.u8(..8), weights[rng.usize(..weights.len())]));
    let (u, v, weight) = rows[0];
    rows[3] = (u, v, -weight);
    Ok(match rng.u8(..8) {
        0 => format!("{:?}", graph.insert_edge(u, v, 1_i64 << 61)?),
        1 | 2 => format!("{:?}", graph.set_weight(u, v, weight)?),
        3 => format!("{:?}", graph.remove_vertex(&u)?),
        4 => format!("{:?}", graph.apply(rows).map(drop)?),
        5 => format!("{:.6e}", graph.min_cut_value()?.to_f64()),
        6 => format!("{:?}", graph.hierarchy()?.subgraphs(1.2)?.len()),
        _ => format!("{:?}", watch.look(graph)?.largest_size()),
    })
}

fn state(graph: &Graph<u8>) -> (Vec<u8>, Vec<String>) {
    let edges = graph.edges().map(|(u, v, weight)| format!("{} {} {weight:?}", u.min(v), u.max(v)));
    let (mut vertices, mut edges) =
        (Vec::from_iter(graph.vertices().copied()), Vec::from_iter(edges));
    vertices.sort_unstable();
    edges.sort_unstable();
    (vertices, edges)
}

#[test]
fn a_graph_that_is_often_refused_keeps_up_with_one_that_never_is() {
    let mut options = Options::default();
    options.has_memory = Some(|_| has_patience());
    options.interrupt = Some(|| !has_patience());
    let mut refusals = 0;
    for episode in 0..40 {
        let [mut graph, mut twin] = [options, Options::default()].map(Graph::new);
        let [mut watch, mut twin_watch] = [1.2; 2].map(|k| SubgraphWatch::new(k).unwrap());
        for seed in 1000 * episode..1000 * episode + 40 {
            let before = state(&graph);
            let expected = call(&mut twin, &mut twin_watch, seed).map_err(|why| why.to_string());
            for patience in (0..).map(|step| step * step) {
                PATIENCE.set(patience);
                let answer = call(&mut graph, &mut watch, seed).map_err(|why| why.to_string());
                if answer == expected {
                    break;
                }
                assert!(answer.is_err() && PATIENCE.get() == 0, "{seed}: {answer:?} {expected:?}");
                assert_eq!(state(&graph), before, "{seed}");
                refusals += 1;
            }
            assert_eq!(state(&graph), state(&twin), "{seed}");
        }
    }
    assert!(refusals > 1000, "{refusals}");
}
