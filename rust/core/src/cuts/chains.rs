//! Paths of links with nothing else attached, each taken as one edge.
//!
//! A minimal cut is a bridge, or two links of one chain, or one link from each chain of a minimal
//! cut of the *skeleton*: the graph of the chains and the junctions where three or more meet.
//! Finding the chains takes O(m) time, and sorting each by weight O(m log m).

use std::ops::Range;

use super::forest::Forest;
use super::links::Links;
use super::sides::{Measure, SideRule, count_of_measure};
use crate::Result;
use crate::control::Meter;
use crate::flow::multigraph::{ArcId, Multigraph, NONE, edge_of, reverse};
use crate::graph::Weight;

/// A place to cut a chain.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub(super) weight: Weight,
    /// How many vertices lie between the chain's first link and this one.
    offset: u32,
    /// The link, in the chain's direction.
    pub(super) arc: ArcId,
    /// Where the *tier* ends that it is in: the chain's spots of the same weight.
    pub(super) tier_end: u32,
}

pub(super) struct Chain {
    /// By weight, and then by offset.
    pub(super) spots: Range<u32>,
    /// In vertices.
    span: Span<i32>,
}

/// What a chain adds to the measure of a side.
#[derive(Clone, Copy)]
pub(super) struct Span<T> {
    /// The offset of its last link.
    pub(super) length: T,
    /// The [`Forest::flux`] of its first link.
    pub(super) flux: T,
    /// Of its whole component.
    pub(super) total: T,
}

impl<T> Span<T> {
    fn map<U>(self, convert: impl Fn(T) -> U) -> Span<U> {
        Span { length: convert(self.length), flux: convert(self.flux), total: convert(self.total) }
    }
}

/// The skeleton's edges come first, under the same numbers; then bridges and whole rings.
#[derive(Default)]
pub(super) struct SkeletonChains {
    pub(super) chains: Vec<Chain>,
    pub(super) spots: Vec<Spot>,
    /// The chains that are cut on their own, with the least weight of such a cut, heaviest first.
    /// One of a single link is a bridge, and any other is cut twice.
    pub(super) solos: Vec<(Weight, u32)>,
    /// The offsets and spans in full measures. Without sizes both are empty, which saves memory.
    sized_offsets: Vec<Measure>,
    sized_spans: Vec<Span<Measure>>,
}

impl SkeletonChains {
    #[inline]
    pub(super) fn offset(&self, spot: u32) -> Measure {
        let sized = self.sized_offsets.get(spot as usize).copied();
        sized.unwrap_or_else(|| self.spots[spot as usize].offset.into())
    }

    #[inline]
    pub(super) fn span(&self, chain: usize) -> Span<Measure> {
        self.sized_spans
            .get(chain)
            .copied()
            .unwrap_or_else(|| self.chains[chain].span.map(Measure::from))
    }

    /// The first spot of a tier that has at least this offset, or else the tier's end.
    #[inline]
    pub(super) fn first_from(&self, [start, end]: [u32; 2], offset: Measure) -> u32 {
        let tier = start as usize..end as usize;
        let before = match self.sized_offsets.get(tier.clone()) {
            Some(offsets) => offsets.partition_point(|&own| own < offset),
            None => self.spots[tier].partition_point(|spot| Measure::from(spot.offset) < offset),
        };
        start + before as u32
    }
}

pub(super) struct Skeleton {
    pub(super) network: Multigraph,
    /// Of each chain's lightest link.
    pub(super) weights: Vec<Weight>,
    pub(super) signatures: Vec<u64>,
}

struct Walker<'a> {
    links: &'a Links,
    forest: &'a Forest,
    blocks: &'a Multigraph,
    rule: SideRule,
    is_walked: Vec<bool>,
    chains: SkeletonChains,
}

