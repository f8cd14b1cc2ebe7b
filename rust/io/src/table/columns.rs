//! What each column of an edge list means.

use std::{fmt, str::FromStr};

use crate::error::quote;
use crate::{Error, Format, Result};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    U,
    V,
    Weight,
    Time,
    Skip,
}

/// The roles of the first columns, parsed from a list such as `time,u,v,_,weight`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns(Vec<Role>);

impl Columns {
    pub(super) fn new(roles: &[Role]) -> Self {
        let used = roles.iter().rposition(|&role| role != Role::Skip);
        Self(roles[..used.map_or(0, |last| last + 1)].to_vec())
    }

    pub(super) fn count(&self) -> usize {
        self.0.len()
    }

    pub(super) fn position(&self, role: Role) -> Option<usize> {
        self.0.iter().position(|&other| other == role)
    }

    pub(super) fn role(&self, position: usize) -> Role {
        self.0.get(position).copied().unwrap_or(Role::Skip)
    }

    /// The same columns, with `role` moved to `position`.
    pub(super) fn with(&self, role: Role, position: usize) -> Self {
        let others = self.0.iter().map(|&other| if other == role { Role::Skip } else { other });
        let mut roles: Vec<Role> = others.collect();
        roles.resize(roles.len().max(position + 1), Role::Skip);
        roles[position] = role;
        Self::new(&roles)
    }

    /// The option that selects these columns, for messages.
    pub(super) fn option(&self) -> String {
        format!(r#"columns="{self}""#)
    }

    /// In a format with fixed columns, all that is left to say is whether to use the weights.
    pub(crate) fn plain_with_weight(&self, format: Format) -> Result<bool> {
        match self.0[..] {
            [Role::U, Role::V] => Ok(false),
            [Role::U, Role::V, Role::Weight] => Ok(true),
            _ => Err(Error::BadOption(format!(
                r#"{} does not fit a {format} file; if it is none, try format="edgelist""#,
                self.option()
            ))),
        }
    }
}

impl FromStr for Columns {
    type Err = Error;

    fn from_str(list: &str) -> Result<Self> {
        let refuse = |fault: &str| {
            let rule = "give the columns in order, each as u, v, weight, time or _ (to skip it)";
            Err(Error::BadOption(format!("the columns {} {fault}: {rule}", quote(list))))
        };
        let mut roles = Vec::new();
        for name in list.split(',') {
            let role = match name.trim().to_ascii_lowercase().as_str() {
                "u" | "source" => Role::U,
                "v" | "target" => Role::V,
                "weight" | "w" => Role::Weight,
                "time" | "t" => Role::Time,
                "_" => Role::Skip,
                _ => return refuse(&format!("have the unknown name {}", quote(name))),
            };
            if role != Role::Skip && roles.contains(&role) {
                return refuse(&format!("name {} twice", quote(name)));
            }
            roles.push(role);
        }
        if !(roles.contains(&Role::U) && roles.contains(&Role::V)) {
            return refuse("lack u or v");
        }
        Ok(Self::new(&roles))
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = self.0.iter().map(|role| match role {
            Role::U => "u",
            Role::V => "v",
            Role::Weight => "weight",
            Role::Time => "time",
            Role::Skip => "_",
        });
        f.write_str(&names.collect::<Vec<_>>().join(","))
    }
}
