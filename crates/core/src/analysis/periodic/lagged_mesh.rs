//! The linear equations of a few cases, where they read the past. It takes the periodic
//! disease-free solution, and gives a period's [`Cell`]s: steps no longer than a lag, with the
//! derivatives by the present and by the delayed cases at their nodes.
//!
//! A jump comes back a lag later as a kink, and a lag after that in the second derivative. The
//! cells end at those times too (Bellen and Zennaro, Numerical Methods for Delay Differential
//! Equations).

use super::collocation::{NODES, STAGES};
use super::equations::{Evaluator, Point, Selection};
use super::flow::{Flow, Leg};
use super::timetable::{Entry, Stretch, check_count};
use crate::base::diagnostic::Result;
use crate::base::expr::Expr;
use crate::base::sort::sort_by;
use crate::language::{Delays, Jacobian};
use crate::structure::Structure;

/// How often a break is carried on by the lags. After that it is too smooth to matter.
const CARRIED: usize = 2;
/// Times within so many of the timetable's margins are one, and formulas are read half as far
/// inside.
const MARGINS: f64 = 8.0;
/// What keeping a derivative costs, in operations. It also bounds the memory.
const STORING: usize = 1000;

/// A derivative of the new infections, and of the whole equation.
#[derive(Clone, Copy)]
pub struct Partial {
    pub row: usize,
    pub column: usize,
    /// Its place among the lags, or none for the present.
    pub lag: Option<usize>,
    pub of_infections: f64,
    pub of_rate: f64,
}

/// A time in the past, as so many cells back and a fraction of that cell.
#[derive(Clone, Copy)]
pub struct Earlier {
    pub cells_back: usize,
    pub fraction: f64,
}

#[derive(Default)]
pub struct CellNode {
    pub partials: Vec<Partial>,
    /// One for each lag.
    pub earlier: Vec<Earlier>,
}

pub struct Cell {
    pub length: f64,
    pub nodes: [CellNode; STAGES],
    /// The Jacobians of the pulses at its end.
    pub pulses: Vec<Vec<f64>>,
}

pub struct LaggedEquations<'a> {
    delays: &'a Delays,
    lags: Vec<f64>,
    legs: &'a [Leg],
    steps: Vec<(Stretch, &'a Point)>,
    /// The derivatives of the infected compartments' new infections, and then of their rates.
    jacobian: Jacobian,
}

impl<'a> LaggedEquations<'a> {
    pub fn new(
        flow: &Flow,
        structure: &Structure,
        delays: &'a Delays,
        legs: &'a [Leg],
    ) -> Result<Self> {
        let mut steps = Vec::new();
        for leg in legs {
            if let Leg::Step(stretch, start) = leg {
                steps.push((*stretch, start));
            }
        }
        let infections = structure
            .lagged
            .as_ref()
            .map_or(&structure.new_infections, |lagged| &lagged.net);
        let mut formulas: Vec<Expr> = structure.infected.iter().map(|&i| infections[i]).collect();
        formulas.extend(flow.equations.scope.rates(&structure.infected));

        let mut graph = structure.graph.clone();
        let opened = delays.opened(&mut graph, &formulas);
        Ok(Self {
            delays,
            lags: delays.lag_values(&steps[0].1.constants),
            legs,
            steps,
            jacobian: Jacobian::new(&mut graph, &opened)?,
        })
    }

    /// The cells for some infected compartments, each cut into `parts`.
    pub fn cells(&self, flow: &mut Flow, block: &Selection, parts: usize) -> Result<Vec<Cell>> {
        let bounds = self.bounds(flow, parts)?;
        let inset = 0.5 * MARGINS * flow.timetable.margin;
        let constants = &self.steps[0].1.constants;
        let mut evaluator = Evaluator::new(&self.jacobian.tape, constants, flow.equations.infected);

        let mut cells = Vec::new();
        for (index, &[start, end]) in bounds.array_windows().enumerate() {
            let mut nodes: [CellNode; STAGES] = Default::default();
            for (node, fraction) in nodes.iter_mut().zip(NODES) {
                let time = (start + fraction * (end - start)).min(end - inset);
                node.partials = self.partials(flow, &mut evaluator, block, time)?;
                node.earlier = self
                    .lags
                    .iter()
                    .map(|lag| locate(&bounds, index, time - lag))
                    .collect();
            }
            cells.push(Cell {
                length: end - start,
                nodes,
                pulses: Vec::new(),
            });
        }

        for leg in self.legs {
            if let Leg::Pulse(pulse, before) = leg {
                let after = bounds.partition_point(|&bound| bound < pulse.time - 2.0 * inset);
                let cell = after.clamp(1, cells.len()) - 1;
                cells[cell]
                    .pulses
                    .push(flow.equations.pulse_jacobian(pulse, before, block)?);
            }
        }
        Ok(cells)
    }

