//! `when`, by the methods that solve the equations.

use super::{LOCKDOWN, assert_times, error_of, event_times, methods, run_by};
use crate::support::{SIR, close, model, number, options, run};
use std::f64::consts::{FRAC_PI_2, LN_2, TAU};
use wabah_core::internal::{IntegrationOptions, integrate};
use wabah_core::{Method, Settings, SolverOptions};

const LOCKDOWN_TIMES: [f64; 11] = [
    26.719_572_676_6,
    53.411_939_283_5,
    60.943_898_336_8,
    86.730_047_440_2,
    94.736_070_512_9,
    119.684_975_671_8,
    128.222_953_103_6,
    152.393_363_031_6,
    161.534_805_584_7,
    184.976_837_866_4,
    194.811_641_516_0,
];

/// E + I has its peak of 233,523.7093 at t = 70.0886.
const SEIR: &str = "S' = -β S I/1e6; E' = β S I/1e6 - E/4; I' = E/4 - I/5
    β = 0.5; n = 0; S(0) = 1e6 - 100; E(0) = 0; I(0) = 100\n";

/// A state at rest, in which the solver's steps grow without bound.
const AT_REST: &str = "dx/dt = 0; x(0) = 0\n";

#[test]
fn a_lockdown_matches_scipy_by_every_method() {
    for mut options in methods(&[200.0]) {
        options.infections = true;
        let run = run_by(LOCKDOWN, &options);
        // The second trigger holds at the start.
        assert_times(&run, &[&[0.0], &LOCKDOWN_TIMES[..]].concat(), 2e-5);
        close(run.last["I"], 14_595.566_909_67, 2e-6);
        close(run.peak["I"], 20_000.0, 1e-12);
        assert_eq!(run.peak_time["I"], run.events[1].time);
        close(run.infections.unwrap()["I"], 215_868.275_086, 1e-4);
    }
}

#[test]
fn a_fixed_step_keeps_its_order_through_the_events() {
    for (method, order, step) in [
        (Method::Euler, 1, 0.02),
        (Method::Heun, 2, 0.2),
        (Method::Rk4, 4, 0.4),
    ] {
        let error = |step: f64| {
            let run = run_by(LOCKDOWN, &options(method, Some(step), &[100.0]));
            (run.events[5].time - LOCKDOWN_TIMES[4]).abs()
        };
        let observed = (error(step) / error(step / 4.0)).log2() / 2.0;
        assert!(
            (observed - f64::from(order)).abs() < 0.2,
            "{method:?}: {observed}"
        );
    }
}

#[test]
fn a_reset_fires_once_at_each_doubling() {
    let expected: Vec<f64> = (1..=14).map(|k| f64::from(k) * LN_2).collect();
    for comparison in [">", ">="] {
        let text = format!("dI/dt = I; I(0) = 50\nwhen I {comparison} 100: I = 0.5 I");
        for options in methods(&[10.0]) {
            assert_times(&run_by(&text, &options), &expected, 1e-6);
        }
    }
}

#[test]
fn rounding_never_makes_a_trigger_fire_twice() {
    for k in 1..=40 {
        let level = f64::from(k) * 5_432.1;
        for (condition, change) in [
            ("E + I >", "n = n + 1"),
            ("E + I >=", "β = 0"),
            ("E + I >", "E = 0.7 E, I = I + 0.3 E, β = 0.1"),
            ("1e6 (E + I)/(S + E + I + 1) >", "β = 0"),
        ] {
            let text = format!("{SEIR}when {condition} {level}: {change}");
            assert_eq!(run(&text, &[300.0]).events.len(), 1, "{text}");
        }
    }
}

#[test]
fn a_peak_that_grazes_the_level_is_told_from_one_that_misses() {
    let mut options = options(Method::Auto, None, &[200.0]);
    options.rtol = Some(1e-11);
    let reaching = run_by(&format!("{SEIR}when E + I > 233523.708: n = 1"), &options);
    assert_times(&reaching, &[70.0886], 0.003);
    let missing = run_by(&format!("{SEIR}when E + I > 233523.711: n = 1"), &options);
    assert_times(&missing, &[], 0.0);
}

