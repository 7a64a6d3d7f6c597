//! A tree on one line: in the model language, or in another program's.

use super::linear::{self, CallSpelling, Layout, Piece, Precedence};
use super::{Mark, Name, Term, Tree};
use crate::base::expr::Op;

/// What differs between the languages.
pub struct Spelling<'a> {
    pub name: &'a dyn Fn(&Name) -> String,
    /// How to call a function with a number of arguments.
    pub call: fn(Op, usize) -> CallSpelling,
    /// What stands between factors. A space is replaced by `*` where it would mislead.
    pub times: &'static str,
    pub power: &'static str,
}

impl Tree {
    /// The formula in the model language.
    pub fn text(&self) -> String {
        let name = |name: &Name| match name.mark {
            Mark::Initial => format!("{}(0)", name.spelling),
            Mark::Plain | Mark::Star => name.spelling.clone(),
        };
        self.spelled(&Spelling {
            name: &name,
            call: |function, _| CallSpelling::named(function.name()),
            times: " ",
            power: "^",
        })
    }

    /// The formula in the language that `spelling` describes.
    pub fn spelled(&self, spelling: &Spelling) -> String {
        linear::write(self, &|tree| lay_out(tree, spelling), usize::MAX)
    }
}

fn lay_out<'t>(tree: &'t Tree, spelling: &Spelling) -> Layout<&'t Tree> {
    match tree {
        // 1e-7 reads as a product, and gets a product's brackets.
        Tree::Number { digits } if digits.contains('e') => Layout {
            precedence: Precedence::Product,
            ..Layout::atom(digits.clone())
        },
        Tree::Number { digits } => Layout::atom(digits.clone()),
        Tree::Name(name) => Layout::atom((spelling.name)(name)),
        Tree::Sum { terms } => sum(terms),
        Tree::Product { factors } => product(factors, spelling.times),
        Tree::Fraction {
            numerator,
            denominator,
        } => Layout::quotient(numerator, denominator),
        Tree::Power { base, exponent } => Layout::power(base, spelling.power, exponent),
        Tree::Call {
            function,
            arguments,
        } => {
            let call = (spelling.call)(*function, arguments.len());
            Layout::call(call, arguments.iter().collect())
        }
        Tree::Omitted => Layout::atom("…".to_owned()),
    }
}

fn sum(terms: &[Term]) -> Layout<&Tree> {
    let mut pieces = Vec::new();
    for (position, term) in terms.iter().enumerate() {
        pieces.push(Piece::text(term.sign(position)));
        pieces.push(Piece::Operand(&term.tree, Precedence::Quotient));
    }
    Layout {
        precedence: Precedence::Sum,
        pieces,
    }
}

fn product<'t>(factors: &'t [Tree], times: &'static str) -> Layout<&'t Tree> {
    let mut pieces = Vec::new();
    for (position, factor) in factors.iter().enumerate() {
        if position > 0 {
            // "a 2" is hard to read, and "a/b c" could be taken for a/(b c).
            let follows_fraction = matches!(factors[position - 1], Tree::Fraction { .. });
            let misleads = times == " " && (factor.leads_with_number() || follows_fraction);
            pieces.push(Piece::text(if misleads { " * " } else { times }));
        }
        pieces.push(Piece::Operand(factor, Precedence::Quotient));
    }
    Layout {
        precedence: Precedence::Product,
        pieces,
    }
}
