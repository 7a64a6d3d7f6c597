//! The equilibria and their local stability. It takes a model and its settings, and gives each
//! non-negative equilibrium with its Jacobian, eigenvalues, Routh table and verdict. With delays
//! it gives the matrix of each lag and the rightmost characteristic roots instead.

use super::entries::values;
use super::equilibria::{Balance, Search};
use super::routh::{Routh, characteristic};
use super::snapshot::Snapshot;
use super::spectrum::Spectrum;
use crate::base::build::IS_FULL;
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::linalg::{DelayTerm, Root, largest, rows};
use crate::base::named::Named;
use crate::base::sort::sort_by;
use crate::language::Settings;
use crate::solvers::CompiledModel;
use serde::{Serialize, Serializer};

/// Two disease-free states are one if they agree to this share of the largest compartment. It is
/// loose enough for a double root, which has only half the digits.
const SAME_STATE: f64 = 1e-6;

/// The non-negative equilibria of a model.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Stability {
    /// The disease-free ones first, then the endemic ones by the number infected.
    pub equilibria: Vec<Equilibrium>,
    /// The compartments of each state, in the order of the Jacobian's rows and columns.
    pub compartments: Vec<String>,
    /// The compartments that only count, and are left out.
    pub tallies: Vec<String>,
    /// Whether the equilibria form a continuum, of which those that the initial population picks
    /// are listed.
    pub continuum: bool,
    /// Whether the search is sure that there are no others.
    pub complete: bool,
    /// Whether the infection can persist: some endemic equilibrium is stable, with any conserved
    /// totals held fixed. Where R0 is below 1, the model is then bistable.
    pub persists: bool,
    /// Remarks on the model and the analysis.
    pub warnings: Vec<Diagnostic>,
}

/// A state at which nothing changes.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Equilibrium {
    /// Whether anybody is infected. It means nothing where `known_kind` is `None`.
    #[serde(skip)]
    pub kind: EquilibriumKind,
    /// Its kind, which is known only if an infection was found in the model.
    #[serde(rename = "kind", serialize_with = "EquilibriumKind::serialize_known")]
    #[cfg_attr(test, ts(type = "EquilibriumKind | 'unclassified'"))]
    pub known_kind: Option<EquilibriumKind>,
    /// The value of each compartment.
    pub state: Named<f64>,
    /// The Jacobian there, row by row. With delays it is J₀, the derivatives by the present values.
    pub jacobian: Vec<Vec<f64>>,
    /// In a model with delays, each lag τₖ with its matrix Jₖ. The characteristic equation is
    /// det(λI - J₀ - Σ Jₖ exp(-λ τₖ)) = 0.
    pub delayed: Option<Vec<DelayMatrix>>,
    /// The eigenvalues, from the largest real part down. With delays they are the rightmost roots
    /// of the characteristic equation: all that are not stable, and the next few.
    pub eigenvalues: Vec<Eigenvalue>,
    /// det(λI - J) from the highest power down, unless its coefficients are too large or small
    /// for a float, or the model has delays.
    pub polynomial: Option<Vec<f64>>,
    /// The Routh table of that polynomial, unless rounding spoils it.
    pub routh: Option<Routh>,
    /// What the eigenvalues say.
    pub verdict: Verdict,
    /// Where the model conserves totals, the verdict on disturbances that keep them. Each adds a
    /// zero eigenvalue.
    pub verdict_at_fixed_totals: Option<Verdict>,
}

/// The derivatives of the equations by the values at one earlier time.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct DelayMatrix {
    /// How much earlier.
    pub lag: f64,
    /// The derivatives, laid out as the Jacobian is.
    pub matrix: Vec<Vec<f64>>,
}

impl Equilibrium {
    fn is_stable_endemic(&self) -> bool {
        let verdict = self.verdict_at_fixed_totals.unwrap_or(self.verdict);
        self.kind == EquilibriumKind::Endemic && verdict == Verdict::Stable
    }
}

/// Whether anybody is infected at an equilibrium.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum EquilibriumKind {
    /// Every infected compartment is empty.
    DiseaseFree,
    /// Some infected compartment is not.
    Endemic,
}

