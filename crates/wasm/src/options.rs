//! The options of a call.
//!
//! It takes a JavaScript object and the keys that the call knows, and gives the core's settings and
//! solver options. They are read by hand, because serde-wasm-bindgen cannot see a key that it does
//! not expect, and a misspelt option must be an error.

use crate::convert::Outcome;
use crate::values::{boolean, entries, number, numbers, string, whole};
use wabah_core::internal::{Code, closest};
use wabah_core::{Settings, SolverOptions};
use wasm_bindgen::JsValue;

/// The keys that [`Options::solver`] reads.
pub const SOLVER: [&str; 9] = [
    "until",
    "times",
    "method",
    "step",
    "rtol",
    "atol",
    "seed",
    "infections",
    "reproduction",
];

/// The options that were given. `undefined` and `null` count as not given.
pub struct Options(Vec<(String, JsValue)>);

impl Options {
    /// The options of a call on a model, which takes `scenario`, `set` and its `own` keys.
    pub fn new(value: &JsValue, own: &[&str]) -> Outcome<Self> {
        Self::among(value, &[&["scenario", "set"], own].concat())
    }

    /// Options that may have only the `known` keys.
    pub fn among(value: &JsValue, known: &[&str]) -> Outcome<Self> {
        let mut given = entries(value, "options")?;
        for (name, _) in &given {
            if !known.contains(&name.as_str()) {
                let unknown = Code::UnknownOption
                    .report()
                    .text("name", name)
                    .text("options", &known.join(", "));
                return Err(unknown.suggest(closest(name, known)).into());
            }
        }
        given.retain(|(_, value)| !value.is_null_or_undefined());
        Ok(Self(given))
    }

    /// An option as `convert` reads it, if it was given. The converters are in `values`.
    pub fn read<T>(
        &self,
        name: &str,
        convert: impl Fn(&JsValue, &str) -> Outcome<T>,
    ) -> Outcome<Option<T>> {
        match self.get(name) {
            Some(value) => convert(value, name).map(Some),
            None => Ok(None),
        }
    }

    fn get(&self, name: &str) -> Option<&JsValue> {
        let Self(given) = self;
        let (_, value) = given.iter().find(|(key, _)| key == name)?;
        Some(value)
    }

    pub fn settings(&self) -> Outcome<Settings> {
        let mut settings = Settings::default();
        if let Some(scenario) = self.read("scenario", string)? {
            settings = settings.scenario(&scenario);
        }
        for (name, value) in self.read("set", entries)?.unwrap_or_default() {
            settings = settings.set(&name, number(&value, &name)?);
        }
        Ok(settings)
    }

    pub fn solver(&self) -> Outcome<SolverOptions> {
        let mut options = SolverOptions::default();
        options.until = self.read("until", number)?;
        options.times = self.read("times", numbers)?;
        if let Some(method) = self.read("method", string)? {
            options.method = method.parse()?;
        }
        options.step = self.read("step", number)?;
        options.rtol = self.read("rtol", number)?;
        options.atol = self.read("atol", number)?;
        options.reproduction = self.read("reproduction", boolean)?.unwrap_or(false);
        options.infections = self.read("infections", boolean)?.unwrap_or(false);
        options.seed = self.read("seed", whole)?;
        Ok(options)
    }
}

/// The settings of a call that has no options of its own.
pub fn settings(value: &JsValue) -> Outcome<Settings> {
    Options::new(value, &[])?.settings()
}
