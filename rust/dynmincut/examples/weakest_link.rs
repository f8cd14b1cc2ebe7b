//! From a file to its minimum cut and its strongest part, and from a stream to a timeline.
//!
//! `cargo run --example weakest_link [GRAPH]`

use std::error::Error;
use std::{env, fs};

use dynmincut::{Graph, Stream, Tracking, Window, io};

const ROADS: &str = "from,to,weight\nA,B,2.5\nB,C,2\nC,A,1.5\nC,D,0.1\nA,E,0.2\nD,E,3\n";
const CALLS: &str = "from,to,time\nA,B,0\nB,C,20\nC,A,40\nA,B,90\n";

fn main() -> Result<(), Box<dyn Error>> {
    let file = env::args_os().nth(1).map_or(Ok(ROADS.into()), fs::read)?;
    let (mut graph, report) = Graph::read(file.as_slice(), &io::Options::default())?;
    report.warnings.iter().for_each(|warning| eprintln!("warning: {warning}"));

    let cut = graph.min_cut()?;
    println!("A cut of {} separates {:?}.", cut.value.to_f64(), cut.side);
    let hierarchy = graph.hierarchy()?;
    if let Some(&k) = hierarchy.levels().last() {
        println!("Up to {}, {:?} holds together.", k.to_f64(), hierarchy.subgraphs(k)?[0]);
    }

    let (stream, _) = Stream::read(CALLS.as_bytes(), &io::Options::default())?;
    let mut tracking = Tracking::default();
    tracking.window = Some(Window::Whole(60));
    println!("Over the last minute of calls: {:?}", stream.track(None, tracking)?.values);
    Ok(())
}
