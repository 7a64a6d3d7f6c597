//! The Jacobian in closed form. Each entry may stay the sum of the derivatives of its equation's
//! terms, since β S/N - (γ + μ) is clearer than the same over one denominator.
//!
//! A model with delays has one Jacobian by the present state, and one by the state at each lag.

use super::results::{DelayedJacobian, Formula, Matrix};
use super::worksheet::{MOST_COMPARTMENTS, Worksheet};
use crate::analysis::Snapshot;
use crate::analysis::algebra::Product;
use crate::base::expr::{Expr, Graph, Node, Op, Rewritten, Var};
use crate::base::notation::Mark;
use crate::language::Lagged;

/// The most terms that are split off an equation. The rest are differentiated as one.
const MOST_TERMS: usize = 40;
/// The most lags that get a matrix each.
const MOST_LAGS: usize = 8;
/// By how many symbols separate fractions may be longer than one, and still be preferred.
const SEPARATE_FRACTIONS_ALLOWANCE: usize = 2;

/// The engine's Jacobian of the compartments other than tallies, row after row.
pub fn numerical_jacobian(at: &Snapshot, state: &[f64]) -> Vec<f64> {
    let field = &at.structure.whole;
    let all = field
        .jacobian
        .evaluate(state.len(), &at.constants, 0.0, state);
    let mut entries = Vec::new();
    for &row in &field.moving {
        for &column in &field.moving {
            entries.push(all[row][column].value);
        }
    }
    entries
}

/// The entries of a model's Jacobians, each row after row.
pub struct JacobianEntries {
    /// By the present state.
    present: Vec<Product>,
    /// By the state at each lag.
    delayed: Vec<Vec<Product>>,
    /// The sum of them all, which is what the engine has.
    pub total: Vec<Product>,
}

/// How derivatives are brought into the algebra.
type Read<'a, 'm> = &'a dyn Fn(&mut Worksheet<'m>, &[Expr]) -> Vec<Product>;

impl<'m> Worksheet<'m> {
    /// The Jacobians at any state: by the present state, and by that at each lag.
    pub fn general_jacobians(&mut self) -> Option<(Matrix, Vec<DelayedJacobian>)> {
        let entries = self.attempt(|sheet| sheet.jacobian_entries(&Self::read_plain))?;
        if !self.matches_everywhere(&entries.total, &numerical_jacobian) {
            return None;
        }
        self.jacobians(&entries, Self::state_formula)
    }

    /// All the matrices, or none.
    pub fn jacobians(
        &mut self,
        entries: &JacobianEntries,
        write: fn(&mut Self, &Product) -> Option<Formula>,
    ) -> Option<(Matrix, Vec<DelayedJacobian>)> {
        let present = self.matrix(&entries.present, write)?;
        let mut delayed = Vec::new();
        for (&lag, entries) in self.lags().iter().zip(&entries.delayed) {
            let lag = self.attempt(|sheet| sheet.read_plain(&[lag]).pop())?;
            delayed.push(DelayedJacobian {
                lag: self.formula(&lag, Mark::Plain, None)?,
                jacobian: self.matrix(entries, write)?,
            });
        }
        Some((present, delayed))
    }

    pub fn lags(&self) -> &'m [Expr] {
        self.model.delays().map_or(&[], |delays| &delays.lags)
    }

    /// The entries, unchecked.
    pub fn jacobian_entries(&mut self, read: Read<'_, 'm>) -> Option<JacobianEntries> {
        let compartments = &self.now.structure.whole.moving;
        if compartments.len() > MOST_COMPARTMENTS || self.lags().len() > MOST_LAGS {
            return None;
        }

        let present = self.entries_by(compartments, read);
        let mut total = present.clone();
        let mut delayed = Vec::new();
        for lag in 0..self.lags().len() {
            let entries = self.entries_by(&self.delayed_variables(compartments, lag), read);
            for (sum, entry) in total.iter_mut().zip(&entries) {
                *sum = self.algebra.uncombined_sum(&[sum.clone(), entry.clone()]);
            }
            delayed.push(entries);
        }
        Some(JacobianEntries {
            present,
            delayed,
            total,
        })
    }

    /// The variable that `Delays::opened` makes of each compartment at one lag. A compartment that
    /// is not read at that lag gets one that no formula has.
    pub fn delayed_variables(&self, compartments: &[usize], lag: usize) -> Vec<usize> {
        let lagged = self.model.delays().map_or(&[][..], |delays| &delays.lagged);
        let variable = |&compartment: &usize| {
            let is_wanted = |one: &Lagged| one.lag == lag && one.compartment == compartment;
            self.model.size() + lagged.iter().position(is_wanted).unwrap_or(lagged.len())
        };
        compartments.iter().map(variable).collect()
    }

    /// The derivatives of the equations by `variables`, row after row.
    fn entries_by(&mut self, variables: &[usize], read: Read<'_, 'm>) -> Vec<Product> {
        let size = variables.len();
        let mut entries = Vec::new();
        for &row in &self.now.structure.whole.moving {
            let terms = self.signed_terms(self.model.rates[row]);
            let partials = self.partials_with_delays_apart(&terms, variables);
            let partials = read(self, &partials);
            for column in 0..size {
                let by_term = partials.chunks(size);
                let parts: Vec<Product> = by_term.map(|term| term[column].clone()).collect();
                entries.push(self.clearest_sum(&parts));
            }
        }
        entries
    }

    /// Each delayed value is a variable of its own while the derivatives are taken, and then
    /// becomes the delayed value again.
    pub fn partials_with_delays_apart(&mut self, terms: &[Expr], variables: &[usize]) -> Vec<Expr> {
        let Some(delays) = self.model.delays() else {
            return self.partials(terms, variables);
        };
        let opened = delays.opened(&mut self.graph, terms);
        let mut partials = self.partials(&opened, variables);

        let size = self.model.size();
        let closed = |graph: &mut Graph, var| match var {
            Var::State(i) if i >= size => delays.lagged[i - size].node,
            Var::State(_) | Var::Constant(_) | Var::Time => graph.var(var),
        };
        let mut done = Rewritten::default();
        for partial in &mut partials {
            *partial = self.graph.rewrite(*partial, &mut done, &closed);
        }
        partials
    }

    /// Formulas that add up to `rate`, in the order in which they were typed.
    fn signed_terms(&mut self, rate: Expr) -> Vec<Expr> {
        let mut terms = Vec::new();
        let mut rest = rate;
        while let Node::Apply(op @ (Op::Add | Op::Sub), before, last) = self.graph.node(rest)
            && !self.graph.is_function_shorthand(rest)
            && terms.len() < MOST_TERMS
        {
            if op == Op::Sub {
                terms.push(self.graph.neg(last));
            } else {
                terms.push(last);
            }
            rest = before;
        }
        terms.push(rest);
        terms.reverse();
        terms
    }

    fn clearest_sum(&mut self, terms: &[Product]) -> Product {
        let combined = self.algebra.sum(terms);
        let separate = self.algebra.uncombined_sum(terms);
        let allowed = self.algebra.size(&combined) + SEPARATE_FRACTIONS_ALLOWANCE;
        if combined.has_denominator() && self.algebra.size(&separate) <= allowed {
            separate
        } else {
            combined
        }
    }
}
