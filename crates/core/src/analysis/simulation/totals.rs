//! What a study follows: one compartment, or the sum of a family such as all the `I[…]`. It takes
//! the name, and gives that sum from a run.

use super::result::Simulation;
use crate::base::diagnostic::Result;
use crate::language::canonical;
use crate::solvers::CompiledModel;

/// The compartment of this name, or else the members of the family of compartments that has it.
/// There is at least one.
pub fn compartment_or_family(model: &CompiledModel, name: &str) -> Result<Vec<usize>> {
    let error = match model.compartment(name) {
        Ok(compartment) => return Ok(vec![compartment]),
        Err(error) => error,
    };
    let spelling = canonical(name);
    let mut members = Vec::new();
    for family in &model.families {
        if canonical(&family.name) == spelling {
            let symbols = family.symbols.iter().flatten();
            members.extend(symbols.filter(|&&symbol| symbol < model.size()));
        }
    }
    if members.is_empty() {
        return Err(error);
    }
    Ok(members)
}

/// The sum of some equally long series, row by row.
pub fn sum_of_series<'a>(series: impl IntoIterator<Item = &'a Vec<f64>>) -> Vec<f64> {
    let mut series = series.into_iter();
    let mut total = series.next().cloned().unwrap_or_default();
    for other in series {
        for (sum, value) in total.iter_mut().zip(other) {
            *sum += value;
        }
    }
    total
}

impl Simulation {
    /// The sum of some compartments at each of its times.
    pub(crate) fn total(&self, model: &CompiledModel, compartments: &[usize]) -> Vec<f64> {
        sum_of_series(compartments.iter().map(|&i| &self.series[model.name(i)]))
    }
}
