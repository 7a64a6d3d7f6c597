//! The tree of a printed formula. It has no brackets: each writer adds those that it needs.

use super::Name;
use crate::base::expr::{Arity, Op};
use serde::{Serialize, Serializer};

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Tree {
    /// A number with no sign, as Rust writes it: `0.25`, `1e-7`.
    Number {
        digits: String,
    },
    Name(Name),
    /// A negation is a sum of one subtracted term.
    Sum {
        terms: Vec<Term>,
    },
    Product {
        factors: Vec<Tree>,
    },
    Fraction {
        numerator: Box<Tree>,
        denominator: Box<Tree>,
    },
    Power {
        base: Box<Tree>,
        exponent: Box<Tree>,
    },
    /// A function, never an operator. `min` and `max` may have more than two arguments.
    Call {
        #[serde(rename = "name", serialize_with = "serialize_name")]
        #[cfg_attr(test, ts(type = "string"))]
        function: Op,
        arguments: Vec<Tree>,
    },
    /// It stands for a formula that is too long to show.
    Omitted,
}

fn serialize_name<S: Serializer>(function: &Op, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(function.name())
}

/// A term of a sum, with its sign.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Term {
    pub minus: bool,
    #[serde(rename = "term")]
    pub tree: Tree,
}

impl Term {
    pub fn added(tree: Tree) -> Self {
        Self { minus: false, tree }
    }

    pub fn subtracted(tree: Tree) -> Self {
        Self { minus: true, tree }
    }

    /// What is written before the term that has this position in its sum.
    pub(super) fn sign(&self, position: usize) -> &'static str {
        match (position, self.minus) {
            (0, false) => "",
            (0, true) => "-",
            (_, false) => " + ",
            (_, true) => " - ",
        }
    }
}

/// The shortest digits that read back as `value`, with no `.0` after a whole number.
pub(super) fn digits(value: f64) -> String {
    let mut digits = format!("{value:?}");
    if digits.ends_with(".0") {
        digits.truncate(digits.len() - 2);
    }
    digits
}

impl Tree {
    pub fn number(value: f64) -> Self {
        let digits = digits(value.abs());
        let magnitude = Self::Number { digits };
        if value < 0.0 {
            magnitude.negated()
        } else {
            magnitude
        }
    }

    pub fn whole(value: u128) -> Self {
        Self::Number {
            digits: value.to_string(),
        }
    }

    pub fn negated(self) -> Self {
        Self::Sum {
            terms: vec![Term::subtracted(self)],
        }
    }

    /// A sum. That of no terms is 0, and that of one added term is the term.
    pub fn sum(mut terms: Vec<Term>) -> Self {
        match &terms[..] {
            [] => Self::whole(0),
            [only] if !only.minus => terms.remove(0).tree,
            _ => Self::Sum { terms },
        }
    }

    /// A product. That of no factors is 1, and that of one is the factor.
    pub fn product(mut factors: Vec<Self>) -> Self {
        match factors.len() {
            0 => Self::whole(1),
            1 => factors.remove(0),
            _ => Self::Product { factors },
        }
    }

    pub fn fraction(numerator: Self, denominator: Self) -> Self {
        Self::Fraction {
            numerator: Box::new(numerator),
            denominator: Box::new(denominator),
        }
    }

    pub fn power(base: Self, exponent: Self) -> Self {
        Self::Power {
            base: Box::new(base),
            exponent: Box::new(exponent),
        }
    }

    /// A call, with max(max(a, b), c) as max(a, b, c).
    pub fn call(function: Op, given: Vec<Self>) -> Self {
        let is_associative = function.arity() == Arity::TwoOrMore;
        let mut arguments = Vec::new();
        for mut argument in given {
            if let Self::Call {
                function: inner,
                arguments: nested,
            } = &mut argument
                && is_associative
                && *inner == function
            {
                arguments.append(nested);
            } else {
                arguments.push(argument);
            }
        }
        Self::Call {
            function,
            arguments,
        }
    }

    /// Whether it starts with a digit, and so needs a sign of multiplication after another factor.
    pub(super) fn leads_with_number(&self) -> bool {
        match self {
            Self::Number { .. } => true,
            Self::Product { factors } => factors[0].leads_with_number(),
            Self::Fraction { numerator, .. } => numerator.leads_with_number(),
            Self::Power { base, .. } => base.leads_with_number(),
            Self::Name(_) | Self::Sum { .. } | Self::Call { .. } | Self::Omitted => false,
        }
    }
}
