//! The ranges of values that a listing is divided into, so that its first cuts come soon.
//!
//! Under a high bound little can be contracted, and then every vertex takes a flow before the first
//! cut. But the caller may want only a few. So lower values get early stages, if contracting for
//! them halves the graph. Each stage finds the cuts of the one before again, so they are few.

use super::Sides;
use super::links::Classes;
use super::stage::Stage;
use crate::control::{Control, threshold};
use crate::graph::{Graph, Weight};
use crate::solve::Reduction;
use crate::{DynamicMinCut, Result};

/// An early stage ends below the degrees of all vertices but one in so many.
const LIGHT_SHARES: [usize; 2] = [threshold(64, 4), threshold(8, 2)];
/// It is sure to pay if the listing goes on to so many times its bound.
const STAGE_GAP: Weight = threshold(4, 1) as Weight;
/// Flows may contract the graph for an early stage, for so many passes over it. With weights, the
/// search that they spare costs more.
const STAGE_PASSES: usize = 4;
const WEIGHTED_STAGE_PASSES: usize = 32;
/// A smaller graph is searched whole within milliseconds.
const FEWEST_FOR_STAGES: usize = threshold(2048, 4);
/// A graph that has been contracted to one part in so many is searched in about a solve.
const SMALL_SHARE: usize = threshold(16, 4);

/// The stage for the values after `listed_up_to`. The first is given the graph's `owner`.
pub(super) fn next_stage(
    graph: &Graph,
    [listed_up_to, max_value]: [Weight; 2],
    owner: Option<&DynamicMinCut>,
    sides: &Sides,
    control: Control<'_>,
) -> Result<Stage> {
    let meter = &mut control.meter();
    meter.claim(graph.vertex_count() * size_of::<Weight>())?;
    let mut degrees: Vec<_> = graph.vertices().map(|v| graph.degree(v)).collect();
    // The cut around a vertex that is not above the bound keeps it out of every class.
    let light_count = degrees.iter().filter(|&&degree| degree <= max_value).count();
    let is_large = degrees.len() >= FEWEST_FOR_STAGES;
    let below_degrees = LIGHT_SHARES.map(|share| {
        let rank = degrees.len() / share;
        if is_large { degrees.select_nth_unstable(rank).1.saturating_sub(1) } else { 0 }
    });
    drop(degrees);
    let contract_for_last = || match light_count < graph.vertex_count() {
        true => Ok(Classes::of(Reduction::above(graph, max_value + 1, control)?.0)),
        false => Classes::of_single_vertices(graph, &control.meter()),
    };

    let next_bound = below_degrees.into_iter().find(|&bound| bound > listed_up_to);
    let mut early_bound = next_bound.filter(|&bound| bound < max_value / STAGE_GAP);
    let mut last = None;
    // With weights, few cuts tie, so a bound just below the last leaves out nearly all of them.
    if is_large && !graph.has_unit_weights() {
        if early_bound.is_none() && SMALL_SHARE * light_count <= graph.vertex_count() {
            last = Some(contract_for_last()?);
        }
        if last.as_ref().is_none_or(|last| SMALL_SHARE * last.count() > graph.vertex_count()) {
            let minimum = owner.map(|owner| likely_minimum(owner, control)).transpose()?;
            let bounds = minimum.into_iter().chain([below_degrees[0]]).chain(early_bound);
            early_bound = bounds.filter(|&bound| listed_up_to < bound && bound < max_value).min();
        }
    }
    if let Some(bound) = early_bound
        && let Some(classes) = halved(graph, bound, control)?
    {
        return Stage::new(graph, classes, [listed_up_to, bound], sides, meter);
    }
    let classes = last.map_or_else(contract_for_last, Ok)?;
    Stage::new(graph, classes, [listed_up_to, max_value], sides, meter)
}

/// The minimum cut, or a lower bound on it if the graph has changed since it was last asked.
fn likely_minimum(owner: &DynamicMinCut, control: Control<'_>) -> Result<Weight> {
    if owner.lower_bound() > 0 {
        return Ok(owner.lower_bound());
    }
    let copy = owner.graph.try_clone(&mut control.meter())?;
    DynamicMinCut::of(copy, owner.options()).min_cut_value()
}

/// Classes that no cut up to the bound splits, if they make the graph half as large.
fn halved(graph: &Graph, bound: Weight, control: Control<'_>) -> Result<Option<Classes>> {
    let (mut reduction, _) = Reduction::above(graph, bound + 1, control)?;
    let (passes, share) = match graph.has_unit_weights() {
        true => (STAGE_PASSES, 4),
        false => (WEIGHTED_STAGE_PASSES, SMALL_SHARE),
    };
    if share * reduction.graph().size() > graph.size() {
        reduction.absorb_by_flows(bound + 1, passes * graph.size(), control)?;
    }
    Ok((2 * reduction.graph().size() <= graph.size()).then(|| Classes::of(reduction)))
}
