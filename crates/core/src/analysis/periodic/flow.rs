//! One period without disease. It takes a timetable and the point at its start, and gives the
//! solution as a list of [`Leg`]s, the point at the end, and the derivative of the one by the
//! other.
//!
//! A step is accepted if two half steps agree with it, and is otherwise halved (Hairer, Nørsett and
//! Wanner I, §II.4).

use super::collocation::{Collocation, NODES, STAGES, slope_at};
use super::equations::{Equations, Evaluator, Point, Selection};
use super::matrices::Scaled;
use super::timetable::{Entry, Pulse, Stretch, Timetable};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::expr::Tape;

/// The share of a step's tolerance that is left to Newton's method, whose last correction is
/// applied too.
const NEWTON_SHARE: f64 = 1e-2;
/// If Newton's method needs more, the step is too long.
const MOST_NEWTON_STEPS: usize = 8;
/// A compartment below this share of its population is only followed as closely as one of that
/// size. With the least tolerance, that comes to the rounding of the population.
const NEARLY_EMPTY: f64 = 1e-6;
/// A switch on the state is located within this many of the timetable's margins.
const SWITCH_MARGINS: f64 = 100.0;
/// The shortest step is accepted with this error, since it may hold a jump of a rate.
const LOOSE_TOLERANCE: f64 = 1e-6;
/// The steps tried in one period. A solution that slides along a switch would take any number.
const MOST_STEPS: usize = 200_000;

/// A part of a solution, with the point at which it begins.
#[derive(Clone)]
pub enum Leg {
    Step(Stretch, Point),
    Pulse(Pulse, Point),
}

/// The solution over one period.
pub struct Passage {
    pub legs: Vec<Leg>,
    pub end: Point,
    /// The derivative of the moving compartments at the end by those at the start.
    pub monodromy: Scaled,
}

/// The solution at the nodes of a step. The last is its end.
pub struct Stages {
    pub points: [Point; STAGES],
    has_converged: bool,
}

impl Stages {
    pub fn end(&self) -> &Point {
        &self.points[STAGES - 1]
    }
}

pub struct Flow<'a> {
    pub equations: Equations<'a>,
    pub timetable: &'a Timetable,
    pub moving: Selection,
    /// The size of the population of each moving compartment.
    pub sizes: Vec<f64>,
    /// The relative error of a step. The two half steps, which are kept, are a hundred times
    /// better.
    pub tolerance: f64,
    /// The jumps whose times depend on the solution, and so are not in the timetable.
    switches: Evaluator<'a>,
    collocation: Collocation<'a>,
}

impl<'a> Flow<'a> {
    pub fn new(
        equations: Equations<'a>,
        timetable: &'a Timetable,
        switches: &'a Tape,
        moving: &[usize],
        start: &Point,
    ) -> Self {
        Self {
            timetable,
            moving: Selection::new(start.state.len(), moving),
            sizes: vec![1.0; moving.len()],
            tolerance: LOOSE_TOLERANCE,
            switches: Evaluator::new(switches, &start.constants, equations.infected),
            collocation: Collocation::new(moving.len(), equations.work),
            equations,
        }
    }

    /// What the error of the moving compartment at `place` is measured by, when it has this
    /// `amount`.
    pub fn error_scale(&self, place: usize, amount: f64) -> f64 {
        amount.abs() + NEARLY_EMPTY * self.sizes[place]
    }

    pub fn one_period(&mut self, start: &Point) -> Result<Passage> {
        let mut passage = Passage {
            legs: Vec::new(),
            end: start.clone(),
            monodromy: Scaled::identity(self.moving.size()),
        };
        let mut steps = 0;
        for entry in &self.timetable.entries {
            match entry {
                Entry::Pulse(pulse) => self.pass_pulse(pulse, &mut passage)?,
                Entry::Stretch(stretch) => {
                    let mut pending = vec![*stretch];
                    while let Some(step) = pending.pop() {
                        steps += 1;
                        if steps > MOST_STEPS {
                            return Err(Code::NoPeriodicSolution.report());
                        }
                        if !self.try_step(step, &mut passage)? {
                            pending.extend(step.halves().into_iter().rev());
                        }
                    }
                }
            }
        }
        Ok(passage)
    }

    fn pass_pulse(&self, pulse: &Pulse, passage: &mut Passage) -> Result<()> {
        let before = passage.end.clone();
        let jacobian = self
            .equations
            .pulse_jacobian(pulse, &before, &self.moving)?;
        passage.monodromy = Scaled::new(self.moving.size(), jacobian).after(&passage.monodromy);
        passage.end = self.equations.after_pulse(pulse, &before)?;
        passage.legs.push(Leg::Pulse(pulse.clone(), before));
        Ok(())
    }

