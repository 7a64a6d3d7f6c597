//! Takes the term table and the infected compartments, and gives the rate at which new infections
//! appear in each: the ℱ of van den Driessche and Watmough (2002, section 2). Every other term of
//! an infected compartment is a transition.
//!
//! New infections are the gains that the line `new infections:` names. Without that line, they are
//! the gains from contact with a compartment that is not infected.
//!
//! A stage of fixed length loses, after a delay, the very term by which it gained. That *echo* is no
//! new infection, and neither is its arrival in the next stage, but both belong in the matrix F.

use super::stated::Stated;
use super::term_table::{Entry, MOST_PAIRED_ENTRIES, TermTable};
use super::terms::Monomial;
use super::transfers::Transfers;
use crate::base::build::IS_FULL;
use crate::base::diagnostic::{Code, Result};
use crate::base::expr::{Expr, Graph};
use crate::base::linalg::Digraph;
use crate::base::marks::marked;
use rustc_hash::FxHashSet;

/// An infected compartment that multiplies without any contact, as bacteria do.
#[derive(Clone, Copy, Debug)]
pub struct Growth {
    pub compartment: usize,
    /// Whether the growth counts as new infection, and not as a transition.
    pub is_counted: bool,
}

/// What such growth counts as.
#[derive(Clone, Copy, PartialEq)]
pub enum GrowthCounts {
    /// A transition, unless the infection has no other way to spread.
    AsTransition,
    AsNewInfection,
}

/// The new infections of a model.
pub struct Incidence {
    /// By compartment.
    pub formulas: Vec<Expr>,
    /// Their echoes by compartment, if there are any.
    pub echoes: Option<Vec<Expr>>,
    /// The compartments that they draw on.
    pub susceptible: Vec<usize>,
    pub growth: Option<Growth>,
}

/// What new infections are told from transitions by.
pub struct Classifier<'t> {
    pub table: &'t TermTable,
    pub transfers: &'t Transfers<'t>,
    pub is_infected: &'t [bool],
}

impl<'t> Classifier<'t> {
    pub fn incidence(
        &self,
        graph: &mut Graph,
        stated: &'t [Stated],
        growth_counts: GrowthCounts,
    ) -> Result<Incidence> {
        let mut new_infections = self.named_by(stated)?;
        let mut growth = None;
        if stated.is_empty() {
            for row in marked(self.is_infected) {
                new_infections.extend(self.by_contact(row));
            }

            let growing = self.growing(&new_infections);
            let is_counted =
                growth_counts == GrowthCounts::AsNewInfection || new_infections.is_empty();
            growth = growing.first().map(|gain| Growth {
                compartment: gain.row,
                is_counted,
            });
            if is_counted {
                new_infections.extend(growing);
            }
        }

        let mut echoes = None;
        if IS_FULL {
            for entry in self.echoes(&new_infections) {
                let sums = echoes.get_or_insert_with(|| vec![Expr::ZERO; self.table.size()]);
                sums[entry.row] = entry.term.added_to(sums[entry.row], graph);
            }
        }

        let mut formulas = vec![Expr::ZERO; self.table.size()];
        let mut is_susceptible = vec![false; self.table.size()];
        for entry in new_infections {
            formulas[entry.row] = entry.term.added_to(formulas[entry.row], graph);
            for compartment in self.susceptibles_in(entry) {
                is_susceptible[compartment] = true;
            }
        }
        Ok(Incidence {
            formulas,
            echoes,
            susceptible: marked(&is_susceptible),
            growth,
        })
    }

    /// The delayed terms by which those who were infected earlier leave an infected compartment, or
    /// pass from one to the next.
    fn echoes(&self, new_infections: &[&Entry]) -> Vec<&'t Entry> {
        let mut echoes = Vec::new();
        for row in marked(self.is_infected) {
            for entry in &self.table.rows[row] {
                if entry.is_delayed() && (!entry.is_gain || self.ends_fixed_stage(entry)) {
                    echoes.push(entry);
                }
            }
        }
        if echoes.is_empty() {
            return echoes;
        }

