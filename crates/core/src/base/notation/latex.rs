//! A tree as LaTeX in plain ASCII, which both pdflatex (with amsmath) and KaTeX can set.
//!
//! The page has its own writer of the serialised trees, and a test keeps the two in step.

use super::latex_name::{WORD, group};
use super::{Case, Mark, Term, Tree};
use crate::base::expr::{Comparison, Op};
use std::f64::consts::PI;

/// What stands between arguments.
const COMMA: &str = ",\\ ";
/// The longest list of a table that is set in full.
const LONGEST_LIST: usize = 8;
/// How many items open a longer list, before the dots and its last item.
const OPENING_ITEMS: usize = 3;

impl Tree {
    pub fn latex(&self) -> String {
        match self {
            Self::Number { digits } => number(digits),
            Self::Name(name) => name.latex(),
            Self::Sum { terms } => sum(terms),
            Self::Product { factors } => product(factors),
            Self::Fraction {
                numerator,
                denominator,
            } => format!("\\frac{{{}}}{{{}}}", numerator.latex(), denominator.latex()),
            Self::Power { base, exponent } => power(base, exponent),
            Self::Call {
                function,
                arguments,
            } => call(*function, arguments),
            Self::Cases { cases, otherwise } => brace(cases, otherwise),
            Self::Comparison {
                left,
                relation,
                right,
            } => left.latex() + &compared(*relation, right),
            Self::All { conditions } => conjunction(conditions),
            Self::Any { conditions } => disjunction(conditions),
            Self::Not { condition } => format!("\\text{{not }}{}", bracketed(condition)),
            Self::Remainder { dividend, divisor } => {
                format!(
                    "{} \\bmod {}",
                    operand(dividend),
                    divisor_of_remainder(divisor)
                )
            }
            Self::Table {
                argument,
                knots,
                values,
            } => {
                let arguments = [argument.latex(), list(knots), list(values)].join(COMMA);
                format!("\\operatorname{{interpolate}}\\left({arguments}\\right)")
            }
            Self::Delayed { value, lag } => operand(value) + &bracketed(&Self::time_before(lag)),
            Self::Indexed { family, indices } => {
                if let Self::Name(name) = &**family {
                    name.latex_with(indices)
                } else {
                    family.latex()
                }
            }
            Self::Group { name } => group(name),
            Self::Applied {
                function,
                arguments,
            } => function.latex() + &in_brackets(&joined(arguments, COMMA), arguments),
            Self::Summation { indices, body } => {
                format!("\\sum_{{{}}} {}", joined(indices, ","), operand(body))
            }
            Self::Omitted => "\\cdots".to_owned(),
        }
    }
}

fn joined(trees: &[Tree], separator: &str) -> String {
    let written: Vec<String> = trees.iter().map(Tree::latex).collect();
    written.join(separator)
}

fn brace(cases: &[Case], otherwise: &Tree) -> String {
    let mut latex = "\\begin{cases} ".to_owned();
    for Case { condition, value } in cases {
        latex += &format!(
            "{} & \\text{{if }} {} \\\\ ",
            value.latex(),
            condition.latex()
        );
    }
    latex + &otherwise.latex() + " & \\text{otherwise} \\end{cases}"
}

/// A comparison without its left side.
fn compared(relation: Comparison, right: &Tree) -> String {
    let sign = match relation {
        Comparison::Less => "<",
        Comparison::AtMost => "\\le",
        Comparison::Greater => ">",
        Comparison::AtLeast => "\\ge",
    };
    format!(" {sign} {}", right.latex())
}

fn is_rising(relation: Comparison) -> bool {
    matches!(relation, Comparison::Less | Comparison::AtMost)
}

/// The two sides, if the first two `conditions` compare the same sides by these `relations`. An
/// equality is made of two comparisons in this way, and so is an inequality.
fn sides_of_pair(conditions: &[Tree], relations: [Comparison; 2]) -> Option<[&Tree; 2]> {
    let [Tree::Comparison { left, right, .. }, _, ..] = conditions else {
        return None;
    };
    let pair = relations.map(|one| Tree::comparison((**left).clone(), one, (**right).clone()));
    (conditions[..2] == pair).then_some([left, right])
}