    /// Adds a step to the passage, unless it is too long.
    fn try_step(&mut self, step: Stretch, passage: &mut Passage) -> Result<bool> {
        let start = &passage.end;
        let is_shortest = step.length() <= self.timetable.margin;
        let whole = self.stages(step, start)?;
        let can_locate = step.length() > SWITCH_MARGINS * self.timetable.margin;
        if (!whole.has_converged && !is_shortest)
            || (can_locate && self.flips(step, start, &whole)?)
        {
            return Ok(false);
        }
        if self.moving.size() == 0 {
            passage.legs.push(Leg::Step(step, start.clone()));
            return Ok(true);
        }

        let [first_half, second_half] = step.halves();
        let first = self.stages(first_half, start)?;
        let first_matrix = Scaled::new(self.moving.size(), self.collocation.propagator()?);
        let second = self.stages(second_half, first.end())?;
        let tolerance = if is_shortest {
            LOOSE_TOLERANCE
        } else {
            self.tolerance
        };
        let agrees = |(place, &i): (usize, &usize)| {
            let amount = second.end().state[i];
            let scale = self.error_scale(place, amount.abs().max(start.state[i].abs()));
            (whole.end().state[i] - amount).abs() <= tolerance * scale
        };
        if !self.moving.members.iter().enumerate().all(agrees) {
            return if is_shortest {
                Err(self.failure(step, start))
            } else {
                Ok(false)
            };
        }

        let second_matrix = Scaled::new(self.moving.size(), self.collocation.propagator()?);
        passage.monodromy = second_matrix.after(&first_matrix.after(&passage.monodromy));
        passage.legs.push(Leg::Step(step, start.clone()));
        passage.end = second.end().clone();
        Ok(true)
    }

    /// Why not even the shortest step could be taken.
    fn failure(&mut self, step: Stretch, start: &Point) -> Diagnostic {
        let time = step.time(1.0);
        let rates = self.equations.rates.run(time, start, self.equations.work);
        let undefined = rates.ok().and_then(|rates| {
            let mut members = self.moving.members.iter();
            members.find(|&&i| !rates.output(i).is_finite())
        });
        match undefined {
            Some(&compartment) => self.equations.undefined(compartment, time),
            None => Code::NoPeriodicSolution.report(),
        }
    }

    /// Whether a switch has another value at a node than at the start.
    fn flips(&mut self, step: Stretch, start: &Point, stages: &Stages) -> Result<bool> {
        let work = self.equations.work;
        let at_start = self.switches.run(step.time(0.0), start, work)?.outputs();
        let sides: Vec<u64> = at_start.map(f64::to_bits).collect();
        for (&node, point) in NODES.iter().zip(&stages.points) {
            let now = self.switches.run(step.time(node), point, work)?.outputs();
            if !now.map(f64::to_bits).eq(sides.iter().copied()) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Solves the collocation equations of a step by Newton's method.
    pub fn stages(&mut self, step: Stretch, start: &Point) -> Result<Stages> {
        let mut stages = Stages {
            points: std::array::from_fn(|_| start.clone()),
            has_converged: self.moving.size() == 0,
        };
        let mut changes = vec![0.0; STAGES * self.moving.size()];
        for iteration in 0..MOST_NEWTON_STEPS {
            if stages.has_converged {
                break;
            }
            let residual = self.residual(step, &stages, &changes)?;
            let mut correction = residual.clone();

            // The last factors show whether it has converged. Linear equations need no others.
            if iteration > 0 {
                self.collocation.solve(&mut correction)?;
                stages.has_converged = self.is_negligible(&correction, start, &changes);
            }
            if !stages.has_converged {
                if !self.factor(step, &stages)? {
                    break;
                }
                correction = residual;
                self.collocation.solve(&mut correction)?;
            }

            for (index, change) in changes.iter_mut().enumerate() {
                *change += correction[index];
                let i = self.moving.members[index / STAGES];
                stages.points[index % STAGES].state[i] = start.state[i] + *change;
            }
        }
        Ok(stages)
    }

    fn residual(&mut self, step: Stretch, stages: &Stages, changes: &[f64]) -> Result<Vec<f64>> {
        let equations = &mut self.equations;
        let mut residual = vec![0.0; changes.len()];
        for (stage, point) in stages.points.iter().enumerate() {
            let rates = equations
                .rates
                .run(step.time(NODES[stage]), point, equations.work)?;
            for (place, &i) in self.moving.members.iter().enumerate() {
                let slope = slope_at(stage, &changes[STAGES * place..]);
                residual[STAGES * place + stage] = step.length() * rates.output(i) - slope;
            }
        }
        Ok(residual)
    }

    fn is_negligible(&self, correction: &[f64], start: &Point, changes: &[f64]) -> bool {
        (0..correction.len()).all(|index| {
            let place = index / STAGES;
            let amount = start.state[self.moving.members[place]].abs() + changes[index].abs();
            correction[index].abs()
                <= NEWTON_SHARE * self.tolerance * self.error_scale(place, amount)
        })
    }

    fn factor(&mut self, step: Stretch, stages: &Stages) -> Result<bool> {
        let equations = &mut self.equations;
        for (stage, point) in stages.points.iter().enumerate() {
            let time = step.time(NODES[stage]);
            let matrix = self.collocation.jacobian(stage);
            equations
                .jacobian
                .fill(time, point, &self.moving, matrix, equations.work)?;

            // An infinite slope, as of √S at zero, is left out. Newton's method is then slower.
            for partial in matrix.iter_mut().filter(|partial| !partial.is_finite()) {
                *partial = 0.0;
            }
        }
        self.collocation.factor(step.length())
    }
}
