//! What can only be tested from Rust: how the bytes arrive. The formats are tested from Python.

use std::cell::Cell;
use std::io::{self, Read};

use dynmincut_io::{Error, Label, Labels, LiveStream, Numbers, Options, read_graph, read_stream};

/// Hands out a few bytes at a time, and counts them.
struct Trickle<'a> {
    bytes: &'a [u8],
    step: usize,
    taken: &'a Cell<usize>,
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let length = buffer.len().min(self.step);
        let count = self.bytes.read(&mut buffer[..length])?;
        self.taken.set(self.taken.get() + count);
        Ok(count)
    }
}

fn ring(vertices: u32, line_end: &str) -> String {
    (0..vertices).map(|u| format!("{u} {}{line_end}", (u + 1) % vertices)).collect()
}

#[test]
fn reads_of_any_size_give_the_same_rows_and_lines() {
    let expected: Vec<[u32; 2]> = (0..9000).map(|u| [u, (u + 1) % 9000]).collect();
    for line_end in ["\n", "\r\n", "\r"] {
        let good = ring(9000, line_end);
        let bad = format!("{good}7{line_end}");
        for step in [1, 2, 7, 4096, usize::MAX] {
            let read = |text: &str| {
                let (bytes, taken) = (text.as_bytes(), &Cell::new(0));
                read_stream(Trickle { bytes, step, taken }, &Options::default())
            };
            assert_eq!(read(&good).unwrap().ends, expected);
            assert!(matches!(read(&bad), Err(Error::Format { line: 9001, .. })));
        }
    }
}

#[test]
fn integers_of_every_length_are_exact() {
    let powers = (0..19).map(|exponent| 10i64.pow(exponent));
    let values = powers.flat_map(|power| [power - 1, power, 1_234_567_890_987_654_321 / power]);
    let values: Vec<i64> = values.chain([i64::MAX]).collect();
    let options = Options { columns: Some("u,v,weight".parse().unwrap()), ..Options::default() };
    for separator in [" ", ",", "\t", " \t "] {
        let rows: Vec<_> =
            values.iter().map(|value| format!("1{separator}2{separator}{value}")).collect();
        let stream = read_stream(rows.join("\n").as_bytes(), &options).unwrap();
        assert_eq!(stream.weights, Some(Numbers::Integers(values.clone())));
    }
}

#[test]
fn a_label_stays_one_vertex_when_the_table_grows_over_it() {
    let far = 1_200_000;
    let text = format!("{far} 0\n{}{} {far}\n", ring(50_000, "\n"), far + 1);
    let graph = read_graph(text.as_bytes(), &Options::default()).unwrap();
    let Labels::Integers(labels) = graph.labels else { panic!("the labels are integers") };
    assert_eq!(labels.len(), 50_002);
}

#[test]
fn a_live_stream_reads_no_further_than_its_row() {
    let text = "source,target,time\r\na,b,1\r\nb,c,2\r\n";
    let (bytes, taken) = (text.as_bytes(), &Cell::new(0));
    let options = Options::default();
    let mut stream = LiveStream::open(Trickle { bytes, step: 1, taken }, &options).unwrap();
    for (ends, last) in [(["a", "b"], '1'), (["b", "c"], '2')] {
        let update = stream.next_update(|| Ok::<(), Error>(())).unwrap().unwrap();
        assert_eq!(update.ends, ends.map(Label::Text));
        assert_eq!(taken.get(), text.find(last).unwrap() + 2);
    }
}

#[test]
fn every_poll_can_interrupt() {
    let text = ring(40_000, "\n");
    let (polls, stop_at) = (Cell::new(0), Cell::new(usize::MAX));
    let interrupt = || polls.replace(polls.get() + 1) == stop_at.get();
    let options = Options { interrupt: Some(&interrupt), ..Options::default() };
    read_graph(text.as_bytes(), &options).unwrap();
    assert!(polls.get() > text.len() >> 16);
    for poll in 0..polls.get() {
        polls.set(0);
        stop_at.set(poll);
        assert!(matches!(read_graph(text.as_bytes(), &options), Err(Error::Interrupted)));
    }
}

#[test]
fn an_endless_line_is_refused() {
    let options = Options::default();
    for start in [String::new(), ring(20_000, "\n"), "2 1\n2\n".into()] {
        let error = read_graph(start.as_bytes().chain(io::repeat(b'1')), &options).unwrap_err();
        assert!(error.to_string().contains("long"), "{error}");
    }
}

/// Found by fuzzing. Here, unlike in the extension, arithmetic that overflows panics.
#[test]
fn the_smallest_graphs_and_the_largest_labels_are_read() {
    for text in ["ann bob\n".into(), format!("{} 2\n", i64::MAX)] {
        let graph = read_graph(text.as_bytes(), &Options::default());
        assert_eq!(graph.unwrap().ends, [[0, 1]], "{text}");
    }
}

/// Found by fuzzing.
#[test]
fn a_live_stream_sees_the_row_that_arrives_with_a_short_header() {
    let mut stream = LiveStream::open(&b"a b\nann 2\n"[..], &Options::default()).unwrap();
    let update = stream.next_update(|| Ok::<(), Error>(())).unwrap().unwrap();
    assert_eq!(update.ends, [Label::Text("ann"), Label::Integer(2)]);
}
