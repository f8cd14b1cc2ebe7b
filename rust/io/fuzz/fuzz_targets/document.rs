//! Any bytes, read as a document, give a sound graph or a one-line error. The first byte picks the
//! format and the options.
#![no_main]

use dynmincut_io::Options;
use dynmincut_io::bindings::{Document, Goal, MoreOptions, NetworkFile, Source, read_graph_from};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, text @ ..] = data else { return };
    let kind = [Document::GraphMl, Document::Gexf, Document::Gml, Document::Pajek]
        [usize::from(choice & 3)];
    // Pajek's count of vertices may rightly take gigabytes, which the fuzzer counts as a crash.
    let is_large = |word: &[u8]| {
        str::from_utf8(word).is_ok_and(|it| it.parse().is_ok_and(|count: f64| count > 1e5))
    };
    if kind == Document::Pajek && text.split(u8::is_ascii_whitespace).any(is_large) {
        return;
    }
    let mut more = MoreOptions::default();
    more.document = Some(kind);
    more.names = (choice & 4 != 0).then(|| "label".into());
    more.skip_incomplete = choice & 8 != 0;
    more.goal = [Goal::Graph, Goal::Network, Goal::UndirectedNetwork][usize::from(choice >> 4) % 3];
    match read_graph_from(Source::Bytes(Box::new(text)), &Options::default(), &more) {
        Ok(graph) => {
            assert!(
                graph.ends.as_flattened().iter().all(|&end| (end as usize) < graph.labels.count())
            );
            for (weights, row) in graph.weights.iter().cycle().zip(0..graph.ends.len()) {
                let is_infinite = weights.get(row) == NetworkFile::INFINITE.into();
                let weight = if is_infinite { f64::INFINITY } else { weights.get(row).to_f64() };
                assert!(more.goal.admits(weight));
            }
        }
        Err(error) => assert!(!error.to_string().contains(['\n', '\r'])),
    }
});
