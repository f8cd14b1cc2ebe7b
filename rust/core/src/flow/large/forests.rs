//! Two search forests that find a maximum flow along short paths, show its cut, and repair it.
//!
//! One forest grows from the sources and excesses along residual arcs, and one against them from the
//! sinks and deficits. Where they touch, the path between the two roots is augmented. A vertex whose
//! arc to its parent is saturated by that is an *orphan*: it finds another parent or leaves its
//! forest. When neither forest can grow, the flow is maximum, and the first forest is the least
//! source side of a minimum cut.
//!
//! A change queues only the vertices that it touches, so a repair costs its paths and the vertices
//! that change sides. There is no polynomial bound, and so the caller sets a limit.
//!
//! The forests are Boykov and Kolmogorov's, and keeping them across changes is due to Kohli and Torr.

use std::collections::VecDeque;

use super::Terminals;
use super::network::{ArcId, FREE, NO_PARENT, Network, Node, ROOT, SINK, SOURCE};
use crate::Result;
use crate::control::{Meter, threshold};
use crate::graph::{Bits, MAX_TOTAL_WEIGHT, Vertex, Weight};

/// The clock starts over after this. Tests get there all the time.
const LAST_TICK: u32 = threshold(u32::MAX as usize, 7) as u32;
/// The work of a path that is not worth gathering supplies for.
const SHORT_PATH: usize = threshold(8, 1);

/// An open arc out of a forest has a queued vertex at its tail, or at its head in the other forest.
#[derive(Default)]
pub(super) struct Forests {
    pub(super) network: Network,
    pub(super) terminals: Terminals,
    /// The forest of the sources.
    pub(super) side: Bits,
    /// Holds every vertex of `side` that has an arc of some capacity out of it.
    pub(super) rim: Bits,
    queue: VecDeque<Vertex>,
    orphans: VecDeque<Vertex>,
    /// Ticks once for each batch of orphans.
    clock: u32,
    /// Whether the forests have touched since they were planted.
    pub(super) have_met: bool,
}

impl Forests {
    /// Without trees. [`Self::plant`] starts them.
    pub(super) fn new(network: Network, meter: &Meter<'_>) -> Result<Self> {
        let count = network.nodes.len();
        let mut this = Self { network, ..Self::default() };
        this.widen(count, meter)?;
        Ok(this)
    }

    /// Makes room for the vertices that the graph has got since.
    pub(super) fn widen(&mut self, id_bound: usize, meter: &Meter<'_>) -> Result<()> {
        let more = id_bound - self.network.nodes.len();
        meter.make_room(&mut self.network.nodes, more)?;
        meter.claim(id_bound / 2)?;
        self.network.nodes.resize(id_bound, Node::ISOLATED);
        self.terminals.resize(id_bound);
        self.side.resize(id_bound);
        self.rim.resize(id_bound);
        Ok(())
    }

    /// Starts over with only the roots, whatever the flow. [`Self::grow`] does the rest.
    pub(super) fn plant(&mut self, meter: &mut Meter<'_>) -> Result<()> {
        let count = self.network.nodes.len();
        meter.claim(3 * count * size_of::<Vertex>())?;
        self.queue.clear();
        self.queue.reserve(count);
        self.orphans.clear();
        self.clock = 0;
        self.side = Bits::new(count);
        self.rim = Bits::new(count);
        self.have_met = false;

        // Which vertices are free cannot be predicted, so all are written, and only those are kept.
        let (mut free, mut free_count) = (vec![Vertex::default(); count], 0);
        for v in (0..count).map(Vertex::new) {
            meter.add(self.cancel_with_later_neighbors(v))?;
            let node = &mut self.network.nodes[v];
            let Node { start, end, excess, .. } = *node;
            let (forest, parent) =
                if excess == 0 { (FREE, NO_PARENT) } else { (u8::from(excess < 0), ROOT) };
            *node = Node { start, end, excess, forest, parent, ..Node::ISOLATED };
            self.side.insert_if(v, excess > 0);
            free[free_count] = v;
            free_count += usize::from(excess == 0);
        }
        let terminals = self.terminals.clone();
        terminals.all().for_each(|v| self.review(v));

        // No open arc joins two roots now but those of the terminals. So either the roots or the free
        // vertices have to look at their neighbours, whichever are fewer.
        if 2 * free_count < count {
            free.truncate(free_count);
            for (place, &v) in free.iter().enumerate() {
                self.network.prefetch(|ahead| free.get(place + ahead).copied());
                self.join_a_root(v, meter)?;
            }
            return Ok(());
        }
        for v in (0..count).map(Vertex::new) {
            if self.network.nodes[v].excess != 0 {
                self.enqueue(v);
            }
        }
        Ok(())
    }

