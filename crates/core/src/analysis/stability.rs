//! The equilibria, each with its linearisation and a verdict.

use super::Snapshot;
use super::equilibria::{Balance, Search};
use super::routh::{Routh, characteristic};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::linalg::{Matrix, Root, eigenvalues, largest, rows};
use crate::base::named::Named;
use crate::base::sort::sort_by;
use crate::language::Settings;
use crate::solvers::CompiledModel;
use serde::{Serialize, Serializer};

/// A real part counts as zero below this share of the norm of its block of the Jacobian.
pub(super) const NEGLIGIBLE: f64 = 1e-11;

/// The non-negative equilibria of a model.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Stability {
    /// The disease-free ones first, then the endemic ones by the number infected.
    pub equilibria: Vec<Equilibrium>,
    /// The compartments of each state, in the order of the Jacobian's rows and columns.
    pub compartments: Vec<String>,
    /// The compartments that only count, and are left out.
    pub tallies: Vec<String>,
    /// Whether the equilibria form a continuum, of which those that the initial population picks are listed.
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
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Equilibrium {
    /// Whether anybody is infected. It means nothing where `known_kind` is `None`.
    #[serde(skip)]
    pub kind: EquilibriumKind,
    /// The same, or `None` if no infection was found in the model.
    #[serde(rename = "kind", serialize_with = "EquilibriumKind::serialize_known")]
    pub known_kind: Option<EquilibriumKind>,
    /// The value of each compartment.
    pub state: Named<f64>,
    /// The Jacobian there, row by row.
    pub jacobian: Vec<Vec<f64>>,
    /// Its eigenvalues, from the largest real part down.
    pub eigenvalues: Vec<Eigenvalue>,
    /// det(λI - J) from the highest power down, unless its coefficients are too large or small for an `f64`.
    pub polynomial: Option<Vec<f64>>,
    /// The Routh table of that polynomial, unless rounding spoils it.
    pub routh: Option<Routh>,
    /// What the eigenvalues say.
    pub verdict: Verdict,
    /// Where the model conserves totals, the verdict on disturbances that keep them. Each adds a zero eigenvalue.
    pub verdict_at_fixed_totals: Option<Verdict>,
}

impl Equilibrium {
    fn is_stable_endemic(&self) -> bool {
        let verdict = self.verdict_at_fixed_totals.unwrap_or(self.verdict);
        self.kind == EquilibriumKind::Endemic && verdict == Verdict::Stable
    }
}

/// Whether anybody is infected at an equilibrium.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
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
pub struct Eigenvalue {
    /// The real part.
    pub re: f64,
    /// The imaginary part.
    pub im: f64,
}

/// The local stability of an equilibrium.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Verdict {
    /// Every eigenvalue has a negative real part.
    Stable,
    /// Some eigenvalue has a positive real part.
    Unstable,
    /// The largest real part is zero, so the linearisation does not decide.
    Marginal,
}

/// Finds the non-negative equilibria and judges each.
pub fn stability(model: &CompiledModel, settings: &Settings) -> Result<Stability> {
    let snapshot = Snapshot::new(model, settings)?;
    let (structure, infected) = (snapshot.structure, &snapshot.structure.infected);
    let mut warnings = snapshot.warnings.clone();
    snapshot.system(&structure.whole).checked_rates(
        model.time.start,
        &snapshot.initial,
        &mut snapshot.initial.clone(),
    )?;
    if infected.is_empty() {
        warn(&mut warnings, Code::NothingInfected.report());
    }
    let settled = match snapshot.disease_free() {
        Err(error) if error.is(Code::BadDiseaseFree) => return Err(error),
        found => found
            .ok()
            .filter(|found| found.caveat.is_none())
            .map(|found| found.state),
    };
    let typical = settled
        .clone()
        .unwrap_or_else(|| snapshot.before_infection());
    let healthy = Balance::new(&snapshot, &structure.healthy, &typical)?;
    let whole = Balance::new(&snapshot, &structure.whole, &snapshot.initial)?;
    let others = Search::run(&healthy, &typical, &[]);
    let is_other = |state: &Vec<f64>| {
        let differs = |known: &Vec<f64>| {
            known
                .iter()
                .zip(state)
                .any(|(a, b)| (a - b).abs() > 1e-6 * largest(known))
        };
        let rates = snapshot.rates(state);
        settled.as_ref().is_none_or(differs) && infected.iter().all(|&i| rates[i].is_zero())
    };
    let mut states: Vec<Vec<f64>> = settled
        .iter()
        .cloned()
        .chain(others.states.into_iter().filter(is_other))
        .collect();
    let mut complete = others.complete;
    if !infected.is_empty() {
        let mut endemic = Search::run(
            &whole,
            if largest(&typical) > 0.0 {
                &typical
            } else {
                &snapshot.initial
            },
            infected,
        );
        let cases = |state: &[f64]| infected.iter().map(|&i| state[i]).sum::<f64>();
        sort_by(&mut endemic.states, |a, b| cases(a).total_cmp(&cases(b)));
        states.extend(endemic.states);
        complete &= endemic.complete;
    }

    let mut equilibria = Vec::new();
    for state in states.iter().filter(|_| !structure.whole.moving.is_empty()) {
        match snapshot.judge(state, whole.totals().len(), &mut warnings) {
            Ok(equilibrium) => equilibria.push(equilibrium),
            Err(error) if error.is(Code::NotDifferentiable) => {
                warn(&mut warnings, error);
                complete = false;
            }
            Err(error) => return Err(error),
        }
    }
    if !complete {
        warn(&mut warnings, Code::SearchIncomplete.report());
    }
    Ok(Stability {
        persists: equilibria.iter().any(Equilibrium::is_stable_endemic),
        equilibria,
        compartments: model.names(&structure.whole.moving),
        tallies: model.names(&structure.tallies),
        continuum: healthy.has_laws() || whole.has_laws(),
        complete,
        warnings,
    })
}

