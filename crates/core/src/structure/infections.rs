//! Which gains are new infections: those from contact with a compartment that is not infected, or those that the
//! `new infections:` line names.

use super::term_table::{Entry, TermTable};
use super::transfers::Transfers;
use crate::base::diagnostic::{Code, Result, Span};
use crate::base::expr::{Expr, Graph};
use crate::base::linalg::Digraph;
use crate::base::marks::marked;
use crate::language::{CheckedModel, InfectionHint};
use rustc_hash::FxHashSet;

/// An item of the `new infections:` line, with the terms that it names.
pub struct Stated {
    pub entries: Vec<Entry>,
    span: Span,
}

/// The formulas on the `new infections:` line, one for each item.
pub fn stated_formulas(model: &CheckedModel) -> Vec<Expr> {
    let formula = |hint: &InfectionHint| match hint {
        InfectionHint::Gain(_, formula) | InfectionHint::Term(formula) => formula.expr,
        InfectionHint::Into { .. } => Expr::ZERO,
    };
    model.hints.new_infections.iter().map(formula).collect()
}

pub fn stated(model: &CheckedModel, table: &TermTable) -> Vec<Stated> {
    let item = |(hint, own): (&InfectionHint, &Vec<Entry>)| match *hint {
        InfectionHint::Gain(row, formula) => Stated {
            entries: own
                .iter()
                .map(|entry| Entry {
                    row,
                    ..entry.clone()
                })
                .collect(),
            span: formula.span,
        },
        InfectionHint::Term(formula) => {
            let found = |wanted: &Entry| -> Vec<Entry> {
                let fits = |entry: &&Entry| {
                    entry.is_gain
                        && wanted
                            .parameters
                            .iter()
                            .all(|p| entry.parameters.contains(p))
                };
                table.matching(wanted).filter(fits).cloned().collect()
            };
            let each: Vec<Vec<Entry>> = own.iter().map(found).collect();
            Stated {
                entries: if each.iter().any(Vec::is_empty) {
                    Vec::new()
                } else {
                    each.concat()
                },
                span: formula.span,
            }
        }
        InfectionHint::Into { from, to, span } => {
            let is_meeting =
                |gain: &Entry| gain.drivers.len() + usize::from(gain.has_remainder) > 1;
            let gains = || table.rows[to].iter().filter(|entry| entry.is_gain);
            let has_meeting = gains().any(is_meeting);
            let fits = |gain: &&Entry| {
                from.map_or(is_meeting(gain) || !has_meeting, |from| {
                    table.pays_for(from, gain)
                })
            };
            Stated {
                entries: gains().filter(fits).cloned().collect(),
                span,
            }
        }
    };
    model
        .hints
        .new_infections
        .iter()
        .zip(&table.extra)
        .map(item)
        .collect()
}

/// An infected compartment that multiplies without any contact, as bacteria do.
#[derive(Clone, Copy, Debug)]
pub struct Growth {
    pub compartment: usize,
    /// Whether the growth counts as new infection, and not as a transition.
    pub is_counted: bool,
}

/// The new infections of a model.
pub struct Incidence {
    /// By compartment.
    pub formulas: Vec<Expr>,
    /// The compartments that they draw on.
    pub susceptible: Vec<usize>,
    pub growth: Option<Growth>,
}

/// The gains by which infected compartments multiply with no contact: bacteria that divide, or infected newborns.
fn growth<'l>(
    table: &'l TermTable,
    infected: &[bool],
    transfers: &Transfers<'l>,
    new: &[&Entry],
) -> Vec<&'l Entry> {
    let new: FxHashSet<*const Entry> = new.iter().map(|&entry| std::ptr::from_ref(entry)).collect();
    let is_transition = |gain: &&Entry| {
        let is_lone = matches!(&gain.drivers[..], [only] if only.iter().all(|&i| infected[i]));
        infected[gain.row] && is_lone && !new.contains(&std::ptr::from_ref(*gain))
    };
    let mut transitions = Digraph::new(table.size());
    for gain in table.gains().filter(is_transition) {
        transitions.join(gain.drivers[0][0], gain.row);
    }
    let stages = transitions.components();
    let closes_a_loop = |gain: &&Entry| {
        stages
            .iter()
            .any(|members| members.contains(&gain.row) && members.contains(&gain.drivers[0][0]))
    };
    transfers
        .unpaid
        .iter()
        .copied()
        .filter(is_transition)
        .filter(closes_a_loop)
        .collect()
}

