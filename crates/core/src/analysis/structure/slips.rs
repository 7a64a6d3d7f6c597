//! Terms that leave one compartment and arrive nowhere, or arrive from nowhere. Deaths, births and shedding do that too,
//! so only the patterns that are seldom meant are reported.

use super::ledger::{Entry, Ledger};
use super::transfers::{Leftover, Transfers};
use crate::Model;
use crate::diagnostic::{Code, Diagnostic, warn};
use crate::expr::{Expr, Graph, Node, Op, Var};

/// Models with more terms than this are written by programs, which do not slip.
const MOST_TERMS: usize = 1500;

pub struct Review<'a> {
    pub model: &'a Model,
    pub ledger: &'a Ledger,
    pub transfers: &'a Transfers<'a>,
    pub infected: &'a [usize],
    pub susceptible: &'a [usize],
}

impl Review<'_> {
    pub fn warnings(&self, graph: &mut Graph) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        if self.infected.is_empty() || self.ledger.rows.iter().map(Vec::len).sum::<usize>() > MOST_TERMS {
            return warnings;
        }
        let about = |code: Code, row: usize| code.about(self.model.name(row)).at(self.model.symbols[row].span);
        let mut report = |code: Code, entry: &Entry, graph: &mut Graph| {
            let term = entry.add_size(Expr::ZERO, false, graph);
            warn(&mut warnings, about(code, entry.row).text("text", &self.model.write(graph, term)));
        };
        for gain in &self.transfers.unpaid {
            if self.is_from_nowhere(gain) {
                report(Code::FromNowhere, gain, graph);
            } else if self.drops_a_share(gain, graph) {
                report(Code::ShareVanishes, gain, graph);
            }
        }
        for loss in self.transfers.leftovers.iter().filter_map(|leftover| self.lost(leftover)) {
            report(Code::ArrivesNowhere, loss, graph);
        }
        for (row, entries) in self.ledger.rows.iter().enumerate() {
            let is_emptied = !entries.is_empty() && entries.iter().all(|entry| !entry.is_gain);
            if is_emptied && !self.susceptible.contains(&row) && !self.moves_on(row) {
                warn(&mut warnings, about(Code::NeverFilled, row));
            }
        }
        warnings
    }

    fn moves_on(&self, row: usize) -> bool {
        (0..self.ledger.size()).any(|to| self.transfers.moves.joins(row, to))
    }

    fn population(&self, row: usize) -> &[usize] {
        self.transfers.populations.iter().find(|members| members.contains(&row)).map_or(&[], Vec::as_slice)
    }

    fn is_infection(&self, entry: &Entry) -> bool {
        [self.infected, self.susceptible].iter().all(|side| entry.drivers.iter().flatten().any(|i| side.contains(i)))
    }

    /// The parameters of a compartment's losses to nowhere, such as its death rates.
    fn exits(&self, row: usize) -> impl Iterator<Item = &Var> {
        let own = self.transfers.leftovers.iter().filter(move |leftover| leftover.losses[0].row == row);
        own.flat_map(|Leftover { losses, paid }| {
            let all = losses.iter().flat_map(|loss| &loss.parameters);
            all.filter(|parameter| !paid.iter().any(|gain| gain.parameters.contains(parameter)))
        })
    }

    fn has_births(&self, row: usize) -> bool {
        let is_birth = |gain: &&Entry| gain.drivers.is_empty() || gain.is_birth(self.ledger);
        self.transfers.unpaid.iter().any(|gain| self.population(row).contains(&gain.row) && is_birth(gain))
    }

    fn is_from_nowhere(&self, gain: &Entry) -> bool {
        let (row, is_tally) = (gain.row, self.ledger.is_tally[gain.row]);
        let [driver] = &gain.drivers[..] else { return self.infected.contains(&row) && self.is_infection(gain) };
        let from = driver[0];
        let is_kin = self.population(row).contains(&from)
            || self.exits(row).any(|rate| self.exits(from).any(|other| other == rate));
        let is_dead_end = !self.moves_on(from) && !self.infected.contains(&row) && self.infected.contains(&from);
        // With deaths and no other births, a gain of the susceptibles is their birth.
        let is_offspring = self.susceptible.contains(&row) && !self.has_births(row) && self.exits(row).next().is_some();
        let is_plain = from != row && !gain.has_remainder && !gain.is_birth(self.ledger) && !is_offspring;
        is_plain && if is_tally { is_dead_end && !self.has_births(from) } else { is_kin }
    }

    /// Whether births are multiplied by (1 - p), and the share p enters nowhere.
    fn drops_a_share(&self, gain: &Entry, graph: &Graph) -> bool {
        let is_product = |expr| matches!(graph.node(expr), Node::Apply(Op::Mul, ..));
        let share = |expr: Expr| match graph.node(expr) {
            Node::Apply(Op::Sub, Expr::ONE, share) => graph.vars(share).first().copied(),
            _ => None,
        };
        let is_placed = |share: &Var| {
            self.ledger.matching(gain).any(|other| other.row != gain.row && other.parameters.contains(share))
        };
        let is_birth = gain.drivers.is_empty() || gain.is_birth(self.ledger) && gain.drivers == [[gain.row]];
        let mut shares = graph.reach(&[gain.term.coefficient], &is_product).into_iter().filter_map(share);
        is_birth && self.susceptible.contains(&gain.row) && shares.any(|share| !is_placed(&share))
    }

    /// The loss to blame: an infection, or a rate besides the death rate in a compartment that is not ill.
    fn lost<'l>(&self, Leftover { losses, .. }: &Leftover<'l>) -> Option<&'l Entry> {
        let row = losses[0].row;
        if self.is_infection(losses[0]) {
            return self.susceptible.contains(&row).then_some(losses[0]);
        }
        let is_shared = |rate: &Var| {
            self.population(row).iter().any(|&other| other != row && self.exits(other).any(|theirs| theirs == rate))
        };
        let has_death_rate = self.exits(row).any(is_shared);
        let is_well = self.susceptible.contains(&row) || (!self.moves_on(row) && !self.infected.contains(&row));
        let nobody_else_leaves =
            || self.population(row).iter().all(|&other| other == row || self.exits(other).next().is_none());
        let is_odd = is_well
            && self.population(row).len() > 1
            && (has_death_rate || !self.has_births(row) && nobody_else_leaves());
        let own = self.exits(row).find(|rate| !is_shared(rate)).filter(|_| is_odd)?;
        losses
            .iter()
            .copied()
            .find(|loss| loss.parameters.contains(own) && loss.drivers == [[row]] && !loss.has_remainder)
    }
}
