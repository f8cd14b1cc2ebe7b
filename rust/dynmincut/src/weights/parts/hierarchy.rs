//! The k-edge-connected subgraphs for all k.
//!
//! Float levels may span more magnitudes than one scale holds. So they are found in bands, from the
//! top: the subgraphs of a band are contracted, and the weight inside them makes room for a finer
//! scale. That changes no lower level, since no lighter cut splits those subgraphs.

use dynmincut_core::{self as core, Vertex, Weight};

use super::Level;
use super::mirror::{Direction, Mirror, id_bound};
use crate::memory;
use crate::weights::{Amount, Decimal, Result, WeightedGraph};

/// A band that had to be rounded reaches down by this factor, so its lowest level has at most three
/// digits fewer than its highest. Narrower bands would take more passes.
const BAND: Weight = 1000;

/// What a set takes while a band is added, or the forest is indexed.
const BYTES_PER_SET: usize = 96;

/// The subgraphs of a graph for every k, as they were when it was made.
#[derive(Clone, Debug)]
pub struct Hierarchy {
    /// Its weights are keys: integer levels, or the bits of float ones, which rise with the value.
    pub keys: core::Hierarchy,
    pub is_float: bool,
}

impl Hierarchy {
    pub fn level(&self, key: Weight) -> Amount {
        if self.is_float { Amount::Float(f64::from_bits(key)) } else { Amount::Int(key) }
    }

    /// The k-edge-connected subgraphs, the largest first.
    pub fn subgraphs(&self, k: Level) -> Result<Vec<Vec<Vertex>>> {
        let roots = self.keys.forest().iter().filter(|set| set.parent.is_none());
        let members: usize = roots.map(|set| set.size).sum();
        memory::require(
            members * size_of::<Vertex>()
                + self.keys.forest().len() * size_of::<[Vec<Vertex>; 3]>(),
        )?;
        Ok(self.keys.subgraphs(if self.is_float { k.0.to_f64().to_bits() } else { k.units(0) }))
    }
}

impl WeightedGraph {
    /// A float level is rounded down, so that it is the greatest k at which its subgraph is one.
    pub fn hierarchy(&mut self) -> Result<Hierarchy> {
        if !self.is_float() {
            return Ok(Hierarchy { keys: self.core.hierarchy()?, is_float: false });
        }
        let exact_places = self.make_exact()?;
        let mut forest = Forest::new(id_bound(&self.core))?;
        match exact_places {
            Some(places) => _ = forest.add_band(&self.core.hierarchy()?, 1, places)?,
            None => self.add_bands(&mut forest)?,
        }
        Ok(Hierarchy { keys: forest.finish()?, is_float: true })
    }

    fn add_bands(&mut self, forest: &mut Forest) -> Result<()> {
        let (mut edges, mut last_places) = (self.true_edges()?, None);
        while !edges.list.is_empty() {
            let Mirror { core, places, rounded, .. } = Mirror::new(&edges, None, Direction::Down)?;
            let found = core.hierarchy()?;
            drop(core);
            let mut levels = found.levels();
            let top = *levels.last().expect("the heaviest edge has units");
            if !rounded.is_empty() {
                levels.retain(|&level| level >= top / BAND);
            }
            // Levels that are not precise enough wait for a finer scale, while there is hope of one.
            let is_finer = last_places.replace(places) < Some(places);
            let precise = levels.iter().find(|&&level| is_finer && rounded.vouches_for(level));
            let least = *precise.unwrap_or(&levels[0]);
            self.imprecise |= !rounded.vouches_for(least);
            let contracted = forest.add_band(&found, least, places)?;
            edges.list.retain_mut(|(ends, _)| {
                *ends = ends.map(|end| contracted[end]);
                ends[0] != ends[1]
            });
        }
        Ok(())
    }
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
        places: i32,
    ) -> Result<Vec<Vertex>> {
        let sets = found.forest();
        memory::require(
            (sets.len() + self.sets.len()) * BYTES_PER_SET
                + self.innermost.len() * size_of::<Vertex>(),
        )?;
        let is_taken = |&set: &usize| sets[set].min_cut >= least;
        let level = |units| Decimal::new(units, -places).to_f64_below().min(self.ceiling);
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