        let mut monomials = FxHashSet::default();
        let mut counted = FxHashSet::default();
        for entry in new_infections {
            monomials.insert(entry.steady_monomial());
            counted.insert((entry.row, entry.term.coefficient, &entry.term.monomial));
        }
        echoes.retain(|entry| {
            let key = (entry.row, entry.term.coefficient, &entry.term.monomial);
            monomials.contains(entry.steady_monomial()) && !counted.contains(&key)
        });

        // A loss stays a transition if the gain that it repeats is one.
        let gains = new_infections
            .iter()
            .chain(&echoes)
            .filter(|entry| entry.is_gain);
        let entered: FxHashSet<(usize, &Monomial)> = gains
            .map(|gain| (gain.row, gain.steady_monomial()))
            .collect();
        let kept = echoes.iter().copied();
        kept.filter(|entry| entered.contains(&(entry.row, entry.steady_monomial())))
            .collect()
    }

    /// Whether a delayed gain is what another infected compartment loses at the same time, and had
    /// gained earlier.
    fn ends_fixed_stage(&self, gain: &Entry) -> bool {
        let is_stage = |row: usize| {
            let mut like_terms = self.table.like_terms(gain);
            row != gain.row
                && self.is_infected[row]
                && like_terms.any(|other| other.is_gain && other.row == row)
        };
        gain.is_delayed()
            && self.table.like_terms(gain).any(|loss| {
                !loss.is_gain && loss.term.monomial == gain.term.monomial && is_stage(loss.row)
            })
    }

    /// The entries of infected compartments that the line `new infections:` names. A term that two
    /// items name counts once.
    fn named_by(&self, stated: &'t [Stated]) -> Result<Vec<&'t Entry>> {
        let key = |entry: &Entry| {
            let term = &entry.term;
            (entry.row, term.coefficient, term.monomial.clone())
        };

        let mut named = Vec::new();
        let mut named_before = FxHashSet::default();
        for item in stated {
            let entries: Vec<&Entry> = item
                .entries
                .iter()
                .filter(|entry| self.is_infected[entry.row])
                .collect();
            if entries.is_empty() {
                return Err(Code::UnmatchedInfection.at(item.span));
            }

            for &entry in &entries {
                if !named_before.contains(&key(entry)) {
                    named.push(entry);
                }
            }
            named_before.extend(entries.into_iter().map(key));
        }
        Ok(named)
    }

    /// The infections by contact in the equation of one infected compartment, with the losses that
    /// only correct them.
    fn by_contact(&self, row: usize) -> Vec<&'t Entry> {
        let entries = &self.table.rows[row];
        let is_reservoir = entries.iter().any(|entry| self.is_shedding(entry));

        let mut is_infection = Vec::new();
        let mut susceptible = FxHashSet::default();
        for entry in entries {
            // Bacteria that grow as r B (1 - B/K) have a remainder too, and infect nobody by it.
            let is_growth = is_reservoir && entry.is_per_capita();
            let drawn_on = self.susceptibles_in(entry);
            let has_host = !drawn_on.is_empty() || (entry.has_remainder && !is_growth);

            let infects = entry.is_gain
                && has_host
                && self.has_carrier(entry)
                && !self.is_progression(entry)
                && !self.ends_fixed_stage(entry);
            is_infection.push(infects);
            if infects {
                susceptible.extend(drawn_on);
            }
        }

        // In β I - β I², the second term is the rest of β I (1 - I).
        let saturates_infection = |loss: &Entry| {
            entries.len() <= MOST_PAIRED_ENTRIES
                && (0..entries.len()).any(|k| is_infection[k] && loss.saturates(&entries[k]))
        };
        // In β S I - β u S I, the second term is infection prevented: the susceptibles keep it.
        let is_prevented = |loss: &Entry| {
            let is_simultaneous = |k: usize| entries[k].term.monomial == loss.term.monomial;
            let is_echo = loss.is_delayed()
                && !(0..entries.len()).any(|k| is_infection[k] && is_simultaneous(k));
            !is_echo
                && self.table.like_terms(loss).any(|other| {
                    other.is_gain
                        && susceptible.contains(&other.row)
                        && loss.has_reactant(other.row)
                })
        };
        let is_correction = |entry: &Entry| {
            !entry.is_gain
                && self.has_carrier(entry)
                && (saturates_infection(entry) || is_prevented(entry))
        };

        let mut chosen = Vec::new();
        for (entry, &infects) in entries.iter().zip(&is_infection) {
            if infects || is_correction(entry) {
                chosen.push(entry);
            }
        }
        chosen
    }

    fn are_infected(&self, compartments: &[usize]) -> bool {
        compartments.iter().all(|&i| self.is_infected[i])
    }

    /// Whether a term vanishes where nobody is infected.
    fn has_carrier(&self, entry: &Entry) -> bool {
        entry
            .reactants
            .iter()
            .any(|reactant| self.are_infected(reactant))
    }

    /// Whether a gain is made by another infected compartment, from which nobody moves here.
    fn is_shedding(&self, entry: &Entry) -> bool {
        let [reactant] = &entry.reactants[..] else {
            return false;
        };
        let from = reactant[0];
        entry.is_gain
            && !entry.has_remainder
            && self.are_infected(reactant)
            && from != entry.row
            && !self.transfers.moves.joins(from, entry.row)
    }

    /// Whether only those who are infected already supply a gain, as in reinfection of the latent.
    fn is_progression(&self, gain: &Entry) -> bool {
        let mut has_supplier = false;
        for compartment in gain.reacting() {
            if self.table.supplies(compartment, gain) {
                if !self.is_infected[compartment] {
                    return false;
                }
                has_supplier = true;
            }
        }
        has_supplier
    }

    /// The uninfected reactants that supply a term, or all of them if none does.
    fn susceptibles_in(&self, entry: &Entry) -> Vec<usize> {
        let uninfected: Vec<usize> = entry.reacting().filter(|&i| !self.is_infected[i]).collect();
        let mut suppliers = uninfected.clone();
        suppliers.retain(|&i| self.table.supplies(i, entry));
        if suppliers.is_empty() {
            uninfected
        } else {
            suppliers
        }
    }

    /// The gains by which infected compartments multiply with no contact, as when bacteria divide
    /// or the infected bear infected young. Each is an inflow that closes a loop of transitions.
    fn growing(&self, new_infections: &[&Entry]) -> Vec<&'t Entry> {
        let new_infections: FxHashSet<*const Entry> = new_infections
            .iter()
            .map(|&entry| std::ptr::from_ref(entry))
            .collect();
        let source_of_transition = |gain: &Entry| {
            let [reactant] = &gain.reactants[..] else {
                return None;
            };
            let is_transition = self.is_infected[gain.row]
                && self.are_infected(reactant)
                && !new_infections.contains(&std::ptr::from_ref(gain));
            is_transition.then_some(reactant[0])
        };

        let mut transitions = Digraph::new(self.table.size());
        for gain in self.table.gains() {
            if let Some(from) = source_of_transition(gain) {
                transitions.join(from, gain.row);
            }
        }
        let loops = transitions.components();
        let share_a_loop = |from: usize, to: usize| {
            loops
                .iter()
                .any(|members| members.contains(&from) && members.contains(&to))
        };

        let mut growing = Vec::new();
        for &gain in &self.transfers.inflows {
            if source_of_transition(gain).is_some_and(|from| share_a_loop(from, gain.row)) {
                growing.push(gain);
            }
        }
        growing
    }
}
