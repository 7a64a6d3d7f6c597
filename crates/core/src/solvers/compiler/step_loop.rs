//! The start of the loop that both compiled steppers share, and the sums and tests that a step in
//! it is made of. It mirrors `steppers::adaptive::error_control` and `steppers::tolerance`.
//!
//! ```text
//! load the state and the counters
//! block
//!   loop
//!     leave the block if the step is not an ordinary one      StepLoop::open
//!     compute the step, and leave the block if it is rejected  explicit, implicit
//!     write its rows, and keep it if it must be shown          acceptance
//!     move on, and repeat unless there is a step to show
//! store the state and the counters
//! ```

use super::code::{Code, Place, Value};
use super::parameters::{RATE_REGISTERS, SLOPE, Y1, control};
use crate::solvers::compiled::CompiledModel;
use crate::solvers::kernel::Lanes;
use crate::solvers::steppers::step_size::FULL_STEP;
use crate::solvers::steppers::tolerance::{ABSOLUTE_SHARE, EXTINCT};
use wasm_encoder::BlockType;

/// How far out a branch goes, from directly inside a loop within a block.
pub const REPEAT: u32 = 0;
pub const LEAVE: u32 = 1;

/// A value for each compartment, packed into SIMD values.
pub type Vector = Vec<Value>;

/// The dense-output coefficients a, b and c.
pub type Dense = [Vector; 3];

pub struct StepLoop<'m, 'n> {
    pub model: &'m CompiledModel,
    pub code: Code<'n>,

    // The locals that go on from one step to the next.
    pub t0: Value,
    pub y0: Vector,
    pub f0: Vector,
    pub next_step: Value,
    pub stiffness_count: Value,
    pub steps_left: Value,

    /// The end of the present step, and its length as rounding has left it.
    pub t1: Value,
    pub h: Value,
}

impl<'m, 'n> StepLoop<'m, 'n> {
    pub fn open(model: &'m CompiledModel, mut code: Code<'n>) -> Self {
        let in_memory = |array: u32| -> Vec<Value> {
            let places = (0..model.size()).map(|i| Place::new(array, i));
            places.map(Value::Memory).collect()
        };
        let y0 = code.pack(&in_memory(Y1));
        let f0 = code.pack(&in_memory(SLOPE));
        let t0 = code.load(control!(t1));
        let next_step = code.load(control!(next_step));
        let stiffness_count = code.load(control!(stiffness_count));
        let steps_left = code.load(control!(steps_left));
        code.store(control!(status), 0.0);

        code.emit().block(BlockType::Empty).loop_(BlockType::Empty);
        let t1 = code.add(t0, next_step);
        let h = code.subtract(t1, t0);
        let full_step = code.multiply(FULL_STEP, next_step);

        let mut step = Self {
            model,
            code,
            t0,
            y0,
            f0,
            next_step,
            stiffness_count,
            steps_left,
            t1,
            h,
        };
        step.require_at_most(1.0, steps_left);
        step.require_at_most(t1, control!(stop));
        step.require_at_most(next_step, control!(longest_step));
        step.require_at_most(full_step, h);
        step
    }

    /// Leaves the innermost loop unless a ≤ b in every run. A step is then left untaken.
    pub fn require_at_most(&mut self, a: impl Into<Value>, b: impl Into<Value>) {
        self.code.push_at_most(a, b);
        let every_lane = Lanes::Both as i32;
        self.code.emit().i32_const(every_lane).i32_ne().br_if(LEAVE);
    }

    /// The vector whose `i`th SIMD value is written by `part`.
    pub fn vector(&mut self, part: impl Fn(&mut Code, usize) -> Value) -> Vector {
        let mut vector = Vec::new();
        for i in 0..self.y0.len() {
            vector.push(part(&mut self.code, i));
        }
        vector
    }

    pub fn difference(&mut self, a: &[Value], b: &[Value]) -> Vector {
        self.vector(|code, i| code.subtract(a[i], b[i]))
    }

    pub fn scaled(&mut self, scale: Value, vector: &[Value]) -> Vector {
        self.vector(|code, i| code.multiply(scale, vector[i]))
    }

    /// One value for each compartment.
    pub fn unpack(&mut self, vector: &[Value]) -> Vec<Value> {
        self.code.unpack(vector, self.model.size())
    }

    /// dy/dt. Only a model that does not depend on time has a stepper, so any time will do.
    pub fn rates(&mut self, state: &[Value]) -> Vector {
        let state = self.unpack(state);
        let tape = &self.model.rates_tape;
        let rates = self.code.tape(tape, RATE_REGISTERS, self.t0, &state);
        self.code.pack(&rates)
    }

