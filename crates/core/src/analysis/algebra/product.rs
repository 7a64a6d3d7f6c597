//! The value that the algebra works with: a rational number times whole powers of factors.

use num_rational::Ratio;
use num_traits::{CheckedMul, One, Signed, Zero};

/// A factor's place in the algebra's table of factors.
pub type Id = usize;
pub type Rational = Ratio<i128>;

/// A longer number was not typed as a decimal, but is the rounded value of something such as π.
const LONGEST_DECIMAL: usize = 15;
/// The bound on a numerator or a denominator. The product of two then fits in an `i128`.
const COEFFICIENT_BOUND: u128 = 1 << 60;
/// The highest power that one operation may take. Any coefficient but 1 has overflowed by then.
const HIGHEST_EXPONENT: u32 = 64;
/// The highest power of a factor, so that powers of powers cannot overflow.
const HIGHEST_POWER: i32 = 1000;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Product {
    pub coefficient: Rational,
    /// Each factor with its power, in the order of their ids. No power is zero.
    pub factors: Vec<(Id, i32)>,
}

impl Product {
    pub fn number(value: impl Into<Rational>) -> Self {
        Self {
            coefficient: value.into(),
            factors: Vec::new(),
        }
    }

    pub fn factor(id: Id) -> Self {
        Self::of(vec![(id, 1)])
    }

    /// The product of `factors`, with the coefficient 1.
    pub fn of(factors: Vec<(Id, i32)>) -> Self {
        Self {
            coefficient: Rational::one(),
            factors,
        }
    }

    /// The decimal that was typed, exactly: 0.1 is 1/10.
    pub fn decimal(value: f64) -> Option<Self> {
        let digits = value.to_string();
        if digits.len() > LONGEST_DECIMAL {
            return None;
        }
        let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
        let numerator = format!("{whole}{fraction}").parse().ok()?;
        let denominator = 10_i128.pow(fraction.len() as u32);
        Some(Self::number(Rational::new(numerator, denominator)))
    }

    pub fn is_zero(&self) -> bool {
        self.coefficient.is_zero()
    }

    pub fn is_negative(&self) -> bool {
        self.coefficient.is_negative()
    }

    /// Whether a factor has a negative power.
    pub fn has_denominator(&self) -> bool {
        self.factors.iter().any(|&(_, power)| power < 0)
    }

    /// Its value, if it is a whole number.
    pub fn whole(&self) -> Option<i32> {
        if !self.factors.is_empty() || !self.coefficient.is_integer() {
            return None;
        }
        self.coefficient.to_integer().try_into().ok()
    }

    pub fn ids(&self) -> impl Iterator<Item = Id> {
        self.factors.iter().map(|&(id, _)| id)
    }

    /// The factors that have a positive power.
    pub fn numerator_ids(&self) -> impl Iterator<Item = Id> {
        let above = self.factors.iter().filter(|&&(_, power)| power > 0);
        above.map(|&(id, _)| id)
    }

    pub fn power_of(&self, id: Id) -> i32 {
        let found = self.factors.iter().find(|&&(own, _)| own == id);
        found.map_or(0, |&(_, power)| power)
    }

    pub fn negated(&self) -> Self {
        Self {
            coefficient: -self.coefficient,
            factors: self.factors.clone(),
        }
    }

    /// This times `other` to the power `exponent`. None on a division by zero or an overflow.
    pub fn times(&self, other: &Self, exponent: i32) -> Option<Self> {
        if (exponent < 0 && other.is_zero()) || exponent.unsigned_abs() > HIGHEST_EXPONENT {
            return None;
        }

        let base = if exponent < 0 {
            other.coefficient.recip()
        } else {
            other.coefficient
        };
        let mut coefficient = self.coefficient;
        for _ in 0..exponent.abs() {
            coefficient = coefficient.checked_mul(&base)?;
        }

        let mut factors = self.factors.clone();
        for &(id, power) in &other.factors {
            match factors.binary_search_by_key(&id, |&(known, _)| known) {
                Ok(at) => {
                    let (_, total) = &mut factors[at];
                    *total += power * exponent;
                }
                Err(at) => factors.insert(at, (id, power * exponent)),
            }
        }
        factors.retain(|&(_, power)| power != 0 && !coefficient.is_zero());

        let fits = coefficient.numer().unsigned_abs() < COEFFICIENT_BOUND
            && coefficient.denom().unsigned_abs() < COEFFICIENT_BOUND
            && factors
                .iter()
                .all(|(_, power)| power.abs() <= HIGHEST_POWER);
        fits.then_some(Self {
            coefficient,
            factors,
        })
    }

    /// Each factor of `products` to its lowest power. Dividing by this clears their denominators
    /// and what they share.
    pub fn common(products: &[Self]) -> Self {
        let products = without_zeros(products);
        let mut ids: Vec<Id> = products.iter().flat_map(Self::ids).collect();
        ids.sort_unstable();
        ids.dedup();

        let mut factors = Vec::new();
        for id in ids {
            let powers = products.iter().map(|product| product.power_of(id));
            let lowest = powers.min().unwrap_or(0);
            if lowest != 0 {
                factors.push((id, lowest));
            }
        }
        Self::of(factors)
    }
}

pub fn without_zeros(terms: &[Product]) -> Vec<Product> {
    let kept = terms.iter().filter(|term| !term.is_zero());
    kept.cloned().collect()
}

/// Whether the terms are a complement, 1 - p.
pub fn is_complement(terms: &[Product]) -> bool {
    let [first, second] = terms else {
        return false;
    };
    let is_one_minus = |one: &Product, other: &Product| {
        *one == Product::number(1) && other.is_negative() && other.factors.len() == 1
    };
    is_one_minus(first, second) || is_one_minus(second, first)
}
