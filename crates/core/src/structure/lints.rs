//! Takes the flows, and gives warnings of terms that look like mistakes: those that leave one
//! compartment and arrive nowhere, or arrive from nowhere.
//!
//! Deaths, births, shedding and predation do that too, so a term is reported only where something
//! else in the model speaks against it. `docs/r0.md` lists the evidence for each warning.

use super::naming::{is_death_rate, is_immune, is_in_care};
use super::tallies::event_setters;
use super::term_table::{Entry, ROUNDING, TermTable};
use super::transfers::{Outflow, Transfers};
use crate::base::diagnostic::{Code, Diagnostic, warn};
use crate::base::expr::{Expr, Graph, Node, Op, Var};
use crate::language::CheckedModel;

/// A model with more terms than this was written by a program, and would be slow to check.
const MOST_TERMS: usize = 1500;

pub struct Linter<'a> {
    pub model: &'a CheckedModel,
    pub table: &'a TermTable,
    pub transfers: &'a Transfers<'a>,
    pub infected: &'a [usize],
    pub susceptible: &'a [usize],
}

// The lints.
impl<'a> Linter<'a> {
    pub fn warnings(&self, graph: &mut Graph) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        let term_count: usize = self.table.rows.iter().map(Vec::len).sum();
        if self.infected.is_empty() || term_count > MOST_TERMS {
            return warnings;
        }

