//! Results and failures as plain JavaScript objects.

use js_sys::{Float64Array, Object, Reflect};
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use std::cell::RefCell;
use wabah_core::internal::Code;
use wabah_core::{Diagnostic, Simulation};
use wasm_bindgen::JsValue;

thread_local! {
    static KEYS: RefCell<Vec<(&'static str, JsValue)>> = const { RefCell::new(Vec::new()) };
}

/// What a binding throws.
pub struct Failure(JsValue);

pub type Outcome<T = JsValue> = Result<T, Failure>;

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        plain(&diagnostic).map_or_else(|failure| failure, Self)
    }
}

impl From<JsValue> for Failure {
    fn from(thrown: JsValue) -> Self {
        Self(thrown)
    }
}

impl From<Failure> for JsValue {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

pub fn wrong_type(name: &str, expected: &str) -> Failure {
    Code::WrongType
        .report()
        .text("name", name)
        .text("expected", expected)
        .into()
}

pub fn plain(value: &impl Serialize) -> Outcome {
    let serializer = Serializer::new()
        .serialize_maps_as_objects(true)
        .serialize_missing_as_null(true);
    value
        .serialize(&serializer)
        .map_err(|error| Failure(error.into()))
}

/// Sets a field. Its name is converted once, as serde-wasm-bindgen does.
pub fn put(object: &JsValue, key: &'static str, value: &JsValue) -> Outcome<()> {
    KEYS.with_borrow_mut(|keys| {
        let at = keys
            .iter()
            .position(|(known, _)| *known == key)
            .unwrap_or(keys.len());
        keys.extend((at == keys.len()).then(|| (key, key.into())));
        Reflect::set(object, &keys[at].1, value)
    })?;
    Ok(())
}

/// serde would copy these one number at a time.
pub fn array(values: &[f64]) -> JsValue {
    Float64Array::from(values).into()
}

#[cfg(feature = "studies")]
pub fn arrays(columns: &wabah_core::Named<Vec<f64>>) -> Outcome {
    let object = Object::new().into();
    columns.iter().try_for_each(|(name, values)| {
        Reflect::set(&object, &name.into(), &array(values)).map(drop)
    })?;
    Ok(object)
}

pub fn simulation(run: &Simulation) -> Outcome {
    let object = plain(run)?;
    put(&object, "t", &array(&run.t))?;
    // A string is slow to cross into JavaScript, so each name crosses once for all four tables.
    let tables = [(); 4].map(|()| JsValue::from(Object::new()));
    let numbers = run
        .peak
        .iter()
        .zip(run.peak_time.iter())
        .zip(run.last.iter());
    for ((name, column), (((_, &peak), (_, &time)), (_, &last))) in run.series.iter().zip(numbers) {
        let name = JsValue::from(name);
        for (table, value) in
            tables
                .iter()
                .zip([array(column), peak.into(), time.into(), last.into()])
        {
            Reflect::set(table, &name, &value)?;
        }
    }
    for (key, table) in ["series", "peak", "peakTime", "final"]
        .into_iter()
        .zip(&tables)
    {
        put(&object, key, table)?;
    }
    put(
        &object,
        "reproduction",
        &run.reproduction.as_deref().map_or(JsValue::NULL, array),
    )?;
    Ok(object)
}

#[cfg(feature = "studies")]
/// A plain array with `null` for each gap. It is copied in one piece, and only the gaps are touched.
pub fn nullable(values: &[Option<f64>]) -> js_sys::Array {
    let list = js_sys::Array::from(&array(
        &values
            .iter()
            .map(|value| value.unwrap_or(0.0))
            .collect::<Vec<_>>(),
    ));
    values
        .iter()
        .enumerate()
        .filter(|(_, value)| value.is_none())
        .for_each(|(at, _)| list.set(at as u32, JsValue::NULL));
    list
}
