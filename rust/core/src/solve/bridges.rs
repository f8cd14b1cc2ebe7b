//! The cuts of weight 1, in linear time.
//!
//! Tarjan's test works on any spanning tree: a tree edge is a bridge if no other edge leaves the
//! subtree below it. A breadth-first tree can be prefetched, where a depth-first one cannot.

use super::scan::scan_keeping;
use crate::Result;
use crate::cactus::Layout;
use crate::control::Control;
use crate::graph::Graph;

/// The tree, the tables below and the layout.
const BYTES_PER_VERTEX: usize = 48;

/// The tree of the bridges of weight 1 in a connected graph. The lowest vertex is in its root.
pub(super) fn bridges(graph: &Graph, control: Control<'_>) -> Result<Layout> {
    let root = graph.vertices().next().expect("a connected graph has a vertex");
    // Each vertex with the place of its parent. Parents come in order, so they are read in order.
    control.claim(BYTES_PER_VERTEX * graph.id_bound())?;
    let mut tree = Vec::with_capacity(graph.vertex_count());
    tree.push((root, 0));
    let mut parent = 0;
    scan_keeping(graph, 1, None, control, &mut |tail, arc, _| {
        while tree[parent].0 != tail {
            parent += 1;
        }
        tree.push((graph.head(arc), parent as u32));
    })?;

    let mut meter = control.meter();
    let mut sizes = vec![1_u32; tree.len()];
    for (at, &(_, parent)) in tree.iter().enumerate().skip(1).rev() {
        sizes[parent as usize] += sizes[at];
    }
    let mut preorder = vec![0_u32; graph.id_bound()];
    let mut parent_of = vec![root; graph.id_bound()];
    let mut firsts = vec![0_u32; tree.len()];
    for (at, &(v, parent)) in tree.iter().enumerate().skip(1) {
        meter.add(1)?;
        let follows_sibling = at > 1 && tree[at - 1].1 == parent;
        firsts[at] = if follows_sibling {
            firsts[at - 1] + sizes[at - 1]
        } else {
            firsts[parent as usize] + 1
        };
        (preorder[v], parent_of[v]) = (firsts[at], tree[parent as usize].0);
    }

    // The least and the greatest preorder number next to each vertex, then to each subtree.
    let mut reach = vec![(0, 0); graph.id_bound()];
    for v in graph.vertices() {
        meter.add(graph.arcs(v).len())?;
        // A heavier edge to the parent counts as a second way out.
        let arcs = graph
            .heads(graph.arcs(v))
            .filter(|&(arc, head)| head != parent_of[v] || graph.weight(arc) > 1);
        reach[v] = arcs.fold((preorder[v], preorder[v]), |(low, high), (_, head)| {
            (low.min(preorder[head]), high.max(preorder[head]))
        });
    }
    let mut reach: Vec<_> = tree.iter().map(|&(v, _)| reach[v]).collect();
    for (at, &(_, parent)) in tree.iter().enumerate().skip(1).rev() {
        let (below, above) = (reach[at], &mut reach[parent as usize]);
        *above = (above.0.min(below.0), above.1.max(below.1));
    }

    let mut layout = Layout::new(graph.id_bound());
    let mut nodes = vec![0; tree.len()];
    for (at, &(v, parent)) in tree.iter().enumerate().skip(1) {
        meter.add(1)?;
        let is_bridge = reach[at] == (firsts[at], firsts[at] + sizes[at] - 1);
        let above = nodes[parent as usize];
        nodes[at] = if is_bridge { layout.add_leaf(above) } else { above };
        layout.node_of[v] = nodes[at];
    }
    Ok(layout)
}
