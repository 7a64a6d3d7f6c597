//! The disease-free state in closed form.

use super::elimination::solve;
use super::worksheet::Worksheet;
use crate::analysis::Snapshot;
use crate::analysis::algebra::{Algebra, Id, Letter, Product};
use crate::analysis::equilibria::Balance;
use crate::base::expr::Var;
use crate::structure::Field;

/// The model at some values, with the disease-free state that the engine finds there.
pub type Witness<'m> = (Snapshot<'m>, Vec<f64>);

impl Worksheet<'_> {
    /// The equations of a field at `state`, with each conserved total in place of the equation that it makes redundant.
    /// The totals are those of `start`. Their weights are found numerically, at `at`, and must be short decimals.
    pub fn conditions(
        &mut self,
        field: &Field,
        at: &Snapshot,
        state: &[Product],
        start: &[Product],
    ) -> Option<Vec<Product>> {
        let rates: Vec<_> = field.moving.iter().map(|&i| self.model.rates[i]).collect();
        let mut equations = self.read(&rates, state);
        for law in Balance::new(at, field, &at.initial).ok()?.laws() {
            let row = &law.row;
            let weights = &law.weights;
            let mut terms = Vec::new();
            for (i, weight) in weights
                .iter()
                .enumerate()
                .filter(|(_, weight)| weight.value != 0.0)
            {
                let weight = Product::decimal((weight.value * 1e6).round() / 1e6)?;
                terms.extend([
                    self.algebra.mul(&weight, &state[i]),
                    self.algebra.mul(&weight.negated(), &start[i]),
                ]);
            }
            equations[field.moving.iter().position(|i| i == row)?] = self.algebra.sum(&terms);
        }
        Some(equations)
    }

    /// The initial state with everyone put back among the susceptibles, and then what a `disease-free:` line gives.
    fn before_infection(&mut self) -> Vec<Product> {
        let mut shares = vec![Vec::new(); self.model.size()];
        for i in 0..self.model.size() {
            let origins = self.now.origins(i);
            let total = self.algebra.sum(
                &origins
                    .iter()
                    .map(|&j| self.constants[j].clone())
                    .collect::<Vec<_>>(),
            );
            for &j in &origins {
                let part = if origins.len() == 1 {
                    Product::number(1)
                } else {
                    self.algebra.div(&self.constants[j], &total)
                };
                shares[j].push(self.algebra.mul(&part, &self.constants[i]));
            }
        }
        let mut start: Vec<Product> = shares.iter().map(|terms| self.algebra.sum(terms)).collect();
        for setter in &self.model.hints.disease_free {
            start[setter.symbol] = self.read(&[setter.expr], &[]).remove(0);
        }
        start
    }

    /// `witnesses` begins with the present values, and ends with generic ones.
    pub fn disease_free(&mut self, witnesses: &[Witness]) -> Option<Vec<Product>> {
        let structure = self.now.structure;
        let field = structure.given.as_ref().unwrap_or(&structure.healthy);
        let (generic, generic_state) = witnesses.last()?;
        let start = self.attempt(|sheet| Some(sheet.before_infection()))?;
        let occupied: Vec<usize> = field
            .moving
            .iter()
            .copied()
            .filter(|&i| witnesses.iter().any(|(_, state)| state[i] != 0.0))
            .collect();
        let mut state = start.clone();
        field
            .moving
            .iter()
            .for_each(|&i| state[i] = Product::number(0));

        let solved = self.attempt(|sheet| {
            let mut state = state.clone();
            occupied
                .iter()
                .for_each(|&i| state[i] = Product::factor(sheet.states[i]));
            let equations = sheet.conditions(field, generic, &state, &start)?;
            // Of an equation's factors, the one to solve is the one that is zero at the engine's answer.
            let choose = |algebra: &Algebra, factors: &[Id]| {
                let at = |id: Id, stretch: f64| {
                    let read = |letter| match letter {
                        Letter::Own(Var::State(i)) => {
                            generic_state[i] * (1.0 + stretch * (i + 1) as f64)
                        }
                        Letter::Own(Var::Constant(i)) => generic.constants[i],
                        _ => f64::NAN,
                    };
                    algebra.value(&Product::factor(id), &read).abs()
                };
                factors
                    .iter()
                    .copied()
                    .filter(|&id| at(id, 0.0) <= 1e-6 * at(id, 0.01))
                    .take(1)
                    .collect()
            };
            let unknowns: Vec<Id> = occupied.iter().map(|&i| sheet.states[i]).collect();
            for (letter, value) in
                solve(&mut sheet.algebra, equations, &unknowns, None, &choose)?.values
            {
                state[sheet.states.iter().position(|&known| known == letter)?] = value;
            }
            Some(state)
        });
        // A population that grows without end is taken at its initial size.
        let whole = self.attempt(|sheet| {
            state[*occupied.first()?] = sheet.algebra.sum(
                &field
                    .moving
                    .iter()
                    .map(|&i| start[i].clone())
                    .collect::<Vec<_>>(),
            );
            Some(state)
        });
        [solved, whole].into_iter().flatten().find(|state| {
            witnesses
                .iter()
                .all(|(at, wanted)| self.matches(state, at, wanted))
        })
    }

    /// The formula with each sum of initial values replaced by the parameter that equals it, or by 1.
    pub fn with_sizes(&mut self, product: &Product) -> Option<Product> {
        let (n, mut short) = (self.model.size(), product.clone());
        for members in self
            .now
            .structure
            .populations
            .iter()
            .filter(|members| members.len() > 1)
        {
            let total: f64 = members.iter().map(|&i| self.now.constants[i]).sum();
            let equals = |value: f64| (value - total).abs() <= 1e-12 * total;
            let size =
                (n..self.constants.len()).find(|&i| equals(self.now.constants[i]) && total != 1.0);
            let size = size
                .map(|i| self.constants[i].clone())
                .or(equals(1.0).then(|| Product::number(1)));
            short = self.attempt(|sheet| {
                let sum = sheet.algebra.sum(
                    &members
                        .iter()
                        .map(|&i| sheet.constants[i].clone())
                        .collect::<Vec<_>>(),
                );
                let is_sum = sheet.algebra.terms(&sum).len() > 1;
                Some(size.filter(|_| is_sum).map_or(short.clone(), |size| {
                    sheet.algebra.substitute(&short, sum.factors[0].0, &size)
                }))
            })?;
        }
        Some(short)
    }
}
