//! Polynomials in a few variables, with coefficients that know when they have cancelled.

use crate::base::expr::Approx;
use crate::base::linalg::subtract;
use crate::base::sort::sort_by;

pub const MOST_VARIABLES: usize = 12;
const MOST_DEGREE: usize = 24;
const MOST_PRODUCTS: usize = 100_000;

pub type Powers = [u8; MOST_VARIABLES];

/// The terms, in the order of their powers and with no zeros.
#[derive(Clone, Debug, Default)]
pub struct Polynomial(pub Vec<(Powers, Approx)>);

pub fn degree(powers: &Powers) -> usize {
    powers.iter().map(|&power| usize::from(power)).sum()
}

impl Polynomial {
    fn collect(mut terms: Vec<(Powers, Approx)>) -> Self {
        sort_by(&mut terms, |a, b| a.0.cmp(&b.0));
        terms.dedup_by(|next, kept| {
            let is_alike = next.0 == kept.0;
            kept.1 = if is_alike {
                subtract(kept.1, -next.1)
            } else {
                kept.1
            };
            is_alike
        });
        terms.retain(|term| term.1.value != 0.0);
        Self(terms)
    }

    pub fn constant(value: Approx) -> Self {
        Self::affine(&[value])
    }

    /// From the coefficient of each variable and then the constant.
    pub fn affine(coefficients: &[Approx]) -> Self {
        let powers =
            |k: usize| std::array::from_fn(|i| u8::from(i == k && k + 1 < coefficients.len()));
        Self::collect(
            coefficients
                .iter()
                .enumerate()
                .map(|(k, &value)| (powers(k), value))
                .collect(),
        )
    }

    pub fn degree(&self) -> usize {
        self.0.iter().map(|term| degree(&term.0)).max().unwrap_or(0)
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self::collect([&self.0[..], &other.0].concat())
    }

    pub fn scaled(&self, factor: Approx) -> Self {
        Self::collect(
            self.0
                .iter()
                .map(|&(powers, value)| (powers, value * factor))
                .collect(),
        )
    }

    /// None if the product would be too large to solve.
    pub fn times(&self, other: &Self) -> Option<Self> {
        if self.degree() + other.degree() > MOST_DEGREE
            || self.0.len().saturating_mul(other.0.len()) > MOST_PRODUCTS
        {
            return None;
        }
        let product = |a: &(Powers, Approx), b: &(Powers, Approx)| {
            (std::array::from_fn(|i| a.0[i] + b.0[i]), a.1 * b.1)
        };
        Some(Self::collect(
            self.0
                .iter()
                .flat_map(|a| other.0.iter().map(move |b| product(a, b)))
                .collect(),
        ))
    }

    /// This polynomial times `other` to a power.
    pub fn times_power(&self, other: &Self, power: u32) -> Option<Self> {
        (power as usize <= MOST_DEGREE).then_some(())?;
        (0..power).try_fold(self.clone(), |product, _| product.times(other))
    }
}
