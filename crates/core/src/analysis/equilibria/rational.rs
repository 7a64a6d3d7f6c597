//! The nonlinear balance equations as polynomials. It takes the subspace that solves the linear
//! ones, writes each compartment in that subspace's variables, and clears the denominators.

use super::balance::Balance;
use super::linear::{MOST_MONOMIALS, Row, Subspace};
use super::polynomial::{MOST_VARIABLES, Polynomial};
use crate::base::expr::{Approx, Expr, Node, Op, Tape, Var};
use crate::structure::Monomial;
use rustc_hash::FxHashMap;

/// Each operation inside the monomials' factors costs up to three products of polynomials.
const MOST_OPERATIONS: usize = 2000;

/// One polynomial for each free variable. `None` if the model is not rational, is too large, or
/// has a continuum of solutions.
pub fn polynomials(balance: &Balance, subspace: &Subspace) -> Option<Vec<Polynomial>> {
    let linear = &balance.linear;
    if subspace.dimension != linear.nonlinear.len()
        || subspace.dimension > MOST_VARIABLES
        || linear.monomials.len() > MOST_MONOMIALS
    {
        return None;
    }

    let fractions = fractions(balance, subspace)?;
    let mut polynomials = Vec::new();
    for row in &linear.nonlinear {
        polynomials.push(numerator(row, &linear.monomials, subspace, &fractions)?);
    }
    Some(polynomials)
}

/// The numerator of one equation over its common denominator.
fn numerator(
    row: &Row,
    monomials: &[Monomial],
    subspace: &Subspace,
    fractions: &Fractions,
) -> Option<Polynomial> {
    let size = subspace.compartments.len();
    let nonlinear_terms = monomials
        .iter()
        .zip(&row[size + 1..])
        .filter(|(_, coefficient)| coefficient.value != 0.0);

    let mut denominator = CommonDenominator::default();
    for (monomial, _) in nonlinear_terms.clone() {
        denominator.include(monomial);
    }

    let mut linear_terms = Polynomial::constant(row[size]);
    for i in 0..size {
        let compartment = Polynomial::affine(&subspace.compartments[i]);
        linear_terms = linear_terms.plus(&compartment.scaled(row[i]));
    }

    let mut sum = denominator.times(linear_terms, &Monomial::new(), fractions)?;
    for (monomial, &coefficient) in nonlinear_terms {
        let coefficient = Polynomial::constant(coefficient);
        sum = sum.plus(&denominator.times(coefficient, monomial, fractions)?);
    }

    let is_finite = sum
        .terms
        .iter()
        .all(|term| term.coefficient.value.is_finite());
    (is_finite && !sum.terms.is_empty()).then_some(sum)
}

/// The common denominator of some monomials, whose factors are themselves fractions.
#[derive(Default)]
struct CommonDenominator {
    factors: Vec<PowerRange>,
}

/// The powers in which a factor p/q occurs, with zero among them. The common denominator needs
/// p to the power `-lowest` and q to the power `highest`.
struct PowerRange {
    factor: Expr,
    lowest: i32,
    highest: i32,
}

impl CommonDenominator {
    fn include(&mut self, monomial: &Monomial) {
        for &(factor, power) in monomial {
            match self.factors.iter_mut().find(|range| range.factor == factor) {
                Some(range) => {
                    range.lowest = range.lowest.min(power);
                    range.highest = range.highest.max(power);
                }
                None => self.factors.push(PowerRange {
                    factor,
                    lowest: power.min(0),
                    highest: power.max(0),
                }),
            }
        }
    }

    /// The denominator times a polynomial times one of the monomials.
    fn times(
        &self,
        polynomial: Polynomial,
        monomial: &Monomial,
        fractions: &Fractions,
    ) -> Option<Polynomial> {
        let mut product = polynomial;
        for range in &self.factors {
            let power = monomial
                .iter()
                .find(|&&(factor, _)| factor == range.factor)
                .map_or(0, |&(_, power)| power);
            let fraction = &fractions[&range.factor];
            product = product.times_power(&fraction.numerator, (power - range.lowest) as u32)?;
            product = product.times_power(&fraction.denominator, (range.highest - power) as u32)?;
        }
        Some(product)
    }
}

/// A rational function of the free variables.
struct Fraction {
    numerator: Polynomial,
    denominator: Polynomial,
}

type Fractions = FxHashMap<Expr, Fraction>;

impl Fraction {
    fn whole(numerator: Polynomial) -> Self {
        Self {
            numerator,
            denominator: Polynomial::constant(Approx::ONE),
        }
    }

    /// An operation on a/b and c/d, if the result is rational. `constant` is the value of the
    /// right operand, if that reads no compartment.
    fn apply(op: Op, left: &Self, right: &Self, constant: Option<f64>) -> Option<Self> {
        let a = &left.numerator;
        let b = &left.denominator;
        let c = &right.numerator;
        let d = &right.denominator;
        let fraction = |numerator, denominator| Self {
            numerator,
            denominator,
        };

        Some(match op {
            Op::Add => fraction(a.times(d)?.plus(&c.times(b)?), b.times(d)?),
            Op::Sub => {
                let negated = c.times(b)?.scaled(-Approx::ONE);
                fraction(a.times(d)?.plus(&negated), b.times(d)?)
            }
            Op::Neg => fraction(a.scaled(-Approx::ONE), b.clone()),
            Op::Mul => fraction(a.times(c)?, b.times(d)?),
            Op::Div => fraction(a.times(d)?, b.times(c)?),
            Op::Pow => {
                let exponent = constant.filter(|exponent| exponent.fract() == 0.0)?;
                let one = Polynomial::constant(Approx::ONE);
                let a_raised = one.times_power(a, exponent.abs() as u32)?;
                let b_raised = one.times_power(b, exponent.abs() as u32)?;
                if exponent < 0.0 {
                    fraction(b_raised, a_raised)
                } else {
                    fraction(a_raised, b_raised)
                }
            }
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
            | Op::Floor
            | Op::Guard
            | Op::Delay => return None,
        })
    }
}

/// Each factor of the monomials, and everything inside it, as a fraction.
fn fractions(balance: &Balance, subspace: &Subspace) -> Option<Fractions> {
    let snapshot = balance.snapshot;
    let graph = &snapshot.structure.graph;

    let mut factors = Vec::new();
    for monomial in &balance.linear.monomials {
        for &(factor, _) in monomial {
            factors.push(factor);
        }
    }
    let nodes = graph.reach(&factors, &|expr| graph.reads_state(expr));
    if nodes.len() > MOST_OPERATIONS {
        return None;
    }
    let values = Tape::new(graph, &nodes).bounded(&snapshot.constants, 0.0, &snapshot.initial);
    let values: FxHashMap<Expr, Approx> = nodes.iter().copied().zip(values).collect();

    // Operands come before their users.
    let mut fractions = Fractions::default();
    for expr in nodes {
        let fraction = match graph.node(expr) {
            Node::Var(Var::State(i)) => {
                Fraction::whole(Polynomial::affine(&subspace.compartments[i]))
            }
            Node::Apply(op, left, right) if graph.reads_state(expr) => {
                let constant = (!graph.reads_state(right)).then_some(values[&right].value);
                Fraction::apply(op, &fractions[&left], &fractions[&right], constant)?
            }
            Node::Number(_) | Node::Var(Var::Time | Var::Constant(_)) | Node::Apply(..) => {
                Fraction::whole(Polynomial::constant(values[&expr].snapped()))
            }
        };
        fractions.insert(expr, fraction);
    }
    Some(fractions)
}
