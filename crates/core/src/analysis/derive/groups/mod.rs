//! The analysis of a model with groups, in its indexed form. It takes the model as it was written,
//! and gives its diagram and the general entries of its next-generation matrix.
//!
//! The algebra works on the indexed formulas, so its cost does not grow with the number of groups.
//! Nothing is given unless it agrees with the numerical engine for every choice of groups.
//!
//! | Module            | Job                                                          |
//! | ----------------- | ------------------------------------------------------------ |
//! | `evaluation`      | The value of an indexed formula for one choice of groups     |
//! | `terms`           | Which terms of an equation make up a given flow              |
//! | `diagram`         | A box for each family, and an arrow for each kind of flow    |
//! | `linearisation`   | An indexed formula near the disease-free state               |
//! | `blocks`          | The general entries of F and V                               |
//! | `next_generation` | Those of K = F V⁻¹, and R0 where it follows from them        |
//! | `general`         | All of that, checked, with the disease-free state            |

mod blocks;
mod diagram;
mod evaluation;
mod general;
mod linearisation;
mod next_generation;
mod terms;

pub use diagram::FamilyDiagram;
pub use general::GeneralEntries;
