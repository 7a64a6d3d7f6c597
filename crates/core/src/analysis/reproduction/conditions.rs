//! The conditions A1 to A5 of van den Driessche and Watmough (2002, section 2), under which the
//! disease-free state is stable for R0 < 1 and unstable for R0 > 1. It takes the calculation of R0,
//! and gives the status of each condition. It also checks their conclusion against the eigenvalues.

use super::calculation::Calculation;
use super::next_generation::Linearised;
use crate::analysis::equilibria::Balance;
use crate::analysis::snapshot::Snapshot;
use crate::analysis::spectrum::{Block, leading_block};
use crate::base::diagnostic::{Code, Diagnostic, Result, warn};
use crate::base::expr::{Approx, Machine, Scalar};
use crate::base::linalg::{Matrix, scale_of};
use crate::structure::Field;
use serde::Serialize;

/// The signs are checked near the disease-free state, with this share of the largest compartment in
/// each empty one. At the state itself, most terms are zero and have no sign.
const FEW_CASES: f64 = 1e-6;
/// Within this distance of 1, rounding may put R0 and the eigenvalue on different sides.
const AT_THRESHOLD: f64 = 1e-6;

/// One of the conditions, as it stands at and near the disease-free state.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct R0Condition {
    /// `A1` to `A5`.
    #[cfg_attr(test, ts(type = "'A1' | 'A2' | 'A3' | 'A4' | 'A5'"))]
    pub name: &'static str,
    /// Whether it is met.
    pub status: Status,
    /// A compartment in which it fails.
    pub compartment: Option<String>,
}

/// Whether a condition is met.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// It is.
    Holds,
    /// A5 is met but for eigenvalues whose real part is zero, as in a population without births.
    Marginal,
    /// It is not.
    Fails,
}

pub struct Checks {
    pub conditions: Vec<R0Condition>,
    /// The largest real part of an eigenvalue of F - V.
    pub growth_rate: f64,
    /// The same for the whole Jacobian.
    pub leading_eigenvalue: f64,
    pub warnings: Vec<Diagnostic>,
}

pub fn check(calculation: &Calculation) -> Result<Checks> {
    let snapshot = calculation.snapshot;
    let structure = calculation.structure();
    let infected = &structure.infected;
    let count = infected.len();
    let state = &calculation.disease_free.state;
    let is_equilibrium = calculation.disease_free.caveat.is_none();
    let v = &calculation.linearised.v;

    // A1: no flow is negative.
    let nearby = with_few_cases(state);
    let start = snapshot.model.time.start;
    let incidence = structure
        .incidence
        .bounded(&snapshot.constants, start, &nearby);
    let negative_incidence = incidence.into_iter().position(is_negative);

    // A2: nobody leaves an empty compartment. A positive entry off the diagonal of V takes from one
    // infected compartment in proportion to another.
    let is_drained = |&i: &usize| (0..count).any(|j| i != j && v[i][j].value > 0.0);
    let drained = (0..count).find(is_drained).map(|row| infected[row]);
    let left_while_empty = drained.or_else(|| loses_while_empty(snapshot, nearby));

    // A3: only infected compartments have new infections.
    let uninfected_gaining = structure.gaining().find(|i| !infected.contains(i));

    // A4: a population without disease stays so.
    let unlisted = calculation.linearised.unlisted;

    // A5: without new infections, the disease-free state is stable.
    let mut warnings = Vec::new();
    let block = fastest_block(snapshot, &structure.healthy, state, &mut warnings);
    let uninfected_growth = block
        .as_ref()
        .map_or(f64::NEG_INFINITY, |block| block.growth_rate);
    let unstable = block
        .filter(|block| block.growth_rate > 0.0 && is_equilibrium)
        .map(|block| block.members[0]);
    let has_no_exit = (0..count).any(|i| v[i][i].value == 0.0);
    let mut a5 = condition(snapshot, "A5", unstable);
    if !is_equilibrium {
        a5.status = Status::Fails;
    } else if unstable.is_none()
        && (uninfected_growth == 0.0 || uninfected_growth.is_nan() || has_no_exit)
    {
        a5.status = Status::Marginal;
    }

    // Under A4 the Jacobian is block triangular, so its eigenvalues are those of F - V and those of
    // the uninfected compartments.
    let growth_rate = growth_rate(calculation, &mut warnings)?;
    let mut leading_eigenvalue = growth_rate.max(uninfected_growth);
    if unlisted.is_some()
        && let Some(block) = fastest_block(snapshot, &structure.whole, state, &mut warnings)
    {
        leading_eigenvalue = block.growth_rate;
    }
    if growth_rate.is_nan() || uninfected_growth.is_nan() {
        leading_eigenvalue = f64::NAN;
    }

    // Away from an equilibrium, the uninfected compartments' eigenvalues say nothing of stability.
    let deciding_eigenvalue = if is_equilibrium {
        leading_eigenvalue
    } else {
        growth_rate
    };
    if let Some(warning) = disagreement(calculation.value, deciding_eigenvalue) {
        warnings.push(warning);
    }
    for (code, compartment) in [
        (Code::LeavesEmpty, drained),
        (Code::UnlistedInfected, unlisted),
        (Code::UnstableWithoutDisease, unstable),
    ] {
        if let Some(compartment) = compartment {
            warnings.push(snapshot.report(code, compartment));
        }
    }

    Ok(Checks {
        conditions: vec![
            condition(snapshot, "A1", negative_incidence),
            condition(snapshot, "A2", left_while_empty),
            condition(snapshot, "A3", uninfected_gaining),
            condition(snapshot, "A4", unlisted),
            a5,
        ],
        growth_rate,
        leading_eigenvalue,
        warnings,
    })
}