    /// Cancels excesses against deficits over single arcs, and returns the work. With a supply at every
    /// vertex most paths are of this kind, and here they make no orphans.
    #[inline]
    fn cancel_with_later_neighbors(&mut self, v: Vertex) -> usize {
        let network = &mut self.network;
        let Node { mut excess, start, end, .. } = network.nodes[v];
        if excess == 0 {
            return 1;
        }
        for id in start..end {
            network.prefetch_after(id);
            let arc = network.arc(id);
            if arc.head < v {
                continue;
            }
            let other = network.nodes[arc.head].excess;
            if excess.signum() * other.signum() >= 0 {
                continue;
            }
            let forth = if excess > 0 { id } else { arc.reverse() };
            let amount = network
                .residual(forth, SOURCE)
                .min(excess.unsigned_abs())
                .min(other.unsigned_abs());
            self.rim.insert_if(if excess > 0 { v } else { arc.head }, true);
            if amount > 0 {
                network.shift(forth, SOURCE, amount);
                let change = amount as i64 * excess.signum();
                excess -= change;
                network.nodes[arc.head].excess = other + change;
                self.have_met = true;
            }
        }
        network.nodes[v].excess = excess;
        (end - start) as usize + 1
    }

    /// Hangs a free vertex from a neighbour that is a root, if it has one with an open arc to it.
    #[inline]
    fn join_a_root(&mut self, v: Vertex, meter: &mut Meter<'_>) -> Result<()> {
        let (row, mut parent) = (self.network.nodes[v].arcs(), None);
        meter.add(row.len() + 1)?;
        for id in row {
            let arc = self.network.arc(id);
            let neighbor = &self.network.nodes[arc.head];
            self.rim.set(arc.head.index(), true);
            if neighbor.parent == ROOT && arc.is_open(1 - usize::from(neighbor.forest)) {
                parent = Some((usize::from(neighbor.forest), id, arc.head));
            }
        }
        if let Some((forest, arc, root)) = parent.filter(|_| self.network.nodes[v].forest == FREE) {
            self.join(v, forest, arc, root);
        }
        Ok(())
    }

    /// Goes over to other terminals.
    pub(super) fn set_terminals(
        &mut self,
        terminals: Terminals,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        let Terminals(before) = std::mem::replace(&mut self.terminals, terminals);
        for (kind, mut changed) in before.into_iter().enumerate() {
            changed.toggle(&self.terminals.0[kind]);
            for v in changed.vertices() {
                meter.add(1)?;
                self.review(v);
            }
        }
        Ok(())
    }

    /// Hears that a vertex has become or ceased to be a terminal, or that its excess or one of its
    /// arcs has changed.
    #[inline]
    pub(super) fn review(&mut self, v: Vertex) {
        let (node, kind) = (self.network.nodes[v], self.terminals.kind_of(v));
        self.network.nodes[v].is_terminal = kind.is_some();
        let forest = usize::from(node.forest);
        if let Some(own) = kind.or((node.excess != 0).then_some(usize::from(node.excess < 0))) {
            if node.forest != FREE && forest != own {
                self.leave(v);
            }
            self.join(v, own, ROOT, v);
        } else if node.forest != FREE {
            self.enqueue(v);
            if node.parent == ROOT
                || (node.parent != NO_PARENT && !self.network.arc(node.parent).is_open(1 - forest))
            {
                self.make_orphan(v);
            }
        }
    }

    /// Grows the forests until the flow is maximum.
    pub(super) fn grow(&mut self, meter: &mut Meter<'_>) -> Result<()> {
        self.adopt_orphans(meter)?;
        while self.grow_layer(meter)? {}
        #[cfg(debug_assertions)]
        self.check_cut();
        Ok(())
    }

