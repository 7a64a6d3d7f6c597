//! The value that the algebra works with: an exact fraction times whole powers of factors.

use num_rational::Ratio;
use num_traits::{CheckedMul, One, Signed, Zero};

/// A factor's place in its [`super::Algebra`].
pub type Id = usize;
pub type Exact = Ratio<i128>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Product {
    pub coefficient: Exact,
    /// In the order of their ids, with no zero power.
    pub factors: Vec<(Id, i32)>,
}

impl Product {
    pub fn number(value: impl Into<Exact>) -> Self {
        Self {
            coefficient: value.into(),
            factors: Vec::new(),
        }
    }

    pub fn factor(id: Id) -> Self {
        Self {
            coefficient: Exact::one(),
            factors: vec![(id, 1)],
        }
    }

    /// The decimal that was typed, exactly: 0.1 is 1/10.
    pub fn decimal(value: f64) -> Option<Self> {
        let digits = format!("{value}");
        let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
        let top = format!("{whole}{fraction}")
            .parse()
            .ok()
            .filter(|_| digits.len() < 16)?;
        Some(Self::number(Exact::new(
            top,
            10_i128.pow(fraction.len() as u32),
        )))
    }

    pub fn is_zero(&self) -> bool {
        self.coefficient.is_zero()
    }

    pub fn is_negative(&self) -> bool {
        self.coefficient.is_negative()
    }

    pub fn whole(&self) -> Option<i32> {
        (self.factors.is_empty() && self.coefficient.is_integer())
            .then(|| self.coefficient.to_integer().try_into().ok())?
    }

    pub fn power_of(&self, id: Id) -> i32 {
        self.factors
            .iter()
            .find(|&&(own, _)| own == id)
            .map_or(0, |&(_, power)| power)
    }

    pub fn negated(&self) -> Self {
        Self {
            coefficient: -self.coefficient,
            factors: self.factors.clone(),
        }
    }

    /// This times `other` to a power. None on a division by zero or an overflow.
    pub fn times(&self, other: &Self, power: i32) -> Option<Self> {
        if (power < 0 && other.is_zero()) || power.unsigned_abs() > 64 {
            return None;
        }
        let base = if power < 0 {
            other.coefficient.recip()
        } else {
            other.coefficient
        };
        let coefficient =
            (0..power.abs()).try_fold(self.coefficient, |product, _| product.checked_mul(&base))?;
        let mut factors = self.factors.clone();
        for &(id, own) in &other.factors {
            match factors.binary_search_by_key(&id, |&(known, _)| known) {
                Ok(at) => factors[at].1 += own * power,
                Err(at) => factors.insert(at, (id, own * power)),
            }
        }
        factors.retain(|&(_, power)| power != 0 && !coefficient.is_zero());
        let is_small = coefficient
            .numer()
            .unsigned_abs()
            .max(coefficient.denom().unsigned_abs())
            < 1 << 60;
        (is_small && factors.iter().all(|(_, power)| power.abs() <= 1000)).then_some(Self {
            coefficient,
            factors,
        })
    }

    /// Each factor of `products` to its lowest power. Dividing by this clears their denominators and what they share.
    pub fn common(products: &[Self]) -> Self {
        let live = || products.iter().filter(|product| !product.is_zero());
        let mut ids: Vec<Id> = live()
            .flat_map(|product| &product.factors)
            .map(|&(id, _)| id)
            .collect();
        ids.sort_unstable();
        ids.dedup();
        let lowest = |id: Id| {
            Some((
                id,
                live()
                    .map(|product| product.power_of(id))
                    .min()
                    .filter(|&power| power != 0)?,
            ))
        };
        Self {
            coefficient: 1.into(),
            factors: ids.into_iter().filter_map(lowest).collect(),
        }
    }
}
