//! The index of integer labels, for the readers and for the graphs built from them.

use foldhash::HashMap;

use super::memory::{growth, has_memory};

const ABSENT: u32 = u32::MAX;
/// A table this sparse takes no more room than a hash map.
const SLOTS_PER_LABEL: usize = 4;
/// A page of memory, which is not worth saving.
const FREE_SLOTS: usize = 1024;

/// The vertex of each integer label: a table for the small ones, a hash map for the rest.
#[derive(Clone, Default)]
pub struct IntegerMap {
    table: Vec<u32>,
    beyond_table: HashMap<i64, u32>,
    count: usize,
    /// How much further the table may reach than its labels warrant.
    slack: usize,
}

impl IntegerMap {
    /// For the labels of a file, where 4 MB of table spare most graphs all hashing.
    pub fn roomy() -> Self {
        Self { slack: 1 << 20, ..Self::default() }
    }

    /// The labels from 0 up to `count`, each of the vertex with that id.
    pub fn identity(count: u32) -> Self {
        Self { table: (0..count).collect(), count: count as usize, ..Self::default() }
    }

    /// The vertex of a label that is there.
    #[inline(always)]
    pub fn get(&self, label: i64) -> Option<u32> {
        match usize::try_from(label).ok().and_then(|i| self.table.get(i)) {
            Some(&ABSENT) => None,
            Some(&id) => Some(id),
            None if self.beyond_table.is_empty() => None,
            None => self.get_beyond_table(label),
        }
    }

    /// Kept out of line, so that the table's lookup is small enough to be inlined.
    #[inline(never)]
    fn get_beyond_table(&self, label: i64) -> Option<u32> {
        self.beyond_table.get(&label).copied()
    }

    /// Adds a label that is not there yet. The error is a number of bytes that cannot be had.
    #[inline]
    pub fn insert(&mut self, label: i64, vertex: u32) -> Result<(), usize> {
        let claim = |bytes| if has_memory(bytes) { Ok(()) } else { Err(bytes) };
        // The table is bounded by the labels in use, so ever larger ones do not make it grow.
        let reach = SLOTS_PER_LABEL * self.count + FREE_SLOTS + self.slack;
        match usize::try_from(label) {
            Ok(slot) if slot < self.table.len().max(reach) => {
                if slot >= self.table.len() {
                    let length = (slot + 1).next_power_of_two();
                    claim(length * size_of::<u32>())?;
                    self.widen_table(length);
                }
                self.table[slot] = vertex;
            }
            _ => {
                claim(growth(&self.beyond_table))?;
                self.beyond_table.insert(label, vertex);
            }
        }
        self.count += 1;
        Ok(())
    }

    #[cold]
    fn widen_table(&mut self, length: usize) {
        self.table.resize(length, ABSENT);
        self.beyond_table.retain(|&label, vertex| {
            let slot = usize::try_from(label).ok();
            let slot = slot.and_then(|slot| self.table.get_mut(slot));
            slot.map(|slot| *slot = *vertex).is_none()
        });
    }

    /// Removes a label that is there.
    pub fn remove(&mut self, label: i64) {
        self.count -= 1;
        let slot = usize::try_from(label).ok();
        match slot.and_then(|slot| self.table.get_mut(slot)) {
            Some(slot) => *slot = ABSENT,
            None => {
                self.beyond_table.remove(&label);
            }
        }
    }
}
