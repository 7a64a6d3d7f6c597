//! What is infected, where the disease-free state lies, and what is said where R0 does not exist or does not decide.

use crate::support::*;
use wabah_core::{Interval, R0, Settings, Status};

const AWARENESS: &str = "
    S' = Λ - β S I - α S A + w A - μ S
    A' = α S A - σ β A I - (w + μ) A
    I' = β (S + σ A) I - (γ + μ) I
    R' = γ I - μ R
    Λ = 10; μ = 0.01; β = 0.0004; α = 0.0005; w = 0.09; σ = 0.1; γ = 0.19
    S(0) = 900; A(0) = 0; I(0) = 10; R(0) = 0\n";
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

fn statuses(r0: &R0) -> Vec<Status> {
    r0.conditions
        .iter()
        .map(|condition| condition.status)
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
        S -> : S\nX -> : X\nY -> : Y\nC -> : 2 C
        S(0) = 1; X(0) = 0.2; Y(0) = 0.1; C(0) = 0";
    assert_eq!(
        spreaders(&r0(text)),
        [("X C".into(), 2.0, true), ("Y C".into(), 3.0, true)]
    );
}

#[test]
fn names_and_labels_break_only_a_tie_and_say_so() {
    let text = |label| {
        format!(
            "S' = 1 - 2 S A - 4 S B - S\nA' = 2 S A - A\nB' = 4 S B - B\nS(0) = 1; A(0) = 0.1; B(0) = 0.1 {label}"
        )
    };
    close(r0(&text("")).value, 4.0, 1e-12);
    for label in ["\"Aware people\"", "\"Individu yang sadar\""] {
        // With B about, S = 1/4.
        let got = r0(&text(label).replace('A', "X").replace("Xware", "Aware"));
        close(got.value, 0.5, 1e-10);
        assert_eq!(codes(&got.warnings), ["also-spreads", "chosen-by-names"]);
    }
    // The predator is called I and the disease P, and the structure still decides: S = d/(e p) = 37.5.
    let misnamed = "S' = S (1 - (S + P)/100) - β S P - p S I\nP' = β S P - c P\nI' = e p S I - d I
        β = 0.004; p = 0.02; c = 0.2; e = 0.4; d = 0.3; S(0) = 50; P(0) = 5; I(0) = 10";
    close(r0(misnamed).value, 0.75, 1e-10);
}

#[test]
fn an_antidote_is_not_infected() {
    // Without the virus S = μ/a = 2, and the other 8 are protected.
    let text = "-> S : 10 μ\nS -> X : β S X\nS -> Y : a S Y\nX -> Y : b X Y\nX -> R : δ X
        S -> : μ S\nX -> : μ X\nY -> : μ Y\nR -> : μ R
        μ = 0.1; β = 0.6; a = 0.05; b = 0.05; δ = 0.3; S(0) = 9; X(0) = 0.5; Y(0) = 0.5; R(0) = 0";
    assert_eq!(r0(text).infected, ["X"]);
    close(r0(text).value, 1.2 / 0.8, 1e-10);
}

#[test]
fn a_disease_of_a_predator_is_not_the_predation() {
    // x = m and y = 1 - m.
    let text = "x' = x (1 - x) - x (y + z)\ny' = x (y + z) - m y - β y z\nz' = β y z - (m + d) z
        m = 0.25; β = 2; d = 0.5; x(0) = 1; y(0) = 0.1; z(0) = 0.1";
    close(r0(text).value, 2.0, 1e-10);
}

#[test]
fn a_competitor_is_there_if_it_can_invade() {
    // Together the two settle at S = C = 2/3.
    let text = "S' = S (1 - S - 0.5 C) - 3 S I\nC' = C (1 - C - 0.5 S)\nI' = 3 S I - I\nS(0) = 1; C(0) = 0; I(0) = 0.1";
    close(r0(text).value, 2.0, 1e-10);
}

#[test]
fn an_inherited_infection_spreads_by_births() {
    let text =
        "x' = 0.9 x - 0.001 x (x + y)\ny' = y^2/(x + y) - 0.001 y (x + y)\nx(0) = 300; y(0) = 400";
    let got = r0(text);
    close(got.value, 0.9, 1e-10);
    assert_eq!(
        (got.infected.join(" "), codes(&got.warnings)),
        ("x".into(), vec!["growth-is-infection"])
    );
}

#[test]
fn bacteria_that_outgrow_their_deaths_count_their_growth() {
    // With F = [[0, 1], [0, r]] and V = [[1, 0], [-1, 1/2]], R0 = 2 + 2 r.
    let text = "S' = 1 - S B - S\nI' = S B - I\nB' = ξ I + r B (1 - B/9) - B/2\nξ = 1; r = 1; S(0) = 1; I(0) = 0; B(0) = 1";
    let got = r0(text);
    close(got.value, 4.0, 1e-12);
    assert_eq!(codes(&got.warnings), ["growth-is-infection"]);
    assert_eq!(
        model(text)
            .derive(&Settings::default())
            .unwrap()
            .new_infections
            .unwrap()
            .iter()
            .count(),
        2
    );
}

