//! A model's formulas with its controls set free: a control is read as a state is, so that it has derivatives.

use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Expr, Graph, Rewritten, Var};
use crate::language::{CheckedModel, SymbolKind, Values};

pub struct Controlled {
    /// What each constant now stands for. A parameter that follows a control is written out.
    meanings: Vec<Expr>,
    done: Rewritten,
}

impl Controlled {
    pub fn new(model: &CheckedModel, values: &Values, graph: &mut Graph) -> Result<Self> {
        if model.objective.controls.is_empty() || model.objective.costs.iter().all(Option::is_none)
        {
            return Err(Code::NoControl.report());
        }
        let meanings = (0..model.symbols.len())
            .map(|i| graph.var(Var::Constant(i)))
            .collect();
        let mut controlled = Self {
            meanings,
            done: Rewritten::default(),
        };
        for &symbol in values
            .order
            .iter()
            .filter(|&&symbol| model.symbols[symbol].kind == SymbolKind::Parameter)
        {
            if model.objective.controls.contains(&symbol) {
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

    pub fn free(&mut self, graph: &mut Graph, expr: Expr) -> Expr {
        let meanings = &self.meanings;
        graph.rewrite(expr, &mut self.done, &|graph, var| match var {
            Var::Constant(i) => meanings[i],
            other => graph.var(other),
        })
    }

    /// Whether a symbol is a control, or follows one.
    pub fn moves(&self, graph: &Graph, symbol: usize) -> bool {
        graph.reads_state(self.meanings[symbol])
    }

    /// The running cost and the terminal cost.
    pub fn costs(&mut self, model: &CheckedModel, graph: &mut Graph) -> [Expr; 2] {
        model
            .objective
            .costs
            .map(|cost| cost.map_or(Expr::ZERO, |cost| self.free(graph, cost.running)))
    }
}
