//! Takes the tokens that a statement holds for a formula, and gives the formula's node with its
//! warnings or its error. It keeps what all the formulas of one text share.

use super::context::{Context, Vocabulary};
use super::literals::{TOKENS_IN_DATE, date_token, three_numbers};
use super::source::Source;
use super::{expression, tables, units};
use crate::base::build::IS_FULL;
use crate::base::diagnostic::{Code, Diagnostic, Result, Span};
use crate::base::spelling::canonical;
use crate::language::lexer::{Token, TokenKind, joined};
use crate::language::scope::Scope;
use crate::language::syntax::{Expression, ExpressionKind, Formula, Name, Role, Unit};
use time::Date;

pub struct FormulaParser {
    scope: Scope,
    start_time: f64,
    /// The date of the start, if the model has a calendar.
    first_day: Option<Date>,
    /// There is none in the plain dialect, nor in the first pass.
    pub vocabulary: Option<Box<Vocabulary>>,
    /// Whether the text has a line `groups`, so that square brackets on a left side hold indices.
    pub has_groups: bool,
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
            vocabulary: None,
            has_groups: false,
            error: None,
        }
    }

    /// For the first pass, in which every formula reads as missing.
    pub fn skipping() -> Self {
        let mut parser = Self::new(Scope::default(), 0.0, None);
        parser.error = Some(Code::MissingValue.report());
        parser
    }

    /// It is plainly false in the small module.
    #[inline(always)]
    pub fn reads_indices(&self) -> bool {
        IS_FULL && self.has_groups
    }

    pub fn is_compartment(&self, spelling: &str) -> bool {
        self.scope.find_compartment(spelling).is_some()
    }

    pub fn formula(&mut self, source: Source) -> Formula {
        self.parse(source, self.first_day, None)
    }

    /// The right side of an assignment to `name`.
    pub fn value(&mut self, mut source: Source, name: &Name, role: Role) -> Value {
        let unit = self.take_unit(&mut source);

        // An initial value is never a time, so there 2021-06-21 is a difference.
        let is_initial = matches!(role, Role::Initial(_));
        let mut formula = self.parse(source, self.first_day.filter(|_| !is_initial), Some(name));
        if IS_FULL && self.vocabulary.is_some() && (role != Role::Value || is_numeric(&formula)) {
            formula = self.without_bare_condition(formula);
        }
        Value { formula, unit }
    }

    /// The rate of a flow.
    pub fn rate(&mut self, source: Source) -> Formula {
        let formula = self.formula(source);
        if IS_FULL {
            self.without_bare_condition(formula)
        } else {
            formula
        }
    }

    /// A stray `>` in a rate, or the `> 0` of `β = 0.3 > 0`, must not turn the whole into 1 or 0.
    fn without_bare_condition(&mut self, formula: Formula) -> Formula {
        let is_bare = |whole: &Expression| {
            whole.is_condition() && !matches!(whole.kind, ExpressionKind::Bracketed(_))
        };
        if !formula.expression.as_ref().is_ok_and(is_bare) {
            return formula;
        }
        let error = Code::ConditionAsValue.at(formula.span);
        self.finish(Err(error), formula.span, formula.warnings)
    }

    /// The period after `every`.
    pub fn duration(&mut self, mut source: Source) -> Value {
        let unit = self.take_unit(&mut source);
        let formula = self.parse(source, None, None);
        Value { formula, unit }
    }

    fn take_unit(&mut self, source: &mut Source) -> Option<Unit> {
        if self.error.is_some() {
            return None;
        }
        match units::find(source.tokens, self.context(None)) {
            Ok(found) => {
                let found = found?;
                *source = source.narrowed(found.value);
                Some(found.unit)
            }
            Err(error) => {
                self.error = Some(error);
                None
            }
        }
    }

    /// The body of a function. A parameter `t` is read as time, which the expansion replaces.
    pub fn body(&mut self, source: Source, parameters: &[Name]) -> Formula {
        if let Some(vocabulary) = &mut self.vocabulary {
            let names = parameters.iter().map(|name| canonical(&name.spelling));
            vocabulary.parameters = names.filter(|name| name != "t").collect();
        }
        let body = self.formula(source);
        if let Some(vocabulary) = &mut self.vocabulary {
            vocabulary.parameters.clear();
        }
        body
    }

    /// The date or the formula after `at`, `from` or `to`.
    pub fn time_of_change(&mut self, source: Source) -> Formula {
        let date = match source.tokens {
            _ if self.error.is_some() => None,
            [day] if day.kind == TokenKind::Date => Some(self.date(day)),
            // The lexer makes one token of a date only after `at` and `from`.
            all @ [year, ..]
                if year.dialect.is_extended()
                    && all.len() == TOKENS_IN_DATE
                    && year.text.len() == "2021".len()
                    && three_numbers(all, '-').is_some() =>
            {
                let text = joined(all, "").replace(|c: char| !c.is_ascii_digit(), "-");
                Some(self.date(&year.part(TokenKind::Date, 0, &text)))
            }
            _ => None,
        };
        match date {
            Some(date) => self.finish(date, source.span, Vec::new()),
            None => self.formula(source),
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

    fn context(&self, first_day: Option<Date>) -> Context<'_> {
        Context {
            scope: &self.scope,
            start_time: self.start_time,
            first_day,
            vocabulary: self.vocabulary.as_deref(),
        }
    }

    /// `target` is the left side, if there is one.
    fn parse(&mut self, source: Source, first_day: Option<Date>, target: Option<&Name>) -> Formula {
        let context = self.context(first_day);
        let mut warnings = Vec::new();
        let expression = match (&self.error, context.extended()) {
            (Some(error), _) => Err(error.clone()),
            (None, None) => expression::parse(source, context, &mut warnings),
            (None, Some(vocabulary)) => {
                tables::normalised(source.tokens, target, &vocabulary.groups).and_then(|tokens| {
                    let source = Source {
                        tokens: &tokens,
                        ..source
                    };
                    expression::parse(source, context, &mut warnings)
                })
            }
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

/// Whether a formula holds nothing but numbers.
fn is_numeric(formula: &Formula) -> bool {
    let mut is_numeric = true;
    if let Ok(expression) = &formula.expression {
        expression.walk(&mut |part| {
            is_numeric &= !matches!(
                part.kind,
                ExpressionKind::Symbol { .. } | ExpressionKind::Time | ExpressionKind::Index(_)
            );
        });
    }
    is_numeric
}
