//! Adding products, and factoring the result again.
//!
//! The factoring is not complete. It finds every factor that lacks some variable of the polynomial,
//! and those already known. Rate constants nearly always enter to the first power, and then that is
//! all of them.

use super::factors::{Algebra, Kind};
use super::polynomial::{Monomial, Polynomial};
use super::product::{Id, Product, Rational};
use num_integer::gcd;

/// The passes over a polynomial's terms in factoring it, apart from the search for divisors.
const PASSES: usize = 3;

fn term(coefficient: i128, monomial: &Monomial) -> Product {
    let rising = monomial.iter().rev();
    Product {
        coefficient: coefficient.into(),
        factors: rising.map(|&(id, power)| (id, power as i32)).collect(),
    }
}

/// The largest number that leaves a whole coefficient in each of the terms that it divides.
fn common_coefficient(terms: &[Product]) -> Option<Rational> {
    let mut numerator = 0;
    let mut denominator: i128 = 1;
    for term in terms {
        numerator = gcd(numerator, *term.coefficient.numer());
        let own = *term.coefficient.denom();
        denominator = (denominator / gcd(denominator, own)).checked_mul(own)?;
    }
    Some(Rational::new(numerator, denominator))
}

fn has_like_terms(terms: &[Product]) -> bool {
    let is_repeat = |i: usize| {
        let mut earlier = terms[..i].iter();
        earlier.any(|other| other.factors == terms[i].factors)
    };
    (0..terms.len()).any(is_repeat)
}

impl Algebra {
    /// The sum of two or more terms, none of them zero.
    pub(super) fn factored_sum(&mut self, terms: &[Product]) -> Option<Product> {
        let factor_count: usize = terms.iter().map(|term| term.factors.len()).sum();
        self.spend(terms.len() * factor_count)?;
        let common = Product {
            coefficient: common_coefficient(terms)?,
            ..Product::common(terms)
        };

        let mut sum = Polynomial::default();
        let mut written = Vec::new();
        for term in terms {
            let rest = term.times(&common, -1)?;
            sum.add(&self.expanded(&rest)?)?;
            written.extend(self.terms(&rest));
        }
        if sum.is_zero() {
            return Some(Product::number(0));
        }
        common.times(&self.factorise(&sum, Some(written))?, 1)
    }

    /// A product with a whole coefficient and no denominator, multiplied out.
    fn expanded(&mut self, product: &Product) -> Option<Polynomial> {
        let mut monomial = Monomial::new();
        for &(id, power) in product.factors.iter().rev() {
            if !self.is_sum(id) {
                monomial.push((id, power as u32));
            }
        }

        let mut expanded = Polynomial::term(product.coefficient.to_integer(), monomial);
        for &(id, power) in &product.factors {
            let Some(sum) = self.polynomial(id).cloned() else {
                continue;
            };
            for _ in 0..power {
                self.spend(expanded.len() * sum.len())?;
                expanded = expanded.times(&sum)?;
            }
        }
        Some(expanded)
    }

    /// The factor for a polynomial, if it or its negative has been met before.
    pub(super) fn find_sum(&self, polynomial: &Polynomial) -> Option<Product> {
        if let Some(known) = self.find(&Kind::Sum(polynomial.clone())) {
            return Some(known);
        }
        let negative = polynomial.times(&Polynomial::constant(-1))?;
        Some(self.find(&Kind::Sum(negative))?.negated())
    }

    /// The factors of a polynomial that is not zero. `written` may give terms that add up to it,
    /// and they are kept if it has no factor and they are no longer than its own.
    pub(super) fn factorise(
        &mut self,
        polynomial: &Polynomial,
        written: Option<Vec<Product>>,
    ) -> Option<Product> {
        let (coefficient, monomial) = polynomial.content();
        let content = term(coefficient, &monomial);
        let primitive = polynomial.divided_by(&Polynomial::term(coefficient, monomial))?;
        if primitive.len() == 1 {
            return Some(content);
        }

        self.spend(PASSES * primitive.len())?;
        if let Some(known) = self.find_sum(&primitive) {
            return content.times(&known, 1);
        }
        for id in self.possible_divisors(&primitive)? {
            if let Some(divisor) = self.polynomial(id)
                && let Some(quotient) = primitive.divided_by(divisor)
            {
                let found = content.times(&Product::factor(id), 1)?;
                return found.times(&self.factorise(&quotient, None)?, 1);
            }
        }

        let written = match written {
            Some(terms) if content == Product::number(1) => Some(terms),
            Some(terms) if content == Product::number(-1) => {
                Some(terms.iter().map(Product::negated).collect())
            }
            _ => None,
        };
        content.times(&self.new_sum(primitive, written), 1)
    }

    /// A new factor, written in the given terms or multiplied out, whichever is shorter.
    fn new_sum(&mut self, polynomial: Polynomial, written: Option<Vec<Product>>) -> Product {
        let expanded: Vec<Product> = polynomial
            .terms()
            .map(|(monomial, coefficient)| term(coefficient, monomial))
            .collect();
        let is_better = |terms: &Vec<Product>| {
            !has_like_terms(terms) && self.size_of_sum(terms) <= self.size_of_sum(&expanded)
        };
        let parts = written.filter(is_better).unwrap_or(expanded);
        self.intern(Kind::Sum(polynomial), parts)
    }

    /// Factors that may divide `polynomial`. One without x divides the coefficient of each power of
    /// x, so those of the smallest such coefficient are tried; failing that, every known sum.
    fn possible_divisors(&mut self, polynomial: &Polynomial) -> Option<Vec<Id>> {
        let variables = polynomial.variables();
        self.spend(variables.len() * polynomial.len())?;
        let linear = variables
            .iter()
            .filter_map(|&(variable, _)| polynomial.linear_parts(variable));
        if let Some(smallest) = linear.flatten().min_by_key(Polynomial::len) {
            return Some(self.factorise(&smallest, None)?.ids().collect());
        }

        self.spend(self.factors.len())?;
        let is_no_longer = |&id: &Id| {
            let sum = self.polynomial(id);
            sum.is_some_and(|sum| sum.len() <= polynomial.len())
        };
        Some((0..self.factors.len()).filter(is_no_longer).collect())
    }
}
