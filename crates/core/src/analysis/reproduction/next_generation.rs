//! The next-generation matrix K = F V⁻¹ (van den Driessche and Watmough 2002, section 3). It takes
//! the parameters and a state, and gives F, V and K there, or the reproduction number R(t).

use super::fixed_stages::FixedStages;
use crate::analysis::entries::submatrix;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::expr::Approx;
use crate::base::limits;
use crate::base::linalg::{Digraph, Lu, Matrix, spectral_radius, subtract};
use crate::base::marks::marked;
use crate::language::Jacobian;
use crate::solvers::CompiledModel;
use crate::structure::Structure;

/// Two numbers of cases at which a derivative that has a limit has long reached it. Their squares
/// are still within the range of `f64`.
const FEW_CASES: f64 = 1e-60;
const FEWER_CASES: f64 = 1e-130;
/// A derivative tends to zero if it falls to this share between the two. √I falls to 1e-35.
const VANISHING: f64 = 1e-30;

/// R(t) takes at least this many cases in each infected compartment, so that it has a value before
/// and after an outbreak.
const LEAST_CASES: f64 = 1e-100;
/// The true incidence is used only while its rounding error is below this share. With very few
/// infected, 1 - exp(-β I) has no digits left, and the linear term is the better value.
const INCIDENCE_ACCURACY: f64 = 1e-8;

/// F and V, over the infected compartments.
pub struct Linearised {
    pub f: Matrix,
    pub v: Vec<Vec<Approx>>,
    /// An uninfected compartment that causes infection. Only a line `infected:` can leave one out.
    pub unlisted: Option<usize>,
    /// Whether some row is that of a stage of fixed length with no other way out.
    pub has_integrals: bool,
}

/// Computes reproduction numbers for one model.
pub struct Reproduction<'m> {
    model: &'m CompiledModel,
    pub(super) structure: &'m Structure,
    jacobian: &'m Jacobian,
}

impl<'m> Reproduction<'m> {
    /// `uses` is how many numbers will be asked for. Too many are refused here, before any work.
    pub fn new(model: &'m CompiledModel, uses: usize) -> Result<Self> {
        let reproduction = Self::with_structure(model, model.structure()?)?;
        let most_uses = (limits::WORK / reproduction.cost() as f64) as usize;
        if uses > most_uses.max(1) {
            return Err(Code::TooManyRows.beyond(most_uses));
        }
        Ok(reproduction)
    }

    /// The same for any choice of what is infected.
    pub(super) fn with_structure(
        model: &'m CompiledModel,
        structure: &'m Structure,
    ) -> Result<Self> {
        if structure.infected.is_empty() {
            return Err(Code::NoInfection.report());
        }
        if structure.gaining().next().is_none() {
            return Err(Code::NoNewInfections.report());
        }
        let jacobian = match &structure.cancelled_jacobian {
            Some(jacobian) => jacobian,
            None => model.jacobian()?,
        };
        Ok(Self {
            model,
            structure,
            jacobian,
        })
    }

    /// Roughly the operations in one number.
    fn cost(&self) -> usize {
        let elimination = self.structure.infected.len().pow(3);
        let dense_matrices = 8 * self.model.size().pow(2);
        let derivatives_with_errors = 10 * self.jacobian.tape.cost();
        let allocations = 2000;
        elimination + dense_matrices + derivatives_with_errors + allocations
    }

