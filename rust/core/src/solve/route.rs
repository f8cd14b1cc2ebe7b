//! The order in which the sweep takes the vertices.
//!
//! The scan's order, which numbers a contracted graph, suits it under small weights. Under large
//! ones, slight differences make that order change ends on a ring again and again, and each time
//! the sweep has to turn its flow round. An order by rounded attachments changes ends at most once
//! for each grade.

use super::queue::{Buckets, Queue};
use crate::Result;
use crate::control::{Meter, threshold};
use crate::graph::{Bits, Graph, Vertex, Weight};

const GRADES: Weight = 8;
/// Up to this amount the scan's own order has few enough grades.
const SMALL_AMOUNT: Weight = threshold(64, 3) as Weight;

pub(super) struct Route {
    /// All vertices, starting with 0.
    pub(super) order: Vec<Vertex>,
    /// The weight and length of the lightest start of the order, if one was seen below the amount.
    pub(super) light_start: Option<(Weight, usize)>,
}

/// For flows of `amount` in a contracted graph that is connected.
pub(super) fn route(graph: &Graph, amount: Weight, meter: &mut Meter<'_>) -> Result<Route> {
    meter.claim(graph.id_bound() * if amount <= SMALL_AMOUNT { 4 } else { 20 })?;
    if amount <= SMALL_AMOUNT {
        return Ok(Route { order: graph.vertices().collect(), light_start: None });
    }
    let n = graph.id_bound();
    let (mut queue, mut is_placed) = (Buckets::new(n, GRADES as usize + 1), Bits::new(n));
    let (mut attachments, grade) = (vec![0; n], amount.div_ceil(GRADES));
    let (mut order, mut cut, mut lightest) = (Vec::with_capacity(n), 0, (amount, 0));
    let mut next = Some(Vertex::new(0));
    while let Some(v) = next {
        meter.add(graph.arcs(v).len() + 1)?;
        is_placed.set(v.index(), true);
        order.push(v);
        cut = cut - attachments[v] + (graph.degree(v) - attachments[v]);
        if order.len() < n {
            lightest = lightest.min((cut, order.len()));
        }
        for (head, weight) in graph.neighbors(v).filter(|(head, _)| !is_placed.get(head.index())) {
            attachments[head] += weight;
            queue.raise(head, (attachments[head] / grade).min(GRADES));
        }
        next = queue.pop(&is_placed);
    }
    assert_eq!(order.len(), n, "the graph is connected");
    Ok(Route { order, light_start: Some(lightest).filter(|&(cut, _)| cut < amount) })
}
