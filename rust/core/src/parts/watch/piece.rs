//! The cuts that take the graph apart between its subgraphs, kept as pieces in a sequence.
//!
//! A piece is a *part* (a subgraph or a single vertex) or a *block* of further pieces. An edge
//! between two parts is a *link*. It is held by the first of the two pieces that hold one end each
//! and lie in the same block. So a piece's links are the cut between it and the rest of its block
//! after it. While all of those weigh less than k, no two parts are in one subgraph.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::sequence::{END, Entry, Sequence};
use crate::graph::{Vertex, Weight, index_type};

index_type! {
    /// A part or a block.
    pub(super) PieceId
}

/// The block of the whole graph.
pub(super) const WHOLE: PieceId = END;
/// The memory of a piece, without its links.
pub(super) const PIECE_BYTES: usize = size_of::<Piece>() + size_of::<Entry>();

#[derive(Clone, Copy)]
pub(super) struct Link {
    /// In a piece's links, the first end is in that piece.
    pub(super) ends: [Vertex; 2],
    pub(super) weight: Weight,
}

impl Link {
    pub(super) fn reversed(self) -> Self {
        Self { ends: [self.ends[1], self.ends[0]], ..self }
    }
}

#[derive(Default)]
struct Piece {
    block: PieceId,
    /// The number of a part's vertices; 0 for a block.
    size: u32,
    links: Vec<Link>,
    /// The total of `links`.
    cut: Weight,
}

pub(super) struct Pieces {
    k: Weight,
    pub(super) part_of: Vec<PieceId>,
    pieces: Vec<Piece>,
    /// One list serves all blocks, since only pieces of the same block are compared.
    pub(super) sequence: Sequence,
    free: Vec<PieceId>,
    /// The pieces in each block but the whole.
    contents: FxHashMap<PieceId, FxHashSet<PieceId>>,
    /// Includes all whose links weigh k or more.
    pub(super) overfull: Vec<PieceId>,
    /// How many subgraphs there are of each size, and in all.
    sizes: BTreeMap<u32, usize>,
    pub(super) subgraph_count: usize,
}

impl Pieces {
    /// Every vertex is yet to be given its part.
    pub(super) fn new(k: Weight, id_bound: usize, capacity: usize) -> Self {
        let mut pieces = Vec::with_capacity(capacity + 1);
        pieces.push(Piece::default());
        Self {
            k,
            part_of: vec![WHOLE; id_bound],
            pieces,
            sequence: Sequence::with_capacity(capacity),
            free: Vec::new(),
            contents: FxHashMap::default(),
            overfull: Vec::new(),
            sizes: BTreeMap::new(),
            subgraph_count: 0,
        }
    }

    pub(super) fn id_bound(&self) -> usize {
        self.pieces.len()
    }

    pub(super) fn size(&self, id: PieceId) -> usize {
        self.pieces[id].size as usize
    }

    pub(super) fn largest_size(&self) -> usize {
        self.sizes.last_key_value().map_or(0, |(&size, _)| size as usize)
    }

    pub(super) fn block(&self, id: PieceId) -> PieceId {
        self.pieces[id].block
    }

    pub(super) fn cut(&self, id: PieceId) -> Weight {
        self.pieces[id].cut
    }

    pub(super) fn links(&self, id: PieceId) -> &[Link] {
        &self.pieces[id].links
    }

    /// A new part of so many vertices, or a block for 0.
    pub(super) fn add(&mut self, size: usize, block: PieceId, before: PieceId) -> PieceId {
        let id = self.free.pop().unwrap_or_else(|| {
            self.pieces.push(Piece::default());
            PieceId::new(self.pieces.len() - 1)
        });
        self.sequence.insert_before(before, id);
        self.set_block(id, block);
        self.set_size(id, size);
        id
    }

    /// Removes a piece that has no links. For a block, returns the pieces that were in it.
    pub(super) fn remove(&mut self, id: PieceId) -> Option<FxHashSet<PieceId>> {
        self.set_size(id, 0);
        self.set_block(id, WHOLE);
        self.sequence.remove(id);
        self.free.push(id);
        let contents = self.contents.remove(&id)?;
        contents.iter().for_each(|&inner| self.pieces[inner].block = WHOLE);
        Some(contents)
    }

