//! Takes the tokens that a statement holds for a formula, and gives the formula's node with its
//! warnings or its error. It keeps what all the formulas of one text share.

use super::expression::{self, Context};
use super::literals::date_token;
use super::source::Source;
use super::units;
use crate::base::diagnostic::{Code, Diagnostic, Result, Span};
use crate::language::lexer::{Token, TokenKind};
use crate::language::scope::Scope;
use crate::language::syntax::{Expression, ExpressionKind, Formula, Role, Unit};
use time::Date;

pub struct FormulaParser {
    scope: Scope,
    start_time: f64,
    /// The date of the start, if the model has a calendar.
    first_day: Option<Date>,
    /// Once this is set, formulas are skipped and hold this error. Only the first error of a text
    /// is reported, and each further one could cost a search of all names for a suggestion.
    error: Option<Diagnostic>,
}

/// The right side of an assignment.
pub struct Value {
    pub formula: Formula,
    pub unit: Option<Unit>,
}

impl FormulaParser {
    pub fn new(scope: Scope, start_time: f64, first_day: Option<Date>) -> Self {
        Self {
            scope,
            start_time,
            first_day,
            error: None,
        }
    }

    /// For the first pass, in which every formula reads as missing.
    pub fn skipping() -> Self {
        let mut parser = Self::new(Scope::default(), 0.0, None);
        parser.error = Some(Code::MissingValue.report());
        parser
    }

    pub fn is_compartment(&self, token: &Token) -> bool {
        self.scope.find_compartment(&token.text).is_some()
    }

    pub fn formula(&mut self, source: Source) -> Formula {
        self.parse(source, self.first_day)
    }

    /// A formula that a unit may follow.
    pub fn value(&mut self, mut source: Source, role: Role) -> Value {
        let mut unit = None;
        if self.error.is_none() {
            match units::find(source.tokens, &self.scope) {
                Ok(None) => {}
                Ok(Some(found)) => {
                    source = source.narrowed(found.value);
                    unit = Some(found.unit);
                }
                Err(error) => self.error = Some(error),
            }
        }

        // An initial value is never a time, so there 2021-06-21 is a difference.
        let is_initial = matches!(role, Role::Initial(_));
        let formula = self.parse(source, self.first_day.filter(|_| !is_initial));
        Value { formula, unit }
    }

    /// The date or the formula after `at`.
    pub fn time_of_change(&mut self, source: Source) -> Formula {
        match source.tokens {
            [day] if day.kind == TokenKind::Date && self.error.is_none() => {
                self.finish(self.date(day), source.span, Vec::new())
            }
            _ => self.formula(source),
        }
    }

    fn date(&self, day: &Token) -> Result<Expression> {
        if self.first_day.is_none() {
            return Err(Code::DateNeedsStart.at(day.span));
        }
        Ok(Expression {
            kind: ExpressionKind::Date(date_token(day)?),
            span: day.span,
        })
    }

    fn parse(&mut self, source: Source, first_day: Option<Date>) -> Formula {
        let context = Context {
            scope: &self.scope,
            start_time: self.start_time,
            first_day,
        };

        let mut warnings = Vec::new();
        let expression = match &self.error {
            Some(error) => Err(error.clone()),
            None => expression::parse(source, context, &mut warnings),
        };
        self.finish(expression, source.span, warnings)
    }

    fn finish(
        &mut self,
        expression: Result<Expression>,
        span: Span,
        warnings: Vec<Diagnostic>,
    ) -> Formula {
        self.error = expression.as_ref().err().cloned();
        Formula {
            expression,
            span,
            warnings,
        }
    }
}
