//! The search for a shorter way to write a sum that has no factor: μ + ξ - τ ξ as μ + ξ (1 - τ).
//! The sum is split in two in a few ways, and each half is factored.

use super::factors::Algebra;
use super::polynomial::{Polynomial, power_of};
use super::product::{Id, Product};
use std::ops::RangeInclusive;

/// The numbers of terms for which it is tried. Two leave no choice, and nobody reads more than 60.
const TERMS: RangeInclusive<usize> = 3..=60;
/// How many of the most frequent variables are tried as a factor of one half.
const FREQUENT_VARIABLES: usize = 3;

impl Algebra {
    /// Shortens the sums in `product`. No value changes, so running out of budget does no harm.
    pub fn arrange(&mut self, product: &Product) {
        for id in product.ids() {
            if !self.factors[id].is_arranged {
                self.factors[id].is_arranged = true;
                self.arrange_factor(id);
            }
        }
    }

    fn arrange_factor(&mut self, id: Id) {
        let mut candidates = vec![self.factors[id].parts.clone()];
        if let Some(sum) = self.polynomial(id)
            && TERMS.contains(&sum.len())
        {
            for halves in self.splits(sum) {
                if let Some(terms) = self.factorise_both(&halves) {
                    candidates.push(terms);
                }
            }
        }
        for term in candidates.iter().flatten() {
            self.arrange(term);
        }

        if self.is_sum(id) {
            let flattened = |terms: &Vec<Product>| -> Vec<Product> {
                terms.iter().flat_map(|term| self.terms(term)).collect()
            };
            let candidates = candidates.iter().map(flattened);
            let shortest = candidates.min_by_key(|terms| self.size_of_sum(terms));
            self.factors[id].parts = shortest.unwrap_or_default();
        }
        self.factors[id].size = self.size_of_sum(&self.factors[id].parts) + 1;
    }

    fn factorise_both(&mut self, [first, second]: &[Polynomial; 2]) -> Option<Vec<Product>> {
        if first.is_zero() || second.is_zero() {
            return None;
        }
        let first = self.factorise(first, None)?;
        let second = self.factorise(second, None)?;
        Some(vec![first, second])
    }

    /// Ways to write a polynomial as the sum of two: a multiple of a known (1 - x) and the rest,
    /// the terms with a variable and those without, or the positive terms and the negative ones.
    fn splits(&self, sum: &Polynomial) -> Vec<[Polynomial; 2]> {
        let variables = sum.variables();
        let mut splits = Vec::new();
        for &(x, _) in &variables {
            if let Some(halves) = self.split_by_complement(sum, x) {
                splits.push(halves);
            }
        }
        for &(x, count) in variables.iter().take(FREQUENT_VARIABLES) {
            if count > 1 {
                splits.push(sum.split(&|monomial, _| power_of(monomial, x) > 0));
            }
        }
        splits.push(sum.split(&|_, coefficient| coefficient > 0));
        splits
    }

    /// a - b x as (a - b) + b (1 - x), if 1 - x has been met.
    fn split_by_complement(&self, sum: &Polynomial, x: Id) -> Option<[Polynomial; 2]> {
        let minus_x = Polynomial::term(-1, vec![(x, 1)]);
        let mut complement = Polynomial::constant(1);
        complement.add(&minus_x)?;
        self.find_sum(&complement)?;

        let [mut rest, with_x] = sum.linear_parts(x)?;
        let b = with_x.divided_by(&minus_x)?;
        rest.subtract(&b)?;
        // Each half must be simpler than the whole, or the search would go round in circles.
        if rest.len() >= sum.len() || b.len() >= sum.len() {
            return None;
        }
        Some([rest, b.times(&complement)?])
    }
}
