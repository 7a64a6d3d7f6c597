//! The orders of the methods, timed changes, and what is observed along a run.

use crate::support::*;
use serde_json::json;
use wabah_core::internal::{IntegrationOptions, integrate};
use wabah_core::{Method, Settings};

/// Nonlinear, and dependent on time: x = 1/(1 + t²).
const SMOOTH: &str = "dx/dt = -2 t x^2\nx(0) = 1";

fn order(coarse: f64, fine: f64) -> f64 {
    (coarse / fine).abs().log2()
}

#[test]
fn each_fixed_step_method_has_its_order() {
    for (method, want) in [
        (Method::Euler, 1.0),
        (Method::Heun, 2.0),
        (Method::Rk4, 4.0),
        (Method::Rk5, 5.0),
    ] {
        let error = |step| {
            try_run(SMOOTH, &options(method, Some(step), &[2.0]))
                .unwrap()
                .series["x"][0]
                - 0.2
        };
        let got = order(error(1.0 / 32.0), error(1.0 / 64.0));
        assert!((got - want).abs() < 0.2, "{method:?} has order {got}");
    }
}

#[test]
fn each_adaptive_method_has_order_five() {
    for method in [Method::Dopri5, Method::Stiff] {
        // With a loose tolerance, the longest step is the step.
        let error = |step| {
            let mut options = options(method, Some(step), &[]);
            options.rtol = Some(0.1);
            options.until = Some(2.0);
            let run = try_run(SMOOTH, &options).unwrap();
            run.t
                .iter()
                .zip(&run.series["x"])
                .map(|(t, x)| (x - 1.0 / (1.0 + t * t)).abs())
                .fold(0.0, f64::max)
        };
        let got = order(error(1.0 / 25.0), error(1.0 / 50.0));
        assert!(
            (4.5..5.8).contains(&got),
            "{method:?} has order {got}, between its steps too"
        );
    }
}

#[test]
fn auto_changes_to_the_stiff_method_only_when_it_is_needed() {
    // Prothero and Robinson's problem, with the solution 2 + cos t.
    let stiff = run(
        "dx/dt = -1e7 (x - 2 - cos(t)) - sin(t)\nx(0) = 3\ntime: 0 to 10",
        &[],
    );
    for (t, &x) in stiff.t.iter().zip(&stiff.series["x"]) {
        close(x, 2.0 + t.cos(), 1e-7);
    }
    assert!(
        stiff.stats.stiff_steps > 0 && stiff.stats.steps < 2000,
        "{:?}",
        stiff.stats
    );
    assert_eq!(run(SIR, &[]).stats.stiff_steps, 0);
}

#[test]
fn robertsons_reactions() {
    // The values at t = 40 are those of Hairer and Wanner's test set.
    let text = "a -> b : 0.04 a\nb -> a : 1e4 b c\nb -> c : 3e7 b^2\na(0) = 1; b(0) = 0; c(0) = 0";
    let run = run(text, &[40.0]);
    close(run.series["a"][0], 0.715_827_068_7, 1e-7);
    close(run.series["b"][0], 9.185_534_764e-6, 1e-6);
}

#[test]
fn a_timed_change_is_hit_exactly_and_sees_the_values_before_it() {
    let text = "dx/dt = k; dy/dt = 0\nk = 1; x(0) = 0; y(0) = 5\nat 2.25: k = 3 k, x = y, y = x";
    for method in [Method::Auto, Method::Stiff, Method::Euler, Method::Rk5] {
        let run = try_run(text, &options(method, Some(1.0), &[2.0, 2.25, 4.0])).unwrap();
        for (&got, want) in run.series["x"].iter().zip([2.0, 5.0, 10.25]) {
            close(got, want, 1e-13);
        }
        close(run.series["y"][2], 2.25, 1e-13);
    }
}

