//! The threshold that a well-connected cluster's minimum cut has to be above.

use std::str::FromStr;

use crate::error::Failure;

/// A function of a cluster's size n, read from text: a number, or a multiple of a logarithm or of a
/// power of n.
///
/// ```
/// use dynmincut::Threshold;
///
/// for (text, at_100) in [("log10", 2.0), ("1log_10(n)", 2.0), ("0.2n^0.5", 2.0), ("0.5n", 50.0)] {
///     assert!((text.parse::<Threshold>()?.at(100) - at_100).abs() < 1e-12);
/// }
/// assert!("n * exit()".parse::<Threshold>().is_err());
/// # Ok::<(), dynmincut::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Threshold {
    factor: f64,
    growth: Growth,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Growth {
    Logarithm { base: f64 },
    Power { exponent: f64 },
}

impl Threshold {
    /// The threshold for a cluster of n vertices.
    pub fn at(self, n: usize) -> f64 {
        match self.growth {
            _ if self.factor == 0.0 => 0.0,
            Growth::Logarithm { base } => self.factor * (n as f64).log(base),
            Growth::Power { exponent } => self.factor * (n as f64).powf(exponent),
        }
    }

    fn parse(text: &str) -> Option<Self> {
        let number =
            |text: &str| text.trim().parse().ok().filter(|number: &f64| number.is_finite());
        let Some(start) = text.find(['l', 'n']) else {
            return Some(Self { factor: number(text)?, growth: Growth::Power { exponent: 0.0 } });
        };
        let (factor, function) = (text[..start].trim(), text[start..].trim());
        let factor = if factor.is_empty() {
            1.0
        } else {
            number(factor.strip_suffix('*').unwrap_or(factor))?
        };
        let growth = if let Some(rest) = function.strip_prefix("log") {
            let base = rest.strip_suffix("(n)").unwrap_or(rest);
            let base = number(base.strip_prefix('_').unwrap_or(base)).filter(|&base| base > 1.0)?;
            Growth::Logarithm { base }
        } else {
            let exponent = match function.strip_prefix('n')?.trim_start() {
                "" => 1.0,
                rest => number(rest.strip_prefix('^').or(rest.strip_prefix("**"))?)?,
            };
            Growth::Power { exponent }
        };
        Some(Self { factor, growth })
    }
}

impl FromStr for Threshold {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Self, Failure> {
        Self::parse(&text.to_ascii_lowercase()).ok_or(Failure::BadArgument(
            "a threshold is a number, or text such as log10, log2, 1log_10(n), 0.2n^0.5 or 0.5n",
        ))
    }
}
