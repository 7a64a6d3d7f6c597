//! R0 over a period. The expected values are closed forms, or come from SciPy: the monodromy matrix
//! by DOP853 at a tolerance of 1e-11, piece by piece, and λ by Brent's method.

use crate::support::{argument, close, codes, model, r0, run};
use wabah_core::internal::{self, Outcome, OutcomeOptions};
use wabah_core::{Interval, Settings, Side, SolverOptions};

const SEASON: &str = "(1 + 0.5 cos(2 pi t/365))";
/// The periodic R0 of [`seir`] with β = 0.09 times [`SEASON`].
const SEASONAL_R0: f64 = 0.8725945062496178;

/// Its R0 is the mean of β S over 0.22.
fn sir(beta: &str) -> String {
    format!(
        "dS/dt = μ - β S I - μ S; dI/dt = β S I - (γ + μ) I; dR/dt = γ I - μ R
         S(0) = 0.9; I(0) = 0.1; R(0) = 0; γ = 0.2; μ = 0.02
         β = {beta}\n"
    )
}

fn seir(beta: &str) -> String {
    format!(
        "dS/dt = μ - β S I - μ S; dE/dt = β S I - (σ + μ) E; dI/dt = σ E - (γ + μ) I
         S(0) = 0.99; E(0) = 0; I(0) = 0.01; σ = 0.2; γ = 0.1; μ = 0.0001
         β = {beta}\n"
    )
}

fn pulse_vaccination() -> String {
    sir("0.5") + "p = 0.3; T = 20\nevery T from 5: S = (1 - p) S, R = R + p S\n"
}

/// The mean share of susceptibles under pulses, who are replaced at the `rate` (Shulgin, Stone and
/// Agur 1998).
fn mean_susceptible(rate: f64, share: f64, period: f64) -> f64 {
    let gain = (rate * period).exp_m1();
    1.0 - share * gain / (rate * period * (share + gain))
}

#[track_caller]
fn check(text: &str, value: f64, period: f64) {
    let got = r0(text);
    let periodic = got
        .periodic
        .unwrap_or_else(|| panic!("{:?}\n{text}", got.warnings));
    close(periodic.value, value, 1e-8);
    close(periodic.period, period, 1e-12);
}

#[test]
fn a_season_can_end_a_disease_that_grows_at_the_start() {
    let text = seir(&format!("0.09 {SEASON}"));
    check(&text, SEASONAL_R0, 365.0);
    let got = r0(&text);
    close(got.value, 0.135 * 0.2 / (0.2001 * 0.1001), 1e-12);
    assert_eq!(got.periodic.unwrap().side, Side::Below);
    assert_eq!(got.periodic.unwrap().period, 365.0);
}

#[test]
fn one_infected_compartment_gives_the_ratio_of_the_means() {
    use std::f64::consts::{PI, TAU};

    for (beta, mean, period) in [
        ("0.3 (1 + sin(2 pi t/365))", 0.3, 365.0),
        ("0.3 (1 + 0 sin(2 pi t/365))", 0.3, 365.0),
        ("0.3 (1 + 0 sin(t) + 0.5 cos(2 pi t/7))", 0.3, 7.0),
        ("0.3 (1 + 0.5 cos(6.28 t/365))", 0.3, 365.18513329945046),
        (
            "0.3 (1 + 0.5 cos(2 pi t/365.25) + 0.2 sin(4 pi t/365.25))",
            0.3,
            365.25,
        ),
        ("0.3 cos(2 pi t/365)^2", 0.15, 182.5),
        ("0.3 abs(sin(2 pi t/30))", 0.6 / PI, 15.0),
        ("0.3 max(0, sin(2 pi t/30))", 0.3 / PI, 30.0),
        ("0.3 step(sin(2 pi (t - 11)/365)) step(t)", 0.15, 365.0),
        ("0.1 + 0.001 (t - 365 floor(t/365))", 0.2825, 365.0),
        ("if(mod(t, 60) < 40, 0.3, 0.09)", 0.23, 60.0),
        ("if(mod(t - 17, 100) < 0.01, 1000.1, 0.1)", 0.2, 100.0),
        (
            "0.1 + exp(-((mod(t, 100) - 37.3)/0.05)^2)",
            0.1 + 0.0005 * PI.sqrt(),
            100.0,
        ),
        (
            "interpolate(mod(t, 10), [0, 4, 10], [0.1, 0.5, 0.1])",
            0.3,
            10.0,
        ),
        (
            "0.3\nevery 60 from 40: β = 0.09\nevery 60: β = 0.3",
            0.23,
            60.0,
        ),
        ("0.3 (1 - 0.5 u)\nu = 0\nevery 30: u = 1 - u", 0.225, 60.0),
        ("0 sin(t)", 0.0, TAU),
    ] {
        check(&sir(beta), mean / 0.22, period);
    }
}

