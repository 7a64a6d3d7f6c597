//! The analysis in closed form, the check of a formula derived by hand, and values written back
//! into a text.

use crate::support::*;
use wabah_core::internal::{check, undefined_names, with_values};
use wabah_core::{Derivation, EquilibriumKind, Settings};

const SVEIR: &str = include_str!("../../../../models/sveir-vaccine.epi");
const PNEUMONIA: &str = include_str!("../../../../models/seir-pneumonia.epi");

fn derive(text: &str) -> Derivation {
    model(text).derive(&Settings::default()).unwrap()
}

fn r0_text(text: &str) -> String {
    derive(text).r0.unwrap().text
}

#[test]
fn r0_reads_as_a_textbook_prints_it() {
    let seiar = include_str!("../../../../models/seiar-vaccination.epi");
    assert_eq!(
        r0_text(seiar),
        "β μ/((μ + σ) (κ + μ)) * (1 + κ p/(μ + γ1) + κ (1 - p)/(μ + γ2))"
    );
    assert_eq!(
        r0_text(SVEIR),
        "Π β α (μ + ξ (1 - τ))/(μ (α + μ) (δ + μ + d) (ξ + μ))"
    );
    assert_eq!(derive(SIR).r0.unwrap().latex, r"\frac{\beta}{\gamma}");
}

#[test]
fn vectors_strains_and_groups_have_their_shapes() {
    let ross = "x' = a y (1 - x) - r x
        y' = c x (1 - y) - g y
        a = 2; c = 0.4; r = 0.1; g = 0.5; x(0) = 0.1";
    assert_eq!(r0_text(ross), "sqrt(a c/(r g))");

    let strains = "S' = 1 - a S A - b S B - S
        A' = a S A - g A
        B' = b S B - h B
        a = 2; b = 4; g = 1; h = 3; S(0) = 1";
    assert_eq!(r0_text(strains), "max(a/g, b/h)");

    let groups = "x' = (a x + b y)(1 - x) - x
        y' = (c x + d y)(1 - y) - y
        a = 2; b = 1; c = 0.5; d = 3; x(0) = 0.1";
    assert_eq!(r0_text(groups), "(a + d + sqrt((a - d)^2 + 4 b c))/2");
}

#[test]
fn a_linear_endemic_condition_gives_a_closed_form() {
    let text = "S' = Λ - β S I - μ S
        I' = β S I - (γ + μ) I
        Λ = 10; β = 0.001; μ = 0.01; γ = 0.2; S(0) = 1000; I(0) = 1";
    let derived = derive(text);
    let state = derived.equilibria[1].state.as_ref().unwrap();
    assert_eq!(state["S"].text, "(γ + μ)/β");
    assert_eq!(
        state["I"].short.as_deref(),
        Some(r"\frac{\mu (R_{0} - 1)}{\beta}")
    );
    assert_eq!(
        derived.totals[0].rate.short.as_deref(),
        Some(r"\Lambda - \gamma I - \mu N")
    );
}

#[test]
fn a_quadratic_condition_has_both_roots() {
    // 4 (1 - I) = 1 + 4/(1 + 10 I)
    let derived =
        derive("I' = β I (1 - I) - γ I - r I/(1 + k I)\nβ = 4; γ = 1; r = 4; k = 10; I(0) = 0.1");
    let condition = derived.equilibria[1].condition.as_ref().unwrap();
    let values: Vec<f64> = condition
        .coefficients
        .iter()
        .map(|coefficient| coefficient.value.unwrap())
        .collect();
    assert_eq!(values, [40.0, -26.0, 1.0]);
    assert_eq!(condition.roots.len(), 2);
}

#[test]
fn a_formula_that_needs_a_zero_rate_says_so() {
    let derived = derive(
        "S' = Λ - β S I - μ S
        I' = β S I - (γ + μ) I
        Λ = 0; μ = 0; β = 0.5; γ = 0.1; S(0) = 0.9; I(0) = 0.1",
    );
    assert_eq!(derived.r0.unwrap().text, "β (S(0) + I(0))/γ");
    assert_eq!(derived.assumptions, [r"\Lambda = 0", r"\mu = 0"]);
}

