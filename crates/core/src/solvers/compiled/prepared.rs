//! The equations of a model that cannot be solved from its own tapes. It takes the checked model,
//! and gives tapes that read each delayed value as a variable after the state, and each
//! [level](super::levels) as a constant after the model's own.

use super::levels::Levels;
use crate::base::diagnostic::Result;
use crate::base::expr::{Expr, Graph, Tape, Var};
use crate::language::{CheckedModel, Delays, Jacobian, StateParts, TimeParts};

#[derive(Debug)]
pub struct Prepared {
    pub rates: Tape,
    pub jacobian: Result<Jacobian>,
    pub time_parts: Option<TimeParts>,
    pub state_parts: Option<StateParts>,
    pub levels: Option<Levels>,
    pub prehistory: Option<Prehistory>,
}

/// The compartments before the start.
#[derive(Debug)]
pub struct Prehistory {
    /// The value of each.
    pub values: Tape,
    /// The derivative of each by time.
    pub slopes: Tape,
    pub time_parts: Option<TimeParts>,
}

impl Prepared {
    /// With the delays opened.
    pub fn opened(model: &CheckedModel) -> Self {
        let mut graph = model.graph.clone();
        let rates = opened_rates(model, &mut graph);
        Self::compile(model, graph, &rates, None)
    }

    /// With the delays opened, and the levels taken out.
    pub fn levelled(model: &CheckedModel) -> Self {
        let mut graph = model.graph.clone();
        let mut rates = opened_rates(model, &mut graph);
        let levels = Levels::extract(&mut graph, &mut rates, model.symbols.len());
        Self::compile(model, graph, &rates, levels)
    }

    fn compile(
        model: &CheckedModel,
        mut graph: Graph,
        rates: &[Expr],
        levels: Option<Levels>,
    ) -> Self {
        let level_count = levels
            .as_ref()
            .map_or(0, |levels| levels.tape.output_registers().len());
        let prehistory = model
            .delays()
            .map(|delays| Prehistory::new(&mut graph, delays, model.size()));
        Self {
            rates: Tape::new(&graph, rates),
            time_parts: TimeParts::new(&graph, rates),
            state_parts: StateParts::new(&graph, rates, model.symbols.len() + level_count),
            jacobian: Jacobian::new(&mut graph, rates),
            levels,
            prehistory,
        }
    }
}

fn opened_rates(model: &CheckedModel, graph: &mut Graph) -> Vec<Expr> {
    match model.delays() {
        Some(delays) => delays.opened(graph, &model.rates),
        None => model.rates.clone(),
    }
}

impl Prehistory {
    fn new(graph: &mut Graph, delays: &Delays, compartments: usize) -> Self {
        let mut values = Vec::new();
        for compartment in 0..compartments {
            values.push(graph.var(Var::Constant(compartment)));
        }
        for line in &delays.history {
            values[line.symbol] = line.expr;
        }

        let mut slopes = Vec::new();
        for &value in &values {
            slopes.push(graph.partial(value, Var::Time));
        }
        Self {
            values: Tape::new(graph, &values),
            slopes: Tape::new(graph, &slopes),
            time_parts: TimeParts::new(graph, &values),
        }
    }
}
