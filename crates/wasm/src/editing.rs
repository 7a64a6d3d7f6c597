//! The bindings that help to edit a model's text. The text need not be a whole model yet.

use crate::convert::{Outcome, plain};
use crate::options;
use wabah_core::internal;
use wasm_bindgen::prelude::*;

/// The text with the values of `set` written into it, or nothing if that cannot be done.
#[wasm_bindgen(js_name = withValues)]
pub fn with_values(text: &str, options: &JsValue) -> Outcome<Option<String>> {
    Ok(internal::with_values(text, &options::settings(options)?))
}

/// The names that the text uses and does not define.
#[wasm_bindgen(js_name = undefinedNames)]
pub fn undefined_names(text: &str) -> Outcome {
    plain(&internal::undefined_names(text))
}
