//! A model's formulas for optimal control. It takes a formula in which a control is a constant, and
//! gives one that reads the control as it reads the state, so that it has derivatives by it.

use super::checked::CheckedModel;
use super::parts::SymbolKind;
use super::values::Values;
use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Expr, Graph, Rewritten, Var};

pub struct Controlled {
    /// What each constant now stands for. A parameter that follows a control is written out.
    meanings: Vec<Expr>,
    cache: Rewritten,
}

impl Controlled {
    pub fn new(model: &CheckedModel, values: &Values, graph: &mut Graph) -> Result<Self> {
        let objective = &model.objective;
        if objective.controls.is_empty() || objective.costs.iter().all(Option::is_none) {
            return Err(Code::NoControl.report());
        }
        // The adjoints would jump at a trigger, and look ahead by a delay.
        if let Some(trigger) = model.triggers().first() {
            return Err(Code::ControlWithTrigger.at(trigger.span));
        }
        if let Some(delays) = model.delays() {
            return Err(Code::ControlWithDelay.at(delays.span));
        }

        let mut controlled = Self {
            meanings: Vec::new(),
            cache: Rewritten::default(),
        };
        for symbol in 0..model.symbols.len() {
            controlled.meanings.push(graph.var(Var::Constant(symbol)));
        }

        for &symbol in &values.order {
            if model.symbols[symbol].kind != SymbolKind::Parameter {
                continue;
            }
            if objective.controls.contains(&symbol) {
                controlled.meanings[symbol] = graph.var(Var::State(symbol));
            } else if let Some(setter) = values.formulas[symbol] {
                let expr = controlled.free(graph, setter.expr);
                if graph.reads_state(expr) {
                    controlled.meanings[symbol] = expr;
                }
            }
        }
        Ok(controlled)
    }

    /// The formula with the controls as free variables.
    pub fn free(&mut self, graph: &mut Graph, expr: Expr) -> Expr {
        let meanings = &self.meanings;
        graph.rewrite(expr, &mut self.cache, &|graph, var| match var {
            Var::Constant(symbol) => meanings[symbol],
            Var::Time | Var::State(_) => graph.var(var),
        })
    }

    /// Whether a symbol is a control, or follows one.
    pub fn moves(&self, graph: &Graph, symbol: usize) -> bool {
        graph.reads_state(self.meanings[symbol])
    }

    /// The running cost and the terminal cost. One that the model lacks is zero.
    pub fn costs(&mut self, model: &CheckedModel, graph: &mut Graph) -> [Expr; 2] {
        let mut costs = [Expr::ZERO; 2];
        for (freed, cost) in costs.iter_mut().zip(&model.objective.costs) {
            if let Some(cost) = cost {
                *freed = self.free(graph, cost.running);
            }
        }
        costs
    }
}
