//! Lowering. It takes a syntax tree, and gives an [`UncheckedModel`]: each name replaced by the
//! number of its symbol, each expression by a node of one graph, and the flows summed into rates.
//!
//! It reports the errors that the tree holds, and what is wrong with a statement in the light of
//! the others, such as a name that is defined twice. What needs the order of the definitions is
//! left to the checker.

mod bracket_factors;
mod conditions;
mod declarations;
mod events;
mod expression;
mod initial_values;
mod statements;
mod time_span;
mod unchecked;

pub use expression::evaluate;
pub use statements::lower;
pub use time_span::{conversion, start_time};
pub use unchecked::{
    BracketFactor, CallLikeProduct, Extensions, Scenario, Setting, TimedChange, UncheckedModel,
    UncheckedSymbol,
};
