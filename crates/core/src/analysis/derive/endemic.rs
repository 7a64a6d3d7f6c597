//! The endemic equilibrium of one strain: every compartment in terms of one unknown, and a polynomial for that one.

use super::DerivedEquilibrium;
use super::elimination::solve;
use super::worksheet::{MOST_COMPARTMENTS, Worksheet};
use crate::analysis::Snapshot;
use crate::analysis::algebra::{Algebra, Id, Product};
use crate::base::linalg::{Matrix, eigenvalues};
use crate::base::notation::Mark;

const MOST_DEGREE: usize = 2;

pub struct Reduction {
    pub unknown: Id,
    /// What the unknown stands for, if it is not a compartment.
    pub definition: Option<Product>,
    /// Each compartment in terms of the unknown.
    pub state: Vec<Product>,
    /// From the constant up.
    pub coefficients: Vec<Product>,
}

pub type Threshold<'a> = Option<&'a (Product, i32)>;

impl Worksheet<'_> {
    /// None where the conditions leave no room for infection, as in a closed SIR model.
    pub fn endemic(&mut self, group: &[usize], threshold: Threshold) -> Option<DerivedEquilibrium> {
        let structure = self.now.structure;
        let mut found = DerivedEquilibrium::unsolved();
        if structure.whole.moving.len() > MOST_COMPARTMENTS {
            return Some(found);
        }
        let (generic, ()) = self.nearby(&|_| Some(())).into_iter().next()?;
        // The compartments that infect come first, since textbooks solve for I*.
        let infects = |i: &usize| {
            group
                .iter()
                .any(|&row| self.graph.states(structure.new_infections[row]).contains(i))
        };
        let mut choices: Vec<Option<usize>> =
            group.iter().copied().filter(infects).map(Some).collect();
        choices.sort_by_key(|choice| {
            choice.is_some_and(|i| structure.new_infections[i] != crate::base::expr::Expr::ZERO)
        });
        choices.truncate(3);
        let mut best: Option<Reduction> = None;
        for choice in choices.into_iter().chain([None]) {
            let Some(reduction) = self.attempt(|sheet| sheet.reduce(group, choice, &generic))
            else {
                continue;
            };
            if reduction.coefficients.len() < 2 {
                return None;
            }
            if best
                .as_ref()
                .is_none_or(|best| reduction.coefficients.len() < best.coefficients.len())
                && self.is_confirmed(&reduction)
            {
                best = Some(reduction);
            }
            if best
                .as_ref()
                .is_some_and(|best| best.coefficients.len() == 2)
            {
                break;
            }
        }
        if let Some(reduction) = best {
            found.state = self.attempt(|sheet| sheet.closed_form(&reduction, threshold));
            found.condition = found
                .state
                .is_none()
                .then(|| self.attempt(|sheet| sheet.condition(&reduction, threshold)))
                .flatten();
        }
        Some(found)
    }

    /// Eliminates down to the compartment `kept`, or with none, down to the force of infection.
    fn reduce(
        &mut self,
        group: &[usize],
        kept: Option<usize>,
        generic: &Snapshot,
    ) -> Option<Reduction> {
        let (structure, n) = (self.now.structure, self.model.size());
        let is_absent = |i: &usize| {
            !group.contains(i) && structure.strains.iter().any(|other| other.contains(i))
        };
        let present: Vec<usize> = structure
            .whole
            .moving
            .iter()
            .copied()
            .filter(|i| !is_absent(i))
            .collect();
        let mut state = vec![Product::number(0); n];
        present
            .iter()
            .for_each(|&i| state[i] = Product::factor(self.states[i]));
        let initial = self.constants[..n].to_vec();
        let mut equations = self.conditions(&structure.whole, generic, &state, &initial)?;
        let mut unknowns: Vec<Id> = present.iter().map(|&i| self.states[i]).collect();

        let (unknown, definition) = match kept {
            Some(i) => (self.states[i], None),
            None => self
                .introduce_force(group, &state, &mut equations, &mut unknowns)
                .map(|(force, meaning)| (force, Some(meaning)))?,
        };
        // A factor such as I or β I + μ is never zero here. A compartment that is all that is left of its equation is.
        let infected: Vec<Id> = group
            .iter()
            .map(|&i| self.states[i])
            .chain([unknown])
            .collect();
        let choose = |algebra: &Algebra, factors: &[Id]| {
            let mixed: Vec<Id> = factors
                .iter()
                .copied()
                .filter(|&id| !algebra.is_positive(id, &unknowns))
                .collect();
            let emptied = factors
                .iter()
                .copied()
                .filter(|id| unknowns.contains(id) && !infected.contains(id));
            if mixed.is_empty() {
                emptied.take(1).collect()
            } else {
                mixed
            }
        };
        let none = Reduction {
            unknown,
            definition: None,
            state: Vec::new(),
            coefficients: Vec::new(),
        };
        let is_impossible = |equation: &Product| {
            let factors: Vec<Id> = equation
                .factors
                .iter()
                .filter(|(_, power)| *power > 0)
                .map(|&(id, _)| id)
                .collect();
            !equation.is_zero() && choose(&self.algebra, &factors).is_empty()
        };
        if equations.iter().any(is_impossible) {
            return Some(none);
        }
        let solved = solve(
            &mut self.algebra,
            equations,
            &unknowns,
            Some(unknown),
            &choose,
        )?;
        for (letter, value) in solved.values {
            self.states
                .iter()
                .position(|&known| known == letter)
                .into_iter()
                .for_each(|i| state[i] = value.clone());
        }
        let [condition] = &solved.rest[..] else {
            return None;
        };
        let coefficients = self
            .algebra
            .coefficients(condition, unknown)
            .filter(|list| list.len() <= MOST_DEGREE + 1)?;
        let mut common = Product::common(&coefficients);
        if coefficients.last()?.is_negative() {
            common = common.negated();
        }
        let coefficients = coefficients
            .iter()
            .map(|coefficient| self.algebra.div(coefficient, &common))
            .collect();
        Some(Reduction {
            unknown,
            definition,
            state,
            coefficients,
        })
    }

    /// Adds the force of infection on the first susceptibles as an unknown, and its denominator as another. The
    /// equations of a model with a standard incidence are then linear in the compartments.
    fn introduce_force(
        &mut self,
        group: &[usize],
        state: &[Product],
        equations: &mut Vec<Product>,
        unknowns: &mut Vec<Id>,
    ) -> Option<(Id, Product)> {
        let structure = self.now.structure;
        let gains = self.read(
            &group
                .iter()
                .map(|&i| structure.new_infections[i])
                .collect::<Vec<_>>(),
            state,
        );
        let incidence = self.algebra.sum(&gains);
        let is_infection = |id: Id| {
            group
                .iter()
                .any(|&i| self.algebra.holds(&Product::factor(id), self.states[i]))
        };
        let is_rate = |id: Id| {
            !unknowns
                .iter()
                .any(|&x| self.algebra.holds(&Product::factor(id), x))
        };
        let factors = incidence
            .factors
            .iter()
            .copied()
            .filter(|&(id, _)| is_infection(id) || is_rate(id))
            .collect();
        let meaning = Product {
            coefficient: incidence.coefficient,
            factors,
        };
        let &(carriers, _) = meaning
            .factors
            .iter()
            .find(|&&(id, power)| power == 1 && is_infection(id))?;
        let denominators: Vec<Id> = meaning
            .factors
            .iter()
            .filter(|&&(id, power)| power < 0 && is_infection(id))
            .map(|&(id, _)| id)
            .collect();

        let force = self.extra(&["λ", "x"], Mark::Star);
        let mut written = meaning.clone();
        let mut definitions = Vec::new();
        for sum in denominators {
            let letter = self.extra(&["D"], Mark::Star);
            for formula in equations.iter_mut().chain([&mut written]) {
                *formula = self
                    .algebra
                    .substitute(formula, sum, &Product::factor(letter));
            }
            definitions.push(
                self.algebra
                    .sub(&Product::factor(letter), &Product::factor(sum)),
            );
            unknowns.push(letter);
        }
        // What the carriers come to, in terms of the force, turns each incidence into the force times the susceptibles.
        let ratio = self.algebra.div(&Product::factor(force), &written);
        let in_force = self.algebra.mul(&ratio, &Product::factor(carriers));
        if !self.states.contains(&carriers) {
            equations.iter_mut().for_each(|equation| {
                *equation = self.algebra.substitute(equation, carriers, &in_force)
            });
        }
        definitions.push(self.algebra.sub(&in_force, &Product::factor(carriers)));
        equations.splice(0..0, definitions);
        unknowns.push(force);
        Some((force, meaning))
    }

    /// The value of a formula in the reduction's unknown.
    pub fn value_at(&self, product: &Product, at: &Snapshot, root: f64) -> f64 {
        self.value(product, at, &vec![root; self.states.len()], root)
    }

    pub fn roots(&self, reduction: &Reduction, at: &Snapshot) -> Vec<f64> {
        let mut values: Vec<f64> = reduction
            .coefficients
            .iter()
            .map(|coefficient| self.value_at(coefficient, at, f64::NAN))
            .collect();
        while values.pop_if(|last| *last == 0.0).is_some() {}
        let degree = values.len().saturating_sub(1);
        let companion = Matrix::from_fn(degree, degree, |i, j| {
            if i == 0 {
                -values[degree - 1 - j] / values[degree]
            } else {
                f64::from(i == j + 1)
            }
        });
        let polish = |x: f64| {
            let (value, slope) = values.iter().rev().fold((0.0, 0.0), |(value, slope), c| {
                (value * x + c, slope * x + value)
            });
            Some(x - value / slope)
                .filter(|better| better.is_finite())
                .unwrap_or(x)
        };
        let real = eigenvalues(&companion)
            .unwrap_or_default()
            .into_iter()
            .filter(|root| root.im == 0.0);
        let mut roots: Vec<f64> = real.map(|root| polish(polish(root.re))).collect();
        roots.sort_unstable_by(f64::total_cmp);
        roots
    }

    /// Whether the engine's rates vanish at the roots: at other values, negative roots included, and at the present ones.
    fn is_confirmed(&self, reduction: &Reduction) -> bool {
        let others = (0..30).filter_map(|seed| {
            Snapshot::new(
                self.model,
                &self.probe(seed, if seed < 3 { 1.15 } else { 5.0 }),
            )
            .ok()
        });
        let verdict = |at: &Snapshot| {
            let states = self.roots(reduction, at).into_iter().map(|root| {
                reduction
                    .state
                    .iter()
                    .map(|x| self.value_at(x, at, root))
                    .collect::<Vec<_>>()
            });
            let rests: Vec<bool> = states
                .filter(|state| {
                    state
                        .iter()
                        .all(|x| x.is_finite() && (*x >= 0.0 || !std::ptr::eq(at, &self.now)))
                })
                .map(|state| at.rates(&state).iter().all(|rate| rate.within(1e8)))
                .collect();
            (!rests.is_empty()).then(|| rests.iter().all(|&rests| rests))
        };
        let verdicts: Vec<bool> = others.filter_map(|at| verdict(&at)).take(3).collect();
        !verdicts.is_empty()
            && verdicts.iter().all(|&holds| holds)
            && verdict(&self.now) != Some(false)
    }
}
