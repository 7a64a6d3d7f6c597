//! Polynomials with integer coefficients, multiplied out. An operation that would overflow gives `None`.

use super::Id;
use std::collections::BTreeMap;

/// Variables with their powers, the highest variable first. The derived order is then the lexicographic one.
pub type Powers = Vec<(Id, u32)>;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Poly(pub BTreeMap<Powers, i128>);

/// The product of `a` and `b` to the power `sign`, if it has no negative power.
fn join(a: &Powers, b: &Powers, sign: i32) -> Option<Powers> {
    let mut joined = a.clone();
    for &(variable, power) in b {
        let at = joined.partition_point(|&(other, _)| other > variable);
        if joined.get(at).is_none_or(|&(other, _)| other != variable) {
            joined.insert(at, (variable, 0));
        }
        joined[at].1 = joined[at].1.checked_add_signed(sign * power as i32)?;
    }
    joined.retain(|&(_, power)| power > 0);
    Some(joined)
}

fn power_of(powers: &Powers, variable: Id) -> u32 {
    powers
        .iter()
        .find(|&&(other, _)| other == variable)
        .map_or(0, |&(_, power)| power)
}

impl Poly {
    pub fn term(coefficient: i128, powers: Powers) -> Self {
        Self(
            [(powers, coefficient)]
                .into_iter()
                .filter(|term| term.1 != 0)
                .collect(),
        )
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Adds `other` times a term.
    pub fn add(&mut self, other: &Self, coefficient: i128, powers: &Powers) -> Option<()> {
        for (own, value) in &other.0 {
            let key = join(own, powers, 1)?;
            let sum = self
                .0
                .remove(&key)
                .unwrap_or(0)
                .checked_add(value.checked_mul(coefficient)?)?;
            if sum != 0 {
                self.0
                    .insert(key, Some(sum).filter(|sum| sum.unsigned_abs() < 1 << 120)?);
            }
        }
        Some(())
    }

    pub fn times(&self, other: &Self) -> Option<Self> {
        let mut product = Self::default();
        other
            .0
            .iter()
            .try_for_each(|(powers, &value)| product.add(self, value, powers))?;
        Some(product)
    }

    /// The quotient, if the division is exact.
    pub fn over(&self, divisor: &Self) -> Option<Self> {
        let (lead, &unit) = divisor.0.last_key_value()?;
        join(
            self.0.first_key_value()?.0,
            divisor.0.first_key_value()?.0,
            -1,
        )?;
        let (mut rest, mut quotient) = (self.clone(), Self::default());
        while let Some((powers, &value)) = rest.0.last_key_value() {
            let powers = join(powers, lead, -1)
                .filter(|_| value % unit == 0 && quotient.len() <= 4 * self.len())?;
            rest.add(divisor, -value / unit, &powers)?;
            quotient.0.insert(powers, value / unit);
        }
        Some(quotient)
    }

    /// The largest term that divides every term, with the sign that makes most of them positive.
    pub fn content(&self) -> (i128, Powers) {
        let divisor = self
            .0
            .values()
            .fold(0, |divisor, &value| num_integer::gcd(divisor, value));
        let mut common = self.0.keys().next().cloned().unwrap_or_default();
        for powers in self.0.keys() {
            common
                .iter_mut()
                .for_each(|(variable, power)| *power = power_of(powers, *variable).min(*power));
        }
        common.retain(|&(_, power)| power > 0);
        (
            if self.0.values().all(|&value| value < 0) {
                -divisor
            } else {
                divisor
            },
            common,
        )
    }

    /// Each variable with the number of terms that have it, the most frequent first.
    pub fn variables(&self) -> Vec<(Id, usize)> {
        let mut counts: BTreeMap<Id, usize> = BTreeMap::new();
        self.0
            .keys()
            .flatten()
            .for_each(|&(variable, _)| *counts.entry(variable).or_default() += 1);
        let mut counts: Vec<(Id, usize)> = counts.into_iter().collect();
        counts.sort_by_key(|&(_, count)| std::cmp::Reverse(count));
        counts
    }

    /// The terms, in groups by the power of `variable` from the lowest up. The groups keep that power.
    pub fn by_power(&self, variable: Id) -> BTreeMap<u32, Self> {
        let mut groups: BTreeMap<u32, Self> = BTreeMap::new();
        for (powers, &value) in &self.0 {
            groups
                .entry(power_of(powers, variable))
                .or_default()
                .0
                .insert(powers.clone(), value);
        }
        groups
    }

    /// The terms that `wanted` accepts, and the others.
    pub fn split(&self, wanted: &dyn Fn(&Powers, i128) -> bool) -> [Self; 2] {
        let (yes, no) = self
            .0
            .clone()
            .into_iter()
            .partition(|(powers, value)| wanted(powers, *value));
        [Self(yes), Self(no)]
    }
}
