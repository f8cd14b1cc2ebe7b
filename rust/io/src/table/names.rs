//! What the names in a header say about the columns.

use super::columns::Role;

#[rustfmt::skip]
const SOURCES: &[&str] = &[
    "source", "src", "from", "sender", "origin", "orig", "ego", "citing", "parent", "follower",
    "caller", "tail", "von", "quelle",
];
#[rustfmt::skip]
const TARGETS: &[&str] = &[
    "target", "tgt", "trg", "dst", "dest", "destination", "to", "receiver", "recipient", "alter",
    "cited", "child", "followee", "callee", "head", "sink", "nach", "ziel",
];
const WEIGHTS: &[&str] = &["weight", "weights", "wgt", "wt", "w", "gewicht", "poids", "peso"];
#[rustfmt::skip]
const AMOUNTS: &[&str] = &[
    "capacity", "cap", "strength", "count", "value", "cost", "amount", "frequency", "freq",
    "multiplicity", "change", "delta",
];
#[rustfmt::skip]
const TIMES: &[&str] = &[
    "time", "timestamp", "ts", "t", "datetime", "date", "unixts", "unixtime", "epoch", "zeit",
    "datum",
];
#[rustfmt::skip]
const PERIODS: &[&str] = &[
    "day", "week", "month", "year", "hour", "step", "timestep", "tick", "frame", "snapshot",
    "period", "batch", "when",
];
/// With one of these, a time says how long and not when.
const SPANS: &[&str] = &["travel", "elapsed", "response", "wait", "waiting", "flight", "transit"];
/// Words that say only that a column holds vertices.
#[rustfmt::skip]
const VERTICES: &[&str] = &[
    "node", "nodes", "vertex", "vertices", "id", "nid", "name", "label", "user", "person", "actor",
    "airport",
];
/// More words that make a header of a row that has nothing else to show for it.
#[rustfmt::skip]
const NOUNS: &[&str] = &[
    "friend", "item", "movie", "character", "author", "paper", "gene", "protein", "city", "page",
    "member", "group", "neighbor", "neighbour", "partner", "product", "customer", "company",
    "start", "end", "left", "right",
    "employee", "manager", "student", "teacher", "word", "country", "station",
];
/// Columns of numbers that are surely no weights.
#[rustfmt::skip]
const BOOKKEEPING: &[&str] = &[
    "id", "index", "idx", "key", "row", "no", "nr", "type", "kind", "class", "label", "state",
    "group", "layer", "unnamed",
];

/// A column's name as lower-case words: `FromNodeId` and `from_node_id` are the same.
pub(super) struct Name(Vec<String>);

impl Name {
    pub(super) fn new(cell: &[u8]) -> Self {
        let cell = String::from_utf8_lossy(&cell[..cell.len().min(100)]);
        // A unit does not belong to the name.
        let cell = cell.split(['(', '[']).next().unwrap_or_default();
        let mut spaced = String::new();
        let mut previous = ' ';
        for c in cell.chars() {
            if c.is_numeric() != previous.is_numeric()
                || (c.is_uppercase() && previous.is_lowercase())
            {
                spaced.push(' ');
            }
            spaced.push(if c.is_alphanumeric() { c } else { ' ' });
            previous = c;
        }
        let name = Self(spaced.to_lowercase().split_whitespace().map(String::from).collect());
        // Odd capitals, as in `sOURCE`, are no word breaks.
        let joined = name.0.concat();
        let is_word =
            [SOURCES, TARGETS, WEIGHTS, TIMES].iter().any(|list| list.contains(&joined.as_str()));
        if is_word { Self(vec![joined]) } else { name }
    }

    fn has(&self, list: &[&str]) -> bool {
        self.0.iter().any(|word| list.contains(&word.as_str()))
    }

    fn is(&self, list: &[&str]) -> bool {
        matches!(&self.0[..], [word] if list.contains(&word.as_str()))
    }

    /// Whether the name is a word of the list, with or without a word for "vertex".
    fn is_end(&self, list: &[&str]) -> bool {
        let mut rest = self.0.concat();
        for _ in 0..3 {
            if list.contains(&rest.as_str()) {
                return true;
            }
            let strip = |word| rest.strip_suffix(word).or(rest.strip_prefix(word));
            let Some(shorter) =
                VERTICES.iter().copied().filter_map(strip).min_by_key(|rest| rest.len())
            else {
                return false;
            };
            rest = shorter.into();
        }
        false
    }

    /// How surely the column has this role: 0 for not at all, 3 for the usual word.
    pub(super) fn fit(&self, role: Role) -> u8 {
        let end = |list: &[&str]| {
            let is_measure = || self.has(TIMES) || self.has(WEIGHTS);
            let starts = || {
                self.0.first().is_some_and(|word| list.contains(&word.as_str())) && !is_measure()
            };
            // An id is unique, where a name may not be.
            let is_name = self.has(&["name", "label"]);
            [self.is_end(list) && !is_name, self.is_end(list), starts()]
        };
        let tests = match role {
            Role::U => end(SOURCES),
            Role::V => end(TARGETS),
            Role::Weight => [self.is(WEIGHTS), self.has(&["weight", "weights"]), self.is(AMOUNTS)],
            Role::Time => {
                let is_stamp = self.has(&["time", "timestamp", "date", "datetime"])
                    || self.0.ends_with(&["at".into()]);
                [self.is(TIMES), is_stamp && !self.has(SPANS), self.is(PERIODS)]
            }
            Role::Skip => [false; 3],
        };
        tests.iter().position(|&passed| passed).map_or(0, |rank| 3 - rank as u8)
    }

    /// Whether the two are numbered alike, as `node1` and `node2`, or `u` and `v`, are.
    pub(super) fn pairs_with(&self, second: &Self) -> bool {
        const PAIRS: [[&str; 2]; 7] = [
            ["1", "2"],
            ["0", "1"],
            ["a", "b"],
            ["u", "v"],
            ["i", "j"],
            ["x", "y"],
            ["start", "end"],
        ];
        let mut differences = self.0.iter().zip(&second.0).filter(|(a, b)| a != b);
        self.0.len() == second.0.len()
            && differences.next().is_some_and(|(a, b)| PAIRS.contains(&[a.as_str(), b.as_str()]))
            && differences.next().is_none()
            && self.fit(Role::Time) == 0
    }

    /// Whether the two could be names of one family, as `n1` and `n7`, or `a` and `k`, are.
    pub(super) fn resembles(&self, other: &Self) -> bool {
        let is_mark = |word: &str| word.len() == 1 || word.chars().all(char::is_numeric);
        let mut pairs = self.0.iter().zip(&other.0);
        self.0.len() == other.0.len() && pairs.all(|(a, b)| a == b || (is_mark(a) && is_mark(b)))
    }

    /// Whether it says what a vertex is, rather than which.
    pub(super) fn is_generic(&self) -> bool {
        let is_noun =
            |word: &String| VERTICES.contains(&word.as_str()) || NOUNS.contains(&word.as_str());
        !self.0.is_empty() && self.0.iter().all(is_noun)
    }

    pub(super) fn has_generic_word(&self) -> bool {
        self.has(VERTICES) || self.has(NOUNS)
    }

    pub(super) fn is_row_number(&self) -> bool {
        self.0.is_empty()
            || self.is(&["id", "index", "idx", "row", "no", "nr", "edge"])
            || self.0.concat() == "edgeid"
    }

    pub(super) fn is_bookkeeping(&self) -> bool {
        self.0.is_empty() || self.has(BOOKKEEPING)
    }
}
