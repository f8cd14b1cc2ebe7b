//! Directed networks with supplies, on the engine of large flows.
//!
//! The network is the engine's own residual network, with a capacity beside each arc. An arc and its
//! opposite share one pair, and a supply is an excess that a vertex starts with. An update changes the
//! pseudoflow at once, and the next question repairs it.
//!
//! If vertices have capacities, each is split into two *nodes*: its arcs end at its *entry* and start
//! at its *exit*, and an arc with its capacity leads from the one to the other. Otherwise a vertex is
//! one node.

mod blocks;
mod build;
mod placing;
mod recover;
#[cfg(test)]
mod tests;
mod updates;

pub use blocks::{Block, DirectedCut, Place};
pub use build::Arcs;
pub use recover::{AcyclicFlow, CarryingArc};
pub use updates::ArcPlace;

use super::forests::Forests;
use super::network::{ArcId, SINK, SOURCE};
use super::{Terminals, repair_limit};
use crate::control::{Control, Meter, unless_spent};
use crate::graph::{Bits, MAX_TOTAL_WEIGHT, Vertex, Weight};
use crate::{Error, Options, Result};
use blocks::Blocks;

/// A capacity as the caller writes it in 63 bits, with 0 for none. [`Units`] says what it stands for.
pub type Capacity = u64;
/// A capacity with a sign.
pub type Supply = i64;

/// The capacity of an arc that cannot be cut, and its units.
pub const INFINITE: Capacity = Capacity::MAX;
/// The supply of a source. Its negative is that of a sink.
pub const INFINITE_SUPPLY: Supply = Supply::MAX;

/// What capacities stand for. With it the network holds floats, and computes in integers.
pub trait Units: Copy {
    /// What the caller keeps about the capacities in each [`Block`] of a cut.
    type Sum;

    /// The integer that flows are computed in: [`INFINITE`], or up to [`MAX_TOTAL_WEIGHT`]. It is 0 just
    /// for 0.
    fn of(&self, capacity: Capacity) -> Weight;

    /// The capacity of two parallel arcs. Both are finite, and neither is 0.
    fn sum(&self, first: Capacity, second: Capacity) -> Capacity;
}

/// How much of the last answer is still of use.
#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    /// The residuals and the excesses have to be set from the capacities.
    Unloaded,
    /// They hold a pseudoflow, but the forests do not suit it.
    Flow,
    /// The forests have heard of every change.
    Forests,
}

/// The work of a [`DirectedNetwork`], under the names of [`Stats`](crate::Stats).
#[derive(Clone, Copy, Default)]
pub struct FlowCounters {
    /// Flows that were solved from scratch.
    pub large_flows: u64,
    /// Flows that were repaired.
    pub flow_repairs: u64,
    /// The arcs that both looked at.
    pub flow_work: u64,
}

/// A directed network that keeps a maximum flow between its questions.
///
/// The caller keeps the total of the finite units within [`MAX_TOTAL_WEIGHT`], or else a question may
/// fail with [`Error::TooMuchWeight`].
pub struct DirectedNetwork<U: Units> {
    units: U,
    options: Options,
    forests: Forests,
    state: State,
    /// By arc.
    capacities: Vec<Capacity>,
    /// By node. An entry has the vertex's supply, and an exit its demand.
    supplies: Vec<Supply>,
    /// The nodes whose supply has infinite units.
    fixed: Terminals,
    /// Further nodes are spare, and have no capacity.
    vertex_count: usize,
    /// If vertices are split: the capacity of a new one.
    split: Option<Capacity>,
    /// The arcs between vertices that have a capacity.
    arc_count: usize,
    /// The nodes that have a supply.
    supplied: usize,
    /// The arcs and supplies of just one unit.
    single_units: usize,
    /// How many changes the forests have heard of since the last question.
    changes: usize,
    /// What the solve from scratch took, or 0 until that has ended.
    solve_work: usize,
    blocks: Blocks<U::Sum>,
    counters: FlowCounters,
}

impl<U: Units> DirectedNetwork<U> {
    /// The vertices are those below this.
    pub fn vertex_count(&self) -> usize {
        self.vertex_count
    }