#[test]
fn jumps_kinks_and_several_periods_agree_with_scipy() {
    let weekends = format!("if(mod(t, 7) < 5, 0.3, 0.1) {SEASON}");
    let table = "interpolate(mod(t, 365), [0, 100, 200, 365], [0.1, 0.4, 0.05, 0.1])";
    for (beta, value, period) in [
        ("0.3 step(sin(2 pi t/365))", 1.0252849808812088, 365.0),
        ("0.3 max(0, sin(2 pi t/365))", 0.5907475342075994, 365.0),
        ("if(mod(t, 60) < 40, 0.3, 0.08)", 2.171246794453944, 60.0),
        (table, 1.4924648743123359, 365.0),
        (&weekends, 2.3492210701041842, 2555.0),
    ] {
        check(&seir(beta), value, period);
    }
}

#[test]
fn quick_rates_neither_overflow_nor_stall() {
    // The cases grow by about e^800 in the high season.
    let quick = seir("30 (1 + 0.9 cos(2 pi t/365))").replace("σ = 0.2; γ = 0.1", "σ = 20; γ = 10");
    check(&quick, 2.673088272555439, 365.0);

    // Without a latent period to speak of, it is the ratio of the means.
    let stiff = seir("0.3 step(sin(2 pi t/365))").replace("σ = 0.2", "σ = 1e9");
    close(r0(&stiff).periodic.unwrap().value, 0.15 / 0.1001, 1e-6);
}

#[test]
fn pulses_of_vaccine_give_the_closed_form() {
    let want = 0.5 / 0.22 * mean_susceptible(0.02, 0.3, 20.0);
    check(&pulse_vaccination(), want, 20.0);

    // The susceptibles take centuries to settle.
    let slow = sir("0.5").replace("μ = 0.02", "μ = 0.00004") + "every 7: S = 0.999 S";
    check(
        &slow,
        0.5 / 0.20004 * mean_susceptible(0.00004, 0.001, 7.0),
        7.0,
    );

    let closed = "dS/dt = w R - β S I; dI/dt = β S I - γ I; dR/dt = γ I - w R
                  β = 0.0003; γ = 0.1; w = 0.01
                  S(0) = 990; I(0) = 10; R(0) = 0
                  every 30: S = 0.6 S, R = R + 0.4 S";
    check(closed, 3.0 * mean_susceptible(0.01, 0.4, 30.0), 30.0);
    check(&closed.replace("w = 0.01", "w = 0"), 0.0, 30.0);

    // Two lines that set one name at one instant act in turn.
    let twice = sir("0.5") + "every 20: S = 0.9 S\nevery 20: S = 0.5 S";
    check(
        &twice,
        0.5 / 0.22 * mean_susceptible(0.02, 0.55, 20.0),
        20.0,
    );
}

#[test]
fn a_pulse_on_the_infected_acts_by_its_jacobian() {
    let halved = sir("0.5") + "every 10: I = 0.5 I, R = R + 0.5 I";
    check(&halved, 5.0 / (2.2 + 2.0_f64.ln()), 10.0);
    check(&(sir("0.5") + "every 10: I = 0"), 0.0, 10.0);

    let treated = seir("0.3 (1 + 0.5 cos(2 pi t/30))") + "every 30: I = 0.4 I";
    check(&treated, 2.3481563623676003, 30.0);
}

