//! Formulas, by recursive descent.
//!
//! ```text
//! sum     = product {("+" | "-") product}
//! product = signed {("*" | "/") signed | power}          a factor may follow with no operator
//! signed  = {"+" | "-"} power
//! power   = primary ["^" signed]
//! primary = number ["× 10^" integer] ["%"] | date | name ["(t)" | "(0)"] | function "(" sum {"," sum} ")"
//!         | "(" sum ")" | "√" primary
//! ```

use super::date::Calendar;
use super::line::Source;
use super::misprints;
use super::names::canonical;
use super::scope::{Meaning, Position, Scope};
use super::token::{Kind, Token, as_typed};
use crate::base::diagnostic::{Code, Diagnostic, Result, Span, warn};
use crate::base::expr::{Expr, Graph, Op, Var};
use crate::base::limits;

/// Everything that the formulas of one text share.
#[derive(Default)]
pub struct Reader {
    pub graph: Graph,
    pub scope: Scope,
    pub warnings: Vec<Diagnostic>,
    /// The time at which the run starts.
    pub start: f64,
    pub calendar: Option<Calendar>,
    /// Whether 2021-06-21 is a date. In an initial value it is a difference.
    pub takes_dates: bool,
    /// Definitions read at a shifted time, as in `β(t - 5)`. That is a product only if the symbol is a parameter.
    pub shifted: Vec<(usize, Span)>,
    /// Symbols with one other in brackets after them, as in `β(I)`. That is a product only if β does not depend on I.
    pub applied: Vec<(usize, usize, Span)>,
}

impl Reader {
    pub fn formula(&mut self, source: Source) -> Result<Expr> {
        if let [.., before, open, number, close] = source.tokens {
            let is_value = before.closes() || matches!(before.kind, Kind::Name | Kind::Number(_));
            let is_count = matches!(number.kind, Kind::Number(n) if n > 0.0)
                && Op::function(&before.text).is_none();
            if is_value && is_count && open.is('(') && open.spaced && close.is(')') {
                return Err(Code::EquationNumber
                    .at(open.span)
                    .text("text", &format!("({})", number.text)));
            }
        }
        let (tokens, meanings) = self.resolve(source.tokens)?;
        let end = source.tokens.last().map_or(source.span, Token::end);
        let mut parser = Parser {
            reader: self,
            tokens: &tokens,
            meanings: &meanings,
            at: 0,
            depth: 0,
            end,
        };
        let expr = parser.sum()?;
        parser
            .peek(0)
            .map_or(Ok(expr), |stray| Err(stray.fault(Code::Unexpected)))
    }

    /// Cuts runs of letters into names, and gives each name its meaning.
    fn resolve(&self, source: &[Token]) -> Result<(Vec<Token>, Vec<Option<Meaning>>)> {
        let (mut tokens, mut meanings): (Vec<Token>, Vec<Option<Meaning>>) =
            (Vec::new(), Vec::new());
        let mut angles: Vec<bool> = Vec::new();
        for (at, token) in source.iter().enumerate() {
            let in_angle = angles.last() == Some(&true);
            let next = source.get(at + 1);
            if token.opens() {
                angles.push(
                    in_angle
                        || matches!(
                            meanings.last(),
                            Some(Some(Meaning::Function(Op::Sin | Op::Cos)))
                        ),
                );
            } else if token.closes() {
                angles.pop();
            }
            let pieces = match token.kind {
                Kind::Name => match self.letter_x_as_times(tokens.last(), token, &source[at + 1..])
                {
                    Some(pieces) => pieces.into_iter().map(|piece| (piece, None)).collect(),
                    None => {
                        let before_power = next.is_some_and(|next| next.is('^'));
                        let position = Position {
                            in_angle,
                            before_power,
                            before_bracket: next.is_some_and(Token::opens),
                        };
                        let explain = |error| {
                            at.checked_sub(2)
                                .and_then(|name| index(&source[name..]))
                                .unwrap_or(error)
                        };
                        let pieces = self.scope.resolve(token, position).map_err(explain)?;
                        pieces
                            .into_iter()
                            .map(|(piece, meaning)| (piece, Some(meaning)))
                            .collect()
                    }
                },
                Kind::Number(_) => {
                    self.check_exponent(token, next)?;
                    vec![(token.clone(), None)]
                }
                _ => vec![(token.clone(), None)],
            };
            for (piece, meaning) in pieces {
                tokens.push(piece);
                meanings.push(meaning);
            }
        }
        Ok((tokens, meanings))
    }

