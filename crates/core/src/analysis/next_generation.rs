//! The next-generation matrix K = F V⁻¹ (van den Driessche and Watmough 2002), at any state.

use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Approx, Expr};
use crate::base::limits;
use crate::base::linalg::{Digraph, Lu, Matrix, spectral_radius, subtract};
use crate::base::marks::marked;
use crate::language::Jacobian;
use crate::solvers::CompiledModel;
use crate::structure::Structure;

/// Two numbers of cases at which a slope that has a limit has long reached it.
const VANISHING: [f64; 2] = [1e-60, 1e-130];

/// F and V, over the infected compartments.
pub struct Linearised {
    pub f: Matrix,
    pub v: Vec<Vec<Approx>>,
    /// An uninfected compartment that causes infection, which can only follow from an `infected:` line.
    pub unlisted: Option<usize>,
}

/// Computes reproduction numbers for one model.
pub struct Reproduction<'m> {
    model: &'m CompiledModel,
    structure: &'m Structure,
    jacobian: &'m Jacobian,
}

impl<'m> Reproduction<'m> {
    /// `uses` is how many will be asked for.
    pub fn new(model: &'m CompiledModel, uses: usize) -> Result<Self> {
        Self::of(model, model.structure()?, uses)
    }

    /// The same for any choice of what is infected.
    pub fn of(model: &'m CompiledModel, structure: &'m Structure, uses: usize) -> Result<Self> {
        if structure.infected.is_empty() {
            return Err(Code::NoInfection.report());
        }
        if structure
            .new_infections
            .iter()
            .all(|&formula| formula == Expr::ZERO)
        {
            return Err(Code::NoNewInfections.report());
        }
        let jacobian = structure
            .cancelled_jacobian
            .as_ref()
            .map_or_else(|| model.jacobian(), Ok)?;
        let cost = structure.infected.len().pow(3)
            + 8 * model.size().pow(2)
            + 10 * jacobian.tape.cost()
            + 2000;
        let most = (limits::WORK / cost as f64) as usize;
        if uses > most.max(1) {
            Err(Code::TooManyRows.beyond(most))
        } else {
            Ok(Self {
                model,
                structure,
                jacobian,
            })
        }
    }

    fn fault<T>(&self, code: Code, position: usize) -> Result<T> {
        let compartment = self.structure.infected[position];
        Err(code
            .about(self.model.name(compartment))
            .at(self.model.symbols[compartment].span))
    }

    /// A Jacobian at a state in which nobody is infected. An entry that is 0 · ∞ there, as that of I/(1 + √I) is, is
    /// replaced by its limit if it has one.
    fn slopes(
        &self,
        jacobian: &Jacobian,
        constants: &[f64],
        t: f64,
        state: &[f64],
    ) -> Vec<Vec<Approx>> {
        let mut entries = jacobian.evaluate(state.len(), constants, t, state);
        if entries.iter().flatten().any(|entry| entry.value.is_nan()) {
            let [near, nearer] = VANISHING.map(|few| {
                let mut state = state.to_vec();
                self.structure.infected.iter().for_each(|&i| state[i] = few);
                jacobian
                    .evaluate(state.len(), constants, t, &state)
                    .concat()
            });
            for ((entry, near), nearer) in entries.iter_mut().flatten().zip(near).zip(nearer) {
                if entry.value.is_nan() && (near - nearer).is_zero() {
                    *entry = nearer;
                } else if entry.value.is_nan()
                    && nearer.value.abs() < VANISHING[0].sqrt() * near.value.abs()
                {
                    *entry = Approx::ZERO;
                }
            }
        }
        entries
    }

    /// F and V at a state in which nobody is infected.
    pub fn linearise(&self, constants: &[f64], t: f64, state: &[f64]) -> Result<Linearised> {
        let (n, infected) = (state.len(), &self.structure.infected);
        let m = infected.len();
        let gains = self.slopes(&self.structure.incidence_jacobian, constants, t, state);
        let all = self.slopes(self.jacobian, constants, t, state);
        let f = Matrix::from_fn(m, m, |i, j| gains[infected[i]][infected[j]].value);
        let v: Vec<Vec<Approx>> = infected
            .iter()
            .map(|&i| {
                infected
                    .iter()
                    .map(|&j| subtract(gains[i][j], all[i][j]))
                    .collect()
            })
            .collect();
        for i in 0..m {
            if v[i].iter().any(|entry| !entry.value.is_finite()) {
                return self.fault(Code::NotDifferentiable, i);
            }
            if (0..m).any(|j| f[(i, j)] < 0.0) {
                return self.fault(Code::NegativeInfections, i);
            }
        }
        let unlisted = (0..n)
            .find(|j| infected.iter().any(|&i| all[i][*j].value > 0.0) && !infected.contains(j));
        Ok(Linearised { f, v, unlisted })
    }

