//! Takes a list of formulas, and gives their exact partial derivatives by the state and by time,
//! compiled to one tape.

use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Approx, Expr, Graph, Node, Op, Rewritten, Tape, Var};
use crate::base::limits;

/// Far less than any compartment that is not empty, though a product of two is still a number.
const TRACE: f64 = 1e-150;

/// A sparse Jacobian: it holds only the entries that are not identically zero.
#[derive(Debug)]
pub struct Jacobian {
    /// For each output of the tape, its formula's row and its column; no column means time.
    pub entries: Vec<(usize, Option<usize>)>,
    pub tape: Tape,
}

impl Jacobian {
    pub fn new(graph: &mut Graph, rows: &[Expr]) -> Result<Self> {
        let rows = decided_from_above(graph, rows);
        let mut entries = Vec::new();
        let mut partials = Vec::new();
        for (row, &formula) in rows.iter().enumerate() {
            for (var, partial) in graph.gradient(formula) {
                let column = match var {
                    Var::State(column) => Some(column),
                    Var::Time | Var::Constant(_) => None,
                };
                entries.push((row, column));
                partials.push(partial);
            }

            if graph.len() > limits::OPERATIONS {
                return Err(Code::TooComplex.beyond(limits::OPERATIONS));
            }
        }

        let tape = Tape::new(graph, &partials);
        Ok(Self { entries, tape })
    }

    /// The state at which its conditions are decided.
    pub fn deciding_state(state: &[f64]) -> Vec<f64> {
        state.iter().map(|value| value + TRACE).collect()
    }

    /// The dense matrix of `size` rows and columns, each entry with a bound on its rounding error.
    pub fn evaluate(
        &self,
        size: usize,
        constants: &[f64],
        t: f64,
        state: &[f64],
    ) -> Vec<Vec<Approx>> {
        let partials = self.tape.bounded(constants, t, state);

        let mut matrix = vec![vec![Approx::ZERO; size]; size];
        for (&(row, column), partial) in self.entries.iter().zip(partials) {
            if let Some(column) = column {
                matrix[row][column] = partial.snapped();
            }
        }
        matrix
    }
}

/// The formulas with each condition decided as if an empty compartment held a trace. A small
/// outbreak follows the first branch of `if(I > 0, …)`, so that is the one whose slope counts at
/// I = 0. A model that has no conditions keeps its formulas.
fn decided_from_above(graph: &mut Graph, formulas: &[Expr]) -> Vec<Expr> {
    if !graph.has_shorthands() {
        return formulas.to_vec();
    }

    let with_trace = |graph: &mut Graph, var| {
        let value = graph.var(var);
        match var {
            Var::State(_) => {
                let trace = graph.number(TRACE);
                graph.add(value, trace)
            }
            Var::Time | Var::Constant(_) => value,
        }
    };
    let mut traced = Rewritten::default();
    let mut done = Rewritten::default();
    for expr in graph.reach(formulas, &|expr| graph.reads_state(expr)) {
        if matches!(graph.node(expr), Node::Apply(Op::Step, ..)) && graph.reads_state(expr) {
            done.insert(expr, graph.rewrite(expr, &mut traced, &with_trace));
        }
    }

    let mut decided = Vec::new();
    for &formula in formulas {
        decided.push(graph.rewrite(formula, &mut done, &Graph::var));
    }
    decided
}
