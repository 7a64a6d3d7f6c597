//! The disease-free equilibrium in closed form. The engine's own answer says which compartments are
//! occupied, and which solution of the equations is meant.

use super::elimination::solve;
use super::jacobian::numerical_jacobian;
use super::results::{DerivedEquilibrium, Formula};
use super::worksheet::{MOST_COMPARTMENTS, Worksheet, select};
use crate::analysis::algebra::{Algebra, Id, Letter, Product};
use crate::analysis::equilibria::Balance;
use crate::analysis::{self, EquilibriumKind, R0, Snapshot};
use crate::base::expr::Var;
use crate::base::named::Named;
use crate::language::Settings;
use crate::structure::Field;

/// The weights of a conserved total are rounded to six decimals, to undo the engine's rounding.
const WEIGHT_SCALE: f64 = 1e6;
/// A factor vanishes at a state if it is this share of what it is at a displaced state.
const VANISHING_SHARE: f64 = 1e-6;
/// That state has its k-th compartment larger by k times this share, so that no ratio is kept.
const DISPLACEMENT: f64 = 0.01;

/// The model at one set of values, with the engine's answers there.
pub struct Reference<'m> {
    pub at: Snapshot<'m>,
    pub disease_free: Vec<f64>,
    pub r0: Option<R0>,
}

impl Reference<'_> {
    /// Whether a factor is zero at the disease-free state.
    fn is_root_of(&self, algebra: &Algebra, id: Id) -> bool {
        let magnitude = |displacement: f64| {
            let read = |letter| match letter {
                Letter::Model(Var::State(i)) => {
                    self.disease_free[i] * (1.0 + displacement * (i + 1) as f64)
                }
                Letter::Model(Var::Constant(i)) => self.at.constants[i],
                Letter::Model(Var::Time) | Letter::Auxiliary(_) => f64::NAN,
            };
            algebra.value(&Product::factor(id), &read).abs()
        };
        magnitude(0.0) <= VANISHING_SHARE * magnitude(DISPLACEMENT)
    }
}

impl<'m> Worksheet<'m> {
    /// The engine's answers at the present values, and then at one or more generic sets of values.
    /// None if there is nothing to derive, or nothing to check it against.
    /// From here on, the branches are those of the disease-free state.
    pub fn references(&mut self) -> Option<Vec<Reference<'m>>> {
        let structure = self.now.structure;
        if structure.whole.moving.len() > MOST_COMPARTMENTS || structure.infected.is_empty() {
            return None;
        }
        let present = self.reference(self.settings)?;
        self.take_branches_at(&present.disease_free);

