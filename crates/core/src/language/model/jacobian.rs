//! Takes a list of formulas, and gives their exact partial derivatives by the state and by time,
//! compiled to one tape.

use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Approx, Expr, Graph, Tape, Var};
use crate::base::limits;

/// A sparse Jacobian: it holds only the entries that are not identically zero.
#[derive(Debug)]
pub struct Jacobian {
    /// For each output of the tape, its formula's row and its column; no column means time.
    pub entries: Vec<(usize, Option<usize>)>,
    pub tape: Tape,
}

impl Jacobian {
    pub fn new(graph: &mut Graph, rows: &[Expr]) -> Result<Self> {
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
