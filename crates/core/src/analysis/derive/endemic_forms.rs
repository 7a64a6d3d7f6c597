//! An endemic equilibrium written out: in closed form or as its polynomial, and in terms of R0
//! where that is shorter.

use super::reduction::Reduction;
use super::results::{Condition, Formula};
use super::spectral_radius::R0Power;
use super::verification::agree;
use super::worksheet::Worksheet;
use crate::analysis::algebra::{Id, Product};
use crate::base::linalg::largest;
use crate::base::named::Named;
use crate::base::notation::{Mark, Name};

/// The size above which a coordinate is clearer from its own equation, as in R = (γ I + σ S)/μ.
const LARGEST_DIRECT_FORM: usize = 30;
/// How many symbols the factor R0 - 1 is worth, since it says when the equilibrium exists.
const EXCESS_BONUS: usize = 6;
/// What a division by R0 adds to the size of a formula.
const DIVISION_PENALTY: usize = 2;

/// A factor to take out of a formula: a power of R0 - 1 times a power of R0.
#[derive(Clone, Copy)]
struct R0Factor {
    excess: i32,
    r0: i32,
}

impl R0Factor {
    const ONE: Self = Self { excess: 0, r0: 0 };
    /// R0 - 1.
    const EXCESS: Self = Self { excess: 1, r0: 0 };
    /// (R0 - 1)/R0.
    const RELATIVE_EXCESS: Self = Self { excess: 1, r0: -1 };
    /// 1/R0.
    const RECIPROCAL: Self = Self { excess: 0, r0: -1 };
}

const COORDINATE_FACTORS: [R0Factor; 4] = [
    R0Factor::ONE,
    R0Factor::EXCESS,
    R0Factor::RELATIVE_EXCESS,
    R0Factor::RECIPROCAL,
];
const COEFFICIENT_FACTORS: [R0Factor; 2] = [R0Factor::ONE, R0Factor::EXCESS];

/// A compartment's value at the equilibrium. Either form is None where the algebra fails.
struct Coordinate {
    /// In terms of constants alone.
    full: Option<Product>,
    /// In terms of R0, or of other compartments.
    short: Option<Product>,
}

