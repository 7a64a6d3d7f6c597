//! Puts a model's functions together as a WebAssembly module, with one for each [`Export`].

use super::code::{Code, Place, Runs, Value};
use super::parameters::STEPPER_PARAMETERS;
use super::step_loop::StepLoop;
use super::{explicit, implicit};
use crate::base::expr::Tape;
use crate::solvers::compiled::CompiledModel;
use crate::solvers::kernel::{Export, MOST_OPERATIONS, Scheme};
use wasm_encoder::ValType::{F64, I32};
use wasm_encoder::{
    CodeSection, EntityType, ExportKind, ExportSection, Function, FunctionSection, ImportSection,
    MemoryType, Module, TypeSection,
};

/// Room for the coefficients of both methods. Any further number is written into the code.
const CONSTANT_POOL: usize = 160;

// The parameters of a function that evaluates formulas.
const REGISTERS: u32 = 0;
const TIME: u32 = 1;
const STATE: u32 = 2;
const OUTPUTS: u32 = 3;
const EVALUATION_PARAMETERS: u32 = 4;

/// The imported function `apply` comes before the module's own.
const IMPORTED_FUNCTIONS: u32 = 1;

/// The types of the functions, in the order of [`types`].
enum Signature {
    Apply,
    Evaluation,
    Stepper,
    PairStepper,
}

/// A model's module. It imports `memory` and `apply` from `host`.
pub struct KernelModule {
    /// The module in the binary format.
    pub bytes: Vec<u8>,
    /// Numbers that the code reads by their address. They must be kept as long as it is.
    pub constant_pool: Vec<f64>,
}

/// The module for a model, unless the model is too large.
pub fn compile(model: &CompiledModel) -> Option<KernelModule> {
    if model.rates_tape.cost() > MOST_OPERATIONS {
        return None;
    }
    let mut constant_pool = Vec::with_capacity(CONSTANT_POOL);
    let mut functions = FunctionSection::new();
    let mut exports = ExportSection::new();
    let mut bodies = CodeSection::new();
    for export in Export::ALL {
        let index = IMPORTED_FUNCTIONS + export as u32;
        functions.function(signature(export) as u32);
        exports.export(export.name(), ExportKind::Func, index);
        bodies.function(&body(model, export, &mut constant_pool));
    }

    let mut module = Module::new();
    module
        .section(&types())
        .section(&imports())
        .section(&functions)
        .section(&exports)
        .section(&bodies);
    Some(KernelModule {
        bytes: module.finish(),
        constant_pool,
    })
}

fn types() -> TypeSection {
    const ADDRESSES: usize = STEPPER_PARAMETERS as usize;
    let mut types = TypeSection::new();
    types.ty().function([I32, F64, F64], [F64]);
    types.ty().function([I32, F64, I32, I32], []);
    types.ty().function([I32; ADDRESSES], []);
    types.ty().function([I32; 2 * ADDRESSES], []);
    types
}

fn imports() -> ImportSection {
    let memory = MemoryType {
        minimum: 0,
        maximum: None,
        memory64: false,
        shared: false,
        page_size_log2: None,
    };
    let apply = EntityType::Function(Signature::Apply as u32);
    let mut imports = ImportSection::new();
    imports.import("host", "memory", memory);
    imports.import("host", "apply", apply);
    imports
}

fn signature(export: Export) -> Signature {
    match export {
        Export::Rates | Export::Incidence => Signature::Evaluation,
        Export::Explicit | Export::Implicit => Signature::Stepper,
        Export::Pair => Signature::PairStepper,
    }
}

/// The function for an export. One that the model cannot have is empty, and is never called.
fn body(model: &CompiledModel, export: Export, constant_pool: &mut Vec<f64>) -> Function {
    let code = match export {
        Export::Rates | Export::Incidence => {
            Code::new(EVALUATION_PARAMETERS, Runs::One, constant_pool)
        }
        Export::Explicit | Export::Implicit => {
            Code::new(STEPPER_PARAMETERS, Runs::One, constant_pool)
        }
        Export::Pair => Code::new(STEPPER_PARAMETERS, Runs::Two, constant_pool),
    };
    match export {
        Export::Rates => evaluation(model, &model.rates_tape, code),
        Export::Incidence => match model.structure() {
            Ok(structure) => evaluation(model, &structure.incidence, code),
            Err(_) => code.finish(),
        },
        Export::Explicit | Export::Pair => {
            if Scheme::Explicit.is_compiled_for(model) {
                explicit::write(StepLoop::open(model, code))
            } else {
                code.finish()
            }
        }
        Export::Implicit => {
            if Scheme::Implicit.is_compiled_for(model)
                && let Ok(jacobian) = model.jacobian()
            {
                implicit::write(StepLoop::open(model, code), jacobian)
            } else {
                code.finish()
            }
        }
    }
}

/// A function that stores the outputs of a tape.
fn evaluation(model: &CompiledModel, tape: &Tape, mut code: Code) -> Function {
    let mut state = Vec::new();
    for i in 0..model.size() {
        state.push(code.load(Place::new(STATE, i)));
    }
    let outputs = code.tape(tape, REGISTERS, Value::Scalar(TIME), &state);
    code.store_all(OUTPUTS, &outputs);
    code.finish()
}