    pub fn next_generation(&self, Linearised { f, v, .. }: &Linearised) -> Result<Matrix> {
        let m = v.len();
        // A compartment that leads to no transmission has a zero column in K, even if nobody ever leaves it.
        let mut leads = Digraph::new(m);
        (0..m).for_each(|i| {
            (0..m)
                .filter(|&j| v[i][j].value != 0.0)
                .for_each(|j| leads.join(j, i))
        });
        let infectious: Vec<usize> = (0..m)
            .filter(|&j| (0..m).any(|i| f[(i, j)] > 0.0))
            .collect();
        let is_kept = leads.upstream(&infectious, &|_| true);
        let kept = marked(&is_kept);
        self.check_exits(v, &kept, false)?;
        self.check_exits(
            v,
            &(0..m).filter(|&i| !is_kept[i]).collect::<Vec<_>>(),
            true,
        )?;

        // Each row of K solves Vᵀ k = f.
        let mut transpose = Lu::new(kept.len());
        transpose.entries = kept
            .iter()
            .flat_map(|&j| kept.iter().map(move |&i| v[i][j].value))
            .collect();
        if !transpose.factor() {
            return self.fault(Code::NeverRecovers, kept[0]);
        }
        let mut k = Matrix::zeros(m, m);
        for i in (0..m).filter(|&i| infectious.iter().any(|&j| f[(i, j)] > 0.0)) {
            let mut row: Vec<f64> = kept.iter().map(|&j| f[(i, j)]).collect();
            transpose.solve(&mut row);
            kept.iter()
                .zip(row)
                .for_each(|(&j, value)| k[(i, j)] = value);
        }
        Ok(k)
    }

    /// V has a non-negative inverse exactly when elimination in the given order meets only positive pivots. Dead ends
    /// may keep their members for ever, but must not multiply.
    fn check_exits(&self, v: &[Vec<Approx>], kept: &[usize], are_dead_ends: bool) -> Result<()> {
        let mut v = if kept.is_empty() {
            Vec::new()
        } else {
            v.to_vec()
        };
        for (done, &k) in kept.iter().enumerate() {
            if v[k][k].value == 0.0 && are_dead_ends {
                continue;
            }
            if v[k][k].value <= 0.0 {
                return self.fault(Code::NeverRecovers, k);
            }
            let rest = &kept[done + 1..];
            for &i in rest {
                if v[i][k].value != 0.0 {
                    let multiplier = v[i][k] / v[k][k];
                    rest.iter()
                        .for_each(|&j| v[i][j] = subtract(v[i][j], multiplier * v[k][j]));
                }
            }
        }
        Ok(())
    }

    /// R(t): the cases that one case would cause if the state and the parameters stayed as they are. Each row of F is
    /// scaled so that F times the infected is the true incidence; R(t) is then 1 at an endemic equilibrium, whether the
    /// incidence is bilinear, proportional to I/N or saturating.
    pub fn at(&self, constants: &[f64], t: f64, state: &[f64]) -> Result<f64> {
        let infected = &self.structure.infected;
        let mut present: Vec<f64> = state.iter().map(|y| y.max(0.0)).collect();
        let mut cleared = present.clone();
        for &i in infected {
            (cleared[i], present[i]) = (0.0, present[i].max(1e-100));
        }
        let mut linearised = self.linearise(constants, t, &cleared)?;
        let incidence = self.structure.incidence.bounded(constants, t, &present);
        for (row, &i) in infected.iter().enumerate() {
            let linear: f64 = infected
                .iter()
                .enumerate()
                .map(|(column, &j)| linearised.f[(row, column)] * present[j])
                .sum();
            // With very few infected, 1 - exp(-β I) has no digits left, and the linear term is the better value.
            if linear > 0.0 && incidence[i].error <= 1e-8 * linear {
                (0..infected.len()).for_each(|column| {
                    linearised.f[(row, column)] *= incidence[i].value.max(0.0) / linear
                });
            }
        }
        spectral_radius(&self.next_generation(&linearised)?)
    }
}
