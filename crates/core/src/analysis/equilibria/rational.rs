//! The nonlinear conditions as polynomials on the plane of the linear ones, with their denominators cleared.

use super::Balance;
use super::linear::Plane;
use super::polynomial::{MOST_VARIABLES, Polynomial};
use crate::base::expr::{Approx, Expr, Node, Op, Tape, Var};
use rustc_hash::FxHashMap;

/// A numerator and a denominator.
type Fraction = [Polynomial; 2];

/// One polynomial for each free variable; or none, if the model is not rational, too large or degenerate.
pub fn conditions(balance: &Balance, plane: &Plane) -> Option<Vec<Polynomial>> {
    let linear = &balance.linear;
    if plane.freedom != linear.nonlinear.len()
        || plane.freedom > MOST_VARIABLES
        || linear.monomials.len() > 1000
    {
        return None;
    }
    let factors: Vec<Expr> = linear
        .monomials
        .iter()
        .flatten()
        .map(|&(factor, _)| factor)
        .collect();
    let fractions = fractions(balance, plane, &factors)?;
    let n = plane.compartments.len();
    let condition = |row: &Vec<Approx>| {
        let terms: Vec<_> = linear
            .monomials
            .iter()
            .zip(&row[n + 1..])
            .filter(|(_, weight)| weight.value != 0.0)
            .collect();
        // The power of each factor's numerator and denominator that the common denominator needs.
        let mut common: Vec<(Expr, [i32; 2])> = Vec::new();
        for &(factor, power) in terms.iter().flat_map(|(monomial, _)| monomial.iter()) {
            if !common.iter().any(|&(known, _)| known == factor) {
                common.push((factor, [0, 0]));
            }
            let (_, needed) = common.iter_mut().find(|(known, _)| *known == factor)?;
            *needed = [needed[0].max(-power), needed[1].max(power)];
        }
        let cleared = |start: Polynomial, monomial: &[(Expr, i32)]| {
            common.iter().try_fold(start, |product, (factor, needed)| {
                let power = monomial
                    .iter()
                    .find(|(own, _)| own == factor)
                    .map_or(0, |&(_, power)| power);
                let [top, bottom] = &fractions[factor];
                product
                    .times_power(top, (needed[0] + power) as u32)?
                    .times_power(bottom, (needed[1] - power) as u32)
            })
        };
        let add = |sum: Polynomial, i: usize| {
            sum.plus(&Polynomial::affine(&plane.compartments[i]).scaled(row[i]))
        };
        let sum = cleared((0..n).fold(Polynomial::constant(row[n]), add), &[])?;
        let sum = terms.iter().try_fold(sum, |sum, (monomial, weight)| {
            Some(sum.plus(&cleared(Polynomial::constant(**weight), monomial)?))
        })?;
        (!sum.0.is_empty() && sum.0.iter().all(|term| term.1.value.is_finite())).then_some(sum)
    };
    linear.nonlinear.iter().map(condition).collect()
}

/// Each factor, and everything inside it, as a fraction.
fn fractions(
    balance: &Balance,
    plane: &Plane,
    factors: &[Expr],
) -> Option<FxHashMap<Expr, Fraction>> {
    let graph = &balance.snapshot.structure.graph;
    let nodes = graph.reach(factors, &|expr| graph.reads_state(expr));
    (nodes.len() <= 2000).then_some(())?;
    let values = Tape::new(graph, &nodes).bounded(
        &balance.snapshot.constants,
        0.0,
        &balance.snapshot.initial,
    );
    let values: FxHashMap<Expr, Approx> = nodes.iter().copied().zip(values).collect();
    let one = Polynomial::constant(Approx::ONE);
    let mut done: FxHashMap<Expr, Fraction> = FxHashMap::default();
    for expr in nodes {
        let fraction = match graph.node(expr) {
            _ if !graph.reads_state(expr) => {
                [Polynomial::constant(values[&expr].snapped()), one.clone()]
            }
            Node::Var(Var::State(i)) => [Polynomial::affine(&plane.compartments[i]), one.clone()],
            Node::Apply(op, left, right) => {
                let ([a, b], [c, d]) = (&done[&left], &done[&right]);
                let power = values[&right].value;
                match op {
                    Op::Add => [a.times(d)?.plus(&c.times(b)?), b.times(d)?],
                    Op::Sub => [
                        a.times(d)?.plus(&c.times(b)?.scaled(-Approx::ONE)),
                        b.times(d)?,
                    ],
                    Op::Neg => [a.scaled(-Approx::ONE), b.clone()],
                    Op::Mul => [a.times(c)?, b.times(d)?],
                    Op::Div => [a.times(d)?, b.times(c)?],
                    Op::Pow if !graph.reads_state(right) && power.fract() == 0.0 => {
                        let [top, bottom] = if power < 0.0 { [b, a] } else { [a, b] };
                        [
                            one.times_power(top, power.abs() as u32)?,
                            one.times_power(bottom, power.abs() as u32)?,
                        ]
                    }
                    _ => return None,
                }
            }
            _ => return None,
        };
        done.insert(expr, fraction);
    }
    Some(done)
}
