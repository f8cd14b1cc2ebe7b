//! A maximum flow from scratch, by Hochbaum's pseudoflow algorithm with global relabelling.
//!
//! All edges of the terminals are saturated, which leaves excesses and deficits next to them. The
//! vertices form trees in which only a root has either, and a vertex's label is at most its distance
//! to a deficit. A tree with an excess looks for a residual arc one label down, and is hung from it.
//! The excess then moves up to the new root, and the tree splits at each arc that cannot take it
//! all. So flow moves in bulk, and along paths that are already known. What can reach no deficit is
//! set aside for good.
//!
//! Labels only rise and stay below n, so it takes O(n²m) time at worst.
//!
//! Source: D. S. Hochbaum, "The pseudoflow algorithm", Operations Research, 2008. Here the
//! roots take turns first in, first out, and a breadth-first search makes the labels exact now and
//! then, as is usual in push-relabel.

use std::collections::VecDeque;

use super::Terminals;
use super::network::{ArcId, Network, ROOT, SINK, SOURCE};
use crate::control::{Meter, threshold};
use crate::graph::{Vertex, Weight};
use crate::{Error, Result};

/// The label of a terminal, and of a vertex that can reach no deficit.
const ASIDE: u32 = u32::MAX - 1;
/// The label of a vertex that the search for exact labels has yet to reach.
const UNSEEN: u32 = ASIDE - 1;
/// A residual from here on may be that of an infinite capacity.
const HUGE: Weight = 1 << 62;
/// The labels are made exact again after this many relabellings for every four vertices in play.
const RELABELS_PER_FOUR: usize = threshold(5, 2);

/// Takes any pseudoflow to one with no residual path from a source or an excess to a sink or a deficit,
/// unless that path has a [`HUGE`] arc.
pub(super) fn maximize(
    network: &mut Network,
    terminals: &Terminals,
    meter: &mut Meter<'_>,
) -> Result<()> {
    meter.add(network.nodes.len())?;
    network.nodes.iter_mut().for_each(|node| node.label = 0);
    terminals.all().for_each(|v| network.nodes[v].label = ASIDE);
    for kind in [SOURCE, SINK] {
        saturate(network, terminals, kind, meter)?;
    }
    let mut totals = [0; 2];
    for node in network.nodes.iter().filter(|node| node.label != ASIDE) {
        totals[SOURCE] += node.excess.max(0) as u128;
        totals[SINK] += (-node.excess).max(0) as u128;
    }
    // Deficits can as well be moved against the arcs as excesses along them. Whatever is moved and
    // does not arrive has to be proved stuck, which is most of the work. So the lesser total moves.
    // It may all gather at one vertex, and so has to fit.
    match totals {
        _ if totals[SOURCE].min(totals[SINK]) > i64::MAX as u128 => Err(Error::TooMuchWeight),
        [excess, deficit] if excess <= deficit => Pseudoflow::<SOURCE>::run(network, meter),
        _ => Pseudoflow::<SINK>::run(network, meter),
    }
}

/// Saturates the arcs of the sources or of the sinks. A [`HUGE`] arc is not saturated: its head stands
/// in for a terminal, and is then sent just what it lacks.
fn saturate(
    network: &mut Network,
    terminals: &Terminals,
    kind: usize,
    meter: &mut Meter<'_>,
) -> Result<()> {
    let mut huge_arcs = Vec::new();
    let (mut own, mut next) = (terminals.of_kind(kind), 0);
    while let Some(v) = own.next().or_else(|| {
        next += 1;
        huge_arcs.get(next - 1).map(|&arc| network.arc(arc).head)
    }) {
        meter.add(network.nodes[v].arcs().len() + 1)?;
        for arc in network.nodes[v].arcs() {
            let (head, residual) = (network.arc(arc).head, network.residual(arc, kind));
            if residual < HUGE && !terminals.contains(kind, head) {
                network.try_send(arc, kind, residual)?;
            } else if network.nodes[head].label != ASIDE {
                network.nodes[head].label = ASIDE;
                meter.make_room(&mut huge_arcs, 1)?;
                huge_arcs.push(arc);
            }
        }
    }
    for arc in huge_arcs.into_iter().rev() {
        let lack = (-network.nodes[network.arc(arc).head].supply(kind)).max(0) as Weight;
        network.try_send(arc, kind, lack.min(network.residual(arc, kind)))?;
    }
    Ok(())
}

/// Against the flow, excess and deficit change roles, and every arc is reversed.
struct Pseudoflow<'a, const DIRECTION: usize> {
    network: &'a mut Network,
    /// The vertices that the last search has reached.
    in_play: Vec<Vertex>,
    /// The roots that have an excess.
    roots: VecDeque<Vertex>,
    /// How many vertices have each label.
    counts: Vec<u32>,
    relabels: usize,
}

impl<'a, const DIRECTION: usize> Pseudoflow<'a, DIRECTION> {
    fn run(network: &'a mut Network, meter: &mut Meter<'_>) -> Result<()> {
        let count = network.nodes.len();
        meter.claim(3 * count * size_of::<Vertex>())?;
        let mut this = Self {
            network,
            in_play: (0..count).map(Vertex::new).collect(),
            roots: VecDeque::with_capacity(count),
            counts: Vec::with_capacity(count + 2),
            relabels: 0,
        };
        this.make_labels_exact(meter)?;
        while let Some(root) = this.roots.pop_front() {
            this.network.prefetch(|ahead| this.roots.get(ahead).copied());
            meter.add(this.advance(root))?;
            if 4 * this.relabels > RELABELS_PER_FOUR * this.in_play.len() {
                this.make_labels_exact(meter)?;
            }
        }
        Ok(())
    }

