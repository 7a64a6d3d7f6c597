//! Conditions, tables and remainders along a run: every jump and kink is located. Most models here
//! only integrate a rate, so the right value is an area.

use crate::support::{assert_ends_at, close, model, options, r0, run, stability, try_run};
use wabah_core::{Method, Settings, Verdict};

/// Between its jumps and kinks the solution is a polynomial, which leaves only rounding.
const ROUNDING: f64 = 1e-11;

/// A hundred times the default tolerance of one step.
const SOLVED: f64 = 1e-6;

fn area(rate: &str) -> String {
    format!("dx/dt = {rate}\nx(0) = 0")
}

fn joined(terms: impl Iterator<Item = String>, separator: &str) -> String {
    terms.collect::<Vec<_>>().join(separator)
}

#[test]
fn working_days_are_counted_exactly() {
    assert_ends_at(&area("if(mod(t, 7) < 5, 1, 0)"), 703.0, 503.0, ROUNDING);
}

#[test]
fn a_short_window_in_each_year_is_not_stepped_over() {
    let text = area("if(mod(t, 365) >= 200 and mod(t, 365) < 200.5, 2, 0)");
    assert_ends_at(&text, 3650.0, 10.0, ROUNDING);
}

#[test]
fn a_staircase_in_time_has_its_area() {
    assert_ends_at(&area("floor(t/3)"), 31.0, 3.0 * 45.0 + 10.0, ROUNDING);
}

#[test]
fn a_staircase_in_the_state_is_climbed_stair_by_stair() {
    // The stair from k - 1 to k takes the time 1/k.
    let t = 1.0 + 1.0 / 2.0 + 1.0 / 3.0 + 1.0 / 4.0 + 0.1;
    assert_ends_at(&area("1 + floor(x)"), t, 4.5, ROUNDING);
}

#[test]
fn kinks_in_time_are_located() {
    assert_ends_at(&area("abs(t - 30)"), 100.0, 450.0 + 2450.0, ROUNDING);
    assert_ends_at(&area("max(0, 1 - abs(t - 700))"), 1000.0, 1.0, ROUNDING);
    assert_ends_at(&area("min(t, 10)"), 50.0, 450.0, ROUNDING);
}

#[test]
fn a_table_has_the_area_of_its_trapezoids() {
    let text = area("interpolate(t, [10, 40, 70], [3, 1, 2])");
    assert_ends_at(&text, 100.0, 30.0 + 60.0 + 45.0 + 60.0, ROUNDING);
}

#[test]
fn a_table_of_the_state_is_followed_past_its_knots() {
    // x' is 1 up to x = 1, then x up to x = 2, and then 2.
    let text = area("interpolate(x, [1, 2], [1, 2])");
    assert_ends_at(&text, 1.0 + 2_f64.ln() + 3.0, 8.0, SOLVED);
}

#[test]
fn a_long_table_that_repeats_has_its_area() {
    let knots = joined((0..=365).map(|day| day.to_string()), ", ");
    let values = joined((0..=365).map(|day| (day % 5).to_string()), ", ");
    let text = area(&format!("interpolate(mod(t, 365), [{knots}], [{values}])"));
    assert_ends_at(&text, 3.0 * 365.0, 3.0 * 730.0, ROUNDING);
}

#[test]
fn a_branch_need_have_no_value_where_it_is_not_taken() {
    // √(x - 1) = 2 - t/2 until t = 4.
    let text = "dx/dt = if(x > 1, -sqrt(x - 1), -1)\nx(0) = 5";
    assert_ends_at(text, 2.0, 2.0, SOLVED);
    // Here the rate does not vanish at the switch. With u = √(x - 1), t = 2 (u - ln(1 + u)).
    let text = "dx/dt = if(x > 1, -1 - sqrt(x - 1), -0.1)\nx(0) = 5";
    assert_ends_at(text, 2.0 * (2.0 - 3_f64.ln()) + 5.0, 0.5, SOLVED);

    assert_ends_at(&area("if(t > 2, 1/(t - 1), 0)"), 9.0, 8_f64.ln(), SOLVED);
    let text =
        "dy/dt = step(t - 1)\ny(0) = 0\n".to_owned() + &area("if(y > 0 and ln(y) > 0, 1, 0)");
    assert_ends_at(&text, 5.0, 3.0, ROUNDING);
}

#[test]
fn a_branch_beyond_the_horizon_has_no_effect() {
    assert_ends_at(&area("if(x > 101, 1/0, 1)"), 100.0, 100.0, ROUNDING);
}

#[test]
fn many_steps_are_each_located() {
    let in_a_rate = joined((1..=800).map(|k| format!("step(t - {k})")), " + ");
    assert_ends_at(&area(&in_a_rate), 801.0, 800.0 * 801.0 / 2.0, ROUNDING);

    // Each day adds 1e-6 to the rate of decay.
    let terms = joined((1..=800).map(|k| format!("- v x step(t - {k})")), " ");
    let text = format!("dx/dt = {terms}\nv = 1e-6; x(0) = 1");
    assert_ends_at(&text, 801.0, (-1e-6_f64 * 320_400.0).exp(), SOLVED);
}

#[test]
fn many_steps_follow_a_timed_change_of_their_parameters() {
    let terms = joined((1..=40).map(|k| format!("a step(t - {k} d)")), " + ");
    let text = area(&terms) + "\na = 1; d = 1\nat 10.5: a = 2, d = 2";
    // From then on the rate is 2 floor(t/2).
    let before = 45.0 + 0.5 * 10.0;
    let after = 1.5 * 10.0 + 2.0 * 12.0 + 1.0 * 14.0;
    assert_ends_at(&text, 15.0, before + after, ROUNDING);
}

#[test]
fn campaigns_that_have_ended_leave_no_trace() {
    let campaigns = (1..=30).map(|k| {
        let rate = 0.1 * f64::from(k).sqrt();
        format!("+ {rate} step(t - {k}) - {rate} step(t - {k}.5)")
    });
    let text = area(&format!("0 {}", joined(campaigns, " ")));
    let series = &run(&text, &[31.0, 1e15]).series["x"];
    assert_eq!(series[0], series[1]);
}

#[test]
fn a_fixed_step_reads_conditions_at_its_stages() {
    let text = area("if(mod(t, 7) < 5, 1, 0)");
    let solved = try_run(&text, &options(Method::Euler, Some(0.5), &[70.0])).unwrap();
    assert_eq!(solved.last["x"], 50.0);
}

#[test]
fn a_condition_at_no_cases_takes_the_branch_of_a_few() {
    let sir = "dS/dt = 0.02 - 0.02 S - f\ndI/dt = f - 0.2 I - h\nS(0) = 0.99; I(0) = 0.01\n";
    for (lines, expected, verdict) in [
        ("f = if(I > 0, 0.6 S I, 0); h = 0", 3.0, Verdict::Unstable),
        ("f = 0.6 S I (I > 0); h = 0", 3.0, Verdict::Unstable),
        (
            "f = 0.3 S I; h = if(I <= 0, 0, 0.2 I)",
            0.75,
            Verdict::Stable,
        ),
        (
            "f = 0.3 S I; h = if(0 < I <= 0.1, 0.2 I, 0.02 (I > 0))",
            0.75,
            Verdict::Stable,
        ),
    ] {
        let text = format!("{sir}{lines}");
        close(r0(&text).value, expected, ROUNDING);
        assert_eq!(stability(&text).equilibria[0].verdict, verdict, "{lines}");

        let derived = model(&text).derive(&Settings::default()).unwrap();
        close(derived.r0.expect(lines).value.unwrap(), expected, ROUNDING);
    }
}
