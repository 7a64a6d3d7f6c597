//! Loading the modules that the core writes for each model. Their functions go into this module's own table, and
//! share its memory, so a call to one costs no more than a call through a pointer.

use js_sys::WebAssembly::{Instance, Module, Table};
use js_sys::{Function, Object, Reflect, Uint8Array};
use std::cell::{Cell, RefCell};
use wabah_core::Model;
use wabah_core::internal::{self, Control, Kernel};
use wasm_bindgen::prelude::*;

type Rates = extern "C" fn(*const f64, f64, *const f64, *mut f64);
type Advance = extern "C" fn(*const f64, *mut f64, *mut f64, *mut f64, *mut f64, *mut [f64; 3]);

thread_local! {
    /// The runs that a model has in the interpreter first. Compiling costs about as much as ten of them.
    static PATIENCE: Cell<u32> = const { Cell::new(3) };
    /// Pairs of places in the table that are free again.
    static FREE: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) };
}

/// The first of two places in the function table.
#[derive(Debug)]
struct Loaded(u32);

// SAFETY: in WebAssembly a function pointer is a place in the table, and `load` has put functions of these types there.
// They touch only the arguments, whose lengths the core makes to suit the model that they were written for.
#[allow(unsafe_code)]
impl Kernel for Loaded {
    fn rates(&self, registers: &[f64], t: f64, y: &[f64], slope: &mut [f64]) {
        let rates = unsafe { std::mem::transmute::<usize, Rates>(self.0 as usize) };
        rates(registers.as_ptr(), t, y.as_ptr(), slope.as_mut_ptr());
    }

    fn advance(
        &self,
        registers: &[f64],
        control: &mut Control,
        [y0, y1]: [&mut [f64]; 2],
        slope: &mut [f64],
        bend: &mut [[f64; 3]],
    ) {
        let advance = unsafe { std::mem::transmute::<usize, Advance>(self.0 as usize + 1) };
        advance(
            registers.as_ptr(),
            control.as_mut_ptr(),
            y0.as_mut_ptr(),
            y1.as_mut_ptr(),
            slope.as_mut_ptr(),
            bend.as_mut_ptr(),
        );
    }
}

impl Drop for Loaded {
    fn drop(&mut self) {
        FREE.with_borrow_mut(|free| free.push(self.0));
    }
}

fn load(bytes: &[u8]) -> Result<Loaded, JsValue> {
    let table: Table = wasm_bindgen::function_table().unchecked_into();
    let (host, imports) = (Object::new(), Object::new());
    Reflect::set(&host, &"memory".into(), &wasm_bindgen::memory())?;
    Reflect::set(&host, &"apply".into(), &table.get(internal::apply as *const () as u32)?.into())?;
    Reflect::set(&imports, &"host".into(), &host)?;
    let exports = Instance::new(&Module::new(&Uint8Array::from(bytes))?, &imports)?.exports();
    let loaded = Loaded(FREE.with_borrow_mut(Vec::pop).map_or_else(|| table.grow(2), Ok)?);
    for (offset, name) in [(0, "rates"), (1, "advance")] {
        table.set(loaded.0 + offset, Reflect::get(&exports, &name.into())?.unchecked_ref::<Function>())?;
    }
    Ok(loaded)
}

/// Where the host refuses to compile, as an old browser or a strict policy may, the interpreter goes on.
fn loader(model: &Model, runs: u32) -> Option<Option<Box<dyn Kernel>>> {
    let kernel = || Some(Box::new(load(&internal::module(model)?).ok()?) as Box<dyn Kernel>);
    (runs >= PATIENCE.get()).then(kernel)
}

#[wasm_bindgen(start)]
fn start() {
    internal::set_loader(loader);
}

/// For tests and benchmarks: sets how many runs a model has before it is compiled, and says how many places the
/// function table has.
#[wasm_bindgen(js_name = compileAfter)]
pub fn compile_after(runs: u32) -> u32 {
    PATIENCE.set(runs);
    wasm_bindgen::function_table().unchecked_into::<Table>().length()
}
