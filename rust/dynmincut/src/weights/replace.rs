//! New weights for many edges at once, all or nothing.
//!
//! A few are ordinary updates, which keep what the graph knows of its cuts. Many are merged with the
//! other edges into a new graph, in linear time.

use dynmincut_core::support::undoing;
use dynmincut_core::{Error, Vertex};

use super::exact::Exact;
use super::ledger::{Pair, pair};
use super::parts::id_bound;
use super::{Amount, Amounts, Result, WeightedGraph};
use crate::error::Failure;
use crate::memory;

/// An update costs about as much as building so many edges and vertices.
const BUILT_PER_UPDATE: usize = 32;
/// After an update for every so many of them, a repair mostly costs more than a new solve.
const SOLVED_PER_REPAIR: usize = 256;
/// So many updates are always left to the graph's own judgement.
const FEW_UPDATES: usize = 16;

/// The edges of a graph that is to be built.
struct Merged {
    ends: Vec<Pair>,
    amounts: Amounts,
    /// The weights that no float holds.
    sums: Vec<(Pair, Exact)>,
}

impl Merged {
    #[inline(always)]
    fn push_exact(&mut self, ends: Pair, weight: Exact) -> Result<()> {
        match (weight.as_float(), &mut self.amounts) {
            (Some(weight), Amounts::Floats(weights)) => {
                memory::push(&mut self.ends, ends)?;
                memory::push(weights, weight)
            }
            _ => memory::push(&mut self.sums, (ends, weight)),
        }
    }

    #[inline(always)]
    fn push(&mut self, ends: Pair, weight: Amount) -> Result<()> {
        let (Amount::Int(weight), Amounts::Ints(weights)) = (weight, &mut self.amounts) else {
            return self.push_exact(ends, Exact::of(weight));
        };
        memory::push(&mut self.ends, ends)?;
        memory::push(weights, weight)
    }
}

fn emptied<T>(mut items: Vec<T>, capacity: usize) -> Vec<T> {
    items.clear();
    items.reserve_exact(capacity);
    items
}

impl WeightedGraph {
    /// [`Self::set`] for each row, all or nothing. Of several rows for one edge, the last counts.
    pub fn set_all(&mut self, ends: Vec<Pair>, amounts: Amounts) -> Result<()> {
        self.check_updatable()?;
        let size = self.core.vertex_count() + self.core.edge_count();
        if ends.len() <= FEW_UPDATES.max(size / BUILT_PER_UPDATE) {
            if ends.len() > FEW_UPDATES.max(size / SOLVED_PER_REPAIR) {
                self.core.start_over();
            }
            match self.set_each(&ends, &amounts) {
                // The limit on the total may have been passed only on the way.
                Err(Failure::Core(Error::TooMuchWeight) | Failure::BeyondLargestFloat) => {}
                outcome => return outcome,
            }
        }
        let Merged { ends, amounts, sums } = self.merge(ends, amounts)?;
        let id_bound = id_bound(&self.core);
        let mut new = Self::from_edges(id_bound, &ends, amounts, self.core.options())?;
        for (step, ([u, v], weight)) in sums.into_iter().enumerate() {
            self.control().poll_at(step)?;
            new.set_exact(u, v, weight)?;
        }
        if self.core.vertex_count() < id_bound {
            let mut holes = (0..id_bound).map(Vertex::new).filter(|&v| !self.core.contains(v));
            holes.try_for_each(|v| new.remove_vertex(v))?;
        }
        new.core.inherit_stats(&self.core);
        if let (Some(new), Some(old)) = (&mut new.floats, &mut self.floats) {
            new.counters = std::mem::take(&mut old.counters);
        }
        *self = new;
        Ok(())
    }

    fn set_each(&mut self, ends: &[Pair], amounts: &Amounts) -> Result<()> {
        let (mode, control, mut before) = (self.mode(), self.control(), Vec::new());
        let outcome = ends.iter().enumerate().try_for_each(|(row, &[u, v])| {
            control.poll_at(row)?;
            if let Some(&[u, v]) = ends.get(row + dynmincut_core::DynamicMinCut::LOOKAHEAD) {
                self.anticipate(u, v);
            }
            memory::push(&mut before, self.save([u, v]))?;
            self.set(u, v, amounts.get(row))
        });
        if outcome.is_err() {
            undoing(|| {
                let mut done = ends.iter().zip(before).rev();
                done.try_for_each(|(&ends, weight)| self.put_back(ends, weight))?;
                self.restore_mode(mode)
            })?;
        }
        outcome
    }

    /// The graph's edges with the rows in their place. The rows are sorted by their lower end, so that
    /// one table by vertex tells which edges they replace.
    fn merge(&self, ends: Vec<Pair>, amounts: Amounts) -> Result<Merged> {
        let (core, control) = (&self.core, self.control());
        let (edge_count, id_bound) = (core.edge_count(), id_bound(core));
        memory::require(16 * edge_count + 12 * ends.len() + 16 * id_bound)?;
        let mut starts = vec![0; id_bound + 2];
        for (row, &[u, v]) in ends.iter().enumerate() {
            control.poll_at(row)?;
            starts[u.min(v).index() + 2] += 1;
        }
        for at in 1..starts.len() {
            starts[at] += starts[at - 1];
        }
        let mut rows: Vec<(Vertex, [u8; 8])> = bytemuck::zeroed_vec(ends.len());
        for (row, &[u, v]) in ends.iter().enumerate() {
            control.poll_at(row)?;
            let [lower, higher] = pair(u, v);
            let bits = match amounts.get(row) {
                Amount::Int(weight) => weight,
                Amount::Float(weight) => weight.to_bits(),
            };
            rows[starts[lower.index() + 1]] = (higher, bits.to_ne_bytes());
            starts[lower.index() + 1] += 1;
        }

        let has_floats = matches!(amounts, Amounts::Floats(_));
        // Fresh pages would cost as much as the merge itself, so it writes over the rows.
        let amounts = match (amounts, self.is_float()) {
            (Amounts::Floats(weights), _) => Amounts::Floats(emptied(weights, edge_count)),
            (_, true) => Amounts::Floats(Vec::with_capacity(edge_count)),
            (Amounts::Ints(weights), _) => Amounts::Ints(emptied(weights, edge_count)),
            (Amounts::Ones, _) => Amounts::Ints(Vec::with_capacity(edge_count)),
        };
        let mut merged = Merged { ends: emptied(ends, edge_count), amounts, sums: Vec::new() };
        // By vertex: the last lower end with which it had a row. Its own id stands for none.
        let mut partners: Vec<_> = (0..id_bound).map(Vertex::new).collect();
        for (step, u) in core.vertices().enumerate() {
            control.poll_at(step)?;
            partners[u] = u;
            for &(v, bits) in rows[starts[u.index()]..starts[u.index() + 1]].iter().rev() {
                if std::mem::replace(&mut partners[v], u) != u {
                    let bits = u64::from_ne_bytes(bits);
                    let float = || Amount::Float(f64::from_bits(bits));
                    merged.push([u, v], if has_floats { float() } else { Amount::Int(bits) })?;
                }
            }
            for (v, held) in core.tagged_neighbors(u).filter(|&(v, _)| u < v && partners[v] != u) {
                match self.exact_weight_of(u, v, held) {
                    Some(weight) => merged.push_exact([u, v], weight)?,
                    None => merged.push([u, v], Amount::Int(held.units))?,
                }
            }
        }
        Ok(merged)
    }
}
