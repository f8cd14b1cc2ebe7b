//! A flow from one vertex to the lower ranks, with all its paths in the log and the side of its cut.
//!
//! With weights, a flow takes many paths, and a long search for each would cost the same ground again
//! and again. So after one long search, all that is missing is *relayed* along its path.

use super::{Found, Mark, Move, RankedFlow, shift};
use crate::Result;
use crate::control::{Meter, threshold};
use crate::flow::Stamp;
use crate::flow::multigraph::{Multigraph, reverse};
use crate::graph::Weight;

/// A search that has reached more vertices is long.
const LONG_SEARCH: usize = threshold(64, 3);

impl RankedFlow {
    /// As [`Self::cost`] from no flow, with every path in the log. The vertex's own arcs to pinned
    /// ones all count, and become walls instead.
    pub(crate) fn send(
        &mut self,
        network: &Multigraph,
        step: Move,
        enough: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<Weight> {
        let mut direct = 0;
        meter.make_room(&mut self.walls, network.row(step.vertex).len())?;
        for &(head, arc) in network.row(step.vertex) {
            if self.marks[head as usize].rank <= step.root_rank {
                let weight = std::mem::take(&mut self.residual[arc as usize]);
                self.walls.push((arc, weight));
                direct += weight;
            }
        }
        let mut sent = direct;
        self.side.clear();
        self.way.clear();
        self.width = Weight::MAX;
        while sent < enough {
            let found = self.search(network, step, enough - sent, meter)?;
            let is_longest = self.note_way(meter)?;
            match found {
                Found::Path(residual) => {
                    self.log_last_path(residual, meter)?;
                    sent += residual;
                }
                Found::Exits if is_longest => {
                    sent += self.relay(network, step, enough - sent, meter)?;
                    break;
                }
                Found::Exits => sent += self.fill_tree(Weight::MAX),
                Found::Nothing => {
                    self.enclose_reached();
                    break;
                }
            }
        }
        self.side.iter().for_each(|&v| self.marks[v as usize].visit = Stamp::UNSEEN);
        Ok(sent)
    }

    /// Notes the last path of a long search, and tells whether it did. Only a longer one replaces it.
    #[inline]
    fn note_way(&mut self, meter: &Meter<'_>) -> Result<bool> {
        if self.steps.len() <= LONG_SEARCH {
            return Ok(false);
        }
        let last = self.last_path.map(|end| end.parent).or(self.exits.last().map(|exit| exit.0));
        let parent = |&at: &u32| Some(self.steps[at as usize].parent);
        let path = std::iter::successors(last, parent).take_while(|&at| at > 0);
        let len = path.clone().count();
        let is_longer = len > self.way.len();
        if is_longer {
            self.way.clear();
            meter.make_room(&mut self.way, len)?;
            self.way.extend(path.map(|at| self.steps[at as usize].vertex));
        }
        Ok(is_longer)
    }

    /// Carries `amount` along the way, as a preflow, and returns what arrives.
    /// Each vertex of the path hands all that it has got to later ones, by short detours. So the
    /// long search is not repeated for every path. What a vertex cannot hand on is behind a cut.
    fn relay(
        &mut self,
        network: &Multigraph,
        step: Move,
        amount: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<Weight> {
        meter.claim(2 * size_of_val(&self.way[..]))?;
        let pin = |&v: &u32| (v, std::mem::take(&mut self.marks[v as usize].rank));
        let way: Vec<_> = self.way.iter().map(pin).collect();
        let mut stuck = self.hand_on(network, step, amount, meter)?;
        for (vertex, rank) in way.into_iter().rev() {
            self.marks[vertex as usize].rank = rank;
            let arcs = network.row(vertex).iter().map(|&(_, arc)| arc);
            // The two residual capacities of an edge differ by twice its flow.
            let twice =
                arcs.map(|arc| self.residual(arc).wrapping_sub(self.residual(reverse(arc))));
            let excess = twice.fold(0, Weight::wrapping_add) / 2;
            stuck += self.hand_on(network, Move { vertex, ..step }, excess, meter)?;
        }
        Ok(amount - stuck)
    }

    /// Sends just that much to pinned vertices, and returns what is left.
    fn hand_on(
        &mut self,
        network: &Multigraph,
        step: Move,
        mut excess: Weight,
        meter: &mut Meter<'_>,
    ) -> Result<Weight> {
        self.width = Weight::MAX;
        while excess > 0 {
            let found = self.search(network, step, excess, meter)?;
            self.note_way(meter)?;
            match found {
                Found::Path(_) => return self.log_last_path(excess, meter).map(|()| 0),
                Found::Exits => excess -= self.fill_tree(excess),
                Found::Nothing => {
                    self.enclose_reached();
                    break;
                }
            }
        }
        Ok(excess)
    }

    /// Sends over the path that the last search has only measured.
    fn log_last_path(&mut self, amount: Weight, meter: &Meter<'_>) -> Result<()> {
        let Some(mut last) = self.last_path.take() else { return Ok(()) };
        loop {
            meter.make_room(&mut self.log, 1)?;
            shift(&mut self.residual, last.arc, amount);
            self.log.push((last.arc, amount));
            if last.parent == 0 {
                return Ok(());
            }
            last = self.steps[last.parent as usize];
        }
    }

    /// Makes the side the largest connected one of its weight. The arcs that show a vertex to be
    /// in it, or a neighbour not to be, are logged with nothing sent.
    pub(crate) fn enlarge_side(
        &mut self,
        network: &Multigraph,
        step: Move,
        meter: &mut Meter<'_>,
    ) -> Result<()> {
        self.side.iter().for_each(|&v| self.marks[v as usize].visit = Stamp::BARRED);
        let mut next = 0;
        while let Some(&v) = self.side.get(next) {
            next += 1;
            meter.add(network.row(v).len())?;
            for &(vertex, arc) in network.row(v) {
                let Mark { rank, visit } = self.marks[vertex as usize];
                if rank <= step.root_rank || self.residual(arc) + self.residual(reverse(arc)) == 0 {
                    continue;
                }
                meter.make_room(&mut self.log, 1)?;
                self.log.push((arc, 0));
                if visit != Stamp::BARRED {
                    match self.search(network, Move { vertex, ..step }, 1, meter)? {
                        Found::Nothing => self.enclose_reached(),
                        _ => self.log_last_path(0, meter)?,
                    }
                }
            }
        }
        self.side.iter().for_each(|&v| self.marks[v as usize].visit = Stamp::UNSEEN);
        Ok(())
    }

    fn enclose_reached(&mut self) {
        for step in &self.steps {
            self.marks[step.vertex as usize].visit = Stamp::BARRED;
            self.side.push(step.vertex);
        }
    }
}
