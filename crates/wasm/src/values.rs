//! From JavaScript's values to Rust's.
//!
//! Each function takes a value and the name that it was given under, which an error then mentions.

use crate::convert::{Outcome, wrong_type};
use js_sys::{Array, ArrayBuffer, Float64Array, Number, Object, Reflect, Symbol};
use wabah_core::internal::{Code, OUTPUT_ROWS};
use wasm_bindgen::{JsCast, JsValue};

pub fn string(value: &JsValue, name: &str) -> Outcome<String> {
    value.as_string().ok_or_else(|| wrong_type(name, "string"))
}

pub fn boolean(value: &JsValue, name: &str) -> Outcome<bool> {
    value.as_bool().ok_or_else(|| wrong_type(name, "boolean"))
}

pub fn number(value: &JsValue, name: &str) -> Outcome<f64> {
    value.as_f64().ok_or_else(|| wrong_type(name, "number"))
}

/// A whole number from zero to the largest that JavaScript holds exactly.
pub fn whole(value: &JsValue, name: &str) -> Outcome<u64> {
    if let Some(number) = value.as_f64()
        && number.fract() == 0.0
        && (0.0..=Number::MAX_SAFE_INTEGER).contains(&number)
    {
        return Ok(number as u64);
    }
    Err(wrong_type(name, "whole number"))
}

/// An array or a typed array of numbers. Its length is checked before it is copied.
pub fn numbers(value: &JsValue, name: &str) -> Outcome<Vec<f64>> {
    if length(value, name)? > OUTPUT_ROWS as f64 {
        return Err(Code::TooManyRows.beyond(OUTPUT_ROWS).into());
    }
    if let Some(typed) = value.dyn_ref::<Float64Array>() {
        return Ok(typed.to_vec());
    }

    let mut numbers = Vec::new();
    for item in Array::from(value).iter() {
        numbers.push(item.as_f64().ok_or_else(|| wrong_type(name, "number[]"))?);
    }
    Ok(numbers)
}

/// The length of an array or a typed array.
fn length(value: &JsValue, name: &str) -> Outcome<f64> {
    if (Array::is_array(value) || ArrayBuffer::is_view(value))
        && let Some(length) = Reflect::get(value, &"length".into())?.as_f64()
    {
        return Ok(length);
    }
    Err(wrong_type(name, "number[]"))
}

/// The properties of a plain object; none for `null` or `undefined`.
pub fn entries(value: &JsValue, name: &str) -> Outcome<Vec<(String, JsValue)>> {
    let mut entries = Vec::new();
    if value.is_null_or_undefined() {
        return Ok(entries);
    }
    // The contents of a `Map` are not its properties, so it would pass for an empty object.
    if !value.is_object() || Reflect::has(value, &Symbol::iterator())? {
        return Err(wrong_type(name, "object"));
    }

    for key in Object::keys(value.unchecked_ref::<Object>()).iter() {
        let property = Reflect::get(value, &key)?;
        entries.push((key.as_string().unwrap_or_default(), property));
    }
    Ok(entries)
}

/// Arrays by name, once it is known that all together they are small enough to copy.
#[cfg(feature = "studies")]
pub fn columns(value: &JsValue, name: &str) -> Outcome<Vec<(String, JsValue)>> {
    let columns = entries(value, name)?;
    let most_rows = OUTPUT_ROWS.min(wabah_core::internal::OUTPUT_VALUES / columns.len().max(1));
    for (name, column) in &columns {
        if length(column, name)? > most_rows as f64 {
            return Err(Code::TooManyRows.beyond(most_rows).into());
        }
    }
    Ok(columns)
}

/// An array of names.
#[cfg(feature = "studies")]
pub fn strings(value: &JsValue, name: &str) -> Outcome<Vec<String>> {
    /// No model or table has so many names, and a longer array is refused before it is copied.
    const TOO_MANY: u32 = 10_000;

    let list = value
        .dyn_ref::<Array>()
        .filter(|list| list.length() < TOO_MANY);
    let strings = list.and_then(|list| list.iter().map(|item| item.as_string()).collect());
    strings.ok_or_else(|| wrong_type(name, "string[]"))
}
