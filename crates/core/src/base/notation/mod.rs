//! A formula laid out for reading, and its spellings: LaTeX, the model language, and other programs' languages.

mod latex;
mod linear;

use crate::base::expr::{Expr, Graph, Node, Op, Var};
pub use linear::Spelling;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    Plain,
    /// The value at the start.
    Initial,
    /// The value at an endemic equilibrium.
    Star,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Name {
    pub spelling: String,
    pub mark: Mark,
    /// The model's symbol, if it is one.
    pub symbol: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Tree {
    /// Digits with no sign, as Rust writes them.
    Number(String),
    Name(Name),
    /// Each term with whether it is subtracted.
    Sum(Vec<(bool, Tree)>),
    Product(Vec<Tree>),
    Fraction(Box<[Tree; 2]>),
    Power(Box<[Tree; 2]>),
    Call(Op, Vec<Tree>),
}

impl Name {
    /// A name that is not the model's.
    pub fn free(spelling: &str, mark: Mark) -> Self {
        Self {
            spelling: spelling.to_owned(),
            mark,
            symbol: None,
        }
    }
}

impl Tree {
    pub fn number(value: f64) -> Self {
        let digits = format!("{:?}", value.abs());
        let number = Self::Number(digits.strip_suffix(".0").unwrap_or(&digits).to_owned());
        if value < 0.0 {
            Self::Sum(vec![(true, number)])
        } else {
            number
        }
    }

    pub fn product(mut factors: Vec<Self>) -> Self {
        if factors.len() > 1 {
            Self::Product(factors)
        } else {
            factors.pop().unwrap_or(Self::Number("1".into()))
        }
    }

    /// A call, with max(max(a, b), c) as max(a, b, c).
    pub fn call(op: Op, arguments: Vec<Self>) -> Self {
        let spread = |argument| match argument {
            Self::Call(inner, arguments) if inner == op && matches!(op, Op::Min | Op::Max) => {
                arguments
            }
            other => vec![other],
        };
        Self::Call(op, arguments.into_iter().flat_map(spread).collect())
    }

    /// A formula as it was typed. The parser has bounded its nesting; only its chains of operations are long.
    pub fn typed(graph: &Graph, expr: Expr, name: &dyn Fn(Var) -> Name) -> Self {
        let typed = |expr| Self::typed(graph, expr, name);
        let chain = |links: [Op; 2]| {
            let (mut rest, mut first) = (Vec::new(), expr);
            while let Node::Apply(op, a, b) = graph.node(first)
                && links.contains(&op)
            {
                rest.push((op != links[0], b));
                first = a;
            }
            [(false, first)].into_iter().chain(rest.into_iter().rev())
        };
        match graph.node(expr) {
            Node::Number(bits) => Self::number(f64::from_bits(bits)),
            Node::Var(var) => Self::Name(name(var)),
            Node::Apply(Op::Add | Op::Sub, ..) => Self::Sum(
                chain([Op::Add, Op::Sub])
                    .map(|(minus, term)| typed(term).signed(minus))
                    .collect(),
            ),
            Node::Apply(Op::Mul | Op::Div, ..) => Self::quotient(
                chain([Op::Mul, Op::Div]).map(|(divides, factor)| (divides, typed(factor))),
            ),
            Node::Apply(Op::Neg, a, _) => Self::Sum(vec![typed(a).signed(true)]),
            Node::Apply(Op::Pow, a, b) => Self::Power(Box::new([typed(a), typed(b)])),
            Node::Apply(op @ (Op::Min | Op::Max), ..) => Self::Call(
                op,
                chain([op, op])
                    .map(|(_, argument)| typed(argument))
                    .collect(),
            ),
            Node::Apply(op, a, _) => Self::Call(op, vec![typed(a)]),
        }
    }

    /// The sign and the rest of a term.
    fn signed(self, minus: bool) -> (bool, Self) {
        match self {
            Self::Sum(mut terms) if terms.len() == 1 => {
                let (own, term) = terms.remove(0);
                (own != minus, term)
            }
            other => (minus, other),
        }
    }

    /// Factors and divisors as at most one fraction, with any sign in front and what follows the last divisor behind.
    fn quotient(factors: impl Iterator<Item = (bool, Self)>) -> Self {
        let (mut top, mut bottom, mut after, mut minus) =
            (Vec::new(), Vec::new(), Vec::new(), false);
        for (divides, factor) in factors {
            let factor = {
                let (sign, rest) = factor.signed(minus);
                minus = sign;
                rest
            };
            if divides {
                top.append(&mut after);
                bottom.push(factor);
            } else {
                after.push(factor);
            }
        }
        if !bottom.is_empty() {
            after.insert(
                0,
                Self::Fraction(Box::new([top, bottom].map(Self::product))),
            );
        }
        if minus {
            Self::Sum(vec![(true, Self::product(after))])
        } else {
            Self::product(after)
        }
    }

    fn leads_with_number(&self) -> bool {
        match self {
            Self::Number(_) => true,
            Self::Product(factors) => factors[0].leads_with_number(),
            Self::Power(pair) | Self::Fraction(pair) => pair[0].leads_with_number(),
            _ => false,
        }
    }

    /// Whether it can be the base of a power without brackets.
    fn is_single(&self) -> bool {
        matches!(self, Self::Number(digits) if !digits.contains('e'))
            || matches!(self, Self::Name(_) | Self::Call(..))
    }
}

/// The terms joined by their signs. `write` gives each, with brackets if it is a sum itself.
fn signed_terms(terms: &[(bool, Tree)], write: &dyn Fn(&Tree) -> String) -> String {
    let sign = |at: usize, minus: bool| [["", "-"], [" + ", " - "]][at.min(1)][usize::from(minus)];
    terms
        .iter()
        .enumerate()
        .map(|(at, (minus, term))| sign(at, *minus).to_owned() + &write(term))
        .collect()
}
