//! How a long call tells a worker's page how far it has come.

use js_sys::Function;
use std::cell::RefCell;
use wasm_bindgen::prelude::*;

thread_local! {
    static LISTENER: RefCell<Option<Function>> = const { RefCell::new(None) };
}

/// Has `listener` called now and then with the share of a long call that is done.
#[wasm_bindgen(js_name = onProgress)]
pub fn on_progress(listener: Function) {
    LISTENER.set(Some(listener));
}

pub fn report(share: f64) {
    if let Some(listener) = LISTENER.with_borrow(Clone::clone) {
        // A listener's own fault is no reason to stop the work.
        drop(listener.call1(&JsValue::NULL, &share.into()));
    }
}
