//! What is inferred to be infected, among strains, predators, immune cells and aware people.

use crate::support::*;
use wabah_core::{Interval, R0, Settings, Status};

const STRAINS: &str = "
    S' = 1 - 2 S I1 - 9 S I2 - S
    I1' = 2 S I1 - I1
    I2' = 9 S I2 - 3 I2
    S(0) = 1; I1(0) = 0.1; I2(0) = 0.1\n";

/// Each thing that spreads, with its number to six digits and whether R0 counts it.
fn spreaders(r0: &R0) -> Vec<(String, f64, bool)> {
    let rounded = |value: Option<f64>| (1e6 * value.unwrap()).round() / 1e6;
    r0.spreaders
        .iter()
        .map(|one| (one.compartments.join(" "), rounded(one.value), one.counted))
        .collect()
}

#[test]
fn aware_people_belong_to_the_disease_free_state_even_if_none_are_there_at_the_start() {
    // S = (w + μ)/α = 200, and the other 800 are aware.
    let got = r0(AWARENESS);
    close(got.value, 0.56, 1e-10);
    close(got.disease_free["A"], 800.0, 1e-10);
    assert_eq!(
        spreaders(&got),
        [("I".into(), 0.56, true), ("A".into(), 5.0, false)]
    );
    assert_eq!(codes(&got.warnings), ["also-spreads"]);
    assert_eq!(statuses(&got), [Status::Holds; 5]);
    close(got.growth_rate, 0.2 * (0.56 - 1.0), 1e-10);
    close(got.leading_eigenvalue, -0.01, 1e-9);
}

#[test]
fn a_line_chooses_one_of_several_and_gives_the_number_that_was_shown() {
    assert_eq!(
        spreaders(&r0(STRAINS)),
        [("I1".into(), 2.0, true), ("I2".into(), 3.0, true)]
    );
    assert_eq!(codes(&r0(STRAINS).warnings), ["several-infections"]);

    let first = r0(&format!("{STRAINS}infected: I1"));
    assert_eq!(
        spreaders(&first),
        [("I1".into(), 2.0, true), ("I2".into(), 3.0, false)]
    );
    close(first.value, 2.0, 1e-12);
    close(r0(&format!("{AWARENESS}infected: A")).value, 5.0, 1e-12);
}

#[test]
fn two_diseases_that_share_a_compartment_each_have_a_number() {
    let text = "
        -> S : 1
        S -> X : 2 S (X + C)
        S -> Y : 3 S (Y + C)
        X -> C : 3 X (Y + C)
        Y -> C : 2 Y (X + C)
        S -> : S
        X -> : X
        Y -> : Y
        C -> : 2 C
        S(0) = 1; X(0) = 0.2; Y(0) = 0.1; C(0) = 0";
    assert_eq!(
        spreaders(&r0(text)),
        [("X C".into(), 2.0, true), ("Y C".into(), 3.0, true)]
    );
}

#[test]
fn names_and_labels_break_only_a_tie_and_say_so() {
    let text = |name, label| {
        format!(
            "S' = 1 - 2 S {name} - 4 S B - S
             {name}' = 2 S {name} - {name}
             B' = 4 S B - B
             S(0) = 1; {name}(0) = 0.1; B(0) = 0.1 {label}"
        )
    };
    close(r0(&text("A", "")).value, 4.0, 1e-12);

    for label in ["\"Aware people\"", "\"Individu yang sadar\""] {
        // With B about, S = 1/4.
        let got = r0(&text("X", label));
        close(got.value, 0.5, 1e-10);
        assert_eq!(codes(&got.warnings), ["also-spreads", "chosen-by-names"]);
    }

    // The predator is called I and the disease P, and the structure still decides.
    // Without disease, S = d/(e p) = 37.5.
    let misnamed = "
        S' = S (1 - (S + P)/100) - β S P - p S I
        P' = β S P - c P
        I' = e p S I - d I
        β = 0.004; p = 0.02; c = 0.2; e = 0.4; d = 0.3; S(0) = 50; P(0) = 5; I(0) = 10";
    close(r0(misnamed).value, 0.75, 1e-10);
}

#[test]
fn an_antidote_is_not_infected() {
    // Without the virus S = μ/a = 2, and the other 8 are protected.
    let text = "
        -> S : 10 μ
        S -> X : β S X
        S -> Y : a S Y
        X -> Y : b X Y
        X -> R : δ X
        S -> : μ S
        X -> : μ X
        Y -> : μ Y
        R -> : μ R
        μ = 0.1; β = 0.6; a = 0.05; b = 0.05; δ = 0.3; S(0) = 9; X(0) = 0.5; Y(0) = 0.5; R(0) = 0";
    assert_eq!(r0(text).infected, ["X"]);
    close(r0(text).value, 1.2 / 0.8, 1e-10);
}

