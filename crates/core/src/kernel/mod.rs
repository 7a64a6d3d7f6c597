//! A model's own machine code. A host that can load WebAssembly at run time gets a module with the model's equations,
//! and for a small model a whole Dormand–Prince loop around them, with the state in registers.
//!
//! The interpreter is the reference. A kernel does the same operations in the same order, takes only the plain steps,
//! and hands anything else back; so results are the same to the last bit with or without it.

mod emit;
mod stepper;

use crate::Model;
use emit::Code;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};
use wasm_encoder::{
    CodeSection, EntityType, ExportKind, ExportSection, FunctionSection, ImportSection, MemoryType, Module,
    TypeSection, ValType,
};

/// Beyond these sizes, compiling would take longer than it saves.
const MOST_OPERATIONS: usize = 30_000;
const MOST_STEPPED: usize = 40;

/// What a stepping kernel reads and writes, besides the state.
#[derive(Clone, Copy)]
pub enum Slot {
    /// The start and the end of the last step, and the next step to try.
    T0,
    T1,
    H,
    /// It takes no step that would pass this time, or be longer than this.
    Stop,
    Longest,
    /// It returns after a step that reaches this time.
    Wake,
    Relative,
    Absolute,
    /// The least absolute tolerance of a group.
    Least,
    /// The level of the infected at which an outbreak begins and ends.
    Threshold,
    /// The evidence of stiffness, and how much of it must end the loop.
    Votes,
    Patience,
    /// The steps that it may still take.
    Budget,
    /// 1 if the segment holds a step that the caller must look at, and 0 if the next step is the caller's to take.
    Ready,
}

/// The slots in their order.
pub type Control = [f64; Slot::Ready as usize + 1];

/// A loaded module. Its functions take the addresses of these arguments.
pub trait Kernel: std::fmt::Debug + Send + Sync {
    /// Calls the export `rates`. `registers` are those of the machine that runs the model's tape.
    fn rates(&self, registers: &[f64], t: f64, y: &[f64], slope: &mut [f64]);

    /// Calls the export `advance`. It passes over steps in which no compartment turns or goes negative.
    fn advance(
        &self,
        registers: &[f64],
        control: &mut Control,
        y: [&mut [f64]; 2],
        slope: &mut [f64],
        bend: &mut [[f64; 3]],
    );
}

/// Makes a kernel for a model, given how many runs it has had. The host decides when that is worth it.
pub type Loader = fn(&Model, u32) -> Option<Option<Box<dyn Kernel>>>;

static LOADER: OnceLock<Loader> = OnceLock::new();

/// Lets models have kernels from now on. The loader gives `None` for "not yet", and `Some(None)` for "never".
pub fn set_loader(loader: Loader) {
    LOADER.get_or_init(|| loader);
}

/// A model's kernel, once it has one.
#[derive(Debug, Default)]
pub struct Lazy {
    runs: AtomicU32,
    kernel: OnceLock<Option<Box<dyn Kernel>>>,
}

impl Lazy {
    pub fn for_run(&self, model: &Model) -> Option<&dyn Kernel> {
        if self.kernel.get().is_none() {
            let loaded = LOADER.get()?(model, self.runs.fetch_add(1, Ordering::Relaxed))?;
            self.kernel.get_or_init(|| loaded);
        }
        self.kernel.get()?.as_deref()
    }
}

/// Whether a model's module has a stepper. One that depends on time needs the interpreter's guard on every step.
pub fn has_stepper(model: &Model) -> bool {
    model.size() <= MOST_STEPPED && model.rates_tape.cost() <= MOST_OPERATIONS / 15 && model.time_parts.is_none()
}

/// What a module's import `apply` must do.
pub extern "C" fn apply(op: u32, a: f64, b: f64) -> f64 {
    emit::CALLED.get(op as usize).map_or(f64::NAN, |op| op.apply(a, b))
}

/// The module for a model. It imports `memory` and `apply` from `host`.
pub fn module(model: &Model) -> Option<Vec<u8>> {
    use ValType::{F64, I32};
    (model.rates_tape.cost() <= MOST_OPERATIONS).then_some(())?;
    let mut types = TypeSection::new();
    types.ty().function([I32, F64, F64], [F64]);
    types.ty().function([I32, F64, I32, I32], []);
    types.ty().function([I32; 6], []);
    let mut imports = ImportSection::new();
    imports.import(
        "host",
        "memory",
        MemoryType { minimum: 0, maximum: None, memory64: false, shared: false, page_size_log2: None },
    );
    imports.import("host", "apply", EntityType::Function(0));

    let mut rates = Code::new(4);
    let state: Vec<_> = (0..model.size()).map(|i| rates.load(2, i)).collect();
    for (i, value) in rates.tape(&model.rates_tape, emit::Value::Local(1), &state).into_iter().enumerate() {
        rates.store(3, i, value);
    }
    let advance = if has_stepper(model) { stepper::write(model) } else { Code::new(6) };

    let (mut functions, mut exports, mut code) = (FunctionSection::new(), ExportSection::new(), CodeSection::new());
    for (index, name, body) in [(1, "rates", rates), (2, "advance", advance)] {
        functions.function(index);
        exports.export(name, ExportKind::Func, index);
        code.function(&body.finish());
    }
    let mut module = Module::new();
    module.section(&types).section(&imports).section(&functions).section(&exports).section(&code);
    Some(module.finish())
}
