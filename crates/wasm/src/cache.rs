//! The models compiled most recently, by their text.

use crate::convert::{Outcome, wrong_type};
use js_sys::JsString;
use std::cell::RefCell;
use std::rc::Rc;
use wabah_core::Model;
use wabah_core::internal::{Code, TEXT_BYTES};
use wasm_bindgen::{JsCast, JsValue};

const KEPT: usize = 8;

thread_local! {
    /// The latest last. The texts stay in JavaScript, where comparing two is quicker than copying one in.
    static MODELS: RefCell<Vec<(JsValue, Rc<Model>)>> = const { RefCell::new(Vec::new()) };
}

pub fn model(text: &JsValue) -> Outcome<Rc<Model>> {
    MODELS.with_borrow_mut(|models| {
        let entry = match models.iter().rposition(|(known, _)| known == text) {
            Some(at) => models.remove(at),
            None => (text.clone(), Rc::new(compile(text)?)),
        };
        let model = Rc::clone(&entry.1);
        models.push(entry);
        models.drain(..models.len().saturating_sub(KEPT));
        Ok(model)
    })
}

fn compile(text: &JsValue) -> Outcome<Model> {
    let text: &JsString = text.dyn_ref().ok_or_else(|| wrong_type("text", "string"))?;
    if text.length() as usize > TEXT_BYTES {
        return Err(Code::TextTooLong.beyond(TEXT_BYTES).into());
    }
    Ok(Model::parse(&String::from(text))?)
}
