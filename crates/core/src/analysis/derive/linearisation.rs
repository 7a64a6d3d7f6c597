//! The Jacobian, F, V and K in closed form.

use super::disease_free::Witness;
use super::worksheet::{MOST_COMPARTMENTS, Worksheet, agree};
use super::{DerivedEquilibrium, Formula, Matrix};
use crate::analysis::algebra::{Algebra, Product};
use crate::analysis::{EquilibriumKind, R0, Snapshot};
use crate::base::expr::{Expr, Node, Op};
use crate::base::linalg::largest;
use crate::base::named::Named;
use crate::base::notation::Mark;
use crate::base::random::Random;
use crate::language::Settings;

/// What follows from the disease-free state.
#[derive(Default)]
pub struct Analysis {
    pub disease_free: Option<DerivedEquilibrium>,
    pub endemic: Vec<DerivedEquilibrium>,
    /// F, V, V⁻¹ and K.
    pub matrices: [Option<Matrix>; 4],
    pub r0: Option<Formula>,
    /// A power of R0 that is one fraction, and which power it is.
    pub threshold: Option<(Product, i32)>,
}

/// The inverse by Gauss and Jordan. V needs no pivoting.
fn inverse(algebra: &mut Algebra, entries: &[Product], m: usize) -> Vec<Product> {
    let unit = |i: usize| (0..m).map(move |j| Product::number(i128::from(i == j)));
    let mut rows: Vec<Vec<Product>> = entries
        .chunks(m)
        .enumerate()
        .map(|(i, row)| row.iter().cloned().chain(unit(i)).collect())
        .collect();
    for k in 0..m {
        let pivot: Vec<Product> = rows[k]
            .iter()
            .map(|entry| algebra.div(entry, &rows[k][k]))
            .collect();
        for row in rows.iter_mut().filter(|row| !row[k].is_zero()) {
            let multiplier = row[k].clone();
            for (entry, above) in row
                .iter_mut()
                .zip(&pivot)
                .filter(|(_, above)| !above.is_zero())
            {
                let change = algebra.mul(&multiplier, above);
                *entry = algebra.sub(entry, &change);
            }
        }
        rows[k] = pivot;
    }
    rows.into_iter()
        .flat_map(|mut row| row.split_off(m))
        .collect()
}

