//! What a model offers to whoever builds controls for it.
//!
//! It takes a model and settings. It gives the model's names, values, ranges and times, without
//! running it.

use super::calendar::ModelTime;
use crate::base::build::IS_FULL;
use crate::base::diagnostic::Result;
use crate::language::{Family, GroupSet, Settings, SymbolKind, Values};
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
    /// The lines `groups`.
    pub groups: Vec<GroupSet>,
    /// The names that have indices.
    pub families: Vec<InputFamily>,
    /// Whether the equations have a delay.
    pub delayed: bool,
}

/// The compartments, parameters or named quantities that share a name, and differ in their groups.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct InputFamily {
    /// The name without its brackets.
    pub name: String,
    /// The name to show: `β` for `beta`.
    pub symbol: String,
    /// What its members are. They are named quantities if any of them is.
    pub kind: FamilyKind,
    /// For each of its indices, a place in `groups`.
    pub sets: Vec<usize>,
    /// The name for each choice of groups, the last index running fastest. A choice that the model
    /// does not define has none.
    pub members: Vec<Option<String>>,
    /// The quoted label, if all its members have the same.
    pub label: Option<String>,
}

/// What the members of a family are.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum FamilyKind {
    /// Compartments.
    Compartment,
    /// Parameters.
    Parameter,
    /// Definitions that depend on the state or on time.
    Quantity,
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
    /// Its place in `families`, if it has indices.
    pub family: Option<usize>,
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

    let mut description = Description {
        title: model.title.clone(),
        time: ModelTime::new(&model.time),
        compartments: inputs(model, &values, SymbolKind::Compartment),
        parameters: inputs(model, &values, SymbolKind::Parameter),
        controls: model.names(&model.objective.controls),
        scenarios: scenarios.collect(),
        changes: change_times.collect(),
        groups: Vec::new(),
        families: Vec::new(),
        delayed: model.delays().is_some(),
    };
    if IS_FULL {
        description.groups = model.group_sets.clone();
        for family in &model.families {
            description.families.push(input_family(model, family));
        }
    }
    Ok(description)
}

fn input_family(model: &CompiledModel, family: &Family) -> InputFamily {
    let symbols = || family.symbols.iter().flatten().map(|&i| &model.symbols[i]);
    let has = |kind| symbols().any(|symbol| symbol.kind == kind);
    let kind = if has(SymbolKind::Compartment) {
        FamilyKind::Compartment
    } else if has(SymbolKind::Quantity) {
        FamilyKind::Quantity
    } else {
        FamilyKind::Parameter
    };

    let first_label = symbols().next().and_then(|symbol| symbol.label.as_ref());
    let is_shared = symbols().all(|symbol| symbol.label.as_ref() == first_label);
    let name_of = |symbol: &Option<usize>| symbol.map(|symbol| model.name(symbol).to_owned());

    InputFamily {
        name: family.name.clone(),
        symbol: canonical(&family.name),
        kind,
        sets: family.sets.clone(),
        members: family.symbols.iter().map(name_of).collect(),
        label: first_label.filter(|_| is_shared).cloned(),
    }
}

/// For each symbol, the number of its family.
fn family_numbers(model: &CompiledModel) -> Vec<Option<usize>> {
    let mut numbers = vec![None; model.symbols.len()];
    if IS_FULL {
        for (number, family) in model.families.iter().enumerate() {
            for &symbol in family.symbols.iter().flatten() {
                numbers[symbol] = Some(number);
            }
        }
    }
    numbers
}

/// The model's symbols of one kind, in the order of their definitions.
fn inputs(model: &CompiledModel, values: &Values, kind: SymbolKind) -> Vec<Input> {
    let infected = model
        .structure()
        .map_or(&[][..], |structure| &structure.infected);
    let populations = model
        .structure()
        .map_or(&[][..], |structure| &structure.populations);

    let families = family_numbers(model);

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
            family: families[index],
        });
    }
    inputs
}