#[test]
fn a_seasonal_vector_is_found_from_few_or_none_and_may_die_out() {
    let text = |births: f64, first: f64| {
        format!(
            "dS/dt = μ H - b S Y/H - μ S; dI/dt = b S Y/H - (γ + μ) I
             dX/dt = r (X + Y) (1 - (X + Y)/K) - c X I/H - m X; dY/dt = c X I/H - m Y
             r = {births} (1 + 0.9 sin(2 pi t/365))
             H = 1000; μ = 0.00004; b = 0.2; c = 0.15; γ = 0.14; m = 0.1; K = 5000
             S(0) = 990; I(0) = 10; X(0) = {first}; Y(0) = 0"
        )
    };
    for first in [0.0, 1.0, 20_000.0] {
        check(&text(0.15, first), 1.1991260525819916, 365.0);
    }
    check(&text(0.09, 100.0), 0.0, 365.0);
}

#[test]
fn a_growing_population_is_taken_at_its_proportions() {
    let text = "dS/dt = b N - β S I/N - μ S - ν S; dV/dt = ν S - μ V; dI/dt = β S I/N - (γ + μ) I
                N = S + V + I; ν = 0.01 (1 + cos(2 pi t/365))
                μ = 0.004; b = 0.005; β = 0.3; γ = 0.1; S(0) = 999; I(0) = 1; V(0) = 0";
    check(text, 1.0588064634670205, 365.0);
    assert!(codes(&r0(text).warnings).contains(&"periodic-proportions"));
}

#[test]
fn patches_count_together_if_joined_and_else_by_the_larger() {
    let text = |moves: f64| {
        format!(
            "dI/dt = 0.3 (1 + 0.8 c) S I - 0.25 I - m I + 2 m J; dS/dt = 1 - S - S I
             dJ/dt = 0.2 (1 - 0.8 c) U J - 0.25 J + m I - 2 m J; dU/dt = 1 - U - U J
             c = cos(2 pi t/365); m = {moves}
             S(0) = 1; U(0) = 1; I(0) = 0.01; J(0) = 0.01
             infected: I, J"
        )
    };
    check(&text(0.01), 1.4305256252268024, 365.0);
    check(&text(0.0), 1.2, 365.0);
}

#[test]
fn equal_groups_have_the_number_of_one() {
    let text = format!(
        "groups a, b: 1 to 12
         dS[a]/dt = μ - λ S[a] - μ S[a]; dE[a]/dt = λ S[a] - (σ + μ) E[a]
         dI[a]/dt = σ E[a] - (γ + μ) I[a]
         λ = 0.09 {SEASON} sum(b, I[b])/12
         σ = 0.2; γ = 0.1; μ = 0.0001; S[a](0) = 0.99; E[a](0) = 0; I[a](0) = 0.01"
    );
    check(&text, SEASONAL_R0, 365.0);
}

/// A latent period of fixed length.
fn latent(beta: &str, lag: f64) -> String {
    format!(
        "dS/dt = μ - β S I - μ S; dI/dt = β exp(-μ τ) S(t - τ) I(t - τ) - (γ + μ) I
         S(0) = 0.99; I(0) = 0.01; μ = 0.02; γ = 0.15; τ = {lag}
         β = {beta}\n"
    )
}

/// The values are the leading eigenvalues of the next-generation operator on 301 Fourier modes.
#[test]
fn delays_with_seasons_agree_with_fourier_series() {
    check(
        &latent(&format!("0.6 {SEASON}"), 4.0),
        3.120286236359363,
        365.0,
    );
    let monthly = "0.6 (1 + 0.9 cos(2 pi t/30))";
    check(&latent(monthly, 45.0), 1.1790290670737118, 30.0);
    check(&latent(monthly, 0.0), 0.6 / 0.17, 30.0);

    let ross = "dx/dt = a y(t - 10) (1 - x) - 0.02 x; dy/dt = 0.1 x(t - 12) (1 - y) - 0.1 y
                a = 0.05 (1 + 0.8 cos(2 pi t/365)); x(0) = 0.01; y(0) = 0.01";
    check(ross, 1.4928429825641925, 365.0);
}

#[test]
fn a_lag_of_one_period_acts_as_none_at_the_threshold() {
    let text = latent("0.6", 20.0);
    let surviving = 0.6 * (-0.4_f64).exp();
    let vaccinated = surviving / 0.17 * mean_susceptible(0.02, 0.3, 20.0);
    check(&(text.clone() + "every 20: S = 0.7 S"), vaccinated, 20.0);
    check(
        &(text + "every 20: I = 0.5 I"),
        20.0 * surviving / (3.4 + 2.0_f64.ln()),
        20.0,
    );
}

