//! A bit vector.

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
