//! A true flow without cycles, from the pseudoflow that shows the cut, and its paths.
//!
//! One depth-first search cancels the cycles and sorts the nodes topologically. Excesses then go back
//! the way that they came, and deficits forward. Excesses are only in the source side and deficits only
//! outside it, and no flow enters that side. So all that the cut passes through stays saturated.
//!
//! Source: D. D. Sleator and R. E. Tarjan, "A data structure for dynamic trees", 1983, here without the
//! trees. So it takes O(nm) time at worst, and mostly a few passes.

use std::ops::Range;

use super::{Capacity, DirectedNetwork, State, Units};
use crate::Result;
use crate::control::{Control, Meter};
use crate::flow::large::network::{SINK, SOURCE};
use crate::graph::{Vertex, Weight};

/// An arc with some flow.
#[derive(Clone, Copy)]
pub struct CarryingArc {
    /// Where it leads.
    pub head: Vertex,
    /// What it carries.
    pub units: Weight,
    /// What it could.
    pub capacity: Capacity,
}

/// A maximum flow without cycles. Later updates do not disturb it.
pub struct AcyclicFlow {
    /// Where the arcs of each node start.
    starts: Vec<u32>,
    arcs: Vec<CarryingArc>,
    /// What each node takes from the source, or if negative gives to the sink.
    balances: Vec<i64>,
    shift: usize,
    /// What sources give to the sink and sinks take from the source, on no arc.
    direct: Vec<(Vertex, Weight)>,
}

impl<U: Units> DirectedNetwork<U> {
    /// The flow behind the cut that [`Self::min_cut`] has just given.
    pub fn flow(&self) -> Result<AcyclicFlow> {
        assert!(self.state == State::Forests && self.changes == 0, "the flow is not maximum");
        let mut meter = self.control().meter();
        let mut flow = self.carrying_arcs(&mut meter)?;
        let order = flow.cancel_cycles(&mut meter)?;
        let terminals = &self.forests.terminals;

        // Without cycles, all flow starts at a supply, at a deficit or at a source.
        let mut excesses: Vec<i128> = meter.zeroed(order.len())?;
        for node in (0..order.len()).map(Vertex::new) {
            for arc in &flow.arcs[flow.row(node)] {
                excesses[node] -= i128::from(arc.units);
                excesses[arc.head] += i128::from(arc.units);
            }
        }
        // A node settles with its own supply what it can. A terminal has no limit to that.
        let settle = |node: Vertex, excess: i128| {
            let supply = i128::from(self.excess_of(self.supplies[node]));
            let is_inside = self.forests.side.get(node.index());
            match is_inside {
                _ if terminals.kind_of(node).is_some() => -excess,
                true => (-excess).max(supply.min(0)).min(supply),
                false => (-excess).min(supply.max(0)).max(supply),
            }
        };
        for &node in order.iter().filter(|node| self.forests.side.get(node.index())) {
            meter.add(flow.row(node).len() + 1)?;
            let row = flow.row(node);
            for arc in flow.arcs[row]
                .iter_mut()
                .filter(|arc| arc.units > 0 && self.forests.side.get(arc.head.index()))
            {
                let returned = excesses[arc.head].min(arc.units.into());
                arc.units -= returned as Weight;
                excesses[arc.head] -= returned;
                excesses[node] += returned;
            }
            flow.balances[node] = settle(node, excesses[node]) as i64;
            excesses[node] += i128::from(flow.balances[node]);
        }
        for &node in order.iter().rev().filter(|node| !self.forests.side.get(node.index())) {
            meter.add(flow.row(node).len() + 1)?;
            flow.balances[node] = settle(node, excesses[node]) as i64;
            let mut deficit = -(excesses[node] + i128::from(flow.balances[node]));
            let row = flow.row(node);
            for arc in &mut flow.arcs[row] {
                let withheld = deficit.min(arc.units.into());
                arc.units -= withheld as Weight;
                deficit -= withheld;
                excesses[arc.head] -= withheld;
            }
        }
        for kind in [SOURCE, SINK] {
            for node in terminals.of_kind(kind) {
                let supply = self.excess_of(self.supplies[node]);
                if supply != 0 && (supply < 0) == (kind == SOURCE) {
                    meter.make_room(&mut flow.direct, 1)?;
                    flow.direct.push((self.vertex(node), supply.unsigned_abs()));
                }
            }
        }
        Ok(flow)
    }

    /// Flow into a source or out of a sink is of no use, and is left out.
    fn carrying_arcs(&self, meter: &mut Meter<'_>) -> Result<AcyclicFlow> {
        let (network, terminals) = (&self.forests.network, &self.forests.terminals);
        let (mut starts, mut arcs) = (Vec::new(), Vec::new());
        meter.make_room(&mut starts, network.nodes.len() + 1)?;
        for node in (0..network.nodes.len()).map(Vertex::new) {
            starts.push(arcs.len() as u32);
            let row = network.nodes[node].arcs();
            meter.add(row.len() + 1)?;
            meter.make_room(&mut arcs, row.len())?;
            for arc in row.filter(|_| !terminals.contains(SINK, node)) {
                let (head, flow) = (network.arc(arc).head, self.flow_on(arc));
                if flow > 0 && !terminals.contains(SOURCE, head) {
                    arcs.push(CarryingArc {
                        head,
                        units: flow as Weight,
                        capacity: self.capacity(arc),
                    });
                }
            }
        }
        starts.push(arcs.len() as u32);
        let balances = meter.zeroed(network.nodes.len())?;
        Ok(AcyclicFlow { starts, arcs, balances, shift: self.shift(), direct: Vec::new() })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Not,
    OnPath,
    Done,
}

impl AcyclicFlow {
    #[inline]
    fn row(&self, node: Vertex) -> Range<usize> {
        self.starts[node.index()] as usize..self.starts[node.index() + 1] as usize
    }

