//! A tree on one line: in the model language, or in another program's.

use super::linear::{self, CallSpelling, Layout, Piece, Precedence};
use super::{Case, Mark, Name, Term, Tree};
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
            Mark::Plain | Mark::Star | Mark::Zero => name.spelling.clone(),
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
        self.spelled_with(spelling, &|_| None)
    }

    /// The same, but `special` is asked first for the layout of each part.
    pub fn spelled_with<'t>(
        &'t self,
        spelling: &Spelling,
        special: &dyn Fn(&'t Self) -> Option<Layout<&'t Self>>,
    ) -> String {
        let layout = |tree| special(tree).unwrap_or_else(|| lay_out(tree, spelling));
        linear::write(self, &layout, usize::MAX)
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
        Tree::Cases { cases, otherwise } => nested_ifs("if(", cases, otherwise),
        Tree::Comparison {
            left,
            relation,
            right,
        } => Layout::comparison(left, *relation, right),
        Tree::All { conditions } => connected(Precedence::And, conditions, " and "),
        Tree::Any { conditions } => connected(Precedence::Or, conditions, " or "),
        Tree::Not { condition } => Layout::negation(condition),
        Tree::Remainder { dividend, divisor } => {
            Layout::call(CallSpelling::named("mod"), vec![dividend, divisor])
        }
        Tree::Table {
            argument,
            knots,
            values,
        } => Layout::table(argument, knots.iter().collect(), values.iter().collect()),
        Tree::Delayed { value, lag } => {
            let time = Tree::time_before(lag).spelled(spelling);
            Layout::atom(format!("{}({time})", value.spelled(spelling)))
        }
        Tree::Indexed { family, indices } => followed(family, "[", indices, "]"),
        Tree::Group { name } => Layout::atom(name.clone()),
        Tree::Applied {
            function,
            arguments,
        } => followed(function, "(", arguments, ")"),
        Tree::Summation { indices, body } => {
            let arguments = indices.iter().chain([&**body]).collect();
            Layout::call(CallSpelling::named("sum"), arguments)
        }
        Tree::Omitted => Layout::atom("…".to_owned()),
    }
}

/// The cases as nested calls of a function of a condition and two values. `opening` is its name
/// with the bracket.
pub fn nested_ifs<'t>(
    opening: &'static str,
    cases: &'t [Case],
    otherwise: &'t Tree,
) -> Layout<&'t Tree> {
    let mut pieces = Vec::new();
    for case in cases {
        pieces.push(Piece::text(opening));
        for argument in [&case.condition, &case.value] {
            pieces.push(Piece::Operand(argument, Precedence::Or));
            pieces.push(Piece::text(", "));
        }
    }
    pieces.push(Piece::Operand(otherwise, Precedence::Or));
    pieces.push(Piece::Text(")".repeat(cases.len()).into()));
    Layout {
        precedence: Precedence::Atom,
        pieces,
    }
}

fn connected<'t>(
    precedence: Precedence,
    conditions: &'t [Tree],
    word: &'static str,
) -> Layout<&'t Tree> {
    Layout::joined(precedence, conditions.iter().collect(), word, precedence)
}

/// A name, and a list in brackets after it.
fn followed<'t>(
    name: &'t Tree,
    open: &'static str,
    items: &'t [Tree],
    close: &'static str,
) -> Layout<&'t Tree> {
    let brackets = CallSpelling {
        name: "",
        open,
        close,
    };
    let mut layout = Layout::call(brackets, items.iter().collect());
    let head = Piece::Operand(name, Precedence::Atom);
    layout.pieces.insert(0, head);
    layout
}

/// Whether it is written as (t - …), which after a name would be read as a delay.
fn looks_like_time(factor: &Tree) -> bool {
    if let Tree::Power { base, .. } = factor {
        return looks_like_time(base);
    }
    let Tree::Sum { terms } = factor else {
        return false;
    };
    matches!(&terms[0].tree, Tree::Name(name) if name.spelling == "t")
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
            let is_unclear = factor.leads_with_number() || looks_like_time(factor);
            let misleads = times == " " && (is_unclear || follows_fraction);
            pieces.push(Piece::text(if misleads { " * " } else { times }));
        }
        pieces.push(Piece::Operand(factor, Precedence::Quotient));
    }
    Layout {
        precedence: Precedence::Product,
        pieces,
    }
}
