//! Loading the module that the core compiles for each model. Its functions go into this module's
//! own table and share its memory, so a call to one costs no more than a call through a pointer.

use js_sys::WebAssembly::{Instance, Module, Table};
use js_sys::{Function, Object, Reflect, Uint8Array};
use std::cell::{Cell, RefCell};
use std::mem::transmute;
use wabah_core::internal::CompiledModel;
use wabah_core::internal::kernel::{
    self, Arguments, Export, Formulas, Kernel, KernelModule, Loading, Scheme,
};
use wasm_bindgen::prelude::*;

/// The runs that a model has in the interpreter before it is compiled. Compiling costs about as
/// much as ten, so it is not worth it for a model that is run once or twice.
const INTERPRETED_RUNS: u32 = 3;

thread_local! {
    static COMPILE_AFTER: Cell<u32> = const { Cell::new(INTERPRETED_RUNS) };
    /// The first place of each stretch of the function table that is free again.
    static FREE_PLACES: RefCell<Vec<u32>> = const { RefCell::new(Vec::new()) };
}

/// A stepper's parameters are all addresses.
type Address = *const f64;

type Evaluate = extern "C" fn(*const f64, f64, *const f64, *mut f64);

#[rustfmt::skip]
type Advance = extern "C" fn(
    Address, Address, Address, Address, Address, Address, Address, Address, Address,
);

#[rustfmt::skip]
type AdvancePair = extern "C" fn(
    Address, Address, Address, Address, Address, Address, Address, Address, Address,
    Address, Address, Address, Address, Address, Address, Address, Address, Address,
);

fn addresses(arguments: Arguments) -> [Address; 9] {
    [
        arguments.rate_registers.as_ptr(),
        arguments.jacobian_registers.as_ptr(),
        std::ptr::from_mut(arguments.control).cast(),
        arguments.y0.as_mut_ptr(),
        arguments.y1.as_mut_ptr(),
        arguments.slope.as_mut_ptr(),
        arguments.dense.as_mut_ptr().cast(),
        arguments.times.as_ptr(),
        arguments.rows.as_mut_ptr(),
    ]
}

#[derive(Debug)]
struct LoadedKernel {
    /// The place of the first export in the function table. The others follow it.
    first_place: u32,
    /// The code reads these by their address.
    _constant_pool: Vec<f64>,
}

impl LoadedKernel {
    fn place(&self, export: Export) -> usize {
        self.first_place as usize + export as usize
    }
}

// SAFETY: in WebAssembly a function pointer is a place in the table, and `load` has put functions
// of these types there. They touch only the arguments, whose lengths the core makes to suit the
// model that they were compiled for.
#[expect(unsafe_code, reason = "a place in the table is called as a function")]
impl Kernel for LoadedKernel {
    fn evaluate(
        &self,
        formulas: Formulas,
        registers: &[f64],
        t: f64,
        y: &[f64],
        outputs: &mut [f64],
    ) {
        let export = match formulas {
            Formulas::Rates => Export::Rates,
            Formulas::Incidence => Export::Incidence,
        };
        let evaluate = unsafe { transmute::<usize, Evaluate>(self.place(export)) };
        evaluate(registers.as_ptr(), t, y.as_ptr(), outputs.as_mut_ptr());
    }

    fn advance(&self, scheme: Scheme, arguments: Arguments) {
        let export = match scheme {
            Scheme::Explicit => Export::Explicit,
            Scheme::Implicit => Export::Implicit,
        };
        let advance = unsafe { transmute::<usize, Advance>(self.place(export)) };
        let a = addresses(arguments);
        advance(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8]);
    }

    fn advance_pair(&self, arguments: [Arguments; 2]) {
        let advance = unsafe { transmute::<usize, AdvancePair>(self.place(Export::Pair)) };
        let [a, b] = arguments.map(addresses);
        advance(
            a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], // the first run
            b[0], b[1], b[2], b[3], b[4], b[5], b[6], b[7], b[8],
        );
    }
}

impl Drop for LoadedKernel {
    fn drop(&mut self) {
        FREE_PLACES.with_borrow_mut(|free| free.push(self.first_place));
    }
}

fn function_table() -> Table {
    wasm_bindgen::function_table().unchecked_into()
}

/// Instantiates a module, and gives its exports.
fn instantiate(bytes: &[u8]) -> Result<Object, JsValue> {
    let apply = function_table().get(kernel::apply as *const () as u32)?;
    let host = Object::new();
    Reflect::set(&host, &"memory".into(), &wasm_bindgen::memory())?;
    Reflect::set(&host, &"apply".into(), &apply.into())?;
    let imports = Object::new();
    Reflect::set(&imports, &"host".into(), &host)?;

    let module = Module::new(&Uint8Array::from(bytes))?;
    Ok(Instance::new(&module, &imports)?.exports())
}

fn load(module: KernelModule) -> Result<LoadedKernel, JsValue> {
    let exports = instantiate(&module.bytes)?;
    let table = function_table();
    let first_place = match FREE_PLACES.with_borrow_mut(Vec::pop) {
        Some(place) => place,
        None => table.grow(Export::ALL.len() as u32)?,
    };
    let loaded = LoadedKernel {
        first_place,
        _constant_pool: module.constant_pool,
    };
    for export in Export::ALL {
        let function: Function = Reflect::get(&exports, &export.name().into())?.unchecked_into();
        table.set(loaded.place(export) as u32, &function)?;
    }
    Ok(loaded)
}

/// Where the host refuses to compile, as an old browser or a strict policy may, the interpreter
/// goes on.
fn loader(model: &CompiledModel, runs: u32) -> Loading {
    if runs < COMPILE_AFTER.get() {
        return Loading::NotYet;
    }
    match kernel::compile(model).map(load) {
        Some(Ok(loaded)) => Loading::Done(Box::new(loaded)),
        Some(Err(_)) | None => Loading::Never,
    }
}

#[wasm_bindgen(start)]
fn start() {
    kernel::set_loader(loader);
}

/// For tests and benchmarks: sets how many runs a model has before it is compiled, and says how
/// many places the function table has.
#[wasm_bindgen(js_name = compileAfter)]
pub fn compile_after(runs: u32) -> u32 {
    COMPILE_AFTER.set(runs);
    function_table().length()
}
