//! The rules of the grammar from `formula` down to `primary`, one function for each. It takes the
//! tokens of a formula and the declared names, and gives an expression.

use super::context::Context;
use super::lints;
use super::literals::{self, TOKENS_IN_DATE};
use super::names::{self, Meaning};
use super::source::{Source, name_of};
use crate::base::diagnostic::{Code, Diagnostic, Result, Span, warn};
use crate::base::expr::{Arity, Op};
use crate::base::limits;
use crate::base::spelling::canonical;
use crate::language::lexer::{Token, TokenKind, span_of};
use crate::language::scope::Scope;
use crate::language::syntax::{Brackets, Expression, ExpressionKind, Infix, Operand, Prefix};

pub fn parse(
    source: Source,
    context: Context,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Expression> {
    if let Some(error) = lints::equation_number(source.tokens) {
        return Err(error);
    }

    let resolved = names::resolve(source.tokens, context)?;
    let mut parser = ExpressionParser {
        context,
        tokens: &resolved.tokens,
        meanings: &resolved.meanings,
        at: 0,
        depth: 0,
        end: source.tokens.last().map_or(source.span, Token::end),
        warnings,
    };

    let expression = parser.formula()?;
    match parser.peek() {
        Some(stray) => Err(stray.error(Code::Unexpected)),
        None => Ok(expression),
    }
}

/// Parses a formula outside any model, for a caller that has an error of its own to give.
pub fn parse_without_symbols(source: Source) -> Option<Expression> {
    let context = Context {
        scope: &Scope::default(),
        start_time: 0.0,
        first_day: None,
        vocabulary: None,
    };
    parse(source, context, &mut Vec::new()).ok()
}

/// Where an operand stands. The `× 10^3` after a number is part of that number only in a factor:
/// `2^5 × 10^3` is not 2^5000.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    Factor,
    ExponentOrRoot,
}

pub struct ExpressionParser<'a> {
    pub context: Context<'a>,
    pub tokens: &'a [Token],
    pub meanings: &'a [Option<Meaning>],
    /// The position of the next token.
    pub at: usize,
    /// How many brackets, signs and powers are open.
    pub depth: usize,
    /// The place just after the formula.
    end: Span,
    warnings: &'a mut Vec<Diagnostic>,
}

