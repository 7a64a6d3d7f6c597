//! The end of a compiled stepper's loop. Given a step that has passed the error test, it writes the
//! code that samples it, hands it back if it must be shown, and moves on to the next.

use super::code::{Place, Runs, Value};
use super::parameters::{DENSE, ROWS, SLOPE, TIMES, Y0, Y1, control};
use super::step_loop::{Dense, REPEAT, StepLoop, Vector};
use crate::solvers::kernel::Control;
use crate::solvers::steppers::step_size::{ERROR_ORDER, FACTOR_BITS, GREATEST_FACTOR};
use wasm_encoder::{BlockType, Function};

/// The next output time. `TIMES` is moved on as rows are written.
const NEXT_OUTPUT: Place = Place {
    array: TIMES,
    index: 0,
};

/// A step that is within the tolerance.
pub struct Accepted<'a> {
    pub y1: &'a [Value],
    pub f1: &'a [Value],
    /// The error in units of the tolerance.
    pub error: Value,
    /// A sign bit in any of these means that the step may not be monotonic.
    pub turns: &'a [Value],
}

impl StepLoop<'_, '_> {
    /// Ends the function. `write_dense` writes the code for the dense output, which runs only for a
    /// step that needs it.
    pub fn close(
        mut self,
        step: &Accepted,
        write_dense: &dyn Fn(&mut StepLoop) -> Dense,
    ) -> Function {
        let factor = self.step_factor(step.error);
        let next_step = self.code.multiply(self.h, factor);
        let steps_left = self.code.subtract(self.steps_left, 1.0);

        let signs = self.sign_bits(step);
        let start = self.unpack(&self.y0.clone());
        let end = self.unpack(step.y1);
        let is_notable = self.is_notable(signs, &start, &end);

        self.begin_if_notable_or_due(is_notable);
        let dense = write_dense(&mut self);
        if self.code.runs == Runs::One {
            self.write_rows(step.y1, &dense);
        }
        // An output time that is still due has had no room for its row.
        self.begin_if_notable_or_due(is_notable);
        self.store_step_to_show(&start, &dense, signs);
        self.code.emit().end().end();

        for (old, new) in [(&self.f0, step.f1), (&self.y0, step.y1)] {
            for (&old, &new) in old.iter().zip(new) {
                self.code.assign(old, new);
            }
        }
        self.code.assign(self.t0, self.t1);
        self.code.assign(self.next_step, next_step);
        self.code.assign(self.steps_left, steps_left);
        self.code.push_at_most(control!(status), 0.0);
        self.code.emit().br_if(REPEAT).end().end();

        self.store_state();
        self.code.finish()
    }

    /// `step_size::factor`. An accepted step never meets its lower bound.
    fn step_factor(&mut self, error: Value) -> Value {
        let factor = self.code.lane_by_lane(error, error, &|code, error, _| {
            code.emit().i64_const(FACTOR_BITS);
            code.push(error).emit().i64_reinterpret_f64();
            code.emit().i64_const(ERROR_ORDER).i64_div_u();
            code.emit().i64_sub().f64_reinterpret_i64();
            code.pop_scalar()
        });
        self.code.smaller(factor, GREATEST_FACTOR)
    }

    /// A SIMD value with a sign bit set if a compartment ends below zero, or may turn.
    fn sign_bits(&mut self, step: &Accepted) -> Value {
        self.code.push(step.y1[0]);
        for &value in step.y1[1..].iter().chain(step.turns) {
            self.code.push(value).emit().v128_or();
        }
        self.code.pop_simd()
    }

    /// A number that is not zero if the step is not monotonic, or the infected cross the outbreak
    /// threshold between the states `start` and `end`.
    fn is_notable(&mut self, signs: Value, start: &[Value], end: &[Value]) -> Value {
        for state in [start, end] {
            let infected = self.infected(state);
            self.code.push_less(infected, control!(outbreak_threshold));
        }
        self.code.emit().i32_ne();
        self.code.push(signs).emit().i64x2_bitmask().i32_or();
        self.code.emit().f64_convert_i32_s();
        self.code.pop_scalar()
    }

    /// The sum of the infected compartments, added in the interpreter's order.
    fn infected(&mut self, state: &[Value]) -> Value {
        let Some((&first, others)) = self.model.infected().split_first() else {
            return Value::Number(0.0);
        };
        let mut sum = state[first];
        for &i in others {
            sum = self.code.add(sum, state[i]);
        }
        sum
    }

    /// Opens a block that is entered if the step is notable, or reaches the next output time.
    fn begin_if_notable_or_due(&mut self, is_notable: Value) {
        self.code.push(is_notable).push(0.0).emit().f64_ne();
        self.code.push_at_most(NEXT_OUTPUT, self.t1);
        self.code.emit().i32_or().if_(BlockType::Empty);
    }

    /// A loop that writes the state at each output time inside the step, while there is room.
    fn write_rows(&mut self, y1: &[Value], dense: &Dense) {
        let rise: Vector = self.difference(y1, &self.y0.clone());
        self.code.emit().block(BlockType::Empty);
        self.code.emit().loop_(BlockType::Empty);

        let elapsed = self.code.subtract(NEXT_OUTPUT, self.t0);
        let theta = self.code.divide(elapsed, self.h);
        self.require_at_most(theta, 1.0_f64.next_down());
        self.require_at_most(1.0, control!(rows_left));
        let complement = self.code.subtract(1.0, theta);
        let rows_left = self.code.subtract(control!(rows_left), 1.0);

        let row = self.interpolate(theta, complement, &rise, dense);
        let row = self.unpack(&row);
        self.code.store_all(ROWS, &row);
        self.code.store(control!(rows_left), rows_left);

        self.move_pointer(TIMES, 1);
        self.move_pointer(ROWS, row.len());
        self.code.emit().br(REPEAT).end().end();
    }

    /// Moves the start of an array on by `count` numbers.
    fn move_pointer(&mut self, array: u32, count: usize) {
        let bytes = (count * size_of::<f64>()) as i32;
        self.code.emit().local_get(array).i32_const(bytes);
        self.code.emit().i32_add().local_set(array);
    }

    /// Stores what the segment needs besides its end, and sets the status.
    fn store_step_to_show(&mut self, start: &[Value], dense: &Dense, signs: Value) {
        for (coefficient, vector) in dense.iter().enumerate() {
            for (i, value) in self.unpack(vector).into_iter().enumerate() {
                let place = Place::new(DENSE, dense.len() * i + coefficient);
                self.code.store(place, value);
            }
        }
        self.code.store_all(Y0, start);
        self.code.store(control!(t0), self.t0);

        self.code.push(signs).emit().i64x2_bitmask();
        self.code.emit().i32_const(Control::STEP_TO_SHOW).i32_add();
        self.code.emit().f64_convert_i32_s();
        let status = self.code.pop_scalar();
        self.code.store(control!(status), status);
    }

    /// Stores the point that the loop has reached, and its counters.
    fn store_state(&mut self) {
        for (array, vector) in [(Y1, self.y0.clone()), (SLOPE, self.f0.clone())] {
            let values = self.unpack(&vector);
            self.code.store_all(array, &values);
        }
        let code = &mut self.code;
        code.store(control!(t1), self.t0);
        code.store(control!(next_step), self.next_step);
        code.store(control!(stiffness_count), self.stiffness_count);
        code.store(control!(steps_left), self.steps_left);
    }
}
