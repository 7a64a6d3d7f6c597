//! The bindings for short texts that need no model: a typed number, a name, the messages, and the
//! words of the language.

use crate::convert::Outcome;
use wabah_core::internal::{self, Convention};
use wasm_bindgen::prelude::*;

/// The number typed into a field. `has_decimal_comma` says how to read one that has two readings,
/// such as 1,500.
#[wasm_bindgen(js_name = readValue)]
pub fn read_value(text: &str, has_decimal_comma: bool) -> Outcome<f64> {
    let convention = if has_decimal_comma {
        Convention::Comma
    } else {
        Convention::Point
    };
    Ok(internal::read_value(text, convention)?)
}

/// The spelling of a name in a link.
#[wasm_bindgen(js_name = asciiName)]
pub fn ascii_name(name: &str) -> String {
    internal::ascii_name(name)
}

/// Every code with its English template, for the tests of the translations.
#[cfg(feature = "studies")]
#[wasm_bindgen]
pub fn catalogue() -> Outcome {
    crate::convert::plain(&internal::Code::catalogue())
}

/// The names of the language's functions, for the tests of the editor and the LaTeX writer.
#[cfg(feature = "studies")]
#[wasm_bindgen(js_name = functionNames)]
pub fn function_names() -> Outcome {
    crate::convert::plain(&internal::function_names())
}

/// Every spelling of every keyword, for the tests of the editor.
#[cfg(feature = "studies")]
#[wasm_bindgen(js_name = keywordSpellings)]
pub fn keyword_spellings() -> Outcome {
    crate::convert::plain(&internal::keyword_spellings())
}
