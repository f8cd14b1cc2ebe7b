//! Splitting a piece whose minimum cut is 1. Removing a bridge makes no new one, so all of that
//! happens on the tree of the bridges.

use std::cmp::Reverse;

use crate::Result;
use crate::cactus::Layout;
use crate::control::Meter;
use crate::graph::{Partition, Vertex};

/// Removes a most balanced bridge from each part that `stands` refuses for its number of vertices,
/// for as long as it has one. Returns the parts, and for each whether it has a bridge left.
pub(super) fn split_tree(
    tree: &Layout,
    stands: impl Fn(usize) -> bool,
    meter: &mut Meter<'_>,
) -> Result<(Partition, Vec<bool>)> {
    let count = tree.node_count;
    meter.claim(count * 64 + size_of_val(&tree.node_of[..]))?;
    // A parent is lower than its child. The top of a part is its own parent.
    let (mut parent, mut own) = (vec![0; count], vec![0; count]);
    tree.rings.iter().for_each(|bridge| parent[bridge[1] as usize] = bridge[0] as usize);
    tree.node_of.iter().for_each(|&node| own[node as usize] += 1);
    let (mut below, mut place) = (vec![0; count], vec![0; count]);
    let (mut open, mut has_bridge) = (vec![Vec::from_iter(0..count)], Vec::new());
    while let Some(nodes) = open.pop() {
        meter.add(nodes.len())?;
        nodes.iter().for_each(|&node| below[node] = own[node]);
        nodes[1..].iter().rev().for_each(|&node| below[parent[node]] += below[node]);
        let mut left: usize = below[nodes[0]];
        if nodes.len() == 1 || stands(left) {
            nodes.iter().for_each(|&node| place[node] = has_bridge.len());
            has_bridge.push(nodes.len() > 1);
            continue;
        }
        // The most balanced bridge leads from the centre to its heaviest branch. The centre stays
        // until a third of the vertices are gone, so a node is in a logarithmic number of parts.
        let centre = *nodes.iter().rfind(|&&node| 2 * below[node] > left).expect("the top is such");
        let children = nodes[1..].iter().filter(|&&node| parent[node] == centre);
        let mut branches: Vec<_> = children.map(|&node| (Reverse(below[node]), node)).collect();
        branches.extend((centre != nodes[0]).then_some((Reverse(left - below[centre]), centre)));
        branches.sort_unstable();
        for (Reverse(size), lower_end) in branches {
            if 2 * size > left || stands(left) {
                break;
            }
            parent[lower_end] = lower_end;
            left -= size;
        }
        for node in nodes {
            place[node] = if parent[node] == node { open.len() } else { place[parent[node]] };
            open.resize_with(open.len().max(place[node] + 1), Vec::new);
            open[place[node]].push(node);
        }
    }
    let class_of = tree.node_of.iter().map(|&node| Vertex::new(place[node as usize])).collect();
    Ok((Partition { class_of, count: has_bridge.len() }, has_bridge))
}