#[test]
fn what_does_not_bear_on_the_invasion_is_passed_over() {
    let seasonal = seir(&format!("b {SEASON}")) + "b = 0.09\n";
    for more in [
        "when I > 0.1: b = 0.01\nwhen I < 0.001: b = 0.09",
        "dC/dt = exp(-0.01 t) I; C(0) = 0\nevery 7: C = 0",
        "at 50: I = I + 0.01",
    ] {
        check(&(seasonal.clone() + more), SEASONAL_R0, 365.0);
    }

    let immunity = sir(&format!("0.3 {SEASON}")).replace("- μ S;", "- μ S + 0.1 I(t - 20);");
    check(&immunity, 0.3 / 0.22, 365.0);

    let held = pulse_vaccination() + "disease-free: S = 0.5";
    check(&held, 0.25 / 0.22, 20.0);
    assert!(codes(&r0(&held).warnings).contains(&"periodic-held"));
}

#[test]
fn a_model_that_does_not_repeat_says_why() {
    let seasonal = sir(&format!("b {SEASON}")) + "b = 0.3\n";
    let with = |line: &str| seasonal.clone() + line;
    for (text, code) in [
        (sir("0.3 (2 + cos(t)) exp(-0.01 t)"), "not-periodic-trend"),
        (sir("0.3 (2 + cos(t) + step(t - 30))"), "not-periodic-trend"),
        (
            sir("0.3 (2 + cos(t) + sin(2 pi t/7))"),
            "not-periodic-periods",
        ),
        (with("every 5 to 100: S = 0.5 S"), "not-periodic-pulses-end"),
        (with("at 50: b = 0.2"), "not-periodic-change"),
        (with("when S > 0.95: b = 0.2"), "not-periodic-trigger"),
        (with("when t > 500: b = 0.2"), "not-periodic-trigger"),
        (with("every 365: b = 0.9 b"), "not-periodic-parameter"),
        (
            with("every 73: I = I + 0.01"),
            "no-periodic-r0-pulse-imports",
        ),
        (
            seasonal.replace("(γ + μ) I", "(γ + μ) I + sin(pi t/365)^2"),
            "no-periodic-r0-imports",
        ),
        (with("every 5: I = 10 I"), "no-periodic-r0-never-recovers"),
        (with("every 5: S = S - 0.5"), "no-periodic-r0-overdrawn"),
        (
            seasonal.replace("(γ + μ) I", "0.9 b S(t - 4) I(t - 4) - μ I"),
            "no-periodic-r0-delay",
        ),
        (sir("0.3 (1 + 1.2 cos(t))"), "no-periodic-r0-negative"),
        (sir("0.3 sqrt(cos(t))"), "no-periodic-r0-undefined"),
    ] {
        let got = r0(&text);
        assert_eq!(got.periodic, None, "{text}");
        assert!(
            codes(&got.warnings).contains(&code),
            "{:?}\n{text}",
            codes(&got.warnings)
        );
    }
    assert_eq!(r0(&sir("0.3")).periodic, None);
    assert_eq!(
        codes(&r0(&sir("0.3 step(30 - t)")).warnings),
        ["time-dependent"]
    );
}

#[test]
fn an_analysis_at_fixed_values_names_the_lines_that_it_leaves_out() {
    let text = sir("0.5") + "every 7: S = 0.9 S\nwhen I > 0.5: β = 0.1\nwhen I > 0.05: γ = 0.3";
    let warnings = model(&text)
        .stability(&Settings::default())
        .unwrap()
        .warnings;
    let want = [
        "time-dependent",
        "repeat-left-out",
        "trigger-left-out",
        "trigger-at-start",
    ];
    assert_eq!(codes(&warnings), want);
    let lines: Vec<String> = warnings[1..]
        .iter()
        .map(|one| argument(one, "line"))
        .collect();
    assert_eq!(lines, ["4", "5", "6"]);
}

#[test]
fn runs_die_out_and_grow_on_the_two_sides_of_one() {
    for (r0, grows) in [(0.98, false), (1.02, true)] {
        let beta = format!("{} {SEASON}", 0.09 * r0 / SEASONAL_R0);
        let text = seir(&beta).replace("0.99; E(0) = 0; I(0) = 0.01", "1; E(0) = 0; I(0) = 1e-9");
        let cases = &run(&text, &[365.0, 730.0]).series["I"];
        assert_eq!(cases[1] > cases[0], grows, "{cases:?}");
    }
}

