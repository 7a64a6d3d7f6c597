//! LaTeX in plain ASCII, which both pdflatex (with amsmath) and KaTeX can set.

use super::{Mark, Name, Tree, signed_terms};
use crate::base::expr::Op;
use crate::base::spelling::{ascii_name, canonical};

/// One part of a name. A letter that pdflatex has no symbol for is given by its code point.
fn letters(part: &str) -> String {
    let letter = |c: char| match ascii_name(c.encode_utf8(&mut [0; 4])) {
        _ if c == '_' => "\\_".to_owned(),
        _ if c.is_ascii() => c.to_string(),
        _ if c == 'ε' => "\\varepsilon ".to_owned(),
        word if word.is_ascii() && word.len() > 1 => format!("\\{word} "),
        _ => format!("\\mathtt{{u{:X}}}", c as u32),
    };
    let written: String = part.chars().map(letter).collect();
    let is_word = part.chars().filter(char::is_ascii_alphabetic).count() > 1;
    if is_word {
        format!("\\mathit{{{}}}", written.trim_end())
    } else {
        written.trim_end().to_owned()
    }
}

impl Name {
    pub fn latex(&self) -> String {
        let name = canonical(&self.spelling);
        // βw is β with the subscript w, as β1 is.
        let is_greek = name.starts_with(|c: char| !c.is_ascii());
        let cut = name
            .find(|c: char| c == '_' || c.is_ascii_digit() || (is_greek && c.is_ascii()))
            .unwrap_or(name.len());
        let (base, lowered) = name.split_at(cut);
        let lowered = lowered
            .strip_prefix('_')
            .filter(|rest| !rest.is_empty())
            .unwrap_or(lowered);
        let subscript = if lowered.is_empty() {
            String::new()
        } else {
            format!("_{{{}}}", letters(lowered))
        };
        let mark = match self.mark {
            Mark::Plain => "",
            Mark::Initial => "(0)",
            Mark::Star => "^{*}",
        };
        format!("{}{subscript}{mark}", letters(base))
    }
}

impl Tree {
    pub fn latex(&self) -> String {
        let operand = |tree: &Self| {
            if matches!(tree, Self::Sum(_)) {
                tree.bracketed()
            } else {
                tree.latex()
            }
        };
        match self {
            Self::Number(digits) => match digits.split_once('e') {
                Some(("1", exponent)) => format!("10^{{{exponent}}}"),
                Some((mantissa, exponent)) => format!("{mantissa} \\times 10^{{{exponent}}}"),
                None if digits.parse() == Ok(std::f64::consts::PI) => "\\pi".into(),
                None => digits.clone(),
            },
            Self::Name(name) => name.latex(),
            Self::Sum(terms) => signed_terms(terms, &operand),
            Self::Product(factors) => {
                let factor = |(at, factor): (usize, &Self)| match operand(factor) {
                    first if at == 0 => first,
                    later if factor.leads_with_number() && later != "\\pi" => {
                        format!(" \\cdot {later}")
                    }
                    later if later.starts_with("\\mathit") || factors[at - 1].is_word() => {
                        format!("\\, {later}")
                    }
                    later => format!(" {later}"),
                };
                factors.iter().enumerate().map(factor).collect()
            }
            Self::Fraction(pair) => format!("\\frac{{{}}}{{{}}}", pair[0].latex(), pair[1].latex()),
            Self::Power(pair) => {
                let is_bare = pair[0].is_single()
                    && !matches!(
                        &pair[0],
                        Self::Call(..)
                            | Self::Name(Name {
                                mark: Mark::Star,
                                ..
                            })
                    );
                format!(
                    "{}^{{{}}}",
                    if is_bare {
                        pair[0].latex()
                    } else {
                        pair[0].bracketed()
                    },
                    pair[1].latex()
                )
            }
            Self::Call(Op::Sqrt, arguments) => format!("\\sqrt{{{}}}", arguments[0].latex()),
            Self::Call(Op::Exp, arguments) if !arguments[0].is_tall() => {
                format!("\\mathrm{{e}}^{{{}}}", arguments[0].latex())
            }
            Self::Call(Op::Abs, arguments) => format!("\\left|{}\\right|", arguments[0].latex()),
            Self::Call(op, arguments) => {
                let inside: Vec<String> = arguments.iter().map(Self::latex).collect();
                format!(
                    "\\operatorname{{{}}}\\left({}\\right)",
                    op.name(),
                    inside.join(",\\ ")
                )
            }
        }
    }

    fn bracketed(&self) -> String {
        if self.is_tall() {
            format!("\\left({}\\right)", self.latex())
        } else {
            format!("({})", self.latex())
        }
    }

    fn is_word(&self) -> bool {
        matches!(self, Self::Name(name) if name.latex().starts_with("\\mathit"))
    }

    fn is_tall(&self) -> bool {
        match self {
            Self::Number(_) | Self::Name(_) => false,
            Self::Fraction(_) => true,
            Self::Sum(terms) => terms.iter().any(|(_, term)| term.is_tall()),
            Self::Product(trees) | Self::Call(_, trees) => trees.iter().any(Self::is_tall),
            Self::Power(pair) => pair[0].is_tall(),
        }
    }
}
