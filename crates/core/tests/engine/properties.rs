//! Properties that must hold for every input, tried on seeded random ones: results agree with each
//! other, and no text makes the engine panic.

use crate::support::*;
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;
use wabah_core::{Diagnostic, EquilibriumKind, Method, Model, Settings, Verdict};

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A square matrix of up to six rows, with small whole entries.
fn integer_matrix() -> impl Strategy<Value = Vec<Vec<i32>>> {
    (1..7_usize).prop_flat_map(|size| {
        let row = prop::collection::vec(-9..9, size);
        prop::collection::vec(row, size)
    })
}

/// dx/dt = A x, whose equilibrium at zero has the Jacobian A.
fn linear_model(matrix: &[Vec<i32>]) -> String {
    let mut text = String::new();
    for (i, row) in matrix.iter().enumerate() {
        let terms: Vec<String> = row
            .iter()
            .enumerate()
            .map(|(j, entry)| format!("({entry}) x{j}"))
            .collect();
        text += &format!("x{i}' = {}; x{i}(0) = 0\n", terms.join(" + "));
    }
    text
}

/// The coefficients of det(λI - A) in exact integers, by Faddeev and LeVerrier's recurrence:
/// M ← A (M + c I), and the next c is -tr(M)/k.
fn characteristic_polynomial(a: &[Vec<i32>]) -> Vec<i64> {
    let size = a.len();
    let mut coefficients = vec![1];
    let mut m = vec![vec![0; size]; size];
    for k in 1..=size {
        for i in 0..size {
            m[i][i] += coefficients[k - 1];
        }

        let mut product = vec![vec![0; size]; size];
        for i in 0..size {
            for j in 0..size {
                product[i][j] = (0..size).map(|l| i64::from(a[i][l]) * m[l][j]).sum();
            }
        }
        m = product;

        let trace: i64 = (0..size).map(|i| m[i][i]).sum();
        coefficients.push(-trace / k as i64);
    }
    coefficients
}

/// The rates of [`rich_model`], spread evenly over three and a half orders of magnitude.
fn rates() -> impl Strategy<Value = Vec<f64>> {
    let rate = (-3.0..0.5).prop_map(|exponent| 10_f64.powf(exponent));
    prop::collection::vec(rate, 11)
}

/// Vaccination, waning, a carrier state, reinfection and saturated treatment, in any units.
fn rich_model(rates: &[f64], population: f64) -> String {
    let transmission = 10.0 * rates[0];
    let by_carriers = rates[1];
    let death = 0.1 * rates[2];
    let vaccination = rates[3];
    let vaccine_waning = rates[4];
    let onset = rates[5];
    let carriage = rates[6];
    let recovery = rates[7];
    let treatment = rates[8];
    let clearance = rates[9];
    let waning = rates[10];
    format!(
        "N = {population}; λ = ({transmission} I + {by_carriers} A)/N
         -> S : {death} N
         S -> V : {vaccination} S
         V -> S : {vaccine_waning} V
         S -> E : λ S
         V -> E : 0.3 λ V
         R -> E : 0.5 λ R
         E -> I : {onset} E
         E -> A : {carriage} E
         I -> R : {recovery} I + {treatment} I/(1 + 20 I/N)
         A -> R : {clearance} A
         R -> S : {waning} R
         S -> : {death} S
         V -> : {death} V
         E -> : {death} E
         I -> : {death} I
         A -> : {death} A
         R -> : {death} R
         S(0) = N; I(0) = 1e-30 N"
    )
}

/// What random texts are made of: the language's tokens, and characters that are easily misread.
const PIECES: &[&str] = &[
    "S",
    "I",
    "R",
    "β",
    "γ",
    "t",
    "N",
    "0",
    "1",
    "0,5",
    "1e308",
    "1e-320",
    "1.000",
    "%",
    "+",
    "-",
    "*",
    "/",
    "^",
    "(",
    ")",
    "[",
    "]",
    ",",
    ";",
    ":",
    "=",
    "->",
    "'",
    "\"",
    " ",
    "\n",
    "#",
    "exp(",
    "min(",
    "sqrt(",
    "step(",
    "ln(",
    "(0)",
    "(t)",
    "d",
    "/dt",
    " in ",
    "at ",
    "time:",
    " to ",
    "scenario ",
    "infected:",
    "new infections:",
    "disease-free:",
    "⁻",
    "²",
    "_",
    "{",
    "×",
    "\u{301}",
    "𝛽",
];