#[test]
fn windows_in_time_are_found_within_one_step() {
    let crests = [0.0, 1.0, 2.0].map(|k| FRAC_PI_2 + k * TAU - 0.999_999_f64.acos());
    for (condition, expected) in [
        ("t > 7.3 and t < 7.3001", vec![7.3]),
        ("mod(t, 7) < 0.01", vec![0.0, 7.0, 14.0]),
        ("mod(t, 7) <= 0", vec![0.0, 7.0, 14.0]),
        ("mod(floor(t), 8) >= 5", vec![5.0, 13.0]),
        ("not (t < 2 or t > 3)", vec![2.0]),
        ("sin(t) > 0.999999", crests.to_vec()),
        ("interpolate(t, [9, 9.1, 9.2], [0, 2, 0]) > 1", vec![9.05]),
    ] {
        let text = format!("{AT_REST}when {condition}: x = x + 1");
        for options in methods(&[16.0]) {
            assert_times(&run_by(&text, &options), &expected, 1e-10);
        }
        let path = run_by(&text, &options(Method::Gillespie, None, &[16.0]));
        assert_times(&path, &expected, 1e-10);
    }
}

#[test]
fn a_condition_on_time_acts_as_a_timed_change() {
    for condition in ["t >= 10", "t > 10"] {
        let text = format!("{AT_REST}when {condition}: x = x + 1");
        for options in methods(&[9.0, 10.0]) {
            let run = run_by(&text, &options);
            assert_eq!(run.series["x"], [0.0, 1.0]);
            assert_eq!(event_times(&run), [10.0]);
        }
    }
}

#[test]
fn one_jump_can_set_off_a_cascade() {
    let text = "dx/dt = 1; dy/dt = 0; x(0) = 0; y(0) = 0; stage = 0; total = x + y
        when stage >= 2: y = 2 y
        when total > 50: stage = stage + 1
        when x > 3: y = 100, stage = stage + 1";
    let run = run(text, &[5.0]);
    let lines: Vec<u32> = run.events.iter().map(|event| event.line).collect();
    assert_eq!(lines, [4, 3, 2]);
    assert_times(&run, &[3.0; 3], 1e-10);
    assert_eq!(run.last["y"], 200.0);
}

#[test]
fn a_level_that_the_change_raises_is_met_again() {
    let text = "dx/dt = x; x(0) = 1; level = 2\nwhen x >= level: level = 2 level";
    assert_times(&run(text, &[2.5]), &[LN_2, 2.0 * LN_2, 3.0 * LN_2], 1e-7);
}

#[test]
fn a_state_that_comes_to_rest_on_the_level_fires() {
    let text = "dV/dt = if(V < 100, 8, 0); V(0) = 0; k = 0\nwhen V >= 100: k = 1";
    assert_times(&run(text, &[50.0]), &[12.5], 1e-9);
}

#[test]
fn a_level_that_is_only_approached_is_not_crossed() {
    let text = "dx/dt = 1 - x; x(0) = 0; k = 0\nwhen x > 1: k = 1";
    for options in methods(&[500.0]) {
        assert_times(&run_by(text, &options), &[], 0.0);
    }
}

#[test]
fn a_total_that_stays_on_the_level_does_not_flicker() {
    for (comparison, expected) in [(">=", vec![0.0]), (">", vec![])] {
        let text = format!("{SIR}k = 0\nwhen N {comparison} 1000: k = 1");
        for options in methods(&[100.0]) {
            assert_times(&run_by(&text, &options), &expected, 0.0);
        }
    }
}

#[test]
fn a_condition_without_a_value_does_not_hold() {
    let text = "dC/dt = step(t - 2); dD/dt = C; C(0) = 0; D(0) = 0; k = 0\nwhen D/C > 1: k = 1";
    assert_times(&run(text, &[10.0]), &[4.0], 1e-7);
}

