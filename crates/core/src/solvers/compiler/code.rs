//! The body of one WebAssembly function, and the moving of values in it. Every result gets a local
//! of its own; the host's compiler allots the registers.
//!
//! A state is held two compartments to a SIMD value, and is taken apart only for the model's own
//! formulas. In code for a pair of runs, every value has a lane for each run instead, and each
//! parameter is given once for each.

use wasm_encoder::{Function, InstructionSink, MemArg, ValType};

/// How many runs a function steps at once.
#[derive(Clone, Copy, PartialEq)]
pub enum Runs {
    One,
    Two,
}

/// An `f64` in the array that a parameter points to.
#[derive(Clone, Copy)]
pub struct Place {
    pub array: u32,
    pub index: usize,
}

impl Place {
    pub fn new(array: u32, index: usize) -> Self {
        Self { array, index }
    }

    fn offset(self) -> MemArg {
        at_offset(size_of::<f64>() * self.index)
    }
}

#[derive(Clone, Copy)]
pub enum Value {
    /// A local that holds one number.
    Scalar(u32),
    /// A local that holds two.
    Simd(u32),
    Number(f64),
    /// It is read anew at each use.
    Memory(Place),
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<Place> for Value {
    fn from(place: Place) -> Self {
        Self::Memory(place)
    }
}

pub struct Code<'n> {
    pub runs: Runs,
    bytes: Vec<u8>,
    /// The parameters of one run.
    parameters: u32,
    locals: Vec<ValType>,
    /// The numbers that the code reads by their address, which is quicker than building them in a
    /// register. The list never grows past its capacity, so the addresses hold.
    constant_pool: &'n mut Vec<f64>,
}

fn at_offset(bytes: usize) -> MemArg {
    MemArg {
        offset: bytes as u64,
        align: align_of::<f64>().ilog2(),
        memory_index: 0,
    }
}

/// The address of a number in the constant pool, unless that is full.
fn pooled(pool: &mut Vec<f64>, number: f64) -> Option<MemArg> {
    let known = pool.iter().position(|x| x.to_bits() == number.to_bits());
    let index = match known {
        Some(index) => index,
        None if pool.len() == pool.capacity() => return None,
        None => {
            pool.push(number);
            pool.len() - 1
        }
    };
    Some(at_offset(std::ptr::from_ref(&pool[index]).addr()))
}

impl<'n> Code<'n> {
    pub fn new(parameters: u32, runs: Runs, constant_pool: &'n mut Vec<f64>) -> Self {
        Self {
            runs,
            bytes: Vec::new(),
            parameters,
            locals: Vec::new(),
            constant_pool,
        }
    }

    pub fn finish(mut self) -> Function {
        self.emit().end();
        let mut function = Function::new_with_locals_types(self.locals);
        function.raw(self.bytes);
        function
    }