fn piece() -> impl Strategy<Value = &'static str> {
    prop::sample::select(PIECES)
}

/// One or two typing errors. Each has a place, a number of characters to remove, and a replacement.
fn typing_errors() -> impl Strategy<Value = Vec<(Index, usize, &'static str)>> {
    prop::collection::vec((any::<Index>(), 0..3_usize, piece()), 1..3)
}

/// The numbers, or the error, that each of the main calls gives for a text.
fn outcomes(text: &str) -> Vec<Result<Vec<f64>, Diagnostic>> {
    let model = match Model::parse(text) {
        Ok(model) => model,
        Err(error) => return vec![Err(error)],
    };
    let settings = Settings::default();
    let mut options = options(Method::Auto, None, &[]);
    // R(t) is slow, so only about a quarter of the texts ask for it.
    options.reproduction = text.len().is_multiple_of(4);

    let series = model.simulate(&settings, &options).map(|run| {
        let columns = run.series.iter();
        columns.flat_map(|(_, values)| values.clone()).collect()
    });
    let r0 = model.r0(&settings).map(|r0| vec![r0.value]);
    let jacobians = model.stability(&settings).map(|found| {
        let equilibria = found.equilibria.iter();
        equilibria.flat_map(|one| one.jacobian.concat()).collect()
    });
    vec![series, r0, jacobians]
}

/// Every call must give finite numbers, or an error that is a whole sentence.
fn check_outcomes(text: &str) -> Result<(), TestCaseError> {
    for outcome in outcomes(text) {
        match outcome {
            Ok(numbers) => prop_assert!(numbers.iter().all(|x| x.is_finite())),
            Err(error) => prop_assert!(error.to_string().ends_with(['.', '?'])),
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn routh_agrees_with_the_eigenvalues(matrix in integer_matrix()) {
        let found = stability(&linear_model(&matrix));
        let origin = &found.equilibria[0];

        let growing = origin.eigenvalues.iter().filter(|root| root.re > 0.0).count();
        let sign_changes = origin.routh.as_ref().map(|routh| routh.sign_changes);
        prop_assert_eq!(sign_changes, Some(growing));

        let polynomial = origin.polynomial.as_ref().unwrap();
        for (got, want) in polynomial.iter().zip(characteristic_polynomial(&matrix)) {
            prop_assert!((got - want as f64).abs() < 1e-6, "{got} is not {want}");
        }
    }

    #[test]
    fn r0_is_below_one_exactly_when_invasion_fails(rates in rates(), digits in 0..9) {
        let text = rich_model(&rates, 10_f64.powi(digits));
        let r0 = r0(&text).value;
        let found = stability(&text);

        let verdict = if r0 < 1.0 { Verdict::Stable } else { Verdict::Unstable };
        prop_assert_eq!(found.equilibria[0].verdict, verdict);

        // Endemic states appear singly at R0 = 1 and in pairs at folds, so a missed one would show
        // in the parity of their count.
        let kinds = found.equilibria.iter().map(|one| one.kind);
        let endemic = kinds.filter(|&kind| kind == EquilibriumKind::Endemic).count();
        prop_assert_eq!(endemic % 2, usize::from(r0 > 1.0));
        prop_assert!(found.complete);
    }
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn no_text_panics(pieces in prop::collection::vec(piece(), 0..30), noise in ".{0,3}") {
        check_outcomes(&(pieces.concat() + &noise))?;
    }

    #[test]
    fn no_typing_error_in_a_model_panics(errors in typing_errors()) {
        let mut text: Vec<char> = format!("{SIR}at 20: β = 2 β").chars().collect();
        for (place, length, replacement) in errors {
            let start = place.index(text.len() - length);
            text.splice(start..start + length, replacement.chars());
        }
        check_outcomes(&String::from_iter(text))?;
    }
}
