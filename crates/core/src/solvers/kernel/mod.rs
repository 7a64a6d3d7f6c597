//! A model's own machine code. A host that can load WebAssembly at run time gets a module with the model's equations,
//! and for a small model the loops of both adaptive methods around them, with the state in registers.
//!
//! The interpreter is the reference. A kernel does the same operations in the same order, takes only the plain steps,
//! and hands anything else back; so results are the same to the last bit with or without it.

mod emit;
mod explicit;
mod frame;
mod implicit;

use crate::base::expr::Tape;
use crate::solvers::CompiledModel;
use emit::{Code, Value};
use frame::Frame;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};
use wasm_encoder::{
    CodeSection, EntityType, ExportKind, ExportSection, FunctionSection, ImportSection, MemoryType,
    Module, TypeSection, ValType,
};

/// Beyond these sizes, compiling would take longer than it saves. The second count of compartments is the stiff method's.
const MOST_OPERATIONS: usize = 30_000;
const MOST_STEPPED: [usize; 2] = [40, 12];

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
    /// The rows that it may still write. It returns after a step that holds an output time and has no row for it.
    Room,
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
    /// 0 if the next step is the caller's to take. Otherwise the segment holds one to look at, and this is 4 plus a
    /// bit for each half of the SIMD values in which the step is not plain.
    Turns,
}

/// The slots in their order.
pub type Control = [f64; Slot::Turns as usize + 1];

/// The exports of a module, in order.
pub const EXPORTS: [&str; 5] = ["rates", "incidence", "explicit", "implicit", "twins"];

/// A loaded module. Its functions take the addresses of these arguments. `registers` are those of the machines that
/// run the same tapes in the interpreter.
pub trait Kernel: std::fmt::Debug + Send + Sync {
    /// Calls the export `rates`, or else `incidence`.
    fn evaluate(
        &self,
        is_incidence: bool,
        registers: &[f64],
        t: f64,
        y: &[f64],
        outputs: &mut [f64],
    );

    /// Calls the export `explicit`, or else `implicit`. It passes over plain steps.
    fn advance(&self, is_stiff: bool, arguments: Arguments);

    /// Calls the export `twins`, which is `explicit` for two runs at once.
    fn advance_twins(&self, arguments: [Arguments; 2]);
}

/// What a stepper takes, in order.
#[allow(missing_docs)]
pub struct Arguments<'a> {
    /// Those of the rates, and of the Jacobian.
    pub registers: [&'a [f64]; 2],
    pub control: &'a mut Control,
    pub y: [&'a mut [f64]; 2],
    pub slope: &'a mut [f64],
    pub bend: &'a mut [[f64; 3]],
    /// The output times to come: at least one more than there is room for in `rows`.
    pub times: &'a [f64],
    pub rows: &'a mut [f64],
}

/// Makes a kernel for a model, given how many runs it has had. The host decides when that is worth it.
pub type Loader = fn(&CompiledModel, u32) -> Option<Option<Box<dyn Kernel>>>;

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
    pub fn for_run(&self, model: &CompiledModel) -> Option<&dyn Kernel> {
        if self.kernel.get().is_none() {
            let loaded = LOADER.get()?(model, self.runs.fetch_add(1, Ordering::Relaxed))?;
            self.kernel.get_or_init(|| loaded);
        }
        self.kernel.get()?.as_deref()
    }
}

/// Whether a model's module has the explicit stepper, and the stiff one. A model that depends on time, or that has a
/// switch, a pole or a kink in its state, needs the interpreter's guard on every step.
pub fn steppers(model: &CompiledModel) -> [bool; 2] {
    let is_smooth = model.time_parts.is_none() && model.state_parts.is_none();
    MOST_STEPPED.map(|most| {
        is_smooth && model.size() <= most && model.rates_tape.cost() <= MOST_OPERATIONS / 15
    })
}

/// What a module's import `apply` must do.
pub extern "C" fn apply(op: u32, a: f64, b: f64) -> f64 {
    emit::CALLED
        .get(op as usize)
        .map_or(f64::NAN, |op| op.apply(a, b))
}

fn evaluation(
    model: &CompiledModel,
    tape: Option<&Tape>,
    mut code: Code,
) -> wasm_encoder::Function {
    let state: Vec<_> = (0..model.size()).map(|i| code.load(2, i)).collect();
    let outputs = tape.map_or(Vec::new(), |tape| {
        code.tape(tape, 0, Value::Local(1), &state)
    });
    outputs
        .into_iter()
        .enumerate()
        .for_each(|(i, value)| code.store(3, i, value));
    code.finish()
}

/// The module for a model, and the numbers that it reads by their address, which must be kept as long as it is. It
/// imports `memory` and `apply` from `host`.
pub fn module(model: &CompiledModel) -> Option<(Vec<u8>, Vec<f64>)> {
    use ValType::{F64, I32};
    (model.rates_tape.cost() <= MOST_OPERATIONS).then_some(())?;
    let mut types = TypeSection::new();
    types.ty().function([I32, F64, F64], [F64]);
    types.ty().function([I32, F64, I32, I32], []);
    types.ty().function([I32; frame::PARAMETERS as usize], []);
    types
        .ty()
        .function([I32; 2 * frame::PARAMETERS as usize], []);
    let mut imports = ImportSection::new();
    imports.import(
        "host",
        "memory",
        MemoryType {
            minimum: 0,
            maximum: None,
            memory64: false,
            shared: false,
            page_size_log2: None,
        },
    );
    imports.import("host", "apply", EntityType::Function(0));

    let (mut numbers, [has_explicit, has_implicit]) = (Vec::with_capacity(160), steppers(model));
    let (mut functions, mut exports, mut code) = (
        FunctionSection::new(),
        ExportSection::new(),
        CodeSection::new(),
    );
    for (index, name) in (0..).zip(EXPORTS) {
        let body = Code::new(
            if index < 2 { 4 } else { frame::PARAMETERS },
            name == "twins",
            &mut numbers,
        );
        code.function(&match index {
            0 => evaluation(model, Some(&model.rates_tape), body),
            1 => evaluation(
                model,
                model.structure().ok().map(|structure| &structure.incidence),
                body,
            ),
            2 | 4 if has_explicit => explicit::write(Frame::open(model, body)),
            3 if has_implicit && let Ok(jacobian) = model.jacobian() => {
                implicit::write(Frame::open(model, body), jacobian)
            }
            _ => body.finish(),
        });
        functions.function(1 + index / 2);
        exports.export(name, ExportKind::Func, 1 + index);
    }
    let mut module = Module::new();
    module
        .section(&types)
        .section(&imports)
        .section(&functions)
        .section(&exports)
        .section(&code);
    Some((module.finish(), numbers))
}