        let mut references = vec![present];
        references.extend(self.solve_nearby(&|settings| self.reference(settings)));
        (references.len() > 1).then_some(references)
    }

    /// None if there is no disease-free state, or it lies on other branches than those taken.
    pub fn reference(&self, settings: &Settings) -> Option<Reference<'m>> {
        let at = Snapshot::new(self.model, settings).ok()?;
        let disease_free = at.disease_free().ok()?.state;
        self.is_on_branch(&at, &disease_free).then(|| Reference {
            r0: analysis::frozen_r0(self.model, settings).ok(),
            disease_free,
            at,
        })
    }

    /// The equations of a field at `state`, with each conserved total in place of the equation that
    /// it makes redundant. The totals are those of `start`. Their weights are found numerically, at
    /// `at`, and must be short decimals.
    pub fn equilibrium_conditions(
        &mut self,
        field: &Field,
        at: &Snapshot,
        state: &[Product],
        start: &[Product],
    ) -> Option<Vec<Product>> {
        let mut equations = self.read(&select(&self.model.rates, &field.moving), state);
        let balance = Balance::new(at, field, &at.initial).ok()?;
        for law in balance.laws() {
            let mut terms = Vec::new();
            for (i, weight) in law.weights.iter().enumerate() {
                if weight.value != 0.0 {
                    let rounded = (weight.value * WEIGHT_SCALE).round() / WEIGHT_SCALE;
                    let weight = Product::decimal(rounded)?;
                    terms.push(self.algebra.mul(&weight, &state[i]));
                    terms.push(self.algebra.mul(&weight.negated(), &start[i]));
                }
            }
            let redundant = field.moving.iter().position(|&i| i == law.row)?;
            equations[redundant] = self.algebra.sum(&terms);
        }
        Some(equations)
    }

    /// The initial state with everyone put back among the susceptibles, and then what a
    /// `disease-free:` line gives.
    fn state_before_infection(&mut self) -> Vec<Product> {
        let size = self.model.size();
        let mut returned = vec![Vec::new(); size];
        for i in 0..size {
            let origins = self.now.origins(i);
            let total = self.algebra.sum(&select(&self.constants, &origins));
            for &origin in &origins {
                let share = if origins.len() == 1 {
                    Product::number(1)
                } else {
                    self.algebra.div(&self.constants[origin], &total)
                };
                returned[origin].push(self.algebra.mul(&share, &self.constants[i]));
            }
        }

        let mut state = Vec::new();
        for terms in &returned {
            state.push(self.algebra.sum(terms));
        }
        for setter in &self.model.hints.disease_free {
            state[setter.symbol] = self.read(&[setter.expr], &[]).remove(0);
        }
        state
    }

    /// Every compartment's value, checked against each of the `references`.
    pub fn disease_free_state(&mut self, references: &[Reference]) -> Option<Vec<Product>> {
        let structure = self.now.structure;
        let field = structure.given.as_ref().unwrap_or(&structure.healthy);
        let generic = references.last()?;
        let start = self.attempt(|sheet| Some(sheet.state_before_infection()))?;

        let mut emptied = start.clone();
        let mut occupied = Vec::new();
        for &i in &field.moving {
            emptied[i] = Product::number(0);
            if references.iter().any(|one| one.disease_free[i] != 0.0) {
                occupied.push(i);
            }
        }

        let at_rest = self.attempt(|sheet| {
            let mut state = emptied.clone();
            for &i in &occupied {
                state[i] = Product::factor(sheet.states[i]);
            }
            let equations = sheet.equilibrium_conditions(field, &generic.at, &state, &start)?;
            // Of an equation's factors, the one to solve is zero at the engine's answer.
            let choose = |algebra: &Algebra, factors: &[Id]| {
                let vanishes = |&id: &Id| generic.is_root_of(algebra, id);
                factors.iter().copied().filter(vanishes).take(1).collect()
            };
            let unknowns = select(&sheet.states, &occupied);
            let solved = solve(&mut sheet.algebra, equations, &unknowns, None, &choose)?;
            for (letter, value) in solved.values {
                state[sheet.compartment_of(letter)?] = value;
            }
            Some(state)
        });
        // A population that grows without end is taken at its initial size.
        let at_initial_size = self.attempt(|sheet| {
            let total = sheet.algebra.sum(&select(&start, &field.moving));
            emptied[*occupied.first()?] = total;
            Some(emptied)
        });

        let is_right = |state: &Vec<Product>| {
            let mut references = references.iter();
            references.all(|one| self.matches(state, &one.at, &one.disease_free))
        };
        at_rest
            .filter(is_right)
            .or(at_initial_size.filter(is_right))
    }

    /// The state as formulas, with the Jacobian there.
    pub fn disease_free_equilibrium(
        &mut self,
        state: &[Product],
        references: &[Reference],
    ) -> DerivedEquilibrium {
        let read = |sheet: &mut Self, partials: &[_]| sheet.read(partials, state);
        let entries = self.attempt(|sheet| sheet.jacobian_entries(&read));
        let checked = entries.filter(|entries| {
            references.iter().all(|one| {
                let wanted = numerical_jacobian(&one.at, &one.disease_free);
                self.matches(&entries.total, &one.at, &wanted)
            })
        });
        let jacobians =
            checked.and_then(|entries| self.jacobians(&entries, Self::constant_formula));
        let (jacobian, delayed_jacobians) = jacobians.unzip();
        DerivedEquilibrium {
            kind: EquilibriumKind::DiseaseFree,
            state: self.coordinates(state),
            jacobian,
            delayed_jacobians: delayed_jacobians.unwrap_or_default(),
            ..DerivedEquilibrium::unsolved()
        }
    }

    fn coordinates(&mut self, state: &[Product]) -> Option<Named<Formula>> {
        let mut coordinates = Vec::new();
        for &i in &self.now.structure.whole.moving {
            let formula = self.constant_formula(&state[i])?;
            coordinates.push((self.model.name(i).to_owned(), formula));
        }
        Some(Named::from_iter(coordinates))
    }
}
