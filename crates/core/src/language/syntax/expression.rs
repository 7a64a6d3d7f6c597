//! The expressions of the syntax tree.
//!
//! A sum or a product is one node however long it is, and the parser refuses nesting beyond
//! `limits::NESTING`. So a tree is shallow enough to walk, clone and drop by recursion.

use crate::base::diagnostic::{Code, Diagnostic, Result, Span};
use crate::base::expr::Op;
use time::Date;

/// A name as it was typed.
#[derive(Clone, Debug)]
pub struct Name {
    pub spelling: String,
    pub span: Span,
}

impl Name {
    /// A diagnostic about this name, at its place.
    pub fn error(&self, code: Code) -> Diagnostic {
        code.about(&self.spelling).at(self.span)
    }
}

/// A whole expression at its place in a statement, with what the parser has to say of it.
#[derive(Clone, Debug)]
pub struct Formula {
    pub expression: Result<Expression>,
    /// If the formula is missing, the place where it was expected.
    pub span: Span,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub struct Expression {
    pub kind: ExpressionKind,
    /// The part of it that stands on its first line.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExpressionKind {
    /// A literal, of which `× 10^-7` and `%` are part.
    Number(f64),
    /// The time on a day of the model's calendar.
    Date(Date),
    /// `t`.
    Time,
    Constant(Constant),
    /// A compartment, a parameter or a named quantity.
    Symbol {
        name: Name,
        brackets: Brackets,
    },
    Bracketed(Box<Expression>),
    Prefix {
        operator: Prefix,
        operand: Box<Expression>,
    },
    Power {
        base: Box<Expression>,
        exponent: Box<Expression>,
    },
    /// A sum or a product: operators of one precedence, applied from left to right.
    Chain {
        first: Box<Expression>,
        rest: Vec<Operand>,
    },
    /// A built-in function. `min` and `max` have two arguments or more, and the others have one.
    Call {
        function: Op,
        arguments: Vec<Expression>,
    },
}

#[derive(Clone, Copy, Debug)]
pub enum Constant {
    Pi,
    E,
}

/// What the brackets after a symbol's name say about it.
#[derive(Clone, Debug)]
pub enum Brackets {
    /// There are none, or they plainly hold the next factor.
    None,
    /// `I(t)`, which is `I`.
    Now,
    /// `I(0)`, the value at the start.
    Start,
    /// The next factor looks like a time, as in `β(t - 5)`. That is a product only if the symbol is
    /// a parameter.
    FactorLikeTime,
    /// The next factor is this one name, as in `β(I)`. That is a product only if the symbol's own
    /// definition does not read it.
    FactorLikeArgument(Name),
}

#[derive(Clone, Copy, Debug)]
pub enum Prefix {
    Plus,
    Minus,
    SquareRoot,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Infix {
    Add,
    Subtract,
    Multiply,
    /// A product with no operator, as in `β S`.
    Juxtapose,
    Divide,
}

/// A term or a factor after the first, with the operator before it.
#[derive(Clone, Debug)]
pub struct Operand {
    pub operator: Infix,
    pub expression: Expression,
}
