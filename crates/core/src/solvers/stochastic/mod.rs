//! A model as a Markov jump process. `events` reads its flows, `process` draws a path, and `leap` hurries a large one.

mod events;
mod leap;
mod probes;
mod process;
mod totals;

use crate::base::diagnostic::{Code, Result};
use crate::language::Values;
use crate::solvers::options::SolverOptions;
use crate::solvers::solution::{Outbreak, Sampling, Solution, Stats};
pub use events::Events;
use process::Process;

impl<'m> Events<'m> {
    /// The path numbered `stream` among those of the options' seed.
    pub fn sample(
        &self,
        values: Values<'m>,
        options: &SolverOptions,
        times: &[f64],
        stream: u64,
    ) -> Result<Solution> {
        let given = [
            ("step", options.step.is_some()),
            ("rtol", options.rtol.is_some()),
            ("atol", options.atol.is_some()),
        ];
        if let Some((name, _)) = given
            .into_iter()
            .chain([("reproduction", options.reproduction)])
            .find(|option| option.1)
        {
            return Err(Code::NotForChance.about(name));
        }
        let mut process = Process::new(self, values, options.seed.unwrap_or(1), stream)?;
        let mut series = vec![Vec::with_capacity(times.len()); self.model.size()];
        for &t in times {
            process.advance(t)?;
            series
                .iter_mut()
                .zip(&process.y)
                .for_each(|(column, &y)| column.push(y));
        }
        let mut infections = vec![0.0; self.model.size()];
        for (event, count) in self
            .list
            .iter()
            .zip(&process.counts)
            .filter(|(event, _)| event.infects)
        {
            infections[event.to[0]] += count;
        }
        let ([single, leaps], infected) = (process.steps, &self.structure.infected);
        let began = infected.iter().any(|&i| process.peaks[i].height > 0.0);
        Ok(Solution {
            t: times.to_vec(),
            series,
            outbreak: (!infected.is_empty()).then_some(Outbreak {
                threshold: 1.0,
                began,
                end: process.cleared.filter(|_| began),
            }),
            infections: options.infections.then_some(infections),
            stats: Stats {
                steps: single + leaps,
                evaluations: process.evaluations,
                ..Stats::default()
            },
            sampling: Some(if leaps > 0 {
                Sampling::TauLeaping
            } else {
                Sampling::Exact
            }),
            peaks: process.peaks,
            last: process.y,
            warnings: process.values.warnings,
        })
    }
}
