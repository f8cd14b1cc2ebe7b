//! Directed networks against brute force while everything changes, their flows, and their work.

use std::cell::Cell;
use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use proptest::prelude::*;

use super::*;
use crate::testing::{on_threads, seeded};

/// Infinity in the reference, far above any sum of finite numbers.
const HUGE: i128 = 1 << 100;

#[derive(Clone, Copy)]
struct Integers;

impl Units for Integers {
    type Sum = ();

    fn of(&self, capacity: Capacity) -> Weight {
        capacity
    }

    fn sum(&self, first: Capacity, second: Capacity) -> Capacity {
        first + second
    }
}

type Tested = DirectedNetwork<Integers>;

thread_local! {
    /// One call in so many is refused; none at 0.
    static REFUSAL_RATE: Cell<u32> = const { Cell::new(0) };
}

fn is_refused() -> bool {
    REFUSAL_RATE.get() > 0 && fastrand::u32(0..REFUSAL_RATE.get()) == 0
}

fn wide(capacity: Capacity) -> i128 {
    if capacity == INFINITE { HUGE } else { capacity.into() }
}

#[derive(Default)]
struct Reference {
    arcs: BTreeMap<(usize, usize), Capacity>,
    supplies: Vec<Supply>,
    /// Empty if vertices have no capacities.
    limits: Vec<Capacity>,
    terminals: [BTreeSet<usize>; 2],
}

impl Reference {
    fn is_terminal(&self, kind: usize, v: usize) -> bool {
        self.terminals[kind].contains(&v) || self.supplies[v] == [1, -1][kind] * INFINITE_SUPPLY
    }

    fn cut_arcs(&self, places: &[Place]) -> Vec<(usize, usize, Capacity)> {
        let arcs = self.arcs.iter().map(|(&(u, v), &capacity)| (u, v, capacity));
        arcs.filter(|&(u, v, it)| it > 0 && (places[u], places[v]) == (Place::Side, Place::Other))
            .collect()
    }

    fn weigh(&self, places: &[Place]) -> i128 {
        let own = |(v, &place): (usize, &Place)| match place {
            _ if self.is_terminal(SOURCE, v) && place != Place::Side => HUGE,
            _ if self.is_terminal(SINK, v) && place != Place::Other => HUGE,
            Place::Side => (-self.supplies[v]).max(0).into(),
            Place::Separator => wide(self.limits[v]),
            Place::Other => self.supplies[v].max(0).into(),
        };
        let arcs = self.cut_arcs(places).into_iter().map(|arc| wide(arc.2));
        places.iter().enumerate().map(own).chain(arcs).sum()
    }

    /// The lightest cut, and of several the one that reaches least far.
    fn brute_force(&self) -> (i128, Vec<Place>) {
        let choices = &[Place::Other, Place::Side, Place::Separator]
            [..2 + usize::from(!self.limits.is_empty())];
        let count = self.supplies.len() as u32;
        let cuts = (0..choices.len().pow(count)).map(|code| {
            let places = Vec::from_iter(
                (0..count).map(|v| choices[code / choices.len().pow(v) % choices.len()]),
            );
            (self.weigh(&places), places)
        });
        let reach = |places: &[Place]| places.iter().map(|&it| 2 - it as usize).sum::<usize>();
        cuts.min_by_key(|(weight, places)| (*weight, reach(places))).unwrap()
    }

    /// The flow is within the capacities, has no cycle, is the sum of its paths, and has that value.
    fn check_flow(&self, flow: &AcyclicFlow, value: i128) {
        let count = self.supplies.len();
        let mut left = BTreeMap::from_iter(
            flow.arcs().map(|(u, arc)| ((u.index(), arc.head.index()), arc.units)),
        );
        assert!(left.iter().all(|(ends, units)| *units <= self.arcs[ends]));
        let mut tails = BTreeSet::from_iter(0..count);
        while !tails.is_empty() {
            let is_last = |&u: &usize| !tails.iter().any(|&v| left.contains_key(&(u, v)));
            tails.remove(&tails.iter().copied().find(is_last).expect("there is no cycle"));
        }
        let (mut ends, mut through) = (vec![[0; 2]; count], vec![0; count]);
        let visit = |units: Weight, _: &[CarryingArc], path: &[Vertex]| {
            assert!(units > 0);
            path.windows(2)
                .for_each(|it| *left.get_mut(&(it[0].index(), it[1].index())).unwrap() -= units);
            path.iter().for_each(|&v| through[v] += units);
            ends[path[0]][SOURCE] += i128::from(units);
            ends[path[path.len() - 1]][SINK] += i128::from(units);
            Ok::<(), Error>(())
        };
        flow.for_each_path(Control::default(), visit).unwrap();
        assert!(left.values().all(|&units| units == 0));
        assert_eq!(ends.iter().map(|it| it[SOURCE]).sum::<i128>(), value);
        for v in 0..count {
            for kind in (0..2).filter(|&kind| !self.is_terminal(kind, v)) {
                assert!(ends[v][kind] <= ([1, -1][kind] * self.supplies[v]).max(0).into());
            }
            let is_terminal = (0..2).any(|kind| self.is_terminal(kind, v));
            assert!(is_terminal || self.limits.get(v).is_none_or(|&limit| through[v] <= limit));
        }
    }
}