#[test]
fn each_group_has_its_own_trigger() {
    let text = "groups a: one, two, three
        dx[a]/dt = r[a]; r[a] = [1, 2, 2]; x[a](0) = 0; dn/dt = 0; n(0) = 0
        when x[a] > 6: r[a] = 0, n = n + 1";
    let run = run(text, &[10.0]);
    assert_times(&run, &[3.0, 3.0, 6.0], 1e-10);
    assert_eq!(run.last["n"], 3.0);
}

#[test]
fn a_jump_returns_through_a_delay() {
    // x = t until 1.5, and t - 1.5 after it. So y(3) is the integral of x up to 2.
    let text = "dx/dt = 1; dy/dt = x(t - 1); x(0) = 0; y(0) = 0\nwhen x > 1.5: x = 0";
    for options in &methods(&[2.9])[..3] {
        close(run_by(text, options).last["y"], 1.125 + 0.08, 1e-8);
    }
}

#[test]
fn observers_see_both_sides_of_a_jump_and_nothing_beyond_it() {
    let text = "S' = 0; I' = β S I - I; S(0) = 1; I(0) = 50; β = 2\nwhen I > 100: I = 10, β = 0.5";
    let mut options = SolverOptions::default();
    options.reproduction = true;
    let model = model(text);
    let settings = Settings::default();
    let run = integrate(
        model.compiled(),
        &settings,
        &options,
        IntegrationOptions::TRACED,
    )
    .unwrap();

    let time = run.events[0].time;
    let row = run.t.partition_point(|&t| t < time);
    assert!(run.t.is_sorted());
    assert_eq!(run.t[row..row + 2], [time; 2]);
    close(run.series["I"][row], 100.0, 1e-12);
    assert_eq!(run.series["I"][row + 1], 10.0);
    let reproduction = run.reproduction.unwrap();
    close(reproduction[row], 2.0, 1e-12);
    close(reproduction[row + 1], 0.5, 1e-12);
    assert_eq!(run.peak_time["I"], time);
    close(
        run.outbreak.unwrap().end.unwrap(),
        LN_2 + 2.0 * 10_f64.ln(),
        1e-7,
    );
}

#[test]
fn events_without_end_are_refused_with_their_line_and_time() {
    let ball = |floor: f64, share: f64| {
        let text = format!(
            "x' = v; v' = -2; x(0) = {floor} + 1; v(0) = 0\nwhen x < {floor}: v = -{share} v"
        );
        (text, (1.0 + share) / (1.0 - share))
    };
    let growth = "I' = r I; I(0) = 50; r = 1; level = 100\n";
    let at_level = |lines: &str| (format!("{growth}{lines}"), LN_2);
    for (text, time) in [
        ball(0.0, 0.8),
        ball(5.0, 0.5),
        ball(5.0, 0.1),
        at_level("when I > 100: I = 100"),
        at_level("when I > level: level = I"),
        at_level("when I > 100: r = -1\nwhen I < 100: r = 1"),
        at_level("when I >= 100: r = -1\nwhen I <= 100: r = 1"),
    ] {
        for options in methods(&[20.0]) {
            let error = error_of(&text, &options);
            assert_eq!(error.code(), "events-pile-up", "{text}");
            assert!(error.line().is_some_and(|line| line >= 2));
            close(number(&error, "time"), time, 1e-3);
        }
    }
}

#[test]
fn an_oscillation_that_closes_in_on_one_level_is_refused() {
    let text = format!("{SEIR}when I > 1000: β = 0.05\nwhen I < 1000: β = 0.5");
    let error = error_of(&text, &options(Method::Auto, None, &[500.0]));
    assert_eq!(error.code(), "events-pile-up");
    assert!(error.line().is_some_and(|line| line >= 3));
}

#[test]
fn a_cascade_without_end_is_refused() {
    let text = format!("{AT_REST}when x > 1: x = -5\nwhen x < -1: x = 5\nat 3: x = 2");
    for method in [Method::Auto, Method::Euler] {
        let error = error_of(&text, &options(method, None, &[]));
        assert_eq!((error.code(), error.line()), ("endless-cascade", Some(2)));
        assert_eq!(number(&error, "time"), 3.0);
    }
}
