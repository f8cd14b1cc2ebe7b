//! Clusterings: tables with a row for each vertex and its cluster.

use crate::error::{Error, Result, quote};
use crate::gate::Purpose;
use crate::labels::{Label, Labels};
use crate::limits::{ensure_memory, push_ends};
use crate::options::{MoreOptions, Options, Report};
use crate::source::{Rows, Source};
use crate::table::Table;

/// A clustering as read.
pub struct ClusteringFile {
    /// The labels of the vertices and of the clusters.
    pub labels: Labels,
    /// Each vertex that is in a cluster, once, with that cluster.
    pub members: Vec<[u32; 2]>,
    /// How the file was read.
    pub report: Report,
}

/// Reads the two columns that `options.columns` calls u and v, or that the header names, or else the
/// first two. A row whose cluster is blank or `NA` is left out.
///
/// A vertex in two clusters is refused, since that is how swapped columns show, or an edge list.
pub fn read_clustering<'a>(source: Source<'a>, options: &Options<'a>) -> Result<ClusteringFile> {
    let rows = Rows::open(source, options)?;
    let mut table = Table::open(rows, Purpose::Clustering, options, &MoreOptions::default())?;
    let (mut members, mut homes, mut conflict) = (Vec::new(), Vec::new(), None);
    let labels = table.for_each_row(|row| {
        let [vertex, cluster] = row.ends;
        homes.resize(homes.len().max(vertex as usize + 1), None);
        match homes[vertex as usize].replace(cluster) {
            None => return push_ends(&mut members, row.ends, row.line),
            Some(home) if home == cluster => {}
            Some(home) => _ = conflict.get_or_insert((row.line, [vertex, home, cluster])),
        }
        Ok(())
    })?;
    if let Some((line, ids)) = conflict {
        let [vertex, first, second] = ids.map(|id| match labels.get(id as usize) {
            Label::Integer(value) => value.to_string(),
            Label::Text(text) => quote(text),
        });
        return Err(Error::at(
            line,
            format!("vertex {vertex} is in two clusters, {first} and {second}"),
        ));
    }
    ensure_memory(0, labels.count() as u64, 1)?;
    let mut is_used = vec![false; labels.count()];
    let mut are_single =
        members.iter().map(|&[_, it]| !std::mem::replace(&mut is_used[it as usize], true));
    if let Some(columns) = table.further_columns().filter(|_| options.columns.is_none())
        && are_single.all(|is_single| is_single)
    {
        let cause = format!("no two rows have the same cluster, and they have {columns}");
        return Err(Error::at(1, cause));
    }
    let report = table.finish(&labels, &members, None, None)?;
    Ok(ClusteringFile { labels, members, report })
}
