//! Polynomials in several variables with integer coefficients, multiplied out. An operation that
//! would overflow gives `None`. Division is that of Cox, Little and O'Shea, Ideals, Varieties, and
//! Algorithms, §2.3.

use super::Id;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// The bound on a coefficient, which leaves room to negate it and to take divisors.
const COEFFICIENT_BOUND: u128 = 1 << 120;
/// A division is given up once the quotient has this many times the terms of the dividend. Such a
/// factor would not shorten a formula.
const QUOTIENT_GROWTH: usize = 4;

/// Variables with their powers, the highest variable first. The derived order of monomials is then
/// the lexicographic one.
pub type Monomial = Vec<(Id, u32)>;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Polynomial {
    /// The coefficient of each monomial. None is zero.
    terms: BTreeMap<Monomial, i128>,
}

/// `a` times `b` to the power `exponent`, unless that has a negative power.
fn multiply(a: &Monomial, b: &Monomial, exponent: i32) -> Option<Monomial> {
    let mut product = a.clone();
    for &(variable, power) in b {
        let at = product.partition_point(|&(other, _)| other > variable);
        if product.get(at).is_none_or(|&(other, _)| other != variable) {
            product.insert(at, (variable, 0));
        }
        let (_, total) = &mut product[at];
        *total = total.checked_add_signed(exponent * power as i32)?;
    }
    product.retain(|&(_, power)| power > 0);
    Some(product)
}

pub fn power_of(monomial: &Monomial, variable: Id) -> u32 {
    let found = monomial.iter().find(|&&(other, _)| other == variable);
    found.map_or(0, |&(_, power)| power)
}

impl Polynomial {
    pub fn term(coefficient: i128, monomial: Monomial) -> Self {
        let mut terms = BTreeMap::new();
        if coefficient != 0 {
            terms.insert(monomial, coefficient);
        }
        Self { terms }
    }

    pub fn constant(value: i128) -> Self {
        Self::term(value, Monomial::new())
    }

    /// The number of terms.
    pub fn len(&self) -> usize {
        self.terms.len()
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// Each monomial with its coefficient, in rising order.
    pub fn terms(&self) -> impl Iterator<Item = (&Monomial, i128)> {
        let terms = self.terms.iter();
        terms.map(|(monomial, &coefficient)| (monomial, coefficient))
    }

    pub fn add(&mut self, other: &Self) -> Option<()> {
        self.add_multiple(other, 1, &Monomial::new())
    }

    pub fn subtract(&mut self, other: &Self) -> Option<()> {
        self.add_multiple(other, -1, &Monomial::new())
    }

    /// Adds `other` times a term.
    fn add_multiple(&mut self, other: &Self, coefficient: i128, monomial: &Monomial) -> Option<()> {
        for (own, value) in other.terms() {
            let key = multiply(own, monomial, 1)?;
            let before = self.terms.remove(&key).unwrap_or(0);
            let sum = before.checked_add(value.checked_mul(coefficient)?)?;
            if sum.unsigned_abs() >= COEFFICIENT_BOUND {
                return None;
            }
            if sum != 0 {
                self.terms.insert(key, sum);
            }
        }
        Some(())
    }

    pub fn times(&self, other: &Self) -> Option<Self> {
        let mut product = Self::default();
        for (monomial, coefficient) in other.terms() {
            product.add_multiple(self, coefficient, monomial)?;
        }
        Some(product)
    }

    /// The quotient, if the division is exact.
    pub fn divided_by(&self, divisor: &Self) -> Option<Self> {
        // The lowest terms must divide too, which rules out most divisors at once.
        let (own_lowest, _) = self.terms.first_key_value()?;
        let (divisor_lowest, _) = divisor.terms.first_key_value()?;
        multiply(own_lowest, divisor_lowest, -1)?;

        let (leading_monomial, &leading_coefficient) = divisor.terms.last_key_value()?;
        let mut remainder = self.clone();
        let mut quotient = Self::default();
        while let Some((monomial, &value)) = remainder.terms.last_key_value() {
            if value % leading_coefficient != 0 || quotient.len() > QUOTIENT_GROWTH * self.len() {
                return None;
            }
            let monomial = multiply(monomial, leading_monomial, -1)?;
            let coefficient = value / leading_coefficient;
            remainder.add_multiple(divisor, -coefficient, &monomial)?;
            quotient.terms.insert(monomial, coefficient);
        }
        Some(quotient)
    }

    /// The largest term that divides every term. It is negative if they all are.
    pub fn content(&self) -> (i128, Monomial) {
        let mut divisor = 0;
        let mut common = self.terms.keys().next().cloned().unwrap_or_default();
        for (monomial, coefficient) in self.terms() {
            divisor = num_integer::gcd(divisor, coefficient);
            for (variable, power) in &mut common {
                *power = power_of(monomial, *variable).min(*power);
            }
        }
        common.retain(|&(_, power)| power > 0);

        let is_negative = self.terms.values().all(|&coefficient| coefficient < 0);
        (if is_negative { -divisor } else { divisor }, common)
    }

    /// Each variable with the number of terms that have it, the most frequent first.
    pub fn variables(&self) -> Vec<(Id, usize)> {
        let mut counts: BTreeMap<Id, usize> = BTreeMap::new();
        for &(variable, _) in self.terms.keys().flatten() {
            *counts.entry(variable).or_default() += 1;
        }
        let mut counts: Vec<(Id, usize)> = counts.into_iter().collect();
        counts.sort_by_key(|&(_, count)| Reverse(count));
        counts
    }

    /// The terms without `variable` and those with it, if there are both and it has no higher power
    /// than the first.
    pub fn linear_parts(&self, variable: Id) -> Option<[Self; 2]> {
        let mut monomials = self.terms.keys();
        if monomials.any(|monomial| power_of(monomial, variable) > 1) {
            return None;
        }
        let parts = self.split(&|monomial, _| power_of(monomial, variable) == 0);
        let has_both = !parts.iter().any(Self::is_zero);
        has_both.then_some(parts)
    }

    /// The terms that `wanted` accepts, and the others.
    pub fn split(&self, wanted: &dyn Fn(&Monomial, i128) -> bool) -> [Self; 2] {
        let terms = self.terms.clone().into_iter();
        let (accepted, others) = terms.partition(|(monomial, value)| wanted(monomial, *value));
        [Self { terms: accepted }, Self { terms: others }]
    }
}
