//! The Dormand–Prince loop of a kernel. It mirrors `solve/explicit.rs`, `tolerance.rs` and `adaptive.rs`.

use super::Slot;
use super::emit::{Code, Value};
use crate::Model;
use crate::expr::Op::{Add, Div, Mul, Sub};
use crate::solve::{DORMAND_PRINCE, DORMAND_PRINCE_DENSE, DORMAND_PRINCE_ERROR, EXTINCT, GROWTH, MONOTONIC, STIFF};
use wasm_encoder::BlockType;

// The parameters after the registers.
const CONTROL: u32 = 1;
const Y0: u32 = 2;
const Y1: u32 = 3;
const SLOPE: u32 = 4;
const BEND: u32 = 5;

type Vector = Vec<Value>;

fn slot(slot: Slot) -> Value {
    Value::Memory(CONTROL, slot as usize)
}

impl Code {
    /// Component `i` of `h Σ weights[j] k[j]`.
    fn weigh(&mut self, h: Value, weights: &[f64], k: &[Vector], i: usize) -> Value {
        let terms: Vector = weights
            .iter()
            .zip(k)
            .filter(|(weight, _)| **weight != 0.0)
            .map(|(&weight, k)| self.apply(Mul, weight, k[i]))
            .collect();
        let sum = terms[1..].iter().fold(terms[0], |sum, &term| self.apply(Add, sum, term));
        self.apply(Mul, h, sum)
    }

    fn combine(&mut self, base: &[Value], h: Value, weights: &[f64], k: &[Vector]) -> Vector {
        let component = |i: usize| {
            let change = self.weigh(h, weights, k, i);
            self.apply(Add, base[i], change)
        };
        (0..base.len()).map(component).collect()
    }

    fn largest(&mut self, values: &[Value]) -> Value {
        match values {
            [] => 0.0.into(),
            [only] => *only,
            _ => {
                let [a, b] = <[_; 2]>::from(values.split_at(values.len() / 2)).map(|half| self.largest(half));
                self.larger(a, b)
            }
        }
    }

    /// The largest of |a - b| times a weight.
    fn distance(&mut self, a: &[Value], b: &[Value], weights: &[Value]) -> Value {
        let part = |i: usize| {
            let difference = self.apply(Sub, a[i], b[i]);
            let size = self.abs(difference);
            self.apply(Mul, size, weights[i])
        };
        let parts: Vector = (0..a.len()).map(part).collect();
        self.largest(&parts)
    }

    /// Leaves the loop, with the step untaken, unless a ≤ b.
    fn require(&mut self, a: impl Into<Value>, b: impl Into<Value>) {
        self.push(a).push(b).raw().f64_le().i32_eqz().br_if(1);
    }

    /// One over the error allowed in each compartment.
    fn weights(&mut self, groups: &[Vec<usize>], y0: &[Value], y1: &[Value]) -> Vector {
        let size = |(&a, &b): (&Value, &Value)| {
            let (a, b) = (self.abs(a), self.abs(b));
            self.larger(a, b)
        };
        let sizes: Vector = y0.iter().zip(y1).map(size).collect();
        let mut floors = vec![slot(Slot::Absolute); sizes.len()];
        for group in groups {
            let largest = self.largest(&group.iter().map(|&i| sizes[i]).collect::<Vector>());
            // A group on the point of extinction is the interpreter's to flush.
            let ends: Vector = group.iter().map(|&i| self.abs(y1[i])).collect();
            let end = self.largest(&ends);
            let low = self.smaller(largest, EXTINCT);
            self.require(low, end);
            let share = self.apply(Mul, 1e-3, slot(Slot::Relative));
            let floor = self.apply(Mul, share, largest);
            let floor = self.larger(floor, slot(Slot::Least));
            let floor = self.smaller(floor, slot(Slot::Absolute));
            group.iter().for_each(|&i| floors[i] = floor);
        }
        let weight = |(floor, size): (Value, Value)| {
            let relative = self.apply(Mul, slot(Slot::Relative), size);
            let unit = self.apply(Add, floor, relative);
            self.apply(Div, 1.0, unit)
        };
        floors.into_iter().zip(sizes).map(weight).collect()
    }

    /// The interpolant of one compartment, and a number that is negative if it may turn or has gone below zero.
    fn bend(&mut self, h: Value, [y0, y1]: [Value; 2], k: &[Vector], i: usize) -> ([Value; 3], Value) {
        let rise = self.apply(Sub, y1, y0);
        let [first, last] = [k[0][i], k[6][i]].map(|slope| self.apply(Mul, h, slope));
        let (start, quartic) = (self.apply(Sub, first, rise), self.weigh(h, &DORMAND_PRINCE_DENSE, k, i));
        let middle = [(Sub, last), (Sub, start), (Add, quartic)]
            .into_iter()
            .fold(rise, |sum, (op, term)| self.apply(op, sum, term));
        let bend = [start, middle, self.apply(Mul, -1.0, quartic)];
        let [a, b, c] = bend.map(|part| self.abs(part));
        let total = [b, c].into_iter().fold(a, |sum, part| self.apply(Add, sum, part));
        let (size, needed) = (self.abs(rise), self.apply(Mul, MONOTONIC, total));
        let margin = self.apply(Sub, size, needed);
        (bend, self.smaller(margin, y1))
    }
}

