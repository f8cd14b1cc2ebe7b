//! A bit vector, which also serves as a set of vertices.

use std::ops::Range;

use super::Vertex;
use crate::Result;
use crate::control::Meter;

#[derive(Clone, Default)]
pub(crate) struct Bits(Vec<u64>);

impl Bits {
    pub(crate) fn new(len: usize) -> Self {
        Self(vec![0; len.div_ceil(64)])
    }

    pub(crate) fn resize(&mut self, len: usize) {
        self.0.resize(len.div_ceil(64), 0);
    }

    #[inline]
    pub(crate) fn get(&self, position: usize) -> bool {
        self.0[position / 64] >> (position % 64) & 1 == 1
    }

    #[inline]
    pub(crate) fn set(&mut self, position: usize, value: bool) {
        let word = &mut self.0[position / 64];
        *word = *word & !(1 << (position % 64)) | u64::from(value) << (position % 64);
    }

    /// Without a branch, for a condition that cannot be predicted.
    #[inline]
    pub(crate) fn insert_if(&mut self, v: Vertex, condition: bool) {
        self.0[v.index() / 64] |= u64::from(condition) << (v.index() % 64);
    }

    #[inline]
    pub(super) fn prefetch(&self, position: usize) {
        super::prefetch(&self.0, position / 64);
    }

    pub(crate) fn include(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word |= other);
    }

    /// Sets the bits from `position` on that are set in `word`.
    #[inline]
    pub(crate) fn include_word(&mut self, position: usize, word: u64) {
        let shifted = u128::from(word) << (position % 64);
        self.0[position / 64] |= shifted as u64;
        if let Some(next) = self.0.get_mut(position / 64 + 1) {
            *next |= (shifted >> 64) as u64;
        }
    }
}

impl Bits {
    /// The set of these vertices; `None` unless all are below `id_bound`.
    pub(crate) fn of(id_bound: usize, vertices: &[Vertex]) -> Option<Self> {
        let mut set = Self::new(id_bound);
        // Lists mostly have runs of close ids, whose bits are gathered without waiting for memory.
        let (mut place, mut word) = (0, 0);
        for v in vertices {
            if v.index() >= id_bound {
                return None;
            }
            if v.index() / 64 != place {
                (place, word) = (v.index() / 64, set.0[v.index() / 64]);
            }
            word |= 1 << (v.index() % 64);
            set.0[place] = word;
        }
        Some(set)
    }

    pub(crate) fn count(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(crate) fn intersects(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).fold(0, |common, (word, other)| common | word & other) != 0
    }

    pub(crate) fn toggle(&mut self, other: &Self) {
        self.0.iter_mut().zip(&other.0).for_each(|(word, other)| *word ^= other);
    }

    /// Flips the first `len` bits, which must be all that it has.
    pub(crate) fn invert(&mut self, len: usize) {
        self.0.iter_mut().for_each(|word| *word = !*word);
        (len..64 * self.0.len()).for_each(|position| self.set(position, false));
    }

    /// The vertices in a range that another set has too.
    pub(crate) fn common(&self, other: &Self, range: Range<usize>) -> impl Iterator<Item = Vertex> {
        let places = range.start / 64..range.end.div_ceil(64);
        let vertices = places.flat_map(|place| vertices_in(place, self.0[place] & other.0[place]));
        vertices.filter(move |v| range.contains(&v.index()))
    }

    /// In ascending order.
    pub(crate) fn vertices(&self) -> impl Iterator<Item = Vertex> {
        self.0.iter().enumerate().flat_map(|(place, &word)| vertices_in(place, word))
    }

    /// The same as a list, and several times as fast where the set has long runs.
    pub(crate) fn to_vertices(&self, meter: &Meter<'_>) -> Result<Vec<Vertex>> {
        let mut vertices = Vec::new();
        meter.make_room(&mut vertices, self.count())?;
        for (place, &word) in self.0.iter().enumerate() {
            match word {
                0 => {}
                u64::MAX => vertices.extend((64 * place..64 * (place + 1)).map(Vertex::new)),
                _ => vertices.extend(vertices_in(place, word)),
            }
        }
        Ok(vertices)
    }
}

fn vertices_in(place: usize, mut word: u64) -> impl Iterator<Item = Vertex> {
    (0..word.count_ones()).map(move |_| {
        let lowest = word.trailing_zeros() as usize;
        word &= word - 1;
        Vertex::new(64 * place + lowest)
    })
}
