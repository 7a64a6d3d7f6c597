//! R0, equilibria, stability and bifurcations of models with delays. The roots that have no closed
//! form come from mpmath, by Lambert's W or from the characteristic equation written out by hand.

use crate::support::*;
use std::f64::consts::{FRAC_PI_2, TAU};
use wabah_core::{
    Bifurcation, Equilibrium, EquilibriumKind, Interval, Settings, SpecialKind, Stability, Status,
    Verdict,
};

const LATENT: &str = "
    S' = μ - β S I - μ S
    I' = β exp(-μ τ) S(t - τ) I(t - τ) - (γ + μ) I
    β = 0.6; μ = 0.02; γ = 0.15; τ = 4
    S(0) = 0.99; I(0) = 0.01\n";
const EXPOSED: &str = "E' = β S I - β exp(-μ τ) S(t - τ) I(t - τ) - μ E; E(0) = 0\n";

const IMMUNITY: &str = "
    S' = μ - β S I - μ S + γ exp(-μ τ) I(t - τ)
    I' = β S I - (γ + μ) I
    S(0) = 0.5; I(0) = 0.01\n";

/// x′ = a x + b x(t − τ), about the equilibrium 1.
fn scalar(a: f64, b: f64, lag: f64) -> String {
    format!("x' = a (x - 1) + b (x(t - τ) - 1); a = {a}; b = {b}; τ = {lag}; x(0) = 2")
}

fn endemic(found: &Stability) -> &Equilibrium {
    let is_endemic = |one: &&Equilibrium| one.kind == EquilibriumKind::Endemic;
    found.equilibria.iter().find(is_endemic).unwrap()
}

fn unstable_roots(equilibrium: &Equilibrium) -> usize {
    let roots = equilibrium.eigenvalues.iter();
    roots.filter(|root| root.re > 0.0).count()
}

#[track_caller]
fn has_root(equilibrium: &Equilibrium, place: usize, [re, im]: [f64; 2]) {
    let root = equilibrium.eigenvalues[place];
    let error = (root.re - re).hypot(root.im - im);
    assert!(error < 1e-10 * re.hypot(im), "{root:?} is not {re} + {im}i");
}

fn diagram(text: &str, parameter: &str, from: f64, to: f64) -> Bifurcation {
    let interval = Interval::of(parameter).between(from, to);
    let found = model(text).bifurcation(&Settings::default(), &interval);
    found.unwrap_or_else(|error| panic!("{error}\n{text}"))
}

#[track_caller]
fn has_hopf_points(found: &Bifurcation, wanted: &[f64]) {
    let points = found.points.iter();
    let points = points.filter(|point| point.kind == SpecialKind::Hopf);
    let got: Vec<f64> = points.map(|point| point.parameter).collect();
    assert_eq!(got.len(), wanted.len(), "{got:?} is not {wanted:?}");
    for (&got, &want) in got.iter().zip(wanted) {
        close(got, want, 1e-7);
    }
}

#[test]
fn a_fixed_latent_period_lowers_r0_by_those_who_die_in_it() {
    let expected = 0.6 * (-0.08_f64).exp() / 0.17;
    for more in ["", EXPOSED, &format!("{EXPOSED}infected: E, I")] {
        let got = r0(&format!("{LATENT}{more}"));
        close(got.value, expected, 1e-12);
        close(got.growth_rate, 0.142_823_016_651_583_4, 1e-12);
        close(got.leading_eigenvalue, got.growth_rate, 1e-15);
        assert_eq!(codes(&got.warnings), [""; 0], "{more}");
        // Each infection is counted once.
        assert_eq!(got.new_infections.iter().count(), 1, "{more}");
    }

    let found = stability(&format!("{LATENT}{EXPOSED}"));
    assert!(found.complete && found.warnings.is_empty());
    close(endemic(&found).state["S"], 1.0 / expected, 1e-12);
}

