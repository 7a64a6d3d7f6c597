//! Terms that leave one compartment and arrive nowhere, or arrive from nowhere. Deaths, births, shedding and
//! predation do that too, so a term is reported only where something else in the model shows that it is a slip.

use super::naming::{is_death_rate, is_in_care, is_well};
use super::term_table::{Entry, TermTable};
use super::transfers::{Leftover, Transfers};
use crate::base::diagnostic::{Code, Diagnostic, warn};
use crate::base::expr::{Expr, Graph, Node, Op, Var};
use crate::language::CheckedModel;

/// Models with more terms than this are written by programs, which do not slip.
const MOST_TERMS: usize = 1500;
/// The share of a term that rounding can account for.
const ROUNDING: f64 = 1e-9;

pub struct Review<'a> {
    pub model: &'a CheckedModel,
    pub table: &'a TermTable,
    pub transfers: &'a Transfers<'a>,
    pub infected: &'a [usize],
    pub susceptible: &'a [usize],
}

impl Review<'_> {
    pub fn warnings(&self, graph: &mut Graph) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        if self.infected.is_empty()
            || self.table.rows.iter().map(Vec::len).sum::<usize>() > MOST_TERMS
        {
            return warnings;
        }
        let about = |code: Code, row: usize| {
            code.about(self.model.name(row))
                .at(self.model.symbols[row].span)
        };
        let mut report = |code: Code, entry: &Entry, graph: &mut Graph| {
            let term = entry.add_size(Expr::ZERO, false, graph);
            warn(
                &mut warnings,
                about(code, entry.row).text("text", &self.model.write(graph, term)),
            );
        };
        for gain in &self.transfers.unpaid {
            if self.is_from_nowhere(gain) {
                report(Code::FromNowhere, gain, graph);
            } else if self.drops_a_share(gain, graph) {
                report(Code::ShareVanishes, gain, graph);
            }
        }
        for leftover in &self.transfers.leftovers {
            if let Some(loss) = self.lost(leftover, graph) {
                report(Code::ArrivesNowhere, loss, graph);
            }
        }
        for (row, entries) in self.table.rows.iter().enumerate() {
            let is_emptied = !entries.is_empty() && entries.iter().all(|entry| !entry.is_gain);
            let holds_people = || {
                is_well(self.model, row)
                    || self.infected.iter().any(|&other| self.are_kin(row, other))
            };
            let is_total = entries
                .iter()
                .any(|entry| !entry.drivers.contains(&vec![row]));
            if is_emptied
                && !is_total
                && !self.susceptible.contains(&row)
                && !self.moves_on(row)
                && holds_people()
            {
                warn(&mut warnings, about(Code::NeverFilled, row));
            }
        }
        warnings
    }

    fn moves_on(&self, row: usize) -> bool {
        (0..self.table.size()).any(|to| self.transfers.moves.joins(row, to))
    }

    fn population(&self, row: usize) -> &[usize] {
        self.transfers
            .populations
            .iter()
            .find(|members| members.contains(&row))
            .map_or(&[], Vec::as_slice)
    }

    fn is_infection(&self, entry: &Entry) -> bool {
        [self.infected, self.susceptible]
            .iter()
            .all(|side| entry.drivers.iter().flatten().any(|i| side.contains(i)))
    }

    /// The parameters of a compartment's losses to nowhere, such as its death rates.
    fn exits(&self, row: usize) -> impl Iterator<Item = &Var> {
        let own = self
            .transfers
            .leftovers
            .iter()
            .filter(move |leftover| leftover.losses[0].row == row);
        own.flat_map(|Leftover { losses, paid }| {
            let all = losses.iter().flat_map(|loss| &loss.parameters);
            all.filter(|parameter| !paid.iter().any(|gain| gain.parameters.contains(parameter)))
        })
    }

    fn has_births(&self, row: usize) -> bool {
        let is_birth = |gain: &&Entry| gain.drivers.is_empty() || gain.is_birth(self.table);
        self.transfers
            .unpaid
            .iter()
            .any(|gain| self.population(row).contains(&gain.row) && is_birth(gain))
    }

    /// Whether two compartments hold the same kind of individual as some susceptibles do: all three die at one rate, or
    /// they make up a population in which no susceptible dies.
    fn are_kin(&self, first: usize, second: usize) -> bool {
        let is_rate_of = |rate: &Var, row: usize| self.exits(row).any(|other| other == rate);
        let is_common = |rate: &Var| {
            is_rate_of(rate, second) && self.susceptible.iter().any(|&row| is_rate_of(rate, row))
        };
        let members = self.population(first);
        let is_closed = || {
            let mut susceptible = members
                .iter()
                .filter(|row| self.susceptible.contains(row))
                .peekable();
            susceptible.peek().is_some()
                && susceptible.all(|&row| !self.has_deaths(row))
                && !self.has_births(first)
        };
        self.exits(first).any(is_common) || (members.contains(&second) && is_closed())
    }

    fn has_deaths(&self, row: usize) -> bool {
        let mut losses = self
            .transfers
            .leftovers
            .iter()
            .map(|leftover| leftover.losses[0]);
        losses.any(|loss| loss.row == row && loss.drivers == [[row]])
    }

    /// Whether a compartment has a gain of its own at the rate of some term, which is then a part of its births.
    fn breeds_at(&self, row: usize, entry: &Entry) -> bool {
        let mut births = self.table.rows[row]
            .iter()
            .filter(|gain| gain.is_gain && gain.drivers.contains(&vec![row]));
        births.any(|birth| {
            birth
                .parameters
                .iter()
                .any(|rate| entry.parameters.contains(rate))
        })
    }

    fn is_from_nowhere(&self, gain: &Entry) -> bool {
        let row = gain.row;
        let [driver] = &gain.drivers[..] else {
            // In proportions, the deaths of the infected give every compartment a gain, which offsets part of a loss.
            let is_offset = |rate: &Var| {
                self.table.rows[row]
                    .iter()
                    .any(|other| other.is_gain && other.parameters.contains(rate))
            };
            let is_lost = self
                .table
                .matching(gain)
                .any(|loss| !loss.is_gain && loss.parameters.iter().all(is_offset));
            let has_kin = gain.drivers.iter().flatten().any(|&i| {
                self.susceptible.contains(&i) && (self.are_kin(i, row) || !self.has_deaths(i))
            });
            return self.infected.contains(&row) && self.is_infection(gain) && !is_lost && has_kin;
        };
        let from = driver[0];
        // With deaths and no other births, a gain of the susceptibles is their birth.
        let is_offspring =
            self.susceptible.contains(&row) && !self.has_births(row) && self.has_deaths(row);
        let is_birth = gain.has_remainder
            || gain.is_birth(self.table)
            || is_offspring
            || self.breeds_at(from, gain);
        let is_dead_end =
            !self.moves_on(from) && !self.infected.contains(&row) && self.infected.contains(&from);
        let is_move = if self.table.is_tally[row] {
            is_dead_end && !self.has_births(from)
        } else {
            self.are_kin(row, from)
        };
        from != row && !is_birth && is_move
    }

    /// Whether births are multiplied by (1 - p), and the share p enters nowhere.
    fn drops_a_share(&self, gain: &Entry, graph: &Graph) -> bool {
        let is_product = |expr| matches!(graph.node(expr), Node::Apply(Op::Mul, ..));
        let share = |expr: Expr| match graph.node(expr) {
            Node::Apply(Op::Sub, Expr::ONE, share) => graph.vars(share).first().copied(),
            _ => None,
        };
        let is_placed = |share: &Var| {
            self.table
                .matching(gain)
                .any(|other| other.row != gain.row && other.parameters.contains(share))
        };
        let is_birth =
            gain.drivers.is_empty() || gain.is_birth(self.table) && gain.drivers == [[gain.row]];
        let mut shares = graph
            .reach(&[gain.term.coefficient], &is_product)
            .into_iter()
            .filter_map(share);
        // A model that leaves out the immune has no place for vaccinated newborns.
        let is_immune = |row: &usize| !self.infected.contains(row) && *row != gain.row;
        let has_place = self.population(gain.row).iter().any(is_immune);
        is_birth
            && has_place
            && self.susceptible.contains(&gain.row)
            && shares.any(|share| !is_placed(&share))
    }

    /// The loss to blame, if there is evidence that it should arrive somewhere.
    fn lost<'l>(&self, leftover: &Leftover<'l>, graph: &Graph) -> Option<&'l Entry> {
        if !self.is_infection(leftover.losses[0]) {
            return self.lost_move(leftover);
        }
        // A factor exp(-μ τ) is the share that survives a latent period.
        let is_exponential = |expr: Expr| matches!(graph.node(expr), Node::Apply(Op::Exp, ..));
        let coefficients: Vec<Expr> = leftover
            .paid
            .iter()
            .map(|gain| gain.term.coefficient)
            .collect();
        self.lost_infection(leftover).filter(|_| {
            !graph
                .reach(&coefficients, &|_| true)
                .into_iter()
                .any(is_exponential)
        })
    }

    /// Susceptibles who are infected, and of whom the infected compartments gain only a share, or none.
    fn lost_infection<'l>(&self, Leftover { losses, paid }: &Leftover<'l>) -> Option<&'l Entry> {
        let row = losses[0].row;
        // Crowding takes the same toll for every member of the population, infected or not.
        let is_crowding = |loss: &Entry| {
            let is_by_the_well = |other: &&Entry| {
                other
                    .drivers
                    .iter()
                    .flatten()
                    .all(|i| !self.infected.contains(i))
            };
            let mut others = self.table.rows[row].iter().filter(is_by_the_well);
            others.any(|other| other.term.coefficient == loss.term.coefficient)
                || self.breeds_at(row, loss)
        };
        let has_kin = |loss: &Entry| {
            let mut carriers = loss
                .drivers
                .iter()
                .filter(|driver| driver.iter().all(|i| self.infected.contains(i)));
            carriers.next().is_some() && self.infected.iter().any(|&other| self.are_kin(row, other))
        };
        let mut infections = losses
            .iter()
            .copied()
            .filter(|loss| has_kin(loss) && !is_crowding(loss));
        let lost: f64 = infections.clone().map(|loss| loss.amount).sum();
        let arrived: f64 = paid.iter().map(|gain| gain.amount).sum();
        // A gain that is larger than the loss is in other units, as virus made from cells is.
        let is_converted =
            paid.is_empty() && self.table.matching(losses[0]).any(|other| other.is_gain);
        let is_short = lost - arrived > ROUNDING * lost && !is_converted;
        infections
            .next()
            .filter(|_| is_short && self.susceptible.contains(&row))
    }

    /// People who leave at a second rate, beside the death rate that everyone has, although they are not ill; or who
    /// are in care and never reach the recovered.
    fn lost_move<'l>(&self, Leftover { losses, .. }: &Leftover<'l>) -> Option<&'l Entry> {
        let row = losses[0].row;
        let others = || {
            self.population(row)
                .iter()
                .copied()
                .filter(move |&other| other != row)
        };
        let is_shared =
            |rate: &Var| others().any(|other| self.exits(other).any(|theirs| theirs == rate));
        let has_destination = others().any(|other| is_well(self.model, other));
        let should_move = match self.susceptible.contains(&row) {
            true => has_destination,
            false if is_well(self.model, row) => others().next().is_some(),
            false => has_destination && is_in_care(self.model, row) && !self.moves_on(row),
        };
        let has_death_rate = self.exits(row).any(is_shared);
        let nobody_else_leaves =
            !self.has_births(row) && others().all(|other| self.exits(other).next().is_none());
        // Where the susceptibles are a remainder, whoever leaves the other compartments arrives among them.
        let is_odd = should_move
            && !self.infected.contains(&row)
            && !self.susceptible.is_empty()
            && (has_death_rate || nobody_else_leaves);
        let is_unexplained = |rate: &&Var| {
            !is_shared(rate) && !matches!(rate, Var::Constant(i) if is_death_rate(self.model, *i))
        };
        let rate = self.exits(row).find(is_unexplained).filter(|_| is_odd)?;
        let is_plain = |loss: &&Entry| {
            loss.drivers == [[row]] && loss.term.monomial.len() == 1 && !loss.has_remainder
        };
        losses
            .iter()
            .copied()
            .filter(is_plain)
            .find(|loss| loss.parameters.contains(rate))
    }
}
