//! The exact partial derivatives of a list of formulas, compiled to one tape.

use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Approx, Expr, Graph, Tape, Var};
use crate::base::limits;

/// Only the entries that are not identically zero are held.
#[derive(Debug)]
pub struct Jacobian {
    /// For each output of the tape, its formula's row and its column; no column means time.
    pub entries: Vec<(usize, Option<usize>)>,
    pub tape: Tape,
}

impl Jacobian {
    pub fn new(graph: &mut Graph, rows: &[Expr]) -> Result<Self> {
        let (mut entries, mut partials) = (Vec::new(), Vec::new());
        for (row, &formula) in rows.iter().enumerate() {
            for (var, partial) in graph.gradient(formula) {
                entries.push((
                    row,
                    if let Var::State(column) = var {
                        Some(column)
                    } else {
                        None
                    },
                ));
                partials.push(partial);
            }
            if graph.len() > limits::OPERATIONS {
                return Err(Code::TooComplex.beyond(limits::OPERATIONS));
            }
        }
        Ok(Self {
            entries,
            tape: Tape::new(graph, &partials),
        })
    }

    /// The entries by compartment, among `size` of them, with their rounding errors.
    pub fn evaluate(
        &self,
        size: usize,
        constants: &[f64],
        t: f64,
        state: &[f64],
    ) -> Vec<Vec<Approx>> {
        let mut matrix = vec![vec![Approx::ZERO; size]; size];
        for (&(row, column), value) in self
            .entries
            .iter()
            .zip(self.tape.bounded(constants, t, state))
        {
            column
                .into_iter()
                .for_each(|column| matrix[row][column] = value.snapped());
        }
        matrix
    }
}
