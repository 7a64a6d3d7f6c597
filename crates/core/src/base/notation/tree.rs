//! The tree of a printed formula. It has no brackets: each writer adds those that it needs.

use super::{Mark, Name};
use crate::base::expr::{Arity, Comparison, Op};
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
    /// The value of the first case whose condition holds.
    Cases {
        cases: Vec<Case>,
        otherwise: Box<Tree>,
    },
    /// This and the next three are conditions.
    Comparison {
        left: Box<Tree>,
        #[serde(serialize_with = "serialize_relation")]
        #[cfg_attr(test, ts(type = "'<' | '≤' | '>' | '≥'"))]
        relation: Comparison,
        right: Box<Tree>,
    },
    /// A chain such as a < b < c is one of these.
    All {
        conditions: Vec<Tree>,
    },
    Any {
        conditions: Vec<Tree>,
    },
    Not {
        condition: Box<Tree>,
    },
    Remainder {
        dividend: Box<Tree>,
        divisor: Box<Tree>,
    },
    /// Straight lines through a value at each knot.
    Table {
        argument: Box<Tree>,
        knots: Vec<Tree>,
        values: Vec<Tree>,
    },
    /// A name at the time t - `lag`.
    Delayed {
        value: Box<Tree>,
        lag: Box<Tree>,
    },
    /// A member of a family, by formulas of indices and by groups: I[k - 1], C[a, child].
    Indexed {
        #[cfg_attr(test, ts(type = "Extract<Tree, { kind: 'name' }>"))]
        family: Box<Tree>,
        indices: Vec<Tree>,
    },
    /// The name of a group, which is the user's text.
    Group {
        name: String,
    },
    /// A function that the model defines, with its arguments.
    Applied {
        function: Box<Tree>,
        arguments: Vec<Tree>,
    },
    /// A sum over all the groups of some indices.
    Summation {
        indices: Vec<Tree>,
        body: Box<Tree>,
    },
    /// It stands for a formula that is too long to show.
    Omitted,
}

fn serialize_name<S: Serializer>(function: &Op, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(function.name())
}

fn serialize_relation<S: Serializer>(
    relation: &Comparison,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(match relation {
        Comparison::Less => "<",
        Comparison::AtMost => "≤",
        Comparison::Greater => ">",
        Comparison::AtLeast => "≥",
    })
}

/// One line of a definition by cases.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Case {
    pub condition: Tree,
    pub value: Tree,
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

    /// `if(condition, value, otherwise)`. An `if` in the last place adds its cases to these.
    pub fn cases(condition: Self, value: Self, mut otherwise: Self) -> Self {
        let first = Case { condition, value };
        if let Self::Cases { cases, .. } = &mut otherwise {
            cases.insert(0, first);
            return otherwise;
        }
        Self::Cases {
            cases: vec![first],
            otherwise: Box::new(otherwise),
        }
    }

    pub fn comparison(left: Self, relation: Comparison, right: Self) -> Self {
        Self::Comparison {
            left: Box::new(left),
            relation,
            right: Box::new(right),
        }
    }

    /// The condition that all of these hold, with (a and b) and c as a and b and c.
    pub fn all(given: Vec<Self>) -> Self {
        let mut conditions = Vec::new();
        for mut condition in given {
            if let Self::All { conditions: nested } = &mut condition {
                conditions.append(nested);
            } else {
                conditions.push(condition);
            }
        }
        match conditions.len() {
            1 => conditions.remove(0),
            _ => Self::All { conditions },
        }
    }

    /// The condition that one of these holds, flattened in the same way.
    pub fn any(given: Vec<Self>) -> Self {
        let mut conditions = Vec::new();
        for mut condition in given {
            if let Self::Any { conditions: nested } = &mut condition {
                conditions.append(nested);
            } else {
                conditions.push(condition);
            }
        }
        match conditions.len() {
            1 => conditions.remove(0),
            _ => Self::Any { conditions },
        }
    }

    pub fn unless(condition: Self) -> Self {
        Self::Not {
            condition: Box::new(condition),
        }
    }

    pub fn remainder(dividend: Self, divisor: Self) -> Self {
        Self::Remainder {
            dividend: Box::new(dividend),
            divisor: Box::new(divisor),
        }
    }

    pub fn delayed(value: Self, lag: Self) -> Self {
        Self::Delayed {
            value: Box::new(value),
            lag: Box::new(lag),
        }
    }

    pub fn indexed(family: Name, indices: Vec<Self>) -> Self {
        Self::Indexed {
            family: Box::new(Self::Name(family)),
            indices,
        }
    }

    pub fn applied(function: Self, arguments: Vec<Self>) -> Self {
        Self::Applied {
            function: Box::new(function),
            arguments,
        }
    }

    /// A sum over some indices. That over none is its body.
    pub fn summation(indices: Vec<Self>, body: Self) -> Self {
        if indices.is_empty() {
            return body;
        }
        Self::Summation {
            indices,
            body: Box::new(body),
        }
    }

    /// The name that it is, or that it indexes.
    pub fn name(&self) -> Option<&Name> {
        if let Self::Indexed { family, .. } = self {
            return family.name();
        }
        let Self::Name(name) = self else {
            return None;
        };
        Some(name)
    }

    /// A name, with or without indices, with another mark.
    pub fn marked(&self, mark: Mark) -> Self {
        let Some(name) = self.name() else {
            return self.clone();
        };
        let name = Name {
            mark,
            ..name.clone()
        };
        if let Self::Indexed { indices, .. } = self {
            Self::indexed(name, indices.clone())
        } else {
            Self::Name(name)
        }
    }

    /// The terms of a sum, or the formula as the only term.
    pub fn into_terms(mut self) -> Vec<Term> {
        if let Self::Sum { terms } = &mut self {
            return std::mem::take(terms);
        }
        vec![Term::added(self)]
    }

    /// The time t - `lag`, with a sum of lags subtracted term by term.
    pub(super) fn time_before(lag: &Self) -> Self {
        let mut terms = vec![Term::added(Self::Name(Name::free("t", Mark::Plain)))];
        for mut term in lag.clone().into_terms() {
            term.minus = !term.minus;
            terms.push(term);
        }
        Self::Sum { terms }
    }

    /// Whether it starts with a digit, and so needs a sign of multiplication after another factor.
    pub(super) fn leads_with_number(&self) -> bool {
        if let Self::Product { factors } = self {
            return factors[0].leads_with_number();
        }
        if let Self::Fraction { numerator: top, .. } | Self::Power { base: top, .. } = self {
            return top.leads_with_number();
        }
        matches!(self, Self::Number { .. })
    }
}
