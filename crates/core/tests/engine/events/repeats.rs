//! `every`, lists of times, and lines that are due at one instant.

use super::{assert_times, error_of, event_times, methods, run_by};
use crate::support::{close, number, options, run};
use wabah_core::{EventKind, Method, SolverOptions};

/// A count of the changes, beside something for the solver to do.
const COUNTER: &str = "dn/dt = 0; dx/dt = -x/100; n(0) = 0; x(0) = 1\n";

fn times_of(lines: &str, horizon: f64) -> Vec<f64> {
    event_times(&run(&format!("{COUNTER}{lines}"), &[horizon]))
}

#[test]
fn pulse_vaccination_matches_scipy_by_every_method() {
    let text = "dS/dt = μ - β S I - μ S; dI/dt = β S I - (γ + μ) I; dR/dt = γ I - μ R
        μ = 0.02; β = 0.5; γ = 0.2; p = 0.3; T = 20
        S(0) = 0.9; I(0) = 0.1; R(0) = 0
        every T from 5: S = (1 - p) S, R = R + p S";
    for options in methods(&[120.0]) {
        let run = run_by(text, &options);
        close(run.last["S"], 0.505_101_926_326_123_3, 1e-6);
        close(run.last["I"], 0.012_881_488_590_973_456, 1e-6);
        assert_times(&run, &[5.0, 25.0, 45.0, 65.0, 85.0, 105.0], 0.0);
    }
}

#[test]
fn from_and_to_bound_the_times_and_are_included() {
    assert_eq!(times_of("every 4: n = n + 1", 12.0), [4.0, 8.0, 12.0]);
    assert_eq!(
        times_of("every 4 from 0 to 8: n = 1", 20.0),
        [0.0, 4.0, 8.0]
    );
    assert_eq!(times_of("every 4 from -9: n = 1", 8.0), [3.0, 7.0]);
    assert_eq!(times_of("every 0.1 to 0.3: n = 1", 1.0), [0.1, 0.2, 0.3]);
    assert_eq!(
        times_of("every 4: n = 1\ntime: 10 to 30", 20.0),
        [14.0, 18.0]
    );
}

#[test]
fn no_rounding_gathers_over_many_periods() {
    let times = times_of("every 0.1: n = n + 1", 1000.0);
    let decimals: Vec<f64> = (1..=10_000).map(|k| f64::from(k) / 10.0).collect();
    assert_eq!(times, decimals);
}

#[test]
fn a_row_at_a_pulse_has_the_state_after_it_however_its_time_was_rounded() {
    let counts: Vec<f64> = (1..=60).map(f64::from).collect();
    for (period, length) in [("0.1", 0.1), ("1/3", 1.0 / 3.0), ("365/7", 365.0 / 7.0)] {
        let text = format!("{COUNTER}every {period}: n = n + 1");
        for nudge in [f64::next_down, f64::next_up] {
            let times: Vec<f64> = counts.iter().map(|k| nudge(k * length)).collect();
            for options in methods(&times) {
                assert_eq!(run_by(&text, &options).series["n"], counts, "{period}");
            }
            let path = run_by(&text, &options(Method::Gillespie, None, &times));
            assert_eq!(path.series["n"], counts, "{period}");
        }
    }
}

#[test]
fn lines_at_one_instant_see_the_values_from_before_it() {
    let text = "da/dt = 0; db/dt = 0; a(0) = 1; b(0) = 2
        every 0.1 from 0.2 + 0.1 to 0.35: a = b
        at 0.3: b = a";
    let run = run(text, &[1.0]);
    assert_eq!([run.last["a"], run.last["b"]], [2.0, 1.0]);
    assert_times(&run, &[0.3, 0.3], 0.0);
}

#[test]
fn two_pulses_on_one_compartment_are_made_in_turn() {
    let text = "dS/dt = 0; dV/dt = 0; S(0) = 100; V(0) = 0
        every 2: S = S/2, V = V + S/2
        every 3: S = S - 1, V = V + 1";
    let run = run(text, &[6.0]);
    assert_eq!(run.last["S"], ((100.0 / 2.0 - 1.0) / 2.0) / 2.0 - 1.0);
    assert_eq!(run.last["S"] + run.last["V"], 100.0);
}

#[test]
fn a_new_period_counts_from_the_last_pulse() {
    let every = |change: &str| times_of(&format!("T = 30\nevery T: n = 1\n{change}"), 80.0);
    assert_eq!(every("at 35: T = 20"), [30.0, 35.0, 50.0, 70.0]);
    assert_eq!(every("at 55: T = 20"), [30.0, 55.0, 55.0, 75.0]);
    assert_eq!(
        times_of("T = 1\nevery T: T = 2 T", 20.0),
        [1.0, 3.0, 7.0, 15.0]
    );
}

#[test]
fn a_trigger_can_start_and_end_a_campaign() {
    let text = "dx/dt = 1; dn/dt = 0; x(0) = 0; n(0) = 0; first = 1000
        every 2 from first to first + 5: n = n + 1
        when x > 3.5: first = t";
    assert_times(&run(text, &[20.0]), &[3.5, 3.5, 5.5, 7.5], 1e-10);
}

#[test]
fn the_list_gives_each_change_with_its_line_and_values() {
    let text =
        "dx/dt = 0; x(0) = 1; k = 1\nat 1, 3: x = 2 x\nevery 2: k = k + x\nwhen x > 3: x = 0";
    let run = run(text, &[3.5]);
    let found: Vec<_> = run
        .events
        .iter()
        .map(|event| {
            (
                event.time,
                event.kind,
                event.line,
                event.values.iter().collect(),
            )
        })
        .collect();
    let expected = [
        (1.0, EventKind::At, 2, vec![("x", &2.0)]),
        (2.0, EventKind::Every, 3, vec![("k", &3.0)]),
        (3.0, EventKind::At, 2, vec![("x", &4.0)]),
        (3.0, EventKind::When, 4, vec![("x", &0.0)]),
    ];
    assert_eq!(found, expected);
}

#[test]
fn a_bad_period_is_refused_with_its_line() {
    let default = SolverOptions::default();
    for lines in [
        "every T: n = 1\nT = 0",
        "every T: n = 1\nT = 5\nat 7: T = -1",
    ] {
        let error = error_of(&format!("{COUNTER}{lines}"), &default);
        assert_eq!((error.code(), error.line()), ("bad-period", Some(2)));
    }
    for period in ["1e-4", "1e-300"] {
        for method in [Method::Auto, Method::Rk4, Method::Gillespie] {
            let text = format!("{COUNTER}every {period}: n = 1");
            let error = error_of(&text, &options(method, None, &[]));
            assert_eq!((error.code(), error.line()), ("too-many-repeats", Some(2)));
        }
    }
    let halving = error_of(
        &format!("{COUNTER}every T: T = 0.9999 T\nT = 0.001"),
        &options(Method::Rk4, None, &[20.0]),
    );
    assert_eq!(halving.code(), "too-many-changes");
    assert!(number(&halving, "time") < 10.0);
}
