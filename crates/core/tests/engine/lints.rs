//! Warnings of terms that look like mistakes. They are not given for what a modeller means.

use crate::support::*;

const LINTS: [&str; 4] = [
    "arrives-nowhere",
    "from-nowhere",
    "share-vanishes",
    "never-filled",
];

#[test]
fn each_mistake_in_a_term_is_warned_of() {
    let sound = "
        S' = Λ - β S I - ξ S - μ S + ω R
        V' = ξ S - μ V
        I' = β S I - (γ + μ + d) I
        R' = γ I - ω R - μ R
        Λ = 10; β = 0.001; ξ = 0.1; μ = 0.01; ω = 0.02; γ = 0.2; d = 0.05; δ = 0.3; p = 0.5
        S(0) = 999; V(0) = 0; I(0) = 1; R(0) = 0";
    assert_eq!(codes(&r0(sound).warnings), [""; 0]);

    let mistakes = [
        (" + ω R", "", "arrives-nowhere"),
        ("I' = β S I", "I' = p β S I", "arrives-nowhere"),
        ("R' = γ I", "R' = δ I", "from-nowhere"),
        ("Λ - β S I", "Λ", "from-nowhere"),
        ("V' = ξ S", "V' =", "never-filled"),
        ("S' = Λ", "S' = (1 - p) Λ", "share-vanishes"),
        ("Λ - β S I", "Λ - (1 - p) β S I", "from-nowhere"),
        ("V' = ξ S", "V' = 1", "arrives-nowhere"),
    ];
    for (right, wrong, code) in mistakes {
        let warnings = r0(&sound.replace(right, wrong)).warnings;
        assert!(codes(&warnings).contains(&code), "{wrong}: {warnings:?}");
    }
}

#[test]
fn deaths_births_and_production_are_no_mistakes() {
    let values =
        "Λ = 10; μ = 0.01; β = 0.001; γ = 0.1; δ = 0.4; p = 0.3; S(0) = 990; I(0) = 10; X(0) = 0";
    let meant = [
        (
            "deaths from disease",
            "S' = Λ - β S I - μ S; I' = β S I - (γ + μ) I; X' = γ I - μ X - δ X",
        ),
        (
            "the vaccinated left out",
            "S' = (1 - p) Λ - β S I - (μ + δ) S; I' = β S I - (γ + μ) I; X' = 0",
        ),
        (
            "crowding",
            "S' = Λ - β S I - μ S (S + I + X)/1000
             I' = β S I - γ I - μ I (S + I + X)/1000
             X' = γ I - μ X",
        ),
        (
            "a latent period",
            "S' = Λ - β S I - μ S; I' = exp(-5 μ) β S I - (γ + μ) I; X' = 0",
        ),
        (
            "a drug",
            "S' = Λ - β S I - μ S; I' = β S I - (μ + γ X) I; X' = -δ X",
        ),
        (
            "capsids",
            "S' = Λ - β S I - μ S; I' = β S I - δ I; X' = p I - (γ + δ) X",
        ),
        (
            "a remainder",
            "I' = β (1000 - I - X) I - (γ + μ) I; X' = γ I - (μ + p) X; S' = 0",
        ),
    ];
    for (name, equations) in meant {
        let warnings = r0(&format!("{equations}\n{values}")).warnings;
        assert!(
            codes(&warnings).iter().all(|code| !LINTS.contains(code)),
            "{name}: {warnings:?}"
        );
    }
}

#[test]
fn the_size_of_a_population_is_remarked_on_only_where_it_matters() {
    let text = |incidence| {
        format!(
            "S' = 10 - {incidence} - 0.01 S
             I' = {incidence} - 0.11 I
             N = S + I; S(0) = 99; I(0) = 1"
        )
    };
    assert_eq!(codes(&r0(&text("0.3 S I/N")).warnings), [""; 0]);
    assert_eq!(
        codes(&r0(&text("0.0003 S I")).warnings),
        ["population-mismatch"]
    );
}

#[test]
fn fractions_may_leave_out_the_recovered() {
    let text = "
        S' = 0.02 (1 - S) - 1800 S I
        I' = 1800 S I - 100.02 I
        S(0) = 0.06; I(0) = 0.0002";
    assert!(r0(text).warnings.is_empty());

    let with_recovered = format!("{text}\nR' = 100 I - 0.02 R\nR(0) = 0");
    assert_eq!(
        codes(&r0(&with_recovered).warnings),
        ["population-mismatch"]
    );
}

#[test]
fn a_compartment_that_only_an_event_fills_is_filled() {
    let text = "
        S' = μ - β S I - μ S; I' = β S I - (γ + μ) I; V' = -μ V
        β = 0.5; γ = 0.2; μ = 0.02; S(0) = 0.99; I(0) = 0.01; V(0) = 0\n";
    let is_never_filled = |text: &str| codes(&r0(text).warnings).contains(&"never-filled");
    assert!(is_never_filled(text));
    for event in ["every 20", "when I > 0.1", "at 5, 10"] {
        let filled = format!("{text}{event}: S = 0.7 S, V = V + 0.3 S");
        assert!(!is_never_filled(&filled), "{event}");
    }
}
