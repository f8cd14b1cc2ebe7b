//! Which two columns are the ends of the edges.
//!
//! The names propose a pair, or else the values do. The pair is taken in silence if the other kind of
//! evidence agrees, or if no other pair is possible.

use foldhash::HashSet;

use super::names::{Fit, Name};
use super::roles::{COLUMNS_SEARCHED, Chooser, Purpose};
use crate::columns::Role;
use crate::error::{Error, Result};
use crate::text::{Kind, Number, column, counts_rows, pairs_by_shared_values, shared_values};

/// In a sample of a long table, fewer shared values than this may be chance.
const MANY_SHARED: usize = 10;

/// Ends seldom have so many times fewer distinct values than another pair of columns.
const FAR_RICHER: usize = 4;

type Pair = [usize; 2];

pub(super) struct Ends {
    /// The pair to read, and then the others that could be meant.
    pub(super) pairs: Vec<Pair>,
    pub(super) evidence: Evidence,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Evidence {
    Enough,
    /// The names propose the pair, but the values do not confirm it.
    Unconfirmed,
    /// The sample has none, but all the rows may.
    Pending,
    Lacking,
}

impl Ends {
    pub(super) fn sure(pair: Pair) -> Self {
        Self { pairs: vec![pair], evidence: Evidence::Enough }
    }

    fn either(first: Pair, second: Pair) -> Self {
        Self { pairs: vec![first, second], evidence: Evidence::Lacking }
    }
}

/// Whether all the rows confirm ends whose evidence was pending: many vertices are on both sides.
pub fn share_enough(ends: impl IntoIterator<Item = [usize; 2]>, vertices: usize) -> bool {
    let mut sides = vec![0_u8; vertices];
    for [u, v] in ends.into_iter().filter(|[u, v]| u != v) {
        sides[u] |= 1;
        sides[v] |= 2;
    }
    sides.into_iter().filter(|&sides| sides == 3).count() > MANY_SHARED
}

impl Chooser<'_> {
    pub(super) fn ends(&self) -> Result<Ends> {
        if self.purpose == Purpose::Clustering {
            return self.vertex_and_cluster();
        }
        let (header, names) = (self.header, &self.header.names);
        let candidates = self.candidates();
        let is_free = |pair: &Pair| pair[0] != pair[1] && pair.iter().all(|&at| self.is_unused(at));
        if let Some(usual) = header.usual_ends().filter(is_free) {
            return Ok(Ends::sure(usual));
        } else if let Some(named) = header.named_ends().filter(is_free) {
            return Ok(self.confirm(named, true, &candidates));
        }
        let pairs = candidates.iter().flat_map(|&u| candidates.iter().map(move |&v| [u, v]));
        let paired: Vec<_> = pairs.filter(|&[u, v]| names[u].pairs_with(&names[v])).collect();
        if let Some(&first) = paired.first() {
            // Of `dataset_l,dataset_r,id_l,id_r`, the ends are the pair with far more values.
            let is_known = names[first[0]].is_known_end();
            let is_poor = !is_known
                && !names[first[0]].has_generic_word()
                && first.iter().all(|&at| self.distinct(at) <= MANY_SHARED);
            let richer =
                paired.iter().find(|&&pair| self.variety(pair) > FAR_RICHER * self.variety(first));
            return Ok(match richer.filter(|_| is_poor) {
                Some(&richer) => Ends::either(richer, first),
                None => self.confirm(first, is_known, &candidates),
            });
        }
        let mut leading = self.unused().filter(|&at| names[at].fit(Role::Weight) != Fit::Exact);
        let leading = leading.next().zip(leading.next()).map(Pair::from);
        match candidates[..] {
            [a, b, ..] if self.purpose == Purpose::Records && names.len() == 3 => {
                Ok(Ends::sure([a, b]))
            }
            [a, b] => Ok(self.only_pair([a, b], leading)),
            [_, _, _, ..] => Ok(self.by_values(&candidates)),
            _ => {
                let cause = "the header does not name two columns of vertices";
                let pair = leading.ok_or_else(|| Error::at(header.row.line, cause))?;
                let is_forced = self.purpose.is_in_memory() && names.len() == 2;
                let evidence = if is_forced { Evidence::Enough } else { Evidence::Lacking };
                Ok(Ends { pairs: vec![pair], evidence })
            }
        }
    }

    fn is_unused(&self, at: usize) -> bool {
        self.unused().any(|other| other == at)
    }

