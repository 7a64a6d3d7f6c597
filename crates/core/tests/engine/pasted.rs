//! What comes along when a value is pasted from a paper or a script. It is read as it was meant, or
//! a warning says how it was read.

use crate::support::*;
use wabah_core::internal::{Undefined, describe, undefined_names, with_values};
use wabah_core::{Model, Settings};

/// The value of `γ` in a text that defines it, and the codes of the warnings.
fn read(lines: &str) -> (f64, Vec<&'static str>) {
    let run = run(&format!("dQ/dt = 0; Q(0) = γ\nN = 50\n{lines}"), &[0.0]);
    (run.series["Q"][0], codes(&run.warnings))
}

/// The code of the error that some lines give in a small model.
fn error(lines: &str) -> &'static str {
    Model::parse(&format!("dx/dt = -x; x(0) = 1\n{lines}"))
        .map(drop)
        .expect_err(lines)
        .code()
}

/// Checks that each text gives `γ` its value, with exactly these warnings.
#[track_caller]
fn check(cases: &[(&str, f64)], warnings: &[&str]) {
    for &(text, want) in cases {
        assert_eq!(read(text), (want, warnings.to_vec()), "{text}");
    }
}

#[test]
fn a_citation_is_left_out() {
    let cited = [
        "0.1 [12]",
        "0.1[12]",
        "0.1 [12] per hari",
        "10 % [2]",
        "0.1 [3,5]",
        "0.1 [3–5], [8]",
        "10% [2] \"Rate\"",
        "0.1 per day [7] in [0, 1]",
    ];
    for value in cited {
        check(&[(&format!("γ = {value}"), 0.1)], &["citation"]);
    }

    check(
        &[
            ("γ = 2 * [12]", 24.0),
            ("γ = 2 [1 + 2]", 6.0),
            ("γ = 2 in [1, 5]", 2.0),
            ("γ = max [1, 2]", 2.0),
        ],
        &[],
    );
}

#[test]
fn a_per_cent_sign_is_told_from_a_comment() {
    let commented = [
        "0.1 % 1/10",
        "0.1 %1/10",
        "0.1 % recovery rate",
        "0.1 % gamma",
        "0.1 % (see p. 3 & 4",
        "0.1 % = 1/10",
    ];
    for value in commented {
        check(&[(&format!("γ = {value}"), 0.1)], &["percent-is-comment"]);
    }

    check(
        &[
            ("γ = 0.1; % rate", 0.1),
            ("% rates\nγ = N % all of them", 50.0),
            ("γ = 2 × 10^(-1) %", 0.002),
        ],
        &[],
    );
    check(
        &[
            ("γ = 80 %; b = 1", 0.8),
            ("γ = 80 % in [0, 1]", 0.8),
            ("γ = 10% N", 5.0),
            ("γ = 10 % * N", 5.0),
        ],
        &[],
    );
    check(
        &[
            ("γ = 10 % N", 5.0),
            ("γ = 10% 50", 5.0),
            ("γ = 10 % (1 - 0.5)", 0.05),
            ("γ = 10 % bN; b = 2", 10.0),
        ],
        &["percent-then-product"],
    );
}

#[test]
fn a_lost_superscript_is_named() {
    let lost = [
        ("γ = 2 × 102", 204.0),
        ("γ = 2 x 106", 212.0),
        ("γ = 2x105", 210.0),
        ("γ = 3 × 10 − 4", 26.0),
        ("γ = 10−3", 7.0),
    ];
    check(&lost, &["lost-superscript"]);
    check(&[("γ = 0.5 * 102", 51.0)], &["lost-superscript"]);
    check(&[("γ = 200 + 2 × 10(-7)", 60.0)], &["lost-superscript"]);
    check(&[("γ = 9 + 2 (1–3)", 5.0)], &["looks-like-range"]);
    check(
        &[
            ("γ = 2 × 100", 200.0),
            ("γ = 2 × 1000", 2000.0),
            ("γ = 2*102", 204.0),
            ("γ = 10 - 3", 7.0),
        ],
        &[],
    );
}

#[test]
fn a_unit_goes_into_the_label() {
    let units = [
        "per hari",
        "/day",
        "day^-1",
        "hari⁻¹",
        "(per day)",
        "1/day",
        "[1/day]",
        "d^-1",
        "per orang per hari",
    ];
    for unit in units {
        check(&[(&format!("γ = 0.1 {unit}\ntime: 0 to 9 days"), 0.1)], &[]);
    }
    check(
        &[
            ("γ = 1/4 per day", 0.25),
            ("γ = 10 people/day", 10.0),
            ("γ = 5% per tahun", 0.05),
            ("γ = N per day", 50.0),
        ],
        &[],
    );

    let text = "x' = -a b x; x(0) = 9 orang\na = 0.1 per hari \"Laju sembuh\"\nb = 2 (1/day)";
    let description = describe(model(text).compiled(), &Settings::default()).unwrap();
    let labels: Vec<_> = description
        .parameters
        .into_iter()
        .map(|one| one.label)
        .collect();
    assert_eq!(
        labels,
        [Some("Laju sembuh (per hari)".into()), Some("1/day".into())]
    );

    let edited = with_values(text, &Settings::default().set("a", 0.5)).unwrap();
    assert!(edited.contains("a = 0.5 per hari"));
}

