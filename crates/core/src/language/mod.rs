//! The model language. It takes the text of a model and gives a [`CheckedModel`], in phases that
//! `pipeline` runs in this order:
//!
//! | Phase       | Takes              | Gives                                                     |
//! | ----------- | ------------------ | --------------------------------------------------------- |
//! | `lexer`     | Text               | Tokens, one list for each statement                       |
//! | `parser`    | Tokens             | The tree of `syntax`, which holds names and spans         |
//! | `expansion` | A syntax tree      | One with its groups and functions written out             |
//! | `lowering`  | A syntax tree      | An unchecked model: numbered symbols, formulas in a graph |
//! | `checker`   | An unchecked model | The checked `model`: ordered, classified and compiled     |
//!
//! A text goes through them in the plain `dialect`, and then, if that fails and `recognition` sees
//! something new in it, in the extended one. New syntax belongs to the extended dialect, and
//! `recognition` must learn of it.
//!
//! A new keyword takes a row in `keywords`, a variant in `syntax/statement.rs`, and an arm in
//! `parser/statement.rs` and in `lowering/statements.rs`. A new operator takes a character in
//! `lexer/scanner.rs`, a variant in `syntax/expression.rs`, a rule in `parser/expression.rs` and
//! an arm in `lowering/expression.rs`. The grammar is at the top of `parser/mod.rs`.

mod calendar;
mod checker;
mod dialect;
mod editor;
mod expansion;
mod external_formula;
mod group_sets;
mod keywords;
mod left_out;
mod lexer;
mod lowering;
mod model;
mod parser;
mod pipeline;
mod recognition;
mod scope;
mod suggestions;
mod syntax;
pub mod written;

pub use crate::base::spelling::{ascii_name, canonical, plain};
pub use calendar::{date_from, write_date};
pub use editor::{Undefined, undefined_names, with_values};
pub use keywords::keyword_spellings;
pub use lexer::{Convention, readings};
pub use model::{
    CheckedModel, Constant, Controlled, Delays, EventKind, Family, Flow, GroupSet, InfectionHint,
    Jacobian, Lagged, Repeat, Setter, Settings, SimulationEvent, StateParts, SymbolKind, TimeParts,
    TimeSpan, Trigger, Values,
};
pub use pipeline::read_value;
pub use suggestions::closest;
