//! Writing arithmetic as WebAssembly. Every result gets a local of its own; the host's compiler allots the registers.
//!
//! A state is held two compartments to a SIMD value, and is taken apart only for the model's own formulas. In code for
//! twins every value is a pair instead, with a half for each run, and each parameter is given once for each.

use crate::base::expr::{Op, Source, Tape};
use wasm_encoder::{Function, InstructionSink, MemArg, ValType};

/// The operations that WebAssembly lacks, which the module asks of its host by their place here.
pub const CALLED: [Op; 7] = [
    Op::Pow,
    Op::Exp,
    Op::Ln,
    Op::Sin,
    Op::Cos,
    Op::Tanh,
    Op::Step,
];

#[derive(Clone, Copy)]
pub enum Value {
    Local(u32),
    /// A local that holds two numbers.
    Pair(u32),
    Number(f64),
    /// An `f64` in the array that a parameter points to. It is read anew at each use.
    Memory(u32, usize),
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

/// The body of a function.
pub struct Code<'n> {
    bytes: Vec<u8>,
    /// The parameters of one run.
    parameters: u32,
    pub is_twins: bool,
    locals: Vec<ValType>,
    /// The numbers that the code reads by their address, which is quicker than building them in a register.
    numbers: &'n mut Vec<f64>,
}

fn place(offset: usize) -> MemArg {
    MemArg {
        offset: offset as u64,
        align: 3,
        memory_index: 0,
    }
}

impl<'n> Code<'n> {
    pub fn new(parameters: u32, is_twins: bool, numbers: &'n mut Vec<f64>) -> Self {
        Self {
            bytes: Vec::new(),
            parameters,
            is_twins,
            locals: Vec::new(),
            numbers,
        }
    }

    pub fn finish(mut self) -> Function {
        self.raw().end();
        let mut function = Function::new_with_locals_types(self.locals);
        function.raw(self.bytes);
        function
    }