        for gain in &self.transfers.inflows {
            let code = if self.is_from_nowhere(gain) {
                Code::FromNowhere
            } else if self.drops_a_share(gain, graph) {
                Code::ShareVanishes
            } else {
                continue;
            };
            warn(&mut warnings, self.about_term(code, gain, graph));
        }
        for outflow in &self.transfers.outflows {
            if let Some(loss) = self.arriving_nowhere(outflow, graph) {
                let warning = self.about_term(Code::ArrivesNowhere, loss, graph);
                warn(&mut warnings, warning);
            }
        }
        for row in 0..self.table.size() {
            if self.is_never_filled(row) {
                warn(&mut warnings, self.about(Code::NeverFilled, row));
            }
        }
        warnings
    }

    fn about(&self, code: Code, row: usize) -> Diagnostic {
        code.about(self.model.name(row))
            .at(self.model.symbols[row].span)
    }

    fn about_term(&self, code: Code, entry: &Entry, graph: &mut Graph) -> Diagnostic {
        let term = entry.magnitude().added_to(Expr::ZERO, graph);
        self.about(code, entry.row)
            .text("text", &self.model.write(graph, term))
    }

    /// Whether a gain that no loss matches should have come out of some compartment.
    fn is_from_nowhere(&self, gain: &Entry) -> bool {
        if let [reactant] = &gain.reactants[..] {
            self.is_move_from_nowhere(gain, reactant[0])
        } else {
            self.is_infection_from_nowhere(gain)
        }
    }

    /// Whether the infected gain by a contact from which the susceptibles lose nothing.
    fn is_infection_from_nowhere(&self, gain: &Entry) -> bool {
        let row = gain.row;
        if !self.infected.contains(&row) || !self.is_infection(gain) {
            return false;
        }

        // In a model of proportions, the deaths of the infected give every compartment a gain,
        // which offsets part of a loss.
        let is_gained_here = |rate: &Var| {
            self.table.rows[row]
                .iter()
                .any(|other| other.is_gain && other.parameters.contains(rate))
        };
        let is_offset = self
            .table
            .like_terms(gain)
            .any(|loss| !loss.is_gain && loss.parameters.iter().all(is_gained_here));

        let should_lose = |i: usize| {
            self.susceptible.contains(&i) && (self.are_same_species(i, row) || !self.has_deaths(i))
        };
        !is_offset && gain.reacting().any(should_lose)
    }

    /// Whether a gain in proportion to another compartment is a move, and no birth.
    fn is_move_from_nowhere(&self, gain: &Entry, from: usize) -> bool {
        let row = gain.row;
        // With deaths and no other births, a gain of the susceptibles is their birth.
        let is_only_birth =
            self.susceptible.contains(&row) && !self.has_births(row) && self.has_deaths(row);
        let is_birth = gain.has_remainder
            || self.table.is_birth(gain)
            || is_only_birth
            || self.breeds_at_rate_of(from, gain);
        if from == row || is_birth {
            return false;
        }

        if !self.table.is_tally[row] {
            return self.are_same_species(row, from);
        }
        // A tally may count anything, unless it is the only place for the infected to go.
        self.infected.contains(&from)
            && !self.infected.contains(&row)
            && !self.has_onward_move(from)
            && !self.has_births(from)
    }

    /// Whether births are multiplied by (1 - p), and the share p enters nowhere.
    fn drops_a_share(&self, gain: &Entry, graph: &Graph) -> bool {
        let is_birth =
            gain.reactants.is_empty() || (self.table.is_birth(gain) && gain.is_per_capita());
        // A model that leaves out the immune has no place for vaccinated newborns.
        let has_place = self
            .others_in_population(gain.row)
            .any(|other| !self.infected.contains(&other));
        if !is_birth || !has_place || !self.susceptible.contains(&gain.row) {
            return false;
        }

        let enters_elsewhere = |share: &Var| {
            self.table
                .like_terms(gain)
                .any(|other| other.row != gain.row && other.parameters.contains(share))
        };
        let is_product = |expr| matches!(graph.node(expr), Node::Apply(Op::Mul, ..));
        for factor in graph.reach(&[gain.term.coefficient], &is_product) {
            if let Node::Apply(Op::Sub, Expr::ONE, share) = graph.node(factor)
                && let Some(parameter) = graph.vars(share).first()
                && !enters_elsewhere(parameter)
            {
                return true;
            }
        }
        false
    }

    /// The loss to report, if there is evidence that an outflow should arrive somewhere.
    fn arriving_nowhere(&self, outflow: &Outflow<'a>, graph: &Graph) -> Option<&'a Entry> {
        if !self.is_infection(outflow.losses[0]) {
            return self.move_to_nowhere(outflow);
        }
        let loss = self.infection_to_nowhere(outflow)?;

        // A factor exp(-μ τ) is the share that survives a latent period.
        let coefficients: Vec<Expr> = outflow
            .matched_gains
            .iter()
            .map(|gain| gain.term.coefficient)
            .collect();
        let has_survival_factor = graph
            .reach(&coefficients, &|_| true)
            .into_iter()
            .any(|expr| matches!(graph.node(expr), Node::Apply(Op::Exp, ..)));
        let arrives_late = outflow.matched_gains.iter().any(|gain| gain.is_delayed());
        (!has_survival_factor && !arrives_late).then_some(loss)
    }

    /// A loss of susceptibles to infection, of which the infected gain only a share, or none.
    fn infection_to_nowhere(&self, outflow: &Outflow<'a>) -> Option<&'a Entry> {
        let row = outflow.row();
        if !self.susceptible.contains(&row) || !self.is_species_of_infected(row) {
            return None;
        }

        // A gain that is larger than the loss is in other units, as virus made from cells is.
        let mut like_terms = self.table.like_terms(outflow.losses[0]);
        if outflow.matched_gains.is_empty() && like_terms.any(|other| other.is_gain) {
            return None;
        }

        let has_carrier = |loss: &Entry| {
            loss.reactants
                .iter()
                .any(|reactant| reactant.iter().all(|i| self.infected.contains(i)))
        };
        let mut infections = outflow.losses.clone();
        infections.retain(|loss| has_carrier(loss) && !self.is_crowding(loss));

        let lost: f64 = infections.iter().map(|loss| loss.amount).sum();
        let arrived: f64 = outflow.matched_gains.iter().map(|gain| gain.amount).sum();
        let falls_short = lost - arrived > ROUNDING * lost;
        infections.first().copied().filter(|_| falls_short)
    }

    /// A loss of people who are not ill, at a rate that is no death rate.
    fn move_to_nowhere(&self, outflow: &Outflow<'a>) -> Option<&'a Entry> {
        let row = outflow.row();
        // Where the susceptibles are a remainder, whoever leaves a compartment arrives among them.
        if self.susceptible.is_empty() || self.infected.contains(&row) || !self.should_move(row) {
            return None;
        }

        // The rate stands out beside a death rate that others have too, or where nobody dies.
        let others = || self.others_in_population(row);
        let is_shared = |rate: &Var| others().any(|other| self.has_exit_rate(other, rate));
        let has_death_rate = self.exit_rates(row).any(is_shared);
        let nobody_else_leaves =
            !self.has_births(row) && others().all(|other| self.exit_rates(other).next().is_none());
        if !has_death_rate && !nobody_else_leaves {
            return None;
        }

        let is_named_as_death =
            |rate: &Var| matches!(*rate, Var::Constant(i) if is_death_rate(self.model, i));
        let unexplained = self
            .exit_rates(row)
            .find(|rate| !is_shared(rate) && !is_named_as_death(rate))?;
        outflow.losses.iter().copied().find(|loss| {
            let is_linear =
                loss.is_per_capita() && loss.term.monomial.len() == 1 && !loss.has_remainder;
            is_linear && loss.parameters.contains(unexplained)
        })
    }

    /// Whether those who leave a compartment alive have somewhere to go: the susceptible to be
    /// vaccinated, the immune to lose their immunity, and those in care to recover.
    fn should_move(&self, row: usize) -> bool {
        let has_immune = self
            .others_in_population(row)
            .any(|other| is_immune(self.model, other));
        if self.susceptible.contains(&row) {
            has_immune
        } else if is_immune(self.model, row) {
            self.others_in_population(row).next().is_some()
        } else {
            has_immune && is_in_care(self.model, row) && !self.has_onward_move(row)
        }
    }

    /// Whether a compartment of people has losses of its own and nothing else.
    fn is_never_filled(&self, row: usize) -> bool {
        let entries = &self.table.rows[row];
        // A total such as N also loses by the deaths in other compartments.
        let is_own_loss = |entry: &Entry| !entry.is_gain && entry.has_reactant(row);
        !entries.is_empty()
            && entries.iter().all(is_own_loss)
            && !self.susceptible.contains(&row)
            && !self.is_set_by_event(row)
            && !self.has_onward_move(row)
            && (is_immune(self.model, row) || self.is_species_of_infected(row))
    }
}

// What the lints ask of terms, compartments and populations.
impl Linter<'_> {
    /// Whether both the infected and the susceptible take part in a term.
    fn is_infection(&self, entry: &Entry) -> bool {
        let takes_part = |side: &[usize]| entry.reacting().any(|i| side.contains(&i));
        takes_part(self.infected) && takes_part(self.susceptible)
    }

    /// Whether a loss by contact with the infected is crowding, which the uninfected cause too, or
    /// a part of logistic growth.
    fn is_crowding(&self, loss: &Entry) -> bool {
        let is_same_by_uninfected = |other: &Entry| {
            other.term.coefficient == loss.term.coefficient
                && other.reacting().all(|i| !self.infected.contains(&i))
        };
        self.table.rows[loss.row].iter().any(is_same_by_uninfected)
            || self.breeds_at_rate_of(loss.row, loss)
    }

    /// Whether a compartment breeds at the rate of some term, which is then a part of its births.
    fn breeds_at_rate_of(&self, row: usize, entry: &Entry) -> bool {
        self.table.rows[row].iter().any(|birth| {
            birth.is_gain && birth.has_reactant(row) && birth.shares_parameter_with(entry)
        })
    }

    fn is_set_by_event(&self, row: usize) -> bool {
        let at_times = self.model.changes.iter().flat_map(|change| &change.setters);
        let mut setters = at_times.chain(event_setters(self.model));
        setters.any(|setter| setter.symbol == row)
    }

    fn has_onward_move(&self, row: usize) -> bool {
        (0..self.table.size()).any(|to| self.transfers.moves.joins(row, to))
    }

    fn population(&self, row: usize) -> &[usize] {
        self.transfers
            .populations
            .iter()
            .find(|members| members.contains(&row))
            .map_or(&[], Vec::as_slice)
    }

    fn others_in_population(&self, row: usize) -> impl Iterator<Item = usize> {
        let members = self.population(row).iter().copied();
        members.filter(move |&other| other != row)
    }

    fn outflows(&self, row: usize) -> impl Iterator<Item = &Outflow<'_>> {
        let all = self.transfers.outflows.iter();
        all.filter(move |outflow| outflow.row() == row)
    }

    /// The parameters of a compartment's losses to nowhere, such as its death rates.
    fn exit_rates(&self, row: usize) -> impl Iterator<Item = &Var> {
        self.outflows(row).flat_map(|outflow| {
            let arrives = |rate: &Var| {
                let mut gains = outflow.matched_gains.iter();
                gains.any(|gain| gain.parameters.contains(rate))
            };
            let rates = outflow.losses.iter().flat_map(|loss| &loss.parameters);
            rates.filter(move |rate| !arrives(rate))
        })
    }

    fn has_exit_rate(&self, row: usize, rate: &Var) -> bool {
        self.exit_rates(row).any(|own| own == rate)
    }

    fn has_deaths(&self, row: usize) -> bool {
        self.outflows(row)
            .any(|outflow| outflow.losses[0].is_per_capita())
    }

    /// Whether anyone is born into a compartment's population.
    fn has_births(&self, row: usize) -> bool {
        let population = self.population(row);
        self.transfers.inflows.iter().any(|gain| {
            population.contains(&gain.row)
                && (gain.reactants.is_empty() || self.table.is_birth(gain))
        })
    }

    /// Whether a compartment's population has susceptibles, none of whom dies, and no births.
    fn is_in_closed_population(&self, row: usize) -> bool {
        let members = self.population(row);
        let susceptible = || members.iter().filter(|i| self.susceptible.contains(i));
        susceptible().next().is_some()
            && susceptible().all(|&i| !self.has_deaths(i))
            && !self.has_births(row)
    }

    /// Whether two compartments hold the same kind of individual as some susceptibles do: all three
    /// die at one rate, or they belong to one closed population.
    fn are_same_species(&self, first: usize, second: usize) -> bool {
        let is_common = |rate: &Var| {
            let mut susceptible = self.susceptible.iter();
            self.has_exit_rate(second, rate) && susceptible.any(|&i| self.has_exit_rate(i, rate))
        };
        self.exit_rates(first).any(is_common)
            || (self.population(first).contains(&second) && self.is_in_closed_population(first))
    }

    fn is_species_of_infected(&self, row: usize) -> bool {
        self.infected
            .iter()
            .any(|&other| self.are_same_species(row, other))
    }
}
