//! Large models work up to the stated limits, and beyond one the error names it.

use crate::support::*;
use wabah_core::{Method, Verdict};

/// The code of the error that a text gives, and the limit that it names.
fn exceeded_limit(text: &str) -> (&'static str, f64) {
    let error = refusal(text);
    (error.code(), number(&error, "limit"))
}

/// `inside` within `depth` pairs of `before` and `after`.
fn nested(before: &str, inside: &str, after: &str, depth: usize) -> String {
    format!("{}{inside}{}", before.repeat(depth), after.repeat(depth))
}

#[test]
fn two_hundred_compartments() {
    let text = age_groups(50);
    let want = 0.5 / 0.11 * 0.2 / 0.21;
    close(r0(&text).value, want, 1e-11);

    let among_many = run(&text, &[80.0]).series["I7"][0];
    let alone = run(&age_groups(1), &[80.0]).series["I0"][0];
    close(among_many, alone, 1e-6);

    let equilibria = stability(&text).equilibria;
    let verdicts: Vec<Verdict> = equilibria.iter().map(|one| one.verdict).collect();
    assert_eq!(verdicts, [Verdict::Unstable, Verdict::Stable]);
    close(equilibria[1].state["S7"], 1e5 / want, 1e-9);
}

#[test]
fn a_long_text_and_a_million_rows() {
    let text = format!("x(0) = 0\ndx/dt = 0{}", " + 1".repeat(100_000));
    close(run(&text, &[1.0]).series["x"][0], 1e5, 1e-12);

    let times: Vec<f64> = (0..=1_000_000).map(|k| f64::from(k) * 1e-4).collect();
    assert_eq!(run(SIR, &times).series["I"].len(), times.len());
}

#[test]
fn the_deepest_and_the_longest_syntax_trees_fit_on_the_stack() {
    // Each level is a sum, a product, a power and a bracket, and adds one.
    let deepest = nested("1 + a * (", "0", ")^1", 200);
    let longest = "a ".repeat(200_000);

    for (formula, want) in [(deepest, 200.0), (longest, 1.0)] {
        let text = format!("x' = 0; a = 1\nx(0) = {formula}");
        assert_eq!(run(&text, &[0.0]).series["x"][0], want);
    }
}

#[test]
fn each_limit_is_named() {
    let long_text = "# padding\n".repeat(60_000);
    assert_eq!(exceeded_limit(&long_text), ("text-too-long", 524_288.0));
    assert_eq!(
        exceeded_limit(&age_groups(126)),
        ("too-many-compartments", 500.0)
    );

    for (before, after) in [("(", ")"), ("-", ""), ("2^", ""), ("√", "")] {
        let text = format!("x' = {}", nested(before, "x", after, 5000));
        assert_eq!(exceeded_limit(&text), ("nested-too-deep", 200.0));
    }

    // Written out, each quantity is twice as long as the one before it.
    let doubling: String = (1..60)
        .map(|k| format!("q{k} = q{0} q{0} + x\n", k - 1))
        .collect();
    let (code, _) = exceeded_limit(&format!("x' = q59; y' = x; q0 = x + y\n{doubling}"));
    assert_eq!(code, "too-complex");
}

#[test]
fn a_hopeless_run_is_refused_before_the_step_limit() {
    let stiff = "x' = -1e9 (x - cos(t))\nx(0) = 1";
    let error = try_run(stiff, &options(Method::Dopri5, None, &[])).unwrap_err();
    assert_eq!(error.code(), "too-many-steps");
    assert!(number(&error, "time") < 1e-3, "it went on to {error}");
}
