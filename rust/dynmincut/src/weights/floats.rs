//! A graph of floats: keeping the core's integers in step with the true weights.
//!
//! An update costs a multiplication beyond the core's own work, unless it makes a sum of long
//! floats. A change of scale costs O(n + m) and a solve from scratch.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use dynmincut_core::support::{Control, growth, undoing};
use dynmincut_core::{
    DynamicMinCut as Core, Error, Held, MAX_TOTAL_WEIGHT, Options, Vertex, Weight,
};
use foldhash::HashMap;

use super::Result;
use super::exact::{DUST_DIGITS, Exact};
use super::ledger::{BYTES_PER_SUM, LISTED, Ledger, Pair, TrueWeights, pair};
use super::mirror::{Direction, Mirror, Watched};
use super::rounded::{Rounded, is_tolerable};
use super::scale::{Extent, PRECISE_UNITS, Scale};
use super::witness::Witness;
use crate::error::Failure;
use crate::memory;

pub(super) struct Floats {
    pub(super) ledger: Ledger,
    /// The edges that have a tag.
    pub(super) rounded: Rounded,
    /// Near enough to the total weight to tell when that passes the largest float.
    total: f64,
    pub(super) witness: Option<Witness>,
    /// The minimum cut in units and as it was reported, if there has been no update since.
    pub(super) reported: Option<(Weight, f64)>,
    /// The graph without its edges below a unit, kept only once they have proved too many.
    pub(super) lower: Option<Box<Mirror>>,
    /// The mirror that served the last cut between given vertices.
    pub(super) spare: Option<Box<Mirror>>,
    pub(super) watched: Watched,
    pub(super) counters: Counters,
}

/// The work that floats have added to the core's.
#[derive(Default)]
pub(super) struct Counters {
    rescales: u64,
    /// Queries that only read the graph make copies too.
    rounded_copies: AtomicU64,
    pub(super) weighed_cuts: u64,
    exact_sums: u64,
}

impl Counters {
    pub(super) fn count_copy(&self) {
        self.rounded_copies.fetch_add(1, Relaxed);
    }

    pub(super) fn entries(&self) -> [(&'static str, u64); 4] {
        [
            ("rescales", self.rescales),
            ("rounded_copies", self.rounded_copies.load(Relaxed)),
            ("weighed_cuts", self.weighed_cuts),
            ("exact_sums", self.exact_sums),
        ]
    }
}

fn check_total(total: f64) -> Result<f64> {
    if total.is_finite() { Ok(total) } else { Err(Failure::BeyondLargestFloat) }
}

/// The least degree bounds the minimum cut. If a scale is too coarse for it, the first solve would
/// be in vain.
fn with_degree_in_view(scale: Scale, extent: Extent, (degree, edges): (f64, usize)) -> Scale {
    let is_fine =
        degree == 0.0 || is_tolerable(edges as Weight, scale.floor(&Exact::float(degree)).0);
    if is_fine { scale } else { scale.zoomed(degree, edges, extent.edge_count).unwrap_or(scale) }
}

impl Floats {
    /// For a graph that had integer weights so far.
    pub(super) fn over(core: &Core) -> Box<Self> {
        Self::of(Ledger::new(Scale::uncapped(0)), core.total_weight() as f64)
    }

    fn of(ledger: Ledger, total: f64) -> Box<Self> {
        Box::new(Self {
            ledger,
            rounded: Rounded::NONE,
            total,
            witness: None,
            reported: None,
            lower: None,
            spare: None,
            watched: Watched::default(),
            counters: Counters::default(),
        })
    }

