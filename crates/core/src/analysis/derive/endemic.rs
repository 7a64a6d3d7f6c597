//! The endemic equilibrium of one strain. It takes the equations, and gives the state in closed
//! form or a polynomial for it. A few unknowns are tried, and the one whose polynomial has the
//! lowest degree is kept.

use super::reduction::{Outcome, Reduction, Unknown};
use super::results::DerivedEquilibrium;
use super::spectral_radius::R0Power;
use super::worksheet::{MOST_COMPARTMENTS, Worksheet};
use crate::base::expr::Expr;

/// The most compartments that are tried as the unknown. Each try has a budget of its own.
const MOST_TRIED: usize = 3;

impl Worksheet<'_> {
    /// None where the conditions leave no room for infection, as in a closed SIR model.
    pub fn endemic(
        &mut self,
        strain: &[usize],
        r0: Option<&R0Power>,
    ) -> Option<DerivedEquilibrium> {
        let mut equilibrium = DerivedEquilibrium::unsolved();
        if self.now.structure.whole.moving.len() > MOST_COMPARTMENTS {
            return Some(equilibrium);
        }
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
            if is_lower && self.is_confirmed(&reduction) {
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