    /// `base + Σ (scale weights[j]) k[j]`, in the order of `steppers::stages`. The last stage comes
    /// last, so little waits for it.
    pub fn combine(
        &mut self,
        base: Option<&[Value]>,
        scale: Option<Value>,
        weights: &[f64],
        k: &[Vector],
    ) -> Vector {
        let mut sum = base.map(<[Value]>::to_vec);
        let scale = scale.map(|scale| self.code.push_simd(scale).pop_simd());
        for (&weight, stage) in weights.iter().zip(k) {
            if weight == 0.0 {
                continue;
            }
            let weight = match scale {
                Some(scale) => self.code.multiply(scale, weight),
                None => Value::Number(weight),
            };
            sum = Some(self.vector(|code, i| {
                let term = code.multiply(weight, stage[i]);
                match &sum {
                    Some(sum) => code.add(sum[i], term),
                    None => term,
                }
            }));
        }
        sum.unwrap_or_default()
    }

    /// `Σ weights[j] k[j]`.
    pub fn weighted_sum(&mut self, weights: &[f64], k: &[Vector]) -> Vector {
        self.combine(None, None, weights, k)
    }

    /// One over the error scale of each compartment, in a step to `y1`.
    pub fn error_weights(&mut self, y1: &[Value]) -> Vector {
        let y0 = self.y0.clone();
        let end_sizes = self.vector(|code, i| code.abs(y1[i]));
        let sizes = self.vector(|code, i| {
            let start_size = code.abs(y0[i]);
            code.larger(start_size, end_sizes[i])
        });
        let absolute = self.absolute_tolerances(&sizes, &end_sizes);
        self.vector(|code, i| {
            let scale = code.multiply_add(sizes[i], control!(relative_tolerance), absolute[i]);
            code.divide(1.0, scale)
        })
    }

    /// The absolute tolerance of each compartment, which for a strain shrinks with it.
    fn absolute_tolerances(&mut self, sizes: &[Value], end_sizes: &[Value]) -> Vector {
        let sizes = self.unpack(sizes);
        let end_sizes = self.unpack(end_sizes);
        let mut tolerances = vec![Value::Memory(control!(absolute_tolerance)); sizes.len()];
        for strain in self.model.strains() {
            let members =
                |all: &[Value]| -> Vec<Value> { strain.iter().map(|&i| all[i]).collect() };
            let size = self.code.largest(&members(&sizes));
            let end_size = self.code.largest(&members(&end_sizes));

            // A strain on the point of extinction is the interpreter's to empty.
            let least_end_size = self.code.smaller(size, EXTINCT);
            self.require_at_most(least_end_size, end_size);

            let code = &mut self.code;
            let share = code.multiply(ABSOLUTE_SHARE, control!(relative_tolerance));
            let tolerance = code.multiply(share, size);
            let tolerance = code.larger(tolerance, control!(least_tolerance));
            let tolerance = code.smaller(tolerance, control!(absolute_tolerance));
            for &i in strain {
                tolerances[i] = tolerance;
            }
        }
        self.code.pack(&tolerances)
    }

    /// The largest of |value| times its weight.
    pub fn norm(&mut self, values: &[Value], weights: &[Value]) -> Value {
        let weighted = self.vector(|code, i| {
            let size = code.abs(values[i]);
            code.multiply(size, weights[i])
        });
        self.code.largest(&weighted)
    }

    /// Leaves the loop unless every value is finite: only then is their sum less itself zero.
    pub fn require_finite(&mut self, values: &[&[Value]]) {
        let sum = self.code.sum(&values.concat());
        let zero = self.code.subtract(sum, sum);
        self.require_at_most(zero, 0.0);
    }

    /// The state at θ, given θ and 1 - θ, in the order of `Segment::value`. `rise` is y1 - y0.
    pub fn interpolate(
        &mut self,
        theta: Value,
        complement: Value,
        rise: &[Value],
        [a, b, c]: &Dense,
    ) -> Vector {
        let y0 = self.y0.clone();
        self.vector(|code, i| {
            let linear = code.multiply_add(c[i], theta, b[i]);
            let quadratic = code.multiply_add(linear, theta, a[i]);
            let cubic = code.multiply_add(quadratic, complement, rise[i]);
            code.multiply_add(cubic, theta, y0[i])
        })
    }
}