const EQUAL: [Comparison; 2] = [Comparison::AtLeast, Comparison::AtMost];
const UNEQUAL: [Comparison; 2] = [Comparison::Less, Comparison::Greater];

/// Comparisons that run the same way and share their middle make a chain: a < b < c.
fn conjunction(mut conditions: &[Tree]) -> String {
    let mut parts = Vec::new();
    while let [first, later @ ..] = conditions {
        if let Some([left, right]) = sides_of_pair(conditions, EQUAL) {
            parts.push(format!("{} = {}", left.latex(), right.latex()));
            conditions = &later[1..];
            continue;
        }
        let is_loose = matches!(first, Tree::Any { conditions: inner }
            if inner.len() > 2 || sides_of_pair(inner, UNEQUAL).is_none());
        let mut part = if is_loose {
            bracketed(first)
        } else {
            first.latex()
        };
        while let [before, after, ..] = conditions
            && let Some(link) = link_of_chain(before, after)
        {
            part += &link;
            conditions = &conditions[1..];
        }
        parts.push(part);
        conditions = &conditions[1..];
    }
    parts.join("\\text{ and }")
}

/// `after` without its left side, if it carries on from `before`.
fn link_of_chain(before: &Tree, after: &Tree) -> Option<String> {
    let Tree::Comparison {
        relation: first,
        right: middle,
        ..
    } = before
    else {
        return None;
    };
    let Tree::Comparison {
        left,
        relation,
        right,
    } = after
    else {
        return None;
    };
    let carries_on = left == middle && is_rising(*first) == is_rising(*relation);
    carries_on.then(|| compared(*relation, right))
}

fn disjunction(mut conditions: &[Tree]) -> String {
    let mut parts = Vec::new();
    while let [first, later @ ..] = conditions {
        if let Some([left, right]) = sides_of_pair(conditions, UNEQUAL) {
            parts.push(format!("{} \\ne {}", left.latex(), right.latex()));
            conditions = &later[1..];
        } else {
            parts.push(first.latex());
            conditions = later;
        }
    }
    parts.join("\\text{ or }")
}

fn divisor_of_remainder(divisor: &Tree) -> String {
    if matches!(divisor, Tree::Product { .. }) {
        bracketed(divisor)
    } else {
        operand(divisor)
    }
}

/// The knots or the values of a table.
fn list(items: &[Tree]) -> String {
    let inside = match items {
        [.., last] if items.len() > LONGEST_LIST => {
            let opening = joined(&items[..OPENING_ITEMS], COMMA);
            [opening, "\\ldots".to_owned(), last.latex()].join(COMMA)
        }
        _ => joined(items, COMMA),
    };
    format!("\\left[{inside}\\right]")
}

fn number(digits: &str) -> String {
    match digits.split_once('e') {
        Some(("1", exponent)) => format!("10^{{{exponent}}}"),
        Some((mantissa, exponent)) => format!("{mantissa} \\times 10^{{{exponent}}}"),
        None if digits.parse() == Ok(PI) => "\\pi".to_owned(),
        None => digits.to_owned(),
    }
}

fn sum(terms: &[Term]) -> String {
    let mut latex = String::new();
    for (position, term) in terms.iter().enumerate() {
        latex += term.sign(position);
        latex += &operand(&term.tree);
    }
    latex
}

/// Factors stand side by side. A number gets a dot before it, and a word a thin space.
fn product(factors: &[Tree]) -> String {
    let mut latex = String::new();
    for (position, factor) in factors.iter().enumerate() {
        // A sum over an index would take in the factors after it.
        let is_last = position + 1 == factors.len();
        let written = if !is_last && matches!(factor, Tree::Summation { .. }) {
            bracketed(factor)
        } else {
            operand(factor)
        };
        latex += if position == 0 {
            ""
        } else if factor.leads_with_number() && written != "\\pi" {
            " \\cdot "
        } else if written.starts_with(WORD) || is_word(&factors[position - 1]) {
            "\\, "
        } else {
            " "
        };
        latex += &written;
    }
    latex
}

