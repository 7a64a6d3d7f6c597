//! Which R0 a study varies. It takes a model and its settings, and gives a [`ChosenR0`], which
//! computes the ordinary or the periodic number at any values.

use crate::analysis::{self, Accuracy, PeriodicR0, Snapshot};
use crate::base::diagnostic::{Code, Diagnostic, Result};
use crate::base::limits;
use crate::language::{Settings, Values};
use crate::solvers::CompiledModel;
use std::cell::Cell;

/// The operations for all the periodic numbers of a study. A heat map of seasonal values needs a
/// few times the work of a run's limit, and is shared among workers.
const STUDY_WORK: f64 = 10.0 * limits::WORK;

/// The R0 that a caller asks for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum R0Kind {
    /// That at the values of the start.
    Frozen,
    /// The periodic one, if the model has one at its present values.
    Periodic,
    /// The same, with only the digits that a picture shows.
    PeriodicForPictures,
}

pub struct ChosenR0<'m> {
    model: &'m CompiledModel,
    /// The periodic number at the present values, if that is the one to vary.
    pub periodic: Option<PeriodicR0>,
    /// The remarks on that number, or the reason why there is none.
    remarks: Vec<Diagnostic>,
    accuracy: Accuracy,
    /// The operations in the present number, and in all so far.
    work_of_one: f64,
    work: Cell<f64>,
}

impl<'m> ChosenR0<'m> {
    pub fn new(model: &'m CompiledModel, settings: &Settings, kind: R0Kind) -> Result<Self> {
        let mut chosen = Self {
            model,
            periodic: None,
            remarks: Vec::new(),
            accuracy: match kind {
                R0Kind::Frozen | R0Kind::Periodic => Accuracy::Full,
                R0Kind::PeriodicForPictures => Accuracy::ForPictures,
            },
            work_of_one: 0.0,
            work: Cell::new(0.0),
        };
        if kind != R0Kind::Frozen && analysis::may_repeat(model) {
            match analysis::periodic_r0(model, Values::new(model, settings)?, chosen.accuracy) {
                Ok(Some(periodic)) => {
                    chosen.periodic = Some(periodic.r0);
                    chosen.remarks = periodic.warnings;
                    chosen.work_of_one = periodic.work;
                }
                Ok(None) => {}
                Err(reason) => chosen.remarks.push(reason),
            }
        }
        Ok(chosen)
    }

    pub fn period(&self) -> Option<f64> {
        self.periodic.map(|periodic| periodic.period)
    }

    /// Refuses beforehand to compute it too many times.
    pub fn check_budget(&self, count: usize) -> Result<()> {
        if count as f64 * self.work_of_one > STUDY_WORK {
            return Err(Code::StudyTooLarge.beyond((STUDY_WORK / self.work_of_one) as usize));
        }
        Ok(())
    }

    /// Refuses a study whose numbers took far more work than the present one, as they can where its
    /// values make a long common period. Those past the limit were not computed.
    pub fn check_spent(&self) -> Result<()> {
        if self.work.get() > 2.0 * STUDY_WORK {
            return Err(Code::PeriodicStudyTooLarge.report());
        }
        Ok(())
    }

    pub fn at(&self, values: Values<'m>) -> Result<f64> {
        if self.periodic.is_some() {
            self.check_spent()?;
            let result = analysis::periodic_r0(self.model, values.clone(), self.accuracy);
            let work = match &result {
                Ok(Some(periodic)) => periodic.work,
                Err(error) if error.is(Code::PeriodicTooLarge) => limits::WORK,
                Ok(None) | Err(_) => self.work_of_one,
            };
            self.work.set(self.work.get() + work);
            if let Some(periodic) = result? {
                return Ok(periodic.r0.value);
            }
        }
        Snapshot::of(self.model, values)?.r0()
    }

    pub fn with(&self, settings: &Settings) -> Result<f64> {
        self.at(Values::new(self.model, settings)?)
    }

    /// The warnings of an analysis at the values of the start, as they hold for this R0.
    pub fn warnings(&self, mut frozen: Vec<Diagnostic>) -> Vec<Diagnostic> {
        if self.periodic.is_some() {
            frozen.retain(|warning| {
                !warning.is(Code::TimeDependent) && !warning.is(Code::RepeatLeftOut)
            });
        }
        frozen.extend_from_slice(&self.remarks);
        frozen
    }
}
