//! Takes a formula as it was typed, which may read any symbol, and gives one that reads only
//! compartments, constants and time: either while the model runs, or at its start.

use crate::base::build::IS_FULL;
use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Expr, Graph, Rewritten, Tape, Var};
use crate::language::model::{Distribution, Located, Setter};

pub struct Substitution {
    pub graph: Graph,
    /// What each symbol stands for while the model runs.
    pub meanings: Vec<Expr>,
    start_time: f64,
    running_cache: Rewritten,
    start_cache: Rewritten,
    /// There is none in a model without delays.
    pub distribution: Option<Distribution>,
}

impl Substitution {
    /// At first each compartment stands for its state, and every other symbol for a constant.
    pub fn new(mut graph: Graph, symbols: usize, compartments: usize, start_time: f64) -> Self {
        let mut meanings = Vec::new();
        for symbol in 0..symbols {
            let var = if symbol < compartments {
                Var::State(symbol)
            } else {
                Var::Constant(symbol)
            };
            meanings.push(graph.var(var));
        }

        Self {
            graph,
            meanings,
            start_time,
            running_cache: Rewritten::default(),
            start_cache: Rewritten::default(),
            distribution: None,
        }
    }

    /// The formula with its named quantities written out, and each delay on one compartment.
    pub fn running(&mut self, typed: Expr) -> Expr {
        let meanings = &self.meanings;
        let replace = |graph: &mut Graph, var| match var {
            Var::State(symbol) => meanings[symbol],
            Var::Time | Var::Constant(_) => graph.var(var),
        };
        let expr = self.graph.rewrite(typed, &mut self.running_cache, &replace);
        match &mut self.distribution {
            Some(distribution) if IS_FULL => distribution.apply(&mut self.graph, expr),
            _ => expr,
        }
    }

    /// Refuses the model if [`Self::running`] has given up on its delays.
    pub fn check_delays(&self) -> Result<()> {
        match &self.distribution {
            Some(distribution) if IS_FULL => distribution.check(),
            _ => Ok(()),
        }
    }

    /// The formula with everything read at the start, so that `S(0) = N - I` needs no `I(0)`.
    pub fn at_start(&mut self, typed: Expr) -> Expr {
        let start_time = self.start_time;
        let replace = |graph: &mut Graph, var| match var {
            Var::Time => graph.number(start_time),
            Var::State(symbol) | Var::Constant(symbol) => graph.var(Var::Constant(symbol)),
        };
        self.graph.rewrite(typed, &mut self.start_cache, &replace)
    }

    /// As [`Self::running`], for a formula that may depend on neither the state nor time.
    pub fn constant(&mut self, typed: Located) -> Result<Expr> {
        let expr = self.running(typed.expr);
        if !self.graph.is_constant(expr) {
            return Err(Code::NotConstant.at(typed.span));
        }
        Ok(expr)
    }

    /// Compiles a formula that is evaluated at the start.
    pub fn start_setter(&mut self, symbol: usize, typed: Located) -> Setter {
        let expr = self.at_start(typed.expr);
        self.setter(symbol, expr, typed)
    }

    /// Compiles a formula that is evaluated during the run.
    pub fn running_setter(&mut self, symbol: usize, typed: Located) -> Setter {
        let expr = self.running(typed.expr);
        self.setter(symbol, expr, typed)
    }

    /// Compiles a formula of a scenario, in which the symbol itself stands for its `definition` in
    /// the model: `β = 0.5 β` halves the model's own value.
    pub fn scenario_setter(&mut self, symbol: usize, typed: Located, definition: Expr) -> Setter {
        let expr = self.at_start(typed.expr);
        let definition = self.at_start(definition);
        let replace = |graph: &mut Graph, var| {
            if var == Var::Constant(symbol) {
                definition
            } else {
                graph.var(var)
            }
        };

        let expr = self
            .graph
            .rewrite(expr, &mut Rewritten::default(), &replace);
        self.setter(symbol, expr, typed)
    }

    fn setter(&self, symbol: usize, expr: Expr, typed: Located) -> Setter {
        Setter {
            symbol,
            expr,
            typed: typed.expr,
            tape: Tape::new(&self.graph, &[expr]),
            span: typed.span,
        }
    }
}
