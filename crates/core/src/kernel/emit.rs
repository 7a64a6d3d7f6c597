//! Writing arithmetic as WebAssembly. Every result gets a local of its own; the host's compiler allots the registers.

use crate::expr::{Op, Source, Tape};
use wasm_encoder::{Function, InstructionSink, MemArg, ValType};

/// The operations that WebAssembly lacks, which the module asks of its host by their place here.
pub const CALLED: [Op; 7] = [Op::Pow, Op::Exp, Op::Ln, Op::Sin, Op::Cos, Op::Tanh, Op::Step];

#[derive(Clone, Copy)]
pub enum Value {
    Local(u32),
    Number(f64),
    /// An `f64` in the array that a parameter points to. It is read anew at each use.
    Memory(u32, usize),
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

/// The body of a function whose first parameter points to the registers of the tape's machine.
pub struct Code {
    bytes: Vec<u8>,
    parameters: u32,
    locals: u32,
}

fn place(index: usize) -> MemArg {
    MemArg { offset: 8 * index as u64, align: 3, memory_index: 0 }
}

impl Code {
    pub fn new(parameters: u32) -> Self {
        Self { bytes: Vec::new(), parameters, locals: 0 }
    }

    pub fn finish(mut self) -> Function {
        self.raw().end();
        let mut function = Function::new([(self.locals, ValType::F64)]);
        function.raw(self.bytes);
        function
    }

    pub fn raw(&mut self) -> InstructionSink<'_> {
        InstructionSink::new(&mut self.bytes)
    }

    pub fn push(&mut self, value: impl Into<Value>) -> &mut Self {
        match value.into() {
            Value::Local(local) => self.raw().local_get(local),
            Value::Number(number) => self.raw().f64_const(number.into()),
            Value::Memory(pointer, index) => self.raw().local_get(pointer).f64_load(place(index)),
        };
        self
    }

    /// Takes the top of the stack into a new local.
    pub fn keep(&mut self) -> Value {
        let local = self.parameters + self.locals;
        self.locals += 1;
        self.raw().local_set(local);
        Value::Local(local)
    }

    pub fn load(&mut self, pointer: u32, index: usize) -> Value {
        self.push(Value::Memory(pointer, index)).keep()
    }

    pub fn store(&mut self, pointer: u32, index: usize, value: impl Into<Value>) {
        self.raw().local_get(pointer);
        self.push(value).raw().f64_store(place(index));
    }

    /// Overwrites a local that was made by [`Code::load`].
    pub fn set(&mut self, target: Value, value: Value) {
        if let Value::Local(local) = target {
            self.push(value).raw().local_set(local);
        }
    }

    pub fn apply(&mut self, op: Op, a: impl Into<Value>, b: impl Into<Value>) -> Value {
        if let Some(number) = CALLED.iter().position(|&called| called == op) {
            self.raw().i32_const(number as i32);
            self.push(a).push(b).raw().call(0);
            return self.keep();
        }
        self.push(a);
        match op {
            Op::Neg => self.raw().f64_neg(),
            Op::Sqrt => self.raw().f64_sqrt(),
            Op::Abs => self.raw().f64_abs(),
            Op::Add => self.push(b).raw().f64_add(),
            Op::Sub => self.push(b).raw().f64_sub(),
            Op::Mul => self.push(b).raw().f64_mul(),
            Op::Div => self.push(b).raw().f64_div(),
            Op::Min => self.push(b).raw().f64_min(),
            _ => self.push(b).raw().f64_max(),
        };
        self.keep()
    }

    pub fn abs(&mut self, a: Value) -> Value {
        self.apply(Op::Abs, a, a)
    }

    /// The larger of two, or `a` if either is NaN. It is much quicker than the instruction that minds NaN and -0.
    pub fn larger(&mut self, a: impl Into<Value>, b: impl Into<Value>) -> Value {
        self.push(a).raw().f64x2_splat();
        self.push(b).raw().f64x2_splat().f64x2_pmax().f64x2_extract_lane(0);
        self.keep()
    }

    pub fn smaller(&mut self, a: impl Into<Value>, b: impl Into<Value>) -> Value {
        self.push(a).raw().f64x2_splat();
        self.push(b).raw().f64x2_splat().f64x2_pmin().f64x2_extract_lane(0);
        self.keep()
    }

    /// The outputs of a tape. What depends on constants alone is read from the machine, which has worked it out.
    pub fn tape(&mut self, tape: &Tape, t: Value, state: &[Value]) -> Vec<Value> {
        let mut values: Vec<Value> = Vec::new();
        for source in tape.sources() {
            values.push(match source {
                Source::Fixed => Value::Memory(0, values.len()),
                Source::Time => t,
                Source::State(i) => state[i],
                Source::Apply(op, a, b) => self.apply(op, values[a], values[b]),
            });
        }
        tape.output_registers().iter().map(|&register| values[register]).collect()
    }
}
