//! Takes a syntax tree, and refuses it if its expansion would pass a limit. It only counts, in time
//! that is linear in the text, and every count saturates.
//!
//! The size of a call is that of the function's body, plus each argument's size times the number of
//! its uses. So functions that double at each level are counted without being written out.

use super::bindings::{count, free_indices};
use super::functions::{Definition, Functions};
use crate::base::diagnostic::{Code, Diagnostic, Result, Span};
use crate::base::limits;
use crate::base::spelling::canonical;
use crate::language::group_sets::GroupSets;
use crate::language::syntax::{
    Assignment, DeclarationKind, Expression, ExpressionKind, Formula, Name, NewInfection,
    StatementKind, SyntaxTree,
};
use rustc_hash::FxHashMap;

/// About how many operations each entry of a table becomes.
const PARTS_PER_ENTRY: usize = 6;
/// About how much memory one part of a formula takes.
const BYTES_PER_PART: usize = 100;

#[derive(Clone, Default)]
struct Size {
    parts: usize,
    /// In the body of a function, how often each parameter is used.
    uses: Vec<usize>,
    /// How many levels of lists the indices of the left side choose from, at the present place.
    dimensions: usize,
}

pub fn check_size(tree: &SyntaxTree, groups: &GroupSets, functions: &Functions) -> Result<()> {
    check_compartments(tree, groups)?;

    let mut counter = Counter {
        groups,
        functions,
        sizes: vec![Size::default(); functions.all.len()],
        parts: 0,
        definitions: 0,
    };
    for number in functions.order()? {
        let function = &functions.all[number];
        let mut size = Size {
            parts: 0,
            uses: vec![0; function.parameters.len()],
            dimensions: 0,
        };
        counter.measure(function.body, 1, Some(function), &mut size)?;
        counter.sizes[number] = size;
    }

    for statement in &tree.statements {
        counter.statement(&statement.kind)?;
        counter.check(statement.start)?;
    }
    Ok(())
}

/// Each family has at least as many compartments as any one line gives it.
fn check_compartments(tree: &SyntaxTree, groups: &GroupSets) -> Result<()> {
    let mut members: FxHashMap<String, usize> = FxHashMap::default();
    let mut total: usize = 0;
    for declaration in tree.declarations() {
        let name = declaration.name;
        if declaration.kind == DeclarationKind::Value
            || name.indices.iter().any(|item| item.offset != 0)
        {
            continue;
        }

        let known = members.entry(canonical(&name.spelling)).or_default();
        let further = count(groups, &groups.indices_in(&name.indices)).saturating_sub(*known);
        *known += further;
        total = total.saturating_add(further);
        if total > limits::COMPARTMENTS {
            return Err(Code::TooManyCompartments
                .beyond(limits::COMPARTMENTS)
                .at(name.span));
        }
    }
    Ok(())
}

struct Counter<'a> {
    groups: &'a GroupSets,
    functions: &'a Functions<'a>,
    /// For each function.
    sizes: Vec<Size>,
    parts: usize,
    definitions: usize,
}

