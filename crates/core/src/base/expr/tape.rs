//! Formulas compiled to a straight list of register operations, and the machine that runs one.

use super::{Approx, Expr, Graph, Node, Op, Var};
use rustc_hash::FxHashMap;

/// A kind of number that a tape can run on.
pub trait Scalar: Copy {
    fn from_f64(value: f64) -> Self;
    fn apply(op: Op, a: Self, b: Self) -> Self;
}

impl Scalar for f64 {
    fn from_f64(value: f64) -> Self {
        value
    }

    #[inline(always)]
    fn apply(op: Op, a: Self, b: Self) -> Self {
        op.apply(a, b)
    }
}

#[derive(Clone, Copy, Debug)]
struct Instruction {
    op: Op,
    a: u32,
    b: u32,
    result: u32,
}

/// Where a register gets its value.
#[derive(Clone, Copy)]
pub enum Source {
    /// From the constants, before the run.
    Fixed,
    Time,
    State(usize),
    Apply(Op, usize, usize),
}

/// Loads are pairs of a register and what goes into it.
#[derive(Clone, Debug, Default)]
pub struct Tape {
    registers: usize,
    numbers: Vec<(usize, f64)>,
    constants: Vec<(usize, usize)>,
    states: Vec<(usize, usize)>,
    time: Option<usize>,
    /// Operations on constants alone, which run once for each set of parameters.
    setup: Vec<Instruction>,
    body: Vec<Instruction>,
    outputs: Vec<usize>,
}

impl Tape {
    pub fn new(graph: &Graph, outputs: &[Expr]) -> Self {
        let nodes = graph.reach(outputs, &|_| true);
        let mut tape = Self {
            registers: nodes.len(),
            ..Self::default()
        };
        let mut register: FxHashMap<Expr, u32> = FxHashMap::default();
        for (index, &expr) in nodes.iter().enumerate() {
            register.insert(expr, index as u32);
            match graph.node(expr) {
                Node::Number(bits) => tape.numbers.push((index, f64::from_bits(bits))),
                Node::Var(Var::Time) => tape.time = Some(index),
                Node::Var(Var::State(i)) => tape.states.push((index, i)),
                Node::Var(Var::Constant(i)) => tape.constants.push((index, i)),
                Node::Apply(op, a, b) => {
                    let list = if graph.is_constant(expr) {
                        &mut tape.setup
                    } else {
                        &mut tape.body
                    };
                    list.push(Instruction {
                        op,
                        a: register[&a],
                        b: register[&b],
                        result: index as u32,
                    });
                }
            }
        }
        tape.outputs = outputs.iter().map(|expr| register[expr] as usize).collect();
        tape
    }

    /// The operations in one evaluation.
    pub fn cost(&self) -> usize {
        self.body.len() + self.states.len() + self.outputs.len()
    }

    /// The constants that the tape reads.
    pub fn constants(&self) -> impl Iterator<Item = usize> {
        self.constants.iter().map(|&(_, symbol)| symbol)
    }

    /// Each register's source, in an order that works.
    pub fn sources(&self) -> Vec<Source> {
        let mut sources = vec![Source::Fixed; self.registers];
        self.time
            .into_iter()
            .for_each(|register| sources[register] = Source::Time);
        self.states
            .iter()
            .for_each(|&(register, i)| sources[register] = Source::State(i));
        self.body.iter().for_each(|i| {
            sources[i.result as usize] = Source::Apply(i.op, i.a as usize, i.b as usize)
        });
        sources
    }

    pub fn output_registers(&self) -> &[usize] {
        &self.outputs
    }

    /// The first output, evaluated once.
    pub fn value(&self, constants: &[f64], t: f64, state: &[f64]) -> f64 {
        // Most definitions are a plain number.
        if let (1, [(_, number)]) = (self.registers, &self.numbers[..]) {
            return *number;
        }
        let mut machine = Machine::<f64>::new(self, constants);
        machine.run(t, state);
        machine.output(0)
    }

    /// Every output with its rounding error, evaluated once.
    pub fn bounded(&self, constants: &[f64], t: f64, state: &[f64]) -> Vec<Approx> {
        let mut machine = Machine::new(self, constants);
        machine.run(Approx::from_f64(t), state);
        machine.outputs().collect()
    }
}

/// A tape with its registers. Running it allocates nothing.
pub struct Machine<'t, T> {
    tape: &'t Tape,
    registers: Vec<T>,
}

impl<'t, T: Scalar> Machine<'t, T> {
    pub fn new(tape: &'t Tape, constants: &[f64]) -> Self {
        let mut machine = Self {
            tape,
            registers: vec![T::from_f64(0.0); tape.registers],
        };
        for &(register, value) in &tape.numbers {
            machine.registers[register] = T::from_f64(value);
        }
        machine.set_constants(constants);
        machine
    }

    pub fn set_constants(&mut self, constants: &[f64]) {
        for &(register, symbol) in &self.tape.constants {
            self.registers[register] = T::from_f64(constants[symbol]);
        }
        execute(&self.tape.setup, &mut self.registers);
    }

    pub fn run(&mut self, t: T, state: &[f64]) {
        self.run_from(t, |compartment| T::from_f64(state[compartment]));
    }

    /// The same for a state that is itself known only within bounds.
    pub fn run_within(&mut self, t: T, state: &[T]) {
        self.run_from(t, |compartment| state[compartment]);
    }

    #[inline]
    fn run_from(&mut self, t: T, state: impl Fn(usize) -> T) {
        if let Some(register) = self.tape.time {
            self.registers[register] = t;
        }
        for &(register, compartment) in &self.tape.states {
            self.registers[register] = state(compartment);
        }
        execute(&self.tape.body, &mut self.registers);
    }

    pub fn output(&self, index: usize) -> T {
        self.registers[self.tape.outputs[index]]
    }

    pub fn outputs(&self) -> impl Iterator<Item = T> {
        self.tape
            .outputs
            .iter()
            .map(|&register| self.registers[register])
    }
}

impl Machine<'_, f64> {
    pub fn registers(&self) -> &[f64] {
        &self.registers
    }

    /// The operation, with its operands, at which an output of the last run stopped being finite.
    pub fn fault(&self, output: usize) -> Option<(Op, f64, f64)> {
        let mut register = self.tape.outputs[output] as u32;
        loop {
            let find = |list: &[Instruction]| {
                list.binary_search_by_key(&register, |i| i.result)
                    .ok()
                    .map(|at| list[at])
            };
            let Instruction { op, a, b, .. } =
                find(&self.tape.body).or_else(|| find(&self.tape.setup))?;
            match [a, b]
                .into_iter()
                .find(|&operand| !self.registers[operand as usize].is_finite())
            {
                Some(operand) => register = operand,
                None => return Some((op, self.registers[a as usize], self.registers[b as usize])),
            }
        }
    }
}

fn execute<T: Scalar>(instructions: &[Instruction], registers: &mut [T]) {
    for i in instructions {
        registers[i.result as usize] =
            T::apply(i.op, registers[i.a as usize], registers[i.b as usize]);
    }
}