    pub(super) fn set_block(&mut self, id: PieceId, block: PieceId) {
        let old = std::mem::replace(&mut self.pieces[id].block, block);
        if old != WHOLE {
            self.contents.entry(old).or_default().remove(&id);
        }
        if block != WHOLE {
            self.contents.entry(block).or_default().insert(id);
        }
    }

    pub(super) fn set_size(&mut self, id: PieceId, size: usize) {
        let old = std::mem::replace(&mut self.pieces[id].size, size as u32);
        if size > 1 {
            *self.sizes.entry(size as u32).or_default() += 1;
            self.subgraph_count += 1;
        }
        if let Some(count) = self.sizes.get_mut(&old) {
            *count -= 1;
            self.subgraph_count -= 1;
            if *count == 0 {
                self.sizes.remove(&old);
            }
        }
    }

    pub(super) fn move_before(&mut self, next: PieceId, id: PieceId) {
        self.sequence.remove(id);
        self.sequence.insert_before(next, id);
    }

    /// The piece of `block` that holds a vertex of that block.
    #[inline]
    pub(super) fn piece_in(&self, block: PieceId, v: Vertex) -> PieceId {
        let mut id = self.part_of[v];
        while self.block(id) != block {
            id = self.block(id);
        }
        id
    }

    /// The piece that a link belongs to, and the link as seen from there.
    #[inline]
    pub(super) fn holder(&self, link: Link) -> (PieceId, Link) {
        let [mut a, mut b] = link.ends.map(|v| self.part_of[v]);
        if self.block(a) != self.block(b) {
            let outer = |&id: &PieceId| (id != WHOLE).then(|| self.block(id));
            let mut depths = [a, b].map(|id| std::iter::successors(Some(id), outer).count());
            while self.block(a) != self.block(b) {
                let deeper = usize::from(depths[1] > depths[0]);
                let id = if deeper == 0 { &mut a } else { &mut b };
                (*id, depths[deeper]) = (self.block(*id), depths[deeper] - 1);
            }
        }
        if self.sequence.rank(a) < self.sequence.rank(b) { (a, link) } else { (b, link.reversed()) }
    }

    /// Adds a link that is not there yet.
    #[inline]
    pub(super) fn link(&mut self, link: Link) {
        let (holder, link) = self.holder(link);
        self.give(holder, link);
    }

    #[inline]
    pub(super) fn give(&mut self, id: PieceId, link: Link) {
        let piece = &mut self.pieces[id];
        if piece.links.len() == piece.links.capacity() {
            // Most pieces have a link or two, and doubling from four would waste half the memory.
            piece.links.reserve_exact(1 + piece.links.len() / 2);
        }
        piece.links.push(link);
        piece.cut += link.weight;
        if piece.cut >= self.k && piece.cut - link.weight < self.k {
            self.overfull.push(id);
        }
    }

    /// Removes a link, and returns how many were looked at.
    pub(super) fn unlink(&mut self, link: Link) -> usize {
        let (holder, link) = self.holder(link);
        let piece = &mut self.pieces[holder];
        let at = piece.links.iter().position(|held| held.ends == link.ends);
        let at = at.expect("every edge between parts is held by its piece");
        piece.cut -= piece.links.swap_remove(at).weight;
        at + 1
    }

    pub(super) fn take_links(&mut self, id: PieceId) -> Vec<Link> {
        self.pieces[id].cut = 0;
        std::mem::take(&mut self.pieces[id].links)
    }

    /// Makes a new part of some vertices of a part, just before it. Links that start there go along.
    pub(super) fn split_off(&mut self, part: PieceId, side: &[Vertex]) -> PieceId {
        let new = self.add(side.len(), self.block(part), part);
        self.set_size(part, self.size(part) - side.len());
        side.iter().for_each(|&v| self.part_of[v] = new);
        for at in (0..self.links(part).len()).rev() {
            if self.part_of[self.links(part)[at].ends[0]] == new {
                let link = self.pieces[part].links.swap_remove(at);
                self.pieces[part].cut -= link.weight;
                self.give(new, link);
            }
        }
        new
    }
}