    pub(super) fn build(
        vertex_count: usize,
        ends: &[[Vertex; 2]],
        mut weights: Vec<f64>,
        options: Options,
    ) -> Result<(Box<Self>, Core)> {
        let (control, mut extent) = (Control::new(&options), Extent::NONE);
        for (ends, weights) in ends.chunks(1 << 16).zip(weights.chunks_mut(1 << 16)) {
            control.poll()?;
            for ([u, v], weight) in ends.iter().zip(weights) {
                if u != v && *weight > 0.0 { extent.add(*weight) } else { *weight = 0.0 }
            }
        }
        let (scale, is_exact) = Scale::suiting(extent, weights.iter().copied().map(Exact::float));
        let mut floats = Self::of(Ledger::new(scale), check_total(extent.total)?);

        // The core can add up rows that are exact and too small to dwarf another. Either way the
        // items keep their size, so the allocation is reused.
        let dwarfing = scale.to_f64(10u64.pow(DUST_DIGITS - 1));
        if is_exact && weights.iter().all(|&weight| weight < dwarfing) {
            let units = |weight| scale.floor(&Exact::float(weight)).0;
            let units: Vec<_> = weights.into_iter().map(units).collect();
            return Ok((floats, Core::from_edges(vertex_count, ends, Some(&units), options)?));
        }
        let tags: Vec<_> = weights.into_iter().map(f64::to_bits).collect();
        let (mut core, repeats) = Core::from_tagged_edges(vertex_count, ends, &tags, options)?;
        drop(tags);
        memory::require(repeats.len() * BYTES_PER_SUM)?;
        floats.ledger.sums.reserve(repeats.len());
        for (step, ([u, v], tag)) in repeats.into_iter().enumerate() {
            control.poll_at(step)?;
            let slot = core.slot(u, v)?;
            let first = || Exact::float(f64::from_bits(slot.held.tag));
            let sum = floats.ledger.sums.entry([u, v]).or_insert_with(first);
            *sum = sum.add(&Exact::float(f64::from_bits(tag)));
            core.put(slot, Held { tag: LISTED, ..slot.held })?;
        }
        let scale = match is_exact || extent.places_for_lightest() <= scale.places {
            true => scale,
            false => {
                with_degree_in_view(scale, extent, floats.of_core(&core).survey(f64::INFINITY)?.1)
            }
        };
        floats.round_all(&mut core, scale)?;
        floats.counters.exact_sums = floats.ledger.sums.len() as u64;
        Ok((floats, core))
    }

    /// The graph among some vertices, at a scale that suits it. It costs their rows.
    pub(super) fn subgraph(&self, core: &Core, vertices: &[Vertex]) -> Result<(Box<Self>, Core)> {
        let (mut core, scale) = (core.tagged_subgraph(vertices)?, self.ledger.scale);
        let mut part = Self::of(Ledger::new(scale), scale.to_f64(core.total_weight()));
        if self.rounded.is_empty() {
            return Ok((part, core));
        }
        for u in core.vertices().filter(|_| !self.ledger.sums.is_empty()) {
            for (v, _) in core.tagged_neighbors(u).filter(|&(v, it)| u < v && it.tag == LISTED) {
                memory::require(3 * growth(&part.ledger.sums))?;
                let sum = &self.ledger.sums[&pair(vertices[u], vertices[v])];
                part.ledger.sums.insert([u, v], sum.clone());
            }
        }
        // The scale stays if it holds every rounded edge precisely, which spares a tiny graph
        // most of its cost.
        let mut is_precise = true;
        for (_, held) in core.vertices().flat_map(|u| core.tagged_neighbors(u)) {
            part.rounded.add_if(held.tag != 0, held.units);
            is_precise &= held.tag == 0 || (PRECISE_UNITS..scale.cap).contains(&held.units);
        }
        if is_precise {
            part.rounded.halve();
            part.rounded.note_best_scale(core.total_weight());
            return Ok((part, core));
        }
        let scale = part.best_scale(&core)?;
        part.round_all(&mut core, scale)?;
        Ok((part, core))
    }

    /// A copy, which has no mirrors.
    pub(super) fn try_clone(&self) -> Result<Box<Self>> {
        let mut copy = Self::of(self.ledger.try_clone()?, self.total);
        (copy.rounded, copy.witness) = (self.rounded.clone(), self.witness.clone());
        let rounded_copies = self.counters.rounded_copies.load(Relaxed).into();
        (copy.counters, copy.reported) =
            (Counters { rounded_copies, ..self.counters }, self.reported);
        Ok(copy)
    }

    pub(super) fn of_core<'a>(&'a self, core: &'a Core) -> TrueWeights<'a> {
        TrueWeights { core, ledger: &self.ledger }
    }

