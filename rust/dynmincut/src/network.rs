//! A directed network with labels.

use std::hash::Hash;

use dynmincut_core::support::directed::{INFINITE, Place};
use dynmincut_core::{self as core, Options, Vertex};
use dynmincut_io::Number;

use crate::error::{Error, Failure, Result};
use crate::graph::Cut;
use crate::memory;
use crate::numbering::Numbering;
use crate::weights::{
    Amount, Amounts, Change, NetworkCut, VertexAmounts, VertexLimits, WeightedNetwork,
};

/// A directed network with labels of type `L`, which keeps a maximum flow between its questions.
///
/// A capacity or a supply may be [`f64::INFINITY`]. A refused call leaves the network as it was. Values are
/// integers until the first finite float comes.
///
/// ```
/// use dynmincut::{FlowNetwork, Number};
///
/// let mut network = FlowNetwork::from_arcs([("s", "a", 3), ("a", "t", 2), ("t", "s", 9)])?;
/// assert_eq!(network.min_cut(&["s"], &["t"])?.side, ["s", "a"]);
///
/// network.set_capacity("a", "t", f64::INFINITY)?;
/// network.set_supply([("a", 4)])?;
/// assert_eq!(network.max_flow(&["s"], &["t"])?.cut.value, Number::Integer(7));
/// # Ok::<(), dynmincut::Error>(())
/// ```
pub struct FlowNetwork<L> {
    labels: Numbering<L>,
    weighted: WeightedNetwork,
}

/// A maximum flow of a [`FlowNetwork`], without cycles.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Flow<L> {
    /// The minimum cut with the least side. Its value is the flow's.
    pub cut: Cut<L>,
    /// The arcs that carry some flow, with how much.
    pub arcs: Vec<(L, L, Number)>,
    /// Paths that add up to the flow, each with its amount.
    pub paths: Vec<(Number, Vec<L>)>,
}

impl<L: Clone + Eq + Hash> FlowNetwork<L> {
    /// A network of these arcs, built in linear time. Repeated arcs add up.
    pub fn from_arcs(arcs: impl IntoIterator<Item = (L, L, impl Into<Number>)>) -> Result<Self> {
        Self::from_arcs_with(arcs, [], Options::default())
    }

    /// As [`Self::from_arcs`], with a limit on what may pass through some vertices, and with options.
    pub fn from_arcs_with(
        arcs: impl IntoIterator<Item = (L, L, impl Into<Number>)>,
        vertex_capacities: impl IntoIterator<Item = (L, Number)>,
        options: Options,
    ) -> Result<Self> {
        let (mut labels, mut ends, mut capacities) = (Numbering::new(), Vec::new(), Vec::new());
        for (row, (u, v, capacity)) in arcs.into_iter().enumerate() {
            memory::push(
                &mut capacities,
                checked(capacity.into()).map_err(|why| Error::Row(row, why))?,
            )?;
            memory::push(&mut ends, [labels.number(u)?, labels.number(v)?])?;
        }
        let (mut owners, mut limits) = (Vec::new(), Vec::new());
        for (v, limit) in vertex_capacities {
            memory::push(&mut limits, checked(limit)?)?;
            memory::push(&mut owners, labels.number(v)?)?;
        }
        let limits = match limits.is_empty() {
            true => VertexLimits::None,
            false => {
                VertexLimits::Each(VertexAmounts::new(Some(owners), limits.into_iter(), false)?)
            }
        };
        let arcs = (ends, to_amounts(&capacities)?);
        let weighted = WeightedNetwork::new(labels.len(), arcs, false, None, limits, options)?;
        Ok(Self { labels, weighted })
    }

    /// The vertices.
    pub fn vertices(&self) -> impl Iterator<Item = &L> {
        self.labels.iter()
    }

    /// Replaces the capacity of an arc; 0 removes it. New vertices are created.
    pub fn set_capacity(&mut self, u: L, v: L, capacity: impl Into<Number>) -> Result<()> {
        let amounts = to_amounts(&[checked(capacity.into())?])?;
        self.update([u, v], |weighted, count, ends| {
            weighted.set_capacities(count, &[[ends[0], ends[1]]], amounts, false)
        })
    }

