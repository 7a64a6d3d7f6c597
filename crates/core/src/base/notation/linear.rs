//! A formula on one line, as the model language and programming languages have it.

use super::{Mark, Name, Tree, signed_terms};
use crate::base::expr::Op;

/// What differs between such languages.
pub struct Spelling<'a> {
    pub name: &'a dyn Fn(&Name) -> String,
    /// A function of its written arguments.
    pub call: &'a dyn Fn(Op, &[String]) -> String,
    /// What stands between factors. A space is replaced by `*` where it would mislead.
    pub times: &'a str,
    pub power: &'a str,
}

impl Tree {
    /// The formula in the model language.
    pub fn text(&self) -> String {
        let name = |name: &Name| {
            name.spelling.clone()
                + if name.mark == Mark::Initial {
                    "(0)"
                } else {
                    ""
                }
        };
        let call =
            |op: Op, arguments: &[String]| format!("{}({})", op.name(), arguments.join(", "));
        self.spelled(&Spelling {
            name: &name,
            call: &call,
            times: " ",
            power: "^",
        })
    }

    pub fn spelled(&self, spelling: &Spelling) -> String {
        let within = |tree: &Self, is_bare: bool| {
            if is_bare {
                tree.spelled(spelling)
            } else {
                format!("({})", tree.spelled(spelling))
            }
        };
        let operand = |tree: &Self| within(tree, !matches!(tree, Self::Sum(_)));
        match self {
            Self::Number(digits) => digits.clone(),
            Self::Name(name) => (spelling.name)(name),
            Self::Sum(terms) => signed_terms(terms, &operand),
            Self::Product(factors) => {
                let factor = |(at, factor): (usize, &Self)| {
                    let misleads = at > 0
                        && (factor.leads_with_number()
                            || matches!(factors[at - 1], Self::Fraction(_)));
                    let times = if misleads && spelling.times == " " {
                        " * "
                    } else {
                        spelling.times
                    };
                    if at == 0 {
                        operand(factor)
                    } else {
                        times.to_owned() + &operand(factor)
                    }
                };
                factors.iter().enumerate().map(factor).collect()
            }
            Self::Fraction(pair) => format!(
                "{}/{}",
                operand(&pair[0]),
                within(
                    &pair[1],
                    pair[1].is_single() || matches!(pair[1], Self::Power(_))
                )
            ),
            Self::Power(pair) => pair
                .each_ref()
                .map(|tree| within(tree, tree.is_single()))
                .join(spelling.power),
            Self::Call(op, arguments) => (spelling.call)(
                *op,
                &arguments
                    .iter()
                    .map(|tree| tree.spelled(spelling))
                    .collect::<Vec<_>>(),
            ),
        }
    }
}