/// Random numbers of one sequence. With a large unit, their total comes near the limit.
struct Draws {
    rng: Rng,
    unit: Weight,
    infinite_share: u8,
}

impl Draws {
    fn capacity(&mut self) -> Capacity {
        match self.rng.u8(0..16) {
            share if share < self.infinite_share => INFINITE,
            15 => 0,
            _ => self.unit * self.rng.u64(1..6),
        }
    }

    fn supply(&mut self) -> Supply {
        let size = if self.rng.u8(0..3) == 0 { 0 } else { self.capacity() };
        let size = if size == INFINITE && self.rng.u8(0..4) > 0 { self.unit } else { size };
        size.min(MAX_TOTAL_WEIGHT) as i64 * if self.rng.bool() { 1 } else { -1 }
    }

    fn ends(&mut self, count: usize) -> [Vertex; 2] {
        [(); 2].map(|()| Vertex::new(self.rng.usize(0..count)))
    }
}

fn change(draws: &mut Draws, network: &mut Tested, reference: &mut Reference, most: usize) {
    let (count, kind) = (reference.supplies.len(), draws.rng.u8(0..10));
    let v = draws.rng.usize(0..count);
    if kind < 3 {
        reference.supplies[v] = draws.supply();
        return network.set_supplies([(Vertex::new(v), reference.supplies[v])].into_iter());
    } else if kind < 5 {
        reference.terminals.iter_mut().for_each(|set| _ = set.remove(&v));
        reference.terminals.get_mut(draws.rng.usize(0..5)).map(|set| set.insert(v));
        return;
    }
    let count = most.min(count + usize::from(kind == 5));
    // Many rows take the other way of finding their arcs.
    let ends =
        Vec::from_iter((0..[1, 1, 1, 3, 40][draws.rng.usize(0..5)]).map(|_| draws.ends(count)));
    REFUSAL_RATE.set(if draws.rng.u8(0..8) == 0 { 8 } else { 0 });
    let places = network.prepare(count, &ends, false);
    REFUSAL_RATE.set(0);
    let Ok(places) = places else { return };
    network.set_vertex_count(count);
    reference.supplies.resize(count, 0);
    if let Some((later, _)) = network.vertex_capacities() {
        reference.limits.resize(count, later);
    }
    for ([u, v], place) in ends.iter().zip(places) {
        let Some(place) = place else { continue };
        let capacity = if ends.len() > 3 && draws.rng.u8(0..4) > 0 { 0 } else { draws.capacity() };
        let before = reference.arcs.insert((u.index(), v.index()), capacity);
        assert_eq!(network.set_capacity(place, capacity), before.unwrap_or(0));
    }
}

fn build(draws: &mut Draws, count: usize, is_split: bool) -> (Tested, Reference) {
    let mut reference = Reference { supplies: vec![0; count], ..Reference::default() };
    let ends = Vec::from_iter((0..draws.rng.usize(0..3 * count)).map(|_| draws.ends(count)));
    let capacities = Vec::from_iter(ends.iter().map(|_| draws.capacity()));
    let both_ways = draws.rng.u8(0..4) == 0;
    for (&[u, v], &capacity) in ends.iter().zip(&capacities).filter(|([u, v], _)| u != v) {
        for (u, v) in [(u, v), (v, u)].into_iter().take(1 + usize::from(both_ways)) {
            let held = reference.arcs.entry((u.index(), v.index())).or_default();
            *held = held.saturating_add(capacity);
        }
    }
    reference.limits.extend((0..count).filter(|_| is_split).map(|_| draws.capacity()));
    let limits = is_split.then(|| (draws.capacity(), &reference.limits[..]));
    let options = Options {
        interrupt: Some(is_refused),
        has_memory: Some(|_| !is_refused()),
        ..on_threads(1)
    };
    let arcs = Arcs { ends: &ends, capacities: &capacities, both_ways };
    (Tested::new(count, arcs, limits, Integers, options).unwrap(), reference)
}