impl Worksheet<'_> {
    /// Every compartment in closed form, if the polynomial is linear.
    pub fn closed_form(
        &mut self,
        reduction: &Reduction,
        r0: Option<&R0Power>,
    ) -> Option<Named<Formula>> {
        let [constant, slope] = &reduction.coefficients[..] else {
            return None;
        };
        let root = self.algebra.div(&constant.negated(), slope);
        let coordinates = self.endemic_coordinates(reduction, &root, r0);

        let wanted = self.state_at_root(reduction, &self.now, self.value(&root, &self.now));
        let scale = largest(&self.now.initial);
        let mut formulas = Vec::new();
        for &i in &self.now.structure.whole.moving {
            let Coordinate { full, short } = &coordinates[i];
            let formula = self.formula(full.as_ref()?, Mark::Star, short.as_ref())?;
            if let Some(value) = formula.value
                && wanted[i].is_finite()
                && !agree(value, wanted[i], scale)
            {
                return None;
            }
            formulas.push((self.model.name(i).to_owned(), formula));
        }
        Some(Named::from_iter(formulas))
    }

    fn endemic_coordinates(
        &mut self,
        reduction: &Reduction,
        root: &Product,
        r0: Option<&R0Power>,
    ) -> Vec<Coordinate> {
        let unknown = reduction.unknown;
        let mut direct = Vec::new();
        for value in &reduction.state {
            direct.push(self.attempt(|sheet| Some(sheet.algebra.substitute(value, unknown, root))));
        }
        let mut coordinates = Vec::new();
        for full in direct.iter().cloned() {
            let short = full
                .as_ref()
                .map(|full| self.shortest_form(full, r0, &COORDINATE_FACTORS));
            coordinates.push(Coordinate { full, short });
        }

        // None of these is written in terms of an earlier one, so the definitions have no circle.
        let mut indirect: Vec<Id> = Vec::new();
        for &i in &self.now.structure.whole.moving {
            if let Some(short) = &coordinates[i].short
                && self.algebra.size(short) <= LARGEST_DIRECT_FORM
            {
                continue;
            }
            let Some(own) = self.solve_own_equation(i) else {
                continue;
            };
            if own.ids().any(|id| self.algebra.depends_on(id, &indirect)) {
                continue;
            }
            indirect.push(self.states[i]);
            let filled_in = self.attempt(|sheet| sheet.filled_in(&own, &direct));
            let forms = [direct[i].clone(), filled_in].into_iter().flatten();
            coordinates[i] = Coordinate {
                full: forms.min_by_key(|form| self.algebra.size(form)),
                short: Some(own),
            };
        }
        coordinates
    }

    /// A compartment at rest, in terms of the others.
    fn solve_own_equation(&mut self, compartment: usize) -> Option<Product> {
        let state: Vec<Product> = self.states.iter().copied().map(Product::factor).collect();
        let rate = self.read(&[self.model.rates[compartment]], &state).pop()?;
        let coefficients = self.algebra.coefficients(&rate, self.states[compartment])?;
        match &coefficients[..] {
            [inflow, slope] if !inflow.is_zero() => {
                Some(self.algebra.div(&inflow.negated(), slope))
            }
            _ => None,
        }
    }

    /// A formula of the state with each compartment's value put in, and its terms left apart.
    fn filled_in(&mut self, formula: &Product, values: &[Option<Product>]) -> Option<Product> {
        let mut result = Product::number(formula.coefficient);
        for &(id, power) in &formula.factors {
            let mut terms = self.algebra.terms(&Product::factor(id));
            for (&letter, value) in self.states.iter().zip(values) {
                for term in &mut terms {
                    if self.algebra.contains(term, letter) {
                        *term = self.algebra.substitute(term, letter, value.as_ref()?);
                    }
                }
            }
            let sum = self.algebra.uncombined_sum(&terms);
            result = self.algebra.times_power(&result, &sum, power);
        }
        Some(result)
    }

    /// The polynomial, its roots, and the other compartments in terms of its unknown.
    pub fn condition(&mut self, reduction: &Reduction, r0: Option<&R0Power>) -> Option<Condition> {
        let unknown = self.formula(&Product::factor(reduction.unknown), Mark::Star, None)?;
        let definition = match &reduction.definition {
            Some(definition) => self.formula(definition, Mark::Star, None),
            None => None,
        };

        let mut coefficients = Vec::new();
        for coefficient in reduction.coefficients.iter().rev() {
            let short = self.shortest_form(coefficient, r0, &COEFFICIENT_FACTORS);
            coefficients.push(self.formula(coefficient, Mark::Star, Some(&short))?);
        }

        let mut roots = self.roots(reduction, &self.now);
        roots.retain(|&root| {
            let state = self.state_at_root(reduction, &self.now, root);
            let is_possible = root > 0.0 && state.iter().all(|&value| value >= 0.0);
            is_possible && self.is_on_branch(&self.now, &state)
        });

        let mut state = Vec::new();
        for &i in &self.now.structure.whole.moving {
            if self.states[i] != reduction.unknown {
                let formula = self.formula(&reduction.state[i], Mark::Star, None)?;
                state.push((self.model.name(i).to_owned(), formula));
            }
        }

        Some(Condition {
            unknown: unknown.text,
            latex: unknown.latex,
            definition,
            coefficients,
            roots,
            state: Named::from_iter(state),
            tree: unknown.tree,
        })
    }

    /// The formula with R0 and with the sizes of the populations, where they shorten it.
    fn shortest_form(
        &mut self,
        product: &Product,
        r0: Option<&R0Power>,
        factors: &[R0Factor],
    ) -> Product {
        let with_r0 = self.attempt(|sheet| sheet.in_terms_of_r0(product, r0?, factors));
        let short = with_r0.unwrap_or_else(|| product.clone());
        self.with_population_sizes(&short).unwrap_or(short)
    }

    /// The formula with the best of `factors` taken out, as in μ (R0 - 1)/β.
    fn in_terms_of_r0(
        &mut self,
        product: &Product,
        r0: &R0Power,
        factors: &[R0Factor],
    ) -> Option<Product> {
        let letter = self.named_letter(Name::free("R_0", Mark::Plain));
        let algebra = &mut self.algebra;
        let one = Product::number(1);
        let named = algebra.times_power(&one, &Product::factor(letter), r0.exponent);
        let excess = algebra.sub(&r0.fraction, &one);
        let named_excess = algebra.sub(&named, &one);

        // Both ratios equal 1. Multiplying by one cancels a formula, and leaves its name.
        let r0_ratio = algebra.div(&named, &r0.fraction);
        let excess_ratio = algebra.div(&named_excess, &excess);
        let mut forms = Vec::new();
        for factor in factors {
            let form = algebra.times_power(product, &excess_ratio, factor.excess);
            forms.push(algebra.times_power(&form, &r0_ratio, factor.r0));
        }
        for form in &forms {
            algebra.arrange(form);
        }

        forms.into_iter().min_by_key(|form| {
            let divides_by_r0 = form.power_of(letter) < 0;
            let has_excess = named_excess.ids().all(|id| form.power_of(id) > 0);
            algebra.size(form)
                + DIVISION_PENALTY * usize::from(divides_by_r0)
                + EXCESS_BONUS * usize::from(!has_excess)
        })
    }
}