impl Worksheet<'_> {
    fn constant(&mut self, product: &Product) -> Option<Formula> {
        let short = self.with_sizes(product);
        self.formula(product, Mark::Plain, short.as_ref())
    }

    fn matrix(
        &mut self,
        entries: &[Product],
        write: fn(&mut Self, &Product) -> Option<Formula>,
    ) -> Option<Matrix> {
        entries
            .chunks(entries.len().isqrt().max(1))
            .map(|row| row.iter().map(|entry| write(self, entry)).collect())
            .collect()
    }

    /// Whether formulas of the state agree with what the engine gives for them, at a few states.
    pub fn holds_anywhere(
        &self,
        products: &[Product],
        engine: &dyn Fn(&Snapshot, &[f64]) -> Vec<f64>,
    ) -> bool {
        let mut random = Random::new(3);
        let size = largest(&self.now.initial).max(1e-6);
        let others = self.nearby(&|_| Some(()));
        [&self.now]
            .into_iter()
            .chain(others.iter().map(|(at, ())| at))
            .all(|at| {
                let state: Vec<f64> = self
                    .states
                    .iter()
                    .map(|_| size * random.between(0.01, 0.1))
                    .collect();
                let wanted = engine(at, &state);
                products.iter().zip(&wanted).all(|(product, &want)| {
                    agree(
                        self.value(product, at, &state, f64::NAN),
                        want,
                        largest(&wanted),
                    )
                })
            })
    }

    /// The Jacobian, with each entry the sum of the derivatives of its equation's terms: β S/N - (γ + μ) is clearer
    /// than the same over one denominator.
    fn jacobian(
        &mut self,
        read: &dyn Fn(&mut Self, &[Expr]) -> Vec<Product>,
    ) -> Option<Vec<Product>> {
        let moving = &self.now.structure.whole.moving;
        (moving.len() <= MOST_COMPARTMENTS).then_some(())?;
        let mut entries = Vec::new();
        for &row in moving {
            let (mut rest, mut terms) = (self.model.rates[row], Vec::new());
            while let Node::Apply(op @ (Op::Add | Op::Sub), before, last) = self.graph.node(rest)
                && terms.len() < 40
            {
                terms.insert(
                    0,
                    if op == Op::Sub {
                        self.graph.neg(last)
                    } else {
                        last
                    },
                );
                rest = before;
            }
            terms.insert(0, rest);
            let partials = self.partials(&terms, moving);
            let partials = read(self, &partials);
            for column in 0..moving.len() {
                let parts: Vec<Product> = partials
                    .iter()
                    .skip(column)
                    .step_by(moving.len())
                    .cloned()
                    .collect();
                let (joined, apart) = (self.algebra.sum(&parts), self.algebra.as_written(&parts));
                let is_fraction = joined.factors.iter().any(|&(_, power)| power < 0);
                entries.push(
                    if is_fraction && self.algebra.size(&apart) <= self.algebra.size(&joined) + 2 {
                        apart
                    } else {
                        joined
                    },
                );
            }
        }
        Some(entries)
    }

    pub fn general_jacobian(&mut self) -> Option<Matrix> {
        let entries =
            self.attempt(|sheet| sheet.jacobian(&|sheet, partials| sheet.read_plain(partials)))?;
        self.holds_anywhere(&entries, &engine_jacobian)
            .then_some(())?;
        self.matrix(&entries, Self::abbreviated)
    }

    pub fn new_infections(&mut self) -> Option<Named<Formula>> {
        let structure = self.now.structure;
        let gains = self.attempt(|sheet| Some(sheet.read_plain(&structure.new_infections)))?;
        let t = self.model.time.start;
        let engine = |at: &Snapshot, state: &[f64]| {
            structure
                .incidence
                .bounded(&at.constants, t, state)
                .iter()
                .map(|x| x.value)
                .collect()
        };
        self.holds_anywhere(&gains, &engine).then_some(())?;
        let gains = gains.iter().enumerate().filter(|(_, gain)| !gain.is_zero());
        gains
            .map(|(i, gain)| Some((self.model.name(i).to_owned(), self.abbreviated(gain)?)))
            .collect()
    }

    pub fn analyse(&mut self) -> Analysis {
        let mut analysis = Analysis::default();
        self.fill(&mut analysis);
        let strains = self.now.structure.strains.iter().take(6);
        analysis.endemic = strains
            .filter_map(|group| self.endemic(group, analysis.threshold.as_ref()))
            .collect();
        analysis
    }

    /// Goes as far as it can.
    fn fill(&mut self, analysis: &mut Analysis) -> Option<()> {
        let (model, structure) = (self.model, self.now.structure);
        (structure.whole.moving.len() <= MOST_COMPARTMENTS && !structure.infected.is_empty())
            .then_some(())?;
        let engine = |settings: &Settings| {
            Some((
                Snapshot::new(model, settings)
                    .ok()?
                    .disease_free()
                    .ok()?
                    .state,
                crate::analysis::r0(model, settings).ok(),
            ))
        };
        let mut points = vec![(
            Snapshot::new(model, self.settings).ok()?,
            engine(self.settings)?,
        )];
        points.extend(self.nearby(&engine));
        (points.len() > 1).then_some(())?;
        let (witnesses, numbers): (Vec<Witness>, Vec<Option<R0>>) = points
            .into_iter()
            .map(|(at, (state, r0))| ((at, state), r0))
            .unzip();

        let state = self.disease_free(&witnesses)?;
        let jacobian =
            self.attempt(|sheet| sheet.jacobian(&|sheet, partials| sheet.read(partials, &state)));
        let jacobian = jacobian.filter(|entries| {
            witnesses
                .iter()
                .all(|(at, state)| self.matches(entries, at, &engine_jacobian(at, state)))
        });
        analysis.disease_free = Some(DerivedEquilibrium {
            kind: EquilibriumKind::DiseaseFree,
            state: structure
                .whole
                .moving
                .iter()
                .map(|&i| Some((model.name(i).to_owned(), self.constant(&state[i])?)))
                .collect(),
            condition: None,
            exists: None,
            jacobian: jacobian.and_then(|entries| self.matrix(&entries, Self::constant)),
        });

        let numbers: Vec<(&Snapshot, R0)> = witnesses
            .iter()
            .zip(numbers)
            .map(|((at, _), r0)| Some((at, r0?)))
            .collect::<Option<_>>()?;
        let check = |sheet: &Self, entries: &[Product], part: fn(&R0) -> Vec<f64>| {
            numbers
                .iter()
                .all(|(at, r0)| sheet.matches(entries, at, &part(r0)))
                .then_some(())
        };
        let (infected, m) = (&structure.infected, structure.infected.len());
        let [gains, rates] = [&structure.new_infections, &model.rates]
            .map(|all| infected.iter().map(|&i| all[i]).collect::<Vec<_>>());
        let [gains, rates] = [gains, rates].map(|rows| self.partials(&rows, infected));
        let [f, v] = self.attempt(|sheet| {
            let [f, whole] = [gains, rates].map(|partials| sheet.read(&partials, &state));
            let v = f
                .iter()
                .zip(&whole)
                .map(|(f, whole)| sheet.algebra.sub(f, whole))
                .collect();
            Some([f, v])
        })?;
        check(self, &f, |r0| r0.f.concat()).and(check(self, &v, |r0| r0.v.concat()))?;
        (analysis.matrices[0], analysis.matrices[1]) = (
            self.matrix(&f, Self::constant),
            self.matrix(&v, Self::constant),
        );

        let inverse = self.attempt(|sheet| Some(inverse(&mut sheet.algebra, &v, m)))?;
        let is_inverse = |(at, r0): &(&Snapshot, R0)| {
            let terms = |i: usize, j: usize| {
                (0..m)
                    .map(|k| r0.v[i][k] * self.value(&inverse[k * m + j], at, &[], f64::NAN))
                    .collect::<Vec<_>>()
            };
            (0..m * m).all(|k| {
                agree(
                    terms(k / m, k % m).iter().sum(),
                    f64::from(k / m == k % m),
                    1e3 * largest(&terms(k / m, k % m)),
                )
            })
        };
        numbers.iter().all(is_inverse).then_some(())?;
        analysis.matrices[2] = self.matrix(&inverse, Self::constant);

        let routes = self.attempt(|sheet| {
            Some(super::radius::Routes::new(
                &mut sheet.algebra,
                &f,
                &inverse,
                m,
            ))
        })?;
        check(self, &routes.k, |r0| r0.k.concat())?;
        analysis.matrices[3] = self.matrix(&routes.k, Self::constant);
        let (r0, threshold) = self.attempt(|sheet| sheet.radius(&routes, &numbers))?;
        check(self, std::slice::from_ref(&r0), |r0| vec![r0.value])?;
        (analysis.r0, analysis.threshold) = (self.constant(&r0), threshold);
        Some(())
    }
}

fn engine_jacobian(at: &Snapshot, state: &[f64]) -> Vec<f64> {
    let field = &at.structure.whole;
    let entries = field
        .jacobian
        .evaluate(state.len(), &at.constants, 0.0, state);
    field
        .moving
        .iter()
        .flat_map(|&i| {
            field
                .moving
                .iter()
                .map(|&j| entries[i][j].value)
                .collect::<Vec<_>>()
        })
        .collect()
}