    /// The arcs that have a capacity.
    pub fn arc_count(&self) -> usize {
        self.arc_count
    }

    /// How many arcs, vertex capacities and supplies there are at most.
    pub fn term_count(&self) -> usize {
        self.arc_count + self.supplied + if self.split.is_some() { self.vertex_count } else { 0 }
    }

    /// How many of those had just one unit at the last question.
    pub fn single_units(&self) -> usize {
        self.single_units
    }

    /// The options that it was built with.
    pub fn options(&self) -> Options {
        self.options
    }

    /// Its work so far.
    pub fn counters(&self) -> FlowCounters {
        self.counters
    }

    /// What its capacities stand for.
    pub fn units(&self) -> U {
        self.units
    }

    /// Computes in other units from now on, which drops the flow.
    pub fn set_units(&mut self, units: U) {
        self.units = units;
        self.state = State::Unloaded;
    }

    /// The arcs that leave a vertex and have a capacity, in no particular order.
    pub fn arcs_from(&self, v: Vertex) -> impl Iterator<Item = (Vertex, Capacity)> {
        let arcs = self.forests.network.nodes[self.exit(v)].arcs();
        let arcs = arcs.map(|arc| (self.forests.network.arc(arc).head, self.capacity(arc)));
        arcs.filter(|arc| arc.1 > 0).map(|(head, capacity)| (self.vertex(head), capacity))
    }

    /// The supply of a vertex.
    pub fn supply(&self, v: Vertex) -> Supply {
        self.supplies[self.entry(v)].max(0) + self.supplies[self.exit(v)].min(0)
    }

    /// If vertices have capacities: that of a new vertex, and that of each present one.
    pub fn vertex_capacities(&self) -> Option<(Capacity, impl Iterator<Item = Capacity>)> {
        let each = (0..self.vertex_count).map(|v| self.capacity(self.inner_arc(Vertex::new(v))));
        Some((self.split?, each))
    }

    /// The arc from the entry of a split vertex to its exit.
    fn inner_arc(&self, v: Vertex) -> ArcId {
        let network = &self.forests.network;
        let mut arcs = network.nodes[self.entry(v)].arcs();
        arcs.find(|&arc| network.arc(arc).head == self.exit(v)).expect("the vertex is split")
    }

    /// The minimum cut with the least source side.
    ///
    /// # Errors
    ///
    /// [`Error::SameVertex`] if the lists overlap, and [`Error::NoCut`] if one is empty and nothing has a
    /// supply. [`Error::Unbounded`] if every cut has infinite units.
    pub fn min_cut(&mut self, lists: [&[Vertex]; 2]) -> Result<DirectedCut<U::Sum>> {
        if self.supplied == 0 && lists.iter().any(|list| list.is_empty()) {
            return Err(Error::NoCut);
        }
        let asked = self.nodes_of(lists)?;
        if self.state == State::Forests
            && let Some(cut) = self.repair(&asked)?
        {
            return Ok(cut);
        }
        if self.state == State::Flow {
            match self.solve(&asked) {
                // Old flow round cycles of infinite arcs may be what does not fit.
                Err(Error::TooMuchWeight) => self.state = State::Unloaded,
                outcome => return outcome,
            }
        }
        self.solve(&asked)
    }

    /// `None` if that is too much work, or finds no finite cut. The flow is then still of use.
    fn repair(&mut self, asked: &Terminals) -> Result<Option<DirectedCut<U::Sum>>> {
        let terminals = self.with_fixed(asked)?;
        self.state = State::Flow;
        let outcome = self.control().counted(|control| {
            let mut meter = control.limited_to(repair_limit(self.solve_work)).meter();
            let outcome = self.forests.set_terminals(terminals, &mut meter);
            let outcome = outcome.and_then(|()| self.forests.grow(&mut meter));
            self.counters.flow_work += meter.work() as u64;
            outcome
        });
        match outcome.and_then(|()| self.finish()) {
            Err(Error::TooMuchWeight) => Ok(None),
            outcome => unless_spent(outcome)
                .inspect(|cut| self.counters.flow_repairs += u64::from(cut.is_some())),
        }
    }

