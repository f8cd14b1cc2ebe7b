//! Whether a cut is minimal, mostly without a look at its sides.
//!
//! Each edge has a random *signature*, and those of any cut cancel under exclusive or (see `forest`).
//! So if those of no proper part of a cut do, it is minimal for certain. For k edges, Gaussian
//! elimination tells that in O(k²) time. If some do cancel, they are nearly always a lighter cut, which
//! has been found before. Failing that, a search of the two sides settles it: chance can cost time,
//! but never change the answer.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::chains::Skeleton;
use crate::Result;
use crate::control::Meter;
use crate::flow::multigraph::{ArcId, edge_of};
use crate::graph::{Groups, Weight};

/// Whatever the signatures, among one more than this some cancel.
const SIGNATURE_WIDTH: usize = u64::BITS as usize;

pub(super) struct Minimality {
    /// Sums of signatures, none with the lowest bit of an earlier one, and the arcs in each sum.
    basis: Vec<(u64, u128)>,
    /// Minimal cuts, each as its sorted edges.
    known: Groups<u32>,
    index: HashTable<usize>,
    /// The edges of the cut that is being looked up or noted.
    key: Vec<u32>,
    lightest: Weight,
    max_value: Weight,
    walls: Vec<ArcId>,
    is_wall: Vec<bool>,
    /// 0, or one more than the number of the flood that has reached the vertex.
    flooded_by: Vec<u8>,
    floods: [Vec<u32>; 2],
}

impl Minimality {
    pub(super) fn new(skeleton: &Skeleton, max_value: Weight) -> Self {
        Self {
            basis: Vec::new(),
            known: Groups::default(),
            index: HashTable::new(),
            key: Vec::new(),
            lightest: max_value,
            max_value,
            walls: Vec::new(),
            is_wall: vec![false; skeleton.weights.len()],
            flooded_by: vec![0; skeleton.network.vertex_count()],
            floods: Default::default(),
        }
    }

    /// Moves a part of the cut to its front that is a cut itself, and returns its length. That is
    /// the whole length just if the cut is minimal. Earlier arcs are preferred, so that one branch
    /// of the search stays with the same part until it is used up.
    pub(super) fn front_cut(
        &mut self,
        skeleton: &Skeleton,
        cut: &mut [ArcId],
        meter: &mut Meter<'_>,
    ) -> Result<usize> {
        let Some(suspects) = self.first_to_cancel(skeleton, &cut[..cut.len() - 1]) else {
            return Ok(cut.len());
        };
        let is_suspect = |at: usize| at <= SIGNATURE_WIDTH && suspects >> at & 1 == 1;
        let mut is_in_part: Vec<_> = (0..cut.len()).map(is_suspect).collect();
        self.set_key((0..cut.len()).filter(|&at| is_in_part[at]).map(|at| cut[at]));
        if !self.is_known() {
            let Some(closed) = self.flood(skeleton, cut, meter)? else {
                return Ok(cut.len());
            };
            let is_inside = |v: u32| usize::from(self.flooded_by[v as usize]) == closed + 1;
            for (is_in_part, &arc) in is_in_part.iter_mut().zip(&*cut) {
                *is_in_part = skeleton.network.ends()[edge_of(arc)].into_iter().any(is_inside);
            }
        }
        let mut len = 0;
        for at in (0..cut.len()).filter(|&at| is_in_part[at]) {
            cut.swap(len, at);
            len += 1;
        }
        Ok(len)
    }

    /// Takes note of a minimal cut, if it is light enough to be a part of a later one.
    pub(super) fn remember(
        &mut self,
        cut: &[ArcId],
        value: Weight,
        meter: &Meter<'_>,
    ) -> Result<()> {
        self.lightest = value.min(self.lightest);
        if value + self.lightest <= self.max_value && cut.len() <= SIGNATURE_WIDTH {
            self.known.make_room(1, cut.len(), meter)?;
            if self.index.len() == self.index.capacity() {
                meter.claim(2 * self.index.allocation_size())?;
            }
            self.set_key(cut.iter().copied());
            let hash = |&known: &usize| FxBuildHasher.hash_one(self.known.get(known));
            self.index.insert_unique(FxBuildHasher.hash_one(&self.key), self.known.len(), hash);
            self.known.push(self.key.iter().copied());
        }
        Ok(())
    }

    fn set_key(&mut self, arcs: impl Iterator<Item = ArcId>) {
        self.key.clear();
        self.key.extend(arcs.map(|arc| edge_of(arc) as u32));
        self.key.sort_unstable();
    }

    fn is_known(&self) -> bool {
        let is_same = |&known: &usize| self.known.get(known) == self.key;
        self.index.find(FxBuildHasher.hash_one(&self.key), is_same).is_some()
    }

    /// By Gaussian elimination: the first set of the arcs whose signatures cancel, a bit for each.
    /// A cut's last arc can be left out, for if a part is a cut, so is the rest.
    fn first_to_cancel(&mut self, skeleton: &Skeleton, arcs: &[ArcId]) -> Option<u128> {
        self.basis.clear();
        for (at, &arc) in arcs.iter().enumerate() {
            let (mut sum, mut terms) = (skeleton.signatures[edge_of(arc)], 1 << at);
            for &(earlier, its_terms) in &self.basis {
                let is_needed = sum & earlier & earlier.wrapping_neg() != 0;
                sum ^= if is_needed { earlier } else { 0 };
                terms ^= if is_needed { its_terms } else { 0 };
            }
            if sum == 0 {
                return Some(terms);
            }
            self.basis.push((sum, terms));
        }
        None
    }

    /// Floods the two sides of a cut in turn, from the ends of its first arc. Returns a flood that
    /// is closed in before it has touched all of the cut.
    fn flood(
        &mut self,
        skeleton: &Skeleton,
        walls: &[ArcId],
        meter: &mut Meter<'_>,
    ) -> Result<Option<usize>> {
        self.walls.drain(..).for_each(|arc| self.is_wall[edge_of(arc)] = false);
        self.walls.extend(walls);
        walls.iter().for_each(|&arc| self.is_wall[edge_of(arc)] = true);
        for flood in &mut self.floods {
            flood.drain(..).for_each(|v| self.flooded_by[v as usize] = 0);
        }
        for (flood, v) in skeleton.network.ends()[edge_of(walls[0])].into_iter().enumerate() {
            self.flooded_by[v as usize] = flood as u8 + 1;
            self.floods[flood].push(v);
        }
        let (mut next, mut work, mut touched) = ([0; 2], [0; 2], [0; 2]);
        while let Some(flood) =
            (0..2).filter(|&at| touched[at] < walls.len()).min_by_key(|&at| work[at])
        {
            let Some(&v) = self.floods[flood].get(next[flood]) else {
                return Ok(Some(flood));
            };
            let (row, own) = (skeleton.network.row(v), flood as u8 + 1);
            meter.add(row.len())?;
            (next[flood], work[flood]) = (next[flood] + 1, work[flood] + row.len());
            for &(head, arc) in row {
                let flooded_by = &mut self.flooded_by[head as usize];
                if self.is_wall[edge_of(arc)] {
                    touched[flood] += 1;
                } else if *flooded_by == 0 {
                    *flooded_by = own;
                    self.floods[flood].push(head);
                }
            }
        }
        Ok(None)
    }
}
