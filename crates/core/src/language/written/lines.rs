//! The whole model as it was written. It takes the syntax tree and the values of a run, and gives
//! the equations, definitions and events, one for each line of the text.

use super::definition::{Definition, Members};
use super::flows::{Route, gathered};
use super::formulas::Formulas;
use super::indices::Indices;
use crate::base::diagnostic::Span;
use crate::base::expr::Var;
use crate::base::notation::{Mark, Tree};
use crate::language::lowering::conversion;
use crate::language::model::{SymbolKind, Values};
use crate::language::syntax::{
    self, Assignment, ExpressionKind, FlowEnds, Formula, Role, Statement, StatementKind,
};
use serde::Serialize;

/// The lines of a model that has groups, functions, events or a history.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Written {
    /// Each compartment is in one of them.
    pub equations: Vec<Definition>,
    /// The named quantities.
    pub quantities: Vec<Definition>,
    /// The parameters and initial values that follow a formula.
    pub formulas: Vec<Definition>,
    pub functions: Vec<Setting>,
    pub history: Vec<Setting>,
    pub events: Vec<WrittenEvent>,
    #[serde(skip)]
    pub routes: Vec<Route>,
}

/// Something that is given a value: a name, or a function with its parameters.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Setting {
    pub name: Tree,
    pub value: Tree,
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct WrittenEvent {
    pub occasion: Occasion,
    pub settings: Vec<Setting>,
}

/// When an event happens.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum Occasion {
    At {
        times: Vec<Tree>,
    },
    Every {
        period: Tree,
        from: Option<Tree>,
        to: Option<Tree>,
    },
    When {
        condition: Tree,
    },
}

struct Reader<'a> {
    indices: &'a Indices<'a>,
    values: &'a Values<'a>,
    formulas: Formulas<'a>,
    written: Written,
}

impl Written {
    /// None for a model in the plain language, whose checked form is as it was written.
    pub fn new(indices: &Indices, values: &Values) -> Option<Self> {
        let syntax = indices.model.written.as_ref()?;
        let mut reader = Reader {
            indices,
            values,
            formulas: Formulas::new(indices, syntax),
            written: Self::default(),
        };
        for statement in &syntax.statements {
            reader.statement(statement);
        }

        let mut written = reader.written;
        written.equations.extend(gathered(indices, &written.routes));
        written.add_single_members(indices);
        Some(written)
    }

    /// Gives a line of its own to whatever no line has covered, such as an item of a list that
    /// varies in time.
    fn add_single_members(&mut self, indices: &Indices) {
        let model = indices.model;
        let mut is_covered = vec![false; model.symbols.len()];
        for definition in self.equations.iter().chain(&self.quantities) {
            for &symbol in &definition.left.symbols {
                is_covered[symbol] = true;
            }
        }
        for (symbol, declared) in model.symbols.iter().enumerate() {
            let lines = match declared.kind {
                _ if is_covered[symbol] => continue,
                SymbolKind::Parameter => continue,
                SymbolKind::Compartment => &mut self.equations,
                SymbolKind::Quantity => &mut self.quantities,
            };
            let name = Tree::Name(model.notation(Var::State(symbol)));
            lines.push(Definition {
                left: Members::new(indices, name, vec![symbol]),
                right: model.tree(declared.typed),
            });
        }
    }

    /// A formula with the model's own functions written out.
    pub fn without_functions(&self, indices: &Indices, tree: &Tree) -> Tree {
        let tree = tree.with_parts(&|part| self.without_functions(indices, part));
        let Tree::Applied {
            function,
            arguments,
        } = &tree
        else {
            return tree;
        };
        for Setting { name, value } in &self.functions {
            if let [own, parameters @ ..] = &name.parts()[..]
                && *own == &**function
            {
                let names = parameters.iter().filter_map(|parameter| parameter.name());
                let spellings = names.map(|name| name.spelling.clone());
                let substitution: Vec<_> = spellings.zip(arguments.iter().cloned()).collect();
                let body = self.without_functions(indices, value);
                return indices.substituted(&body, &substitution);
            }
        }
        tree
    }
}

