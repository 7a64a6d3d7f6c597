//! A model as it was written, before its groups and functions were expanded. It takes the syntax
//! tree that the checked model keeps, and gives its formulas in notation, one for each line.
//!
//! | Module       | Job                                                                    |
//! | ------------ | ---------------------------------------------------------------------- |
//! | `indices`    | Which symbol an indexed name stands for, and substitution of indices   |
//! | `definition` | A formula for some members of a family, with the ranges of its indices |
//! | `formulas`   | From an expression of the syntax tree to a tree of notation            |
//! | `flows`      | From indexed flows to indexed equations                                |
//! | `lines`      | The whole model, line by line                                          |

mod definition;
mod flows;
mod formulas;
mod indices;
mod lines;

pub use definition::{Definition, Members};
pub use flows::Route;
pub use indices::{Binding, Indices, Slot, Substitution, letter, slots_of};
pub use lines::Written;
