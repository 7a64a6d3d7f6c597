//! The progress of the long studies, and cancelling them.

use crate::support::{SIR, model};
use std::cell::RefCell;
use std::ops::ControlFlow;
use wabah_core::internal::{self, Outcome, OutcomeOptions, Spread};
use wabah_core::{
    ControlOptions, Diagnostic, FitOptions, Interval, Progress, Settings, SolverOptions,
    SweepOptions,
};

type Listener<'a> = &'a mut dyn FnMut(Progress) -> ControlFlow<()>;

const SIS: &str = "
    S -> I : β S I
    I -> S : γ I
    β = 0.3; γ = 0.1
    S(0) = 0.99; I(0) = 0.01
";

const CONTROLLED_SIR: &str = "
    S -> I : β (1 - u) S I
    S -> R : v S
    I -> R : γ I
    β = 0.4; γ = 0.1
    S(0) = 0.99; I(0) = 0.01; R(0) = 0
    control u in [0, 0.9]
    control v in [0, 0.1]
    minimize: I + 0.5 u^2 + 50 v^2
    time: 0 to 30
";

/// Runs a study to its end, and then cancels it at calls from its first to its last. It gives the
/// result of the whole study, and the fractions that were reported.
fn check_progress<T>(study: impl Fn(Listener) -> Result<T, Diagnostic>) -> (T, Vec<f64>) {
    const CANCELLATIONS: usize = 12;

    let mut fractions = Vec::new();
    let result = study(&mut |progress| {
        fractions.push(progress.fraction);
        ControlFlow::Continue(())
    });
    let result = result.unwrap();
    assert!(fractions.is_sorted());
    assert_eq!(fractions[0], 0.0);
    assert!((0.5..=1.0).contains(&fractions[fractions.len() - 1]));

    for part in 0..=CANCELLATIONS {
        let last_call = 1 + (fractions.len() - 1) * part / CANCELLATIONS;
        let mut calls = 0;
        let cancelled = study(&mut |_| {
            calls += 1;
            if calls == last_call {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        assert_eq!(cancelled.err().map(|error| error.code()), Some("cancelled"));
        assert_eq!(calls, last_call);
    }
    (result, fractions)
}

fn fit_options() -> FitOptions {
    let mut options = FitOptions::default();
    options.t = vec![5.0, 10.0, 15.0, 20.0, 25.0];
    options.observed = vec![("I".to_owned(), vec![0.03, 0.1, 0.27, 0.5, 0.65])];
    options.free = vec!["β".to_owned()];
    options
}

#[test]
fn a_sweep_can_be_cancelled_before_each_run() {
    let model = model(SIR);
    let settings = Settings::default();
    let mut options = SweepOptions::default();
    options.vary = vec![("β".to_owned(), vec![0.2, 0.3, 0.4, 0.5])];

    let (sweep, fractions) =
        check_progress(|listener| model.sweep_with_progress(&settings, &options, listener));
    assert_eq!(fractions, [0.0, 0.25, 0.5, 0.75]);
    assert_eq!(sweep.peak, model.sweep(&settings, &options).unwrap().peak);
}

#[test]
fn a_fit_can_be_cancelled_in_every_part_of_its_search() {
    let model = model(SIS);
    let settings = Settings::default();
    let options = fit_options();

    let (fit, _) =
        check_progress(|listener| model.fit_with_progress(&settings, &options, listener));
    let plain = model.fit(&settings, &options).unwrap();
    assert_eq!(fit.parameters, plain.parameters);
}

#[test]
fn optimal_control_can_be_cancelled_at_each_sweep() {
    let model = model(CONTROLLED_SIR);
    let settings = Settings::default();
    let options = ControlOptions::default();

    let (best, fractions) = check_progress(|listener| {
        model.optimal_control_with_progress(&settings, &options, listener)
    });
    assert!(fractions.len() >= best.iterations);
    let plain = model.optimal_control(&settings, &options).unwrap();
    assert_eq!(best.controls, plain.controls);
}

#[test]
fn cancelling_is_not_mistaken_for_a_fault_of_the_model() {
    // The solution has a pole at t = 1, which is the error if the search is left to run.
    let model = model("x' = x^2 + u\nx(0) = 1\ncontrol u in [0, 1]\nminimize: x + u^2");
    let result = model.optimal_control_with_progress(
        &Settings::default(),
        &ControlOptions::default(),
        |_| ControlFlow::Break(()),
    );
    assert_eq!(result.unwrap_err().code(), "cancelled");
}

#[test]
fn a_bifurcation_diagram_can_be_cancelled_at_each_point() {
    let model = model(SIS);
    let settings = Settings::default();
    let interval = Interval::of("β").between(0.05, 0.3);

    let (diagram, fractions) =
        check_progress(|listener| model.bifurcation_with_progress(&settings, &interval, listener));
    let branches = diagram.branches.iter();
    assert!(fractions.len() >= branches.map(|branch| branch.parameter.len()).sum());
    let plain = model.bifurcation(&settings, &interval).unwrap();
    assert_eq!(diagram.points[0].parameter, plain.points[0].parameter);
}

#[test]
fn cancelling_one_strategy_cancels_the_comparison() {
    let model = model(CONTROLLED_SIR);
    let (strategies, _) = check_progress(|listener| {
        internal::strategies(model.compiled(), &Settings::default(), Some(5.0), listener)
    });
    assert_eq!(strategies.len(), 3);
}

#[test]
fn the_other_ensembles_can_be_cancelled_before_each_run() {
    let model = model(SIR);
    let model = model.compiled();
    let settings = Settings::default();
    let options = OutcomeOptions {
        outcome: Outcome::Peak,
        compartment: "I",
        solver: SolverOptions::default(),
    };
    let quarters = [0.0, 0.25, 0.5, 0.75];

    let axes = [Interval::of("β"), Interval::of("γ")];
    let (_, fractions) = check_progress(|listener| {
        internal::heat_map(model, &settings, &axes, 2, 0..2, &options, listener)
    });
    assert_eq!(fractions, quarters);

    let spreads = [Spread {
        name: "β".to_owned(),
        ends: [0.2, 0.4],
        is_normal: false,
        is_log: false,
    }];
    let (_, fractions) = check_progress(|listener| {
        internal::uncertainty(model, &settings, &spreads, 4, 1, &options, listener)
    });
    assert_eq!(fractions, quarters);

    let (_, fractions) =
        check_progress(|listener| internal::stochastic(model, &settings, 4, &options, listener));
    assert_eq!(fractions, quarters);
}

#[test]
fn the_function_in_the_options_hears_what_the_closure_does() {
    thread_local! {
        static HEARD: RefCell<Vec<f64>> = const { RefCell::new(Vec::new()) };
    }
    fn hear(fraction: f64) {
        HEARD.with_borrow_mut(|heard| heard.push(fraction));
    }
    let settings = Settings::default();
    let mut fractions = Vec::new();
    let mut listener = |progress: Progress| {
        fractions.push(progress.fraction);
        ControlFlow::Continue(())
    };

    let mut fit = fit_options();
    fit.progress = Some(hear);
    model(SIS)
        .fit_with_progress(&settings, &fit, &mut listener)
        .unwrap();

    let mut control = ControlOptions::default();
    control.progress = Some(hear);
    model(CONTROLLED_SIR)
        .optimal_control_with_progress(&settings, &control, &mut listener)
        .unwrap();

    assert!(!fractions.is_empty());
    assert_eq!(HEARD.take(), fractions);
}