    /// The letter in `1,41 x 10^-7` or `1,41x10^-7`, unless the model has an `x`.
    fn letter_x_as_times(
        &self,
        before: Option<&Token>,
        name: &Token,
        after: &[Token],
    ) -> Option<Vec<Token>> {
        let (letter, ten) = name
            .text
            .split_at_checked(1)
            .filter(|(letter, _)| letter.eq_ignore_ascii_case("x"))?;
        let is_free = self.scope.find(letter).is_none() && self.scope.find(&name.text).is_none();
        let times = name.piece(Kind::Sign('×'), 0, letter);
        match (before?.kind, ten, after) {
            (Kind::Number(_), "", [ten, ..]) if is_free && ten.text.starts_with("10") => {
                Some(vec![times])
            }
            (Kind::Number(_), _, _) if is_free && ten.starts_with("10") => Some(vec![
                times,
                name.piece(Kind::Number(ten.parse::<u32>().ok()?.into()), 1, ten),
            ]),
            _ => None,
        }
    }

    /// Refuses `2E1` beside a compartment `E1`, and `2E-3I` beside a compartment `E`.
    fn check_exponent(&self, number: &Token, next: Option<&Token>) -> Result<()> {
        let Some(at) = number.text.find(['e', 'E']) else {
            return Ok(());
        };
        let tail = &number.text[at..];
        let name = if tail.contains(['+', '-']) {
            // A small rate such as 2e-5S is the likelier reading when the mantissa is a lower-case e.
            next.filter(|next| next.kind == Kind::Name && !next.spaced && tail.starts_with('E'))
                .map(|_| &tail[..1])
        } else {
            Some(tail)
        };
        match name.filter(|name| self.scope.find(name).is_some()) {
            Some(name) => Err(number.fault(Code::AmbiguousExponent).text("name", name)),
            None => Ok(()),
        }
    }
}

/// The doubt about `S[i]`, `S[i - 1]`, `C[i, j]` or `p(1)`, if the tokens begin with one of them.
fn index(tokens: &[Token]) -> Option<Diagnostic> {
    let [name, open, inside @ ..] = tokens else {
        return None;
    };
    let is_number = |token: &Token| matches!(token.kind, Kind::Number(_));
    let (first, length) = match inside {
        [first, close, ..] if close.closes() => (first, 4),
        [first, sign, second, close, ..]
            if close.closes()
                && (sign.is(',') || ((sign.is('+') || sign.is('-')) && is_number(second))) =>
        {
            (first, 6)
        }
        _ => return None,
    };
    let is_counter = ["i", "j"].contains(&first.text.as_str());
    let is_index = is_counter
        || if is_number(first) {
            length == 4
        } else {
            open.is('[') && first.kind == Kind::Name
        };
    (name.kind == Kind::Name
        && open.opens()
        && !open.spaced
        && is_index
        && Op::function(&name.text).is_none())
    .then(|| {
        Code::LooksLikeIndex
            .at(open.span)
            .text("text", &as_typed(&tokens[..length]))
    })
}

struct Parser<'a> {
    reader: &'a mut Reader,
    tokens: &'a [Token],
    meanings: &'a [Option<Meaning>],
    at: usize,
    depth: usize,
    end: Span,
}

