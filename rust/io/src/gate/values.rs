//! Which numbers are weights, and which labels are probably not what was meant.

use foldhash::HashSet;

use crate::cell::Cell;
use crate::text::{BadNumber, Number, is_infinity, plain_integer};

/// What the edges are read for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// An undirected graph.
    #[default]
    Graph,
    /// A flow network. Rows are arcs unless their source says otherwise, a column `capacity` comes
    /// before `weight`, and a weight may be infinite.
    Network,
    /// A flow network in which every row is an undirected edge.
    UndirectedNetwork,
}

impl Goal {
    /// Whether the weights are capacities.
    pub fn is_network(self) -> bool {
        self != Self::Graph
    }

    /// Whether the number may be the weight of an edge.
    #[inline(always)]
    pub fn admits(self, weight: f64) -> bool {
        (0.0..=if self.is_network() { f64::INFINITY } else { f64::MAX }).contains(&weight)
    }

    /// Says why a number in memory was not admitted.
    pub fn refusal(self, found: f64) -> String {
        match self.is_network() {
            true => format!("a capacity must not be negative or NaN, but is {found}"),
            false => format!("a weight must be finite and not negative, not {found}"),
        }
    }

    /// What was `parsed` from the text of a weight, or infinity if the text says so and that is allowed.
    pub(crate) fn or_infinite(
        self,
        parsed: Result<Number, BadNumber>,
        text: &[u8],
    ) -> Result<Number, BadNumber> {
        let is_infinite = parsed.is_err() && self.is_network() && is_infinity(text);
        if is_infinite { Ok(Number::Float(f64::INFINITY)) } else { parsed }
    }
}

/// Looks at labels for signs that the program which made them has lost or split vertices.
#[derive(Default)]
pub struct LabelCheck {
    has_gap: bool,
    rounded: Option<f64>,
    numbers: HashSet<i64>,
    numbers_as_text: HashSet<i64>,
}

impl LabelCheck {
    /// Takes a label that is a float with so many binary digits.
    pub fn see_float(&mut self, label: f64, digits: u32) {
        if label.is_finite() && label.abs() >= 2_f64.powi(digits as i32) {
            self.rounded.get_or_insert(label);
        }
    }

    /// Takes a label from a column whose type a reader has guessed. `Empty` is a missing value.
    pub fn see(&mut self, label: Cell<'_>) {
        match (label, label.number()) {
            (_, Some(Number::Integer(value))) => _ = self.numbers.insert(value),
            (Cell::Text(text), _) => self.numbers_as_text.extend(plain_integer(text)),
            _ => self.has_gap |= label == Cell::Empty,
        }
    }

    /// The warnings.
    pub fn doubts(&self) -> Vec<String> {
        let gap = "a missing value was taken for a vertex; drop the rows that lack an end";
        let mut doubts = Vec::from_iter(self.has_gap.then(|| gap.to_owned()));
        doubts.extend(self.rounded.map(|label| {
            format!(
                "the id {label:e} is a float too large to hold every integer, so several vertices \
                 may have been rounded to one; keep the ids as integers or as text"
            )
        }));
        doubts.extend(self.numbers.intersection(&self.numbers_as_text).min().map(|twin| {
            format!(
                "{twin} and '{twin}' are two vertices, since some labels are numbers and some are \
                 text; if they are one, read both ends as text, as with dtype=str"
            )
        }));
        doubts
    }
}
