//! The options of a call. They are read by hand because serde-wasm-bindgen cannot see a key that it does not expect.

use crate::convert::{Outcome, wrong_type};
use js_sys::{Array, ArrayBuffer, Float64Array, Object, Reflect};
use wabah_core::internal::{Code, OUTPUT_ROWS, closest};
use wabah_core::{Settings, SolverOptions};
use wasm_bindgen::{JsCast, JsValue};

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

/// The properties of a plain object. A `Map` or an array has none to speak of, and must not pass for an empty one.
pub fn entries(value: &JsValue, name: &str) -> Outcome<Vec<(String, JsValue)>> {
    if value.is_null_or_undefined() {
        return Ok(Vec::new());
    }
    if !value.is_object() || Reflect::has(value, &js_sys::Symbol::iterator())? {
        return Err(wrong_type(name, "object"));
    }
    let entry = |key: JsValue| {
        Ok((
            key.as_string().unwrap_or_default(),
            Reflect::get(value, &key)?,
        ))
    };
    Object::keys(value.unchecked_ref::<Object>())
        .iter()
        .map(entry)
        .collect()
}

pub fn number(value: &JsValue, name: &str) -> Outcome<f64> {
    value.as_f64().ok_or_else(|| wrong_type(name, "number"))
}

pub fn whole(value: &JsValue, name: &str) -> Outcome<u64> {
    let is_whole = |value: &f64| {
        value.fract() == 0.0 && (0.0..=js_sys::Number::MAX_SAFE_INTEGER).contains(value)
    };
    value
        .as_f64()
        .filter(is_whole)
        .map(|value| value as u64)
        .ok_or_else(|| wrong_type(name, "whole number"))
}

fn length(value: &JsValue, name: &str) -> Outcome<f64> {
    let is_list = Array::is_array(value) || ArrayBuffer::is_view(value);
    let length = if is_list {
        Reflect::get(value, &"length".into())?.as_f64()
    } else {
        None
    };
    length.ok_or_else(|| wrong_type(name, "number[]"))
}

/// Lists by name, once it is known that they are small enough to copy.
#[cfg(feature = "studies")]
pub fn columns(value: &JsValue, name: &str) -> Outcome<Vec<(String, JsValue)>> {
    let columns = entries(value, name)?;
    let most = OUTPUT_ROWS.min(wabah_core::internal::OUTPUT_VALUES / columns.len().max(1));
    for (name, column) in &columns {
        if length(column, name)? > most as f64 {
            return Err(Code::TooManyRows.beyond(most).into());
        }
    }
    Ok(columns)
}

pub fn numbers(value: &JsValue, name: &str) -> Outcome<Vec<f64>> {
    match length(value, name)? {
        length if length > OUTPUT_ROWS as f64 => Err(Code::TooManyRows.beyond(OUTPUT_ROWS).into()),
        _ if value.is_instance_of::<Float64Array>() => {
            Ok(value.unchecked_ref::<Float64Array>().to_vec())
        }
        _ => Array::from(value)
            .iter()
            .map(|item| item.as_f64().ok_or_else(|| wrong_type(name, "number[]")))
            .collect(),
    }
}

impl Options {
    /// `own` names what the call takes besides `scenario` and `set`.
    pub fn new(value: &JsValue, own: &[&str]) -> Outcome<Self> {
        Self::among(value, &[&["scenario", "set"], own].concat())
    }

    pub fn among(value: &JsValue, known: &[&str]) -> Outcome<Self> {
        let mut given = entries(value, "options")?;
        if let Some((name, _)) = given
            .iter()
            .find(|(name, _)| !known.contains(&name.as_str()))
        {
            let unknown = Code::UnknownOption
                .report()
                .text("name", name)
                .text("options", &known.join(", "));
            return Err(unknown.suggest(closest(name, known)).into());
        }
        given.retain(|(_, value)| !value.is_null_or_undefined());
        Ok(Self(given))
    }

    pub fn read<T>(
        &self,
        name: &str,
        convert: impl Fn(&JsValue, &str) -> Outcome<T>,
    ) -> Outcome<Option<T>> {
        self.0
            .iter()
            .find(|(key, _)| key == name)
            .map(|(_, value)| convert(value, name))
            .transpose()
    }

    pub fn text(&self, name: &str) -> Outcome<Option<String>> {
        self.read(name, |value, name| {
            value.as_string().ok_or_else(|| wrong_type(name, "string"))
        })
    }

    pub fn switch(&self, name: &str) -> Outcome<Option<bool>> {
        self.read(name, |value, name| {
            value.as_bool().ok_or_else(|| wrong_type(name, "boolean"))
        })
    }

    pub fn settings(&self) -> Outcome<Settings> {
        let mut settings = Settings::default();
        if let Some(scenario) = self.text("scenario")? {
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
        options.method = self
            .text("method")?
            .map(|name| name.parse())
            .transpose()?
            .unwrap_or_default();
        options.step = self.read("step", number)?;
        options.rtol = self.read("rtol", number)?;
        options.atol = self.read("atol", number)?;
        options.reproduction = self.switch("reproduction")? == Some(true);
        options.infections = self.switch("infections")? == Some(true);
        options.seed = self.read("seed", whole)?;
        Ok(options)
    }
}
