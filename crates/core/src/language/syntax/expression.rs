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
    /// What stands in the brackets of `C[a, b]`. The expansion makes them a part of the spelling.
    pub indices: Vec<Index>,
}

/// An item in the brackets of a name: `a`, `k - 1` or `child`.
#[derive(Clone, Debug)]
pub struct Index {
    /// An index of a line `groups`, or else a group.
    pub word: String,
    /// The -1 of `k - 1`.
    pub offset: i64,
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
    /// `I(t - τ)`.
    Delayed {
        value: Box<Expression>,
        lag: Box<Expression>,
    },
    /// `I > 100`, or a chain such as `10 <= t < 20`.
    Comparison {
        first: Box<Expression>,
        rest: Vec<(Relation, Expression)>,
    },
    /// Two conditions or more.
    Logic {
        connective: Connective,
        operands: Vec<Expression>,
    },
    Not(Box<Expression>),
    If {
        condition: Box<Expression>,
        then: Box<Expression>,
        otherwise: Box<Expression>,
    },
    Mod {
        value: Box<Expression>,
        divisor: Box<Expression>,
    },
    /// The knots and the values are each a list, or a symbol that names one.
    Interpolate {
        argument: Box<Expression>,
        knots: Box<Expression>,
        values: Box<Expression>,
    },
    /// `[1, 2]`, which is never empty. In a definition with indices it has an item for each group,
    /// and a matrix is a list of its rows.
    List(Vec<Expression>),

    // The expansion leaves none of the following.
    /// `sum(b, C[a, b] I[b])`.
    Sum {
        indices: Vec<Name>,
        body: Box<Expression>,
    },
    /// An index or a group outside brackets, as in `k γ` and `if(a = child, …)`.
    Index(Name),
    /// A function that the model defines.
    Apply {
        function: Name,
        arguments: Vec<Expression>,
    },
    /// A parameter of the function in whose body it stands.
    Argument(Name),
}

impl Expression {
    /// The expressions directly inside it, from left to right.
    pub fn operands(&self) -> Vec<&Self> {
        use ExpressionKind as Kind;
        match &self.kind {
            Kind::Number(_) | Kind::Date(_) | Kind::Time | Kind::Constant(_) => Vec::new(),
            Kind::Symbol { .. } | Kind::Index(_) | Kind::Argument(_) => Vec::new(),
            Kind::Bracketed(operand)
            | Kind::Not(operand)
            | Kind::Prefix { operand, .. }
            | Kind::Sum { body: operand, .. } => vec![operand],
            Kind::Power { base, exponent } => vec![base, exponent],
            Kind::Delayed { value, lag } => vec![value, lag],
            Kind::Mod { value, divisor } => vec![value, divisor],
            Kind::If {
                condition,
                then,
                otherwise,
            } => vec![condition, then, otherwise],
            Kind::Interpolate {
                argument,
                knots,
                values,
            } => vec![argument, knots, values],
            Kind::Chain { first, rest } => {
                let rest = rest.iter().map(|operand| &operand.expression);
                std::iter::once(&**first).chain(rest).collect()
            }
            Kind::Comparison { first, rest } => {
                let rest = rest.iter().map(|(_, side)| side);
                std::iter::once(&**first).chain(rest).collect()
            }
            Kind::Call { arguments, .. }
            | Kind::Apply { arguments, .. }
            | Kind::List(arguments)
            | Kind::Logic {
                operands: arguments,
                ..
            } => arguments.iter().collect(),
        }
    }

    /// Calls `visit` for it, and then for everything inside it.
    pub fn walk<'e>(&'e self, visit: &mut dyn FnMut(&'e Self)) {
        visit(self);
        for operand in self.operands() {
            operand.walk(visit);
        }
    }

    /// It without any brackets around the whole.
    pub fn unbracketed(&self) -> &Self {
        let mut expression = self;
        while let ExpressionKind::Bracketed(inside) = &expression.kind {
            expression = inside;
        }
        expression
    }

    /// Whether it is written as a condition.
    pub fn is_condition(&self) -> bool {
        matches!(
            self.unbracketed().kind,
            ExpressionKind::Comparison { .. }
                | ExpressionKind::Logic { .. }
                | ExpressionKind::Not(_)
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Relation {
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Connective {
    And,
    Or,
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
    FactorLikeArgument(Box<Name>),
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
