//! The conditions A1 to A5 of van den Driessche and Watmough (2002), under which the disease-free state is stable for
//! R0 < 1 and unstable for R0 > 1; and that conclusion itself, checked against the eigenvalues.

use super::Snapshot;
use super::r0::Working;
use super::stability::NEGLIGIBLE;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::expr::{Approx, Machine, Scalar};
use crate::base::linalg::{Matrix, abscissas, scale_of};
use serde::Serialize;

/// The signs are checked with this share of the largest compartment in each empty one.
const FEW_CASES: f64 = 1e-6;
/// Within this distance of 1, rounding may put R0 and the eigenvalue on different sides.
const AT_THRESHOLD: f64 = 1e-6;

/// One of the conditions, as it stands at and near the disease-free state.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct R0Condition {
    /// `A1` to `A5`.
    pub name: &'static str,
    /// Whether it is met.
    pub status: Status,
    /// A compartment in which it fails.
    pub compartment: Option<String>,
}

/// Whether a condition is met.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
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

pub(super) struct Checks {
    pub conditions: Vec<R0Condition>,
    pub growth_rate: f64,
    pub leading_eigenvalue: f64,
    pub warnings: Vec<Diagnostic>,
}

fn abscissa(matrix: &Matrix) -> Result<f64> {
    Ok(abscissas(matrix, NEGLIGIBLE)?
        .into_iter()
        .fold(f64::NEG_INFINITY, |most, (_, part)| most.max(part)))
}

fn is_negative(value: Approx) -> bool {
    value.value < 0.0 && !value.is_zero()
}

impl Snapshot<'_> {
    pub(super) fn check_conditions(&self, working: &Working) -> Result<Checks> {
        let Working {
            structure,
            disease_free,
            linearised,
            ..
        } = working;
        let infected = &structure.infected;
        let count = infected.len();
        let state = &disease_free.state;
        let few = FEW_CASES * scale_of(state);
        let near: Vec<f64> = state
            .iter()
            .map(|&x| if x == 0.0 { few } else { x })
            .collect();
        let mut warnings = Vec::new();

        let incidence = structure
            .incidence
            .bounded(&self.constants, self.model.time.start, &near);
        let negative_incidence = incidence.into_iter().position(is_negative);
        // A positive entry off the diagonal of V takes from one infected compartment in proportion to another.
        let drained =
            (0..count).find(|&i| (0..count).any(|j| i != j && linearised.v[i][j].value > 0.0));
        let drained = drained.map(|at| infected[at]);
        warnings.extend(drained.map(|i| self.report(Code::LeavesEmpty, i)));
        let overdrawn = drained.or_else(|| self.overdrawn(near));
        warnings.extend(
            linearised
                .unlisted
                .map(|i| self.report(Code::UnlistedInfected, i)),
        );

        let (block, healthy_growth) = self
            .fastest_block(&structure.healthy, state)
            .unwrap_or((Vec::new(), f64::NEG_INFINITY));
        let is_equilibrium = disease_free.caveat.is_none();
        let unstable = block
            .first()
            .copied()
            .filter(|_| healthy_growth > 0.0 && is_equilibrium);
        warnings.extend(unstable.map(|i| self.report(Code::UnstableWithoutDisease, i)));
        let has_no_exit = (0..count).any(|i| linearised.v[i][i].value == 0.0);
        let stability = match () {
            _ if unstable.is_some() || !is_equilibrium => Status::Fails,
            _ if healthy_growth == 0.0 || has_no_exit => Status::Marginal,
            _ => Status::Holds,
        };

        let growth_rate = abscissa(&Matrix::from_fn(count, count, |i, j| {
            linearised.f[(i, j)] - linearised.v[i][j].value
        }))?;
        // Under A4 the Jacobian is block triangular, so its eigenvalues are those of F - V and of the healthy block.
        let coupled = linearised
            .unlisted
            .and_then(|_| self.fastest_block(&structure.whole, state));
        let leading_eigenvalue =
            coupled.map_or(growth_rate.max(healthy_growth), |(_, growth)| growth);
        let judge = if is_equilibrium {
            leading_eigenvalue
        } else {
            growth_rate
        };
        let disagrees = if working.value > 1.0 {
            judge < 0.0
        } else {
            judge > 0.0
        };
        if disagrees && (working.value - 1.0).abs() > AT_THRESHOLD {
            warnings.insert(
                0,
                Code::R0Disagrees
                    .report()
                    .number("value", working.value)
                    .number("eigenvalue", judge),
            );
        }

        let condition = |name, failing: Option<usize>| R0Condition {
            name,
            status: if failing.is_some() {
                Status::Fails
            } else {
                Status::Holds
            },
            compartment: failing.map(|i| self.model.name(i).to_owned()),
        };
        let conditions = vec![
            condition("A1", negative_incidence),
            condition("A2", overdrawn),
            condition("A3", structure.gaining().find(|i| !infected.contains(i))),
            condition("A4", linearised.unlisted),
            R0Condition {
                status: stability,
                ..condition("A5", unstable)
            },
        ];
        Ok(Checks {
            conditions,
            growth_rate,
            leading_eigenvalue,
            warnings,
        })
    }

    /// A compartment that would still lose members if it alone were emptied in `state`.
    fn overdrawn(&self, mut state: Vec<f64>) -> Option<usize> {
        let field = &self.structure.whole;
        let mut machine = Machine::<Approx>::new(&field.rates, &self.constants);
        let can_fall = |&i: &usize| {
            field.terms[i]
                .iter()
                .any(|term| term.minus && !term.has_factor(&self.structure.graph, i))
        };
        field.moving.iter().copied().filter(can_fall).find(|&i| {
            let own = std::mem::replace(&mut state[i], 0.0);
            machine.run(Approx::from_f64(0.0), &state);
            state[i] = own;
            is_negative(machine.output(i))
        })
    }
}
