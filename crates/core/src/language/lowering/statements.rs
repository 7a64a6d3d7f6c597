//! Takes the statements of a syntax tree, and gives the unchecked model that they describe.
//!
//! The order of the work is the order of the errors: the declarations, the line `time:`, and then
//! each statement as the text has them.

use super::declarations::{conflict, declare_symbols};
use super::expression::lower_expression;
use super::initial_values::infer_initial_values;
use super::time_span::{calendar, time_span};
use super::unchecked::{Scenario, Setting, TimedChange, UncheckedModel};
use crate::base::build::{IS_FULL, require_full};
use crate::base::diagnostic::{Code, Diagnostic, Result, Span, warn};
use crate::language::calendar::{Calendar, time_unit};
use crate::language::keywords::Keyword;
use crate::language::model::{Flow, InfectionHint, Located};
use crate::language::syntax::{
    Assignment, Declaration, FlowEnds, Formula, Name, NewInfection, Role, Statement, StatementKind,
    SyntaxTree, TimeLine, Unit,
};
use rustc_hash::{FxHashMap, FxHashSet};

/// Symbols are numbered in the order of the `declarations`. The model's warnings begin with
/// `warnings`, those of the earlier phases.
pub fn lower(
    tree: &SyntaxTree,
    declarations: &[Declaration],
    warnings: Vec<Diagnostic>,
) -> Result<UncheckedModel> {
    let mut lowering = Lowering {
        model: declare_symbols(declarations)?,
        calendar: None,
        time_unit: None,
        changed_values: 0,
        first_lines: FxHashMap::default(),
    };
    lowering.model.warnings = warnings;

    // Dates, units and initial values anywhere in the text depend on the line `time:`.
    for statement in &tree.statements {
        if let StatementKind::Time(line) = &statement.kind {
            lowering.only_once(Keyword::Time.name(), statement.start)?;
            lowering.time_line(line.as_ref().map_err(Diagnostic::clone)?)?;
        }
    }
    for statement in &tree.statements {
        lowering.statement(statement)?;
    }

    infer_initial_values(&mut lowering.model);
    if IS_FULL {
        lowering.start_from_history();
    }
    Ok(lowering.model)
}

/// Which value of a compartment a list of assignments sets.
#[derive(Clone, Copy, PartialEq)]
pub enum Sets {
    /// `S(0) = …`, in a scenario.
    InitialValues,
    /// `S = …`, in a timed change or the disease-free state.
    State,
}

pub struct Lowering {
    pub model: UncheckedModel,
    pub calendar: Option<Calendar>,
    /// The model's unit of time: that of the line `time:`, or else the first that a value has.
    pub time_unit: Option<String>,
    /// How many values the timed changes set, in all.
    pub changed_values: usize,
    /// The line of each thing that may be said only once. It is a `usize` so that the map shares
    /// its code with the symbol table's, which keeps the page's first download small.
    first_lines: FxHashMap<String, usize>,
}

impl Lowering {
    pub fn only_once(&mut self, what: &str, span: Span) -> Result<()> {
        match self.first_lines.insert(what.to_owned(), span.line as usize) {
            Some(earlier) => Err(conflict(Code::DefinedTwice, what, span, earlier as u32)),
            None => Ok(()),
        }
    }

    fn time_line(&mut self, line: &TimeLine) -> Result<()> {
        self.model.time = time_span(line)?;
        self.calendar = calendar(line, &self.model.time);
        if time_unit(&line.unit).is_some() {
            self.time_unit = Some(line.unit.clone());
        }
        Ok(())
    }

