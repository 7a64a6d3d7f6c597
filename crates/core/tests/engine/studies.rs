//! Thresholds, sensitivity, bifurcations, fits and control, against values worked out by hand.

use crate::support::{SIR, close, codes, model};
use wabah_core::internal::infections_averted;
use wabah_core::{
    Bifurcation, ControlOptions, Direction, Fit, FitOptions, Grade, Interval, Settings,
    SolverOptions, SpecialKind, Threshold,
};

const PNEUMONIA: &str = include_str!("../../../../models/seir-pneumonia.epi");
const BACKWARD: &str = include_str!("../../../../tests/conformance/models/siv-backward.epi");

fn thresholds(text: &str, interval: Interval) -> Threshold {
    model(text)
        .threshold(&Settings::default(), &interval)
        .unwrap()
}

fn diagram(text: &str, interval: Interval) -> Bifurcation {
    model(text)
        .bifurcation(&Settings::default(), &interval)
        .unwrap()
}

fn kinds(diagram: &Bifurcation) -> Vec<(SpecialKind, Option<Direction>)> {
    let points = diagram.points.iter();
    points.map(|point| (point.kind, point.direction)).collect()
}

#[test]
fn the_least_vaccination_falls_as_recovery_quickens() {
    let model = model(PNEUMONIA);
    for (recovery, want) in [(0.008, 0.347274), (0.042, 0.261788), (0.075, 0.206591)] {
        let settings = Settings::default().set("ε", recovery).set("ρ", 0.9);
        let found = model.threshold(&settings, &Interval::of("rho")).unwrap();
        assert_eq!(found.rising, [false]);
        close(found.values[0], want, 2e-6);
    }
}

#[test]
fn a_range_without_a_threshold_gets_a_warning() {
    let found = thresholds(SIR, Interval::of("γ").between(0.0, 0.2));
    assert!(found.values.is_empty());
    assert_eq!(codes(&found.warnings), ["no-threshold"]);
}

#[test]
fn thresholds_beyond_the_first_fifty_get_a_warning() {
    // R0 = 1 + sin(p)/2, which is 1 at each multiple of π.
    let text = "
        S -> I : (1 + sin(p)/2) S I
        I -> S : I
        p = 1; S(0) = 0.9; I(0) = 0.1";
    let up_to = |end| thresholds(text, Interval::of("p").between(1.0, end));

    // 50π is 157.1, and 51π is 160.2.
    let fifty = up_to(159.0);
    assert_eq!(fifty.values.len(), 50);
    assert!(fifty.warnings.is_empty());

    let fifty_one = up_to(162.0);
    assert_eq!(fifty_one.values.len(), 50);
    close(fifty_one.values[49], 50.0 * std::f64::consts::PI, 1e-9);
    assert_eq!(codes(&fifty_one.warnings), ["many-thresholds"]);
}

#[test]
fn two_thresholds_between_neighbouring_samples_are_both_found() {
    let text = "
        I' = (1.000001 - (p - 0.4321)^2) I (1 - I) - I
        p = 0.1 in [0, 1]; I(0) = 0.1";
    let found = thresholds(text, Interval::of("p"));
    assert_eq!(found.rising, [true, false]);
    close(found.values[0], 0.4311, 1e-9);
    close(found.values[1], 0.4331, 1e-9);
}

#[test]
fn indices_count_every_path_from_a_parameter_to_r0() {
    // R0 = β N (μ + (1 - τ) ξ)/((μ + ξ)(γ + μ)), where γ = 1/D.
    let text = "
        S' = Λ - β S I - (ξ + μ) S
        V' = ξ S - β (1 - τ) V I - μ V
        I' = β (S + (1 - τ) V) I - (γ + μ) I
        Λ = μ N; N = 100; β = 0.01; ξ = 0.3; μ = 0.1; τ = 1; γ = 1/D; D = 5; unused = 0
        S(0) = 100; V(0) = 0; I(0) = 1";
    let indices = model(text).sensitivity(&Settings::default()).unwrap().r0;
    for (name, want) in [
        ("β", 1.0),
        ("N", 1.0),
        ("Λ", 1.0),
        ("ξ", -0.75),
        ("τ", -3.0),
        ("D", 2.0 / 3.0),
        ("μ", 0.75 - 1.0 / 3.0),
        ("unused", 0.0),
    ] {
        close(indices[name], want, 1e-7);
    }
}

#[test]
fn a_backward_bifurcation_and_its_fold() {
    let found = diagram(BACKWARD, Interval::of("β").between(2.0, 6.0));
    assert_eq!(
        kinds(&found),
        [
            (SpecialKind::Fold, None),
            (SpecialKind::Transcritical, Some(Direction::Backward))
        ]
    );
    close(found.points[0].parameter, 3.252534, 2e-7);
    close(found.points[1].parameter, 4.376667, 2e-7);

    let stable = found.branches.iter().filter(|branch| branch.stable);
    assert_eq!(stable.count(), 2);
    assert_eq!(found.branches.len(), 4);
}

