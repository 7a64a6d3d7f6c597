//! The combinations of the controls, compared by what they spend and what they avert.

use super::ControlOptions;
use crate::base::diagnostic::{Diagnostic, Result};
use crate::language::Settings;
use crate::solvers::CompiledModel;
use serde::Serialize;

#[derive(Debug, Serialize)]
pub struct Strategy {
    controls: Vec<String>,
    cost: f64,
    spent: f64,
    averted: f64,
    /// The incremental cost-effectiveness ratio against the strategy before it on the frontier. None if it is
    /// dominated: another, or a mixture of two, averts more for less.
    ratio: Option<f64>,
    failure: Option<Diagnostic>,
}

/// Every combination of up to four controls; of more, each alone and all together. The least effective comes first.
pub fn strategies(
    model: &CompiledModel,
    settings: &Settings,
    until: Option<f64>,
    progress: fn(f64),
) -> Result<Vec<Strategy>> {
    let names = model.names(&model.objective.controls);
    let chosen = |bits: usize| {
        names
            .iter()
            .enumerate()
            .filter(move |(k, _)| bits >> k & 1 == 1)
            .map(|(_, name)| name.clone())
    };
    let combinations: Vec<Vec<String>> = match names.len() {
        count @ ..=4 => (1..1 << count).map(|bits| chosen(bits).collect()).collect(),
        _ => names
            .iter()
            .map(|name| vec![name.clone()])
            .chain([names.clone()])
            .collect(),
    };
    let solve = |(at, controls): (usize, &Vec<String>)| {
        progress(at as f64 / combinations.len() as f64);
        let found = crate::studies::control::optimal_control(
            model,
            settings,
            &ControlOptions {
                until,
                controls: Some(controls.clone()),
                progress: None,
            },
        );
        let [cost, spent, averted] = found
            .as_ref()
            .map_or([f64::NAN; 3], |best| [best.cost, best.spent, best.averted]);
        Strategy {
            controls: controls.clone(),
            cost,
            spent,
            averted,
            ratio: None,
            failure: found.err(),
        }
    };
    let mut strategies: Vec<Strategy> = combinations.iter().enumerate().map(solve).collect();
    strategies.sort_by(|a, b| a.averted.total_cmp(&b.averted));
    let points: Vec<[f64; 2]> = strategies
        .iter()
        .map(|one| [one.averted, one.spent])
        .collect();
    strategies
        .iter_mut()
        .zip(ratios(&points))
        .for_each(|(strategy, ratio)| strategy.ratio = ratio);
    Ok(strategies)
}

/// The slopes of the lower convex hull of effect against spending, which starts from doing nothing.
fn ratios(points: &[[f64; 2]]) -> Vec<Option<f64>> {
    let (mut ratios, mut last) = (vec![None; points.len()], [0.0; 2]);
    loop {
        let slope = |at: usize| (points[at][1] - last[1]) / (points[at][0] - last[0]);
        let better = (0..points.len()).filter(|&at| points[at][0] > last[0] * (1.0 + 1e-6));
        let Some(next) = better.min_by(|&a, &b| slope(a).total_cmp(&slope(b))) else {
            return ratios;
        };
        (ratios[next], last) = (Some(slope(next)), points[next]);
    }
}

#[test]
fn dominated_strategies_have_no_ratio() {
    // The second is beaten by a mixture of its neighbours, and the fourth by the fifth alone.
    let points = [
        [10.0, 10.0],
        [15.0, 40.0],
        [30.0, 50.0],
        [35.0, 200.0],
        [40.0, 100.0],
        [f64::NAN; 2],
    ];
    assert_eq!(
        ratios(&points),
        [Some(1.0), None, Some(2.0), None, Some(5.0), None]
    );
}