#[test]
fn a_short_campaign_is_not_stepped_over() {
    let gained = |rate: &str| {
        run(&format!("dx/dt = {rate}\nx(0) = 1\ntime: 0 to 1000"), &[]).last["x"] - 1.0
    };
    close(gained("step(t - 500) step(500.5 - t)"), 0.5, 1e-9);
    close(
        gained("exp(-((t - 617)/0.1)^2)"),
        0.1 * std::f64::consts::PI.sqrt(),
        1e-6,
    );
}

#[test]
fn a_longer_horizon_repeats_the_shorter_run() {
    let text = include_str!("../../../../models/seir-surabaya.epi");
    assert_eq!(
        run(text, &[7.0, 50.0]).series["I"],
        run(text, &[7.0, 50.0, 5000.0]).series["I"][..2]
    );
    let by_rk4 = |times: &[f64]| try_run(SIR, &options(Method::Rk4, Some(1.0), times)).unwrap();
    let short = by_rk4(&[33.3]);
    let long = by_rk4(&[33.3, 90.0]);
    assert_eq!(short.series["I"][0], long.series["I"][0]);
}

#[test]
fn one_case_among_millions_is_as_accurate_as_its_fraction() {
    for n in [2.7e8, 1.0] {
        let text = format!("S -> I : 0.2 S I/{n}\nS(0) = {n} - I(0); I(0) = {n}/2.7e8");
        let run = run(&text, &[10.0, 97.0]);
        for (t, &got) in run.t.iter().zip(&run.series["I"]) {
            close(got, n / (1.0 + (2.7e8 - 1.0) * (-0.2 * t).exp()), 1e-6);
        }
    }
}

#[test]
fn an_infection_returns_on_time_from_a_deep_trough() {
    let text = "dS/dt = 0; dI/dt = β S I - I\nβ = 0; S(0) = 1; I(0) = 1\nat 100: β = 2";
    close(run(text, &[200.0]).series["I"][0], 1.0, 1e-5);
}

#[test]
fn the_peak_and_the_end_do_not_depend_on_the_output_times() {
    let coarse = run(SIR, &[300.0]);
    close(
        coarse.peak["I"],
        1000.0 - 1000.0 / 3.0 * (1.0 + (3.0_f64 * 0.999).ln()),
        1e-7,
    );
    close(
        run(SIR, &[coarse.peak_time["I"]]).series["S"][0],
        1000.0 / 3.0,
        1e-6,
    );
    close(
        run(SIR, &[coarse.outbreak.unwrap().end.unwrap()]).series["I"][0],
        1.0,
        1e-9,
    );
    assert_eq!(run(SIR, &[50.0]).outbreak.unwrap().end, None);
}

#[test]
fn a_compartment_driven_negative_is_named_and_not_clamped() {
    let run = run("dx/dt = -2\nx(0) = 5\ntime: 0 to 4", &[]);
    assert_eq!(codes(&run.warnings), ["negative-compartment"]);
    close(number(&run.warnings[0], "time"), 2.5, 1e-9);
    close(run.last["x"], -3.0, 1e-12);
}

#[test]
fn a_compartment_that_only_empties_is_not_called_negative() {
    let run = run("S -> I : 5 S^0.5 I\nI -> : 0.1 I\nS(0) = 1; I(0) = 1", &[]);
    assert_eq!(codes(&run.warnings), [""; 0]);
    assert!(run.last["S"].abs() < 1e-8);
}

#[test]
fn a_long_fixed_step_is_blamed_and_a_true_blow_up_is_not_blamed_on_it() {
    let decay = |step| {
        try_run(
            "dx/dt = -x\nx(0) = 1",
            &options(Method::Euler, Some(step), &[]),
        )
    };
    assert_eq!(
        codes(&decay(1.5).unwrap().warnings),
        ["negative-by-step", "step-inaccurate"]
    );
    assert_eq!(decay(3.0).unwrap_err().code(), "step-too-long");
    let error = try_run(
        "dx/dt = x^2\nx(0) = 1",
        &options(Method::Rk4, Some(0.1), &[]),
    )
    .unwrap_err();
    assert_eq!(error.code(), "blow-up");
    close(number(&error, "time"), 1.0, 1e-4);
}

