//! Merging parts, once some piece's cut has reached k.

use rustc_hash::FxHashMap;

use super::Upkeep;
use super::piece::{Link, PIECE_BYTES, PieceId};
use super::reorder::Knot;
use crate::Result;
use crate::control::{Control, Meter};
use crate::graph::{Graph, Vertex};
use crate::parts::erosion::NestedSides;

impl Upkeep {
    /// Brings every piece's cut below k. Tells whether the work allowed it.
    pub(super) fn settle(
        &mut self,
        graph: &Graph,
        work_limit: usize,
        control: Control<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<bool> {
        while !self.pieces.overfull.is_empty() {
            let by_block = self.pieces.overfull.iter().map(|&id| (self.pieces.block(id), id));
            let mut overfull: Vec<_> = by_block.collect();
            self.pieces.overfull.clear();
            overfull.sort_unstable();
            for same_block in overfull.chunk_by_mut(|a, b| a.0 == b.0) {
                if meter.work() > work_limit {
                    return Ok(false);
                }
                // A knot of another block may have moved some. It has listed them again.
                let block = same_block[0].0;
                let still = same_block
                    .iter()
                    .map(|&(_, id)| id)
                    .filter(|&id| self.pieces.block(id) == block && self.pieces.cut(id) >= self.k);
                let still: Vec<_> = still.collect();
                let knot = self.reordering.run(&mut self.pieces, graph, &still, self.k, meter)?;
                if let Some(knot) = knot {
                    self.untie(graph, knot, block, control, meter)?;
                }
            }
        }
        Ok(true)
    }

    /// An erosion of the parts of a knot either merges them all, or cuts them into smaller blocks.
    /// The parts that it leaves together are overfull, and come up again to be merged.
    fn untie(
        &mut self,
        graph: &Graph,
        knot: Knot,
        block: PieceId,
        control: Control<'_>,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let Knot { pieces: mut unopened, mut links, before } = knot;
        // `before` may itself lie in a block that is about to go, so a mark keeps the place.
        let mark = self.pieces.add(&[], block, before);
        let (mut parts, mut blocks) = (Vec::with_capacity(unopened.len()), Vec::new());
        while let Some(id) = unopened.pop() {
            self.pieces.take_links(id, graph, &mut links, meter)?;
            unopened.extend(self.pieces.contents(id));
            if self.pieces.size(id) > 0 { &mut parts } else { &mut blocks }.push(id);
        }
        // The blocks tell which piece holds a link, so they go only now, the innermost first.
        parts.iter().for_each(|&part| self.pieces.set_block(part, block));
        blocks.into_iter().rev().for_each(|id| self.pieces.remove(id));
        // An erosion leaves its first vertex to the last, where the largest part is seldom lifted.
        let largest = (0..parts.len()).max_by_key(|&at| self.pieces.size(parts[at]));
        parts.swap(0, largest.expect("a knot has two parts or more"));
        let sides = (parts.len() > 2).then(|| {
            let graph = self.graph_of(&parts, &links, control)?;
            NestedSides::new(&graph, self.k, meter)
        });
        if let Some(sides) = sides.transpose()?.filter(|sides| sides.parents.len() > 1) {
            self.arrange(&parts, &sides, [block, mark], meter)?;
            links.into_iter().for_each(|link| self.pieces.link(link));
        } else {
            self.place(parts[0], block, mark);
            self.merge(&parts, &links, meter)?;
        }
        self.pieces.remove(mark);
        Ok(())
    }

    fn place(&mut self, part: PieceId, block: PieceId, before: PieceId) {
        self.pieces.set_block(part, block);
        self.pieces.move_before(before, part);
    }

    /// Puts the parts into a block, before a mark. Each side becomes a piece, in the order in which
    /// they were cut off, and the parts that were left in a side come after its smaller sides.
    fn arrange(
        &mut self,
        parts: &[PieceId],
        sides: &NestedSides,
        [block, mark]: [PieceId; 2],
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let NestedSides { innermost, parents, .. } = sides;
        meter.add(parts.len() + parents.len())?;
        meter.claim(parents.len() * (size_of::<[u32; 3]>() + PIECE_BYTES))?;
        // How many parts and smaller sides are directly in each side, and one of those parts.
        let (mut counts, mut some_part) = (vec![0_u32; parents.len()], vec![None; parents.len()]);
        parents.iter().chain(&innermost.class_of).for_each(|&side| counts[side] += 1);
        parts
            .iter()
            .zip(&innermost.class_of)
            .for_each(|(&part, &side)| some_part[side] = Some(part));
        let mut blocks = vec![Some(block)];
        for side in 1..parents.len() {
            let outer = blocks[parents[side]].expect("a side with smaller ones is a block");
            blocks.push(match some_part[side].filter(|_| counts[side] == 1) {
                Some(part) => {
                    self.place(part, outer, mark);
                    None
                }
                None => Some(self.pieces.add(&[], outer, mark)),
            });
        }
        for (&part, &side) in parts.iter().zip(&innermost.class_of).rev() {
            if let Some(block) = blocks[side] {
                self.place(part, block, mark);
            }
        }
        Ok(())
    }

    fn graph_of(&self, parts: &[PieceId], links: &[Link], control: Control<'_>) -> Result<Graph> {
        control.claim(size_of_val(links) + 4 * size_of_val(parts))?;
        let vertex_of: FxHashMap<_, _> =
            parts.iter().copied().zip((0..).map(Vertex::new)).collect();
        let edge =
            |link: &Link| (link.ends.map(|v| vertex_of[&self.pieces.part_of[v]]), link.weight);
        let (ends, weights): (Vec<_>, Vec<_>) = links.iter().map(edge).unzip();
        Graph::from_edges(parts.len(), &ends, Some(&weights), control)
    }

    /// Merges parts into the first. Each is k-connected by its certificate, and they are so among
    /// each other by their links, so those complete the certificate.
    fn merge(&mut self, parts: &[PieceId], links: &[Link], meter: &mut Meter<'_>) -> Result<()> {
        let merged = parts[0];
        let mut reached: Vec<_> = links.iter().flat_map(|link| link.ends).collect();
        if self.pieces.size(merged) == 1 {
            self.moved.note(reached.iter().copied().find(|&v| self.pieces.part_of[v] == merged));
        }
        while let Some(v) = reached.pop() {
            if std::mem::replace(&mut self.pieces.part_of[v], merged) != merged {
                meter.add(self.inner.arcs(v).len() + 1)?;
                self.moved.note([v]);
                let neighbors = self.inner.neighbors(v).map(|(u, _)| u);
                reached.extend(neighbors.filter(|&u| self.pieces.part_of[u] != merged));
            }
        }
        for &Link { ends: [u, v], weight } in links {
            meter.add(1)?;
            let edge = self.inner.add_weight(u, v, weight);
            self.inner.certify_edge(edge);
        }
        let size = parts.iter().map(|&part| self.pieces.size(part)).sum();
        self.pieces.set_size(merged, size);
        parts[1..].iter().for_each(|&part| self.pieces.remove(part));
        if parts.contains(&self.anchored) {
            self.anchored = merged;
        }
        Ok(())
    }
}
