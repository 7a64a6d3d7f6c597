//! R0 of the main kinds of model, against the textbook formula of each.

use crate::support::*;
use wabah_core::{Settings, Side};

/// Checks what is taken to be infected, and R0.
#[track_caller]
fn check(text: &str, infected: &[&str], want: f64) {
    let got = r0(text);
    assert_eq!(got.infected, infected);
    close(got.value, want, 1e-11);
}

#[test]
fn the_letters_of_the_compartments_do_not_decide_what_is_infected() {
    check(
        "X -> R : 2 X R\nR -> E : 0.5 R\nX(0) = 0.9; R(0) = 0.1; E(0) = 0",
        &["R"],
        4.0,
    );
}

#[test]
fn relapse_and_fast_progression() {
    let text = "
        S' = Λ - β S I - μ S
        L' = (1 - p) β S I - (k + μ) L - q β L I
        I' = p β S I + k L + q β L I - (r + μ) I + w T
        T' = r I - (w + μ) T
        Λ = 20; μ = 0.02; β = 0.001; p = 0.1; k = 0.03; q = 0.4; r = 0.5; w = 0.08
        S(0) = 900; I(0) = 1";
    check(
        text,
        &["L", "I", "T"],
        (0.1 + 0.9 * 0.03 / 0.05) / (0.52 - 0.5 * 0.08 / 0.1),
    );
}

#[test]
fn shedding_and_the_growth_of_bacteria_are_transitions() {
    let text = "
        S' = μ N - a S B/(K + B) - b S I - μ S
        I' = a S B/(K + B) + b S I - (γ + μ) I
        B' = ξ I + g B (1 - B/C) - δ B
        μ = 0.001; N = 1e4; a = 0.5; K = 1e6; b = 1e-6; γ = 0.2; ξ = 10; g = 0.1; C = 1e8; δ = 0.4
        S(0) = 1e4; B(0) = 1e7";
    check(
        text,
        &["I", "B"],
        (0.01 + 0.5 * 1e4 / 1e6 * 10.0 / 0.3) / 0.201,
    );
}

#[test]
fn ross_and_macdonald_have_no_susceptible_compartments() {
    let text = "
        x' = m a b y (1 - x) - r x
        y' = a c x (1 - y) - g y
        m = 10; a = 0.3; b = 0.5; c = 0.4; r = 0.05; g = 0.1; x(0) = 0.01";
    check(text, &["x", "y"], (10.0 * 0.09 * 0.2 / 0.005_f64).sqrt());
}

#[test]
fn competing_strains_give_the_larger_number() {
    let text = "
        S' = 1 - 2 S A - 9 S B - S
        A' = 2 S A - A
        B' = 9 S B - 3 B
        S(0) = 1; A(0) = 0.1; B(0) = 0.1";
    check(text, &["A", "B"], 3.0);
}

#[test]
fn logistic_growth_is_no_infection_and_settles_at_its_capacity() {
    let text = "
        S' = r S (1 - (S + I)/K) - β S I/(1 + a I)
        I' = β S I/(1 + a I) - d I
        r = 0.3; K = 500; β = 0.002; a = 0.1; d = 0.4; S(0) = 3; I(0) = 1";
    check(text, &["I"], 2.5);
}

#[test]
fn an_allee_population_settles_where_its_start_leads() {
    let text = |start| {
        format!(
            "
            S' = S (S - 2)(10 - S) - S I
            I' = S I - 4 I
            S(0) = {start}; I(0) = 0.1"
        )
    };
    close(r0(&text(3.0)).value, 2.5, 1e-11);
    assert_eq!(r0(&text(1.0)).value, 0.0);
}

#[test]
fn an_immune_response_is_not_the_infection() {
    let text = "
        T' = s - d T - k T V
        Y' = k T V - a Y - p Y Z
        V' = n Y - c V - k T V
        Z' = h Y Z - b Z
        s = 10; d = 0.01; k = 1e-4; a = 0.5; p = 1; n = 100; c = 3; h = 0.1; b = 0.2
        T(0) = 1000; V(0) = 1; Z(0) = 1";
    check(text, &["Y", "V"], 0.1 * 100.0 / (0.5 * 3.1));
}

#[test]
fn incidence_that_is_not_a_product() {
    check(
        "S -> I : S (1 - exp(-0.002 (I + A)))
         I -> A : 0.5 I
         A -> : 0.25 A
         S(0) = 99; I(0) = 1",
        &["I", "A"],
        0.2 * 6.0,
    );
}

#[test]
fn in_a_closed_population_everyone_starts_susceptible() {
    let text = "
        S -> I : β S I/N
        I -> R : γ I
        C' = β S I/N
        N = 1000; β = 0.3; γ = 0.1; S(0) = 590; I(0) = 10; R(0) = 400; C(0) = 410";
    let got = r0(text);
    close(got.value, 3.0, 1e-14);
    close(got.initial.unwrap(), 1.77, 1e-14);
    assert!(got.continuum && got.warnings.is_empty());
    assert_eq!(got.new_infections["I"], "β S I/N");
}

#[test]
fn a_closed_population_settles_through_vaccination_and_waning() {
    let text = "
        S -> I : 2 S I
        I -> R : I
        S -> V : 0.3 S
        V -> S : 0.1 V
        R -> S : 0.2 R
        S(0) = 0.5; I(0) = 0.1; R(0) = 0.2; V(0) = 0.2";
    check(text, &["I"], 0.5);
}

#[test]
fn a_growing_population_is_taken_at_its_proportions() {
    let text = "
        -> S : 0.03 N
        S -> V : 0.07 S
        S -> I : 2 S I/N
        I -> : 0.5 I
        N = S + V + I
        S(0) = 99; I(0) = 1; V(0) = 0";
    let got = r0(text);
    close(got.value, 4.0 * 0.3, 1e-6);
    assert_eq!(codes(&got.warnings), ["proportions-only"]);
}