#[test]
fn a_pulse_has_a_threshold_in_its_share_and_in_its_period() {
    let model = model(&pulse_vaccination());
    let settings = Settings::default();
    let threshold = |name: &str, to: f64| {
        let interval = Interval::of(name).between(0.0, to);
        let found = model.periodic_threshold(&settings, &interval).unwrap();
        assert_eq!((found.values.len(), found.period), (1, Some(20.0)));
        assert_eq!(found.warnings, []);
        found.values[0]
    };
    close(
        mean_susceptible(0.02, threshold("p", 1.0), 20.0),
        0.44,
        1e-8,
    );
    close(
        mean_susceptible(0.02, 0.3, threshold("T", 200.0)),
        0.44,
        1e-8,
    );

    let frozen = model
        .threshold(&settings, &Interval::of("p").between(0.0, 1.0))
        .unwrap();
    assert_eq!((frozen.values.len(), frozen.period), (0, None));
    assert!(codes(&frozen.warnings).contains(&"repeat-left-out"));
}

#[test]
fn the_periodic_indices_are_those_of_the_closed_form() {
    let model = model(&pulse_vaccination());
    let found = model.periodic_sensitivity(&Settings::default()).unwrap();
    let step: f64 = 1e-5;
    let index =
        |mean: &dyn Fn(f64) -> f64| (mean(step.exp()) / mean((-step).exp())).ln() / (2.0 * step);
    assert_eq!(found.r0["β"], 1.0);
    close(found.r0["γ"], -0.2 / 0.22, 1e-5);
    close(
        found.r0["p"],
        index(&|k| mean_susceptible(0.02, 0.3 * k, 20.0)),
        1e-5,
    );
    close(
        found.r0["T"],
        index(&|k| mean_susceptible(0.02, 0.3, 20.0 * k)),
        1e-5,
    );
    assert_eq!(
        model.sensitivity(&Settings::default()).unwrap().r0["p"],
        0.0
    );
}

/// The four cells of a heat map over two intervals.
fn heat_map(text: &str, axes: [Interval; 2], outcome: Outcome) -> Vec<f64> {
    let options = OutcomeOptions {
        outcome,
        compartment: "I",
        solver: SolverOptions::default(),
    };
    let listener = &mut |_| std::ops::ControlFlow::Continue(());
    let model = model(text);
    let map = internal::heat_map(
        model.compiled(),
        &Settings::default(),
        &axes,
        2,
        0..2,
        &options,
        listener,
    );
    map.unwrap().values
}

#[test]
fn a_heat_map_shows_the_periodic_number() {
    let axes = [
        Interval::of("p").between(0.0, 0.8),
        Interval::of("T").between(0.0, 40.0),
    ];
    let values = heat_map(&pulse_vaccination(), axes, Outcome::R0);
    for (value, (share, period)) in
        values
            .iter()
            .zip([(0.2, 10.0), (0.6, 10.0), (0.2, 30.0), (0.6, 30.0)])
    {
        close(
            *value,
            0.5 / 0.22 * mean_susceptible(0.02, share, period),
            1e-5,
        );
    }
}

#[test]
fn a_heat_map_takes_the_peak_of_a_family_s_sum() {
    // The sum is that of a plain SIR model, though its two members peak at different times.
    let text = "groups k: 1 to 2
                dS/dt = -β S sum(k, I[k]); dI[1]/dt = β S sum(k, I[k]) - (γ + 0.1) I[1]
                dI[2]/dt = 0.1 I[1] - γ I[2]
                β = 0.5; γ = 0.1; S(0) = 0.99; I[1](0) = 0.01; I[2](0) = 0";
    let axes = [
        Interval::of("β").between(0.3, 0.7),
        Interval::of("γ").between(0.05, 0.25),
    ];
    let values = heat_map(text, axes, Outcome::Peak);
    for (value, ratio) in values.iter().zip([0.25_f64, 0.1 / 0.6, 0.5, 0.2 / 0.6]) {
        close(*value, 1.0 - ratio + ratio * (ratio / 0.99).ln(), 1e-6);
    }
}
