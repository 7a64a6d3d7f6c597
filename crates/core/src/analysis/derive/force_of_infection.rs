//! The force of infection as an unknown of the equilibrium conditions, with its denominator as
//! another. The equations of a model with a standard incidence are then linear in the compartments.

use super::worksheet::{Worksheet, select};
use crate::analysis::algebra::{Id, Product};
use crate::base::notation::Mark;

pub struct ForceOfInfection {
    pub letter: Id,
    /// What it stands for, in terms of the compartments.
    pub definition: Product,
}

impl Worksheet<'_> {
    /// Adds the force of infection of `strain` to the `unknowns`, and its definition to the
    /// `equations`. None unless the incidence has one factor that counts the infectious.
    pub fn introduce_force(
        &mut self,
        strain: &[usize],
        state: &[Product],
        equations: &mut Vec<Product>,
        unknowns: &mut Vec<Id>,
    ) -> Option<ForceOfInfection> {
        let new_infections = self.read(&select(&self.now.structure.new_infections, strain), state);
        let infected = select(&self.states, strain);

        // The force is the incidence without the factors that count only the susceptibles.
        let mut definition = self.algebra.sum(&new_infections);
        let has_infected = |id: Id| self.algebra.depends_on(id, &infected);
        let is_constant = |id: Id| !self.algebra.depends_on(id, unknowns);
        definition
            .factors
            .retain(|&(id, _)| has_infected(id) || is_constant(id));

        let mut infectious = None;
        let mut denominators = Vec::new();
        for &(id, power) in &definition.factors {
            if power == 1 && has_infected(id) && infectious.is_none() {
                infectious = Some(id);
            } else if power < 0 && has_infected(id) {
                denominators.push(id);
            }
        }
        let infectious = infectious?;

        let force = self.fresh_letter(&["λ", "x"], Mark::Star);
        let mut abbreviated = definition.clone();
        let mut definitions = Vec::new();
        for denominator in denominators {
            let letter = self.fresh_letter(&["D"], Mark::Star);
            let name = Product::factor(letter);
            for equation in equations.iter_mut() {
                *equation = self.algebra.substitute(equation, denominator, &name);
            }
            abbreviated = self.algebra.substitute(&abbreviated, denominator, &name);
            definitions.push(self.algebra.sub(&name, &Product::factor(denominator)));
            unknowns.push(letter);
        }

        // With the infectious in terms of the force, each incidence is the force times the
        // susceptibles.
        let ratio = self.algebra.div(&Product::factor(force), &abbreviated);
        let by_force = self.algebra.mul(&ratio, &Product::factor(infectious));
        if self.compartment_of(infectious).is_none() {
            for equation in equations.iter_mut() {
                *equation = self.algebra.substitute(equation, infectious, &by_force);
            }
        }
        definitions.push(self.algebra.sub(&by_force, &Product::factor(infectious)));
        equations.splice(0..0, definitions);
        unknowns.push(force);

        Some(ForceOfInfection {
            letter: force,
            definition,
        })
    }
}