    fn is_measure(&self, at: usize) -> bool {
        [Role::Weight, Role::Time].iter().any(|&role| self.header.best(role).contains(&at))
            || self.header.names[at].fit(Role::Weight) == Fit::Exact
    }

    /// The columns that could hold vertices. Dates and fractions do only for want of others.
    fn candidates(&self) -> Vec<usize> {
        let names = &self.header.names;
        let named = self.unused().filter(|&at| !self.is_measure(at) && !names[at].is_blank());
        let named: Vec<_> = named.take(COLUMNS_SEARCHED).collect();
        let kinds = |at| self.data.iter().map(move |row| row.kind(at));
        let is_fraction =
            |kind| matches!(kind, Kind::Number(Number::Float(it)) if it.fract() != 0.0);
        let is_likely = |&at: &usize| {
            let has_fractions = kinds(at).any(is_fraction) && self.is_numeric(at);
            let is_void = kinds(at).all(|kind| matches!(kind, Kind::Date | Kind::Empty));
            self.data.is_empty() || !(is_void || (has_fractions && !names[at].is_vertex()))
        };
        let likely: Vec<_> = named.iter().copied().filter(is_likely).collect();
        if likely.len() < 2 { named } else { likely }
    }

    fn distinct(&self, at: usize) -> usize {
        column(self.data, at).collect::<HashSet<_>>().len()
    }

    /// How many distinct values the poorer column of the pair has.
    fn variety(&self, [a, b]: Pair) -> usize {
        self.distinct(a).min(self.distinct(b))
    }

    fn shares(&self, pair: Pair) -> bool {
        shared_values(self.data, &pair)[0].1 > 0
    }

    /// Weighs the pair that the names propose against the other columns. Two before it that share
    /// their values outdo it, as in `home,away,score1,score2`. Names that are not known for ends must
    /// be confirmed by the values, if two other columns could be the ends.
    fn confirm(&self, named: Pair, is_known: bool, candidates: &[usize]) -> Ends {
        let names = &self.header.names;
        let is_plain =
            |at: usize| [Role::U, Role::V].iter().all(|&it| names[at].fit(it) == Fit::None);
        let is_before = |pair: Pair| pair[1] < named[0].min(named[1]);
        if let Some(&first) = candidates.first_chunk()
            && is_before(first)
            && first.iter().all(|&at| is_plain(at) && !names[at].is_bookkeeping())
            && self.shares(first)
        {
            return Ends::either(first, named);
        }
        let rivals = |test: &dyn Fn(usize) -> bool| {
            let is_other =
                |at| !named.contains(&at) && (names[at].is_entity() || !names[at].is_bookkeeping());
            let mut rivals = candidates.iter().copied().filter(|&at| is_other(at) && test(at));
            rivals.next().zip(rivals.next()).map(Pair::from)
        };
        let is_label = |at: usize| names[at].is_entity() || !self.is_numeric(at);
        let (varied, variety) = (rivals(&|at| self.distinct(at) > 1), self.variety(named));
        // Numbers of any meaning share values by chance, and `x` and `y` are often coordinates.
        let is_numeric = self.is_numeric(named[0]);
        let is_doubtful = varied.is_some_and(is_before)
            || (self.is_whole && !self.shares(named))
            || (is_numeric && names[named[0]].is_coordinate());
        let least = |at| if is_label(at) { variety } else { FAR_RICHER * variety };
        let richer = rivals(&|at| is_numeric && self.distinct(at) > least(at));
        let rival = richer.or(rivals(&is_label).or(varied).filter(|_| is_doubtful));
        match rival.filter(|_| !is_known && varied.is_some()) {
            Some(rival) => Ends { pairs: vec![named, rival], evidence: Evidence::Unconfirmed },
            None => Ends::sure(named),
        }
    }

    /// Two candidates need no evidence, unless a column before them was passed over for less than
    /// its name. A table in memory has its ends first more often than a file does.
    fn only_pair(&self, pair: Pair, leading: Option<Pair>) -> Ends {
        let names = &self.header.names;
        let is_excused = |&at: &usize| {
            let has_dates = || self.data.iter().all(|row| row.kind(at) == Kind::Date);
            pair.contains(&at)
                || names[at].is_blank()
                || (!self.purpose.is_in_memory() && (self.is_measure(at) || has_dates()))
        };
        let is_confirmed = self.shares(pair) || names[pair[0]].has_stem_of(&names[pair[1]]);
        match leading.filter(|leading| !is_confirmed && !leading.iter().all(is_excused)) {
            Some(leading) => Ends::either(pair, leading),
            None => Ends::sure(pair),
        }
    }

