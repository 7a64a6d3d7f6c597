//! The loop that both stepping kernels share: the choice of step, the error test, and when to hand back. It mirrors
//! `solve/adaptive.rs` and `solve/tolerance.rs`.

use super::Slot;
use super::emit::{Code, Value};
use crate::base::expr::Op::{Add, Div, Max, Min, Mul, Sub};
use crate::solvers::{CompiledModel, EXTINCT, GROWTH};
use wasm_encoder::{BlockType, Function};

// The parameters of a stepper.
const RATES: u32 = 0;
pub const JACOBIAN: u32 = 1;
const CONTROL: u32 = 2;
const Y0: u32 = 3;
const Y1: u32 = 4;
const SLOPE: u32 = 5;
const BEND: u32 = 6;
const TIMES: u32 = 7;
const ROWS: u32 = 8;
pub const PARAMETERS: u32 = 9;

const COUNTERS: [Slot; 4] = [Slot::T1, Slot::H, Slot::Votes, Slot::Budget];

/// A value for each compartment, in pairs.
pub type Vector = Vec<Value>;

pub fn slot(slot: Slot) -> Value {
    Value::Memory(CONTROL, slot as usize)
}

pub struct Frame<'m, 'n> {
    pub model: &'m CompiledModel,
    pub code: Code<'n>,
    /// The state and its slope at the start of the step, and the step's length.
    pub y: Vector,
    pub f: Vector,
    pub h: Value,
    pub votes: Value,
    pub budget: Value,
    t: Value,
    t1: Value,
    wish: Value,
}

impl<'m, 'n> Frame<'m, 'n> {
    pub fn open(model: &'m CompiledModel, mut code: Code<'n>) -> Self {
        let [y, f] = [Y1, SLOPE].map(|pointer| {
            code.pack(
                &(0..model.size())
                    .map(|i| Value::Memory(pointer, i))
                    .collect::<Vector>(),
            )
        });
        let [t, wish, votes, budget] = COUNTERS.map(|counter| code.load(CONTROL, counter as usize));
        code.store(CONTROL, Slot::Turns as usize, 0.0);
        code.raw().block(BlockType::Empty).loop_(BlockType::Empty);
        let t1 = code.apply(Add, t, wish);
        let (h, least) = (code.apply(Sub, t1, t), code.apply(Mul, 0.99, wish));
        let mut frame = Self {
            model,
            code,
            y,
            f,
            h,
            votes,
            budget,
            t,
            t1,
            wish,
        };
        for (a, b) in [
            (1.0.into(), budget),
            (t1, slot(Slot::Stop)),
            (wish, slot(Slot::Longest)),
            (least, h),
        ] {
            frame.require(a, b);
        }
        frame
    }

    /// Leaves the loop, with the step untaken, unless a ≤ b.
    pub fn require(&mut self, a: impl Into<Value>, b: impl Into<Value>) {
        self.code.less(a, b, true).i32_const(0b11).i32_ne().br_if(1);
    }

    pub fn each(&mut self, work: impl Fn(&mut Code, usize) -> Value) -> Vector {
        (0..self.y.len()).map(|i| work(&mut self.code, i)).collect()
    }

    pub fn singles(&mut self, vector: &[Value]) -> Vec<Value> {
        self.code.unpack(vector, self.model.size())
    }

    pub fn rates(&mut self, state: &[Value]) -> Vector {
        let state = self.singles(state);
        let rates = self
            .code
            .tape(&self.model.rates_tape, RATES, self.t, &state);
        self.code.pack(&rates)
    }

    /// `base + Σ (scale weights[j]) k[j]`, as `combine` has it. The last stage comes last, so little waits for it.
    pub fn combine(
        &mut self,
        base: Option<&[Value]>,
        scale: Option<Value>,
        weights: &[f64],
        k: &[Vector],
    ) -> Vector {
        let mut sum = base.map(<[Value]>::to_vec);
        let scale = scale.map(|scale| self.code.pack(&[scale])[0]);
        for (&weight, k) in weights.iter().zip(k).filter(|(weight, _)| **weight != 0.0) {
            let weight = scale.map_or(weight.into(), |scale| self.code.apply(Mul, scale, weight));
            sum = Some(self.each(|code, i| {
                let term = code.apply(Mul, weight, k[i]);
                sum.as_ref()
                    .map_or(term, |sum| code.apply(Add, sum[i], term))
            }));
        }
        sum.unwrap_or_default()
    }