#[test]
fn a_forward_bifurcation_and_a_hopf_point() {
    // Rosenzweig and MacArthur's form: the endemic state has S = 1, appears at K = 1 and loses
    // stability at K = 1 + 2 S.
    let text = "
        S' = S (1 - S/K) - 2 S I/(1 + S)
        I' = 2 S I/(1 + S) - I
        K = 2; S(0) = 2; I(0) = 0.1";
    let found = diagram(text, Interval::of("K").between(0.5, 5.0));
    assert_eq!(
        kinds(&found),
        [
            (SpecialKind::Transcritical, Some(Direction::Forward)),
            (SpecialKind::Hopf, None)
        ]
    );
    close(found.points[0].parameter, 1.0, 1e-8);
    close(found.points[1].parameter, 3.0, 1e-8);
    close(found.points[1].state["I"], 2.0 / 3.0, 1e-8);
}

#[test]
fn the_extremes_of_r0_leave_out_where_it_is_undefined() {
    // R0 = 0.3/γ.
    let found = thresholds(SIR, Interval::of("γ").between(0.05, 0.6));
    close(found.least, 0.5, 1e-12);
    close(found.greatest, 6.0, 1e-12);

    let from_zero = thresholds(SIR, Interval::of("γ").between(0.0, 0.6));
    assert!(!from_zero.r0[0].is_finite());
    assert!(from_zero.greatest.is_finite());
    close(from_zero.least, 0.5, 1e-12);
}

/// Data at t = 1, 2, … against a model that stays at `level`.
fn against_a_constant(level: f64, data: &[f64]) -> Fit {
    let mut options = FitOptions::default();
    options.t = (1..=data.len()).map(|time| time as f64).collect();
    options.observed = vec![("x".to_owned(), data.to_vec())];
    let settings = Settings::default().set("x(0)", level);
    model("x' = 0; x(0) = 1").fit(&settings, &options).unwrap()
}

#[test]
fn each_grade_runs_up_to_its_bound() {
    for (level, want) in [
        (100.0, Grade::VeryAccurate),
        (110.0, Grade::VeryAccurate),
        (110.5, Grade::Accurate),
        (120.0, Grade::Accurate),
        (120.5, Grade::FairlyAccurate),
        (140.0, Grade::FairlyAccurate),
        (140.5, Grade::LessAccurate),
        (150.0, Grade::LessAccurate),
        (150.5, Grade::Inaccurate),
    ] {
        let fit = against_a_constant(level, &[100.0]);
        assert_eq!(fit.errors.grade["x"], Some(want), "{level}");
    }
    assert_eq!(against_a_constant(1.0, &[0.0]).errors.grade["x"], None);
}

#[test]
fn a_residual_is_the_observation_less_the_model() {
    let fit = against_a_constant(10.0, &[12.0, f64::NAN, 7.0]);
    let residuals = &fit.residuals["x"];
    assert_eq!([residuals[0], residuals[2]], [2.0, -3.0]);
    assert!(residuals[1].is_nan());
}

#[test]
fn infections_are_counted_in_one_population_against_the_first_run() {
    // Nobody is born or dies, so a population's infections are the susceptibles that it has lost.
    let model = model(
        "S -> I : β S Y
         I -> R : 0.1 I
         X -> Y : 0.001 X I
         Y -> Z : 0.2 Y
         β = 0.001; S(0) = 99; I(0) = 1; R(0) = 0; X(0) = 500; Y(0) = 0; Z(0) = 0",
    );
    let mut options = SolverOptions::default();
    options.infections = true;
    let [baseline, nets] = [0.001, 0.0005].map(|rate| {
        let settings = Settings::default().set("β", rate);
        model.simulate(&settings, &options).unwrap()
    });
    let compiled = model.compiled();
    let runs = [Some((compiled, &baseline)), Some((compiled, &nets)), None];

    let hosts = infections_averted(&runs, "R").unwrap();
    close(hosts[0].infections, 99.0 - baseline.last["S"], 1e-6);
    assert_eq!(hosts[0].averted, 0.0);
    close(hosts[1].averted, nets.last["S"] - baseline.last["S"], 1e-6);
    assert!(hosts[2].infections.is_nan() && hosts[2].averted.is_nan());

    let vectors = infections_averted(&runs, "Y").unwrap();
    close(vectors[1].infections, 500.0 - nets.last["X"], 1e-6);

    let without_baseline = infections_averted(&[None, runs[1]], "R").unwrap();
    assert!(without_baseline[1].averted.is_nan());
    assert!(infections_averted(&runs, "Q").is_err());
}

const CONTROLLED_SIR: &str = "
    S -> I : β (1 - u) S I
    I -> R : γ I
    β = 0.4; γ = 0.1; S(0) = 0.99; I(0) = 0.01; R(0) = 0
    control u in [0, 0.9]
    minimize: I + 0.5 u^2
";

#[test]
fn controls_avert_as_many_infections_as_they_leave_susceptible() {
    let mut options = ControlOptions::default();
    options.until = Some(40.0);
    let best = model(CONTROLLED_SIR)
        .optimal_control(&Settings::default(), &options)
        .unwrap();
    let end = best.t.len() - 1;
    assert!(best.averted > 0.0);
    close(
        best.averted,
        best.series["S"][end] - best.baseline["S"][end],
        1e-6,
    );
}