    /// For writing instructions directly.
    pub fn emit(&mut self) -> InstructionSink<'_> {
        InstructionSink::new(&mut self.bytes)
    }

    /// Pushes a value as it is held.
    pub fn push(&mut self, value: impl Into<Value>) -> &mut Self {
        let mut sink = InstructionSink::new(&mut self.bytes);
        match value.into() {
            Value::Scalar(local) | Value::Simd(local) => sink.local_get(local),
            Value::Number(number) => match pooled(self.constant_pool, number) {
                Some(address) => sink.i32_const(0).f64_load(address),
                None => sink.f64_const(number.into()),
            },
            Value::Memory(place) => sink.local_get(place.array).f64_load(place.offset()),
        };
        self
    }

    /// Pushes a value as a SIMD value. A single number fills both lanes.
    pub fn push_simd(&mut self, value: impl Into<Value>) -> &mut Self {
        let mut sink = InstructionSink::new(&mut self.bytes);
        match value.into() {
            Value::Simd(local) => sink.local_get(local),
            Value::Scalar(local) => sink.local_get(local).f64x2_splat(),
            Value::Number(number) => match pooled(self.constant_pool, number) {
                Some(address) => sink.i32_const(0).v128_load64_splat(address),
                None => sink.f64_const(number.into()).f64x2_splat(),
            },
            Value::Memory(place) => match self.runs {
                Runs::One => sink
                    .local_get(place.array)
                    .v128_load64_splat(place.offset()),
                Runs::Two => sink
                    .local_get(place.array + self.parameters)
                    .local_get(place.array)
                    .v128_load64_splat(place.offset())
                    .v128_load64_lane(place.offset(), 1),
            },
        };
        self
    }

    /// Takes the top of the stack into a new local, and gives its index.
    fn pop_local(&mut self, kind: ValType) -> u32 {
        let all_parameters = match self.runs {
            Runs::One => self.parameters,
            Runs::Two => 2 * self.parameters,
        };
        let local = all_parameters + self.locals.len() as u32;
        self.locals.push(kind);
        self.emit().local_set(local);
        local
    }

    pub fn pop_scalar(&mut self) -> Value {
        Value::Scalar(self.pop_local(ValType::F64))
    }

    pub fn pop_simd(&mut self) -> Value {
        Value::Simd(self.pop_local(ValType::V128))
    }

    /// Pops one lane of a SIMD value.
    pub fn pop_lane(&mut self, lane: u8) -> Value {
        self.emit().f64x2_extract_lane(lane);
        self.pop_scalar()
    }

    /// Pops a SIMD value that has one number for each run.
    pub fn pop_for_each_run(&mut self) -> Value {
        match self.runs {
            Runs::One => self.pop_lane(0),
            Runs::Two => self.pop_simd(),
        }
    }

    /// Whether a value holds two numbers.
    pub fn is_simd(&self, value: Value) -> bool {
        match value {
            Value::Simd(_) => true,
            Value::Memory(_) => self.runs == Runs::Two,
            Value::Scalar(_) | Value::Number(_) => false,
        }
    }

    /// Copies a place into a new local.
    pub fn load(&mut self, place: Place) -> Value {
        self.push_simd(place).pop_for_each_run()
    }

    pub fn store(&mut self, place: Place, value: impl Into<Value>) {
        let value = value.into();
        match self.runs {
            Runs::One => {
                self.emit().local_get(place.array);
                self.push(value).emit().f64_store(place.offset());
            }
            Runs::Two => {
                for (lane, array) in [(0, place.array), (1, place.array + self.parameters)] {
                    self.emit().local_get(array);
                    self.push_simd(value);
                    self.emit().v128_store64_lane(place.offset(), lane);
                }
            }
        }
    }

    /// Stores values at the start of an array.
    pub fn store_all(&mut self, array: u32, values: &[Value]) {
        for (index, &value) in values.iter().enumerate() {
            self.store(Place::new(array, index), value);
        }
    }

    /// Overwrites a local, or a place in memory.
    pub fn assign(&mut self, target: Value, value: Value) {
        match target {
            Value::Scalar(local) => {
                self.push(value).emit().local_set(local);
            }
            Value::Simd(local) => {
                self.push_simd(value).emit().local_set(local);
            }
            Value::Memory(place) => self.store(place, value),
            Value::Number(_) => debug_assert!(false, "a number cannot be overwritten"),
        }
    }

    /// Puts numbers into SIMD values: two by two for one run, and one by one for two. An odd one
    /// out fills both lanes, so that it changes no maximum.
    pub fn pack(&mut self, values: &[Value]) -> Vec<Value> {
        let per_value = match self.runs {
            Runs::One => 2,
            Runs::Two => 1,
        };
        let mut packed = Vec::new();
        for lanes in values.chunks(per_value) {
            self.push_simd(lanes[0]);
            if let Some(&second) = lanes.get(1) {
                self.push(second).emit().f64x2_replace_lane(1);
            }
            packed.push(self.pop_simd());
        }
        packed
    }

    /// The first `count` of the numbers that were packed.
    pub fn unpack(&mut self, packed: &[Value], count: usize) -> Vec<Value> {
        if self.runs == Runs::Two {
            return packed.to_vec();
        }
        let mut values = Vec::new();
        for i in 0..count {
            values.push(self.push(packed[i / 2]).pop_lane((i % 2) as u8));
        }
        values
    }
}
