//! Which of the two algorithms takes a pseudoflow to a maximum flow. No answer depends on it.
//!
//! The forests pay for the whole length of each path, and `pseudoflow` for several passes over the network
//! however short the paths are. So the forests go first, and hand over if the two sides prove to be far
//! apart, or once they have spent what `pseudoflow` mostly takes.

use super::forests::Forests;
use super::{Terminals, pseudoflow};
use crate::Result;
use crate::control::{Meter, threshold, unless_spent};

/// Forests that have not touched after growing so deep are far apart.
const NEAR: usize = threshold(8, 1);
/// The most work of the forests, in passes.
const PASSES: usize = threshold(12, 2);

impl Forests {
    /// Makes the flow maximum between these terminals, whatever it is now.
    pub(super) fn solve(&mut self, terminals: Terminals, meter: &mut Meter<'_>) -> Result<()> {
        self.terminals = terminals;
        self.plant(meter)?;
        let limit = PASSES * (self.network.nodes.len() + self.network.arcs.len());
        let is_done = meter.step(|control| {
            unless_spent(self.grow_if_near(&mut control.limited_to(limit).meter()))
        })?;
        if is_done == Some(true) {
            return Ok(());
        }
        pseudoflow::maximize(&mut self.network, &self.terminals, meter)?;
        self.plant(meter)?;
        self.grow(meter)
    }

    /// Returns whether the flow is maximum.
    fn grow_if_near(&mut self, meter: &mut Meter<'_>) -> Result<bool> {
        self.adopt_orphans(meter)?;
        let mut has_more = true;
        for _ in 0..NEAR {
            has_more = self.grow_layer(meter)?;
        }
        if has_more && !self.have_met {
            return Ok(false);
        }
        self.grow(meter).map(|()| true)
    }
}
