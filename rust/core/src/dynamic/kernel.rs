//! A small graph that holds every cut below the floor, so that the value can climb inside it.

use super::DynamicMinCut;
use crate::cactus::Layout;
use crate::graph::{Graph, Groups, Vertex, Weight, prefetch};
use crate::solve::all_cuts;
use crate::{Options, Result};

/// The graph contracted to classes, and kept up to date. It is the same problem again, smaller.
#[derive(Clone)]
pub(super) struct Kernel {
    pub(super) classes: DynamicMinCut,
    class_of: Vec<Vertex>,
    /// Listed when a cut is first asked for.
    members: Option<Groups<Vertex>>,
}

impl Kernel {
    pub(super) fn new(contracted: Graph, class_of: Vec<Vertex>, options: Options) -> Self {
        Self { classes: DynamicMinCut::of(contracted, options), class_of, members: None }
    }

    #[inline]
    pub(super) fn prefetch(&self, v: Vertex) {
        prefetch(&self.class_of, v.index());
    }

    /// The classes of an edge's ends, if they differ.
    #[inline]
    pub(super) fn crossing(&self, u: Vertex, v: Vertex) -> Option<(Vertex, Vertex)> {
        Some((self.class_of[u], self.class_of[v])).filter(|(a, b)| a != b)
    }

    /// All cuts of the kernel's least weight, as cuts of the whole graph.
    pub(super) fn all_cuts(&self, value: Weight) -> Result<Layout> {
        let layout = all_cuts(&self.classes.graph, value, self.classes.control())?;
        Ok(Layout {
            node_of: self.class_of.iter().map(|&class| layout.node_of[class]).collect(),
            ..layout
        })
    }

    /// The smaller side of a lightest cut of the kernel.
    pub(super) fn lightest_side(&mut self, graph: &Graph) -> Result<Vec<Vertex>> {
        let members = self.members.get_or_insert_with(|| {
            let classes = graph.vertices().map(|v| (self.class_of[v].index(), v));
            Groups::by_key(self.classes.vertex_count(), classes)
        });
        let mut side = self.classes.min_cut()?.side;
        let size: usize = side.iter().map(|class| members.get(class.index()).len()).sum();
        if 2 * size > graph.vertex_count() {
            side = self
                .classes
                .vertices()
                .filter(|class| side.binary_search(class).is_err())
                .collect();
        }
        Ok(side.iter().flat_map(|class| members.get(class.index())).copied().collect())
    }
}