pub(super) fn find_chains(
    links: &Links,
    forest: &Forest,
    blocks: &Multigraph,
    rule: SideRule,
    meter: &mut Meter<'_>,
) -> Result<(SkeletonChains, Skeleton)> {
    let vertices = 0..blocks.vertex_count() as u32;
    let is_junction = |&v: &u32| is_junction(v, blocks, forest, rule);
    let chain_count =
        vertices.clone().filter(is_junction).map(|v| blocks.row(v).len()).sum::<usize>() / 2;
    meter.claim(4 * vertices.len() + blocks.ends().len() + 24 * chain_count)?;
    let (mut numbers, mut junction_count) = (vec![NONE; vertices.len()], 0);
    for v in vertices.clone().filter(is_junction) {
        numbers[v as usize] = junction_count;
        junction_count += 1;
    }
    let is_walked = vec![false; blocks.ends().len()];
    let mut walker =
        Walker { links, forest, blocks, rule, is_walked, chains: SkeletonChains::default() };
    let (mut ends, mut weights, mut signatures) = (
        Vec::with_capacity(chain_count),
        Vec::with_capacity(chain_count),
        Vec::with_capacity(chain_count),
    );
    for v in vertices.clone().filter(is_junction) {
        for &(_, arc) in blocks.row(v) {
            if let Some((end, weight)) = walker.walk(arc, meter)? {
                ends.push([v, end].map(|end| numbers[end as usize]));
                weights.push(weight);
                signatures.push(forest.signatures[edge_of(arc)]);
            }
        }
    }
    for &(_, arc) in vertices.filter_map(|v| blocks.row(v).first()) {
        walker.walk(arc, meter)?;
    }
    let mut chains = walker.chains;
    chains.solos.sort_unstable_by(|a, b| b.cmp(a));
    let network = Multigraph::new(junction_count as usize, ends, meter)?;
    Ok((chains, Skeleton { network, weights, signatures }))
}

/// With sources, no chain runs through the entry of a block. Moving a cut along its chains then never
/// moves the sources to the other side.
fn is_junction(v: u32, blocks: &Multigraph, forest: &Forest, rule: SideRule) -> bool {
    let is_entry = v as usize >= forest.nodes.len();
    blocks.row(v).len() > if rule.has_sources && is_entry { 1 } else { 2 }
}

impl Walker<'_> {
    /// Adds the chain that starts with an arc, if it is new. Returns its end and its least weight.
    fn walk(&mut self, first: ArcId, meter: &mut Meter<'_>) -> Result<Option<(u32, Weight)>> {
        if self.is_walked[edge_of(first)] {
            return Ok(None);
        }
        let SkeletonChains { chains, spots, solos, sized_offsets, sized_spans } = &mut self.chains;
        let network = &self.links.network;
        let total = self.forest.component(network.tail(first));
        let (start, flux) = (spots.len(), self.forest.flux(network, first));
        // The flux drops by the whole component where the chain passes the entry of its block.
        let offset_of = |arc| match self.forest.flux(network, arc) - flux {
            passed if passed < 0 => passed + total,
            passed => passed,
        };
        let mut arc = first;
        loop {
            meter.add(1)?;
            meter.make_room(spots, 1)?;
            self.is_walked[edge_of(arc)] = true;
            let offset = count_of_measure(offset_of(arc));
            spots.push(Spot { weight: self.links.weight(edge_of(arc)), offset, arc, tier_end: 0 });
            let &[(_, one), (_, other)] = self.blocks.row(self.blocks.head(arc)) else { break };
            let next = if one == reverse(arc) { other } else { one };
            if next == first
                || is_junction(self.blocks.head(arc), self.blocks, self.forest, self.rule)
            {
                break;
            }
            arc = next;
        }
        let own = &mut spots[start..];
        own.sort_unstable_by_key(|spot| (spot.weight, spot.offset));
        let mut tier_end = start as u32;
        for tier in own.chunk_by_mut(|a, b| a.weight == b.weight) {
            tier_end += tier.len() as u32;
            tier.iter_mut().for_each(|spot| spot.tier_end = tier_end);
        }
        let (end, lightest) = (self.blocks.head(arc), own[0].weight);
        meter.make_room(chains, 1)?;
        meter.make_room(solos, 1)?;
        if own.len() > 1 {
            solos.push((2 * lightest, chains.len() as u32));
        } else if self.blocks.row(end).len() == 1 {
            solos.push((lightest, chains.len() as u32));
        }
        let span = Span { length: offset_of(arc), flux, total };
        if self.forest.has_sizes() {
            meter.make_room(sized_offsets, own.len())?;
            meter.make_room(sized_spans, 1)?;
            sized_offsets.extend(own.iter().map(|spot| offset_of(spot.arc)));
            sized_spans.push(span);
        }
        let span = span.map(|measure| count_of_measure(measure) as i32);
        chains.push(Chain { spots: start as u32..tier_end, span });
        Ok(Some((end, lightest)))
    }
}
