//! Many short lists in one allocation.

use crate::Result;
use crate::control::Meter;

#[derive(Clone, Debug)]
pub(crate) struct Groups<T> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T> Default for Groups<T> {
    fn default() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }
}

impl<T: Copy + Default> Groups<T> {
    /// Sorts items into `count` groups by their keys, keeping their order.
    pub(crate) fn by_key(count: usize, keyed: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0; count + 2];
        keyed.clone().for_each(|(key, _)| starts[key + 2] += 1);
        for key in 1..starts.len() {
            starts[key] += starts[key - 1];
        }
        let mut items = vec![T::default(); starts[count + 1]];
        keyed.for_each(|(key, item)| {
            items[starts[key + 1]] = item;
            starts[key + 1] += 1;
        });
        starts.pop();
        Self { starts, items }
    }
}

impl<T> Groups<T> {
    /// Claims the room for so many more groups and items.
    pub(crate) fn make_room(
        &mut self,
        groups: usize,
        items: usize,
        meter: &Meter<'_>,
    ) -> Result<()> {
        meter.make_room(&mut self.starts, groups)?;
        meter.make_room(&mut self.items, items)
    }

    pub(crate) fn push(&mut self, group: impl IntoIterator<Item = T>) {
        self.items.extend(group);
        self.starts.push(self.items.len());
    }

    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(crate) fn get(&self, group: usize) -> &[T] {
        self.span(group..group + 1)
    }

    /// The items of consecutive groups.
    #[inline]
    pub(crate) fn span(&self, groups: std::ops::Range<usize>) -> &[T] {
        &self.items[self.starts[groups.start]..self.starts[groups.end]]
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[T]> {
        (0..self.len()).map(|group| self.get(group))
    }
}