    /// The times at which the cells begin and end.
    fn bounds(&self, flow: &Flow, parts: usize) -> Result<Vec<f64>> {
        let timetable = flow.timetable;
        let period = timetable.period;
        let nearest = MARGINS * timetable.margin;
        let origin = self.steps[0].0.start;
        let lags: Vec<f64> = self.lags.iter().copied().filter(|&lag| lag > 0.0).collect();

        let mut breaks = Vec::new();
        for entry in &timetable.entries {
            if let Entry::Stretch(stretch) = entry {
                breaks.push(stretch.start - origin);
            }
        }
        for _ in 0..CARRIED {
            check_count((breaks.len() * (lags.len() + 1)) as f64)?;
            for index in 0..breaks.len() {
                let time = breaks[index];
                breaks.extend(lags.iter().map(|lag| (time + lag) % period));
            }
        }
        breaks.extend(self.steps.iter().map(|(step, _)| step.end - origin));
        sort_by(&mut breaks, f64::total_cmp);

        let longest = lags.iter().copied().fold(period, f64::min);
        let mut bounds = vec![origin];
        let mut now = 0.0;
        for time in breaks {
            if time > now + nearest {
                let count = ((time - now) / longest).ceil() * parts as f64;
                check_count(bounds.len() as f64 + count)?;
                let bound = |k: usize| origin + now + k as f64 / count * (time - now);
                bounds.extend((1..=count as usize).map(bound));
                now = time;
            }
        }
        let farthest = lags.iter().copied().fold(0.0, f64::max);
        check_count(bounds.len() as f64 * farthest / period)?;
        Ok(bounds)
    }

    /// The disease-free solution at any time.
    fn point_at(&self, flow: &mut Flow, time: f64) -> Result<Point> {
        let origin = self.steps[0].0.start;
        let time = origin + (time - origin).rem_euclid(flow.timetable.period);
        let after = self.steps.partition_point(|(step, _)| step.start <= time);
        let (step, start) = self.steps[after.max(1) - 1];
        let so_far = step.part(0.0, (time - step.start) / step.length());
        Ok(flow.stages(so_far, start)?.end().clone())
    }

    fn partials(
        &self,
        flow: &mut Flow,
        evaluator: &mut Evaluator,
        block: &Selection,
        time: f64,
    ) -> Result<Vec<Partial>> {
        let mut point = self.point_at(flow, time)?;
        let size = point.state.len();
        let mut past = Vec::new();
        for lag in &self.lags {
            past.push(self.point_at(flow, time - lag)?.state);
        }
        let lagged = &self.delays.lagged;
        point
            .state
            .extend(lagged.iter().map(|one| past[one.lag][one.compartment]));

        let equations = &flow.equations;
        let infected = equations.infected;
        let values = evaluator.run(time, &point, equations.work)?.outputs();
        let mut partials = Vec::new();
        for (&(formula, variable), value) in self.jacobian.entries.iter().zip(values) {
            let Some(variable) = variable else {
                continue;
            };
            let delayed = variable.checked_sub(size).map(|place| lagged[place]);
            let compartment = infected[formula % infected.len()];
            let read = delayed.map_or(variable, |one| one.compartment);
            let Some((row, column)) = block.place(compartment).zip(block.place(read)) else {
                continue;
            };
            if !value.is_finite() {
                return Err(equations.undefined(compartment, time));
            }
            let is_infection = formula < infected.len();
            partials.push(Partial {
                row,
                column,
                lag: delayed
                    .map(|one| one.lag)
                    .filter(|&lag| self.lags[lag] > 0.0),
                of_infections: if is_infection { value } else { 0.0 },
                of_rate: if is_infection { 0.0 } else { value },
            });
        }
        equations.work.spend(STORING * partials.len())?;
        Ok(merged(partials))
    }
}

/// One entry for each row, column and lag, without those that are zero.
fn merged(mut partials: Vec<Partial>) -> Vec<Partial> {
    let key = |one: &Partial| (one.row, one.column, one.lag);
    sort_by(&mut partials, |a, b| key(a).cmp(&key(b)));
    partials.dedup_by(|later, kept| {
        let is_same = key(later) == key(kept);
        if is_same {
            kept.of_infections += later.of_infections;
            kept.of_rate += later.of_rate;
        }
        is_same
    });
    partials.retain(|one| one.of_infections != 0.0 || one.of_rate != 0.0);
    partials
}

/// Where a time lies, seen from the cell at `index`.
fn locate(bounds: &[f64], index: usize, time: f64) -> Earlier {
    let count = bounds.len() - 1;
    let period = bounds[count] - bounds[0];
    let periods_back = ((bounds[0] - time) / period).ceil().max(0.0);
    let within = time + periods_back * period;
    let cell = bounds
        .partition_point(|&bound| bound <= within)
        .clamp(1, count)
        - 1;
    Earlier {
        cells_back: (index + periods_back as usize * count).saturating_sub(cell),
        fraction: (within - bounds[cell]) / (bounds[cell + 1] - bounds[cell]),
    }
}