    /// R(t): the cases that one case would cause if the state and the parameters stayed as they
    /// are. Each row of F is scaled so that F times the infected is the true incidence. R(t) is
    /// then 1 at an endemic equilibrium, whether the incidence is bilinear, frequency-dependent or
    /// saturating.
    pub fn at(&self, constants: &[f64], t: f64, state: &[f64]) -> Result<f64> {
        let infected = &self.structure.infected;
        let mut with_cases: Vec<f64> = state.iter().map(|x| x.max(0.0)).collect();
        let mut without_cases = with_cases.clone();
        for &i in infected {
            with_cases[i] = with_cases[i].max(LEAST_CASES);
            without_cases[i] = 0.0;
        }

        let mut linearised = self.linearise(constants, t, &without_cases)?;
        let incidence = self.structure.incidence.bounded(constants, t, &with_cases);
        // With delays, F may also hold what a stage of fixed length hands on.
        let slopes_of_incidence = self.model.delays().map(|_| {
            let jacobian = &self.structure.incidence_jacobian;
            submatrix(
                &self.derivatives(jacobian, constants, t, &without_cases),
                infected,
            )
        });
        for (row, &i) in infected.iter().enumerate() {
            let slopes = slopes_of_incidence.as_ref().unwrap_or(&linearised.f);
            let mut linear_incidence = 0.0;
            for (column, &j) in infected.iter().enumerate() {
                linear_incidence += slopes[(row, column)] * with_cases[j];
            }
            let is_accurate = incidence[i].error <= INCIDENCE_ACCURACY * linear_incidence;
            if linear_incidence > 0.0 && is_accurate {
                let scale = incidence[i].value.max(0.0) / linear_incidence;
                for column in 0..infected.len() {
                    linearised.f[(row, column)] *= scale;
                }
            }
        }
        spectral_radius(&self.next_generation(&linearised)?)
    }

    /// F and V at a state in which nobody is infected.
    pub(super) fn linearise(&self, constants: &[f64], t: f64, state: &[f64]) -> Result<Linearised> {
        let infected = &self.structure.infected;
        let lagged = self.model.delays().zip(self.structure.lagged.as_deref());
        let of_infections = match lagged {
            Some((_, lagged)) => &lagged.net_jacobian,
            None => &self.structure.incidence_jacobian,
        };
        let incidence = self.derivatives(of_infections, constants, t, state);
        let jacobian = self.derivatives(self.jacobian, constants, t, state);

        // On the infected compartments, the Jacobian is F - V.
        let f = submatrix(&incidence, infected);
        let mut v = Vec::with_capacity(infected.len());
        for (position, &i) in infected.iter().enumerate() {
            let row: Vec<Approx> = infected
                .iter()
                .map(|&j| subtract(incidence[i][j], jacobian[i][j]))
                .collect();
            if row.iter().any(|entry| !entry.value.is_finite()) {
                return Err(self.error_in_row(Code::NotDifferentiable, position));
            }
            if infected.iter().any(|&j| incidence[i][j].value < 0.0) {
                let code = if lagged.is_some() && self.has_echo(i) {
                    Code::DelayedOutflow
                } else {
                    Code::NegativeInfections
                };
                return Err(self.error_in_row(code, position));
            }
            v.push(row);
        }

        let causes_infection = |j: usize| infected.iter().any(|&i| jacobian[i][j].value > 0.0);
        let unlisted = (0..state.len()).find(|&j| causes_infection(j) && !infected.contains(&j));
        let mut linearised = Linearised {
            f,
            v,
            unlisted,
            has_integrals: false,
        };

        if let Some((delays, lagged)) = lagged {
            let stages = FixedStages::new(delays, lagged, constants, t, state);
            for (row, &i) in infected.iter().enumerate() {
                let is_zero =
                    |entries: &[Approx]| infected.iter().all(|&j| entries[j].value == 0.0);
                if is_zero(&jacobian[i]) {
                    let Linearised { f, v, .. } = &mut linearised;
                    linearised.has_integrals |= stages.replace_row(f, v, infected, row);
                } else if is_zero(&incidence[i]) && stages.holds_infections(infected, i) {
                    return Err(self.error_in_row(Code::DelayedOutflow, row));
                }
            }
        }
        Ok(linearised)
    }

    /// Whether a compartment's row of F holds more than its new infections.
    fn has_echo(&self, compartment: usize) -> bool {
        let new_infections = self.structure.new_infections[compartment];
        let lagged = self.structure.lagged.as_ref();
        lagged.is_some_and(|lagged| lagged.net[compartment] != new_infections)
    }

    /// A Jacobian at a state in which nobody is infected. An entry that is 0 · ∞ there, as that of
    /// I/(1 + √I) is, is replaced by its limit if it has one.
    fn derivatives(
        &self,
        jacobian: &Jacobian,
        constants: &[f64],
        t: f64,
        state: &[f64],
    ) -> Vec<Vec<Approx>> {
        let size = state.len();
        let mut entries = jacobian.evaluate(size, constants, t, state);
        if !entries.iter().flatten().any(|entry| entry.value.is_nan()) {
            return entries;
        }

        let with_cases = |cases: f64| {
            let mut state = state.to_vec();
            for &i in &self.structure.infected {
                state[i] = cases;
            }
            jacobian.evaluate(size, constants, t, &state)
        };
        let near = with_cases(FEW_CASES);
        let nearer = with_cases(FEWER_CASES);
        for i in 0..size {
            for j in 0..size {
                if entries[i][j].value.is_nan()
                    && let Some(limit) = limit(near[i][j], nearer[i][j])
                {
                    entries[i][j] = limit;
                }
            }
        }
        entries
    }

