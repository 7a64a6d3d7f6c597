//! The model while nobody is infected. It takes a time and a [`Point`], and gives the rates, the
//! derivatives that make F and V, and what a pulse does.

use super::collocation::Work;
use super::scope::Scope;
use super::timetable::Pulse;
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::expr::{Expr, Machine, Tape};
use crate::language::Jacobian;
use crate::structure::Structure;
use std::rc::Rc;

/// A formula that is 0/0 or 0 · ∞ without any cases, as the derivative of I/(1 + √I) is, is read
/// with this many. It has long reached its limit there.
pub const FEW_CASES: f64 = 1e-100;
/// A parameter has returned to its value within this share, the accuracy of the result.
const SAME_VALUE: f64 = 1e-9;

/// The compartments, and the constants as the pulses have left them.
#[derive(Clone)]
pub struct Point {
    pub state: Vec<f64>,
    pub constants: Rc<[f64]>,
}

impl Point {
    /// A constant that has another value at the `other` point, if there is one.
    pub fn other_constant(&self, other: &Self) -> Option<usize> {
        let mut pairs = self.constants.iter().zip(other.constants.iter());
        pairs.position(|(a, b)| (a - b).abs() > SAME_VALUE * a.abs())
    }
}

/// Some of the compartments, as the rows and columns of a matrix.
pub struct Selection {
    pub members: Vec<usize>,
    /// The row of each compartment that has one.
    places: Vec<Option<usize>>,
}

impl Selection {
    pub fn new(compartments: usize, members: &[usize]) -> Self {
        let mut places = vec![None; compartments];
        for (place, &member) in members.iter().enumerate() {
            places[member] = Some(place);
        }
        Self {
            members: members.to_vec(),
            places,
        }
    }

    pub fn size(&self) -> usize {
        self.members.len()
    }

    /// The row of a compartment, if it has one.
    pub fn place(&self, compartment: usize) -> Option<usize> {
        self.places[compartment]
    }

    /// Where the derivative of one compartment's formula by another stands, row by row.
    fn index(&self, row: usize, column: Option<usize>) -> Option<usize> {
        Some(self.places[row]? * self.size() + self.places[column?]?)
    }
}

/// A tape that follows the constants of the points that it is given.
pub struct Evaluator<'a> {
    machine: Machine<'a, f64>,
    constants: Rc<[f64]>,
    infected: &'a [usize],
    cost: usize,
}

impl<'a> Evaluator<'a> {
    pub fn new(tape: &'a Tape, constants: &Rc<[f64]>, infected: &'a [usize]) -> Self {
        Self {
            machine: Machine::new(tape, constants),
            constants: Rc::clone(constants),
            infected,
            cost: tape.cost(),
        }
    }

    pub fn run(&mut self, t: f64, point: &Point, work: &Work) -> Result<&Machine<'a, f64>> {
        if !Rc::ptr_eq(&self.constants, &point.constants) {
            self.constants = Rc::clone(&point.constants);
            self.machine.set_constants(&self.constants);
        }
        work.spend(self.cost)?;
        self.machine.run(t, &point.state);
        if self.machine.outputs().any(f64::is_nan) {
            let mut state = point.state.clone();
            for &i in self.infected {
                state[i] = FEW_CASES;
            }
            self.machine.run(t, &state);
        }
        Ok(&self.machine)
    }
}

/// The same for the tape of a Jacobian.
pub struct Derivatives<'a> {
    jacobian: &'a Jacobian,
    evaluator: Evaluator<'a>,
}

impl Derivatives<'_> {
    /// Writes the rows and columns of `selection` into a `matrix`.
    pub fn fill(
        &mut self,
        t: f64,
        point: &Point,
        selection: &Selection,
        matrix: &mut [f64],
        work: &Work,
    ) -> Result<()> {
        matrix.fill(0.0);
        let partials = self.evaluator.run(t, point, work)?.outputs();
        for (&(row, column), partial) in self.jacobian.entries.iter().zip(partials) {
            if let Some(index) = selection.index(row, column) {
                matrix[index] = partial;
            }
        }
        Ok(())
    }
}

pub struct Equations<'a> {
    pub scope: &'a Scope<'a>,
    pub infected: &'a [usize],
    pub work: &'a Work,
    pub rates: Evaluator<'a>,
    pub jacobian: Derivatives<'a>,
    pub new_infections: Derivatives<'a>,
    /// For each of [`Scope::repeats`], the derivatives of its setters.
    pulse_jacobians: Vec<Jacobian>,
}

