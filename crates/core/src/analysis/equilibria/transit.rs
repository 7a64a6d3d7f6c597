//! The conserved totals of a field with delays. It takes a sum of compartments that would be
//! conserved without the delays, and gives what must be added to it: those who are on their way.
//!
//! If the sum changes by g(x(t − τ)) − g(x(t)), then the sum plus the integral of g over the last τ
//! is conserved. The history gives that integral at the start, and at an equilibrium it is τ g(x).

use super::linear::ConservationLaw;
use crate::analysis::snapshot::Snapshot;
use crate::base::expr::{Approx, Machine};
use crate::base::linalg::subtract;
use crate::structure::{DelayedField, Monomial};
use rustc_hash::FxHashMap;

/// A history is first cut into this many panels, so that a short pulse in it is seen.
const PANELS: usize = 32;
/// The error allowed in a panel, as a share of the largest value times the whole lag.
const QUADRATURE_TOLERANCE: f64 = 1e-14;
/// How many panels may be halved in all. Each jump in the history takes some forty.
const MOST_HALVINGS: usize = 4000;
/// A total within this share of its two parts is zero, but for rounding and the quadrature.
const CANCELLED: f64 = 1e-10;

/// The value of a conserved total, with those who are on their way at the start. A compartment
/// without a line `history` has always had its value in `start`.
pub fn total(
    snapshot: &Snapshot,
    delayed: &DelayedField,
    law: &ConservationLaw,
    start: &[f64],
) -> f64 {
    let present = law.total(start);
    let Some(delays) = snapshot.model.delays() else {
        return present;
    };
    let constants = &snapshot.constants;
    let now = snapshot.model.time.start;

    let mut on_their_way = 0.0;
    for (tape, lag) in delayed.arrivals.iter().zip(delays.lag_values(constants)) {
        let mut machine = Machine::<f64>::new(tape, constants);
        let mut state = start.to_vec();
        let mut rate_at = |t: f64| {
            for setter in &delays.history {
                state[setter.symbol] = setter.tape.value(constants, t, &[]);
            }
            machine.run(t, &state);
            law.total(&machine.outputs().collect::<Vec<f64>>())
        };
        on_their_way += if delays.history.is_empty() {
            lag * rate_at(now)
        } else {
            integral(&mut rate_at, now - lag, now)
        };
    }

    let total = present + on_their_way;
    if total.abs() <= CANCELLED * present.abs() {
        0.0
    } else {
        total
    }
}

/// Whether the terms that read several times at once cancel in the sum. Otherwise nothing is
/// conserved, and only a run can tell which of the many equilibria is reached.
pub fn is_conserved(delayed: &DelayedField, law: &ConservationLaw, constants: &[f64]) -> bool {
    let coefficients = delayed.mixed_coefficients.bounded(constants, 0.0, &[]);
    let mut sums: FxHashMap<&Monomial, Approx> = FxHashMap::default();
    for (term, coefficient) in delayed.mixed.iter().zip(coefficients) {
        let sum = sums.entry(&term.monomial).or_default();
        *sum = subtract(*sum, law.weights[term.row] * coefficient);
    }
    sums.values().all(|sum| sum.value == 0.0)
}

/// A stretch of time, with the integrand at its ends and its middle.
struct Panel {
    from: f64,
    to: f64,
    values: [f64; 3],
}

impl Panel {
    fn new(f: &mut dyn FnMut(f64) -> f64, from: f64, to: f64) -> Self {
        let values = [from, 0.5 * (from + to), to].map(f);
        Self { from, to, values }
    }

    fn simpson(&self) -> f64 {
        let [first, middle, last] = self.values;
        (self.to - self.from) * (first + 4.0 * middle + last) / 6.0
    }
}

/// Simpson's rule, with each panel halved until that changes nothing.
fn integral(f: &mut dyn FnMut(f64) -> f64, from: f64, to: f64) -> f64 {
    let edge = |k: usize| from + (to - from) * k as f64 / PANELS as f64;
    let mut pending: Vec<Panel> = Vec::new();
    for k in 0..PANELS {
        pending.push(Panel::new(f, edge(k), edge(k + 1)));
    }
    let values = pending.iter().flat_map(|panel| panel.values);
    let tolerance = QUADRATURE_TOLERANCE * (to - from) * values.map(f64::abs).fold(0.0, f64::max);

    let mut sum = 0.0;
    let mut halvings = 0;
    while let Some(panel) = pending.pop() {
        let middle = 0.5 * (panel.from + panel.to);
        let halves = [
            Panel::new(f, panel.from, middle),
            Panel::new(f, middle, panel.to),
        ];
        let finer = halves[0].simpson() + halves[1].simpson();
        if (finer - panel.simpson()).abs() > tolerance && halvings < MOST_HALVINGS {
            halvings += 1;
            pending.extend(halves);
        } else {
            sum += finer;
        }
    }
    sum
}