    fn vertex(&self, node: Vertex) -> Vertex {
        Vertex::new(node.index() >> self.shift)
    }

    /// Returns the nodes, each after all those that it sends to.
    fn cancel_cycles(&mut self, meter: &mut Meter<'_>) -> Result<Vec<Vertex>> {
        let count = self.balances.len();
        meter.claim(count * (1 + 3 * size_of::<Vertex>()))?;
        let mut visits = vec![Visit::Not; count];
        // The next arc of each node. Those before it are empty, or lead to nodes that are done.
        let mut cursors = self.starts.clone();
        let (mut order, mut path) = (Vec::with_capacity(count), Vec::new());
        // A node that a cancelled cycle takes off the path is later than the root, or it would be done.
        for root in (0..count).map(Vertex::new) {
            if visits[root] == Visit::Not {
                visits[root] = Visit::OnPath;
                path.push(root);
            }
            while let Some(&node) = path.last() {
                meter.add(1)?;
                if cursors[node] == self.starts[node.index() + 1] {
                    visits[node] = Visit::Done;
                    order.extend(path.pop());
                    continue;
                }
                let CarryingArc { head, units, .. } = self.arcs[cursors[node] as usize];
                if units == 0 || visits[head] == Visit::Done {
                    cursors[node] += 1;
                } else if visits[head] == Visit::Not {
                    visits[head] = Visit::OnPath;
                    path.push(head);
                } else {
                    let start = path.iter().rposition(|&it| it == head).expect("it is on the path");
                    meter.add(path.len() - start)?;
                    let kept = start + self.cancel(&path[start..], &cursors) + 1;
                    path.drain(kept..).for_each(|node| visits[node] = Visit::Not);
                }
            }
        }
        Ok(order)
    }

    /// Empties an arc of the cycle that the nodes' next arcs form, and returns the first such place.
    fn cancel(&mut self, cycle: &[Vertex], cursors: &[u32]) -> usize {
        let arcs = cycle.iter().map(|&node| cursors[node] as usize);
        let (least, place) =
            arcs.clone().map(|arc| self.arcs[arc].units).zip(0..).min().unwrap_or_default();
        arcs.for_each(|arc| self.arcs[arc].units -= least);
        place
    }

    /// The arcs between vertices that carry some flow, with their tails, which ascend.
    pub fn arcs(&self) -> impl Iterator<Item = (Vertex, CarryingArc)> {
        (0..self.balances.len()).map(Vertex::new).flat_map(move |node| {
            let (tail, arcs) = (self.vertex(node), self.arcs[self.row(node)].iter());
            let arcs =
                arcs.map(move |&arc| (tail, CarryingArc { head: self.vertex(arc.head), ..arc }));
            arcs.filter(|(tail, arc)| arc.units > 0 && *tail != arc.head)
        })
    }

    /// There are no more [`Self::arcs`] than this.
    pub fn arc_bound(&self) -> usize {
        self.arcs.len()
    }

    /// Visits paths that add up to the flow: the units, the capacities of the arcs, and the vertices. Each
    /// empties an arc or uses up a supply, so there are no more paths than those.
    pub fn for_each_path<E: From<crate::Error>>(
        &self,
        control: Control<'_>,
        mut visit: impl FnMut(Weight, &[CarryingArc], &[Vertex]) -> std::result::Result<(), E>,
    ) -> std::result::Result<(), E> {
        let mut meter = control.meter();
        let (mut left, mut balances) = (meter.copy(&self.arcs)?, meter.copy(&self.balances)?);
        let mut cursors = meter.copy(&self.starts)?;
        let (mut nodes, mut arcs, mut vertices) = (Vec::new(), Vec::new(), Vec::new());
        for start in (0..balances.len()).map(Vertex::new) {
            while balances[start] > 0 {
                let mut end = start;
                nodes.clear();
                while balances[end] >= 0 {
                    while left[cursors[end] as usize].units == 0 {
                        cursors[end] += 1;
                    }
                    meter.make_room(&mut nodes, 1)?;
                    nodes.push(end);
                    end = left[cursors[end] as usize].head;
                }
                meter.add(nodes.len())?;
                arcs.clear();
                meter.make_room(&mut arcs, nodes.len())?;
                arcs.extend(nodes.iter().map(|&node| left[cursors[node] as usize]));
                let most = balances[start].min(-balances[end]) as Weight;
                let units = arcs.iter().fold(most, |units, arc| arc.units.min(units));
                nodes.iter().for_each(|&node| left[cursors[node] as usize].units -= units);
                balances[start] -= units as i64;
                balances[end] += units as i64;
                vertices.clear();
                vertices.extend(nodes.iter().chain([&end]).map(|&node| self.vertex(node)));
                vertices.dedup();
                visit(units, &arcs, &vertices)?;
            }
        }
        self.direct.iter().try_for_each(|&(v, units)| visit(units, &[], &[v]))
    }
}