#[test]
fn a_disease_of_a_predator_is_not_the_predation() {
    // x = m and y = 1 - m.
    let text = "
        x' = x (1 - x) - x (y + z)
        y' = x (y + z) - m y - β y z
        z' = β y z - (m + d) z
        m = 0.25; β = 2; d = 0.5; x(0) = 1; y(0) = 0.1; z(0) = 0.1";
    close(r0(text).value, 2.0, 1e-10);
}

#[test]
fn a_competitor_is_there_if_it_can_invade() {
    // Together the two settle at S = C = 2/3.
    let text = "
        S' = S (1 - S - 0.5 C) - 3 S I
        C' = C (1 - C - 0.5 S)
        I' = 3 S I - I
        S(0) = 1; C(0) = 0; I(0) = 0.1";
    close(r0(text).value, 2.0, 1e-10);
}

#[test]
fn an_inherited_infection_spreads_by_births() {
    let text = "
        x' = 0.9 x - 0.001 x (x + y)
        y' = y^2/(x + y) - 0.001 y (x + y)
        x(0) = 300; y(0) = 400";
    let got = r0(text);
    close(got.value, 0.9, 1e-10);
    assert_eq!(got.infected, ["x"]);
    assert_eq!(codes(&got.warnings), ["growth-is-infection"]);
}

#[test]
fn bacteria_that_outgrow_their_deaths_count_their_growth() {
    // With F = [[0, 1], [0, r]] and V = [[1, 0], [-1, 1/2]], R0 = 2 + 2 r.
    let text = "
        S' = 1 - S B - S
        I' = S B - I
        B' = ξ I + r B (1 - B/9) - B/2
        ξ = 1; r = 1; S(0) = 1; I(0) = 0; B(0) = 1";
    let got = r0(text);
    close(got.value, 4.0, 1e-12);
    assert_eq!(codes(&got.warnings), ["growth-is-infection"]);

    let derivation = model(text).derive(&Settings::default()).unwrap();
    assert_eq!(derivation.new_infections.unwrap().iter().count(), 2);
}

#[test]
fn an_exponent_may_be_a_parameter() {
    let text = "
        S' = 4 - S^q I^p - S
        I' = S^q I^p - 2 I
        p = 1; q = 1.5; S(0) = 4; I(0) = 1";
    close(r0(text).value, 4.0, 1e-12);
}

#[test]
fn imports_do_not_hide_what_is_infected() {
    for incidence in [
        "β S (I + ι)",
        "β S (I + ι)^a",
        "S (1 - exp(-β (I + ι)))",
        "β S max(I, ι)",
    ] {
        let text = format!(
            "S -> I : {incidence}
             I -> R : I
             R -> S : 0.1 R
             β = 2; ι = 0.01; a = 1; S(0) = 1; I(0) = 0; R(0) = 0"
        );
        assert_eq!(
            refusal(&text).code(),
            "no-disease-free-state",
            "{incidence}"
        );
        let without = model(&text).r0(&Settings::default().set("ι", 0.0)).unwrap();
        assert_eq!(without.infected, ["I"], "{incidence}");
        close(without.value, 2.0, 1e-12);
    }
}

#[test]
fn no_equilibrium_is_classified_where_no_infection_was_found() {
    let text = "
        S' = 1 - a S
        A' = a S - A
        a = 2; S(0) = 1; A(0) = 1";
    assert_eq!(stability(text).equilibria[0].known_kind, None);

    let diagram = model(text)
        .bifurcation(&Settings::default(), &Interval::of("a").between(1.0, 3.0))
        .unwrap();
    assert_eq!(diagram.branches[0].known_kind, None);

    let derivation = model(text).derive(&Settings::default()).unwrap();
    assert!(derivation.equilibria.is_empty());
}

#[test]
fn a_second_strain_may_have_any_letter() {
    for name in ["A", "D", "M", "P", "W", "Y", "Z"] {
        let text = "
            S' = 10 - 0.005 S I - 0.01 S X - 0.1 S
            I' = 0.005 S I - 0.2 I
            X' = 0.01 S X - 0.2 X
            S(0) = 90";
        close(r0(&text.replace('X', name)).value, 5.0, 1e-12);
    }
}

#[test]
fn a_mutualist_belongs_to_the_population() {
    let text = "
        x1' = x1 (1 - (x1 - 0.5 x3)/100) - 0.02 x1 x2
        x2' = 0.02 x1 x2 - 0.3 x2
        x3' = x3 (1 - (x3 - 0.5 x1)/100)
        x1(0) = 90; x2(0) = 1; x3(0) = 50";
    // Without disease x1 = x3 = 100/(1 - 0.5).
    close(r0(text).value, 0.02 * 200.0 / 0.3, 1e-10);
}