    /// Searches breadth first from the deficits, and makes every vertex a tree of its own.
    fn make_labels_exact(&mut self, meter: &mut Meter<'_>) -> Result<()> {
        let Self { network, in_play, roots, counts, .. } = self;
        meter.add(network.nodes.len())?;
        in_play.clear();
        for (v, node) in network.nodes.iter_mut().enumerate() {
            (node.parent, node.cursor) = (ROOT, 0);
            if node.label >= UNSEEN {
                node.label = ASIDE;
            } else if node.supply(DIRECTION) < 0 {
                in_play.push(Vertex::new(v));
            } else {
                node.label = UNSEEN;
            }
        }
        roots.clear();
        counts.clear();
        let mut next = 0;
        while let Some(&v) = in_play.get(next) {
            network.prefetch(|ahead| in_play.get(next + ahead).copied());
            next += 1;
            let node = network.nodes[v];
            meter.add(node.arcs().len() + 1)?;
            if counts.len() == node.label as usize {
                counts.push(0);
            }
            counts[node.label as usize] += 1;
            // The farthest go first, and gather the nearer excesses on their way.
            if node.supply(DIRECTION) > 0 {
                roots.push_front(v);
            }
            for arc in &network.arcs[node.start as usize..node.end as usize] {
                let tail = &mut network.nodes[arc.head];
                if tail.label == UNSEEN && arc.is_open(1 - DIRECTION) {
                    tail.label = node.label + 1;
                    in_play.push(arc.head);
                }
            }
        }
        self.relabels = 0;
        Ok(())
    }

    /// Walks the part of a tree that has its root's label, and hangs the tree from the first arc that
    /// leads one label down. A vertex without one is relabelled after its children, so that no child
    /// is ever below its parent. Returns the work.
    fn advance(&mut self, root: Vertex) -> usize {
        let label = self.network.nodes[root].label;
        // A residual arc leads at most one label down, so no path gets past a label that nobody has.
        // This excess is stuck for good, and the next search sets its tree aside.
        if label > 0 && self.counts[label as usize - 1] == 0 {
            return 1;
        }
        if self.counts.len() == label as usize + 1 {
            self.counts.push(0);
        }
        let (mut v, mut work) = (root, 0);
        loop {
            match self.next_lead(v, label, &mut work) {
                Some(Lead::Down(arc)) => return work + self.merge(v, arc),
                Some(Lead::Child(child)) => v = child,
                None => {
                    let node = &mut self.network.nodes[v];
                    (node.label, node.cursor) = (label + 1, 0);
                    self.counts[label as usize] -= 1;
                    self.counts[label as usize + 1] += 1;
                    self.relabels += 1;
                    let parent = node.parent;
                    if parent == ROOT {
                        self.roots.push_back(root);
                        return work;
                    }
                    v = self.network.arc(parent).head;
                }
            }
        }
    }

    /// The cursor first passes the arcs that do not lead down, which stays so until the vertex is
    /// relabelled. It then goes round the row for children, since any neighbour may become one.
    #[inline]
    fn next_lead(&mut self, v: Vertex, label: u32, work: &mut usize) -> Option<Lead> {
        let Network { nodes, arcs } = &mut *self.network;
        let node = nodes[v];
        let row = &arcs[node.start as usize..node.end as usize];
        let cursor = node.cursor as usize;
        let mut has_child = cursor > 0;
        for (at, arc) in (cursor..).zip(row.get(cursor..).unwrap_or_default()) {
            *work += 1;
            let head = &nodes[arc.head];
            if (head.label.wrapping_add(1) == label) & arc.is_open(DIRECTION) {
                nodes[v].cursor = at as u32;
                return Some(Lead::Down(node.start + at as ArcId));
            }
            has_child |= (head.parent == arc.reverse()) & (head.label == label);
        }
        // Most vertices are leaves, which that one pass has shown.
        if !has_child {
            return None;
        }
        let first = cursor.saturating_sub(row.len());
        for at in (first..row.len()).chain(0..first) {
            *work += 1;
            let (arc, head) = (row[at], &nodes[row[at].head]);
            if head.parent == arc.reverse() && head.label == label {
                nodes[v].cursor = (row.len() + at) as u32;
                return Some(Lead::Child(arc.head));
            }
        }
        None
    }

    /// Hangs the tree of `v` from one of its arcs, and moves the excess towards the new root.
    fn merge(&mut self, mut v: Vertex, mut arc: ArcId) -> usize {
        let network = &mut *self.network;
        loop {
            let old = std::mem::replace(&mut network.nodes[v].parent, arc);
            if old == ROOT {
                break;
            }
            (v, arc) = (network.arc(old).head, network.arc(old).reverse());
        }
        let mut work = 0;
        loop {
            work += 2;
            let (arc, supply) = (network.nodes[v].parent, network.nodes[v].supply(DIRECTION));
            let amount = network.residual(arc, DIRECTION).min(supply as Weight);
            if amount < supply as Weight {
                network.nodes[v].parent = ROOT;
                self.roots.push_back(v);
            }
            if amount == 0 {
                return work;
            }
            v = network.arc(arc).head;
            let had_excess = network.nodes[v].supply(DIRECTION) > 0;
            network.send(arc, DIRECTION, amount);
            if network.nodes[v].parent == ROOT {
                if !had_excess && network.nodes[v].supply(DIRECTION) > 0 {
                    self.roots.push_back(v);
                }
                return work;
            }
        }
    }
}

enum Lead {
    /// A residual arc to the next lower label.
    Down(ArcId),
    /// A child with the same label.
    Child(Vertex),
}
