//! Loading the modules that the core writes for each model. Their functions go into this module's own table, and
//! share its memory, so a call to one costs no more than a call through a pointer.

use js_sys::WebAssembly::{Instance, Module, Table};
use js_sys::{Function, Object, Reflect, Uint8Array};
use std::cell::{Cell, RefCell};
use wabah_core::internal::{self, Arguments, CompiledModel, EXPORTS, Kernel};
use wasm_bindgen::prelude::*;

type Evaluate = extern "C" fn(*const f64, f64, *const f64, *mut f64);
/// A stepper's arguments are all addresses.
type A = *const f64;
type Advance = extern "C" fn(A, A, A, A, A, A, A, A, A);
type AdvanceTwins = extern "C" fn(A, A, A, A, A, A, A, A, A, A, A, A, A, A, A, A, A, A);

fn addresses(
    Arguments {
        registers: [rates, jacobian],
        control,
        y: [y0, y1],
        slope,
        bend,
        times,
        rows,
    }: Arguments,
) -> [A; 9] {
    let [control, y0, y1, slope, bend, rows] =
        [control, y0, y1, slope, bend.as_flattened_mut(), rows]
            .map(|list| list.as_mut_ptr().cast_const());
    [
        rates.as_ptr(),
        jacobian.as_ptr(),
        control,
        y0,
        y1,
        slope,
        bend,
        times.as_ptr(),
        rows,
    ]
}

thread_local! {
    /// The runs that a model has in the interpreter first. Compiling costs about as much as ten of them.
    static PATIENCE: Cell<u32> = const { Cell::new(3) };
    /// Runs of places in the table that are free again.
    static FREE: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) };
}

#[derive(Debug)]
struct Loaded {
    /// The place of the first export in the function table.
    first: u32,
    /// The code reads these by their address.
    _numbers: Vec<f64>,
}

// SAFETY: in WebAssembly a function pointer is a place in the table, and `load` has put functions of these types there.
// They touch only the arguments, whose lengths the core makes to suit the model that they were written for.
#[allow(unsafe_code)]
impl Kernel for Loaded {
    fn evaluate(
        &self,
        is_incidence: bool,
        registers: &[f64],
        t: f64,
        y: &[f64],
        outputs: &mut [f64],
    ) {
        let evaluate = unsafe {
            std::mem::transmute::<usize, Evaluate>(self.first as usize + usize::from(is_incidence))
        };
        evaluate(registers.as_ptr(), t, y.as_ptr(), outputs.as_mut_ptr());
    }

    fn advance(&self, is_stiff: bool, arguments: Arguments) {
        let advance = unsafe {
            std::mem::transmute::<usize, Advance>(self.first as usize + 2 + usize::from(is_stiff))
        };
        let a = addresses(arguments);
        advance(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8]);
    }

    fn advance_twins(&self, arguments: [Arguments; 2]) {
        let advance =
            unsafe { std::mem::transmute::<usize, AdvanceTwins>(self.first as usize + 4) };
        let [a, b] = arguments.map(addresses);
        advance(
            a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], b[0], b[1], b[2], b[3], b[4],
            b[5], b[6], b[7], b[8],
        );
    }
}

impl Drop for Loaded {
    fn drop(&mut self) {
        FREE.with_borrow_mut(|free| free.push(self.first));
    }
}

fn load((bytes, numbers): (Vec<u8>, Vec<f64>)) -> Result<Loaded, JsValue> {
    let table: Table = wasm_bindgen::function_table().unchecked_into();
    let (host, imports) = (Object::new(), Object::new());
    Reflect::set(&host, &"memory".into(), &wasm_bindgen::memory())?;
    Reflect::set(
        &host,
        &"apply".into(),
        &table.get(internal::apply as *const () as u32)?.into(),
    )?;
    Reflect::set(&imports, &"host".into(), &host)?;
    let exports = Instance::new(&Module::new(&Uint8Array::from(&bytes[..]))?, &imports)?.exports();
    let first = FREE
        .with_borrow_mut(Vec::pop)
        .map_or_else(|| table.grow(EXPORTS.len() as u32), Ok)?;
    let loaded = Loaded {
        first,
        _numbers: numbers,
    };
    for (place, name) in (first..).zip(EXPORTS) {
        table.set(
            place,
            Reflect::get(&exports, &name.into())?.unchecked_ref::<Function>(),
        )?;
    }
    Ok(loaded)
}

/// Where the host refuses to compile, as an old browser or a strict policy may, the interpreter goes on.
fn loader(model: &CompiledModel, runs: u32) -> Option<Option<Box<dyn Kernel>>> {
    let kernel = || Some(Box::new(load(internal::module(model)?).ok()?) as Box<dyn Kernel>);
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
    wasm_bindgen::function_table()
        .unchecked_into::<Table>()
        .length()
}
