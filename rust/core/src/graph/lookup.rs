//! Finding an edge: short rows are scanned, and a long row gets a hash table once it is busy.

use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;
use wide::i32x16;

use super::store::Edge;
use super::{Graph, Vertex};
use crate::control::threshold;

/// Up to this length a vectorized scan is as fast as a table.
const LONGEST_PLAIN_ROW: usize = threshold(128, 4);
/// Up to this length it is as fast as a binary search, whose steps wait for each other.
const LONGEST_UNGUESSED_ROW: usize = threshold(512, 5);
/// Building a table costs about as much as this many scans.
const SCANS_PER_TABLE: usize = threshold(48, 2);

/// Tables from a head to its offset in the row.
#[derive(Clone, Default)]
pub(super) struct HubIndexes {
    tables: Vec<HashTable<u32>>,
    free: Vec<u32>,
}

fn hash(v: Vertex) -> u64 {
    FxBuildHasher.hash_one(v)
}

/// The position of a head in a row. It looks from the back, where the newest arcs are, a block at
/// a time. A block may reach into the row before, so that a short row takes no loop.
#[inline]
fn scan(heads: &[Vertex], row: Range<usize>, wanted: Vertex) -> Option<usize> {
    let mut end = row.end;
    while end > row.start {
        let Some(block) = heads[..end].last_chunk::<16>() else {
            return (row.start..end).find(|&arc| heads[arc] == wanted);
        };
        let block = i32x16::from(block.map(|head| head.0 as i32));
        let matches = block.simd_eq(i32x16::splat(wanted.0 as i32)).to_bitmask();
        end -= 16;
        if matches != 0 {
            return Some(end + matches.ilog2() as usize).filter(|&arc| arc >= row.start);
        }
    }
    None
}

/// Looks for a head where it would be if the row were sorted. Edge lists mostly come sorted, and
/// updates displace few arcs. The binary search goes by the median of three heads, so that a displaced
/// one does not lead it astray. In any other row it costs little next to the scan.
fn guess(heads: &[Vertex], mut row: Range<usize>, wanted: Vertex) -> Option<usize> {
    while row.len() > threshold(16, 4) {
        let middle = row.start.midpoint(row.end - 1);
        let three = &heads[middle - 1..=middle + 1];
        if three.iter().filter(|&&head| head < wanted).count() >= 2 {
            row.start = middle - 1;
        } else {
            row.end = middle + 1;
        }
    }
    scan(heads, row, wanted)
}

impl Graph {
    #[inline]
    pub(crate) fn find(&mut self, u: Vertex, v: Vertex) -> Option<Edge> {
        let (u, v) = if self.rows[u].len <= self.rows[v].len { (u, v) } else { (v, u) };
        Some(Edge { ends: [u, v], arcs: [self.find_arc(u, v)?, self.find_arc(v, u)?] })
    }

    #[inline]
    fn find_arc(&mut self, from: Vertex, to: Vertex) -> Option<usize> {
        let row = &mut self.rows[from];
        if row.index == 0 && row.len as usize > LONGEST_PLAIN_ROW {
            if row.len as usize > LONGEST_UNGUESSED_ROW
                && let Some(arc) = guess(&self.heads, row.arcs(), to)
            {
                return Some(arc);
            }
            row.scans += 1;
            if row.scans as usize > SCANS_PER_TABLE {
                self.build_index(from);
            }
        }
        self.peek_arc(from, to)
    }

    /// The arc from `from` to `to`, by the means that the row already has.
    #[inline]
    pub(crate) fn peek_arc(&self, from: Vertex, to: Vertex) -> Option<usize> {
        let row = &self.rows[from];
        if row.index == 0 {
            return scan(&self.heads, row.arcs(), to);
        }
        let is_match = |&offset: &u32| self.heads[row.start + offset as usize] == to;
        let offset = self.hubs.tables[row.index as usize - 1].find(hash(to), is_match)?;
        Some(row.start + *offset as usize)
    }

    #[cold]
    fn build_index(&mut self, v: Vertex) {
        let index = self.hubs.free.pop().unwrap_or_else(|| {
            self.hubs.tables.push(HashTable::new());
            self.hubs.tables.len() as u32
        });
        self.hubs.tables[index as usize - 1] = HashTable::with_capacity(self.arcs(v).len());
        self.rows[v].index = index;
        for arc in self.arcs(v) {
            self.index_arc(v, arc);
        }
    }

    pub(super) fn drop_index(&mut self, v: Vertex) {
        let row = &mut self.rows[v];
        if row.index != 0 {
            self.hubs.tables[row.index as usize - 1] = HashTable::new();
            self.hubs.free.push(row.index);
        }
        (row.index, row.scans) = (0, 0);
    }

    #[inline]
    pub(super) fn index_arc(&mut self, from: Vertex, arc: usize) {
        let row = &self.rows[from];
        if row.index != 0 {
            let hash_at = |&offset: &u32| hash(self.heads[row.start + offset as usize]);
            let offset = (arc - row.start) as u32;
            self.hubs.tables[row.index as usize - 1].insert_unique(
                hash_at(&offset),
                offset,
                hash_at,
            );
        }
    }

    /// Notes that `arc` is about to be overwritten by `last`, the row's last arc.
    #[inline]
    pub(super) fn unindex_arc(&mut self, from: Vertex, arc: usize, last: usize) {
        let row = &self.rows[from];
        if row.index == 0 {
            return;
        }
        if row.len as usize <= LONGEST_PLAIN_ROW / 2 {
            return self.drop_index(from);
        }
        let table = &mut self.hubs.tables[row.index as usize - 1];
        let [offset, last_offset] = [arc, last].map(|arc| (arc - row.start) as u32);
        if let Ok(entry) = table.find_entry(hash(self.heads[arc]), |&found| found == offset) {
            entry.remove();
        }
        if let Some(moved) = table.find_mut(hash(self.heads[last]), |&found| found == last_offset) {
            *moved = offset;
        }
    }

    /// The arc from `from` to `to`, or where it would be, in a graph whose rows are sorted.
    #[inline]
    pub(crate) fn sorted_arc(&self, from: Vertex, to: Vertex) -> usize {
        let arcs = self.arcs(from);
        arcs.start + self.heads[arcs].partition_point(|&head| head < to)
    }
}