fn ask(network: &mut Tested, reference: &Reference, is_disturbed: bool) {
    let lists = reference
        .terminals
        .each_ref()
        .map(|set| Vec::from_iter(set.iter().map(|&v| Vertex::new(v))));
    let lists = lists.each_ref().map(Vec::as_slice);
    if is_disturbed {
        REFUSAL_RATE.set(8);
        _ = network.min_cut(lists);
        REFUSAL_RATE.set(0);
    }
    assert_eq!(network.arc_count(), reference.arcs.values().filter(|&&it| it > 0).count());
    let (found, (value, places)) = (network.min_cut(lists), reference.brute_force());
    if lists.iter().any(|it| it.is_empty()) && reference.supplies.iter().all(|&it| it == 0) {
        return assert_eq!(found.err(), Some(Error::NoCut));
    } else if value >= HUGE {
        assert_eq!(found.err(), Some(Error::Unbounded));
        let path = Vec::from_iter(
            network.infinite_path(lists).unwrap().unwrap().iter().map(|v| v.index()),
        );
        assert!(
            reference.is_terminal(SOURCE, path[0])
                && reference.is_terminal(SINK, path[path.len() - 1])
        );
        return assert!(path.windows(2).all(|it| reference.arcs[&(it[0], it[1])] == INFINITE));
    }
    let cut = found.unwrap();
    assert_eq!(i128::from(cut.units()), value);
    for place in [Place::Side, Place::Separator, Place::Other] {
        let expected = (0..places.len()).filter(|&v| places[v] == place).map(Vertex::new);
        assert_eq!(cut.vertices(place).unwrap(), Vec::from_iter(expected));
    }
    let arcs =
        cut.blocks().flat_map(|block| &block.arcs).map(|&(u, v, it)| (u.index(), v.index(), it));
    assert_eq!(Vec::from_iter(arcs), reference.cut_arcs(&places));
    reference.check_flow(&network.flow().unwrap(), value);
}

proptest! {
    #![proptest_config(seeded(2500))]

    #[test]
    fn every_step_equals_brute_force(seed: u64, count in 1..9_usize, is_split in prop::bool::weighted(0.3)) {
        let mut rng = Rng::with_seed(seed);
        fastrand::seed(seed);
        let (unit, infinite_share) = ([1, 1, 1 << 54][rng.usize(0..3)], [0, 2, 6][rng.usize(0..3)]);
        let (draws, most) = (&mut Draws { rng, unit, infinite_share }, if is_split { 5 } else { 8 });
        let (mut network, mut reference) = build(draws, count.min(most), is_split);
        for _ in 0..16 {
            for _ in 0..[1, 1, 1, 2, 8][draws.rng.usize(0..5)] {
                change(draws, &mut network, &mut reference, most);
            }
            ask(&mut network, &reference, draws.rng.u8(0..8) == 0);
        }
    }
}

#[test]
fn a_repair_is_local() {
    let (width, rng) = (120, &mut Rng::with_seed(1));
    let across = (0..width * width).filter(|v| v % width > 0).map(|v| [v - 1, v]);
    let ends = across.chain((width..width * width).map(|v| [v - width, v]));
    let ends = Vec::from_iter(ends.map(|ends| ends.map(Vertex::new)));
    let arcs = Arcs { ends: &ends, capacities: &vec![40; ends.len()], both_ways: true };
    let mut network = Tested::new(width * width, arcs, None, Integers, on_threads(1)).unwrap();
    let supply =
        |rng: &mut Rng, v: usize| rng.i64(-100..100) + if v % width < width / 2 { 50 } else { -50 };
    network.set_supplies((0..width * width).map(|v| (Vertex::new(v), supply(rng, v))));
    let mut cut = network.min_cut([&[], &[]]).unwrap();
    let (solve, mut listed) = (network.counters().flow_work, 0);
    for step in 0..200 {
        let ends = *rng.choice(&ends).unwrap();
        match step % 2 {
            0 => network.set_supplies([(ends[0], supply(rng, ends[0].index()))].into_iter()),
            _ => {
                let place = network.prepare(width * width, &[ends], false).unwrap()[0].unwrap();
                network.set_capacity(place, rng.u64(0..80));
            }
        }
        let before = std::mem::replace(&mut cut, network.min_cut([&[], &[]]).unwrap());
        listed += before.blocks().zip(cut.blocks()).filter(|(a, b)| !std::ptr::eq(*a, *b)).count();
    }
    let counters = network.counters();
    assert_eq!((counters.large_flows, counters.flow_repairs), (1, 200));
    assert!((counters.flow_work - solve) / 200 < solve / 1000, "{solve} {}", counters.flow_work);
    assert!(listed < 200 * 4, "{listed}");
}

#[test]
fn the_heaviest_arcs_fit() {
    let [a, b, c] = [0, 1, 2].map(Vertex::new);
    let cut = |capacities: [Capacity; 2]| {
        let arcs = Arcs { ends: &[[a, b], [b, c]], capacities: &capacities, both_ways: true };
        let mut network = Tested::new(3, arcs, None, Integers, on_threads(1)).unwrap();
        [[[a], [c]], [[c], [a]]]
            .map(|[from, to]| network.min_cut([&from, &to]).map(|cut| cut.units()))
    };
    assert_eq!(cut([MAX_TOTAL_WEIGHT - 1, 1]), [Ok(1); 2]);
    assert_eq!(cut([INFINITE, MAX_TOTAL_WEIGHT - 1]), [Ok(MAX_TOTAL_WEIGHT - 1); 2]);
    assert_eq!(cut([INFINITE, INFINITE]), [Err(Error::Unbounded); 2]);
}
