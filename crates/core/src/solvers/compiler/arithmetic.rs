//! Arithmetic as WebAssembly: operations and tapes in, and the values that hold their results out.
//! Each is written for SIMD values if an operand is one, and for single numbers otherwise.

use super::code::{Code, Place, Runs, Value};
use crate::base::expr::{Op, Source, Tape};
use wasm_encoder::InstructionSink;

/// The index of the imported function [`apply`].
const APPLY: u32 = 0;

/// The operations that a module asks of its host, by their place here.
const HOST_OPERATIONS: [Op; 9] = [
    Op::Pow,
    Op::Exp,
    Op::Ln,
    Op::Sin,
    Op::Cos,
    Op::Tanh,
    Op::Step,
    Op::Guard,
    Op::Delay,
];

/// What a module's import `apply` must do: an operation for which WebAssembly has no instruction.
pub extern "C" fn apply(operation: u32, a: f64, b: f64) -> f64 {
    match HOST_OPERATIONS.get(operation as usize) {
        Some(op) => op.apply(a, b),
        None => f64::NAN,
    }
}

type Instruction = for<'s, 'b> fn(&'s mut InstructionSink<'b>) -> &'s mut InstructionSink<'b>;

/// How an operation is compiled.
enum Translation {
    /// An instruction with one operand, for a single number and for a SIMD value.
    Unary(Instruction, Instruction),
    /// The same with two operands.
    Binary(Instruction, Instruction),
    /// A call of the host, with this place in [`HOST_OPERATIONS`].
    Host(i32),
}

/// The place of an operation in [`HOST_OPERATIONS`]. It is used in constants, so an operation that
/// is missing there stops the build.
const fn host_number(op: Op) -> i32 {
    let mut place = 0;
    while HOST_OPERATIONS[place] as u8 != op as u8 {
        place += 1;
    }
    place as i32
}

fn translation(op: Op) -> Translation {
    use Translation::{Binary, Host, Unary};
    match op {
        Op::Neg => Unary(|sink| sink.f64_neg(), |sink| sink.f64x2_neg()),
        Op::Sqrt => Unary(|sink| sink.f64_sqrt(), |sink| sink.f64x2_sqrt()),
        Op::Abs => Unary(|sink| sink.f64_abs(), |sink| sink.f64x2_abs()),
        Op::Floor => Unary(|sink| sink.f64_floor(), |sink| sink.f64x2_floor()),
        Op::Add => Binary(|sink| sink.f64_add(), |sink| sink.f64x2_add()),
        Op::Sub => Binary(|sink| sink.f64_sub(), |sink| sink.f64x2_sub()),
        Op::Mul => Binary(|sink| sink.f64_mul(), |sink| sink.f64x2_mul()),
        Op::Div => Binary(|sink| sink.f64_div(), |sink| sink.f64x2_div()),
        Op::Min => Binary(|sink| sink.f64_min(), |sink| sink.f64x2_min()),
        Op::Max => Binary(|sink| sink.f64_max(), |sink| sink.f64x2_max()),
        Op::Pow => Host(const { host_number(Op::Pow) }),
        Op::Exp => Host(const { host_number(Op::Exp) }),
        Op::Ln => Host(const { host_number(Op::Ln) }),
        Op::Sin => Host(const { host_number(Op::Sin) }),
        Op::Cos => Host(const { host_number(Op::Cos) }),
        Op::Tanh => Host(const { host_number(Op::Tanh) }),
        Op::Step => Host(const { host_number(Op::Step) }),
        Op::Guard => Host(const { host_number(Op::Guard) }),
        Op::Delay => Host(const { host_number(Op::Delay) }),
    }
}

/// A function of two values that writes its own code.
type Operation<'a> = dyn Fn(&mut Code, Value, Value) -> Value + 'a;