/// Growth is a transition, unless `counts_growth` is set or there is no other way for the infection to spread.
pub fn gather<'l>(
    table: &'l TermTable,
    graph: &mut Graph,
    infected: &[bool],
    transfers: &Transfers<'l>,
    stated: &[Stated],
    counts_growth: bool,
) -> Result<Incidence> {
    let mut chosen: Vec<&Entry> = Vec::new();
    let mut named_before = FxHashSet::default();
    for item in stated {
        let entries: Vec<&Entry> = item
            .entries
            .iter()
            .filter(|entry| infected[entry.row])
            .collect();
        if entries.is_empty() {
            return Err(Code::UnmatchedInfection.at(item.span));
        }
        // A term that two items name counts once.
        let key = |entry: &Entry| {
            (
                entry.row,
                entry.term.coefficient,
                entry.term.monomial.clone(),
            )
        };
        chosen.extend(
            entries
                .iter()
                .filter(|entry| !named_before.contains(&key(entry))),
        );
        named_before.extend(entries.into_iter().map(key));
    }
    let mut growing = None;
    if stated.is_empty() {
        for row in marked(infected) {
            chosen.extend(inferred(
                table,
                infected,
                &transfers.moves,
                &table.rows[row],
            ));
        }
        let growth = growth(table, infected, transfers, &chosen);
        let is_counted = counts_growth || chosen.is_empty();
        growing = growth.first().map(|gain| Growth {
            compartment: gain.row,
            is_counted,
        });
        if is_counted {
            chosen.extend(growth);
        }
    }
    let mut formulas = vec![Expr::ZERO; table.size()];
    let mut susceptible = vec![false; table.size()];
    for entry in chosen {
        formulas[entry.row] = entry.term.added_to(formulas[entry.row], graph);
        sources(table, infected, entry)
            .into_iter()
            .for_each(|i| susceptible[i] = true);
    }
    Ok(Incidence {
        formulas,
        susceptible: marked(&susceptible),
        growth: growing,
    })
}

/// The uninfected compartments in a term: those that pay for it, or else all that drive it.
fn sources(table: &TermTable, infected: &[bool], entry: &Entry) -> Vec<usize> {
    let all: Vec<usize> = entry
        .drivers
        .iter()
        .flatten()
        .copied()
        .filter(|&i| !infected[i])
        .collect();
    let paying: Vec<usize> = all
        .iter()
        .copied()
        .filter(|&i| table.pays_for(i, entry))
        .collect();
    if paying.is_empty() { all } else { paying }
}

/// The new infections among the entries of one infected compartment.
fn inferred<'l>(
    table: &TermTable,
    infected: &[bool],
    moves: &Digraph,
    entries: &'l [Entry],
) -> Vec<&'l Entry> {
    let has_carrier = |entry: &Entry| {
        entry
            .drivers
            .iter()
            .any(|driver| driver.iter().all(|&i| infected[i]))
    };
    let is_shedding = |entry: &Entry| {
        let from_another = matches!(&entry.drivers[..], [only] if only[0] != entry.row && !moves.joins(only[0], entry.row));
        entry.is_gain && !entry.has_remainder && has_carrier(entry) && from_another
    };
    let is_reservoir = entries.iter().any(is_shedding);
    let is_infection = |entry: &Entry| {
        let paid_by = |side: bool| {
            entry
                .drivers
                .iter()
                .flatten()
                .any(|&i| infected[i] == side && table.pays_for(i, entry))
        };
        // Bacteria that grow as r B (1 - B/K) have a remainder too, and infect nobody by it.
        let is_growth = is_reservoir && entry.drivers == [[entry.row]];
        let meets =
            !sources(table, infected, entry).is_empty() || (entry.has_remainder && !is_growth);
        entry.is_gain && has_carrier(entry) && meets && (paid_by(false) || !paid_by(true))
    };
    let gains: Vec<bool> = entries.iter().map(is_infection).collect();
    let drawn_on: FxHashSet<usize> = marked(&gains)
        .into_iter()
        .flat_map(|at| sources(table, infected, &entries[at]))
        .collect();
    // In β S I - β u S I, the second term is infection prevented: the susceptibles keep it.
    let is_prevented = |entry: &Entry| {
        let keeps = |other: &Entry| {
            other.is_gain
                && drawn_on.contains(&other.row)
                && entry.drivers.contains(&vec![other.row])
        };
        let is_crowding = entries.len() <= 100
            && entries
                .iter()
                .zip(&gains)
                .any(|(gain, is_new)| *is_new && entry.completes(gain));
        !entry.is_gain && has_carrier(entry) && (is_crowding || table.matching(entry).any(keeps))
    };
    entries
        .iter()
        .zip(&gains)
        .filter(|(entry, is_gain)| **is_gain || is_prevented(entry))
        .map(|(entry, _)| entry)
        .collect()
}
