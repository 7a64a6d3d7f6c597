//! Takes the line `new infections:`, and gives the entries of the term table that each of its items
//! names.

use super::term_table::{Entry, TermTable};
use crate::base::diagnostic::Span;
use crate::base::expr::Expr;
use crate::language::{CheckedModel, InfectionHint};

/// An item of the `new infections:` line.
pub struct Stated {
    /// The terms that it names. There are none if it matches nothing in the equations.
    pub entries: Vec<Entry>,
    pub span: Span,
}

/// The formula of each item, or zero for one that names only compartments.
pub fn formulas(model: &CheckedModel) -> Vec<Expr> {
    let formula = |hint: &InfectionHint| match hint {
        InfectionHint::Gain(_, formula) | InfectionHint::Term(formula) => formula.expr,
        InfectionHint::Into { .. } => Expr::ZERO,
    };
    model.hints.new_infections.iter().map(formula).collect()
}

/// Each item, with the terms that it names.
pub fn items(model: &CheckedModel, table: &TermTable) -> Vec<Stated> {
    let mut items = Vec::new();
    for (hint, written) in model.hints.new_infections.iter().zip(&table.stated) {
        items.push(match *hint {
            InfectionHint::Gain(row, formula) => Stated {
                entries: in_row(written, row),
                span: formula.span,
            },
            InfectionHint::Term(formula) => Stated {
                entries: gains_like(table, written),
                span: formula.span,
            },
            InfectionHint::Into { from, to, span } => Stated {
                entries: gains_of(table, to, from),
                span,
            },
        });
    }
    items
}

/// For `E = β S I`: the terms as written, as entries of that compartment.
fn in_row(written: &[Entry], row: usize) -> Vec<Entry> {
    let mut entries = written.to_vec();
    for entry in &mut entries {
        entry.row = row;
    }
    entries
}

/// For `β S I`: the gains that have the monomial and the parameters of a written term. Every
/// written term must match one.
fn gains_like(table: &TermTable, written: &[Entry]) -> Vec<Entry> {
    let mut gains = Vec::new();
    for wanted in written {
        let count_before = gains.len();
        for entry in table.like_terms(wanted) {
            if entry.is_gain && entry.has_parameters_of(wanted) {
                gains.push(entry.clone());
            }
        }
        if gains.len() == count_before {
            return Vec::new();
        }
    }
    gains
}

/// For `S -> E`: the gains of E that S supplies. For `E` alone: its gains by contact, or all its
/// gains if none is by contact.
fn gains_of(table: &TermTable, row: usize, source: Option<usize>) -> Vec<Entry> {
    let is_contact = |gain: &Entry| gain.reactants.len() + usize::from(gain.has_remainder) > 1;
    let gains = || table.rows[row].iter().filter(|entry| entry.is_gain);
    let has_contact = gains().any(is_contact);

    let is_named = |gain: &&Entry| match source {
        Some(source) => table.supplies(source, gain),
        None => is_contact(gain) || !has_contact,
    };
    gains().filter(is_named).cloned().collect()
}