    /// A rounded copy that tells the cuts up to `cap` apart, or all cuts.
    pub(super) fn mirror(
        &self,
        core: &Core,
        cap: Option<f64>,
        direction: Direction,
    ) -> Result<Mirror> {
        self.mirror_at(core, self.of_core(core).mirror_scale(cap)?, direction)
    }

    pub(super) fn mirror_at(
        &self,
        core: &Core,
        scale: Scale,
        direction: Direction,
    ) -> Result<Mirror> {
        self.counters.count_copy();
        Mirror::new(self.of_core(core), scale, direction, false)
    }

    /// Changes the edge between two distinct vertices, going over to a coarser scale if it has to.
    /// Returns the old weight.
    #[inline(always)]
    pub(super) fn update(
        &mut self,
        core: &mut Core,
        [u, v]: Pair,
        change: impl FnOnce(&Exact) -> Result<Exact>,
    ) -> Result<Exact> {
        let mut slot = core.slot(u, v)?;
        let old = match slot.held.units {
            0 => Exact::default(),
            _ => self.ledger.exact(u, v, slot.held),
        };
        let new = change(&old)?;
        let gain = new.to_f64() - old.to_f64();
        let mut total = check_total(self.total + gain)?;
        let mut held = Ledger::encode(&self.ledger.scale, &new);
        if held.tag == LISTED {
            // The sums that fill a new table have their boxes beside it.
            memory::require(3 * growth(&self.ledger.sums))?;
        }
        match core.put(slot, held) {
            Err(Error::TooMuchWeight) => {
                self.make_room_for(core, &new)?;
                (slot, total) = (core.slot(u, v)?, self.total + gain);
                held = Ledger::encode(&self.ledger.scale, &new);
                // The old weights have just been freed, so this is not refused.
                undoing(|| core.put(slot, held))?;
            }
            outcome => outcome?,
        }
        self.total = total;
        self.note_update(core, [u, v], [(slot.held, &old), (held, &new)]);
        Ok(old)
    }

    /// Keeps all that depends on an edge in step with it.
    #[inline(always)]
    fn note_update(&mut self, core: &Core, [u, v]: Pair, change: [(Held, &Exact); 2]) {
        let [(before, old), (after, new)] = change;
        if before.tag != 0 {
            self.rounded.remove(before.units);
        }
        if after.tag != 0 {
            self.rounded.add(after.units);
        }
        if after.tag == LISTED {
            self.counters.exact_sums += 1;
            self.ledger.sums.insert(pair(u, v), new.clone());
        } else if before.tag == LISTED {
            self.ledger.sums.remove(&pair(u, v));
        }
        self.reported = None;
        if let Some(witness) = &mut self.witness {
            witness.follow(core, [u, v], change);
        }
        self.watched.replace([u, v], old, new);
        // A mirror that cannot follow is made anew when it is next needed.
        for mirror in [&mut self.lower, &mut self.spare] {
            mirror.take_if(|mirror| mirror.replace([u, v], old, new).is_err());
        }
    }

    #[cold]
    fn make_room_for(&mut self, core: &mut Core, weight: &Exact) -> Result<()> {
        let (mut extent, _) = self.of_core(core).survey(f64::INFINITY)?;
        let total = extent.total;
        extent.add(weight.to_f64());
        let (scale, _) = self.of_core(core).scale_for(extent, f64::INFINITY)?;
        let (own, _) = Scale::suiting(extent, std::iter::once(weight.clone()));
        let scale = if own.places > scale.places { own } else { scale };
        self.rescale(core, scale)?;
        // The new weight is about to fill the room, and a finer scale is due when it leaves.
        self.rounded.note_best_scale(core.total_weight().saturating_add(scale.floor(weight).0));
        self.total = total.min(f64::MAX);
        Ok(())
    }

    /// Whether adding this much could take a pass over the graph.
    #[inline]
    pub(super) fn may_outgrow(&self, core: &Core, weight: f64) -> bool {
        // Generous, since the edge's sum may be tidied as well as rounded.
        let units = self.ledger.scale.most_units(weight).saturating_add(1 << 14);
        units > MAX_TOTAL_WEIGHT - core.total_weight()
    }

