//! Exact arithmetic. Each operation takes formulas in the form of products of factors, and gives
//! one in the same form: multiplication, the three ways to add, and functions.

use super::factors::{Algebra, Kind};
use super::product::{Product, without_zeros};
use crate::base::expr::Op;

/// How many factors a multiplication merges in one step of the budget.
const FACTORS_PER_STEP: usize = 4;

impl Algebra {
    /// `a` times `b` to the power `exponent`.
    pub fn times_power(&mut self, a: &Product, b: &Product, exponent: i32) -> Product {
        let work = 1 + (a.factors.len() + b.factors.len()) / FACTORS_PER_STEP;
        let product = self.spend(work).and_then(|()| a.times(b, exponent));
        self.or_fail(product)
    }

    pub fn mul(&mut self, a: &Product, b: &Product) -> Product {
        self.times_power(a, b, 1)
    }

    pub fn div(&mut self, a: &Product, b: &Product) -> Product {
        self.times_power(a, b, -1)
    }

    pub fn add(&mut self, a: &Product, b: &Product) -> Product {
        self.sum(&[a.clone(), b.clone()])
    }

    pub fn sub(&mut self, a: &Product, b: &Product) -> Product {
        self.sum(&[a.clone(), b.negated()])
    }

    /// The sum over one denominator, with like terms collected, and factored.
    pub fn sum(&mut self, terms: &[Product]) -> Product {
        let terms = without_zeros(terms);
        match &terms[..] {
            [] => Product::number(0),
            [only] => only.clone(),
            _ => {
                let sum = self.factored_sum(&terms);
                self.or_fail(sum)
            }
        }
    }

    /// The sum with nothing taken out or combined.
    pub fn uncombined_sum(&mut self, terms: &[Product]) -> Product {
        let terms = without_zeros(terms);
        match &terms[..] {
            [] => Product::number(0),
            [only] => only.clone(),
            _ => self.intern(Kind::Uncombined(terms.clone()), terms),
        }
    }

    /// The sum with what all its terms share taken out in front, and its fractions left apart.
    pub fn grouped_sum(&mut self, terms: &[Product]) -> Product {
        let terms = without_zeros(terms);
        if terms.len() < 2 {
            return self.uncombined_sum(&terms);
        }

        let shared = shared_factors(&terms);
        let mut rest = Vec::new();
        for term in &terms {
            rest.push(self.div(term, &shared));
        }
        // Where no fraction is left inside, a true sum is as clear and may be shorter.
        let inside = if rest.iter().any(Product::has_denominator) {
            self.uncombined_sum(&rest)
        } else {
            self.sum(&rest)
        };
        self.mul(&shared, &inside)
    }

    /// An operation, with the obvious values of a function worked out.
    pub fn call(&mut self, op: Op, arguments: &[Product]) -> Product {
        let first = arguments[0].whole();
        match op {
            Op::Exp | Op::Cos if first == Some(0) => Product::number(1),
            Op::Sqrt | Op::Pow if first == Some(1) => Product::number(1),
            Op::Sin | Op::Tanh | Op::Sqrt | Op::Abs if first == Some(0) => Product::number(0),
            Op::Ln if first == Some(1) => Product::number(0),
            Op::Floor if arguments[0].factors.is_empty() => {
                Product::number(arguments[0].coefficient.floor())
            }
            Op::Min | Op::Max if arguments[0] == arguments[1] => arguments[0].clone(),
            Op::Pow => match arguments[1].whole() {
                Some(exponent) => self.times_power(&Product::number(1), &arguments[0], exponent),
                None => self.unevaluated(op, arguments),
            },
            Op::Min
            | Op::Max
            | Op::Exp
            | Op::Ln
            | Op::Sqrt
            | Op::Abs
            | Op::Sin
            | Op::Cos
            | Op::Tanh
            | Op::Step
            | Op::Floor => self.unevaluated(op, arguments),
            Op::Delay => self.delayed(arguments[0].clone(), arguments[1].clone()),
            // A guard needs its condition as it was written, which only `read` knows.
            Op::Guard => self.or_fail(None),
            Op::Add => self.add(&arguments[0], &arguments[1]),
            Op::Sub => self.sub(&arguments[0], &arguments[1]),
            Op::Mul => self.mul(&arguments[0], &arguments[1]),
            Op::Div => self.div(&arguments[0], &arguments[1]),
            Op::Neg => arguments[0].negated(),
        }
    }

    fn unevaluated(&mut self, op: Op, arguments: &[Product]) -> Product {
        self.intern(Kind::Call(op, arguments.to_vec()), arguments.to_vec())
    }
}

/// The factors that every term has in its numerator, and those that each has in its denominator.
fn shared_factors(terms: &[Product]) -> Product {
    let mut shared = Vec::new();
    for &(id, power) in &terms[0].factors {
        let sign = power.signum();
        let powers = terms.iter().map(|term| sign * term.power_of(id));
        let least = powers.min().unwrap_or(0);
        if least > 0 {
            shared.push((id, sign * least));
        }
    }
    Product::of(shared)
}
