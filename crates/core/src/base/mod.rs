//! The base layer: diagnostics, limits, linear algebra, root finding, and formulas with their
//! evaluators. It knows nothing of epidemics.

pub mod build;
pub mod diagnostic;
pub mod expr;
pub mod limits;
pub mod linalg;
pub mod marks;
pub mod minimum;
pub mod named;
pub mod notation;
pub mod random;
pub mod roots;
pub mod sort;
pub mod spelling;
