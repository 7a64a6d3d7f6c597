//! A tree as LaTeX in plain ASCII, which both pdflatex (with amsmath) and KaTeX can set.
//!
//! The page has its own writer of the serialised trees, and a test keeps the two in step.

use super::{Mark, Name, Term, Tree};
use crate::base::expr::Op;
use crate::base::spelling::ascii_name;
use std::f64::consts::PI;

/// The command that sets several letters as one word.
const WORD: &str = "\\mathit";

/// One character of a name. One that pdflatex has no symbol for is given by its code point.
fn character(c: char) -> String {
    match c {
        '_' => "\\_".to_owned(),
        'ε' => "\\varepsilon ".to_owned(),
        _ if c.is_ascii() => c.to_string(),
        _ => {
            let word = ascii_name(&c.to_string());
            let is_greek = word.is_ascii() && word.len() > 1;
            if is_greek {
                format!("\\{word} ")
            } else {
                format!("\\mathtt{{u{:X}}}", c as u32)
            }
        }
    }
}

/// The base or the subscript of a name.
fn name_part(part: &str) -> String {
    let characters: String = part.chars().map(character).collect();
    let characters = characters.trim_end();
    let is_word = part.chars().filter(char::is_ascii_alphabetic).count() > 1;
    if is_word {
        format!("{WORD}{{{characters}}}")
    } else {
        characters.to_owned()
    }
}

impl Name {
    pub fn latex(&self) -> String {
        let parts = self.parts();
        let mut latex = name_part(&parts.base);
        if !parts.subscript.is_empty() {
            latex += &format!("_{{{}}}", name_part(&parts.subscript));
        }
        latex += match self.mark {
            Mark::Plain => "",
            Mark::Initial => "(0)",
            Mark::Star => "^{*}",
        };
        latex
    }
}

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
            Self::Omitted => "\\cdots".to_owned(),
        }
    }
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
        let written = operand(factor);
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
    let needs_brackets = match base {
        // A power of ten and a star are superscripts already.
        Tree::Number { digits } => digits.contains('e'),
        Tree::Name(name) => name.mark == Mark::Star,
        Tree::Omitted => false,
        Tree::Sum { .. }
        | Tree::Product { .. }
        | Tree::Fraction { .. }
        | Tree::Power { .. }
        | Tree::Call { .. } => true,
    };
    let base = if needs_brackets {
        bracketed(base)
    } else {
        base.latex()
    };
    format!("{base}^{{{}}}", exponent.latex())
}

fn call(function: Op, arguments: &[Tree]) -> String {
    let written: Vec<String> = arguments.iter().map(Tree::latex).collect();
    let inside = written.join(",\\ ");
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
        // The operators have nodes of their own, and are never called.
        Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Pow | Op::Neg | Op::Guard | Op::Delay => {
            by_name()
        }
    }
}

/// A term or a factor, in brackets if it is a sum.
fn operand(tree: &Tree) -> String {
    if matches!(tree, Tree::Sum { .. }) {
        bracketed(tree)
    } else {
        tree.latex()
    }
}

fn bracketed(tree: &Tree) -> String {
    if is_tall(tree) {
        format!("\\left({}\\right)", tree.latex())
    } else {
        format!("({})", tree.latex())
    }
}

fn is_word(tree: &Tree) -> bool {
    matches!(tree, Tree::Name(name) if name.latex().starts_with(WORD))
}

/// Whether it has a fraction on its main line, so that brackets round it must grow.
fn is_tall(tree: &Tree) -> bool {
    match tree {
        Tree::Number { .. } | Tree::Name(_) | Tree::Omitted => false,
        Tree::Fraction { .. } => true,
        Tree::Sum { terms } => terms.iter().any(|term| is_tall(&term.tree)),
        Tree::Product { factors } => factors.iter().any(is_tall),
        Tree::Power { base, .. } => is_tall(base),
        Tree::Call { arguments, .. } => arguments.iter().any(is_tall),
    }
}