    /// Chooses among three or more candidates whose names make no known pair.
    fn by_values(&self, candidates: &[usize]) -> Ends {
        let names = &self.header.names;
        let (first, second) = ([candidates[0], candidates[1]], [candidates[1], candidates[2]]);
        // Row numbers share values with any vertices that are numbered from 0 or 1.
        let is_called_id = names[first[0]].is_row_number();
        let counts = counts_rows(self.data, first[0]);
        if self.shares(second) && (is_called_id || (counts && !self.shares(first))) {
            return Ends::either(second, first);
        } else if is_called_id || (counts && self.shares(second)) {
            return Ends::either(first, second);
        }

        let shared = shared_values(self.data, candidates);
        let most = shared.iter().map(|&(_, count)| count).max().unwrap_or(0);
        let best = shared.iter().find(|&&(_, count)| count > 0 && 2 * count >= most).map(|it| it.0);
        // A bipartite graph may have columns that describe its ends, and those may share values.
        let overlaps = |pair: Pair| pair.iter().any(|at| first.contains(at));
        let outranks = |&pair: &Pair| overlaps(pair) || self.variety(pair) > self.variety(first);
        let rival = best.filter(|pair| outranks(pair) && (self.is_whole || most >= MANY_SHARED));
        let is_text = |at: usize| !self.is_numeric(at);
        let varies = |pair| !self.is_whole || self.data.len() < 2 || self.variety(pair) > 1;
        let are_first = |test: &dyn Fn(usize) -> bool| {
            varies(first) && candidates.iter().copied().filter(|&at| test(at)).eq(first)
        };
        // Numbers of any meaning share values by chance, so they need their names to agree too.
        let has_stem = |&[a, b]: &Pair| names[a].has_stem_of(&names[b]) && is_text(a) == is_text(b);
        let stems: Vec<_> = shared.iter().map(|it| it.0).filter(has_stem).collect();
        match (rival, &stems[..]) {
            _ if best == Some(first) => return Ends::sure(first),
            (Some(pair), _) if pair.into_iter().all(is_text) || stems == [pair] => {
                return Ends::sure(pair);
            }
            _ if are_first(&|at| names[at].is_entity()) && rival.is_none_or(overlaps) => {
                return Ends::sure(first);
            }
            (None, _) if are_first(&is_text) => return Ends::sure(first),
            (None, &[pair]) if outranks(&pair) && varies(pair) => return Ends::sure(pair),
            _ => {}
        }

        // Of `buyer_id,buyer_name,seller_id`, the first and the last are named alike.
        let alike = stems.iter().copied().find(|&[a, b]| names[a].has_ending_of(&names[b]));
        let mut varied = candidates.iter().copied().filter(|&at| self.distinct(at) > 1);
        let varied = varied.next().zip(varied.next()).map(Pair::from);
        let has_better = stems.contains(&first) && alike.is_some_and(|alike| alike != first);
        let is_pending = !self.is_whole && rival.is_none() && !counts && !has_better;
        let alike = alike.filter(|&pair| overlaps(pair) && varies(pair));
        let mut pairs = vec![rival.or(alike).or(varied).filter(|_| !is_pending).unwrap_or(first)];
        let sharing = pairs_by_shared_values(self.data, candidates);
        for pair in alike.into_iter().chain(sharing).chain([first, second]) {
            pairs.extend((!pairs.contains(&pair)).then_some(pair));
        }
        Ends { pairs, evidence: if is_pending { Evidence::Pending } else { Evidence::Lacking } }
    }

    /// A clustering's columns go by their names, and otherwise are the first two.
    fn vertex_and_cluster(&self) -> Result<Ends> {
        let names = &self.header.names;
        let mut named: Vec<_> = self.unused().filter(|&at| !names[at].is_blank()).collect();
        if named.len() < 2 {
            named = self.unused().collect();
        }
        let find = |test: fn(&Name) -> bool| named.iter().copied().find(|&at| test(&names[at]));
        let other_than = |taken| named.iter().copied().find(|&at| Some(at) != taken);
        let cluster = find(Name::is_cluster);
        let vertex = cluster.and(find(Name::is_vertex)).or(other_than(cluster));
        let pair = vertex.zip(cluster.or(other_than(vertex))).map(Pair::from);
        pair.map(Ends::sure)
            .ok_or_else(|| Error::at(self.header.row.line, "there is only one column"))
    }
}