    /// K = F V⁻¹.
    pub(super) fn next_generation(&self, linearised: &Linearised) -> Result<Matrix> {
        let Linearised { f, v, .. } = linearised;
        let count = v.len();

        // A dead end, which leads to no transmission, has a zero column in K even if nobody ever
        // leaves it. So V is inverted without the dead ends.
        let mut transitions = Digraph::new(count);
        for to in 0..count {
            for from in 0..count {
                if v[to][from].value != 0.0 {
                    transitions.join(from, to);
                }
            }
        }
        let infectious: Vec<usize> = (0..count)
            .filter(|&j| (0..count).any(|i| f[(i, j)] > 0.0))
            .collect();
        let is_active = transitions.upstream(&infectious, &|_| true);
        let active = marked(&is_active);
        let dead_ends: Vec<usize> = (0..count).filter(|&i| !is_active[i]).collect();
        self.check_pivots(v, &active, Pivots::Positive)?;
        self.check_pivots(v, &dead_ends, Pivots::NonNegative)?;

        // Each row of K solves Vᵀ k = f.
        let mut transpose = Lu::new(active.len());
        for (row, &j) in active.iter().enumerate() {
            for (column, &i) in active.iter().enumerate() {
                transpose.entries[row * active.len() + column] = v[i][j].value;
            }
        }
        if !transpose.factor() {
            return Err(self.error_in_row(Code::NeverRecovers, active[0]));
        }
        let mut k = Matrix::zeros(count, count);
        for i in 0..count {
            if infectious.iter().any(|&j| f[(i, j)] > 0.0) {
                let mut row: Vec<f64> = active.iter().map(|&j| f[(i, j)]).collect();
                transpose.solve(&mut row);
                for (&j, value) in active.iter().zip(row) {
                    k[(i, j)] = value;
                }
            }
        }
        Ok(k)
    }

    /// Eliminates within some rows and columns of V, in their order. V is an M-matrix, with a
    /// non-negative inverse, exactly when that meets only positive pivots.
    fn check_pivots(&self, v: &[Vec<Approx>], rows: &[usize], wanted: Pivots) -> Result<()> {
        if rows.is_empty() {
            return Ok(());
        }

        let mut v = v.to_vec();
        for (position, &k) in rows.iter().enumerate() {
            let pivot = v[k][k];
            if pivot.value == 0.0 && matches!(wanted, Pivots::NonNegative) {
                continue;
            }
            if pivot.value <= 0.0 {
                return Err(self.error_in_row(Code::NeverRecovers, k));
            }
            let later = &rows[position + 1..];
            for &i in later {
                if v[i][k].value != 0.0 {
                    let multiplier = v[i][k] / pivot;
                    for &j in later {
                        v[i][j] = subtract(v[i][j], multiplier * v[k][j]);
                    }
                }
            }
        }
        Ok(())
    }

    /// An error in the equation of the compartment that has this row of F and V.
    fn error_in_row(&self, code: Code, row: usize) -> Diagnostic {
        let compartment = self.structure.infected[row];
        code.about(self.model.name(compartment))
            .at(self.model.symbols[compartment].span)
    }
}

/// What the pivots of a part of V must be.
#[derive(Clone, Copy)]
enum Pivots {
    /// Everybody leaves in the end.
    Positive,
    /// Its members may stay for ever, but must not multiply.
    NonNegative,
}

/// The limit of a derivative, from its values at `FEW_CASES` and at `FEWER_CASES`.
fn limit(near: Approx, nearer: Approx) -> Option<Approx> {
    if (near - nearer).is_zero() {
        Some(nearer)
    } else if nearer.value.abs() < VANISHING * near.value.abs() {
        Some(Approx::ZERO)
    } else {
        None
    }
}
