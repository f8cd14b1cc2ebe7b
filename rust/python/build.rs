//! Takes the docstrings out of the type stub, where editors find them, so that `help()` shows the
//! same words. Each goes to a file named like `DynamicMinCut.insert_edge`, for `docstring!`.

use std::path::Path;
use std::{env, fs, io};

const STUB: &str = "../../python/dynmincut/_core.pyi";

/// The name that a line defines with that keyword.
fn defined<'a>(line: &'a str, keyword: &str) -> Option<&'a str> {
    line.strip_prefix(keyword)?.split(['(', ':']).next()
}

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed={STUB}");
    let (stub, out) = (fs::read_to_string(STUB)?, env::var("OUT_DIR").expect("cargo sets it"));
    let (mut class, mut name) = ("", String::new());
    // Code and docstrings take turns.
    let mut parts = stub.split("\"\"\"");
    while let (Some(code), Some(docstring)) = (parts.next(), parts.next()) {
        for line in code.lines() {
            if let Some(defined) = defined(line, "class ") {
                (class, name) = (defined, defined.to_owned());
            } else if let Some(method) = defined(line, "    def ") {
                name = format!("{class}.{method}");
            }
        }
        // The closing quotes stand on a line of their own, which shows the indentation.
        let (text, indent) = docstring.rsplit_once('\n').unwrap_or((docstring, ""));
        let lines = text.lines().map(|line| line.strip_prefix(indent).unwrap_or(line));
        fs::write(Path::new(&out).join(&name), lines.collect::<Vec<_>>().join("\n"))?;
    }
    Ok(())
}
