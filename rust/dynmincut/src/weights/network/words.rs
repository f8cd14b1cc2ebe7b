//! Capacities and supplies as a directed network holds them: each in one word, which is the integer
//! itself or the bits of the float.

use dynmincut_core::support::directed::{
    Capacity, INFINITE, INFINITE_SUPPLY, Supply, Units, capacity_of,
};
use dynmincut_core::{Error, MAX_TOTAL_WEIGHT, Vertex, Weight};
use dynmincut_io::Number;

use crate::error::Failure;
use crate::memory;
use crate::weights::decimal::Decimal;
use crate::weights::exact::{CutSum, Exact, WHOLE_FLOATS};
use crate::weights::scale::Scale;
use crate::weights::{Amount, Amounts, Result};

/// What the words stand for: integers, or floats that are computed at this scale.
#[derive(Clone, Copy)]
pub(super) struct Reading(pub(super) Option<Scale>);

impl Reading {
    #[inline]
    pub(super) fn amount(self, capacity: Capacity) -> Amount {
        match self.0 {
            _ if capacity == INFINITE => Amount::Float(f64::INFINITY),
            None => Amount::Int(capacity),
            Some(_) => Amount::Float(f64::from_bits(capacity)),
        }
    }
}

impl Units for Reading {
    type Sum = CutSum;

    #[inline]
    fn of(&self, capacity: Capacity) -> Weight {
        let Some(scale) = &self.0 else { return capacity };
        let units = || scale.flow_units(f64::from_bits(capacity));
        Some(capacity).filter(|&it| it != INFINITE).and_then(|_| units()).unwrap_or(INFINITE)
    }

    /// The total has been checked, and so the sum fits.
    fn sum(&self, first: Capacity, second: Capacity) -> Capacity {
        if self.0.is_none() {
            return first + second;
        }
        let [first, second] = [first, second].map(|it| Exact::float(f64::from_bits(it)));
        first.add(&second).to_f64().min(f64::MAX).to_bits()
    }
}

/// The word of the float nearest to an integer's.
#[inline]
pub(super) fn as_float(capacity: Capacity) -> Capacity {
    if capacity == INFINITE { INFINITE } else { (capacity as f64).to_bits() }
}

/// The words of so many capacities, in which infinity is the largest integer or an infinite float.
pub(super) fn of_amounts(amounts: Amounts, count: usize, as_floats: bool) -> Result<Vec<Capacity>> {
    // The items keep their size, so the allocation is reused.
    Ok(match amounts {
        Amounts::Ones => {
            memory::require(count * size_of::<Capacity>())?;
            vec![if as_floats { as_float(1) } else { 1 }; count]
        }
        Amounts::Ints(words) if as_floats => words.into_iter().map(as_float).collect(),
        Amounts::Ints(words) => words,
        Amounts::Floats(floats) => {
            let word = |it: f64| if it.is_finite() { it.abs().to_bits() } else { INFINITE };
            floats.into_iter().map(word).collect()
        }
    })
}

/// Whether an array is one of floats only because it holds an infinity.
fn were_integers(mut floats: impl Iterator<Item = f64> + Clone) -> bool {
    let is_whole = |it: f64| it == (it as i64) as f64 && it.abs() < WHOLE_FLOATS;
    floats.clone().any(f64::is_infinite) && floats.all(|it| it.is_infinite() || is_whole(it))
}

impl Amounts {
    /// The capacities in an array of floats, which are not negative.
    pub fn of_capacities(floats: Vec<f64>) -> Self {
        match floats.is_empty() || were_integers(floats.iter().copied()) {
            // The cast takes infinity to the largest integer.
            true => Self::Ints(floats.into_iter().map(|it| it as Weight).collect()),
            false => Self::Floats(floats),
        }
    }
}

/// Signed numbers for some vertices, which may be infinite.
pub struct VertexAmounts {
    /// Whose each is. Without these, number i is that of vertex i.
    owners: Option<Vec<Vertex>>,
    words: Vec<Supply>,
    pub(super) are_floats: bool,
}

impl VertexAmounts {
    /// A vertex that comes several times gets the sum of its numbers. `is_one_array` says that the numbers
    /// had to share one type, so that an infinite one may have made floats of the integers beside it.
    pub fn new(
        owners: Option<Vec<Vertex>>,
        numbers: impl ExactSizeIterator<Item = Number> + Clone,
        is_one_array: bool,
    ) -> Result<Self> {
        memory::require(numbers.len() * size_of::<Supply>())?;
        let floats = numbers.clone().filter_map(|number| match number {
            Number::Float(float) => Some(float),
            Number::Integer(_) => None,
        });
        let are_floats =
            floats.clone().any(f64::is_finite) && !(is_one_array && were_integers(floats));

        let (mut has_nan, mut has_too_much) = (false, false);
        let word = |number| match number {
            Number::Integer(integer) if !are_floats => {
                has_too_much |= integer.unsigned_abs() >= MAX_TOTAL_WEIGHT;
                integer
            }
            _ => {
                let float = number.to_f64();
                has_nan |= float.is_nan();
                let size =
                    if are_floats { float.abs().to_bits() as i64 } else { float.abs() as i64 };
                signed(if float.is_finite() { size } else { INFINITE_SUPPLY }, float < 0.0)
            }
        };
        let mut this = Self { owners, words: numbers.map(word).collect(), are_floats };
        if has_nan || has_too_much {
            return Err(if has_nan {
                Failure::NotFinite(f64::NAN)
            } else {
                Error::TooMuchWeight.into()
            });
        }
        this.add_up_repeats()?;
        Ok(this)
    }

