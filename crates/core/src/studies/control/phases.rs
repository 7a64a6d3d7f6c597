//! The phases of an optimal-control problem. It takes a model's changes and the switches in time of
//! its rates and its cost, and gives the stretches between them, each with the jump at its end.

use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Expr, Graph, Rewritten, Tape, Var};
use crate::language::{Controlled, Jacobian, TimeParts, Values};
use crate::solvers::{CompiledModel, Forcing};

/// Each phase adds nodes to the mesh, so a rate that switches more often makes the search too slow.
const MOST_PHASES: usize = 2000;

/// A switch within this share of the span from the end of a phase is that end, but for rounding.
/// A phase between the two would be too short to hold a mesh.
const SHORTEST_PHASE: f64 = 1e-10;

/// Some formulas, with their derivatives.
pub struct Differentiable {
    pub values: Tape,
    pub jacobian: Jacobian,
}

impl Differentiable {
    pub fn new(graph: &mut Graph, formulas: &[Expr]) -> Result<Self> {
        Ok(Self {
            values: Tape::new(graph, formulas),
            jacobian: Jacobian::new(graph, formulas)?,
        })
    }
}

/// A stretch of time in which nothing jumps.
pub struct Phase {
    pub start: f64,
    pub end: f64,
    pub constants: Vec<f64>,
    /// The state just after its end, if there is a timed change there.
    pub jump: Option<Differentiable>,
}

/// Cuts the time at each timed change, and wherever one of the `running` formulas has a jump or a
/// kink in time. A change at the horizon itself comes after the last phase.
pub fn phases(
    model: &CompiledModel,
    values: &mut Values,
    horizon: f64,
    running: &[Expr],
    graph: &mut Graph,
    controlled: &mut Controlled,
) -> Result<Vec<Phase>> {
    check_repeats(model, graph, controlled)?;
    values.check_repeats(horizon)?;
    let time_parts = TimeParts::new(graph, running);
    let margin = SHORTEST_PHASE * (horizon - model.time.start);

    let mut phases = Vec::new();
    let mut start = model.time.start;
    while start < horizon {
        if phases.len() == MOST_PHASES {
            return Err(Code::TooManySteps.beyond(MOST_PHASES).number("time", start));
        }
        let constants = values.constants.clone();
        let next_change = values.next_change();
        let has_change = next_change < horizon - values.rounding(horizon);
        let stop = if has_change { next_change } else { horizon };

        let first = (start + margin).next_up();
        let last = (stop - margin).next_down();
        let next_switch = match &time_parts {
            Some(parts) if first < last => {
                Forcing::new(parts, &constants).before_switch(first, last)
            }
            Some(_) | None => None,
        };

        let mut jump = None;
        if has_change && next_switch.is_none() {
            jump = Some(next_jump(model, values, graph, controlled)?);
            // Only the parameters are wanted, and they read no compartment.
            values.change(stop, &mut vec![1.0; model.size()])?;
        }
        let end = next_switch.unwrap_or(stop);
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

/// Refuses a line `every` whose times depend on a control.
fn check_repeats(model: &CompiledModel, graph: &Graph, controlled: &Controlled) -> Result<()> {
    for repeat in model.repeats() {
        let times = [
            Some(&repeat.period),
            repeat.from.as_ref(),
            repeat.to.as_ref(),
        ];
        for time in times.into_iter().flatten() {
            let mut read = time.tape.constants();
            if let Some(symbol) = read.find(|&symbol| controlled.moves(graph, symbol)) {
                let error = Code::ControlledRepeat.about(model.name(symbol));
                return Err(error.at(time.span));
            }
        }
    }
    Ok(())
}

/// The state just after the next timed changes, as formulas of the state just before them.
fn next_jump(
    model: &CompiledModel,
    values: &Values,
    graph: &mut Graph,
    controlled: &mut Controlled,
) -> Result<Differentiable> {
    let size = model.size();
    let mut after = Vec::new();
    for i in 0..size {
        after.push(graph.var(Var::State(i)));
    }

    // The formulas are evaluated with the constants from before the first round.
    let mut has_new_constants = false;
    for round in values.next_rounds() {
        let before = after.clone();
        let mut substituted = Rewritten::default();
        for setter in &round {
            let symbol = setter.symbol;
            let formula = controlled.free(graph, setter.expr);
            let reads = graph.states(formula);
            let is_stale = has_new_constants && setter.tape.constants().next().is_some();
            if symbol < size && reads.iter().all(|&i| i < size) && !is_stale {
                after[symbol] = graph.rewrite(formula, &mut substituted, &|graph, var| match var {
                    Var::State(i) => before[i],
                    Var::Time | Var::Constant(_) => graph.var(var),
                });
            } else if symbol < size || !reads.is_empty() || controlled.moves(graph, symbol) {
                return Err(Code::ControlledChange
                    .about(model.name(symbol))
                    .at(setter.span));
            }
        }
        has_new_constants |= round.iter().any(|setter| setter.symbol >= size);
    }
    Differentiable::new(graph, &after)
}
