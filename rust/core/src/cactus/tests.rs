use std::collections::BTreeSet;

use fastrand::Rng;
use proptest::prelude::*;

use super::structure::{REST, cuts_of_ring};
use super::*;
use crate::testing::{Reference, Side, one_thread, seeded};

impl LiveCactus {
    /// Panics unless the links, sizes and tallies agree with each other and form one cactus.
    pub(crate) fn check(&self, graph: &Graph) {
        let (mut vertices, mut seats, mut roots, mut doubles, mut ring_cuts) = (0, 0, 0, 0, 0);
        for id in self.live_nodes() {
            let node = self.nodes[id];
            assert!(!node.is_marked && (id != REST || node.first_member.is_none()));
            assert!(self.members_of(id, graph).all(|v| self.node_of(v) == id && graph.contains(v)));
            assert_eq!(self.members_of(id, graph).count(), node.size as usize);
            assert!(node.size > 0 || node.seat_count >= 2, "a branch without vertices");
            assert_eq!(self.seats_of_node.iter(node.first_seat).count(), node.seat_count as usize);
            for seat in self.seats_of_node.iter(node.first_seat) {
                let ring = self.rings[self.seats[seat].ring];
                assert_eq!(self.seats[seat].node, id);
                assert_eq!(ring.top != seat, node.up == Some(seat));
                if ring.top == seat {
                    let mut around = self.seats_of_ring.iter(Some(seat));
                    assert!(ring.len >= 2 && around.clone().count() == ring.len as usize);
                    assert!(around.all(|other| self.seats[other].ring == self.seats[seat].ring));
                    ring_cuts += cuts_of_ring(ring.len);
                }
            }
            vertices += node.size as usize;
            seats += node.seat_count as usize;
            roots += usize::from(node.up.is_none());
            doubles += u64::from(node.is_double());
        }
        assert_eq!((vertices, seats), (graph.vertex_count(), self.seats.len()));
        assert_eq!((doubles, ring_cuts), (self.doubles, self.ring_cuts));
        assert_eq!(roots, if self.weight() == 0 { self.node_count() } else { 1 });
    }

    /// The cuts, after checking that listing, counting and the snapshot's edges agree on them.
    pub(crate) fn checked_cuts(&self, graph: &Graph, reference: &Reference) -> BTreeSet<Side> {
        self.check(graph);
        let listed: Vec<_> = MinCuts::of(self, graph, &mut one_thread().meter()).unwrap().collect();
        for cut in &listed {
            assert!(!cut.side.is_empty() && 2 * cut.side.len() <= graph.vertex_count());
            assert_eq!(
                cut.edges,
                Cut::around(cut.side.clone(), graph)
                    .edges
                    .iter()
                    .map(|&(u, v, weight)| {
                        if cut.side.contains(&u) { (u, v, weight) } else { (v, u, weight) }
                    })
                    .collect::<Vec<_>>()
            );
        }
        let cuts: BTreeSet<_> = listed.iter().map(|cut| reference.side(&cut.side)).collect();
        assert_eq!(cuts.len(), listed.len(), "a cut was listed twice");
        match self.count() {
            CutCount::Connected(count) => {
                assert_eq!(count, cuts.len() as u64);
                assert_eq!(
                    cuts,
                    cuts_by_definition(
                        &Cactus::of(self, graph, &mut one_thread().meter()).unwrap(),
                        reference
                    )
                );
            }
            CutCount::Disconnected { components } => {
                assert_eq!((1 << (components - 1)) - 1, cuts.len())
            }
        }
        if let Some(best) = listed.iter().map(|cut| cut.side.len()).max() {
            let balanced = self.clone().balanced_side(graph, &mut one_thread().meter()).unwrap();
            assert!(balanced.len() == best && cuts.contains(&reference.side(&balanced)));
            assert!(cuts.contains(
                &reference.side(&self.clone().some_side(graph, &one_thread().meter()).unwrap())
            ));
        }
        cuts
    }
}

