//! Takes the lines `every`, `when` and `history` of a syntax tree, and adds them to the unchecked
//! model.

use super::statements::{Lowering, Sets};
use super::time_span::conversion;
use super::unchecked::{RepeatedChange, TriggeredChange};
use crate::base::diagnostic::{Code, Result, Span};
use crate::base::expr::Expr;
use crate::base::limits;
use crate::language::calendar::time_unit;
use crate::language::keywords::Keyword;
use crate::language::model::Located;
use crate::language::syntax::{Assignment, Expression, Formula, Role, Schedule, Unit};

impl Lowering {
    /// Counts the values that a line `at` sets. It sets each of them anew at each of its times.
    pub(super) fn count_changes(&mut self, values: usize, span: Span) -> Result<()> {
        self.changed_values = self.changed_values.saturating_add(values);
        if self.changed_values > limits::DEFINITIONS {
            return Err(Code::TooManyDefinitions
                .beyond(limits::DEFINITIONS)
                .at(span));
        }
        Ok(())
    }

    pub(super) fn repeat(&mut self, schedule: &Schedule, assignments: &[Assignment]) -> Result<()> {
        let mut period = self.formula(&schedule.period)?;
        if let Some(unit) = &schedule.unit {
            period.expr = self.in_unit_of_model(period.expr, unit)?;
        }
        let repeat = RepeatedChange {
            period,
            from: self.optional_formula(schedule.from.as_ref())?,
            to: self.optional_formula(schedule.to.as_ref())?,
            settings: self.settings(assignments, Sets::State)?,
        };
        self.model.extensions().repeats.push(repeat);
        Ok(())
    }

    /// Only days and weeks are converted, since months and years differ in length.
    fn in_unit_of_model(&mut self, period: Expr, unit: &Unit) -> Result<Expr> {
        // "2 per week" and "100 people" are no lengths of time.
        let Some(given) = time_unit(&unit.text) else {
            return Err(Code::BadRepeat.at(unit.span));
        };
        if let Some([days, own_days]) = conversion(unit, &self.model.time) {
            let graph = &mut self.model.graph;
            let [days, own_days] = [days, own_days].map(|days| graph.number(days));
            let in_days = graph.mul(days, period);
            return Ok(graph.div(in_days, own_days));
        }

        // A model with dates and no unit counts in days.
        let unstated = self.calendar.map_or(&*unit.text, |_| "days");
        let own = self.time_unit.get_or_insert_with(|| unstated.to_owned());
        if time_unit(own) != Some(given) {
            let error = Code::PeriodInOtherUnit.at(unit.span);
            return Err(error.text("text", &unit.text).text("unit", own));
        }
        Ok(period)
    }

    fn optional_formula(&mut self, formula: Option<&Formula>) -> Result<Option<Located>> {
        formula.map(|formula| self.formula(formula)).transpose()
    }

    pub(super) fn trigger(
        &mut self,
        condition: &Formula,
        assignments: &[Assignment],
    ) -> Result<()> {
        let trigger = TriggeredChange {
            condition: self.formula(condition)?,
            settings: self.settings(assignments, Sets::State)?,
        };

        let extensions = self.model.extensions();
        if !condition
            .expression
            .as_ref()
            .is_ok_and(Expression::is_condition)
        {
            extensions.named_conditions.push(trigger.condition);
        }
        extensions.triggers.push(trigger);
        Ok(())
    }

    pub(super) fn history(&mut self, assignments: &[Assignment]) -> Result<()> {
        for assignment in assignments {
            let name = &assignment.name;
            let compartment = self.model.scope.compartment(name)?;
            if assignment.role != Role::Value {
                return Err(Code::BadHistory.at(name.span));
            }
            let line = format!(
                "{} {}",
                Keyword::History.name(),
                self.model.symbols[compartment].name
            );
            self.only_once(&line, name.span)?;
        }

        let settings = self.settings(assignments, Sets::State)?;
        self.model.extensions().history.extend(settings);
        Ok(())
    }

    /// A compartment without an initial value starts where its history ends.
    pub(super) fn start_from_history(&mut self) {
        let Some(extensions) = &self.model.extensions else {
            return;
        };
        for history in &extensions.history {
            let symbol = &mut self.model.symbols[history.symbol];
            symbol.value.get_or_insert(Located {
                expr: history.value.expr,
                span: symbol.span,
            });
        }
    }
}