    /// Scans the vertices that are queued now, and returns whether there are more.
    pub(super) fn grow_layer(&mut self, meter: &mut Meter<'_>) -> Result<bool> {
        for _ in 0..self.queue.len() {
            let v = self.queue.pop_front().expect("only this loop takes from the queue");
            self.network.prefetch(|ahead| self.queue.get(ahead).copied());
            self.network.nodes[v].is_queued = false;
            match usize::from(self.network.nodes[v].forest) {
                SOURCE => self.scan::<SOURCE>(v, meter)?,
                SINK => self.scan::<SINK>(v, meter)?,
                _ => {}
            }
        }
        Ok(!self.queue.is_empty())
    }

    #[inline]
    fn scan<const FOREST: usize>(&mut self, v: Vertex, meter: &mut Meter<'_>) -> Result<()> {
        let mut row = self.network.nodes[v].arcs();
        meter.add(row.len() + 1)?;
        while !row.is_empty() {
            let arc = self.network.arc(row.start);
            match self.network.nodes[arc.head].forest {
                own if usize::from(own) == FOREST => {}
                _ if !arc.is_open(FOREST) => {
                    self.rim.set(if FOREST == SOURCE { v } else { arc.head }.index(), true);
                }
                FREE => self.join(arc.head, FOREST, arc.reverse(), v),
                _ => {
                    let bridge = if FOREST == SOURCE { row.start } else { arc.reverse() };
                    meter.add(self.augment(bridge)?)?;
                    self.adopt_orphans(meter)?;
                    if usize::from(self.network.nodes[v].forest) != FOREST {
                        break;
                    }
                    continue;
                }
            }
            row.start += 1;
        }
        Ok(())
    }

    /// Sends all that fits from root to root, over an arc from the first forest to the second.
    /// Returns the work.
    fn augment(&mut self, bridge: ArcId) -> Result<usize> {
        self.have_met = true;
        let ends = self.network.ends(bridge);
        let (mut amount, mut work) = (self.network.residual(bridge, SOURCE), 1);
        let mut roots = ends;
        for (forest, v) in roots.iter_mut().enumerate() {
            while let node = &self.network.nodes[*v]
                && node.parent != ROOT
            {
                amount = amount.min(self.network.residual(node.parent, 1 - forest));
                *v = node.above();
                work += 2;
            }
        }
        for (forest, root) in roots.into_iter().enumerate() {
            if !self.network.nodes[root].is_terminal {
                if work > SHORT_PATH {
                    work += self.gather(root, forest, amount);
                }
                amount = amount.min(self.network.nodes[root].supply(forest) as Weight);
            }
        }
        self.network.move_excess(roots, amount.into())?;
        self.network.shift(bridge, SOURCE, amount);
        for (forest, mut v) in ends.into_iter().enumerate() {
            while let parent = self.network.nodes[v].parent
                && parent != ROOT
            {
                self.network.shift(parent, 1 - forest, amount);
                if !self.network.arc(parent).is_open(1 - forest) {
                    self.make_orphan(v);
                }
                v = self.network.nodes[v].above();
            }
            if !self.network.nodes[v].is_terminal && self.network.nodes[v].excess == 0 {
                self.make_orphan(v);
            }
        }
        Ok(work)
    }

    /// Brings a root's supply up to what a long path could take, from the roots next to it. One walk along
    /// the path then serves them all. Returns the work.
    fn gather(&mut self, root: Vertex, forest: usize, wanted: Weight) -> usize {
        let row = self.network.nodes[root].arcs();
        for id in row.clone() {
            let (arc, held) = (self.network.arc(id), self.network.nodes[root].supply(forest));
            let lacking = wanted.min(MAX_TOTAL_WEIGHT).saturating_sub(held as Weight);
            let neighbor = self.network.nodes[arc.head];
            if lacking == 0 {
                return (id - row.start) as usize;
            } else if neighbor.is_terminal
                || neighbor.supply(forest) <= 0
                || !arc.is_open(1 - forest)
            {
                continue;
            }
            let spare =
                (neighbor.supply(forest) as Weight).min(self.network.residual(id, 1 - forest));
            self.network.send(id, 1 - forest, spare.min(lacking));
            if self.network.nodes[arc.head].excess == 0 {
                self.make_orphan(arc.head);
            }
        }
        row.len()
    }