pub fn write(model: &Model) -> Code {
    let (n, tape, mut code) = (model.size(), &model.rates_tape, Code::new(6));
    let (infected, groups) = model.structure().map_or((&[][..], &[][..]), |s| (&s.infected[..], &s.groups[..]));
    let [y, f] = [Y1, SLOPE].map(|pointer| (0..n).map(|i| code.load(pointer, i)).collect::<Vector>());
    let counters = [Slot::T1, Slot::H, Slot::Votes, Slot::Budget];
    let [t, wish, votes, budget] = counters.map(|counter| code.load(CONTROL, counter as usize));
    code.store(CONTROL, Slot::Ready as usize, 0.0);
    code.raw().block(BlockType::Empty).loop_(BlockType::Empty);

    let t1 = code.apply(Add, t, wish);
    let (h, least) = (code.apply(Sub, t1, t), code.apply(Mul, 0.99, wish));
    for (a, b) in [(1.0.into(), budget), (t1, slot(Slot::Stop)), (wish, slot(Slot::Longest)), (least, h)] {
        code.require(a, b);
    }
    let (mut k, mut stage) = (vec![f.clone()], y.clone());
    for (_, row) in DORMAND_PRINCE.stages {
        stage = code.combine(&y, h, row, &k);
        k.push(code.tape(tape, t, &stage));
    }
    let y1 = code.combine(&y, h, DORMAND_PRINCE.weights, &k);
    k.push(code.tape(tape, t, &y1));

    let weights = code.weights(groups, &y, &y1);
    let error = |i: usize| {
        let error = code.weigh(h, &DORMAND_PRINCE_ERROR, &k, i);
        let size = code.abs(error);
        code.apply(Mul, size, weights[i])
    };
    let errors: Vector = (0..n).map(error).collect();
    // The second stage has no weight in the error, so its NaN would not show there.
    let everything = errors.iter().chain(&k[1]).chain(&y1).fold(0.0.into(), |sum, &value| code.apply(Add, sum, value));
    let (error, zero) = (code.largest(&errors), code.apply(Sub, everything, everything));
    code.require(zero, 0.0);
    code.require(error, 1.0);

    let (change, distance) = (code.distance(&k[6], &k[5], &weights), code.distance(&y1, &stage, &weights));
    let (change, distance) = (code.apply(Mul, h, change), code.apply(Mul, STIFF, distance));
    let (more, fewer) = (code.apply(Add, votes, 1.0), code.apply(Sub, votes, 1.0));
    let fewer = code.larger(fewer, 0.0);
    code.push(more).push(fewer).push(change).push(distance).raw().f64_gt().select();
    let next_votes = code.keep();
    code.push(next_votes).push(slot(Slot::Patience)).raw().f64_ge().br_if(1);

    // The step is taken.
    code.raw().i64_const(GROWTH);
    code.push(error).raw().i64_reinterpret_f64().i64_const(5).i64_div_u().i64_sub().f64_reinterpret_i64();
    let factor = code.keep();
    let factor = code.smaller(factor, 8.0);
    let (next_wish, next_budget) = (code.apply(Mul, h, factor), code.apply(Sub, budget, 1.0));
    let (bends, margins): (Vec<[Value; 3]>, Vector) = (0..n).map(|i| code.bend(h, [y[i], y1[i]], &k, i)).unzip();
    let margin = margins[1..].iter().fold(margins[0], |least, &margin| code.smaller(least, margin));
    for state in [&y, &y1] {
        let sum = infected.iter().fold(0.0.into(), |sum, &i| code.apply(Add, sum, state[i]));
        code.push(sum).push(slot(Slot::Threshold)).raw().f64_lt();
    }
    code.raw().i32_ne();
    code.push(margin).push(0.0).raw().f64_lt().i32_or();
    code.push(t1).push(slot(Slot::Wake)).raw().f64_ge().i32_or().if_(BlockType::Empty);
    for i in 0..n {
        code.store(Y0, i, y[i]);
        bends[i].iter().enumerate().for_each(|(part, &value)| code.store(BEND, 3 * i + part, value));
    }
    code.store(CONTROL, Slot::T0 as usize, t);
    code.store(CONTROL, Slot::Ready as usize, 1.0);
    code.raw().end();
    let news = [&k[6][..], &y1, &[t1, next_wish, next_votes, next_budget]].concat();
    [&f[..], &y, &[t, wish, votes, budget]].concat().into_iter().zip(news).for_each(|(old, new)| code.set(old, new));
    code.push(slot(Slot::Ready)).push(0.0).raw().f64_eq().br_if(0).end().end();

    for i in 0..n {
        code.store(Y1, i, y[i]);
        code.store(SLOPE, i, f[i]);
    }
    counters
        .into_iter()
        .zip([t, wish, votes, budget])
        .for_each(|(counter, value)| code.store(CONTROL, counter as usize, value));
    code
}
