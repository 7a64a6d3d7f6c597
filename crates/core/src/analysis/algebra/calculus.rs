//! Substituting for a letter, and reading a formula as a polynomial in one. Both go by the written terms, so that the
//! results keep their sums whole.

use super::{Algebra, Id, Kind, Product};

impl Algebra {
    /// `product` with `value` in place of a factor: a letter, or a whole sum.
    pub fn substitute(&mut self, product: &Product, target: Id, value: &Product) -> Product {
        let mut result = Product::number(product.coefficient);
        for &(id, power) in &product.factors {
            let (own, wanted) = (&self.factors[id].letters, &self.factors[target].letters);
            let replaced = if id == target {
                value.clone()
            } else if wanted.iter().all(|letter| own.contains(letter))
                && !self.factors[id].parts.is_empty()
                && !self.failed
            {
                let parts: Vec<Product> = self.factors[id]
                    .parts
                    .clone()
                    .iter()
                    .map(|part| self.substitute(part, target, value))
                    .collect();
                match self.factors[id].kind {
                    Kind::Call(op, _) => self.call(op, &parts),
                    Kind::Group(_) => self.as_written(&parts),
                    _ => self.sum(&parts),
                }
            } else {
                Product::factor(id)
            };
            result = self.times_power(&result, &replaced, power);
        }
        result
    }

    /// The coefficients of the powers of `letter` from 0 up, if `product` is a polynomial in it.
    pub fn coefficients(&mut self, product: &Product, letter: Id) -> Option<Vec<Product>> {
        let (inner, outer): (Vec<_>, Vec<_>) = product
            .factors
            .iter()
            .partition(|(id, _)| self.factors[*id].letters.contains(&letter));
        let mut result = vec![Product {
            coefficient: product.coefficient,
            factors: outer,
        }];
        for (id, power) in inner {
            let factor = match () {
                _ if power < 0 || self.failed => return None,
                _ if id == letter => vec![Product::number(0), Product::number(1)],
                _ if self.is_sum(id) => {
                    let each = self.factors[id]
                        .parts
                        .clone()
                        .into_iter()
                        .map(|part| self.coefficients(&part, letter));
                    let each: Vec<Vec<Product>> = each.collect::<Option<_>>()?;
                    let powers = 0..each.iter().map(Vec::len).max()?;
                    powers
                        .map(|k| {
                            self.sum(
                                &each
                                    .iter()
                                    .filter_map(|list| list.get(k).cloned())
                                    .collect::<Vec<_>>(),
                            )
                        })
                        .collect()
                }
                _ => return None,
            };
            for _ in 0..power {
                result = self.convolve(&result, &factor);
            }
        }
        while result.len() > 1 && result.last().is_some_and(Product::is_zero) {
            result.pop();
        }
        Some(result)
    }

    fn convolve(&mut self, a: &[Product], b: &[Product]) -> Vec<Product> {
        let coefficient = |k: usize| {
            let pairs = (0..a.len().min(k + 1)).filter_map(|i| Some((&a[i], b.get(k - i)?)));
            let terms: Vec<Product> = pairs.map(|(a, b)| self.mul(a, b)).collect();
            self.sum(&terms)
        };
        (0..a.len() + b.len() - 1).map(coefficient).collect()
    }

    /// Whether a factor is above zero whenever `unknowns` are, if whatever has no unknown in it is taken to be.
    pub fn is_positive(&self, id: Id, unknowns: &[Id]) -> bool {
        let factor = &self.factors[id];
        let is_gain = |term: &Product| {
            !term.is_negative()
                && term
                    .factors
                    .iter()
                    .all(|&(inner, _)| self.is_positive(inner, unknowns))
        };
        let has_unknown = factor
            .letters
            .iter()
            .any(|letter| unknowns.contains(letter));
        !has_unknown
            || unknowns.contains(&id)
            || (self.is_sum(id) && factor.parts.iter().all(is_gain))
    }
}