    /// Each orphan takes the parent that is nearest to a root, which keeps the paths short.
    pub(super) fn adopt_orphans(&mut self, meter: &mut Meter<'_>) -> Result<()> {
        if self.clock == LAST_TICK {
            self.network.nodes.iter_mut().for_each(|node| node.label = 0);
            self.clock = 0;
        }
        self.clock += 1;
        while let Some(v) = self.orphans.pop_front() {
            let node = self.network.nodes[v];
            if node.parent != NO_PARENT || node.forest == FREE {
                continue;
            }
            let (mut best, mut work) = (None, 2 * node.arcs().len() + 1);
            for id in node.arcs() {
                let arc = self.network.arc(id);
                if arc.is_open(1 - usize::from(node.forest))
                    && self.network.nodes[arc.head].forest == node.forest
                    && let Some(depth) = self.depth_of(arc.head, &mut work)
                    && best.is_none_or(|(least, _)| depth < least)
                {
                    best = Some((depth, id));
                    if depth == 0 {
                        break;
                    }
                }
            }
            if let Some((_, parent)) = best {
                let above = self.network.arc(parent).head;
                self.network.nodes[v].parent = parent;
                self.network.nodes[v].cursor = above.index() as u32;
            } else {
                self.leave(v);
            }
            meter.add(work)?;
        }
        Ok(())
    }

    /// How far a vertex is below its root; `None` if an orphan is above it. A depth holds for the rest of
    /// the batch, and is noted along the way.
    #[inline]
    fn depth_of(&mut self, start: Vertex, work: &mut usize) -> Option<usize> {
        let nodes = &mut self.network.nodes;
        let (mut v, mut steps) = (start, 0);
        while nodes[v].label != self.clock && nodes[v].parent != ROOT {
            if nodes[v].parent == NO_PARENT {
                *work += steps;
                return None;
            }
            v = nodes[v].above();
            steps += 1;
        }
        *work += steps;
        let known = if nodes[v].parent == ROOT { 0 } else { usize::from(nodes[v].depth) };
        let mut below = start;
        for step in (1..=steps).rev() {
            nodes[below].label = self.clock;
            nodes[below].depth = (known + step).try_into().unwrap_or(u8::MAX);
            below = nodes[below].above();
        }
        Some(known + steps)
    }

    #[inline]
    fn join(&mut self, v: Vertex, forest: usize, parent: ArcId, above: Vertex) {
        let node = &mut self.network.nodes[v];
        node.forest = forest as u8;
        node.parent = parent;
        node.cursor = above.index() as u32;
        self.side.set(v.index(), forest == SOURCE);
        self.enqueue(v);
    }

    /// Its children become orphans, and the neighbours that could take it in look at it again.
    fn leave(&mut self, v: Vertex) {
        let node = &mut self.network.nodes[v];
        node.forest = FREE;
        node.parent = NO_PARENT;
        self.side.set(v.index(), false);
        for arc in node.arcs() {
            let arc = self.network.arc(arc);
            let neighbor = self.network.nodes[arc.head];
            if neighbor.forest == FREE {
                continue;
            }
            if arc.is_open(1 - usize::from(neighbor.forest)) {
                self.enqueue(arc.head);
            } else {
                self.rim.set(arc.head.index(), true);
            }
            if neighbor.parent == arc.reverse() {
                self.make_orphan(arc.head);
            }
        }
    }

    #[inline]
    fn enqueue(&mut self, v: Vertex) {
        if !std::mem::replace(&mut self.network.nodes[v].is_queued, true) {
            self.queue.push_back(v);
        }
    }

    fn make_orphan(&mut self, v: Vertex) {
        self.network.nodes[v].parent = NO_PARENT;
        self.orphans.push_back(v);
    }

    /// Checks that the side has the sources and the excesses, no sink and no deficit, and that all its
    /// arcs out are saturated. Then no augmenting path is left, and the cut weighs what the flow does.
    #[cfg(debug_assertions)]
    fn check_cut(&self) {
        for (v, node) in self.network.nodes.iter().enumerate() {
            let sign = (node.excess != 0).then_some(usize::from(node.excess < 0));
            let kind = self.terminals.kind_of(Vertex::new(v)).or(sign);
            assert!(kind.is_none_or(|kind| self.side.get(v) == (kind == SOURCE)));
            for arc in node.arcs().map(|arc| self.network.arc(arc)) {
                let leaves = self.side.get(v) && !self.side.get(arc.head.index());
                assert!(!leaves || !arc.is_open(SOURCE));
                assert!(!(leaves && arc.is_open(SINK)) || self.rim.get(v));
            }
        }
    }
}
