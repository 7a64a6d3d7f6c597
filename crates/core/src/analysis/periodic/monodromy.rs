//! The growth of a few cases over one period. It takes the periodic disease-free solution and a
//! `factor` on the new infections, which is 1/λ, and gives the logarithm of the spectral radius of
//! the monodromy matrix of w′ = (factor F(t) - V(t)) w.
//!
//! Each step takes the present growth rate out of the equations, and adds its integral to the
//! logarithm, so fast growth neither overflows nor needs short steps. A step is halved while its
//! error matters to that logarithm. The left and the right leading vectors say how much it does,
//! whatever the units of the compartments.

use super::collocation::{Collocation, NODES, STAGES, WEIGHTS};
use super::equations::{Point, Selection};
use super::flow::{Flow, Leg};
use super::matrices::{Scaled, growth_rate, normalise};
use super::root::Growth;
use super::timetable::Stretch;
use crate::base::diagnostic::{Code, Result};

/// The growth over a step that may be left in its equations, as a logarithm.
const LEFT_IN: f64 = 0.02;
/// The error of a step that is rounding, for each unit of its length times its fastest rate.
const ROUNDING: f64 = 32.0 * f64::EPSILON;
/// Even the shortest step may have this share of the whole error, or a kink would never pass.
const LEAST_SHARE: f64 = 1.0 / 256.0;
/// Errors of opposite sign in two compartments cancel, but for this share, since the weights have
/// errors of their own.
const ERROR_OF_WEIGHTS: f64 = 1e-3;
/// The halvings of a step before the leading vectors are computed anew.
const HALVINGS_PER_ROUND: usize = 4;
/// A root takes at least this many passes over the steps.
const LEAST_PASSES: f64 = 4.0;
/// The squarings that a spectral radius usually takes.
const SQUARINGS: usize = 12;

/// A step, with F and F - V at its nodes.
struct Step {
    stretch: Stretch,
    start: Point,
    new_infections: Vec<f64>,
    jacobians: Vec<f64>,
    /// Its two halves, once they have been needed.
    halves: Option<Box<[Self; 2]>>,
}

/// A step or a pulse, with its matrix at the last factor.
struct Link {
    /// None for a pulse.
    step: Option<Step>,
    matrix: Scaled,
}

/// The leading vectors on the two sides of a step.
struct Weights<'v> {
    before: &'v [f64],
    after: &'v [f64],
}

pub struct Monodromy<'s, 'a> {
    flow: &'s mut Flow<'a>,
    block: &'s Selection,
    collocation: Collocation<'a>,
    links: Vec<Link>,
    /// The last factor, and a high power of the monodromy matrix there.
    factor: f64,
    limit: Scaled,
}

impl<'s, 'a> Monodromy<'s, 'a> {
    pub fn new(flow: &'s mut Flow<'a>, legs: &[Leg], block: &'s Selection) -> Result<Self> {
        let size = block.size();
        let work = flow.equations.work;
        let cost_of_step = (STAGES * size.pow(3)) as f64;
        work.check_room(LEAST_PASSES * legs.len() as f64 * cost_of_step)?;

        let mut monodromy = Self {
            flow,
            block,
            collocation: Collocation::new(size, work),
            links: Vec::new(),
            factor: 0.0,
            limit: Scaled::identity(size),
        };
        for leg in legs {
            let link = match leg {
                Leg::Step(stretch, start) => Link {
                    step: Some(monodromy.step(*stretch, start)?.0),
                    matrix: Scaled::identity(size),
                },
                Leg::Pulse(pulse, before) => {
                    let jacobian = monodromy
                        .flow
                        .equations
                        .pulse_jacobian(pulse, before, block)?;
                    Link {
                        step: None,
                        matrix: Scaled::new(size, jacobian),
                    }
                }
            };
            monodromy.links.push(link);
        }
        Ok(monodromy)
    }

    /// A step, and the point at its end.
    fn step(&mut self, stretch: Stretch, start: &Point) -> Result<(Step, Point)> {
        let entries = self.block.size().pow(2);
        let mut step = Step {
            stretch,
            start: start.clone(),
            new_infections: vec![0.0; STAGES * entries],
            jacobians: vec![0.0; STAGES * entries],
            halves: None,
        };
        let stages = self.flow.stages(stretch, start)?;
        let equations = &mut self.flow.equations;
        for (stage, point) in stages.points.iter().enumerate() {
            let time = stretch.time(NODES[stage]);
            let f = &mut step.new_infections[stage * entries..][..entries];
            let jacobian = &mut step.jacobians[stage * entries..][..entries];
            equations
                .new_infections
                .fill(time, point, self.block, f, equations.work)?;
            equations
                .jacobian
                .fill(time, point, self.block, jacobian, equations.work)?;
            if let Some(index) = (0..entries).find(|&k| !(f[k] - jacobian[k]).is_finite()) {
                return Err(
                    equations.undefined(self.block.members[index / self.block.size()], time)
                );
            }
        }
        Ok((step, stages.end().clone()))
    }

    /// The matrix that carries the cases across a step, at the present factor.
    fn propagator(&mut self, step: &Step) -> Result<Scaled> {
        let size = self.block.size();
        let length = step.stretch.length();
        for (index, entry) in self.collocation.jacobians.iter_mut().enumerate() {
            let f = step.new_infections[index];
            *entry = self.factor * f - (f - step.jacobians[index]);
        }

        let rates = self.rates_to_take_out(length);
        let mut log_scale = 0.0;
        for (stage, rate) in rates.into_iter().enumerate() {
            log_scale += length * WEIGHTS[stage] * rate;
            let jacobian = self.collocation.jacobian(stage);
            for i in 0..size {
                jacobian[i * size + i] -= rate;
            }
        }
        if size == 1 {
            self.flow.equations.work.spend(STAGES.pow(3))?;
            return Ok(Scaled {
                log_scale,
                ..Scaled::identity(1)
            });
        }
        if !self.collocation.factor(length)? {
            return Err(Code::PeriodicUnsettled.report());
        }
        Ok(Scaled {
            size,
            entries: self.collocation.propagator()?,
            log_scale,
        })
    }

