//! Results and failures as plain JavaScript objects.

use js_sys::{Float64Array, Object, Reflect};
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wabah_core::internal::Code;
use wabah_core::{Diagnostic, Named, Simulation};
use wasm_bindgen::JsValue;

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
    Code::WrongType.report().text("name", name).text("expected", expected).into()
}

pub fn plain(value: &impl Serialize) -> Outcome {
    let serializer = Serializer::new().serialize_maps_as_objects(true).serialize_missing_as_null(true);
    value.serialize(&serializer).map_err(|error| Failure(error.into()))
}

pub fn put(object: &JsValue, key: &str, value: &JsValue) -> Outcome<()> {
    Reflect::set(object, &key.into(), value)?;
    Ok(())
}

/// serde would copy these one number at a time.
pub fn array(values: &[f64]) -> JsValue {
    Float64Array::from(values).into()
}

pub fn arrays(columns: &Named<Vec<f64>>) -> Outcome {
    let object = Object::new().into();
    columns.iter().try_for_each(|(name, values)| put(&object, name, &array(values)))?;
    Ok(object)
}

pub fn simulation(run: &Simulation) -> Outcome {
    let object = plain(run)?;
    put(&object, "t", &array(&run.t))?;
    put(&object, "series", &arrays(&run.series)?)?;
    put(&object, "reproduction", &run.reproduction.as_deref().map_or(JsValue::NULL, array))?;
    Ok(object)
}

#[cfg(feature = "studies")]
/// A plain array with `null` for each gap. It is copied in one piece, and only the gaps are touched.
pub fn nullable(values: &[Option<f64>]) -> js_sys::Array {
    let list = js_sys::Array::from(&array(&values.iter().map(|value| value.unwrap_or(0.0)).collect::<Vec<_>>()));
    values
        .iter()
        .enumerate()
        .filter(|(_, value)| value.is_none())
        .for_each(|(at, _)| list.set(at as u32, JsValue::NULL));
    list
}
