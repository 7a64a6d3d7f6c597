//! A name in a formula, and its division into a base, a subscript and groups.

use crate::base::spelling::canonical;
use serde::{Serialize, Serializer};

/// Which value of a variable is meant.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Mark {
    Plain,
    /// The value at the start: x(0).
    Initial,
    /// The value at an equilibrium: x*.
    Star,
    /// The value at the disease-free state: x⁰.
    Zero,
}

#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(test, derive(ts_rs::TS), ts(as = "Parts"))]
pub struct Name {
    pub spelling: String,
    pub mark: Mark,
    /// The model's symbol, if it is one.
    pub symbol: Option<usize>,
}

/// The canonical spelling of a name, as it is printed.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Parts {
    pub base: String,
    /// Empty if there is none.
    pub subscript: String,
    pub mark: Mark,
    /// The groups of a family's member, such as `S[child]`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional, type = "string[]"))]
    pub groups: Option<Vec<String>>,
}

impl Name {
    /// A name that is not the model's.
    pub fn free(spelling: &str, mark: Mark) -> Self {
        Self {
            spelling: spelling.to_owned(),
            mark,
            symbol: None,
        }
    }

    /// The subscript starts at an underscore, at a digit, or at a Latin letter after a Greek one:
    /// βw is β with the subscript w, as β1 is β with the subscript 1.
    pub(super) fn parts(&self) -> Parts {
        let (family, groups) = match self.spelling.split_once('[') {
            Some((family, rest)) => (family, Some(groups_in(rest))),
            None => (&self.spelling[..], None),
        };
        let name = canonical(family);
        let is_greek = name.starts_with(|c: char| !c.is_ascii());
        let starts_subscript =
            |c: char| c == '_' || c.is_ascii_digit() || (is_greek && c.is_ascii());
        let (base, rest) = name.split_at(name.find(starts_subscript).unwrap_or(name.len()));

        let subscript = match rest.strip_prefix('_') {
            Some(subscript) if !subscript.is_empty() => subscript,
            _ => rest,
        };
        Parts {
            base: base.to_owned(),
            subscript: subscript.to_owned(),
            mark: self.mark,
            groups,
        }
    }
}

/// The groups in what follows the opening bracket of a name.
fn groups_in(rest: &str) -> Vec<String> {
    let inside = rest.strip_suffix(']').unwrap_or(rest);
    let groups = inside.split(',');
    groups.map(|group| group.trim().to_owned()).collect()
}

impl Serialize for Name {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.parts().serialize(serializer)
    }
}
