//! The writer of formulas on one line, as the model language and programming languages have them.
//!
//! It takes a formula of any type `F`, and a function that gives the [`Layout`] of its outermost
//! operation. It adds the brackets that precedence calls for. It keeps its own stack, since a
//! formula with its named quantities written out may be nested without limit.

use crate::base::expr::Comparison;
use std::borrow::Cow;

/// How tightly an operation holds its operands, from the loosest up.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Precedence {
    Or,
    And,
    Not,
    Comparison,
    Sum,
    Quotient,
    Product,
    Power,
    Atom,
}

pub enum Piece<F> {
    Text(Cow<'static, str>),
    /// An operand, and the lowest precedence that needs no brackets in this place.
    Operand(F, Precedence),
}

impl<F> Piece<F> {
    pub fn text(text: &'static str) -> Self {
        Self::Text(Cow::Borrowed(text))
    }
}

/// What stands before and after the arguments of a function.
#[derive(Clone, Copy)]
pub struct CallSpelling {
    pub name: &'static str,
    pub open: &'static str,
    pub close: &'static str,
}

impl CallSpelling {
    /// The usual `name(a, b)`.
    pub fn named(name: &'static str) -> Self {
        Self {
            name,
            open: "(",
            close: ")",
        }
    }
}

/// One operation as a row of texts and operands.
pub struct Layout<F> {
    pub precedence: Precedence,
    pub pieces: Vec<Piece<F>>,
}

impl<F> Layout<F> {
    pub fn atom(text: String) -> Self {
        Self {
            precedence: Precedence::Atom,
            pieces: vec![Piece::Text(Cow::Owned(text))],
        }
    }

    /// The operands with `sign` between each two. One that is looser than `lowest` gets brackets.
    pub fn joined(
        precedence: Precedence,
        operands: Vec<F>,
        sign: &'static str,
        lowest: Precedence,
    ) -> Self {
        let mut pieces = Vec::new();
        for (position, operand) in operands.into_iter().enumerate() {
            if position > 0 {
                pieces.push(Piece::text(sign));
            }
            pieces.push(Piece::Operand(operand, lowest));
        }
        Self { precedence, pieces }
    }

    /// A comparison in the model language.
    pub fn comparison(left: F, relation: Comparison, right: F) -> Self {
        let sign = match relation {
            Comparison::Less => " < ",
            Comparison::AtMost => " <= ",
            Comparison::Greater => " > ",
            Comparison::AtLeast => " >= ",
        };
        let sides = vec![left, right];
        Self::joined(Precedence::Comparison, sides, sign, Precedence::Sum)
    }

    /// `not (condition)`.
    pub fn negation(condition: F) -> Self {
        Self {
            precedence: Precedence::Not,
            pieces: vec![
                Piece::text("not "),
                Piece::Operand(condition, Precedence::Atom),
            ],
        }
    }

    /// `interpolate(x, [knots], [values])`.
    pub fn table(argument: F, knots: Vec<F>, values: Vec<F>) -> Self {
        let mut pieces = vec![
            Piece::text("interpolate("),
            Piece::Operand(argument, Precedence::Or),
        ];
        for list in [knots, values] {
            let brackets = CallSpelling {
                name: ", ",
                open: "[",
                close: "]",
            };
            pieces.append(&mut Self::call(brackets, list).pieces);
        }
        pieces.push(Piece::text(")"));
        Self {
            precedence: Precedence::Atom,
            pieces,
        }
    }

    pub fn quotient(numerator: F, denominator: F) -> Self {
        Self {
            precedence: Precedence::Quotient,
            pieces: vec![
                Piece::Operand(numerator, Precedence::Quotient),
                Piece::text("/"),
                Piece::Operand(denominator, Precedence::Power),
            ],
        }
    }

    /// Languages disagree on a^b^c, so a power on either side gets brackets.
    pub fn power(base: F, sign: &'static str, exponent: F) -> Self {
        Self {
            precedence: Precedence::Power,
            pieces: vec![
                Piece::Operand(base, Precedence::Atom),
                Piece::text(sign),
                Piece::Operand(exponent, Precedence::Atom),
            ],
        }
    }

    pub fn call(spelling: CallSpelling, arguments: Vec<F>) -> Self {
        let mut pieces = vec![Piece::text(spelling.name), Piece::text(spelling.open)];
        for (position, argument) in arguments.into_iter().enumerate() {
            if position > 0 {
                pieces.push(Piece::text(", "));
            }
            pieces.push(Piece::Operand(argument, Precedence::Or));
        }
        pieces.push(Piece::text(spelling.close));
        Self {
            precedence: Precedence::Atom,
            pieces,
        }
    }
}

/// `formula` as text, cut off with an ellipsis once it is longer than `most_bytes`.
pub fn write<F>(formula: F, lay_out: &dyn Fn(F) -> Layout<F>, most_bytes: usize) -> String {
    let mut text = String::new();
    let mut pending = vec![Piece::Operand(formula, Precedence::Or)];
    while let Some(piece) = pending.pop() {
        if text.len() > most_bytes {
            return text + "…";
        }
        match piece {
            Piece::Text(piece) => text.push_str(&piece),
            Piece::Operand(operand, lowest) => {
                let mut layout = lay_out(operand);
                if layout.precedence < lowest {
                    text.push('(');
                    pending.push(Piece::text(")"));
                }
                while let Some(last) = layout.pieces.pop() {
                    pending.push(last);
                }
            }
        }
    }
    text
}
