//! What a caller chooses for one run: a scenario, and values by name.

use super::checked::CheckedModel;

/// Which values to use in place of the model's own.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub(in crate::language) scenario: Option<String>,
    pub(in crate::language) set: Vec<(String, f64)>,
}

impl Settings {
    /// Starts from one of the model's scenarios.
    pub fn scenario(mut self, name: &str) -> Self {
        self.scenario = Some(name.to_owned());
        self
    }

    /// Sets a parameter (`β` or `beta`) or an initial value (`I(0)`), after the scenario.
    pub fn set(mut self, name: &str, value: f64) -> Self {
        self.set.push((name.to_owned(), value));
        self
    }

    /// The same scenario, with nothing set.
    pub(in crate::language) fn scenario_alone(&self) -> Self {
        Self {
            scenario: self.scenario.clone(),
            set: Vec::new(),
        }
    }

    /// These settings with some symbols set, whether or not they were before.
    pub(crate) fn with(&self, model: &CheckedModel, values: &[(usize, f64)]) -> Self {
        let is_replaced = |symbol: usize| values.iter().any(|&(other, _)| other == symbol);

        let mut settings = self.scenario_alone();
        for (name, value) in &self.set {
            if !model.input(name).is_ok_and(is_replaced) {
                settings.set.push((name.clone(), *value));
            }
        }
        for &(symbol, value) in values {
            settings.set.push((model.input_name(symbol), value));
        }
        settings
    }
}
