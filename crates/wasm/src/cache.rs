//! The models compiled most recently.
//!
//! It takes a model's text, and gives the compiled model. The library's calls all take a text, so
//! without this each would parse the model and infer its structure again.

use crate::convert::{Outcome, wrong_type};
use js_sys::JsString;
use std::cell::RefCell;
use std::rc::Rc;
use wabah_core::Model;
use wabah_core::internal::{Code, TEXT_BYTES};
use wasm_bindgen::{JsCast, JsValue};

/// Enough for several models that are compared, while the memory that they hold stays bounded.
const MODELS_KEPT: usize = 8;

struct Entry {
    /// The text stays in JavaScript, where comparing two is quicker than copying one in.
    text: JsValue,
    model: Rc<Model>,
}

thread_local! {
    /// The one used most recently is last.
    static ENTRIES: RefCell<Vec<Entry>> = const { RefCell::new(Vec::new()) };
}

pub fn model(text: &JsValue) -> Outcome<Rc<Model>> {
    ENTRIES.with_borrow_mut(|entries| {
        let entry = match entries.iter().rposition(|entry| entry.text == *text) {
            Some(index) => entries.remove(index),
            None => Entry {
                text: text.clone(),
                model: Rc::new(compile(text)?),
            },
        };
        let model = Rc::clone(&entry.model);
        entries.push(entry);
        if entries.len() > MODELS_KEPT {
            entries.remove(0);
        }
        Ok(model)
    })
}

fn compile(text: &JsValue) -> Outcome<Model> {
    let text: &JsString = text.dyn_ref().ok_or_else(|| wrong_type("text", "string"))?;
    // A text that is too long is refused before it is copied in.
    if text.length() as usize > TEXT_BYTES {
        return Err(Code::TextTooLong.beyond(TEXT_BYTES).into());
    }
    Ok(Model::parse(&String::from(text))?)
}
