//! The cuts that the listings give. Their sides and edges are built when they are asked for.

use std::sync::Arc;

use dynmincut_core::{MinimalCut, MinimalSeparator, Vertex};

use super::Amount;
use super::decoder::Decoder;
use super::sizes::Sizes;

/// A cut of a listing. Its side and its edges are built when they are asked for.
#[derive(Clone)]
pub struct ListedCut {
    /// The total weight of the edges that cross it, or the number of vertices in its separator.
    pub value: Amount,
    pub(super) shape: Shape,
    pub(super) decoder: Decoder,
    pub(super) sizes: Arc<Sizes>,
}

#[derive(Clone)]
pub(super) enum Shape {
    Minimal(MinimalCut),
    /// Minimal cuts whose sides do not touch.
    Outage(Vec<MinimalCut>),
    Separator(Arc<MinimalSeparator>),
}

impl ListedCut {
    fn parts(&self) -> &[MinimalCut] {
        match &self.shape {
            Shape::Minimal(cut) => std::slice::from_ref(cut),
            Shape::Outage(parts) => parts,
            Shape::Separator(_) => &[],
        }
    }

    /// The sum of [`Sides::sizes`](super::Sides::sizes) over its side; without sizes, the number of
    /// its vertices.
    pub fn size(&self) -> Amount {
        let units = match &self.shape {
            Shape::Separator(cut) => cut.size(),
            _ => self.parts().iter().map(MinimalCut::size).sum(),
        };
        self.sizes.of(units, || self.side())
    }

    /// The number of vertices in its side.
    pub fn side_len(&self) -> usize {
        match &self.shape {
            Shape::Separator(cut) => cut.side_len(),
            _ => self.parts().iter().map(MinimalCut::side_len).sum(),
        }
    }

    /// The vertices of its side.
    pub fn side(&self) -> Vec<Vertex> {
        match &self.shape {
            Shape::Minimal(cut) => cut.side(),
            Shape::Outage(parts) => sorted(parts.iter().flat_map(MinimalCut::side)),
            Shape::Separator(cut) => cut.side(),
        }
    }

    /// The vertices that it passes through.
    pub fn separator(&self) -> &[Vertex] {
        if let Shape::Separator(cut) = &self.shape { cut.separator() } else { &[] }
    }

    /// The edges that cross it, with their weights.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (Vertex, Vertex, Amount)> {
        let edges = match self.parts() {
            [cut] => cut.edges(),
            parts => sorted(parts.iter().flat_map(MinimalCut::edges)),
        };
        edges.into_iter().map(|edge| self.decoder.edge(edge))
    }
}

fn sorted<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<_> = items.collect();
    items.sort();
    items
}
