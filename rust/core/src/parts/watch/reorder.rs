//! Bringing the cut of every piece back below k by changing the order, as far as that can be done.
//!
//! This is order-based core maintenance (Zhang, Yu, Zhang and Qin), with pieces for vertices. An
//! overfull piece is *lifted* out of the sequence, and its links then count for the pieces that they
//! lead to. A piece that can bear them stays, and takes them over. A lifted piece is put back as
//! soon as it has lost enough. Only pieces that a loose link leads to are looked at.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::piece::{Link, PieceId, Pieces};
use crate::Result;
use crate::control::Meter;
use crate::graph::{Graph, Weight};

/// Ends a visit's chain of loose links.
const NONE: usize = usize::MAX;
/// What a visit or a loose link costs, in arcs.
const VISIT_WORK: usize = 4;

struct Visit {
    piece: PieceId,
    is_lifted: bool,
    /// The weight of its loose links, and the last of them.
    load: Weight,
    last: usize,
}

/// A link that was taken from a lifted piece.
struct Loose {
    link: Link,
    /// For each end, its visit and that visit's loose link before this one.
    visits: [usize; 2],
    earlier: [usize; 2],
    is_taken: bool,
}

/// Pieces of one block that no order can take apart: each has links of k or more to the others.
pub(super) struct Knot {
    pub(super) pieces: Vec<PieceId>,
    pub(super) links: Vec<Link>,
    /// The piece before which they may be put in any order.
    pub(super) before: PieceId,
}

#[derive(Default)]
pub(super) struct Reordering {
    /// The work that went into links that were in no knot. The rest is kept for its memory.
    pub(super) wasted: usize,
    visits: Vec<Visit>,
    /// By piece. An entry counts only if that visit is of the piece.
    visit_of: Vec<u32>,
    waiting: BinaryHeap<Reverse<(u64, usize)>>,
    loose: Vec<Loose>,
    taken: Vec<Link>,
    placing: Vec<usize>,
    /// Pieces to put back, each before some other. Moving one at once would change the ranks.
    moves: Vec<(PieceId, PieceId)>,
}

impl Reordering {
    /// Takes the overfull pieces of a block.
    pub(super) fn run(
        &mut self,
        pieces: &mut Pieces,
        graph: &Graph,
        overfull: &[PieceId],
        k: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Knot>> {
        self.visits.clear();
        self.loose.clear();
        self.visit_of.resize(pieces.id_bound(), 0);
        overfull.iter().for_each(|&piece| _ = self.visit(pieces, piece));
        let mut last = None;
        while let Some(Reverse((_, visit))) = self.waiting.pop() {
            let Visit { piece, load, .. } = self.visits[visit];
            meter.add(VISIT_WORK)?;
            last = Some(piece);
            if pieces.cut(piece) + load >= k {
                self.lift(pieces, graph, visit, meter)?;
            } else {
                self.place(pieces, visit, k);
            }
        }
        // Each goes right after the piece that relieved it, in the order in which they were freed.
        for (after, piece) in self.moves.drain(..) {
            pieces.sequence.remove(piece);
            pieces.sequence.insert_before(pieces.sequence.next(after), piece);
            last = last.map(|last| if last == after { piece } else { last });
        }
        let lifted = self.visits.iter().filter(|visit| visit.is_lifted);
        let knot: Vec<_> = lifted.map(|visit| visit.piece).collect();
        Ok(last.filter(|_| !knot.is_empty()).map(|last| Knot {
            pieces: knot,
            links: self.loose.iter().filter(|it| !it.is_taken).map(|it| it.link).collect(),
            before: pieces.sequence.next(last),
        }))
    }

    fn visit(&mut self, pieces: &Pieces, piece: PieceId) -> usize {
        let known = self.visit_of[piece] as usize;
        if self.visits.get(known).is_some_and(|visit| visit.piece == piece) {
            return known;
        }
        let visit = self.visits.len();
        self.visit_of[piece] = visit as u32;
        self.visits.push(Visit { piece, is_lifted: false, load: 0, last: NONE });
        self.waiting.push(Reverse((pieces.sequence.rank(piece), visit)));
        visit
    }

    fn lift(
        &mut self,
        pieces: &mut Pieces,
        graph: &Graph,
        visit: usize,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let piece = self.visits[visit].piece;
        self.visits[visit].is_lifted = true;
        pieces.take_links(piece, graph, &mut self.taken, meter)?;
        meter.make_room(&mut self.loose, self.taken.len())?;
        meter.make_room(&mut self.visits, self.taken.len())?;
        while let Some(link) = self.taken.pop() {
            let other = pieces.piece_in(pieces.block(piece), link.ends[1]);
            let visits = [visit, self.visit(pieces, other)];
            let earlier = visits.map(|visit| {
                self.visits[visit].load += link.weight;
                std::mem::replace(&mut self.visits[visit].last, self.loose.len())
            });
            self.loose.push(Loose { link, visits, earlier, is_taken: false });
        }
        Ok(())
    }

    /// Lets a piece stay and take its loose links, and then each lifted one that this relieves.
    fn place(&mut self, pieces: &mut Pieces, staying: usize, k: Weight) {
        let mut after = self.visits[staying].piece;
        self.placing.push(staying);
        while let Some(visit) = self.placing.pop() {
            let Visit { piece, mut last, .. } = self.visits[visit];
            if visit != staying {
                self.moves.push((std::mem::replace(&mut after, piece), piece));
            }
            while let Some(loose) = self.loose.get_mut(last) {
                let end = usize::from(loose.visits[1] == visit);
                last = loose.earlier[end];
                if std::mem::replace(&mut loose.is_taken, true) {
                    continue;
                }
                self.wasted += VISIT_WORK;
                pieces.give(piece, if end == 0 { loose.link } else { loose.link.reversed() });
                let other = &mut self.visits[loose.visits[1 - end]];
                other.load -= loose.link.weight;
                if other.is_lifted && other.load < k {
                    other.is_lifted = false;
                    self.placing.push(loose.visits[1 - end]);
                }
            }
        }
    }
}