impl EquilibriumKind {
    pub(crate) fn serialize_known<S: Serializer>(
        kind: &Option<Self>,
        out: S,
    ) -> std::result::Result<S::Ok, S::Error> {
        match kind {
            Some(kind) => kind.serialize(out),
            None => out.serialize_str("unclassified"),
        }
    }
}

/// A complex eigenvalue.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Eigenvalue {
    /// The real part.
    pub re: f64,
    /// The imaginary part.
    pub im: f64,
}

/// The local stability of an equilibrium.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    /// Every eigenvalue has a negative real part.
    Stable,
    /// Some eigenvalue has a positive real part.
    Unstable,
    /// The largest real part is zero, so the linearisation does not decide.
    Marginal,
}

/// The equilibria before they are classified.
pub struct Equilibria<'s> {
    pub found: Search,
    pub warnings: Vec<Diagnostic>,
    with_disease: Balance<'s>,
    continuum: bool,
}

/// Finds the non-negative equilibria.
pub fn find_equilibria<'s>(snapshot: &'s Snapshot<'s>) -> Result<Equilibria<'s>> {
    snapshot.check_initial_rates()?;
    let structure = snapshot.structure;
    let mut warnings = Vec::new();
    if structure.infected.is_empty() {
        warn(&mut warnings, Code::NothingInfected.report());
    }

    // A model may have endemic equilibria and no disease-free one, so only a bad line is an error.
    let reached = match snapshot.disease_free() {
        Ok(disease_free) if disease_free.caveat.is_none() => Some(disease_free.state),
        Err(error) if error.is(Code::BadDiseaseFree) => return Err(error),
        Ok(_) | Err(_) => None,
    };
    let typical = reached
        .clone()
        .unwrap_or_else(|| snapshot.before_infection());
    // A history leads up to the start, and not to the state that was reached from there.
    let without_disease = match snapshot.model.delays() {
        Some(delays) if !delays.history.is_empty() => Balance::new(
            snapshot,
            &structure.healthy,
            &snapshot.disease_free_start()?,
        )?,
        Some(_) | None => Balance::new(snapshot, &structure.healthy, &typical)?,
    };
    let with_disease = Balance::new(snapshot, &structure.whole, &snapshot.initial)?;

    let mut found = disease_free_states(&without_disease, &typical, reached);
    if !structure.infected.is_empty() {
        let mut endemic = endemic_states(&with_disease, &typical);
        if let Some(delays) = snapshot.model.delays() {
            warnings.extend(with_disease.history_mismatches());
            if !endemic.states.is_empty() && !with_disease.keeps_totals() {
                warn(&mut warnings, Code::NoConservedTotal.at(delays.span));
                endemic.states.clear();
                endemic.complete = false;
            }
        }
        found.states.extend(endemic.states);
        found.complete &= endemic.complete;
    }
    // A model of nothing but tallies has no state to classify.
    if structure.whole.moving.is_empty() {
        found.states.clear();
    }

    Ok(Equilibria {
        found,
        warnings,
        continuum: without_disease.has_laws() || with_disease.has_laws(),
        with_disease,
    })
}

/// Finds the non-negative equilibria and classifies each.
pub fn stability(model: &CompiledModel, settings: &Settings) -> Result<Stability> {
    let snapshot = Snapshot::new(model, settings)?;
    let structure = snapshot.structure;
    let Equilibria {
        mut found,
        warnings,
        with_disease,
        continuum,
    } = find_equilibria(&snapshot)?;
    let mut warnings = [snapshot.warnings.clone(), warnings].concat();

    let mut equilibria = Vec::new();
    for state in &found.states {
        match classify(&with_disease, state, &mut warnings) {
            Ok(equilibrium) => equilibria.push(equilibrium),
            Err(error) if error.is(Code::NotDifferentiable) => {
                warn(&mut warnings, error);
                found.complete = false;
            }
            Err(error) => return Err(error),
        }
    }
    if !found.complete {
        warn(&mut warnings, Code::SearchIncomplete.report());
    }

    let mut left_out: Vec<usize> = (0..model.size()).collect();
    left_out.retain(|i| !structure.whole.moving.contains(i));
    Ok(Stability {
        persists: equilibria.iter().any(Equilibrium::is_stable_endemic),
        equilibria,
        compartments: model.names(&structure.whole.moving),
        tallies: model.names(&left_out),
        continuum,
        complete: found.complete,
        warnings,
    })
}

