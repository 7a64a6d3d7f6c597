//! Solving equilibrium conditions as a student does: one unknown at a time, from an equation that
//! is linear in it. An equation is a product that must be zero.

use crate::analysis::algebra::{Algebra, Id, Product};

pub struct Solved {
    /// Each eliminated unknown with its value, in terms of the one that was kept.
    pub values: Vec<(Id, Product)>,
    /// The equations that are left for that one.
    pub remaining: Vec<Product>,
}

/// Picks, from the factors of an equation, those that can vanish at the solution that is wanted.
pub type Choose<'a> = &'a dyn Fn(&Algebra, &[Id]) -> Vec<Id>;

/// One way to eliminate an unknown.
struct Pivot {
    equation: usize,
    unknown: Id,
    value: Product,
    cost: Cost,
}

/// What makes one pivot worse than another, in order of weight.
#[derive(PartialEq, PartialOrd)]
struct Cost {
    unknowns_in_divisor: usize,
    divisor_has_kept_unknown: bool,
    unknowns_in_value: usize,
    size_of_value: usize,
}

/// Eliminates every unknown but `kept`. None if at some point no equation is linear in any of them.
pub fn solve(
    algebra: &mut Algebra,
    mut equations: Vec<Product>,
    unknowns: &[Id],
    kept: Option<Id>,
    choose: Choose,
) -> Option<Solved> {
    let mut unsolved = unknowns.to_vec();
    unsolved.retain(|&unknown| Some(unknown) != kept);
    let mut values: Vec<(Id, Product)> = Vec::new();
    loop {
        equations.retain(|equation| !equation.is_zero());
        for equation in &mut equations {
            *equation = vanishing_part(algebra, equation, unknowns, choose);
        }
        if unsolved.is_empty() {
            return Some(Solved {
                values,
                remaining: equations,
            });
        }

        let pivot = best_pivot(algebra, &equations, &unsolved, kept)?;
        if algebra.has_failed() {
            return None;
        }
        equations.remove(pivot.equation);
        unsolved.retain(|&unknown| unknown != pivot.unknown);
        for equation in &mut equations {
            *equation = algebra.substitute(equation, pivot.unknown, &pivot.value);
        }
        for (_, value) in &mut values {
            *value = algebra.substitute(value, pivot.unknown, &pivot.value);
        }
        values.push((pivot.unknown, pivot.value));
    }
}

/// An equation without its constants, its denominator, and the factors that `choose` drops.
fn vanishing_part(
    algebra: &Algebra,
    equation: &Product,
    unknowns: &[Id],
    choose: Choose,
) -> Product {
    let candidates: Vec<Id> = equation
        .numerator_ids()
        .filter(|&id| algebra.depends_on(id, unknowns))
        .collect();
    let chosen = choose(algebra, &candidates);
    Product::of(chosen.into_iter().map(|id| (id, 1)).collect())
}

fn best_pivot(
    algebra: &mut Algebra,
    equations: &[Product],
    unsolved: &[Id],
    kept: Option<Id>,
) -> Option<Pivot> {
    let mut best: Option<Pivot> = None;
    for (index, equation) in equations.iter().enumerate() {
        for &unknown in unsolved {
            if !algebra.contains(equation, unknown) {
                continue;
            }
            let coefficients = algebra.coefficients(equation, unknown);
            let Some([constant, slope]) = coefficients.as_deref() else {
                continue;
            };
            let value = algebra.div(&constant.negated(), slope);

            let unknowns_in = |product: &Product| {
                let is_in = |&&other: &&Id| algebra.contains(product, other);
                unsolved.iter().filter(is_in).count()
            };
            let cost = Cost {
                unknowns_in_divisor: unknowns_in(slope),
                divisor_has_kept_unknown: kept.is_some_and(|kept| algebra.contains(slope, kept)),
                unknowns_in_value: unknowns_in(&value),
                size_of_value: algebra.size(&value),
            };
            if best.as_ref().is_none_or(|best| cost < best.cost) {
                best = Some(Pivot {
                    equation: index,
                    unknown,
                    value,
                    cost,
                });
            }
        }
    }
    best
}
