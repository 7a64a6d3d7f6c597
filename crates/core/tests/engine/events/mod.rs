//! The lines `at`, `every` and `when`: in the equations, in random paths and in the studies. The
//! expected values are closed forms, or come from SciPy's `solve_ivp` (DOP853, rtol 1e-13) with its
//! own location of events.

mod paths;
mod repeats;
mod studies;
mod triggers;

use crate::support::{options, try_run};
use wabah_core::{Diagnostic, Method, Simulation, SolverOptions};

/// A lockdown that starts at one level and ends at another.
const LOCKDOWN: &str = "S -> I : β S I/N
    I -> R : γ I
    N = 1000000; γ = 0.1; β = 0.3; high = 20000
    S(0) = N - 100; I(0) = 100; R(0) = 0
    when I > high: β = 0.05
    when I < 5000: β = 0.3
    time: 0 to 200
";

/// Each adaptive method, and one with a fixed step that does not divide a day.
fn methods(times: &[f64]) -> [SolverOptions; 4] {
    [
        options(Method::Auto, None, times),
        options(Method::Dopri5, None, times),
        options(Method::Stiff, None, times),
        options(Method::Rk5, Some(0.13), times),
    ]
}

fn run_by(text: &str, options: &SolverOptions) -> Simulation {
    try_run(text, options).unwrap_or_else(|error| panic!("{error}\n{options:?}\n{text}"))
}

fn error_of(text: &str, options: &SolverOptions) -> Diagnostic {
    let events = try_run(text, options).map(|run| run.events.len());
    events.expect_err(text)
}

fn event_times(run: &Simulation) -> Vec<f64> {
    run.events.iter().map(|event| event.time).collect()
}

#[track_caller]
fn assert_times(run: &Simulation, expected: &[f64], tolerance: f64) {
    let times = event_times(run);
    let is_near = |(time, wanted): (&f64, &f64)| (time - wanted).abs() <= tolerance;
    assert!(
        times.len() == expected.len() && times.iter().zip(expected).all(is_near),
        "{times:?} is not {expected:?}"
    );
}