#[test]
fn a_unit_is_never_converted_or_dropped_in_silence() {
    check(
        &[
            ("γ = 0.5 per year\ntime: 0 to 9 hari", 0.5),
            ("b = 1 per week\nγ = 0.5 per day", 0.5),
        ],
        &["other-unit"],
    );
    check(
        &[
            ("γ = 14/day; day = 7", 2.0),
            ("γ = 0.5 hr; h = 2; r = 3", 3.0),
        ],
        &[],
    );
    for value in [
        "12 per 1000 per year",
        "3 per thousand",
        "1/(14 days)",
        "1/days",
        "7 * days",
        "2 people + 3",
    ] {
        assert_eq!(error(&format!("γ = {value}")), "unread-unit", "{value}");
    }
    assert_eq!(error("γ = 2 juta orang"), "undefined-name");
}

#[test]
fn a_date_is_a_time_on_the_models_calendar() {
    check(
        &[("γ = 2021-06-21\ntime: 0 to 9 days from 2021-06-01", 20.0)],
        &[],
    );
    check(
        &[("γ = 2021-6-29 + 1\ntime: 0 to 9 weeks from 2021-06-01", 5.0)],
        &[],
    );
    check(
        &[
            ("γ = 2021-06-21", 1994.0),
            ("γ = 21-06-2021 + 3000", 994.0),
            ("γ = 20/05/2000", 0.002),
        ],
        &["looks-like-date"],
    );
    check(&[("γ = 1000-10-5", 985.0), ("γ = 8/2/4", 1.0)], &[]);

    let initial = run(
        "x' = 0; x(0) = 2000-10-10\ntime: 0 to 9 days from 2021-06-01",
        &[0.0],
    );
    assert_eq!(initial.last["x"], 1980.0);
}

#[test]
fn a_delay_or_an_index_is_no_silent_product() {
    for rate in ["x (t - x)", "x [t - x]", "q (t - x); q = 2 x"] {
        assert_eq!(error(&format!("y' = {rate}")), "lag-not-constant", "{rate}");
    }
    assert_eq!(error("y' = x[i]"), "looks-like-index");
    check(
        &[
            ("γ = N[i]; i = 3", 150.0),
            ("γ = N[i - 1]; i = 3", 100.0),
            ("γ = N(2)", 100.0),
        ],
        &["looks-like-index"],
    );
    check(
        &[
            ("γ = N [i]; i = 3", 150.0),
            ("γ = N(1 - i); i = 1/2", 25.0),
            ("γ = N (t + 1)", 50.0),
        ],
        &[],
    );
}

#[test]
fn s0_is_the_initial_value_where_nothing_else_reads_it() {
    // The state at the start, and how many of its values were taken from a name such as S0.
    let start = |values: &str| {
        let run = run(
            &format!("S' = -β S I; I' = β S I - I; R' = I\n{values}"),
            &[0.0],
        );
        let taken = codes(&run.warnings)
            .into_iter()
            .filter(|&code| code == "taken-as-initial-value")
            .count();
        (["S", "I", "R"].map(|name| run.last[name]), taken)
    };
    assert_eq!(
        start("β = 1; S0 = 7; I_0 = 2; R₀ = 1; N = S0 + I_0 + R0"),
        ([7.0, 2.0, 1.0], 3)
    );
    assert_eq!(
        start("β = 1; N = 9; S0 = N - I0; I0 = 2"),
        ([7.0, 2.0, 0.0], 2)
    );
    assert_eq!(
        start("β = 1; S0 = 7; I0 = 2; R0 = β S0/2; S(0) = 5"),
        ([5.0, 2.0, 0.0], 1)
    );
    assert_eq!(
        start("β = R0/S0; R0 = 3; S0 = 7; I(0) = 2"),
        ([0.0, 2.0, 0.0], 0)
    );
    assert_eq!(
        start("β = 1; R0 = 3; S(0) = 7; I(0) = 2"),
        ([7.0, 2.0, 0.0], 0)
    );

    let moved =
        model("S' = 0; S0 = 7").simulate(&Settings::default().set("S0", 8.0), &Default::default());
    assert_eq!(moved.unwrap().last["S"], 8.0);
}

#[test]
fn a_typing_mistake_is_not_offered_as_a_new_parameter() {
    let show = |undefined: Undefined| match undefined.meant {
        Some(meant) => format!("{} → {meant}", undefined.name),
        None => undefined.name,
    };
    let quick_fixes = |text: &str| -> Vec<String> {
        let undefined = undefined_names(&format!("{text}\nx(0) = 1"));
        undefined.into_iter().map(show).collect()
    };

    assert_eq!(
        quick_fixes("x' = bta x - mu x + beta\nbeta = 1"),
        ["bta → beta", "mu"]
    );
    assert_eq!(
        quick_fixes("x' = gama x - gamma x"),
        ["gama → gamma", "gamma"]
    );
    assert_eq!(quick_fixes("x' = -u x\nμ = 1"), ["u → μ"]);
    assert_eq!(quick_fixes("x' = mu_h - muh x\nmu_h = 1"), ["muh → mu_h"]);
    assert_eq!(
        quick_fixes("x' = beta1 + beta2 x - eta x + muh - muv x\nbeta1 = 1; muh = 1"),
        ["beta2", "eta", "muv"]
    );
    assert_eq!(quick_fixes("x' = -0.1 x per day"), [""; 0]);
}
