//! The k-edge-connected subgraphs for all k.
//!
//! Float levels may span more magnitudes than one scale holds, and are then found in `bands`.
//! Contracting the subgraphs of one changes no lower level, since no lighter cut splits them.

use dynmincut_core::{self as core, Vertex, Weight};

use super::bands::Bands;
use super::{Level, guard, id_bound};
use crate::memory;
use crate::weights::mirror::{Direction, Mirror};
use crate::weights::rounded::is_tolerable;
use crate::weights::scale::Scale;
use crate::weights::{Amount, Result, WeightedGraph};

/// A band that had to be rounded reaches down by this factor, so its lowest level has at most three
/// digits fewer than its highest. Narrower bands would take more passes.
const BAND: Weight = 1000;

/// A band that the tally vouches for down to this share of its top is worth no second mirror.
const NARROW_BAND: Weight = 16;

/// What a set takes while a band is added, or the forest is indexed.
const BYTES_PER_SET: usize = 96;

/// The subgraphs of a graph for every k, as they were when it was made.
#[derive(Clone, Debug)]
pub struct Hierarchy {
    /// Its weights are keys: integer levels, or the bits of float ones, which rise with the value.
    pub keys: core::Hierarchy,
    /// Whether the keys are the bits of floats.
    pub is_float: bool,
}

impl Hierarchy {
    /// The level that a key stands for.
    pub fn level(&self, key: Weight) -> Amount {
        if self.is_float { Amount::Float(f64::from_bits(key)) } else { Amount::Int(key) }
    }

    /// The k-edge-connected subgraphs, the largest first.
    pub fn subgraphs(&self, k: Level) -> Result<Vec<Vec<Vertex>>> {
        Ok(self.keys.subgraphs_under(k.key(self.is_float), guard())?)
    }
}

impl WeightedGraph {
    /// A float level is the greatest k at which its subgraph is one, or within the tolerance below.
    pub fn hierarchy(&mut self) -> Result<Hierarchy> {
        let is_exact = self.make_exact()?.is_some();
        let Some(scale) = self.scale() else {
            return Ok(Hierarchy { keys: self.core.hierarchy()?, is_float: false });
        };
        let mut forest = Forest::new(id_bound(&self.core))?;
        if is_exact {
            forest.add_band(&self.core.hierarchy()?, 1, scale)?;
        } else {
            self.add_bands(&mut forest)?;
            // The level of the whole graph is its minimum cut, and has to be the same float.
            let roots = forest.sets.iter().filter(|(_, parent)| parent.is_none()).count();
            if roots == 1
                && self.core.vertices().all(|v| forest.innermost[v].is_some())
                && let Some(floats) = &mut self.floats
                && let (value, true) = floats.value(&mut self.core)?
            {
                forest.set_lowest_level(value);
            }
        }
        Ok(Hierarchy { keys: forest.finish()?, is_float: true })
    }

    fn add_bands(&mut self, forest: &mut Forest) -> Result<()> {
        let mut bands = Bands::default();
        while bands.has_edges() {
            let solve = |direction| -> Result<_> {
                let Mirror { core, scale, rounded, .. } = bands.mirror(self, direction)?;
                Ok((core.hierarchy()?, scale, rounded))
            };
            let (found, scale, rounded) = solve(Direction::Down)?;
            let levels = || found.forest().iter().map(|set| set.min_cut);
            let top = levels().max().expect("the heaviest edge has units");
            let lowest_from = |units| levels().filter(|&level| level >= units).min();
            let bottom =
                lowest_from(if rounded.is_empty() { 1 } else { top / BAND }).unwrap_or(top);
            let mut precise = least_with(bottom, top, |units| rounded.vouches_for(units));
            if precise > bottom.max(top / NARROW_BAND) {
                let (above, ..) = solve(Direction::Up)?;
                precise = precise.min(highest_in_doubt(&found, &above, forest.innermost.len()) + 1);
            }
            let is_finer = bands.enter(scale);
            let precise = lowest_from(precise.max(bottom));
            let least = precise.filter(|&least| is_finer || least <= top / 2).unwrap_or(bottom);
            self.imprecise |= precise.is_none_or(|precise| precise > least);
            let contracted = forest.add_band(&found, least, scale)?;
            // No edge was too light for the mirror, and no level is left.
            if rounded.below_a_unit() == 0 && levels().all(|level| level >= least) {
                break;
            }
            bands.contract(self, &contracted, contracted.len())?;
        }
        Ok(())
    }
}

/// The least number from `low` to `high` that has a property which all greater ones share, or else
/// `high + 1`.
fn least_with(mut low: Weight, high: Weight, holds: impl Fn(Weight) -> bool) -> Weight {
    let mut end = high + 1;
    while low < end {
        let middle = low.midpoint(end);
        if holds(middle) { end = middle } else { low = middle + 1 }
    }
    low
}

