//! Equilibria and their stability, against models whose equilibria can be found by hand.

use crate::support::*;
use wabah_core::Verdict::{Marginal, Stable, Unstable};
use wabah_core::{EquilibriumKind, RouthCaseKind, Settings, Side, Stability, Verdict};

fn verdicts(found: &Stability) -> Vec<Verdict> {
    found.equilibria.iter().map(|one| one.verdict).collect()
}

/// The endemic values of I, which solve a I² + b I + c = 0.
fn check_quadratic(found: &Stability, [a, b, c]: [f64; 3]) {
    let root = (b * b - 4.0 * a * c).sqrt();
    assert_eq!(verdicts(found), [Stable, Unstable, Stable]);

    let smaller = (-b - root) / (2.0 * a);
    let larger = (-b + root) / (2.0 * a);
    close(found.equilibria[1].state["I"], smaller, 1e-9);
    close(found.equilibria[2].state["I"], larger, 1e-9);
}

#[test]
fn saturated_treatment_gives_two_endemic_states_below_one() {
    // 4 (1 - I) = 1 + 4/(1 + 10 I)
    let found = stability("I' = 4 I (1 - I) - I - 4 I/(1 + 10 I)\nI(0) = 0.1");
    check_quadratic(&found, [40.0, -26.0, 1.0]);
    assert!(found.complete);
}

#[test]
fn a_model_that_is_not_rational_is_searched_and_says_so() {
    // Treatment is capped, so above the cap 4 I (1 - I) = I + 0.2.
    let found = stability(
        "S' = 1 - 4 S I - S + min(4 I, 0.2)
         I' = 4 S I - I - min(4 I, 0.2)
         S(0) = 0.9; I(0) = 0.1",
    );
    check_quadratic(&found, [4.0, -3.0, 0.2]);
    assert!(!found.complete);
    assert_eq!(codes(&found.warnings), ["search-incomplete"]);
}

#[test]
fn each_strain_has_its_own_equilibrium() {
    let found = stability(
        "S' = 1 - 2 S A - 9 S B - S
         A' = 2 S A - A
         B' = 9 S B - 3 B
         S(0) = 1; A(0) = 0.1; B(0) = 0.1",
    );
    assert_eq!(verdicts(&found), [Unstable, Stable, Unstable]);
    assert!(found.complete);

    let only_b = &found.equilibria[1].state;
    assert_eq!(only_b["A"], 0.0);
    close(only_b["B"], 2.0 / 9.0, 1e-12);

    let only_a = &found.equilibria[2].state;
    assert_eq!(only_a["B"], 0.0);
    close(only_a["A"], 0.5, 1e-12);
}

#[test]
fn extinction_is_an_equilibrium_too() {
    let found = stability(
        "
        S' = S (1 - S/10) - S I
        I' = S I - 2 I
        S(0) = 1; I(0) = 1",
    );
    for (equilibrium, want) in found.equilibria.iter().zip([10.0, 0.0, 2.0]) {
        close(equilibrium.state["S"], want, 1e-12);
    }
    assert_eq!(verdicts(&found), [Unstable, Unstable, Stable]);
}

#[test]
fn a_few_cases_among_millions_are_found() {
    let text = "
        S' = μ N - β S I/N - μ S
        I' = β S I/N - (γ + μ) I
        N = 2.7e8; μ = 4e-5; γ = 0.2; β = 1.00001 (γ + μ); S(0) = N; I(0) = 1";
    let found = stability(text);
    assert_eq!(verdicts(&found), [Unstable, Stable]);
    close(
        found.equilibria[1].state["I"],
        4e-5 * 2.7e8 * 1e-5 / (1.00001 * 0.20004),
        1e-8,
    );
}

#[test]
fn at_the_threshold_the_only_equilibrium_is_marginal() {
    let found = stability(
        "S' = 0.1 - β S I - 0.1 S
         E' = β S I - 0.3 E
         I' = 0.2 E - 0.7 I
         β = 0.3 * 0.7/0.2; S(0) = 1; E(0) = 0; I(0) = 0.1",
    );
    assert_eq!(verdicts(&found), [Marginal]);
    assert_eq!(
        found.equilibria[0].routh.as_ref().unwrap().cases[0].kind,
        RouthCaseKind::ZeroRow
    );
}

#[test]
fn a_centre_is_marginal() {
    let found = stability("S' = 2 S - S I\nI' = S I - 8 I\nS(0) = 1; I(0) = 1");
    let centre = found.equilibria.last().unwrap();
    assert_eq!(
        (centre.kind, centre.verdict),
        (EquilibriumKind::Endemic, Marginal)
    );
    close(centre.eigenvalues[0].im, 4.0, 1e-12);

    let polynomial = centre.polynomial.as_ref().unwrap();
    for (&got, want) in polynomial.iter().zip([1.0, 0.0, 16.0]) {
        close(got, want, 1e-12);
    }
}

