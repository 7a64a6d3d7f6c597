//! From Rust's results and failures to plain JavaScript objects.
//!
//! serde converts most of a result. The long columns of numbers are added by hand, because serde
//! would copy them one number at a time.

use js_sys::{Float64Array, Object, Reflect};
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use std::cell::RefCell;
use wabah_core::internal::Code;
use wabah_core::{Diagnostic, Simulation};
use wasm_bindgen::JsValue;

thread_local! {
    /// The names of fields that have been converted already. A string is slow to cross into
    /// JavaScript.
    static KEYS: RefCell<Vec<(&'static str, JsValue)>> = const { RefCell::new(Vec::new()) };
}

/// What a binding throws.
pub struct Failure(JsValue);

/// What a binding returns.
pub type Outcome<T = JsValue> = Result<T, Failure>;

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        match plain(&diagnostic) {
            Ok(object) => Self(object),
            Err(failure) => failure,
        }
    }
}

impl From<JsValue> for Failure {
    fn from(thrown: JsValue) -> Self {
        Self(thrown)
    }
}

impl From<Failure> for JsValue {
    fn from(Failure(thrown): Failure) -> Self {
        thrown
    }
}

pub fn wrong_type(name: &str, expected: &str) -> Failure {
    Code::WrongType
        .report()
        .text("name", name)
        .text("expected", expected)
        .into()
}

/// A value as plain objects and arrays, with `null` for `None`.
pub fn plain(value: &impl Serialize) -> Outcome {
    let serializer = Serializer::new()
        .serialize_maps_as_objects(true)
        .serialize_missing_as_null(true);
    value
        .serialize(&serializer)
        .map_err(|error| Failure(error.into()))
}

/// Sets a field of an object.
pub fn put(object: &JsValue, key: &'static str, value: &JsValue) -> Outcome<()> {
    KEYS.with_borrow_mut(|keys| {
        let known = keys.iter().position(|(name, _)| *name == key);
        let index = known.unwrap_or(keys.len());
        if known.is_none() {
            keys.push((key, key.into()));
        }
        let (_, converted) = &keys[index];
        Reflect::set(object, converted, value)
    })?;
    Ok(())
}

/// A `Float64Array`, copied in one piece.
pub fn array(values: &[f64]) -> JsValue {
    Float64Array::from(values).into()
}

/// An object with a `Float64Array` for each name.
#[cfg(feature = "studies")]
pub fn arrays(columns: &wabah_core::Named<Vec<f64>>) -> Outcome {
    let object = Object::new().into();
    for (name, values) in columns.iter() {
        Reflect::set(&object, &name.into(), &array(values))?;
    }
    Ok(object)
}

pub fn simulation(run: &Simulation) -> Outcome {
    let series = JsValue::from(Object::new());
    let peaks = JsValue::from(Object::new());
    let peak_times = JsValue::from(Object::new());
    let finals = JsValue::from(Object::new());

    // The four tables have the same names in the same order, so each name is converted once.
    let summaries = run
        .peak
        .iter()
        .zip(run.peak_time.iter())
        .zip(run.last.iter());
    for ((name, column), summary) in run.series.iter().zip(summaries) {
        let (((_, &peak), (_, &peak_time)), (_, &last)) = summary;
        let name = JsValue::from(name);
        Reflect::set(&series, &name, &array(column))?;
        Reflect::set(&peaks, &name, &peak.into())?;
        Reflect::set(&peak_times, &name, &peak_time.into())?;
        Reflect::set(&finals, &name, &last.into())?;
    }
    let reproduction = run.reproduction.as_deref().map_or(JsValue::NULL, array);

    let object = plain(run)?;
    put(&object, "t", &array(&run.t))?;
    put(&object, "series", &series)?;
    put(&object, "peak", &peaks)?;
    put(&object, "peakTime", &peak_times)?;
    put(&object, "final", &finals)?;
    put(&object, "reproduction", &reproduction)?;
    Ok(object)
}
