//! What is left of a model's groups once they are expanded: which symbols belong together. Only
//! what shows a model reads this. To the solvers, `S[child]` is a compartment like any other.

use crate::base::diagnostic::Span;
use serde::Serialize;

/// A line such as `groups a, b: child, adult`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct GroupSet {
    /// The indices that run over these groups.
    pub indices: Vec<String>,
    /// The groups, as they stand in a symbol's name.
    pub groups: Vec<String>,
}

/// The symbols that share a name, and differ in their groups.
#[derive(Clone, Debug)]
pub struct Family {
    /// The name without its brackets.
    pub name: String,
    /// For each of its indices, the number of its [`GroupSet`].
    pub sets: Vec<usize>,
    /// The symbol for each choice of groups, the last index running fastest. A choice that the
    /// model does not define has none.
    pub symbols: Vec<Option<usize>>,
}

/// One flow that a line stands for: where the line starts, the source and the destination.
pub type FlowLine = (Span, Option<usize>, Option<usize>);