    /// One over the error allowed in each compartment, in a step to `y1`.
    pub fn weights(&mut self, y1: &[Value]) -> Vector {
        let (y, ends) = (self.y.clone(), self.each(|code, i| code.abs(y1[i])));
        let sizes = self.each(|code, i| {
            let start = code.abs(y[i]);
            code.extreme(Max, start, ends[i])
        });
        let [each_size, each_end] = [&sizes, &ends].map(|vector| self.singles(vector));
        let mut floors = vec![slot(Slot::Absolute); each_size.len()];
        for group in self
            .model
            .structure()
            .map_or(&[][..], |structure| &structure.strains)
        {
            let [largest, end] = [&each_size, &each_end].map(|all| {
                self.code
                    .reduce(Max, &group.iter().map(|&i| all[i]).collect::<Vector>())
            });
            // A group on the point of extinction is the interpreter's to flush.
            let low = self.code.extreme(Min, largest, EXTINCT);
            self.require(low, end);
            let floor = self
                .code
                .chain(1e-3, &[(Mul, slot(Slot::Relative)), (Mul, largest)]);
            let floor = self.code.extreme(Max, floor, slot(Slot::Least));
            let floor = self.code.extreme(Min, floor, slot(Slot::Absolute));
            group.iter().for_each(|&i| floors[i] = floor);
        }
        let floors = self.code.pack(&floors);
        self.each(|code, i| {
            let unit = code.chain(sizes[i], &[(Mul, slot(Slot::Relative)), (Add, floors[i])]);
            code.apply(Div, 1.0, unit)
        })
    }

    /// The largest of |value| times its weight.
    pub fn norm(&mut self, values: &[Value], weights: &[Value]) -> Value {
        let parts = self.each(|code, i| {
            let size = code.abs(values[i]);
            code.apply(Mul, size, weights[i])
        });
        self.code.reduce(Max, &parts)
    }

    /// Leaves the loop unless the error is small enough, and everything in `finite` is.
    pub fn test(&mut self, error: Value, finite: &[&[Value]]) {
        let sum = self.code.reduce(Add, &finite.concat());
        let zero = self.code.apply(Sub, sum, sum);
        self.require(zero, 0.0);
        self.require(error, 1.0);
    }

    /// Opens a block that is entered if `wanted` is not zero, or the step reaches the next output time.
    fn if_wanted_or_due(&mut self, wanted: Value) {
        self.code.push(wanted).push(0.0).raw().f64_ne();
        self.code
            .less(Value::Memory(TIMES, 0), self.t1, true)
            .i32_or()
            .if_(BlockType::Empty);
    }

    /// The state at θ, given θ and 1 - θ.
    pub fn interpolate(
        &mut self,
        [theta, rest]: [Value; 2],
        rise: &[Value],
        [a, b, c]: &[Vector; 3],
    ) -> Vector {
        let y = self.y.clone();
        self.each(|code, i| {
            let curve = code.chain(
                c[i],
                &[(Mul, theta), (Add, b[i]), (Mul, theta), (Add, a[i])],
            );
            code.chain(
                curve,
                &[(Mul, rest), (Add, rise[i]), (Mul, theta), (Add, y[i])],
            )
        })
    }

    /// Writes the state at each output time inside the step, as `Segment::value` has it, while there is room.
    fn write_rows(&mut self, y1: &[Value], bend: &[Vector; 3]) {
        let y = self.y.clone();
        let rise = self.each(|code, i| code.apply(Sub, y1[i], y[i]));
        self.code
            .raw()
            .block(BlockType::Empty)
            .loop_(BlockType::Empty);
        let theta = self
            .code
            .chain(Value::Memory(TIMES, 0), &[(Sub, self.t), (Div, self.h)]);
        self.require(theta, 1.0_f64.next_down());
        self.require(1.0, slot(Slot::Room));
        let (rest, room) = (
            self.code.apply(Sub, 1.0, theta),
            self.code.apply(Sub, slot(Slot::Room), 1.0),
        );
        let row = self.interpolate([theta, rest], &rise, bend);
        self.singles(&row)
            .into_iter()
            .enumerate()
            .for_each(|(i, value)| self.code.store(ROWS, i, value));
        self.code.store(CONTROL, Slot::Room as usize, room);
        for (pointer, count) in [(TIMES, 1), (ROWS, self.model.size() as i32)] {
            self.code
                .raw()
                .local_get(pointer)
                .i32_const(8 * count)
                .i32_add()
                .local_set(pointer);
        }
        self.code.raw().br(0).end().end();
    }

