//! What the engine's tests share: a few models, calls that panic with the model's text, and checks.

use wabah_core::{
    Argument, Diagnostic, Method, Model, R0, Settings, Simulation, SolverOptions, Stability, Status,
};

/// A closed population with R0 = 3.
pub const SIR: &str = "
    dS/dt = -β S I/N; dI/dt = β S I/N - γ I; dR/dt = γ I
    N = S + I + R; β = 0.3; γ = 0.1
    S(0) = 999; I(0) = 1; R(0) = 0
";

/// An infection beside awareness, which spreads by contact too.
pub const AWARENESS: &str = "
    S' = Λ - β S I - α S A + w A - μ S
    A' = α S A - σ β A I - (w + μ) A
    I' = β (S + σ A) I - (γ + μ) I
    R' = γ I - μ R
    Λ = 10; μ = 0.01; β = 0.0004; α = 0.0005; w = 0.09; σ = 0.1; γ = 0.19
    S(0) = 900; A(0) = 0; I(0) = 10; R(0) = 0\n";

pub fn model(text: &str) -> Model {
    Model::parse(text).unwrap_or_else(|error| panic!("{error} (line {:?})\n{text}", error.line()))
}

pub fn r0(text: &str) -> R0 {
    model(text)
        .r0(&Settings::default())
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
}

pub fn stability(text: &str) -> Stability {
    model(text)
        .stability(&Settings::default())
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// With no `times`, the output is on the default grid.
pub fn options(method: Method, step: Option<f64>, times: &[f64]) -> SolverOptions {
    let mut options = SolverOptions::default();
    options.method = method;
    options.step = step;
    if !times.is_empty() {
        options.times = Some(times.to_vec());
    }
    options
}

pub fn try_run(text: &str, options: &SolverOptions) -> Result<Simulation, Diagnostic> {
    Model::parse(text)?.simulate(&Settings::default(), options)
}

/// A run by the default method; with no `times`, on the default grid.
pub fn run(text: &str, times: &[f64]) -> Simulation {
    try_run(text, &options(Method::Auto, None, times))
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
}

pub fn codes(warnings: &[Diagnostic]) -> Vec<&'static str> {
    warnings.iter().map(Diagnostic::code).collect()
}

/// A diagnostic's argument, which must be a number.
pub fn number(diagnostic: &Diagnostic, key: &str) -> f64 {
    let argument = &diagnostic.arguments()[key];
    let Argument::Number(value) = argument else {
        panic!("{argument} is no number");
    };
    *value
}

/// Asserts that a value is within a relative tolerance of the one wanted.
#[track_caller]
pub fn close(got: f64, want: f64, relative: f64) {
    assert!(
        (got - want).abs() <= relative * want.abs(),
        "{got} is not within {relative} of {want}"
    );
}

/// `groups` SEIR populations that all mix. R0 is β/(γ + μ) · σ/(σ + μ), whatever their number.
pub fn age_groups(groups: usize) -> String {
    let infectious: Vec<String> = (0..groups).map(|g| format!("I{g}")).collect();
    let sum = infectious.join(" + ");

    let mut text =
        format!("λ = β ({sum})/({groups} n); n = 1e5; β = 0.5; σ = 0.2; γ = 0.1; μ = 0.01\n");
    for g in 0..groups {
        text += &format!(
            "dS{g}/dt = μ n - λ S{g} - μ S{g}; dE{g}/dt = λ S{g} - (σ + μ) E{g}
             dI{g}/dt = σ E{g} - (γ + μ) I{g}; dR{g}/dt = γ I{g} - μ R{g}
             S{g}(0) = n - 1; E{g}(0) = 0; I{g}(0) = 1; R{g}(0) = 0\n"
        );
    }
    text
}

/// The error that R0 of a model gives.
pub fn refusal(text: &str) -> Diagnostic {
    Model::parse(text)
        .and_then(|model| model.r0(&Settings::default()))
        .map(|r0| r0.value)
        .expect_err(text)
}

/// A diagnostic's argument, as text.
pub fn argument(diagnostic: &Diagnostic, key: &str) -> String {
    diagnostic.arguments()[key].to_string()
}

/// The status of each of the conditions A1 to A5.
pub fn statuses(r0: &R0) -> Vec<Status> {
    r0.conditions
        .iter()
        .map(|condition| condition.status)
        .collect()
}

/// Asserts that each adaptive method gives the compartment `x` this value at `t`.
#[track_caller]
pub fn assert_ends_at(text: &str, t: f64, expected: f64, relative: f64) {
    for method in [Method::Auto, Method::Dopri5, Method::Stiff] {
        let result = try_run(text, &options(method, None, &[t]));
        let solved = result.unwrap_or_else(|error| panic!("{method:?}: {error}\n{text}"));
        close(solved.last["x"], expected, relative);
    }
}
