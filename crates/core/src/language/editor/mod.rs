//! What an editor asks of the language: the names that still need a value, and the text with other
//! values in it. Both take a text, and work by changing it and reading it again.

mod undefined_names;
mod write_values;

pub use undefined_names::{Undefined, undefined_names};
pub use write_values::with_values;
