//! The cuts of one range of values, from the graph contracted at the top of that range.
//!
//! Three sequences of families, each lightest first, are merged: those of the skeleton's cuts, those
//! of a single chain, and those that take heavier links of the same chains as an earlier one. Beyond
//! the search, a family costs O(log) time for each of its chains.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use super::MinimalCut;
use super::chains::{SkeletonChains, find_chains};
use super::family::{Family, Odometer};
use super::forest::Forest;
use super::growth::Growth;
use super::links::{Atlas, Classes, Links};
use super::search::Search;
use super::sides::{SideRule, Sides, count_of_measure, size_of_measure};
use crate::Result;
use crate::control::Meter;
use crate::flow::multigraph::reverse;
use crate::graph::{Graph, Weight};

pub(super) struct Stage {
    atlas: Arc<Atlas>,
    chains: SkeletonChains,
    search: Search,
    /// Families that come of earlier ones by a heavier spot of a chain.
    waiting: BinaryHeap<Reverse<Family>>,
    current: Family,
    /// Whether the families that come of the current one are yet to join those waiting.
    has_heirs: bool,
    odometer: Odometer,
    growth: Growth,
    /// An earlier stage has given the cuts up to this value.
    listed_up_to: Weight,
    pub(super) max_value: Weight,
    rule: SideRule,
    has_sizes: bool,
}

impl Stage {
    /// No cut up to `max_value` may split a class. Which of those cuts are minimal is then as in
    /// the graph itself, since a cut within one is lighter still.
    pub(super) fn new(
        graph: &Graph,
        mut classes: Classes,
        [listed_up_to, max_value]: [Weight; 2],
        sides: &Sides,
        meter: &mut Meter<'_>,
    ) -> Result<Self> {
        let rule = sides.rule();
        classes.join(&sides.sources, meter)?;
        let links = Links::new(graph, &classes, meter)?;
        let roots =
            sides.sources.iter().copied().chain(graph.vertices().take_while(|_| !rule.has_sources));
        let mut forest =
            Forest::new(&links, roots.map(|v| classes.class_of[v].index() as u32), meter)?;
        drop(classes);
        if let Some(sizes) = &sides.sizes {
            forest.add_sizes(&links, sizes, meter)?;
        }
        let blocks = forest.split_into_blocks(&links.network, rule, meter)?;
        let (mut chains, skeleton) = find_chains(&links, &forest, &blocks, rule, meter)?;
        drop(blocks);
        chains.solos.retain(|&(value, _)| value <= max_value);
        Ok(Self {
            atlas: Arc::new(Atlas::new(links, forest, meter)?),
            chains,
            search: Search::new(skeleton, max_value, rule.least > 1, meter)?,
            waiting: BinaryHeap::new(),
            current: Family::default(),
            has_heirs: false,
            odometer: Odometer::default(),
            growth: Growth::default(),
            listed_up_to,
            max_value,
            rule,
            has_sizes: sides.sizes.is_some(),
        })
    }

    /// After an error it goes on where it was.
    pub(super) fn next(&mut self, meter: &mut Meter<'_>) -> Result<Option<MinimalCut>> {
        loop {
            if let Some((mut arcs, measure)) = self.odometer.next(&self.chains, meter)? {
                if self.odometer.is_half(measure) && !self.atlas.leaves_far_side(&arcs) {
                    arcs.iter_mut().for_each(|arc| *arc = reverse(*arc));
                }
                let (value, atlas) = (self.current.value, Arc::clone(&self.atlas));
                let side_len = count_of_measure(measure) as usize;
                let size = if self.has_sizes { size_of_measure(measure) } else { side_len as u128 };
                return Ok(Some(MinimalCut { value, side_len, size, arcs, atlas }));
            }
            if !self.take_lightest_family(meter)? {
                return Ok(None);
            }
            self.has_heirs = self.odometer.start(&self.chains, &self.current, self.rule);
            if self.current.value <= self.listed_up_to {
                self.odometer.stop();
            }
        }
    }

    /// Of equal values, a family that needs no search goes first.
    fn take_lightest_family(&mut self, meter: &mut Meter<'_>) -> Result<bool> {
        if self.has_heirs {
            meter.make_heap_room(&mut self.waiting, self.current.len())?;
            let heirs: Vec<_> = self.current.heavier(&self.chains, self.max_value).collect();
            self.growth.claim(heirs.len() * self.current.bytes(), meter)?;
            self.waiting.extend(heirs.into_iter().map(Reverse));
            self.has_heirs = false;
        }
        let beyond = self.max_value + 1;
        let waiting = self.waiting.peek().map_or(beyond, |family| family.0.value);
        let (solo, chain) = self.chains.solos.last().copied().unwrap_or((beyond, 0));
        if let Some(arcs) = self.search.next_below(waiting.min(solo), meter)? {
            self.current.reset(&self.chains, arcs);
        } else if solo < waiting {
            self.chains.solos.pop();
            let is_bridge = self.chains.chains[chain as usize].spots.len() == 1;
            let both_ways = [2 * chain + 1, 2 * chain];
            self.current.reset(&self.chains, &both_ways[usize::from(is_bridge)..]);
        } else if let Some(Reverse(family)) = self.waiting.pop() {
            self.current = family;
        } else {
            return Ok(false);
        }
        Ok(true)
    }
}
