//! The model language: numbers, formulas, names, and which error is reported.

use crate::support::*;
use wabah_core::{Method, Model, Settings};

/// The value of `x(0)` in a text that defines it.
fn value(lines: &str) -> f64 {
    run(&format!("dx/dt = 0\n{lines}"), &[0.0]).series["x"][0]
}

#[test]
fn numbers_in_both_conventions() {
    let cases = [
        ("x(0) = 0,073", 0.073),
        ("x(0) = 1,41 × 10^-7", 1.41e-7),
        ("x(0) = 1,41 X 10⁻⁷", 1.41e-7),
        ("x(0) = 80 %", 0.8),
        ("x(0) = 13.500.000", 13.5e6),
        ("x(0) = 13,500,000", 13.5e6),
        ("x(0) = 13\u{A0}500\u{A0}000", 13.5e6),
        ("x(0) = 1.234,5", 1234.5),
        ("x(0) = 1,449\na = 0,073", 1.449),
        ("x(0) = 46.990\na = 0,073", 46990.0),
        ("x(0) = 46,990\na = 0.073", 46990.0),
        ("x(0) = 46.990", 46.99),
        ("x(0) = min(1,5)", 1.0),
        ("x(0) = min(1,5; 2)", 1.5),
        ("x(0) = max(0,5, 0,25)", 0.5),
        ("x(0) = 0.5 in [0,1]", 0.5),
    ];
    for (text, want) in cases {
        assert_eq!(value(text), want, "{text}");
    }
}

#[test]
fn products_powers_and_functions() {
    let cases = [
        ("2ab", 12.0),
        ("a(1 + b)", 8.0),
        ("[a + b]·[b − a]", 5.0),
        ("12/a b", 18.0),
        ("5 + -a^2", 1.0),
        ("a^b^a", 512.0),
        ("b² – a", 7.0),
        ("cos(2 pi) + ln(e^a)", 3.0),
        ("step(0) + step(-1) + abs(-a) + sqrt(9) + tanh(0)", 6.0),
    ];
    for (formula, want) in cases {
        let text = format!("a = 2; b = 3\nx(0) = {formula}");
        close(value(&text), want, 1e-15);
    }
}

#[test]
fn spellings_of_one_name() {
    // The micro sign and the Greek mu look alike.
    let text = "beta = 2; γ₁ = 3; \u{B5} = 5\nx(0) = β gamma1 \u{3BC}";
    assert_eq!(value(text), 30.0);

    let run = run("dgamma/dt = -γ\nγ(0) = 1", &[1.0]);
    close(run.series["gamma"][0], (-1.0_f64).exp(), 1e-7);
}

#[test]
fn lines_come_in_any_order_and_with_any_ending() {
    let reversed: Vec<&str> = SIR.lines().rev().collect();
    let text = format!("\u{FEFF}{}", reversed.join("\r\n"));
    close(r0(&text).value, 3.0, 1e-14);
}

#[test]
fn a_formula_follows_what_is_set_and_set_follows_the_scenario() {
    let model = model("dx/dt = 0\nx(0) = b\nb = 2 a\na = 1\nscenario \"Big\": a = 10");
    let start = |settings: Settings| {
        let run = model.simulate(&settings, &options(Method::Auto, None, &[0.0]));
        run.unwrap().series["x"][0]
    };

    assert_eq!(start(Settings::default().set("a", 4.0)), 8.0);
    assert_eq!(start(Settings::default().scenario("Big")), 20.0);
    assert_eq!(
        start(Settings::default().scenario("Big").set("a", 3.0)),
        6.0
    );
    assert_eq!(start(Settings::default().set("x(0)", 7.0)), 7.0);
}

#[test]
fn text_that_may_be_a_mistake_gets_a_warning() {
    let run = run(
        "dx/dt = -x/a b\ndy/dt = x\na = 2 in [0, 1]; b = 1; x(0) = 1",
        &[],
    );
    assert_eq!(
        codes(&run.warnings),
        [
            "division-then-product",
            "missing-initial-value",
            "out-of-range"
        ]
    );
}

#[test]
fn an_error_has_a_place_and_a_suggestion() {
    let error = Model::parse("dS/dt = -bta S\nbeta = 1\nS(0) = 1").unwrap_err();
    assert_eq!(
        (error.code(), error.line(), error.column()),
        ("undefined-name", Some(1), Some(10))
    );
    assert!(error.to_string().ends_with("Did you mean beta?"), "{error}");
}

#[test]
fn brackets_hold_the_start_time_even_if_that_is_a_formula() {
    // As an initial value y(0.5) is 3, and the power applies to it. As a product it would be 0.75.
    let text = "time: 1/2 to 9\nx' = 0; y' = 0\ny(0.5) = 3; x(0.5) = y(0.5)^2";
    assert_eq!(run(text, &[0.5]).series["x"][0], 9.0);
}

#[test]
fn errors_of_syntax_and_of_meaning_come_in_the_order_of_the_text() {
    let first_error = |lines: &str| {
        let error = Model::parse(&format!("x' = -x\n{lines}")).unwrap_err();
        (error.code(), error.line())
    };

    assert_eq!(
        first_error("y(0) = 1\na = 2 3"),
        ("not-a-compartment", Some(2))
    );
    assert_eq!(
        first_error("a = 2 3\ny(0) = 1"),
        ("missing-operator", Some(2))
    );

    // The declarations and the line `time:` decide how formulas are read, so they come first.
    assert_eq!(first_error("a = 2 3\na = 1"), ("defined-twice", Some(3)));
    assert_eq!(first_error("a = 2 3\ntime: 9 to 0"), ("bad-time", Some(3)));
}
