//! A formula as a function of one letter: substituting for it, and taking the coefficients of its
//! powers. Both go by the written terms, so that the results keep their sums whole.

use super::constructs::Construct;
use super::factors::{Algebra, Kind};
use super::product::{Id, Product};

impl Algebra {
    /// `product` with `value` in place of the factor `target`, which is a letter or a whole sum.
    pub fn substitute(&mut self, product: &Product, target: Id, value: &Product) -> Product {
        let mut result = Product::number(product.coefficient);
        for &(id, power) in &product.factors {
            let replaced = self.substitute_in_factor(id, target, value);
            result = self.times_power(&result, &replaced, power);
        }
        result
    }

    fn substitute_in_factor(&mut self, id: Id, target: Id, value: &Product) -> Product {
        if id == target {
            return value.clone();
        }
        let factor = &self.factors[id];
        let mut target_letters = self.factors[target].letters.iter();
        let may_contain = target_letters.all(|letter| factor.letters.contains(letter));
        // What holds now says nothing of an earlier time.
        let is_delayed = matches!(factor.kind, Kind::Construct(Construct::Delayed, _));
        if !may_contain || is_delayed || self.has_failed() {
            return Product::factor(id);
        }

        let mut parts = factor.parts.clone();
        for part in &mut parts {
            *part = self.substitute(part, target, value);
        }
        match self.factors[id].kind {
            Kind::Letter(_) | Kind::Literal(_) => Product::factor(id),
            Kind::Call(op, _) => self.call(op, &parts),
            Kind::Construct(construct, _) => self.kept_whole(construct, parts),
            Kind::Uncombined(_) => self.uncombined_sum(&parts),
            Kind::Sum(_) => self.sum(&parts),
        }
    }

    /// The coefficients of the powers of `letter` from 0 up, if `product` is a polynomial in it.
    pub fn coefficients(&mut self, product: &Product, letter: Id) -> Option<Vec<Product>> {
        let (varying, constant): (Vec<_>, Vec<_>) = product
            .factors
            .iter()
            .partition(|&&(id, _)| self.depends_on(id, &[letter]));
        let mut result = vec![Product {
            coefficient: product.coefficient,
            factors: constant,
        }];
        for (id, power) in varying {
            if power < 0 || self.has_failed() {
                return None;
            }
            let factor = self.coefficients_of_factor(id, letter)?;
            for _ in 0..power {
                result = self.convolve(&result, &factor);
            }
        }

        while result.len() > 1 && result.last().is_some_and(Product::is_zero) {
            result.pop();
        }
        Some(result)
    }

    fn coefficients_of_factor(&mut self, id: Id, letter: Id) -> Option<Vec<Product>> {
        if id == letter {
            return Some(vec![Product::number(0), Product::number(1)]);
        }
        if !self.is_sum(id) {
            return None;
        }

        let mut by_power: Vec<Vec<Product>> = Vec::new();
        for term in self.factors[id].parts.clone() {
            let coefficients = self.coefficients(&term, letter)?;
            by_power.resize(by_power.len().max(coefficients.len()), Vec::new());
            for (terms, coefficient) in by_power.iter_mut().zip(coefficients) {
                terms.push(coefficient);
            }
        }
        let mut coefficients = Vec::new();
        for terms in &by_power {
            coefficients.push(self.sum(terms));
        }
        Some(coefficients)
    }

    /// The coefficients of the product of two polynomials.
    fn convolve(&mut self, a: &[Product], b: &[Product]) -> Vec<Product> {
        let mut coefficients = Vec::new();
        for power in 0..a.len() + b.len() - 1 {
            let mut terms = Vec::new();
            for (i, from_a) in a.iter().enumerate().take(power + 1) {
                if let Some(from_b) = b.get(power - i) {
                    terms.push(self.mul(from_a, from_b));
                }
            }
            coefficients.push(self.sum(&terms));
        }
        coefficients
    }

    /// Whether a factor is positive whenever `unknowns` are. Whatever has no unknown in it is taken
    /// to be positive.
    pub fn is_positive(&self, id: Id, unknowns: &[Id]) -> bool {
        if unknowns.contains(&id) || !self.depends_on(id, unknowns) {
            return true;
        }
        let is_positive = |term: &Product| {
            !term.is_negative() && term.ids().all(|inner| self.is_positive(inner, unknowns))
        };
        self.is_sum(id) && self.factors[id].parts.iter().all(is_positive)
    }
}
