//! A run cut into stages at its timed changes. A script calls its solver once for each stage.

use crate::base::expr::Expr;
use crate::language::{SymbolKind, Values};
use crate::solvers::CompiledModel;

/// A stretch of time between timed changes, and what is done at its start.
pub struct Stage {
    pub from: f64,
    pub to: f64,
    /// The changes. All their values are computed before any is assigned.
    pub changes: Vec<Assignment>,
    /// The derived parameters, which are then computed anew in this order.
    pub derived: Vec<Assignment>,
}

pub struct Assignment {
    pub symbol: usize,
    pub value: Expr,
}

/// The stages up to `end`. The first has no changes.
pub fn stages(model: &CompiledModel, values: &Values, end: f64) -> Vec<Stage> {
    let mut stages = vec![Stage {
        from: model.time.start,
        to: end,
        changes: Vec::new(),
        derived: Vec::new(),
    }];
    let mut is_derived: Vec<bool> = (0..model.symbols.len())
        .map(|i| model.symbols[i].kind == SymbolKind::Parameter && values.follows_others(i))
        .collect();
    let mut due = values.pending.clone();
    due.retain(|&(time, _)| time <= end);
    due.reverse();

    for simultaneous in due.chunk_by(|(a, _), (b, _)| a == b) {
        let mut changes = Vec::new();
        for setter in simultaneous.iter().flat_map(|(_, change)| &change.setters) {
            // A parameter that has been set no longer follows its formula.
            is_derived[setter.symbol] = false;
            changes.push(Assignment {
                symbol: setter.symbol,
                value: setter.typed,
            });
        }

        let mut derived = Vec::new();
        for &symbol in &values.order {
            if is_derived[symbol]
                && let Some(setter) = values.formulas[symbol]
            {
                let value = setter.expr;
                derived.push(Assignment { symbol, value });
            }
        }

        let (time, _) = simultaneous[0];
        let from = time.max(model.time.start);
        if let Some(previous) = stages.last_mut() {
            previous.to = from;
        }
        stages.push(Stage {
            from,
            to: end,
            changes,
            derived,
        });
    }
    stages
}
