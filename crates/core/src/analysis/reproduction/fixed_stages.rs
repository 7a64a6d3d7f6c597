//! Infected stages of fixed length. It takes F and V with the delays dropped, and puts right the
//! rows in which that loses the length.
//!
//! In I′ = β S I − β S(t − τ) I(t − τ) the two terms then cancel. The equation stands for an
//! integral, I = ∫ β S I over the last τ, which at a steady state says that β S I − I/τ = 0. That
//! gives the row of F and of V, and R0 = β S τ.

use crate::base::expr::{Approx, Scalar};
use crate::base::linalg::{Matrix, subtract};
use crate::language::Delays;
use crate::structure::{LaggedEntries, LaggedInfections};

/// The derivatives of the equations and of the net infections, by present and by delayed values.
pub struct FixedStages {
    rates: LaggedEntries,
    /// Σ τₖ Aₖ for the equations.
    moment: Vec<Vec<Approx>>,
    /// The part of that which the infections make.
    moment_of_infections: Vec<Vec<Approx>>,
}

impl FixedStages {
    pub fn new(
        delays: &Delays,
        lagged: &LaggedInfections,
        constants: &[f64],
        t: f64,
        state: &[f64],
    ) -> Self {
        let lags = delays.lag_values(constants).into_iter();
        let lags: Vec<Approx> = lags.map(Approx::from_f64).collect();
        let rates = lagged.lagged_rates.evaluate(delays, constants, t, state);
        let infections = lagged.lagged_net.evaluate(delays, constants, t, state);
        Self {
            moment: rates.moment(&lags),
            moment_of_infections: infections.moment(&lags),
            rates,
        }
    }

    /// Whether a compartment hands its infections on only some time after they came.
    pub fn holds_infections(&self, infected: &[usize], compartment: usize) -> bool {
        let moments = &self.moment_of_infections[compartment];
        infected.iter().any(|&j| moments[j].value < 0.0)
    }

    /// Replaces a row of F and V, in which everything has cancelled, by that of its integral.
    /// Returns whether the compartment is such an integral.
    pub fn replace_row(
        &self,
        f: &mut Matrix,
        v: &mut [Vec<Approx>],
        infected: &[usize],
        row: usize,
    ) -> bool {
        let i = infected[row];
        let content: f64 = infected.iter().map(|&j| -self.moment[i][j].value).sum();
        if content <= 0.0 || !content.is_finite() {
            return false;
        }

        // Any multiple of the row gives the same R0. This one leaves the inflow as it is typed.
        let present = infected.iter().map(|&j| self.rates.present[i][j].value);
        let delayed = self.rates.delayed.iter();
        let delayed = delayed.filter(|entry| entry.row == i && infected.contains(&entry.column));
        let entries = present.chain(delayed.map(|entry| entry.value.value));
        let inflow: f64 = entries.map(|value| value.max(0.0)).sum();
        let exit_rate = Approx::from_f64(inflow / content);

        for (column, &j) in infected.iter().enumerate() {
            let infections = self.moment_of_infections[i][j];
            let mut transitions = subtract(self.moment[i][j], infections);
            if j == i {
                transitions = transitions + Approx::ONE;
            }
            f[(row, column)] = -exit_rate.value * infections.value;
            v[row][column] = exit_rate * transitions;
        }
        true
    }
}