    pub fn raw(&mut self) -> InstructionSink<'_> {
        InstructionSink::new(&mut self.bytes)
    }

    /// Where a number is kept. The list never grows past its capacity, so the addresses hold.
    fn address(&mut self, value: Value) -> Option<MemArg> {
        let Value::Number(number) = value else {
            return None;
        };
        let known = self
            .numbers
            .iter()
            .position(|known| known.to_bits() == number.to_bits());
        if known.is_none() {
            (self.numbers.len() < self.numbers.capacity()).then(|| self.numbers.push(number))?;
        }
        Some(place(
            std::ptr::from_ref(&self.numbers[known.unwrap_or(self.numbers.len() - 1)]).addr(),
        ))
    }

    pub fn push(&mut self, value: impl Into<Value>) -> &mut Self {
        let value = value.into();
        let (address, mut raw) = (self.address(value), self.raw());
        match (value, address) {
            (_, Some(address)) => raw.i32_const(0).f64_load(address),
            (Value::Local(local) | Value::Pair(local), _) => raw.local_get(local),
            (Value::Number(number), _) => raw.f64_const(number.into()),
            (Value::Memory(pointer, index), _) => raw.local_get(pointer).f64_load(place(8 * index)),
        };
        self
    }

    /// Pushes a pair, or a single number twice over.
    pub fn push_pair(&mut self, value: Value) -> &mut Self {
        let (address, twin) = (
            self.address(value),
            self.is_twins.then_some(self.parameters),
        );
        let mut raw = self.raw();
        match (value, address, twin) {
            (_, Some(address), _) => raw.i32_const(0).v128_load64_splat(address),
            (Value::Pair(local), ..) => raw.local_get(local),
            (Value::Local(local), ..) => raw.local_get(local).f64x2_splat(),
            (Value::Number(number), ..) => raw.f64_const(number.into()).f64x2_splat(),
            (Value::Memory(pointer, index), _, None) => {
                raw.local_get(pointer).v128_load64_splat(place(8 * index))
            }
            (Value::Memory(pointer, index), _, Some(offset)) => {
                raw.local_get(pointer + offset)
                    .local_get(pointer)
                    .v128_load64_splat(place(8 * index));
                raw.v128_load64_lane(place(8 * index), 1)
            }
        };
        self
    }

    /// Takes the top of the stack into a new local.
    pub fn keep(&mut self, is_pair: bool) -> Value {
        let local = (self.parameters << u32::from(self.is_twins)) + self.locals.len() as u32;
        self.locals
            .push(if is_pair { ValType::V128 } else { ValType::F64 });
        self.raw().local_set(local);
        if is_pair {
            Value::Pair(local)
        } else {
            Value::Local(local)
        }
    }

    /// Takes a pair from the top of the stack. If `is_single`, its halves are the same, and one is enough.
    pub fn keep_half_if(&mut self, is_single: bool) -> Value {
        if is_single {
            self.raw().f64x2_extract_lane(0);
        }
        self.keep(!is_single)
    }

    fn is_pair(&self, value: Value) -> bool {
        matches!(value, Value::Pair(_)) || self.is_twins && matches!(value, Value::Memory(..))
    }

    pub fn load(&mut self, pointer: u32, index: usize) -> Value {
        self.push_pair(Value::Memory(pointer, index));
        self.keep_half_if(!self.is_twins)
    }

    pub fn store(&mut self, pointer: u32, index: usize, value: impl Into<Value>) {
        let value = value.into();
        if !self.is_twins {
            self.raw().local_get(pointer);
            self.push(value).raw().f64_store(place(8 * index));
            return;
        }
        for (half, pointer) in [(0, pointer), (1, pointer + self.parameters)] {
            self.raw().local_get(pointer);
            self.push_pair(value)
                .raw()
                .v128_store64_lane(place(8 * index), half);
        }
    }

    /// Overwrites a local.
    pub fn set(&mut self, target: Value, value: Value) {
        match target {
            Value::Local(local) => _ = self.push(value).raw().local_set(local),
            Value::Pair(local) => _ = self.push_pair(value).raw().local_set(local),
            _ => {}
        }
    }

    /// Pushes a bit for each half in which a < b, or a ≤ b if `or_equal`.
    pub fn less(
        &mut self,
        a: impl Into<Value>,
        b: impl Into<Value>,
        or_equal: bool,
    ) -> InstructionSink<'_> {
        let mut raw = self.push_pair(a.into()).push_pair(b.into()).raw();
        if or_equal {
            raw.f64x2_le()
        } else {
            raw.f64x2_lt()
        }
        .i64x2_bitmask();
        raw
    }

    /// `then` where a < b, and `otherwise` elsewhere.
    pub fn choose(&mut self, [a, b]: [Value; 2], then: Value, otherwise: Value) -> Value {
        self.push_pair(then)
            .push_pair(otherwise)
            .push_pair(a)
            .push_pair(b)
            .raw()
            .f64x2_lt()
            .v128_bitselect();
        self.keep_half_if(!self.is_twins)
    }

    /// Work on single numbers, done for each half if either operand is a pair.
    pub fn by_halves(
        &mut self,
        operands: [Value; 2],
        work: impl Fn(&mut Self, [Value; 2]) -> Value,
    ) -> Value {
        if !operands.iter().any(|&operand| self.is_pair(operand)) {
            return work(self, operands);
        }
        let [low, high] = [0, 1].map(|half| {
            let singles = operands.map(|operand| {
                self.push_pair(operand).raw().f64x2_extract_lane(half);
                self.keep(false)
            });
            work(self, singles)
        });
        self.push_pair(low).push(high).raw().f64x2_replace_lane(1);
        self.keep(true)
    }

    /// Numbers two by two. An odd one out fills both halves, so that it changes no maximum.
    pub fn pack(&mut self, values: &[Value]) -> Vec<Value> {
        let width = if self.is_twins { 1 } else { 2 };
        let pair = |two: &[Value]| {
            self.push_pair(two[0]);
            two.get(1)
                .into_iter()
                .for_each(|&second| _ = self.push(second).raw().f64x2_replace_lane(1));
            self.keep(true)
        };
        values.chunks(width).map(pair).collect()
    }

    /// The first `count` numbers of some pairs.
    pub fn unpack(&mut self, pairs: &[Value], count: usize) -> Vec<Value> {
        if self.is_twins {
            return pairs.to_vec();
        }
        let single = |i: usize| {
            self.push(pairs[i / 2])
                .raw()
                .f64x2_extract_lane((i % 2) as u8);
            self.keep(false)
        };
        (0..count).map(single).collect()
    }

    pub fn apply(&mut self, op: Op, a: impl Into<Value>, b: impl Into<Value>) -> Value {
        let (a, b) = (a.into(), b.into());
        if let Some(number) = CALLED.iter().position(|&called| called == op) {
            return self.by_halves([a, b], |code, [a, b]| {
                code.raw().i32_const(number as i32);
                code.push(a).push(b).raw().call(0);
                code.keep(false)
            });
        }
        if self.is_pair(a) || self.is_pair(b) {
            self.push_pair(a);
            match op {
                Op::Neg => self.raw().f64x2_neg(),
                Op::Sqrt => self.raw().f64x2_sqrt(),
                Op::Abs => self.raw().f64x2_abs(),
                Op::Add => self.push_pair(b).raw().f64x2_add(),
                Op::Sub => self.push_pair(b).raw().f64x2_sub(),
                Op::Mul => self.push_pair(b).raw().f64x2_mul(),
                Op::Div => self.push_pair(b).raw().f64x2_div(),
                Op::Min => self.push_pair(b).raw().f64x2_min(),
                _ => self.push_pair(b).raw().f64x2_max(),
            };
            return self.keep(true);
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
        self.keep(false)
    }

    /// `first` with each operation applied in turn.
    pub fn chain(&mut self, first: impl Into<Value>, operations: &[(Op, Value)]) -> Value {
        operations
            .iter()
            .fold(first.into(), |value, &(op, operand)| {
                self.apply(op, value, operand)
            })
    }

    pub fn abs(&mut self, a: Value) -> Value {
        self.apply(Op::Abs, a, a)
    }

    /// The larger of two for `Max`, or the smaller; `a` if either is NaN. It is much quicker than the instruction
    /// that minds NaN and -0.
    pub fn extreme(&mut self, op: Op, a: impl Into<Value>, b: impl Into<Value>) -> Value {
        let (a, b) = (a.into(), b.into());
        self.push_pair(a).push_pair(b);
        match op {
            Op::Max => self.raw().f64x2_pmax(),
            _ => self.raw().f64x2_pmin(),
        };
        self.keep_half_if(!self.is_pair(a) && !self.is_pair(b))
    }

    /// The largest of some numbers or pairs, or for `Add` their sum, as one number.
    pub fn reduce(&mut self, op: Op, values: &[Value]) -> Value {
        let mut level = values.to_vec();
        loop {
            level = match level[..] {
                [] => return 0.0.into(),
                [Value::Pair(_)] if !self.is_twins => self.unpack(&level, 2),
                [only] => return only,
                _ => (level.chunks(2))
                    .map(|two| match *two {
                        [a, b] if op == Op::Add => self.apply(op, a, b),
                        [a, b] => self.extreme(op, a, b),
                        _ => two[0],
                    })
                    .collect(),
            };
        }
    }

    /// The outputs of a tape. What depends on constants alone is read from its machine's registers, at `pointer`.
    pub fn tape(&mut self, tape: &Tape, pointer: u32, t: Value, state: &[Value]) -> Vec<Value> {
        let mut values: Vec<Value> = Vec::new();
        for source in tape.sources() {
            values.push(match source {
                Source::Fixed => Value::Memory(pointer, values.len()),
                Source::Time => t,
                Source::State(i) => state[i],
                Source::Apply(op, a, b) => self.apply(op, values[a], values[b]),
            });
        }
        tape.output_registers()
            .iter()
            .map(|&register| values[register])
            .collect()
    }
}
