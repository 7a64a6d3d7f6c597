use crate::support::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use wabah_core::{EquilibriumKind, Method, Model, Settings, Verdict};

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// dx/dt = A x, whose equilibrium at zero has the Jacobian A.
fn linear_model(a: &[Vec<i32>]) -> String {
    let row = |(i, row): (usize, &Vec<i32>)| {
        let terms: Vec<String> = row
            .iter()
            .enumerate()
            .map(|(j, entry)| format!("({entry}) x{j}"))
            .collect();
        format!("x{i}' = {}; x{i}(0) = 0\n", terms.join(" + "))
    };
    a.iter().enumerate().map(row).collect()
}

/// det(λI - A) in exact integers, by Faddeev and LeVerrier's recurrence.
fn characteristic(a: &[Vec<i32>]) -> Vec<i64> {
    let n = a.len();
    let (mut coefficients, mut m) = (vec![1], vec![vec![0; n]; n]);
    for k in 1..=n {
        (0..n).for_each(|i| m[i][i] += coefficients[k - 1]);
        m = (0..n)
            .map(|i| {
                (0..n)
                    .map(|j| (0..n).map(|l| i64::from(a[i][l]) * m[l][j]).sum())
                    .collect()
            })
            .collect();
        coefficients.push(-(0..n).map(|i| m[i][i]).sum::<i64>() / k as i64);
    }
    coefficients
}

fn rate() -> impl Strategy<Value = f64> {
    (-3.0..0.5).prop_map(|exponent| 10_f64.powf(exponent))
}

/// Vaccination, waning, relapse, a carrier state, reinfection and saturated treatment, in any units.
fn family(r: &[f64], size: f64) -> String {
    format!(
        "N = {size}; λ = ({0} I + {1} A)/N
         -> S : {2} N\nS -> V : {3} S\nV -> S : {4} V\nS -> E : λ S\nV -> E : 0.3 λ V\nR -> E : 0.5 λ R
         E -> I : {5} E\nE -> A : {6} E\nI -> R : {7} I + {8} I/(1 + 20 I/N)\nA -> R : {9} A\nR -> S : {10} R
         S -> : {2} S\nV -> : {2} V\nE -> : {2} E\nI -> : {2} I\nA -> : {2} A\nR -> : {2} R
         S(0) = N; I(0) = 1e-30 N",
        10.0 * r[0],
        r[1],
        0.1 * r[2],
        r[3],
        r[4],
        r[5],
        r[6],
        r[7],
        r[8],
        r[9],
        r[10]
    )
}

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

fn use_fully(text: &str) -> Result<(), TestCaseError> {
    let settings = Settings::default();
    let mut options = options(Method::Auto, None, &[]);
    options.reproduction = text.len().is_multiple_of(4);
    let outcomes: Vec<Result<Vec<f64>, _>> = match Model::parse(text) {
        Err(error) => vec![Err(error)],
        Ok(model) => vec![
            model.simulate(&settings, &options).map(|run| {
                run.series
                    .iter()
                    .flat_map(|(_, values)| values.clone())
                    .collect()
            }),
            model.r0(&settings).map(|r0| vec![r0.value]),
            model.stability(&settings).map(|found| {
                found
                    .equilibria
                    .iter()
                    .flat_map(|one| one.jacobian.concat())
                    .collect()
            }),
        ],
    };
    for outcome in outcomes {
        match outcome {
            Ok(numbers) => prop_assert!(numbers.iter().all(|x: &f64| x.is_finite())),
            Err(error) => prop_assert!(error.to_string().ends_with(['.', '?'])),
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn routh_agrees_with_the_eigenvalues(a in (1..7_usize).prop_flat_map(|n| prop::collection::vec(prop::collection::vec(-9..9, n), n))) {
        let found = stability(&linear_model(&a));
        let origin = &found.equilibria[0];
        let growing = origin.eigenvalues.iter().filter(|root| root.re > 0.0).count();
        prop_assert_eq!(origin.routh.as_ref().map(|routh| routh.sign_changes), Some(growing));
        for (got, want) in origin.polynomial.as_ref().unwrap().iter().zip(characteristic(&a)) {
            prop_assert!((got - want as f64).abs() < 1e-6, "{got} is not {want}");
        }
    }

    #[test]
    fn r0_is_below_one_exactly_when_invasion_fails(r in prop::collection::vec(rate(), 11), digits in 0..9) {
        let text = family(&r, 10_f64.powi(digits));
        let (r0, found) = (r0(&text).value, stability(&text));
        prop_assert_eq!(found.equilibria[0].verdict, if r0 < 1.0 { Verdict::Stable } else { Verdict::Unstable });
        // Endemic states are born singly at R0 = 1 and in pairs at folds, so a miss would show in their count.
        let endemic = found.equilibria.iter().filter(|one| one.kind == EquilibriumKind::Endemic).count();
        prop_assert_eq!(endemic % 2, usize::from(r0 > 1.0));
        prop_assert!(found.complete);
    }
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn no_text_panics(pieces in prop::collection::vec(prop::sample::select(PIECES), 0..30), noise in ".{0,3}") {
        use_fully(&(pieces.concat() + &noise))?;
    }

    #[test]
    fn no_slip_in_a_model_panics(edits in prop::collection::vec((any::<prop::sample::Index>(), 0..3_usize, prop::sample::select(PIECES)), 1..3)) {
        let mut text: Vec<char> = format!("{SIR}at 20: β = 2 β").chars().collect();
        for (place, length, piece) in edits {
            let at = place.index(text.len() - length);
            text.splice(at..at + length, piece.chars());
        }
        use_fully(&String::from_iter(text))?;
    }
}