    /// Replaces the supplies of these vertices, or of none. A positive supply is an arc from the source,
    /// and a negative one an arc to the sink. New vertices are created.
    pub fn set_supply(
        &mut self,
        supply: impl IntoIterator<Item = (L, impl Into<Number>)>,
    ) -> Result<()> {
        let (labels, numbers): (Vec<_>, Vec<_>) =
            supply.into_iter().map(|(v, it)| (v, it.into())).unzip();
        self.update(labels, |weighted, count, owners| {
            weighted
                .set_supply(count, VertexAmounts::new(Some(owners), numbers.into_iter(), false)?)
        })
    }

    /// Runs an update with the ids of these labels. New ones stay only if it succeeds.
    fn update(
        &mut self,
        labels: impl IntoIterator<Item = L>,
        update: impl FnOnce(&mut WeightedNetwork, usize, Vec<Vertex>) -> Result<(), Failure>,
    ) -> Result<()> {
        let ids: Result<_, _> = labels.into_iter().map(|label| self.labels.number(label)).collect();
        let count = self.labels.len();
        let outcome = ids.and_then(|ids| update(&mut self.weighted, count, ids));
        (self.weighted.vertex_count()..count).for_each(|v| _ = self.labels.remove(Vertex::new(v)));
        Ok(outcome?)
    }

    /// The lightest cut with the sources in its side and the sinks outside it. Of several, it is the one
    /// with the least side. Its value includes the supplies and the vertices that it passes through.
    ///
    /// It fails with [`CoreError::Unbounded`](crate::CoreError::Unbounded) if every cut is infinite.
    pub fn min_cut(&mut self, sources: &[L], sinks: &[L]) -> Result<Cut<L>> {
        let cut = self.weighted.min_cut(&self.ids(sources)?, &self.ids(sinks)?)?;
        self.label_cut(&cut)
    }

    /// A maximum flow, with that cut.
    pub fn max_flow(&mut self, sources: &[L], sinks: &[L]) -> Result<Flow<L>> {
        let (flow, cut) = self.weighted.max_flow(&self.ids(sources)?, &self.ids(sinks)?)?;
        let mut paths = Vec::new();
        flow.for_each_path(|amount, path| {
            memory::push(&mut paths, (amount.into(), self.label_all(path)))
        })?;
        Ok(Flow { cut: self.label_cut(&cut)?, arcs: self.label_arcs(flow.arcs()), paths })
    }

    /// Whether an answer since the last call may be off by more than a relative 1e-9.
    pub fn take_imprecise(&mut self) -> bool {
        self.weighted.take_imprecise()
    }

    fn ids(&self, labels: &[L]) -> Result<Vec<Vertex>> {
        labels
            .iter()
            .map(|label| Ok(self.labels.find(label).ok_or(core::Error::NoSuchVertex)?))
            .collect()
    }

    fn label_all(&self, vertices: &[Vertex]) -> Vec<L> {
        vertices.iter().map(|&v| self.labels.label(v).clone()).collect()
    }

    fn label_arcs(
        &self,
        arcs: impl Iterator<Item = (Vertex, Vertex, Amount)>,
    ) -> Vec<(L, L, Number)> {
        let label = |v| self.labels.label(v).clone();
        arcs.map(|(u, v, amount)| (label(u), label(v), amount.into())).collect()
    }

    fn label_cut(&self, cut: &NetworkCut) -> Result<Cut<L>> {
        Ok(Cut {
            value: cut.value().into(),
            side: self.label_all(&cut.vertices(Place::Side)?),
            separator: self.label_all(&cut.vertices(Place::Separator)?),
            edges: self.label_arcs(cut.edges()),
        })
    }
}

/// Fails unless the number is a capacity.
fn checked(capacity: Number) -> Result<Number, Failure> {
    if capacity != Number::Float(f64::INFINITY) {
        Change::new(capacity)?.into_weight()?;
    }
    Ok(capacity)
}

fn to_amounts(capacities: &[Number]) -> Result<Amounts, Failure> {
    memory::require(capacities.len() * size_of::<f64>())?;
    if capacities.iter().any(|it| matches!(it, Number::Float(float) if float.is_finite())) {
        return Ok(Amounts::Floats(capacities.iter().map(|it| it.to_f64()).collect()));
    }
    let word =
        |it: &Number| if let Number::Integer(integer) = *it { integer as u64 } else { INFINITE };
    Ok(Amounts::Ints(capacities.iter().map(word).collect()))
}
