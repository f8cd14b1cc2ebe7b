//! Any bytes give a sound graph or a one-line error. The first byte picks the options.
#![no_main]

use dynmincut_io::bindings::{Goal, MoreOptions, Source, read_network_from};
use dynmincut_io::{Duplicates, Format, Numbers, Options, read_graph};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, text @ ..] = data else { return };
    let pick = |shift: u8| usize::from(choice >> shift & 3);
    let formats = [Format::Metis, Format::MatrixMarket, Format::Dimacs, Format::EdgeList];
    let rules = [Duplicates::Sum, Duplicates::Max, Duplicates::First];
    let options = Options {
        name: ["a.txt", "a.graph", "a.mtx", "a.csv"][pick(0)],
        format: match pick(2) {
            1 => Some(formats[pick(0)]),
            2 => Some([Format::AdjacencyList, Format::Matrix][pick(0) % 2]),
            _ => None,
        },
        columns: ["u,v", "_,v,u,weight", "weight=w"].get(pick(4)).map(|list| list.parse().unwrap()),
        duplicates: rules.get(pick(6)).copied(),
        ..Options::default()
    };
    // Ten digits in a header may rightly take gigabytes, which the fuzzer counts as a crash.
    let is_large = |number: &[u8]| number.len() > 6 && number.len() < 12;
    let mut numbers = text.split(|c| !c.is_ascii_digit());
    let has_exponent =
        text.windows(2).any(|pair| b"0123456789.".contains(&pair[0]) && b"eE".contains(&pair[1]));
    let options = match numbers.any(is_large) || has_exponent {
        true => Options { format: Some(Format::EdgeList), ..options },
        false => options,
    };

    let mut more = MoreOptions::default();
    more.goal = Goal::Network;
    if pick(2) == 3
        && let Ok(file) = read_network_from(Source::Bytes(Box::new(text)), &options, &more)
    {
        let mut vertices = file.terminals.iter().flatten().chain(file.graph.ends.as_flattened());
        assert!(vertices.all(|&vertex| (vertex as usize) < file.graph.labels.count()));
    }
    match read_graph(text, &options) {
        Ok(graph) => {
            let count = graph.labels.count();
            assert!(graph.ends.as_flattened().iter().all(|&end| (end as usize) < count));
            let weights: Vec<f64> = match graph.weights {
                None => vec![1.0; graph.ends.len()],
                Some(Numbers::Integers(weights)) => weights.iter().map(|&w| w as f64).collect(),
                Some(Numbers::Floats(weights)) => weights,
            };
            assert_eq!(weights.len(), graph.ends.len());
            assert!(weights.iter().all(|weight| weight.is_finite() && *weight >= 0.0));
            let edges = graph.ends.iter().zip(weights).filter(|([u, v], w)| u != v && *w > 0.0);
            assert!(edges.count() <= graph.rows);
        }
        Err(error) => assert!(!error.to_string().contains(['\n', '\r'])),
    }
});
