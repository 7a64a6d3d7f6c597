//! R0 over a period where infections read the past, as with a latent period of fixed length (Bacaër
//! and Guernaoui 2006; Zhao 2017). It takes the linear equations with their lags, and gives the λ
//! at which a few cases neither grow nor decline.
//!
//! The monodromy operator now acts on a history, so its spectral radius is found by following one
//! solution from period to period. The operator is positive, so the least and the greatest growth
//! within that history bound the radius (Collatz and Wielandt), and say when to stop.

use super::collocation::{Collocation, NODES, STAGES};
use super::equations::Selection;
use super::flow::Flow;
use super::lagged_mesh::{Cell, LaggedEquations, Partial};
use super::matrices::{Scaled, normalise};
use super::root::{Accuracy, Growth, reproduction_number};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::linalg::{Digraph, largest};
use std::collections::VecDeque;

/// A derivative is negative beyond rounding at this share of the new infections in it.
const NEGATIVE: f64 = 1e-12;
/// Away from the root, the growth is only needed to within this share of itself.
const ROUGH: f64 = 1e-4;
/// The bounds on the growth come no closer than this, for rounding.
const CLOSEST: f64 = 1e-12;
/// A value below this share of its compartment's largest has too few digits to bound the growth.
const TOO_SMALL: f64 = 1e-3;
/// The finer of two meshes is kept, and its error is at most their difference over this.
const GAIN_OF_HALVING: f64 = 16.0;
/// The cases are scaled back to 1 once their logarithm is this far from zero.
const RESCALED_AT: f64 = 100.0;
/// The cells that one growth rate may take. Groups that hardly mix would take any number.
const MOST_CELLS: usize = 300_000;

/// `refusal` is given if a delayed term takes cases away, since the operator is then not positive.
pub fn lagged_r0(
    flow: &mut Flow,
    equations: &LaggedEquations,
    accuracy: Accuracy,
    refusal: Diagnostic,
) -> Result<f64> {
    let compartments = flow.equations.scope.model.size();
    let infected = Selection::new(compartments, flow.equations.infected);
    let size = infected.size();
    let cells = equations.cells(flow, &infected, 1)?;
    let mut is_linked = vec![false; size * size];
    for partial in partials_of(&cells) {
        is_linked[partial.row * size + partial.column] = true;
    }
    for pulse in cells.iter().flat_map(|cell| &cell.pulses) {
        for (mark, &partial) in is_linked.iter_mut().zip(pulse) {
            *mark |= partial != 0.0;
        }
    }
    let mut links = Digraph::new(size);
    for index in (0..size * size).filter(|&index| is_linked[index]) {
        links.join(index % size, index / size);
    }

    let mut value: f64 = 0.0;
    for rows in links.components() {
        let members: Vec<usize> = rows.iter().map(|&row| infected.members[row]).collect();
        let block = Selection::new(compartments, &members);
        let cells = equations.cells(flow, &block, 1)?;
        if partials_of(&cells).any(takes_away) {
            return Err(refusal);
        }
        if partials_of(&cells).any(|partial| partial.of_infections > 0.0) {
            let mut growth = LaggedGrowth {
                flow,
                equations,
                block,
                parts: 1,
                cells,
                history: VecDeque::new(),
                factor: 1.0,
            };
            value = value.max(reproduction_number(
                &mut growth,
                f64::NEG_INFINITY,
                accuracy,
            )?);
        }
    }
    Ok(value)
}

fn partials_of(cells: &[Cell]) -> impl Iterator<Item = &Partial> {
    cells
        .iter()
        .flat_map(|cell| &cell.nodes)
        .flat_map(|node| &node.partials)
}

fn takes_away(partial: &Partial) -> bool {
    let transition = partial.of_rate - partial.of_infections;
    let is_outflow = partial.lag.is_some() && transition < -NEGATIVE * partial.of_infections;
    is_outflow || partial.of_infections < 0.0
}

/// The cases over one cell, as multiples of the exponential of `log_scale`.
#[derive(Clone)]
struct Record {
    start: Vec<f64>,
    /// For each compartment, its change from the start to each node.
    changes: Vec<f64>,
    log_scale: f64,
}

impl Record {
    /// By the collocation polynomial, in Lagrange's form.
    fn value(&self, compartment: usize, fraction: f64) -> f64 {
        let mut value = self.start[compartment];
        for (stage, node) in NODES.into_iter().enumerate() {
            let mut weight = fraction / node;
            for other in NODES.into_iter().filter(|&other| other != node) {
                weight *= (fraction - other) / (node - other);
            }
            value += weight * self.changes[STAGES * compartment + stage];
        }
        value
    }
}

struct LaggedGrowth<'s, 'a> {
    flow: &'s mut Flow<'a>,
    equations: &'s LaggedEquations<'s>,
    block: Selection,
    parts: usize,
    cells: Vec<Cell>,
    /// The latest first. It is kept from one factor to the next, as a good first guess.
    history: VecDeque<Record>,
    factor: f64,
}