#[test]
fn immune_cells_are_not_infected_however_the_pathogen_grows() {
    let models = [
        "T' = 10 - 0.1 T - 0.02 T X
         X' = 0.01 T X - 0.5 X - X U
         U' = X U - U
         T(0) = 100; X(0) = 1; U(0) = 1",
        "X' = 2 X (1 - X/1000) - 0.5 X U
         U' = 0.2 + 0.01 X U - 0.1 U
         X(0) = 1; U(0) = 1",
        "X' = 2 X - 0.5 X U
         U' = 0.2 + 0.01 X U - 0.1 U
         X(0) = 1; U(0) = 1",
    ];
    for inferred in models {
        let listed = format!("{inferred}\ninfected: X");
        for text in [inferred, &listed] {
            let got = r0(text);
            assert_eq!(got.infected, ["X"], "{text}");
            close(got.value, 2.0, 1e-10);
        }
    }
}

#[test]
fn a_chain_that_reads_two_ways_says_so() {
    let chain = "
        s' = 1 - 0.1 s - 0.1 s x
        x' = 0.1 s x - 0.1 x - 0.2 x u
        u' = 0.2 x u - 0.3 u
        s(0) = 5; x(0) = 2; u(0) = 1";
    assert_eq!(
        spreaders(&r0(chain)),
        [("x".into(), 10.0, true), ("u".into(), 6.0, false)]
    );
}

#[test]
fn incidence_is_found_however_it_is_written() {
    for incidence in [
        "0.3/(1/S + 1/I)",
        "0.3 S/(1 + S/I)",
        "0.3 S I/(1 + I^0.5)",
        "0.3 S I exp(-sqrt(I))",
    ] {
        let text = format!(
            "S' = 1 - {incidence} - S
             I' = {incidence} - 0.1 I
             S(0) = 1; I(0) = 1"
        );
        close(r0(&text).value, 3.0, 1e-10);
    }

    let multiplied_out = "
        I' = 0.3 I - 0.3 I^2 - 0.1 I
        I(0) = 0.1";
    close(r0(multiplied_out).value, 3.0, 1e-12);

    let partly_prevented = "
        x' = 10 - 0.1 x - 0.01 x u + 0.002 x u
        u' = 0.01 x u - 0.002 x u - 0.2 u
        x(0) = 1";
    close(r0(partly_prevented).value, 4.0, 1e-12);
}

#[test]
fn transmission_is_found_inside_a_branch_or_beside_a_switched_rate() {
    let incidences = [
        "if(t < 30, β S I, 0.5 β S I)",
        "if(t >= 30, 0, β) S I",
        "if(I > 0.1, 0.5 β S I, β S I)",
        "if(I > 0.1 and not t > 50, 0.5 β, β) S I",
        "if(S + I + R > 0, β S I/(S + I + R), 0)",
        "β S interpolate(I, [0, 0.1, 0.2], [0, 0.1, 0.15])",
        "interpolate(I, [0.01, 0.1], [β, 0.1]) S I",
        "interpolate(t, [10, 40], [β, 0]) S I",
    ];
    for incidence in incidences {
        let got = r0(&format!(
            "S' = μ - {incidence} - μ S
             I' = {incidence} - if(I > I0, r I0, r I) - μ I
             R' = if(I > I0, r I0, r I) - μ R
             β = 0.6; μ = 0.02; r = 0.18; I0 = 0.05; S(0) = 0.99; I(0) = 0.01; R(0) = 0"
        ));
        assert_eq!(got.infected, ["I"], "{incidence}");
        close(got.value, 3.0, 1e-12);
        let mut warnings = codes(&got.warnings);
        warnings.retain(|&code| code != "time-dependent" && !code.contains("periodic"));
        assert_eq!(warnings, [""; 0], "{incidence}");
    }
}

#[test]
fn a_product_of_many_switched_rates_stays_one_term() {
    let factors: String = (1..=40).map(|k| format!("if(I > {k}, 0.9, 1) ")).collect();
    let got = r0(&format!(
        "S -> I : 0.3 {factors} S I/1000
         I -> R : 0.1 I
         S(0) = 999; I(0) = 1; R(0) = 0"
    ));
    close(got.value, 3.0, 1e-12);
}

#[test]
fn transmission_that_starts_later_is_still_an_infection() {
    let got = r0("
        S' = -if(t < 5, 0, β S I); I' = if(t < 5, 0, β S I) - γ I
        β = 0.3; γ = 0.1; S(0) = 1; I(0) = 0.1");
    assert_eq!((got.infected, got.value), (vec!["I".to_owned()], 0.0));
}
