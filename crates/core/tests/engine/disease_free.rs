//! Where the disease-free state lies, and what is said where R0 does not exist or does not decide.

use crate::support::*;
use wabah_core::{Interval, Settings, Status};

#[test]
fn those_who_can_be_infected_again_go_back_among_the_susceptibles_too() {
    let text = "
        S -> I : 3 S I
        R -> I : R I
        I -> R : I
        S(0) = 0.5; I(0) = 0.1; R(0) = 0.4";
    close(r0(text).value, 3.0, 1e-12);
}

#[test]
fn vaccination_that_leaves_nobody_is_said_to_be_the_cause() {
    for doses in ["0.001 S", "100 S/(S + 1)", "min(S, 100)", "100 step(S)"] {
        let text = format!(
            "S -> I : 3e-4 S I
             I -> R : 0.1 I
             S -> V : {doses}
             S(0) = 990; I(0) = 10; R(0) = 0; V(0) = 0"
        );
        let got = r0(&text);
        assert_eq!(got.value, 0.0, "{doses}");
        assert_eq!(codes(&got.warnings), ["susceptibles-run-out"], "{doses}");
        close(number(&got.warnings[0], "initial"), 2.97, 1e-12);
    }
}

#[test]
fn a_state_that_is_unstable_without_disease_is_never_passed_in_silence() {
    // Rosenzweig and MacArthur's cycle, about S = 1/3.
    let cycle = "
        S' = S (1 - S/4) - S P/(1 + S) - S I
        P' = 0.8 S P/(1 + S) - d P
        I' = S I - c I
        d = 0.2; c = 1; S(0) = 1; P(0) = 1; I(0) = 0.1";
    let weak_infection = AWARENESS.replace("0.0004", "0.0001");
    let nobody_aware = format!("{weak_infection}disease-free: A = 0");

    for (text, want) in [(cycle, 1.0 / 3.0), (&nobody_aware, 0.5)] {
        let got = r0(text);
        close(got.value, want, 1e-10);
        assert_eq!(
            codes(&got.warnings)[..2],
            ["r0-disagrees", "unstable-without-disease"]
        );
        assert!(got.leading_eigenvalue > 0.0);
        assert_eq!(got.conditions[4].status, Status::Fails);
    }

    let threshold = model(cycle)
        .threshold(&Settings::default(), &Interval::of("c").between(0.1, 1.0))
        .unwrap();
    assert!(codes(&threshold.warnings).contains(&"unstable-without-disease"));
}

#[test]
fn the_conditions_name_the_compartment_that_fails() {
    assert_eq!(statuses(&r0(SIR))[4], Status::Marginal);

    let text = "
        S' = 1 - S I - S
        E' = S I - E - 0.1 I
        I' = E - 2 I
        S(0) = 1; E(0) = 0; I(0) = 1";
    let drained = r0(text);
    assert_eq!(drained.conditions[1].compartment.as_deref(), Some("E"));
    assert!(codes(&drained.warnings).contains(&"leaves-empty-compartment"));
}

#[test]
fn a_state_that_falls_below_zero_is_refused_with_a_line_that_mends_it() {
    let text = "
        S -> I : 3e-4 S I
        I -> : 0.1 I
        S -> : 5
        S(0) = 1000; I(0) = 10\n";
    let error = refusal(text);
    assert_eq!(error.code(), "overdrawn-without-disease");

    let mended = format!("{text}{}", argument(&error, "line"));
    close(r0(&mended).value, 3.0, 1e-12);
}

#[test]
fn a_share_of_the_infected_alone_has_no_linearisation() {
    let text = "
        S' = 1 - S (I + A) - S
        I' = S (I + A) - I A/(I + A) - I/2
        A' = I A/(I + A) - A
        S(0) = 1; I(0) = 1; A(0) = 1";
    assert_eq!(refusal(text).code(), "no-linearisation");

    let mended = text.replace("/(I + A)", "/(S + I + A)");
    close(r0(&mended).value, 2.0, 1e-12);
}

#[test]
fn a_share_of_a_population_that_dies_out_is_undefined() {
    let text = "
        S' = 1 - 2 S I - S
        I' = 2 S I - I
        X' = -X I2/(X + I2) - X
        I2' = X I2/(X + I2) - I2
        S(0) = 1; X(0) = 1";
    assert_eq!(refusal(text).code(), "undefined-without-disease");

    let mended = text.replace("(X + I2)", "(X + I2 + 1e-9)");
    close(r0(&mended).value, 2.0, 1e-12);
}

#[test]
fn a_refusal_for_imported_cases_names_their_term() {
    let text = "
        S' = 1 - S I - S
        I' = m k + S I - 2 I
        m = 0.1; k = 2; S(0) = 1; I(0) = 0";
    assert_eq!(argument(&refusal(text), "text"), "m k");
}

#[test]
fn a_population_of_zero_is_a_division_by_zero() {
    let text = "
        S' = -S I/N
        I' = S I/N - I
        N = 0; S(0) = 1; I(0) = 1";
    assert_eq!(refusal(text).code(), "division-by-zero");
}

#[test]
fn an_r0_that_describes_only_the_far_future_says_so() {
    let masks = "
        S' = -0.003 (1 - m) S I
        I' = 0.003 (1 - m) S I - 0.1 I
        m' = 0.001 (0.9 - m)
        S(0) = 99; I(0) = 1; m(0) = 0";
    assert_eq!(codes(&r0(masks).warnings), ["only-in-the-end"]);

    let growing = "
        S' = 2 - 0.001 S I
        I' = 0.001 S I - 0.1 I
        S(0) = 90; I(0) = 5";
    assert_eq!(
        codes(&r0(growing).warnings),
        ["proportions-only", "r0-rises-with-population"]
    );

    let clock = "
        S' = 1 - (2 + cos(c)) S I - S
        I' = (2 + cos(c)) S I - I
        c' = 1
        S(0) = 1; I(0) = 0.1; c(0) = 0";
    close(r0(clock).value, 3.0, 1e-6);
}
