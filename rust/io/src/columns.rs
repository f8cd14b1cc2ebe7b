//! What each column of an edge list means.

use std::{fmt, str::FromStr};

use crate::error::{Error, Result, quote};
use crate::gate::Purpose;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    U,
    V,
    Weight,
    Time,
    /// Marks each row as one that adds its edge or removes it.
    Op,
    Skip,
}

impl Role {
    fn parse(name: &str) -> Option<Self> {
        Some(match name.trim().to_ascii_lowercase().as_str() {
            "u" | "source" => Self::U,
            "v" | "target" => Self::V,
            "weight" | "w" | "capacity" => Self::Weight,
            "time" | "t" => Self::Time,
            "op" => Self::Op,
            "_" => Self::Skip,
            _ => return None,
        })
    }

    pub(crate) fn name(self) -> &'static str {
        ["u", "v", "weight", "time", "op", "_"][self as usize]
    }
}

/// Whether a mark in the column `op` adds the edge; `None` if the cell is no such mark.
pub(crate) fn is_addition(mark: &[u8]) -> Option<bool> {
    #[rustfmt::skip]
    const ADDING: &[&str] = &[
        "1", "+", "+1", "true", "a", "i", "add", "added", "addition", "insert", "inserted",
        "insertion", "create", "created", "up", "on", "connect", "connected", "link", "follow",
        "join", "open", "start",
    ];
    #[rustfmt::skip]
    const REMOVING: &[&str] = &[
        "0", "-", "-1", "false", "d", "del", "delete", "deleted", "deletion", "remove", "removed",
        "removal", "drop", "down", "off", "disconnect", "disconnected", "unlink", "unfollow",
        "leave", "close", "end",
    ];
    let is_among =
        |words: &[&str]| words.iter().any(|word| mark.eq_ignore_ascii_case(word.as_bytes()));
    if is_among(ADDING) { Some(true) } else { is_among(REMOVING).then_some(false) }
}

/// The roles of a table's columns, parsed from a list in their order, as in `time,u,v,_,weight`,
/// or from their names, as in `u=from_bus,v=to_bus`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns {
    /// Empty if there are `names`.
    roles: Vec<Role>,
    /// An empty name says that no column has the role.
    names: Vec<(Role, String)>,
}

impl Columns {
    pub(crate) fn new(roles: &[Role]) -> Self {
        let used = roles.iter().rposition(|&role| role != Role::Skip);
        Self { roles: roles[..used.map_or(0, |last| last + 1)].to_vec(), names: Vec::new() }
    }

    pub(crate) fn named(names: Vec<(Role, String)>) -> Self {
        Self { roles: Vec::new(), names }
    }

    pub(crate) fn roles(&self) -> &[Role] {
        &self.roles
    }

    pub(crate) fn names(&self) -> &[(Role, String)] {
        &self.names
    }

    pub(crate) fn is_named(&self) -> bool {
        !self.names.is_empty()
    }

    pub(crate) fn has_ends(&self) -> bool {
        !self.is_named()
            || self.names.iter().any(|(role, name)| *role == Role::U && !name.is_empty())
    }

    pub(crate) fn count(&self) -> usize {
        self.roles.len()
    }

    pub(crate) fn position(&self, role: Role) -> Option<usize> {
        self.roles.iter().position(|&other| other == role)
    }

    pub(crate) fn role(&self, position: usize) -> Role {
        self.roles.get(position).copied().unwrap_or(Role::Skip)
    }

    /// The places of `u` and `v`, in columns that are not by name.
    pub(crate) fn ends(&self) -> [usize; 2] {
        [Role::U, Role::V].map(|role| self.position(role).expect("columns have both ends"))
    }

    /// Refuses the columns for a graph if they mark rows as removals.
    pub(crate) fn refuse_op(&self, purpose: Purpose) -> Result<()> {
        match self.position(Role::Op).filter(|_| !purpose.is_stream()) {
            Some(_) => Err(Error::BadOption("the role op is for streams, not for graphs".into())),
            None => Ok(()),
        }
    }

    pub(crate) fn without(&self, role: Role) -> Self {
        let roles = self.roles.iter().map(|&other| if other == role { Role::Skip } else { other });
        Self::new(&roles.collect::<Vec<_>>())
    }

    /// The same columns, with `role` moved to `position`.
    pub(crate) fn with(&self, role: Role, position: usize) -> Self {
        let mut roles = self.without(role).roles;
        roles.resize(roles.len().max(position + 1), Role::Skip);
        roles[position] = role;
        Self::new(&roles)
    }

    pub(crate) fn with_ends(&self, [u, v]: [usize; 2]) -> Self {
        self.with(Role::U, u).with(Role::V, v)
    }
}

impl FromStr for Columns {
    type Err = Error;

    fn from_str(list: &str) -> Result<Self> {
        let refuse = |fault: &str| {
            let rule = "give the columns in order, each as u, v, weight, time, op or _ (to skip \
                        it), or by their names, as in u=from,v=to";
            Err(Error::BadOption(format!("the columns {} {fault}: {rule}", quote(list))))
        };
        let (mut roles, mut names) = (Vec::new(), Vec::<(Role, String)>::new());
        for item in list.split(',') {
            let named = item.split_once('=').filter(|_| names.len() == roles.len());
            let word = named.map_or(item, |(word, _)| word);
            let role = match (Role::parse(word), named, names.last_mut()) {
                // A column's name may have a comma in it.
                (_, None, Some((_, name))) => {
                    name.extend([",", item]);
                    continue;
                }
                (Some(role), ..) if named.is_none() || role != Role::Skip => role,
                _ => return refuse(&format!("have the unknown name {}", quote(word))),
            };
            if role != Role::Skip && roles.contains(&role) {
                return refuse(&format!("name {} twice", quote(word)));
            }
            roles.push(role);
            names.extend(named.map(|(_, name)| (role, name.trim().to_owned())));
        }
        let has = |role| roles.contains(&role) && !names.contains(&(role, String::new()));
        match (has(Role::U), has(Role::V), names.is_empty()) {
            (true, true, true) => Ok(Self::new(&roles)),
            (u, v, false) if u == v => Ok(Self::named(names)),
            _ => refuse("lack u or v"),
        }
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let placed = self.roles.iter().map(|role| role.name().to_owned());
        let named = self.names.iter().map(|(role, name)| format!("{}={name}", role.name()));
        f.write_str(&placed.chain(named).collect::<Vec<_>>().join(","))
    }
}