impl LaggedGrowth<'_, '_> {
    /// The growth over a period, to within `tolerance` or the `share` of itself.
    fn growth(&mut self, tolerance: f64, share: f64) -> Result<f64> {
        let size = self.block.size();
        let nodes = self.cells.iter().flat_map(|cell| &cell.nodes);
        let reach = nodes
            .flat_map(|node| &node.earlier)
            .map(|one| one.cells_back);
        let window = reach.max().unwrap_or(0) + 1;
        let kept = window + self.cells.len();
        if self.history.is_empty() {
            let level = Record {
                start: vec![1.0; size],
                changes: vec![0.0; STAGES * size],
                log_scale: 0.0,
            };
            self.history = vec![level; kept].into();
        }

        let mut collocation = Collocation::new(size, self.flow.equations.work);
        let mut followed = 0;
        while followed < MOST_CELLS {
            for index in 0..self.cells.len() {
                let record = self.advance(index, &mut collocation)?;
                self.history.push_front(record);
                self.history.pop_back();
            }
            followed += self.cells.len();
            if followed < kept {
                continue;
            }

            self.flow.equations.work.spend(STAGES * window * size)?;
            let [least, greatest] = self.bounds(window);
            if least > greatest {
                self.history.clear();
                return Ok(f64::NEG_INFINITY);
            }
            let middle = 0.5 * (least + greatest);
            let rounding = CLOSEST * (1.0 + self.history[0].log_scale.abs());
            if greatest - least <= (share * middle.abs()).max(tolerance).max(rounding) {
                let latest = self.history[0].log_scale;
                for record in &mut self.history {
                    record.log_scale -= latest;
                }
                return Ok(middle);
            }
        }
        Err(Code::PeriodicUnsettled.report())
    }

    /// The record of the cell at `index`, which follows the latest one.
    fn advance(&self, index: usize, collocation: &mut Collocation) -> Result<Record> {
        let size = self.block.size();
        let cell = &self.cells[index];
        let latest = &self.history[0];
        let mut start: Vec<f64> = (0..size).map(|i| latest.value(i, 1.0)).collect();
        for pulse in &self.cells[(index + self.cells.len() - 1) % self.cells.len()].pulses {
            start = Scaled::new(size, pulse.clone()).times(&start);
        }
        let mut log_scale = latest.log_scale;
        let magnitude = largest(&start);
        if magnitude > 0.0 && magnitude.ln().abs() > RESCALED_AT {
            log_scale += normalise(&mut start);
        }

        collocation.jacobians.fill(0.0);
        let mut changes = vec![0.0; STAGES * size];
        for (stage, node) in cell.nodes.iter().enumerate() {
            for partial in &node.partials {
                let rate =
                    self.factor * partial.of_infections + (partial.of_rate - partial.of_infections);
                let cases = if let Some(lag) = partial.lag {
                    let earlier = node.earlier[lag];
                    let record = &self.history[earlier.cells_back.max(1) - 1];
                    record.value(partial.column, earlier.fraction)
                        * (record.log_scale - log_scale).exp()
                } else {
                    collocation.jacobian(stage)[partial.row * size + partial.column] = rate;
                    start[partial.column]
                };
                changes[STAGES * partial.row + stage] += cell.length * rate * cases;
            }
        }
        if !collocation.factor(cell.length)? {
            return Err(Code::PeriodicUnsettled.report());
        }
        collocation.solve(&mut changes)?;
        if !largest(&changes).is_finite() {
            return Err(Code::PeriodicUnsettled.report());
        }
        Ok(Record {
            start,
            changes,
            log_scale,
        })
    }

    /// The least and the greatest growth since a period ago, among the latest records. They are in
    /// the wrong order if no cases are left.
    fn bounds(&self, window: usize) -> [f64; 2] {
        let mut least = f64::INFINITY;
        let mut greatest = f64::NEG_INFINITY;
        for i in 0..self.block.size() {
            let log_of = |back: usize| {
                let record = &self.history[back];
                record.value(i, 1.0).abs().ln() + record.log_scale
            };
            let highest = (0..window).map(log_of).fold(f64::NEG_INFINITY, f64::max);
            for back in (0..window).filter(|&back| log_of(back) > highest + TOO_SMALL.ln()) {
                let growth = log_of(back) - log_of(back + self.cells.len());
                least = least.min(growth);
                greatest = greatest.max(growth);
            }
        }
        [least, greatest]
    }
}

impl Growth for LaggedGrowth<'_, '_> {
    fn at(&mut self, factor: f64) -> Result<f64> {
        self.factor = factor;
        self.growth(0.0, ROUGH)
    }

    fn refine(&mut self, tolerance: f64) -> Result<bool> {
        let coarse = self.growth(tolerance, 0.0)?;
        self.parts *= 2;
        self.cells = self.equations.cells(self.flow, &self.block, self.parts)?;
        self.history.clear();
        let fine = self.growth(tolerance, 0.0)?;
        Ok((fine - coarse).abs() > GAIN_OF_HALVING * tolerance.max(CLOSEST))
    }
}