impl<'a> Parser<'a> {
    fn peek(&self, ahead: usize) -> Option<&'a Token> {
        self.tokens.get(self.at + ahead)
    }

    fn eat(&mut self, sign: char) -> bool {
        let found = self.peek(0).is_some_and(|token| token.is(sign));
        self.at += usize::from(found);
        found
    }

    fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Result<Expr>) -> Result<Expr> {
        if self.depth >= limits::NESTING {
            return Err(Code::NestedTooDeep
                .beyond(limits::NESTING)
                .at(self.peek(0).map_or(self.end, |token| token.span)));
        }
        self.depth += 1;
        let expr = parse(self);
        self.depth -= 1;
        expr
    }

    fn sum(&mut self) -> Result<Expr> {
        let mut sum = self.product()?;
        loop {
            let op = match () {
                _ if self.eat('+') => Op::Add,
                _ if self.eat('-') => Op::Sub,
                _ => return Ok(sum),
            };
            let term = self.product()?;
            sum = self.reader.graph.binary(op, sum, term);
        }
    }

    fn product(&mut self) -> Result<Expr> {
        let mut product = self.signed(false)?;
        let mut op = Op::Mul;
        while let Some(token) = self.peek(0) {
            let after_division = op == Op::Div;
            op = if token.is('/') { Op::Div } else { Op::Mul };
            let factor = match token.kind {
                Kind::Sign('*' | '×' | '/') => {
                    self.at += 1;
                    self.signed(false)?
                }
                Kind::Name | Kind::Number(_) | Kind::Sign('(' | '[' | '{' | '√') => {
                    self.check_juxtaposed(token, after_division)?;
                    self.power(false)?
                }
                _ => break,
            };
            product = self.reader.graph.binary(op, product, factor);
        }
        Ok(product)
    }

    fn check_juxtaposed(&mut self, token: &Token, after_division: bool) -> Result<()> {
        let before = &self.tokens[..self.at];
        if matches!(token.kind, Kind::Number(_))
            && before
                .last()
                .is_some_and(|last| matches!(last.kind, Kind::Number(_)))
        {
            return Err(token.fault(Code::MissingOperator));
        }
        let after_exponent = match before {
            [.., power, name] if power.is('^') => name.kind == Kind::Name && !token.spaced,
            [.., base, power, minus, _] if power.is('^') && minus.is('-') => base.text != "10",
            _ => false,
        };
        let code = match () {
            _ if after_division => Code::DivisionThenProduct,
            _ if after_exponent => Code::PowerThenProduct,
            _ => return Ok(()),
        };
        let shown = if token.opens() { "(…)" } else { &token.text };
        warn(
            &mut self.reader.warnings,
            code.at(token.span).text("text", shown),
        );
        Ok(())
    }

    fn signed(&mut self, in_exponent: bool) -> Result<Expr> {
        if self.eat('-') {
            let value = self.nested(|parser| parser.signed(in_exponent))?;
            Ok(self.reader.graph.unary(Op::Neg, value))
        } else if self.eat('+') {
            self.nested(|parser| parser.signed(in_exponent))
        } else {
            self.power(in_exponent)
        }
    }

    fn power(&mut self, in_exponent: bool) -> Result<Expr> {
        let base = self.primary(in_exponent)?;
        if !self.eat('^') {
            return Ok(base);
        }
        let exponent = self.nested(|parser| parser.signed(true))?;
        let graph = &mut self.reader.graph;
        let is_e = graph.literal(base) == Some(std::f64::consts::E);
        Ok(if is_e {
            graph.unary(Op::Exp, exponent)
        } else {
            graph.binary(Op::Pow, base, exponent)
        })
    }

    fn primary(&mut self, in_exponent: bool) -> Result<Expr> {
        let Some(token) = self.peek(0) else {
            return Err(Code::MissingValue.at(self.end));
        };
        self.at += 1;
        match (token.kind, self.meanings[self.at - 1]) {
            (Kind::Number(value), _) => self.number(token, value, in_exponent),
            (_, Some(Meaning::Time)) => Ok(self.reader.graph.var(Var::Time)),
            (_, Some(Meaning::Constant(value))) => Ok(self.reader.graph.number(value)),
            (_, Some(Meaning::Function(op))) => self.call(token, op),
            (_, Some(Meaning::Symbol(symbol))) => self.symbol(token, symbol),
            (Kind::Sign('√'), _) => {
                let value = self.nested(|parser| parser.primary(true))?;
                Ok(self.reader.graph.unary(Op::Sqrt, value))
            }
            _ if token.opens() => {
                let inside = self.nested(Self::sum)?;
                self.close().map(|()| inside)
            }
            _ if token.closes() || token.separates() => Err(Code::MissingValue.at(token.span)),
            _ => Err(token.fault(Code::Unexpected)),
        }
    }

    fn close(&mut self) -> Result<()> {
        let token = self
            .peek(0)
            .ok_or_else(|| Code::MissingValue.at(self.end))?;
        self.at += 1;
        if token.closes() {
            Ok(())
        } else {
            Err(token.fault(Code::Unexpected))
        }
    }

    fn number(&mut self, token: &Token, value: f64, in_exponent: bool) -> Result<Expr> {
        if let Some(time) = self.date() {
            return Ok(self.reader.graph.number(time));
        }
        let from_here = &self.tokens[self.at - 1..];
        if let Some(error) = misprints::error(from_here) {
            return Err(error);
        }
        if let Some(warning) = misprints::warning(from_here, self.at == 1) {
            warn(&mut self.reader.warnings, warning);
        }
        let mut shift = if in_exponent {
            0
        } else {
            self.power_of_ten().unwrap_or(0)
        };
        if self.eat('%') {
            shift -= 2;
            let is_factor =
                |next: &&Token| next.opens() || matches!(next.kind, Kind::Name | Kind::Number(_));
            let is_spaced = self.tokens[self.at - 1].spaced;
            if let Some(next) = self
                .peek(0)
                .filter(is_factor)
                .filter(|next| is_spaced || matches!(next.kind, Kind::Number(_)))
            {
                warn(
                    &mut self.reader.warnings,
                    Code::PercentThenProduct
                        .at(next.span)
                        .text("text", &token.text),
                );
            }
        }
        // Shifting the decimal digits, where multiplying would round, makes 1,41 × 10^-7 the very number 1.41e-7.
        let shifted = if shift == 0 {
            value
        } else {
            format!("{value}e{shift}").parse().unwrap_or(f64::NAN)
        };
        if !shifted.is_finite() || (shifted == 0.0 && value != 0.0) {
            return Err(token.fault(Code::NumberTooLarge));
        }
        Ok(self.reader.graph.number(shifted))
    }

    /// The time of the date that starts at the last token, if it spells one near the model's own calendar.
    fn date(&mut self) -> Option<f64> {
        let calendar = self.reader.calendar.filter(|_| self.reader.takes_dates)?;
        let day = misprints::iso_date(&self.tokens[self.at - 1..])
            .filter(|&day| calendar.is_near(day))?;
        self.at += 4;
        Some(calendar.time(day))
    }

    /// Takes `× 10^-7` or `× 10^(-7)`, if that comes next.
    fn power_of_ten(&mut self) -> Option<i64> {
        let [times, ten, power, rest @ ..] = &self.tokens[self.at..] else {
            return None;
        };
        if !(times.is('×') && ten.text == "10" && power.is('^')) {
            return None;
        }
        let bracket = usize::from(rest.first()?.opens());
        let sign = rest
            .get(bracket)
            .filter(|sign| sign.is('-') || sign.is('+'));
        let digits = bracket + usize::from(sign.is_some());
        let exponent: i32 = rest
            .get(digits)
            .filter(|token| matches!(token.kind, Kind::Number(_)))?
            .text
            .parse()
            .ok()?;
        let length = digits + 1 + bracket;
        if (bracket == 1 && !rest.get(length - 1)?.closes())
            || rest.get(length).is_some_and(|next| next.is('^'))
        {
            return None;
        }
        self.at += 3 + length;
        Some(
            i64::from(exponent)
                * if sign.is_some_and(|sign| sign.is('-')) {
                    -1
                } else {
                    1
                },
        )
    }

    fn call(&mut self, name: &Token, op: Op) -> Result<Expr> {
        self.at += 1;
        let mut arguments = vec![self.nested(Self::sum)?];
        while self.eat(',') || self.eat(';') {
            arguments.push(self.nested(Self::sum)?);
        }
        self.close()?;
        let graph = &mut self.reader.graph;
        match (op, &arguments[..]) {
            (Op::Min | Op::Max, [_]) => Err(Code::TwoArguments.about(&name.text).at(name.span)),
            (Op::Min | Op::Max, [first, rest @ ..]) => {
                Ok(rest.iter().fold(*first, |a, &b| graph.binary(op, a, b)))
            }
            (_, &[argument]) => Ok(graph.unary(op, argument)),
            _ => Err(Code::OneArgument.about(&name.text).at(name.span)),
        }
    }

    fn symbol(&mut self, name: &Token, symbol: usize) -> Result<Expr> {
        let mut var = Var::State(symbol);
        if let [open, first, second, ..] = &self.tokens[self.at..] {
            let is_time = first.kind == Kind::Name && canonical(&first.text) == "t";
            let is_compartment = symbol < self.reader.scope.compartments;
            let doubt = index(&self.tokens[self.at - 1..]);
            let is_of_compartment = |meaning| matches!(meaning, Some(Meaning::Symbol(i)) if i < self.reader.scope.compartments);
            let is_by_value = !is_time && !is_of_compartment(self.meanings[self.at + 1]);
            let before = self.at;
            // With a space, "β (t)" is still β, and "I (t - 5)" is still a delay.
            match first.kind {
                _ if !open.opens() => {}
                _ if is_time && second.closes() => self.at += 3,
                Kind::Number(time)
                    if second.closes() && (time == 0.0 || time == self.reader.start) =>
                {
                    self.at += 3;
                    var = Var::Constant(symbol);
                }
                _ if open.spaced && !(is_time && second.is('-')) => {}
                Kind::Name
                    if second.closes()
                        && let Some(Meaning::Symbol(inner)) = self.meanings[self.at + 1] =>
                {
                    self.reader.applied.push((symbol, inner, name.span));
                }
                Kind::Number(_) | Kind::Name
                    if (is_time || first.kind != Kind::Name && second.closes()) =>
                {
                    if is_compartment {
                        return Err(Code::OtherTime.about(&name.text).at(name.span));
                    }
                    self.reader.shifted.push((symbol, name.span));
                }
                _ => {}
            }
            if let Some(doubt) = doubt.filter(|_| is_by_value && self.at == before) {
                warn(&mut self.reader.warnings, doubt);
            }
        }
        Ok(self.reader.graph.var(var))
    }
}
