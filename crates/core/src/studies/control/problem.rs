//! An optimal-control problem, compiled.

use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Expr, Graph, Tape, Var};
use crate::language::Controlled;
use crate::language::{Jacobian, Values};
use crate::solvers::{CompiledModel, Forcing};

/// Some formulas, with their derivatives.
pub struct Compiled {
    pub values: Tape,
    pub slopes: Jacobian,
}

impl Compiled {
    fn new(graph: &mut Graph, formulas: &[Expr]) -> Result<Self> {
        Ok(Self {
            values: Tape::new(graph, formulas),
            slopes: Jacobian::new(graph, formulas)?,
        })
    }
}

/// A stretch of time in which nothing jumps.
pub struct Phase {
    pub ends: [f64; 2],
    pub constants: Vec<f64>,
    /// The state just after its end, if a timed change sets a compartment there.
    pub jump: Option<Compiled>,
}

pub struct Problem<'m> {
    pub model: &'m CompiledModel,
    /// The symbol and the bounds of each control.
    pub controls: Vec<(usize, [f64; 2])>,
    pub start: Vec<f64>,
    pub phases: Vec<Phase>,
    /// The rates, and last the running cost.
    pub running: Compiled,
    /// Their second derivatives by each control, control after control.
    pub curvatures: Tape,
    pub terminal: Compiled,
    /// The hosts' new infections, and the running cost.
    pub reported: Tape,
}

impl<'m> Problem<'m> {
    pub fn new(model: &'m CompiledModel, values: &mut Values<'m>, horizon: f64) -> Result<Self> {
        let structure = model.structure().ok();
        let graph = &mut structure
            .map_or(&model.graph, |structure| &structure.graph)
            .clone();
        let mut controlled = Controlled::new(model, values, graph)?;
        let [cost, terminal] = controlled.costs(model, graph);
        if let (Some(&control), Some(line)) = (
            graph.states(terminal).iter().find(|&&i| i >= model.size()),
            model.objective.costs[1],
        ) {
            return Err(Code::ControlAtEnd.about(model.name(control)).at(line.span));
        }
        let bounds = |&symbol: &usize| (symbol, values.range(symbol).unwrap_or_default());
        let controls: Vec<_> = model.objective.controls.iter().map(bounds).collect();
        let rows: Vec<Expr> = model
            .rates
            .iter()
            .map(|&rate| controlled.free(graph, rate))
            .chain([cost])
            .collect();
        let mut curvatures = Vec::new();
        for (&(control, _), &row) in controls
            .iter()
            .flat_map(|control| rows.iter().map(move |row| (control, row)))
        {
            let slope = graph.partial(row, Var::State(control));
            curvatures.push(graph.partial(slope, Var::State(control)));
        }
        let gains = structure.iter().flat_map(|structure| {
            structure
                .hosts()
                .iter()
                .map(|&i| structure.new_infections[i])
        });
        let incidence = gains.fold(Expr::ZERO, |sum, gain| graph.add(sum, gain));
        let incidence = controlled.free(graph, incidence);
        Ok(Self {
            model,
            controls,
            start: values.start()?,
            phases: phases(model, values, horizon, graph, &mut controlled)?,
            running: Compiled::new(graph, &rows)?,
            curvatures: Tape::new(graph, &curvatures),
            terminal: Compiled::new(graph, &[terminal])?,
            reported: Tape::new(graph, &[incidence, cost]),
        })
    }
}

/// Cuts the time at each timed change, and wherever a `step` of time flips.
fn phases(
    model: &CompiledModel,
    values: &mut Values,
    horizon: f64,
    graph: &mut Graph,
    controlled: &mut Controlled,
) -> Result<Vec<Phase>> {
    const MOST: usize = 2000;
    let (mut phases, mut t) = (Vec::new(), model.time.start);
    while t < horizon {
        if phases.len() == MOST {
            return Err(Code::TooManySteps.beyond(MOST).number("time", t));
        }
        let (change, constants) = (values.next_change().min(horizon), values.constants.clone());
        let forcing = model
            .time_parts
            .as_ref()
            .map(|parts| Forcing::new(parts, &constants));
        let switch =
            forcing.and_then(|mut forcing| forcing.before_switch(t.next_up(), change.next_down()));
        let (end, mut jump) = (switch.unwrap_or(change), None);
        if end == change && end < horizon {
            let mut after: Vec<Expr> = (0..model.size())
                .map(|i| graph.var(Var::State(i)))
                .collect();
            for setter in values
                .pending
                .iter()
                .filter(|(time, _)| *time == end)
                .flat_map(|(_, change)| &change.setters)
            {
                let (symbol, freed) = (setter.symbol, controlled.free(graph, setter.expr));
                let reads = graph.states(freed);
                if symbol < model.size() && reads.iter().all(|&i| i < model.size()) {
                    after[symbol] = freed;
                } else if !reads.is_empty() || controlled.moves(graph, symbol) {
                    return Err(Code::ControlledChange
                        .about(model.name(symbol))
                        .at(setter.span));
                }
            }
            jump = Some(Compiled::new(graph, &after)?);
            // Only the parameters are wanted, and they read no compartment.
            values.change(end, &mut vec![1.0; model.size()])?;
        }
        phases.push(Phase {
            ends: [t, end],
            constants,
            jump,
        });
        t = end;
    }
    Ok(phases)
}
