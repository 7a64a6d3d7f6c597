//! A cost-effectiveness analysis. It takes a model with several controls, optimises each
//! combination of them, and gives what each spends and averts, with its incremental ratio.

use super::optimum::{ControlOptions, OptimalControl, optimal_control};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::language::Settings;
use crate::solvers::CompiledModel;
use crate::studies::shared::{Listener, Progress};
use serde::Serialize;

/// Up to this many controls every combination is optimised, which makes 15 searches.
const MOST_COMBINED: usize = 4;
/// A strategy must avert more than another by this fraction to count as more effective. A smaller
/// difference is the search's own error, and would give a meaningless ratio.
const LEAST_GAIN: f64 = 1e-6;

/// After these no combination is tried: the caller has cancelled, or all would fail alike.
const ENDING_ERRORS: [Code; 5] = [
    Code::Cancelled,
    Code::ControlledRepeat,
    Code::ControlWithDelay,
    Code::ControlWithJump,
    Code::ControlWithTrigger,
];

/// One combination of the controls, at its optimum.
#[derive(Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Strategy {
    controls: Vec<String>,
    cost: f64,
    spent: f64,
    averted: f64,
    /// The incremental cost-effectiveness ratio against the strategy before it on the frontier.
    /// None if it is dominated: another, or a mixture of two, averts more for less.
    ratio: Option<f64>,
    /// Why it has no optimum. Its numbers are then NaN.
    failure: Option<Diagnostic>,
}

impl Strategy {
    fn new(controls: Vec<String>, result: Result<OptimalControl>) -> Self {
        let best = result.as_ref();
        Self {
            controls,
            cost: best.map_or(f64::NAN, |best| best.cost),
            spent: best.map_or(f64::NAN, |best| best.spent),
            averted: best.map_or(f64::NAN, |best| best.averted),
            ratio: None,
            failure: result.err(),
        }
    }
}

/// Every combination of up to four controls; of more, each alone and all together. The least
/// effective comes first.
pub fn strategies(
    model: &CompiledModel,
    settings: &Settings,
    until: Option<f64>,
    listener: Listener,
) -> Result<Vec<Strategy>> {
    let combinations = combinations(&model.names(&model.objective.controls));
    let count = combinations.len() as f64;
    let mut strategies = Vec::new();
    for (index, controls) in combinations.into_iter().enumerate() {
        let options = ControlOptions {
            until,
            controls: Some(controls.clone()),
            progress: None,
        };
        let mut report_whole = |part: Progress| {
            let fraction = (index as f64 + part.fraction) / count;
            listener(Progress { fraction })
        };
        match optimal_control(model, settings, &options, &mut report_whole) {
            Err(error) if ENDING_ERRORS.iter().any(|&code| error.is(code)) => return Err(error),
            result => strategies.push(Strategy::new(controls, result)),
        }
    }
    strategies.sort_by(|a, b| a.averted.total_cmp(&b.averted));

    let points: Vec<[f64; 2]> = strategies
        .iter()
        .map(|one| [one.averted, one.spent])
        .collect();
    for (strategy, ratio) in strategies.iter_mut().zip(incremental_ratios(&points)) {
        strategy.ratio = ratio;
    }
    Ok(strategies)
}

fn combinations(names: &[String]) -> Vec<Vec<String>> {
    if names.len() > MOST_COMBINED {
        let alone = names.iter().map(|name| vec![name.clone()]);
        return alone.chain([names.to_vec()]).collect();
    }
    let subset = |bits: usize| {
        let chosen = (0..names.len()).filter(|k| bits & (1 << k) != 0);
        chosen.map(|k| names[k].clone()).collect()
    };
    (1..1 << names.len()).map(subset).collect()
}

/// The slopes of the efficiency frontier, for points of an effect and its spending. The frontier is
/// their lower convex hull, and starts from doing nothing.
fn incremental_ratios(points: &[[f64; 2]]) -> Vec<Option<f64>> {
    let mut ratios = vec![None; points.len()];
    let mut last = [0.0; 2];
    loop {
        let [last_effect, last_spending] = last;
        let cheapest = points
            .iter()
            .enumerate()
            .filter(|(_, [effect, _])| *effect > last_effect * (1.0 + LEAST_GAIN))
            .map(|(k, [effect, spending])| (k, (spending - last_spending) / (effect - last_effect)))
            .min_by(|(_, a), (_, b)| a.total_cmp(b));
        let Some((next, ratio)) = cheapest else {
            return ratios;
        };
        ratios[next] = Some(ratio);
        last = points[next];
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
            incremental_ratios(&points),
            [Some(1.0), None, Some(2.0), None, Some(5.0), None]
        );
    }
}