impl Counter<'_> {
    fn check(&self, span: Span) -> Result<()> {
        if self.definitions > limits::DEFINITIONS {
            return Err(Code::TooManyDefinitions
                .beyond(limits::DEFINITIONS)
                .at(span));
        }
        if self.parts > limits::FORMULA_PARTS {
            return Err(Code::ExpansionTooLarge
                .beyond(limits::FORMULA_PARTS)
                .at(span));
        }
        Ok(())
    }

    fn statement(&mut self, kind: &StatementKind) -> Result<()> {
        match kind {
            StatementKind::Definitions(assignments)
            | StatementKind::DiseaseFree(assignments)
            | StatementKind::History(assignments)
            | StatementKind::Scenario { assignments, .. } => self.assignments(assignments, &[], 1),
            StatementKind::Flow { ends, rate } => {
                let times = self.choices_of([&ends.from, &ends.to].into_iter().flatten());
                self.formula(rate, times)
            }
            StatementKind::Change { times, assignments } => {
                self.event(&Vec::from_iter(times), assignments, times.len())
            }
            StatementKind::Repeat {
                schedule,
                assignments,
            } => self.event(&schedule.formulas(), assignments, 1),
            StatementKind::Trigger {
                condition,
                assignments,
            } => self.event(&[condition], assignments, 1),
            StatementKind::RunningCost(cost) | StatementKind::TerminalCost(cost) => {
                self.formula(cost, 1)
            }
            StatementKind::Infected(names) => {
                for name in names {
                    self.compartments(&[name]);
                }
                Ok(())
            }
            StatementKind::NewInfections(items) => {
                for item in items {
                    self.new_infection(item)?;
                }
                Ok(())
            }
            StatementKind::Title(_) | StatementKind::Time(_) => Ok(()),
            StatementKind::Groups(_) | StatementKind::Function(_) => Ok(()),
        }
    }

    fn choices_of<'n>(&self, names: impl IntoIterator<Item = &'n Name>) -> usize {
        let items = names.into_iter().flat_map(|name| &name.indices);
        count(self.groups, &self.groups.indices_in(items))
    }

    /// A name without indices may stand for a whole family.
    fn compartments(&mut self, names: &[&Name]) {
        let most = self
            .choices_of(names.iter().copied())
            .max(limits::COMPARTMENTS);
        self.parts = self.parts.saturating_add(most);
    }

    fn new_infection(&mut self, item: &NewInfection) -> Result<()> {
        match item {
            NewInfection::Gain { compartment, rate } => {
                self.formula(rate, self.choices_of([compartment]))
            }
            NewInfection::Term(term) => self.formula(
                term,
                count(self.groups, &free_indices(self.groups, &[term])),
            ),
            NewInfection::Into { from, to, .. } => {
                self.compartments(&Vec::from_iter(from.iter().chain([to])));
                Ok(())
            }
        }
    }

    /// An event is written out for each choice of the indices in its `heading`.
    fn event(
        &mut self,
        heading: &[&Formula],
        assignments: &[Assignment],
        repeats: usize,
    ) -> Result<()> {
        let indices = free_indices(self.groups, heading);
        let times = count(self.groups, &indices);
        for formula in heading {
            self.formula(formula, times)?;
        }
        self.assignments(assignments, &indices, times.saturating_mul(repeats))
    }

    fn assignments(
        &mut self,
        assignments: &[Assignment],
        bound: &[usize],
        times: usize,
    ) -> Result<()> {
        for assignment in assignments {
            let mut indices = self.groups.indices_in(&assignment.name.indices);
            let dimensions = indices.len();
            indices.retain(|index| !bound.contains(index));
            let times = times.saturating_mul(count(self.groups, &indices));

            self.definitions = self.definitions.saturating_add(times);
            // Each member gets a copy of the label.
            let label = assignment.label.as_ref().map_or(0, String::len);
            let unit = assignment.unit.as_ref().map_or(0, |unit| unit.text.len());
            self.parts = self
                .parts
                .saturating_add(times.saturating_mul((label + unit) / BYTES_PER_PART));
            self.parts_of(&assignment.value, times, dimensions)?;
            if let Some(range) = &assignment.range {
                self.parts_of(&range.low, times, dimensions)?;
                self.parts_of(&range.high, times, dimensions)?;
            }
        }
        Ok(())
    }

    fn formula(&mut self, formula: &Formula, times: usize) -> Result<()> {
        self.definitions = self.definitions.saturating_add(times);
        self.parts_of(formula, times, 0)
    }

    fn parts_of(&mut self, formula: &Formula, times: usize, dimensions: usize) -> Result<()> {
        let expression = formula.expression.as_ref().map_err(Diagnostic::clone)?;
        let mut size = Size {
            parts: self.parts,
            uses: Vec::new(),
            dimensions,
        };
        self.measure(expression, times, None, &mut size)?;
        self.parts = size.parts;
        Ok(())
    }

    /// Adds to `size` so many copies of an expression, which may be `within` a function.
    fn measure(
        &self,
        expression: &Expression,
        times: usize,
        within: Option<&Definition>,
        size: &mut Size,
    ) -> Result<()> {
        size.parts = size.parts.saturating_add(times);
        if let Some(parameter) = within.and_then(|function| function.parameter(expression)) {
            size.uses[parameter] = size.uses[parameter].saturating_add(times);
        }
        if let Some((number, arguments)) = self.functions.called_by(expression) {
            let called = &self.sizes[number];
            if arguments.len() != called.uses.len() {
                let error = Code::WrongArguments.about(&self.functions.all[number].name.spelling);
                let error = error
                    .at(expression.span)
                    .number("count", called.uses.len() as f64);
                return Err(error.number("found", arguments.len() as f64));
            }
            size.parts = size
                .parts
                .saturating_add(times.saturating_mul(called.parts));
            // The body may use a list among the arguments whole.
            let dimensions = std::mem::take(&mut size.dimensions);
            for (argument, &uses) in arguments.iter().zip(&called.uses) {
                self.measure(argument, times.saturating_mul(uses), within, size)?;
            }
            size.dimensions = dimensions;
            return Ok(());
        }

        let copies = match &expression.kind {
            ExpressionKind::Sum { indices, .. } => {
                times.saturating_mul(count(self.groups, &self.groups.indices_named(indices)))
            }
            ExpressionKind::Interpolate {
                argument,
                knots,
                values,
            } => {
                let entries = times.saturating_mul(PARTS_PER_ENTRY);
                let dimensions = std::mem::take(&mut size.dimensions);
                for list in [knots, values] {
                    // A name there may stand for a whole family.
                    if matches!(list.unbracketed().kind, ExpressionKind::Symbol { .. }) {
                        size.parts = size
                            .parts
                            .saturating_add(times.saturating_mul(limits::GROUPS));
                    }
                    self.measure(list, entries, within, size)?;
                }
                size.dimensions = dimensions;
                return self.measure(argument, times, within, size);
            }
            // Each copy takes one item of a vector or a matrix.
            ExpressionKind::List(items) if size.dimensions > 0 => {
                size.dimensions -= 1;
                for item in items {
                    self.measure(item, times.div_ceil(items.len()), within, size)?;
                }
                size.dimensions += 1;
                return Ok(());
            }
            ExpressionKind::Number(_)
            | ExpressionKind::Date(_)
            | ExpressionKind::Time
            | ExpressionKind::Constant(_)
            | ExpressionKind::Symbol { .. }
            | ExpressionKind::Bracketed(_)
            | ExpressionKind::Prefix { .. }
            | ExpressionKind::Power { .. }
            | ExpressionKind::Chain { .. }
            | ExpressionKind::Call { .. }
            | ExpressionKind::Delayed { .. }
            | ExpressionKind::Comparison { .. }
            | ExpressionKind::Logic { .. }
            | ExpressionKind::Not(_)
            | ExpressionKind::If { .. }
            | ExpressionKind::Mod { .. }
            | ExpressionKind::List(_)
            | ExpressionKind::Index(_)
            | ExpressionKind::Apply { .. }
            | ExpressionKind::Argument(_) => times,
        };
        for operand in expression.operands() {
            self.measure(operand, copies, within, size)?;
        }
        Ok(())
    }
}
