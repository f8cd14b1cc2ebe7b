//! What files say about themselves: magic numbers, banners and the comments of KONECT.

use crate::error::{Error, Result};
use crate::gate::Direction;
use crate::text::{Head, parse_count, words};

/// A kind of file that is no table in plain text.
#[derive(Clone, Copy, Debug)]
pub struct Foreign {
    /// Its short name, such as `zip` or `graphml`.
    pub name: &'static str,
    /// Completes the sentence "the file is ...".
    pub description: &'static str,
}

#[rustfmt::skip]
const MAGIC_NUMBERS: [(&[u8], &str, &str); 10] = [
    (b"\x1f\x8b", "gzip", "packed twice; unpack it first"),
    (b"\xfd7zX", "xz", "packed with xz; unpack it first"),
    (b"PK\x03\x04", "zip", "a zip archive or a workbook; unpack it, or save it as CSV"),
    (b"PAR1\x15", "parquet", "a Parquet table; save it as CSV"),
    (b"\x28\xb5\x2f\xfd", "zstd", "packed with zstd; unpack it first"),
    (b"7z\xbc\xaf", "7z", "a 7z archive; unpack it first"),
    (b"Rar!\x1a", "rar", "a RAR archive; unpack it first"),
    (b"\xd0\xcf\x11\xe0", "xls", "an old Excel workbook; save it as xlsx or CSV"),
    (b"\xff\xfe\0\0", "utf-32", "in UTF-32; save it as UTF-8"),
    (b"\0\0\xfe\xff", "utf-32", "in UTF-32; save it as UTF-8"),
];

const DOT: &str = "in Graphviz's format; with networkx and pydot installed, it is read by \
    DynamicMinCut(networkx.nx_pydot.read_dot(path).to_undirected(), weights=1), without its weights";

impl Foreign {
    pub(crate) fn refusal(self) -> Error {
        Error::at(1, format!("the file is {}", self.description))
    }

    /// Refuses a binary file, whatever the options say of it.
    pub(crate) fn refuse_binary(start: &[u8]) -> Result<()> {
        Self::binary(start).map_or(Ok(()), |foreign| Err(foreign.refusal()))
    }

    /// Tells binary formats by the first bytes, of which a tar archive needs 262.
    fn binary(start: &[u8]) -> Option<Self> {
        let (name, description) = match start {
            [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] => {
                ("bzip2", "packed with bzip2; unpack it first")
            }
            _ if matches!(start.get(257..263), Some(b"ustar\0" | b"ustar ")) => {
                ("tar", "a tar archive; unpack it first")
            }
            _ => MAGIC_NUMBERS
                .iter()
                .find(|row| start.starts_with(row.0))
                .map(|row| (row.1, row.2))?,
        };
        Some(Self { name, description })
    }

    /// Tells a file by its start, which should be a few thousand bytes unless the file is shorter.
    pub fn of(start: &[u8]) -> Option<Self> {
        let text = start.strip_prefix("\u{feff}".as_bytes()).unwrap_or(start);
        let mut lines = Head { text, first_line: 1, is_whole_file: false }.content();
        /// Every mark fits in this many bytes of its line.
        const MARK_BYTES: usize = 200;
        /// Pajek passes over a title.
        const TITLE_LINES: usize = 8;
        let first = lines.next().unwrap_or_default();
        let first = first[..first.len().min(MARK_BYTES)].to_ascii_lowercase();
        let starts = |marks: &[&str]| marks.iter().any(|mark| first.starts_with(mark.as_bytes()));
        let has = |tag: &str| memchr::memmem::find(text, tag.as_bytes()).is_some();
        // A root may have the prefix of its namespace.
        let has_root = |name: &str| {
            has(&format!("<{name}")) || has(&format!(":{name} ")) || has(&format!(":{name}\n"))
        };
        let is_xml =
            starts(&["<?xml", "<graphml", "<gexf", "<!--", "<!doctype graphml", "<!doctype gexf"])
                || (starts(&["<"]) && !starts(&["<!", "<html"]) && has("xmlns:"));
        // Other keys may come before GML's graph.
        let opens_gml = || {
            let mut words = words(text)
                .take(MARK_BYTES)
                .skip_while(|word| !matches!(*word, b"graph" | b"graph["));
            let is_list = words.next() == Some(b"graph[") || words.next() == Some(b"[");
            is_list && has("node")
        };
        let (name, description) = if let Some(binary) = Self::binary(start) {
            return Some(binary);
        } else if is_xml && has_root("gexf") {
            ("gexf", "GEXF, an XML format for whole graphs")
        } else if is_xml && has_root("graphml") {
            ("graphml", "GraphML, an XML format for whole graphs")
        } else if starts(&["<!doctype", "<html"]) {
            ("html", "a web page; perhaps the download failed")
        } else if is_xml {
            ("xml", "XML, but neither GraphML nor GEXF")
        } else if starts(&["version https://git-lfs"]) {
            ("lfs", "a Git LFS pointer; fetch the file that it stands for")
        } else if starts(&["*vertices", "*network"]) || lines.take(TITLE_LINES).any(counts_vertices)
        {
            ("pajek", "in Pajek's format for whole graphs")
        } else if starts(&["graph [", "graph[", "graph\t[", "creator \"", "creator\t\""])
            || first == b"graph"
            || opens_gml()
        {
            ("gml", "GML, a format for whole graphs")
        } else if starts(&["graph ", "digraph", "strict "]) && first.contains(&b'{') {
            ("dot", DOT)
        } else if starts(&["{\"", "[[", "[{", "[("]) || first == b"{" || first == b"[" {
            ("json", "JSON or the like; load it in Python and pass the edges")
        } else {
            return None;
        };
        Some(Self { name, description })
    }
}

