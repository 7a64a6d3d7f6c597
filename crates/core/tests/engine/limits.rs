use crate::support::*;
use wabah_core::{Method, Model, Verdict};

fn refusal(text: &str) -> (&'static str, f64) {
    let error = Model::parse(text)
        .and_then(|model| model.r0(&Default::default()))
        .unwrap_err();
    (error.code(), number(&error, "limit"))
}

#[test]
fn two_hundred_compartments() {
    let text = age_groups(50);
    let want = 0.5 / 0.11 * 0.2 / 0.21;
    close(r0(&text).value, want, 1e-11);
    close(
        run(&text, &[80.0]).series["I7"][0],
        run(&age_groups(1), &[80.0]).series["I0"][0],
        1e-6,
    );
    let found = stability(&text);
    assert_eq!(
        found
            .equilibria
            .iter()
            .map(|one| one.verdict)
            .collect::<Vec<_>>(),
        [Verdict::Unstable, Verdict::Stable]
    );
    close(found.equilibria[1].state["S7"], 1e5 / want, 1e-9);
}

#[test]
fn a_long_text_and_a_million_rows() {
    let text = format!("x(0) = 0\ndx/dt = 0{}", " + 1".repeat(100_000));
    close(run(&text, &[1.0]).series["x"][0], 1e5, 1e-12);
    let times: Vec<f64> = (0..=1_000_000).map(|k| f64::from(k) * 1e-4).collect();
    assert_eq!(run(SIR, &times).series["I"].len(), times.len());
}

#[test]
fn each_limit_is_named() {
    assert_eq!(
        refusal(&"# padding\n".repeat(60_000)),
        ("text-too-long", 524_288.0)
    );
    assert_eq!(refusal(&age_groups(126)), ("too-many-compartments", 500.0));
    for (open, close) in [("(", ")"), ("-", ""), ("2^", "")] {
        assert_eq!(
            refusal(&format!(
                "x' = {}x{}",
                open.repeat(5000),
                close.repeat(5000)
            )),
            ("nested-too-deep", 200.0)
        );
    }
    let doubling: String = (1..60)
        .map(|k| format!("q{k} = q{0} q{0} + x\n", k - 1))
        .collect();
    assert_eq!(
        refusal(&format!("x' = q59; y' = x; q0 = x + y\n{doubling}")).0,
        "too-complex"
    );
}

#[test]
fn a_hopeless_run_is_refused_before_the_step_limit() {
    let error = try_run(
        "x' = -1e9 (x - cos(t))\nx(0) = 1",
        &options(Method::Dopri5, None, &[]),
    )
    .unwrap_err();
    assert_eq!(error.code(), "too-many-steps");
    assert!(number(&error, "time") < 1e-3, "it went on to {error}");
}
