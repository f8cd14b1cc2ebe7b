//! Disjoint sets of vertices.

use crate::graph::Vertex;

/// The parent of each vertex, or minus the size of the set at a root.
pub(super) struct Sets(Vec<i32>);

impl Sets {
    pub(super) fn new(id_bound: usize) -> Self {
        Self(vec![-1; id_bound])
    }

    #[inline]
    pub(super) fn find(&mut self, v: Vertex) -> Vertex {
        let mut root = v.index();
        while self.0[root] >= 0 {
            root = self.0[root] as usize;
        }
        if root != v.index() {
            self.0[v] = root as i32;
        }
        Vertex::new(root)
    }

    /// Tells whether they were apart.
    #[inline]
    pub(super) fn join(&mut self, u: Vertex, v: Vertex) -> bool {
        let (a, b) = (self.find(u), self.find(v));
        let (larger, smaller) = if self.0[a] <= self.0[b] { (a, b) } else { (b, a) };
        if a != b {
            self.0[larger] += self.0[smaller];
            self.0[smaller] = larger.index() as i32;
        }
        a != b
    }
}
