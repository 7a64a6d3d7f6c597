//! An optimal-control problem, compiled. It takes a model and a horizon, and gives tapes for the
//! rates, the costs and their derivatives, and the phases between which something jumps.
//!
//! In these tapes a control is a variable like a compartment, at the place of its own symbol.

use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Expr, Graph, Tape, Var};
use crate::language::{Controlled, Jacobian, Values};
use crate::solvers::{CompiledModel, Forcing};

/// Each phase adds nodes to the mesh, so a rate that switches more often makes the search too slow.
const MOST_PHASES: usize = 2000;

/// Some formulas, with their derivatives.
pub struct Differentiable {
    pub values: Tape,
    pub jacobian: Jacobian,
}

impl Differentiable {
    fn new(graph: &mut Graph, formulas: &[Expr]) -> Result<Self> {
        Ok(Self {
            values: Tape::new(graph, formulas),
            jacobian: Jacobian::new(graph, formulas)?,
        })
    }
}

pub struct Control {
    pub symbol: usize,
    pub bounds: [f64; 2],
}

/// A stretch of time in which nothing jumps.
pub struct Phase {
    pub start: f64,
    pub end: f64,
    pub constants: Vec<f64>,
    /// The state just after its end, if there is a timed change there.
    pub jump: Option<Differentiable>,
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

        let mut running = Vec::new();
        for &rate in &model.rates {
            running.push(controlled.free(graph, rate));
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
            phases: phases(model, values, horizon, graph, &mut controlled)?,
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

/// Cuts the time at each timed change, and wherever a `step` of time switches.
fn phases(
    model: &CompiledModel,
    values: &mut Values,
    horizon: f64,
    graph: &mut Graph,
    controlled: &mut Controlled,
) -> Result<Vec<Phase>> {
    let mut phases = Vec::new();
    let mut start = model.time.start;
    while start < horizon {
        if phases.len() == MOST_PHASES {
            return Err(Code::TooManySteps.beyond(MOST_PHASES).number("time", start));
        }
        let constants = values.constants.clone();
        let next_change = values.next_change().min(horizon);
        let next_switch = model.time_parts.as_ref().and_then(|parts| {
            Forcing::new(parts, &constants).before_switch(start.next_up(), next_change.next_down())
        });
        let end = next_switch.unwrap_or(next_change);

        let mut jump = None;
        if end == next_change && end < horizon {
            jump = Some(jump_at(model, values, end, graph, controlled)?);
            // Only the parameters are wanted, and they read no compartment.
            values.change(end, &mut vec![1.0; model.size()])?;
        }
        phases.push(Phase {
            start,
            end,
            constants,
            jump,
        });
        start = end;
    }
    Ok(phases)
}

/// The state just after the timed changes at `time`, as formulas of the state just before them.
fn jump_at(
    model: &CompiledModel,
    values: &Values,
    time: f64,
    graph: &mut Graph,
    controlled: &mut Controlled,
) -> Result<Differentiable> {
    let size = model.size();
    let mut after = Vec::new();
    for i in 0..size {
        after.push(graph.var(Var::State(i)));
    }

    let changes = values.pending.iter().filter(|(due, _)| *due == time);
    for setter in changes.flat_map(|(_, change)| &change.setters) {
        let symbol = setter.symbol;
        let formula = controlled.free(graph, setter.expr);
        let reads = graph.states(formula);
        if symbol < size && reads.iter().all(|&i| i < size) {
            after[symbol] = formula;
        } else if !reads.is_empty() || controlled.moves(graph, symbol) {
            return Err(Code::ControlledChange
                .about(model.name(symbol))
                .at(setter.span));
        }
    }
    Differentiable::new(graph, &after)
}
