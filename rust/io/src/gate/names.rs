//! What the names in a header say about the columns.

use crate::columns::Role;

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
const OPERATIONS: &[&str] = &["op", "operation"];
/// A column of 0 and 1 under one of these names may say which rows remove an edge.
const EVENTS: &[&str] = &["action", "event", "mark", "insert", "insertion", "add", "added"];
/// With one of these, a time says how long and not when.
const SPANS: &[&str] = &["travel", "elapsed", "response", "wait", "waiting", "flight", "transit"];
/// Words that say only that a column holds vertices.
#[rustfmt::skip]
const VERTICES: &[&str] = &[
    "node", "nodes", "vertex", "vertices", "id", "nid", "name", "label", "user", "person", "actor",
    "airport",
];
/// Further words for things that are vertices. A first row of such words is taken for a header.
#[rustfmt::skip]
const NOUNS: &[&str] = &[
    "friend", "item", "movie", "character", "author", "paper", "gene", "protein", "city", "page",
    "member", "group", "neighbor", "neighbour", "partner", "product", "customer", "company",
    "start", "end", "left", "right",
    "employee", "manager", "student", "teacher", "word", "country", "station", "cluster",
    "community",
];
const CLUSTERS: &[&str] = &["cluster", "community", "module", "partition", "membership"];
/// Columns of numbers that are surely no weights.
#[rustfmt::skip]
const BOOKKEEPING: &[&str] = &[
    "id", "index", "idx", "key", "row", "no", "nr", "type", "kind", "class", "label", "state",
    "group", "layer", "unnamed",
];

/// How surely a name gives its column a role.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    None,
    Possible,
    Likely,
    Usual,
    /// The name is `weight`.
    Exact,
}

/// A column's name as lower-case words: `FromNodeId` and `from_node_id` are the same.
pub(crate) struct Name(Vec<String>);

impl Name {
    pub(crate) fn new(cell: &[u8]) -> Self {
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

    pub(crate) fn fit(&self, role: Role) -> Fit {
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
            Role::Weight if self.is(&["weight"]) => return Fit::Exact,
            Role::Op => [self.is(OPERATIONS), false, self.has(EVENTS)],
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
        let rank = tests.iter().position(|&passed| passed);
        rank.map_or(Fit::None, |rank| [Fit::Usual, Fit::Likely, Fit::Possible][rank])
    }

    /// Whether the two are numbered alike, as `node1` and `node2`, or `u` and `v`, are.
    pub(crate) fn pairs_with(&self, second: &Self) -> bool {
        const PAIRS: [[&str; 2]; 12] = [
            ["1", "2"],
            ["0", "1"],
            ["a", "b"],
            ["u", "v"],
            ["i", "j"],
            ["x", "y"],
            ["start", "end"],
            ["l", "r"],
            ["left", "right"],
            ["from", "to"],
            ["src", "dst"],
            ["source", "target"],
        ];
        let mut differences = self.0.iter().zip(&second.0).filter(|(a, b)| a != b);
        self.0.len() == second.0.len()
            && differences.next().is_some_and(|(a, b)| PAIRS.contains(&[a.as_str(), b.as_str()]))
            && differences.next().is_none()
            && self.fit(Role::Time) == Fit::None
    }

    /// Whether the two differ only by a prefix or a suffix, as `buyer_id` and `seller_id`, or `id`
    /// and `boss_id`, do.
    pub(crate) fn has_stem_of(&self, other: &Self) -> bool {
        let stems = |name: &'_ Self| match &name.0[..] {
            words @ [_, _, ..] => [words[1..].concat(), words[..words.len() - 1].concat()],
            words => [words.concat(), words.concat()],
        };
        let (ours, theirs) = (stems(self), stems(other));
        self.0 != other.0
            && (ours.iter().zip(&theirs).any(|(a, b)| a == b)
                || ours.contains(&other.0.concat())
                || theirs.contains(&self.0.concat()))
    }

    /// Whether the two differ only in their first word, as `buyer_id` and `seller_id` do.
    pub(crate) fn has_ending_of(&self, other: &Self) -> bool {
        self.0.len() > 1 && self.0.get(1..) == other.0.get(1..)
    }

    /// Whether it says that its column holds vertices, as `node1`, `id_l` and `u` do.
    pub(crate) fn is_known_end(&self) -> bool {
        self.has(VERTICES) || self.is(&["u", "i"]) || self.has(SOURCES)
    }

    /// Whether it says that its column holds some kind of thing, as `user` and `plant_id` do.
    pub(crate) fn is_entity(&self) -> bool {
        self.has_generic_word() && !self.is_row_number()
    }

    pub(crate) fn is_coordinate(&self) -> bool {
        self.has(&["x"])
    }

    pub(crate) fn is_capacity(&self) -> bool {
        self.is(&["capacity"])
    }

    /// Whether it is the name of a column of clusters.
    pub(crate) fn is_cluster(&self) -> bool {
        self.has(CLUSTERS) && !self.has(&["size", "count"])
    }

    /// Whether it is the name of a column of vertices.
    pub(crate) fn is_vertex(&self) -> bool {
        self.has(VERTICES) && !self.has(CLUSTERS)
    }

    /// Whether the two could be names of one family, as `n1` and `n7`, or `a` and `k`, are.
    pub(crate) fn resembles(&self, other: &Self) -> bool {
        let is_mark = |word: &str| word.len() == 1 || word.chars().all(char::is_numeric);
        let mut pairs = self.0.iter().zip(&other.0);
        self.0.len() == other.0.len() && pairs.all(|(a, b)| a == b || (is_mark(a) && is_mark(b)))
    }

    /// Whether it names a kind of thing, as `user` does, and not a particular one.
    pub(crate) fn is_generic(&self) -> bool {
        let is_noun =
            |word: &String| VERTICES.contains(&word.as_str()) || NOUNS.contains(&word.as_str());
        !self.0.is_empty() && self.0.iter().all(is_noun)
    }

    pub(crate) fn has_generic_word(&self) -> bool {
        self.has(VERTICES) || self.has(NOUNS)
    }

    pub(crate) fn is_row_number(&self) -> bool {
        self.0.is_empty()
            || self.is(&["id", "index", "idx", "row", "no", "nr", "edge"])
            || self.0.concat() == "edgeid"
    }

    /// pandas calls a column without a name `Unnamed: 0`.
    pub(crate) fn is_blank(&self) -> bool {
        self.0.first().is_none_or(|word| word == "unnamed")
    }

    /// Whether it only gives the column's place: `2`, `f2`, `column_2`, `V2` or `X2`.
    pub(crate) fn is_place(&self, place: usize) -> bool {
        matches!(&self.0[..], [words @ .., last] if *last == place.to_string()
            && words.iter().all(|word| ["f", "v", "x", "column", "col"].contains(&word.as_str())))
    }

    pub(crate) fn is_bookkeeping(&self) -> bool {
        self.0.is_empty() || self.has(BOOKKEEPING)
    }
}