impl Snapshot<'_> {
    /// The Jacobian at a state, and its eigenvalues from the largest real part down.
    pub fn spectrum(&self, state: &[f64]) -> Result<(Matrix, Vec<Root>)> {
        let field = &self.structure.whole;
        let (at, size) = (&field.moving, field.moving.len());
        let entries = field
            .jacobian
            .evaluate(state.len(), &self.constants, 0.0, state);
        if let Some(&row) = at
            .iter()
            .find(|&&row| entries[row].iter().any(|entry| !entry.value.is_finite()))
        {
            return Err(self.report(Code::NotDifferentiable, row));
        }
        let jacobian = Matrix::from_fn(size, size, |i, j| entries[at[i]][at[j]].value);
        let mut roots = eigenvalues(&jacobian)?;
        for root in &mut roots {
            [root.re, root.im] = [root.re, root.im].map(|part| {
                if part.abs() <= NEGLIGIBLE * root.scale {
                    0.0
                } else {
                    part
                }
            });
        }
        sort_by(&mut roots, |a, b| {
            b.re.total_cmp(&a.re).then(b.im.total_cmp(&a.im))
        });
        Ok((jacobian, roots))
    }

    fn judge(
        &self,
        state: &[f64],
        laws: usize,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Equilibrium> {
        let (jacobian, roots) = self.spectrum(state)?;
        let (at, size) = (&self.structure.whole.moving, roots.len());
        let growing = roots.iter().filter(|root| root.re > 0.0).count();
        let neutral = roots.iter().filter(|root| root.re == 0.0).count();
        let verdict = |excused: usize| match () {
            _ if growing > 0 => Verdict::Unstable,
            _ if neutral > excused => Verdict::Marginal,
            _ => Verdict::Stable,
        };

        let polynomial = characteristic(&roots);
        let is_sound = |routh: &Routh| {
            routh.sign_changes == growing && routh.table.iter().all(|row| largest(row).is_finite())
        };
        let routh = polynomial.as_deref().map(Routh::new).filter(is_sound);
        if routh.is_none() {
            warn(
                warnings,
                Code::RouthUnreliable.report().number("degree", size as f64),
            );
        }
        let is_endemic = self.structure.infected.iter().any(|&i| state[i] > 0.0);
        let kind = if is_endemic {
            EquilibriumKind::Endemic
        } else {
            EquilibriumKind::DiseaseFree
        };
        Ok(Equilibrium {
            kind,
            known_kind: (!self.structure.infected.is_empty()).then_some(kind),
            state: self.model.named(at, state),
            jacobian: rows(&jacobian),
            eigenvalues: roots
                .iter()
                .map(|root| Eigenvalue {
                    re: root.re,
                    im: root.im,
                })
                .collect(),
            polynomial: polynomial.map(|polynomial| {
                polynomial
                    .iter()
                    .map(|coefficient| coefficient.value + 0.0)
                    .collect()
            }),
            routh,
            verdict: verdict(0),
            verdict_at_fixed_totals: (laws > 0).then(|| verdict(laws)),
        })
    }
}
