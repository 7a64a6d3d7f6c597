//! Polynomials in a few variables, as the homotopy takes them. Each coefficient carries its
//! rounding error, so that terms which cancel drop out and do not raise the degree.

use crate::base::expr::Approx;
use crate::base::linalg::subtract;
use crate::base::sort::sort_by;

/// With more variables, even quadratics would have far more paths than the homotopy follows.
pub const MOST_VARIABLES: usize = 12;
/// It keeps a power within a byte, and stops a formula such as I^1000 at once.
const MOST_DEGREE: usize = 24;
/// The pairs of terms in one product, which bounds its time and memory.
const MOST_PRODUCTS: usize = 100_000;

/// A coefficient times a power of each variable.
#[derive(Clone, Copy)]
pub struct Term {
    pub coefficient: Approx,
    pub powers: [u8; MOST_VARIABLES],
}

impl Term {
    pub fn degree(&self) -> usize {
        self.powers.iter().map(|&power| usize::from(power)).sum()
    }

    fn times(mut self, other: &Self) -> Self {
        self.coefficient = self.coefficient * other.coefficient;
        for i in 0..MOST_VARIABLES {
            self.powers[i] += other.powers[i];
        }
        self
    }
}

#[derive(Clone)]
pub struct Polynomial {
    /// In the order of their powers, with no two alike and none zero.
    pub terms: Vec<Term>,
}

impl Polynomial {
    /// The sum of any terms.
    fn sum(mut unsorted: Vec<Term>) -> Self {
        sort_by(&mut unsorted, |a, b| a.powers.cmp(&b.powers));

        let mut terms: Vec<Term> = Vec::with_capacity(unsorted.len());
        for term in unsorted {
            match terms.last_mut() {
                Some(last) if last.powers == term.powers => {
                    last.coefficient = subtract(last.coefficient, -term.coefficient);
                }
                _ => terms.push(term),
            }
        }
        terms.retain(|term| term.coefficient.value != 0.0);
        Self { terms }
    }

    pub fn constant(value: Approx) -> Self {
        Self::affine(&[value])
    }

    /// From the coefficient of each variable and then the constant.
    pub fn affine(coefficients: &[Approx]) -> Self {
        let mut terms = Vec::new();
        for (variable, &coefficient) in coefficients.iter().enumerate() {
            let mut powers = [0; MOST_VARIABLES];
            let is_constant = variable + 1 == coefficients.len();
            if !is_constant {
                powers[variable] = 1;
            }
            terms.push(Term {
                coefficient,
                powers,
            });
        }
        Self::sum(terms)
    }

    pub fn degree(&self) -> usize {
        self.terms.iter().map(Term::degree).max().unwrap_or(0)
    }

    pub fn plus(&self, other: &Self) -> Self {
        Self::sum([&self.terms[..], &other.terms].concat())
    }

    pub fn scaled(&self, factor: Approx) -> Self {
        let mut terms = self.terms.clone();
        for term in &mut terms {
            term.coefficient = term.coefficient * factor;
        }
        Self::sum(terms)
    }

    /// `None` if the product would be too large to solve.
    pub fn times(&self, other: &Self) -> Option<Self> {
        let products = self.terms.len().saturating_mul(other.terms.len());
        if self.degree() + other.degree() > MOST_DEGREE || products > MOST_PRODUCTS {
            return None;
        }

        let mut terms = Vec::with_capacity(products);
        for left in &self.terms {
            for right in &other.terms {
                terms.push(left.times(right));
            }
        }
        Some(Self::sum(terms))
    }

    /// This polynomial times a power of `base`.
    pub fn times_power(&self, base: &Self, power: u32) -> Option<Self> {
        if power as usize > MOST_DEGREE {
            return None;
        }

        let mut product = self.clone();
        for _ in 0..power {
            product = product.times(base)?;
        }
        Some(product)
    }
}