impl<'a> ExpressionParser<'a> {
    pub fn peek(&self) -> Option<&'a Token> {
        self.tokens.get(self.at)
    }

    /// Takes the next token, which must be there.
    pub fn advance(&mut self) -> Result<&'a Token> {
        let token = self.peek().ok_or_else(|| Code::MissingValue.at(self.end))?;
        self.at += 1;
        Ok(token)
    }

    /// Takes the next token if it is `sign`.
    pub fn accept(&mut self, sign: char) -> bool {
        let is_next = self.peek().is_some_and(|token| token.is(sign));
        self.at += usize::from(is_next);
        is_next
    }

    pub fn expect_closing_bracket(&mut self) -> Result<()> {
        let token = self.advance()?;
        if !token.closes() {
            return Err(token.error(Code::Unexpected));
        }
        Ok(())
    }

    /// The expression that the tokens from `start` up to the present position make.
    pub fn node(&self, start: usize, kind: ExpressionKind) -> Expression {
        Expression {
            kind,
            span: span_of(&self.tokens[start..self.at]).unwrap_or(self.end),
        }
    }

    fn chain(&self, start: usize, first: Expression, rest: Vec<Operand>) -> Expression {
        if rest.is_empty() {
            return first;
        }
        let first = Box::new(first);
        self.node(start, ExpressionKind::Chain { first, rest })
    }

    /// Applies a rule one level deeper. Every cycle of the grammar passes through here, which
    /// bounds both the parser's stack and the depth of the tree.
    pub fn nested(&mut self, rule: &dyn Fn(&mut Self) -> Result<Expression>) -> Result<Expression> {
        if self.depth >= limits::NESTING {
            let span = self.peek().map_or(self.end, |token| token.span);
            return Err(Code::NestedTooDeep.beyond(limits::NESTING).at(span));
        }

        self.depth += 1;
        let expression = rule(self);
        self.depth -= 1;
        expression
    }

    pub fn formula(&mut self) -> Result<Expression> {
        match self.context.extended() {
            Some(_) => self.disjunction(),
            None => self.sum(),
        }
    }

    /// `product {("+" | "-") product}`
    pub fn sum(&mut self) -> Result<Expression> {
        let start = self.at;
        let first = self.product()?;

        let mut rest = Vec::new();
        loop {
            let operator = if self.accept('+') {
                Infix::Add
            } else if self.accept('-') {
                Infix::Subtract
            } else {
                return Ok(self.chain(start, first, rest));
            };
            rest.push(Operand {
                operator,
                expression: self.product()?,
            });
        }
    }

    /// `signed {("*" | "×" | "/") signed | power}`
    fn product(&mut self) -> Result<Expression> {
        let start = self.at;
        let first = self.signed(Place::Factor)?;

        let mut rest: Vec<Operand> = Vec::new();
        while let Some(token) = self.peek() {
            let operator = if self.accept('*') || self.accept('×') {
                Infix::Multiply
            } else if self.accept('/') {
                Infix::Divide
            } else if self.context.extended().is_some() && self.next_connective().is_some() {
                break;
            } else if begins_factor(token) || token.is('√') {
                self.check_juxtaposed(token, rest.last())?;
                Infix::Juxtapose
            } else {
                break;
            };
            rest.push(Operand {
                operator,
                expression: self.signed(Place::Factor)?,
            });
        }
        Ok(self.chain(start, first, rest))
    }

    /// Refuses `2 3`, and warns of `a/b c` and `a^bc`, which readers group in two ways.
    fn check_juxtaposed(&mut self, factor: &Token, previous: Option<&Operand>) -> Result<()> {
        let before = &self.tokens[..self.at];
        if factor.is_number() && before.last().is_some_and(Token::is_number) {
            return Err(factor.error(Code::MissingOperator));
        }

        let code = if previous.is_some_and(|previous| previous.operator == Infix::Divide) {
            Code::DivisionThenProduct
        } else if lints::may_belong_in_exponent(before, factor) {
            Code::PowerThenProduct
        } else {
            return Ok(());
        };
        let shown = if factor.opens() {
            "(…)"
        } else {
            &factor.text
        };
        warn(self.warnings, code.at(factor.span).text("text", shown));
        Ok(())
    }

    /// `{"+" | "-"} power`
    fn signed(&mut self, place: Place) -> Result<Expression> {
        let start = self.at;
        let operator = if self.accept('-') {
            Prefix::Minus
        } else if self.accept('+') {
            Prefix::Plus
        } else {
            return self.power(place);
        };

        let operand = Box::new(self.nested(&|parser| parser.signed(place))?);
        Ok(self.node(start, ExpressionKind::Prefix { operator, operand }))
    }

    /// `primary ["^" signed]`
    fn power(&mut self, place: Place) -> Result<Expression> {
        let start = self.at;
        let mut base = self.primary(place)?;
        if !self.accept('^') {
            return Ok(base);
        }

        let mut exponent = self.nested(&|parser| parser.signed(Place::ExponentOrRoot))?;
        if self.context.extended().is_some() {
            base = self.with_time_after_power(start, base, &mut exponent)?;
        }
        let power = ExpressionKind::Power {
            base: Box::new(base),
            exponent: Box::new(exponent),
        };
        Ok(self.node(start, power))
    }

    fn primary(&mut self, place: Place) -> Result<Expression> {
        let start = self.at;
        let token = self.advance()?;
        let is_extended = self.context.extended().is_some();

        let kind = match (token.kind, self.meanings[start]) {
            (TokenKind::Number(value), _) => self.date_or_number(start, value, place)?,
            (_, Some(Meaning::Time)) => ExpressionKind::Time,
            (_, Some(Meaning::Constant(constant))) => ExpressionKind::Constant(constant),
            (_, Some(Meaning::Function(function))) => self.call(token, function)?,
            (_, Some(Meaning::Compartment | Meaning::Value | Meaning::Argument)) => {
                self.symbol(start)?
            }
            (_, Some(Meaning::Word(word))) if is_extended => self.word(token, word)?,
            (_, Some(Meaning::Index)) if is_extended => ExpressionKind::Index(name_of(token)),
            (_, Some(Meaning::OwnFunction)) if is_extended => ExpressionKind::Apply {
                function: name_of(token),
                arguments: self.arguments()?,
            },
            _ if token.is('√') => {
                let operand = self.nested(&|parser| parser.primary(Place::ExponentOrRoot))?;
                ExpressionKind::Prefix {
                    operator: Prefix::SquareRoot,
                    operand: Box::new(operand),
                }
            }
            _ if token.opens() => {
                let inside = self.nested(&Self::formula)?;
                if is_extended && token.is('[') && self.peek().is_some_and(Token::separates) {
                    self.list(inside)?
                } else {
                    self.expect_closing_bracket()?;
                    ExpressionKind::Bracketed(Box::new(inside))
                }
            }
            _ if token.closes() || token.separates() => {
                return Err(Code::MissingValue.at(token.span));
            }
            _ => return Err(token.error(Code::Unexpected)),
        };
        Ok(self.node(start, kind))
    }

    /// `date | number ["× 10^" integer] ["%"]`, whose first token is at `start` and has been taken.
    fn date_or_number(&mut self, start: usize, value: f64, place: Place) -> Result<ExpressionKind> {
        let tokens = &self.tokens[start..];
        if let Some(first_day) = self.context.first_day
            && let Some(date) = literals::date_near(tokens, first_day)
        {
            self.at = start + TOKENS_IN_DATE;
            return Ok(ExpressionKind::Date(date));
        }

        if let Some(error) = lints::damaged_number(tokens) {
            return Err(error);
        }
        if let Some(warning) = lints::unlikely_arithmetic(self.tokens, start) {
            warn(self.warnings, warning);
        }

        let number = &tokens[0];
        let mut exponent = 0;
        if place == Place::Factor
            && let Some(power) = literals::power_of_ten(&tokens[1..])
        {
            exponent = power.exponent;
            self.at += power.length;
        }
        if self.accept('%') {
            exponent -= 2;
            self.check_after_percent(number);
        }

        literals::scaled(value, exponent)
            .map(ExpressionKind::Number)
            .ok_or_else(|| number.error(Code::NumberTooLarge))
    }

    /// Warns of `10 % N` and `10% 50`, in which the `%` just taken may have begun a comment.
    fn check_after_percent(&mut self, number: &Token) {
        let percent = &self.tokens[self.at - 1];
        if let Some(next) = self.peek()
            && (next.is_number() || (percent.follows_space && begins_factor(next)))
        {
            let warning = Code::PercentThenProduct.at(next.span);
            warn(self.warnings, warning.text("text", &number.text));
        }
    }

    /// `"(" formula {separator formula} ")"`, after the name of a function.
    pub fn arguments(&mut self) -> Result<Vec<Expression>> {
        // A name means a function only before an opening bracket.
        self.advance()?;
        let mut arguments = Vec::new();
        loop {
            arguments.push(self.nested(&Self::formula)?);
            if !self.accept(',') && !self.accept(';') {
                break;
            }
        }
        self.expect_closing_bracket()?;
        Ok(arguments)
    }

    pub fn call(&mut self, name: &Token, function: Op) -> Result<ExpressionKind> {
        let arguments = self.arguments()?;
        let fault = match function.arity() {
            Arity::One => (arguments.len() > 1).then_some(Code::OneArgument),
            Arity::Two => (arguments.len() != 2).then_some(Code::TwoArguments),
            Arity::TwoOrMore => (arguments.len() < 2).then_some(Code::TwoArguments),
        };
        if let Some(code) = fault {
            return Err(name_of(name).error(code));
        }
        Ok(ExpressionKind::Call {
            function,
            arguments,
        })
    }

    /// What the name at `start` begins, once it has been taken.
    fn symbol(&mut self, start: usize) -> Result<ExpressionKind> {
        let token = &self.tokens[start];
        let is_value = matches!(self.meanings[start], Some(Meaning::Value));
        let Some(vocabulary) = self.context.extended() else {
            let name = name_of(token);
            let brackets = self.brackets_after_symbol();
            if !is_value && matches!(brackets, Brackets::FactorLikeTime) {
                return Err(name.error(Code::OtherTime));
            }
            return Ok(ExpressionKind::Symbol { name, brackets });
        };

        if is_value
            && vocabulary.callable.contains(&canonical(&token.text))
            && self.is_before_other_time(vocabulary)
        {
            return Ok(ExpressionKind::Apply {
                function: name_of(token),
                arguments: self.arguments()?,
            });
        }

        let is_argument = matches!(self.meanings[start], Some(Meaning::Argument));
        let name = if is_argument {
            name_of(token)
        } else {
            self.indexed_name(token)?
        };
        let brackets = self.brackets_after_symbol();
        let is_delayed = matches!(brackets, Brackets::FactorLikeTime)
            && (!is_value || vocabulary.varying.contains(&canonical(&name.spelling)));

        let kind = if !is_argument {
            let brackets = if is_delayed { Brackets::None } else { brackets };
            ExpressionKind::Symbol { name, brackets }
        } else if matches!(brackets, Brackets::Start) {
            return Err(name.error(Code::OtherTime));
        } else {
            ExpressionKind::Argument(name)
        };
        if is_delayed {
            return self.delayed(&name_of(token), self.node(start, kind));
        }
        Ok(kind)
    }

    /// Takes the `(t)` or `(0)` after a name. Other brackets are left to be a factor.
    fn brackets_after_symbol(&mut self) -> Brackets {
        let start = self.at - 1;
        let [_, open, first, second, ..] = &self.tokens[start..] else {
            return Brackets::None;
        };
        if !open.opens() {
            return Brackets::None;
        }

        let first_meaning = self.meanings[start + 2];
        let begins_with_time = matches!(first_meaning, Some(Meaning::Time));
        let begins_with_compartment = matches!(first_meaning, Some(Meaning::Compartment));
        let begins_with_value = matches!(first_meaning, Some(Meaning::Value));
        let holds_one_token = second.closes();

        let is_start = matches!(
            first.kind,
            TokenKind::Number(time) if time == 0.0 || time == self.context.start_time
        );
        if holds_one_token && (begins_with_time || is_start) {
            self.at += 3;
            return if is_start {
                Brackets::Start
            } else {
                Brackets::Now
            };
        }

        // After a space the brackets are plainly a factor, except that "I (t - 5)" is a delay.
        let is_delay = begins_with_time && second.is('-');
        let brackets = if open.follows_space && !is_delay {
            Brackets::None
        } else if holds_one_token && (begins_with_compartment || begins_with_value) {
            Brackets::FactorLikeArgument(Box::new(name_of(first)))
        } else if begins_with_time || (holds_one_token && first.is_number()) {
            Brackets::FactorLikeTime
        } else {
            Brackets::None
        };

        if !begins_with_time
            && !begins_with_compartment
            && let Some(warning) = lints::index(&self.tokens[start..])
        {
            warn(self.warnings, warning);
        }
        brackets
    }
}

fn begins_factor(token: &Token) -> bool {
    token.is_name() || token.is_number() || token.opens()
}