    fn statement(&mut self, statement: &Statement) -> Result<()> {
        let start = statement.start;
        match &statement.kind {
            // It has been lowered before all the others.
            StatementKind::Time(_) => {}
            StatementKind::Definitions(assignments) => {
                for assignment in assignments {
                    self.definition(assignment)?;
                }
            }
            StatementKind::Flow { ends, rate } => self.flow(ends, rate)?,
            StatementKind::Title(title) => {
                self.only_once(Keyword::Title.name(), start)?;
                self.model.title = (!title.is_empty()).then(|| title.clone());
            }
            StatementKind::Infected(names) => {
                self.only_once(Keyword::Infected.name(), start)?;
                let mut infected = Vec::new();
                for name in names {
                    infected.push(self.model.scope.compartment(name)?);
                }
                self.model.infected = Some(infected);
            }
            StatementKind::NewInfections(items) => {
                for item in items {
                    let hint = self.new_infection(item)?;
                    self.model.new_infections.push(hint);
                }
            }
            StatementKind::DiseaseFree(assignments) => {
                self.only_once(Keyword::DiseaseFree.name(), start)?;
                for assignment in assignments {
                    self.model.scope.compartment(&assignment.name)?;
                }
                self.model.disease_free = self.settings(assignments, Sets::State)?;
            }
            StatementKind::Scenario { name, assignments } => {
                self.only_once(&format!("\"{}\"", name.spelling), name.span)?;
                let scenario = Scenario {
                    name: name.spelling.clone(),
                    settings: self.settings(assignments, Sets::InitialValues)?,
                };
                self.model.scenarios.push(scenario);
            }
            StatementKind::Change { times, assignments } => self.change(times, assignments)?,
            StatementKind::Repeat {
                schedule,
                assignments,
            } => {
                require_full()?;
                self.repeat(schedule, assignments)?;
            }
            StatementKind::Trigger {
                condition,
                assignments,
            } => {
                require_full()?;
                self.trigger(condition, assignments)?;
            }
            StatementKind::History(assignments) => {
                require_full()?;
                self.history(assignments)?;
            }
            // The expansion has used them up.
            StatementKind::Groups(_) | StatementKind::Function(_) => {}
            StatementKind::RunningCost(cost) => {
                self.only_once(Keyword::Minimize.name(), start)?;
                self.model.running_cost = Some(self.formula(cost)?);
            }
            StatementKind::TerminalCost(cost) => {
                self.only_once(Keyword::TerminalCost.name(), start)?;
                self.model.terminal_cost = Some(self.formula(cost)?);
            }
        }
        Ok(())
    }

    /// A line `at` makes one change for each of its times.
    fn change(&mut self, times: &[Formula], assignments: &[Assignment]) -> Result<()> {
        for time in times {
            if IS_FULL {
                self.count_changes(assignments.len(), time.span)?;
            }
            let change = TimedChange {
                time: self.formula(time)?,
                settings: self.settings(assignments, Sets::State)?,
            };
            self.model.changes.push(change);
        }
        Ok(())
    }

    /// Lowers a formula, and passes on what the parser had to say of it.
    pub fn formula(&mut self, formula: &Formula) -> Result<Located> {
        let expression = formula.expression.as_ref().map_err(Diagnostic::clone)?;
        for warning in &formula.warnings {
            warn(&mut self.model.warnings, warning.clone());
        }

        Ok(Located {
            expr: lower_expression(expression, &mut self.model, self.calendar.as_ref())?,
            span: formula.span,
        })
    }

    /// The right side of an assignment.
    fn value(&mut self, assignment: &Assignment) -> Result<Located> {
        if let Some(unit) = &assignment.unit {
            self.check_unit(&assignment.name.spelling, unit);
        }
        self.formula(&assignment.value)
    }

    /// Warns of a unit of time other than the model's, since nothing is converted.
    fn check_unit(&mut self, name: &str, unit: &Unit) {
        let Some(time) = &unit.time else { return };
        let model_unit = self.time_unit.get_or_insert_with(|| time.clone());
        if time_unit(model_unit) != time_unit(time) {
            let warning = Code::OtherUnit
                .about(name)
                .text("text", &unit.text)
                .text("unit", model_unit);
            warn(&mut self.model.warnings, warning.at(unit.span));
        }
    }

    /// The time in `S(0)` must be the start. Zero is let through for it, with a warning.
    fn check_initial_time(&mut self, assignment: &Assignment) -> Result<()> {
        let start = self.model.time.start;
        if let Role::Initial(time) = assignment.role
            && time != start
        {
            if time != 0.0 {
                return Err(assignment.name.error(Code::OtherTime));
            }
            let warning = Code::StartIsNotZero.report().number("time", start);
            warn(&mut self.model.warnings, warning);
        }
        Ok(())
    }

