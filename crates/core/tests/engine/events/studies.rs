//! Events, delays and groups in sweeps, fits, optimal control and the other studies.

use super::LOCKDOWN;
use crate::support::{close, codes, model, options};
use wabah_core::internal::{compare_solvers, portrait};
use wabah_core::{ControlOptions, Diagnostic, Fit, FitOptions, Method, Settings, SweepOptions};

const PULSES: &str = "S' = μ - β S I - μ S; I' = β S I - (γ + μ) I
    μ = 0.02; β = 0.5; γ = 0.2; p = 0.3; T = 20; S(0) = 0.9; I(0) = 0.1
    every T from 5: S = (1 - p) S";

const LATENT: &str = "S' = μ - β S I - μ S; I' = onset - (γ + μ) I
    onset = β exp(-μ τ) S(t - τ) I(t - τ)
    β = 0.6; μ = 0.02; γ = 0.15; τ = 4; S(0) = 0.99; I(0) = 0.01";

/// Fits `free` to the model's own run, from other starting values.
fn refit(text: &str, observed: &str, free: &[(&str, f64)]) -> Result<Fit, Diagnostic> {
    let model = model(text);
    let t: Vec<f64> = (1..=50).map(|k| 2.0 * f64::from(k)).collect();
    let truth = model.simulate(&Settings::default(), &options(Method::Auto, None, &t))?;

    let mut fit = FitOptions::default();
    fit.t = t;
    fit.observed = vec![(observed.to_owned(), truth.series["I"].clone())];
    let mut settings = Settings::default();
    for &(name, start) in free {
        fit.free.push(name.to_owned());
        settings = settings.set(name, start);
    }
    model.fit(&settings, &fit)
}

#[test]
fn a_sweep_gives_what_single_runs_give() {
    for (text, name, values) in [
        (LOCKDOWN, "high", vec![8e3, 2e4, 5e4]),
        (PULSES, "T", vec![3.0, 10.0, 45.0]),
        (LATENT, "τ", vec![0.0, 1.0, 6.0]),
    ] {
        let model = model(text);
        let mut sweep = SweepOptions::default();
        sweep.vary = vec![(name.to_owned(), values.clone())];
        let swept = model.sweep(&Settings::default(), &sweep).unwrap();
        for (k, &value) in values.iter().enumerate() {
            let settings = Settings::default().set(name, value);
            let run = model.simulate(&settings, &sweep.solver).unwrap();
            assert_eq!(swept.last["I"][k], run.last["I"], "{name}");
            close(swept.peak["I"][k], run.peak["I"], 1e-12);
        }
    }
}

#[test]
fn a_sweep_checks_each_period_and_lag() {
    for (text, name) in [(PULSES, "T"), (LATENT, "τ")] {
        let mut sweep = SweepOptions::default();
        sweep.vary = vec![(name.to_owned(), vec![-1.0, 2.0])];
        let swept = model(text).sweep(&Settings::default(), &sweep).unwrap();
        assert!(swept.last["I"][0].is_nan() && swept.last["I"][1] > 0.0);
        assert!(
            swept
                .warnings
                .iter()
                .any(|warning| warning.line().is_some())
        );
    }
}

#[test]
fn a_fit_finds_a_level_a_share_and_a_lag() {
    let level = refit(LOCKDOWN, "I", &[("high", 9000.0), ("γ", 0.13)]).unwrap();
    close(level.parameters["high"], 20_000.0, 1e-5);
    assert!(codes(&level.warnings).contains(&"trigger-left-out"));

    let share = refit(PULSES, "I", &[("p", 0.1), ("β", 0.9)]).unwrap();
    close(share.parameters["p"], 0.3, 1e-5);
    close(
        share.periodic_r0.unwrap().value,
        1.213_985_918_365_752_6,
        1e-4,
    );
    assert!(codes(&share.warnings).contains(&"repeat-left-out"));

    let lag = refit(LATENT, "I", &[("τ", 1.5), ("β", 0.4)]).unwrap();
    close(lag.parameters["τ"], 4.0, 1e-5);
}

#[test]
fn a_fit_refuses_to_observe_a_delayed_quantity() {
    let error = refit(LATENT, "onset", &[]).unwrap_err();
    assert_eq!(error.code(), "delay-out-of-place");
}

#[test]
fn optimal_control_matches_the_riccati_equation_through_pulses_conditions_and_tables() {
    let common = "x(0) = 1\ncontrol u in [-20, 20]\ntime: 0 to 10\n";
    for (lines, expected) in [
        (
            "x' = -x/10 - u\nminimize: x^2 + u^2\nat 2.5, 5, 7.5: x = 0.8 x + 1",
            3.022_122_733,
        ),
        (
            "x' = -x/10 - u\nminimize: x^2 + u^2\nevery 2.5: x = 0.8 x\nevery 2.5: x = x + 1",
            3.022_122_733,
        ),
        (
            "x' = -x/10 - u + if(mod(t, 2.5) < 1, 1, 0) + interpolate(t, [2, 6], [0, 1])
            minimize: if(t < 4.2, 1, 3) x^2 + u^2
            every 2.5: x = 0.8 x + 1",
            23.630_473_553,
        ),
    ] {
        let model = model(&format!("{common}{lines}"));
        let optimum = model.optimal_control(&Settings::default(), &ControlOptions::default());
        close(optimum.unwrap().cost, expected, 1e-5);
    }
}

#[test]
fn optimal_control_refuses_by_name_what_it_cannot_follow() {
    for (lines, code) in [
        ("when x > 2: x = 1\nx' = -u", "control-with-trigger"),
        ("x' = -x(t - 1) - u", "control-with-delay"),
        ("x' = if(x > 2, 0, 1) - u", "control-with-jump"),
        ("x' = -floor(3 u)", "control-with-jump"),
        ("every 1 + u: x = 1\nx' = -u", "controlled-repeat"),
        ("every 1: x = u x\nx' = -u", "controlled-change"),
    ] {
        let model = model(&format!(
            "{lines}\nx(0) = 1\ncontrol u in [0, 1]\nminimize: x^2 + u^2"
        ));
        let result = model.optimal_control(&Settings::default(), &ControlOptions::default());
        let error = result.map(|optimum| optimum.cost).expect_err(lines);
        assert_eq!((error.code(), error.line()), (code, Some(1)), "{lines}");
    }
}

#[test]
fn a_family_stands_for_the_sum_of_its_members() {
    let model = model(
        "groups a: 1 to 2
        X[a] -> Y[a] : k[a] X[a]
        k[a] = [0.1, 0.2]; X[a](0) = 100; Y[a](0) = 0
        time: 0 to 10",
    );
    let settings = Settings::default();
    let options = options(Method::Auto, None, &[]);
    let left = 100.0 * (f64::exp(-1.0) + f64::exp(-2.0));

    let [x, y] = &portrait(model.compiled(), &settings, &options, ["X", "Y"]).unwrap()[0];
    close(*x.last().unwrap(), left, 1e-7);
    close(*y.last().unwrap(), 200.0 - left, 1e-7);

    let comparison = compare_solvers(model.compiled(), &settings, &options, "X").unwrap();
    let accurate = &serde_json::to_value(comparison).unwrap()["accurate"][10];
    close(accurate.as_f64().unwrap(), left, 1e-10);
}