impl<'a> Equations<'a> {
    pub fn new(
        scope: &'a Scope<'a>,
        structure: &'a Structure,
        constants: &Rc<[f64]>,
        work: &'a Work,
    ) -> Result<Self> {
        let model = scope.model;
        let infected = &structure.infected;
        let derivatives = |jacobian: &'a Jacobian| Derivatives {
            jacobian,
            evaluator: Evaluator::new(&jacobian.tape, constants, infected),
        };
        let jacobian = match &structure.cancelled_jacobian {
            Some(jacobian) => jacobian,
            None => model.jacobian()?,
        };

        let mut pulse_jacobians = Vec::new();
        if !scope.repeats.is_empty() {
            let mut graph = model.graph.clone();
            for repeat in &scope.repeats {
                let formulas: Vec<Expr> = repeat.setters.iter().map(|one| one.expr).collect();
                pulse_jacobians.push(Jacobian::new(&mut graph, &formulas)?);
            }
        }
        Ok(Self {
            scope,
            infected,
            work,
            rates: Evaluator::new(&model.rates_tape, constants, infected),
            jacobian: derivatives(jacobian),
            new_infections: derivatives(&structure.incidence_jacobian),
            pulse_jacobians,
        })
    }

    /// The point after a pulse. All its formulas see the point from before it.
    pub fn after_pulse(&self, pulse: &Pulse, before: &Point) -> Result<Point> {
        let scope = self.scope;
        let mut after = before.clone();
        for setter in pulse
            .repeats
            .iter()
            .flat_map(|&place| &scope.repeats[place].setters)
        {
            let symbol = setter.symbol;
            let is_moving = scope.moving.contains(&symbol);
            if !is_moving && !scope.is_pulsed[symbol] {
                continue;
            }
            self.work
                .spend(setter.tape.cost() + before.constants.len())?;
            let result = setter
                .tape
                .bounded(&before.constants, pulse.time, &before.state)[0];
            let value = result.snapped().value;
            if !value.is_finite() {
                return Err(self.undefined(symbol, pulse.time).at(setter.span));
            }
            if is_moving {
                after.state[symbol] = value;
            } else {
                Rc::make_mut(&mut after.constants)[symbol] = value;
            }
        }

        for formula in &scope.followers {
            let value = formula.tape.value(&after.constants, 0.0, &[]);
            Rc::make_mut(&mut after.constants)[formula.symbol] = value;
        }
        Ok(after)
    }

    /// The Jacobian of a pulse, in the rows and columns of `selection`.
    pub fn pulse_jacobian(
        &self,
        pulse: &Pulse,
        before: &Point,
        selection: &Selection,
    ) -> Result<Vec<f64>> {
        let compartments = before.state.len();
        let size = selection.size();
        let mut matrix = vec![0.0; size * size];
        for (place, &member) in selection.members.iter().enumerate() {
            let mut setters = pulse
                .repeats
                .iter()
                .flat_map(|&k| &self.scope.repeats[k].setters);
            let is_set = setters.any(|setter| setter.symbol == member);
            matrix[place * size + place] = f64::from(!is_set);
        }

        for &place in &pulse.repeats {
            let jacobian = &self.pulse_jacobians[place];
            let mut evaluator = Evaluator::new(&jacobian.tape, &before.constants, self.infected);
            let partials = evaluator.run(pulse.time, before, self.work)?.outputs();
            for (&(row, column), partial) in jacobian.entries.iter().zip(partials) {
                let symbol = self.scope.repeats[place].setters[row].symbol;
                if symbol < compartments
                    && let Some(index) = selection.index(symbol, column)
                {
                    if !partial.is_finite() {
                        return Err(self.undefined(symbol, pulse.time));
                    }
                    matrix[index] = partial;
                }
            }
        }
        Ok(matrix)
    }

    /// A remark on the equation of a compartment, or on the definition of a parameter.
    pub fn report(&self, code: Code, symbol: usize) -> Diagnostic {
        let model = self.scope.model;
        code.about(model.name(symbol))
            .at(model.symbols[symbol].span)
    }

    pub fn undefined(&self, symbol: usize, time: f64) -> Diagnostic {
        self.report(Code::PeriodicUndefined, symbol)
            .number("time", time)
    }
}
