//! The Jacobian in closed form. Each entry may stay the sum of the derivatives of its equation's
//! terms, since β S/N - (γ + μ) is clearer than the same over one denominator.

use super::results::Matrix;
use super::worksheet::{MOST_COMPARTMENTS, Worksheet};
use crate::analysis::Snapshot;
use crate::analysis::algebra::Product;
use crate::base::expr::{Expr, Node, Op};

/// The most terms that are split off an equation. The rest are differentiated as one.
const MOST_TERMS: usize = 40;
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

impl Worksheet<'_> {
    /// The Jacobian at any state.
    pub fn general_jacobian(&mut self) -> Option<Matrix> {
        let entries = self.attempt(|sheet| sheet.jacobian_entries(&Self::read_plain))?;
        if !self.matches_everywhere(&entries, &numerical_jacobian) {
            return None;
        }
        self.matrix(&entries, Self::state_formula)
    }

    /// The entries row after row, unchecked. `read` brings derivatives into the algebra.
    pub fn jacobian_entries(
        &mut self,
        read: &dyn Fn(&mut Self, &[Expr]) -> Vec<Product>,
    ) -> Option<Vec<Product>> {
        let compartments = &self.now.structure.whole.moving;
        let size = compartments.len();
        if size > MOST_COMPARTMENTS {
            return None;
        }

        let mut entries = Vec::new();
        for &row in compartments {
            let terms = self.signed_terms(self.model.rates[row]);
            let partials = self.partials(&terms, compartments);
            let partials = read(self, &partials);
            for column in 0..size {
                let by_term = partials.chunks(size);
                let parts: Vec<Product> = by_term.map(|term| term[column].clone()).collect();
                entries.push(self.clearest_sum(&parts));
            }
        }
        Some(entries)
    }

    /// Formulas that add up to `rate`, in the order in which they were typed.
    fn signed_terms(&mut self, rate: Expr) -> Vec<Expr> {
        let mut terms = Vec::new();
        let mut rest = rate;
        while let Node::Apply(op @ (Op::Add | Op::Sub), before, last) = self.graph.node(rest)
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