    /// Solves from whatever flow there is.
    fn solve(&mut self, asked: &Terminals) -> Result<DirectedCut<U::Sum>> {
        let mut meter = self.control().meter();
        if self.state == State::Unloaded {
            self.load(&mut meter)?;
        }
        let terminals = self.with_fixed(asked)?;
        if self.path_between(&terminals, |it| self.units.of(it) == INFINITE, &mut meter)?.is_some()
        {
            return Err(Error::Unbounded);
        }
        self.blocks.touch_all();
        self.forests.solve(terminals, &mut meter)?;
        self.counters.flow_work += meter.work() as u64;
        if self.solve_work == 0 {
            self.counters.large_flows += 1;
            self.solve_work = meter.work() + 1;
        } else {
            self.counters.flow_repairs += 1;
        }
        self.finish()
    }

    /// The cut of a maximum flow. The engine holds an infinite arc as one of the greatest finite weight,
    /// so a cut through one weighs too much.
    fn finish(&mut self) -> Result<DirectedCut<U::Sum>> {
        let cut = self.cut()?;
        if cut.units() > MAX_TOTAL_WEIGHT {
            return Err(Error::TooMuchWeight);
        }
        self.state = State::Forests;
        self.changes = 0;
        #[cfg(debug_assertions)]
        self.check_excesses();
        Ok(cut)
    }

    /// Sets the residuals and the excesses to those of no flow.
    fn load(&mut self, meter: &mut Meter<'_>) -> Result<()> {
        self.single_units = 0;
        for node in (0..self.supplies.len()).map(Vertex::new) {
            let arcs = self.forests.network.nodes[node].arcs();
            meter.add(arcs.len() + 1)?;
            for arc in arcs {
                let back = self.forests.network.arc(arc).reverse();
                if arc < back {
                    let residuals = [arc, back].map(|it| self.residual_of(self.capacity(it)));
                    self.single_units += residuals.iter().filter(|&&it| it == 1).count();
                    self.forests.network.set_residuals(arc, residuals);
                }
            }
            let excess = self.excess_of(self.supplies[node]);
            self.fix(node, if excess == 0 { self.supplies[node] } else { 0 });
            self.single_units += usize::from(excess.abs() == 1);
            self.forests.network.nodes[node].excess = excess;
        }
        self.state = State::Flow;
        self.solve_work = 0;
        Ok(())
    }

    /// Notes that a node is a source by its supply, or a sink, or with a `sign` of 0 neither.
    fn fix(&mut self, node: Vertex, sign: i64) {
        self.fixed.0[SOURCE].set(node.index(), sign > 0);
        self.fixed.0[SINK].set(node.index(), sign < 0);
    }

    /// The units of a supply with their sign, or 0 if they are infinite.
    #[inline]
    fn excess_of(&self, supply: Supply) -> i64 {
        match self.units.of(capacity_of(supply)) {
            INFINITE => 0,
            units => units as i64 * supply.signum(),
        }
    }

    #[inline]
    fn residual_of(&self, capacity: Capacity) -> Weight {
        self.units.of(capacity).min(MAX_TOTAL_WEIGHT)
    }

    /// The vertices of a path of infinite capacity from a source to a sink, if there is one.
    pub fn infinite_path(&self, lists: [&[Vertex]; 2]) -> Result<Option<Vec<Vertex>>> {
        let mut terminals = self.nodes_of(lists)?;
        for (node, &supply) in self.supplies.iter().enumerate() {
            if supply.abs() == INFINITE_SUPPLY {
                terminals.0[usize::from(supply < 0)].set(node, true);
            }
        }
        let path =
            self.path_between(&terminals, |it| it == INFINITE, &mut self.control().meter())?;
        Ok(path.map(|path| {
            let mut path: Vec<_> = path.into_iter().map(|node| self.vertex(node)).collect();
            path.dedup();
            path
        }))
    }

