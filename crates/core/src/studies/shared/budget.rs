//! The limit on the work of a study. It takes a model and the number of times that the study would
//! analyse it, and refuses beforehand if that is too many.

use crate::base::diagnostic::{Code, Result};
use crate::base::limits;
use crate::solvers::CompiledModel;

/// About how often one analysis evaluates the Jacobian and the constants.
const EVALUATIONS_PER_ANALYSIS: usize = 30;
/// What an analysis of the smallest model costs, in operations: mostly allocation and set-up.
const OVERHEAD: usize = 20_000;

/// Refuses a study that would analyse a large model too many times.
pub fn check_budget(model: &CompiledModel, analyses: usize) -> Result<()> {
    let linear_algebra = model.size().pow(3) / 4;
    let evaluation = model.jacobian()?.tape.cost() + model.symbols.len();
    let cost = linear_algebra + EVALUATIONS_PER_ANALYSIS * evaluation + OVERHEAD;

    let most = (limits::WORK / cost as f64) as usize;
    if analyses > most {
        return Err(Code::StudyTooLarge.beyond(most));
    }
    Ok(())
}
