//! One run of the equations: a plan, values and observers in, and a [`Solution`] out. This puts the
//! problem, the stepper and the driver together, and adds the summary that every solution has.

use super::driver::{Driver, Trajectory};
use super::observer::Observer;
use super::observers::Summary;
use super::plan::Plan;
use super::problem::Problem;
use super::solution::Solution;
use super::steppers::stepper_for;
use crate::base::diagnostic::Result;
use crate::language::Values;

/// Solves the equations. What else is wanted of the run, the caller reads from its `observers`.
pub fn run<'m>(
    plan: &Plan<'m>,
    values: Values<'m>,
    observers: &mut [&mut dyn Observer],
) -> Result<Solution> {
    let mut problem = Problem::new(plan, values)?;
    let mut stepper = stepper_for(plan, &mut problem)?;
    let mut summary = Summary::new(plan);

    let observers = joined(&mut summary, observers);
    let driver = Driver::start(plan, problem, &mut *stepper, observers)?;
    let trajectory = driver.finish(&mut *stepper)?;
    Ok(solution(trajectory, summary))
}

/// One list of `first` and the `others`.
pub fn joined<'a>(
    first: &'a mut dyn Observer,
    others: &'a mut [&mut dyn Observer],
) -> Vec<&'a mut dyn Observer> {
    let mut all = Vec::with_capacity(1 + others.len());
    all.push(first);
    for other in others {
        all.push(&mut **other);
    }
    all
}

pub fn solution(trajectory: Trajectory, summary: Summary) -> Solution {
    Solution {
        t: trajectory.rows.t,
        series: trajectory.rows.series,
        outbreak: summary.outbreak(),
        peaks: summary.peaks,
        last: trajectory.last,
        infections: None,
        events: trajectory.events,
        stats: trajectory.stats,
        sampling: None,
        warnings: trajectory.warnings,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::language::Settings;
    use crate::solvers::{CompiledModel, Method, Needs, SolverOptions, View};

    /// Writes down each call that it gets.
    struct Log(Vec<String>);

    impl Observer for Log {
        fn needs(&self) -> Needs {
            Needs::EveryStep
        }

        fn start(&mut self, _: &mut View) {
            self.0.push("start".into());
        }

        fn begin_step(&mut self, run: &mut View) {
            let segment = run.segment;
            self.0.push(format!("step {}..{}", segment.t0, segment.t1));
        }

        fn sample(&mut self, _: &mut View, t: f64, state: &[f64]) {
            self.0.push(format!("x({t}) = {}", state[0]));
        }

        fn end_step(&mut self, _: &mut View) {
            self.0.push("end".into());
        }

        fn close_rows(&mut self, run: &mut View) {
            self.0.push(format!("close {}", run.rows.t.len()));
        }

        fn after_change(&mut self, run: &mut View) {
            self.0.push(format!("changed to {}", run.segment.y1[0]));
        }

        fn finish(&mut self, _: &mut View, state: &[f64]) {
            self.0.push(format!("finish at {}", state[0]));
        }
    }

    #[test]
    fn an_observer_is_called_in_the_stated_order() {
        let model = CompiledModel::parse("dx/dt = 1\nx(0) = 0\nat 1: x = 10").unwrap();
        let options = SolverOptions {
            method: Method::Euler,
            step: Some(1.0),
            ..SolverOptions::default()
        };
        let plan = Plan::new(&model, &options, &[0.5, 1.0, 2.0]);
        let values = Values::new(&model, &Settings::default()).unwrap();

        let mut log = Log(Vec::new());
        run(&plan, values, &mut [&mut log]).unwrap();

        let expected = [
            "start",
            "step 0..0",
            "end",
            "step 0..1",
            "x(0.5) = 0.5",
            "end",
            "close 1",
            "changed to 10",
            "step 1..1",
            "x(1) = 10",
            "end",
            "step 1..2",
            "x(2) = 11",
            "close 3",
            "finish at 11",
        ];
        assert_eq!(log.0, expected);
    }
}
