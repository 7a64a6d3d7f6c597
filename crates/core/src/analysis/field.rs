//! The equations with time stopped at the start, and with some compartments held still or empty.

use super::marks;
use super::terms::{Term, expand};
use crate::Model;
use crate::diagnostic::Result;
use crate::expr::{Expr, Graph, Rewritten, Tape, Var};
use crate::model::{Jacobian, StateParts};

#[derive(Debug)]
pub struct Field {
    /// The compartments that move. The others have a rate of zero.
    pub moving: Vec<usize>,
    pub rates: Tape,
    pub jacobian: Jacobian,
    pub state_parts: Option<StateParts>,
    pub terms: Vec<Vec<Term>>,
    /// The coefficient of each of `terms`, row after row.
    pub coefficients: Tape,
}

impl Field {
    pub fn new(model: &Model, graph: &mut Graph, rates: &[Expr], moving: Vec<usize>, empty: &[usize]) -> Result<Self> {
        let (moves, is_empty) = (marks(model.size(), &moving), marks(model.size(), empty));
        let mut done = Rewritten::default();
        let replace = |graph: &mut Graph, var| match var {
            Var::Time => graph.number(model.time.start),
            Var::State(i) if is_empty[i] => Expr::ZERO,
            _ => graph.var(var),
        };
        let rate =
            |(&rate, moves): (&Expr, bool)| if moves { graph.rewrite(rate, &mut done, &replace) } else { Expr::ZERO };
        let rates: Vec<Expr> = rates.iter().zip(moves).map(rate).collect();
        let terms = expand(graph, &rates)?;
        let coefficients: Vec<Expr> = terms.iter().flatten().map(|term| term.coefficient).collect();
        Ok(Self {
            moving,
            jacobian: Jacobian::new(graph, &rates)?,
            state_parts: StateParts::new(graph, &rates, model.symbols.len()),
            rates: Tape::new(graph, &rates),
            coefficients: Tape::new(graph, &coefficients),
            terms,
        })
    }
}
