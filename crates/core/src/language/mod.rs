//! The model language, in phases: `scan` (characters to tokens), `lists` and `number` (what each comma and point
//! means), `line` (the shape of each line), `scope` (what the names are) and `formula` (the expressions).

mod date;
mod formula;
mod line;
mod lists;
mod names;
mod number;
mod scan;
mod scope;
mod syntax;
mod token;

pub use date::write as write_date;
pub use names::{ascii_name, canonical, closest};
pub use number::{Convention, readings};
pub use scan::LINE_ENDS;
pub use syntax::{Assignment, Declared, Formula, InfectionHint, Syntax, TimeSpan, parse, read_value};