#[test]
fn an_exponent_may_be_a_parameter() {
    close(
        r0("S' = 4 - S^q I^p - S\nI' = S^q I^p - 2 I\np = 1; q = 1.5; S(0) = 4; I(0) = 1").value,
        4.0,
        1e-12,
    );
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
            "S -> I : {incidence}\nI -> R : I\nR -> S : 0.1 R\nβ = 2; ι = 0.01; a = 1; S(0) = 1; I(0) = 0; R(0) = 0"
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
fn those_who_can_be_infected_again_go_back_among_the_susceptibles_too() {
    close(
        r0("S -> I : 3 S I\nR -> I : R I\nI -> R : I\nS(0) = 0.5; I(0) = 0.1; R(0) = 0.4").value,
        3.0,
        1e-12,
    );
}

#[test]
fn vaccination_that_leaves_nobody_is_said_to_be_the_cause() {
    for doses in ["0.001 S", "100 S/(S + 1)", "min(S, 100)", "100 step(S)"] {
        let got = r0(&format!(
            "S -> I : 3e-4 S I\nI -> R : 0.1 I\nS -> V : {doses}\nS(0) = 990; I(0) = 10; R(0) = 0; V(0) = 0"
        ));
        assert_eq!(
            (got.value, codes(&got.warnings)),
            (0.0, vec!["susceptibles-run-out"]),
            "{doses}"
        );
        close(number(&got.warnings[0], "initial"), 2.97, 1e-12);
    }
}

#[test]
fn a_state_that_is_unstable_without_disease_is_never_passed_in_silence() {
    // Rosenzweig and MacArthur's cycle, about S = 1/3.
    let cycle = "S' = S (1 - S/4) - S P/(1 + S) - S I\nP' = 0.8 S P/(1 + S) - d P\nI' = S I - c I
        d = 0.2; c = 1; S(0) = 1; P(0) = 1; I(0) = 0.1";
    for (text, want) in [
        (cycle.to_owned(), 1.0 / 3.0),
        (
            format!(
                "{}disease-free: A = 0",
                AWARENESS.replace("0.0004", "0.0001")
            ),
            0.5,
        ),
    ] {
        let got = r0(&text);
        close(got.value, want, 1e-10);
        assert_eq!(
            codes(&got.warnings)[..2],
            ["r0-disagrees", "unstable-without-disease"]
        );
        assert!(got.leading_eigenvalue > 0.0 && got.conditions[4].status == Status::Fails);
    }
    let threshold = model(cycle)
        .threshold(&Settings::default(), &Interval::of("c").between(0.1, 1.0))
        .unwrap();
    assert!(codes(&threshold.warnings).contains(&"unstable-without-disease"));
}

#[test]
fn the_conditions_name_the_compartment_that_fails() {
    assert_eq!(statuses(&r0(SIR))[4], Status::Marginal);
    let drained =
        r0("S' = 1 - S I - S\nE' = S I - E - 0.1 I\nI' = E - 2 I\nS(0) = 1; E(0) = 0; I(0) = 1");
    assert_eq!(drained.conditions[1].compartment.as_deref(), Some("E"));
    assert!(codes(&drained.warnings).contains(&"leaves-empty-compartment"));
}

#[test]
fn no_equilibrium_is_classified_where_no_infection_was_found() {
    let text = "S' = 1 - a S\nA' = a S - A\na = 2; S(0) = 1; A(0) = 1";
    assert_eq!(stability(text).equilibria[0].known_kind, None);
    let diagram = model(text)
        .bifurcation(&Settings::default(), &Interval::of("a").between(1.0, 3.0))
        .unwrap();
    assert_eq!(diagram.branches[0].known_kind, None);
    assert!(
        model(text)
            .derive(&Settings::default())
            .unwrap()
            .equilibria
            .is_empty()
    );
}

#[test]
fn each_refusal_names_its_cause_and_its_remedy_works() {
    let doses = "S -> I : 3e-4 S I\nI -> : 0.1 I\nS -> : 5\nS(0) = 1000; I(0) = 10\n";
    let overdrawn = refusal(doses);
    assert_eq!(overdrawn.code(), "overdrawn-without-disease");
    close(
        r0(&format!("{doses}{}", argument(&overdrawn, "line"))).value,
        3.0,
        1e-12,
    );

    let share = "S' = 1 - S (I + A) - S\nI' = S (I + A) - I A/(I + A) - I/2\nA' = I A/(I + A) - A\nS(0) = 1; I(0) = 1; A(0) = 1";
    assert_eq!(refusal(share).code(), "no-linearisation");
    close(
        r0(&share.replace("/(I + A)", "/(S + I + A)")).value,
        2.0,
        1e-12,
    );

    let empty_town = "S' = 1 - 2 S I - S\nI' = 2 S I - I\nX' = -X I2/(X + I2) - X\nI2' = X I2/(X + I2) - I2\nS(0) = 1; X(0) = 1";
    assert_eq!(refusal(empty_town).code(), "undefined-without-disease");
    close(
        r0(&empty_town.replace("(X + I2)", "(X + I2 + 1e-9)")).value,
        2.0,
        1e-12,
    );

    let imported =
        refusal("S' = 1 - S I - S\nI' = m k + S I - 2 I\nm = 0.1; k = 2; S(0) = 1; I(0) = 0");
    assert_eq!(argument(&imported, "text"), "m k");
    assert_eq!(
        refusal("S' = -S I/N\nI' = S I/N - I\nN = 0; S(0) = 1; I(0) = 1").code(),
        "division-by-zero"
    );
}

#[test]
fn a_second_strain_may_have_any_letter() {
    for name in ["A", "D", "M", "P", "W", "Y", "Z"] {
        let text = "S' = 10 - 0.005 S I - 0.01 S X - 0.1 S\nI' = 0.005 S I - 0.2 I\nX' = 0.01 S X - 0.2 X\nS(0) = 90";
        close(r0(&text.replace('X', name)).value, 5.0, 1e-12);
    }
}

#[test]
fn a_mutualist_belongs_to_the_population() {
    let text = "x1' = x1 (1 - (x1 - 0.5 x3)/100) - 0.02 x1 x2\nx2' = 0.02 x1 x2 - 0.3 x2\n\
        x3' = x3 (1 - (x3 - 0.5 x1)/100)\nx1(0) = 90; x2(0) = 1; x3(0) = 50";
    // Without disease x1 = x3 = 100/(1 - 0.5).
    close(r0(text).value, 0.02 * 200.0 / 0.3, 1e-10);
}

#[test]
fn immune_cells_are_not_infected_however_the_pathogen_grows() {
    let models = [
        "T' = 10 - 0.1 T - 0.02 T X\nX' = 0.01 T X - 0.5 X - X U\nU' = X U - U\nT(0) = 100; X(0) = 1; U(0) = 1",
        "X' = 2 X (1 - X/1000) - 0.5 X U\nU' = 0.2 + 0.01 X U - 0.1 U\nX(0) = 1; U(0) = 1",
        "X' = 2 X - 0.5 X U\nU' = 0.2 + 0.01 X U - 0.1 U\nX(0) = 1; U(0) = 1",
    ];
    for text in models
        .into_iter()
        .flat_map(|text| [text.to_owned(), format!("{text}\ninfected: X")])
    {
        assert_eq!(r0(&text).infected, ["X"], "{text}");
        close(r0(&text).value, 2.0, 1e-10);
    }
}

#[test]
fn a_chain_that_reads_two_ways_says_so() {
    let chain = "s' = 1 - 0.1 s - 0.1 s x\nx' = 0.1 s x - 0.1 x - 0.2 x u\nu' = 0.2 x u - 0.3 u\ns(0) = 5; x(0) = 2; u(0) = 1";
    assert_eq!(
        spreaders(&r0(chain)),
        [("x".into(), 10.0, true), ("u".into(), 6.0, false)]
    );
}

#[test]
fn unusual_ways_to_write_incidence() {
    for incidence in [
        "0.3/(1/S + 1/I)",
        "0.3 S/(1 + S/I)",
        "0.3 S I/(1 + I^0.5)",
        "0.3 S I exp(-sqrt(I))",
    ] {
        close(
            r0(&format!(
                "S' = 1 - {incidence} - S\nI' = {incidence} - 0.1 I\nS(0) = 1; I(0) = 1"
            ))
            .value,
            3.0,
            1e-10,
        );
    }
    close(
        r0("I' = 0.3 I - 0.3 I^2 - 0.1 I\nI(0) = 0.1").value,
        3.0,
        1e-12,
    );
    close(
        r0("x' = 10 - 0.1 x - 0.01 x u + 0.002 x u\nu' = 0.01 x u - 0.002 x u - 0.2 u\nx(0) = 1")
            .value,
        4.0,
        1e-12,
    );
}

#[test]
fn an_r0_that_describes_only_the_far_future_says_so() {
    let masks = "S' = -0.003 (1 - m) S I\nI' = 0.003 (1 - m) S I - 0.1 I\nm' = 0.001 (0.9 - m)\nS(0) = 99; I(0) = 1; m(0) = 0";
    assert_eq!(codes(&r0(masks).warnings), ["only-in-the-end"]);
    let growing = r0("S' = 2 - 0.001 S I\nI' = 0.001 S I - 0.1 I\nS(0) = 90; I(0) = 5");
    assert_eq!(
        codes(&growing.warnings),
        ["proportions-only", "r0-rises-with-population"]
    );
    let clock = "S' = 1 - (2 + cos(c)) S I - S\nI' = (2 + cos(c)) S I - I\nc' = 1\nS(0) = 1; I(0) = 0.1; c(0) = 0";
    close(r0(clock).value, 3.0, 1e-6);
}
