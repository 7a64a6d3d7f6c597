//! The interpreter. A [`Tape`] is some formulas compiled to a straight list of operations, with one
//! register for each node. A [`Machine`] runs it: it takes constants, a time and a state, and gives
//! the formulas' values.

use super::{Approx, Expr, Graph, Node, Op, Scalar, Var};
use rustc_hash::FxHashMap;

/// An operation on the registers `a` and `b`.
#[derive(Clone, Copy, Debug)]
struct Instruction {
    op: Op,
    a: u32,
    b: u32,
    result: u32,
}

/// Where a register gets its value.
#[derive(Clone, Copy, Debug)]
pub enum Source {
    /// From the constants, before the run.
    Fixed,
    Time,
    State(usize),
    Apply(Op, usize, usize),
}

#[derive(Clone, Debug, Default)]
pub struct Tape {
    registers: usize,
    /// Registers, each with the number that goes into it.
    numbers: Vec<(usize, f64)>,
    /// Registers, each with the index of its constant.
    constants: Vec<(usize, usize)>,
    /// Registers, each with the index of its state variable.
    states: Vec<(usize, usize)>,
    /// The register of time, if it is read.
    time: Option<usize>,
    /// Operations on constants alone, which run once for each set of parameters.
    setup: Vec<Instruction>,
    /// The other operations, which run at each evaluation.
    body: Vec<Instruction>,
    /// The register of each formula.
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
        if let Some(register) = self.time {
            sources[register] = Source::Time;
        }
        for &(register, i) in &self.states {
            sources[register] = Source::State(i);
        }
        for &Instruction { op, a, b, result } in &self.body {
            sources[result as usize] = Source::Apply(op, a as usize, b as usize);
        }
        sources
    }

    pub fn output_registers(&self) -> &[usize] {
        &self.outputs
    }

    /// The first output, evaluated once.
    pub fn value(&self, constants: &[f64], t: f64, state: &[f64]) -> f64 {
        // Most definitions are a plain number.
        if self.registers == 1
            && let [(_, number)] = self.numbers[..]
        {
            return number;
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

    /// The instruction that writes a register. A register that is loaded has none.
    fn instruction_for(&self, register: u32) -> Option<Instruction> {
        for list in [&self.body, &self.setup] {
            if let Ok(at) = list.binary_search_by_key(&register, |one| one.result) {
                return Some(list[at]);
            }
        }
        None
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
        self.run_from(t, |i| T::from_f64(state[i]));
    }

    /// The same for a state that is itself known only within bounds.
    pub fn run_within(&mut self, t: T, state: &[T]) {
        self.run_from(t, |i| state[i]);
    }

    #[inline]
    fn run_from(&mut self, t: T, state: impl Fn(usize) -> T) {
        if let Some(register) = self.tape.time {
            self.registers[register] = t;
        }
        for &(register, i) in &self.tape.states {
            self.registers[register] = state(i);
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

    pub fn registers(&self) -> &[T] {
        &self.registers
    }
}

impl Machine<'_, f64> {
    /// The operation, with its operands, at which an output of the last run stopped being finite.
    pub fn fault(&self, output: usize) -> Option<(Op, f64, f64)> {
        let mut register = self.tape.outputs[output] as u32;
        loop {
            let Instruction { op, a, b, .. } = self.tape.instruction_for(register)?;
            let first = self.registers[a as usize];
            let second = self.registers[b as usize];
            if !first.is_finite() {
                register = a;
            } else if !second.is_finite() {
                register = b;
            } else {
                return Some((op, first, second));
            }
        }
    }
}

fn execute<T: Scalar>(instructions: &[Instruction], registers: &mut [T]) {
    for &Instruction { op, a, b, result } in instructions {
        registers[result as usize] = T::apply(op, registers[a as usize], registers[b as usize]);
    }
}