/// The fastest block of a field, by its characteristic roots if it has delays. R0 does not need
/// those, so where they are out of reach the rate is NaN, with a warning.
fn fastest_block(
    snapshot: &Snapshot,
    field: &Field,
    state: &[f64],
    warnings: &mut Vec<Diagnostic>,
) -> Option<Block> {
    match snapshot.fastest_delayed_block(field, &field.moving, state) {
        Some(found) => Some(block_or_warning(found, warnings)),
        None => snapshot.fastest_block(field, state),
    }
}

fn block_or_warning(found: Result<Block>, warnings: &mut Vec<Diagnostic>) -> Block {
    found.unwrap_or_else(|error| {
        warn(warnings, error);
        Block {
            members: Vec::new(),
            growth_rate: f64::NAN,
        }
    })
}

/// The rate at which a few cases grow: that of F - V, or with delays the real part of the rightmost
/// characteristic root of the infected compartments.
fn growth_rate(calculation: &Calculation, warnings: &mut Vec<Diagnostic>) -> Result<f64> {
    let snapshot = calculation.snapshot;
    let structure = calculation.structure();
    let infected = &structure.infected;
    let state = &calculation.disease_free.state;
    if let Some(found) = snapshot.fastest_delayed_block(&structure.whole, infected, state) {
        if calculation.linearised.has_integrals {
            let balance = Balance::new(snapshot, &structure.whole, &snapshot.initial)?;
            warnings.extend(balance.history_mismatches());
        }
        return Ok(block_or_warning(found, warnings).growth_rate);
    }

    let Linearised { f, v, .. } = &calculation.linearised;
    let f_minus_v = Matrix::from_fn(v.len(), v.len(), |i, j| f[(i, j)] - v[i][j].value);
    Ok(leading_block(&f_minus_v)?.growth_rate)
}

/// A condition that holds, unless there is a compartment in which it fails.
fn condition(snapshot: &Snapshot, name: &'static str, failing: Option<usize>) -> R0Condition {
    R0Condition {
        name,
        status: failing.map_or(Status::Holds, |_| Status::Fails),
        compartment: failing.map(|i| snapshot.model.name(i).to_owned()),
    }
}

/// A warning if R0 and the eigenvalue lie on different sides of their thresholds, 1 and 0.
fn disagreement(r0: f64, eigenvalue: f64) -> Option<Diagnostic> {
    let disagrees = if r0 > 1.0 {
        eigenvalue < 0.0
    } else {
        eigenvalue > 0.0
    };
    if disagrees && (r0 - 1.0).abs() > AT_THRESHOLD {
        let warning = Code::R0Disagrees.report().number("value", r0);
        return Some(warning.number("eigenvalue", eigenvalue));
    }
    None
}

/// The state with a few members in each empty compartment.
fn with_few_cases(state: &[f64]) -> Vec<f64> {
    let few = FEW_CASES * scale_of(state);
    state
        .iter()
        .map(|&x| if x == 0.0 { few } else { x })
        .collect()
}

/// A compartment that would still lose members if it alone were emptied in `state`.
fn loses_while_empty(snapshot: &Snapshot, mut state: Vec<f64>) -> Option<usize> {
    let structure = snapshot.structure;
    let field = &structure.whole;
    let mut machine = Machine::<Approx>::new(&field.rates, &snapshot.constants);

    for &i in &field.moving {
        let has_lasting_loss = field.terms[i]
            .iter()
            .any(|term| term.minus && !term.has_factor(&structure.graph, i));
        if !has_lasting_loss {
            continue;
        }
        let amount = std::mem::replace(&mut state[i], 0.0);
        machine.run(Approx::from_f64(0.0), &state);
        state[i] = amount;
        if is_negative(machine.output(i)) {
            return Some(i);
        }
    }
    None
}

/// Whether a value is below zero by more than rounding.
fn is_negative(value: Approx) -> bool {
    value.value < 0.0 && !value.is_zero()
}