    /// Takes the step. A sign bit in `turns` means that it is not plain; `bend` writes its interpolant, if wanted.
    pub fn close(
        mut self,
        [y1, f1]: [&[Value]; 2],
        error: Value,
        turns: &[Value],
        bend: impl FnOnce(&mut Self) -> [Vector; 3],
    ) -> Function {
        let factor = self.code.by_halves([error; 2], |code, [error, _]| {
            code.raw().i64_const(GROWTH);
            code.push(error)
                .raw()
                .i64_reinterpret_f64()
                .i64_const(5)
                .i64_div_u()
                .i64_sub()
                .f64_reinterpret_i64();
            code.keep(false)
        });
        let factor = self.code.extreme(Min, factor, 8.0);
        let (wish, budget) = (
            self.code.apply(Mul, self.h, factor),
            self.code.apply(Sub, self.budget, 1.0),
        );

        self.code.push(y1[0]);
        y1[1..]
            .iter()
            .chain(turns)
            .for_each(|&pair| _ = self.code.push(pair).raw().v128_or());
        let signs = self.code.keep(true);
        let states = [self.singles(&self.y.clone()), self.singles(y1)];
        for state in &states {
            let infected = self
                .model
                .structure()
                .map_or(&[][..], |structure| &structure.infected);
            let sum = infected
                .iter()
                .map(|&i| state[i])
                .reduce(|sum, value| self.code.apply(Add, sum, value));
            self.code
                .less(sum.unwrap_or(0.0.into()), slot(Slot::Threshold), false);
        }
        self.code.raw().i32_ne();
        self.code
            .push(signs)
            .raw()
            .i64x2_bitmask()
            .i32_or()
            .f64_convert_i32_s();
        let wanted = self.code.keep(false);
        self.if_wanted_or_due(wanted);
        let bend = bend(&mut self);
        if !self.code.is_twins {
            self.write_rows(y1, &bend);
        }
        self.if_wanted_or_due(wanted);
        for (part, values) in bend.iter().enumerate() {
            self.singles(values)
                .into_iter()
                .enumerate()
                .for_each(|(i, value)| self.code.store(BEND, 3 * i + part, value));
        }
        states[0]
            .iter()
            .enumerate()
            .for_each(|(i, &value)| self.code.store(Y0, i, value));
        self.code.store(CONTROL, Slot::T0 as usize, self.t);
        self.code
            .push(signs)
            .raw()
            .i64x2_bitmask()
            .i32_const(4)
            .i32_add()
            .f64_convert_i32_s();
        let ready = self.code.keep(false);
        self.code.store(CONTROL, Slot::Turns as usize, ready);
        self.code.raw().end().end();

        let olds = [&self.f[..], &self.y, &[self.t, self.wish, self.budget]].concat();
        olds.into_iter()
            .zip([f1, y1, &[self.t1, wish, budget]].concat())
            .for_each(|(old, new)| self.code.set(old, new));
        self.code
            .less(slot(Slot::Turns), 0.0, true)
            .br_if(0)
            .end()
            .end();

        for (pointer, vector) in [(Y1, self.y.clone()), (SLOPE, self.f.clone())] {
            self.singles(&vector)
                .into_iter()
                .enumerate()
                .for_each(|(i, value)| self.code.store(pointer, i, value));
        }
        for (counter, value) in
            COUNTERS
                .into_iter()
                .zip([self.t, self.wish, self.votes, self.budget])
        {
            self.code.store(CONTROL, counter as usize, value);
        }
        self.code.finish()
    }
}
