//! What a model offers to whoever builds controls for it.

use crate::base::diagnostic::Result;
use crate::language::{Settings, SymbolKind, TimeSpan, Values};
use crate::language::{ascii_name, canonical};
use crate::solvers::CompiledModel;
use serde::Serialize;

/// A model's names and values, without running it.
#[derive(Clone, Debug, Serialize)]
pub struct Description {
    /// The `title:` line.
    pub title: Option<String>,
    /// The `time:` line.
    pub time: TimeSpan,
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
pub struct Input {
    /// The name as its definition spells it, and as results use it.
    pub name: String,
    /// The name to show: `β` for `beta`.
    pub symbol: String,
    /// The name for a link: `beta` for `β`.
    pub ascii: String,
    /// Whether it is an infected compartment.
    pub infected: bool,
    /// For a compartment, which population it belongs to: hosts and vectors have different numbers.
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

/// The model's inputs under `settings`. Values that no run accepts are still described, so that they can be mended.
pub fn describe(model: &CompiledModel, settings: &Settings) -> Result<Description> {
    let values = Values::unchecked(model, settings)?;
    let infected = model
        .structure()
        .map_or(&[][..], |structure| &structure.infected);
    let populations = model
        .structure()
        .map_or(&[][..], |structure| &structure.populations);
    let inputs = |kind: SymbolKind| {
        let symbols = model
            .symbols
            .iter()
            .enumerate()
            .filter(|(_, symbol)| symbol.kind == kind);
        symbols
            .map(|(index, symbol)| Input {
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
            })
            .collect()
    };
    Ok(Description {
        title: model.title.clone(),
        time: model.time.clone(),
        compartments: inputs(SymbolKind::Compartment),
        parameters: inputs(SymbolKind::Parameter),
        controls: model.names(&model.objective.controls),
        scenarios: model
            .scenarios
            .iter()
            .map(|(name, _)| name.clone())
            .collect(),
        changes: model
            .changes
            .iter()
            .map(|change| change.time.value(&values.constants, 0.0, &[]))
            .collect(),
    })
}
