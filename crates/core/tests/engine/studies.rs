use crate::support::*;
use wabah_core::{Bifurcation, Direction, Interval, Settings, SpecialKind};

const PNEUMONIA: &str = include_str!("../../../../models/seir-pneumonia.epi");

fn thresholds(text: &str, interval: Interval) -> wabah_core::Threshold {
    model(text)
        .threshold(&Settings::default(), &interval)
        .unwrap()
}

fn diagram(text: &str, interval: Interval) -> Bifurcation {
    model(text)
        .bifurcation(&Settings::default(), &interval)
        .unwrap()
}

#[test]
fn the_least_vaccination() {
    for (recovery, want) in [(0.008, 0.347274), (0.042, 0.261788), (0.075, 0.206591)] {
        let found = model(PNEUMONIA)
            .threshold(
                &Settings::default().set("ε", recovery).set("ρ", 0.9),
                &Interval::of("rho"),
            )
            .unwrap();
        assert_eq!(found.rising, [false]);
        close(found.values[0], want, 2e-6);
    }
}

#[test]
fn no_threshold_and_two_close_ones() {
    let none = thresholds(SIR, Interval::of("γ").between(0.0, 0.2));
    assert_eq!(
        (none.values.len(), codes(&none.warnings)),
        (0, vec!["no-threshold"])
    );
    let hump = "I' = (1.000001 - (p - 0.4321)^2) I (1 - I) - I\np = 0.1 in [0, 1]; I(0) = 0.1";
    let found = thresholds(hump, Interval::of("p"));
    assert_eq!(found.rising, [true, false]);
    found
        .values
        .iter()
        .zip([0.4311, 0.4331])
        .for_each(|(&got, want)| close(got, want, 1e-9));
}

#[test]
fn indices_count_every_path_from_a_parameter_to_r0() {
    // R0 = β N (μ + (1 - τ) ξ)/((μ + ξ)(γ + μ)), where γ = 1/D.
    let text = "S' = Λ - β S I - (ξ + μ) S\nV' = ξ S - β (1 - τ) V I - μ V\nI' = β (S + (1 - τ) V) I - (γ + μ) I
        Λ = μ N; N = 100; β = 0.01; ξ = 0.3; μ = 0.1; τ = 1; γ = 1/D; D = 5; unused = 0; S(0) = 100; V(0) = 0; I(0) = 1";
    let got = model(text).sensitivity(&Settings::default()).unwrap().r0;
    let want = [
        ("β", 1.0),
        ("N", 1.0),
        ("Λ", 1.0),
        ("ξ", -0.75),
        ("τ", -3.0),
        ("D", 2.0 / 3.0),
        ("μ", 0.75 - 1.0 / 3.0),
        ("unused", 0.0),
    ];
    want.into_iter()
        .for_each(|(name, index)| close(got[name], index, 1e-7));
}

#[test]
fn a_backward_bifurcation_and_its_fold() {
    let found = diagram(
        include_str!("../../../../tests/conformance/models/siv-backward.epi"),
        Interval::of("β").between(2.0, 6.0),
    );
    let kinds: Vec<_> = found
        .points
        .iter()
        .map(|point| (point.kind, point.direction))
        .collect();
    assert_eq!(
        kinds,
        [
            (SpecialKind::Fold, None),
            (SpecialKind::Transcritical, Some(Direction::Backward))
        ]
    );
    close(found.points[0].parameter, 3.252534, 2e-7);
    close(found.points[1].parameter, 4.376667, 2e-7);
    assert_eq!(
        found.branches.iter().filter(|branch| branch.stable).count(),
        2
    );
    assert_eq!(found.branches.len(), 4);
}

#[test]
fn a_forward_bifurcation_and_a_hopf_point() {
    // Rosenzweig and MacArthur's form: the endemic state has S = 1, appears at K = 1 and loses stability at K = 1 + 2 S.
    let found = diagram(
        "S' = S (1 - S/K) - 2 S I/(1 + S)\nI' = 2 S I/(1 + S) - I\nK = 2; S(0) = 2; I(0) = 0.1",
        Interval::of("K").between(0.5, 5.0),
    );
    let kinds: Vec<_> = found
        .points
        .iter()
        .map(|point| (point.kind, point.direction))
        .collect();
    assert_eq!(
        kinds,
        [
            (SpecialKind::Transcritical, Some(Direction::Forward)),
            (SpecialKind::Hopf, None)
        ]
    );
    found
        .points
        .iter()
        .zip([1.0, 3.0])
        .for_each(|(point, want)| close(point.parameter, want, 1e-8));
    close(found.points[1].state["I"], 2.0 / 3.0, 1e-8);
}
