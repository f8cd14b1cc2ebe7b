//! Whether a cut is minimal, mostly without a look at its sides.
//!
//! The signatures of any cut cancel. So if those of no proper part of a cut do, it is minimal for
//! certain. If some do, a search settles it: chance can cost time, but never change the answer.

use super::chains::Skeleton;
use super::network::{ArcId, edge_of};
use crate::Result;
use crate::control::Meter;

/// Whatever the signatures, among one more than this some cancel.
const SIGNATURE_WIDTH: usize = u64::BITS as usize;

pub(super) struct Minimality {
    /// Sums of signatures, none with the lowest bit of an earlier one, and the arcs in each sum.
    basis: Vec<(u64, u128)>,
    walls: Vec<ArcId>,
    is_wall: Vec<bool>,
    /// 0, or one more than the number of the flood that has reached the vertex.
    flooded_by: Vec<u8>,
    floods: [Vec<u32>; 2],
}

impl Minimality {
    pub(super) fn new(skeleton: &Skeleton) -> Self {
        Self {
            basis: Vec::new(),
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
        let suspects: Vec<_> = (cut.iter().take(SIGNATURE_WIDTH + 1).enumerate())
            .filter_map(|(at, &arc)| (suspects >> at & 1 == 1).then_some(arc))
            .collect();
        let closed = match self.flood(skeleton, &suspects, cut.len(), meter)? {
            None => self.flood(skeleton, cut, cut.len(), meter)?,
            closed => closed,
        };
        let Some(closed) = closed else {
            return Ok(cut.len());
        };
        let is_inside = |v: u32| usize::from(self.flooded_by[v as usize]) == closed + 1;
        let network = &skeleton.network;
        let is_rest = |&arc: &ArcId| is_inside(network.tail(arc)) == is_inside(network.head(arc));
        cut.sort_by_key(is_rest);
        Ok(cut.partition_point(|arc| !is_rest(arc)))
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

    /// Floods from both ends of the first wall in turn. Returns a flood that is closed in by fewer
    /// than `whole` walls; none if the two meet, or both touch that many.
    fn flood(
        &mut self,
        skeleton: &Skeleton,
        walls: &[ArcId],
        whole: usize,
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
        while let Some(flood) = (0..2).filter(|&at| touched[at] < whole).min_by_key(|&at| work[at])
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
                } else if *flooded_by != own {
                    return Ok(None);
                }
            }
        }
        Ok(None)
    }
}
