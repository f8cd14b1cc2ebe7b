//! The k-edge-connected subgraphs for one k, kept under updates.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use dynmincut_core::SubgraphWatch;

use super::Level;
use super::mirror::{Direction, Mirror};
use crate::weights::{Result, WeightedGraph};

/// A value apart from its graph, which it is handed for each refresh.
pub struct Watch {
    k: Level,
    /// The decimal places of the units that `subgraphs` counts k in.
    places: i32,
    subgraphs: SubgraphWatch,
    /// Once one is needed it is kept, so that a weight that comes and goes causes no rebuilds.
    mirror: Option<Arc<Mutex<Mirror>>>,
}

fn lock(mirror: &Mutex<Mirror>) -> MutexGuard<'_, Mirror> {
    mirror.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Watch {
    pub fn new(k: Level) -> Self {
        Self { k, places: 0, subgraphs: SubgraphWatch::new(k.units(0)), mirror: None }
    }

    /// The subgraphs as of the last refresh.
    #[inline]
    pub fn subgraphs(&self) -> &SubgraphWatch {
        &self.subgraphs
    }

    /// Whether a refresh would have nothing to do, and nothing to warn of.
    #[inline]
    pub fn is_current(&self, graph: &mut WeightedGraph) -> bool {
        match self.usable_mirror(graph) {
            Some(mut mirror) => {
                self.subgraphs.is_current(&mut mirror.core) && self.is_precise(&mirror)
            }
            None => {
                graph.exact_places() == Some(self.places)
                    && self.subgraphs.is_current(&mut graph.core)
            }
        }
    }

    /// Takes in the updates since the last refresh, or starts over on another graph.
    pub fn refresh(&mut self, graph: &mut WeightedGraph) -> Result<&SubgraphWatch> {
        if self.usable_mirror(graph).is_none() {
            self.mirror = None;
            if let Some(places) = graph.make_exact()? {
                self.count_in(places);
                self.subgraphs.refresh(&mut graph.core)?;
                return Ok(&self.subgraphs);
            }
            let mirror = Mirror::new(&graph.true_edges()?, Some(self.k.decimal()), Direction::Up)?;
            self.count_in(mirror.places);
            let mirror = self.mirror.insert(Arc::new(Mutex::new(mirror)));
            graph.floats.iter_mut().for_each(|floats| floats.mirrors.add(mirror));
        }
        let mut mirror = lock(self.mirror.as_ref().expect("it was usable or has been made"));
        self.subgraphs.refresh(&mut mirror.core)?;
        graph.imprecise |= !self.is_precise(&mirror);
        Ok(&self.subgraphs)
    }

    #[inline]
    fn usable_mirror(&self, graph: &WeightedGraph) -> Option<MutexGuard<'_, Mirror>> {
        let mirror = self.mirror.as_ref()?;
        graph
            .floats
            .as_ref()?
            .mirrors
            .contains(mirror)
            .then(|| lock(mirror))
            .filter(|it| !it.can_refine())
    }

    /// Rounding up loses no subgraph, so finding none is always right.
    fn is_precise(&self, mirror: &Mirror) -> bool {
        self.subgraphs.is_empty() || mirror.rounded.vouches_for(self.subgraphs.k())
    }

    fn count_in(&mut self, places: i32) {
        if self.places != places {
            (self.places, self.subgraphs) = (places, SubgraphWatch::new(self.k.units(places)));
        }
    }
}