#[test]
fn the_equations_need_not_be_defined_past_the_horizon() {
    close(
        run("dx/dt = sqrt(100 - t)\nx(0) = 0", &[]).last["x"],
        2000.0 / 3.0,
        1e-6,
    );
}

#[test]
fn the_reproduction_number_along_a_run() {
    let mut options = options(Method::Auto, None, &[0.0, 30.0, 60.0]);
    options.reproduction = true;
    let run = model(SIR).simulate(&Settings::default(), &options).unwrap();
    let numbers = run.reproduction.unwrap();
    assert_eq!(numbers.len(), 3);
    for (&got, s) in numbers.iter().zip(&run.series["S"]) {
        close(got, 3.0 * s / 1000.0, 1e-12);
    }
}

#[test]
fn each_drawn_row_has_the_reproduction_number_of_its_own_side_of_a_change() {
    let mut options = options(Method::Auto, None, &[0.0, 50.0]);
    options.reproduction = true;
    let model = model(&format!("{SIR}at 20: β = 0.05"));
    let run = integrate(
        model.compiled(),
        &Settings::default(),
        &options,
        IntegrationOptions::TRACED,
    )
    .unwrap();

    let last_before = run.t.iter().position(|&t| t == 20.0).unwrap();
    assert_eq!(run.t[last_before + 1], 20.0);
    let numbers = run.reproduction.unwrap();
    assert_eq!(numbers.len(), run.t.len());
    for (row, &got) in numbers.iter().enumerate() {
        let beta = if row <= last_before { 0.3 } else { 0.05 };
        close(got, beta / 0.1 * run.series["S"][row] / 1000.0, 1e-12);
    }
}

#[test]
fn a_whole_run_serialises_with_its_series() {
    // Euler's method with a step of 1 halves x each time.
    let run = try_run(
        "dx/dt = -x/2\nx(0) = 8",
        &options(Method::Euler, Some(1.0), &[0.0, 1.0, 2.0]),
    )
    .unwrap();

    let whole = serde_json::to_value(run.whole()).unwrap();
    assert_eq!(whole["t"], json!([0.0, 1.0, 2.0]));
    assert_eq!(whole["series"], json!({ "x": [8.0, 4.0, 2.0] }));
    assert_eq!(whole["peak"], json!({ "x": 8.0 }));
    assert_eq!(whole["peakTime"], json!({ "x": 0.0 }));
    assert_eq!(whole["final"], json!({ "x": 2.0 }));
    assert_eq!(whole["stats"]["steps"], 2);

    // The released form is a part of the whole one, and stays without the series.
    let released = serde_json::to_value(&run).unwrap();
    assert!(released.get("series").is_none());
    for (key, value) in released.as_object().unwrap() {
        assert_eq!(&whole[key], value);
    }
}

#[test]
fn a_trough_beyond_the_range_of_numbers_is_reported() {
    let text = |pause| {
        format!("dS/dt = 0; dI/dt = β S I - I\nβ = 0; S(0) = 1; I(0) = 1\nat {pause}: β = 2")
    };
    close(run(&text(670), &[1340.0]).series["I"][0], 1.0, 1e-4);
    let lost = run(&text(700), &[1400.0]);
    assert_eq!(lost.series["I"][0], 0.0);
    assert_eq!(codes(&lost.warnings), ["infection-underflows"]);
}

#[test]
fn the_infections_add_up_to_those_who_left_the_susceptibles() {
    let mut options = options(Method::Auto, None, &[77.7]);
    options.infections = true;
    let run = try_run(&format!("{SIR}at 20: β = 0.2"), &options).unwrap();
    close(run.infections.unwrap()["I"], 999.0 - run.last["S"], 1e-7);
}
