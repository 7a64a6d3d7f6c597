//! Closed forms for models with conditions, tables, events, delays and groups. The indexed forms
//! are tested with the report, in tests/library/written.test.mjs.

use crate::support::*;
use wabah_core::internal::check;
use wabah_core::{Derivation, Formula, Settings};

const VALUES: &str = "Λ = 10; β = 0.001; μ = 0.01; γ = 0.1; S(0) = 900; I(0) = 1";
const CONTROL: &str = "control u in [0, 1]\nminimize: I + u^2";

/// An open SI model in which `removal` leaves I.
fn with_removal(removal: &str, more: &str) -> String {
    format!("S' = Λ - β S I - μ S\nI' = β S I - {removal}\n{VALUES}\n{more}")
}

fn derive(text: &str) -> Derivation {
    model(text).derive(&Settings::default()).unwrap()
}

fn texts(matrix: &[Vec<Formula>]) -> Vec<&str> {
    matrix
        .iter()
        .flatten()
        .map(|entry| &entry.text[..])
        .collect()
}

#[test]
fn each_equilibrium_is_derived_on_its_own_branch() {
    let text = with_removal("if(I < K, γ + r, γ) I", "K = 5; r = 0.2");
    let derived = derive(&text);
    close(
        derived.r0.as_ref().unwrap().value.unwrap(),
        1.0 / 0.3,
        1e-12,
    );

    // There are 90 infected at the endemic equilibrium, which is beyond the capacity.
    let endemic = derived.equilibria[1].state.as_ref().unwrap();
    assert_eq!(endemic["S"].text, "γ/β");
    assert!(derived.jacobian.unwrap()[1][1].text.contains("if(I < K, "));
    assert!(codes(&derived.warnings).contains(&"one-branch"));
}

#[test]
fn a_branch_that_is_not_taken_may_divide_by_zero() {
    let derived = derive(&with_removal("if(I > 2, 2 γ/I, γ) I", ""));
    assert_eq!(derived.r0.unwrap().text, "Λ β/(μ γ)");
}

#[test]
fn a_delay_has_a_jacobian_of_its_own() {
    let derived = derive(
        "S' = μ - β S I - μ S
        I' = β exp(-μ τ) S(t - τ) I(t - τ) - (γ + μ) I
        β = 0.6; μ = 0.02; γ = 0.15; τ = 4; S(0) = 0.99; I(0) = 0.01",
    );
    assert_eq!(derived.r0.unwrap().text, "β exp(-μ τ)/(γ + μ)");
    assert_eq!(derived.jacobian.unwrap()[1][0].text, "0");

    let [delayed] = &derived.delayed_jacobians[..] else {
        panic!("there is one lag");
    };
    assert_eq!(delayed.lag.text, "τ");
    assert_eq!(
        texts(&delayed.jacobian),
        ["0", "0", "β exp(-μ τ) I(t - τ)", "β exp(-μ τ) S(t - τ)"]
    );
}

#[test]
fn the_new_infections_are_valid_model_text() {
    for rate in [
        "if(t < 5 or not (2 <= I < 9), β, 2 β) S I",
        "β (1 + floor(t/7) + mod(t, 7)) S I",
        "interpolate(t, [-1, 4], [β, 2 β]) S I",
        "β S I(t - 2)",
    ] {
        let with_rate =
            |rate: &str| format!("S' = Λ - ({rate}) - μ S\nI' = {rate} - γ I\n{VALUES}");
        let text = with_rate(rate);
        let again = with_rate(&r0(&text).new_infections["I"]);
        close(
            run(&again, &[0.0, 9.0]).series["I"][1],
            run(&text, &[0.0, 9.0]).series["I"][1],
            1e-6,
        );
    }
}

#[test]
fn the_adjoints_are_refused_or_qualified_by_name() {
    for (removal, more, code, has_conditions) in [
        ("(γ + u) I + μ I(t - 1)", "", "adjoints-with-delay", false),
        (
            "(γ + u) I",
            "when I > 50: β = 0.0005",
            "adjoints-with-trigger",
            false,
        ),
        ("(if(I > 50, γ, 2 γ) + u) I", "", "adjoints-jump", true),
    ] {
        let derived = derive(&with_removal(removal, &format!("{CONTROL}\n{more}")));
        assert!(codes(&derived.warnings).contains(&code), "{code}");
        assert_eq!(derived.control.is_some(), has_conditions, "{code}");
    }
}

#[test]
fn a_formula_to_check_may_hold_a_comparison() {
    let text = with_removal("if(p >= 0.5, γ, 2 γ) I", "p = 0.6\nevery 10: S = 0.9 S");
    let checked = |formula| check(&text, &Settings::default(), formula, None).unwrap();

    let right = checked("R0 = Λ β/(μ if(p >= 0.5, γ, 2 γ))");
    assert!(right.failure.is_none());
    assert!(codes(&right.warnings).contains(&"repeat-left-out"));
    assert!(checked("Λ β/(μ γ)").failure.is_some());
}
