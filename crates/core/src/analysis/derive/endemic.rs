//! The endemic equilibrium of one strain. It takes the equations, and gives the state in closed
//! form or a polynomial for it. A few unknowns are tried, and the one whose polynomial has the
//! lowest degree is kept.

use super::reduction::{Outcome, Reduction, Unknown};
use super::results::DerivedEquilibrium;
use super::spectral_radius::R0Power;
use super::verification::agree;
use super::worksheet::{MOST_COMPARTMENTS, Worksheet};
use crate::base::expr::Expr;
use crate::base::linalg::largest;

/// The most compartments that are tried as the unknown. Each try has a budget of its own.
const MOST_TRIED: usize = 3;

impl Worksheet<'_> {
    /// None where the conditions leave no room for infection, as in a closed SIR model. `found` are
    /// the endemic states of the numerical search.
    pub fn endemic(
        &mut self,
        strain: &[usize],
        r0: Option<&R0Power>,
        found: &[Vec<f64>],
    ) -> Option<DerivedEquilibrium> {
        let mut equilibrium = DerivedEquilibrium::unsolved();
        if self.now.structure.whole.moving.len() > MOST_COMPARTMENTS {
            return Some(equilibrium);
        }
        let is_present = |state: &&Vec<f64>| strain.iter().any(|&i| state[i] > 0.0);
        self.take_branches_at(found.iter().find(is_present).map_or(&[], |state| state));
        let generic = self.nearby().into_iter().next()?;

        let mut best: Option<Reduction> = None;
        for unknown in self.candidate_unknowns(strain) {
            let reduction = match self.attempt(|sheet| sheet.reduce(strain, unknown, &generic)) {
                Some(Outcome::Reduced(reduction)) => reduction,
                Some(Outcome::NoEndemicState) => return None,
                None => continue,
            };
            let degree = reduction.degree();
            let is_lower = best.as_ref().is_none_or(|best| degree < best.degree());
            if is_lower
                && self.is_confirmed(&reduction)
                && self.allows_for_delays(&reduction, found)
            {
                best = Some(reduction);
                if degree == 1 {
                    break;
                }
            }
        }

        if let Some(reduction) = best {
            equilibrium.state = self.attempt(|sheet| sheet.closed_form(&reduction, r0));
            if equilibrium.state.is_none() {
                equilibrium.condition = self.attempt(|sheet| sheet.condition(&reduction, r0));
            }
        }
        Some(equilibrium)
    }

    /// With a delay, a conserved total may hold people who are in no compartment, and vanishing
    /// rates do not show that. So each state that the formulas give must also have been `found`.
    fn allows_for_delays(&self, reduction: &Reduction, found: &[Vec<f64>]) -> bool {
        if self.model.delays().is_none() {
            return true;
        }
        let moving = &self.now.structure.whole.moving;
        self.roots(reduction, &self.now).into_iter().all(|root| {
            let state = self.state_at_root(reduction, &self.now, root);
            let is_possible = root > 0.0 && state.iter().all(|&value| value >= 0.0);
            let is_same = |other: &Vec<f64>| {
                moving
                    .iter()
                    .all(|&i| agree(state[i], other[i], largest(other)))
            };
            !is_possible || found.iter().any(is_same)
        })
    }

    /// The infectious compartments come first, since textbooks solve for I*. Among them, those that
    /// new infections enter come last.
    fn candidate_unknowns(&self, strain: &[usize]) -> Vec<Unknown> {
        let new_infections = &self.now.structure.new_infections;
        let is_infectious = |i: &usize| {
            let mut rows = strain.iter();
            rows.any(|&row| self.graph.states(new_infections[row]).contains(i))
        };
        let mut infectious: Vec<usize> = strain.iter().copied().filter(is_infectious).collect();
        infectious.sort_by_key(|&i| new_infections[i] != Expr::ZERO);
        infectious.truncate(MOST_TRIED);

        let mut unknowns: Vec<Unknown> = infectious.into_iter().map(Unknown::Compartment).collect();
        unknowns.push(Unknown::ForceOfInfection);
        unknowns
    }
}
