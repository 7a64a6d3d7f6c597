//! Several things that spread by contact in one model, each with its own reproduction number.

use super::Snapshot;
use crate::base::diagnostic::{Code, Diagnostic};
use crate::structure::Spreading;
use serde::Serialize;

/// Each number takes an analysis of its own, so they are given only while the things times the compartments are few.
const MOST_WORK: usize = 1000;
/// How many of those that R0 leaves out are warned of.
const MOST_WARNINGS: usize = 3;

/// A disease, a strain, a rumour, a predator: something that spreads by contact.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Spreader {
    /// Its compartments, as a line `infected:` would list them.
    pub compartments: Vec<String>,
    /// Its reproduction number where no other infection is present, if that is defined and the model is not very large.
    pub value: Option<f64>,
    /// Whether it is among the infected compartments of R0.
    pub counted: bool,
}

impl Snapshot<'_> {
    fn is_counted(&self, spreading: &Spreading) -> bool {
        spreading
            .members
            .iter()
            .all(|i| self.structure.infected.contains(i))
    }

    pub(super) fn spreaders(&self) -> Vec<Spreader> {
        let all = self.structure.spreading();
        let number = |index: usize| {
            let structure = self.structure.alone(self.model, index).ok()?;
            Snapshot {
                structure,
                ..self.clone()
            }
            .r0()
            .ok()
        };
        let spreader = |(index, spreading): (usize, &Spreading)| Spreader {
            compartments: self.model.names(&spreading.members),
            value: if all.len() * self.model.size() <= MOST_WORK {
                number(index)
            } else {
                None
            },
            counted: self.is_counted(spreading),
        };
        all.iter()
            .enumerate()
            .filter(|_| all.len() > 1)
            .map(spreader)
            .collect()
    }

    /// A line `infected:` is the user's own choice, and needs no remark.
    pub(super) fn remarks_on_spreaders(&self) -> Vec<Diagnostic> {
        let mut remarks = Vec::new();
        if self.model.hints.infected.is_some() {
            return remarks;
        }
        let all = self.structure.spreading();
        let list = |members: &[usize]| self.model.names(members).join(", ");
        let mut independent = all
            .iter()
            .filter(|one| self.is_counted(one) && !one.is_derived);
        if let (Some(first), Some(second)) = (independent.next(), independent.next()) {
            let remark = Code::SeveralInfections
                .report()
                .text("first", &list(&first.members));
            remarks.push(remark.text("second", &list(&second.members)));
        }
        for other in all
            .iter()
            .filter(|one| !self.is_counted(one))
            .take(MOST_WARNINGS)
        {
            remarks.push(
                Code::AlsoSpreads
                    .about(&list(&other.members))
                    .at(self.model.symbols[other.members[0]].span),
            );
        }
        if self.structure.is_chosen_by_names() {
            remarks.push(
                Code::ChosenByNames
                    .report()
                    .text("names", &list(&self.structure.infected)),
            );
        }
        remarks
    }
}