fn counts_vertices(line: &[u8]) -> bool {
    let mut words = words(line);
    words.next().is_some_and(|word| word.eq_ignore_ascii_case(b"*vertices"))
        && words.next().and_then(parse_count).is_some()
}

/// The first line of Matrix Market. Network Repository has one percent sign, the standard two.
pub(crate) fn is_banner(line: &[u8]) -> bool {
    let line = line.trim_ascii_start();
    let signs = line.iter().take_while(|&&c| c == b'%').count();
    let mut words = words(&line[signs..]);
    let mut next_is =
        |word: &[u8]| words.next().is_some_and(|next| next.eq_ignore_ascii_case(word));
    signs > 0 && next_is(b"MatrixMarket") && (signs > 1 || next_is(b"matrix"))
}

pub(crate) fn is_dimacs_comment(line: &[u8]) -> bool {
    matches!(line.trim_ascii_start(), [b'c' | b'C', ..])
}

/// Also true for a damaged line of a known kind, which must not pass for a row of an edge list.
pub(crate) fn is_problem_line(line: &[u8]) -> bool {
    match words(line).take(5).collect::<Vec<_>>()[..] {
        [b"p" | b"P", kind, ref counts @ ..] if !counts.is_empty() => {
            let is_other_kind = matches!(kind, b"min" | b"asn" | b"cnf" | b"aux");
            is_graph_problem(kind) || (is_other_kind && counts.len() > 1)
        }
        _ => false,
    }
}

pub(crate) fn is_graph_problem(kind: &[u8]) -> bool {
    /// Besides those of DIMACS, the kinds of the PACE challenges, whose edges have no letter.
    const KINDS: [&str; 12] =
        ["edge", "edges", "col", "clq", "sp", "max", "cut", "mat", "tw", "td", "tdp", "ds"];
    KINDS.iter().any(|known| kind.eq_ignore_ascii_case(known.as_bytes()))
}

/// The counts on a header line; `None` if there are more than `most` words, or others.
pub(crate) fn header_counts<'a>(
    words: impl Iterator<Item = &'a [u8]>,
    most: usize,
) -> Option<Vec<u64>> {
    let counts: Option<Vec<u64>> = words.take(most + 1).map(parse_count).collect();
    counts.filter(|counts| counts.len() <= most)
}

/// `n m [fmt [ncon]]`
pub(crate) struct MetisHeader {
    pub(crate) vertices: u64,
    pub(crate) edges: u64,
    /// How many numbers on each line describe the vertex itself: its size and weights.
    pub(crate) leading: usize,
    /// How many numbers each neighbour takes: 2 with edge weights.
    pub(crate) stride: usize,
}

impl MetisHeader {
    pub(crate) fn parse(line: &[u8]) -> Option<Self> {
        let counts = header_counts(words(line), 4)?;
        let fmt = counts.get(2).copied().unwrap_or(0);
        let [sizes, vertex_weights, edge_weights] = [fmt / 100, fmt / 10 % 10, fmt % 10];
        let constraints = u16::try_from(counts.get(3).copied().unwrap_or(1).max(1)).ok()?;
        (sizes.max(vertex_weights).max(edge_weights) <= 1).then_some(())?;
        Some(Self {
            vertices: *counts.first()?,
            edges: *counts.get(1)?,
            leading: (sizes + vertex_weights * u64::from(constraints)) as usize,
            stride: 1 + edge_weights as usize,
        })
    }
}

/// What the comments of KONECT or SNAP say of the edges.
pub(crate) fn stated_direction(head: Head<'_>) -> Direction {
    match Konect::parse(head) {
        Some(konect) if konect.directed => Direction::Directed,
        None if !head.text.starts_with(b"# Undirected graph") => Direction::Unsaid,
        _ => Direction::Undirected,
    }
}

/// What the comments at the top of a KONECT file say.
#[derive(Clone, Copy, Default)]
pub(crate) struct Konect {
    directed: bool,
    pub(crate) bipartite: bool,
    pub(crate) unweighted: bool,
    /// KONECT's `positive`: a pair has as many edges as it has rows.
    pub(crate) repeats_count: bool,
    pub(crate) rows: Option<u64>,
}

impl Konect {
    pub(crate) fn parse(head: Head<'_>) -> Option<Self> {
        let lines = head.lines().map(|(_, line)| line.trim_ascii()).filter(|line| !line.is_empty());
        let mut comments = lines.map_while(|line| line.strip_prefix(b"%"));
        let is_structure = |word: &[u8]| {
            [&b"sym"[..], b"asym", b"bip"].iter().any(|known| word.eq_ignore_ascii_case(known))
        };
        let kind = comments.find(|line| words(line).next().is_some_and(is_structure))?;
        let has = |known: &[u8]| words(kind).any(|word| word.eq_ignore_ascii_case(known));
        Some(Self {
            directed: has(b"asym"),
            bipartite: has(b"bip"),
            unweighted: has(b"unweighted"),
            repeats_count: has(b"positive"),
            rows: comments.next().and_then(|line| parse_count(words(line).next()?)),
        })
    }
}
