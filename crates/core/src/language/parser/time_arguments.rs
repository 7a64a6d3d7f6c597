//! The times in brackets that only the extended dialect reads: that of `I²(t - τ)`, and that of
//! `β(2 t)` after `β(t) = …`. They are further methods of the parser of `expression`.

use super::context::Vocabulary;
use super::expression::ExpressionParser;
use super::names::Meaning;
use super::source::name_of;
use crate::base::diagnostic::Result;
use crate::base::spelling::canonical;
use crate::language::lexer::{Token, TokenKind, closing_bracket, find_outside};
use crate::language::syntax::{Brackets, Expression, ExpressionKind};

impl ExpressionParser<'_> {
    /// The `base` of a power that begins at `start`, with the `(t)`, `(0)` or `(t - τ)` that follows
    /// the `exponent`. Print has `I²(t - τ)` for `I(t - τ)²`.
    pub(super) fn with_time_after_power(
        &mut self,
        start: usize,
        mut base: Expression,
        exponent: &mut Expression,
    ) -> Result<Expression> {
        let [open, first, second, ..] = &self.tokens[self.at..] else {
            return Ok(base);
        };
        if !open.opens() || !self.is_bare_variable(start, &base) {
            return Ok(base);
        }

        let is_start = matches!(
            first.kind,
            TokenKind::Number(time) if time == 0.0 || time == self.context.start_time
        );
        let begins_with_time = matches!(self.meanings[self.at + 1], Some(Meaning::Time));
        if second.closes() && (is_start || begins_with_time) {
            if let ExpressionKind::Symbol { brackets, .. } = &mut base.kind {
                *brackets = if is_start {
                    Brackets::Start
                } else {
                    Brackets::Now
                };
                self.at += 3;
            }
            return Ok(base);
        }
        if !begins_with_time || (open.follows_space && !second.is('-')) || self.holds_condition() {
            return Ok(base);
        }

        forget_brackets(exponent);
        let span = base.span;
        let kind = self.delayed(&name_of(&self.tokens[start]), base)?;
        Ok(Expression { kind, span })
    }

    /// Whether the expression at `start` is a name that varies in time, with no time of its own.
    fn is_bare_variable(&self, start: usize, expression: &Expression) -> bool {
        let ExpressionKind::Symbol { name, brackets } = &expression.kind else {
            return matches!(expression.kind, ExpressionKind::Argument(_));
        };
        let is_varying = self
            .context
            .extended()
            .is_some_and(|vocabulary| vocabulary.varying.contains(&canonical(&name.spelling)));
        matches!(brackets, Brackets::None)
            && (is_varying || matches!(self.meanings[start], Some(Meaning::Compartment)))
    }

    /// Whether the bracket that comes next holds a comparison, and so is a factor.
    fn holds_condition(&self) -> bool {
        let inside = &self.tokens[self.at + 1..closing_bracket(self.tokens, self.at)];
        find_outside(inside, &|token| token.compares() || token.is('=')).is_some()
    }

    /// Whether a bracket follows at once, and holds a time other than `t`, the start and `t - τ`,
    /// which have rules of their own. `(1 - u)` and `(1 + ε cos(ω t))` are factors.
    pub(super) fn is_before_other_time(&self, vocabulary: &Vocabulary) -> bool {
        let is_attached = |open: &Token| open.opens() && !open.follows_space;
        if !self.peek().is_some_and(is_attached) || self.holds_condition() {
            return false;
        }

        let inside = self.at + 1..closing_bracket(self.tokens, self.at);
        let reads_state = |at: usize| {
            let key = canonical(&self.tokens[at].text);
            matches!(self.meanings[at], Some(Meaning::Compartment))
                || vocabulary.state_readers.contains(&key)
        };
        if inside.clone().any(reads_state) {
            return false;
        }

        // The t of u(t) is no time of the bracket's own.
        let is_own_time = |&at: &usize| {
            let is_of_value = matches!(self.meanings[at - 2], Some(Meaning::Value))
                && self.tokens[at - 1].opens();
            matches!(self.meanings[at], Some(Meaning::Time)) && (at == inside.start || !is_of_value)
        };
        let times = inside.clone().filter(is_own_time).count();
        match &self.tokens[inside.clone()] {
            [only] => match only.kind {
                TokenKind::Number(time) => time != 0.0 && time != self.context.start_time,
                TokenKind::Name => times == 0,
                TokenKind::Digits
                | TokenKind::Label
                | TokenKind::Date
                | TokenKind::Arrow
                | TokenKind::Sign(_) => false,
            },
            [one, sign, ..] if one.text == "1" && (sign.is('+') || sign.is('-')) => false,
            [_, minus, ..] if minus.is('-') && is_own_time(&inside.start) => times > 1,
            _ => times > 0,
        }
    }
}

/// In `I^n(t - τ)` the bracket says nothing about n.
fn forget_brackets(exponent: &mut Expression) {
    if let ExpressionKind::Prefix { operand, .. } = &mut exponent.kind {
        forget_brackets(operand);
    } else if let ExpressionKind::Symbol { brackets, .. } = &mut exponent.kind
        && matches!(brackets, Brackets::FactorLikeTime)
    {
        *brackets = Brackets::None;
    }
}
