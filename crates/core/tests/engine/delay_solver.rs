//! Runs of models with delays, against solutions in closed form.

use crate::support::{assert_ends_at, close, model, options, run, try_run};
use wabah_core::{Method, Settings};

/// A hundred times the default tolerance of one step.
const SOLVED: f64 = 1e-6;

/// Between its breakpoints the solution is a polynomial of low degree, which leaves only rounding.
const ROUNDING: f64 = 1e-11;

/// The solution of x' = a x(t - τ) that is 0 before the start and 1 there, by the method of steps.
fn fundamental_solution(a: f64, lag: f64, t: f64) -> f64 {
    let mut sum = 0.0;
    let mut factorial = 1.0;
    for k in 0..=(t / lag) as i32 {
        sum += (a * (t - f64::from(k) * lag)).powi(k) / factorial;
        factorial *= f64::from(k + 1);
    }
    sum
}

/// x' = -`decay` x + b x(t - τ), with b and the history such that x = exp(-0.1 t).
fn exponential(decay: f64, lag: f64) -> String {
    format!(
        "dx/dt = -k x + (k - 0.1) exp(-0.1 τ) x(t - τ)
         k = {decay:e}; τ = {lag:e}; x(0) = 1
         history x = exp(-0.1 t)"
    )
}

#[test]
fn a_constant_history_gives_the_method_of_steps() {
    // A history of 1 is the fundamental solution a lag earlier.
    let expected = fundamental_solution(0.5, 0.7, 10.7);
    assert_ends_at("dx/dt = 0.5 x(t - 0.7)\nx(0) = 1", 10.0, expected, SOLVED);
}

#[test]
fn a_jump_at_the_start_returns_after_each_lag() {
    let text = "dx/dt = x(t - 0.1)\nx(0) = 1\nhistory x = 0";
    assert_ends_at(text, 0.35, fundamental_solution(1.0, 0.1, 0.35), ROUNDING);
    assert_ends_at(text, 5.0, fundamental_solution(1.0, 0.1, 5.0), SOLVED);
}

#[test]
fn a_jump_at_an_event_returns_too() {
    let text = "dx/dt = x(t - 0.3)\nx(0) = 0\nat 1000.1: x = 1";
    assert_ends_at(text, 1001.1, fundamental_solution(1.0, 0.3, 1.0), 1e-9);

    let text = "dy/dt = 1\ndx/dt = x(t - 0.3)\nx(0) = 0; y(0) = 0\nwhen y > 7: x = 1";
    assert_ends_at(text, 8.0, fundamental_solution(1.0, 0.3, 1.0), 1e-9);
}

#[test]
fn a_jump_in_the_history_is_located() {
    let text = "dx/dt = x(t - 100)\nx(0) = 0\nhistory x = if(t > -30 and t < -29.5, 4, 0)";
    assert_ends_at(text, 100.0, 2.0, ROUNDING);
}

#[test]
fn the_echo_of_a_short_pulse_is_not_stepped_over() {
    // y is a triangle of area 1, and then a bell of area √π.
    let rest = "dx/dt = y(t - 400)\nx(0) = 0; y(0) = 0\n";
    let triangle = "dy/dt = step(t - 50) - 2 step(t - 51) + step(t - 52)";
    assert_ends_at(&format!("{rest}{triangle}"), 500.0, 1.0, 1e-9);

    let bell = "dy/dt = -2 (t - 50) exp(-(t - 50)^2)";
    let area = std::f64::consts::PI.sqrt();
    assert_ends_at(&format!("{rest}{bell}"), 500.0, area, 1e-5);
}

#[test]
fn a_lag_may_be_far_shorter_than_the_step() {
    for lag in [0.3, 1e-2, 1e-5, 1e-11, 1e-200, 0.0] {
        let text = exponential(0.0, lag);
        assert_ends_at(&text, 50.0, (-5_f64).exp(), SOLVED);
        // Steps no longer than the lag would be at least 5000.
        if lag <= 1e-2 {
            assert!(run(&text, &[50.0]).stats.steps < 500, "{lag}");
        }
    }
}

#[test]
fn a_stiff_model_with_a_delay_gets_the_stiff_method() {
    let text = exponential(1e6, 2.0);
    let solved = run(&text, &[50.0]);
    close(solved.last["x"], (-5_f64).exp(), SOLVED);
    // An explicit method is stable only with 50e6/3.3 steps.
    assert!(solved.stats.steps < 100_000, "{:?}", solved.stats);
}

#[test]
fn a_condition_may_read_the_past() {
    let text = "dy/dt = 1\ndx/dt = if(y(t - 2) > 3 and y(t - 2) < 3.25, 4, 0)\nx(0) = 0; y(0) = 0";
    assert_ends_at(text, 100.0, 1.0, ROUNDING);
}

#[test]
fn a_named_quantity_is_delayed_as_a_whole() {
    // q(t - 1) is 0 + (t - 1) until t = 1, and then 2 (t - 1).
    let text = "dy/dt = 1\ndx/dt = q(t - 1)\nq = y + t\nx(0) = 0; y(0) = 0";
    assert_ends_at(text, 4.0, -0.5 + 9.0, ROUNDING);
}

#[test]
fn fixed_steps_keep_their_order() {
    let text = "dx/dt = 0.5 x(t - 1)\nx(0) = 1";
    let exact = fundamental_solution(0.5, 1.0, 11.0);
    for (method, order) in [
        (Method::Euler, 1.0),
        (Method::Heun, 2.0),
        (Method::Rk4, 4.0),
    ] {
        let error = |step: f64| {
            let solved = try_run(text, &options(method, Some(step), &[10.0])).unwrap();
            (solved.last["x"] - exact).abs()
        };
        let observed = (error(0.05) / error(0.025)).log2();
        assert!((observed - order).abs() < 0.15, "{method:?}: {observed}");
    }
}

#[test]
fn a_fixed_step_may_be_longer_than_the_lag() {
    let solved = try_run(
        &exponential(0.0, 0.01),
        &options(Method::Rk4, Some(0.1), &[50.0]),
    );
    close(solved.unwrap().last["x"], (-5_f64).exp(), SOLVED);
}

#[test]
fn infections_are_counted_with_their_delay() {
    let text = "dS/dt = -β S I(t - 3)\ndI/dt = β S I(t - 3) - γ I
        β = 0.5; γ = 0.2; S(0) = 0.99; I(0) = 0.01";
    let mut counting = options(Method::Auto, None, &[30.0]);
    counting.infections = true;
    let solved = try_run(text, &counting).unwrap();
    close(
        solved.infections.unwrap()["I"],
        0.99 - solved.last["S"],
        SOLVED,
    );
}

#[test]
fn a_history_without_a_value_is_named() {
    let text = "dx/dt = -x(t - 1)\nx(0) = 1\nhistory x = sqrt(t)";
    let error = try_run(text, &options(Method::Auto, None, &[10.0])).unwrap_err();
    assert_eq!(error.code(), "history-not-finite");
}

#[test]
fn a_lag_that_only_a_scenario_makes_change_is_refused() {
    let text = "dx/dt = -x(t - τ)\nτ = 1; a = 1; x(0) = 1\nat 5: a = 2\nscenario \"Tied\": τ = a";
    let tied = Settings::default().scenario("Tied");
    let result = model(text).simulate(&tied, &options(Method::Auto, None, &[10.0]));
    assert_eq!(result.unwrap_err().code(), "lag-changes");
}
