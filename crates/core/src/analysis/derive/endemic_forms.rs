//! An endemic equilibrium written out: in closed form, or as its polynomial, and with R0 where that is shorter.

use super::endemic::{Reduction, Threshold};
use super::worksheet::{Worksheet, agree};
use super::{Condition, Formula};
use crate::analysis::algebra::{Id, Product};
use crate::base::linalg::largest;
use crate::base::named::Named;
use crate::base::notation::{Mark, Name};

impl Worksheet<'_> {
    pub fn closed_form(
        &mut self,
        reduction: &Reduction,
        threshold: Threshold,
    ) -> Option<Named<Formula>> {
        let [constant, slope] = &reduction.coefficients[..] else {
            return None;
        };
        let root = self.algebra.div(&constant.negated(), slope);
        let moving = &self.now.structure.whole.moving;
        let direct = |i: usize| {
            self.attempt(|sheet| {
                Some(
                    sheet
                        .algebra
                        .substitute(&reduction.state[i], reduction.unknown, &root),
                )
            })
        };
        let direct: Vec<Option<Product>> = (0..reduction.state.len()).map(direct).collect();
        let mut values = direct.clone();
        let mut shorts: Vec<Option<Product>> = direct
            .iter()
            .map(|value| Some(self.by_r0(value.as_ref()?, threshold, &[(1, 0), (1, -1), (0, -1)])))
            .collect();
        // A long one is clearer from its own equation, as in R = (γ I + σ S)/μ.
        let mut indirect: Vec<Id> = Vec::new();
        for &i in moving {
            let is_long = shorts[i]
                .as_ref()
                .is_none_or(|short| self.algebra.size(short) > 30);
            let own = is_long.then(|| self.own_equation(i)).flatten();
            if let Some(own) =
                own.filter(|own| !indirect.iter().any(|&other| self.algebra.holds(own, other)))
            {
                indirect.push(self.states[i]);
                let ways = [
                    direct[i].clone(),
                    self.attempt(|sheet| sheet.filled_in(&own, &direct)),
                ]
                .into_iter()
                .flatten();
                (values[i], shorts[i]) = (ways.min_by_key(|way| self.algebra.size(way)), Some(own));
            }
        }
        let at = self.value_at(&root, &self.now, f64::NAN);
        let coordinate = |&i: &usize| {
            let (formula, wanted) = (
                self.formula(values[i].as_ref()?, Mark::Star, shorts[i].as_ref())?,
                self.value_at(&reduction.state[i], &self.now, at),
            );
            let holds = formula.value.is_none_or(|value| {
                !wanted.is_finite() || agree(value, wanted, largest(&self.now.initial))
            });
            holds.then(|| (self.model.name(i).to_owned(), formula))
        };
        moving.iter().map(coordinate).collect()
    }

    /// A formula of the state with each compartment's value put in, and its terms left apart.
    fn filled_in(&mut self, formula: &Product, values: &[Option<Product>]) -> Option<Product> {
        let mut result = Product::number(formula.coefficient);
        for &(id, power) in &formula.factors {
            let mut terms = self.algebra.terms(&Product::factor(id));
            for (&letter, value) in self.states.iter().zip(values) {
                for term in &mut terms {
                    *term = if self.algebra.holds(term, letter) {
                        self.algebra.substitute(term, letter, value.as_ref()?)
                    } else {
                        term.clone()
                    };
                }
            }
            let sum = self.algebra.as_written(&terms);
            result = self.algebra.times_power(&result, &sum, power);
        }
        Some(result)
    }

    /// A compartment at rest, in terms of the others.
    fn own_equation(&mut self, compartment: usize) -> Option<Product> {
        let state: Vec<Product> = self
            .states
            .iter()
            .map(|&letter| Product::factor(letter))
            .collect();
        let rate = self.read(&[self.model.rates[compartment]], &state).pop()?;
        let [inflow, slope] = &self.algebra.coefficients(&rate, self.states[compartment])?[..]
        else {
            return None;
        };
        (!inflow.is_zero()).then(|| self.algebra.div(&inflow.negated(), slope))
    }

    pub fn condition(&mut self, reduction: &Reduction, threshold: Threshold) -> Option<Condition> {
        let unknown = self.formula(&Product::factor(reduction.unknown), Mark::Star, None)?;
        let others = self
            .now
            .structure
            .whole
            .moving
            .iter()
            .filter(|&&i| self.states[i] != reduction.unknown);
        let others: Vec<usize> = others.copied().collect();
        Some(Condition {
            unknown: unknown.text,
            latex: unknown.latex,
            definition: reduction
                .definition
                .as_ref()
                .and_then(|meaning| self.formula(meaning, Mark::Star, None)),
            coefficients: reduction
                .coefficients
                .iter()
                .rev()
                .map(|coefficient| {
                    let short = self.by_r0(coefficient, threshold, &[(1, 0)]);
                    self.formula(coefficient, Mark::Star, Some(&short))
                })
                .collect::<Option<_>>()?,
            roots: self
                .roots(reduction, &self.now)
                .into_iter()
                .filter(|&root| {
                    root > 0.0
                        && reduction
                            .state
                            .iter()
                            .all(|x| self.value_at(x, &self.now, root) >= 0.0)
                })
                .collect(),
            state: others
                .into_iter()
                .map(|i| {
                    Some((
                        self.model.name(i).to_owned(),
                        self.formula(&reduction.state[i], Mark::Star, None)?,
                    ))
                })
                .collect::<Option<_>>()?,
        })
    }

    /// The formula in terms of R0, as in μ (R0 - 1)/β, where that is shorter. `powers` lists the powers of R0 - 1 and
    /// of R0 to try.
    fn by_r0(&mut self, product: &Product, threshold: Threshold, powers: &[(i32, i32)]) -> Product {
        let short = self.attempt(|sheet| {
            let (fraction, power) = threshold?;
            let letter = sheet.named_letter(Name::free("R_0", Mark::Plain));
            let (algebra, one) = (&mut sheet.algebra, Product::number(1));
            let r0 = algebra.times_power(&one, &Product::factor(letter), *power);
            let (excess, written_excess) = (algebra.sub(fraction, &one), algebra.sub(&r0, &one));
            let (ratio, excess_ratio) = (
                algebra.div(&r0, fraction),
                algebra.div(&written_excess, &excess),
            );
            let mut ways = Vec::new();
            for &(a, b) in [(0, 0)].iter().chain(powers) {
                let way = algebra.times_power(product, &excess_ratio, a);
                ways.push(algebra.times_power(&way, &ratio, b));
            }
            ways.iter().for_each(|way| algebra.arrange(way));
            // The factor R0 - 1 says when the state exists, which is worth a few signs.
            let has_excess = |way: &Product| {
                written_excess
                    .factors
                    .iter()
                    .all(|&(id, _)| way.power_of(id) > 0)
            };
            ways.into_iter().min_by_key(|way| {
                algebra.size(way)
                    + 2 * usize::from(way.power_of(letter) < 0)
                    + 6 * usize::from(!has_excess(way))
            })
        });
        let short = short.unwrap_or(product.clone());
        self.with_sizes(&short).unwrap_or(short)
    }
}
