//! The progress of a long call. It takes a JavaScript function, and passes on to it what the core
//! reports, so that a worker can tell its page.

use js_sys::Function;
use std::cell::RefCell;
use std::ops::ControlFlow;
use wabah_core::Progress;
use wasm_bindgen::prelude::*;

thread_local! {
    static LISTENER: RefCell<Option<Function>> = const { RefCell::new(None) };
}

/// Has `listener` called now and then with the fraction of a long call that is done.
#[wasm_bindgen(js_name = onProgress)]
pub fn on_progress(listener: Function) {
    LISTENER.set(Some(listener));
}

/// The closure that the core's long studies take. It never cancels: the page stops a study by
/// ending its worker.
pub fn report(progress: Progress) -> ControlFlow<()> {
    if let Some(listener) = LISTENER.with_borrow(Clone::clone) {
        // A listener's own fault is no reason to stop the work.
        drop(listener.call1(&JsValue::NULL, &progress.fraction.into()));
    }
    ControlFlow::Continue(())
}