impl Reader<'_> {
    fn statement(&mut self, statement: &Statement) {
        let formulas = &self.formulas;
        match &statement.kind {
            StatementKind::Definitions(assignments) => {
                for assignment in assignments {
                    self.definition(assignment);
                }
            }
            StatementKind::Flow { ends, rate } => self.flow(statement.start, ends, rate),
            StatementKind::Change { times, assignments } => {
                let times = times.iter().map(|time| formulas.formula(time)).collect();
                self.event(Occasion::At { times }, assignments);
            }
            StatementKind::Repeat {
                schedule,
                assignments,
            } => {
                let occasion = Occasion::Every {
                    period: self.period(schedule),
                    from: schedule.from.as_ref().map(|from| formulas.formula(from)),
                    to: schedule.to.as_ref().map(|to| formulas.formula(to)),
                };
                self.event(occasion, assignments);
            }
            StatementKind::Trigger {
                condition,
                assignments,
            } => {
                let condition = formulas.condition_in(condition);
                self.event(Occasion::When { condition }, assignments);
            }
            StatementKind::History(assignments) => {
                let settings = self.settings(assignments);
                self.written.history.extend(settings);
            }
            StatementKind::Function(function) => self.function(function),
            StatementKind::Title(_)
            | StatementKind::Time(_)
            | StatementKind::Groups(_)
            | StatementKind::Infected(_)
            | StatementKind::NewInfections(_)
            | StatementKind::DiseaseFree(_)
            | StatementKind::Scenario { .. }
            | StatementKind::RunningCost(_)
            | StatementKind::TerminalCost(_) => {}
        }
    }

    /// In the model's unit of time.
    fn period(&self, schedule: &syntax::Schedule) -> Tree {
        let period = self.formulas.formula(&schedule.period);
        let time = &self.indices.model.time;
        match schedule
            .unit
            .as_ref()
            .and_then(|unit| conversion(unit, time))
        {
            Some([days, own_days]) if days > own_days => Tree::quotient(vec![
                (false, Tree::number(days / own_days)),
                (false, period),
            ]),
            Some([days, own_days]) => {
                Tree::quotient(vec![(false, period), (true, Tree::number(own_days / days))])
            }
            None => period,
        }
    }

    fn settings(&self, assignments: &[Assignment]) -> Vec<Setting> {
        let setting = |assignment: &Assignment| Setting {
            name: self.formulas.name(&assignment.name, Mark::Plain),
            value: self.formulas.formula(&assignment.value),
        };
        assignments.iter().map(setting).collect()
    }

    fn event(&mut self, occasion: Occasion, assignments: &[Assignment]) {
        let settings = self.settings(assignments);
        self.written
            .events
            .push(WrittenEvent { occasion, settings });
    }

    fn function(&mut self, function: &syntax::Function) {
        let formulas = &self.formulas;
        let parameters = function
            .parameters
            .iter()
            .map(|name| formulas.own_name(name));
        self.written.functions.push(Setting {
            name: Tree::applied(formulas.own_name(&function.name), parameters.collect()),
            value: formulas.formula(&function.body),
        });
    }

    fn flow(&mut self, start: Span, ends: &FlowEnds, rate: &Formula) {
        let name =
            |end: &Option<syntax::Name>| Some(self.formulas.name(end.as_ref()?, Mark::Plain));
        let expanded = self.indices.model.flow_lines.iter();
        let own = expanded.filter(|(span, ..)| *span == start);
        self.written.routes.push(Route {
            ends: [name(&ends.from), name(&ends.to)],
            rate: self.formulas.formula(rate),
            moves: own.map(|&(_, from, to)| [from, to]).collect(),
        });
    }

    /// A line stands for those members of its family that no more specific line has taken.
    fn definition(&mut self, assignment: &Assignment) {
        let Ok(expression) = &assignment.value.expression else {
            return;
        };
        if holds_values_by_group(expression) {
            return;
        }

        let model = self.indices.model;
        let is_initial = matches!(assignment.role, Role::Initial(_));
        let mark = if is_initial {
            Mark::Initial
        } else {
            Mark::Plain
        };
        let name = self.formulas.name(&assignment.name, mark);
        let spans = [assignment.name.span, assignment.value.span];
        let mut symbols = self.indices.relatives(&name);
        symbols.retain(|&symbol| {
            let declared = &model.symbols[symbol];
            spans.contains(if is_initial {
                &declared.start.span
            } else {
                &declared.span
            })
        });

        let right = self.formulas.formula(&assignment.value);
        let reads_index = !self.indices.free_indices(&right).is_empty();
        let is_quantity = |&symbol: &usize| model.symbols[symbol].kind == SymbolKind::Quantity;
        let lines = if assignment.role == Role::Derivative {
            &mut self.written.equations
        } else if symbols.iter().any(is_quantity) {
            &mut self.written.quantities
        } else {
            // A scenario or a caller may have set some of them anew.
            symbols.retain(|&symbol| {
                let own = &model.symbols[symbol].start;
                let is_own = self.values.formulas[symbol].is_some_and(|one| std::ptr::eq(one, own));
                is_own && (reads_index || self.values.follows_others(symbol))
            });
            &mut self.written.formulas
        };
        if !symbols.is_empty() {
            lines.push(Definition {
                left: Members::new(self.indices, name, symbols),
                right,
            });
        }
    }
}

/// Whether it has a vector or a matrix in it. The lists of a table are neither.
fn holds_values_by_group(expression: &syntax::Expression) -> bool {
    if let ExpressionKind::Interpolate { argument, .. } = &expression.kind {
        return holds_values_by_group(argument);
    }
    let is_list = matches!(expression.kind, ExpressionKind::List(_));
    is_list || expression.operands().into_iter().any(holds_values_by_group)
}