    /// An equation, a value, an initial value or a control.
    fn definition(&mut self, assignment: &Assignment) -> Result<()> {
        let name = &assignment.name;
        let symbol = match assignment.role {
            Role::Value | Role::Control => self.model.scope.symbol(name)?,
            Role::Derivative | Role::Initial(_) => self.model.scope.compartment(name)?,
        };
        let value = self.value(assignment)?;
        if let Some(label) = label_of(assignment) {
            self.model.symbols[symbol].label = Some(label);
        }

        match assignment.role {
            Role::Derivative => {
                self.model.rates[symbol] = value.expr;
                return refuse_range(assignment);
            }
            Role::Control => self.model.controls.push(symbol),
            Role::Initial(_) => self.check_initial_time(assignment)?,
            Role::Value => self.model.symbols[symbol].is_of_time = assignment.is_of_time,
        }

        // Only an initial value can be here twice: any other name would be declared twice.
        if let Some(earlier) = self.model.symbols[symbol].value.replace(value) {
            let initial = format!("{}(0)", name.spelling);
            return Err(conflict(
                Code::DefinedTwice,
                &initial,
                name.span,
                earlier.span.line,
            ));
        }
        if let Some(range) = &assignment.range {
            let low = self.formula(&range.low)?;
            let high = self.formula(&range.high)?;
            self.model.symbols[symbol].range = Some([low, high]);
        }
        Ok(())
    }

    fn optional_compartment(&self, name: &Option<Name>) -> Result<Option<usize>> {
        match name {
            Some(name) => self.model.scope.compartment(name).map(Some),
            None => Ok(None),
        }
    }

    /// Subtracts a flow from the rate of its source, and adds it to that of its destination.
    fn flow(&mut self, ends: &FlowEnds, rate: &Formula) -> Result<()> {
        let rate = self.formula(rate)?.expr;
        let from = self.optional_compartment(&ends.from)?;
        let to = self.optional_compartment(&ends.to)?;

        let model = &mut self.model;
        if let Some(from) = from {
            model.rates[from] = model.graph.sub(model.rates[from], rate);
        }
        if let Some(to) = to {
            model.rates[to] = model.graph.add(model.rates[to], rate);
        }
        if let Some(arrows) = &mut model.arrows {
            arrows.push(Flow { from, to, rate });
        }
        Ok(())
    }

    /// The list of a scenario, a timed change or the disease-free state.
    pub fn settings(&mut self, assignments: &[Assignment], sets: Sets) -> Result<Vec<Setting>> {
        let mut settings: Vec<Setting> = Vec::new();
        let mut symbols = FxHashSet::default();
        for assignment in assignments {
            let name = &assignment.name;
            let symbol = self.model.scope.symbol(name)?;
            self.check_settable(assignment, symbol, sets)?;
            if !symbols.insert(symbol) {
                return Err(name.error(Code::SetTwice));
            }
            self.check_initial_time(assignment)?;
            refuse_range(assignment)?;

            settings.push(Setting {
                symbol,
                span: name.span,
                value: self.value(assignment)?,
            });
        }
        Ok(settings)
    }

    fn check_settable(&self, assignment: &Assignment, symbol: usize, sets: Sets) -> Result<()> {
        let is_compartment = self.model.scope.is_compartment(symbol);
        let code = match assignment.role {
            Role::Derivative => Code::BadTarget,
            Role::Initial(_) if !is_compartment => Code::NotACompartment,
            Role::Initial(_) if sets == Sets::State => Code::InitialInChange,
            Role::Value if is_compartment && sets == Sets::InitialValues => {
                Code::CompartmentAsValue
            }
            Role::Initial(_) | Role::Value | Role::Control => return Ok(()),
        };
        Err(assignment.name.error(code))
    }

    fn new_infection(&mut self, item: &NewInfection) -> Result<InfectionHint> {
        Ok(match item {
            NewInfection::Gain { compartment, rate } => {
                let compartment = self.model.scope.compartment(compartment)?;
                InfectionHint::Gain(compartment, self.formula(rate)?)
            }
            NewInfection::Into { from, to, span } => InfectionHint::Into {
                from: self.optional_compartment(from)?,
                to: self.model.scope.compartment(to)?,
                span: *span,
            },
            NewInfection::Term(term) => InfectionHint::Term(self.formula(term)?),
        })
    }
}

/// The label, to which a parameter's or a quantity's unit is added.
fn label_of(assignment: &Assignment) -> Option<String> {
    let unit = match &assignment.unit {
        Some(unit) if assignment.role == Role::Value => &unit.text,
        _ => return assignment.label.clone(),
    };
    Some(match &assignment.label {
        Some(label) => format!("{label} ({unit})"),
        None => unit.clone(),
    })
}

/// Only the definition of a value or of an initial value has a slider.
fn refuse_range(assignment: &Assignment) -> Result<()> {
    match &assignment.range {
        Some(range) => Err(Code::Unexpected.at(range.low.span).text("text", "in […]")),
        None => Ok(()),
    }
}
