//! The ways of reading options that only the full module needs.

use crate::convert::Outcome;
use crate::options::Options;
use crate::values::{number, string, whole};
use wabah_core::Interval;
use wabah_core::internal::Code;
use wasm_bindgen::JsValue;

/// The keys that [`Options::interval`] reads.
pub const INTERVAL: [&str; 3] = ["parameter", "from", "to"];

/// The seed is fixed unless one is given, so that a call gives the same result every time.
const DEFAULT_SEED: u64 = 1;

impl Options {
    /// An option that must be given.
    pub fn required<T>(
        &self,
        name: &str,
        convert: impl Fn(&JsValue, &str) -> Outcome<T>,
    ) -> Outcome<T> {
        let value = self.read(name, convert)?;
        value.ok_or_else(|| Code::MissingOption.report().text("name", name).into())
    }

    /// A whole number. One that is too large for a `usize` is left for the core's limits to refuse.
    pub fn count(&self, name: &str) -> Outcome<Option<usize>> {
        let count = self.read(name, whole)?;
        Ok(count.map(|count| count.try_into().unwrap_or(usize::MAX)))
    }

    pub fn seed(&self) -> Outcome<u64> {
        Ok(self.read("seed", whole)?.unwrap_or(DEFAULT_SEED))
    }

    /// The value that `choices` pairs with an option's text.
    pub fn choice<T: Copy>(&self, name: &str, choices: &[(&str, T)]) -> Outcome<Option<T>> {
        let Some(text) = self.read(name, string)? else {
            return Ok(None);
        };
        if let Some(&(_, choice)) = choices.iter().find(|(word, _)| *word == text) {
            return Ok(Some(choice));
        }

        let quoted: Vec<String> = choices
            .iter()
            .map(|(word, _)| format!("{word:?}"))
            .collect();
        let unknown = Code::UnknownChoice
            .report()
            .text("name", name)
            .text("text", &text)
            .text("options", &quoted.join(", "));
        Err(unknown.into())
    }

    pub fn interval(&self) -> Outcome<Interval> {
        let mut interval = Interval::of(&self.required("parameter", string)?);
        interval.from = self.read("from", number)?;
        interval.to = self.read("to", number)?;
        Ok(interval)
    }
}