/// The equilibria without disease. The one that the population has `reached` comes first.
fn disease_free_states(balance: &Balance, typical: &[f64], reached: Option<Vec<f64>>) -> Search {
    let snapshot = balance.snapshot;
    let mut found = Search::run(balance, typical, &[]);

    // The infected compartments were held empty, but imported cases would fill them.
    found.states.retain(|state| {
        let rates = snapshot.rates(state);
        let infected = &snapshot.structure.infected;
        infected.iter().all(|&i| rates[i].is_zero())
    });
    if let Some(reached) = reached {
        let tolerance = SAME_STATE * largest(&reached);
        found
            .states
            .retain(|state| (0..state.len()).any(|i| (reached[i] - state[i]).abs() > tolerance));
        found.states.insert(0, reached);
    }
    found
}

/// The equilibria with disease, by the number infected.
fn endemic_states(balance: &Balance, disease_free: &[f64]) -> Search {
    let snapshot = balance.snapshot;
    let infected = &snapshot.structure.infected;
    let typical = if largest(disease_free) > 0.0 {
        disease_free
    } else {
        &snapshot.initial
    };

    let mut found = Search::run(balance, typical, infected);
    let cases = |state: &[f64]| infected.iter().map(|&i| state[i]).sum::<f64>();
    sort_by(&mut found.states, |a, b| cases(a).total_cmp(&cases(b)));
    found
}

/// Linearises the model at an equilibrium, and reads the verdict from the eigenvalues.
fn classify(
    balance: &Balance,
    state: &[f64],
    warnings: &mut Vec<Diagnostic>,
) -> Result<Equilibrium> {
    let snapshot = balance.snapshot;
    let infected = &snapshot.structure.infected;
    let Spectrum {
        jacobian,
        delayed,
        roots,
    } = snapshot.spectrum(state)?;

    let positive = roots.iter().filter(|root| root.re > 0.0).count();
    let zero = roots.iter().filter(|root| root.re == 0.0).count();
    let verdict = |expected_zeros: usize| {
        if positive > 0 {
            Verdict::Unstable
        } else if zero > expected_zeros {
            Verdict::Marginal
        } else {
            Verdict::Stable
        }
    };

    let (polynomial, routh) = match delayed {
        Some(_) => (None, None),
        None => routh_hurwitz(&roots, warnings),
    };
    let delay_matrix = |term: DelayTerm| DelayMatrix {
        lag: term.lag,
        matrix: rows(&term.matrix),
    };

    let kind = if infected.iter().any(|&i| state[i] > 0.0) {
        EquilibriumKind::Endemic
    } else {
        EquilibriumKind::DiseaseFree
    };
    let mut eigenvalues = Vec::new();
    for root in &roots {
        eigenvalues.push(Eigenvalue {
            re: root.re,
            im: root.im,
        });
    }
    Ok(Equilibrium {
        kind,
        known_kind: (!infected.is_empty()).then_some(kind),
        state: snapshot.model.named(&balance.field.moving, state),
        jacobian: rows(&jacobian),
        delayed: delayed
            .filter(|_| IS_FULL)
            .map(|terms| terms.into_iter().map(delay_matrix).collect()),
        eigenvalues,
        polynomial,
        routh,
        verdict: verdict(0),
        verdict_at_fixed_totals: balance.has_laws().then(|| verdict(balance.laws().len())),
    })
}

/// The characteristic polynomial and its Routh table, each unless rounding spoils it.
fn routh_hurwitz(
    roots: &[Root],
    warnings: &mut Vec<Diagnostic>,
) -> (Option<Vec<f64>>, Option<Routh>) {
    let positive = roots.iter().filter(|root| root.re > 0.0).count();
    let polynomial = characteristic(roots);
    let agrees_with_eigenvalues = |routh: &Routh| {
        routh.sign_changes == positive && routh.table.iter().all(|row| largest(row).is_finite())
    };
    let routh = polynomial.as_deref().map(Routh::new);
    let routh = routh.filter(agrees_with_eigenvalues);
    if routh.is_none() {
        let warning = Code::RouthUnreliable.report();
        warn(warnings, warning.number("degree", roots.len() as f64));
    }
    (polynomial.as_deref().map(values), routh)
}
