//! Solving equilibrium conditions as a student does: one unknown at a time, from an equation that is linear in it.

use crate::analysis::algebra::{Algebra, Id, Product};

pub struct Solved {
    /// Each eliminated unknown, in terms of the one that was kept.
    pub values: Vec<(Id, Product)>,
    /// The conditions on that one.
    pub rest: Vec<Product>,
}

/// Picks out, from the factors of an equation that hold unknowns, those that can vanish at the solution wanted.
pub type Choose<'a> = &'a dyn Fn(&Algebra, &[Id]) -> Vec<Id>;

/// The part of an equation that matters: no constant, no denominator, and no factor that `choose` drops.
fn essence(algebra: &Algebra, equation: &Product, unknowns: &[Id], choose: Choose) -> Product {
    let is_live = |&&(id, power): &&(Id, i32)| {
        power > 0
            && unknowns
                .iter()
                .any(|&x| algebra.holds(&Product::factor(id), x))
    };
    let live: Vec<Id> = equation
        .factors
        .iter()
        .filter(is_live)
        .map(|&(id, _)| id)
        .collect();
    Product {
        coefficient: 1.into(),
        factors: choose(algebra, &live)
            .into_iter()
            .map(|id| (id, 1))
            .collect(),
    }
}

/// Eliminates every unknown but `kept`. None if at some point no equation is linear in any of them.
pub fn solve(
    algebra: &mut Algebra,
    mut equations: Vec<Product>,
    unknowns: &[Id],
    kept: Option<Id>,
    choose: Choose,
) -> Option<Solved> {
    let mut open: Vec<Id> = unknowns
        .iter()
        .copied()
        .filter(|&x| Some(x) != kept)
        .collect();
    let mut values: Vec<(Id, Product)> = Vec::new();
    loop {
        equations = equations
            .iter()
            .filter(|one| !one.is_zero())
            .map(|one| essence(algebra, one, unknowns, choose))
            .collect();
        if open.is_empty() {
            return Some(Solved {
                values,
                rest: equations,
            });
        }
        let mut best: Option<([usize; 3], usize, Id, Product)> = None;
        for (at, equation) in equations.iter().enumerate() {
            for &x in &open {
                let linear = algebra
                    .holds(equation, x)
                    .then(|| algebra.coefficients(equation, x))
                    .flatten();
                let Some([constant, slope]) = linear.as_deref() else {
                    continue;
                };
                let value = algebra.div(&constant.negated(), slope);
                // The best pivot is a constant, and the best value brings the fewest unknowns with it.
                let count = |product: &Product| {
                    open.iter()
                        .filter(|&&other| algebra.holds(product, other))
                        .count()
                };
                let has_kept = kept.is_some_and(|kept| algebra.holds(slope, kept));
                let cost = [
                    2 * count(slope) + usize::from(has_kept),
                    count(&value),
                    algebra.size(&value),
                ];
                if best.as_ref().is_none_or(|best| cost < best.0) {
                    best = Some((cost, at, x, value));
                }
            }
        }
        let (_, at, x, value) = best.filter(|_| !algebra.has_failed())?;
        equations.remove(at);
        open.retain(|&other| other != x);
        for formula in equations
            .iter_mut()
            .chain(values.iter_mut().map(|(_, formula)| formula))
        {
            *formula = algebra.substitute(formula, x, &value);
        }
        values.push((x, value));
    }
}