#[test]
fn a_closed_population_with_a_latent_period_is_put_back_whole() {
    let got = r0("
        S' = -β S I/N; I' = β S(t - 3) I(t - 3)/N - γ I; R' = γ I
        β = 0.3; γ = 0.1; N = 1000; S(0) = 900; I(0) = 60; R(0) = 40");
    close(got.value, 3.0, 1e-12);
    assert_eq!(codes(&got.warnings), [""; 0]);
}

#[test]
fn a_fixed_infectious_period_has_the_r0_of_its_integral() {
    let text = |mu: f64, history: &str| {
        format!(
            "S' = μ - β S I - μ S
             I' = β S I - β exp(-μ τ) S(t - τ) I(t - τ) - μ I
             R' = β exp(-μ τ) S(t - τ) I(t - τ) - μ R
             β = 0.3; τ = 10; μ = {mu}; S(0) = 0.99; I(0) = 0.01; R(0) = 0
             {history}"
        )
    };
    let with_deaths = r0(&text(0.02, ""));
    close(with_deaths.value, 15.0 * (1.0 - (-0.2_f64).exp()), 1e-12);
    assert_eq!(codes(&with_deaths.warnings), [""; 0]);

    let closed = r0(&text(0.0, "history I = 0.01/(β 0.99 τ)"));
    close(closed.value, 3.0, 1e-12);
    close(closed.v[0][0], 0.1, 1e-12);
    close(closed.initial.unwrap(), 2.97, 1e-12);
    close(closed.growth_rate, 0.282_143_937_212_207_9, 1e-10);
    assert_eq!(codes(&closed.warnings), [""; 0]);

    // Without a history, the first cases never recover.
    let stranded = r0(&text(0.0, "history I = 0"));
    assert_eq!(codes(&stranded.warnings), ["history-mismatch"]);
    close(number(&stranded.warnings[0], "value"), 0.01, 1e-12);
}

#[test]
fn stages_of_fixed_length_add_up_the_infections_that_each_causes() {
    let survival = (-0.08_f64).exp();
    let infectious_exposed = |mu: f64| {
        format!(
            "λ = β S (I + 0.5 E)
             S' = μ - λ - μ S
             E' = λ - exp(-μ τ) λ(t - τ) - μ E
             I' = exp(-μ τ) λ(t - τ) - (0.15 + μ) I
             β = 0.6; τ = 4; μ = {mu}; S(0) = 1; E(0) = 0; I(0) = 0"
        )
    };
    let cases = [
        (
            infectious_exposed(0.02),
            0.6 * (0.5 * (1.0 - survival) / 0.02 + survival / 0.17),
        ),
        (infectious_exposed(0.0), 0.6 * (0.5 * 4.0 + 1.0 / 0.15)),
        (
            "S' = -β S I; E' = β S I - σ E; I' = σ E - σ E(t - 7)
             β = 0.3; σ = 0.2; S(0) = 1; E(0) = 0; I(0) = 0"
                .into(),
            2.1,
        ),
        (
            "S' = -β S I; I' = β S(t - 2) I(t - 2) - β S(t - 9) I(t - 9)
             β = 0.3; S(0) = 1; I(0) = 0"
                .into(),
            2.1,
        ),
        // Four in five are isolated after two days.
        (
            "S' = -β S I; I' = β S I - 0.8 β exp(-2 γ) S(t - 2) I(t - 2) - γ I
             β = 0.3; γ = 0.1; S(0) = 1; I(0) = 0"
                .into(),
            3.0 * (1.0 - 0.8 * (-0.2_f64).exp()),
        ),
    ];
    for (text, expected) in cases {
        let got = r0(&text);
        close(got.value, expected, 1e-12);
        assert_eq!(codes(&got.warnings), [""; 0], "{text}");
    }
}

#[test]
fn a_delayed_outflow_of_more_than_survives_has_no_r0() {
    let error = refusal(
        "S' = μ - β S I - μ S; I' = β S I - β S(t - 10) I(t - 10) - μ I
         β = 0.3; μ = 0.02; S(0) = 1; I(0) = 0.01",
    );
    assert_eq!(error.code(), "delayed-outflow");
}

#[test]
fn delays_within_a_host_and_in_maturation_are_read_rightly() {
    let within_host = r0("
        T' = s - d T - k T V
        Y' = k exp(-m τ1) T(t - τ1) V(t - τ1) - δ Y - p Y Z
        V' = n δ exp(-m τ2) Y(t - τ2) - c V
        Z' = q Y(t - 2) Z(t - 2) - b Z
        s = 10; d = 0.01; k = 0.00002; m = 0.1; δ = 0.5; n = 500; c = 3; τ1 = 1; τ2 = 0.5
        p = 0.1; q = 0.01; b = 0.3; T(0) = 1000; Y(0) = 0; V(0) = 1; Z(0) = 1");
    assert_eq!(within_host.infected, ["Y", "V"]);
    close(within_host.value, 10.0 / 3.0 * (-0.15_f64).exp(), 1e-12);
    assert_eq!(codes(&within_host.warnings), [""; 0]);

    // The adults follow Nicholson's equation, whose equilibrium a long maturation upsets.
    let maturing = |lag: f64| {
        r0(&format!(
            "S' = b N(t - {lag}) exp(-N(t - {lag})) - d S - β S I + γ I
             I' = β S I - (d + γ) I
             N = S + I; b = 2; d = 0.1; β = 0.05; γ = 0.2; S(0) = 3; I(0) = 0.01"
        ))
    };
    close(maturing(1.0).value, 0.05 * 20_f64.ln() / 0.3, 1e-10);
    assert_eq!(statuses(&maturing(1.0)), [Status::Holds; 5]);
    assert_eq!(statuses(&maturing(20.0))[4], Status::Fails);
}

#[test]
fn a_conserved_total_counts_those_who_are_on_their_way() {
    // S + I and the integral of I over the last 10 add up to 6.1.
    let hairer = "
        S' = -S I(t - 1) + I(t - 10); I' = S I(t - 1) - I; R' = I - I(t - 10)
        S(0) = 5; I(0) = 0.1; R(0) = 1\n";
    let found = stability(hairer);
    assert!(found.complete && found.continuum && !found.persists);
    close(endemic(&found).state["S"], 1.0, 1e-12);
    close(endemic(&found).state["I"], 5.1 / 11.0, 1e-12);
    let root = [0.031_612_492_374_834_07, 0.481_741_435_770_326_7];
    has_root(endemic(&found), 0, root);

    let step = stability(&format!("{hairer}history I = if(t < -3.3, 0, 0.1 exp(t))"));
    let recovered = 0.1 * (1.0 - (-3.3_f64).exp());
    close(endemic(&step).state["I"], (4.1 + recovered) / 11.0, 1e-10);
}

#[test]
fn a_fixed_infectious_period_without_immunity_persists_above_its_threshold() {
    let text = "
        S' = -β S I + β S(t - τ) I(t - τ); I' = β S I - β S(t - τ) I(t - τ)
        β = 0.3; τ = 10; S(0) = 0.99; I(0) = 0.01
        history I = 0.01/(β 0.99 τ)";
    assert_eq!(codes(&r0(text).warnings), [""; 0]);
    let points = diagram(text, "β", 0.01, 0.5).points;
    assert_eq!(points.len(), 1);
    assert_eq!(points[0].kind, SpecialKind::Transcritical);
    close(points[0].parameter, 0.1, 1e-7);

    // S is 1/(β τ).
    let found = stability(text);
    assert!(found.complete && found.persists);
    close(endemic(&found).state["I"], 2.0 / 3.0, 1e-10);
    assert_eq!(endemic(&found).verdict, Verdict::Marginal);
}

#[test]
fn a_vaccination_that_begins_at_the_start_has_one_disease_free_state() {
    // S and the ν τ S who are protected add up to 1.
    let found = stability(
        "S' = -β S I - ν S + ν S(t - τ); I' = β S I - γ I
         β = 0.5; γ = 0.1; ν = 0.01; τ = 100; S(0) = 0.99; I(0) = 0.01
         history S = 0",
    );
    assert_eq!(found.equilibria.len(), 1);
    close(found.equilibria[0].state["S"], 0.5, 1e-12);
}

#[test]
fn a_continuum_without_a_conserved_total_is_left_out() {
    let found = stability(
        "S' = -β S I + γ I; I' = β S I(t - 2) - γ I; β = 0.3; γ = 0.1; S(0) = 1; I(0) = 0.1",
    );
    assert_eq!(found.equilibria.len(), 1);
    let expected = ["no-conserved-total", "search-incomplete"];
    assert_eq!(codes(&found.warnings), expected);
}

#[test]
fn the_roots_of_a_scalar_equation_are_those_of_lamberts_w() {
    let equilibrium = |a, b, lag| stability(&scalar(a, b, lag)).equilibria.remove(0);

    let stable = equilibrium(0.0, -1.0, 1.0);
    assert_eq!(stable.verdict, Verdict::Stable);
    assert!(stable.polynomial.is_none() && stable.routh.is_none());
    let delayed = &stable.delayed.as_ref().unwrap()[0];
    let entries = [stable.jacobian[0][0], delayed.lag, delayed.matrix[0][0]];
    assert_eq!(entries, [0.0, 1.0, -1.0]);
    has_root(&stable, 0, [-0.318_131_505_204_764, 1.337_235_701_430_689]);
    has_root(&stable, 3, [-2.062_277_729_598_284, -7.588_631_178_472_513]);

    let long = equilibrium(0.0, -1.0, 30.0);
    assert_eq!(unstable_roots(&long), 10);
    has_root(&long, 8, [0.003_874_296_936_264, 0.890_262_979_492_265]);

    let fast = equilibrium(-1000.0, -1100.0, 0.01);
    assert_eq!(unstable_roots(&fast), 2);
    has_root(&fast, 0, [5.117_368_405_780_972, 286.400_666_756_550_4]);

    // At τ = 1/e two real roots meet at -e.
    let double = equilibrium(0.0, -1.0, (-1.0_f64).exp());
    close(double.eigenvalues[1].re, -(1.0_f64.exp()), 1e-6);

    for lag in [0.0, 1e-12] {
        has_root(&equilibrium(-1.0, -2.0, lag), 0, [-3.0, 0.0]);
    }
    assert_eq!(equilibrium(0.0, -1.0, FRAC_PI_2).verdict, Verdict::Marginal);
    assert!(stability(SIR).equilibria[0].delayed.is_none());
}

#[test]
fn years_of_immunity_after_days_of_illness_hide_no_root() {
    let found = stability(&format!("{IMMUNITY}β = 500; γ = 73; μ = 0.02; τ = 10"));
    assert_eq!(unstable_roots(endemic(&found)), 22);
    has_root(endemic(&found), 0, [0.171_280_527_145, 6.773_471_411_308]);
}

#[test]
fn too_many_roots_are_refused_by_name() {
    let model = model(&scalar(0.0, -1.0, 1e7));
    let settings = Settings::default();
    let error = model.stability(&settings).unwrap_err();
    assert_eq!((error.code(), error.line()), ("too-many-roots", Some(1)));
    let error = model
        .bifurcation(&settings, &Interval::of("τ"))
        .unwrap_err();
    assert_eq!(error.code(), "too-many-roots");
}

#[test]
fn hutchinsons_equation_has_a_hopf_point_at_each_turn_of_the_lag() {
    let text = "x' = r x (1 - x(t - τ)); r = 1; τ = 1; x(0) = 0.5";
    let wanted = [FRAC_PI_2, FRAC_PI_2 + TAU, FRAC_PI_2 + 2.0 * TAU];
    for (parameter, is_delay) in [("τ", true), ("r", false)] {
        let found = diagram(text, parameter, 0.0, 20.0);
        has_hopf_points(&found, &wanted);
        assert_eq!(found.is_delay, is_delay);
    }
}

#[test]
fn a_damped_oscillator_switches_its_stability_back_and_forth() {
    // λ² + a λ + 1 + c e^(-λτ) = 0 has roots iω where (ω² - 1)² + a²ω² = c².
    let a = 0.1_f64;
    let c = 0.2;
    let middle = 1.0 - 0.5 * a * a;
    let spread = (middle * middle - 1.0 + c * c).sqrt();
    let mut wanted = Vec::new();
    for square in [middle + spread, middle - spread] {
        let frequency = square.sqrt();
        let phase = (a * frequency).atan2(square - 1.0);
        wanted.extend((0..4).map(|turns| (phase + TAU * f64::from(turns)) / frequency));
    }
    wanted.retain(|&lag| lag < 20.0);
    wanted.sort_by(f64::total_cmp);

    let text = "
        x' = y - 1; y' = -0.1 (y - 1) - (x - 1) - 0.2 (x(t - τ) - 1)
        τ = 1; x(0) = 1; y(0) = 1";
    let found = diagram(text, "τ", 0.0, 20.0);
    has_hopf_points(&found, &wanted);
    for (index, branch) in found.branches.iter().enumerate() {
        assert_eq!(branch.stable, index % 2 == 0);
    }
}

#[test]
fn temporary_immunity_has_a_critical_delay_and_a_threshold() {
    let text = format!("{IMMUNITY}β = 0.9; γ = 0.3; μ = 0.01; τ = 2");
    let by_delay = diagram(&text, "τ", 0.0, 29.0);
    has_hopf_points(&by_delay, &[22.334_135_206_710_638]);
    assert_eq!(by_delay.points.len(), 1);
    assert_eq!(codes(&by_delay.warnings), [""; 0]);

    // A long latent period ends the disease.
    let found = diagram(LATENT, "τ", 0.0, 100.0);
    assert_eq!(found.points.len(), 1);
    assert_eq!(found.points[0].kind, SpecialKind::Transcritical);
    close(
        found.points[0].parameter,
        (0.6_f64 / 0.17).ln() / 0.02,
        1e-7,
    );
}

#[test]
fn stability_and_bifurcation_name_the_events_that_they_leave_out() {
    for (event, code) in [
        ("when I > 0.5: β = 0.1", "trigger-left-out"),
        ("every 20: S = 0.9 S", "repeat-left-out"),
    ] {
        let text = format!("{LATENT}{event}");
        assert!(codes(&stability(&text).warnings).contains(&code));
        assert!(codes(&diagram(&text, "γ", 0.1, 0.2).warnings).contains(&code));
    }
}