    fn add_up_repeats(&mut self) -> Result<()> {
        let Some(owners) = self.owners.take_if(|it| !it.is_sorted_by(|a, b| a < b)) else {
            return Ok(());
        };
        memory::require(2 * owners.len() * size_of::<(Vertex, Supply)>())?;
        let mut pairs: Vec<_> = owners.into_iter().zip(self.words.drain(..)).collect();
        pairs.sort_unstable();
        let mut owners = Vec::with_capacity(pairs.len());
        for run in pairs.chunk_by(|a, b| a.0 == b.0) {
            let mut words = run.iter().map(|&(_, word)| word);
            self.words.push(words.try_fold(0, |sum, word| self.sum(sum, word))?);
            owners.push(run[0].0);
        }
        self.owners = Some(owners);
        Ok(())
    }

    fn sum(&self, first: Supply, second: Supply) -> Result<Supply> {
        let (lesser, greater) =
            if first.abs() < second.abs() { (first, second) } else { (second, first) };
        if greater.abs() == INFINITE_SUPPLY && lesser == -greater {
            return Err(Failure::BadArgument("a vertex is given both inf and -inf"));
        } else if greater.abs() == INFINITE_SUPPLY || lesser == 0 {
            return Ok(greater);
        } else if !self.are_floats {
            let sum = first.checked_add(second).filter(|it| it.unsigned_abs() < MAX_TOTAL_WEIGHT);
            return Ok(sum.ok_or(Error::TooMuchWeight)?);
        }
        let [a, b] = [lesser, greater].map(|it| Decimal::from_f64(f64::from_bits(capacity_of(it))));
        let size = if (lesser < 0) == (greater < 0) { a.plus(&b) } else { a.difference(&b).1 };
        let size =
            Some(size.to_f64()).filter(|it| it.is_finite()).ok_or(Failure::BeyondLargestFloat)?;
        Ok(signed(size.to_bits() as i64, greater < 0))
    }

    /// Makes the words those of floats, if they are to be.
    pub(super) fn adapt(&mut self, as_floats: bool) {
        if as_floats && !std::mem::replace(&mut self.are_floats, true) {
            for word in self.words.iter_mut().filter(|it| it.abs() != INFINITE_SUPPLY) {
                *word = signed(as_float(capacity_of(*word)) as i64, *word < 0);
            }
        }
    }

    pub(super) fn of_words(words: Vec<Supply>, are_floats: bool) -> Self {
        Self { owners: None, words, are_floats }
    }

    /// Each vertex once, with its word.
    pub(super) fn iter(&self) -> impl Iterator<Item = (Vertex, Supply)> {
        let owner = |place| self.owners.as_ref().map_or(Vertex::new(place), |it| it[place]);
        self.words.iter().enumerate().map(move |(place, &word)| (owner(place), word))
    }
}

#[inline]
fn signed(size: Supply, is_negative: bool) -> Supply {
    if is_negative { -size } else { size }
}

/// The sum of the finite capacities and supplies, which has a limit. For floats it drifts, but by
/// nothing that counts beside the limit.
#[derive(Clone, Copy)]
pub(super) enum Total {
    Ints(i128),
    Floats(f64),
}

impl Total {
    pub(super) fn zero(are_floats: bool) -> Self {
        if are_floats { Self::Floats(0.0) } else { Self::Ints(0) }
    }

    /// With these capacities put in, or with a `sign` of -1 taken out.
    #[inline]
    pub(super) fn with(self, sign: i8, capacities: impl IntoIterator<Item = Capacity>) -> Self {
        let finite = capacities.into_iter().map(|it| if it == INFINITE { 0 } else { it });
        match self {
            Self::Ints(total) => {
                Self::Ints(total + i128::from(sign) * finite.map(i128::from).sum::<i128>())
            }
            Self::Floats(total) => {
                Self::Floats(total + f64::from(sign) * finite.map(f64::from_bits).sum::<f64>())
            }
        }
    }

    pub(super) fn checked(self) -> Result<Self> {
        match self {
            Self::Ints(total) if total > MAX_TOTAL_WEIGHT.into() => {
                Err(Error::TooMuchWeight.into())
            }
            Self::Floats(total) if !total.is_finite() => Err(Failure::BeyondLargestFloat),
            _ => Ok(self),
        }
    }

    /// How to read so many words of this total.
    pub(super) fn reading(self, count: usize) -> Reading {
        match self {
            Self::Ints(_) => Reading(None),
            Self::Floats(total) => Reading(Some(Scale::for_flows(total, count))),
        }
    }
}
