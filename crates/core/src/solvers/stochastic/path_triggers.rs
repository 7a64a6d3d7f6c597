//! What a random path needs to follow the conditions of the lines `when`.

use crate::base::expr::Interval;
use crate::language::Values;
use crate::solvers::compiled::CompiledModel;
use crate::solvers::segment::Segment;
use crate::solvers::triggers::Conditions;

/// A path's watch on the triggers.
pub struct PathTriggers<'m> {
    pub conditions: Conditions<'m>,
    /// The wait for the next event, in which the state is constant. It is there only if some
    /// condition reads time.
    pub wait: Option<Segment>,
}

impl<'m> PathTriggers<'m> {
    /// None for a model without triggers.
    pub fn new(model: &'m CompiledModel, values: &Values) -> Option<Self> {
        let triggers = model.triggers();
        let reads_time = triggers
            .iter()
            .any(|trigger| model.graph.reads_time(trigger.condition));
        (!triggers.is_empty()).then(|| Self {
            conditions: Conditions::new(model, &values.constants),
            wait: reads_time.then(|| Segment::new(model.size())),
        })
    }

    /// Whether every condition stays as it is, at all these `times` and for all these `states`.
    pub fn cannot_change(&mut self, times: Interval, states: &[Interval]) -> bool {
        self.conditions.cannot_change(times, states)
    }
}