/// Removes each tree edge and each two edges of a cycle, and sees what falls off.
fn cuts_by_definition(cactus: &Cactus, reference: &Reference) -> BTreeSet<Side> {
    let mut edges: Vec<_> = cactus.tree_edges().collect();
    let mut removals: Vec<_> = (0..edges.len()).map(|edge| [edge, edge]).collect();
    for cycle in cactus.cycles() {
        let first = edges.len();
        edges.extend((0..cycle.len()).map(|at| (cycle[at], cycle[(at + 1) % cycle.len()])));
        removals.extend((first..edges.len()).flat_map(|a| (first..a).map(move |b| [a, b])));
    }
    let side_without = |removed: [usize; 2]| {
        let (mut reached, mut next) = (vec![0], 0);
        while let Some(&node) = reached.get(next) {
            next += 1;
            for (edge, &(a, b)) in edges.iter().enumerate() {
                if (a == node || b == node)
                    && !removed.contains(&edge)
                    && !reached.contains(&(a + b - node))
                {
                    reached.push(a + b - node);
                }
            }
        }
        reference.side(
            &reached.iter().flat_map(|&node| cactus.members(node)).copied().collect::<Vec<_>>(),
        )
    };
    removals.into_iter().map(side_without).collect()
}

/// Any cactus, with as many empty nodes as it can bear, over vertices without edges.
fn random_cactus(rng: &mut Rng, weight: Weight) -> (LiveCactus, Reference) {
    let mut layout = Layout::new(0);
    for _ in 0..rng.usize(1..9) {
        let top = rng.u32(0..layout.node_count as u32);
        let others: Vec<_> =
            (0..if weight == 0 { 1 } else { rng.usize(1..5) }).map(|_| layout.add_node()).collect();
        if weight > 0 {
            layout.rings.push([top].into_iter().chain(others));
        }
    }
    for node in 0..layout.node_count as u32 {
        let may_be_empty = layout.rings.iter().filter(|ring| ring.contains(&node)).count() >= 2;
        let size = if may_be_empty && rng.bool() { 0 } else { [1, 1, 2, 70][rng.usize(0..4)] };
        layout.node_of.extend(std::iter::repeat_n(node, size));
    }
    let reference =
        Reference { vertices: (0..layout.node_of.len()).collect(), ..Reference::default() };
    let mut cactus = LiveCactus::default();
    cactus.load(weight, &layout, &reference.graph(), &mut one_thread().meter()).unwrap();
    (cactus, reference)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn contraction_drops_exactly_the_separating_cuts(seed: u64, weight in 0..5_u64) {
        let mut rng = Rng::with_seed(seed);
        let (mut cactus, reference) = random_cactus(&mut rng, weight);
        let graph = reference.graph();
        let mut cuts = cactus.checked_cuts(&graph, &reference);
        while cactus.has_cuts() {
            let nodes: Vec<_> = cactus.live_nodes().filter(|&node| cactus.nodes[node].size > 0).collect();
            let [u, v] = [0; 2].map(|_| cactus.members_of(*rng.choice(&nodes).unwrap(), &graph).next().unwrap());
            let before = cuts.len();
            cuts.retain(|side| side.contains(&u.index()) == side.contains(&v.index()));
            assert_eq!(cactus.contract(u, v), cuts.len() < before);
            if cactus.has_cuts() && rng.bool() {
                cactus.balanced_side(&graph, &mut one_thread().meter()).unwrap();
            }
            if rng.u8(0..4) == 0 {
                cactus.simplify();
            }
            assert_eq!(cactus.checked_cuts(&graph, &reference), cuts);
        }
    }

    #[test]
    fn components_are_grouped_as_well_as_possible(sizes in prop::collection::vec(prop_oneof![1..4_usize, 60..70_usize, 1..300_usize], 2..30)) {
        let node_of: Vec<_> = sizes.iter().zip(0..).flat_map(|(&size, node)| vec![node; size]).collect();
        let graph = Graph::from_edges(node_of.len(), &[], None, one_thread()).unwrap();
        let mut cactus = LiveCactus::default();
        cactus.load(0, &Layout { node_of, node_count: sizes.len(), ..Layout::new(0) }, &graph, &mut one_thread().meter()).unwrap();
        let mut sums = BTreeSet::from([0]);
        sizes.iter().for_each(|size| sums.extend(sums.clone().iter().map(|sum| sum + size)));
        let side: BTreeSet<_> = cactus.balanced_side(&graph, &mut one_thread().meter()).unwrap().into_iter().collect();
        assert_eq!(Some(&side.len()), sums.range(..=graph.vertex_count() / 2).last());
    }
}