#[test]
fn where_there_is_no_closed_form_it_says_so() {
    let row = |i: usize| {
        let a = i + 1;
        let c = 9 - i * i;
        format!(
            "x{i}' = (a{i} x0 + b{i} x1 + c{i} x2)(1 - x{i}) - x{i}
            a{i} = {a}; b{i} = 2; c{i} = {c}; x{i}(0) = 0.1\n"
        )
    };
    for text in [(0..3).map(row).collect(), age_groups(20)] {
        let derived = derive(&text);
        assert!(derived.r0.is_none());
        assert!(codes(&derived.warnings).contains(&"no-closed-form"));
    }
}

fn finding(text: &str, formula: &str, target: Option<(EquilibriumKind, &str)>) -> String {
    let checked = check(text, &Settings::default(), formula, target).unwrap();
    format!("{:?}", checked.finding)
}

#[test]
fn a_formula_derived_by_hand_is_checked() {
    assert_eq!(
        finding(SVEIR, "Rv = αβΠ(μ+(1−τ)ξ)/(μ(ξ+μ)(α+μ)(δ+μ+d))", None),
        "Agrees"
    );
    assert_eq!(finding(SVEIR, "αβΠ/(μ(α+μ)(δ+μ+d))", None), "Differs");
    assert_eq!(finding(SIR, "(β/γ)^2", None), "Square");
    // It is right at the present values, where ρ = 0, and nowhere else.
    assert_eq!(finding(PNEUMONIA, "βγπ/((γ+μ)(μ+ε)μ)", None), "Differs");
    assert_eq!(
        finding(PNEUMONIA, "βγπ/((γ+μ)(μ+ε)(μ+ρ) + βγπρ)", None),
        "SameThreshold"
    );
    assert_eq!(
        finding(
            PNEUMONIA,
            "(μ + ρ)(R0 - 1)/β",
            Some((EquilibriumKind::Endemic, "i"))
        ),
        "Agrees"
    );
    assert_eq!(
        finding(PNEUMONIA, "π/μ", Some((EquilibriumKind::DiseaseFree, "s"))),
        "Differs"
    );
    let error = check(SIR, &Settings::default(), "R0 = β/k", None).unwrap_err();
    assert_eq!((error.code(), error.column()), ("undefined-name", Some(8)));
}

#[test]
fn values_are_written_back_in_the_texts_own_style() {
    let written = |text: &str, settings: Settings| with_values(text, &settings).unwrap();
    let text = "x' = -a b x\na = 80% in [0, 1] \"A\"\nb = 1/14\nscenario \"S\": b = 2";
    let settings = Settings::default()
        .set("a", 0.57)
        .set("b", 0.25)
        .set("x(0)", 3.0);
    assert_eq!(
        written(text, settings),
        "x' = -a b x\na = 57% in [0, 1] \"A\"\nb = 0.25\nscenario \"S\": b = 2\nx(0) = 3"
    );
    assert!(
        written(text, Settings::default().scenario("S").set("b", 5.0))
            .ends_with("b = 1/14\nscenario \"S\": b = 5")
    );
    // Without its decimal comma, the text would read 46.990 as about 47.
    assert_eq!(
        written(
            "x' = -a x\na = 0,5\nx(0) = 46.990",
            Settings::default().set("a", 2.0)
        ),
        "x' = -a x\na = 2,0\nx(0) = 46.990"
    );
}

#[test]
fn undefined_names_are_listed_as_they_are_spelled() {
    let names: Vec<String> = undefined_names("S' = Λ - βS - mu S")
        .into_iter()
        .map(|one| one.name)
        .collect();
    assert_eq!(names, ["Λ", "β", "mu"]);
}
