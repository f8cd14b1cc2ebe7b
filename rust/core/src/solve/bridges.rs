//! The cuts of weight 1, in linear time.

use crate::Result;
use crate::cactus::Layout;
use crate::control::Control;
use crate::graph::{Graph, Vertex};

/// The tree of the bridges of weight 1 in a connected graph. The lowest vertex is in its root.
pub(super) fn bridges(graph: &Graph, control: Control<'_>) -> Result<Layout> {
    struct Frame {
        vertex: Vertex,
        /// The earliest discovery that the subtree reaches other than by a bridge.
        low: u32,
        next_arc: usize,
    }
    let mut meter = control.meter();
    let root = graph.vertices().next().expect("a connected graph has a vertex");
    // Counted from 1; 0 for a vertex not yet found.
    let mut discovery = vec![0_u32; graph.id_bound()];
    discovery[root] = 1;
    // The other vertices in order of discovery, with their parent and whether a bridge leads there.
    let mut found = Vec::with_capacity(graph.vertex_count());
    let mut stack = vec![Frame { vertex: root, low: 1, next_arc: graph.arcs(root).start }];
    while let Some(Frame { vertex, mut low, next_arc }) = stack.pop() {
        let parent = stack.last().map_or(vertex, |frame| frame.vertex);
        let mut arcs = graph.heads(next_arc..graph.arcs(vertex).end);
        let child = arcs.find(|&(arc, head)| {
            // A heavier edge to the parent counts as a second way back.
            if discovery[head] != 0 && (head != parent || graph.weight(arc) > 1) {
                low = low.min(discovery[head]);
            }
            discovery[head] == 0
        });
        if let Some((arc, child)) = child {
            found.push((child, vertex, false));
            discovery[child] = found.len() as u32 + 1;
            stack.push(Frame { vertex, low, next_arc: arc + 1 });
            stack.push(Frame {
                vertex: child,
                low: discovery[child],
                next_arc: graph.arcs(child).start,
            });
        } else if let Some(above) = stack.last_mut() {
            meter.add(graph.arcs(vertex).len())?;
            above.low = above.low.min(low);
            found[discovery[vertex] as usize - 2].2 = low == discovery[vertex];
        }
    }
    let mut layout = Layout::new(graph.id_bound());
    for (vertex, parent, is_bridge) in found {
        let above = layout.node_of[parent];
        layout.node_of[vertex] = if is_bridge { layout.add_leaf(above) } else { above };
    }
    Ok(layout)
}
