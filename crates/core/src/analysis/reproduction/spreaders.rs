//! Several things that spread by contact in one model. It takes a snapshot, and gives the
//! reproduction number of each on its own, with warnings on which of them R0 counts.

use crate::analysis::snapshot::Snapshot;
use crate::base::diagnostic::{Code, Diagnostic};
use crate::structure::Spreading;
use serde::Serialize;

/// Each number takes an analysis of its own, so they are given only while the spreaders times the
/// compartments stay within this.
const MOST_WORK: usize = 1000;
/// How many of those that R0 leaves out are warned of. More would bury the other warnings.
const MOST_WARNINGS: usize = 3;

/// A disease, a strain, a rumour, a predator: something that spreads by contact.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Spreader {
    /// Its compartments, as a line `infected:` would list them.
    pub compartments: Vec<String>,
    /// Its reproduction number where no other infection is present, if that is defined and the
    /// model is not very large.
    pub value: Option<f64>,
    /// Whether it is among the infected compartments of R0.
    pub counted: bool,
}

/// Everything that spreads, if there is more than one.
pub fn list(snapshot: &Snapshot) -> Vec<Spreader> {
    let all = snapshot.structure.spreading();
    let mut spreaders = Vec::new();
    if all.len() < 2 {
        return spreaders;
    }

    let is_affordable = all.len() * snapshot.model.size() <= MOST_WORK;
    for (index, spreading) in all.iter().enumerate() {
        let value = if is_affordable {
            number_alone(snapshot, index)
        } else {
            None
        };
        spreaders.push(Spreader {
            compartments: snapshot.model.names(&spreading.members),
            value,
            counted: is_counted(snapshot, spreading),
        });
    }
    spreaders
}

/// Says what R0 counts and what it leaves out, where that was inferred.
pub fn warnings(snapshot: &Snapshot) -> Vec<Diagnostic> {
    let model = snapshot.model;
    let structure = snapshot.structure;
    let names = |members: &[usize]| model.names(members).join(", ");
    let mut warnings = Vec::new();

    // A line `infected:` is the user's own choice.
    if model.hints.infected.is_some() {
        return warnings;
    }

    let all = structure.spreading();
    let mut independent = all
        .iter()
        .filter(|one| is_counted(snapshot, one) && !one.is_derived);
    if let Some(first) = independent.next()
        && let Some(second) = independent.next()
    {
        let warning = Code::SeveralInfections
            .report()
            .text("first", &names(&first.members))
            .text("second", &names(&second.members));
        warnings.push(warning);
    }

    let left_out = all.iter().filter(|one| !is_counted(snapshot, one));
    for other in left_out.take(MOST_WARNINGS) {
        let span = model.symbols[other.members[0]].span;
        warnings.push(Code::AlsoSpreads.about(&names(&other.members)).at(span));
    }

    if structure.is_chosen_by_names() {
        let warning = Code::ChosenByNames.report();
        warnings.push(warning.text("names", &names(&structure.infected)));
    }
    warnings
}

fn is_counted(snapshot: &Snapshot, spreading: &Spreading) -> bool {
    let infected = &snapshot.structure.infected;
    spreading.members.iter().all(|i| infected.contains(i))
}

/// R0 with one spreader taken for the only infection.
fn number_alone(snapshot: &Snapshot, index: usize) -> Option<f64> {
    let alone = Snapshot {
        structure: snapshot.structure.alone(snapshot.model, index).ok()?,
        ..snapshot.clone()
    };
    alone.r0().ok()
}
