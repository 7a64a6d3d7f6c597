//! Events, conditions, tables and groups in random paths.

use super::{LOCKDOWN, error_of, event_times, run_by};
use crate::support::{model, options};
use wabah_core::{Method, Sampling, Settings, Simulation};

fn paths(text: &str, times: &[f64], count: u64) -> Vec<Simulation> {
    let model = model(text);
    let mut options = options(Method::Gillespie, None, times);
    options.infections = true;
    let draw = |seed| {
        options.seed = Some(seed);
        model.simulate(&Settings::default(), &options).unwrap()
    };
    (0..count).map(draw).collect()
}

/// Asserts that the mean of a sample is within four standard errors of `expected`.
#[track_caller]
fn assert_mean(sample: impl Iterator<Item = f64>, expected: f64) {
    let sample: Vec<f64> = sample.collect();
    let count = sample.len() as f64;
    let mean = sample.iter().sum::<f64>() / count;
    let variance = sample.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / (count - 1.0);
    let error = (variance / count).sqrt();
    assert!(
        (mean - expected).abs() <= 4.0 * error,
        "{mean} ± {error} is not {expected}"
    );
}

#[test]
fn a_trigger_fires_at_the_very_individual_who_crosses_its_level() {
    for path in paths(LOCKDOWN, &[200.0], 5) {
        assert_eq!(path.sampling, Some(Sampling::TauLeaping));
        assert!(path.events.len() >= 9);
        // Just after the lockdown begins, a few more may still be infected before it falls.
        assert!((20_001.0..20_030.0).contains(&path.peak["I"]));
    }
    let text = "-> X : 1e5\nX(0) = 30000; seen = 0\nwhen X > 50000: seen = X";
    for path in paths(text, &[1.0], 20) {
        assert_eq!(path.sampling, Some(Sampling::TauLeaping));
        assert_eq!(path.events[0].values["seen"], 50_001.0);
    }
}

#[test]
fn the_time_to_a_level_has_its_exact_mean() {
    let text = "-> X : 2\nX(0) = 0\nwhen X >= 5: X = 0";
    let paths = paths(text, &[40.0], 500);
    assert_mean(paths.iter().map(|path| path.events[0].time), 2.5);
    assert_mean(paths.iter().map(|path| path.events[2].time), 7.5);
}

#[test]
fn small_pulses_are_right_in_the_mean_and_keep_the_population() {
    let text = "S -> V : 0.001 S\nS(0) = 40; V(0) = 0\nevery 1: S = 0.99 S, V = V + 0.01 S";
    let paths = paths(text, &[50.0], 300);
    let expected = 40.0 * 0.99_f64.powi(50) * (-0.05_f64).exp();
    assert_mean(paths.iter().map(|path| path.last["S"]), expected);
    for path in &paths {
        assert_eq!(path.last["S"] + path.last["V"], 40.0);
        assert_eq!(path.events[49].values["S"], path.last["S"]);
    }
}

#[test]
fn conditions_and_tables_in_a_rate_are_followed() {
    // Each rate has the integral that stands beside it, from 0 to 14.
    for (rate, integral) in [
        ("if(mod(t, 7) < 0.5, 1, 0)", 1.0),
        ("floor(t/5)/10", 1.3),
        ("mod(t, 2)/20", 0.7),
        ("interpolate(t, [3, 4, 6], [0, 0.5, 0])", 0.75),
        ("if(t > 10, sqrt(t - 10), 0)/8", 2.0 / 3.0),
    ] {
        for (size, count) in [(50.0, 200), (1e5, 20)] {
            for equation in ["X -> : k X", "dX/dt = -k X"] {
                let text = format!("{equation}\nk = {rate}; X(0) = {size}");
                let paths = paths(&text, &[14.0], count);
                let expected = size * f64::exp(-integral);
                assert_mean(paths.iter().map(|path| path.last["X"]), expected);
            }
        }
    }
}

#[test]
fn a_flow_in_a_branch_moves_individuals_and_its_tally_counts_them() {
    let text = "S' = -if(t > 5, β S I/100, 0); I' = if(t > 5, β S I/100, 0) - I/5; R' = I/5
        C' = if(t > 5, β S I/100, 0)
        β = 0.8; S(0) = 80; I(0) = 20; R(0) = 0; C(0) = 0";
    for path in paths(text, &[5.0, 50.0], 10) {
        assert_eq!(path.series["S"][0], 80.0);
        assert_eq!(path.last["S"] + path.last["I"] + path.last["R"], 100.0);
        assert_eq!(path.last["C"], 80.0 - path.last["S"]);
        assert_eq!(path.infections.unwrap()["I"], path.last["C"]);
    }
}

#[test]
fn a_tally_counts_the_infections_of_many_groups() {
    let text = "groups a, b: 1 to 16
        λ = 0.5 sum(b, I[b])/800
        dS[a]/dt = -λ S[a]; dI[a]/dt = λ S[a] - I[a]/5; dC/dt = sum(a, λ S[a])
        S[a](0) = 49; I[a](0) = 1; C(0) = 0";
    let path = &paths(text, &[60.0], 1)[0];
    let left: f64 = (1..=16).map(|a| path.last[&format!("S[{a}]")]).sum();
    assert!(left < 400.0);
    assert_eq!(path.last["C"], 16.0 * 49.0 - left);
}

#[test]
fn a_path_does_not_depend_on_the_times_at_which_it_is_looked_at() {
    let text = "-> X : 5\nX -> : X/10\nX(0) = 0\nwhen X > 10 + t/7 and mod(t, 5) > 2: X = 3";
    let sparse = run_by(text, &options(Method::Gillespie, None, &[100.0]));
    let dense = run_by(text, &options(Method::Gillespie, None, &[]));
    assert!(sparse.events.len() > 5);
    assert_eq!(event_times(&sparse), event_times(&dense));
}

#[test]
fn a_delay_is_refused_by_name() {
    let text = "X(0) = 100\ndX/dt = -X(t - 1)/10";
    let error = error_of(text, &options(Method::Gillespie, None, &[]));
    assert_eq!(
        (error.code(), error.line()),
        ("delay-in-random-path", Some(2))
    );
}