    /// Follows the core, which has added this vertex.
    pub(super) fn welcome(&mut self, v: Vertex) {
        self.reported = None;
        for mirror in [&mut self.lower, &mut self.spare] {
            mirror.take_if(|mirror| mirror.core.add_vertex() != Ok(v));
        }
    }

    /// Drops the edges of a vertex that the core is about to remove.
    pub(super) fn forget(&mut self, core: &Core, u: Vertex) {
        for (v, held) in core.tagged_neighbors(u) {
            let weight = self.ledger.exact(u, v, held);
            self.total -= weight.to_f64();
            self.note_update(core, [u, v], [(held, &weight), (Held::default(), &Exact::default())]);
        }
        self.reported = None;
        self.witness.iter_mut().for_each(|witness| witness.forget(u));
        for mirror in [&mut self.lower, &mut self.spare] {
            mirror.take_if(|mirror| mirror.core.remove_vertex(u).is_err());
        }
    }

    pub(super) fn rescale(&mut self, core: &mut Core, scale: Scale) -> Result<()> {
        self.round_all(core, scale)?;
        self.counters.rescales += 1;
        Ok(())
    }

    /// Returns to an earlier scale, which need not have been the best.
    pub(super) fn go_back_to(&mut self, core: &mut Core, scale: Scale) -> Result<()> {
        self.rescale(core, scale)?;
        if !scale.is_capped() {
            self.rounded.doubt_scale();
        }
        Ok(())
    }

    /// Rounds every edge anew from its true weight, so that no error carries over.
    fn round_all(&mut self, core: &mut Core, scale: Scale) -> Result<()> {
        memory::require(self.ledger.sums.len() * BYTES_PER_SUM)?;
        let (mut rounded, mut sums) = (Rounded::NONE, HashMap::default());
        let mut refusal = None;
        let mut encode = |u, v, held| {
            let weight = self.ledger.exact(u, v, held);
            let held = Ledger::encode(&scale, &weight);
            if held.tag == LISTED && u < v {
                refusal = refusal.or_else(|| memory::require(3 * growth(&sums)).err());
                match refusal {
                    None => _ = sums.insert([u, v], weight),
                    // Too much weight makes the core give up and change nothing.
                    Some(_) => return Held { units: Weight::MAX, tag: 0 },
                }
            }
            held
        };
        let seldom: &mut dyn FnMut(_, _, _) -> _ = &mut encode;
        let outcome = core.retag(|u, v, held| {
            let held = match Ledger::quick_units(&scale, held) {
                Some(units) => Held { units: units.max(1), ..held },
                None => seldom(u, v, held),
            };
            if held.tag != 0 {
                rounded.add(held.units);
            }
            held
        });
        outcome.map_err(|error| refusal.unwrap_or(error.into()))?;
        rounded.halve();
        rounded.note_best_scale(core.total_weight());
        (self.ledger, self.rounded) = (Ledger { scale, sums }, rounded);
        (self.witness, self.reported, self.lower) = (None, None, None);
        Ok(())
    }

    /// The scale that a new graph of these weights would get.
    pub(super) fn best_scale(&mut self, core: &Core) -> Result<Scale> {
        let (extent, least_degree) = self.of_core(core).survey(f64::INFINITY)?;
        let (scale, is_exact) = self.of_core(core).scale_for(extent, f64::INFINITY)?;
        self.total = extent.total.min(f64::MAX);
        Ok(if is_exact { scale } else { with_degree_in_view(scale, extent, least_degree) })
    }

    /// Whether digits are being dropped that the total may now have room for. Going back to them is
    /// what restores exact ties, once a heavy edge is gone again.
    #[inline]
    pub(super) fn can_refine(&self, core: &Core) -> bool {
        self.rounded.can_refine(core.total_weight())
    }

    pub(super) fn refine(&mut self, core: &mut Core) -> Result<()> {
        if self.can_refine(core) {
            match self.best_scale(core)? {
                scale if scale == self.ledger.scale => self.rounded.note_total(core.total_weight()),
                scale => self.rescale(core, scale)?,
            }
        }
        Ok(())
    }
}