#[test]
fn a_rate_of_zero_does_not_hide_the_structure() {
    let model = model(
        "S -> I : β S I
         I -> R : I
         R -> I : w R
         β = 0; w = 0; S(0) = 1; I(0) = 0; R(0) = 0",
    );
    assert_eq!(model.r0(&Settings::default()).unwrap().value, 0.0);
    close(
        model.r0(&Settings::default().set("β", 2.0)).unwrap().value,
        2.0,
        1e-14,
    );
}

#[test]
fn lines_override_each_inference() {
    let vertical = "
        S' = μ - β S I - μ S - p μ I
        I' = β S I + p μ I - (γ + μ) I
        μ = 0.1; β = 0.6; p = 0.5; γ = 0.2; S(0) = 1; I(0) = 0\n";
    check(vertical, &["I"], 0.6 / 0.25);
    for line in [
        "new infections: β S I, p μ I",
        "new infections: I = β S I + p μ I",
    ] {
        check(&format!("{vertical}{line}"), &["I"], 0.65 / 0.3);
    }
    check(
        "I' = b I - g I\nb = 3; g = 2; I(0) = 1\nnew infections: I = b I",
        &["I"],
        1.5,
    );
    check(&format!("{SIR}disease-free: S = 500, R = 500"), &["I"], 1.5);
}

#[test]
fn an_infected_line_that_omits_a_carrier_is_warned_of() {
    let got = r0("S -> E : S (I + A)
         E -> I : E
         E -> A : E
         I -> : I
         A -> : A
         S(0) = 1
         infected: E, I");
    assert!(codes(&got.warnings).contains(&"unlisted-infected"));
}

#[test]
fn a_population_far_from_its_sustained_size_is_warned_of() {
    let got = r0(include_str!("../../../../models/sveir-vaccine.epi"));
    assert_eq!(codes(&got.warnings), ["population-mismatch"]);
    // 13,701,000 to four digits, against Π/μ.
    assert_eq!(
        ["start", "sustained"].map(|key| number(&got.warnings[0], key)),
        [13_700_000.0, 4e6]
    );
}

#[test]
fn imported_cases_leave_no_disease_free_state() {
    let model = model(
        "
        S' = 1 - S I - S
        I' = m + S I - 2 I
        m = 0.1; S(0) = 1; I(0) = 0",
    );
    assert_eq!(
        model.r0(&Settings::default()).unwrap_err().code(),
        "no-disease-free-state"
    );
    close(
        model.r0(&Settings::default().set("m", 0.0)).unwrap().value,
        0.5,
        1e-14,
    );
}

#[test]
fn a_changing_model_is_analysed_at_the_start() {
    let got = r0(&format!("{SIR}at 10: β = 0"));
    close(got.value, 3.0, 1e-14);
    assert_eq!(codes(&got.warnings), ["time-dependent"]);
}

#[test]
fn a_strain_with_a_factor_of_its_own_is_still_a_strain() {
    let text = "
        S' = 1 - a S A - b S B - S
        A' = a S A - A
        B' = f b S B - B
        a = 0.5; b = 4; f = 0.9; S(0) = 1";
    check(text, &["A", "B"], 3.6);
}

#[test]
fn growth_and_predation_are_not_the_infection() {
    let values = "r = 0.1; K = 1000; α = 0.01; β = 0.0005; γ = 0.1; I(0) = 1\n";
    check(
        &format!(
            "{values}N' = r N (1 - N/K) - α I
                  I' = β (N - I) I - (γ + α) I
                  N(0) = 900"
        ),
        &["I"],
        0.5 / 0.11,
    );
    check(
        &format!(
            "{values}N = S + I
             S' = r N (1 - N/K)(N/50 - 1) - β S I
             I' = β S I - γ I
             S(0) = 900"
        ),
        &["I"],
        5.0,
    );
    // The predators settle at r (1 - x/K)/a = 8, with x = d/(c a) = 200.
    let predators = "
        x' = r x (1 - x/K) - a x S
        S' = c a x S - d S - β S I
        I' = β S I - γ I
        a = 0.01; c = 0.1; d = 0.2; x(0) = 300; S(0) = 5";
    check(&format!("{values}{predators}"), &["I"], 0.04);
}

#[test]
fn models_in_proportions_and_multiplied_out() {
    let text = "
        s' = b - b s - β s i + α s i
        i' = β s i - (b + γ + α) i + α i^2
        b = 0.02; β = 0.5; α = 0.05; γ = 0.1; s(0) = 1";
    check(text, &["i"], 0.5 / 0.17);
    check(
        "x' = a y - a x y - r x
         y' = c x - c x y - g y
         a = 2; c = 0.4; r = 0.1; g = 0.5; x(0) = 0.1",
        &["x", "y"],
        4.0,
    );
}

#[test]
fn the_side_of_one_allows_for_rounding_and_no_more() {
    // R0 is β/0.3, and half of the population is susceptible at the start.
    let sides = |beta: &str| {
        let got = r0(&format!(
            "S -> I : β S I
             I -> R : 0.3 I
             β = {beta}; S(0) = 0.5; I(0) = 0; R(0) = 0.5"
        ));
        (got.side, got.initial_side.unwrap())
    };
    assert_eq!(sides("0.2999999"), (Side::Below, Side::Below));
    assert_eq!(sides("0.1 + 0.2"), (Side::At, Side::Below));
    assert_eq!(sides("0.3000001"), (Side::Above, Side::Below));
    assert_eq!(sides("0.6"), (Side::Above, Side::At));
    assert_eq!(sides("0.7"), (Side::Above, Side::Above));
}
