//! A phase portrait. It takes two compartments or sums of families, and gives trajectories in their plane: the model's
//! own, and others that start elsewhere with the same populations.

use crate::analysis::{IntegrationOptions, compartment_or_family, integrate};
use crate::base::diagnostic::Result;
use crate::language::{Settings, Values};
use crate::solvers::{CompiledModel, SolverOptions};

/// Where the other runs start, as fractions of each compartment's peak. They surround the usual
/// trajectory of an outbreak.
const STARTS: [[f64; 2]; 7] = [
    [0.75, 0.02],
    [0.5, 0.02],
    [0.2, 0.1],
    [0.1, 0.7],
    [0.3, 1.0],
    [0.6, 1.0],
    [0.8, 0.6],
];

/// The values of two compartments along the model's own run, and then along each other that could
/// be solved.
pub fn portrait(
    model: &CompiledModel,
    settings: &Settings,
    options: &SolverOptions,
    names: [&str; 2],
) -> Result<Vec<[Vec<f64>; 2]>> {
    let axes = [
        compartment_or_family(model, names[0])?,
        compartment_or_family(model, names[1])?,
    ];
    let plotted = axes.concat();
    let trace =
        |settings: &Settings| integrate(model, settings, options, IntegrationOptions::TRACED);
    let own = trace(settings)?;
    let peaks: Vec<f64> = own.peak.iter().map(|(_, peak)| peak.max(0.0)).collect();
    let initial = Values::new(model, settings)?.constants[..model.size()].to_vec();
    let populations = &model.structure()?.populations;

    let mut runs = vec![own];
    for fractions in STARTS {
        let mut state = initial.clone();
        for (members, fraction) in axes.iter().zip(fractions) {
            for &i in members {
                state[i] = fraction * peaks[i];
            }
        }
        for members in populations.iter().filter(|members| members.len() > 1) {
            restore_total(members, &plotted, &initial, &mut state);
        }

        let start: Vec<(usize, f64)> = state.into_iter().enumerate().collect();
        if let Ok(run) = trace(&settings.with(model, &start)) {
            runs.push(run);
        }
    }

    let trajectories = runs
        .iter()
        .map(|run| axes.each_ref().map(|members| run.total(model, members)));
    Ok(trajectories.collect())
}

/// Gives a population its initial size again, after those of its members on the axes have moved.
fn restore_total(members: &[usize], axes: &[usize], initial: &[f64], state: &mut [f64]) {
    let sum = |among: &[usize], state: &[f64]| among.iter().map(|&i| state[i]).sum::<f64>();
    let (plotted, others): (Vec<usize>, Vec<usize>) =
        members.iter().partition(|i| axes.contains(i));
    let total = sum(members, initial);
    let in_plotted = sum(&plotted, state);
    let in_others = sum(&others, initial);
    let spare = total - in_plotted - in_others;

    match others.last() {
        // The last compartment is usually the recovered.
        Some(&last) if spare >= 0.0 => state[last] += spare,
        Some(_) if in_plotted <= total => {
            for &i in &others {
                state[i] *= (total - in_plotted) / in_others;
            }
        }
        _ => {
            for &i in &plotted {
                state[i] *= total / in_plotted;
            }
            for &i in &others {
                state[i] = 0.0;
            }
        }
    }
}