impl Code<'_> {
    /// Any operation of the language. One with a single operand ignores `b`.
    pub fn apply(&mut self, op: Op, a: Value, b: Value) -> Value {
        let is_simd = self.is_simd(a) || self.is_simd(b);
        match translation(op) {
            Translation::Unary(_, simd) if is_simd => {
                simd(&mut self.push_simd(a).emit());
                self.pop_simd()
            }
            Translation::Unary(scalar, _) => {
                scalar(&mut self.push(a).emit());
                self.pop_scalar()
            }
            Translation::Binary(_, simd) if is_simd => {
                simd(&mut self.push_simd(a).push_simd(b).emit());
                self.pop_simd()
            }
            Translation::Binary(scalar, _) => {
                scalar(&mut self.push(a).push(b).emit());
                self.pop_scalar()
            }
            Translation::Host(number) => self.lane_by_lane(a, b, &|code, a, b| {
                code.emit().i32_const(number);
                code.push(a).push(b).emit().call(APPLY);
                code.pop_scalar()
            }),
        }
    }

    pub fn add(&mut self, a: impl Into<Value>, b: impl Into<Value>) -> Value {
        self.apply(Op::Add, a.into(), b.into())
    }

    pub fn subtract(&mut self, a: impl Into<Value>, b: impl Into<Value>) -> Value {
        self.apply(Op::Sub, a.into(), b.into())
    }

    pub fn multiply(&mut self, a: impl Into<Value>, b: impl Into<Value>) -> Value {
        self.apply(Op::Mul, a.into(), b.into())
    }

    pub fn divide(&mut self, a: impl Into<Value>, b: impl Into<Value>) -> Value {
        self.apply(Op::Div, a.into(), b.into())
    }

    pub fn abs(&mut self, a: Value) -> Value {
        self.apply(Op::Abs, a, a)
    }

    /// a b + c, rounded twice as in the interpreter.
    pub fn multiply_add(&mut self, a: Value, b: impl Into<Value>, c: Value) -> Value {
        let product = self.multiply(a, b);
        self.add(product, c)
    }

    /// The larger of two, or `a` if either is NaN. It is much quicker than the instruction that
    /// minds NaN and -0.
    pub fn larger(&mut self, a: impl Into<Value>, b: impl Into<Value>) -> Value {
        self.simd_only(|sink| sink.f64x2_pmax(), a.into(), b.into())
    }

    /// The smaller of two, in the same way.
    pub fn smaller(&mut self, a: impl Into<Value>, b: impl Into<Value>) -> Value {
        self.simd_only(|sink| sink.f64x2_pmin(), a.into(), b.into())
    }

    /// An instruction that has no form for single numbers.
    fn simd_only(&mut self, instruction: Instruction, a: Value, b: Value) -> Value {
        instruction(&mut self.push_simd(a).push_simd(b).emit());
        if self.is_simd(a) || self.is_simd(b) {
            self.pop_simd()
        } else {
            self.pop_lane(0)
        }
    }

    /// An operation that has no form for SIMD values.
    pub fn lane_by_lane(&mut self, a: Value, b: Value, operation: &Operation) -> Value {
        if !self.is_simd(a) && !self.is_simd(b) {
            return operation(self, a, b);
        }
        let mut in_lane = |lane: u8| {
            let a = self.push_simd(a).pop_lane(lane);
            let b = self.push_simd(b).pop_lane(lane);
            operation(self, a, b)
        };
        let first = in_lane(0);
        let second = in_lane(1);
        self.push_simd(first).push(second);
        self.emit().f64x2_replace_lane(1);
        self.pop_simd()
    }

    /// Pushes a bit for each lane in which a < b.
    pub fn push_less(&mut self, a: impl Into<Value>, b: impl Into<Value>) -> &mut Self {
        self.push_simd(a).push_simd(b);
        self.emit().f64x2_lt().i64x2_bitmask();
        self
    }

    /// Pushes a bit for each lane in which a ≤ b.
    pub fn push_at_most(&mut self, a: impl Into<Value>, b: impl Into<Value>) -> &mut Self {
        self.push_simd(a).push_simd(b);
        self.emit().f64x2_le().i64x2_bitmask();
        self
    }

    /// For each run, `then` if a < b, and `otherwise` if not.
    pub fn if_less(&mut self, a: Value, b: Value, then: Value, otherwise: Value) -> Value {
        self.push_simd(then).push_simd(otherwise);
        self.push_simd(a).push_simd(b);
        self.emit().f64x2_lt().v128_bitselect();
        self.pop_for_each_run()
    }

    /// For each run, the sum of some values.
    pub fn sum(&mut self, values: &[Value]) -> Value {
        self.reduce(values, &|code, a, b| code.add(a, b))
    }

    /// For each run, the largest of some values.
    pub fn largest(&mut self, values: &[Value]) -> Value {
        self.reduce(values, &|code, a, b| code.larger(a, b))
    }

    /// Joins neighbours level by level, so that few operations wait for each other.
    fn reduce(&mut self, values: &[Value], join: &Operation) -> Value {
        let mut level = values.to_vec();
        loop {
            level = match level[..] {
                [] => return Value::Number(0.0),
                [Value::Simd(_)] if self.runs == Runs::One => self.unpack(&level, 2),
                [only] => return only,
                _ => {
                    let mut joined = Vec::new();
                    for neighbours in level.chunks(2) {
                        joined.push(match *neighbours {
                            [a, b] => join(self, a, b),
                            _ => neighbours[0],
                        });
                    }
                    joined
                }
            };
        }
    }

    /// The outputs of a tape. What depends on constants alone is read from the `registers` of its
    /// machine.
    pub fn tape(&mut self, tape: &Tape, registers: u32, t: Value, state: &[Value]) -> Vec<Value> {
        let mut values: Vec<Value> = Vec::new();
        for (register, source) in tape.sources().into_iter().enumerate() {
            values.push(match source {
                Source::Fixed => Value::Memory(Place::new(registers, register)),
                Source::Time => t,
                Source::State(i) => state[i],
                Source::Apply(op, a, b) => self.apply(op, values[a], values[b]),
            });
        }
        let outputs = tape.output_registers().iter();
        outputs.map(|&register| values[register]).collect()
    }
}
