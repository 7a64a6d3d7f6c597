//! Switches on the state, poles of a rate, and the rows of a run that is drawn.

use crate::support::*;
use wabah_core::internal::{IntegrationOptions, integrate};
use wabah_core::{Method, Settings};

#[test]
fn no_window_of_the_state_is_stepped_over() {
    for method in [Method::Auto, Method::Dopri5, Method::Stiff] {
        let open = |equations: &str| {
            let text = format!("{equations}\nC(0) = 0; x(0) = 0\ntime: 0 to 1000");
            try_run(&text, &options(method, None, &[])).unwrap().last["C"]
        };
        close(
            open("x' = 1\nC' = step(x - 400) step(400.001 - x)"),
            0.001,
            1e-8,
        );
        close(open("x' = 1\nC' = step(1 - (x - 617)^2)"), 2.0, 1e-10);
        // x = 1000 t - t² passes 249,999 only within one unit of its peak.
        close(open("x' = 1000 - 2 t\nC' = step(x - 249999)"), 2.0, 1e-8);
        close(
            open("x' = 2\nC' = step(x - t - 300) step(301 + t - x)"),
            1.0,
            1e-10,
        );
        close(open("x' = 1\nC' = step(sin(2 pi x/10))"), 500.0, 1e-10);
    }
}

#[test]
fn a_switch_follows_a_timed_change() {
    let run = run(
        "x' = 0\nC' = step(x - a)\na = 5; x(0) = 1; C(0) = 0\nat 10: x = 6\nat 30: a = 7",
        &[],
    );
    close(run.last["C"], 20.0, 1e-12);
}

#[test]
fn a_clean_crossing_into_an_empty_compartment_is_no_chatter() {
    // I = e^t reaches e² at t = 2, and S then drains into V for one unit of time.
    let run = run(
        "I' = I\nS -> V : S step(I - exp(2))\nI(0) = 1; S(0) = 1e7; V(0) = 0",
        &[3.0],
    );
    close(run.last["V"], 1e7 * (1.0 - (-1.0_f64).exp()), 1e-7);
}

#[test]
fn an_outflow_that_a_switch_stops_leaves_its_compartment_empty() {
    // I = 2 - e^t is empty at t = ln 2, and R has then gained 2 ln 2.
    let run = run("-> I : I\nI -> R : 2 step(I)\nI(0) = 1; R(0) = 0", &[5.0]);
    close(run.last["R"], 2.0 * 2_f64.ln(), 1e-7);
    assert!(run.last["I"].abs() < 1e-10 && run.warnings.is_empty());
}

#[test]
fn sliding_along_a_switch_is_named() {
    let lockdown =
        "S -> I : (0.3 - 0.25 step(I - 100)) S I/1e4\nI -> : 0.1 I\nS(0) = 1e4; I(0) = 1";
    for text in ["x' = 1 - 2 step(x - 5)\nx(0) = 0", lockdown] {
        assert_eq!(
            try_run(text, &Default::default()).unwrap_err().code(),
            "switch-chatters"
        );
    }
}

#[test]
fn at_a_loose_tolerance_a_slide_is_followed_and_a_later_window_is_still_found() {
    let mut loose = options(Method::Auto, None, &[8.0, 1000.0]);
    loose.rtol = Some(1e-3);
    let text =
        "x' = 1 - 2 step(x - 5) step(10 - t)\nC' = step(x - 600) step(601 - x)\nx(0) = 0; C(0) = 0";
    let run = try_run(text, &loose).unwrap();
    close(run.series["x"][0], 5.0, 0.05);
    close(run.last["C"], 1.0, 1e-6);
}

#[test]
fn no_pole_of_a_rate_is_stepped_over() {
    let rates = [
        "1000 S/(S + 0.001)",
        "1000 S/(S + 1e-13)",
        "1000 S^2/(S^2 + 0.001)",
        "1000 (1e5 - V)/(1e5 - V + 0.01)",
        "1000 (1e5 - V) (1e5 - V + 0.01)^-1",
    ];
    for rate in rates {
        for method in [Method::Auto, Method::Stiff] {
            let text = format!("S -> V : {rate}\nS(0) = 1e5; V(0) = 0\ntime: 0 to 200");
            let run = try_run(&text, &options(method, None, &[]))
                .unwrap_or_else(|error| panic!("{rate}: {error}"));
            close(run.peak["V"], 1e5, 1e-6);
            close(run.last["V"], 1e5, 1e-6);
        }
    }
}

#[test]
fn a_quotient_whose_pole_cancels_is_passed() {
    // (x² - 1)/(x - 1) is x + 1.
    close(
        run("x' = 1\ny' = (x^2 - 1)/(x - 1)\nx(0) = 0; y(0) = 0", &[3.0]).last["y"],
        7.5,
        1e-7,
    );
    assert_eq!(
        try_run(
            "x' = 1\ny' = 1e-9/(x - 1)\nx(0) = 0; y(0) = 1",
            &Default::default()
        )
        .unwrap_err()
        .line(),
        Some(2)
    );
}

#[test]
fn a_drawn_run_shows_every_peak() {
    // x = exp(-40 (1 + cos wt)) has a narrow peak of height 1 in every unit of time.
    let text = "x' = 40 w sin(w t) x\nw = 6.283185307179586; x(0) = exp(-80)\ntime: 0 to 200";
    let run = integrate(
        model(text).compiled(),
        &Settings::default(),
        &Default::default(),
        IntegrationOptions::TRACED,
    )
    .unwrap();
    assert!(
        run.t.is_sorted() && run.stats.steps > 20_000 && run.t.len() < 20_000,
        "{:?}",
        run.stats
    );
    for year in 0..200 {
        let rows = run
            .t
            .iter()
            .zip(&run.series["x"])
            .filter(|(t, _)| t.floor() == f64::from(year));
        close(rows.fold(0.0, |most, (_, &x)| x.max(most)), 1.0, 1e-3);
    }
}

#[test]
fn a_level_that_is_only_approached_is_not_crossed() {
    for method in [Method::Auto, Method::Stiff] {
        let time_beyond = |equations: &str| {
            try_run(
                &format!("{equations}\nC(0) = 0"),
                &options(method, None, &[100.0]),
            )
            .unwrap()
            .last["C"]
        };
        assert_eq!(time_beyond("S' = -0.5 S; C' = step(-S); S(0) = 100"), 0.0);
        assert_eq!(
            time_beyond("V' = 0.5 (70 - V); C' = step(V - 70); V(0) = 0"),
            0.0
        );
    }
}

#[test]
fn a_window_without_a_step_is_not_stepped_over_either() {
    let windows = [
        ("(tanh(1000 (x - 50)) - tanh(1000 (x - 50.1)))/2", 0.1),
        ("max(0, 0.01 - abs(x - 50))", 1e-4),
        (
            "exp(-((x - 50)/0.01)^2)",
            0.01 * std::f64::consts::PI.sqrt(),
        ),
    ];
    for (rate, area) in windows {
        close(
            run(&format!("x' = 1; y' = {rate}\nx(0) = 0; y(0) = 0"), &[]).last["y"],
            area,
            1e-5,
        );
    }
}