    /// A growth rate for each node. Any would be right. For one compartment its own leaves nothing
    /// to solve. For more, a straight line keeps what is left as smooth as the equations.
    fn rates_to_take_out(&mut self, length: f64) -> [f64; STAGES] {
        let size = self.block.size();
        let mut rate =
            |stage| growth_rate(size, self.collocation.jacobian(stage), LEFT_IN / length);
        if size == 1 {
            return std::array::from_fn(rate);
        }
        let first = rate(0);
        let last = rate(STAGES - 1);
        NODES.map(|node| first + (last - first) * (node - NODES[0]) / (1.0 - NODES[0]))
    }

    /// Adds a step to `links`, or its halves if its error is more than its share of `tolerance`.
    fn add_refined(
        &mut self,
        link: Link,
        weights: &Weights,
        tolerance: f64,
        halvings: usize,
    ) -> Result<()> {
        let Link {
            step: Some(mut step),
            matrix,
        } = link
        else {
            self.links.push(link);
            return Ok(());
        };
        let timetable = self.flow.timetable;
        let length = step.stretch.length();
        if halvings == 0 || length <= timetable.margin {
            self.links.push(Link {
                step: Some(step),
                matrix,
            });
            return Ok(());
        }

        let halves = match step.halves.take() {
            Some(halves) => halves,
            None => self.halves(&step)?,
        };
        let first = self.propagator(&halves[0])?;
        let second = self.propagator(&halves[1])?;
        let middle = first.times(weights.before);
        let scale = (matrix.log_scale - first.log_scale - second.log_scale).exp();
        let error = weighted_error(
            &matrix.times(weights.before),
            scale,
            &second.times(&middle),
            weights.after,
        );

        let share = (length / timetable.period).max(LEAST_SHARE);
        if error <= share * tolerance + self.rounding(&step) {
            step.halves = Some(halves);
            self.links.push(Link {
                step: Some(step),
                matrix,
            });
            return Ok(());
        }

        let after_first = second.under(weights.after);
        let [first_half, second_half] = *halves;
        for (half, matrix, before, after) in [
            (first_half, first, weights.before, &after_first[..]),
            (second_half, second, &middle[..], weights.after),
        ] {
            let link = Link {
                step: Some(half),
                matrix,
            };
            self.add_refined(link, &Weights { before, after }, tolerance, halvings - 1)?;
        }
        Ok(())
    }

    fn halves(&mut self, step: &Step) -> Result<Box<[Step; 2]>> {
        let [first, second] = step.stretch.halves();
        let (first, middle) = self.step(first, &step.start)?;
        let (second, _) = self.step(second, &middle)?;
        Ok(Box::new([first, second]))
    }

    /// The error that rounding alone may leave in a step.
    fn rounding(&self, step: &Step) -> f64 {
        let size = self.block.size();
        let mut fastest: f64 = 0.0;
        for index in (0..size * size).step_by(size + 1) {
            let gain = self.factor.max(1.0) * step.new_infections[index].abs();
            fastest = fastest.max(gain + step.jacobians[index].abs());
        }
        ROUNDING * (size as f64 + step.stretch.length() * fastest)
    }
}

impl Growth for Monodromy<'_, '_> {
    fn at(&mut self, factor: f64) -> Result<f64> {
        let size = self.block.size();
        self.factor = factor;
        let mut links = std::mem::take(&mut self.links);
        let mut product = Scaled::identity(size);
        for link in &mut links {
            if let Some(step) = &link.step {
                link.matrix = self.propagator(step)?;
            }
            product = link.matrix.after(&product);
        }
        self.flow
            .equations
            .work
            .spend((links.len() + SQUARINGS) * size.pow(3))?;
        self.links = links;

        let (growth, limit) = product.log_radius();
        self.limit = limit;
        Ok(growth)
    }

    fn refine(&mut self, tolerance: f64) -> Result<bool> {
        let ones = vec![1.0; self.block.size()];
        let links = std::mem::take(&mut self.links);
        let count = links.len();

        let mut rows = vec![self.limit.under(&ones)];
        for link in links.iter().rev() {
            let mut row = link.matrix.under(&rows[rows.len() - 1]);
            normalise(&mut row);
            rows.push(row);
        }

        let mut column = self.limit.times(&ones);
        for (link, row) in links.into_iter().zip(rows.iter().rev().skip(1)) {
            let mut next = link.matrix.times(&column);
            normalise(&mut next);
            let weights = Weights {
                before: &column,
                after: row,
            };
            self.add_refined(link, &weights, tolerance, HALVINGS_PER_ROUND)?;
            column = next;
        }
        Ok(self.links.len() > count)
    }
}

/// The relative difference of `scale` times `coarse` from `fine`, with each compartment weighed by
/// the later cases that it causes.
fn weighted_error(coarse: &[f64], scale: f64, fine: &[f64], weights: &[f64]) -> f64 {
    let mut net = 0.0;
    let mut gross = 0.0;
    let mut total = 0.0;
    for (i, weight) in weights.iter().enumerate() {
        let part = weight * (scale * coarse[i] - fine[i]);
        net += part;
        gross += part.abs();
        total += (weight * fine[i]).abs();
    }
    let difference = net.abs() + ERROR_OF_WEIGHTS * gross;
    if difference == 0.0 {
        0.0
    } else {
        difference / total
    }
}
