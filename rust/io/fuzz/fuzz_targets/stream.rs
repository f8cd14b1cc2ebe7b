//! Any bytes give a sound stream or a one-line error, and reading them live gives the same rows.
#![no_main]

use dynmincut_io::{Error, LiveStream, Numbers, Options, Times, read_stream};

fn length(numbers: &Numbers) -> usize {
    match numbers {
        Numbers::Integers(values) => values.len(),
        Numbers::Floats(values) => {
            assert!(values.iter().all(|value| value.is_finite()));
            values.len()
        }
    }
}

fn count_live(text: &[u8], options: &Options<'_>) -> Result<usize, Error> {
    let mut stream = LiveStream::open(text, options)?;
    let mut rows = 0;
    while let Some(update) = stream.next_update(|| Ok::<(), Error>(()))? {
        assert!(update.time.is_none_or(|time| !time.to_string().is_empty()));
        rows += 1;
    }
    Ok(rows)
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, text @ ..] = data else { return };
    let lists = ["time,u,v", "u,v,_,weight", "op,u,v"];
    let options = Options {
        columns: lists.get(usize::from(choice & 7)).map(|list| list.parse().unwrap()),
        decimal: (choice & 0x18 == 0).then(|| ",".parse().unwrap()),
        encoding: (choice & 0xe0 == 0).then(|| "gbk".parse().unwrap()),
        ..Options::default()
    };
    let live = count_live(text, &options);
    match read_stream(text, &options) {
        Ok(stream) => {
            let (count, rows) = (stream.labels.count(), stream.ends.len());
            assert!(stream.ends.as_flattened().iter().all(|&end| (end as usize) < count));
            assert_eq!(stream.weights.as_ref().map_or(rows, length), rows);
            match &stream.times {
                Times::Numbers(times) => assert_eq!(length(times), rows),
                Times::Dates { ticks, .. } => assert_eq!(ticks.len(), rows),
            }
            // A live stream may be refused for its order. It also has to decide on its header
            // before it can see a last line that lacks its end.
            if let (Ok(live_rows), Some(b'\n')) = (live, text.last()) {
                assert_eq!(live_rows, rows);
            }
        }
        Err(error) => assert!(!error.to_string().contains(['\n', '\r'])),
    }
});
