//! What a model offers to whoever builds controls for it.
//!
//! It takes a model and settings. It gives the model's names, values, ranges and times, without
//! running it.

use super::calendar::ModelTime;
use crate::base::diagnostic::Result;
use crate::language::{Settings, SymbolKind, Values};
use crate::language::{ascii_name, canonical};
use crate::solvers::CompiledModel;
use serde::Serialize;

/// A model's names and values, without running it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Description {
    /// The `title:` line.
    pub title: Option<String>,
    /// The `time:` line.
    pub time: ModelTime,
    /// The compartments, each with its initial value.
    pub compartments: Vec<Input>,
    /// The parameters.
    pub parameters: Vec<Input>,
    /// The names of those that are controls.
    pub controls: Vec<String>,
    /// The names of the scenarios.
    pub scenarios: Vec<String>,
    /// The times of the timed changes.
    pub changes: Vec<f64>,
}

/// A parameter, or a compartment with its initial value.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Input {
    /// The name as its definition spells it, and as results use it.
    pub name: String,
    /// The name to show: `β` for `beta`.
    pub symbol: String,
    /// The name for a link: `beta` for `β`.
    pub ascii: String,
    /// Whether it is an infected compartment.
    pub infected: bool,
    /// For a compartment, the number of its population. Hosts and vectors have different numbers.
    pub population: Option<usize>,
    /// The quoted label.
    pub label: Option<String>,
    /// The value under the given settings.
    pub value: f64,
    /// The range after `in`.
    pub range: Option<[f64; 2]>,
    /// Whether the value follows a formula of other values.
    pub derived: bool,
}

/// The model's inputs under `settings`. Values that no run accepts are still described, so that
/// they can be corrected.
pub fn describe(model: &CompiledModel, settings: &Settings) -> Result<Description> {
    let values = Values::unchecked(model, settings)?;
    let scenarios = model.scenarios.iter().map(|(name, _)| name.clone());
    let change_times = model
        .changes
        .iter()
        .map(|change| change.time.value(&values.constants, 0.0, &[]));

    Ok(Description {
        title: model.title.clone(),
        time: ModelTime::new(&model.time),
        compartments: inputs(model, &values, SymbolKind::Compartment),
        parameters: inputs(model, &values, SymbolKind::Parameter),
        controls: model.names(&model.objective.controls),
        scenarios: scenarios.collect(),
        changes: change_times.collect(),
    })
}

/// The model's symbols of one kind, in the order of their definitions.
fn inputs(model: &CompiledModel, values: &Values, kind: SymbolKind) -> Vec<Input> {
    let infected = model
        .structure()
        .map_or(&[][..], |structure| &structure.infected);
    let populations = model
        .structure()
        .map_or(&[][..], |structure| &structure.populations);

    let mut inputs = Vec::new();
    for (index, symbol) in model.symbols.iter().enumerate() {
        if symbol.kind != kind {
            continue;
        }
        inputs.push(Input {
            name: symbol.name.clone(),
            symbol: canonical(&symbol.name),
            ascii: ascii_name(&symbol.name),
            infected: infected.contains(&index),
            population: populations
                .iter()
                .position(|members| members.contains(&index)),
            label: symbol.label.clone(),
            value: values.constants[index],
            range: values.range(index),
            derived: values.follows_others(index),
        });
    }
    inputs
}
