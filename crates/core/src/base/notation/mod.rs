//! Formulas for people and other programs to read.
//!
//! A [`Tree`] is a formula laid out as it is printed. It is made from a typed formula or by the
//! exact algebra, and is written as LaTeX or on one line, or serialised for a writer elsewhere.

mod condition;
mod latex;
mod latex_name;
mod linear;
mod name;
mod text;
mod tree;
mod typed;
mod verbatim;
mod walk;

pub use condition::Condition;
pub use linear::{CallSpelling, Layout, Piece, Precedence};
pub use name::{Mark, Name};
pub use text::{Spelling, nested_ifs};
pub use tree::{Case, Term, Tree};