    /// The nodes of a shortest path from a source to a sink, over arcs of these capacities.
    fn path_between(
        &self,
        terminals: &Terminals,
        is_open: impl Fn(Capacity) -> bool,
        meter: &mut Meter<'_>,
    ) -> Result<Option<Vec<Vertex>>> {
        let network = &self.forests.network;
        let mut seen = terminals.0[SOURCE].clone();
        // Each node with the place of the one before it, which for a source is its own.
        let mut queue = Vec::new();
        meter.make_room(&mut queue, seen.count())?;
        queue.extend(seen.vertices().zip(0..));
        let mut next = 0;
        while let Some(&(node, _)) = queue.get(next) {
            if terminals.contains(SINK, node) {
                let before = |&at: &usize| Some(queue[at].1).filter(|&before| before != at);
                let places = std::iter::successors(Some(next), before);
                let mut path: Vec<_> = places.map(|at| queue[at].0).collect();
                path.reverse();
                return Ok(Some(path));
            }
            meter.add(network.nodes[node].arcs().len() + 1)?;
            for arc in network.nodes[node].arcs().filter(|&arc| is_open(self.capacity(arc))) {
                let head = network.arc(arc).head;
                if !seen.get(head.index()) {
                    seen.set(head.index(), true);
                    meter.make_room(&mut queue, 1)?;
                    queue.push((head, next));
                }
            }
            next += 1;
        }
        Ok(None)
    }

    /// Both nodes of a terminal are terminals, so it has no limit.
    fn nodes_of(&self, lists: [&[Vertex]; 2]) -> Result<Terminals> {
        let node_count = self.supplies.len();
        self.control().claim(node_count / 2)?;
        let sets = lists.map(|list| Bits::of(self.vertex_count, list));
        let [Some(sources), Some(sinks)] = sets else { return Err(Error::NoSuchVertex) };
        if sources.intersects(&sinks) {
            return Err(Error::SameVertex);
        }
        let mut terminals =
            Terminals(if self.split.is_some() { Default::default() } else { [sources, sinks] });
        terminals.resize(node_count);
        for (set, list) in terminals.0.iter_mut().zip(lists).filter(|_| self.split.is_some()) {
            let nodes = list.iter().flat_map(|&v| [self.entry(v), self.exit(v)]);
            nodes.for_each(|node| set.set(node.index(), true));
        }
        Ok(terminals)
    }

    fn with_fixed(&self, asked: &Terminals) -> Result<Terminals> {
        let Terminals([mut sources, mut sinks]) = asked.clone();
        sources.include(&self.fixed.0[SOURCE]);
        sinks.include(&self.fixed.0[SINK]);
        if sources.intersects(&sinks) {
            Err(Error::Unbounded)
        } else {
            Ok(Terminals([sources, sinks]))
        }
    }

    /// Checks that each excess is the supply plus what flows in, less what flows out. With the forests'
    /// own check, that makes the cut's value that of the flow.
    #[cfg(debug_assertions)]
    fn check_excesses(&self) {
        for (node, &supply) in self.forests.network.nodes.iter().zip(&self.supplies) {
            let sent: i128 = node.arcs().map(|arc| self.flow_on(arc)).sum();
            assert_eq!(i128::from(node.excess), i128::from(self.excess_of(supply)) - sent);
        }
    }

    /// What an arc carries, less what its opposite does.
    #[inline]
    fn flow_on(&self, arc: ArcId) -> i128 {
        let capacity = self.residual_of(self.capacity(arc));
        i128::from(capacity) - i128::from(self.forests.network.residual(arc, SOURCE))
    }

    #[inline]
    fn capacity(&self, arc: ArcId) -> Capacity {
        self.capacities[arc as usize]
    }

    /// How far a vertex's id is shifted to give its first node.
    #[inline]
    fn shift(&self) -> usize {
        usize::from(self.split.is_some())
    }

    #[inline]
    fn entry(&self, v: Vertex) -> Vertex {
        Vertex::new(v.index() << self.shift())
    }

    #[inline]
    fn exit(&self, v: Vertex) -> Vertex {
        Vertex::new(self.entry(v).index() + self.shift())
    }

    #[inline]
    fn vertex(&self, node: Vertex) -> Vertex {
        Vertex::new(node.index() >> self.shift())
    }

    fn control(&self) -> Control<'static> {
        Control::new(&self.options)
    }
}

/// A supply without its sign.
#[inline]
pub fn capacity_of(supply: Supply) -> Capacity {
    if supply.abs() == INFINITE_SUPPLY { INFINITE } else { supply.unsigned_abs() }
}
