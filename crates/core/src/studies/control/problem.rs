//! An optimal-control problem, compiled. It takes a model and a horizon, and gives tapes for the
//! rates, the costs and their derivatives, and the phases between which something jumps.
//!
//! In these tapes a control is a variable like a compartment, at the place of its own symbol.

use super::phases::{Differentiable, Phase, phases};
use crate::base::diagnostic::{Code, Result, Span};
use crate::base::expr::{Expr, Form, Graph, Node, Op, Shorthand, Tape, Var};
use crate::language::{Controlled, Setter, Values};
use crate::solvers::CompiledModel;

pub struct Control {
    pub symbol: usize,
    pub bounds: [f64; 2],
}

pub struct Problem {
    pub controls: Vec<Control>,
    pub initial: Vec<f64>,
    /// There is at least one.
    pub phases: Vec<Phase>,
    /// The rates, and last the running cost.
    pub running: Differentiable,
    /// Their second derivatives by each control, control after control.
    pub curvatures: Tape,
    pub terminal: Differentiable,
    /// The hosts' new infections, and the running cost.
    pub incidence_and_cost: Tape,
}

impl Problem {
    pub fn new<'m>(
        model: &'m CompiledModel,
        values: &mut Values<'m>,
        horizon: f64,
    ) -> Result<Self> {
        // A model in which no infection can be found may still be controlled.
        let structure = model.structure().ok();
        let graph = &mut structure
            .map_or(&model.graph, |structure| &structure.graph)
            .clone();
        let mut controlled = Controlled::new(model, values, graph)?;
        let [cost, terminal] = controlled.costs(model, graph);
        check_terminal_cost(model, graph, terminal)?;
        for (formula, line) in [cost, terminal].into_iter().zip(&model.objective.costs) {
            if let Some(line) = line {
                check_jumps(model, graph, formula, line.span)?;
            }
        }
        for change in &model.changes {
            check_setters(model, graph, &change.setters)?;
        }
        for repeat in model.repeats() {
            check_setters(model, graph, &repeat.setters)?;
        }

        let mut running = Vec::new();
        for (&rate, compartment) in model.rates.iter().zip(&model.symbols) {
            let rate = controlled.free(graph, rate);
            check_jumps(model, graph, rate, compartment.span)?;
            running.push(rate);
        }
        running.push(cost);

        let mut controls = Vec::new();
        let mut curvatures = Vec::new();
        for &symbol in &model.objective.controls {
            let bounds = values.range(symbol).unwrap_or_default();
            controls.push(Control { symbol, bounds });
            for &formula in &running {
                let slope = graph.partial(formula, Var::State(symbol));
                curvatures.push(graph.partial(slope, Var::State(symbol)));
            }
        }

        let mut incidence = Expr::ZERO;
        if let Some(structure) = structure {
            for &host in structure.hosts() {
                incidence = graph.add(incidence, structure.new_infections[host]);
            }
        }
        let incidence = controlled.free(graph, incidence);

        Ok(Self {
            controls,
            initial: values.start()?,
            phases: phases(model, values, horizon, &running, graph, &mut controlled)?,
            running: Differentiable::new(graph, &running)?,
            curvatures: Tape::new(graph, &curvatures),
            terminal: Differentiable::new(graph, &[terminal])?,
            incidence_and_cost: Tape::new(graph, &[incidence, cost]),
        })
    }

    /// The number of compartments.
    pub fn size(&self) -> usize {
        self.initial.len()
    }

    pub fn last_phase(&self) -> &Phase {
        &self.phases[self.phases.len() - 1]
    }
}

/// A control's value at one instant costs nothing, so the terminal cost must not read it.
fn check_terminal_cost(model: &CompiledModel, graph: &mut Graph, terminal: Expr) -> Result<()> {
    let [_, Some(line)] = model.objective.costs else {
        return Ok(());
    };
    match graph.states(terminal).iter().find(|&&i| i >= model.size()) {
        Some(&control) => Err(Code::ControlAtEnd.about(model.name(control)).at(line.span)),
        None => Ok(()),
    }
}

fn check_setters(model: &CompiledModel, graph: &Graph, setters: &[Setter]) -> Result<()> {
    for setter in setters {
        check_jumps(model, graph, setter.expr, setter.span)?;
    }
    Ok(())
}

/// Refuses a condition, a `floor` or a table that jumps as the state or a control moves. The
/// adjoints take no account of such a jump, so the optimum would be a wrong one.
fn check_jumps(model: &CompiledModel, graph: &Graph, formula: Expr, span: Span) -> Result<()> {
    // The outermost comes first, so that a `mod` is named and not the `floor` in it.
    let parts = graph.reach(&[formula], &|expr| graph.reads_state(expr));
    for &expr in parts.iter().rev().filter(|&&expr| graph.reads_state(expr)) {
        let jumps = match graph.shorthand(expr) {
            Some(Shorthand { form, operands }) => match form {
                Form::Compare(_) | Form::Mod => true,
                Form::Interpolate => {
                    let knots = &operands[1..=operands.len() / 2];
                    graph.reads_state(operands[0]) && knots.array_windows().any(|[a, b]| a == b)
                }
                Form::And | Form::Or | Form::Not | Form::If => false,
            },
            None => matches!(graph.node(expr), Node::Apply(Op::Floor, ..)),
        };
        if jumps {
            let error = Code::ControlWithJump.at(span);
            return Err(error.text("text", &model.write(graph, expr)));
        }
    }
    Ok(())
}