#[test]
fn a_conserved_population_keeps_its_size() {
    let found = stability(include_str!("../../../../models/sis.epi"));
    let endemic = &found.equilibria[1];
    close(endemic.state["I"], 6000.0, 1e-12);
    assert_eq!(
        (endemic.verdict, endemic.verdict_at_fixed_totals),
        (Marginal, Some(Stable))
    );
    assert!(found.continuum && found.complete);
}

#[test]
fn a_closed_epidemic_has_no_endemic_state() {
    let found = stability(SIR);
    assert_eq!(verdicts(&found), [Unstable]);
    assert!(found.complete);
}

#[test]
fn with_imported_cases_every_equilibrium_is_endemic() {
    // S = 1/(1 + I), so 2 I² + 0.9 I - 0.1 = 0.
    let found = stability(
        "
        S' = 1 - S I - S
        I' = 0.1 + S I - 2 I
        S(0) = 1; I(0) = 0",
    );
    assert_eq!(verdicts(&found), [Stable]);
    close(
        found.equilibria[0].state["I"],
        (1.61_f64.sqrt() - 0.9) / 4.0,
        1e-12,
    );
}

#[test]
fn the_jacobian_of_every_function_is_exact() {
    let text = "
        x' = 1 - x
        y' = exp(x) + ln(x) + sqrt(x) + abs(-x) + sin(x) + cos(x) + tanh(x) + x^3.5 + 2^x + \
             x/(1 + x) + min(x, 2) + max(x, 2) - y
        x(0) = 1; y(0) = 0";
    let one = 1.0_f64;
    let want = one.exp() + 1.0 + 0.5 + 1.0 + one.cos() - one.sin()
        + 1.0 / one.cosh().powi(2)
        + 3.5
        + 2.0 * 2_f64.ln()
        + 0.25
        + 1.0;
    close(stability(text).equilibria[0].jacobian[1][0], want, 1e-15);
}

/// R0 is β/5. The endemic states solve 10 β I² - (9 β - 10) I + 5 - β = 0, which has positive
/// roots from β = 2.85 up.
fn saturated_treatment(beta: f64) -> String {
    format!("I' = β I (1 - I) - I - 4 I/(1 + 10 I)\nβ = {beta}; I(0) = 0.1")
}

#[test]
fn below_one_an_infection_persists_only_above_the_fold() {
    for (beta, persists) in [(2.5, false), (4.0, true)] {
        let text = saturated_treatment(beta);
        assert_eq!(r0(&text).side, Side::Below);
        assert_eq!(stability(&text).persists, persists);
    }
}

#[test]
fn persistence_needs_an_endemic_state_that_is_stable_at_fixed_totals() {
    let conserved = "S -> I : 2 S I\nI -> S : I\nS(0) = 0.9; I(0) = 0.1";
    assert!(stability(conserved).persists);

    let centre = "S' = 2 S - S I\nI' = S I - 8 I\nS(0) = 1; I(0) = 1";
    assert!(!stability(centre).persists);

    let no_infection = "x' = 1 - x\nx(0) = 0";
    assert!(!stability(no_infection).persists);
}

/// Whether each derived equilibrium exists: the disease-free one, then the endemic one.
fn existence(text: &str) -> Vec<Option<bool>> {
    let derived = model(text).derive(&Settings::default()).unwrap();
    derived.equilibria.iter().map(|one| one.exists).collect()
}

#[test]
fn an_endemic_state_in_closed_form_exists_only_above_the_threshold() {
    // I* = μ/(γ + μ) - μ/β, and R0 is β.
    for (beta, exists) in [(0.5, false), (1.0, false), (2.0, true)] {
        let text = format!(
            "S' = μ - β S I - μ S
             I' = β S I - (γ + μ) I
             β = {beta}; γ = 0.75; μ = 0.25; S(0) = 0.9; I(0) = 0.1"
        );
        assert_eq!(existence(&text), [Some(true), Some(exists)], "β = {beta}");
    }
}

#[test]
fn an_endemic_state_given_by_a_polynomial_exists_where_that_has_a_root() {
    for (beta, exists) in [(2.5, false), (4.0, true)] {
        let text = saturated_treatment(beta);
        assert_eq!(existence(&text), [Some(true), Some(exists)], "β = {beta}");
    }
}

#[test]
fn many_groups_that_all_mix_have_the_equilibrium_of_one() {
    // R0 is 2. A difference between groups in S decays at the rate 2μ.
    let found = stability(
        "groups a, b: 1 to 40
         S[a]' = μ - β S[a] sum(b, I[b]) - μ S[a]
         I[a]' = β S[a] sum(b, I[b]) - (γ + μ) I[a]
         β = 0.01; γ = 0.19; μ = 0.01; S[a](0) = 0.99; I[a](0) = 0.01",
    );
    assert!(found.persists && !found.continuum);
    let endemic = &found.equilibria[1];
    close(endemic.state["S[7]"], 0.5, 1e-10);
    let roots = endemic.eigenvalues.iter();
    let differences = roots.filter(|root| (root.re + 0.02).hypot(root.im) < 1e-10);
    assert_eq!(differences.count(), 39);
}
