//! A walk along the periodic disease-free solution. It takes that solution, checks that nobody is
//! infected there and that no trigger acts, and gives the sets of infected compartments that feed
//! one another. The spectral radius of the monodromy matrix is the largest among those sets.

use super::collocation::NODES;
use super::equations::{Equations, Evaluator, FEW_CASES, Point, Selection};
use super::flow::{Flow, Leg};
use super::timetable::Pulse;
use crate::analysis::snapshot::about_line;
use crate::base::diagnostic::{Code, Result};
use crate::base::linalg::Digraph;

/// A rate is plainly not zero at this many times its own rounding error.
const PLAINLY_NONZERO: f64 = 1e6;
/// New infections are negative beyond the error of the solution at this share of their largest
/// value.
const NEGATIVE: f64 = 1e-8;

/// Infected compartments of which each leads to all the others.
pub struct Block {
    pub selection: Selection,
    /// Whether they cause new infections among themselves.
    pub transmits: bool,
}

pub fn survey(flow: &mut Flow, legs: &[Leg], initial: &Point) -> Result<Vec<Block>> {
    let model = flow.equations.scope.model;
    let infected = flow.equations.infected;
    let entries = infected.len().pow(2);
    let evaluator = |tape| Evaluator::new(tape, &initial.constants, infected);
    let mut survey = Survey {
        selection: Selection::new(model.size(), infected),
        conditions: model
            .triggers()
            .iter()
            .map(|one| evaluator(&one.tape))
            .collect(),
        matrix: vec![0.0; entries],
        is_linked: vec![false; entries],
        least: vec![0.0; entries],
        greatest: vec![0.0; entries],
    };

    survey.check_triggers(&flow.equations, model.time.start, initial)?;
    for leg in legs {
        match leg {
            Leg::Pulse(pulse, before) => survey.visit_pulse(&flow.equations, pulse, before)?,
            Leg::Step(step, start) => {
                survey.check_triggers(&flow.equations, step.time(0.0), start)?;
                for (&node, point) in NODES.iter().zip(&flow.stages(*step, start)?.points) {
                    survey.visit(&mut flow.equations, step.time(node), point)?;
                }
            }
        }
    }
    survey.blocks(&flow.equations)
}

/// Its matrices have a row and a column for each infected compartment.
struct Survey<'a> {
    selection: Selection,
    conditions: Vec<Evaluator<'a>>,
    matrix: Vec<f64>,
    /// Whether an entry of F, of V or of a pulse's Jacobian has been other than zero.
    is_linked: Vec<bool>,
    /// The extremes of each entry of F.
    least: Vec<f64>,
    greatest: Vec<f64>,
}

impl Survey<'_> {
    fn visit(&mut self, equations: &mut Equations, t: f64, point: &Point) -> Result<()> {
        self.check_triggers(equations, t, point)?;
        check_no_imports(equations, t, point)?;

        let work = equations.work;
        work.spend(self.matrix.len())?;
        equations
            .jacobian
            .fill(t, point, &self.selection, &mut self.matrix, work)?;
        self.note_links(equations, t)?;
        equations
            .new_infections
            .fill(t, point, &self.selection, &mut self.matrix, work)?;
        self.note_links(equations, t)?;
        for (index, &partial) in self.matrix.iter().enumerate() {
            self.least[index] = self.least[index].min(partial);
            self.greatest[index] = self.greatest[index].max(partial);
        }
        Ok(())
    }

    fn visit_pulse(&mut self, equations: &Equations, pulse: &Pulse, before: &Point) -> Result<()> {
        let scope = equations.scope;
        for setter in pulse
            .repeats
            .iter()
            .flat_map(|&place| &scope.repeats[place].setters)
        {
            if equations.infected.contains(&setter.symbol) {
                let cases = setter
                    .tape
                    .bounded(&before.constants, pulse.time, &before.state)[0];
                if cases.value.is_finite() && !cases.within(PLAINLY_NONZERO) {
                    let refusal = about_line(Code::PulseImports, setter.span);
                    return Err(refusal.text("name", scope.model.name(setter.symbol)));
                }
            }
        }
        self.matrix = equations.pulse_jacobian(pulse, before, &self.selection)?;
        self.note_links(equations, pulse.time)
    }

    fn note_links(&mut self, equations: &Equations, t: f64) -> Result<()> {
        for (index, &partial) in self.matrix.iter().enumerate() {
            if !partial.is_finite() {
                return Err(equations.undefined(self.row_of(index), t));
            }
            self.is_linked[index] |= partial != 0.0;
        }
        Ok(())
    }

    /// The compartment whose equation has this entry.
    fn row_of(&self, index: usize) -> usize {
        self.selection.members[index / self.selection.size()]
    }

    /// A trigger may hold without disease only if it then changes nothing, as one does that lifts
    /// a lockdown which never began.
    fn check_triggers(&mut self, equations: &Equations, t: f64, point: &Point) -> Result<()> {
        let scope = equations.scope;
        for (trigger, condition) in scope.model.triggers().iter().zip(&mut self.conditions) {
            if condition.run(t, point, equations.work)?.output(0) != 1.0 {
                continue;
            }
            for setter in &trigger.setters {
                let symbol = setter.symbol;
                let present = point.state.get(symbol).unwrap_or(&point.constants[symbol]);
                let mut change = setter.tape.bounded(&point.constants, t, &point.state)[0];
                change.value -= present;
                if scope.matters[symbol] && !change.is_zero() {
                    return Err(about_line(Code::TriggerWithoutDisease, trigger.span));
                }
            }
        }
        Ok(())
    }

    fn blocks(&self, equations: &Equations) -> Result<Vec<Block>> {
        let size = self.selection.size();
        let mut links = Digraph::new(size);
        for index in 0..size * size {
            if self.least[index] < -NEGATIVE * self.greatest[index] - FEW_CASES.sqrt() {
                return Err(equations.report(Code::PeriodicNegative, self.row_of(index)));
            }
            if self.is_linked[index] {
                links.join(index % size, index / size);
            }
        }

        let mut blocks = Vec::new();
        for rows in links.components() {
            let gains = |&i: &usize| rows.iter().any(|&j| self.greatest[i * size + j] > 0.0);
            let members: Vec<usize> = rows.iter().map(|&i| self.selection.members[i]).collect();
            blocks.push(Block {
                selection: Selection::new(equations.scope.model.size(), &members),
                transmits: rows.iter().any(gains),
            });
        }
        Ok(blocks)
    }
}

/// Refuses a time at which an infected compartment does not stay empty.
fn check_no_imports(equations: &mut Equations, t: f64, point: &Point) -> Result<()> {
    let rates = equations.rates.run(t, point, equations.work)?;
    if equations.infected.iter().all(|&i| rates.output(i) == 0.0) {
        return Ok(());
    }
    let tape = &equations.scope.model.rates_tape;
    let bounded = tape.bounded(&point.constants, t, &point.state);
    for &i in equations.infected {
        if bounded[i].value.is_finite() && !bounded[i].within(PLAINLY_NONZERO) {
            return Err(equations.report(Code::SeasonImports, i).number("time", t));
        }
    }
    Ok(())
}
