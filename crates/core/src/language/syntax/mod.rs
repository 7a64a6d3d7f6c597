//! The syntax tree, which the parser gives and lowering takes. It holds names as they were typed,
//! with their spans, and knows nothing of tokens, symbol numbers or the graph of formulas. So a
//! phase may rewrite it, or build one from another language.
//!
//! A formula that could not be parsed holds its error, which lowering reports on reaching it. That
//! keeps errors of syntax and errors of meaning in the order of the text.

mod expression;
mod statement;
mod tree;

pub use expression::{
    Brackets, Connective, Constant, Expression, ExpressionKind, Formula, Index, Infix, Name,
    Operand, Prefix, Relation,
};
pub use statement::{
    Assignment, FlowEnds, Function, Groups, NewInfection, Range, Role, Schedule, Statement,
    StatementKind, TimeLine, Unit,
};
pub use tree::{Declaration, DeclarationKind, SyntaxTree};
