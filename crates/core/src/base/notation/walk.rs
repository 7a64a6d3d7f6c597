//! The parts of a tree, to search it or to rewrite it.

use super::{Case, Term, Tree};

impl Tree {
    /// The trees directly inside it, from left to right.
    pub fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Number { .. } | Self::Name(_) | Self::Group { .. } | Self::Omitted => Vec::new(),
            Self::Sum { terms } => terms.iter().map(|term| &term.tree).collect(),
            Self::Product { factors: parts }
            | Self::Call {
                arguments: parts, ..
            }
            | Self::All { conditions: parts }
            | Self::Any { conditions: parts } => parts.iter().collect(),
            Self::Fraction {
                numerator: first,
                denominator: second,
            }
            | Self::Power {
                base: first,
                exponent: second,
            }
            | Self::Comparison {
                left: first,
                right: second,
                ..
            }
            | Self::Remainder {
                dividend: first,
                divisor: second,
            }
            | Self::Delayed {
                value: first,
                lag: second,
            } => vec![first, second],
            Self::Cases { cases, otherwise } => {
                let lines = cases.iter().flat_map(|case| [&case.condition, &case.value]);
                lines.chain([&**otherwise]).collect()
            }
            Self::Not { condition } => vec![condition],
            Self::Table {
                argument,
                knots,
                values,
            } => std::iter::once(&**argument)
                .chain(knots)
                .chain(values)
                .collect(),
            Self::Indexed {
                family: head,
                indices: rest,
            }
            | Self::Applied {
                function: head,
                arguments: rest,
            } => std::iter::once(&**head).chain(rest).collect(),
            Self::Summation { indices, body } => indices.iter().chain([&**body]).collect(),
        }
    }

    /// Whether it, or anything inside it, passes a test.
    pub fn has(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.parts().into_iter().any(|part| part.has(test))
    }

    /// The same kind of tree, with what `change` gives in place of each of its parts.
    pub fn with_parts(&self, change: &dyn Fn(&Self) -> Self) -> Self {
        let one = |part: &Self| Box::new(change(part));
        let each = |parts: &[Self]| parts.iter().map(change).collect();
        match self {
            Self::Number { .. } | Self::Name(_) | Self::Group { .. } | Self::Omitted => {
                self.clone()
            }
            Self::Sum { terms } => {
                let changed = |term: &Term| Term {
                    minus: term.minus,
                    tree: change(&term.tree),
                };
                Self::sum(terms.iter().map(changed).collect())
            }
            Self::Product { factors } => Self::product(each(factors)),
            Self::Fraction {
                numerator,
                denominator,
            } => Self::fraction(change(numerator), change(denominator)),
            Self::Power { base, exponent } => Self::power(change(base), change(exponent)),
            Self::Call {
                function,
                arguments,
            } => Self::call(*function, each(arguments)),
            Self::Cases { cases, otherwise } => {
                let changed = |case: &Case| Case {
                    condition: change(&case.condition),
                    value: change(&case.value),
                };
                Self::Cases {
                    cases: cases.iter().map(changed).collect(),
                    otherwise: one(otherwise),
                }
            }
            Self::Comparison {
                left,
                relation,
                right,
            } => Self::comparison(change(left), *relation, change(right)),
            Self::All { conditions } => Self::all(each(conditions)),
            Self::Any { conditions } => Self::any(each(conditions)),
            Self::Not { condition } => Self::unless(change(condition)),
            Self::Remainder { dividend, divisor } => {
                Self::remainder(change(dividend), change(divisor))
            }
            Self::Table {
                argument,
                knots,
                values,
            } => Self::Table {
                argument: one(argument),
                knots: each(knots),
                values: each(values),
            },
            Self::Delayed { value, lag } => Self::delayed(change(value), change(lag)),
            Self::Indexed { family, indices } => Self::Indexed {
                family: one(family),
                indices: each(indices),
            },
            Self::Applied {
                function,
                arguments,
            } => Self::Applied {
                function: one(function),
                arguments: each(arguments),
            },
            Self::Summation { indices, body } => Self::summation(each(indices), change(body)),
        }
    }
}