/// The highest level of the hierarchy rounded up at which the one rounded down is not within the
/// tolerance, or 0. The true strength of two vertices lies between theirs. It is enough to compare
/// along a forest that spans each set, since a strength is at least the least one along any path.
fn highest_in_doubt(down: &core::Hierarchy, up: &core::Hierarchy, id_bound: usize) -> Weight {
    let (sets, mut doubt) = (up.forest(), 0);
    let mut members: Vec<Option<Vertex>> = vec![None; sets.len()];
    let mut join = |members: &mut [Option<Vertex>], set: usize, v: Vertex| {
        let (first, level) = (*members[set].get_or_insert(v), sets[set].min_cut);
        if first != v && level > doubt {
            let lower = down.strength_between(first, v);
            doubt = if is_tolerable(level - lower, lower) { doubt } else { level };
        }
    };
    for v in (0..id_bound).map(Vertex::new) {
        up.innermost(v).into_iter().for_each(|set| join(&mut members, set, v));
    }
    for (set, subgraph) in sets.iter().enumerate() {
        if let Some((parent, v)) = subgraph.parent.zip(members[set]) {
            join(&mut members, parent, v);
        }
    }
    doubt
}

/// The arguments of [`core::Hierarchy::from_forest`], as they grow.
struct Forest {
    sets: Vec<(Weight, Option<usize>)>,
    innermost: Vec<Option<usize>>,
    /// For a vertex that stands for a contracted set, that set.
    outermost: Vec<Option<usize>>,
    /// The lowest level so far. A finer scale can find a later one a little above it.
    ceiling: f64,
}

impl Forest {
    fn new(id_bound: usize) -> Result<Self> {
        memory::require(id_bound * 2 * size_of::<Option<usize>>())?;
        let none = vec![None; id_bound];
        Ok(Self { sets: Vec::new(), innermost: none.clone(), outermost: none, ceiling: f64::MAX })
    }

    /// Adds the sets of `least` units or more. Returns the vertex that each is contracted to.
    fn add_band(
        &mut self,
        found: &core::Hierarchy,
        least: Weight,
        scale: Scale,
    ) -> Result<Vec<Vertex>> {
        let sets = found.forest();
        memory::require(
            (sets.len() + self.sets.len()) * BYTES_PER_SET
                + self.innermost.len() * size_of::<Vertex>(),
        )?;
        let is_taken = |&set: &usize| sets[set].min_cut >= least;
        let level = |units| scale.to_f64(units).min(self.ceiling);
        let (mut position, mut root) = (vec![0; sets.len()], vec![0; sets.len()]);
        for set in (0..sets.len()).filter(is_taken) {
            position[set] = self.sets.len();
            self.sets.push((level(sets[set].min_cut).to_bits(), None));
        }
        self.ceiling = level(least);
        for set in (0..sets.len()).rev().filter(is_taken) {
            let parent = sets[set].parent.filter(is_taken);
            self.sets[position[set]].1 = parent.map(|parent| position[parent]);
            root[set] = parent.map_or(set, |parent| root[parent]);
        }
        let (id_bound, mut first_member) = (self.innermost.len(), vec![None; sets.len()]);
        let contract = |v: Vertex| {
            let Some(set) = found.innermost(v).filter(is_taken) else { return v };
            let holder = match self.outermost[v] {
                Some(inner) => &mut self.sets[inner].1,
                None => &mut self.innermost[v.index()],
            };
            *holder = Some(position[set]);
            self.outermost[v.index()] = Some(position[root[set]]);
            *first_member[root[set]].get_or_insert(v)
        };
        Ok((0..id_bound).map(Vertex::new).map(contract).collect())
    }

    /// Gives the set of all vertices this level, below which no other is.
    fn set_lowest_level(&mut self, value: f64) {
        for (level, parent) in &mut self.sets {
            *level = if parent.is_none() { value.to_bits() } else { value.to_bits().max(*level) };
        }
    }

    /// A set whose level is the same float as its parent's is a subgraph for no k, and is left out.
    fn finish(self) -> Result<core::Hierarchy> {
        let Self { sets, mut innermost, .. } = self;
        memory::require(sets.len() * BYTES_PER_SET + innermost.len() * 3 * size_of::<Vertex>())?;
        let same_as_parent =
            |set: usize| sets[set].1.filter(|&parent| sets[parent].0 == sets[set].0);
        let kept: Vec<_> = (0..sets.len()).filter(|&set| same_as_parent(set).is_none()).collect();
        let mut position = vec![0; sets.len()];
        kept.iter().enumerate().for_each(|(new, &set)| position[set] = new);
        for set in (0..sets.len()).rev() {
            position[set] = position[same_as_parent(set).unwrap_or(set)];
        }
        innermost.iter_mut().flatten().for_each(|set| *set = position[*set]);
        let moved = |&set: &usize| (sets[set].0, sets[set].1.map(|parent| position[parent]));
        let sets: Vec<_> = kept.iter().map(moved).collect();
        Ok(core::Hierarchy::from_forest(&sets, &innermost).expect("levels fall towards the roots"))
    }
}
