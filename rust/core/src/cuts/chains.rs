//! Paths of links with nothing else attached, each taken as one edge.
//!
//! A minimal cut is a bridge, or two links of one chain, or one link from each chain of a minimal
//! cut of the *skeleton*: the graph of the chains and the junctions where three or more meet.

use std::ops::Range;

use super::forest::Forest;
use super::links::Links;
use super::network::{ArcId, NONE, Network, edge_of, reverse};
use crate::Result;
use crate::control::Meter;
use crate::graph::Weight;

/// A place to cut a chain.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub(super) weight: Weight,
    /// How many vertices lie between the chain's first link and this one.
    pub(super) offset: u32,
    /// The link, in the chain's direction.
    pub(super) arc: ArcId,
    /// Where the *tier* ends that it is in: the chain's spots of the same weight.
    pub(super) tier_end: u32,
}

pub(super) struct Chain {
    /// By weight, and then by offset.
    pub(super) spots: Range<u32>,
    /// The offset of its last link.
    pub(super) length: u32,
    /// The [`Forest::flux`] of its first link.
    pub(super) flux: i32,
    pub(super) component_size: u32,
}

/// The skeleton's edges come first, under the same numbers; then bridges and whole rings.
#[derive(Default)]
pub(super) struct Chains {
    pub(super) chains: Vec<Chain>,
    pub(super) spots: Vec<Spot>,
    /// The chains that are cut on their own, with the least weight of such a cut, heaviest first.
    /// One of a single link is a bridge, and any other is cut twice.
    pub(super) solos: Vec<(Weight, u32)>,
}

pub(super) struct Skeleton {
    pub(super) network: Network,
    /// Of each chain's lightest link.
    pub(super) weights: Vec<Weight>,
    pub(super) signatures: Vec<u64>,
}

struct Walker<'a> {
    links: &'a Links,
    forest: &'a Forest,
    blocks: &'a Network,
    is_walked: Vec<bool>,
    chains: Chains,
}

pub(super) fn find_chains(
    links: &Links,
    forest: &Forest,
    blocks: &Network,
    meter: &mut Meter<'_>,
) -> Result<(Chains, Skeleton)> {
    let vertices = 0..blocks.vertex_count() as u32;
    let is_junction = |&v: &u32| blocks.row(v).len() > 2;
    let chain_count =
        vertices.clone().filter(is_junction).map(|v| blocks.row(v).len()).sum::<usize>() / 2;
    meter.claim(4 * vertices.len() + blocks.ends().len() + 24 * chain_count)?;
    let (mut numbers, mut junction_count) = (vec![NONE; vertices.len()], 0);
    for v in vertices.clone().filter(is_junction) {
        numbers[v as usize] = junction_count;
        junction_count += 1;
    }
    let is_walked = vec![false; blocks.ends().len()];
    let mut walker = Walker { links, forest, blocks, is_walked, chains: Chains::default() };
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
    let network = Network::new(junction_count as usize, ends, meter)?;
    Ok((chains, Skeleton { network, weights, signatures }))
}

impl Walker<'_> {
    /// Adds the chain that starts with an arc, if it is new. Returns its end and its least weight.
    fn walk(&mut self, first: ArcId, meter: &mut Meter<'_>) -> Result<Option<(u32, Weight)>> {
        if self.is_walked[edge_of(first)] {
            return Ok(None);
        }
        let Chains { chains, spots, solos } = &mut self.chains;
        let network = &self.links.network;
        let component_size = self.forest.nodes[network.tail(first) as usize].component_size;
        let (start, flux) = (spots.len(), self.forest.flux(network, first));
        let (mut arc, mut offset) = (first, 0);
        loop {
            meter.add(1)?;
            meter.make_room(spots, 1)?;
            self.is_walked[edge_of(arc)] = true;
            spots.push(Spot { weight: self.links.weight(edge_of(arc)), offset, arc, tier_end: 0 });
            let &[(_, one), (_, other)] = self.blocks.row(self.blocks.head(arc)) else { break };
            let next = if one == reverse(arc) { other } else { one };
            if next == first {
                break;
            }
            arc = next;
            let passed = self.forest.flux(network, arc) - flux;
            offset = passed.rem_euclid(component_size.into()) as u32;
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
        let spots = start as u32..tier_end;
        chains.push(Chain { spots, length: offset, flux: flux as i32, component_size });
        Ok(Some((end, lightest)))
    }
}
