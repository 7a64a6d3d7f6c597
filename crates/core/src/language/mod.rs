//! The model language, in phases: `scan` (characters to tokens), `percent` and `citations` (what is only a remark),
//! `lists` and `number` (what each comma and point means), `line` (the shape of each line), `scope` (what the names
//! are), `units` (what follows a value) and `formula` (the expressions).

mod citations;
mod date;
mod formula;
mod initials;
mod line;
mod lists;
mod misprints;
mod model;
mod names;
mod number;
mod percent;
mod scan;
mod scope;
mod syntax;
mod token;
mod units;

pub use date::write as write_date;
pub use model::{
    Change, CheckedModel, Controlled, Flow, Jacobian, Settings, StateParts, Symbol, SymbolKind,
    TimeParts, Undefined, Values, undefined_names, with_values,
};
pub use names::{ascii_name, canonical, closest, plain};
pub use number::{Convention, readings};
pub use scan::LINE_ENDS;
pub use syntax::{
    Assignment, Declared, Formula, InfectionHint, Syntax, TimeSpan, parse, read_value,
};