fn power(base: &Tree, exponent: &Tree) -> String {
    let base = if is_bare_base(base) {
        base.latex()
    } else {
        bracketed(base)
    };
    format!("{base}^{{{}}}", exponent.latex())
}

fn call(function: Op, arguments: &[Tree]) -> String {
    let inside = joined(arguments, COMMA);
    let by_name = || {
        format!(
            "\\operatorname{{{}}}\\left({inside}\\right)",
            function.name()
        )
    };
    match function {
        Op::Sqrt => format!("\\sqrt{{{inside}}}"),
        Op::Floor => format!("\\left\\lfloor {inside}\\right\\rfloor"),
        Op::Abs => format!("\\left|{inside}\\right|"),
        Op::Exp if !is_tall(&arguments[0]) => format!("\\mathrm{{e}}^{{{inside}}}"),
        Op::Exp | Op::Ln | Op::Sin | Op::Cos | Op::Tanh | Op::Step | Op::Min | Op::Max => by_name(),
        // These have nodes of their own, and are never called.
        Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Pow | Op::Neg | Op::Guard | Op::Delay => {
            by_name()
        }
    }
}

/// Whether it can take an exponent without brackets. A power of ten, a star and a raised zero are
/// superscripts already.
fn is_bare_base(base: &Tree) -> bool {
    if let Tree::Number { digits } = base {
        return !digits.contains('e');
    }
    if let Tree::Name(name) = base {
        return matches!(name.mark, Mark::Plain | Mark::Initial);
    }
    if let Tree::Indexed { family, .. } = base {
        return is_bare_base(family);
    }
    matches!(
        base,
        Tree::Omitted | Tree::Delayed { .. } | Tree::Applied { .. }
    )
}

/// A term or a factor, in brackets if it would run into its neighbours.
fn operand(tree: &Tree) -> String {
    if matches!(
        tree,
        Tree::Sum { .. } | Tree::Cases { .. } | Tree::Remainder { .. }
    ) {
        bracketed(tree)
    } else {
        tree.latex()
    }
}

fn bracketed(tree: &Tree) -> String {
    in_brackets(&tree.latex(), std::slice::from_ref(tree))
}

/// `latex` in brackets that are as tall as the `contents` that it sets.
fn in_brackets(latex: &str, contents: &[Tree]) -> String {
    if contents.iter().any(is_tall) {
        format!("\\left({latex}\\right)")
    } else {
        format!("({latex})")
    }
}

fn is_word(tree: &Tree) -> bool {
    matches!(tree, Tree::Name(_) | Tree::Indexed { .. }) && tree.latex().starts_with(WORD)
}

/// Whether it has a fraction, a brace or a sign of summation on its main line, so that brackets
/// round it must grow.
fn is_tall(tree: &Tree) -> bool {
    match tree {
        Tree::Number { .. } | Tree::Name(_) | Tree::Omitted => false,
        Tree::Indexed { .. } | Tree::Group { .. } => false,
        Tree::Fraction { .. } | Tree::Cases { .. } | Tree::Summation { .. } => true,
        Tree::Sum { terms } => terms.iter().any(|term| is_tall(&term.tree)),
        Tree::Product { factors: parts }
        | Tree::Call {
            arguments: parts, ..
        }
        | Tree::Applied {
            arguments: parts, ..
        }
        | Tree::All { conditions: parts }
        | Tree::Any { conditions: parts } => parts.iter().any(is_tall),
        Tree::Power { base: part, .. }
        | Tree::Not { condition: part }
        | Tree::Table { argument: part, .. }
        | Tree::Delayed { lag: part, .. } => is_tall(part),
        Tree::Comparison { left, right, .. }
        | Tree::Remainder {
            dividend: left,
            divisor: right,
        } => is_tall(left) || is_tall(right),
    }
}
