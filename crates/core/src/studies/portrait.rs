//! Trajectories in the plane of two compartments.

use crate::analysis::{IntegrationOptions, integrate};
use crate::base::diagnostic::Result;
use crate::language::{Settings, Values};
use crate::solvers::{CompiledModel, SolverOptions};

/// Where the other runs start, as shares of each compartment's peak.
const STARTS: [[f64; 2]; 7] = [
    [0.75, 0.02],
    [0.5, 0.02],
    [0.2, 0.1],
    [0.1, 0.7],
    [0.3, 1.0],
    [0.6, 1.0],
    [0.8, 0.6],
];

/// The values of `x` and `y` along the model's own run, and then along others with the same populations.
pub fn portrait(
    model: &CompiledModel,
    settings: &Settings,
    options: &SolverOptions,
    names: [&str; 2],
) -> Result<Vec<[Vec<f64>; 2]>> {
    let axes = [model.compartment(names[0])?, model.compartment(names[1])?];
    let own = integrate(model, settings, options, IntegrationOptions::TRACED)?;
    let initial = Values::new(model, settings)?.constants[..model.size()].to_vec();
    let populations = &model.structure()?.populations;

    let start = |shares: [f64; 2]| {
        let mut state = initial.clone();
        axes.iter()
            .zip(shares)
            .for_each(|(&i, share)| state[i] = share * own.peak[model.name(i)].max(0.0));
        for members in populations.iter().filter(|members| members.len() > 1) {
            let (chosen, others): (Vec<usize>, Vec<usize>) =
                members.iter().partition(|i| axes.contains(i));
            let sum = |among: &[usize], state: &[f64]| among.iter().map(|&i| state[i]).sum::<f64>();
            let (total, taken) = (sum(members, &initial), sum(&chosen, &state));
            // Whoever is not on the axes goes to the last compartment, which is usually the recovered.
            let spare = total - taken - sum(&others, &initial);
            match others.last() {
                Some(&last) if spare >= 0.0 => state[last] += spare,
                Some(_) if taken <= total => others
                    .iter()
                    .for_each(|&i| state[i] *= (total - taken) / sum(&others, &initial)),
                _ => members.iter().for_each(|&i| {
                    state[i] *= if chosen.contains(&i) {
                        total / taken
                    } else {
                        0.0
                    }
                }),
            }
        }
        settings.with(model, &state.into_iter().enumerate().collect::<Vec<_>>())
    };
    let others: Vec<_> = STARTS
        .into_iter()
        .filter_map(|shares| {
            integrate(model, &start(shares), options, IntegrationOptions::TRACED).ok()
        })
        .collect();
    Ok([own]
        .into_iter()
        .chain(others)
        .map(|run| axes.map(|i| run.series[model.name(i)].clone()))
        .collect())
}
